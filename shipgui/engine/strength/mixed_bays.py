"""How wide a buckle can be in a bay whose plating differs in curvature or in span. Lengths are in m."""

from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

from shipgui.engine.joints.bays import Bay, FramedBay
from shipgui.engine.joints.contacts import KNUCKLE


class _Stretch(NamedTuple):
    """Plating of one span and one curvature, whatever its seams."""

    span_m: float
    curvature: float
    width_m: float


def curvatures_along(bay: Bay) -> list[float]:
    """Of each of its ways, in 1/m, without the noise that a cut leaves."""
    return [round(bay.curvatures[way.edge], 6) for way in bay.ways]


def buckle_width_m(framed: FramedBay, way: int) -> float:
    """For the plating at that place in the bay's ways: its own stretch, and its reach to either side."""
    bay = framed.bay
    if len(bay.ways) == 1 or bay.is_free:
        return bay.width_m
    kinds = list(zip(framed.spans_m, curvatures_along(bay), strict=True))
    if len(set(kinds)) == 1:
        return bay.width_m
    stretches: list[_Stretch] = []
    own = 0
    for (span_m, curvature), group in groupby(range(len(kinds)), key=kinds.__getitem__):
        places = list(group)
        if way in places:
            own = len(stretches)
        stretches.append(_Stretch(span_m, curvature, sum(bay.ways[place].edge.segment.length for place in places)))
    stretch = stretches[own]
    return stretch.width_m + _reach_m(stretch, reversed(stretches[:own])) + _reach_m(stretch, stretches[own + 1 :])


def _reach_m(own: _Stretch, onward: Iterable[_Stretch]) -> float:
    """Plating that is more curved or more closely framed holds a buckle's edge, by degrees.

    A bend holds it fully once it turns as far as a knuckle. Frames s' apart stop a buckle of span s within
    s s' / 2 (s - s'): half their spacing if they are much closer, and not at all if they are no closer.
    """
    reach_m, held = 0.0, 0.0
    for other in onward:
        held += other.width_m * max(other.curvature - own.curvature, 0.0) / KNUCKLE
        by_frames = other.width_m * 2 * max(1 / other.span_m - 1 / own.span_m, 0.0)
        reach_m += max(1 - held, 0.0) * other.width_m / max(by_frames, 1.0)
        held += by_frames
    return reach_m
