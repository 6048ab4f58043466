"""The findings that stand at each age. One stands until its place is renewed or gauged again."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from msgspec import Struct

from shipgui.engine.survey.judging import Judged, Place, Standard, Status, frame_order, in_ships_order, judge_survey
from shipgui.model.survey.inspection import SIDES, Event, Side, Survey

MOST_BELTS = 200  # at which the hull girder is judged
DOCKING_DELAY_YEARS = 1.0  # within which work follows the survey that calls for it


class Standing(NamedTuple):
    """The last finding at a place. One with no recorded side holds on both, until each is renewed or gauged."""

    judged: Judged
    sides: tuple[Side, ...]  # on which it still holds; none once it is mended
    renewed_years: float | None = None


class Findings(Struct, frozen=True, eq=False, dict=True):
    """All that surveys and renewals have left on record at one moment."""

    age_years: float
    gauged_years: float  # of the last survey so far
    is_after_work: bool  # a survey comes before the work that is done at the same age
    entries: tuple[Standing, ...]
    renewals: tuple[Event, ...]  # so far, since the first survey

    @cached_property
    def condemned(self) -> list[Standing]:
        """The places that are past their limit, and not mended."""
        return [each for each in self.entries if each.sides and each.judged.status == "renew"]

    @property
    def work_since(self) -> list[Event]:
        """The renewals since the last survey."""
        return [each for each in self.renewals if each.age_years >= self.gauged_years]

    @cached_property
    def _names(self) -> dict[Status, list[str]]:
        standing = [each.judged for each in self.entries if each.sides]
        worst = {each.place.member: each.status for each in sorted(standing, key=lambda each: each.gravity)}
        names: dict[Status, list[str]] = {"ok": [], "substantial": [], "renew": []}
        for name in dict.fromkeys(each.place.member for each in standing):
            names[worst[name]].append(name)
        return names

    def members_with(self, status: Status) -> list[str]:
        """The names of the members whose worst standing place has this status."""
        return self._names[status]

    @cached_property
    def frames(self) -> list[str]:
        """All at which anything was gauged."""
        return sorted({each.judged.place.belt for each in self.entries}, key=frame_order)

    @cached_property
    def belt_ages(self) -> dict[str, float]:
        """When general wear was last gauged at each frame. Of too many frames, those with the most places count."""
        general = [
            each.judged for each in self.entries if each.judged.place.kind == "general" and not each.judged.is_lost
        ]
        ages = {each.place.belt: each.age_years for each in sorted(general, key=lambda each: each.age_years)}
        counts = Counter(each.place.belt for each in general)
        fullest = sorted(ages, key=lambda frame: (-counts[frame], frame_order(frame)))[:MOST_BELTS]
        return {frame: ages[frame] for frame in sorted(fullest, key=frame_order)}


class History(Struct, frozen=True, eq=False):
    """The surveys by age, each with its judged places, and the findings after each survey and each renewal."""

    surveys: tuple[tuple[Survey, tuple[Judged, ...]], ...]
    moments: tuple[Findings, ...]
    planned: tuple[Event, ...]  # renewals that are not taken as done, and so mend nothing
    over_original: tuple[str, ...]  # the names with a reading over the original thickness


def history_of(surveys: tuple[Survey, ...], events: tuple[Event, ...], standards: tuple[Standard, ...]) -> History:
    """Judges every survey, and follows its findings through the later surveys and the renewals that are done."""
    by_thickness = {each.thickness: each for each in standards}
    in_order = sorted(surveys, key=lambda survey: (survey.age_years, survey.name))
    judged = tuple((survey, judge_survey(survey, by_thickness)) for survey in in_order)
    survey_ages = {survey.age_years for survey in surveys}
    gauged_years = min(survey_ages)
    renewals = [event for event in events if event.kind == "renewal" and event.age_years >= gauged_years]
    entries: list[Standing] = []
    moments = []
    planned: list[Event] = []
    last_years = max(survey_ages)
    for age in sorted(survey_ages | {event.age_years for event in renewals}):
        earlier = tuple(event for event in renewals if event.age_years < age and event not in planned)
        if age in survey_ages:
            gauged_years = age
            found = [each for survey, places in judged if survey.age_years == age for each in places]
            entries = _after_gauging(entries, found)
            moments.append(Findings(age, gauged_years, is_after_work=False, entries=tuple(entries), renewals=earlier))
        work = [event for event in renewals if event.age_years == age]
        if age > last_years:
            planned += [event for event in work if _is_planned(event, entries, last_years)]
            work = [event for event in work if event not in planned]
        if work:
            entries = _after_renewal(entries, work)
            so_far = (*earlier, *work)
            moments.append(Findings(age, gauged_years, is_after_work=True, entries=tuple(entries), renewals=so_far))
    over = {each.place.name for _, places in judged for each in places if each.readings_mm[-1] > each.original_mm}
    return History(
        surveys=tuple((survey, tuple(filter(_counts, places))) for survey, places in judged),
        moments=tuple(moments),
        planned=tuple(planned),
        over_original=tuple(sorted(over)),
    )


def _is_planned(event: Event, entries: Sequence[Standing], last_years: float) -> bool:
    """Of work after the last survey: it is far ahead, or for condemned steel that a further survey has passed by."""
    if event.age_years > last_years + DOCKING_DELAY_YEARS:
        return True
    members = set(event.members)
    return any(
        judged.status == "renew"
        and judged.age_years < last_years
        and judged.place.member in members
        and any(event.covers(side, judged.place.frame) for side in sides)
        for judged, sides, _ in entries
    )


def _counts(judged: Judged) -> bool:
    """Of steel that is no longer drawn, only what is condemned stays on view."""
    return not judged.is_lost or judged.status == "renew"


def _after_gauging(entries: Sequence[Standing], found: Sequence[Judged]) -> list[Standing]:
    """Where two surveys of one age gauged a place, the worse finding stands."""
    newest: dict[Place, Judged] = {each.place: each for each in sorted(found, key=lambda each: each.gravity)}
    kept = [
        Standing(each, sides=(place.side,) if place.side else SIDES) for place, each in newest.items() if _counts(each)
    ]
    for entry in entries:
        place = entry.judged.place
        sides = tuple(side for side in entry.sides if place._replace(side=side) not in newest)
        if place not in newest and (sides or not entry.sides):
            kept.append(entry._replace(sides=sides))
    return sorted(kept, key=lambda entry: in_ships_order(entry.judged))


def _after_renewal(entries: Sequence[Standing], work: Sequence[Event]) -> list[Standing]:
    work_on: dict[str, list[Event]] = {}
    for event in work:
        for name in event.members:
            work_on.setdefault(name, []).append(event)
    after = []
    for entry in entries:
        place = entry.judged.place
        events = work_on.get(place.member, [])
        sides = tuple(side for side in entry.sides if not any(event.covers(side, place.frame) for event in events))
        after.append(entry if sides == entry.sides else Standing(entry.judged, sides, work[0].age_years))
    return after
