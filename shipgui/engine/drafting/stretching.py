"""Stretches the section to another breadth or depth. Lengths are in m.

The change is taken up by a band: in height between the bilge, double bottom and hopper and the topside tank or the
deck, and in breadth from the centreline to the bilge, hopper or double side. What lies outside it keeps its size.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from shipgui.engine.joints.anatomy import Anatomy, anatomy_of
from shipgui.engine.joints.graph import NO_STEEL
from shipgui.model.core.errors import InputError
from shipgui.model.project import Project
from shipgui.model.section.joined import BUTTS_WITHIN_M, distance_to, rejoined
from shipgui.model.section.lines import TOLERANCE_M, Point, Segment
from shipgui.model.section.spaces import Space
from shipgui.model.section.stiffeners import Stiffener, named_apart, runs_of, stiffeners_of
from shipgui.model.section.structure import Node, Panel, Section

Move = Callable[[Point], Point]
_LEAST_BAND = 0.25  # of its size before
_WIDEST_DOUBLE_SIDE = 0.3  # of the half breadth
_SPACING_GIVES = 0.1  # longitudinals whose spacing would change by more than this share change in number
_AGREES_WITHIN_M = 0.005


class Size(NamedTuple):
    breadth_m: float
    depth_m: float  # of the deck at side, above the baseline


class _Band(NamedTuple):
    """What lies under `low` stays, what lies over `high` moves by `change`, and what is between stretches."""

    low: float
    high: float
    change: float

    def moved(self, value: float) -> float:
        if not self.change:
            return value
        return value + self.change * min(max((value - self.low) / (self.high - self.low), 0.0), 1.0)


def drawn_size(anatomy: Anatomy) -> Size | None:
    """None until plating with a breadth and a depth is drawn."""
    if not (anatomy.envelope and anatomy.parts.deck_at_side):
        return None
    size = Size(anatomy.envelope.breadth, anatomy.parts.deck_at_side[1])
    return size if min(size.breadth_m, size.depth_m - anatomy.envelope.keel) > BUTTS_WITHIN_M else None


def size_wanted(project: Project, drawn: Size) -> Size | None:
    """That of the particulars, if the drawing disagrees with them."""
    wanted = Size(project.ship.breadth_m or drawn.breadth_m, project.ship.depth_m or drawn.depth_m)
    return wanted if math.dist(wanted, drawn) > _AGREES_WITHIN_M else None


def stretched(project: Project, breadth_m: float | None = None, depth_m: float | None = None) -> Project:
    """With the drawing at this size, and the particulars too where they are given."""
    anatomy, section, ship = anatomy_of(project), project.section, project.ship
    drawn = drawn_size(anatomy)
    if drawn is None:
        raise InputError("Draw the bottom and a side first")
    ship = ship.but(breadth_m=breadth_m or ship.breadth_m, depth_m=depth_m or ship.depth_m)  # refuses what is no size
    move = _move(section, anatomy, drawn, Size(breadth_m or drawn.breadth_m, depth_m or drawn.depth_m))
    shaped = rejoined(section, section.but(panels=tuple(_reshaped(panel, move) for panel in section.panels)))
    graph = anatomy.shape.graph
    junctions = [graph.joints[joint] for joint, ways in enumerate(graph.ways_from) if len(ways) > 2]
    panels = list(shaped.panels)
    for number, old in enumerate(section.panels):
        taken = shaped.but(panels=tuple(panels)).member_names() - {each.name for each in stiffeners_of(old)}
        panels[number] = _refitted(old, panels[number], junctions, move, taken)
    ship = ship.but(breadth_m=project.ship.breadth_m and ship.breadth_m, depth_m=project.ship.depth_m and ship.depth_m)
    after = project.but(ship=ship, section=shaped.but(panels=tuple(panels))).with_record_following(project, move)
    return after.but(section=after.section.but(spaces=tuple(_spaces(section, anatomy, anatomy_of(after), move))))


def _move(section: Section, anatomy: Anatomy, drawn: Size, wanted: Size) -> Move:
    """Where each point of the section goes."""
    segments = [segment for panel in section.panels for segment in panel.line().segments]
    edges = [edge for edge in anatomy.shape.graph.edges if edge.counts]
    half, keel = drawn.breadth_m / 2, anatomy.checked_envelope().keel
    centre = max(y for edge in edges for y, _ in edge.segment.extremes()) - half
    middle = (keel + drawn.depth_m) / 2
    parts = anatomy.parts.part
    floors = [e.segment.z for e in edges if e.member != NO_STEEL and parts[e.member] == "inner_bottom"]
    lows, highs, outboard = [keel, *(z for z in floors if z < middle)], [drawn.depth_m], [half]
    for segment in segments:
        heights = [z for _, z in segment.extremes()]
        inmost = min(abs(y - centre) for y, _ in segment.extremes())
        if _is_shaped(segment) and max(heights) < middle:
            lows.append(max(heights))
        if _is_shaped(segment) and min(heights) > middle:
            highs.append(min(heights))
        is_corner = _is_shaped(segment) and inmost > half / 2 and (max(heights) < middle or segment.curvature)
        is_wall = max(heights) - min(heights) > 0.9 * segment.length and min(heights) < drawn.depth_m - BUTTS_WITHIN_M
        is_inner_side = is_wall and max(heights) > middle and inmost > (1 - _WIDEST_DOUBLE_SIDE) * half
        if is_corner or is_inner_side:
            outboard.append(inmost)
    across = _Band(0.0, min(outboard), wanted.breadth_m / 2 - half)
    upward = _Band(max(lows), min(highs), wanted.depth_m - drawn.depth_m)
    for name, band, size, sides in (("breadth", across, drawn.breadth_m, 2), ("depth", upward, drawn.depth_m, 1)):
        if band.change < (most := (_LEAST_BAND - 1) * (band.high - band.low)):
            raise InputError(f"This section cannot be stretched to a {name} under {size + sides * most:.2f} m")

    def move(point: Point) -> Point:
        y, z = point
        return centre + math.copysign(across.moved(abs(y - centre)), y - centre), upward.moved(z)

    return move


def _is_shaped(segment: Segment) -> bool:
    """Whether it is curved or sloping, and so would lose its shape if it were stretched."""
    rise, run = abs(segment.end[1] - segment.z), abs(segment.end[0] - segment.y)
    return bool(segment.curvature) or min(rise, run) > 2 * TOLERANCE_M


def _reshaped(panel: Panel, move: Move) -> Panel:
    """An arc whose ends part, such as a camber, keeps its angle."""
    nodes = [Node.at(move(panel.nodes[0].point))]
    for start, end in pairwise(panel.nodes):
        growth = math.dist(move(start.point), move(end.point)) / math.dist(start.point, end.point)
        nodes.append(Node.at(move(end.point), end.radius_m and round(end.radius_m * growth, 6)))
    return panel.edited({"nodes": tuple(nodes)})


def _refitted(old: Panel, new: Panel, junctions: Sequence[Point], move: Move, taken: set[str]) -> Panel:
    """Seams and longitudinals keep their places between the junctions and nodes on either side of them."""
    was, now = old.line(), new.line()
    knots = dict(zip(was.stations, now.stations, strict=True))
    for point in junctions:
        station = was.nearest(point)
        if distance_to(was, point) <= BUTTS_WITHIN_M and min(abs(station - knot) for knot in knots) > BUTTS_WITHIN_M:
            knots[station] = now.nearest(move(point))
    before, after = sorted(knots), sorted(knots.values())
    if np.allclose(before, after, rtol=0, atol=1e-6):
        return old.but(nodes=new.nodes)

    def moved(station: float) -> float:
        return round(float(np.interp(station, before, after)), 6)

    stiffeners = stiffeners_of(old)
    placed = {each: [each._replace(station_m=moved(each.station_m))] for each in stiffeners}
    for start, end in pairwise(before):
        for side in ("left", "right"):
            within = (each for each in stiffeners if start + TOLERANCE_M < each.station_m < end - TOLERANCE_M)
            row = sorted((each for each in within if each.like.side == side), key=lambda each: each.station_m)
            placed |= _respaced(row, (start, end), (moved(start), moved(end)))
    return new.but(
        strakes=tuple(strake.but(start_m=moved(strake.start_m)) for strake in old.strakes),
        runs=runs_of(named_apart((each for heirs in placed.values() for each in heirs), taken)),
    )


def _respaced(
    row: Sequence[Stiffener], old: tuple[float, float], new: tuple[float, float]
) -> dict[Stiffener, list[Stiffener]]:
    """What each stiffener of a stretch becomes, if they filled it evenly and now need to be more or fewer."""
    growth = (new[1] - new[0]) / (old[1] - old[0])
    if not row or abs(growth - 1) <= _SPACING_GIVES:
        return {}
    bays = np.diff([old[0], *(each.station_m for each in row), old[1]])
    spacing = float(np.mean(bays[1:-1] if len(row) > 1 else bays))
    if bays.max() > 1.3 * spacing:
        return {}
    lead, trail = bays[0] / spacing, bays[-1] / spacing  # the end bays, in spacings
    count = max(round((new[1] - new[0]) / spacing - lead - trail) + 1, 1)
    spacing = (new[1] - new[0]) / (count - 1 + lead + trail)
    heirs: dict[Stiffener, list[Stiffener]] = {each: [] for each in row}
    for step in range(count):
        like = row[int((step + 0.5) * len(row) / count)]
        heirs[like].append(Stiffener(float(new[0] + (lead + step) * spacing), row[0].name, like.like))
    return heirs


def _spaces(section: Section, before: Anatomy, after: Anatomy, move: Move) -> Iterator[Space]:
    """A point so near a sloping wall that it would cross it goes to the middle of its space."""
    old, new = before.shape.cells, after.shape.cells
    for space in section.spaces:
        y, z = move(space.point)
        if (number := old.at(space.point)) >= 0 and new.at((y, z)) != new.at(middle := move(old.cells[number].middle)):
            y, z = middle
        yield space.but(y_m=round(y, 6), z_m=round(z, 6))
