"""A finding as data, with a record of figures for each kind. Ages are in years, and chances from 0 to 1."""

from dataclasses import dataclass
from typing import Literal, get_args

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


@dataclass(frozen=True)
class Standing:
    """What stands after all the surveys and all the work."""

    gauged_years: float
    renewed_years: float | None
    to_renew: tuple[str, ...]
    substantial: tuple[str, ...]
    gauged_count: int  # of members
    planned_years: float | None  # of needed work that is not taken as done


@dataclass(frozen=True)
class BeltShort:
    """Of the condemned belts, the modulus that falls shortest."""

    limit: GirderLimit
    gauged_m3: float
    frame: str
    belt_count: int


@dataclass(frozen=True)
class LeastRepair:
    tonnes: float
    is_enough: bool


@dataclass(frozen=True)
class Slips:
    """Of one kind."""

    slips: tuple[Slip, ...]


@dataclass(frozen=True)
class NoHull:
    reason: str


@dataclass(frozen=True)
class GirderCheck:
    """The rule check of the new hull girder that has the least in hand."""

    check: GirderLimit

    @property
    def utilisation(self) -> float:
        return self.check.utilisation


@dataclass(frozen=True)
class CollapseCheck:
    sense: Sense
    utilisation: float
    is_asked: bool  # by the ship's rules


@dataclass(frozen=True)
class CollapseWorn:
    """From the finding's age, the mean collapse moment is under what the rules ask of the net section."""

    sense: Sense


@dataclass(frozen=True)
class MemberCheck:
    """The finding's members fail it, and the first of them worst. With none, this is the check with least in hand."""

    check: Check
    utilisation: float | None  # None if the failure is yet to come
    is_as_built: bool


@dataclass(frozen=True)
class AgainstTarget:
    """The index and its target at the finding's age: where it falls under, or else where it comes nearest."""

    index: Index
    beta: float
    target_beta: float
    is_under: bool


@dataclass(frozen=True)
class Outlook:
    """The chance of renewal at the first special survey after the finding's age."""

    age: float
    chance: float
    is_pressing: bool  # that survey is the next one, and renewal by then is likelier than not


@dataclass(frozen=True)
class GirderChance:
    limit: GirderLimit  # that governs
    is_reached: bool  # the warning level
    chance: float  # at the finding's age
    outlook: Outlook | None = None


@dataclass(frozen=True)
class UnderWhenNew:
    limit: GirderLimit  # of renewal


@dataclass(frozen=True)
class MemberChance:
    """Of the members that are not condemned, those that are due first. With none, no other is due."""

    chance: float  # at the finding's age
    has_condemned: bool


@dataclass(frozen=True)
class WeakPanels:
    """The finding's members are over their first level when new."""


@dataclass(frozen=True)
class WeakestPanel:
    name: str
    mode: str
    beta: float
    floor: float  # the least probability that the sample can find


@dataclass(frozen=True)
class PlateKept:
    replacements: tuple[float, ...]
    least_reliability: float


@dataclass(frozen=True)
class ProfileKept:
    name: str
    is_reached: bool  # the warning level, of being under its share


Figures = (
    Standing | BeltShort | LeastRepair | Slips | NoHull | GirderCheck | CollapseCheck | MemberCheck | AgainstTarget
    | GirderChance | UnderWhenNew | MemberChance | WeakPanels | WeakestPanel | PlateKept | ProfileKept | Step
    | CollapseWorn
)  # fmt: skip


@dataclass(frozen=True, eq=False)
class Finding:
    severity: Severity
    subject: Subject
    figures: Figures
    age: float | None = None  # at which its evidence is to be seen; None if it is about the ship as built
    members: tuple[str, ...] = ()
