"""Plating that is not joined as it was probably meant to be: near misses, and loose pieces."""

import heapq
import math
from collections import defaultdict
from typing import NamedTuple

import numpy as np

from shipgui.engine.joints.contacts import MEETS_WITHIN_M
from shipgui.engine.joints.graph import NO_STEEL, Edge, Graph, Way, connected, ways_from
from shipgui.model.section.lines import TOLERANCE_M

NEAR_M = 0.2
_DETOUR = 4.0  # plating that is this many gaps away along the steel, or less, is a flange's own web


class NearMiss(NamedTuple):
    joint: int  # a free end
    member: int
    other: int  # the member that it stops short of
    gap_m: float
    towards: int  # the nearest joint of that member


def near_misses(graph: Graph) -> tuple[NearMiss, ...]:
    """Free ends that stop a little short of other plating. A gap between two free ends is given once."""
    ways = ways_from(len(graph.joints), graph.edges)
    steel = [edge for edge in graph.edges if edge.member != NO_STEEL]
    free = [leaving[0] for leaving in ways if len(leaving) == 1 and leaving[0].edge.member != NO_STEEL]
    if not free:
        return ()
    middles = np.array([edge.segment.point_at(edge.segment.length / 2) for edge in steel])
    reaches = np.array([edge.segment.length / 2 + NEAR_M for edge in steel])
    found: dict[frozenset[int], NearMiss] = {}
    for way in free:
        point = graph.joints[way.leaves]
        own = _along_steel(ways, way.leaves, _DETOUR * NEAR_M)
        misses = []
        for number in np.flatnonzero(np.hypot(*(middles - point).T) <= reaches).tolist():
            edge = steel[number]
            along = edge.segment.nearest(point)
            gap = math.dist(point, edge.segment.point_at(along))
            detour = min(own[edge.start] + along, own[edge.end] + edge.segment.length - along)
            if MEETS_WITHIN_M < gap <= NEAR_M and detour > _DETOUR * gap:
                towards = edge.start if along < edge.segment.length / 2 else edge.end
                misses.append(NearMiss(way.leaves, way.edge.member, edge.member, gap, towards))
        if misses:
            nearest = min(misses, key=lambda miss: miss.gap_m)
            found.setdefault(frozenset((nearest.joint, nearest.towards)), nearest)
    return tuple(found.values())


def _along_steel(ways: list[list[Way]], start: int, limit_m: float) -> dict[int, float]:
    """The distance along the plating to each joint within the limit; to others it is infinite."""
    distances: dict[int, float] = defaultdict(lambda: math.inf)
    waiting = [(0.0, start)]
    while waiting:
        distance, joint = heapq.heappop(waiting)
        if distance < min(distances[joint], limit_m):
            distances[joint] = distance
            for way in ways[joint]:
                heapq.heappush(waiting, (distance + way.edge.segment.length, way.reaches))
    return distances


def loose_edges(graph: Graph) -> list[Edge]:
    """The plating that is not joined to the largest connected part of the section, not even across an opening."""
    group_of = connected(len(graph.joints), ((edge.start, edge.end) for edge in graph.edges))
    girth: dict[int, float] = defaultdict(float)
    for edge in graph.edges:
        girth[group_of[edge.start]] += edge.segment.length
    main = max(girth, key=girth.__getitem__, default=0)
    return [edge for edge in graph.edges if edge.member != NO_STEEL and group_of[edge.start] != main]


def has_web(graph: Graph) -> bool:
    """Whether any of the plating that counts in bending is other than level."""
    heights = ([z for _, z in edge.segment.extremes()] for edge in graph.edges if edge.counts)
    return any(max(each) - min(each) > TOLERANCE_M for each in heights)
