"""Slips in the drawing, each with its place, so that it can be named in a warning and marked on the drawing."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Literal, NamedTuple

from shipgui.engine.joints.anatomy import Shape
from shipgui.engine.joints.contacts import near_pairs
from shipgui.engine.joints.gaps import has_web, loose_edges
from shipgui.engine.joints.graph import NO_STEEL, Graph
from shipgui.engine.joints.hull_parts import HullParts
from shipgui.engine.joints.spaces import Spaces
from shipgui.model.core.errors import quoted, some_of
from shipgui.model.project import Ship
from shipgui.model.section.lines import Point, Segment

SlipKind = Literal[
    "loose", "near_miss", "overlap", "doubled_stiffener", "no_plate", "on_junction", "above_deck",
    "breadth", "depth", "space_astray", "space_doubled", "no_web",
]  # fmt: skip
SLIP_WORDS: dict[SlipKind, str] = {
    "loose": "Plating is loose, joined to nothing of the hull, yet counts in bending",
    "near_miss": "Plating stops just short of a joint, and so has a free edge",
    "overlap": "Plates overlap, and their steel counts twice",
    "doubled_stiffener": "Stiffeners stand in one place",
    "no_plate": "Stiffeners stand on no plate",
    "on_junction": "Stiffeners stand on a junction of plating, and are taken as part of that corner",
    "above_deck": "Steel above the deck is no coaming, yet counts in bending",
    "breadth": "The breadth given disagrees with the drawing",
    "depth": "The depth given disagrees with the drawing, and Z at deck is taken at the depth given",
    "space_astray": "Spaces are named at points that no plating encloses",
    "space_doubled": "Spaces are given two contents, and the first holds",
    "no_web": "The shear force cannot be carried, as no side or web joins the level plating",
}
_SAME_LINE_M = 0.004
_LEAST_OVERLAP_M = 0.01
_AT_JUNCTION_M = 0.03
_DISAGREES = 0.005  # of the dimension


class Slip(NamedTuple):
    kind: SlipKind
    point: Point
    members: tuple[int, ...]
    subject: str  # the members by name, or the figures that disagree

    @property
    def text(self) -> str:
        return f"{SLIP_WORDS[self.kind]}: {self.subject}."


def slip_warnings(slips: Iterable[Slip]) -> list[str]:
    """One for each kind."""
    subjects: dict[SlipKind, list[str]] = defaultdict(list)
    for slip in slips:
        subjects[slip.kind].append(slip.subject)
    return [f"{SLIP_WORDS[kind]}: {some_of([*dict.fromkeys(each)], quote=False)}." for kind, each in subjects.items()]


def slips_of(shape: Shape, parts: HullParts, spaces: Spaces, names: Sequence[str], ship: Ship) -> tuple[Slip, ...]:
    """On the side that was drawn. `names` are the members'."""
    graph = shape.graph

    def slip(kind: SlipKind, point: Point, *members: int, remark: str = "") -> Slip:
        return Slip(kind, point, members, " and ".join(quoted(names[member]) for member in members) + remark)

    loose = {edge.member: edge.segment for edge in loose_edges(graph) if edge.counts and not edge.is_image}
    found = [slip("loose", _middle(segment), member) for member, segment in loose.items()]
    if not has_web(graph) and (level := next((e for e in graph.edges if e.counts and not e.is_image), None)):
        found.append(slip("no_web", level.segment.end, level.member))
    drawn = {joint for edge in graph.edges if not edge.is_image for joint in (edge.start, edge.end)}
    for miss in shape.near_misses:
        if miss.joint in drawn:
            remark = f", {1000 * miss.gap_m:.0f} mm apart"
            found.append(slip("near_miss", graph.joints[miss.joint], miss.member, miss.other, remark=remark))
    for pair, (point, length) in _overlaps(graph).items():
        found.append(slip("overlap", point, *pair, remark=f" over {length:.2f} m"))
    found += [slip(kind, point, *members) for kind, point, members in _misplaced_stiffeners(shape)]
    for upstand in parts.upstands:
        if not upstand.is_coaming:
            found.append(slip("above_deck", max(upstand.tops, key=lambda point: point[::-1]), upstand.member))
    found += _disagreements(graph, parts, ship)
    found += [Slip("space_astray", space.point, (), quoted(space.name)) for space in spaces.astray]
    found += [Slip("space_doubled", space.point, (), quoted(space.name)) for space in spaces.doubled]
    return tuple(found)


def _middle(segment: Segment) -> Point:
    return segment.point_at(segment.length / 2)


def _overlaps(graph: Graph) -> dict[tuple[int, int], tuple[Point, float]]:
    """For each pair of plates that lie on one line: a point of it, and its length."""
    edges = [edge for edge in graph.edges if edge.member != NO_STEEL and not edge.is_image]
    found: dict[tuple[int, int], tuple[Point, float]] = {}
    for one, other in near_pairs([edge.segment for edge in edges], _SAME_LINE_M):
        a, b = edges[one].segment, edges[other].segment
        start, end = sorted((a.nearest(b.start), a.nearest(b.end)))
        if end - start < _LEAST_OVERLAP_M:
            continue
        points = [a.point_at(station) for station in (start, (start + end) / 2, end)]
        if all(math.dist(point, b.point_at(b.nearest(point))) <= _SAME_LINE_M for point in points):
            first, second = sorted((edges[one].member, edges[other].member))
            point, length = found.get((first, second), (points[1], 0.0))
            found[first, second] = point, length + end - start
    return found


def _misplaced_stiffeners(shape: Shape) -> Iterator[tuple[SlipKind, Point, tuple[int, ...]]]:
    graph = shape.graph
    junctions = {joint for joint, ways in enumerate(graph.ways_from) if len(ways) > 2}
    at_junction = set(junctions)
    for bay in shape.bays:
        joints = {end.joint for end in bay.ends}
        if bay.width_m <= _AT_JUNCTION_M and joints & junctions:
            at_junction |= joints
    for joint, feet in graph.feet_at.items():
        point, drawn = graph.joints[joint], [foot for foot in feet if not foot.is_image]
        facing: dict[object, int] = {}
        for foot in drawn:
            if foot.beside and foot.beside.edge.member == NO_STEEL and not graph.ways_from[joint]:
                yield "no_plate", point, (foot.member,)
            elif joint in at_junction:
                yield "on_junction", point, (foot.member,)
            heading = foot.beside.segment.heading if foot.beside else 0.0
            side = round(2 * math.cos(heading)), round(2 * math.sin(heading))
            if (other := facing.setdefault(side, foot.member)) != foot.member:
                yield "doubled_stiffener", point, (other, foot.member)


def _disagreements(graph: Graph, parts: HullParts, ship: Ship) -> Iterator[Slip]:
    if parts.deck_at_side is None:
        return
    points = [point for edge in graph.edges if edge.counts for point in edge.extremes]
    breadth, depth = max(points)[0] - min(points)[0], parts.deck_at_side[1]
    # Plates are drawn on their middles and the particulars are moulded, so a plate's thickness is no disagreement.
    if ship.breadth_m and abs(ship.breadth_m - breadth) > max(_DISAGREES * breadth, 0.05):
        yield Slip("breadth", max(points), (), f"{ship.breadth_m:g} m against {breadth:.2f} m")
    if ship.depth_m and abs(ship.depth_m - depth) > max(_DISAGREES * depth, 0.05):
        yield Slip("depth", (parts.deck_at_side[0], ship.depth_m), (), f"{ship.depth_m:g} m against {depth:.2f} m")
