"""Stiffeners as they are drawn: the outline of a profile, or a stick with or without a flange."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from shipgui.engine.joints.contacts import contacts, near_pairs
from shipgui.files.dxf.geometry import THICKEST_M, Bar, Box, Figure, ahead, gap, heading_to, middle, slant
from shipgui.model.section.lines import Point, Segment, turn
from shipgui.model.section.profile import Shape

HIGHEST_M = 1.0
_LOWEST_M = 0.04
_WIDEST_FLANGE_M = 0.6
_TOUCHES_M = 0.015  # beyond the faces
_STANDS = 0.45  # the least sine of the angle between a web and its plate


class Sizes(NamedTuple):
    """As drawn, in mm. A stick has no thicknesses."""

    shape: Shape
    height: float
    breadth: float = 0.0
    web: float | None = None
    flange: float | None = None

    @property
    def letters(self) -> str:
        return {"flat": "FB", "bulb": "HP", "angle": "L", "tee": "T"}[self.shape]

    def designation(self, assumed_mm: float) -> str:
        web, flange = self.web or assumed_mm, self.flange or self.web or assumed_mm
        if self.shape == "tee":
            return f"T {self.height - flange:g}x{web:g}+{self.breadth:g}x{flange:g}"
        if self.shape == "angle":
            return f"L {self.height:g}x{self.breadth:g}x{web:g}x{flange:g}"
        return f"{self.letters} {self.height:g}x{web:g}"


@dataclass(frozen=True, eq=False)
class Symbol:
    web: Segment  # from the plate's line to the tip
    flange_left: bool | None
    sizes: Sizes
    figure: Figure
    plate: Bar
    bars: tuple[Bar, ...] = ()  # those that it is drawn with


class Outline(NamedTuple):
    """A small closed figure, and the edges that could be the foot of its web, each as a step up the web."""

    figure: Figure
    feet: list[tuple[Segment, float]]  # with the web's thickness in m


def outline_of(figure: Figure) -> Outline | None:
    """If it could be a profile with a flange or a bulb. A rectangle is read by its faces, as a plate is."""
    edges = figure.segments
    if len(edges) <= 4 or not figure.is_closed or Box.around(edges).size > 1.2 * HIGHEST_M:
        return None
    feet = []
    for before, edge, after in zip((edges[-1], *edges), edges, (*edges[1:], edges[0]), strict=False):
        is_long = min(before.length, after.length) > 1.5 * edge.length and not (before.curvature or after.curvature)
        if is_long and edge.length < THICKEST_M and abs(turn(before.heading, after.heading)) > math.pi - 0.03:
            feet.append((Segment(*middle(edge), after.heading, 0.0, 0.001), abs(after.offset(edge.start))))
    return Outline(figure, feet) if feet else None


def from_outlines(outlines: Sequence[Outline], plates: Sequence[Bar]) -> tuple[list[Symbol], list[Figure]]:
    """The outlines that stand on a plate, measured; and the others."""
    feet = [(outline.figure, *foot) for outline in outlines for foot in outline.feet]
    near = defaultdict(list)
    for pair in near_pairs([*(step for _, step, _ in feet), *(plate.segment for plate in plates)], THICKEST_M):
        if min(pair) < len(feet) <= max(pair):
            near[min(pair)].append(plates[max(pair) - len(feet)])
    found: dict[Figure, Symbol] = {}
    for number, (figure, step, web_m) in enumerate(feet):
        under = [each for each in near[number] if slant(step.heading, each.segment, step.start) > 0.2]
        plate = min(under, key=lambda each: gap(each.segment, step.start), default=None)
        if plate and gap(plate.segment, step.start) <= THICKEST_M / 2 + 0.001:
            symbol = _measured(figure, step, web_m, plate)
            if figure not in found or symbol.sizes.height > found[figure].sizes.height:
                found[figure] = symbol
    return list(found.values()), [outline.figure for outline in outlines if outline.figure not in found]


def _up(web: Segment, point: Point) -> float:
    """How far up the web's line the point is, in mm."""
    return 1000 * ((point[0] - web.y) * math.cos(web.heading) + (point[1] - web.z) * math.sin(web.heading))


def _measured(figure: Figure, step: Segment, web_m: float, plate: Bar) -> Symbol:
    points = [point for edge in figure.segments for point in edge.polyline()]
    height, web = max(_up(step, point) for point in points), 1000 * web_m
    left, right = (max(1000 * side * step.offset(point) for point in points) for side in (1, -1))
    outstand = max(left, right) - web / 2
    undersides = [
        height - _up(step, edge.start)
        for edge in figure.segments
        if not edge.curvature and abs(math.cos(edge.heading - step.heading)) < 0.15 and edge.length > outstand / 4000
    ]
    flange = min((depth for depth in undersides if 2 < depth < height / 2), default=None)
    shape: Shape = "tee" if min(left, right) > web else "angle"
    if flange is None:
        shape = "bulb" if outstand > 2 else "flat"
    sizes = Sizes(shape, round(height, 1), round(left + right, 1), round(web, 1), flange and round(flange, 1))
    line = _from_plate(step.start, step.point_at(height / 1000), plate)
    return Symbol(line, left > right if shape in ("angle", "bulb") else None, sizes, figure, plate)


def _from_plate(root: Point, tip: Point, plate: Bar) -> Segment:
    """The web, carried down to the plate's line."""
    heading = heading_to(root, tip)
    across = math.sin(plate.segment.heading_at(plate.segment.nearest(root)) - heading)
    run = plate.segment.offset(root) / across if abs(across) > 0.2 else 0.0
    return Segment.between(ahead(root, heading, run), tip)


def from_sticks(bars: Sequence[Bar]) -> list[Symbol]:
    """Short bars that stand on a plate by one end, and have nothing but a flange at the other."""
    touching: dict[Bar, list[Bar]] = {bar: [] for bar in bars}
    for a, b in near_pairs([bar.segment for bar in bars], THICKEST_M + _TOUCHES_M):
        one, other = bars[a], bars[b]
        if _ends_on(one, other) or _ends_on(other, one):
            touching[one].append(other)
            touching[other].append(one)
    candidates = [
        symbol
        for bar in bars
        if _LOWEST_M <= bar.segment.length <= HIGHEST_M and not bar.segment.curvature
        if not bar.figure.data and not bar.figure.is_mid_line
        for way in (bar.segment, bar.segment.reversed())
        if (symbol := _stick(bar, way, touching))
    ]
    symbols = []
    used: set[Bar] = set()
    for symbol in sorted(candidates, key=lambda each: -len(each.bars)):  # a flange alone also looks like a stick
        if used.isdisjoint((*symbol.bars, symbol.plate)):
            symbols.append(symbol)
            used.update(symbol.bars)
    return symbols


def _is_at(point: Point, bar: Bar, other: Bar) -> bool:
    return gap(other.segment, point) <= _TOUCHES_M + bar.half_m + other.half_m


def _ends_on(bar: Bar, other: Bar) -> bool:
    return _is_at(bar.segment.start, bar, other) or _is_at(bar.segment.end, bar, other)


def _stick(bar: Bar, way: Segment, touching: dict[Bar, list[Bar]]) -> Symbol | None:
    at_foot = [each for each in touching[bar] if _is_at(way.start, bar, each)]
    flanges = [each for each in touching[bar] if each not in at_foot]
    under = [each for each in at_foot if slant(way.heading, each.segment, way.start) > _STANDS]
    flanges += {each: None for flange in flanges for each in touching[flange] if each not in (bar, *flanges)}
    is_free = all(
        each.segment.length <= _WIDEST_FLANGE_M
        and not (each.figure.data or each.figure.is_mid_line)
        and gap(each.segment, way.end) < THICKEST_M
        and set(touching[each]) <= {bar, *flanges}
        for each in flanges
    )
    if not under or not is_free or sum(each.segment.length for each in at_foot) < way.length:
        return None
    plate = min(under, key=lambda each: gap(each.segment, way.start))
    web = _from_plate(way.start, way.end, plate)
    ends = [(end, each) for each in flanges for end in (each.segment.start, each.segment.end)]
    height = max([1000 * web.length, *(_up(web, end) + 1000 * each.half_m for end, each in ends)]) - 1000 * plate.half_m
    half_web = 1000 * bar.half_m
    left, right = (max([half_web, *(1000 * side * web.offset(end) for end, _ in ends)]) for side in (1, -1))
    shape: Shape = "tee" if min(left, right) > half_web + 5 else "angle"
    if max(left, right) < half_web + 5:
        shape = "flat"
    elif shape == "angle" and not any(slant(way.heading, each.segment, way.end) > 0.95 for each in flanges):
        shape = "bulb"
    flange = max((each.thickness_mm for each in flanges if each.thickness_mm), default=None)
    sizes = Sizes(shape, round(height, 1), round(left + right, 1), bar.thickness_mm, flange)
    return Symbol(web, left > right if shape in ("angle", "bulb") else None, sizes, bar.figure, plate, (bar, *flanges))


def seam_marks(bars: Sequence[Bar]) -> dict[Bar, tuple[Bar, float]]:
    """Short ticks that cross one plate at their own middles, each with that plate and the distance along it."""
    met = defaultdict(list)
    for one, other in contacts([bar.segment for bar in bars]):
        met[one.piece].append((one, other))
        met[other.piece].append((other, one))
    marks = {}
    for number, meetings in met.items():
        tick = bars[number]
        length = tick.segment.length
        if length <= _WIDEST_FLANGE_M and not tick.thickness_mm and not (tick.figure.data or tick.figure.is_mid_line):
            plate, along = bars[meetings[0][1].piece], meetings[0][1].along_m
            is_centred = all(abs(own.along_m - length / 2) < length / 5 for own, _ in meetings)
            is_crossed = (
                len({other.piece for _, other in meetings}) > 1
                or _TOUCHES_M < along < plate.segment.length - _TOUCHES_M
            )
            if is_centred and is_crossed and all(bars[other.piece].segment.length > length for _, other in meetings):
                marks[tick] = plate, along
    return marks
