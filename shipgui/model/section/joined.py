"""Moves nodes so that what was joined stays joined. Lengths are in m."""

import math
from collections.abc import Iterator, Sequence, Set
from typing import NamedTuple

from shipgui.model.core.edit import Path, changed
from shipgui.model.section.lines import TOLERANCE_M, Line, Point, Segment
from shipgui.model.section.structure import Node, Section

BUTTS_WITHIN_M = 0.04  # an end may be drawn to the other plate's face, not to its middle
_MOST_ROUNDS = 12  # a plate that follows takes those that butt on it along, and so on


class Place(NamedTuple):
    """Of a node in the section."""

    panel: int
    node: int


class _Butt(NamedTuple):
    """A node that lies on another panel."""

    place: Place
    host: int
    share: float  # of the host's length
    gap_m: float


def move_node(section: Section, number: int, index: int, to: Point, alone: bool = False) -> Section:
    """Unless it is to move `alone`, panels that end at it go with it, and those that butt on its lines stay on them."""
    if alone:
        return _moved(section, {Place(number, index): to})
    places = _nodes_at(section, section.panels[number].nodes[index].point)
    return rejoined(section, _moved(section, dict.fromkeys(places, to)), held=set(places))


def with_nodes(section: Section, number: int, nodes: Sequence[Node]) -> Section:
    """With a panel's nodes as they were typed or pasted. There may be more of them than before."""
    old = section.panels[number].nodes
    pairs = zip(old, nodes, strict=True) if len(old) == len(nodes) else ((old[0], nodes[0]), (old[-1], nodes[-1]))
    moves = {
        place: new.point
        for was, new in pairs
        if all(math.dist(was.point, node.point) > TOLERANCE_M for node in nodes)
        for place in _nodes_at(section, was.point)
        if place.panel != number
    }
    after = changed(_moved(section, moves), {("panels", number, "nodes"): tuple(nodes)})
    return rejoined(section, after, held={*moves, *(Place(number, index) for index in range(len(old)))})


def without_node(section: Section, number: int, index: int) -> Section:
    """The plates that butted on the panel meet its new line."""
    panel = section.panels[number]
    after = changed(section, {("panels", number): panel.without_row("nodes", index)})
    return rejoined(section, after, held={Place(number, node) for node in range(len(panel.nodes))})


def rejoined(before: Section, after: Section, held: Set[Place] = frozenset(), instead: Sequence[int] = ()) -> Section:
    """Each node that lay on a plate and has lost it runs out along its own line to meet it again.

    The `held` nodes stay where they are. A panel that `after` has gained, or one of those numbered in
    `instead`, can take the place of the plate.
    """
    gained = [after.panels[number].line() for number in (*instead, *range(len(before.panels), len(after.panels)))]
    butts: dict[int, list[_Butt]] = {}
    for _ in range(_MOST_ROUNDS):
        start = after
        for host, (was, now) in enumerate(zip(before.panels, start.panels, strict=False)):
            if was.nodes == now.nodes:
                continue
            if host not in butts:
                butts[host] = [butt for butt in _butts_on(before, host) if butt.place not in held]
            for butt in butts[host]:
                after = _closed(after, butt, gained, held)
        if after is start:
            break
    return after


def distance_to(line: Line, point: Point) -> float:
    return math.dist(point, line.place(line.nearest(point))[0])


def _butts_on(section: Section, host: int) -> Iterator[_Butt]:
    line = section.panels[host].line()
    for number, panel in enumerate(section.panels):
        for index, node in enumerate(panel.nodes):
            if number != host and (gap := distance_to(line, node.point)) <= BUTTS_WITHIN_M:
                yield _Butt(Place(number, index), host, line.nearest(node.point) / line.length, gap)


def _closed(section: Section, butt: _Butt, gained: Sequence[Line], held: Set[Place]) -> Section:
    """With the node back on its host. Where its own line misses the host, it keeps its share of the host's length."""
    point = section.panels[butt.place.panel].nodes[butt.place.node].point
    host = section.panels[butt.host].line()
    if min(distance_to(line, point) for line in (host, *gained)) <= butt.gap_m + TOLERANCE_M / 10:
        return section
    together = [place for place in _nodes_at(section, point) if place not in held and place.panel != butt.host]
    # Where several plates end at the point, one that is level or upright stays so.
    own = min((_leading_to(section, place) for place in together), key=lambda s: abs(math.sin(2 * s.heading)))
    heading = own.heading_at(own.length)
    runs = [run for line in (host, *gained) for segment in line.segments for run in segment.crossings(point, heading)]
    run = min((run for run in runs if run > BUTTS_WITHIN_M - own.length), key=abs, default=None)
    if run is None:
        to = host.place(butt.share * host.length)[0]
    else:
        to = point[0] + run * math.cos(heading), point[1] + run * math.sin(heading)
    return _moved(section, dict.fromkeys(together, to))


def _leading_to(section: Section, place: Place) -> Segment:
    """The segment of the node's own panel, turned so that it ends at the node."""
    segments = section.panels[place.panel].line().segments
    return segments[place.node - 1] if place.node else segments[0].reversed()


def _nodes_at(section: Section, point: Point) -> list[Place]:
    return [
        Place(number, index)
        for number, panel in enumerate(section.panels)
        for index, node in enumerate(panel.nodes)
        if math.dist(node.point, point) <= TOLERANCE_M
    ]


def _moved(section: Section, moves: dict[Place, Point]) -> Section:
    changes: dict[Path, Node] = {}
    for (number, index), to in moves.items():
        changes["panels", number, "nodes", index] = Node.at(to, section.panels[number].nodes[index].radius_m)
    return changed(section, changes)
