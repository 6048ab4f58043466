"""Bayes' rule for the ship: what its zones have in common, and what each therefore learns from the others.

A ship's zones were painted in one yard and sail in one trade. So most gauged zones follow one timing and one bias of
their models, which together they show far better than each alone. Their ranks are tied only by the zones' correlation.
A state of the ship is (its rank, bias, timing).
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.special import softmax

from shipgui.engine.bayes_update.prior import UNBIASED, Timings, rate_chances
from shipgui.engine.bayes_update.specimens import WEB, Life
from shipgui.engine.bayes_update.zone_update import Evidence
from shipgui.engine.core.arrays import Array
from shipgui.engine.probability.distributions import MeanAndStd

_FOLLOWS = 0.85  # the chance that a gauged zone has the ship's timing and bias, and not its own
_SHOWS_BIAS_YEARS = 3.0  # bare at the last survey; before that, a doubt that no reading can test is not added
_SHIP_RANKS = np.linspace(-5.0, 5.0, 41)
_MOST_CORRELATION = 0.95


class ShipUpdate(NamedTuple):
    evidence: list[Evidence]  # of each zone, with its histories' final weights
    by_ship_mm: list[Array]  # of each zone (age): the std of its loss that is due to the state of the ship
    other_rank: MeanAndStd  # of a zone that has no evidence of its own


class _Zone:
    """Joins a zone's histories (timing, rate) to the states of the ship."""

    def __init__(self, evidence: Evidence, timings: Timings, mean_ranks: Array, rank_std: float) -> None:
        self.evidence = evidence
        histories, last_gauged = evidence.histories, evidence.histories.last_gauged
        self._rates = rate_chances(histories.zone, histories.scatter, mean_ranks, rank_std)
        self._grid = len(timings.coating), self._rates.shape[-1], -1
        self._own_chances = timings.chance
        self._follows = _FOLLOWS if last_gauged else 0.0
        bare_years = last_gauged - histories.coating_years.reshape(self._grid)[:, 0, 0]
        self._shows_bias = np.clip(bare_years / _SHOWS_BIAS_YEARS, 0.0, 1.0)
        self._likelihood = np.exp(evidence.log_weight).reshape(self._grid)
        self.likelihood = self._in_states(self._likelihood.sum(axis=2))

    def _in_states(self, of_histories: Array) -> Array:
        """The expectation (..., ship's rank, bias, timing) of something (..., timing, rate), before the readings."""
        found = self._rates @ np.swapaxes(of_histories, -1, -2)[..., None, :, :]
        found = self._shows_bias * found + (1 - self._shows_bias) * found[..., [UNBIASED], :]
        on_its_own = (found * self._own_chances).sum(axis=(-2, -1), keepdims=True)
        return np.asarray(self._follows * found + (1 - self._follows) * on_its_own)

    def weighed(self, of_states: Array) -> Evidence:
        """Given the chances of the ship's states after all zones' readings."""
        by_others = of_states / self.likelihood
        on_its_own = by_others.sum(axis=(1, 2), keepdims=True) * self._own_chances
        taken = self._follows * by_others + (1 - self._follows) * on_its_own
        shown = taken * self._shows_bias
        shown[:, UNBIASED] += taken.sum(axis=1) * (1 - self._shows_bias)
        chances = np.tensordot(shown, self._rates, axes=((0, 1), (0, 1)))
        log_weight = (self.evidence.log_weight.reshape(self._grid) + np.log(chances + 1e-300)[..., None]).ravel()
        return replace(self.evidence, log_weight=log_weight - log_weight.max())

    def by_ship_mm(self, of_states: Array, ages: Array) -> Array:
        """Of the wear since the last survey, for what the readings found then is the zone's own matter."""
        wear = self.evidence.histories.wear(Life(), WEB, np.r_[self.evidence.histories.last_gauged, ages])
        since = (wear[:, 1:] - wear[:, :1]).T.reshape(len(ages), *self._likelihood.shape)
        expected = self._in_states((since * self._likelihood).sum(axis=3)) / self.likelihood
        mean, mean_square = (np.tensordot(each, of_states, 3) for each in (expected, expected**2))
        return np.asarray(np.sqrt(np.maximum(mean_square - mean**2, 0.0)))


def update_ship(evidence: Sequence[Evidence], timings: Timings, correlation: float, ages: Array) -> ShipUpdate:
    shared = min(correlation, _MOST_CORRELATION)
    ship_ranks = _SHIP_RANKS if shared else np.zeros(1)
    zones = [_Zone(each, timings, np.sqrt(shared) * ship_ranks, np.sqrt(1 - shared)) for each in evidence]
    log_prior = np.log(timings.chance) - ship_ranks[:, None, None] ** 2 / 2
    of_states = softmax(log_prior + sum(np.log(zone.likelihood) for zone in zones))
    of_ranks = of_states.sum(axis=(1, 2))
    mean = of_ranks @ ship_ranks
    variance = of_ranks @ (ship_ranks - mean) ** 2
    return ShipUpdate(
        evidence=[zone.weighed(of_states) for zone in zones],
        by_ship_mm=[zone.by_ship_mm(of_states, ages) for zone in zones],
        other_rank=MeanAndStd(np.sqrt(shared) * mean, np.sqrt(shared * variance + 1 - shared)),
    )
