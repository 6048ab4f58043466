"""A panel's line: straight and circular segments, measured by distance along them."""

import math
from bisect import bisect_right
from collections.abc import Iterable
from itertools import accumulate
from typing import NamedTuple

from shipgui.model.core.errors import InputError

Point = tuple[float, float]
TOLERANCE_M = 0.001  # drawings and tables are given to the millimetre


class Segment(NamedTuple):
    y: float
    z: float
    heading: float  # at the start, radians from +y
    curvature: float  # 1 / radius; positive turns left
    length: float

    @classmethod
    def between(cls, start: Point, end: Point, radius: float | None = None) -> "Segment":
        """A line, or the shorter arc of this radius."""
        chord = math.dist(start, end)
        if chord < TOLERANCE_M / 2:
            raise InputError(f"the line starts and ends at the same point, y {start[0]:g} m, z {start[1]:g} m")
        direction = math.atan2(end[1] - start[1], end[0] - start[0])
        if not radius:
            return cls(*start, direction, 0.0, chord)
        if abs(radius) < chord / 2 - TOLERANCE_M:
            raise InputError(f"a radius of {abs(radius):g} m cannot join points that are {chord:.3f} m apart")
        radius = math.copysign(max(abs(radius), chord / 2), radius)
        half_turn = math.asin(chord / (2 * radius))
        return cls(*start, direction - half_turn, 1 / radius, 2 * half_turn * radius)

    @property
    def start(self) -> Point:
        return self.y, self.z

    @property
    def end(self) -> Point:
        return self.point_at(self.length)

    @property
    def radius(self) -> float | None:
        return 1 / self.curvature if self.curvature else None

    def heading_at(self, distance: float) -> float:
        return self.heading + self.curvature * distance

    def point_at(self, distance: float) -> Point:
        half_turn = self.curvature * distance / 2
        chord = distance * math.sin(half_turn) / half_turn if half_turn else distance
        return self.y + chord * math.cos(self.heading + half_turn), self.z + chord * math.sin(self.heading + half_turn)

    def part(self, start: float, end: float) -> "Segment":
        return Segment(*self.point_at(start), self.heading_at(start), self.curvature, end - start)

    def reversed(self) -> "Segment":
        return Segment(*self.end, self.heading_at(self.length) + math.pi, -self.curvature, self.length)

    def mirrored(self) -> "Segment":
        """Its image in the centreline."""
        return Segment(-self.y, self.z, math.pi - self.heading, -self.curvature, self.length)

    @property
    def is_on_centreline(self) -> bool:
        return not self.curvature and abs(self.y) < TOLERANCE_M and abs(self.end[0]) < TOLERANCE_M

    def offset(self, point: Point) -> float:
        """How far the point lies to the left of the whole line or circle that the segment is part of."""
        dy, dz = point[0] - self.y, point[1] - self.z
        left = dz * math.cos(self.heading) - dy * math.sin(self.heading)
        if not self.curvature:
            return left
        along = dy * math.cos(self.heading) + dz * math.sin(self.heading)
        return (1 - math.hypot(along * self.curvature, 1 - left * self.curvature)) / self.curvature

    def nearest(self, point: Point) -> float:
        """The distance along the segment of its closest point."""
        middle = self.length / 2
        (y, z), heading = self.point_at(middle), self.heading_at(middle)
        along = (point[0] - y) * math.cos(heading) + (point[1] - z) * math.sin(heading)
        if self.curvature:
            left = (point[1] - z) * math.cos(heading) - (point[0] - y) * math.sin(heading)
            along = math.atan2(along * self.curvature, 1 - left * self.curvature) / self.curvature
        return min(max(middle + along, 0.0), self.length)

    def crossings(self, point: Point, heading: float) -> list[float]:
        """How far ahead of the point a straight line on this heading meets the segment; negative behind it."""
        cos, sin = math.cos(heading), math.sin(heading)
        if self.radius:
            dy = self.y - self.radius * math.sin(self.heading) - point[0]  # to the centre
            dz = self.z + self.radius * math.cos(self.heading) - point[1]
            half_chord_squared = self.radius**2 - (dy * sin - dz * cos) ** 2
            senses = (-1, 1) if half_chord_squared >= 0 else ()
            runs = [dy * cos + dz * sin + sense * math.sqrt(half_chord_squared) for sense in senses]
        else:
            slant = math.sin(self.heading - heading)
            runs = [self.offset(point) / slant] if abs(slant) > 1e-6 else []
        met = {run: (point[0] + run * cos, point[1] + run * sin) for run in runs}
        return [run for run, at in met.items() if math.dist(at, self.point_at(self.nearest(at))) < TOLERANCE_M / 10]

    def extremes(self) -> list[Point]:
        """The ends, and any point between them that lies farthest up, down or to a side."""
        points = [self.start, self.end]
        if self.curvature:
            low, high = sorted((self.heading, self.heading_at(self.length)))
            quarters = range(math.ceil(low / (math.pi / 2)), math.floor(high / (math.pi / 2)) + 1)
            points += [self.point_at((quarter * math.pi / 2 - self.heading) / self.curvature) for quarter in quarters]
        return points

    def polyline(self) -> list[Point]:
        steps = max(1, math.ceil(abs(self.curvature) * self.length / math.radians(2)))
        return [self.point_at(self.length * step / steps) for step in range(steps + 1)]


class Line:
    """Segments end to end."""

    def __init__(self, segments: Iterable[Segment]) -> None:
        self.segments = tuple(segments)
        self.stations = (0.0, *accumulate(segment.length for segment in self.segments))
        self.length = self.stations[-1]

    def locate(self, distance: float) -> tuple[int, float]:
        """The segment at a distance along the line, and the distance along that segment."""
        index = min(max(bisect_right(self.stations, distance) - 1, 0), len(self.segments) - 1)
        return index, distance - self.stations[index]

    def place(self, distance: float) -> tuple[Point, float]:
        """The point and the heading at a distance."""
        index, along = self.locate(distance)
        return self.segments[index].point_at(along), self.segments[index].heading_at(along)

    def between(self, start: float, end: float) -> tuple[Segment, ...]:
        start, end = self._at_node(start), self._at_node(end)
        pieces = []
        for index in range(self.locate(start)[0], self.locate(end)[0] + 1):
            segment, station = self.segments[index], self.stations[index]
            low, high = max(start - station, 0.0), min(end - station, segment.length)
            if high - low > 1e-9:
                pieces.append(segment.part(low, high))
        return tuple(pieces)

    def _at_node(self, distance: float) -> float:
        """A seam that is at a node but for its rounding is at the node, and leaves no sliver."""
        index, _ = self.locate(distance)
        return next((at for at in self.stations[index : index + 2] if abs(at - distance) < TOLERANCE_M / 2), distance)

    def nearest(self, point: Point) -> float:
        """The distance along the line of its closest point."""
        closest = [
            (segment, segment.nearest(point), at) for segment, at in zip(self.segments, self.stations, strict=False)
        ]
        _, along, station = min(closest, key=lambda found: math.dist(point, found[0].point_at(found[1])))
        return station + along


def turn(start: float, end: float) -> float:
    """The angle from one heading to another, between -pi and pi."""
    return math.remainder(end - start, math.tau)
