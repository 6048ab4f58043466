"""The distribution of the thickness lost, at each age."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from scipy.special import log_ndtr, ndtri, ndtri_exp

from shipgui.engine.core.arrays import Array
from shipgui.engine.probability.distributions import FAMILIES, FAR, TINY, Distribution, Lognormal, Normal, Weibull
from shipgui.model.wear import WearModel
from shipgui.model.wear.zones import Zone

LEFT = 1e-6  # the share of a thickness that wear never takes, so that no section vanishes
SHAPES = ("weibull", "lognormal", "normal")
_KINDS: tuple[type[Weibull | Lognormal | Normal], ...] = (Weibull, Lognormal, Normal)
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(48)


class Loss(Distribution):
    """In mm, before it is limited to a thickness. The last axis is age.

    It is zero while the coating holds. Given that wear has `started`, it has the shape with the right mean and spread.
    """

    def __init__(self, mean: Any, std: Any, shape: Any = 0, started: Any = 1.0) -> None:
        mean, std, self.shape, self.started = np.broadcast_arrays(mean, std, shape, started)
        super().__init__(mean, std)

    def __getitem__(self, index: Any) -> "Loss":
        return Loss(self.mean[index], self.std[index], self.shape[index], self.started[index])

    @classmethod
    def stacked(cls, losses: Sequence["Loss"]) -> "Loss":
        return cls(
            *(np.array([getattr(loss, name) for loss in losses]) for name in ("mean", "std", "shape", "started"))
        )

    @cached_property
    def _given_wear(self) -> dict[int, Weibull | Lognormal | Normal]:
        started = np.maximum(self.started, 1e-12)
        mean = self.mean / started
        variance = self.std**2 / started - mean**2 * (1 - started)
        return {
            n: kind(mean, np.sqrt(np.maximum(variance, 0))) for n, kind in enumerate(_KINDS) if (self.shape == n).any()
        }

    def _each(self, ask: Callable[[Weibull | Lognormal | Normal], Array]) -> Array:
        answers = [(self.shape == number, ask(each)) for number, each in self._given_wear.items()]
        return answers[0][1] if len(answers) == 1 else np.select(*zip(*answers, strict=True))

    def from_normal(self, u: Any) -> Array:
        if (self.started < 1).any():
            u = np.maximum(-ndtri_exp(np.minimum(log_ndtr(-u) - np.log(np.maximum(self.started, TINY)), 0.0)), -FAR)
            return np.where(u > -FAR, np.maximum(self._each(lambda each: each.from_normal(u)), 0.0), 0.0)
        return np.asarray(np.maximum(self._each(lambda each: each.from_normal(u)), 0.0))

    def above(self, x: Any) -> Array:
        return np.asarray(self.started * self._each(lambda each: each.above(x)) * (self.mean > 0))

    def to_normal(self, x: Any) -> Array:
        return np.asarray(np.clip(-ndtri(self.above(x)), -FAR, FAR))

    def within(self, thickness: Array) -> tuple[Array, Array]:
        """Mean and standard deviation of the loss, given that it stops at the thickness."""
        limit = np.broadcast_to(thickness * (1 - LEFT), self.mean.shape)
        mean, variance = self.mean.copy(), self.std**2
        chance = self.above(limit)
        near = chance > 1e-12
        if near.any():
            tail, t, p = self[near], limit[near], chance[near]
            first, second = (tail._moment_above(order, t) for order in (1, 2))
            excess, excess_squared = first - t * p, second - 2 * t * first + t * t * p
            variance[near] -= excess_squared + excess**2 + 2 * (t - mean[near]) * excess
            mean[near] -= excess
        return np.clip(mean, 0, limit), np.sqrt(np.clip(variance, 0, np.abs(mean * (limit - mean))))

    def _moment_above(self, order: int, limit: Array) -> Array:
        return np.asarray(self.started * self._each(lambda each: each.moment_above(order, limit)))


def coating_life(zone: Zone) -> Distribution:
    """A value under zero counts as zero."""
    mean, std = zone.coating_life_years, zone.coating_life_years * zone.coating_cov
    return (FAMILIES[zone.coating_distribution] if std else Normal)(mean, std)


def exposed(model: WearModel, exposure: Array) -> Loss:
    """After so many years without a coating; before the coating fails, the exposure is negative."""
    mean, std = model.moments(np.maximum(exposure, 0.0))
    return Loss(mean * (exposure > 0), std * (exposure > 0), SHAPES.index(model.shape))


def loss_of(model: WearModel, zone: Zone, ages: Array) -> Loss:
    life = coating_life(zone)
    if not life.std:
        return exposed(model, ages - zone.coating_life_years)
    # Over the coating lives shorter than the age, by their probability.
    started = life.below(ages) * (ages > 0)
    lives = np.maximum(life.from_normal(np.maximum(ndtri(started * (_NODES[:, None] + 1) / 2), -FAR)), 0.0)
    given = exposed(model, ages - lives)
    mean, square = (started * (_WEIGHTS / 2 @ moment) for moment in (given.mean, given.mean**2 + given.std**2))
    shape = "weibull" if model.shape == "normal" else model.shape  # the mixture is too wide to be normal
    return Loss(mean, np.sqrt(np.maximum(square - mean**2, 0.0)), SHAPES.index(shape), started)


def zone_losses(zone: Zone, ages: Array) -> tuple[Loss, Loss]:
    """The loss of plates and webs, and of flanges."""
    web = loss_of(zone.wear, zone, ages)
    return web, loss_of(zone.flange_wear, zone, ages) if zone.flange_wear else web
