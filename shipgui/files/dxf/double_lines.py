"""Plates drawn by their two faces, as outlines or double lines, taken once along their middles."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from shipgui.engine.joints.contacts import near_pairs
from shipgui.files.account import Account
from shipgui.files.dxf.geometry import THICKEST_M, Bar, Figure, ahead, gap, middle, through
from shipgui.files.dxf.sheet import leave_out
from shipgui.model.section.lines import TOLERANCE_M, Point, Segment

_THINNEST_M = 0.002  # lines that are closer are one line drawn twice
_PARALLEL_WITHIN_M = 0.0015
_LEAST_SLENDERNESS = 2.5  # length over thickness; less is a stick's flange over its plate, or a plate's two ends


class _Stretch(NamedTuple):
    start_m: float
    end_m: float

    @property
    def length_m(self) -> float:
        return self.end_m - self.start_m


@dataclass(eq=False)
class _Face:
    segment: Segment
    figure: Figure
    free: list[_Stretch] = field(default_factory=list)  # what has found no partner yet
    thickness_m: float = 0.0  # the most of any plate that it is a face of

    def take(self, taken: _Stretch) -> None:
        parts = (
            part
            for start, end in self.free
            for part in (_Stretch(start, min(end, taken.start_m)), _Stretch(max(start, taken.end_m), end))
        )
        self.free = [part for part in parts if part.length_m > TOLERANCE_M]


class _Pair(NamedTuple):
    one: _Face
    other: _Face
    apart_m: float


def bars_of(figures: Sequence[Figure], account: Account) -> list[Bar]:
    """A bar with a thickness for each pair of faces and each wide polyline, and one without for any other line."""
    faces = [_Face(each, figure, [_Stretch(0.0, each.length)]) for figure in figures for each in figure.segments]
    near = list(near_pairs([face.segment for face in faces], THICKEST_M))
    pairs = [pair for a, b in near if (pair := _paired(faces[min(a, b)], faces[max(a, b)]))]
    # An outline's faces pair only with one another, so that it stays a plate of its own whatever it touches.
    outlines = {one.figure for one, other, _ in pairs if one.figure is other.figure and one.figure.is_closed}
    pairs = [p for p in pairs if p.one.figure is p.other.figure or outlines.isdisjoint((p.one.figure, p.other.figure))]
    bars: list[Bar] = []
    on_face: dict[_Face, list[int]] = defaultdict(list)
    doubled = []
    for pair in sorted(pairs, key=lambda pair: pair.apart_m):
        for stretch in _shared(pair):
            part = pair.one.segment.part(*stretch)
            pair.other.take(_beside(pair.other.segment, part))
            if pair.apart_m < _THINNEST_M:
                doubled.append(pair.other.figure.layer)
                continue
            pair.one.take(stretch)
            for face in (pair.one, pair.other):
                face.thickness_m = max(face.thickness_m, pair.apart_m)
                on_face[face].append(len(bars))
            bars.append(Bar(_midway(part, pair.other.segment), pair.one.figure, round(1000 * pair.apart_m, 1)))
    leave_out(account, doubled, "drawn twice")
    bars = _bridged(bars, on_face)
    beside_m = {face: face.thickness_m for face in faces}
    for a, b in near:
        beside_m[faces[a]] = max(beside_m[faces[a]], faces[b].thickness_m)
        beside_m[faces[b]] = max(beside_m[faces[b]], faces[a].thickness_m)
    for face in faces:
        # What is left at a plate's end or corner is its edge, and no plate.
        shortest = max(_LEAST_SLENDERNESS * beside_m[face], TOLERANCE_M)
        if face.figure.is_mid_line:
            shortest = 0.0
        width = face.figure.width_mm if _THINNEST_M <= face.figure.width_mm / 1000 <= THICKEST_M else None
        bars += [Bar(face.segment.part(*part), face.figure, width) for part in face.free if part.length_m >= shortest]
    return sorted(bars, key=lambda bar: bar.figure.number)


def _beside(segment: Segment, other: Segment) -> _Stretch:
    """The stretch of `segment` that lies beside `other`."""
    return _Stretch(*sorted((segment.nearest(other.start), segment.nearest(other.end))))


def _paired(one: _Face, other: _Face) -> _Pair | None:
    """The two, if they run side by side no farther apart than a plate is thick."""
    start, end = _beside(one.segment, other.segment)
    if end - start < 2 * _THINNEST_M or one.figure.is_mid_line or other.figure.is_mid_line:
        return None
    gaps = [gap(other.segment, one.segment.point_at(start + share * (end - start))) for share in (0.02, 0.5, 0.98)]
    apart = sum(gaps) / 3
    if max(gaps) - min(gaps) > _PARALLEL_WITHIN_M or apart > THICKEST_M + 1e-6:
        return None
    is_wide = bool(one.figure.width_mm or other.figure.width_mm)
    if end - start < _LEAST_SLENDERNESS * apart or (is_wide and apart >= _THINNEST_M):
        return None
    return _Pair(one, other, apart)


def _shared(pair: _Pair) -> list[_Stretch]:
    """The stretches of the first face along which both are still free."""
    theirs = [_beside(pair.one.segment, pair.other.segment.part(*part)) for part in pair.other.free]
    both = (_Stretch(max(a.start_m, b.start_m), min(a.end_m, b.end_m)) for a in pair.one.free for b in theirs)
    return [part for part in both if part.length_m > max(pair.apart_m, 2 * _THINNEST_M)]


def _midway(part: Segment, other: Segment) -> Segment:
    def between(point: Point) -> Point:
        y, z = other.point_at(other.nearest(point))
        return (point[0] + y) / 2, (point[1] + z) / 2

    if not part.curvature and not other.curvature:
        return Segment.between(between(part.start), between(part.end))
    return through(between(part.start), between(middle(part)), between(part.end))


def _bridged(bars: list[Bar], on_face: dict[_Face, list[int]]) -> list[Bar]:
    """Where one face runs on and the other is broken for a web, the plate is one."""
    merged_into = list(range(len(bars)))

    def current(number: int) -> int:
        while merged_into[number] != number:
            number = merged_into[number]
        return number

    for face, numbers in on_face.items():
        line = face.segment
        first, *others = sorted({current(each) for each in numbers}, key=lambda n: _beside(line, bars[n].segment))
        for number in others:
            if joined := _joined(bars[first], bars[number]):
                bars[first], merged_into[number] = joined, first
            else:
                first = number
    return [bar for number, bar in enumerate(bars) if merged_into[number] == number]


def _joined(one: Bar, other: Bar) -> Bar | None:
    if one.thickness_mm != other.thickness_mm or abs(one.segment.offset(middle(other.segment))) > TOLERANCE_M:
        return None
    for a in (one.segment, one.segment.reversed()):
        for b in (other.segment, other.segment.reversed()):
            if (between := math.dist(a.end, b.start)) <= THICKEST_M and math.dist(a.start, b.end) > a.length + between:
                return replace(one, segment=through(a.start, a.end, b.end))
    return None


def meeting(bars: Sequence[Bar]) -> list[Bar]:
    """A plate with a drawn thickness ends at another's face; here it runs on to that plate's middle."""
    neighbours = defaultdict(list)
    for a, b in near_pairs([bar.segment for bar in bars], 2 * THICKEST_M):
        neighbours[a].append(bars[b])
        neighbours[b].append(bars[a])
    met = []
    for number, bar in enumerate(bars):
        segment = bar.segment
        if bar.thickness_mm and not bar.figure.data:
            before, after = (_run_on(way, bar, neighbours[number]) for way in (segment.reversed(), segment))
            if segment.length + before + after > TOLERANCE_M:
                segment = segment.part(-before, segment.length + after)
        met.append(replace(bar, segment=segment))
    return met


def _run_on(way: Segment, bar: Bar, others: Sequence[Bar]) -> float:
    """How far past its end the way crosses the middle of the nearest plate that it stops at; 0 if at none."""
    heading = way.heading_at(way.length)
    runs = []
    for other in others:
        reach = 2 * (bar.half_m + other.half_m)
        across = math.sin(other.segment.heading_at(other.segment.nearest(way.end)) - heading)
        if abs(across) > 0.02:
            run = other.segment.offset(way.end) / across
            if abs(run) <= reach / max(abs(across), 0.3) and gap(other.segment, ahead(way.end, heading, run)) <= reach:
                runs.append(run)
    return min(runs, key=abs, default=0.0)
