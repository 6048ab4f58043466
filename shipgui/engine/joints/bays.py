"""The bays of plating between supports, and the breadth of it that each support carries. Lengths are in m."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import Literal, NamedTuple

from msgspec import Struct

from shipgui.engine.joints.contacts import KNUCKLE
from shipgui.engine.joints.graph import Edge, Graph, Way
from shipgui.engine.section.layout import Layout
from shipgui.model.section.lines import Segment, turn

_SLIVER_M = 0.05  # a narrower bay is no spacing
_LEAST_TURN = math.radians(0.4)


class Support(NamedTuple):
    """What holds one side of a bay. A corner is a junction or a knuckle; an edge is free."""

    kind: Literal["stiffener", "corner", "edge"]
    joint: int
    stiffeners: tuple[int, ...] = ()  # those that count in bending; there may be one on each face


class Bay(Struct, frozen=True, eq=False, dict=True):
    """It runs on through seams, cuts between panels and the centreline."""

    ways: tuple[Way, ...]
    ends: tuple[Support, Support]

    @cached_property
    def width_m(self) -> float:
        return sum(way.edge.segment.length for way in self.ways)

    @cached_property
    def is_free(self) -> bool:
        """Whether it has an edge that nothing holds."""
        return any(end.kind == "edge" for end in self.ends)

    @cached_property
    def curvatures(self) -> dict[Edge, float]:
        """Of each edge, in 1/m, without a sign. Short lines that turn one way time after time stand for an arc."""
        found = {way.edge: abs(way.edge.segment.curvature) for way in self.ways}
        facets, turns = [[self.ways[0].edge]], []
        for before, way in pairwise(self.ways):
            angle = turn(before.back.segment.heading + math.pi, way.segment.heading)
            if abs(angle) > _LEAST_TURN:
                facets.append([])
                turns.append(angle)
            facets[-1].append(way.edge)
        for number, facet in enumerate(facets if len(turns) > 1 else ()):
            beside = turns[max(number - 1, 0) : number + 1]
            if min(beside) > 0 or max(beside) < 0:
                curvature = min(map(abs, beside)) / sum(edge.segment.length for edge in facet)
                found |= {edge: found[edge] or curvature for edge in facet}
        return found

    @property
    def is_bilge(self) -> bool:
        return sum(curvature * edge.segment.length for edge, curvature in self.curvatures.items()) > KNUCKLE

    @property
    def plates(self) -> list[int]:
        return list(dict.fromkeys(way.edge.member for way in self.ways))

    def between(self, near: float, far: float) -> Iterator[tuple[Edge, Segment]]:
        """The plating between two distances from the first end."""
        for way in self.ways:
            length = way.edge.segment.length
            low, high = max(near, 0.0), min(far, length)
            if high - low > 1e-6:
                yield way.edge, way.segment.part(low, high)
            near, far = near - length, far - length


def bays_of(graph: Graph) -> tuple[Bay, ...]:
    """Of both sides, in the plating that counts in bending."""
    supports = {joint: support for joint in range(len(graph.joints)) if (support := _support_at(graph, joint))}
    walked: set[Edge] = set()
    found = []

    def walk(way: Way) -> None:
        ways = [way]
        while (joint := ways[-1].reaches) not in supports:
            ways.append(next(onward for onward in graph.ways_from[joint] if onward != ways[-1].back))
        walked.update(each.edge for each in ways)
        found.append(Bay(tuple(ways), (supports[way.leaves], supports[joint])))

    for joint in list(supports):
        for way in graph.ways_from[joint]:
            if way.edge not in walked:
                walk(way)
    for edge in graph.edges:
        if edge.counts and edge not in walked:  # a smooth ring, such as a tube, holds itself
            supports[edge.start] = Support("corner", edge.start)
            walk(Way(edge, True))
    return tuple(found)


def _support_at(graph: Graph, joint: int) -> Support | None:
    """None where the plating runs on. A stiffener on a junction or a knuckle is part of that corner."""
    ways = graph.ways_from[joint]
    if not ways:
        return None
    if len(ways) > 2:
        return Support("corner", joint)
    if len(ways) == 2 and abs(turn(ways[0].segment.heading + math.pi, ways[1].segment.heading)) > KNUCKLE + 1e-6:
        return Support("corner", joint)
    if feet := graph.feet_at.get(joint):
        return Support("stiffener", joint, tuple(foot.member for foot in feet if foot.counts))
    return Support("edge", joint) if len(ways) == 1 else None


class FramedBay(NamedTuple):
    bay: Bay
    spans_m: tuple[float, ...]  # between the transverse supports, of each of the bay's ways
    is_along: bool  # framed along the ship, so that its longitudinals share it
    carried_m: tuple[float, float]  # the breadth that the stiffeners at each end carry

    @property
    def span_m(self) -> float:
        """The mean by width, so that a sliver of plating that is framed otherwise changes it little."""
        if len(set(self.spans_m)) == 1:
            return self.spans_m[0]
        widths = (way.edge.segment.length for way in self.bay.ways)
        return sum(span * width for span, width in zip(self.spans_m, widths, strict=True)) / self.bay.width_m


class Framing(Struct, frozen=True, eq=False):
    bays: tuple[FramedBay, ...]
    spacing_m: dict[int, float]  # the breadth of plating that each longitudinal carries, if any
    plating: dict[int, int]  # and the plate that it stands on; at a seam, the weaker
    usual_span_m: float  # of members that have none


def framing_of(bays: Sequence[Bay], layout: Layout, usual_span_m: float) -> Framing:
    """A longitudinal takes half of each bay beside it.

    Of a bay that is free, framed across or a bilge, it takes no more than it does on its other side.
    """
    members = layout.members
    framed, spacing_m, plates_under = _framed(tuple(bays), tuple(member.span_m for member in members), usual_span_m)
    strengths = [(member.thickness_mm, member.yield_mpa, member.name) for member in members]
    plating = {stiffener: min(plates, key=strengths.__getitem__) for stiffener, plates in plates_under.items()}
    return Framing(framed, spacing_m, plating, usual_span_m)


@lru_cache(maxsize=2)
def _framed(
    bays: tuple[Bay, ...], own_spans_m: tuple[float | None, ...], usual_span_m: float
) -> tuple[tuple[FramedBay, ...], dict[int, float], dict[int, list[int]]]:
    """What no scantling changes: the bays, and each longitudinal's breadth of plating and the plates at its foot."""
    narrowest: dict[int, float] = defaultdict(lambda: math.inf)  # of the held bays at each joint
    for bay in bays:
        if not bay.is_free and bay.width_m > _SLIVER_M:
            for end in bay.ends:
                narrowest[end.joint] = min(narrowest[end.joint], bay.width_m)
    framed = []
    carried_at: dict[Support, float] = defaultdict(float)
    plates_at: dict[Support, list[int]] = defaultdict(list)
    for bay in bays:
        carriers = [stiffener for end in bay.ends for stiffener in end.stiffeners]
        span = max(own_spans_m[number] or usual_span_m for number in carriers or bay.plates)
        unframed = span if carriers else usual_span_m
        spans = tuple(min(own_spans_m[way.edge.member] or unframed, span) for way in bay.ways)
        is_along = bool(carriers) and bay.width_m <= span and not bay.is_bilge
        carried = []
        for end, way in zip(bay.ends, (bay.ways[0], bay.ways[-1]), strict=True):
            if not end.stiffeners:
                breadth = 0.0
            elif bay.is_free:
                breadth = min(bay.width_m, narrowest[end.joint] / 2, span / 2)
            elif is_along:
                breadth = bay.width_m / 2
            else:
                breadth = min(bay.width_m, narrowest[end.joint], span) / 2
            carried.append(breadth)
            carried_at[end] += breadth
            plates_at[end].append(way.edge.member)
        framed.append(FramedBay(bay, spans, is_along, (carried[0], carried[1])))
    spacing, plates_under = {}, {}
    for support, breadth in carried_at.items():
        for stiffener in support.stiffeners:
            spacing[stiffener] = breadth / len(support.stiffeners)
            plates_under[stiffener] = plates_at[support]
    return tuple(framed), dict(sorted(spacing.items())), plates_under
