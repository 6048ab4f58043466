"""Loose plates and stiffeners, joined into panels and runs that are easy to edit."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from shipgui.model.core.names import counted, stem, unused
from shipgui.model.section.lines import TOLERANCE_M, Point, Segment, turn
from shipgui.model.section.structure import Node, Panel, Run, Section, Strake

_STRAIGHT = 1e-5  # radians: a smaller kink is no node
_SQUARE_DEG = 0.05  # tables round a web's angle
_STANDS_WITHIN_M = 0.05
OPENING_THICKNESS_MM = 10.0  # a strake must have one, though an opening has no steel


@dataclass(frozen=True)
class LoosePlate:
    """A plate as a file gives it, in metres: straight, or an arc of a signed radius."""

    start: Point
    end: Point
    radius: float | None
    strake: Strake
    panel: str = ""

    @property
    def segment(self) -> Segment:
        return Segment.between(self.start, self.end, self.radius)

    def reversed(self) -> "LoosePlate":
        """The same plate, drawn from its other end."""
        radius = None if self.radius is None else -self.radius
        return replace(self, start=self.end, end=self.start, radius=radius)


@dataclass(frozen=True)
class LooseStiffener:
    """A stiffener as a file gives it, by the point where it stands."""

    foot: Point
    web_deg: float | None  # None: square to the plate, towards the middle of the ship
    flange_left: bool | None  # seen from foot to tip; None: downwards, or towards the centreline
    run: Run  # of one, with no place yet
    panel: str = ""


@dataclass
class _Chain:
    """Plates end to end, with their stiffeners: a panel in the making."""

    plates: list[LoosePlate]
    runs: list[Run] = field(default_factory=list)


@dataclass(frozen=True)
class _Link:
    """A plate in its chain."""

    chain: _Chain
    station_m: float  # of its start, along the chain
    segment: Segment
    panel: str


class _Misfit(NamedTuple):
    """How badly a plate suits a stiffener. The first field that differs decides."""

    in_other_panel: bool
    lies_along_web: bool
    gap_steps: int  # of 5 mm, so that rounded coordinates do not decide
    slant: float  # the cosine of the angle between web and plate
    gap_m: float


def assemble(plates: Sequence[LoosePlate], stiffeners: Sequence[LooseStiffener], mirrored: bool) -> Section:
    """Join the plates end to end into panels, and stand each stiffener on the plate under its foot."""
    chains = _chains(plates)
    links = _links(chains)
    # The corners of the box around each plate; the axes are plate, then y and z.
    extremes = [link.segment.extremes() for link in links]
    low = np.array([np.min(points, axis=0) for points in extremes])
    high = np.array([np.max(points, axis=0) for points in extremes])
    half_depth = float(low[:, 1].min() + high[:, 1].max()) / 2
    middle = (0.0, half_depth)
    for stiffener in stiffeners:
        near = ((low - _STANDS_WITHIN_M <= stiffener.foot) & (stiffener.foot <= high + _STANDS_WITHIN_M)).all(axis=1)
        link = _support(stiffener, [links[index] for index in np.flatnonzero(near)])
        if link is None:
            chains.append(_standing_alone(stiffener, middle))
            continue
        along = link.segment.nearest(stiffener.foot)
        link.chain.runs.append(_placed(stiffener, link.station_m + along, link.segment.heading_at(along), middle))
    taken: set[str] = set()
    return Section(mirrored=mirrored, panels=tuple(_panel(chain, taken) for chain in chains))


def _links(chains: list[_Chain]) -> list[_Link]:
    """Every plate, with how far along its chain it starts."""
    links = []
    for chain in chains:
        station = 0.0
        for plate in chain.plates:
            segment = plate.segment
            links.append(_Link(chain=chain, station_m=station, segment=segment, panel=plate.panel))
            station += segment.length
    return links


def _joins(last: LoosePlate, plate: LoosePlate) -> bool:
    """Whether `plate` carries on from the end of `last`, in the same panel."""
    if math.dist(last.end, plate.start) > TOLERANCE_M or last.panel != plate.panel:
        return False
    return bool(plate.panel) or _family(last) == _family(plate) or _in_line(last, plate)


def _family(plate: LoosePlate) -> str:
    """The stem of its name, also where the name ends in a mark such as (2) that tells it from its like."""
    return stem(re.sub(r" \(\d+\)$", "", plate.strake.name))


def _in_line(last: LoosePlate, plate: LoosePlate) -> bool:
    """Whether both are straight, with no kink between them."""
    return not (last.radius or plate.radius) and abs(turn(last.segment.heading, plate.segment.heading)) < _STRAIGHT


def _on_one_arc(start: Point, last: LoosePlate, plate: LoosePlate) -> bool:
    """Whether `plate` carries on the arc from `start` to the end of `last`, within a half circle."""
    if not plate.radius or plate.radius != last.radius:
        return False
    before = Segment.between(start, last.end, last.radius)
    after = plate.segment
    is_smooth = abs(turn(before.heading_at(before.length), after.heading)) < _STRAIGHT
    return is_smooth and before.length + after.length < 3 * abs(plate.radius)


def _chains(plates: Sequence[LoosePlate]) -> list[_Chain]:
    """The plates joined end to end, in the file's order."""
    chains: list[_Chain] = []
    ends: dict[tuple[int, int], list[_Chain]] = {}  # the chains with a plate's end in each square centimetre

    def cell(point: Point) -> tuple[int, int]:
        y, z = point
        return round(y * 100), round(z * 100)

    for plate in plates:
        nearby = [*ends.get(cell(plate.end), []), *ends.get(cell(plate.start), [])]
        for chain in reversed(nearby):
            if _attach(chain, plate):
                break
        else:
            chain = _Chain([plate])
            chains.append(chain)
        for point in (plate.start, plate.end):
            ends.setdefault(cell(point), []).append(chain)
    return chains


def _attach(chain: _Chain, plate: LoosePlate) -> bool:
    """Add the plate to either end of the chain, if it fits. A plate of a named panel keeps its direction."""
    ways = [plate] if plate.panel else [plate, plate.reversed()]
    for way in ways:
        if _joins(chain.plates[-1], way):
            chain.plates.append(way)
            return True
    for way in ways:
        if _joins(way, chain.plates[0]):
            chain.plates.insert(0, way)
            return True
    return False


def _support(stiffener: LooseStiffener, near: list[_Link]) -> _Link | None:
    """The plate under the foot. Where two meet there, the one to which the web stands squarer."""
    best = None
    least_misfit = None
    for link in near:
        along = link.segment.nearest(stiffener.foot)
        gap = math.dist(stiffener.foot, link.segment.point_at(along))
        if gap > _STANDS_WITHIN_M:
            continue
        slant = 0.0
        if stiffener.web_deg is not None:
            slant = abs(math.cos(math.radians(stiffener.web_deg) - link.segment.heading_at(along)))
        misfit = _Misfit(
            in_other_panel=link.panel != stiffener.panel,
            lies_along_web=slant > 0.97,
            gap_steps=round(gap / 0.005),
            slant=round(slant, 3),
            gap_m=gap,
        )
        if least_misfit is None or misfit < least_misfit:
            best = link
            least_misfit = misfit
    return best


def _placed(stiffener: LooseStiffener, station: float, heading: float, middle: Point) -> Run:
    """The stiffener as a run of one, `station` metres along a panel that there has this heading in radians."""
    y, z = stiffener.foot
    middle_y, middle_z = middle
    inwards = math.atan2(middle_z - z, middle_y - y)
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
    y, z = stiffener.foot
    run = stiffener.run
    heading = math.radians((stiffener.web_deg or 0.0) - 90)
    sense = 1 if math.cos(heading) * y >= 0 else -1  # away from the centreline
    end = round(y + 0.1 * sense * math.cos(heading), 6), round(z + 0.1 * sense * math.sin(heading), 6)
    gap = Strake(name=f"Under {run.name}", thickness_mm=OPENING_THICKNESS_MM, zone=run.zone, role="opening")
    plate = LoosePlate(start=stiffener.foot, end=end, radius=None, strake=gap)
    return _Chain([plate], [_placed(stiffener, 0.0, plate.segment.heading, middle)])


def _panel(chain: _Chain, taken: set[str]) -> Panel:
    """The chain with nodes only at its corners, under a name that is then added to `taken`."""
    first = chain.plates[0]
    y, z = first.start
    nodes = [Node(y_m=y, z_m=z)]
    strakes: list[Strake] = []
    station = 0.0
    last = None
    for plate in chain.plates:
        if last and (_in_line(last, plate) or _on_one_arc(nodes[-2].point, last, plate)):
            nodes.pop()
        y, z = plate.end
        nodes.append(Node(y_m=y, z_m=z, radius_m=plate.radius))
        if not last or last.strake != plate.strake:
            strakes.append(plate.strake.but(start_m=round(station, 6)))
        station += plate.segment.length
        last = plate
    usual_name = _family(first) if len(strakes) > 1 else first.strake.name
    name = unused(first.panel or usual_name, taken)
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
        if spacing > 0:
            runs.append(group[0].but(count=len(group), spacing_m=round(spacing, 6)))
        else:
            runs += group
    return runs


def _continues(group: list[Run], single: Run) -> bool:
    """Whether `single` is the group's next stiffener, by name, scantlings and spacing."""
    first = group[0]
    counts_on = single.name == counted(first.name, len(group))
    if not counts_on or single.but(name=first.name, start_m=first.start_m) != first:
        return False
    spacing = (single.start_m - first.start_m) / len(group)
    return spacing >= 0.01 and all(
        abs(first.start_m + step * spacing - group[step].start_m) <= TOLERANCE_M
        for step in {len(group) // 2, len(group) - 1}
    )
