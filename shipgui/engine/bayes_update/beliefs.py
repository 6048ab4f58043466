"""What all the surveys teach of each zone. Work that came after the readings has no part in it."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from shipgui.engine.bayes_update.grades import Grading, in_order
from shipgui.engine.bayes_update.prior import histories_of, timings_of
from shipgui.engine.bayes_update.ship_update import update_ship
from shipgui.engine.bayes_update.specimens import Specimen, as_last_gauged, gauged_again_at, shows_new_coating
from shipgui.engine.bayes_update.zone_update import Belief, belief_from, weigh, with_cohorts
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
            gauged = tuple(as_last_gauged(specimen) for specimen in own if specimen.readings)
            found.append(Seen(zone, gauged, _gradings(zone, surveys, own)))
    return tuple(seen for seen in found if seen.gauged or seen.gradings)


def _gradings(zone: Zone, surveys: Sequence[Survey], specimens: Sequence[Specimen]) -> tuple[Grading, ...]:
    """Of the zone's first coating. Once any of it is recoated, a grade no longer says when that one failed."""
    recoated = min((age for specimen in specimens for age in specimen.life.recoated), default=np.inf)
    graded = ((survey.age_years, survey.coating_in(zone.name)) for survey in surveys)
    return in_order([Grading(age, condition) for age, condition in graded if condition and age <= recoated])


def beliefs_after(seen: Sequence[Seen], corrosion: Corrosion, tolerances: Tolerances, may_have_slowed: bool) -> Beliefs:
    """Of zones that were gauged."""
    timings = timings_of({age for each in seen for age in gauged_again_at(each.gauged)}, may_have_slowed)
    scatter = corrosion.member_scatter
    evidence = [
        weigh(replace(histories_of(zone, scatter, timings, gauged), gradings=gradings), gauged, tolerances)
        for zone, gauged, gradings in seen
    ]
    has_new_coating = [shows_new_coating(each.gauged) for each in seen]
    ship = update_ship(evidence, timings, corrosion.zone_correlation, SHIP_AGES)
    zones, beliefs = [each.zone for each in seen], map(belief_from, ship.evidence, has_new_coating)
    return Beliefs(
        of_zone={
            each.zone: with_cohorts(belief, each.gauged, tolerances) for each, belief in zip(seen, beliefs, strict=True)
        },
        by_ship_mm=dict(zip(zones, ship.by_ship_mm, strict=True)),
        other_rank=ship.other_rank if zones and corrosion.zone_correlation else None,
    )
