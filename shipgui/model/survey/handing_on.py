"""Readings and work stay with their steel when members are renamed, split, joined or drawn on both sides."""

from collections import defaultdict
from collections.abc import Iterator

from shipgui.model.survey.frames import at_position, belt_of
from shipgui.model.survey.heirs import Heir, Heirs
from shipgui.model.survey.inspection import Event, Gauging, Inspection, Side


def handed_on(inspection: Inspection, heirs: Heirs) -> Inspection:
    """Where unlike members become one, each stays a position of it: none is averaged with another, or mends it."""
    if all(own == [Heir(name)] for name, own in heirs.items()):
        return inspection
    handover = _Handover(inspection, heirs)
    surveys = tuple(
        survey.but(gaugings=tuple(new for old in survey.gaugings for new in handover.readings(old)))
        for survey in inspection.surveys
    )
    return inspection.but(surveys=surveys, events=tuple(new for old in inspection.events for new in handover.work(old)))


class _Handover:
    def __init__(self, inspection: Inspection, heirs: Heirs) -> None:
        self._heirs = heirs
        self._frames: dict[str, set[str]] = defaultdict(set)  # at which each member was gauged
        records: dict[str, list[object]] = defaultdict(list)  # all that is known of each, but for its name
        for number, survey in enumerate(inspection.surveys):
            for gauging in survey.gaugings:
                self._frames[gauging.member].add(gauging.frame)
                records[gauging.member].append((number, gauging.but(member="any")))
        for event in inspection.events:
            for name in event.members:
                records[name].append(event)
        self._sources: dict[str, list[str]] = defaultdict(list)  # of each heir
        for name in dict.fromkeys([*heirs, *records]):
            for heir in self._heirs_on(name, side=None):
                self._sources[heir.name].append(name)
        # Of members that are alike in their records, such as the halves of a split plate, the first speaks for all.
        self._mixed = {
            heir
            for heir, (first, *others) in self._sources.items()
            if any(records[name] != records[first] for name in others)
        }

    def _heirs_on(self, name: str, side: Side | None) -> list[Heir]:
        heirs = self._heirs.get(name) or [Heir(name)]
        return [heir for heir in heirs if None in (side, heir.side) or side == heir.side]

    def readings(self, gauging: Gauging) -> Iterator[Gauging]:
        """A copy on each of its member's heirs."""
        for heir in self._heirs_on(gauging.member, gauging.side):
            if heir.name in self._mixed:
                yield gauging.but(member=heir.name, frame=at_position(gauging.frame, gauging.member))
            elif gauging.member == self._sources[heir.name][0]:
                yield gauging.but(member=heir.name)

    def work(self, event: Event) -> Iterator[Event]:
        """The same work on the heirs. It is several entries if it reaches them in different places."""
        members: dict[tuple[Side | None, tuple[str, ...]], list[str]] = defaultdict(list)
        for name in event.members:
            for heir in self._heirs_on(name, event.side):
                frames = self._frames_of_work(event, name, heir) if heir.name in self._mixed else event.frames
                members[None if heir.side else event.side, frames].append(heir.name)
        if not members:
            yield event
        for (side, frames), names in members.items():
            yield event.but(members=tuple(dict.fromkeys(names)), side=side, frames=frames)

    def _frames_of_work(self, event: Event, name: str, heir: Heir) -> tuple[str, ...]:
        """Work on one of the members that became this heir reaches just that member's positions."""
        is_on_all = set(self._sources[heir.name]) <= set(event.members)
        if is_on_all and all(frame == belt_of(frame) for frame in event.frames):
            return event.frames
        gauged = sorted(frame for frame in self._frames[name] if event.covers(event.side, frame))
        return tuple(at_position(frame, name) for frame in gauged or event.frames or [""])
