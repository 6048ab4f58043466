"""Loose plates and stiffeners, joined into panels and runs that are easy to edit."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import accumulate

import numpy as np

from shipgui.model.core.names import counted, stem, unused
from shipgui.model.section.lines import TOLERANCE_M, Point, Segment, turn
from shipgui.model.section.structure import Node, Panel, Part, Run, Section, Strake

_STRAIGHT = 1e-5  # radians: a smaller kink is no node
_SQUARE_DEG = 0.05  # tables round a web's angle
_STANDS_WITHIN_M = 0.05


@dataclass(frozen=True)
class LoosePlate:
    start: Point
    end: Point
    radius: float | None
    strake: Strake
    panel: str = ""

    @property
    def segment(self) -> Segment:
        return Segment.between(self.start, self.end, self.radius)

    def reversed(self) -> "LoosePlate":
        return LoosePlate(self.end, self.start, self.radius and -self.radius, self.strake, self.panel)


@dataclass(frozen=True)
class LooseStiffener:
    foot: Point
    web_deg: float | None  # None: square to the plate, towards the middle of the ship
    flange_left: bool | None  # seen from foot to tip; None: downwards, or towards the centreline
    run: Run  # of one, with no place yet
    panel: str = ""


@dataclass
class _Chain:
    plates: list[LoosePlate]
    runs: list[Run] = field(default_factory=list)


def assemble(plates: Sequence[LoosePlate], stiffeners: Sequence[LooseStiffener], mirrored: bool) -> Section:
    chains = _chains(plates)
    stations = {
        id(plate): (chain, station)
        for chain in chains
        for plate, station in zip(
            chain.plates, accumulate((p.segment.length for p in chain.plates), initial=0.0), strict=False
        )
    }
    joined = [plate for chain in chains for plate in chain.plates]
    segments = [plate.segment for plate in joined]
    outermost = [np.array(segment.extremes()) for segment in segments]
    low, high = (np.array([bound(points, axis=0) for points in outermost]) for bound in (np.min, np.max))
    middle = 0.0, float(low[:, 1].min() + high[:, 1].max()) / 2
    for stiffener in stiffeners:
        near = ((low - _STANDS_WITHIN_M <= stiffener.foot) & (stiffener.foot <= high + _STANDS_WITHIN_M)).all(axis=1)
        found = _support(stiffener, [(joined[index], segments[index]) for index in np.flatnonzero(near)])
        if found is None:
            chains.append(_standing_alone(stiffener, middle))
            continue
        plate, along = found
        chain, station = stations[id(plate)]
        chain.runs.append(_placed(stiffener, station + along, plate.segment.heading_at(along), middle))
    taken: set[str] = set()
    return Section(mirrored=mirrored, panels=tuple(_panel(chain, taken) for chain in chains))


def _joins(last: LoosePlate, plate: LoosePlate) -> bool:
    if math.dist(last.end, plate.start) > TOLERANCE_M or last.panel != plate.panel:
        return False
    return bool(plate.panel) or stem(last.strake.name) == stem(plate.strake.name) or _in_line(last, plate)


def _in_line(last: LoosePlate, plate: LoosePlate) -> bool:
    return not (last.radius or plate.radius) and abs(turn(last.segment.heading, plate.segment.heading)) < _STRAIGHT


def _on_one_arc(start: Point, last: LoosePlate, plate: LoosePlate) -> bool:
    if not plate.radius or plate.radius != last.radius:
        return False
    before, after = Segment.between(start, last.end, last.radius), plate.segment
    is_smooth = abs(turn(before.heading_at(before.length), after.heading)) < _STRAIGHT
    return is_smooth and before.length + after.length < 3 * abs(plate.radius)


def _chains(plates: Sequence[LoosePlate]) -> list[_Chain]:
    chains: list[_Chain] = []
    ends: dict[tuple[int, int], list[_Chain]] = {}

    def cell(point: Point) -> tuple[int, int]:
        return round(point[0] * 100), round(point[1] * 100)

    for plate in plates:
        for chain in reversed([*ends.get(cell(plate.end), []), *ends.get(cell(plate.start), [])]):
            either_way = (plate,) if plate.panel else (plate, plate.reversed())
            if after := next((way for way in either_way if _joins(chain.plates[-1], way)), None):
                chain.plates.append(after)
                break
            if before := next((way for way in either_way if _joins(way, chain.plates[0])), None):
                chain.plates.insert(0, before)
                break
        else:
            chains.append(chain := _Chain([plate]))
        for point in (plate.start, plate.end):
            ends.setdefault(cell(point), []).append(chain)
    return chains


def _support(stiffener: LooseStiffener, near: list[tuple[LoosePlate, Segment]]) -> tuple[LoosePlate, float] | None:
    """The plate under the foot. Where two meet there, the one to which the web stands squarer."""
    ranked = []
    for plate, segment in near:
        along = segment.nearest(stiffener.foot)
        gap = math.dist(stiffener.foot, segment.point_at(along))
        slant = (
            0.0 if stiffener.web_deg is None else math.cos(math.radians(stiffener.web_deg) - segment.heading_at(along))
        )
        if gap <= _STANDS_WITHIN_M:
            rank = (plate.panel != stiffener.panel, abs(slant) > 0.97, round(gap / 0.005), round(abs(slant), 3), gap)
            ranked.append((rank, plate, along))
    return min(ranked, key=lambda each: each[0])[1:] if ranked else None


def _placed(stiffener: LooseStiffener, station: float, heading: float, middle: Point) -> Run:
    y, z = stiffener.foot
    inwards = math.atan2(middle[1] - z, middle[0] - y)
    web = inwards if stiffener.web_deg is None else math.radians(stiffener.web_deg)
    side = 1 if turn(heading, web) > 0 else -1
    square = heading + side * math.pi / 2
    tilt = 0.0 if stiffener.web_deg is None else math.degrees(turn(square, web))
    left_y, left_z = -math.sin(square), math.cos(square)
    flange_left = stiffener.flange_left
    if flange_left is None:
        flange_left = left_z < 0 if abs(left_z) > 0.1 else left_y * y < 0
    return stiffener.run.but(
        start_m=round(station, 6),
        side="left" if side > 0 else "right",
        tilt_deg=round(min(max(tilt, -90), 90), 3) if abs(tilt) > _SQUARE_DEG else 0.0,
        flange_towards="start" if flange_left == (side > 0) else "end",
    )


def _standing_alone(stiffener: LooseStiffener, middle: Point) -> _Chain:
    """A short opening carries a stiffener that has no plate, so that it keeps its place and can be edited."""
    (y, z), run = stiffener.foot, stiffener.run
    heading = math.radians((stiffener.web_deg or 0.0) - 90)
    sense = 1 if math.cos(heading) * y >= 0 else -1  # away from the centreline
    end = round(y + 0.1 * sense * math.cos(heading), 6), round(z + 0.1 * sense * math.sin(heading), 6)
    gap = Strake(name=f"Under {run.name}", thickness_mm=10.0, zone=run.zone, role="opening")
    plate = LoosePlate(stiffener.foot, end, None, gap)
    return _Chain([plate], [_placed(stiffener, 0.0, plate.segment.heading, middle)])


def _panel(chain: _Chain, taken: set[str]) -> Panel:
    first = chain.plates[0]
    nodes, strakes, station = [Node(y_m=first.start[0], z_m=first.start[1])], list[Strake](), 0.0
    for last, plate in zip([None, *chain.plates], chain.plates, strict=False):
        if last and (_in_line(last, plate) or _on_one_arc(nodes[-2].point, last, plate)):
            nodes.pop()
        nodes.append(Node(y_m=plate.end[0], z_m=plate.end[1], radius_m=plate.radius))
        if not last or last.strake != plate.strake:
            strakes.append(plate.strake.but(start_m=round(station, 6)))
        station += plate.segment.length
    name = unused(first.panel or (stem(first.strake.name) if len(strakes) > 1 else first.strake.name), taken)
    taken.add(name)
    return Panel(name=name, nodes=tuple(nodes), strakes=tuple(strakes), runs=tuple(_runs(chain.runs)))


def _runs(singles: list[Run]) -> list[Run]:
    """Stiffeners that are alike, count up by name and stand at one spacing become one run."""
    groups: list[list[Run]] = []
    for single in singles:
        if groups and _continues(groups[-1], single):
            groups[-1].append(single)
        else:
            groups.append([single])
    runs = []
    for group in groups:
        spacing = (group[-1].start_m - group[0].start_m) / max(len(group) - 1, 1)
        runs += group if spacing <= 0 else [group[0].but(count=len(group), spacing_m=round(spacing, 6))]
    return runs


def _continues(group: list[Run], single: Run) -> bool:
    first = group[0]
    if single.name != counted(first.name, len(group)) or single.but(name=first.name, start_m=first.start_m) != first:
        return False
    spacing = (single.start_m - first.start_m) / len(group)
    return spacing >= 0.01 and all(
        abs(first.start_m + step * spacing - group[step].start_m) <= TOLERANCE_M
        for step in {len(group) // 2, len(group) - 1}
    )


def guessed_parts(plates: Sequence[LoosePlate]) -> list[Part]:
    """What each plate is part of, from where it lies."""
    points = [plate.segment.extremes() for plate in plates]
    side = max(abs(y) for each in points for y, _ in each)
    keel = min(z for each in points for _, z in each)
    depth = max(z for each in points for y, z in each if abs(y) > side - 0.005) - keel or 1.0

    def part(plate: LoosePlate, extremes: list[Point]) -> Part:
        heights = [(z - keel) / depth for _, z in extremes]
        outboard = [abs(y) > side - 0.005 for y, _ in extremes]
        level = abs(plate.end[1] - plate.start[1]) < 0.27 * abs(plate.end[0] - plate.start[0])
        if all(outboard) or (plate.radius and any(outboard) and max(heights) > 0.9):
            return "sheer_strake" if max(heights) > 0.99 else "side"
        if min(heights) < 0.002 and (level or plate.radius or any(outboard)):
            return "bottom"
        if level and min(heights) > 0.97:
            return "deck"
        if level and max(heights) < 0.2:
            return "inner_bottom"
        return "top_strake" if max(heights) > 0.97 else "internal"

    return [part(*pair) for pair in zip(plates, points, strict=True)]
