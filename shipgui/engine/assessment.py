"""The whole assessment: what the window, the command line and scripts all read."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from shipgui.engine.collapse.study import CollapseStudy, study_collapse
from shipgui.engine.core.arrays import Array, first_age
from shipgui.engine.core.stages import Stages
from shipgui.engine.core.timeline import STEPS_A_YEAR, life_ages, turning_nodes
from shipgui.engine.hull.girder_study import HullStudy, hull_of_girder, hull_of_section
from shipgui.engine.hull.section_study import SectionStudy, study_section
from shipgui.engine.hull.since_delivery import InTime, hull_in_time
from shipgui.engine.panels.maintained_plate import PlateLife, plate_life
from shipgui.engine.panels.panel_study import PanelStudy, study_panels
from shipgui.engine.section.drawing_warnings import drawing_warnings
from shipgui.engine.section.gaugeable import Item, gaugeables_of
from shipgui.engine.section.layout import Layout, lay_out
from shipgui.engine.survey.judging import Judgement, judge
from shipgui.engine.survey.planning import Plan, plan
from shipgui.engine.wear.member_forecast import Forecast, by_zone, observed, unobserved
from shipgui.engine.wear.worn_profile import ProfileWear, lone_subject, profile_wear
from shipgui.model.core.errors import AnalysisError, quoted
from shipgui.model.hull.targets import Target
from shipgui.model.project import Project

NO_SECTION = "This needs a drawn section. Start from a template with File > New, or draw a panel."
NO_HULL = "This needs a hull girder. Draw a section, or give its modulus in the Ship editor."


@dataclass(frozen=True, eq=False)
class Assessment:
    project: Project
    ages: Array
    layout: Layout
    items: tuple[Item, ...]  # what can be gauged: the layout's members, then the listed panels' parts
    forecast: Forecast
    section: SectionStudy | None = None
    hull: HullStudy | None = None
    profile: ProfileWear | None = None  # of a profile standing alone
    obstacle: str = ""  # why there is no hull study
    warnings: tuple[str, ...] = ()
    judgements: tuple[Judgement, ...] = ()  # of the surveys, by age
    is_complete: bool = False  # whether the slow studies that follow are there
    collapse: CollapseStudy | None = None
    panels: PanelStudy | None = None
    plate: PlateLife | None = None
    in_time: InTime | None = None
    plan: Plan | None = None
    before: "Assessment | None" = None  # the same ship with no survey and no work
    baseline: "Assessment | None" = None  # another design, to compare with
    overlays: tuple[tuple[str, "Assessment"], ...] = ()  # the same ship under other wear models

    @property
    def no_section(self) -> str:
        return self.obstacle if self.project.section.panels else NO_SECTION

    @property
    def ghosts(self) -> dict[str, "Assessment"]:
        return {name: case for name, case in (("Before", self.before), ("Baseline", self.baseline)) if case}

    def place_of(self, age: float) -> int:
        return min(int(np.searchsorted(self.ages, age)), len(self.ages) - 1)

    def with_slow(self, last: "Assessment | None") -> "Assessment":
        """Until its own slow studies are there, those of the last edit stand in, so that nothing blinks."""
        if self.is_complete or last is None or len(last.ages) != len(self.ages) or not (self.section and last.section):
            return self
        slow = ("collapse", "in_time", "plan", "before", "overlays")
        return replace(self, **{name: getattr(last, name) for name in slow})

    def age_reaching(self, excess: Array) -> float | None:
        """The first age within the service life at which `excess` reaches zero."""
        within = self.ages <= self.project.ship.service_life_years
        return first_age(self.ages[within], excess[within])

    def judgement_at(self, at: int) -> Judgement | None:
        """The last survey by that age, or else the first."""
        done = [each for each in self.judgements if each.survey.age_years <= self.ages[at] + 0.5 / STEPS_A_YEAR]
        return done[-1] if done else self.judgements[0] if self.judgements else None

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
    complete = replace(_completed(quick, asked, stages), overlays=tuple(_overlays(quick, stages)))
    if project.inspection.surveys or project.inspection.events:
        untouched = project.but(inspection=project.inspection.but(surveys=(), events=()))
        complete = replace(complete, before=_completed(_quick(untouched, quick.ages, stages), [], stages))
    yield complete


def quick_assessment(project: Project, stages: Stages | None = None) -> Assessment:
    return next(assess_in_steps(project, stages or Stages()))


def full_assessment(project: Project, asked: Iterable[float] = (), stages: Stages | None = None) -> Assessment:
    return list(assess_in_steps(project, stages or Stages(), asked))[-1]


def _quick(project: Project, ages: Array, stages: Stages) -> Assessment:
    layout = stages.run(lay_out, project.section, stages)
    section, hull, profile, obstacle = None, None, None, NO_HULL
    corrosion, inspection = project.corrosion, project.inspection
    items = stages.run(gaugeables_of, layout, project.buckling.panels, corrosion)
    if items and (inspection.surveys or inspection.events):
        forecast = stages.run(observed, items, corrosion, inspection.surveys, inspection.events, ages)
    else:
        forecast = stages.run(unobserved, items, corrosion, stages.run(by_zone, corrosion, ages))
    warnings = [*stages.run(drawing_warnings, layout), *forecast.warnings]
    try:
        if project.section.panels:
            section = study_section(project, layout, items, forecast, ages, stages)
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
    surveys = sorted(inspection.surveys, key=lambda survey: survey.age_years)
    judgements = tuple(judge(survey, project, items, section, ages) for survey in surveys)
    warnings += [text for judgement in judgements for text in judgement.warnings]
    found = section, hull, profile, "" if hull else obstacle, tuple(dict.fromkeys(warnings)), judgements
    return Assessment(project, ages, layout, items, forecast, *found)


def _completed(quick: Assessment, asked: list[float], stages: Stages) -> Assessment:
    project, ages, done, warnings = quick.project, quick.ages, replace(quick, is_complete=True), [*quick.warnings]
    if hull := quick.hull:
        in_time = hull_in_time(hull, project.loads, ages, project.ship.service_life_years, project.renewal_ages())
        nodes = turning_nodes(project, ages, 1, asked)
        panels = study_panels(project, quick.layout, quick.section, hull, quick.forecast, ages, nodes, stages)
        planned = plan(project, panels.results if panels else (), hull.renewal, quick.judgements, ages, stages)
        warnings += [*(panels.warnings if panels else ()), *planned.warnings]
        done = replace(done, in_time=in_time, panels=panels, plan=planned)
        if quick.section:
            done = replace(done, collapse=study_collapse(project, quick.layout, quick.section, hull, ages, stages))
    if project.plate:
        zone = project.corrosion.zone(project.plate.zone)
        done = replace(done, plate=stages.run(plate_life, project.plate, zone, project.simulation, ages))
    return replace(done, warnings=tuple(dict.fromkeys(warnings)))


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
