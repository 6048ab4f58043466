"""Which places stand for each member: in the hull girder, and against its allowance."""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple

from shipgui.engine.bayes_update.specimens import Place, ServiceRecord, Specimen
from shipgui.engine.core.arrays import Array
from shipgui.model.survey.frames import belt_of
from shipgui.model.survey.inspection import SIDES, Event

Steel = tuple[Specimen, ...]  # at one place, in the order of their fitting


class Places(NamedTuple):
    in_girder: tuple[Steel, ...]  # one for each side that differs
    every: tuple[Steel, ...]


class PlaceChoice:
    def __init__(self, record: ServiceRecord, mean_loss: Callable[[Steel], Array], ages: Array) -> None:
        """`mean_loss` is of the plate or the web, at each age."""
        self._record, self._mean_loss, self._ages = record, cache(mean_loss), ages
        self._filled_from: dict[str, str] = {}  # a belt with few readings, and the full one that lends it the rest

    def of_members(self, leverage: Array | None) -> list[Places]:
        """The hull girder is at the worst belt. With readings at one frame only, no leverage is needed."""
        belts = self._full_belts()
        if leverage is not None:
            belts = self._worst_first(belts, leverage)
            self._filled_from = dict.fromkeys(self._passed_over(belts), belts[0])
            belts = self._worst_first([belts[0], *self._filled_from], leverage)[:1] + belts
        return [self._places_of(member, belts) for member in range(len(self._record.wearers))]

    def _final_loss(self, place: Place) -> float:
        """The mean at the end of life."""
        return float(self._mean_loss(place.specimens[-1:])[-1])

    def _full_belts(self) -> list[str]:
        """The frames at which much of the section was gauged."""
        counts = Counter(frame for places in self._record.gauged for frame in {place.frame for place in places})
        widest = max(counts.values(), default=0)
        return sorted(frame for frame in counts if 2 * counts[frame] >= widest) or [""]

    def _passed_over(self, full_belts: Sequence[str]) -> list[str]:
        """The other belts that lack some of the work at each of these, so that none stands for them; one of a kind."""
        local = {id(event): event for work in self._record.work.values() for event in work if event.frames}

        def work_at(frame: str) -> frozenset[int]:
            return frozenset(number for number, event in local.items() if event.covers(event.side, frame))

        at_full = set(map(work_at, full_belts))
        kinds = {work_at(belt): belt for belt in sorted(self._record.belts)}
        return [belt for work, belt in kinds.items() if not any(each <= work for each in at_full)]

    def _worst_first(self, belts: list[str], leverage: Array) -> list[str]:
        """By the share of Z, at deck or at keel, that each is forecast to have lost over the years ahead."""
        if len(belts) == 1:
            return belts
        last_gauged = max((place.last_gauged for places in self._record.gauged for place in places), default=0.0)
        is_ahead = self._ages >= min(last_gauged, self._ages[-1])
        loss_mm = cache(lambda steel: float(self._mean_loss(steel)[is_ahead].mean()))

        def share_lost(belt: str) -> float:
            losses_mm = [
                sum(loss_mm(self._standing_for(member, side, belt).specimens) for side in SIDES)
                for member in range(leverage.shape[1])
            ]
            return float((leverage @ losses_mm).max())

        return sorted(belts, key=share_lost, reverse=True)

    def _places_of(self, member: int, belts: Sequence[str]) -> Places:
        at_belts = [[self._standing_for(member, side, belt) for side in SIDES] for belt in dict.fromkeys(belts)]
        every = [*self._record.gauged[member], *(place for sides in at_belts for place in sides)]
        work = self._record.work.get(self._record.wearers[member].name, ())
        if any(event.frames for event in work):  # it may leave old steel at a belt where little was gauged
            every += [self._standing_for(member, side, belt) for belt in self._belts_to_try(work) for side in SIDES]
        return Places(*(tuple(dict.fromkeys(place.specimens for place in each)) for each in (at_belts[0], every)))

    def _belts_to_try(self, work: Sequence[Event]) -> list[str]:
        """The gauged belts that this work names, and one that it does not: the steel at the rest is alike."""
        named = {belt_of(frame) for event in work for frame in event.frames}
        return sorted(self._record.belts & named) + sorted(self._record.belts - named)[:1]

    def _standing_for(self, member: int, side: str, belt: str) -> Place:
        """The member's place at the belt; else its latest that has had the same work, or else one not gauged."""
        gauged = self._record.gauged[member]
        found = [place for place in gauged if place.side in (side, None)]
        if not found and not self._record.wearers[member].is_paired:
            found = gauged
        if not any(place.frame == belt for place in found):
            ungauged = self._record.ungauged(member, side, belt)
            found = [place for place in found if place.lives == ungauged.lives] or [ungauged]
        lender = self._filled_from.get(belt)
        return max(
            found, key=lambda each: (each.frame == belt, each.last_gauged, each.frame == lender, self._final_loss(each))
        )
