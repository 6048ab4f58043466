"""The distribution of the collapse moment against age.

The wear of all members is reduced to the one standard normal variable that does most harm. The full method is solved
at several of its values, with each member at its expected loss for that value. What is left over counts as lognormal.
"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from shipgui.engine.collapse.bending import SIGNS, Bent, peaks
from shipgui.engine.collapse.elements import Elements, Steel
from shipgui.engine.core.arrays import Array
from shipgui.engine.loads.design_moments import SENSES, Sense
from shipgui.engine.probability.distributions import FAR, Distribution, normal_nodes
from shipgui.engine.wear.group_losses import GroupLosses
from shipgui.engine.wear.loss_distribution import LEFT

_HARM = np.array([-2.0, 0.0, 1.3, 2.6, 4.0])
_LEVELS = np.linspace(-9.6, 9.6, 49)
_REST, _REST_WEIGHTS = normal_nodes(9, 4.0)
_AT_ONCE = 5000  # groups times cases, which bounds the memory
_STEELS = np.array([0.88, 1.12])  # yield stresses over the specified, for the moment's power of them


class Quantiles(Distribution):
    """A positive variable, by its logarithms (level, age) at the standard normal _LEVELS."""

    def __init__(self, logs: Array) -> None:
        self.logs = logs
        values, weights = np.exp(logs), normal_nodes(len(_LEVELS))[1]
        mean = weights @ values
        super().__init__(mean, np.sqrt(weights @ (values - mean) ** 2))

    def __getitem__(self, index: Any) -> "Quantiles":
        return Quantiles(self.logs[:, index])

    def from_normal(self, u: Any) -> Array:
        place = np.interp(u, _LEVELS, np.arange(len(_LEVELS)))
        below, ages = np.minimum(place.astype(int), len(_LEVELS) - 2), np.arange(self.logs.shape[1])
        low, high = self.logs[below, ages], self.logs[below + 1, ages]
        return np.asarray(np.exp(low + (place - below) * (high - low)))

    def to_normal(self, x: Any) -> Array:
        logs = np.log(np.maximum(x, 1e-300)) + 0 * self.mean
        found = [np.interp(logs[..., at], known, _LEVELS, -FAR, FAR) for at, known in enumerate(self.logs.T)]
        return np.stack(found, axis=-1)


@dataclass(frozen=True, eq=False)
class Life:
    """In one sense, at the specified yield stresses, in kN m."""

    at_mean_wear: Array
    moment: Quantiles
    steel_power: float  # the moment goes as this power of the yield stress


def _levers(steel: Steel, peak: Bent, sense: Sense) -> Array:
    """What a square metre of each element adds to the peak: its stress, times its lever from what is still elastic."""
    e = steel.shortening(SIGNS[sense] * peak.curvature[:, None], peak.axis_m[:, None])
    stiff = steel.area_m2 * ((np.abs(e[:, 0]) < 0.95) + 1e-9)
    pivot = (stiff * steel.z_m).sum(axis=1) / stiff.sum(axis=1)
    return np.asarray(1000 * SIGNS[sense] * steel.stress(e)[:, 0] * (steel.z_m - pivot[:, None]))


def _correlations(
    weights: Array, wear: GroupLosses, nodes: Array, counts: Array, between_zones: float
) -> tuple[Array, Array]:
    """Of each group's members with the weighted sum of all wear, (group, node); and that sum's variance."""
    own = wear.own_share[:, nodes]
    shared, zones = np.sqrt(1 - own), np.zeros((wear.zone.max() + 1, len(nodes)))
    np.add.at(zones, wear.zone, weights * shared)
    with_zone = (1 - between_zones) * zones + between_zones * zones.sum(axis=0)
    covariance = shared * with_zone[wear.zone] + own * weights / counts[:, None]
    variance = np.maximum((weights * covariance).sum(axis=0), 1e-30)
    return np.clip(covariance / np.sqrt(variance), -1, 1), variance


def _given_harm(elements: Elements, wear: GroupLosses, nodes: Array, correlation: Array) -> Array:
    """The expected losses (web or flange, harm, group, node)."""
    ranks = _HARM[:, None, None] * correlation + _REST[:, None, None, None] * np.sqrt(1 - correlation**2)
    limits = elements.groups.wearable.T[..., None] * (1 - LEFT)
    losses = (
        np.minimum(loss[:, nodes].from_normal(ranks), limit)
        for loss, limit in zip((wear.web, wear.flange), limits, strict=True)
    )
    return np.array([np.tensordot(_REST_WEIGHTS, loss, 1) for loss in losses])


def _along_harm(logs: Array) -> Array:
    """From _HARM to -_LEVELS: parabolas within, and straight on beyond."""
    harm, found = -_LEVELS, np.zeros((len(_LEVELS), logs.shape[1]))
    within = np.clip(harm, _HARM[0], _HARM[-1])
    for first in range(len(_HARM) - 2):
        some = slice(first, first + 3)
        weight = np.interp(within, _HARM[1:-1], np.eye(len(_HARM) - 2)[first])
        found += weight[:, None] * (np.vander(within, 3) @ np.linalg.solve(np.vander(_HARM[some], 3), logs[some]))
    slope = np.minimum(logs[-1] - logs[-2], 0) / (_HARM[-1] - _HARM[-2])
    return np.asarray(np.maximum.accumulate(found + np.maximum(harm - _HARM[-1], 0)[:, None] * slope, axis=0))


def collapse_in_life(
    elements: Elements, wear: GroupLosses, first_yield: float, wanted: Array, between_zones: float, building_cov: float
) -> dict[Sense, Life]:
    """It is solved at the `wanted` ages. Between them it follows the steel that has been lost, not the clock."""
    groups = elements.groups
    counts = np.bincount(groups.of_member, groups.copies)
    lost = np.r_[0.0, np.cumsum(counts @ np.abs(np.diff(wear.mean + wear.std)).sum(axis=0))]
    nodes = wanted[np.unique(lost[wanted], return_index=True)[1]]
    web, flange = wear.mean[:, :, nodes]
    sizes = groups.worn(web, flange)
    thinned = groups.worn(web + wear.std[0][:, nodes] / 1000, flange + wear.std[1][:, nodes] / 1000)
    steel, other_steels = elements.steel(sizes), elements.steel(sizes[:, [0, 0, -1, -1]], np.tile(_STEELS, 2))

    def all_ages(values: Array) -> Array:
        return np.array([np.interp(lost, lost[nodes], each) for each in np.atleast_2d(values)])

    def life(sense: Sense) -> Life:
        peak = peaks(steel, first_yield, sense)
        weights = 1000 * elements.by_group(_levers(steel, peak, sense), sizes, thinned) / peak.moment_knm
        correlation, variance = _correlations(weights, wear, nodes, counts, between_zones)
        given = _given_harm(elements, wear, nodes, correlation)
        cases = groups.worn(*given.transpose(0, 2, 1, 3).reshape(2, len(counts), -1))
        batches = np.array_split(cases, min(math.ceil(cases[..., 0].size / _AT_ONCE), cases.shape[1]), axis=1)
        moments = [peaks(elements.steel(batch), first_yield, sense).moment_knm for batch in batches]
        logs = np.log(np.concatenate(moments)).reshape(len(_HARM), -1)
        # The sum's variance that the one variable does not explain.
        standard = (given[0] - web) / np.maximum(wear.std[0][:, nodes], 1e-9)
        explained = normal_nodes(len(_LEVELS))[1] @ _along_harm(-(weights * standard).sum(axis=1)) ** 2
        rest = all_ages(np.maximum(variance - explained, 0) + building_cov**2 + 1e-12)
        along = all_ages(_along_harm(logs))
        median, levels = along[len(_LEVELS) // 2], _LEVELS[:, None]
        quantiles = median + np.sign(levels) * np.sqrt((along - median) ** 2 + rest * levels**2)
        quantiles = np.minimum(
            quantiles, quantiles[len(_LEVELS) // 2].max() + 1
        )  # where steel is all but gone, the rest is huge
        by_steel = np.log(peaks(other_steels, first_yield * np.tile(_STEELS, 2), sense).moment_knm)
        power = float(np.diff(by_steel)[::2].mean()) / math.log(_STEELS[1] / _STEELS[0])
        return Life(all_ages(peak.moment_knm)[0], Quantiles(quantiles), min(max(power, 0.01), 1.0))

    return {sense: life(sense) for sense in SENSES}
