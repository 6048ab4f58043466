"""A plan as data. Its words are made in `display`."""

from dataclasses import dataclass
from typing import Literal

from msgspec import Struct

from shipgui.model.survey.inspection import Event

Kind = Literal["gauged", "work", "survey", "gauge", "renew"]  # the first two are on record; a survey is the class's
Subject = Literal["member", "panel", "girder"]
Area = Literal["suspect", "deck", "deck_belts", "bottom", "wind_and_water", "sections"]
Levels = dict[str, tuple[float, ...]]  # three annual probabilities for each mode of a panel


class OnRecord(Struct, frozen=True):
    name: str  # of the survey or the work
    work: Event | None = None
    is_planned: bool = False  # of work that is not taken as done


@dataclass(frozen=True)
class Scope:
    """One item of what a class survey must gauge."""

    area: Area
    members: tuple[str, ...]
    belts: int = 0  # at so many frames; with none, all along the cargo area


class ClassSurvey(Struct, frozen=True):
    number: int  # of this special survey, or of the one before an intermediate survey
    is_special: bool
    due_age: float  # by the calendar; its step is later if that age has just passed
    scopes: tuple[Scope, ...]  # what is still to gauge
    gauged: tuple[str, ...] = ()  # the members whose part in it is done already


class Found(Struct, frozen=True):
    """A survey condemned it, and it is neither renewed nor gauged again."""

    subject: Literal["member", "girder"]


class OverLevel(Struct, frozen=True):
    """A probability has reached one of its three levels."""

    subject: Subject
    level: int
    threshold: float  # the level's probability
    name: str = ""  # of the member or the panel; of several, the gravest
    mode: str = ""  # of a panel
    is_so_when_new: bool = False


class WornOut(Struct, frozen=True):
    """It is not forecast to last until the next docking, or the end of the service life."""

    subject: Literal["member", "girder"]
    by_age: float


Reason = OnRecord | ClassSurvey | Found | OverLevel | WornOut


class Step(Struct, frozen=True):
    kind: Kind
    age: float
    members: tuple[str, ...]  # none for a hull girder that is not drawn, or a survey with nothing to gauge
    reason: Reason
    tonnes: float | None = None  # of a drawn ship's renewal, over its `length_m`

    @property
    def action(self) -> Literal["gauge", "renew"] | None:
        """What it asks of the owner, if anything."""
        if self.kind == "renew":
            return "renew"
        if self.kind == "gauge" or (self.kind == "survey" and self.members):
            return "gauge"
        return None


class Calendar(Struct, frozen=True):
    """Whose table of gaugings the class surveys follow."""

    table: Literal["tanker", "bulk_carrier"]
    is_borrowed: bool  # the ship is not of that kind
    is_guessed: bool  # its kind rests on a guess at what its spaces hold


class WeakWhenNew(Struct, frozen=True):
    """Findings about the design, which no renewal mends."""

    panels: tuple[str, ...] = ()  # over their first level
    girder_share: float | None = None  # of what a new ship's Z must be, if the hull girder has less


class Plan(Struct, frozen=True, eq=False):
    steps: tuple[Step, ...]  # by age
    calendar: Calendar | None  # None if the ship is not drawn, and so follows Guo's scheme
    weak: WeakWhenNew
    levels: Levels
    first_ages: dict[tuple[str, str], float | None]  # at which each studied panel and mode reaches level 1
    warnings: tuple[str, ...]

    @property
    def next(self) -> Step | None:
        return next((step for step in self.steps if step.action), None)

    def first_age(self, action: str) -> float | None:
        return next((step.age for step in self.steps if step.action == action), None)
