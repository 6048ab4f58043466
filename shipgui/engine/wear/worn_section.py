"""Mean and covariance of the section's totals at each age, by first-order second moments (Chowdhury 2007, 4.1)."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from shipgui.engine.core.arrays import STEP, Array, value_and_gradient
from shipgui.engine.core.stages import Stages
from shipgui.engine.probability.distributions import PositiveNormal
from shipgui.engine.section import elastic, profile_outline
from shipgui.engine.section.totals import THICKNESS, Groups, integrals_of
from shipgui.engine.wear.group_losses import GroupLosses
from shipgui.model.section.profile import Shape
from shipgui.model.section.steel import Tolerances

DEPTH_SCALE = 6  # follows the totals, as the levers grow with the hull's depth


@dataclass(frozen=True, eq=False)
class WornSection:
    mean: Array  # (total, age)
    covariance: Array  # (age, total, total)
    integrals: Array  # (group, age, integral), at the mean loss
    by_wear: Array  # the same, their change for one standard deviation of wear
    with_zone: dict[int, Array]  # (age, total): the covariance with each zone's standardised wear

    def linearised(self, formula: Callable[[Array], Array]) -> tuple[Array, Array]:
        return value_and_gradient(formula, self.mean)

    def covariance_of(self, gradient: Array, other: Array) -> Array:
        return np.asarray(np.einsum("it,tij,jt->t", gradient, self.covariance, other))

    def of(self, formula: Callable[[Array], Array]) -> PositiveNormal:
        """Any function of the totals, as the truncated normal of eq. 4-6."""
        mean, gradient = self.linearised(formula)
        return PositiveNormal(mean, np.sqrt(np.maximum(self.covariance_of(gradient, gradient), 0.0)))

    def modulus(self, fibre: elastic.Fibre) -> PositiveNormal:
        return self.of(modulus_at(fibre))


def modulus_at(fibre: elastic.Fibre) -> Callable[[Array], Array]:
    return lambda totals: elastic.modulus(totals, fibre, totals[DEPTH_SCALE])


def wear_section(
    groups: Groups, wear: GroupLosses, tolerances: Tolerances, zone_correlation: float, stages: Stages
) -> WornSection:
    sizes, thinning = groups.worn(*wear.mean), groups.worn(wear.std[0], wear.std[1], 0 * groups.sizes)
    found = np.zeros((6, *sizes.shape[:2], 6))
    for shape, rows in groups.shapes.items():
        of_shape = stages.run(_integrals_and_changes, shape, sizes[rows], thinning[rows], tolerances)
        found[: len(of_shape), rows] = of_shape
    integrals, by_wear, by_tolerance = found[0].copy(), found[1], found[2:]
    ages = integrals.shape[1]

    def per_zone(changes: Array, keys: Array) -> Array:
        """The change in the totals (key, age, total) when the groups with one key change together."""
        per_group = changes @ groups.weights.transpose(0, 2, 1)
        return np.asarray(np.tensordot(np.unique(keys)[:, None] == keys, per_group, 1))

    shared = per_zone(by_wear * np.sqrt(1 - wear.own_share)[..., None], wear.zone)
    # A zone's plates and its profiles come from different mills.
    batches = 2 * wear.zone + np.array([member.profile is not None for member in groups.first])
    independent = np.concatenate(
        [
            shared * np.sqrt(1 - zone_correlation),
            shared.sum(axis=0, keepdims=True) * np.sqrt(zone_correlation),
            *(per_zone(changes, batches) for changes in by_tolerance),
            tolerances.hull_cov * np.einsum("sgik,gtk->sti", groups.stretch, integrals, optimize=True),
        ]
    )
    independent = np.pad(independent, ((0, 0), (0, 0), (0, 1)))
    independent[-1, :, DEPTH_SCALE] = tolerances.hull_cov
    covariance = independent.transpose(1, 2, 0) @ independent.transpose(1, 0, 2)
    own = by_wear * np.sqrt(wear.own_share)[..., None]
    covariance[:, :6, :6] += np.tensordot(own[..., None] * own[..., None, :], groups.squares, ((0, 2, 3), (0, 2, 4)))
    with_zone = (1 - zone_correlation) * shared + zone_correlation * shared.sum(axis=0)
    mean = np.vstack([groups.totals(integrals), np.ones(ages)])
    return WornSection(
        mean, covariance, integrals, by_wear.copy(), dict(zip(np.unique(wear.zone).tolist(), with_zone, strict=True))
    )


def _integrals_and_changes(shape: Shape | None, sizes: Array, thinning: Array, tolerances: Tolerances) -> Array:
    """The integrals, then their change for one standard deviation of wear and of each rolled size."""
    if shape is None:
        steps = np.eye(len(profile_outline.SIZES))[[THICKNESS]] * tolerances.plate_mm
    else:
        steps = np.diag(profile_outline.rolling_spread(shape, tolerances))[:4]
    moves = np.concatenate([thinning[None], steps[:, None, None] + 0 * sizes])
    result = integrals_of(shape, sizes + 1j * STEP * moves)
    return np.concatenate([result[:1].real, result.imag / STEP])
