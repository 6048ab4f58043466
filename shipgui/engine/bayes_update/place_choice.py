"""Which places stand for each member: in the hull girder, and against its allowance."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from shipgui.engine.bayes_update.specimens import Place, ServiceRecord, Specimen
from shipgui.engine.bayes_update.stations import LOWER, UPPER, Blend, Station, halves_of, worst_at_each_age, worst_blend
from shipgui.engine.core.arrays import Array
from shipgui.model.survey.frames import belt_of
from shipgui.model.survey.inspection import SIDES, Event

Steel = tuple[Specimen, ...]  # at one place, in the order of their fitting


class Places(NamedTuple):
    in_girder: tuple[tuple[Steel, ...], ...]  # at each station of the blend, one for each side that differs
    half: int  # whose weights it takes in the blend
    every: tuple[Steel, ...]


class PlaceChoice:
    def __init__(self, record: ServiceRecord, mean_loss: Callable[[Steel], Array], ages: Array) -> None:
        """`mean_loss` is of the plate or the web, at each age."""
        self._record, self._mean_loss, self._ages = record, cache(mean_loss), ages
        self._gauged_at: dict[str, set[int]] = defaultdict(set)
        for member, places in enumerate(record.gauged):
            for place in places:
                self._gauged_at[place.belt].add(member)
        widest = max(map(len, self._gauged_at.values()), default=0)
        self._full = sorted(belt for belt, members in self._gauged_at.items() if 2 * len(members) >= widest) or [""]
        self._with_local_work = {
            member
            for member, wearer in enumerate(record.wearers)
            if any(event.frames for event in record.work.get(wearer.name, ()))
        }

    def blend(self, leverage: Array | None) -> Blend:
        """With no `leverage` (deck or keel, member), there is one belt to choose from."""
        if leverage is None:
            return Blend([Station(self._full[0])], np.ones((2, 1, len(self._ages))))
        members = range(leverage.shape[1])
        by_half = leverage[:, None] * (halves_of(leverage) == np.array([[UPPER], [LOWER]]))
        gauged = (specimen for places in self._record.gauged for place in places for specimen in place.specimens)
        first_gauged = min((reading.age for specimen in gauged for reading in specimen.readings), default=0.0)
        first = max(int(np.searchsorted(self._ages, first_gauged - 1e-9)) - 1, 0)  # before any work at that survey

        def losses_mm(some: Sequence[int], at: Station) -> Array:
            """(member, age), of both sides together."""
            each = [self._mean_loss(self._at(member, side, at).specimens) for member in some for side in SIDES]
            return np.asarray(np.reshape(each, (len(some), len(SIDES), len(self._ages))).sum(axis=1))

        full = [Station(belt) for belt in self._full]
        full_mm = np.array([losses_mm(members, at) for at in full])
        full_costs = by_half @ full_mm[:, None]
        costs = dict(zip(full, full_costs, strict=True))
        for lender in np.unique(worst_at_each_age(full_costs, first)):
            for belt in self._record.belts.difference(self._full):
                station = Station(belt, full[lender].belt)
                own = sorted((self._gauged_at[belt] | self._with_local_work).intersection(members))
                more_mm = losses_mm(own, station) - full_mm[lender, own]
                costs[station] = full_costs[lender] + by_half[..., own] @ more_mm
        return worst_blend(costs, first)

    def of_members(self, stations: Sequence[Station], leverage: Array | None) -> list[Places]:
        """With the hull girder at those stations. The parts of listed panels come last, and have no leverage."""
        halves = {} if leverage is None else dict(enumerate(halves_of(leverage).tolist()))
        found = []
        for member in range(len(self._record.wearers)):
            in_girder = tuple(_steel_of(self._at(member, side, at) for side in SIDES) for at in stations)
            half = halves.get(member, UPPER) if len(set(in_girder)) > 1 else UPPER  # alike members stay alike
            found.append(Places(in_girder, half, self._every_place(member)))
        return found

    def _final_loss(self, place: Place) -> float:
        """The mean at the end of life."""
        return float(self._mean_loss(place.specimens[-1:])[-1])

    def _every_place(self, member: int) -> tuple[Steel, ...]:
        belts = self._full
        if member in self._with_local_work:  # it may leave old steel at a belt where little was gauged
            belts = belts + self._belts_to_try(self._record.work[self._record.wearers[member].name])
        at_belts = [self._standing_for(member, side, belt) for belt in belts for side in SIDES]
        return _steel_of(self._record.gauged[member] + at_belts)

    def _at(self, member: int, side: str, station: Station) -> Place:
        own = self._standing_for(member, side, station.belt)
        if station.lender is None or (own.belt == station.belt and own.last_gauged >= 0):
            return own
        lent = self._standing_for(member, side, station.lender)
        return lent if lent.lives == own.lives else own

    def _belts_to_try(self, work: Sequence[Event]) -> list[str]:
        """The gauged belts that this work names, and one that it does not: the steel at the rest is alike."""
        named = {belt_of(frame) for event in work for frame in event.frames}
        return sorted(self._record.belts & named) + sorted(self._record.belts - named)[:1]

    def _standing_for(self, member: int, side: str, belt: str) -> Place:
        """The member's place at the belt, or else one that has had the same work.

        That is the first to be found of its other side at this belt, its latest elsewhere, and one not gauged.
        """
        gauged = self._record.gauged[member]
        found = [place for place in gauged if place.side in (side, None)]
        if not found and not self._record.wearers[member].is_paired:
            found = gauged
        if not any(place.belt == belt for place in found):
            ungauged = self._record.ungauged(member, side, belt)
            if found:  # another belt may be far healthier; with none, its zone has learnt from the other side
                found = found + [place for place in gauged if place.belt == belt]
            found = [place for place in found if place.lives == ungauged.lives] or [ungauged]
        if len(found) == 1:
            return found[0]
        if at_belt := [place for place in found if place.belt == belt]:
            return max(at_belt, key=self._final_loss)
        return max(found, key=lambda place: (place.last_gauged, self._final_loss(place)))


def _steel_of(places: Iterable[Place]) -> tuple[Steel, ...]:
    return tuple(dict.fromkeys(place.specimens for place in places))
