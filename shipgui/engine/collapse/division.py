"""The section as elements: stiffeners with their plating, hard corners, and plating with no longitudinal."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from msgspec import Struct

from shipgui.engine.core.arrays import Array
from shipgui.engine.joints.bays import FramedBay, Framing
from shipgui.engine.section.layout import Layout
from shipgui.model.section.lines import Point, Segment

STIFFENER, CORNER, PLATE = range(3)
KINDS = ("Stiffener", "Hard corner", "Transversely framed")
_CORNER_THICKNESSES = 20
_OUTSTAND = 3.0  # a plate with a free edge buckles like a held one that is so many times as wide
_SLICES = 25  # of the depth, so that an element's own inertia is of no account


class Division(Struct, frozen=True, eq=False):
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


class _Share(NamedTuple):
    """A part of a bay, between two distances from its first end."""

    near_m: float
    far_m: float
    kind: int
    stiffener: int | None = None


class _Strip(NamedTuple):
    """A piece of one strake that belongs to one element."""

    segment: Segment
    plate: int
    kind: int
    stiffener: int | None
    span_m: float
    width_m: float  # of the held plate that buckles as its bay does


def _shares(framed: FramedBay, layout: Layout) -> Iterator[_Share]:
    """A corner reaches half a spacing, or 20 thicknesses on plating with no longitudinal (UR S11A annex 3, 2.2.2)."""
    bay, width = framed.bay, framed.bay.width_m
    reaches = list(framed.carried_m)
    for side, way in enumerate((bay.ways[0], bay.ways[-1])):
        if bay.ends[side].kind == "corner":
            thicknesses = _CORNER_THICKNESSES * layout.members[way.edge.member].thickness_mm / 1000
            reaches[side] = min(width if framed.is_along else thicknesses, width if bay.is_free else width / 2)
    yield _Share(reaches[0], width - reaches[1], PLATE)
    for end, start, reach in zip(bay.ends, (0.0, width - reaches[1]), reaches, strict=True):
        if end.kind == "corner":
            yield _Share(start, start + reach, CORNER)
        for place, stiffener in enumerate(end.stiffeners):
            each = reach / len(end.stiffeners)
            yield _Share(start + place * each, start + (place + 1) * each, STIFFENER, stiffener)


def _strips(framing: Framing, layout: Layout, depth_m: float) -> Iterator[_Strip]:
    """Of the side that was drawn. Plating that is an element of its own is sliced by height."""
    for framed in framing.bays:
        if all(way.edge.is_image for way in framed.bay.ways):
            continue
        width = framed.bay.width_m * (_OUTSTAND if framed.bay.is_free else 1)
        for share in _shares(framed, layout):
            for edge, segment in framed.bay.between(share.near_m, share.far_m):
                if edge.is_image:
                    continue
                is_bilge = share.kind == PLATE and framed.bay.curvatures[edge] > 2 / depth_m
                kind = CORNER if is_bilge else share.kind
                span = layout.members[edge.member].span_m or framing.usual_span_m
                for piece in [segment] if kind == STIFFENER else _slices(segment, depth_m):
                    yield _Strip(piece, edge.member, kind, share.stiffener, span, width)


def _slices(segment: Segment, depth_m: float) -> list[Segment]:
    extent = segment.length if segment.curvature else abs(math.sin(segment.heading)) * segment.length
    count = min(max(math.ceil(extent * _SLICES / depth_m - 1e-6), 1), 200)
    return [segment.part(segment.length * n / count, segment.length * (n + 1) / count) for n in range(count)]


def divide(framing: Framing, layout: Layout, depth_m: float) -> Division:
    members = layout.members
    stiffeners = [number for number, member in enumerate(members) if member.profile and member.share]
    element_of = {number: element for element, number in enumerate(stiffeners)}
    strips = list(_strips(framing, layout, depth_m))
    carried = sorted((element_of[each.stiffener], n) for n, each in enumerate(strips) if each.stiffener is not None)
    own = [strip for strip in strips if strip.stiffener is None]
    in_order = [*(strips[n] for _, n in carried), *own]
    segments = [strip.segment for strip in in_order]
    spans = [members[number].span_m or framing.usual_span_m for number in stiffeners]
    return Division(
        kind=np.array([STIFFENER] * len(stiffeners) + [strip.kind for strip in own]),
        member=np.array(stiffeners + [strip.plate for strip in own]),
        span_mm=1000 * np.array(spans + [strip.span_m for strip in own]),
        width_mm=1000 * np.array([0.0] * len(stiffeners) + [strip.width_m for strip in own]),
        strip_element=np.array([element for element, _ in carried] + [len(stiffeners) + n for n in range(len(own))]),
        strip_member=np.array([strip.plate for strip in in_order]),
        strip_length_m=np.array([segment.length for segment in segments]),
        strip_points=np.array([(each.start, each.point_at(each.length / 2), each.end) for each in segments]),
    )
