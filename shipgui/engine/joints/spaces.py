"""What each cell holds, as the user said or by a guess, and so what each face of a member is exposed to."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from msgspec import Struct

from shipgui.engine.joints.cells import OUTSIDE, Cell, Cells
from shipgui.engine.joints.graph import NO_STEEL, Graph, Way
from shipgui.model.section.lines import Point
from shipgui.model.section.spaces import SPACE_WORDS, Space, SpaceKind

_NARROW = 0.2  # twice a tank's area over its perimeter, against the hull's smaller dimension
_TOP_ZONE_M = 3.0  # under the weather deck, where the sun warms a tank


class FoundSpace(NamedTuple):
    """One closed cell. In a half section, a cell and its mirror image share an entry of the project's list."""

    cell: Cell
    name: str
    kind: SpaceKind
    entry: int | None  # its place in `section.spaces`; None if its contents are guessed
    is_image: bool


class Face(NamedTuple):
    """One side of a stretch of plating, with what the rules' corrosion additions turn on."""

    kind: SpaceKind | None  # None outside the hull
    low_m: float
    high_m: float
    is_guessed: bool = False
    is_floor: bool = False  # a tank's or a hold's bottom or hopper; outside, the weather deck
    top_from_m: float = math.inf  # where the top of a tank under the weather deck starts; in a hold, the topside tank


class Exposure(NamedTuple):
    faces: tuple[Face, Face]
    length_m: float


class Spaces(Struct, frozen=True, eq=False):
    spaces: tuple[FoundSpace, ...]  # in the order of the cells
    astray: tuple[Space, ...]  # whose point lies in no cell
    doubled: tuple[Space, ...]  # whose point lies in a cell that an earlier one gives other contents
    exposures: dict[int, list[Exposure]]  # of each member, along it


def spaces_of(graph: Graph, cells: Cells, named: Sequence[Space], mirrored: bool) -> Spaces:
    entry_of: dict[int, int] = {}
    astray, doubled = [], []
    for entry, space in enumerate(named):
        number = cells.at((abs(space.y_m), space.z_m) if mirrored else space.point)
        if number == OUTSIDE:
            astray.append(space)
        elif number not in entry_of:
            entry_of[number] = entry
        elif named[entry_of[number]].kind != space.kind:
            doubled.append(space)
    guesses = _guesses(cells)
    counts: Counter[str] = Counter()
    drawn: dict[int, FoundSpace] = {}
    for number, cell in enumerate(cells.cells):
        if number in entry_of:
            space = named[entry_of[number]]
            drawn[number] = FoundSpace(cell, space.name, space.kind, entry_of[number], is_image=False)
        elif not mirrored or cell.middle[0] >= 0:
            words = SPACE_WORDS[guesses[number]]
            counts[words] += 1
            drawn[number] = FoundSpace(cell, f"{words} {counts[words]}", guesses[number], None, is_image=False)
    found = []
    for number, cell in enumerate(cells.cells):
        if number in drawn:
            found.append(drawn[number])
        else:
            guess = FoundSpace(cell, SPACE_WORDS[guesses[number]], guesses[number], None, is_image=True)
            found.append(drawn.get(cells.at(_mirrored(cell.middle)), guess)._replace(cell=cell, is_image=True))
    return Spaces(tuple(found), tuple(astray), tuple(doubled), _exposures(graph, cells, found))


def _mirrored(point: Point) -> Point:
    return -point[0], point[1]


def _roof(cells: Cells, cell: Cell) -> list[Way]:
    """The parts of a cell's boundary that have the weather over them."""
    return [way for way in cell.boundary if way.rise < -0.7 and cells.left_of[way.back] == OUTSIDE]


def _guesses(cells: Cells) -> list[SpaceKind]:
    """Narrow cells on the shell are ballast. Wide ones are holds under a hatch, or else tanks or dry."""
    if not cells.hull:
        return []
    breadth, depth = (cells.hull.high[axis] - cells.hull.low[axis] for axis in (0, 1))
    hatches = [way for cell in cells.cells for way in _roof(cells, cell) if way.edge.member == NO_STEEL]
    hatch_m = sum(way.edge.segment.length for way in hatches)
    under_hatches = [way.segment.point_at(way.segment.length * share)[0] for way in hatches for share in (0.25, 0.75)]
    guesses: list[SpaceKind] = []
    for cell in cells.cells:
        perimeter = sum(way.edge.segment.length for way in cell.boundary)
        if 2 * cell.area_m2 / perimeter < _NARROW * min(breadth, depth):
            is_on_shell = any(cells.left_of[way.back] == OUTSIDE and way.rise > -0.7 for way in cell.boundary)
            guesses.append("ballast" if is_on_shell else "void")
        elif hatch_m > 0.2 * breadth and not any(cell.low[0] < y < cell.high[0] for y in under_hatches):
            guesses.append("ballast")
        elif hatch_m > 0.2 * breadth:
            guesses.append("container_hold" if hatch_m > 0.75 * breadth else "hold")
        elif len(cells.cells) > 1 and cell.high[1] - cell.low[1] > 0.7 * depth:
            guesses.append("cargo_oil")
        else:
            guesses.append("dry")
    return guesses


def _top_zone_from(cells: Cells, space: FoundSpace, y: float) -> float:
    """The height over which a space counts as its upper part, at some distance from the centreline."""
    cell = space.cell
    if space.kind in ("hold", "container_hold"):
        slopes = [way for way in cell.boundary if -0.95 < way.rise < -0.3]
        upper_third = cell.low[1] + 2 / 3 * (cell.high[1] - cell.low[1])
        return min((z for way in slopes for _, z in way.segment.extremes()), default=upper_third) + 1e-3
    roof = [point for way in _roof(cells, cell) for point in way.segment.extremes()]
    return min(roof, key=lambda point: abs(point[0] - y))[1] - _TOP_ZONE_M if roof else math.inf


def _exposures(graph: Graph, cells: Cells, spaces: Sequence[FoundSpace]) -> dict[int, list[Exposure]]:
    """A stiffener has its own space on both faces, at its root."""
    top_zones: dict[tuple[int, int], float] = {}

    def face(way: Way, points: Sequence[Point], is_plating: bool) -> Face:
        number, heights = cells.left_of[way], [z for _, z in points]
        low, high = min(heights), max(heights)
        if number == OUTSIDE:
            return Face(None, low, high, is_floor=way.rise > 0.7)
        if number < 0:
            return Face("void", low, high)
        space, key = spaces[number], (number, round(points[0][0]))
        if key not in top_zones:
            top_zones[key] = _top_zone_from(cells, space, key[1])
        floor, ceiling = space.cell.low[1], space.cell.high[1]
        if space.kind in ("hold", "container_hold"):
            is_floor = way.rise > 0.3 and low < floor + (ceiling - floor) / 3
        else:
            is_floor = way.rise > 0.9 and low < floor + 0.5
        return Face(space.kind, low, high, space.entry is None, is_floor and is_plating, top_zones[key])

    found: dict[int, list[Exposure]] = defaultdict(list)
    for edge in graph.edges:
        if edge.member != NO_STEEL and not edge.is_image:
            points = edge.extremes
            faces = face(Way(edge, True), points, True), face(Way(edge, False), points, True)
            found[edge.member].append(Exposure(faces, edge.segment.length))
    for foot in graph.feet:
        if foot.beside and not foot.is_image:
            own = face(foot.beside, [graph.joints[foot.joint]], False)
            found[foot.member].append(Exposure((own, own), 1.0))
    return dict(found)
