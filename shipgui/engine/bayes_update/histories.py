"""Histories of wear: what each takes from a zone's steel at each age, under its coatings and their grades."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from scipy.special import expit

from shipgui.engine.bayes_update.specimens import FLANGE, Life
from shipgui.engine.core.arrays import Array
from shipgui.engine.probability.distributions import normal_nodes
from shipgui.engine.wear.loss_distribution import exposed
from shipgui.model.survey.coating import Condition
from shipgui.model.wear import WearModel
from shipgui.model.wear.zones import Zone

RANKS = np.linspace(-5.0, 6.0, 23)
_EXPOSURES = np.linspace(0.0, 15.0, 76) ** 2  # in years, closest where the curves bend most
# A fair coating is taken to have failed up to five years ago, and a poor one longer ago, each give or take some years.
_POOR_AFTER_YEARS, _GRADING_SPREAD_YEARS, _MISGRADED = 5.0, 1.5, 0.01
_PACES: dict[Condition, float] = {"good": 0.5, "fair": 1.0, "poor": 1.25}
# A measured rate already owes much to the coating's state, so the grade moves it less.
_PACES_ONCE_MEASURED: dict[Condition, float] = {"good": 0.9, "fair": 1.0, "poor": 1.15}
_GOOD_FOR_YEARS = 5.0


class Grading(NamedTuple):
    age: float
    condition: Condition


@dataclass(frozen=True, eq=False)
class Histories:
    """Each array has one entry a history."""

    zone: Zone
    scatter: float
    log_weight: Array
    rank: Array  # of the zone among all such zones, as a standard normal value
    coating_years: Array  # under zero for wear with a head start
    new_coating_years: Array  # of recoated and of renewed steel
    factor: Array  # on the rate
    change_age: Array
    change_factor: Array
    own_cov: Array  # of a member's loss about its zone's
    own_rolling: Array  # the share of the tolerance that is a place's own; the rest is common to its batch
    head_start: float  # in years, of wear that began early on a very young ship
    last_gauged: float  # the age, or zero
    gradings: tuple[Grading, ...] = ()  # of the first coating, each of which sets the pace from its age on

    def __getitem__(self, which: Array) -> "Histories":
        arrays: dict[str, Any] = {name: each for name, each in vars(self).items() if isinstance(each, np.ndarray)}
        return replace(self, **{name: each[which] for name, each in arrays.items()})

    def wear(self, life: Life, on: int, ages: Array) -> Array:
        """The mean loss of the zone's members (history, age), in mm, on steel with this life."""
        steady = self._steady(life, on, ages)
        if (self.change_factor == 1).all():
            return steady
        change_age, factor = self.change_age[:, None], self.change_factor[:, None]
        at_change, bare_at_change = self._steady(life, on, change_age), self._exposure(life, change_age)
        since = np.maximum(steady - at_change, 0.0)
        # Where the model levels off, a quickening goes by the mean rate so far, or it would add nothing.
        at_mean_rate = at_change * (self._exposure(life, ages) / np.maximum(bare_at_change, 1e-9) - 1)
        quickened = np.where((factor > 1) & (bare_at_change > 0), np.maximum(since, at_mean_rate), since)
        return np.asarray(steady + (factor - 1) * quickened)

    def _steady(self, life: Life, on: int, ages: Any) -> Array:
        model = self.zone.flange_wear if on == FLANGE and self.zone.flange_wear else self.zone.wear
        table = _mean_losses(model, self.scatter)
        exposure = self._exposure(life, ages)
        row, row_share = _between(self.rank[:, None], RANKS)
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
            for since, pace in self._paces():
                bare_since = np.maximum(under_first - np.maximum(since, coatings[0]), 0.0)
                exposure, last_pace = exposure + (pace - last_pace) * bare_since, pace
        return exposure

    def _paces(self) -> list[tuple[float, Any]]:
        """From each age on, the first coating lets wear run at this share. Readings speak for the years before."""
        is_measured = self.coating_years[:, None] < self.last_gauged
        paces: dict[float, Any] = {}
        for age, condition in self.gradings:
            start, end = (max(each, self.last_gauged) for each in (age, age + _GOOD_FOR_YEARS))
            paces = {since: pace for since, pace in paces.items() if since < start}
            paces[start] = np.where(is_measured, _PACES_ONCE_MEASURED[condition], _PACES[condition])
            if condition == "good":
                paces[end] = 1.0
        return list(paces.items())

    def graded(self, gradings: Sequence[Grading]) -> "Histories":
        """With what the coating's grades mean for the years after them, and after the last reading.

        Where nothing is gauged in service, a grade also says when wear began. Readings say that better, and beside
        them an earlier start would mean a slower rate, so that a worse coating would be better news.
        """
        log_weight, coating = self.log_weight, self.coating_years
        for age, condition in gradings:
            if not self.last_gauged:
                log_weight = log_weight + self._log_chance_of(condition, age)
            elif condition != "good":
                coating = np.minimum(coating, max(age, self.last_gauged))
        return replace(self, log_weight=log_weight, coating_years=coating, gradings=tuple(sorted(gradings)))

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
    ranks = np.sqrt(1 - scatter) * RANKS[:, None] + np.sqrt(scatter) * own[:, None, None]
    return exposed(model, exposures).from_normal(ranks), weights


@lru_cache(maxsize=256)
def _mean_losses(model: WearModel, scatter: float) -> Array:
    """(zone's rank, exposure), in mm. Steel never grows back."""
    losses, weights = _members_at_ranks(model, scatter, _EXPOSURES)
    return np.maximum.accumulate(np.tensordot(weights, losses, 1), axis=1)


def mean_and_cov_at_ranks(model: WearModel, scatter: float, bare_years: float) -> tuple[Array, Array]:
    """Of the members' losses, at each of the zone's ranks."""
    losses, weights = _members_at_ranks(model, scatter, np.array([bare_years]))
    mean = weights @ losses[..., 0]
    return mean, np.sqrt(weights @ (losses[..., 0] - mean) ** 2) / np.maximum(mean, 1e-9)
