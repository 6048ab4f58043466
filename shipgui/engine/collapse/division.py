"""The section as elements: stiffeners with their plating, hard corners, and plating with no longitudinal."""

import math
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate

import numpy as np

from shipgui.engine.collapse.bays import Bay, bays
from shipgui.engine.core.arrays import Array
from shipgui.engine.section.layout import Layout, Member
from shipgui.engine.section.supports import KNUCKLE, Support
from shipgui.model.section.lines import TOLERANCE_M, Point

STIFFENER, CORNER, PLATE = range(3)
KINDS = ("Stiffener", "Hard corner", "Transversely framed")
_CORNER_THICKNESSES = 20
_OUTSTAND = 3.0  # a plate with a free edge buckles like a held one that is so many times as wide
_SLICES = 25  # of the depth, so that an element's own inertia is of no account


@dataclass(frozen=True, eq=False)
class Division:
    """Of the side that was drawn. The stiffeners' elements come first."""

    kind: Array
    member: Array  # the stiffener, or else the plate
    span_mm: Array
    width_mm: Array  # of the bay, for plating with no longitudinal
    strip_element: Array  # a strip is a piece of one strake in one element; they are in the elements' order
    strip_member: Array
    strip_length_m: Array
    strip_points: Array  # (strip, start or middle or end, y or z)

    @property
    def stiffeners(self) -> int:
        return int((self.kind == STIFFENER).sum())

    def element_of(self, member: int, near: Point | None) -> int | None:
        """A stiffener's own element; of a plate's, the one nearest to the point, or else the middle one."""
        if len(own := np.flatnonzero(self.member[: self.stiffeners] == member)):
            return int(own[0])
        if not len(strips := np.flatnonzero(self.strip_member == member)):
            return None
        if near is None:
            return int(self.strip_element[strips[len(strips) // 2]])
        start, _, end = self.strip_points[strips].transpose(1, 0, 2)
        detour = np.hypot(*(start - near).T) + np.hypot(*(end - near).T) - np.hypot(*(end - start).T)
        return int(self.strip_element[strips[detour.argmin()]])


class _Plating:
    """All panels end to end, as one line."""

    def __init__(self, layout: Layout, usual_span_m: float) -> None:
        self.layout, self._usual_span_m = layout, usual_span_m
        self.offsets = [0.0, *accumulate(line.length for line in layout.lines)]
        self.segments = np.array([segment for line in layout.lines for segment in line.segments])
        self.nodes = np.r_[0.0, np.cumsum(self.segments[:, 4])]
        self.turns = np.r_[0.0, np.cumsum(np.abs(self.segments[:, 3]) * self.segments[:, 4])]
        self.curved = {n for n, line in enumerate(layout.lines) if any(each.curvature for each in line.segments)}
        strakes: dict[float, list[int]] = defaultdict(list)
        for number, member in [*enumerate(layout.members), *((-1, each) for each in layout.openings)]:
            if not member.profile:
                strakes[self.offsets[member.panel] + member.station_m].append(number)
        self.seams = sorted(strakes)
        # A strake that runs onto the centreline is two members.
        self.plates = np.array([(strakes[seam][0], strakes[seam][-1]) for seam in self.seams])

    def plate_at(self, bay: Bay, distance: float) -> Member | None:
        panel, start, end = next(bay.between(distance - 1e-4, distance + 1e-4), bay.stretches[0])
        number = self.plates[bisect_right(self.seams, self.offsets[panel] + (start + end) / 2) - 1, 0]
        return self.layout.members[number] if number >= 0 else None

    def span_of(self, member: Member | None) -> float:
        return (member and (member.record.span_m or member.strake.span_m)) or self._usual_span_m

    def is_bilge(self, bay: Bay) -> bool:
        turns = (
            np.interp([self.offsets[panel] + start, self.offsets[panel] + end], self.nodes, self.turns)
            for panel, start, end in bay.stretches
            if panel in self.curved
        )
        return bool(sum(abs(end - start) for start, end in turns) > KNUCKLE)

    def points(self, stations: Array, segment: Array) -> Array:
        y, z, heading, curvature, _ = self.segments[segment].T
        half_turn = curvature * (distance := stations - self.nodes[segment]) / 2
        chord = distance * np.sinc(half_turn / np.pi)
        return np.column_stack([y + chord * np.cos(heading + half_turn), z + chord * np.sin(heading + half_turn)])


def _shares(plating: _Plating) -> Iterator[tuple[float, float, int, int, float, float]]:
    """Each part of a bay: its start and end, its kind, its stiffener, and its bay's span and width."""
    members, found = plating.layout.members, [bay for bay in bays(plating.layout) if bay.drawn_m > 1e-9]
    narrowest: dict[int, float] = defaultdict(lambda: math.inf)
    for bay in found:
        for end in bay.ends:
            if end.kind == "stiffener" and bay.ends[0].kind != "edge" != bay.ends[1].kind and bay.width_m > 0.05:
                narrowest[end.member] = min(narrowest[end.member], bay.width_m)

    def carries(end: Support) -> bool:
        return end.kind == "stiffener" and members[end.member].share > 0

    for bay in found:
        drawn, width, carriers = bay.drawn_m, bay.width_m, [end for end in bay.ends if carries(end)]
        span = plating.span_of(members[carriers[0].member] if carriers else plating.plate_at(bay, drawn / 2))
        is_free = "edge" in (bay.ends[0].kind, bay.ends[1].kind)
        is_framed_along = bool(carriers) and width <= span and not plating.is_bilge(bay)
        reaches = []
        for end, distance in zip(bay.ends, (0.0, drawn), strict=True):
            if carries(end) and is_free:
                reaches.append(min(drawn, narrowest[end.member] / 2, span / 2))
            elif carries(end):
                reaches.append(width / 2 if is_framed_along else min(width, narrowest[end.member], span) / 2)
            elif end.kind == "corner" and (plate := plating.plate_at(bay, distance)):
                reach = width if is_framed_along else _CORNER_THICKNESSES * plate.thickness_mm / 1000
                reaches.append(min(reach, drawn if is_free else width / 2))
            else:
                reaches.append(0.0)
        parts = (
            (0.0, reaches[0], bay.ends[0]),
            (reaches[0], drawn - reaches[1], None),
            (drawn - reaches[1], drawn, bay.ends[1]),
        )
        for near, far, owner in parts:
            kind = PLATE if owner is None else STIFFENER if owner.kind == "stiffener" else CORNER
            if owner is None and far - near > 1e-9:
                span = plating.span_of(plating.plate_at(bay, (near + far) / 2))
            for panel, start, stop in bay.between(near, far):
                offset, stiffener = plating.offsets[panel], owner.member if owner else -1
                yield offset + start, offset + stop, kind, stiffener, span, width * (_OUTSTAND if is_free else 1)


def divide(layout: Layout, depth_m: float, usual_span_m: float) -> Division:
    plating, members = _Plating(layout, usual_span_m), layout.members
    shares = np.array(sorted(_shares(plating)))
    cuts = np.unique(np.round(np.r_[shares[:, :2].ravel(), plating.seams, plating.nodes], 7))
    start, length = cuts[:-1], np.diff(cuts)
    share = shares[np.maximum(np.searchsorted(shares[:, 0], start + length / 2) - 1, 0)]
    segment = np.minimum(np.searchsorted(plating.nodes, start + length / 2) - 1, len(plating.segments) - 1)
    ends = [plating.points(stations, segment) for stations in (start, start + length)]
    on_centreline = (np.abs(ends[0][:, 0]) < TOLERANCE_M) & (np.abs(ends[1][:, 0]) < TOLERANCE_M)
    plate = plating.plates[np.searchsorted(plating.seams, start + length / 2) - 1, on_centreline.astype(int)]
    counts = np.array([member.share > 0 for member in members] + [False])[plate]

    curvature, kind = np.abs(plating.segments[segment, 3]), share[:, 2].astype(int)
    kind[(kind == PLATE) & (curvature > 2 / depth_m)] = CORNER
    extent = np.where(curvature > 0, length, np.abs(ends[1][:, 1] - ends[0][:, 1]))
    slices = (
        np.where(kind == STIFFENER, 1, np.clip(np.ceil(extent * _SLICES / depth_m - 1e-6), 1, 200)).astype(int) * counts
    )
    of = np.repeat(np.arange(len(start)), slices)
    step = length[of] / slices[of]
    first = start[of] + step * (np.arange(len(of)) - (np.cumsum(slices) - slices)[of])
    points = np.stack([plating.points(first + part * step, segment[of]) for part in (0, 0.5, 1)], axis=1)

    stiffeners = np.array([n for n, member in enumerate(members) if member.profile and member.share], dtype=int)
    is_own = kind[of] != STIFFENER
    element = np.where(is_own, len(stiffeners) + np.cumsum(is_own) - 1, np.searchsorted(stiffeners, share[of, 3]))
    order, own = np.argsort(element, kind="stable"), of[is_own]
    return Division(
        kind=np.r_[np.full(len(stiffeners), STIFFENER), kind[own]],
        member=np.r_[stiffeners, plate[own]],
        span_mm=1000 * np.r_[[plating.span_of(members[n]) for n in stiffeners], share[own, 4]],
        width_mm=1000 * np.r_[np.zeros(len(stiffeners)), share[own, 5]],
        strip_element=element[order],
        strip_member=plate[of][order],
        strip_length_m=step[order],
        strip_points=points[order],
    )
