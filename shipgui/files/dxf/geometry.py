"""Lines and arcs in the section's plane, in metres."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from shipgui.files.dxf.own_data import Data
from shipgui.model.section.lines import TOLERANCE_M, Point, Segment, turn

FITS_WITHIN_M = 0.0005  # of a spline or an ellipse
THICKEST_M = 0.1
_LARGEST_RADIUS_M = 5e4


@dataclass(frozen=True, eq=False)
class Figure:
    """One entity, as lines and arcs end to end."""

    segments: tuple[Segment, ...]
    layer: str
    number: int  # among the drawing's entities
    insert: int
    width_mm: float
    is_mid_line: bool  # known to be a plate, and neither a face nor a stick
    is_opening: bool
    data: Data

    @property
    def is_closed(self) -> bool:
        return math.dist(self.segments[0].start, self.segments[-1].end) < TOLERANCE_M


@dataclass(frozen=True, eq=False)
class Bar:
    """A line or an arc along the middle of a plate, a web or a flange."""

    segment: Segment
    figure: Figure
    thickness_mm: float | None = None  # if it is drawn

    @property
    def half_m(self) -> float:
        return (self.thickness_mm or 0.0) / 2000


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, segments: Sequence[Segment]) -> "Box":
        ys, zs = zip(*(point for segment in segments for point in segment.extremes()), strict=True)
        return cls(min(ys), min(zs), max(ys), max(zs))

    @property
    def breadth(self) -> float:
        return self.right - self.left

    @property
    def depth(self) -> float:
        return self.top - self.bottom

    @property
    def size(self) -> float:
        return max(self.breadth, self.depth)

    def gap_to(self, other: "Box") -> float:
        return max(other.left - self.right, self.left - other.right, other.bottom - self.top, self.bottom - other.top)

    def surrounds(self, other: "Box") -> bool:
        return self.left < other.left and other.right < self.right and self.bottom < other.bottom < other.top < self.top


def place(point: Point) -> str:
    return f"y {round(point[0], 2) + 0.0:.2f} m, z {round(point[1], 2) + 0.0:.2f} m"


def gap(segment: Segment, point: Point) -> float:
    return math.dist(point, segment.point_at(segment.nearest(point)))


def middle(segment: Segment) -> Point:
    return segment.point_at(segment.length / 2)


def ahead(point: Point, heading: float, distance: float) -> Point:
    return point[0] + distance * math.cos(heading), point[1] + distance * math.sin(heading)


def heading_to(start: Point, end: Point) -> float:
    return math.atan2(end[1] - start[1], end[0] - start[0])


def slant(heading: float, segment: Segment, near: Point) -> float:
    """The sine of the angle between a heading and the segment near a point: 0 along it, 1 square to it."""
    return abs(math.sin(heading - segment.heading_at(segment.nearest(near))))


def through(start: Point, between: Point, end: Point) -> Segment:
    """The shorter arc through three points, or the line if they lie on one."""
    bend = math.sin(turn(heading_to(start, between), heading_to(between, end)))
    chord = math.dist(start, end)
    is_straight = abs(bend) * _LARGEST_RADIUS_M < chord / 2 or abs(bend) * chord < 4e-5
    return Segment.between(start, end, None if is_straight else chord / (2 * bend))


def fitted(points: Sequence[Point]) -> list[Segment]:
    """Lines and arcs within FITS_WITHIN_M of the points, found by halving. A true arc comes back as itself."""
    start, end, half = points[0], points[-1], len(points) // 2
    if math.dist(start, end) >= TOLERANCE_M / 2:
        if len(points) == 2:
            return [Segment.between(start, end)]
        is_under_half_circle = abs(turn(heading_to(start, points[half]), heading_to(points[half], end))) < 1.56
        segment = through(start, points[half], end)
        # Three points always lie on an arc, so they prove nothing.
        if is_under_half_circle and len(points) > 3 and all(gap(segment, each) <= FITS_WITHIN_M for each in points):
            return [segment]
    return [*fitted(points[: half + 1]), *fitted(points[half:])] if len(points) > 2 else []
