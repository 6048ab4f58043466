"""Where pieces of plating touch: end to end, an end on another plate, or crossing. Lengths are in m."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from shipgui.engine.core.interrupt import checkpoint
from shipgui.model.section.lines import Point, Segment, turn

KNUCKLE = math.radians(30)  # a sharper turn holds the plating like a stiffener (UR S11A annex 3)
SAME_POINT_M = 0.0015  # drawings are given to the millimetre
MEETS_WITHIN_M = 0.04  # an end may be drawn to the other plate's face, not to its middle
_LEAST_CROSSING = 0.05  # the sine of the angle under which two plates run along each other
_ON_THE_LINE_M = 1e-6
_PAIRS_AT_ONCE = 512


class Spot(NamedTuple):
    """A place on a piece."""

    piece: int
    along_m: float


def near_pairs(pieces: Sequence[Segment], within_m: float) -> Iterator[tuple[int, int]]:
    """The pairs whose bounding boxes come this close, found by a sweep across the ship."""
    if not pieces:
        return
    extremes = [np.array(piece.extremes()) for piece in pieces]
    low = np.array([points.min(axis=0) for points in extremes])
    high = np.array([points.max(axis=0) for points in extremes]) + within_m
    order = np.argsort(low[:, 0], kind="stable")
    (left, bottom), (right, top) = low[order].T, high[order].T
    for start in range(0, len(pieces), _PAIRS_AT_ONCE):
        checkpoint()
        a = np.arange(start, min(start + _PAIRS_AT_ONCE, len(pieces)))[:, None]
        b = np.arange(start, np.searchsorted(left, right[a].max(), "right"))[None, :]
        rows, columns = np.nonzero((b > a) & (left[b] <= right[a]) & (bottom[b] <= top[a]) & (bottom[a] <= top[b]))
        yield from zip(order[rows + start].tolist(), order[columns + start].tolist(), strict=True)


def contacts(pieces: Sequence[Segment]) -> list[tuple[Spot, Spot]]:
    """Each pair of spots that are one joint.

    Only a true end may stop short of the plate that it meets. A seam is no end, so cutting a plate joins nothing new.
    """
    pairs = list(near_pairs(pieces, MEETS_WITHIN_M))
    ends = [_ends(number, piece) for number, piece in enumerate(pieces)]
    found = []
    seams: set[Spot] = set()
    for a, b in pairs:
        for one in ends[a]:
            for other in ends[b]:
                if math.dist(one.point, other.point) <= SAME_POINT_M:
                    found.append((one.spot, other.spot))
                    if abs(turn(one.inward, other.inward + math.pi)) <= KNUCKLE:
                        seams.update((one.spot, other.spot))
    for a, b in pairs:
        for end, met in [*((end, b) for end in ends[a]), *((end, a) for end in ends[b])]:
            spot = Spot(met, pieces[met].nearest(end.point))
            if _meets(end, pieces[met], spot, is_seam=end.spot in seams, is_at_seam=spot in seams):
                found.append((end.spot, spot))
        found += [(Spot(a, on_a), Spot(b, on_b)) for on_a, on_b in _crossings(pieces[a], pieces[b])]
    return found


class _End(NamedTuple):
    spot: Spot
    point: Point
    inward: float  # the heading into the piece


def _ends(number: int, piece: Segment) -> tuple[_End, _End]:
    first = _End(Spot(number, 0.0), piece.start, piece.heading)
    last = _End(Spot(number, piece.length), piece.end, piece.heading_at(piece.length) + math.pi)
    return first, last


def _meets(end: _End, piece: Segment, nearest: Spot, is_seam: bool, is_at_seam: bool) -> bool:
    gap = math.dist(end.point, piece.point_at(nearest.along_m))
    if gap <= SAME_POINT_M:
        return True
    if is_seam or gap > MEETS_WITHIN_M:
        return False
    # Past a seam, the plate that runs on is the one that is met.
    return not is_at_seam or gap - abs(piece.offset(end.point)) < 1e-6


def _crossings(a: Segment, b: Segment) -> Iterator[tuple[float, float]]:
    """The distances along both at which they cross, from where `a` changes from one side of `b` to the other."""
    steps = 16 if a.curvature or b.curvature else 1
    stations = [a.length * step / steps for step in range(steps + 1)]
    offsets = [(station, b.offset(a.point_at(station))) for station in stations]
    # A station that lies on `b` is on neither side, so its neighbours decide.
    beside = [(station, offset) for station, offset in offsets if abs(offset) > _ON_THE_LINE_M]
    for (before, offset_before), (after, offset_after) in pairwise(beside):
        if offset_before * offset_after > 0:
            continue
        on_a = _where_zero(a, b, before, after)
        point = a.point_at(on_a)
        on_b = b.nearest(point)
        angle = a.heading_at(on_a) - b.heading_at(on_b)
        if math.dist(point, b.point_at(on_b)) <= SAME_POINT_M and abs(math.sin(angle)) > _LEAST_CROSSING:
            yield on_a, on_b


def _where_zero(a: Segment, b: Segment, low: float, high: float) -> float:
    """The station of `a` with no offset from `b`, by false position, which is exact at once for straight pieces."""
    at_low, at_high = b.offset(a.point_at(low)), b.offset(a.point_at(high))
    for _ in range(30):
        station = low + (high - low) * at_low / (at_low - at_high)
        offset = b.offset(a.point_at(station))
        if abs(offset) < 1e-7:
            break
        if offset * at_low > 0:
            low, at_low = station, offset
        else:
            high, at_high = station, offset
    return station
