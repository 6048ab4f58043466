"""When the rules condemn a worn hull girder: as it is gauged, and as a probability against age.

Under all the rules, Z at deck and at keel decide; a thin flange only prompts their calculation (UR Z10.4 annex III,
2.1.2). The CSR's zones are not these flanges, so no area excuses a Z. A limit on Z that is typed holds beside the
rules' own.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.special import ndtri

from shipgui.engine.core.arrays import Array
from shipgui.engine.hull.girder_limits import GirderLimit, Quantity
from shipgui.engine.probability.distributions import FAR
from shipgui.engine.probability.joint_normal import all_below
from shipgui.engine.section.elastic import Properties

ROUNDING = 1e-9  # of a limit. Readings in tenths of a mm can meet one exactly, and that passes
Correlation = Callable[[Sequence[Quantity]], Array]  # gives (age, quantity, quantity)


class GirderState(NamedTuple):
    """A worn hull girder against its limits."""

    broken: tuple[GirderLimit, ...]  # whatever their role
    is_condemned: bool


@dataclass(frozen=True, eq=False)
class GirderRenewal:
    """The renewal limits, and those of them that condemn the hull girder."""

    limits: tuple[GirderLimit, ...]
    deciding: tuple[GirderLimit, ...]  # the highest on each Z, and the deck's first
    correlation: Correlation

    def judge(self, worn: Properties) -> GirderState:
        """Which limits a section with these properties breaks, and whether that condemns it."""
        broken = tuple(each for each in self.limits if getattr(worn, each.quantity.field) < each.limit * (1 - ROUNDING))
        return GirderState(broken, is_condemned=any(each in broken for each in self.deciding))

    @cached_property
    def probability(self) -> Array:
        """That Z at deck or at keel is past its limit, at each age. A thin flange alone condemns no ship."""
        chances = np.array([each.probability for each in self.deciding]).T
        correlation = self.correlation([each.quantity for each in self.deciding])
        return chance_of_any(chances, correlation)


def girder_renewal(
    limits: Sequence[GirderLimit], moduli: Sequence[Quantity], correlation: Correlation
) -> GirderRenewal:
    """Of the limits that count on one modulus, the highest decides."""
    counting = [each for each in limits if each.role == "decides"]
    deciding = tuple(
        max((each for each in counting if each.quantity is modulus), key=lambda each: each.limit) for modulus in moduli
    )
    return GirderRenewal(limits=tuple(limits), deciding=deciding, correlation=correlation)


def chance_of_any(chances: Array, correlation: Array) -> Array:
    """That any limit is broken. `chances` (age, limit) are the limits' own.

    They may come from any distributions: only their joining is normal. The cases that are summed exclude each other,
    as each names the first limit that is broken.
    """
    normals = np.clip(ndtri(chances), -FAR, FAR)
    total = chances[:, 0].copy()
    is_open = chances.sum(axis=1) > chances.max(axis=1)  # elsewhere the bounds below are the answer
    normals, correlation = normals[is_open], correlation[is_open]
    for first in range(1, chances.shape[1]):
        named = [first, *range(first)]
        signs = np.array([1.0] + [-1.0] * first)
        among_named = np.outer(signs, signs) * correlation[:, named][:, :, named]
        total[is_open] += all_below(signs * normals[:, named], among_named)
    # The integration's small error must not take the sum past what the limits' own chances allow.
    return np.asarray(np.clip(total, chances.max(axis=1), np.minimum(chances.sum(axis=1), 1.0)))
