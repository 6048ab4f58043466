"""What the plan needs to know of a drawn ship."""

from functools import cached_property

import numpy as np
from msgspec import Struct

from shipgui.engine.core.arrays import Array
from shipgui.engine.hull.girder_study import HullStudy
from shipgui.engine.hull.section_study import SectionStudy
from shipgui.engine.joints.anatomy import Anatomy
from shipgui.engine.section.gaugeable import Gaugeable
from shipgui.engine.section.modulus_sheet import TONNES, member_sheet
from shipgui.engine.survey.belts import Girder
from shipgui.engine.survey.findings import DOCKING_DELAY_YEARS
from shipgui.engine.survey.survey_study import SurveyStudy
from shipgui.model.project import Project
from shipgui.model.survey.inspection import Event


class DrawnShip(Struct, frozen=True, eq=False, dict=True):
    project: Project
    anatomy: Anatomy
    items: tuple[Gaugeable, ...]
    section: SectionStudy
    hull: HullStudy
    surveys: SurveyStudy | None
    ages: Array

    @cached_property
    def girder(self) -> Girder:
        return Girder(self.section, self.hull.renewal, tuple(member.name for member in self.anatomy.layout.members))

    @cached_property
    def t_per_m(self) -> Array:
        """(member): both sides, as built."""
        return member_sheet(self.section.groups, self.section.groups.new)[:, TONNES]

    @cached_property
    def frames(self) -> list[str]:
        """At which a whole member is renewed."""
        return self.surveys.latest.frames if self.surveys else [""]

    @property
    def length_m(self) -> float:
        """Of the ship that tonnes are for: one length renewed at each of those frames."""
        return self.project.inspection.renewal_length_m * len(self.frames)

    @cached_property
    def gauged(self) -> frozenset[str]:
        """The members that any survey has read."""
        surveys = self.project.inspection.surveys
        return frozenset(each.member for survey in surveys for each in survey.gaugings if not each.left_out)

    @cached_property
    def now(self) -> float:
        return present_age(self.project, self.surveys)

    @cached_property
    def planned(self) -> list[Event]:
        return planned_work(self.project, self.surveys)

    @cached_property
    def planned_renewals(self) -> list[Event]:
        """Those of whole members."""
        return [each for each in self.planned if each.kind == "renewal" and not (each.side or each.frames)]

    def place_of(self, age: float | Array) -> Array:
        """In `ages`, of the first that is not under this one."""
        return np.asarray(np.minimum(np.searchsorted(self.ages, age - 1e-9), len(self.ages) - 1))

    def names_of(self, is_chosen: Array) -> tuple[str, ...]:
        return tuple(self.girder.names[member] for member in np.flatnonzero(is_chosen))

    def among(self, names: tuple[str, ...]) -> Array:
        """(member): whether it has one of these names."""
        wanted = set(names)
        return np.array([name in wanted for name in self.girder.names])


def planned_work(project: Project, surveys: SurveyStudy | None) -> list[Event]:
    """The work on record that is not taken as done. With no survey, nothing shows that any is."""
    events = project.inspection.events
    if surveys is None:
        return list(events)
    done_by = surveys.latest.findings.gauged_years + DOCKING_DELAY_YEARS
    return [event for event in events if event.age_years > done_by or event in surveys.planned]


def present_age(project: Project, surveys: SurveyStudy | None) -> float:
    """The age of the last survey, or of the last work that is done. The plan proposes nothing before it."""
    inspection, planned = project.inspection, planned_work(project, surveys)
    done = [event.age_years for event in inspection.events if event not in planned]
    return max([survey.age_years for survey in inspection.surveys] + done, default=0.0)
