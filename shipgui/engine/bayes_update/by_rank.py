"""Losses at a rank of the zone's own distribution, kept for life on steel that is rolled as drawn."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache, partial

import numpy as np
from scipy.special import softmax

from shipgui.engine.bayes_update.grades import Grading, added_years
from shipgui.engine.bayes_update.place_update import Moments
from shipgui.engine.bayes_update.specimens import Life, Specimen
from shipgui.engine.core.arrays import Array
from shipgui.engine.core.interrupt import checkpoint
from shipgui.engine.probability.distributions import MeanAndStd, normal_nodes
from shipgui.engine.wear.loss_distribution import Loss, ZoneLosses, exposed, zone_losses
from shipgui.model.wear.zones import Corrosion, Zone

_RANKS = np.linspace(-6, 6, 801)


def prior_losses(zone: Zone, life: Life, ages: Array, gradings: Sequence[Grading] = ()) -> ZoneLosses:
    """The zone's own losses, on steel with this life: those of new steel that has been bare for as long."""
    coating = zone.coating_life_years
    last_coated = np.full(len(ages), life.fitted or 0.0)
    for age in life.recoated:
        last_coated = np.where(ages >= age, age, last_coated)
    exposure = life.exposure(ages, coating, coating)
    as_if_aged = np.where(exposure > 0, coating + exposure, np.clip(ages - last_coated, 0.0, coating))
    if gradings and life.fitted is None:
        return zone_losses(zone, as_if_aged, partial(added_years, gradings, life, ages, last_gauged=0.0))
    return zone_losses(zone, as_if_aged)


def ranked_forecasts(specimens: Sequence[Specimen], corrosion: Corrosion, ages: Array) -> dict[Specimen, Array]:
    """Of each gauged specimen, the fields of Moments (field, web or flange, age)."""
    alike = defaultdict(list)
    for specimen in specimens:
        if specimen.readings:
            alike[specimen.zone, specimen.life, specimen.readings[-1].age].append(specimen)
    found: dict[Specimen, Array] = {}
    for (name, life, last_age), some in alike.items():
        checkpoint()
        zone = corrosion.zone(name)
        losses = np.array([loss.from_normal(_RANKS[:, None]) for loss in prior_losses(zone, life, ages)])
        since = int(np.searchsorted(ages, last_age))
        losses[..., since:] = np.maximum.accumulate(losses[..., since:], axis=-1)  # a plate's steel never grows back
        weights = _rank_weights(zone, life, some)
        mean, square, cube = (np.tensordot(weights, losses**power, axes=(1, 1)) for power in (1, 2, 3))
        variance = np.maximum(square - mean**2, 0.0)
        moments = Moments(mean, 0 * mean, own_variance=variance, third=cube - 3 * mean * variance - mean**3)
        found.update(zip(some, np.stack(moments, axis=1), strict=True))
    return found


def _rank_weights(zone: Zone, life: Life, specimens: Sequence[Specimen]) -> Array:
    """(specimen, rank), by Guo 2010, eq. 2-62: the standard normal density times that of each reading's error."""
    at_ranks = cache(lambda age, on: prior_losses(zone, life, np.array([age]))[on].from_normal(_RANKS))
    log_density = np.tile(-(_RANKS**2) / 2, (len(specimens), 1))
    for row, specimen in zip(log_density, specimens, strict=True):
        for reading in specimen.readings:
            loss = at_ranks(reading.age, reading.on)
            # The grid must not be too coarse for the error.
            variance = reading.error_mm**2 + np.gradient(loss) ** 2 / 12
            row -= (loss - reading.loss_mm) ** 2 / (2 * variance) + np.log(variance) / 2
    return np.asarray(softmax(log_density, axis=1))


def ungauged_losses(
    zone: Zone, life: Life, ages: Array, gradings: Sequence[Grading], zone_rank: MeanAndStd | None, scatter: float
) -> ZoneLosses:
    """In a zone with no reading. It has a `zone_rank` if it is correlated with zones that have some."""
    losses = prior_losses(zone, life, ages, gradings)
    if zone_rank is None:
        return losses
    at_rank = partial(at_zone_rank, zone_rank=zone_rank, scatter=scatter)
    if not gradings:
        return ZoneLosses(*map(at_rank, losses))
    # A rank moves a wide distribution more than a narrow one, and a worse grade narrows it. So that the grades keep
    # their order, the mean is scaled as it would be ungraded, and any wear beyond that as on bare steel.
    found = []
    models = zone.wear, zone.flange_wear or zone.wear
    for graded, ungraded, model in zip(losses, prior_losses(zone, life, ages), models, strict=True):
        scale, bare_scale = (
            at_rank(each).mean / np.maximum(each.mean, 1e-12) for each in (ungraded, exposed(model, ages))
        )
        beyond = np.maximum(graded.mean - ungraded.mean, 0.0)
        mean = scale * (graded.mean - beyond) + bare_scale * beyond
        moved = at_rank(graded)
        found.append(Loss(mean, mean * moved.std / np.maximum(moved.mean, 1e-12), graded.shape, graded.started))
    return ZoneLosses(*found)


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
