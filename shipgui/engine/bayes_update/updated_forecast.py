"""The forecast after surveys and work: each zone is updated, then each place, and the places give the members."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache

import numpy as np

from shipgui.engine.bayes_update.beliefs import SHIP_AGES, Beliefs, beliefs_after, seen_in_zones
from shipgui.engine.bayes_update.by_rank import ranked_forecasts
from shipgui.engine.bayes_update.cohorts import with_excesses
from shipgui.engine.bayes_update.place_update import Moments, forecasts
from shipgui.engine.bayes_update.specimens import Life, Specimen, Wearer, service_record
from shipgui.engine.bayes_update.tracks import Learnt, Tracks
from shipgui.engine.bayes_update.zone_update import Belief
from shipgui.engine.core.arrays import Array
from shipgui.engine.core.stages import Stages
from shipgui.engine.wear.member_forecast import Forecast
from shipgui.model.section.steel import Tolerances
from shipgui.model.survey.inspection import SIDES, Event, Survey
from shipgui.model.wear.zones import Corrosion, Zone

_NODE_YEARS = 2.5  # the update is worked out so often, and wherever something happens


def updated_forecast(
    wearers: Sequence[Wearer],
    corrosion: Corrosion,
    surveys: Sequence[Survey],
    events: Sequence[Event],
    tolerances: Tolerances,
    ages: Array,
    stages: Stages,
    leverage: Array | None = None,
) -> Forecast:
    """With readings at several frames, the members' `leverage` tells which of those the hull girder follows."""
    record = service_record(wearers, surveys, events, tolerances)
    if corrosion.updating != "rank":
        record = with_excesses(record, corrosion, tolerances)
    gauged = [place for places in record.gauged for place in places]
    frames = {"", *(place.frame for place in gauged)}
    named = {frame for event in events for frame in event.frames}
    frames_of_work = {"", *(named & (frames | record.belts))}
    specimens = [specimen for place in gauged for specimen in place.specimens]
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
        learnt = Learnt(ranked_forecasts(specimens, corrosion, ages))
    else:
        seen = seen_in_zones(specimens, corrosion.zones, surveys)
        gauged_zones = tuple(each for each in seen if each.gauged)
        beliefs = stages.run(beliefs_after, gauged_zones, corrosion, tolerances, record.may_have_slowed)
        learnt = _learnt_of(specimens, beliefs, tolerances, ages, stages)
        learnt.gradings.update({each.zone.name: each.gradings for each in seen if not each.gauged})
        if beliefs.of_zone:
            last_survey = max(survey.age_years for survey in surveys)
            of_new_steel = cache(lambda: _new_steel(wearers, beliefs, corrosion, tolerances, last_survey, ages))
    first_survey = min((survey.age_years for survey in surveys if survey.age_years), default=np.inf)
    forecast = Tracks(record, learnt, corrosion, ages, first_survey).forecast(leverage)
    return replace(forecast, of_new_steel=of_new_steel)


def _new_steel(
    wearers: Sequence[Wearer],
    beliefs: Beliefs,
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
    learnt = Learnt({}, other_rank=beliefs.other_rank)  # with no ship's share, as members are only read one by one
    for zone, belief in beliefs.of_zone.items():
        learnt.moments.update(_moments_of([s for s in specimens if s.zone == zone.name], belief, tolerances, ages))
        learnt.has_failed[zone.name] = belief.histories.has_failed(ages).mean(axis=0)
    forecast = Tracks(record, learnt, corrosion, ages, fitted).forecast()
    track = dict(zip(kinds, forecast.track_of_item, strict=True))
    return replace(forecast, track_of_item=tuple(track[wearer.zone, wearer.is_profile] for wearer in wearers))


def _learnt_of(
    specimens: Sequence[Specimen], beliefs: Beliefs, tolerances: Tolerances, ages: Array, stages: Stages
) -> Learnt:
    learnt = Learnt({}, other_rank=beliefs.other_rank)
    for zone, belief in beliefs.of_zone.items():
        own = dict.fromkeys(specimen for specimen in specimens if specimen.zone == zone.name)
        typical = Specimen(zone.name, all(each.is_profile for each in own), Life(), ())
        # Steel that no work has touched is a stage apart, which trials of other work can reuse.
        untouched = tuple(specimen for specimen in own | {typical: None} if specimen.life == Life())
        worked_on = tuple(specimen for specimen in own if specimen.life != Life())
        for some in filter(None, (untouched, worked_on)):
            learnt.moments.update(stages.run(_moments_of, some, belief, tolerances, ages))
        learnt.has_failed[zone.name] = belief.histories.has_failed(ages).mean(axis=0)
        by_ship = np.interp(ages, SHIP_AGES, beliefs.by_ship_mm[zone]) ** 2
        common = Moments(*learnt.moments[typical]).common_variance[0]
        learnt.ship_share[zone.name] = np.minimum(by_ship / np.maximum(common, 1e-12), 1.0)
    return learnt


def _moments_of(
    specimens: Sequence[Specimen], belief: Belief, tolerances: Tolerances, ages: Array
) -> dict[Specimen, Array]:
    """Of specimens of one zone: the fields of Moments (field, web or flange, age)."""
    nodes = _nodes(belief.histories.zone, specimens, ages[-1])
    nodes = nodes[nodes > ages[0] - _NODE_YEARS]
    to_ages = np.array([np.interp(ages, nodes, unit) for unit in np.eye(len(nodes))])  # (node, age)
    found: dict[Specimen, Array] = {}
    for some, moments in forecasts(belief, specimens, nodes, tolerances):
        # Steel never grows back; and spreads grow evenly with age, where variances do not.
        third_root = np.cbrt(moments.third) @ to_ages
        at_ages = Moments(
            mean=np.maximum.accumulate(moments.mean, axis=-1) @ to_ages,
            common_variance=(np.sqrt(moments.common_variance) @ to_ages) ** 2,
            own_variance=(np.sqrt(moments.own_variance) @ to_ages) ** 2,
            third=third_root * third_root**2,  # numpy's cube is slow
        )
        found.update(zip(some, np.stack(at_ages, axis=1), strict=True))
    return found


def _nodes(zone: Zone, specimens: Sequence[Specimen], last_age: float) -> Array:
    coated = {0.0} | {age for each in specimens for age in (each.life.fitted or 0.0, *each.life.recoated)}
    gauged = {reading.age for specimen in specimens for reading in specimen.readings}
    bare = {age + zone.coating_life_years for age in coated}
    return np.union1d(np.arange(0.0, last_age + _NODE_YEARS, _NODE_YEARS), [*coated, *gauged, *bare])
