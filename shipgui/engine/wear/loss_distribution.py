"""The distribution of the thickness lost, at each age."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from scipy.special import log_ndtr, ndtri, ndtri_exp

from shipgui.engine.core.arrays import Array
from shipgui.engine.probability.distributions import (
    FAMILIES,
    FAR,
    TINY,
    Distribution,
    Lognormal,
    MeanAndStd,
    Normal,
    Weibull,
)
from shipgui.model.wear import WearModel
from shipgui.model.wear.zones import Zone

LEFT = 1e-6  # the share of a thickness that wear never takes, so that no section vanishes
SHAPES = ("weibull", "lognormal", "normal")
_KINDS: tuple[type[Weibull | Lognormal | Normal], ...] = (Weibull, Lognormal, Normal)
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(48)

AddedYears = Callable[[Any], Array]  # given the coating's life, the years (..., age) to add to the exposure


class Loss(Distribution):
    """In mm, before it is limited to a thickness. The last axis is age.

    It is zero while the coating holds. Given that wear has `started`, it has the shape with the right mean and spread.
    A loss that was learnt from readings is against the drawing, so its `floor` is under zero for steel rolled thick.
    """

    def __init__(self, mean: Any, std: Any, shape: Any = 0, started: Any = 1.0, floor: Any = 0.0) -> None:
        """`shape` is a place in SHAPES, and `started` the probability that the coating has failed."""
        fields = [np.asarray(each) for each in (mean, std, shape, started, floor)]
        if len({each.shape for each in fields}) > 1:  # a part of another loss needs none, and there are thousands
            fields = list(np.broadcast_arrays(*fields))
        mean, std, self.shape, self.started, self.floor = fields
        super().__init__(mean, std)

    def __getitem__(self, index: Any) -> "Loss":
        return Loss(self.mean[index], self.std[index], self.shape[index], self.started[index], self.floor[index])

    def taken(self, flat: Array) -> "Loss":
        """The entries at these places in the flattened arrays, which is far quicker than an index for each axis."""
        return Loss(*(each.take(flat) for each in (self.mean, self.std, self.shape, self.started, self.floor)))

    @classmethod
    def skewed(cls, mean: Array, std: Array, third: Array) -> "Loss":
        """The shifted lognormal loss with these three moments. It leans towards more loss, if only a little."""
        spread = np.maximum(std, 1e-9)
        skewness = np.clip(third / (spread * spread * spread), 0.1, 2.5)
        cov = 2 * np.sinh(np.arcsinh(skewness / 2) / 3)  # solves cov³ + 3 cov = skewness
        return cls(mean, std, SHAPES.index("lognormal"), floor=mean - std / cov)

    @classmethod
    def stacked(cls, losses: Sequence["Loss"]) -> "Loss":
        """Several losses as one, along a new first axis."""
        return cls(
            mean=np.array([loss.mean for loss in losses]),
            std=np.array([loss.std for loss in losses]),
            shape=np.array([loss.shape for loss in losses]),
            started=np.array([loss.started for loss in losses]),
            floor=np.array([loss.floor for loss in losses]),
        )

    @classmethod
    def joined(cls, losses: Sequence["Loss"]) -> "Loss":
        """Several losses as one, end to end along their first axis."""
        fields = ((loss.mean, loss.std, loss.shape, loss.started, loss.floor) for loss in losses)
        return cls(*(np.concatenate(each) for each in zip(*fields, strict=True)))

    def differs_from(self, other: "Loss") -> Array:
        """For each entry of the axes before age, whether it does at any age."""
        differs = (self.mean != other.mean) | (self.std != other.std) | (self.floor != other.floor)
        return np.asarray((differs | (self.shape != other.shape) | (self.started != other.started)).any(axis=-1))

    @cached_property
    def _given_wear(self) -> dict[int, Weibull | Lognormal | Normal]:
        """The loss given that wear has started, under each shape that is in use."""
        started = np.maximum(self.started, 1e-12)
        mean = (self.mean - self.floor) / started
        variance = self.std**2 / started - mean**2 * (1 - started)
        std = np.sqrt(np.maximum(variance, 0))
        return {number: kind(mean, std) for number, kind in enumerate(_KINDS) if (self.shape == number).any()}

    def _by_shape(self, ask: Callable[[Weibull | Lognormal | Normal], Array]) -> Array:
        """Asks the loss given wear, and keeps for each entry the answer of its own shape."""
        answers = [ask(each) for each in self._given_wear.values()]
        if len(answers) == 1:
            return answers[0]
        return np.select([self.shape == number for number in self._given_wear], answers)

    def from_normal(self, u: Any) -> Array:
        if not (self.started < 1).any():
            return np.asarray(self.floor + np.maximum(self._by_shape(lambda each: each.from_normal(u)), 0.0))
        log_above_given_wear = np.minimum(log_ndtr(-u) - np.log(np.maximum(self.started, TINY)), 0.0)
        u_given_wear = np.maximum(-ndtri_exp(log_above_given_wear), -FAR)
        loss = np.maximum(self._by_shape(lambda each: each.from_normal(u_given_wear)), 0.0)
        return np.asarray(
            self.floor + np.where(u_given_wear > -FAR, loss, 0.0)
        )  # in the lowest ranks the coating still holds

    def above(self, x: Any) -> Array:
        chance = self.started * self._by_shape(lambda each: each.above(x - self.floor))
        return np.asarray(np.where(self.mean > self.floor, chance, (self.floor > x) & (self.floor > 0)))

    def to_normal(self, x: Any) -> Array:
        return np.asarray(np.clip(-ndtri(self.above(x)), -FAR, FAR))

    def within(self, thickness: Array) -> MeanAndStd:
        """Mean and standard deviation of the loss in mm, given that it stops at the thickness.

        For a loss x and a limit t, what is lost is x - e, with the excess e = max(x - t, 0).
        """
        chance = self.above(thickness * (1 - LEFT))
        # From here on, all is measured from the floor.
        limit = np.maximum(thickness * (1 - LEFT) - self.floor, 0.0)
        mean = self.mean - self.floor
        variance = self.std**2
        near = chance > 1e-12  # elsewhere the limit changes nothing
        if near.any():
            loss = self[near]
            t = limit[near]
            p = chance[near]
            first, second = loss._moment_above(1, t), loss._moment_above(2, t)
            excess = first - t * p  # E[e]
            excess_squared = second - 2 * t * first + t * t * p  # E[e²]
            variance[near] -= excess_squared + excess**2 + 2 * (t - mean[near]) * excess
            mean[near] -= excess
        most_variance = np.abs(mean * (limit - mean))  # of anything between zero and the limit
        mean = np.minimum(self.floor + np.clip(mean, 0, limit), thickness * (1 - LEFT))
        return MeanAndStd(mean=mean, std=np.sqrt(np.clip(variance, 0, most_variance)))

    def _moment_above(self, order: int, limit: Array) -> Array:
        """The expectation of x or of x², counting only losses above the limit."""
        return np.asarray(self.started * self._by_shape(lambda each: each.moment_above(order, limit)))


class ZoneLosses(NamedTuple):
    """A zone's two losses, which are one unless its flanges have a wear model of their own."""

    web: Loss  # and plates
    flange: Loss


def coating_life(zone: Zone) -> Distribution:
    """The age at which the coating fails, in years. A value under zero counts as zero."""
    mean = zone.coating_life_years
    std = mean * zone.coating_cov
    if not std:
        return Normal(mean, std)
    return FAMILIES[zone.coating_distribution](mean, std)


def exposed(model: WearModel, exposure: Array) -> Loss:
    """After so many years without a coating; before the coating fails, the exposure is negative."""
    mean, std = model.moments(np.maximum(exposure, 0.0))
    is_bare = exposure > 0
    return Loss(mean=np.where(is_bare, mean, 0.0), std=np.where(is_bare, std, 0.0), shape=SHAPES.index(model.shape))


def loss_of(model: WearModel, zone: Zone, ages: Array, added: AddedYears | None = None) -> Loss:
    """The loss (age) under a wear model that starts when the zone's coating fails."""

    def exposure(lives: Any) -> Array:
        return np.asarray(np.maximum(ages - lives, 0.0) + added(lives) if added else ages - lives)

    life = coating_life(zone)
    if not life.std:
        return exposed(model, exposure(zone.coating_life_years))
    # Gauss's rule over the coating lives shorter than the age, by their probability.
    started = np.where(ages > 0, life.below(ages), 0.0)
    ranks = started * (_NODES[:, None] + 1) / 2  # (node, age)
    lives = np.maximum(life.from_normal(np.maximum(ndtri(ranks), -FAR)), 0.0)
    given_life = exposed(model, exposure(lives))
    weights = _WEIGHTS / 2
    mean = started * (weights @ given_life.mean)
    mean_square = started * (weights @ (given_life.mean**2 + given_life.std**2))
    if added:  # under the longer lives, steel wears for the added years alone
        years = exposure(np.inf)
        given_longer = exposed(model, years)
        mean = mean + (1 - started) * given_longer.mean
        mean_square = mean_square + (1 - started) * (given_longer.mean**2 + given_longer.std**2)
        started = np.where(years > 0, 1.0, started)
    std = np.sqrt(np.maximum(mean_square - mean**2, 0.0))
    shape = "weibull" if model.shape == "normal" else model.shape  # the mixture is too wide to be normal
    return Loss(mean=mean, std=std, shape=SHAPES.index(shape), started=started)


def zone_losses(zone: Zone, ages: Array, added: AddedYears | None = None) -> ZoneLosses:
    """The loss (age) of plates and webs, and of flanges."""
    web = loss_of(zone.wear, zone, ages, added)
    flange = loss_of(zone.flange_wear, zone, ages, added) if zone.flange_wear else web
    return ZoneLosses(web=web, flange=flange)
