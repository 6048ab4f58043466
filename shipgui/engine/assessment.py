"""The whole assessment: what the window, the command line and scripts all read."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from shipgui.engine.bayes_update.specimens import wearers_of
from shipgui.engine.bayes_update.updated_forecast import updated_forecast
from shipgui.engine.collapse.study import CollapseStudy, study_collapse
from shipgui.engine.core.arrays import Array, first_age
from shipgui.engine.core.stages import Stages
from shipgui.engine.core.timeline import STEPS_A_YEAR, life_ages, turning_nodes
from shipgui.engine.hull.girder_study import HullStudy, hull_of_girder, hull_of_section
from shipgui.engine.hull.section_study import SectionStudy, study_section
from shipgui.engine.hull.since_delivery import InTime, hull_in_time
from shipgui.engine.joints.anatomy import Anatomy, anatomy_of, with_zones_in_use
from shipgui.engine.joints.slips import Slip, slip_warnings, slips_of
from shipgui.engine.joints.wear_zones import space_warnings
from shipgui.engine.panels.maintained_plate import PlateLife, plate_life
from shipgui.engine.panels.panel_study import PanelStudy, study_panels
from shipgui.engine.plan.docking import Decision, decide
from shipgui.engine.plan.planning import plan_of
from shipgui.engine.plan.ship import DrawnShip
from shipgui.engine.plan.steps import Plan
from shipgui.engine.section.gaugeable import Gaugeable, gaugeables_of, reports_of, with_reports
from shipgui.engine.section.layout import Layout
from shipgui.engine.strength.member_study import NO_STILL_WATER_SHEAR, MemberStudy, study_members
from shipgui.engine.survey.belts import Girder
from shipgui.engine.survey.repair import Repair, least_repair
from shipgui.engine.survey.survey_study import Condition, Forecaster, Judgement, SurveyStudy, study_surveys
from shipgui.engine.wear.member_forecast import Forecast, by_zone, unobserved
from shipgui.engine.wear.worn_profile import ProfileWear, lone_subject, profile_wear
from shipgui.model.core.errors import AnalysisError, quoted
from shipgui.model.hull.targets import Target
from shipgui.model.project import Project
from shipgui.model.survey.inspection import Event, Survey

NO_SECTION = "This needs a drawn section. Start from a template with File > New, or draw a panel."
NO_HULL = "This needs a hull girder. Draw a section, or give its modulus in the Ship editor."


@dataclass(frozen=True, eq=False)
class Assessment:
    """Everything that is known of one project. A study is None if it does not apply, or is not there yet."""

    entered: Project
    project: Project  # the same, with any standard zone that its spaces propose and it lacks
    ages: Array  # in years: the age axis of every study
    anatomy: Anatomy
    slips: tuple[Slip, ...]
    items: tuple[Gaugeable, ...]  # what can be gauged: the layout's members, then the listed panels' parts
    forecast: Forecast
    section: SectionStudy | None = None
    hull: HullStudy | None = None
    profile: ProfileWear | None = None  # of a profile standing alone
    obstacle: str = ""  # why there is no hull study
    warnings: tuple[str, ...] = ()
    surveys: SurveyStudy | None = None
    members: MemberStudy | None = None  # comes in a step of its own
    is_complete: bool = False  # whether the slow studies that follow are there
    collapse: CollapseStudy | None = None
    panels: PanelStudy | None = None
    plate: PlateLife | None = None
    in_time: InTime | None = None
    plan: Plan | None = None
    repair: Repair | None = None  # the least that the surveys call for
    before: "Assessment | None" = None  # the same ship with no survey and no work; `with_before` adds it
    baseline: "Assessment | None" = None  # another design, to compare with
    overlays: tuple[tuple[str, "Assessment"], ...] = ()  # the same ship under other wear models

    @property
    def layout(self) -> Layout:
        return self.anatomy.layout

    @property
    def drawn(self) -> DrawnShip | None:
        if self.section is None or self.hull is None:
            return None
        return DrawnShip(self.project, self.anatomy, self.items, self.section, self.hull, self.surveys, self.ages)

    @property
    def no_section(self) -> str:
        """Why there is no section study."""
        return self.obstacle if self.project.section.panels else NO_SECTION

    @property
    def has_history(self) -> bool:
        """Whether the ship has had any survey or work."""
        return bool(self.project.inspection.surveys or self.project.inspection.events)

    @property
    def ghosts(self) -> dict[str, "Assessment"]:
        """The other cases that are drawn behind this one, by name."""
        ghosts = {}
        if self.before:
            ghosts["Without surveys"] = self.before
        if self.baseline:
            ghosts["Baseline"] = self.baseline
        return ghosts

    def place_of(self, age: float) -> int:
        """The place in `ages` of the first age that is not under this one, or else of the last."""
        return min(int(np.searchsorted(self.ages, age)), len(self.ages) - 1)

    def with_members(self, last: "Assessment | None") -> "Assessment":
        """Until its own member checks are there, those of the last edit stand in, if they fit its members and ages."""
        if self.members or self.section is None or last is None:
            return self
        if len(last.ages) != len(self.ages) or len(last.layout.members) != len(self.layout.members):
            return self
        return replace(self, members=last.members)

    def with_slow(self, last: "Assessment | None") -> "Assessment":
        """Until its own slow studies are there, those of the last edit stand in, so that nothing blinks."""
        if self.is_complete or last is None:
            return self
        if len(last.ages) != len(self.ages) or self.section is None or last.section is None:
            return self
        return replace(
            self,
            collapse=last.collapse,
            in_time=last.in_time,
            plan=last.plan,
            repair=last.repair,
            before=last.before,
            overlays=last.overlays,
        )

    def age_reaching(self, excess: Array) -> float | None:
        """The first age within the service life at which `excess` reaches zero."""
        within = self.ages <= self.project.ship.service_life_years
        return first_age(self.ages[within], excess[within])

    @property
    def judgements(self) -> tuple[Judgement, ...]:
        """Of the surveys, by age."""
        return self.surveys.judgements if self.surveys else ()

    def condition_at(self, at: int) -> Condition | None:
        """What the surveys and the work say of the ship at the age at that place."""
        if self.surveys is None:
            return None
        if at == len(self.ages) - 1:  # also a survey that is later than the service life
            return self.surveys.latest
        return self.surveys.condition_at(self.ages[at] + 0.5 / STEPS_A_YEAR)

    def target(self, target: Target) -> Array:
        """The target index (age): a straight line from new to the end of the service life."""
        worn = target.beta if target.worn_beta is None else target.worn_beta
        return np.asarray(np.interp(self.ages, (0, self.project.ship.service_life_years), (target.beta, worn)))

    def age_of_chance(self, probability: Array) -> float | None:
        """The first age at which a probability reaches the warning level."""
        return self.age_reaching(probability - self.project.criteria.chance_percent / 100)


def assess_in_steps(project: Project, stages: Stages, asked: Iterable[float] = ()) -> Iterator[Assessment]:
    """What is quick, then the member checks, then all. The ages asked for are computed, never interpolated."""
    asked = list(asked)
    stages.begin()
    quick = _quick_studies(project, life_ages(project, asked), stages)
    yield quick
    checked = _with_member_checks(quick, stages)
    yield checked
    if checked.members:
        _ = checked.members.least_mm, checked.members.shear_capacity  # found now, so that no view has to
    complete = _with_slow_studies(checked, stages, asked)
    yield replace(complete, overlays=tuple(_overlays(quick, stages)))


def quick_assessment(project: Project, stages: Stages | None = None) -> Assessment:
    """Only the studies that keep up with an edit: the section, its wear, first yield and the surveys."""
    return next(assess_in_steps(project, Stages() if stages is None else stages))


def full_assessment(project: Project, asked: Iterable[float] = (), stages: Stages | None = None) -> Assessment:
    """Every study, with the ages asked for among its ages."""
    *_, complete = assess_in_steps(project, Stages() if stages is None else stages, asked)
    return complete


def docking_decision(project: Project) -> Decision:
    """The options at the last survey. It takes a dozen quick assessments, so it is no part of the complete one."""
    stages = Stages()

    def with_work(work: Sequence[Event]) -> DrawnShip:
        inspection = project.inspection.but(events=(*project.inspection.events, *work))
        assessment = quick_assessment(project.but(inspection=inspection), stages)
        if assessment.drawn is None:
            raise AnalysisError(assessment.no_section.removesuffix("."))
        return assessment.drawn

    return decide(with_work(()), with_work)


def _quick_studies(entered: Project, ages: Array, stages: Stages) -> Assessment:
    """The first step. A hull that cannot be studied is no error: its reason becomes the obstacle."""
    anatomy = anatomy_of(entered, stages)
    project = with_zones_in_use(entered, anatomy)
    layout = anatomy.layout
    names = tuple(member.name for member in layout.members)
    slips = stages.run(slips_of, anatomy.shape, anatomy.parts, anatomy.spaces, names, project.ship)
    items = stages.run(gaugeables_of, layout, project.buckling.panels, project.corrosion)
    items = stages.run(with_reports, items, stages.run(reports_of, project.inspection.surveys))
    forecaster = _forecaster(project, layout, items, stages)
    forecast = forecaster(project.inspection.surveys, project.inspection.events, ages)
    warnings = [
        *slip_warnings(slips),
        *space_warnings(layout.members, anatomy.spaces, project.corrosion),
        *forecast.warnings,
    ]

    section = None
    hull = None
    obstacle = ""
    try:
        if project.section.panels:
            section = study_section(project, anatomy, items, forecast, ages, stages)
            hull = hull_of_section(project, section, stages)
            warnings += section.warnings
            if hull.rule_set.still_water_shear_kn is None:
                warnings.append(NO_STILL_WATER_SHEAR)
        elif project.girder:
            hull = hull_of_girder(project, project.girder, ages, stages)
        else:
            obstacle = NO_HULL
    except AnalysisError as error:
        obstacle = f"{error}."
    profile = _lone_profile(project, ages, stages)
    surveys = None
    if project.inspection.surveys:
        girder = Girder(section, hull.renewal, names) if section and hull else None
        surveys = study_surveys(project, items, girder, forecaster, ages, stages)

    if hull:
        warnings += hull.warnings
    warnings += _zone_cautions(project, layout)
    warnings += [note.text for note in project.import_notes]
    if surveys:
        warnings += surveys.warnings
    return Assessment(
        entered=entered,
        project=project,
        ages=ages,
        anatomy=anatomy,
        slips=slips,
        items=items,
        forecast=forecast,
        section=section,
        hull=hull,
        profile=profile,
        obstacle=obstacle,
        warnings=_without_repeats(warnings),
        surveys=surveys,
    )


def _forecaster(project: Project, layout: Layout, items: tuple[Gaugeable, ...], stages: Stages) -> Forecaster:
    """What gives each item's loss against age: its zone's, but for what some surveys and work have changed."""
    corrosion = project.corrosion
    wearers = cache(lambda: wearers_of(items, layout))

    def forecast(surveys: tuple[Survey, ...], events: tuple[Event, ...], ages: Array) -> Forecast:
        if not (items and (surveys or events)):
            zones = tuple(item.zone for item in items)
            return stages.run(unobserved, zones, corrosion, stages.run(by_zone, corrosion, ages))
        return stages.run(updated_forecast, wearers(), corrosion, surveys, events, project.tolerances, ages)

    return forecast


def _lone_profile(project: Project, ages: Array, stages: Stages) -> ProfileWear | None:
    """The wear of the profile that stands alone, if the project has one."""
    alone = project.profile_study.alone
    if alone is None:
        return None
    subject = lone_subject(alone, project.corrosion)
    return stages.run(profile_wear, subject, project.profile_study, project.tolerances, ages)


def _with_member_checks(quick: Assessment, stages: Stages) -> Assessment:
    """The second step: every member in bending, shear and buckling."""
    if quick.section is None or quick.hull is None:
        return quick
    members = study_members(quick.project, quick.anatomy, quick.section, quick.hull.rule_set, quick.ages, stages)
    return replace(quick, members=members)


def with_repair(quick: Assessment) -> Assessment:
    """With the least repair, if there is a survey. Its search is too slow to keep up with an edit."""
    return replace(quick, repair=least_repair(quick.surveys, quick.items)) if quick.surveys else quick


def _with_slow_studies(quick: Assessment, stages: Stages, asked: Iterable[float] = ()) -> Assessment:
    """The last step: reliability since delivery, the panels, the plan, collapse and the maintained plate."""
    project = quick.project
    ages = quick.ages
    warnings = list(quick.warnings)
    done = replace(with_repair(quick), is_complete=True)
    if hull := quick.hull:
        in_time = hull_in_time(
            hull, project.loads, ages, life_years=project.ship.service_life_years, renewed=project.renewal_ages()
        )
        nodes = turning_nodes(project, ages, step_years=1, also=asked)
        panels = study_panels(project, quick.anatomy, quick.section, hull, quick.forecast, ages, nodes, stages)
        planned = plan_of(
            project,
            hull=hull,
            drawn=quick.drawn,
            panels=panels,
            items=quick.items,
            forecast=quick.forecast,
            surveys=quick.surveys,
            repair=done.repair,
            ages=ages,
            stages=stages,
        )
        if panels:
            warnings += panels.warnings
        warnings += planned.warnings
        done = replace(done, in_time=in_time, panels=panels, plan=planned)
        if quick.section:
            done = replace(done, collapse=study_collapse(project, quick.anatomy, quick.section, hull, ages, stages))
    if project.plate:
        zone = project.corrosion.zone(project.plate.zone)
        done = replace(done, plate=stages.run(plate_life, project.plate, zone, project.simulation, ages))
    return replace(done, warnings=_without_repeats(warnings))


def with_before(complete: Assessment, stages: Stages | None = None) -> Assessment:
    """With the same ship as if it had had no survey and no work. Only the window and the report show it."""
    if not complete.has_history:
        return complete
    stages = Stages() if stages is None else stages
    project = complete.project
    untouched = project.but(inspection=project.inspection.but(surveys=(), events=()))
    checked = _with_member_checks(_quick_studies(untouched, complete.ages, stages), stages)
    return replace(complete, before=_with_slow_studies(checked, stages))


def _variant(project: Project, ages: Array, stages: Stages) -> Assessment:
    """As much of another project as the main plots show."""
    quick = _quick_studies(project, ages, stages)
    return quick if quick.section else _with_slow_studies(quick, stages)


def _overlays(quick: Assessment, stages: Stages) -> Iterator[tuple[str, Assessment]]:
    """The ship under each overlaid wear model, with the model's name."""
    corrosion = quick.project.corrosion
    for other in corrosion.alternatives:
        if other.overlaid:
            zones = tuple(other.in_place_of(zone).but(name=zone.name) for zone in corrosion.zones)
            under_other = quick.project.but(corrosion=corrosion.but(zones=zones))
            yield other.name, _variant(under_other, quick.ages, stages)


def _zone_cautions(project: Project, layout: Layout) -> Iterator[str]:
    """What the wear models of the zones in use have to say of so long an exposure."""
    zones = project.corrosion.zones
    used = {name if name else zones[0].name for _, _, name in project.zone_users()}  # no name is the first zone
    used |= {member.zone for member in layout.members}
    for zone in zones:
        if zone.name not in used:
            continue
        exposure_years = project.ship.service_life_years - zone.coating_life_years
        for model in (zone.wear, zone.flange_wear):
            if model:
                for caution in model.cautions(exposure_years):
                    yield f"Zone {quoted(zone.name)}: {caution}."


def _without_repeats(warnings: list[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(warnings))
