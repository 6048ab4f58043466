"""Mean and covariance of the section's totals at each age, by first-order second moments (Chowdhury 2007, 4.1)."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from msgspec import Struct

from shipgui.engine.core.arrays import STEP, Array, value_and_gradient
from shipgui.engine.core.stages import Stages
from shipgui.engine.probability.distributions import PositiveNormal
from shipgui.engine.section import elastic, profile_outline
from shipgui.engine.section.totals import THICKNESS, Groups, integrals_of
from shipgui.engine.wear.group_losses import GroupLosses, Stopped
from shipgui.model.section.profile import Shape
from shipgui.model.section.steel import Tolerances

DEPTH_SCALE = 6  # follows the totals, as the levers grow with the hull's depth
_ROLLED_SIZES = 4  # height, breadth, web and flange: the first of SIZES, which have a tolerance


class Linearised(NamedTuple):
    """A function of the totals at their means (age; eq. 4-4), and its gradient (total, age) there."""

    mean: Array
    gradient: Array


class WornSection(Struct, frozen=True, eq=False):
    """The section's totals as random variables, with the scale of the hull's depth as one more of them."""

    mean: Array  # (total, age)
    covariance: Array  # (age, total, total)
    wear_covariance: Array  # the part of it that the losses give, without the depth's scale
    integrals: Array  # (group, age, integral), at the mean loss
    by_wear: Array  # the same, their change for one standard deviation of wear
    with_zone: dict[int, Array]  # (age, total): the covariance with each zone's standardised wear

    def linearised(self, formula: Callable[[Array], Array]) -> Linearised:
        return Linearised(*value_and_gradient(formula, self.mean))

    def std_of(self, gradient: Array) -> Array:
        return np.asarray(np.sqrt(np.maximum(self.covariance_of(gradient, gradient), 0.0)))

    def covariance_of(self, gradient: Array, other: Array) -> Array:
        """The covariance (age) of two such functions, from their gradients: eq. 4-5, with correlation."""
        return np.asarray(np.einsum("it,tij,jt->t", gradient, self.covariance, other))

    def of(self, formula: Callable[[Array], Array]) -> PositiveNormal:
        """Any function of the totals, as the truncated normal of eq. 4-6."""
        mean, gradient = self.linearised(formula)
        return PositiveNormal(mean, self.std_of(gradient))

    def modulus(self, fibre: elastic.Fibre) -> PositiveNormal:
        """Z (age) at a fibre, in m³."""
        return self.of(modulus_at(fibre))


def modulus_at(fibre: elastic.Fibre) -> Callable[[Array], Array]:
    """Z at a fibre in m³, as a function of the totals and the depth's scale."""
    return lambda totals: elastic.modulus(totals, fibre, totals[DEPTH_SCALE])


def building_cov(worn: WornSection, fibre: elastic.Fibre) -> float:
    """The COV of Z when new, from the building tolerances that are not part of the losses."""
    mean, gradient = (each[..., 0] for each in worn.linearised(modulus_at(fibre)))
    of_totals = gradient[:DEPTH_SCALE]
    variance = gradient @ worn.covariance[0] @ gradient - of_totals @ worn.wear_covariance[0] @ of_totals
    return float(np.sqrt(max(variance, 0.0)) / mean)


class _Integrals(NamedTuple):
    """The integrals (group, integral, age) at the mean loss, and their change for one standard deviation."""

    mean: Array
    by_wear: Array
    by_tolerance: Array  # (rolled size, group, term, integral): when new, and for 1 mm of web and of flange loss


def wear_section(groups: Groups, wear: GroupLosses, tolerances: Tolerances, stages: Stages) -> WornSection:
    """The totals at the mean loss (eq. 4-4), and their covariance as a sum over independent causes (eq. 4-5)."""
    integrals = _worn_integrals(groups, wear, tolerances, stages)
    age_count = integrals.mean.shape[2]

    # What one standard deviation of each cause does to the totals: (cause, age, total).
    to_totals = groups.weights.transpose(0, 2, 1).copy()  # numpy multiplies small matrices faster in this order
    shared_wear = groups.weights @ integrals.by_wear
    shared_wear *= np.sqrt(1 - wear.own_share)[:, None]
    by_zone_wear = _summed_by(wear.zone, shared_wear).swapaxes(1, 2).copy()
    ship_share = wear.ship_share[np.unique(wear.zone), :, None]
    zones_apart = by_zone_wear * np.sqrt(1 - ship_share)
    zones_together = (by_zone_wear * np.sqrt(ship_share)).sum(axis=0, keepdims=True)
    # A zone's plates and its profiles come from different mills.
    batches = 2 * wear.zone + np.array([member.profile is not None for member in groups.first])
    terms = np.stack([np.ones_like(wear.mean[0]), *wear.mean], axis=1)  # (group, term, age)
    by_term = integrals.by_tolerance @ to_totals  # (rolled size, group, term, total)
    by_rolling = [
        terms[rows].reshape(-1, age_count).T @ by_term[:, rows].reshape(_ROLLED_SIZES, -1, 6)
        for rows in np.unique(batches)[:, None] == batches
    ]
    # The totals (age, total) of the hull as drawn, and their change with its breadth and its depth.
    weights = np.array([groups.weights, *groups.stretch]).swapaxes(2, 3).reshape(3, -1, 6)
    totals = integrals.mean.reshape(-1, age_count).T @ weights
    by_breadth_and_depth = tolerances.hull_cov * totals[1:]
    causes = np.concatenate([*by_rolling, by_breadth_and_depth])
    causes = np.pad(causes, ((0, 0), (0, 0), (0, 1)))  # a place for the depth's scale, which only the last cause moves
    causes[-1, :, DEPTH_SCALE] = tolerances.hull_cov
    covariance = _covariance(causes)

    # Each member's own wear is a cause too.
    own_wear = integrals.by_wear[groups.own.group]
    own_wear *= np.sqrt(wear.own_share)[groups.own.group, None]
    of_members = own_wear.swapaxes(1, 2) @ groups.own.weights.transpose(0, 2, 1).copy()
    wear_covariance = _covariance(np.concatenate([zones_apart, zones_together])) + _covariance(of_members)
    covariance[:, :DEPTH_SCALE, :DEPTH_SCALE] += wear_covariance

    with_zone = (1 - ship_share) * by_zone_wear + np.sqrt(ship_share) * zones_together
    return WornSection(
        mean=np.vstack([totals[0].T, np.ones(age_count)]),
        covariance=covariance,
        wear_covariance=wear_covariance,
        integrals=integrals.mean.swapaxes(1, 2),
        by_wear=integrals.by_wear.swapaxes(1, 2),
        with_zone=dict(zip(np.unique(wear.zone).tolist(), with_zone, strict=True)),
    )


def _covariance(causes: Array) -> Array:
    """(age, total, total), from what one standard deviation of each independent cause does (cause, age, total)."""
    return np.asarray(causes.transpose(1, 2, 0) @ causes.transpose(1, 0, 2))


def _summed_by(keys: Array, changes: Array) -> Array:
    """The change in the totals (key, total, age) when all groups with one key change together."""
    return np.asarray(np.tensordot(np.unique(keys)[:, None] == keys, changes, axes=1))


def _worn_integrals(groups: Groups, wear: GroupLosses, tolerances: Tolerances, stages: Stages) -> _Integrals:
    """Each batch of groups is a stage of its own, so that an edit recomputes only the one that it touches."""
    group_count, age_count = wear.mean[0].shape
    mean, by_wear = np.empty((2, group_count, 6, age_count))
    for shape, rows, losses in wear.batches:
        mean[rows], by_wear[rows] = stages.run(_at_losses, shape, groups.sizes[rows], losses)
    by_tolerance = np.zeros((_ROLLED_SIZES, len(mean), 3, 6))
    for shape, rows in groups.shapes.items():
        of_shape = stages.run(_by_tolerance, shape, groups.sizes[rows], tolerances)
        by_tolerance[: len(of_shape), rows] = of_shape  # plating has only one
    is_plate = np.array([member.profile is None for member in groups.first])
    # Where surveys have shown the rolled thicknesses, those are part of the loss.
    by_tolerance[0, wear.has_rolling & is_plate] = 0.0
    by_tolerance[THICKNESS:, wear.has_rolling] = 0.0
    return _Integrals(mean=mean, by_wear=by_wear, by_tolerance=by_tolerance)


def _at_losses(shape: Shape | None, sizes: Array, losses: Stopped) -> tuple[Array, Array]:
    """The integrals (group, integral, age) at the mean losses, and their change for one std, by a complex step."""
    web, flange = losses.mean + 1j * STEP * losses.std
    stepped = integrals_of(shape, profile_outline.worn(shape or "flat", sizes[:, None], web, flange)).swapaxes(1, 2)
    return stepped.real.copy(), stepped.imag.copy() / STEP


def _by_tolerance(shape: Shape | None, sizes: Array, tolerances: Tolerances) -> Array:
    """As `_Integrals.by_tolerance`. What a tolerance does is all but linear in the losses, so three states fix it."""
    if shape is None:
        rolling = np.zeros((1, len(profile_outline.SIZES)))
        rolling[0, THICKNESS] = tolerances.plate_mm
    else:
        rolling = np.diag(profile_outline.rolling_spread(shape, tolerances))[:_ROLLED_SIZES]
    loss = sizes[:, [THICKNESS]] / 8
    states = profile_outline.worn(shape or "flat", sizes[:, None], loss * [0, 1, 0], loss * [0, 0, 1])
    changes = integrals_of(shape, states + 1j * STEP * rolling[:, None, None]).imag / STEP
    changes[:, :, 1:] = (changes[:, :, 1:] - changes[:, :, :1]) / loss[..., None]
    return np.asarray(changes)
