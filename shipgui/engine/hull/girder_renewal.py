"""When the rules condemn a worn hull girder: as it is gauged, and as a probability against age.

Under UR S11 and S11A, Z at deck and at keel decide; a thin flange only prompts their calculation (UR Z10.4 annex III,
2.1.2). A CSR ship passes on its moduli or on its flange areas, so it is condemned only if both fall short. A limit
on Z that is typed holds beside the rules' own, and no flange area excuses one of a kind that the rules do not have.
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
Proof = tuple[GirderLimit, ...]  # the girder passes if it keeps to all of these
Correlation = Callable[[Sequence[Quantity]], Array]  # gives (age, quantity, quantity)


class GirderState(NamedTuple):
    """A worn hull girder against its limits."""

    broken: tuple[GirderLimit, ...]  # whatever their role
    is_condemned: bool


@dataclass(frozen=True, eq=False)
class GirderRenewal:
    """The renewal limits, and the proofs that the ship's rules accept. One proof that holds is enough."""

    limits: tuple[GirderLimit, ...]
    proofs: tuple[Proof, ...]  # first by the moduli: the highest limit on each, and the deck's first
    correlation: Correlation

    def judge(self, worn: Properties) -> GirderState:
        """Which limits a section with these properties breaks, and whether that condemns it."""
        broken = tuple(each for each in self.limits if getattr(worn, each.quantity.field) < each.limit * (1 - ROUNDING))
        return GirderState(broken, is_condemned=all(any(each in broken for each in proof) for proof in self.proofs))

    @cached_property
    def probability(self) -> Array:
        """That Z at deck or at keel is past its limit, at each age. A thin flange alone condemns no ship."""
        deciding = self.proofs[0]
        chances = np.array([each.probability for each in deciding]).T
        correlation = self.correlation([each.quantity for each in deciding])
        return chance_of_any(chances, correlation)


def girder_renewal(
    limits: Sequence[GirderLimit], moduli: Sequence[Quantity], correlation: Correlation
) -> GirderRenewal:
    """Sorts the limits that decide into the proof by moduli and, if there is one, that by flange areas."""
    deciding = [each for each in limits if each.role == "decides"]
    by_moduli = tuple(
        max((each for each in deciding if each.quantity is modulus), key=lambda each: each.limit) for modulus in moduli
    )
    on_areas = tuple(each for each in deciding if each.quantity not in moduli)
    unexcused = tuple(each for each in deciding if not each.is_own)
    proofs = (by_moduli, on_areas + unexcused) if on_areas else (by_moduli,)
    return GirderRenewal(limits=tuple(limits), proofs=proofs, correlation=correlation)


def chance_of_any(chances: Array, correlation: Array) -> Array:
    """That any limit is broken. `chances` (age, limit) are the limits' own.

    They may come from any distributions: only their joining is normal. The cases that are summed exclude each other,
    as each names the first limit that is broken.
    """
    normals = np.clip(ndtri(chances), -FAR, FAR)
    total = np.zeros(len(chances))
    for first in range(chances.shape[1]):
        named = [first, *range(first)]
        signs = np.array([1.0] + [-1.0] * first)
        total += all_below(signs * normals[:, named], np.outer(signs, signs) * correlation[:, named][:, :, named])
    # The integration's small error must not take the sum past what the limits' own chances allow.
    return np.asarray(np.clip(total, chances.max(axis=1), np.minimum(chances.sum(axis=1), 1.0)))
