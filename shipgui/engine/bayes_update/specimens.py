"""The record of surveys and work, sorted into specimens: the steel at one place, from its fitting to its renewal."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from shipgui.engine.core.arrays import Array
from shipgui.engine.section.gaugeable import Gaugeable
from shipgui.engine.section.layout import Layout
from shipgui.model.core.errors import some_of
from shipgui.model.section.steel import Tolerances
from shipgui.model.survey.frames import belt_of
from shipgui.model.survey.inspection import SIDES, Event, Side, Survey

WEB, FLANGE = 0, 1  # what a reading is on; a plate counts as a web
_LEAST_ERROR_MM = 0.05  # what no number of readings averages away
_FASTEST_MM_A_YEAR = 1.0  # of general wear; anything faster earns a warning
_ERROR_STEPS = 4  # to a doubling; specimens whose errors round alike are updated together


class Wearer(NamedTuple):
    """What the forecast needs to know of a member. It holds no thickness, so the forecast outlives a change of one."""

    name: str
    zone: str
    is_profile: bool
    has_flange: bool
    is_paired: bool  # with a mirror image


def wearers_of(items: Sequence[Gaugeable], layout: Layout) -> tuple[Wearer, ...]:
    """The items go on past the members to the parts of listed panels, each of which stands alone."""
    paired = {member.name for member in layout.members if member.copies == 2}
    return tuple(
        Wearer(item.name, item.zone, item.part is None, item.flange_mm is not None, item.name in paired)
        for item in items
    )


class Life(NamedTuple):
    """The coatings of one piece of steel. Ages are the ship's, in years."""

    fitted: float | None = None  # None for the steel that the ship was built with
    recoated: tuple[float, ...] = ()

    def before(self, age: float) -> "Life":
        """Without the recoatings from that age on."""
        return Life(self.fitted, tuple(when for when in self.recoated if when < age)) if self.recoated else self

    def exposure(self, ages: Any, first_coating: Any, new_coating: Any) -> Array:
        """The years for which it has been bare. The ship's first coating lasts `first_coating`."""
        bare_from = first_coating if self.fitted is None else self.fitted + new_coating
        years = 0.0
        for age in self.recoated:
            years = years + np.maximum(np.minimum(ages, age) - bare_from, 0.0)
            bare_from = age + new_coating
        return np.asarray(years + np.maximum(ages - bare_from, 0.0))


class Reading(NamedTuple):
    """The mean of one survey's readings at a place."""

    age: float
    on: int  # WEB or FLANGE
    error_mm: float
    loss_mm: float  # against the original thickness, so it includes what the mill left off


class Specimen(NamedTuple):
    zone: str
    is_profile: bool
    life: Life
    readings: tuple[Reading, ...]
    excess_mm: float = 0.0  # of the places that the same surveys gauged, over other places, for their age


def last_gauged(specimens: Iterable[Specimen], default: float = 0.0) -> float:
    """The age of their latest reading."""
    return max((reading.age for each in specimens for reading in each.readings), default=default)


def as_last_gauged(specimen: Specimen) -> Specimen:
    """Without the recoatings since."""
    if not specimen.life.recoated:
        return specimen
    return specimen._replace(life=specimen.life.before(last_gauged([specimen])))


def gauged_again_at(specimens: Sequence[Specimen]) -> set[float]:
    """The ages of the surveys that gauged steel with the same life more than once. Work hides a change of rate.

    A specimen with an excess is compared only with itself.
    """
    ages = defaultdict(set)
    for specimen in specimens:
        for reading in specimen.readings:
            ages[specimen.life.before(reading.age), specimen if specimen.excess_mm else None].add(reading.age)
    return {age for each in ages.values() if len(each) > 1 for age in each}


def shows_new_coating(specimens: Iterable[Specimen]) -> bool:
    """Whether any was gauged after it was renewed or recoated."""
    return any(each.readings and each.life.before(last_gauged([each])) != Life() for each in specimens)


class Place(NamedTuple):
    side: str | None
    frame: str
    specimens: tuple[Specimen, ...]  # in the order of their fitting

    @property
    def belt(self) -> str:
        return belt_of(self.frame)

    @property
    def lives(self) -> list[Life]:
        return [specimen.life for specimen in self.specimens]

    @property
    def last_gauged(self) -> float:
        return last_gauged(self.specimens, default=-1.0)


@dataclass(frozen=True, eq=False)
class ServiceRecord:
    wearers: Sequence[Wearer]
    gauged: list[list[Place]]  # of each member
    belts: frozenset[str]  # the frames with a reading of general wear, even one that teaches nothing
    work: Mapping[str, list[Event]]  # on each member, by age
    warnings: tuple[str, ...]
    may_have_slowed: bool = True  # not if later surveys passed over the places that wore fastest

    def ungauged(self, member: int, side: str, frame: str) -> Place:
        wearer = self.wearers[member]
        return _place(wearer, side, frame, self.work.get(wearer.name, ()), ())


def service_record(
    wearers: Sequence[Wearer], surveys: Sequence[Survey], events: Sequence[Event], tolerances: Tolerances
) -> ServiceRecord:
    """Pits, edges and grooves are no general wear, and teach nothing of it."""
    by_name = {wearer.name: wearer for wearer in wearers}
    work: dict[str, list[Event]] = defaultdict(list)
    for event in sorted(events, key=lambda event: (event.age_years, event.kind)):
        for name in event.members:
            work[name].append(event)
    readings: dict[str, dict[tuple[str | None, str], list[Reading]]] = defaultdict(lambda: defaultdict(list))
    strays, thick, frames = set(), set(), set()
    for survey in surveys:
        for gauging in survey.gaugings:
            if gauging.left_out or gauging.kind != "general":
                continue
            wearer = by_name.get(gauging.member)
            if wearer is None or gauging.original_mm is None or (gauging.on_flange and not wearer.has_flange):
                strays.add(gauging.member)
                continue
            frames.add(gauging.frame)
            count = len(gauging.readings_mm)
            loss = round(gauging.original_mm - math.fsum(gauging.readings_mm) / count, 9)
            if loss < -3.5 * math.hypot(survey.error_mm, tolerances.plate_mm):
                thick.add(gauging.member)
                continue
            reading = Reading(survey.age_years, int(gauging.on_flange), _error_mm(survey.error_mm, count), loss)
            readings[gauging.member][gauging.side, gauging.frame].append(reading)
    thickened = {name for name, places in readings.items() if any(map(_has_thickened, places.values()))} - work.keys()
    leaping = {name for name, places in readings.items() if any(map(_has_leapt, places.values()))}
    gauged = [
        [
            _place(wearer, side, frame, work.get(wearer.name, ()), found)
            for (side, frame), found in sorted(readings[wearer.name].items(), key=lambda item: str(item[0]))
        ]
        for wearer in wearers
    ]
    belts = frozenset(map(belt_of, frames))
    patched = {name for name, done in work.items() if name in by_name and _is_renewed_only_at(belts, done)}
    notes = {
        "These readings are of no member in the project, so the forecast does not use them": strays,
        "These members are far over their original thickness, perhaps renewed, so the forecast does not learn from "
        "them": thick,
        "These members read well thicker than in an earlier survey. Steel does not grow back, so the forecast keeps to "
        "the thinner reading; if they were renewed, record that work": thickened,
        "These members read thinner than wear can explain so soon after an earlier survey. Check the readings and the "
        "surveys' ages, for the forecast trusts both": leaping,
        "These members are renewed at every gauged frame, but not all along. The forecast takes those frames to stand "
        "for the ship, so gauge the old steel beyond them": patched,
        "Work is recorded on members that are not in the project": work.keys() - by_name.keys(),
    }
    warnings = tuple(f"{words}: {some_of(sorted(names))}." for words, names in notes.items() if names)
    return ServiceRecord(wearers, gauged, belts, work, warnings)


def _is_renewed_only_at(belts: frozenset[str], work: Sequence[Event]) -> bool:
    renewals = [event for event in work if event.kind == "renewal"]
    named = {belt_of(frame) for event in renewals for frame in event.frames}
    return bool(belts) and belts <= named and all(event.frames for event in renewals)


def _error_mm(of_one_mm: float, count: int) -> float:
    return float(max(of_one_mm * 2 ** (-round(_ERROR_STEPS * math.log2(count) / 2) / _ERROR_STEPS), _LEAST_ERROR_MM))


def _has_thickened(readings: Sequence[Reading]) -> bool:
    in_order = sorted(readings)
    kept = _never_thickening(in_order)
    return any(new.loss_mm - old.loss_mm > 2 * old.error_mm for old, new in zip(in_order, kept, strict=True))


def _has_leapt(readings: Sequence[Reading]) -> bool:
    for old, new in pairwise(sorted(readings, key=lambda each: (each.on, each.age))):
        most = _FASTEST_MM_A_YEAR * (new.age - old.age) + 3 * math.hypot(old.error_mm, new.error_mm)
        if new.on == old.on and new.age > old.age and new.loss_mm - old.loss_mm > most:
            return True
    return False


def _never_thickening(readings: Sequence[Reading]) -> tuple[Reading, ...]:
    """In order of age. No loss counts as less than an earlier one, by more than their errors make likely."""
    kept: list[Reading] = []
    for reading in readings:
        earlier = (each for each in kept if each.on == reading.on and each.age < reading.age)
        least = max(
            (each.loss_mm - 1.5 * math.hypot(each.error_mm, reading.error_mm) for each in earlier), default=-math.inf
        )
        kept.append(reading._replace(loss_mm=max(reading.loss_mm, least)))
    return tuple(kept)


def _reaching(work: Sequence[Event], side: Side | None, frame: str) -> Iterator[Event]:
    """The work that reaches a place. One with no recorded side is reached once both sides have been."""
    sides = (side,) if side else SIDES
    done: dict[str, set[Side]] = defaultdict(set)
    for event in work:
        done[event.kind].update(each for each in sides if event.covers(each, frame))
        if len(done[event.kind]) == len(sides):
            del done[event.kind]
            yield event


def _place(wearer: Wearer, side: Any, frame: str, work: Sequence[Event], readings: Sequence[Reading]) -> Place:
    """A survey comes before the work that is done at the same age."""
    lives = [Life()]
    for event in _reaching(work, side, frame):
        if event.kind == "renewal":
            lives.append(Life(fitted=event.age_years))
        else:
            lives[-1] = Life(lives[-1].fitted, (*lives[-1].recoated, event.age_years))
    limits = [-math.inf, *(life.fitted or 0.0 for life in lives[1:]), math.inf]
    specimens = []
    for number, life in enumerate(lives):
        during = sorted(reading for reading in readings if limits[number] < reading.age <= limits[number + 1])
        specimens.append(Specimen(wearer.zone, wearer.is_profile, life, _never_thickening(during)))
    return Place(side, frame, tuple(specimens))
