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
    """The numbers of the ages at which a slow study is computed: every so many years, and where curves turn."""
    turns = [zone.coating_life_years for zone in project.corrosion.zones if not zone.coating_cov]
    wanted = [*range(0, int(ages[-1]), step_years), project.ship.service_life_years, ages[-1], *also]
    wanted += [math.floor(age * STEPS_A_YEAR) / STEPS_A_YEAR for age in turns]
    for age in [e.age_years for e in project.inspection.events] + [s.age_years for s in project.inspection.surveys]:
        after = math.ceil(age * STEPS_A_YEAR)
        wanted += [(after - 1) / STEPS_A_YEAR, after / STEPS_A_YEAR]
    return np.flatnonzero(np.isin(ages, wanted))
