"""Published and recomputed values. The tests and docs/validation.md are both made from these."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache

import shipgui


@dataclass(frozen=True)
class Check:
    what: str
    reference: float
    ours: float
    tolerance: float | None  # None: shown for comparison only
    relative: bool = False
    remark: str = ""

    @property
    def difference(self):
        return self.ours / self.reference - 1 if self.relative else self.ours - self.reference

    @property
    def holds(self):
        return self.tolerance is None or abs(self.difference) <= self.tolerance * (1 + 1e-9)


@dataclass(frozen=True)
class Case:
    title: str
    about: str  # the source, and the reason for the tolerance
    checks: Callable[[], Iterable[Check]]


def case(title):
    """The function's docstring tells the source and the tolerance."""
    return lambda checks: Case(title, " ".join(checks.__doc__.split()), checks)


@cache
def example(name, *ages):
    return shipgui.assess(shipgui.load(f"example:{name}"), ages)
