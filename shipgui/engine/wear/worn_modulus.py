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
        self.new = new
        self.loss = loss
        self.whole = whole
        lost = loss.within(np.array(whole))
        super().__init__(mean=new * (1 - lost.mean / whole), std=new * lost.std / whole)

    def __getitem__(self, index: Any) -> "Reduced":
        return Reduced(self.new, self.loss[index], self.whole)

    def times(self, factor: float) -> "Reduced":
        """The same share lost, of a value that is so many times as large."""
        return Reduced(self.new * factor, self.loss, self.whole)

    def from_normal(self, u: Any) -> Array:
        share_lost = self.loss.from_normal(-u) / self.whole  # a high value is a low loss
        return np.asarray(self.new * np.maximum(1 - share_lost, LEFT))

    def to_normal(self, x: Any) -> Array:
        loss_leaving_x = self.whole * (1 - x / self.new)
        return np.where(x > self.new, FAR, -self.loss.to_normal(loss_leaving_x))


def girder_modulus(girder: Girder, corrosion: Corrosion, ages: Array) -> Reduced:
    """Z at deck (age) in m³. It falls as a plate of the given zone thins, or else as the measured fleet's did."""
    if isinstance(girder.loss, ZoneLoss):
        zone = corrosion.zone(girder.loss.zone)
        return Reduced(new=girder.modulus_m3, loss=loss_of(zone.wear, zone, ages), whole=girder.loss.thickness_mm)
    return fleet_modulus(girder.modulus_m3, ages)


def fleet_modulus(new: float, ages: Array) -> Reduced:
    """Z (age) as measured on tankers (Guo 2010, eq. 2-51), whose standard deviation is negative until 6.55 years."""
    years = np.maximum(ages - 6.5, 0.0)
    mean = 0.0062 * years ** (2 / 3)
    std = np.maximum(0.008 * years**0.75 - mean, 0.0)
    return Reduced(new=new, loss=Loss(mean, std), whole=1.0)
