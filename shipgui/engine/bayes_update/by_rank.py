"""Losses at a rank of the zone's own distribution, kept for life on steel that is rolled as drawn."""

import numpy as np

from shipgui.engine.bayes_update.place_update import Moments
from shipgui.engine.bayes_update.specimens import Life, Specimen
from shipgui.engine.core.arrays import Array
from shipgui.engine.probability.distributions import MeanAndStd, normal_nodes
from shipgui.engine.wear.loss_distribution import Loss, ZoneLosses, zone_losses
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
    """Guo 2010, eq. 2-62: the rank's posterior is the standard normal density times that of each reading's error."""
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


def at_zone_rank(loss: Loss, zone_rank: MeanAndStd, scatter: float) -> Loss:
    """The loss of a member of a zone whose rank is no longer standard normal. It keeps its kind of distribution."""
    nodes, weights = normal_nodes(41, 6.0)
    spread = np.sqrt((1 - scatter) * zone_rank.std**2 + scatter)
    before = loss.from_normal(nodes[:, None])
    after = loss.from_normal(np.sqrt(1 - scatter) * zone_rank.mean + spread * nodes[:, None])
    # As ratios, so that the quadrature's error cancels where little is learnt.
    means = [weights @ each for each in (before, after)]
    stds = [np.sqrt(weights @ (each - mean) ** 2) for each, mean in zip((before, after), means, strict=True)]
    mean_ratio, std_ratio = (new / np.maximum(old, 1e-12) for old, new in (means, stds))
    return Loss(loss.mean * mean_ratio, loss.std * std_ratio, loss.shape, loss.started)
