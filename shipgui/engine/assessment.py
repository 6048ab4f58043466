"""The whole assessment: what the window, the command line and scripts all read."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from shipgui.engine.arrays import Array, first_age
from shipgui.engine.layout import Layout, lay_out
from shipgui.engine.over_time import InTime, hull_in_time
from shipgui.engine.panel_study import PanelStudy, study_panels
from shipgui.engine.plate_life import PlateLife, plate_life
from shipgui.engine.profile_wear import ProfileWear, lone_subject, profile_wear
from shipgui.engine.section_checks import drawing_warnings
from shipgui.engine.stages import Stages
from shipgui.engine.studies import HullStudy, SectionStudy, hull_of_girder, hull_of_section, study_section
from shipgui.engine.timeline import life_ages, turning_nodes
from shipgui.model.errors import AnalysisError, quoted
from shipgui.model.project import Project
from shipgui.model.targets import Target

NO_SECTION = "This needs a drawn section. Start from a template with File > New, or draw a panel."
NO_HULL = "This needs a hull girder. Draw a section, or give its modulus in the Ship editor."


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
    is_complete: bool = False  # whether the slow studies that follow are there
    panels: PanelStudy | None = None
    plate: PlateLife | None = None
    in_time: InTime | None = None
    overlays: tuple[tuple[str, "Assessment"], ...] = ()  # the same ship under other wear models

    @property
    def no_section(self) -> str:
        return self.obstacle if self.project.section.panels else NO_SECTION

    def age_reaching(self, excess: Array) -> float | None:
        """The first age within the service life at which `excess` reaches zero."""
        within = self.ages <= self.project.ship.service_life_years
        return first_age(self.ages[within], excess[within])

    def target(self, target: Target) -> Array:
        worn = target.beta if target.worn_beta is None else target.worn_beta
        return np.asarray(np.interp(self.ages, (0, self.project.ship.service_life_years), (target.beta, worn)))

    def age_of_chance(self, probability: Array) -> float | None:
        """The first age at which a probability reaches the chance that matters."""
        return self.age_reaching(probability - self.project.criteria.chance_percent / 100)


def assess_in_steps(project: Project, stages: Stages, asked: Iterable[float] = ()) -> Iterator[Assessment]:
    """First what is quick, then everything. The ages asked for are computed, never interpolated."""
    asked = list(asked)
    stages.begin()
    quick = _quick(project, life_ages(project, asked), stages)
    yield quick
    yield replace(_completed(quick, asked, stages), overlays=tuple(_overlays(quick, stages)))


def quick_assessment(project: Project, stages: Stages | None = None) -> Assessment:
    return next(assess_in_steps(project, stages or Stages()))


def full_assessment(project: Project, asked: Iterable[float] = (), stages: Stages | None = None) -> Assessment:
    return list(assess_in_steps(project, stages or Stages(), asked))[-1]


def _quick(project: Project, ages: Array, stages: Stages) -> Assessment:
    layout = stages.run(lay_out, project.section)
    section, hull, profile, obstacle = None, None, None, NO_HULL
    warnings = [*stages.run(drawing_warnings, layout)]
    try:
        if project.section.panels:
            section = study_section(project, layout, ages, stages)
            hull = hull_of_section(project, section, stages)
            warnings += section.warnings
        elif project.girder:
            hull = hull_of_girder(project, project.girder, ages, stages)
    except AnalysisError as error:
        obstacle = f"{error}."
    if alone := project.profile_study.alone:
        subject = lone_subject(alone, project.corrosion)
        profile = stages.run(profile_wear, subject, project.profile_study, project.tolerances, ages)
    warnings += [
        *(hull.warnings if hull else ()),
        *_zone_cautions(project),
        *(note.text for note in project.import_notes),
    ]
    return Assessment(
        project, ages, layout, section, hull, profile, "" if hull else obstacle, tuple(dict.fromkeys(warnings))
    )


def _completed(quick: Assessment, asked: list[float], stages: Stages) -> Assessment:
    project, ages, panels, plate, in_time = quick.project, quick.ages, None, None, None
    if quick.hull:
        in_time = hull_in_time(quick.hull, project.loads, ages, project.ship.service_life_years, ())
        nodes = turning_nodes(project, ages, 1, asked)
        panels = study_panels(project, quick.layout, quick.section, quick.hull, ages, nodes, stages)
    if project.plate:
        zone = project.corrosion.zone(project.plate.zone)
        plate = stages.run(plate_life, project.plate, zone, project.simulation, ages)
    warnings = dict.fromkeys((*quick.warnings, *(panels.warnings if panels else ())))
    return replace(quick, is_complete=True, panels=panels, plate=plate, in_time=in_time, warnings=tuple(warnings))


def _variant(project: Project, ages: Array, stages: Stages) -> Assessment:
    """As much of another project as the main plots show."""
    quick = _quick(project, ages, stages)
    return quick if quick.section else _completed(quick, [], stages)


def _overlays(quick: Assessment, stages: Stages) -> Iterator[tuple[str, Assessment]]:
    corrosion = quick.project.corrosion
    for other in corrosion.alternatives:
        if other.overlaid:
            zones = tuple(other.in_place_of(zone).but(name=zone.name) for zone in corrosion.zones)
            yield other.name, _variant(quick.project.but(corrosion=corrosion.but(zones=zones)), quick.ages, stages)


def _zone_cautions(project: Project) -> list[str]:
    used = {zone or project.corrosion.zones[0].name for _, _, zone in project.zone_users()}
    return [
        f"Zone {quoted(zone.name)}: {caution}."
        for zone in project.corrosion.zones
        for model in (zone.wear, zone.flange_wear)
        if model and zone.name in used
        for caution in model.cautions(project.ship.service_life_years - zone.coating_life_years)
    ]
