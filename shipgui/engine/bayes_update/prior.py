"""The prior: a grid of the ways in which a zone may wear, and the chance of each.

A history is a timing (when the coating fails, any change of rate, and how the steel was rolled), a rate, and a life of
any new coating. The chances here are assumptions; they matter only until readings outweigh them.
"""

from collections.abc import Collection, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.special import expit, ndtr, softmax

from shipgui.engine.bayes_update.histories import RANKS, Histories, mean_and_cov_at_ranks
from shipgui.engine.bayes_update.specimens import Specimen, gauged_again_at, last_gauged, shows_new_coating
from shipgui.engine.core.arrays import Array
from shipgui.model.wear import WearModel
from shipgui.model.wear.zones import Zone

# The coating's life is logistic about the stated one. A sharper peak there would make some losses better news when
# found just before it than just after.
_COATINGS = np.r_[np.linspace(-10 / 3, 10 / 3, 25), 4.4, 5.6, 8.0]  # in standard deviations
_COATINGS_BEFORE_CHANGE = _COATINGS[[2, 6, 12, 18]]
_LEAST_COATING_COV, _LEAST_COATING_STD_YEARS = 0.3, 1.2
_CHANGES = 0.4  # the chance that the rate changes between the first survey and the last
_CHANGE_FACTORS = {0.15: 0.05, 0.5: 0.15, 1.5: 0.3, 2.25: 0.25, 3.4: 0.15, 5.0: 0.1}  # each with its chance
_MOST_CHANGE_AGES = 4
_SHOWS_CHANGE_YEARS = 2.5  # a change counts in full once readings have had so long to show it
# Of the rolling tolerance, the share that is each plate's own, with its chance. A ship's steel came in batches, or
# plate by plate; if only the first were allowed, the mill's scatter would pass for years of wear.
_OWN_ROLLINGS = {0.3: 0.7, 0.9: 0.3}
NEW_COATINGS = {1.0: 0.8, 0.5: 0.1, 0.0: 0.1}  # shares of the stated life, each with its chance

_RATE_STEP = np.log(1.25)
_LOG_RATES = _RATE_STEP * np.arange(-13, 16)  # of the loss after 15 bare years, over the zone's median
# The model itself may be off for this ship, by a lognormal factor.
_LOG_BIASES = _RATE_STEP * np.arange(-6, 11)
_IS_BIASED, _BIAS_SPREAD = 0.1, 0.6
UNBIASED = int(np.abs(_LOG_BIASES).argmin())
# Or the coating is bad, and the steel wears about twice as fast. Else an early loss could only be the mill's.
_IS_BAD, _BAD_BIAS, _BAD_SPREAD = 0.05, 2.0, 0.8
_BAD_LIFE = 2 / 3  # it is exponential, with this mean in the same standard deviations
_LEAST_CHANCE = 1e-14  # so that no reading is impossible
_LEAST_OWN_COV = 0.1
_EARLIEST_YEARS = 4.0


class Timings(NamedTuple):
    """Each array has one entry a timing. All of a ship's zones have the same ones."""

    chance: Array  # (bias, timing)
    coating: Array  # in standard deviations from the zone's stated life
    change_age: Array
    change_factor: Array
    own_rolling: Array


def timings_of(gauged_at: Collection[float], may_have_slowed: bool = True) -> Timings:
    """A change of rate is looked for between the ages at which the same steel was gauged; nothing else can show one."""
    changes = _CHANGES if len(gauged_at) > 1 else 0.0
    found = [((1 - changes) * chance, coating, 0.0, 1.0) for coating, chance in _coating_chances(_COATINGS)]
    if changes:
        first, last = min(gauged_at), max(gauged_at)
        count = int(np.clip(round((last - first) / _SHOWS_CHANGE_YEARS), 1, _MOST_CHANGE_AGES))
        ages = np.linspace(first, max(last - _SHOWS_CHANGE_YEARS, first), count)
        found += [
            (changes * of_coating * of_factor / len(ages), coating, age, factor if may_have_slowed else max(factor, 1))
            for coating, of_coating in _coating_chances(_COATINGS_BEFORE_CHANGE)
            for age in ages
            for factor, of_factor in _CHANGE_FACTORS.items()
        ]
    of_timing, coating, change_age, change_factor = np.transpose(found)
    of_bias = _IS_BIASED * _bias_chances(1.0, _BIAS_SPREAD) + (1 - _IS_BIASED) * (_LOG_BIASES == 0)
    chance = (1 - _IS_BAD) * np.outer(of_bias, of_timing)
    if_bad = np.outer(_bias_chances(_BAD_BIAS, _BAD_SPREAD), softmax(-_COATINGS / _BAD_LIFE))
    chance[:, : len(_COATINGS)] += _IS_BAD * if_bad
    return Timings(
        chance=np.hstack([share * chance for share in _OWN_ROLLINGS.values()]),
        coating=np.tile(coating, len(_OWN_ROLLINGS)),
        change_age=np.tile(change_age, len(_OWN_ROLLINGS)),
        change_factor=np.tile(change_factor, len(_OWN_ROLLINGS)),
        own_rolling=np.repeat(list(_OWN_ROLLINGS), len(coating)),
    )


def _bias_chances(median: float, spread: float) -> Array:
    return np.asarray(softmax(-(((_LOG_BIASES - np.log(median)) / spread) ** 2) / 2))


def _coating_chances(nodes: Array) -> list[tuple[float, float]]:
    """Each node, with the chance of the lives that are nearest to it."""
    edges = np.r_[-np.inf, (nodes[1:] + nodes[:-1]) / 2, np.inf]
    return list(zip(nodes, np.diff(expit(edges * np.pi / np.sqrt(3))), strict=True))


def histories_of(zone: Zone, scatter: float, timings: Timings, gauged: Sequence[Specimen]) -> Histories:
    """All of the grid (timing, rate, new coating), flattened. A new coating has a place in it only if one was gauged.

    Only the new coating's chance is in the weights: the others depend on the rest of the ship.
    """
    new_coatings = NEW_COATINGS if shows_new_coating(gauged) else {1.0: 1.0}
    timing, rate, new = np.indices((len(timings.coating), len(_LOG_RATES), len(new_coatings))).reshape(3, -1)
    stated = zone.coating_life_years
    std = max(max(zone.coating_cov, _LEAST_COATING_COV) * stated, _LEAST_COATING_STD_YEARS)
    coating_years = np.maximum(stated + std * timings.coating, 0.0)
    shown = np.clip((max(gauged_again_at(gauged), default=0.0) - timings.change_age) / _SHOWS_CHANGE_YEARS, 0.0, 1.0)
    change_factor = np.where(timings.change_age > coating_years, timings.change_factor**shown, 1.0)
    last = last_gauged(gauged)
    # So young a ship cannot show wear apart from the mill. Wear that has begun is given the years that it lacks, or a
    # loss would be put down to the mill the more, the earlier it was found.
    head_start = max(_EARLIEST_YEARS - last, 0.0) if last else 0.0
    coating_years = np.where(coating_years < _EARLIEST_YEARS, coating_years - head_start, coating_years)

    log_rates, own_covs = _log_rates_at_ranks(zone.wear, scatter)
    rank = np.interp(_LOG_RATES, log_rates, RANKS).clip(-3.0, 4.0)
    factor = np.exp(_LOG_RATES - np.interp(rank, RANKS, log_rates))
    # The members' COV narrows at high ranks. A rate so high may as well be a bias, which would not narrow it.
    own_cov = np.interp(rank.clip(max=1.0), RANKS, own_covs).clip(_LEAST_OWN_COV)
    return Histories(
        zone=zone,
        scatter=scatter,
        log_weight=np.log(list(new_coatings.values()))[new],
        rank=rank[rate],
        coating_years=coating_years[timing],
        new_coating_years=stated * np.array(list(new_coatings))[new],
        factor=factor[rate],
        change_age=timings.change_age[timing],
        change_factor=change_factor[timing],
        own_cov=own_cov[rate],
        own_rolling=timings.own_rolling[timing],
        head_start=head_start,
        last_gauged=last,
    )


@lru_cache(maxsize=256)
def _log_rates_at_ranks(model: WearModel, scatter: float) -> tuple[Array, Array]:
    """As `_LOG_RATES` at each of the zone's ranks, rising even where the model has no spread; and the members' COV."""
    mean, cov = mean_and_cov_at_ranks(model, scatter, bare_years=15.0)
    logs = np.log(np.maximum(mean, 1e-9)) + 1e-6 * RANKS
    return logs - np.interp(0.0, RANKS, logs), cov


def rate_chances(zone: Zone, scatter: float, mean_ranks: Array, rank_std: float) -> Array:
    """The chance (mean rank, bias, rate) of each rate of the grid, where the zone's rank is normal about that mean."""
    log_rates, _ = _log_rates_at_ranks(zone.wear, scatter)
    edges = np.r_[-np.inf, _LOG_RATES[1:] - _RATE_STEP / 2, np.inf] - _LOG_BIASES[:, None]
    ranks = np.interp(edges, log_rates, RANKS, left=-np.inf, right=np.inf)
    return np.asarray(np.diff(ndtr((ranks - mean_ranks[:, None, None]) / rank_std)) + _LEAST_CHANCE)
