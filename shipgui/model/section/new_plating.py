"""Adds drawn plating, named after where it lies. Its part and its zone are left to be found. Lengths are in m."""

import math
from collections.abc import Sequence
from itertools import groupby, pairwise

from shipgui.model.core.errors import InputError
from shipgui.model.core.names import unused
from shipgui.model.section.joined import BUTTS_WITHIN_M, distance_to
from shipgui.model.section.lines import TOLERANCE_M, Point, Segment
from shipgui.model.section.section_edits import strake_at
from shipgui.model.section.structure import Node, Panel, Section, Strake

UP, DOWN, ACROSS = math.pi / 2, -math.pi / 2, 0.0
_FIRST_THICKNESS_MM = 12.0
_SQUARE = math.sin(math.radians(25))  # plating within this of level or upright counts as such
_LOW, _HIGH = 0.3, 0.7  # of the depth: the double bottom lies under the one, and the deck over the other
_LENGTH_OVER_DEPTH = 13.0  # of a usual ship
_NARROW = 0.3  # of the half breadth: a stringer, or a double side


def add_plating(section: Section, points: Sequence[Point]) -> Section:
    """A line through the points, as one panel for each part of the hull that it passes. They go last."""
    segments = [Segment.between(start, end) for start, end in pairwise(points)]
    outline = _Outline([*_segments(section), *segments])
    for name, group in groupby(segments, key=outline.name_of):
        part = list(group)
        section = _with_panel(section, name, [Node.at(part[0].start), *(Node.at(segment.end) for segment in part)])
        if name == "Side" and outline.reaches_deck(part):
            section = _with_sheer_strake(section)
    return section


def sheer_strake_m(length_m: float) -> float:
    """The usual breadth for a ship of this length: 800 + 5 L mm, and at most 1800."""
    return round(min(0.8 + 0.005 * length_m, 1.8), 2)


def _with_sheer_strake(section: Section) -> Section:
    """The top of the last panel becomes a strake of its own, if the panel is much wider than one."""
    panel = section.panels[-1]
    first, last, girth = panel.nodes[0], panel.nodes[-1], panel.line().length
    breadth = sheer_strake_m(_LENGTH_OVER_DEPTH * max(first.z_m, last.z_m))
    if girth < 2 * breadth:
        return section
    (side,) = panel.strakes
    sheer = side.but(name=unused("Sheer strake", section.member_names()))
    if last.z_m > first.z_m:
        strakes = side, sheer.but(start_m=round(girth - breadth, 6))
    else:
        strakes = sheer, side.but(start_m=breadth)
    return section.but(panels=(*section.panels[:-1], panel.but(strakes=strakes)))


def add_arc(section: Section, start: Point, end: Point, radius_m: float) -> Section:
    """A rounded corner, as a panel that goes last."""
    name = _Outline(_segments(section)).name_of(Segment.between(start, end, radius_m))
    return _with_panel(section, name, [Node.at(start), Node.at(end, radius_m)])


def line_across(section: Section, point: Point, heading: float) -> tuple[Point, Point]:
    """The ends of a plate through the point, from the plating behind it to the plating ahead."""
    segments = _segments(section)
    if any(_runs_along(segment, point, heading) for segment in segments):
        raise InputError("There is a plate here already")
    runs = [run for segment in segments for run in segment.crossings(point, heading)]
    if section.mirrored and heading == ACROSS:
        runs.append(-point[0])
    behind, ahead = [run for run in runs if run <= 0], [run for run in runs if run > 0]
    if not (behind and ahead):
        raise InputError("There must be plating on both sides of the point, for the new plate to end on")
    start, end = (
        (point[0] + run * math.cos(heading), point[1] + run * math.sin(heading)) for run in (max(behind), min(ahead))
    )
    return start, end


def add_girders(section: Section, offsets_m: Sequence[float]) -> Section:
    """One at each distance from the centreline, from the bottom up to the next plating."""
    for y in offsets_m:
        levels = sorted(z for segment in _segments(section) for z in segment.crossings((y, 0.0), UP))
        over = [z for z in levels if z > levels[0] + BUTTS_WITHIN_M]
        if not over:
            raise InputError(f"At y {y:g} m there is no bottom with plating over it")
        section = add_plating(section, line_across(section, (y, (levels[0] + over[0]) / 2), UP))
    return section


def _segments(section: Section) -> list[Segment]:
    return [segment for panel in section.panels for segment in panel.line().segments]


def _touches(segment: Segment, point: Point) -> bool:
    return math.dist(point, segment.point_at(segment.nearest(point))) <= BUTTS_WITHIN_M


def _runs_along(segment: Segment, point: Point, heading: float) -> bool:
    return _touches(segment, point) and not segment.curvature and abs(math.sin(segment.heading - heading)) < 0.01


def _with_panel(section: Section, name: str, nodes: Sequence[Node]) -> Section:
    """It takes its thickness and its grade from the nearest plate, and its span if that plate has longitudinals."""
    name = unused(name, section.member_names() | {panel.name for panel in section.panels})
    strake, start = Strake(name=name, thickness_mm=_FIRST_THICKNESS_MM), nodes[0].point
    if nearest := min(section.panels, key=lambda panel: distance_to(panel.line(), start), default=None):
        like = nearest.strakes[strake_at(nearest, nearest.line().nearest(start))]
        strake = strake.but(
            thickness_mm=like.thickness_mm,
            grade=like.grade,
            yield_mpa=like.yield_mpa,
            span_m=like.span_m if nearest.runs else None,
        )
    return section.but(panels=(*section.panels, Panel(name=name, nodes=tuple(nodes), strakes=(strake,))))


class _Outline:
    """What has been drawn so far, which need not be closed. It only proposes names; no result turns on it."""

    def __init__(self, segments: Sequence[Segment]) -> None:
        self.segments = segments
        points = [point for segment in segments for point in segment.extremes()]
        self.half_breadth = max(abs(y) for y, _ in points)
        # Until the side is drawn, the depth is guessed from the breadth.
        self.depth = max(*(z for _, z in points), 0.6 * self.half_breadth)

    def name_of(self, segment: Segment) -> str:
        heading = segment.heading_at(segment.length / 2)
        if not segment.curvature and abs(math.sin(heading)) < _SQUARE:
            return self._level_name(segment)
        if not segment.curvature and abs(math.cos(heading)) < _SQUARE:
            return self._upright_name(segment)
        if segment.point_at(segment.length / 2)[1] < self.depth / 2:
            return "Bilge" if self._is_clear(segment, DOWN) else "Hopper"
        return "Gunwale" if self._is_clear(segment, UP) else "Topside"

    def reaches_deck(self, side: Sequence[Segment]) -> bool:
        """Whether it ends at a deck, or is the highest plating so far."""
        top = max(side[0].start, side[-1].end, key=lambda point: point[1])
        meeting = (other for other in self.segments if _touches(other, top))
        return top[1] > self.depth - TOLERANCE_M or any(self.name_of(other) == "Deck" for other in meeting)

    def _level_name(self, segment: Segment) -> str:
        height, is_narrow = min(segment.z, segment.end[1]), segment.length < _NARROW * self.half_breadth
        if height < _LOW * self.depth:
            goes_on = any(math.dist(other.end, segment.start) < TOLERANCE_M for other in self.segments)
            if self._is_clear(segment, DOWN) and (height < 0.1 or goes_on):
                return "Bottom"
            return "Stringer 1" if is_narrow else "Inner bottom"
        if height > _HIGH * self.depth and self._is_clear(segment, UP):
            walls = (other for other in self._meeting(segment) if abs(math.cos(other.heading)) < _SQUARE)
            tops_coaming = any(self._stands_on_deck(wall) and min(wall.z, wall.end[1]) < height - 0.1 for wall in walls)
            return "Coaming top" if is_narrow and tops_coaming else "Deck"
        return "Stringer 1" if is_narrow else "Lower deck"

    def _upright_name(self, segment: Segment) -> str:
        low, high = sorted((segment.z, segment.end[1]))
        offset = max(abs(segment.y), abs(segment.end[0]))
        is_inboard = offset < 0.95 * self.half_breadth
        if self._stands_on_deck(segment):
            return "Coaming" if is_inboard else "Bulwark"
        if offset < TOLERANCE_M:
            return "Centre girder" if high - low < self.depth / 2 else "Centre bulkhead"
        if self._is_clear(segment, ACROSS if segment.y > 0 else math.pi) and not (is_inboard and low < 0.1):
            return "Side"
        if high - low < _LOW * self.depth:
            return "Deck girder 1" if low > self.depth / 2 else "Girder 1"
        return "Inner side" if offset > (1 - _NARROW) * self.half_breadth else "Bulkhead"

    def _stands_on_deck(self, wall: Segment) -> bool:
        foot, head = sorted((wall.start, wall.end), key=lambda point: point[1])
        on_level = any(abs(math.sin(other.heading)) < _SQUARE and _touches(other, foot) for other in self.segments)
        is_roofed = any(_touches(other, head) and other.length > wall.length for other in self._meeting(wall))
        return foot[1] > 0.6 * self.depth and on_level and not is_roofed

    def _meeting(self, segment: Segment) -> list[Segment]:
        ends = segment.start, segment.end
        return [other for other in self.segments if other != segment and any(_touches(other, end) for end in ends)]

    def _is_clear(self, segment: Segment, heading: float) -> bool:
        """Whether no plating lies in that direction from its middle."""
        middle = segment.point_at(segment.length / 2)
        return all(run < BUTTS_WITHIN_M for other in self.segments for run in other.crossings(middle, heading))
