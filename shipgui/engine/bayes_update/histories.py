"""Histories of wear: what each takes from a zone's steel at each age, under its coatings and their grades."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np

from shipgui.engine.bayes_update.grades import Grading, added_years, failed_by
from shipgui.engine.bayes_update.specimens import FLANGE, Life
from shipgui.engine.core.arrays import Array
from shipgui.engine.probability.distributions import normal_nodes
from shipgui.engine.wear.loss_distribution import exposed
from shipgui.model.wear import WearModel
from shipgui.model.wear.zones import Zone

RANKS = np.linspace(-5.0, 6.0, 23)
_EXPOSURES = np.linspace(0.0, 15.0, 76) ** 2  # in years, closest where the curves bend most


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
    gradings: tuple[Grading, ...] = ()  # of the first coating; they bear only on the years after `last_gauged`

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
        coating_years = self.coating_years[:, None]
        exposure = life.exposure(ages, coating_years, self.new_coating_years[:, None])
        if self.gradings and life.fitted is None:
            exposure = exposure + added_years(self.gradings, life, ages, coating_years, self.last_gauged)
        return exposure

    def has_failed(self, ages: Array) -> Array:
        """Whether the first coating has (history, age)."""
        failed_at = self.coating_years.clip(0.0, failed_by(self.gradings, self.last_gauged))
        return np.asarray(failed_at[:, None] < ages)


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
