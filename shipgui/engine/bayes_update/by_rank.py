"""Guo's update (2010, eq. 2-62): a place keeps its rank in its zone's distribution, and is rolled as drawn."""

import numpy as np

from shipgui.engine.bayes_update.place_update import Moments
from shipgui.engine.bayes_update.specimens import Life, Specimen
from shipgui.engine.core.arrays import Array
from shipgui.engine.wear.loss_distribution import ZoneLosses, zone_losses
from shipgui.model.wear.zones import Zone

_RANKS = np.linspace(-6, 6, 801)


def prior_losses(zone: Zone, life: Life, ages: Array) -> ZoneLosses:
    """The zone's own losses, on steel with this life: those of new steel that has been bare for as long."""
    coating = zone.coating_life_years
    last_coated = np.full(len(ages), life.fitted or 0.0)
    for age in life.recoated:
        last_coated = np.where(ages >= age, age, last_coated)
    exposure = life.exposure(ages, coating, coating)
    return zone_losses(zone, np.where(exposure > 0, coating + exposure, np.clip(ages - last_coated, 0.0, coating)))


def ranked_forecast(zone: Zone, specimen: Specimen, ages: Array) -> Moments:
    """The posterior of the rank is the standard normal density times that of each reading's error."""
    log_density = -(_RANKS**2) / 2
    for reading in specimen.readings:
        loss = prior_losses(zone, specimen.life, np.array([reading.age]))[reading.on].from_normal(_RANKS)
        variance = reading.error_mm**2 + np.gradient(loss) ** 2 / 12  # the grid must not be too coarse for the error
        log_density -= (loss - reading.loss_mm) ** 2 / (2 * variance) + np.log(variance) / 2
    weights = np.exp(log_density - log_density.max())
    weights /= weights.sum()
    losses = np.array([loss.from_normal(_RANKS[:, None]) for loss in prior_losses(zone, specimen.life, ages)])
    since = int(np.searchsorted(ages, specimen.readings[-1].age))
    losses[..., since:] = np.maximum.accumulate(losses[..., since:], axis=-1)  # this plate's steel never grows back
    mean = weights @ losses
    apart = losses - mean[:, None]
    return Moments(mean, common_variance=0 * mean, own_variance=weights @ apart**2, third=weights @ apart**3)
