"""Finds the shell, the strength deck, the deck at side, the inner bottom and the coamings. Lengths are in m."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from msgspec import Struct

from shipgui.engine.joints.bays import Bay
from shipgui.engine.joints.cells import OUTSIDE, Cell, Cells
from shipgui.engine.joints.graph import NO_STEEL, Edge, Graph, Way, connected
from shipgui.model.section.lines import Point
from shipgui.model.section.structure import Part, Role

_LEVEL = math.cos(math.radians(25))  # plating whose normal has this much rise, or more, lies flat
_BILGE_ENDS = 0.5  # the fall of the shell's normal under which the bottom has become the side
_LOWEST_DECK = 0.62  # of the hull's height; a lower shelf in the shell is a sponson, not the deck beside a trunk
_IN_LINE_M = 0.05
_MOST_CAMBER = 0.05
_UPSTAND_M = 0.3  # a sheer strake may stand this far over the deck


class Typed(NamedTuple):
    """What the user has said of a strake."""

    part: Part | None
    role: Role


class Upstand(NamedTuple):
    """Plating that counts in bending and stands above the strength deck."""

    member: int
    tops: tuple[Point, ...]
    is_coaming: bool
    sets_lever: bool  # by UR S5, unless the user has said that it is no coaming


class HullParts(Struct, frozen=True, eq=False):
    part: dict[int, Part]  # of each plate: as typed, or else as found
    deck_at_side: Point | None  # None if no plating counts
    upstands: tuple[Upstand, ...]


def hull_parts(graph: Graph, bays: Sequence[Bay], cells: Cells, typed: Sequence[Typed | None]) -> HullParts:
    """`cells` are those of the plating that counts. `typed` has one entry a member, None for a stiffener."""
    counting = [edge for edge in graph.edges if edge.counts]
    found: dict[Edge, Part] = {}
    gunwale = None
    across = [y for edge in counting for y, _ in edge.extremes] or [0.0]
    centre = (min(across) + max(across)) / 2  # a full section need not be drawn about y = 0
    if counting:
        keel, top = min(_lowest(edge) for edge in counting), max(_highest(edge) for edge in counting)
        if cells.hull and _skin_top(cells, cells.hull) - keel > 0.55 * (top - keel):
            curvatures = {edge: curvature for bay in bays for edge, curvature in bay.curvatures.items()}
            gunwale = _follow_skin(cells, cells.hull, curvatures, found)
            found |= dict(_at_deck_level(counting, found, gunwale.point, centre))
            found |= dict(_inside(counting, cells, found, keel, gunwale.point[1]))
        else:
            found = dict(_by_position(counting, keel, top, centre))
    part = _by_member(graph, found, typed)
    deck = [edge for edge in counting if part[edge.member] == "deck"]
    is_overruled = gunwale and gunwale.deck_member in part and part[gunwale.deck_member] != "deck"
    if gunwale and not (deck and is_overruled):
        at_side: Point | None = gunwale.point
    else:
        hull = [edge for edge in counting if (typed[edge.member] or _PLAIN).role != "coaming"]
        at_side = _outer_top(deck or hull or counting, centre)
    upstands = tuple(_upstands(graph, cells, deck, at_side, centre, typed)) if at_side else ()
    for upstand in upstands:
        if not (typed[upstand.member] or _PLAIN).part and part[upstand.member] == "internal":
            part[upstand.member] = "top_strake"
    return HullParts(part, at_side, upstands)


_PLAIN = Typed(None, "plate")


def _lowest(edge: Edge) -> float:
    return min(z for _, z in edge.extremes)


def _highest(edge: Edge) -> float:
    return max(z for _, z in edge.extremes)


def _is_level(edge: Edge) -> bool:
    return abs(Way(edge, True).rise) >= _LEVEL


def _skin(cells: Cells, hull: Cell) -> list[Way]:
    """Clockwise round the hull, without what sticks out of it."""
    return [way for way in hull.boundary if cells.left_of[way.back] != OUTSIDE]


def _skin_top(cells: Cells, hull: Cell) -> float:
    return max((_highest(way.edge) for way in _skin(cells, hull)), default=-math.inf)


class _Gunwale(NamedTuple):
    point: Point
    deck_member: int  # the plate that ends there


def _follow_skin(cells: Cells, hull: Cell, curvatures: Mapping[Edge, float], found: dict[Edge, Part]) -> _Gunwale:
    """From the keel up each side to the deck, and on across it. It fills in `found`, and gives the higher gunwale."""
    skin = _skin(cells, hull)
    keel, top = min(_lowest(way.edge) for way in skin), _skin_top(cells, hull)
    sharp = 4 / (hull.high[0] - hull.low[0])  # the curvature of a bilge or a gunwale, unlike a camber's

    def is_rounded(way: Way) -> bool:
        return curvatures.get(way.edge, 0.0) > sharp

    def is_deck(way: Way) -> bool:
        return way.rise >= _LEVEL and not is_rounded(way) and _highest(way.edge) - keel >= _LOWEST_DECK * (top - keel)

    first = min(range(len(skin)), key=lambda number: _highest(skin[number].edge) + _lowest(skin[number].edge))
    clockwise = skin[first:] + skin[:first]
    gunwales = []
    for ways, is_clockwise in ((clockwise, True), (clockwise[:1] + clockwise[:0:-1], False)):
        highest = next(number for number, way in enumerate(ways) if _highest(way.edge) >= top - 1e-6)
        count = next((number for number, way in enumerate(ways) if is_deck(way)), highest + 1)
        shell, onward = ways[:count], ways[count:]
        for way in shell:
            is_low = _highest(way.edge) < (keel + top) / 2 or _lowest(way.edge) < keel + 1e-3
            is_bottom = way.rise <= -_BILGE_ENDS or (is_rounded(way) and is_low)
            found[way.edge] = "bottom" if is_bottom else "side"
        if shell and found[shell[-1].edge] == "side":
            found[shell[-1].edge] = "sheer_strake"
        for way in onward:
            if not is_deck(way):
                break
            found[way.edge] = "deck"
        if not (onward and is_deck(onward[0])):
            gunwales.append(_Gunwale(max(ways[highest].edge.extremes, key=lambda p: p[1]), NO_STEEL))
            continue
        inboard = onward[0].segment if is_clockwise else onward[0].back.segment
        y, z = inboard.start
        # The moulded deck line runs straight on to the side, past a rounded gunwale.
        for way in reversed(shell):
            if not is_rounded(way):
                break
            y = (way.segment if is_clockwise else way.back.segment).y
        gunwales.append(_Gunwale((y, z + (y - inboard.y) * math.tan(inboard.heading)), onward[0].edge.member))
    return max(gunwales, key=lambda gunwale: (round(gunwale.point[1], 6), gunwale.point[0]))


def _at_deck_level(
    counting: Sequence[Edge], skin: Mapping[Edge, Part], at_side: Point, centre: float
) -> Iterator[tuple[Edge, Part]]:
    """The deck where it runs on under a superstructure or between hatches, and the sheer strake's upstand."""
    half_breadth = abs(at_side[0] - centre)
    for edge in counting:
        inboard = half_breadth - min(abs(y - centre) for y, _ in edge.extremes)
        low, high = _lowest(edge) - at_side[1], _highest(edge) - at_side[1]
        if edge in skin or low < -_IN_LINE_M:
            continue
        if _is_level(edge) and high <= _MOST_CAMBER * inboard + _IN_LINE_M:
            yield edge, "deck"
        elif inboard < _IN_LINE_M and high <= _UPSTAND_M:
            yield edge, "sheer_strake"


def _inside(
    counting: Sequence[Edge], cells: Cells, skin: Mapping[Edge, Part], keel: float, deck: float
) -> Iterator[tuple[Edge, Part]]:
    """The inner bottom, the top strakes of bulkheads, and what sticks out of the shell."""
    on_bottom = {
        number
        for number, cell in enumerate(cells.cells)
        if any(skin.get(way.edge) == "bottom" for way in cell.boundary)
    }
    widths = [cell.high[0] - cell.low[0] for cell in cells.cells]
    floors: dict[Edge, float] = {}  # with their heights, as shares of the depth
    for edge in counting:
        if edge in skin:
            continue
        way = Way(edge, True)
        upward = way if way.rise >= 0 else way.back
        over, under = cells.left_of[upward], cells.left_of[upward.back]
        height = (_highest(edge) - keel) / max(deck - keel, 1e-9)
        if _is_level(edge) and height < 0.3 and under in on_bottom and over >= 0 and over != under:
            if widths[over] > 0.3 * max(widths):  # a stringer has a narrow tank over it
                floors[edge] = height
        elif height > 0.97 and over != under and min(over, under) >= 0 and not _is_level(edge):
            yield edge, "top_strake"
    lowest = min(floors.values(), default=0.0)
    for edge, height in floors.items():
        if height <= 1.6 * lowest:  # a bench at the side of the hold is higher
            yield edge, "inner_bottom"


def _by_position(counting: Sequence[Edge], keel: float, top: float, centre: float) -> Iterator[tuple[Edge, Part]]:
    """For a section that encloses nothing, such as one that is still being drawn."""
    widest = max(abs(y - centre) for edge in counting for y, _ in edge.extremes)
    depth = max(top - keel, 1e-9)
    flats = [edge for edge in counting if _is_level(edge) and _lowest(edge) > keel + _LOWEST_DECK * depth]
    gunwale = _outer_top(flats, centre)
    for edge in counting:
        outboard = [abs(y - centre) > 0.9 * widest for y, _ in edge.extremes]
        if _is_level(edge) and gunwale and abs(_lowest(edge) - gunwale[1]) < 0.06 * depth:
            yield edge, "deck"
        elif _lowest(edge) < keel + 0.002 * depth and (_is_level(edge) or edge.segment.curvature):
            yield edge, "bottom"
        elif all(outboard) and not _is_level(edge):
            yield edge, "side"
        elif _is_level(edge) and _highest(edge) < keel + 0.2 * depth:
            yield edge, "inner_bottom"


def _by_member(graph: Graph, found: Mapping[Edge, Part], typed: Sequence[Typed | None]) -> dict[int, Part]:
    """A strake is what most of it is. A side or a bulkhead strake that reaches the deck is its top one."""
    lengths: dict[int, Counter[Part]] = defaultdict(Counter)
    tops: dict[int, Part] = {}
    under: dict[Part, Part] = {"sheer_strake": "side", "top_strake": "internal"}
    for edge in graph.edges:
        part = found.get(edge, "internal")
        lengths[edge.member][under.get(part, part)] += round(1e6 * edge.segment.length)
        if part in under:
            tops[edge.member] = part
    parts: dict[int, Part] = {}
    for member, said in enumerate(typed):
        if said:
            most: Part = max(sorted(lengths[member]), key=lengths[member].__getitem__, default="internal")
            parts[member] = said.part or (tops[member] if member in tops and under[tops[member]] == most else most)
    return parts


def _outer_top(edges: Sequence[Edge], centre: float) -> Point | None:
    """The point that lies farthest out and up."""
    points = (point for edge in edges for point in edge.extremes)
    return max(
        points, key=lambda point: (round(abs(point[0] - centre) + point[1], 6), point[1], point[0]), default=None
    )


def _upstands(
    graph: Graph, cells: Cells, deck: Sequence[Edge], at_side: Point, centre: float, typed: Sequence[Typed | None]
) -> Iterator[Upstand]:
    """A coaming or a trunk stands inboard, and bounds a hatch or a space. A bulwark or a deck girder does not."""
    deck_line = {(abs(y - centre), z) for edge in deck for y, z in edge.extremes}
    side = abs(at_side[0] - centre)
    deck_y, deck_z = np.array(sorted({*deck_line, (side, at_side[1])})).T
    decks = {edge.member for edge in deck}
    counting = [edge for edge in graph.edges if edge.counts]
    margin = min(_UPSTAND_M, 0.05 * (at_side[1] - min(_lowest(edge) for edge in counting)))
    tops: dict[int, list[Point]] = defaultdict(list)
    above = []
    for edge in counting:
        is_typed = (typed[edge.member] or _PLAIN).role == "coaming"
        if is_typed or (edge.member not in decks and _highest(edge) > at_side[1]):
            rises = {(y, z): z - np.interp(abs(y - centre), deck_y, deck_z) for y, z in edge.extremes}
            tops[edge.member] += [point for point, rise in rises.items() if is_typed or rise > margin]
            if max(rises.values()) > _IN_LINE_M:
                above.append(edge)
    group_of = connected(len(graph.joints), ((edge.start, edge.end) for edge in above))
    enclosing = {group_of[edge.start] for edge in above if _bounds_a_cell(cells, edge)}
    enclosing |= {group_of[j] for edge in graph.edges if edge.member == NO_STEEL for j in (edge.start, edge.end)}
    of_hatch = {edge.member for edge in above if group_of[edge.start] in enclosing}
    for member, points in tops.items():
        if points:
            role = (typed[member] or _PLAIN).role
            is_inboard = max(abs(y - centre) for y, _ in points) < side - margin
            is_coaming = role == "coaming" or (role == "plate" and is_inboard and member in of_hatch)
            yield Upstand(member, tuple(points), is_coaming, sets_lever=role != "no_coaming")


def _bounds_a_cell(cells: Cells, edge: Edge) -> bool:
    return cells.left_of[Way(edge, True)] >= 0 or cells.left_of[Way(edge, False)] >= 0
