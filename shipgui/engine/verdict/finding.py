"""A finding as data, with a record of figures for each kind. Ages are in years, and chances from 0 to 1."""

from typing import Literal, get_args

from msgspec import Struct

from shipgui.engine.hull.girder_limits import GirderLimit
from shipgui.engine.joints.slips import Slip
from shipgui.engine.loads.design_moments import Sense
from shipgui.engine.plan.steps import Step
from shipgui.engine.strength.member_checks import Check
from shipgui.engine.verdict.governing import Index

Severity = Literal["act", "watch", "ok"]
SEVERITIES: tuple[Severity, ...] = get_args(Severity)
# In the order of their rank, where all else is equal: what was measured comes before what is forecast.
Subject = Literal[
    "survey", "belts", "repair", "drawing", "girder_check", "collapse_check", "member_check", "collapse", "yield",
    "girder_renewal", "member_renewal", "panels", "plate", "profile", "plan",
]  # fmt: skip
SUBJECTS: tuple[Subject, ...] = get_args(Subject)


class Standing(Struct, frozen=True):
    """What stands after all the surveys and all the work."""

    gauged_years: float  # of the last reading; a later survey may have graded coatings alone
    renewed_years: float | None
    renewed_tonnes: float  # since the last survey; 0 if the ship is not drawn
    mended_girder: bool  # the last survey found it under a limit, and that work has brought it within
    to_renew: tuple[str, ...]
    substantial: tuple[str, ...]
    gauged_count: int  # of members
    planned_years: float | None  # of needed work that is not taken as done


class BeltShort(Struct, frozen=True):
    """Of the condemned belts, the modulus that falls shortest."""

    limit: GirderLimit
    gauged_m3: float
    frame: str
    belt_count: int


class LeastRepair(Struct, frozen=True):
    tonnes: float
    is_enough: bool


class Slips(Struct, frozen=True):
    """Of one kind."""

    slips: tuple[Slip, ...]


class NoHull(Struct, frozen=True):
    reason: str


class GirderCheck(Struct, frozen=True):
    """The rule check of the new hull girder that has the least in hand."""

    check: GirderLimit

    @property
    def utilisation(self) -> float:
        return self.check.utilisation


class CollapseCheck(Struct, frozen=True):
    sense: Sense
    utilisation: float
    is_asked: bool  # by the ship's rules


class CollapseWorn(Struct, frozen=True):
    """From the finding's age, the mean collapse moment is under what the rules ask of the net section."""

    sense: Sense


class MemberCheck(Struct, frozen=True):
    """The finding's members fail it, and the first of them worst. With none, this is the check with least in hand."""

    check: Check
    utilisation: float | None  # None if the failure is yet to come
    is_as_built: bool


class AgainstTarget(Struct, frozen=True):
    """The index and its target at the finding's age: where it falls under, or else where it comes nearest."""

    index: Index
    beta: float
    target_beta: float
    is_under: bool


class Outlook(Struct, frozen=True):
    """The chance of renewal at the first special survey after the finding's age."""

    age: float
    chance: float
    is_pressing: bool  # that survey is the next one, and renewal by then is likelier than not


class GirderChance(Struct, frozen=True):
    limit: GirderLimit  # that governs
    is_reached: bool  # the warning level
    chance: float  # at the finding's age
    outlook: Outlook | None = None


class UnderWhenNew(Struct, frozen=True):
    limit: GirderLimit  # of renewal


class MemberChance(Struct, frozen=True):
    """Of the members that are not condemned, those that are due first. With none, no other is due."""

    chance: float  # at the finding's age
    has_condemned: bool


class WeakPanels(Struct, frozen=True):
    """The finding's members are over their first level when new."""


class WeakestPanel(Struct, frozen=True):
    name: str
    mode: str
    beta: float
    floor: float  # the least probability that the sample can find


class PlateKept(Struct, frozen=True):
    replacements: tuple[float, ...]
    least_reliability: float


class ProfileKept(Struct, frozen=True):
    name: str
    is_reached: bool  # the warning level, of being under its share


Figures = (
    Standing | BeltShort | LeastRepair | Slips | NoHull | GirderCheck | CollapseCheck | MemberCheck | AgainstTarget
    | GirderChance | UnderWhenNew | MemberChance | WeakPanels | WeakestPanel | PlateKept | ProfileKept | Step
    | CollapseWorn
)  # fmt: skip


class Finding(Struct, frozen=True, eq=False):
    severity: Severity
    subject: Subject
    figures: Figures
    age: float | None = None  # at which its evidence is to be seen; None if it is about the ship as built
    members: tuple[str, ...] = ()
