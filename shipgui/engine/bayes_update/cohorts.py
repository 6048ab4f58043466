"""How far the places of one set of surveys may differ from those of another. Such places are a cohort.

Where surveys gauge different places, a difference between them looks like a change of rate. A later survey of healthier
frames would nearly stop the wear at the worst, and one of suspect areas would hasten it everywhere. So where two
cohorts differ, the smaller is given that excess, of which an uncertain share is its own and not its zone's.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import combinations
from statistics import fmean
from typing import NamedTuple

import numpy as np

from shipgui.engine.bayes_update.specimens import WEB, Life, Place, Reading, ServiceRecord
from shipgui.engine.wear.loss_distribution import exposed
from shipgui.model.core.errors import some_of
from shipgui.model.section.steel import Tolerances
from shipgui.model.wear.zones import Corrosion

Cohort = tuple[float, ...]  # the ages at which its places were gauged
_RISE_YEARS = 4.0  # over so long, more loss at the later places is believed as a rise in the rate
_LEAST_BARE = 0.5  # of the age, so that a coating which failed early still leaves a loss to compare with
_FEW = 5  # readings, which show too little of their scatter
_USUAL_COV = 0.3
_WORTH_A_WARNING = 0.1  # of the loss, and in mm


class _Batch(NamedTuple):
    """Steel that wears alike, and was rolled together."""

    zone: str
    is_profile: bool


class _Found(NamedTuple):
    """What one survey found in one batch of a cohort, in mm."""

    loss: float
    variance: float  # of that mean
    expected: float  # by the zone's wear model
    places: int


class _Difference(NamedTuple):
    """Of two cohorts in one batch: how much more the one that ended first had lost, for its age."""

    batch: _Batch
    mm: float
    error_mm: float
    of_mm: float  # its whole loss
    scale: float  # of the other's loss, to that age
    years: float  # from its last survey to the other's next
    smaller: Cohort

    def is_doubted(self, mm: float) -> bool:
        return abs(self.years) < _RISE_YEARS or mm * self.years > 0


_Surveyed = dict[_Batch, dict[float, _Found]]  # by age


def with_excesses(record: ServiceRecord, corrosion: Corrosion, tolerances: Tolerances) -> ServiceRecord:
    """And with a warning of any faster frames that the later surveys passed over."""
    cohorts = defaultdict(list)
    for place in (place for places in record.gauged for place in places):
        cohorts[_cohort_of(place)].append(place)
    if len(cohorts) < 2:
        return record
    expected_mm = _expected_loss(corrosion)
    surveyed = {cohort: _surveyed(places, expected_mm) for cohort, places in cohorts.items()}
    excess_mm: dict[tuple[Cohort, _Batch], float] = defaultdict(float)
    passed_over = set()
    for first, second in combinations(sorted(cohorts, key=lambda cohort: (cohort[-1], cohort)), 2):
        differences = list(_differences(first, second, surveyed, tolerances))
        if not differences:
            continue
        # A zone's own difference is blurred by its rolling, which the mean of all zones averages out.
        usual_mm = fmean(each.mm for each in differences)
        for each in differences:
            own_mm = math.copysign(max(abs(each.mm) - each.error_mm, 0.0), each.mm)
            doubted_mm = max(filter(each.is_doubted, (usual_mm, own_mm)), key=abs, default=0.0)
            of_smaller_mm = doubted_mm if each.smaller == first else -doubted_mm / each.scale
            excess_mm[each.smaller, each.batch] = max(excess_mm[each.smaller, each.batch], of_smaller_mm, key=abs)
        if second[-1] > first[-1] + 1 and _is_plainly_faster(differences):
            passed_over.add(first)

    def given_excess(place: Place) -> Place:
        built, *renewed = place.specimens
        mm = excess_mm[_cohort_of(place), _Batch(built.zone, built.is_profile)] if built.readings else 0.0
        return place._replace(specimens=(built._replace(excess_mm=round(mm, 6)), *renewed))

    gauged = [[given_excess(place) for place in places] for places in record.gauged]
    warnings = record.warnings + _warnings(cohorts, passed_over)
    return replace(record, gauged=gauged, warnings=warnings, may_have_slowed=not passed_over)


def _cohort_of(place: Place) -> Cohort:
    return tuple(sorted({reading.age for specimen in place.specimens for reading in specimen.readings}))


def _expected_loss(corrosion: Corrosion) -> Callable[[str, Life, float], float]:
    @cache
    def expected_mm(name: str, life: Life, age: float) -> float:
        zone = corrosion.zone(name)
        bare_years = life.exposure(age, zone.coating_life_years, zone.coating_life_years)
        return float(exposed(zone.wear, np.maximum(bare_years, _LEAST_BARE * age)).mean)

    return expected_mm


def _surveyed(places: Sequence[Place], expected_mm: Callable[[str, Life, float], float]) -> _Surveyed:
    """Of the plates and webs that the ship was built with."""
    read: dict[tuple[_Batch, float], list[tuple[Reading, float]]] = defaultdict(list)
    for built in (place.specimens[0] for place in places):
        for reading in built.readings:
            if reading.on == WEB:
                expected = expected_mm(built.zone, built.life.before(reading.age), reading.age)
                read[_Batch(built.zone, built.is_profile), reading.age].append((reading, expected))
    found: _Surveyed = defaultdict(dict)
    for (batch, age), pairs in read.items():
        readings, count = [reading for reading, _ in pairs], len(pairs)
        mean = fmean(each.loss_mm for each in readings)
        least = fmean(each.error_mm**2 for each in readings) + (count < _FEW) * (_USUAL_COV * mean) ** 2
        scatter = max(fmean((each.loss_mm - mean) ** 2 for each in readings), least)
        found[batch][age] = _Found(mean, scatter / count, fmean(mm for _, mm in pairs), count)
    return found


def _differences(
    first: Cohort, second: Cohort, surveyed: dict[Cohort, _Surveyed], tolerances: Tolerances
) -> Iterator[_Difference]:
    for batch in surveyed[first].keys() & surveyed[second].keys():
        of_first, of_second = surveyed[first][batch], surveyed[second][batch]
        age = max(of_first)
        nearest = min((other for other in of_second if other >= age), default=max(of_second))
        one, other = of_first[age], of_second[nearest]
        scale = one.expected / other.expected if min(one.expected, other.expected) > 0 else 1.0
        rolled_mm = (1 - scale) * (tolerances.web_mm if batch.is_profile else tolerances.plate_mm)
        yield _Difference(
            batch,
            mm=one.loss - scale * other.loss,
            error_mm=math.sqrt(one.variance + scale**2 * other.variance + rolled_mm**2),
            of_mm=one.loss,
            scale=scale,
            years=nearest - age,
            smaller=second if _weight(of_second) < _weight(of_first) else first,
        )


def _weight(by_age: dict[float, _Found]) -> float:
    """What they can tell of the zone's rate: a late survey has more wear to show."""
    return max(found.places * age**2 for age, found in by_age.items())


def _is_plainly_faster(differences: Sequence[_Difference]) -> bool:
    """By two standard errors over all batches or three in one, and by enough to matter."""
    matter = [each for each in differences if each.mm > _WORTH_A_WARNING * max(each.of_mm, 1.0)]
    in_all = math.fsum(each.mm / each.error_mm for each in differences) / math.sqrt(len(differences))
    return any(in_all > 2 or each.mm > 3 * each.error_mm for each in matter)


def _warnings(cohorts: dict[Cohort, list[Place]], passed_over: set[Cohort]) -> tuple[str, ...]:
    """Of the belts that are mostly of such places, with their old steel still in."""
    every = Counter(place.belt for places in cohorts.values() for place in places)
    left = Counter(place.belt for cohort in passed_over for place in cohorts[cohort] if len(place.specimens) == 1)
    belts = sorted(belt for belt, count in left.items() if 2 * count >= every[belt])
    if not belts:
        return ()
    names = some_of([f"frame {belt}" if belt else "the places with no frame" for belt in belts], quote=False)
    return (
        "Some steel had worn faster for its age than what was gauged later, and is forecast to stay so. "
        f"Gauge it again: {names}.",
    )
