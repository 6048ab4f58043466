"""The ages at which things are computed."""

import math
from collections.abc import Iterable

import numpy as np

from shipgui.engine.core.arrays import Array
from shipgui.model.project import Project

STEPS_A_YEAR = 4


def life_ages(project: Project, also: Iterable[float] = ()) -> Array:
    """Every quarter year of the service life, so that no verdict depends on the ages that were asked for."""
    asked = list(also)
    years = math.ceil(max([project.ship.service_life_years, *asked]))
    return np.union1d(np.arange(years * STEPS_A_YEAR + 1) / STEPS_A_YEAR, asked)


def turning_nodes(project: Project, ages: Array, step_years: int, also: Iterable[float] = ()) -> Array:
    """The places in `ages` at which a slow study is computed: every so many years, and where curves turn."""
    last_age = ages[-1]
    wanted = [*range(0, int(last_age), step_years), project.ship.service_life_years, last_age, *also]
    for zone in project.corrosion.zones:
        if not zone.coating_cov:  # wear starts at one age, with a corner
            wanted.append(math.floor(zone.coating_life_years * STEPS_A_YEAR) / STEPS_A_YEAR)
    event_ages = [event.age_years for event in project.inspection.events]
    survey_ages = [survey.age_years for survey in project.inspection.surveys]
    for age in event_ages + survey_ages:  # curves jump here, so both sides are needed
        step_after = math.ceil(age * STEPS_A_YEAR)
        wanted += [(step_after - 1) / STEPS_A_YEAR, step_after / STEPS_A_YEAR]
    return np.flatnonzero(np.isin(ages, wanted))
