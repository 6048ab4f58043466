"""The forecast after surveys and work: each zone is updated, then each place, and the places give the members."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np

from shipgui.engine.bayes_update.by_rank import ranked_forecast
from shipgui.engine.bayes_update.histories import Grading
from shipgui.engine.bayes_update.place_update import Moments, forecasts
from shipgui.engine.bayes_update.prior import histories_of, timings_of
from shipgui.engine.bayes_update.ship_update import update_ship
from shipgui.engine.bayes_update.specimens import Life, Specimen, Wearer, last_gauged, service_record
from shipgui.engine.bayes_update.tracks import Learnt, Tracks
from shipgui.engine.bayes_update.zone_update import Belief, belief_from, weigh
from shipgui.engine.core.arrays import Array
from shipgui.engine.probability.distributions import MeanAndStd
from shipgui.engine.wear.member_forecast import Forecast
from shipgui.model.section.steel import Tolerances
from shipgui.model.survey.inspection import SIDES, Event, Survey
from shipgui.model.wear.zones import Corrosion, Zone

_NODE_YEARS = 2.5  # the update is worked out so often, and wherever something happens
_SHIP_AGES = np.array([0.0, 5, 10, 15, 20, 25, 30, 40, 150])  # the ship's part in the spread changes slowly


class _Beliefs(NamedTuple):
    of_zone: dict[Zone, Belief]  # of each that was gauged or graded
    by_ship_mm: dict[Zone, Array]  # at _SHIP_AGES: the std of its loss that is due to the state of the whole ship
    other_rank: MeanAndStd | None  # of the other zones, if they are correlated with those


def updated_forecast(
    wearers: Sequence[Wearer],
    corrosion: Corrosion,
    surveys: Sequence[Survey],
    events: Sequence[Event],
    tolerances: Tolerances,
    ages: Array,
) -> Forecast:
    record = service_record(wearers, surveys, events, tolerances)
    frames = {"", *(place.frame for places in record.gauged for place in places)}
    frames_of_work = {"", *(frame for event in events for frame in event.frames)} & frames
    specimens = [specimen for places in record.gauged for place in places for specimen in place.specimens]
    ungauged = {
        specimen
        for member in range(len(wearers))
        for side in SIDES
        for frame in frames_of_work
        for specimen in record.ungauged(member, side, frame).specimens
    }
    specimens = [each for each in specimens if each.readings] + sorted(
        ungauged | {each for each in specimens if not each.readings}, key=str
    )
    of_new_steel = None
    if corrosion.updating == "rank":
        zones = {zone.name: zone for zone in corrosion.zones}
        learnt = Learnt({s: ranked_forecast(zones[s.zone], s, ages) for s in specimens if s.readings})
    else:
        beliefs = _learn_histories(specimens, corrosion, surveys, tolerances)
        learnt = _learnt_of(specimens, beliefs, tolerances, ages)
        if beliefs.of_zone:
            last_survey = max(survey.age_years for survey in surveys)
            of_new_steel = cache(lambda: _new_steel(wearers, beliefs, corrosion, tolerances, last_survey, ages))
    first_survey = min((survey.age_years for survey in surveys if survey.age_years), default=np.inf)
    return replace(Tracks(record, learnt, corrosion, ages, first_survey).forecast(), of_new_steel=of_new_steel)


def _new_steel(
    wearers: Sequence[Wearer],
    beliefs: _Beliefs,
    corrosion: Corrosion,
    tolerances: Tolerances,
    fitted: float,
    years: Array,
) -> Forecast:
    """As if every member were renewed at that age. One plate and one profile stand for all of their zone."""
    kinds = list(dict.fromkeys((wearer.zone, wearer.is_profile) for wearer in wearers))
    standing_in = [
        Wearer(str(number), zone, is_profile, has_flange=is_profile, is_paired=False)
        for number, (zone, is_profile) in enumerate(kinds)
    ]
    work = Event.on([each.name for each in standing_in], kind="renewal", age_years=fitted)
    record = service_record(standing_in, (), [work], tolerances)
    specimens = [record.ungauged(number, SIDES[0], "").specimens[-1] for number in range(len(kinds))]
    ages = fitted + years
    forecast = Tracks(record, _learnt_of(specimens, beliefs, tolerances, ages), corrosion, ages, fitted).forecast()
    track = dict(zip(kinds, forecast.track_of_item, strict=True))
    return replace(forecast, track_of_item=tuple(track[wearer.zone, wearer.is_profile] for wearer in wearers))


def _gradings(zone: Zone, surveys: Sequence[Survey], specimens: Sequence[Specimen]) -> list[Grading]:
    """Of the zone's first coating. Once any of it is recoated, a grade no longer says when that one failed."""
    recoated = min((age for specimen in specimens for age in specimen.life.recoated), default=np.inf)
    graded = ((survey.age_years, survey.coating_in(zone.name)) for survey in surveys)
    return [Grading(age, condition) for age, condition in graded if condition and age <= recoated]


def _learn_histories(
    specimens: Sequence[Specimen], corrosion: Corrosion, surveys: Sequence[Survey], tolerances: Tolerances
) -> _Beliefs:
    in_zone: dict[str, list[Specimen]] = defaultdict(list)
    for specimen in specimens:
        in_zone[specimen.zone].append(specimen)
    gradings = {zone: _gradings(zone, surveys, in_zone[zone.name]) for zone in corrosion.zones if in_zone[zone.name]}
    zones = [zone for zone in gradings if gradings[zone] or any(each.readings for each in in_zone[zone.name])]
    timings = timings_of({age for zone in zones for age in _gauged_again_at(in_zone[zone.name])})
    has_new_coating = [any(map(_shows_new_coating, in_zone[zone.name])) for zone in zones]
    evidence = []
    for zone, has_new in zip(zones, has_new_coating, strict=True):
        own = in_zone[zone.name]
        histories = histories_of(zone, corrosion.member_scatter, timings, last_gauged(own), has_new)
        histories = histories.graded(gradings[zone], is_gauged=any(specimen.readings for specimen in own))
        evidence.append(weigh(histories, own, tolerances))
    ship = update_ship(evidence, timings, corrosion.zone_correlation, _SHIP_AGES)
    return _Beliefs(
        of_zone=dict(zip(zones, map(belief_from, ship.evidence, has_new_coating), strict=True)),
        by_ship_mm=dict(zip(zones, ship.by_ship_mm, strict=True)),
        other_rank=ship.other_rank if zones and corrosion.zone_correlation else None,
    )


def _shows_new_coating(specimen: Specimen) -> bool:
    life = specimen.life
    coated = min(life.recoated, default=np.inf) if life.fitted is None else life.fitted
    return last_gauged([specimen]) > coated


def _learnt_of(specimens: Sequence[Specimen], beliefs: _Beliefs, tolerances: Tolerances, ages: Array) -> Learnt:
    learnt = Learnt({}, other_rank=beliefs.other_rank)
    for zone, belief in beliefs.of_zone.items():
        own = [specimen for specimen in specimens if specimen.zone == zone.name]
        nodes = _nodes(zone, own, ages[-1])
        nodes = nodes[nodes > ages[0] - _NODE_YEARS]
        to_ages = np.array([np.interp(ages, nodes, unit) for unit in np.eye(len(nodes))])  # (node, age)
        typical = Specimen(zone.name, all(each.is_profile for each in own), Life(), ())
        for specimen, moments in forecasts(belief, list(dict.fromkeys([*own, typical])), nodes, tolerances):
            mean = np.maximum.accumulate(moments.mean, axis=1)  # steel never grows back
            # Spreads grow evenly with age, where variances do not.
            learnt.moments[specimen] = Moments(
                mean=mean @ to_ages,
                common_variance=(np.sqrt(moments.common_variance) @ to_ages) ** 2,
                own_variance=(np.sqrt(moments.own_variance) @ to_ages) ** 2,
                third=(np.cbrt(moments.third) @ to_ages) ** 3,
            )
        learnt.has_failed[zone.name] = (belief.histories.coating_years.clip(0)[:, None] < ages).mean(axis=0)
        by_ship = np.interp(ages, _SHIP_AGES, beliefs.by_ship_mm[zone]) ** 2
        common = learnt.moments[typical].common_variance[0]
        learnt.ship_share[zone.name] = np.minimum(by_ship / np.maximum(common, 1e-12), 1.0)
    return learnt


def _gauged_again_at(specimens: Sequence[Specimen]) -> set[float]:
    """The ages of the surveys that gauged steel with the same life more than once. Work hides a change of rate."""
    ages = defaultdict(set)
    for specimen in specimens:
        for reading in specimen.readings:
            recoated = tuple(age for age in specimen.life.recoated if age < reading.age)
            ages[specimen.life.fitted, recoated].add(reading.age)
    return {age for each in ages.values() if len(each) > 1 for age in each}


def _nodes(zone: Zone, specimens: Sequence[Specimen], last_age: float) -> Array:
    coated = {0.0} | {age for each in specimens for age in (each.life.fitted or 0.0, *each.life.recoated)}
    gauged = {reading.age for specimen in specimens for reading in specimen.readings}
    bare = {age + zone.coating_life_years for age in coated}
    return np.union1d(np.arange(0.0, last_age + _NODE_YEARS, _NODE_YEARS), [*coated, *gauged, *bare])
