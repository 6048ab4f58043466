"""Which places stand for each member: in the hull girder, and against its allowance."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from shipgui.engine.bayes_update.specimens import Place, ServiceRecord, Specimen
from shipgui.engine.core.arrays import Array
from shipgui.model.survey.frames import belt_of
from shipgui.model.survey.inspection import SIDES, Event

Steel = tuple[Specimen, ...]  # at one place, in the order of their fitting
_COMPARED_YEARS = 5.0  # to the next special survey, which gauges the belts again


class Places(NamedTuple):
    in_girder: tuple[Steel, ...]  # one for each side that differs
    every: tuple[Steel, ...]


class Station(NamedTuple):
    """A belt at which the hull girder may be forecast."""

    belt: str
    lender: str | None = None  # the full belt from which one with few readings takes the rest


def next_years(ages: Array, last_survey: float) -> Array:
    """(age): whether it is among those over which belts are compared."""
    first = ages[min(int(np.searchsorted(ages, last_survey - 1e-9)), len(ages) - 1)]
    return np.asarray((ages >= first) & (ages <= first + _COMPARED_YEARS))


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

    def worst_stations(self, leverage: Array | None) -> list[Station]:
        """That which loses most Z at deck in the next years, and that for the keel if it is another."""
        if leverage is None:
            return [Station(self._full[0])]
        last_gauged = max((place.last_gauged for places in self._record.gauged for place in places), default=0.0)
        is_compared, members = next_years(self._ages, last_gauged), range(leverage.shape[1])
        loss_mm = cache(lambda steel: float(self._mean_loss(steel)[is_compared].mean()))

        def both_sides_mm(member: int, station: Station) -> float:
            return sum(loss_mm(self._at(member, side, station).specimens) for side in SIDES)

        losses_mm = {at: np.array([both_sides_mm(member, at) for member in members]) for at in map(Station, self._full)}
        for lender in {max(losses_mm, key=lambda at: fibre @ losses_mm[at]) for fibre in leverage}:
            for belt in sorted(self._record.belts.difference(self._full)):
                station = Station(belt, lender.belt)
                losses_mm[station] = losses_mm[lender].copy()
                for member in (self._gauged_at[belt] | self._with_local_work).intersection(members):
                    losses_mm[station][member] = both_sides_mm(member, station)
        in_order = sorted(losses_mm, key=lambda at: (at.lender or "", at.lender is not None, at.belt))
        return list(dict.fromkeys(max(in_order, key=lambda at: fibre @ losses_mm[at]) for fibre in leverage))

    def of_members(self, station: Station) -> list[Places]:
        """With the hull girder at that station."""
        return [self._places_of(member, station) for member in range(len(self._record.wearers))]

    def _final_loss(self, place: Place) -> float:
        """The mean at the end of life."""
        return float(self._mean_loss(place.specimens[-1:])[-1])

    def _places_of(self, member: int, station: Station) -> Places:
        in_girder = [self._at(member, side, station) for side in SIDES]
        belts = self._full
        if member in self._with_local_work:  # it may leave old steel at a belt where little was gauged
            belts = belts + self._belts_to_try(self._record.work[self._record.wearers[member].name])
        at_belts = [self._standing_for(member, side, belt) for belt in belts for side in SIDES]
        every = self._record.gauged[member] + at_belts
        return Places(*(tuple(dict.fromkeys(place.specimens for place in each)) for each in (in_girder, every)))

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
        """The member's place at the belt; else its latest that has had the same work, or else one not gauged."""
        gauged = self._record.gauged[member]
        found = [place for place in gauged if place.side in (side, None)]
        if not found and not self._record.wearers[member].is_paired:
            found = gauged
        if not any(place.belt == belt for place in found):
            ungauged = self._record.ungauged(member, side, belt)
            found = [place for place in found if place.lives == ungauged.lives] or [ungauged]
        return max(found, key=lambda place: (place.belt == belt, place.last_gauged, self._final_loss(place)))
