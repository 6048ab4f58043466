"""Each member's forecast after surveys and work: from its places, as the hull girder and as its allowance see it."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from shipgui.engine.bayes_update.by_rank import prior_losses, ranked_forecast
from shipgui.engine.bayes_update.histories import histories_of
from shipgui.engine.bayes_update.place_update import Moments, forecasts
from shipgui.engine.bayes_update.specimens import Place, ServiceRecord, Specimen, Wearer, service_record
from shipgui.engine.bayes_update.zone_update import belief_from, weigh, with_other_zones
from shipgui.engine.core.arrays import Array
from shipgui.engine.wear.loss_distribution import Loss
from shipgui.engine.wear.member_forecast import Forecast
from shipgui.model.section.steel import Tolerances
from shipgui.model.survey.coating import Condition
from shipgui.model.survey.inspection import Event, Survey
from shipgui.model.wear.zones import Corrosion, Zone

_SIDES = ("port", "starboard")
_NODE_YEARS = 2.5  # the update is worked out so often, and wherever something happens


class _Learnt(NamedTuple):
    moments: dict[Specimen, Moments]  # at all ages; a specimen that is not here keeps its zone's prior
    has_failed: dict[str, Array]  # of each zone whose history was learnt: the chance (age) that its coating has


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
        for side in _SIDES
        for frame in frames_of_work
        for specimen in record.ungauged(member, side, frame).specimens
    }
    specimens = [each for each in specimens if each.readings] + sorted(
        ungauged | {each for each in specimens if not each.readings}, key=str
    )
    if corrosion.updating == "rank":
        zones = {zone.name: zone for zone in corrosion.zones}
        learnt = _Learnt({s: ranked_forecast(zones[s.zone], s, ages) for s in specimens if s.readings}, {})
    else:
        learnt = _learn_histories(specimens, corrosion, surveys, tolerances, ages)
    first_survey = min((survey.age_years for survey in surveys), default=0.0)
    return _Tracks(record, learnt, corrosion, ages, first_survey).forecast()


def _gradings(zone: Zone, surveys: Sequence[Survey], specimens: Sequence[Specimen]) -> list[tuple[float, Condition]]:
    """Of the zone's first coating. Once any of it is recoated, a grade no longer says when that one failed."""
    recoated = min((age for specimen in specimens for age in specimen.life.recoated), default=np.inf)
    graded = ((survey.age_years, survey.coating_in(zone.name)) for survey in surveys)
    return [(age, condition) for age, condition in graded if condition and age <= recoated]


def _learn_histories(
    specimens: Sequence[Specimen], corrosion: Corrosion, surveys: Sequence[Survey], tolerances: Tolerances, ages: Array
) -> _Learnt:
    """Of each zone that was gauged or graded, and of all zones if they are correlated."""
    in_zone: dict[str, list[Specimen]] = defaultdict(list)
    for specimen in specimens:
        in_zone[specimen.zone].append(specimen)
    gradings = {zone: _gradings(zone, surveys, in_zone[zone.name]) for zone in corrosion.zones if in_zone[zone.name]}
    zones = [zone for zone in gradings if gradings[zone] or any(each.readings for each in in_zone[zone.name])]
    if zones and corrosion.zone_correlation:
        zones = list(gradings)
    evidence = []
    for zone in zones:
        gauged_at = {reading.age for specimen in in_zone[zone.name] for reading in specimen.readings}
        histories = histories_of(zone, corrosion.member_scatter, gauged_at)
        evidence.append(weigh(histories, in_zone[zone.name], gradings[zone], tolerances))
    learnt = _Learnt({}, {})
    for zone, each in zip(zones, with_other_zones(evidence, corrosion.zone_correlation) if zones else (), strict=True):
        belief = belief_from(each)
        nodes = _nodes(zone, in_zone[zone.name], ages[-1])
        to_ages = np.array([np.interp(ages, nodes, unit) for unit in np.eye(len(nodes))])  # (node, age)
        for specimen, moments in forecasts(belief, list(dict.fromkeys(in_zone[zone.name])), nodes, tolerances):
            mean = moments.mean.copy()
            since = np.searchsorted(nodes, specimen.readings[-1].age if specimen.readings else 0.0)
            mean[:, since:] = np.maximum.accumulate(mean[:, since:], axis=1)  # steel never grows back
            # Spreads grow evenly with age, where variances do not.
            learnt.moments[specimen] = Moments(
                mean=mean @ to_ages,
                common_variance=(np.sqrt(moments.common_variance) @ to_ages) ** 2,
                own_variance=(np.sqrt(moments.own_variance) @ to_ages) ** 2,
                third=(np.cbrt(moments.third) @ to_ages) ** 3,
            )
        learnt.has_failed[zone.name] = (belief.histories.coating_years[:, None] < ages).mean(axis=0)
    return learnt


def _nodes(zone: Zone, specimens: Sequence[Specimen], last_age: float) -> Array:
    coated = {0.0} | {age for each in specimens for age in (each.life.fitted or 0.0, *each.life.recoated)}
    gauged = {reading.age for specimen in specimens for reading in specimen.readings}
    bare = {age + zone.coating_life_years for age in coated}
    return np.union1d(np.arange(0.0, last_age + _NODE_YEARS, _NODE_YEARS), [*coated, *gauged, *bare])


class _Track(NamedTuple):
    web: Loss
    flange: Loss
    own_share: Array


class _Tracks:
    """Chooses the places that stand for each member, and joins the specimens at each into one track through life."""

    def __init__(
        self, record: ServiceRecord, learnt: _Learnt, corrosion: Corrosion, ages: Array, first_survey: float
    ) -> None:
        self._record, self._learnt, self._corrosion, self._ages = record, learnt, corrosion, ages
        self._first_survey = first_survey
        self._priors: dict[Specimen, Moments] = {}

    def forecast(self) -> Forecast:
        belt = self._governing_belt()
        chosen = [self._places_of(member, belt) for member in range(len(self._record.wearers))]
        numbers = {key: number for number, key in enumerate(dict.fromkeys(chosen))}
        in_girder = [self._track(sides) for sides, _ in numbers]
        worst = [
            track if sides == (worst,) else self._track((worst,))
            for track, (sides, worst) in zip(in_girder, numbers, strict=True)
        ]
        zones = [worst[0].zone for _, worst in numbers]
        zone_numbers = {zone.name: number for number, zone in enumerate(self._corrosion.zones)}
        return Forecast(
            track_of_item=tuple(numbers[key] for key in chosen),
            web=Loss.stacked([track.web for track in in_girder]),
            flange=Loss.stacked([track.flange for track in in_girder]),
            worst_web=Loss.stacked([track.web for track in worst]),
            worst_flange=Loss.stacked([track.flange for track in worst]),
            own_share=np.array([track.own_share for track in in_girder]),
            zone=np.array([zone_numbers[name] for name in zones]),
            has_rolling=np.array([name in self._learnt.has_failed for name in zones]),
            is_worn=np.array([self._is_worn(name, track) for name, track in zip(zones, worst, strict=True)]),
            warnings=self._record.warnings,
        )

    def _is_worn(self, zone: str, track: _Track) -> Array:
        """Before the first survey, steel that was rolled thin is not yet condemned for that alone."""
        if zone not in self._learnt.has_failed:
            return np.asarray(track.web.mean > 0, dtype=float)
        return np.where(self._ages >= self._first_survey, 1.0, self._learnt.has_failed[zone])

    def _moments(self, specimen: Specimen) -> Moments:
        if specimen in self._learnt.moments:
            return self._learnt.moments[specimen]
        if specimen not in self._priors:
            losses = prior_losses(self._corrosion.zone(specimen.zone), specimen.life, self._ages)
            mean, std = np.array([each.mean for each in losses]), np.array([each.std for each in losses])
            scatter = self._corrosion.member_scatter
            third = 2 * std**4 / np.maximum(mean, 1e-9)  # as a gamma distribution's
            self._priors[specimen] = Moments(mean, (1 - scatter) * std**2, scatter * std**2, third)
        return self._priors[specimen]

    def _final_loss(self, specimens: Sequence[Specimen]) -> float:
        """What ranks places: the upper loss at the end of life, on web or flange."""
        last = self._moments(specimens[-1])
        return float((last.mean + np.sqrt(last.common_variance + last.own_variance))[:, -1].max())

    def _governing_belt(self) -> str:
        """Of the frames at which much of the section was gauged, the one whose steel is forecast to lose most."""
        at_frame: dict[str, dict[int, list[Place]]] = defaultdict(lambda: defaultdict(list))
        for member, places in enumerate(self._record.gauged):
            for place in places:
                at_frame[place.frame][member].append(place)
        widest = max(map(len, at_frame.values()), default=0)

        def mean_loss(frame: str) -> float:
            places = [place for places in at_frame[frame].values() for place in places]
            return float(np.mean([self._moments(place.specimens[-1]).mean[0, -1] for place in places]))

        return max(sorted(frame for frame in at_frame if 2 * len(at_frame[frame]) >= widest), key=mean_loss, default="")

    def _places_of(self, member: int, belt: str) -> tuple[tuple[tuple[Specimen, ...], ...], tuple[Specimen, ...]]:
        """The specimens at the places that stand for the member in the hull girder, and at its worst place."""
        gauged = self._record.gauged[member]
        chosen = []
        for side in _SIDES:
            found = [place for place in gauged if place.side in (side, None)]
            if not found and not self._record.wearers[member].is_paired:
                found = gauged
            chosen.append(
                max(
                    found,
                    key=lambda place: (place.frame == belt, place.last_gauged, self._final_loss(place.specimens)),
                    default=None,
                )
                or self._record.ungauged(member, side, belt)
            )
        sides = tuple(sorted({place.specimens for place in chosen}, key=str))
        return sides, max((place.specimens for place in (*gauged, *chosen)), key=self._final_loss)

    def _track(self, sides: Sequence[Sequence[Specimen]]) -> _Track:
        """The loss of the one place, or the mean of the two sides' losses."""
        if len(sides) == 1 and not any(specimen in self._learnt.moments for specimen in sides[0]):
            return self._prior_track(sides[0])
        moments = np.array([self._through_life(specimens) for specimens in sides])
        mean, _, own, third = moments.mean(axis=0)
        common = np.sqrt(moments[:, 1]).mean(axis=0) ** 2
        web, flange = (Loss.skewed(mean[on], np.sqrt(common + own)[on], third[on]) for on in range(2))
        return _Track(web, flange, own_share=own[0] / np.maximum(common + own, 1e-12)[0])

    def _in_service(self, specimens: Sequence[Specimen]) -> Array:
        """The number of the specimen that is in the ship at each age."""
        return np.searchsorted([each.life.fitted or 0.0 for each in specimens[1:]], self._ages, "right")

    def _through_life(self, specimens: Sequence[Specimen]) -> Array:
        """The fields of Moments (field, web or flange, age)."""
        each = np.array([self._moments(specimen) for specimen in specimens])
        return np.asarray(np.take_along_axis(each, self._in_service(specimens)[None, None, None], axis=0)[0])

    def _prior_track(self, specimens: Sequence[Specimen]) -> _Track:
        """With no evidence, the zone's own distribution holds as it is."""
        losses = [prior_losses(self._corrosion.zone(each.zone), each.life, self._ages) for each in specimens]
        in_service = self._in_service(specimens), np.arange(len(self._ages))
        web, flange = (Loss.stacked([each[on] for each in losses])[in_service] for on in range(2))
        return _Track(web, flange, np.full(len(self._ages), self._corrosion.member_scatter))
