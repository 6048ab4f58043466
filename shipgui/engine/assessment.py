"""The whole assessment: what the window, the command line and scripts all read."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from shipgui.engine.arrays import Array, first_age
from shipgui.engine.layout import Layout, lay_out
from shipgui.engine.profile_wear import ProfileWear, lone_subject, profile_wear
from shipgui.engine.section_checks import drawing_warnings
from shipgui.engine.stages import Stages
from shipgui.engine.studies import HullStudy, SectionStudy, hull_of_section, study_section
from shipgui.model.errors import AnalysisError, quoted
from shipgui.model.project import Project

STEPS_A_YEAR = 4
NO_SECTION = "This needs a drawn section. Start from a template with File > New, or draw a panel."


@dataclass(frozen=True, eq=False)
class Assessment:
    project: Project
    ages: Array
    layout: Layout
    section: SectionStudy | None = None
    hull: HullStudy | None = None
    profile: ProfileWear | None = None  # of a profile standing alone
    obstacle: str = ""  # why there is no hull study
    warnings: tuple[str, ...] = ()

    @property
    def no_section(self) -> str:
        return self.obstacle or NO_SECTION

    def age_reaching(self, excess: Array) -> float | None:
        """The first age within the service life at which `excess` reaches zero."""
        within = self.ages <= self.project.ship.service_life_years
        return first_age(self.ages[within], excess[within])

    def age_of_chance(self, probability: Array) -> float | None:
        """The first age at which a probability reaches the chance that matters."""
        return self.age_reaching(probability - self.project.criteria.chance_percent / 100)


def life_ages(project: Project, also: Iterable[float] = ()) -> Array:
    """Every quarter year of the service life, so that no verdict depends on the ages that were asked for."""
    return np.union1d(np.arange(project.ship.service_life_years * STEPS_A_YEAR + 1) / STEPS_A_YEAR, list(also))


def assess(project: Project, ages: Array, stages: Stages) -> Assessment:
    stages.begin()
    layout = stages.run(lay_out, project.section)
    section, hull, profile, obstacle = None, None, None, ""
    warnings = [*stages.run(drawing_warnings, layout)]
    try:
        if project.section.panels:
            section = study_section(project, layout, ages, stages)
            hull = hull_of_section(project, section, stages)
            warnings += [*section.warnings, *hull.warnings]
        else:
            obstacle = NO_SECTION
    except AnalysisError as error:
        obstacle = f"{error}."
    if alone := project.profile_study.alone:
        subject = lone_subject(alone, project.corrosion)
        profile = stages.run(profile_wear, subject, project.profile_study, project.tolerances, ages)
    warnings += [*_zone_cautions(project), *(note.text for note in project.import_notes)]
    return Assessment(project, ages, layout, section, hull, profile, obstacle, tuple(dict.fromkeys(warnings)))


def quick_assessment(project: Project) -> Assessment:
    return assess(project, life_ages(project), Stages())


def _zone_cautions(project: Project) -> list[str]:
    used = {zone or project.corrosion.zones[0].name for _, _, zone in project.zone_users()}
    return [
        f"Zone {quoted(zone.name)}: {caution}."
        for zone in project.corrosion.zones
        for model in (zone.wear, zone.flange_wear)
        if model and zone.name in used
        for caution in model.cautions()
    ]
