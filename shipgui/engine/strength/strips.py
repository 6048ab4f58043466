"""The plating that counts in bending, as straight strips between nodes. Both sides are there; lengths are in m."""

from itertools import pairwise

import numpy as np
from msgspec import Struct

from shipgui.engine.core.arrays import Array
from shipgui.engine.joints.gaps import has_web
from shipgui.engine.joints.graph import Edge, Graph, connected


class Strips(Struct, frozen=True, eq=False):
    """The nodes are the graph's joints, and then the points that cut each arc into chords of 2°."""

    points: Array  # (node, y and z)
    piece: Array  # (node): the number of the connected piece of plating that it is in
    start: Array  # (strip): its two nodes
    end: Array
    length_m: Array
    member: Array
    of_edge: dict[Edge, range]  # the strips of each edge
    foot_node: Array  # (foot): where each longitudinal stands
    foot_member: Array
    has_web: bool  # without one, no flow can carry a vertical force


def strips_of(graph: Graph) -> Strips:
    points = list(graph.joints)
    links: list[tuple[int, int]] = []
    lengths: list[float] = []
    members: list[int] = []
    of_edge = {}
    for edge in graph.edges:
        if edge.counts:
            inner = edge.segment.polyline()[1:-1]
            count = len(inner) + 1
            of_edge[edge] = range(len(links), len(links) + count)
            links += pairwise([edge.start, *range(len(points), len(points) + len(inner)), edge.end])
            lengths += [edge.segment.length / count] * count
            members += [edge.member] * count
            points += inner
    start, end = np.array(links, dtype=int).reshape(-1, 2).T
    feet = [foot for foot in graph.feet if foot.counts]
    return Strips(
        points=np.array(points),
        piece=np.array(connected(len(points), links)),
        start=start,
        end=end,
        length_m=np.array(lengths),
        member=np.array(members, dtype=int),
        of_edge=of_edge,
        foot_node=np.array([foot.joint for foot in feet], dtype=int),
        foot_member=np.array([foot.member for foot in feet], dtype=int),
        has_web=has_web(graph),
    )


def gathered(how: np.ufunc, values: Array, owner: Array, count: int, otherwise: float = np.nan) -> Array:
    """Values (row, ...) summed, or otherwise reduced, to (count, ...) by each row's owner."""
    found = np.full((count, *values.shape[1:]), otherwise)
    if len(owner):
        order = np.argsort(owner, kind="stable")
        owners = owner[order]
        firsts = np.flatnonzero(np.concatenate([[True], owners[1:] != owners[:-1]]))
        found[owners[firsts]] = how.reduceat(values[order], firsts)
    return found
