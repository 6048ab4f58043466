"""The gaugings that a drawn ship needs besides the class calendar's.

Every member, every distinct panel and the hull girder is watched. Once one is over a level, it may go ungauged for no
longer than that level's interval.
"""

from collections.abc import Iterator, Sequence

import numpy as np
from msgspec import Struct

from shipgui.engine.core.arrays import Array
from shipgui.engine.core.timeline import STEPS_A_YEAR
from shipgui.engine.panels.panel_reliability import PanelResult
from shipgui.engine.panels.panel_study import PanelStudy
from shipgui.engine.plan.ageing import Ageing
from shipgui.engine.plan.class_calendar import SURVEY_YEARS, WINDOW_YEARS
from shipgui.engine.plan.levels import INTERVAL_YEARS, LEAST_INTERVAL_YEARS, MODES, REACHED, renewal_levels
from shipgui.engine.plan.ship import DrawnShip
from shipgui.engine.plan.steps import ClassSurvey, Levels, OverLevel, Step, Subject
from shipgui.engine.plan.tonnage import fitted_ages
from shipgui.model.survey.inspection import Event


class Watch(Struct, frozen=True, eq=False):
    """A probability, and the members whose gauging tells of it."""

    subject: Subject
    members: tuple[str, ...]
    probability: Array  # (age)
    levels: Sequence[float]
    name: str = ""
    mode: str = ""
    not_before: float = 0.0  # there is nothing to gauge while its coating holds

    @property
    def level(self) -> Array:
        """(age): how many of its levels it has reached."""
        return np.searchsorted(REACHED * np.array(self.levels), self.probability, "right")


def member_watches(ageing: Ageing, renewals: Sequence[Step], work: Sequence[Event]) -> Iterator[Watch]:
    """Steel that the plan renews starts anew, but for the pieces of that work which it spares."""
    ship = ageing.ship
    chances = ageing.chance_as_forecast()
    for step in renewals:
        fitted = np.where(ship.among(step.members), fitted_ages(ship, step.age, work), np.nan)
        is_new = ageing.is_in_service(fitted, ship.ages[:, None]).T & (ship.ages >= step.age)
        for since in np.unique(fitted[~np.isnan(fitted)]):
            chances = np.where(is_new & (fitted == since)[:, None], ageing.chance_when_new(ship.ages - since), chances)
    levels = renewal_levels(ship.project)
    for name, chance in zip(ship.girder.names, chances, strict=True):
        yield Watch("member", (name,), chance, levels, name=name)


def girder_watch(ship: DrawnShip) -> Watch:
    coating_years = min(zone.coating_life_years for zone in ship.project.corrosion.zones)
    levels = renewal_levels(ship.project)
    return Watch("girder", ship.girder.names, ship.hull.renewal.probability, levels, not_before=coating_years)


def panel_watches(ship: DrawnShip, panels: PanelStudy, levels: Levels) -> Iterator[Watch]:
    """The listed panels, and each set of alike longitudinals with their plating."""
    listed = {panel.name for panel in ship.project.buckling.panels}
    studied = {result.subject.name: result for result in panels.results}
    found: list[tuple[tuple[str, ...], PanelResult]]
    found = [((name, f"{name} longitudinal"), result) for name, result in studied.items() if name in listed]
    for alike in panels.alike:
        name = alike.result.subject.name
        result = alike.result if name in listed else studied.get(name, alike.result)
        found.append((tuple(ship.girder.names[member] for member in alike.members), result))
    for members, result in found:
        for mode in MODES:
            yield Watch(
                subject="panel",
                members=members,
                probability=result.modes[mode].probability,
                levels=levels[mode],
                name=result.subject.name,
                mode=mode,
                not_before=result.subject.coating_life_years,
            )


def added_gaugings(ship: DrawnShip, watches: Sequence[Watch], surveys: Sequence[Step], now: float) -> list[Step]:
    """`surveys` are the class's. A gauging takes along what would fall due in the two and a half years after it."""
    ages = ship.ages
    level = np.array([watch.level for watch in watches])  # (watch, age)
    interval = np.array(INTERVAL_YEARS)[level]
    gauged = _last_gauged(ship, watches)
    may_be_due = (level > 0) & (ages >= np.array([[watch.not_before] for watch in watches]))
    may_be_due &= (ages * STEPS_A_YEAR % 1 == 0) & (ages < ship.project.ship.service_life_years)
    for survey in surveys:
        gauged_for_it = survey.reason.gauged if isinstance(survey.reason, ClassSurvey) else ()
        covered = _covered(watches, (*survey.members, *gauged_for_it))
        is_after = ages >= survey.age - WINDOW_YEARS
        gauged[np.ix_(covered, is_after)] = survey.age

    steps = []
    earliest = now + LEAST_INTERVAL_YEARS
    while (is_due := may_be_due & (ages - gauged >= interval) & (ages >= earliest)).any():
        age = float(ages[is_due.any(axis=0).argmax()])
        is_due &= ages < age + SURVEY_YEARS
        due = {int(number): int(is_due[number].argmax()) for number in np.flatnonzero(is_due.any(axis=1))}
        added = list(_steps_for(age, [(watches[number], at) for number, at in due.items()]))
        covered = _covered(watches, [name for step in added for name in step.members])
        gauged[covered] = np.maximum(gauged[covered], age)
        steps += added
        earliest = age + LEAST_INTERVAL_YEARS
    return steps


def _covered(watches: Sequence[Watch], members: Sequence[str]) -> Array:
    """(watch): whether gauging these members gauges it."""
    names = set(members)
    return np.array([names.issuperset(watch.members) for watch in watches])


def _last_gauged(ship: DrawnShip, watches: Sequence[Watch]) -> Array:
    """(watch, age): when it was last gauged on record. Half of its members will do for the hull girder."""
    of_member: dict[str, float] = {}
    for judged, _, _ in ship.surveys.latest.findings.entries if ship.surveys else ():
        if judged.place.kind == "general":
            of_member[judged.place.member] = max(judged.age_years, of_member.get(judged.place.member, 0.0))
    last = []
    for watch in watches:
        rising = sorted(of_member.get(name, -np.inf) for name in watch.members)
        last.append(rising[len(rising) // 2] if watch.subject == "girder" else rising[0])
    return np.tile(np.array(last)[:, None], len(ship.ages))


def _steps_for(age: float, due: Sequence[tuple[Watch, int]]) -> Iterator[Step]:
    """A step for each subject, from the watches and the places in the ages at which they fall due."""
    named: set[str] = set()
    for subject in ("girder", "member", "panel"):
        own = [(watch, at) for watch, at in due if watch.subject == subject]
        members = tuple(dict.fromkeys(name for watch, _ in own for name in watch.members))
        if named.issuperset(members):
            continue
        named.update(members)
        first, at = min(own, key=lambda each: (each[1], -each[0].probability[each[1]] / each[0].levels[0]))
        level = int(first.level[at])
        reason = OverLevel(
            subject=first.subject,
            level=level,
            threshold=first.levels[level - 1],
            name=first.name,
            mode=first.mode,
            is_so_when_new=bool(first.level[0] >= level),
        )
        yield Step("gauge", age, members, reason)
