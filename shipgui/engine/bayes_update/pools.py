"""Which belts are learnt from together.

The update knows of no difference between belts. Where a later survey gauges healthier ones, it would take that for a
fall in the rate, and nearly stop the wear at the worst. So those are learnt from apart. A rise is still believed.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from statistics import fmean
from typing import NamedTuple

import numpy as np

from shipgui.engine.bayes_update.specimens import FLANGE, WEB, Life, Place, Reading
from shipgui.engine.wear.loss_distribution import exposed
from shipgui.model.core.errors import some_of
from shipgui.model.section.steel import Tolerances
from shipgui.model.wear.zones import Corrosion

_LEAST_BARE = 1 / 3  # of the age, so that a coating which failed early still leaves a loss to compare with
_FEW = 5  # readings, which show too little of their scatter
_USUAL_COV = 0.3
# In standard errors: the excess that parts belts, over all batches and in any one.
_IN_ALL, _IN_ONE = 1.5, 2.5


class _Batch(NamedTuple):
    """Steel that wears alike, and was rolled together."""

    zone: str
    is_profile: bool
    on: int


def pools_of(places: Sequence[Place], corrosion: Corrosion, tolerances: Tolerances) -> list[list[Place]]:
    """The gauged places, the earliest gauged first. Most ships have one pool, and each has at least one."""
    pools: list[list[Place]] = []
    for cohort in _cohorts(places):
        fitting = (pool for pool in pools if not _wore_faster(pool, cohort, corrosion, tolerances))
        if pool := next(fitting, None):
            pool += cohort
        else:
            pools.append(cohort)
    return pools or [[]]


def passed_over_warnings(pools: Sequence[Sequence[Place]]) -> list[str]:
    """Of the faster belts that the last gauging left out."""
    if len(pools) < 2:
        return []
    latest = max(place.last_gauged for pool in pools for place in pool)
    faster = [place for pool in pools[:-1] for place in pool]
    belts = {place.belt for place in faster} - {place.belt for place in faster if place.last_gauged == latest}
    if not belts:
        return []
    return [
        "These frames had worn faster for their age than those that were gauged later, so the forecast keeps to their "
        f"own readings. Gauge them again: {some_of(sorted(belt or 'not recorded' for belt in belts), quote=False)}."
    ]


def _cohorts(places: Sequence[Place]) -> list[list[Place]]:
    """Belts that the same surveys gauged, by the mean age of their readings."""
    surveyed: dict[str, set[float]] = defaultdict(set)
    for place in places:
        surveyed[place.belt].update(_ages_read([place]))
    cohorts = defaultdict(list)
    for place in places:
        cohorts[tuple(sorted(surveyed[place.belt]))].append(place)
    return [cohorts[ages] for ages in sorted(cohorts, key=lambda ages: (fmean(_ages_read(cohorts[ages])), ages))]


def _ages_read(places: Iterable[Place]) -> list[float]:
    return [reading.age for place in places for specimen in place.specimens for reading in specimen.readings]


def _wore_faster(
    earlier: Sequence[Place], later: Sequence[Place], corrosion: Corrosion, tolerances: Tolerances
) -> bool:
    """Whether the last readings of the earlier belts show more loss than the first of the later ones, for their age."""

    @cache
    def expected_mm(batch: _Batch, age: float) -> float:
        zone = corrosion.zone(batch.zone)
        model = zone.flange_wear if batch.on == FLANGE and zone.flange_wear else zone.wear
        return float(exposed(model, np.array(max(age - zone.coating_life_years, _LEAST_BARE * age))).mean)

    old, new = _by_batch(earlier, max), _by_batch(later, min)
    excesses = []
    for batch in old.keys() & new.keys():
        by_then, by_now = (fmean(expected_mm(batch, one.age) for one in each[batch]) for each in (old, new))
        if by_now <= 0:
            continue
        scale = by_then / by_now
        (old_mm, old_variance), (new_mm, new_variance) = _mean_loss(old[batch]), _mean_loss(new[batch])
        of_profile = tolerances.flange_mm if batch.on == FLANGE else tolerances.web_mm
        rolled_mm = (1 - scale) * (of_profile if batch.is_profile else tolerances.plate_mm)
        excesses.append((old_mm - scale * new_mm) / math.sqrt(old_variance + scale**2 * new_variance + rolled_mm**2))
    return bool(excesses) and (math.fsum(excesses) > _IN_ALL * math.sqrt(len(excesses)) or max(excesses) > _IN_ONE)


def _by_batch(places: Sequence[Place], pick: Callable[[list[Reading]], Reading]) -> dict[_Batch, list[Reading]]:
    """One reading of each place, among those from before any work there."""
    found = defaultdict(list)
    for zone, is_profile, life, readings in (place.specimens[0] for place in places):
        for on in (WEB, FLANGE):
            if untouched := [each for each in readings if each.on == on and life.before(each.age) == Life()]:
                found[_Batch(zone, is_profile, on)].append(pick(untouched))
    return found


def _mean_loss(readings: Sequence[Reading]) -> tuple[float, float]:
    """In mm, and the variance of that mean."""
    mean = fmean(each.loss_mm for each in readings)
    least = fmean(each.error_mm**2 for each in readings) + (len(readings) < _FEW) * (_USUAL_COV * mean) ** 2
    return mean, max(fmean((each.loss_mm - mean) ** 2 for each in readings), least) / len(readings)
