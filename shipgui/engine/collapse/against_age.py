"""The distribution of the collapse moment against age.

The wear of all members is reduced to the one standard normal variable that does most harm. The full method is solved
at several of its values, with each member at its expected loss for that value. What is left over counts as lognormal.

A node is an age at which the method is solved. Losses are in mm.
"""

import math
from typing import NamedTuple

import numpy as np
from msgspec import Struct

from shipgui.engine.collapse.bending import SIGNS, Bent, peaks
from shipgui.engine.collapse.elements import Elements
from shipgui.engine.collapse.quantiles import LEVEL_WEIGHTS, LEVELS, MEDIAN_LEVEL, Quantiles
from shipgui.engine.collapse.stress_tables import Steel
from shipgui.engine.core.arrays import Array
from shipgui.engine.loads.design_moments import SENSES, Sense
from shipgui.engine.probability.distributions import normal_nodes
from shipgui.engine.wear.group_losses import GroupLosses
from shipgui.engine.wear.loss_distribution import LEFT

_HARMS = np.array([-2.0, 0.0, 1.1, 2.0, 2.9, 4.0])  # the values of the harmful variable at which it is solved
_REST, _REST_WEIGHTS = normal_nodes(9, 4.0)  # for the mean over the part of a loss that the harm does not fix
_AT_ONCE = 8000  # groups times cases, which bounds the memory
_STILL_ELASTIC = 0.95  # a relative strain
# Yield stresses over the specified, for the moment's power of them.
_WEAK_STEEL = 0.88
_STRONG_STEEL = 1.12


class Life(Struct, frozen=True, eq=False):
    """The collapse moment against age: in one sense, at the specified yield stresses, in kN m."""

    at_mean_wear: Array
    moment: Quantiles
    steel_power: float  # the moment goes as this power of the yield stress


class _Harm(NamedTuple):
    """The share of the moment that wear takes, to first order: a weighted sum of all members' standardised wear."""

    correlation: Array  # (group, node): of a member's wear with that sum
    variance: Array  # (node)


class _Losses(NamedTuple):
    """Expected losses (harm, group, node)."""

    web: Array
    flange: Array
    web_std: Array  # about the expected losses
    flange_std: Array


def collapse_in_life(
    elements: Elements, wear: GroupLosses, first_yield: float, wanted: Array, building_cov: float
) -> dict[Sense, Life]:
    """Solved at the ages numbered in `wanted`. Between them it follows the steel that has been lost, not the clock.

    `first_yield` is a curvature in 1/m, and `building_cov` the moment's scatter as built.
    """
    groups = elements.groups
    counts = np.bincount(groups.of_member, groups.copies)  # the members of each group, on both sides
    progress = _wear_progress(wear, counts)
    _, distinct = np.unique(progress[wanted], return_index=True)
    nodes = wanted[distinct]

    web_mean, flange_mean = wear.mean[:, :, nodes]
    web_std, flange_std = wear.std[:, :, nodes]
    sizes = groups.worn(web_mean, flange_mean)
    # A thousandth of a standard deviation further, for a derivative.
    thinned = groups.worn(web_mean + web_std / 1000, flange_mean + flange_std / 1000)
    steel = elements.steel(sizes)
    steel_powers = _steel_powers(elements, sizes, first_yield)

    def at_all_ages(values: Array) -> Array:
        """(row, age) from (row, node) or (node)."""
        return np.array([np.interp(progress, progress[nodes], row) for row in np.atleast_2d(values)])

    def life(sense: Sense) -> Life:
        peak = peaks(steel, first_yield, sense)
        # (group, node): the share of the moment that one standard deviation of a group's wear takes.
        weights = 1000 * elements.by_group(_moment_per_area(steel, peak, sense), sizes, thinned) / peak.moment_knm
        harm = _harm(weights, wear, nodes, counts)
        losses = _losses_given_harm(elements, wear, nodes, harm.correlation)
        log_moments = np.log(_collapse_moments(elements, losses, first_yield, sense))

        # What the one variable does not explain of the sum's variance is added to the scatter as built.
        standardised = (losses.web - web_mean) / np.maximum(web_std, 1e-9)
        first_order_change = -(weights * standardised).sum(axis=1)  # (harm, node)
        explained = LEVEL_WEIGHTS @ _at_levels(first_order_change) ** 2
        # Members that have worn more scatter more, so that rest grows with the harm.
        scatter = (weights**2 * losses.web_std**2 / np.maximum(web_std, 1e-9) ** 2).sum(axis=1)  # (harm, node)
        scatter *= np.exp(2 * (np.log(peak.moment_knm) - log_moments)).clip(0, 4)  # as a share of what is left
        at_levels = np.array([np.interp(-LEVELS, _HARMS, each) for each in scatter.T]).T
        growth = at_levels / np.maximum(LEVEL_WEIGHTS @ at_levels, 1e-30)
        rest_variance = np.maximum(harm.variance - explained, 0) * growth + building_cov**2 + 1e-12
        logs = _widened(at_all_ages(_at_levels(log_moments)), at_all_ages(rest_variance))
        return Life(
            at_mean_wear=at_all_ages(peak.moment_knm)[0], moment=Quantiles(logs), steel_power=steel_powers[sense]
        )

    return {sense: life(sense) for sense in SENSES}


def _wear_progress(wear: GroupLosses, counts: Array) -> Array:
    """For each age, how far all members' losses have moved so far, at one standard deviation over the mean."""
    moves = np.abs(np.diff(wear.mean + wear.std)).sum(axis=0)  # (group, step of age), of web and flange together
    return np.asarray(np.r_[0.0, np.cumsum(counts @ moves)])


def _moment_per_area(steel: Steel, peak: Bent, sense: Sense) -> Array:
    """What a square metre of each element adds to the peak, (case, element) in kN m.

    It is the element's stress, times its lever from the centroid of what is still elastic.
    """
    e = steel.shortening(SIGNS[sense] * peak.curvature[:, None], peak.axis_m[:, None])
    is_elastic = np.abs(e[:, 0]) < _STILL_ELASTIC
    elastic_area = steel.area_m2 * (is_elastic + 1e-9)  # never all zero
    pivot_m = (elastic_area * steel.z_m).sum(axis=1) / elastic_area.sum(axis=1)
    stress = steel.stress(e)[:, 0]
    return np.asarray(1000 * SIGNS[sense] * stress * (steel.z_m - pivot_m[:, None]))


def _harm(weights: Array, wear: GroupLosses, nodes: Array, counts: Array) -> _Harm:
    """The sum with these weights (group, node). A member's wear is partly its zone's and partly its own."""
    own_share = wear.own_share[:, nodes]
    zone_loading = np.sqrt(1 - own_share)
    ship_share = wear.ship_share[:, nodes]
    zone_weights = np.zeros(ship_share.shape)
    np.add.at(zone_weights, wear.zone, weights * zone_loading)
    # The sum's covariance with each zone's wear, and then with the wear of one member of each group.
    with_ship = (np.sqrt(ship_share) * zone_weights).sum(axis=0)
    with_zone = (1 - ship_share) * zone_weights + np.sqrt(ship_share) * with_ship
    with_member = zone_loading * with_zone[wear.zone] + own_share * weights / counts[:, None]
    variance = np.maximum((weights * with_member).sum(axis=0), 1e-30)
    return _Harm(correlation=np.clip(with_member / np.sqrt(variance), -1, 1), variance=variance)


def _losses_given_harm(elements: Elements, wear: GroupLosses, nodes: Array, correlation: Array) -> _Losses:
    """Each group's expected losses at each of _HARMS."""
    # A member's standard normal wear, (rest, harm, group, node).
    u = _HARMS[:, None, None] * correlation + _REST[:, None, None, None] * np.sqrt(1 - correlation**2)
    most_of_web, most_of_flange = elements.groups.wearable.T[..., None] * (1 - LEFT)

    web = np.minimum(wear.web[:, nodes].from_normal(u), most_of_web)
    flange = np.minimum(wear.flange[:, nodes].from_normal(u), most_of_flange)
    web_mean, flange_mean = (np.tensordot(_REST_WEIGHTS, each, axes=1) for each in (web, flange))
    web_std, flange_std = (
        np.sqrt(np.tensordot(_REST_WEIGHTS, apart**2, axes=1)) for apart in (web - web_mean, flange - flange_mean)
    )
    return _Losses(web_mean, flange_mean, web_std, flange_std)


def _collapse_moments(elements: Elements, losses: _Losses, first_yield: float, sense: Sense) -> Array:
    """The expected moments (harm, node) by the full method, in kN m.

    A member that is nearly eaten through loses strength faster than steel. Where any is, the moment is the mean of
    those with all members one standard deviation more worn and less worn.
    """
    groups = elements.groups
    mean = np.array([losses.web, losses.flange]).transpose(0, 2, 1, 3).reshape(2, len(groups.first), -1)
    std = np.array([losses.web_std, losses.flange_std]).transpose(0, 2, 1, 3).reshape(mean.shape)
    left = groups.wearable.T[..., None] * (1 - LEFT) - mean
    is_ragged = (std[0] > left[0] / 2).any(axis=0)
    step = np.where(is_ragged, np.minimum(std, left), 0.0)
    sizes = groups.worn(*np.concatenate([mean + step, (mean - step)[..., is_ragged]], axis=2))
    batch_count = min(math.ceil(sizes[..., 0].size / _AT_ONCE), sizes.shape[1])
    batches = np.array_split(sizes, batch_count, axis=1)
    solved = np.concatenate([peaks(elements.steel(batch), first_yield, sense).moment_knm for batch in batches])
    moments, less_worn = np.split(solved, [len(is_ragged)])
    moments[is_ragged] = (moments[is_ragged] + less_worn) / 2
    return moments.reshape(len(_HARMS), -1)


def _at_levels(values: Array) -> Array:
    """(level, node) from (harm, node): blended parabolas within _HARMS, and straight on past the worst.

    A low level of the moment is a high harm. The result never falls from one level to the next.
    """
    harm = -LEVELS
    within = np.clip(harm, _HARMS[0], _HARMS[-1])
    middles = _HARMS[1:-1]
    found = np.zeros((len(LEVELS), values.shape[1]))
    # Each parabola has all the weight at the middle of its three points, and none at its neighbours' middles.
    for first, weight_at_middles in enumerate(np.eye(len(middles))):
        three = slice(first, first + 3)
        coefficients = np.linalg.solve(np.vander(_HARMS[three], 3), values[three])
        parabola = np.vander(within, 3) @ coefficients
        weight = np.interp(within, middles, weight_at_middles)
        found += weight[:, None] * parabola
    last_slope = np.minimum(values[-1] - values[-2], 0) / (_HARMS[-1] - _HARMS[-2])
    past_worst = np.maximum(harm - _HARMS[-1], 0)[:, None]
    return np.asarray(np.maximum.accumulate(found + past_worst * last_slope, axis=0))


def _widened(logs: Array, variance: Array) -> Array:
    """Quantiles of a logarithm (level, age), with an independent normal part of this variance added in quadrature."""
    median = logs[MEDIAN_LEVEL]
    levels = LEVELS[:, None]
    widened = median + np.sign(levels) * np.sqrt((logs - median) ** 2 + variance * levels**2)
    ceiling = widened[MEDIAN_LEVEL].max() + 1  # where steel is all but gone, the variance is huge
    return np.asarray(np.minimum(widened, ceiling))


def _steel_powers(elements: Elements, sizes: Array, first_yield: float) -> dict[Sense, float]:
    """The slope of log moment against log yield stress: the mean of that at the first node and at the last."""
    yield_factor = np.array([_WEAK_STEEL, _STRONG_STEEL, _WEAK_STEEL, _STRONG_STEEL])
    steel = elements.steel(sizes[:, [0, 0, -1, -1]], yield_factor)
    powers = {}
    for sense in SENSES:
        moments = peaks(steel, first_yield * yield_factor, sense).moment_knm
        weak, strong = np.log(moments).reshape(2, 2).T  # each at the two nodes
        power = float((strong - weak).mean()) / math.log(_STRONG_STEEL / _WEAK_STEEL)
        powers[sense] = min(max(power, 0.01), 1.0)
    return powers
