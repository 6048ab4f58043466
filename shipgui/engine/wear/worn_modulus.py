"""The modulus of a ship that is known by its modulus alone."""

from typing import Any

import numpy as np

from shipgui.engine.core.arrays import Array
from shipgui.engine.probability.distributions import FAR, Distribution
from shipgui.engine.wear.loss_distribution import LEFT, Loss, loss_of
from shipgui.model.hull.modulus_only import Girder, ZoneLoss
from shipgui.model.wear.zones import Corrosion


class Reduced(Distribution):
    """A value when new, less a share that is lost (Guo 2010, eq. 2-50). `whole` is the loss that takes all of it."""

    def __init__(self, new: float, loss: Loss, whole: float) -> None:
        self.new, self.loss, self.whole = new, loss, whole
        mean, std = loss.within(np.array(whole))
        super().__init__(new * (1 - mean / whole), new * std / whole)

    def __getitem__(self, index: Any) -> "Reduced":
        return Reduced(self.new, self.loss[index], self.whole)

    def times(self, factor: float) -> "Reduced":
        return Reduced(self.new * factor, self.loss, self.whole)

    def from_normal(self, u: Any) -> Array:
        return np.asarray(self.new * np.maximum(1 - self.loss.from_normal(-u) / self.whole, LEFT))

    def to_normal(self, x: Any) -> Array:
        return np.where(x > self.new, FAR, -self.loss.to_normal(self.whole * (1 - x / self.new)))


def girder_modulus(girder: Girder, corrosion: Corrosion, ages: Array) -> Reduced:
    if isinstance(girder.loss, ZoneLoss):
        zone = corrosion.zone(girder.loss.zone)
        return Reduced(girder.modulus_m3, loss_of(zone.wear, zone, ages), girder.loss.thickness_mm)
    return fleet_modulus(girder.modulus_m3, ages)


def fleet_modulus(new: float, ages: Array) -> Reduced:
    """Guo's eq. 2-51, whose standard deviation is negative until 6.55 years."""
    years = np.maximum(ages - 6.5, 0.0)
    mean = 0.0062 * years ** (2 / 3)
    return Reduced(new, Loss(mean, np.maximum(0.008 * years**0.75 - mean, 0.0)), 1.0)
