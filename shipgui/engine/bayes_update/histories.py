"""The prior: a fixed, weighted sample of the ways in which a zone may wear over the ship's life.

Most of its weight is on the zone as it is stated. The rest allows for a coating that lasts more or less long, and for a
rate that changes. Those shares are assumptions; they matter only until readings outweigh them.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, Literal, NamedTuple

import numpy as np
from scipy.special import expit, ndtri

from shipgui.engine.bayes_update.specimens import FLANGE, Life
from shipgui.engine.core.arrays import Array
from shipgui.engine.probability.distributions import normal_nodes
from shipgui.engine.wear.loss_distribution import coating_life, exposed
from shipgui.model.survey.coating import Condition
from shipgui.model.wear import WearModel
from shipgui.model.wear.zones import Zone

COUNT = 2048


class _Kind(NamedTuple):
    """A kind of history. The rate is the zone's times a lognormal factor, from the start or from when it changes."""

    chance: float
    drawn: float  # its share of the sample
    coating: Literal["stated", "any", "none"]  # any: up to twice the stated life, or more; none: under two years
    median_factor: float = 1.0
    log_spread: float = 0.0


_KINDS = (
    _Kind(0.55, 0.3, "stated"),
    _Kind(0.02, 0.1, "stated", log_spread=0.6),
    _Kind(0.38, 0.45, "any"),
    _Kind(0.05, 0.15, "none", median_factor=2.0, log_spread=0.8),
)
# Between two surveys the rate may change as well, by a lognormal factor. With fewer, nothing could show it.
_CHANGES, _CHANGE_MEDIAN, _CHANGE_SPREAD = 0.4, 1.5, 1.0
_SCATTER_SPREAD = 0.4  # of the logarithm of a factor on the members' scatter
_LEAST_OWN_COV = 0.1
_RANKS = np.linspace(-5.0, 6.0, 23)
_EXPOSURES = np.linspace(0.0, 15.0, 76) ** 2  # in years, closest where the curves bend most
# A fair coating is taken to have failed up to five years ago, and a poor one longer ago, each give or take some years.
_POOR_AFTER_YEARS, _GRADING_SPREAD_YEARS, _MISGRADED = 5.0, 1.5, 0.01
_PACES: dict[Condition, float] = {"good": 0.5, "fair": 1.0, "poor": 1.25}
_GOOD_FOR_YEARS = 5.0
_NEW_COATING_FAILS = 0.2  # the chance that a new coating fails at some time before its stated life


class Grading(NamedTuple):
    age: float
    condition: Condition


def lattice(count: int, dimensions: int) -> Array:
    """Points (dimension, point) spread evenly over the unit cube: the first by strata, the rest by Roberts's rule."""
    ratio = 2.0
    for _ in range(40):
        ratio = (1 + ratio) ** (1 / dimensions)
    numbers = np.arange(count)
    steps = ratio ** -np.arange(1.0, dimensions)
    return np.vstack([(numbers + 0.5) / count, (0.5 + steps[:, None] * (numbers + 1)) % 1]).clip(1e-4, 1 - 1e-4)


@dataclass(frozen=True, eq=False)
class Histories:
    """Each array has one entry a history."""

    zone: Zone
    scatter: float
    log_weight: Array
    rank: Array  # of the zone among all such zones, as a standard normal value
    coating_years: Array
    new_coating_years: Array  # of recoated and of renewed steel
    factor: Array  # on the rate
    change_age: Array
    change_factor: Array
    own_cov: Array  # of a member's loss about its zone's
    paces: tuple[tuple[float, float], ...] = ()  # from each age on, the first coating lets wear run at this share

    def __getitem__(self, which: Array) -> "Histories":
        arrays: dict[str, Any] = {name: each for name, each in vars(self).items() if isinstance(each, np.ndarray)}
        return replace(self, **{name: each[which] for name, each in arrays.items()})

    def wear(self, life: Life, on: int, ages: Array) -> Array:
        """The mean loss of the zone's members (history, age), in mm, on steel with this life."""
        steady = self._steady(life, on, ages)
        before_change = np.minimum(steady, self._steady(life, on, self.change_age[:, None]))
        return np.asarray(before_change + self.change_factor[:, None] * (steady - before_change))

    def _steady(self, life: Life, on: int, ages: Any) -> Array:
        model = self.zone.flange_wear if on == FLANGE and self.zone.flange_wear else self.zone.wear
        table = _mean_losses(model, self.scatter)
        exposure = self._exposure(life, ages)
        row, row_share = _between(self.rank[:, None], _RANKS)
        column, column_share = _between(exposure, _EXPOSURES)
        corner = row * len(_EXPOSURES) + column  # in the flattened table, which is quicker to look up
        next_rank = corner + len(_EXPOSURES)
        early = table.take(corner) * (1 - row_share) + table.take(next_rank) * row_share
        late = table.take(corner + 1) * (1 - row_share) + table.take(next_rank + 1) * row_share
        return np.asarray(self.factor[:, None] * (early + column_share * (late - early)))

    def _exposure(self, life: Life, ages: Any) -> Array:
        coatings = self.coating_years[:, None], self.new_coating_years[:, None]
        exposure, last_pace = life.exposure(ages, *coatings), 1.0
        if life.fitted is None:
            under_first = np.minimum(ages, min(life.recoated, default=np.inf))
            for since, pace in self.paces:
                bare_since = np.maximum(under_first - np.maximum(since, coatings[0]), 0.0)
                exposure, last_pace = exposure + (pace - last_pace) * bare_since, pace
        return exposure

    def graded(self, gradings: Sequence[Grading], is_gauged: bool) -> "Histories":
        """With what the coating's grades mean for the years after them.

        Where nothing is gauged, a grade also says when wear began. Readings say that better, and beside them an
        earlier start would mean a slower rate, so that a worse coating would be better news.
        """
        log_weight, coating = self.log_weight, self.coating_years
        paces: dict[float, float] = {}
        for age, condition in sorted(gradings):
            if not is_gauged:
                log_weight = log_weight + self._log_chance_of(condition, age)
            elif condition != "good":
                coating = np.minimum(coating, age)
            paces = {since: pace for since, pace in paces.items() if since < age} | {age: _PACES[condition]}
            if condition == "good":
                paces[age + _GOOD_FOR_YEARS] = 1.0
        return replace(self, log_weight=log_weight, coating_years=coating, paces=tuple(paces.items()))

    def _log_chance_of(self, condition: Condition, age: float) -> Array:
        """Of the first coating being so graded at this age."""
        bare_years = age - self.coating_years
        has_failed = expit(bare_years / _GRADING_SPREAD_YEARS)
        is_poor = expit((bare_years - _POOR_AFTER_YEARS) / _GRADING_SPREAD_YEARS)
        chance = {"good": 1 - has_failed, "fair": has_failed - is_poor, "poor": is_poor}[condition]
        return np.asarray(np.log(chance + _MISGRADED))


def _between(values: Array, grid: Array) -> tuple[Array, Array]:
    """The place in the grid below each value, and the share of the way to the next."""
    place = np.interp(values, grid, np.arange(len(grid)))
    below = np.minimum(place.astype(int), len(grid) - 2)
    return below, place - below


def _members_at_ranks(model: WearModel, scatter: float, exposures: Array) -> tuple[Array, Array]:
    """Losses (own rank, zone's rank, exposure), and the weights of the own ranks."""
    own, weights = normal_nodes(7, 3.0)
    ranks = np.sqrt(1 - scatter) * _RANKS[:, None] + np.sqrt(scatter) * own[:, None, None]
    return exposed(model, exposures).from_normal(ranks), weights


@lru_cache(maxsize=256)
def _mean_losses(model: WearModel, scatter: float) -> Array:
    """(zone's rank, exposure), in mm. Steel never grows back."""
    losses, weights = _members_at_ranks(model, scatter, _EXPOSURES)
    return np.maximum.accumulate(np.tensordot(weights, losses, 1), axis=1)


def _own_covs(model: WearModel, scatter: float) -> Array:
    """At each of the zone's ranks, after 15 bare years."""
    losses, weights = _members_at_ranks(model, scatter, np.array([15.0]))
    mean = weights @ losses[..., 0]
    return np.asarray(np.sqrt(weights @ (losses[..., 0] - mean) ** 2) / np.maximum(mean, 1e-9))


def histories_of(zone: Zone, scatter: float, gauged_at: Collection[float]) -> Histories:
    """Rare histories are drawn more often than they occur, and weighted down, so that readings can still find them.

    `gauged_at` are the ages of the surveys between which a change of rate would show.
    """
    for_rank, for_kind, for_coating, for_factor, for_change, for_age, for_scatter, for_new = lattice(COUNT, 8)
    rank = 0.3 + 1.4 * ndtri(for_rank)
    log_weight = (ndtri(for_rank) ** 2 - rank**2) / 2

    kind = np.searchsorted(np.cumsum([each.drawn for each in _KINDS]), for_kind)
    log_weight += np.log([each.chance / each.drawn for each in _KINDS])[kind]
    twice = max(2 * zone.coating_life_years, 4.0)
    coatings = {
        "stated": np.maximum(coating_life(zone).from_normal(ndtri(for_coating)), 0.0),
        "any": np.interp(for_coating, (0, 0.85, 1), (0, twice, twice + 15)),
        "none": 2 * for_coating,
    }
    factors = [each.median_factor * np.exp(each.log_spread * ndtri(for_factor)) for each in _KINDS]

    coating_years = np.choose(kind, [coatings[each.coating] for each in _KINDS])

    change_age, change_factor = np.zeros(COUNT), np.ones(COUNT)
    if len(gauged_at) > 1:
        change_age = np.interp(for_age, (0, 1), (min(gauged_at) - 1, max(gauged_at) - 2))
        changed = _CHANGE_MEDIAN * np.exp(_CHANGE_SPREAD * ndtri(np.minimum(for_change / _CHANGES, 1 - 1e-4)))
        change_factor = np.where((for_change < _CHANGES) & (change_age > coating_years), changed, 1.0)

    own_cov = np.maximum(np.interp(rank, _RANKS, _own_covs(zone.wear, scatter)), _LEAST_OWN_COV)
    return Histories(
        zone=zone,
        scatter=scatter,
        log_weight=log_weight,
        rank=rank,
        coating_years=coating_years,
        new_coating_years=zone.coating_life_years * np.minimum(for_new / _NEW_COATING_FAILS, 1.0),
        factor=np.choose(kind, factors),
        change_age=change_age,
        change_factor=change_factor,
        own_cov=own_cov * np.exp(_SCATTER_SPREAD * ndtri(for_scatter)),
    )
