"""The distribution of the thickness lost, at each age."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from shipgui.engine.arrays import Array
from shipgui.engine.distributions import Weibull
from shipgui.model.corrosion import Zone
from shipgui.model.wear import WearModel

LEFT = 1e-6  # the share of a thickness that wear never takes, so that no section vanishes


@dataclass(frozen=True, eq=False)
class Loss:
    """In mm, before it is limited to a thickness. The last axis is age."""

    mean: Array
    std: Array

    def __getitem__(self, index: Any) -> "Loss":
        return Loss(self.mean[index], self.std[index])

    @classmethod
    def stacked(cls, losses: list["Loss"]) -> "Loss":
        return cls(np.array([loss.mean for loss in losses]), np.array([loss.std for loss in losses]))

    @cached_property
    def _distribution(self) -> Weibull:
        return Weibull(self.mean, self.std)

    def from_normal(self, u: Any) -> Array:
        return self._distribution.from_normal(u)

    def above(self, limit: Any) -> Array:
        return self._distribution.above(limit)

    def within(self, thickness: Array) -> tuple[Array, Array]:
        """Mean and standard deviation of the loss, given that it stops at the thickness."""
        limit = np.broadcast_to(thickness * (1 - LEFT), self.mean.shape)
        mean, variance = self.mean.copy(), self.std**2
        chance = self.above(limit)
        near = chance > 1e-12
        if near.any():
            tail, t, p = self[near]._distribution, limit[near], chance[near]
            first = tail.moment_above(1, t)
            excess, excess_squared = first - t * p, tail.moment_above(2, t) - 2 * t * first + t * t * p
            variance[near] -= excess_squared + excess**2 + 2 * (t - mean[near]) * excess
            mean[near] -= excess
        return np.clip(mean, 0, limit), np.sqrt(np.clip(variance, 0, np.abs(mean * (limit - mean))))


def loss_of(model: WearModel, zone: Zone, ages: Array) -> Loss:
    return Loss(*model.moments(np.maximum(ages - zone.coating_life_years, 0.0)))


def zone_losses(zone: Zone, ages: Array) -> tuple[Loss, Loss]:
    """The loss of plates and webs, and of flanges."""
    web = loss_of(zone.wear, zone, ages)
    return web, loss_of(zone.flange_wear, zone, ages) if zone.flange_wear else web
