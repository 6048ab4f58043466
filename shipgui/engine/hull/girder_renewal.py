"""When the rules condemn a worn hull girder: as it is gauged, and as a probability against age.

Under UR S11 and S11A, Z at deck and at keel decide; a thin flange only prompts their calculation (UR Z10.4 annex III,
2.1.2). A CSR ship passes on its moduli or on its flange areas, so it is condemned only if both fall short.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np
from scipy.special import ndtri

from shipgui.engine.core.arrays import Array
from shipgui.engine.hull.girder_limits import GirderLimit, Quantity
from shipgui.engine.probability.distributions import FAR
from shipgui.engine.probability.joint_normal import all_below
from shipgui.engine.section.elastic import Properties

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
    proofs: tuple[Proof, ...]  # first by the moduli, of which the deck's comes first
    correlation: Correlation

    def judge(self, worn: Properties) -> GirderState:
        """Which limits a section with these properties breaks, and whether that condemns it."""
        broken = tuple(each for each in self.limits if getattr(worn, each.quantity.field) < each.limit)
        return GirderState(broken, is_condemned=all(any(each in broken for each in proof) for proof in self.proofs))

    @cached_property
    def probability(self) -> Array:
        """That the girder is condemned, at each age."""
        deciding = [each for proof in self.proofs for each in proof]
        chances = np.array([each.probability for each in deciding]).T
        correlation = self.correlation([each.quantity for each in deciding])
        return chance_that_all_fail(chances, correlation, sizes=[len(proof) for proof in self.proofs])


def girder_renewal(
    limits: Sequence[GirderLimit], moduli: Sequence[Quantity], correlation: Correlation
) -> GirderRenewal:
    """Sorts the limits that decide into the proof by moduli and, if there is one, that by flange areas."""
    deciding = [each for each in limits if each.role == "decides"]
    by_moduli = tuple(each for each in deciding if each.quantity in moduli)
    by_areas = tuple(each for each in deciding if each.quantity not in moduli)
    proofs = (by_moduli, by_areas) if by_areas else (by_moduli,)
    return GirderRenewal(limits=tuple(limits), proofs=proofs, correlation=correlation)


def chance_that_all_fail(chances: Array, correlation: Array, sizes: Sequence[int]) -> Array:
    """That each proof has a broken limit. `chances` (age, limit) are the limits' own, proof after proof.

    They may come from any distributions: only their joining is normal. The cases that are summed exclude each other,
    as each names the first limit that is broken in every proof.
    """
    normals = np.clip(ndtri(chances), -FAR, FAR)
    ends = np.cumsum(sizes)
    proofs = [range(end - size, end) for size, end in zip(sizes, ends, strict=True)]
    total = np.zeros(len(chances))
    for broken in product(*proofs):
        kept = [each for proof, first in zip(proofs, broken, strict=True) for each in proof if each < first]
        named = [*broken, *kept]
        signs = np.array([1.0] * len(broken) + [-1.0] * len(kept))
        total += all_below(signs * normals[:, named], np.outer(signs, signs) * correlation[:, named][:, :, named])
    # The integration's small error must not take the sum past what the limits' own chances allow.
    least = 1 - sum(1 - chances[:, proof].max(axis=1) for proof in proofs) if len(proofs) > 1 else chances.max(axis=1)
    return np.asarray(np.clip(total, np.maximum(least, 0.0), 1.0))
