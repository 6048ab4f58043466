"""What all the surveys teach of each zone. Work that came after the readings has no part in it."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from shipgui.engine.bayes_update.grades import Grading, in_order
from shipgui.engine.bayes_update.prior import histories_of, timings_of
from shipgui.engine.bayes_update.ship_update import update_ship
from shipgui.engine.bayes_update.specimens import Specimen, gauged_again_at, last_gauged, shows_new_coating
from shipgui.engine.bayes_update.zone_update import Belief, belief_from, weigh
from shipgui.engine.core.arrays import Array
from shipgui.engine.probability.distributions import MeanAndStd
from shipgui.model.section.steel import Tolerances
from shipgui.model.survey.inspection import Survey
from shipgui.model.wear.zones import Corrosion, Zone

SHIP_AGES = np.array([0.0, 5, 10, 15, 20, 25, 30, 40, 150])  # the ship's part in the spread changes slowly


class Seen(NamedTuple):
    """What the surveys saw of one zone."""

    zone: Zone
    gauged: tuple[Specimen, ...]
    gradings: tuple[Grading, ...]


class Beliefs(NamedTuple):
    of_zone: dict[Zone, Belief]  # of each that was gauged
    by_ship_mm: dict[Zone, Array]  # at SHIP_AGES: the std of its loss that is due to the state of the whole ship
    other_rank: MeanAndStd | None  # of the other zones, if they are correlated with those


def seen_in_zones(specimens: Sequence[Specimen], zones: Sequence[Zone], surveys: Sequence[Survey]) -> tuple[Seen, ...]:
    """Of each zone that was gauged or graded."""
    in_zone: dict[str, list[Specimen]] = defaultdict(list)
    for specimen in specimens:
        in_zone[specimen.zone].append(specimen)
    found = []
    for zone in zones:
        if own := in_zone[zone.name]:
            gauged = tuple(_as_last_gauged(specimen) for specimen in own if specimen.readings)
            found.append(Seen(zone, gauged, _gradings(zone, surveys, own)))
    return tuple(seen for seen in found if seen.gauged or seen.gradings)


def seen_of(gauged: Sequence[Specimen], seen: Sequence[Seen]) -> tuple[Seen, ...]:
    """As if only these specimens had been gauged."""
    narrowed = (
        each._replace(gauged=tuple(_as_last_gauged(one) for one in gauged if one.zone == each.zone.name))
        for each in seen
    )
    return tuple(each for each in narrowed if each.gauged)


def _as_last_gauged(specimen: Specimen) -> Specimen:
    if not specimen.life.recoated:
        return specimen
    return specimen._replace(life=specimen.life.before(last_gauged([specimen])))


def _gradings(zone: Zone, surveys: Sequence[Survey], specimens: Sequence[Specimen]) -> tuple[Grading, ...]:
    """Of the zone's first coating. Once any of it is recoated, a grade no longer says when that one failed."""
    recoated = min((age for specimen in specimens for age in specimen.life.recoated), default=np.inf)
    graded = ((survey.age_years, survey.coating_in(zone.name)) for survey in surveys)
    return in_order([Grading(age, condition) for age, condition in graded if condition and age <= recoated])


def beliefs_after(seen: Sequence[Seen], corrosion: Corrosion, tolerances: Tolerances) -> Beliefs:
    """Of zones that were gauged."""
    timings = timings_of({age for each in seen for age in gauged_again_at(each.gauged)})
    scatter = corrosion.member_scatter
    evidence = [
        weigh(replace(histories_of(zone, scatter, timings, gauged), gradings=gradings), gauged, tolerances)
        for zone, gauged, gradings in seen
    ]
    has_new_coating = [shows_new_coating(each.gauged) for each in seen]
    ship = update_ship(evidence, timings, corrosion.zone_correlation, SHIP_AGES)
    zones = [each.zone for each in seen]
    return Beliefs(
        of_zone=dict(zip(zones, map(belief_from, ship.evidence, has_new_coating), strict=True)),
        by_ship_mm=dict(zip(zones, ship.by_ship_mm, strict=True)),
        other_rank=ship.other_rank if zones and corrosion.zone_correlation else None,
    )


def fullest_beliefs(beliefs: Sequence[Beliefs], gauged: Sequence[Sequence[Specimen]]) -> Beliefs:
    """Of each zone, from the set of specimens that has most of it; of equal sets, from the first."""
    counts = [Counter(specimen.zone for specimen in some) for some in gauged]
    zones = dict.fromkeys(zone for each in beliefs for zone in each.of_zone)
    fullest = {zone: beliefs[int(np.argmax([count[zone.name] for count in counts]))] for zone in zones}
    return Beliefs(
        of_zone={zone: each.of_zone[zone] for zone, each in fullest.items()},
        by_ship_mm={zone: each.by_ship_mm[zone] for zone, each in fullest.items()},
        other_rank=beliefs[int(np.argmax([len(some) for some in gauged]))].other_rank,
    )
