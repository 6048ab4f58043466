"""The plating as a graph. It always holds both sides of the ship, so a half section and a full one give the same."""

import math
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from msgspec import Struct

from shipgui.engine.joints.contacts import MEETS_WITHIN_M, SAME_POINT_M, Spot, contacts
from shipgui.engine.section.layout import Layout
from shipgui.model.section.lines import Point, Segment

NO_STEEL = -1  # the member of an opening
_LAP_M = 3 * MEETS_WITHIN_M


class Piece(NamedTuple):
    """A straight or circular part of one strake."""

    segment: Segment
    member: int
    counts: bool  # in bending
    is_image: bool = False  # the mirror image of what was drawn


class Stand(NamedTuple):
    """Where a stiffener stands."""

    member: int
    spot: Spot
    on_left: bool  # of the piece
    counts: bool
    is_image: bool = False


class Sketch(NamedTuple):
    """All that the graph depends on. It holds no scantling, so the graph outlives a change of thickness."""

    pieces: tuple[Piece, ...]
    stands: tuple[Stand, ...]
    mirrored: bool


class Edge(Struct, frozen=True, eq=False, dict=True):
    """Plating between two neighbouring joints."""

    start: int
    end: int
    segment: Segment
    member: int
    counts: bool
    is_image: bool

    @cached_property
    def extremes(self) -> list[Point]:
        return self.segment.extremes()


class Way(NamedTuple):
    """An edge, walked in one direction."""

    edge: Edge
    is_forward: bool

    @property
    def leaves(self) -> int:
        return self.edge.start if self.is_forward else self.edge.end

    @property
    def reaches(self) -> int:
        return self.edge.end if self.is_forward else self.edge.start

    @property
    def segment(self) -> Segment:
        return self.edge.segment if self.is_forward else self.edge.segment.reversed()

    @property
    def rise(self) -> float:
        """The upward part of the unit normal to its left, at its middle."""
        segment = self.edge.segment
        rise = math.cos(segment.heading_at(segment.length / 2))
        return rise if self.is_forward else -rise

    @property
    def back(self) -> "Way":
        return Way(self.edge, not self.is_forward)


class Foot(NamedTuple):
    """A stiffener at its joint."""

    member: int
    joint: int
    beside: Way | None  # the stiffener is to the left of this; None on a piece too short to be an edge
    counts: bool
    is_image: bool


class Graph(Struct, frozen=True, eq=False, dict=True):
    """A joint is wherever plating ends, turns, meets, changes its strake or carries a stiffener."""

    joints: tuple[Point, ...]
    edges: tuple[Edge, ...]
    feet: tuple[Foot, ...]

    @cached_property
    def ways_from(self) -> list[list[Way]]:
        """At each joint, along the plating that counts in bending."""
        return ways_from(len(self.joints), (edge for edge in self.edges if edge.counts))

    @cached_property
    def feet_at(self) -> dict[int, list[Foot]]:
        """The stiffeners at each joint that has any."""
        found = defaultdict(list)
        for foot in self.feet:
            found[foot.joint].append(foot)
        return dict(found)


def ways_from(joint_count: int, edges: Iterable[Edge]) -> list[list[Way]]:
    """The ways that leave each joint."""
    found: list[list[Way]] = [[] for _ in range(joint_count)]
    for edge in edges:
        found[edge.start].append(Way(edge, True))
        found[edge.end].append(Way(edge, False))
    return found


def connected(count: int, links: Iterable[tuple[int, int]]) -> list[int]:
    """For each of so many things, the number of the group that the links put it in."""
    parent = list(range(count))

    def root(number: int) -> int:
        while parent[number] != number:
            parent[number] = parent[parent[number]]
            number = parent[number]
        return number

    for one, other in links:
        parent[root(one)] = root(other)
    numbers: dict[int, int] = {}
    return [numbers.setdefault(root(number), len(numbers)) for number in range(count)]


def sketch_of(layout: Layout) -> Sketch:
    """The side that was drawn."""
    pieces: list[Piece] = []
    starts: dict[int, list[tuple[float, int]]] = defaultdict(list)  # of each panel's pieces: station and number
    for number, member in [*enumerate(layout.members), *((NO_STEEL, opening) for opening in layout.openings)]:
        for segment, station in zip(member.pieces, member.piece_stations_m, strict=True):
            starts[member.panel].append((station, len(pieces)))
            pieces.append(Piece(segment, number, counts=number != NO_STEEL and member.share > 0))
    for of_panel in starts.values():
        of_panel.sort()
    stands = []
    for number, member in enumerate(layout.members):
        if member.profile:
            of_panel = starts[member.panel]
            station, piece = of_panel[max(bisect_right(of_panel, (member.station_m, math.inf)) - 1, 0)]
            along = min(max(member.station_m - station, 0.0), pieces[piece].segment.length)
            stands.append(Stand(number, Spot(piece, along), member.is_on_left, member.share > 0))
    return Sketch(tuple(pieces), tuple(stands), layout.mirrored)


def graph_of(sketch: Sketch) -> Graph:
    pieces, stands = _both_sides(sketch)
    touching = contacts([piece.segment for piece in pieces])
    marks = _Marks(pieces, [*(spot for pair in touching for spot in pair), *(stand.spot for stand in stands)])
    links = [(marks.number(a), marks.number(b)) for a, b in touching]
    links += _laps(marks, connected(len(marks.points), links))
    joint_of = connected(len(marks.points), links)
    edges = []
    way_at: dict[int, Way] = {}  # along its piece, for each mark
    for piece, stations, first in zip(pieces, marks.stations, marks.first, strict=True):
        for mark, (start, end) in enumerate(pairwise(stations), first):
            # What sticks out past the plate that it meets is no edge.
            if joint_of[mark] != joint_of[mark + 1] or end - start > _LAP_M:
                part = piece.segment.part(start, end)
                edges.append(Edge(joint_of[mark], joint_of[mark + 1], part, piece.member, piece.counts, piece.is_image))
                way_at[mark] = way_at[mark + 1] = Way(edges[-1], True)
    feet = []
    for stand in stands:
        mark = marks.number(stand.spot)
        way = way_at.get(mark)
        beside = way.back if way and not stand.on_left else way
        feet.append(Foot(stand.member, joint_of[mark], beside, stand.counts, stand.is_image))
    return Graph(_middles(marks.points, joint_of), tuple(edges), tuple(feet))


def _both_sides(sketch: Sketch) -> tuple[list[Piece], list[Stand]]:
    """What lies on the centreline has no mirror image."""
    pieces, stands = list(sketch.pieces), list(sketch.stands)
    if not sketch.mirrored:
        return pieces, stands
    image_of = {}
    for number, piece in enumerate(sketch.pieces):
        if not piece.segment.is_on_centreline:
            image_of[number] = len(pieces)
            pieces.append(piece._replace(segment=piece.segment.mirrored(), is_image=True))
    for stand in sketch.stands:
        y, _ = pieces[stand.spot.piece].segment.point_at(stand.spot.along_m)
        if abs(y) >= 0.001 and stand.spot.piece in image_of:
            spot = Spot(image_of[stand.spot.piece], stand.spot.along_m)
            stands.append(stand._replace(spot=spot, on_left=not stand.on_left, is_image=True))
    return pieces, stands


class _Marks:
    """The distinct places on all pieces, numbered piece by piece and along each."""

    def __init__(self, pieces: Sequence[Piece], spots: Iterable[Spot]) -> None:
        wanted: list[list[float]] = [[] for _ in pieces]
        for spot in spots:
            wanted[spot.piece].append(spot.along_m)
        self.stations: list[list[float]] = []  # along each piece, with both its ends
        self.first: list[int] = []  # the number of each piece's first mark
        self.points: list[Point] = []
        for piece, places in zip(pieces, wanted, strict=True):
            stations = [0.0]
            for along in sorted(places):
                if stations[-1] + SAME_POINT_M < along < piece.segment.length - SAME_POINT_M:
                    stations.append(along)
            stations.append(piece.segment.length)
            self.stations.append(stations)
            self.first.append(len(self.points))
            self.points += map(piece.segment.point_at, stations)

    def number(self, spot: Spot) -> int:
        """Of the nearest mark."""
        stations = self.stations[spot.piece]
        after = min(bisect_right(stations, spot.along_m), len(stations) - 1)
        is_before_nearer = spot.along_m - stations[after - 1] < stations[after] - spot.along_m
        return self.first[spot.piece] + (after - 1 if is_before_nearer else after)


def _laps(marks: _Marks, joint_of: Sequence[int]) -> list[tuple[int, int]]:
    """Where two plates overlap a little, both ends of the lap are one joint, and not two junctions."""
    short = defaultdict(list)
    for stations, first in zip(marks.stations, marks.first, strict=True):
        for mark, (start, end) in enumerate(pairwise(stations), first):
            if end - start <= _LAP_M:
                short[frozenset((joint_of[mark], joint_of[mark + 1]))].append((mark, mark + 1))
    return [alike[0] for alike in short.values() if len(alike) > 1]


def _middles(points: Sequence[Point], joint_of: Sequence[int]) -> tuple[Point, ...]:
    """Each joint lies amid the marks that it joins."""
    together: dict[int, list[Point]] = defaultdict(list)
    for point, joint in zip(points, joint_of, strict=True):
        together[joint].append(point)
    return tuple(
        (sum(y for y, _ in marks) / len(marks), sum(z for _, z in marks) / len(marks)) for marks in together.values()
    )
