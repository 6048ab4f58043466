"""Each member's loss through life, from its places: as the hull girder has it, and as its allowance sees it."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from shipgui.engine.bayes_update.by_rank import ungauged_losses
from shipgui.engine.bayes_update.grades import Grading
from shipgui.engine.bayes_update.place_update import Moments
from shipgui.engine.bayes_update.specimens import Place, ServiceRecord, Specimen
from shipgui.engine.core.arrays import Array
from shipgui.engine.probability.distributions import MeanAndStd
from shipgui.engine.wear.loss_distribution import Loss
from shipgui.engine.wear.member_forecast import Forecast
from shipgui.model.survey.frames import belt_of
from shipgui.model.survey.inspection import SIDES, Event
from shipgui.model.wear.zones import Corrosion

Steel = tuple[Specimen, ...]  # at one place, in the order of their fitting
_AT_ONCE = 32  # members, which bounds the memory


@dataclass(frozen=True, eq=False)
class Learnt:
    moments: dict[Specimen, Moments]  # at all ages; a specimen that is not here keeps its zone's distribution
    has_failed: dict[str, Array] = field(default_factory=dict)  # by learnt zone: the chance (age) that its coating has
    ship_share: dict[str, Array] = field(default_factory=dict)  # by learnt zone (age), as in Forecast
    other_rank: MeanAndStd | None = None  # of the other zones, if they are correlated with those
    gradings: dict[str, tuple[Grading, ...]] = field(default_factory=dict)  # of the other zones


class _Places(NamedTuple):
    in_girder: tuple[Steel, ...]  # one for each side that differs
    every: tuple[Steel, ...]


class _Tracks(NamedTuple):
    loss: Loss  # (track, web or flange, age)
    own_share: Array  # (track, age)


class Tracks:
    """Chooses the places that stand for each member, and joins the specimens at each into one track through life."""

    def __init__(
        self, record: ServiceRecord, learnt: Learnt, corrosion: Corrosion, ages: Array, first_survey: float
    ) -> None:
        self._record, self._learnt, self._corrosion, self._ages = record, learnt, corrosion, ages
        self._first_survey = first_survey
        self._every_belt = {belt_of(place.frame) for places in record.gauged for place in places}
        self._priors: dict[Specimen, Loss] = {}
        scatter, rank = corrosion.member_scatter, learnt.other_rank
        self._prior_own_share = scatter / (scatter + (1 - scatter) * float(rank.std) ** 2) if rank else scatter

    def forecast(self) -> Forecast:
        belts = self._belts()
        chosen = [self._places_of(member, belts) for member in range(len(self._record.wearers))]
        numbers = {places: number for number, places in enumerate(dict.fromkeys(chosen))}
        distinct = list(numbers)
        batches = [distinct[start : start + _AT_ONCE] for start in range(0, len(distinct), _AT_ONCE)]
        in_girder = [self._tracks([places.in_girder for places in batch]) for batch in batches]
        girder = Loss.joined([tracks.loss for tracks in in_girder])
        worst = Loss.joined([self._worst_of([places.every for places in batch]) for batch in batches])
        zones = [places.every[0][0].zone for places in numbers]
        zone_numbers = {zone.name: number for number, zone in enumerate(self._corrosion.zones)}
        return Forecast(
            track_of_item=tuple(numbers[places] for places in chosen),
            web=girder[:, 0],
            flange=girder[:, 1],
            worst_web=worst[:, 0, 0],
            worst_flange=worst[:, 0, 1],
            doubtful_web=worst[:, 1, 0],
            doubtful_flange=worst[:, 1, 1],
            own_share=np.concatenate([tracks.own_share for tracks in in_girder]),
            ship_share=np.array([self._ship_share(zone.name) for zone in self._corrosion.zones]),
            zone=np.array([zone_numbers[name] for name in zones]),
            has_rolling=np.array([name in self._learnt.has_failed for name in zones]),
            is_worn=np.array([self._is_worn(name, worst.mean[number, 0]) for number, name in enumerate(zones)]),
            warnings=self._record.warnings,
        )

    def _ship_share(self, zone: str) -> Array:
        """What is learnt of the ship's rank leaves less of it in doubt for a zone that has learnt nothing itself."""
        share, rank = self._corrosion.zone_correlation, self._learnt.other_rank
        if rank:
            share = max(1 - (1 - share) / float(rank.std) ** 2, 0.0)
        return self._learnt.ship_share.get(zone, np.full(len(self._ages), share))

    def _is_worn(self, zone: str, mean: Array) -> Array:
        """Before the first survey, steel that was rolled thin is not yet condemned for that alone."""
        if zone not in self._learnt.has_failed:
            return np.asarray((mean > 0).any(axis=0), dtype=float)
        return np.where(self._ages >= self._first_survey, 1.0, self._learnt.has_failed[zone])

    def _prior(self, specimen: Specimen) -> Loss:
        """(web or flange, age)."""
        if specimen not in self._priors:
            gradings = self._learnt.gradings.get(specimen.zone, ())
            zone, scatter = self._corrosion.zone(specimen.zone), self._corrosion.member_scatter
            losses = ungauged_losses(zone, specimen.life, self._ages, gradings, self._learnt.other_rank, scatter)
            self._priors[specimen] = Loss.stacked(losses)
        return self._priors[specimen]

    def _moments(self, specimen: Specimen) -> Moments:
        if specimen in self._learnt.moments:
            return self._learnt.moments[specimen]
        loss, own = self._prior(specimen), self._prior_own_share
        third = 2 * loss.std**4 / np.maximum(loss.mean, 1e-9)  # as a gamma distribution's
        return Moments(loss.mean, (1 - own) * loss.std**2, own * loss.std**2, third)

    def _final_loss(self, place: Place) -> float:
        """The mean at the end of life."""
        return float(self._moments(place.specimens[-1]).mean[0, -1])

    def _belts(self) -> list[str]:
        """The frames at which much of the section was gauged. The first governs, as it is forecast to lose most."""
        at_frame: dict[str, dict[int, list[Place]]] = defaultdict(lambda: defaultdict(list))
        for member, places in enumerate(self._record.gauged):
            for place in places:
                at_frame[place.frame][member].append(place)
        widest = max(map(len, at_frame.values()), default=0)

        def mean_loss(frame: str) -> float:
            return float(np.mean([self._final_loss(place) for places in at_frame[frame].values() for place in places]))

        belts = sorted(frame for frame in at_frame if 2 * len(at_frame[frame]) >= widest)
        return sorted(belts, key=mean_loss, reverse=True) or [""]

    def _places_of(self, member: int, belts: Sequence[str]) -> _Places:
        at_belts = [[self._standing_for(member, side, belt) for side in SIDES] for belt in belts]
        every = [*self._record.gauged[member], *(place for sides in at_belts for place in sides)]
        work = self._record.work.get(self._record.wearers[member].name, ())
        if any(event.frames for event in work):  # it may leave old steel at a belt where little was gauged
            every += [self._standing_for(member, side, belt) for belt in self._belts_to_try(work) for side in SIDES]
        return _Places(*(tuple(dict.fromkeys(place.specimens for place in each)) for each in (at_belts[0], every)))

    def _belts_to_try(self, work: Sequence[Event]) -> list[str]:
        """The gauged belts that this work names, and one that it does not: the steel at the rest is alike."""
        named = {belt_of(frame) for event in work for frame in event.frames}
        return sorted(self._every_belt & named) + sorted(self._every_belt - named)[:1]

    def _standing_for(self, member: int, side: str, belt: str) -> Place:
        """The member's place at the belt; else its latest that has had the same work, or else one not gauged."""
        gauged = self._record.gauged[member]
        found = [place for place in gauged if place.side in (side, None)]
        if not found and not self._record.wearers[member].is_paired:
            found = gauged
        if not any(place.frame == belt for place in found):
            ungauged = self._record.ungauged(member, side, belt)
            found = [place for place in found if place.lives == ungauged.lives] or [ungauged]
        return max(found, key=lambda place: (place.frame == belt, place.last_gauged, self._final_loss(place)))

    def _worst_of(self, members: Sequence[Sequence[Steel]]) -> Loss:
        """(member, ranking, web or flange, age): at each age, the place with most loss, and that with the most feared.

        A gauged place may be surely past an allowance, while one that was not gauged is likelier to be far past it.
        """
        loss = self._tracks([(steel,) for places in members for steel in places]).loss
        rankings = np.stack([loss.mean, loss.mean + 2 * loss.std], axis=1)
        ends = np.cumsum([len(places) for places in members])
        worst = np.array([start + rankings[start:end].argmax(axis=0) for start, end in pairwise([0, *ends])])
        return loss[worst, np.arange(2)[:, None], np.arange(len(self._ages))]

    def _tracks(self, places: Sequence[Sequence[Steel]]) -> _Tracks:
        """For each entry, the loss of its one place, or the mean of its two sides' losses."""
        # (side, entry, field, web or flange, age); a place alone stands for both sides.
        ends = (0, -1) if any(len(sides) > 1 for sides in places) else (0,)
        moments = np.array([[self._through_life(sides[end]) for sides in places] for end in ends])
        mean, common, own, third = np.moveaxis(moments, 2, 0)
        own = own.mean(axis=0)
        variance = np.sqrt(common).mean(axis=0) ** 2 + own
        loss = Loss.skewed(mean.mean(axis=0), np.sqrt(variance), third.mean(axis=0))
        own_share = own[:, 0] / np.maximum(variance[:, 0], 1e-12)
        unlearnt = [
            number
            for number, sides in enumerate(places)
            if len(sides) == 1 and not any(specimen in self._learnt.moments for specimen in sides[0])
        ]
        if unlearnt:
            priors = Loss.stacked([self._prior_through_life(places[number][0]) for number in unlearnt])
            rows = np.arange(len(places))
            rows[unlearnt] = len(places) + np.arange(len(unlearnt))
            loss = Loss.joined([loss, priors])[rows]
            own_share[unlearnt] = self._prior_own_share
        return _Tracks(loss, own_share)

    def _prior_through_life(self, steel: Steel) -> Loss:
        """Of a place of which nothing was learnt, so that it keeps the shape of its zone's distribution."""
        priors = Loss.stacked([self._prior(specimen) for specimen in steel])
        return priors[self._in_service(steel), np.arange(2)[:, None], np.arange(len(self._ages))]

    def _in_service(self, steel: Steel) -> Array:
        """The number of the specimen that is in the ship at each age."""
        return np.searchsorted([each.life.fitted or 0.0 for each in steel[1:]], self._ages, "right")

    def _through_life(self, steel: Steel) -> Array:
        """The fields of Moments (field, web or flange, age)."""
        each = np.array([self._moments(specimen) for specimen in steel])
        if len(steel) == 1:
            return np.asarray(each[0])
        return np.asarray(np.take_along_axis(each, self._in_service(steel)[None, None, None], axis=0)[0])
