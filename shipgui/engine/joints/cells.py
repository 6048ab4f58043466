"""The closed cells of a section, both sides: what its plating encloses, with a lid over each open hatch."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np
from msgspec import Struct

from shipgui.engine.core.arrays import Array
from shipgui.engine.joints.gaps import NearMiss
from shipgui.engine.joints.graph import NO_STEEL, Edge, Graph, Way, connected, ways_from
from shipgui.model.section.lines import Point, Segment

OUTSIDE, SLIVER = -1, -2  # in place of a cell's number; a sliver lies between two plates that touch
_SLIVER_M = 0.02  # area over perimeter
_HOLD_DEPTH = 0.3  # of the section's height; a shallower well is a deck between bulwarks


class Cell(Struct, frozen=True, eq=False, dict=True):
    boundary: tuple[Way, ...]  # anticlockwise
    outline: Array  # (point, y or z)

    @cached_property
    def area_m2(self) -> float:
        """Negative for the way round the outside of some plating."""
        y, z = self.outline.T
        return float(y @ np.roll(z, -1) - z @ np.roll(y, -1)) / 2

    @cached_property
    def low(self) -> Point:
        return float(self.outline[:, 0].min()), float(self.outline[:, 1].min())

    @cached_property
    def high(self) -> Point:
        return float(self.outline[:, 0].max()), float(self.outline[:, 1].max())

    def crossings_at(self, z: float) -> Array:
        """The values of y, rising, at which the outline passes this height."""
        start, end = self.outline, np.roll(self.outline, -1, axis=0)
        passes = (start[:, 1] <= z) != (end[:, 1] <= z)
        start, end = start[passes], end[passes]
        return np.sort(start[:, 0] + (z - start[:, 1]) / (end[:, 1] - start[:, 1]) * (end[:, 0] - start[:, 0]))

    def holds(self, point: Point) -> bool:
        y, z = point
        if not (self.low[0] <= y <= self.high[0] and self.low[1] <= z <= self.high[1]):
            return False
        return bool((self.crossings_at(z) > y).sum() % 2)

    @cached_property
    def middle(self) -> Point:
        """A point well inside: the middle of a wide level chord, near half height, and on the +y side if it can be."""
        best, middle = -math.inf, self.low
        for share in (0.5, 0.35, 0.65, 0.2, 0.8):
            z = self.low[1] + share * (self.high[1] - self.low[1])
            for left, right in self.crossings_at(z).reshape(-1, 2).tolist():
                if left < 0 < right and right > -left / 2:
                    left = 0.0
                worth = (right - left) * share * (1 - share) * (1.0 if right > 0 else 0.9)
                if worth > best + 1e-9:
                    best, middle = worth, (round((left + right) / 2, 3), round(z, 3))
        return middle


class Cells(Struct, frozen=True, eq=False):
    cells: tuple[Cell, ...]
    left_of: dict[Way, int]  # the cell's number, OUTSIDE or SLIVER
    lids: tuple[Edge, ...]
    hull: Cell | None  # the way round the outside of all that is closed, which runs clockwise

    def at(self, point: Point) -> int:
        """The smallest cell that holds the point."""
        return _smallest_holding(self.cells, point)


def cells_of(graph: Graph, plating: Sequence[Edge], near_misses: Sequence[NearMiss]) -> Cells:
    """An opening divides cells as a plate does. A near miss is bridged, so that one slip does not drain a tank."""
    edges = [*plating, *(_bridge(graph, miss.joint, miss.towards) for miss in near_misses)]
    lids = list(_lids(graph, edges))
    edges += lids
    rounds = [Cell(ways, _outline(graph, ways)) for ways in _rounds(graph, edges)]
    perimeters = {each: sum(way.edge.segment.length for way in each.boundary) for each in rounds}
    cells = [each for each in rounds if each.area_m2 > _SLIVER_M * perimeters[each] / 2]
    cells.sort(key=lambda cell: (round(cell.middle[1], 2), round(cell.middle[0], 2)))
    number_of = {cell: number for number, cell in enumerate(cells)}
    group_of = connected(len(graph.joints), ((edge.start, edge.end) for edge in edges))
    outer: dict[int, Cell] = {}  # of each connected group, the way round it
    for each in sorted(rounds, key=lambda each: each.area_m2):
        outer.setdefault(group_of[each.boundary[0].leaves], each)
    for group, each in outer.items():
        others = [cell for cell in cells if group_of[cell.boundary[0].leaves] != group]
        within = _smallest_holding(others, graph.joints[each.boundary[0].leaves])
        number_of[each] = OUTSIDE if within == OUTSIDE else number_of[others[within]]
    left_of = {way: number_of.get(each, SLIVER) for each in rounds for way in each.boundary}
    hull = min(outer.values(), key=lambda each: each.area_m2) if cells else None
    return Cells(tuple(cells), left_of, tuple(lids), hull)


def _smallest_holding(cells: Sequence[Cell], point: Point) -> int:
    holding = [number for number, cell in enumerate(cells) if cell.holds(point)]
    return min(holding, key=lambda number: cells[number].area_m2, default=OUTSIDE)


def _bridge(graph: Graph, start: int, end: int) -> Edge:
    segment = Segment.between(graph.joints[start], graph.joints[end])
    return Edge(start, end, segment, NO_STEEL, counts=False, is_image=False)


def _outline(graph: Graph, ways: Sequence[Way]) -> Array:
    points = []
    for way in ways:
        points.append(graph.joints[way.leaves])
        if way.edge.segment.curvature:
            points += way.segment.polyline()[1:-1]
    return np.array(points)


def _rounds(graph: Graph, edges: Sequence[Edge]) -> Iterator[tuple[Way, ...]]:
    """Every closed walk that always takes the leftmost turn, and so has one cell on its left."""
    order = {edge: number for number, edge in enumerate(edges)}

    def bearing(way: Way) -> tuple[float, int]:
        y, z = graph.joints[way.leaves]
        ahead_y, ahead_z = way.segment.point_at(min(way.edge.segment.length / 2, 0.25))
        angle = round(math.atan2(ahead_z - z, ahead_y - y) + 1e-7, 6) % round(math.tau, 6)
        # Plates drawn on top of each other must keep their sides from one end to the other.
        return angle, order[way.edge] if way.leaves < way.reaches else -order[way.edge]

    onward: dict[Way, Way] = {}
    for ways in ways_from(len(graph.joints), edges):
        if len(ways) > 2:
            ways.sort(key=bearing)
        for number, way in enumerate(ways):
            onward[way.back] = ways[number - 1]
    while onward:
        way, following = onward.popitem()
        walk = [way]
        while following != way:
            walk.append(following)
            following = onward.pop(following)
        yield tuple(walk)


def _lids(graph: Graph, edges: Sequence[Edge]) -> Iterator[Edge]:
    """Over each deep well in the skyline, from rim to rim."""
    if not edges:
        return
    chords = np.array([(*a, *b) for edge in edges for a, b in _chords(graph, edge)])
    joints = sorted({joint for edge in edges for joint in (edge.start, edge.end)}, key=lambda j: graph.joints[j])
    y, z = np.array([graph.joints[joint] for joint in joints]).T
    between = (y[1:] + y[:-1])[np.diff(y) > 0.01] / 2
    floor = _skyline(chords, between)
    in_view = z >= _skyline(chords, y) - 0.002
    joints, y, z = np.array(joints)[in_view].tolist(), y[in_view], z[in_view]
    if len(y) < 2:
        return
    to_left, to_right = np.maximum.accumulate(z), np.maximum.accumulate(z[::-1])[::-1]
    after = np.searchsorted(y, between).clip(1, len(y) - 1)
    level = np.minimum(to_left[after - 1], to_right[after])
    least_depth = _HOLD_DEPTH * float(np.ptp(chords[:, 1::2]))
    rims = set()
    for place in np.flatnonzero(np.isfinite(floor) & (level - floor > max(least_depth, 0.01))).tolist():
        lowest_rim = level[place] - least_depth
        rims.add((_rim(y, z, after[place] - 1, -1, lowest_rim), _rim(y, z, after[place], 1, lowest_rim)))
    for left, right in sorted(rims):
        if y[right] - y[left] > 0.01:
            yield _bridge(graph, joints[left], joints[right])


def _chords(graph: Graph, edge: Edge) -> Iterator[tuple[Point, Point]]:
    inner = edge.segment.polyline()[1:-1] if edge.segment.curvature else []
    points = [graph.joints[edge.start], *inner, graph.joints[edge.end]]
    return pairwise(points)


def _skyline(chords: Array, y: Array) -> Array:
    """The height of the highest plating over each y, which must be rising; -inf where there is none."""
    highest = np.full(len(y), -np.inf)
    first = np.searchsorted(y, chords[:, ::2].min(axis=1) - 0.002)
    last = np.searchsorted(y, chords[:, ::2].max(axis=1) + 0.002)
    chord = np.repeat(np.arange(len(chords)), last - first)
    place = np.arange(len(chord)) - np.repeat(np.cumsum(last - first) - last, last - first)
    y1, z1, y2, z2 = chords[chord].T
    is_upright = np.abs(y2 - y1) < 0.004
    share = np.clip((y[place] - y1) / np.where(is_upright, 1.0, y2 - y1), 0, 1)
    np.maximum.at(highest, place, np.where(is_upright, np.maximum(z1, z2), z1 + share * (z2 - z1)))
    return highest


def _rim(y: Array, z: Array, place: int, step: int, lowest: float) -> int:
    """From within a well, the first joint of the skyline that is high enough and tops the slope that leads to it."""
    while 0 <= place + step < len(y):
        rise, run = z[place + step] - z[place], abs(y[place + step] - y[place])
        if z[place] >= lowest and rise <= run / 2:
            break
        place += step
    return place
