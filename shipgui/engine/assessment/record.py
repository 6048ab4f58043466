"""The record that holds every study of one project."""

from dataclasses import dataclass, replace

import numpy as np

from shipgui.engine.collapse.study import CollapseStudy
from shipgui.engine.core.arrays import Array, first_age
from shipgui.engine.core.timeline import STEPS_A_YEAR
from shipgui.engine.hull.girder_study import HullStudy
from shipgui.engine.hull.section_study import SectionStudy
from shipgui.engine.hull.since_delivery import InTime
from shipgui.engine.joints.anatomy import Anatomy
from shipgui.engine.joints.slips import Slip
from shipgui.engine.panels.maintained_plate import PlateLife
from shipgui.engine.panels.panel_study import PanelStudy
from shipgui.engine.plan.ship import DrawnShip
from shipgui.engine.plan.steps import Plan
from shipgui.engine.section.gaugeable import Gaugeable
from shipgui.engine.section.layout import Layout
from shipgui.engine.strength.member_study import MemberStudy
from shipgui.engine.survey.repair import Repair
from shipgui.engine.survey.survey_study import Condition, Judgement, SurveyStudy
from shipgui.engine.wear.member_forecast import Forecast
from shipgui.engine.wear.worn_profile import ProfileWear
from shipgui.model.hull.targets import Target
from shipgui.model.project import Project

NO_SECTION = "This needs a drawn section. Start from a template with File > New, or draw a panel."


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


def without_repeats(warnings: list[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(warnings))
