"""Rounds a corner of the plating, within a panel or where two meet. Lengths are in m."""

import math
from collections import defaultdict
from itertools import pairwise
from typing import NamedTuple

from shipgui.model.core.errors import InputError
from shipgui.model.core.names import unused
from shipgui.model.section.joined import Place, rejoined
from shipgui.model.section.lines import Point, Segment, turn
from shipgui.model.section.new_plating import add_arc
from shipgui.model.section.section_edits import LEAST_STRAKE_M
from shipgui.model.section.stiffeners import runs_of, stiffeners_of
from shipgui.model.section.structure import Node, Panel, Section

_LEAST_TURN = math.radians(2)


class Leg(NamedTuple):
    """One of the two straight plates of a corner."""

    place: Place  # of its panel's node at the corner
    segment: Segment  # which leads away from the corner


def corners_of(section: Section) -> dict[Point, list[Leg]]:
    """The points at which just two straight plates end, at an angle."""
    legs: dict[Point, list[Leg]] = defaultdict(list)
    for number, panel in enumerate(section.panels):
        for index, segment in enumerate(panel.line().segments):
            for node, away in ((index, segment), (index + 1, segment.reversed())):
                y, z = panel.nodes[node].point
                legs[round(y, 3), round(z, 3)].append(Leg(Place(number, node), away))
    return {point: pair for point, pair in legs.items() if _is_corner(pair)}


def round_corner(section: Section, corner: Point, radius_m: float) -> Section:
    """The arc becomes a panel of its own, the last. Stiffeners on what it replaces go; what butts there follows."""
    legs = corners_of(section).get(corner)
    if legs is None:
        raise InputError("Pick a corner where two straight plates end")
    (number, index), other = legs[0].place, legs[1].place
    if legs[0].place == other:
        return round_corner(_cut_at_node(section, number, index), corner, radius_m)
    angle = _turn_of(legs)
    tangent = radius_m * math.tan(abs(angle) / 2)  # from the corner to each end of the arc
    room = min(leg.segment.length for leg in legs) - LEAST_STRAKE_M
    if radius_m < LEAST_STRAKE_M or tangent > room:
        most = room / math.tan(abs(angle) / 2)
        raise InputError(f"The radius of this corner must be from {LEAST_STRAKE_M:g} to {most:.2f} m, not {radius_m:g}")
    start, end = (leg.segment.point_at(tangent) for leg in legs)
    panels = list(section.panels)
    for leg in legs:
        panel = panels[leg.place.panel]
        length = panel.line().length
        kept = (tangent, length) if leg.place.node == 0 else (0.0, length - tangent)
        panels[leg.place.panel] = _part_of(panel, *kept)
    rounded = add_arc(section.but(panels=tuple(panels)), start, end, math.copysign(radius_m, angle))
    return rejoined(section, rounded, held={leg.place for leg in legs})


def _turn_of(legs: list[Leg]) -> float:
    """In along the first, and out along the second; positive to the left."""
    return turn(legs[0].segment.heading + math.pi, legs[1].segment.heading)


def _is_corner(legs: list[Leg]) -> bool:
    if len(legs) != 2 or any(leg.segment.curvature for leg in legs):
        return False
    return _LEAST_TURN < abs(_turn_of(legs)) < math.pi - _LEAST_TURN


def _cut_at_node(section: Section, number: int, index: int) -> Section:
    """The panel as two. A strake that goes round the node gives its second part the next free name."""
    panel = section.panels[number]
    line = panel.line()
    first, second = _part_of(panel, 0.0, line.stations[index]), _part_of(panel, line.stations[index], line.length)
    strake, *others = second.strakes
    if strake.name == first.strakes[-1].name:
        strake = strake.but(name=unused(strake.name, section.member_names()))
    on_first = {stiffener.name for stiffener in stiffeners_of(first)}
    second = second.but(
        name=unused(panel.name, {each.name for each in section.panels}),
        strakes=(strake, *others),
        runs=runs_of(stiffener for stiffener in stiffeners_of(second) if stiffener.name not in on_first),
    )
    return section.but(panels=(*section.panels[:number], first, second, *section.panels[number + 1 :]))


def _part_of(panel: Panel, start: float, end: float) -> Panel:
    """What lies between two stations, with its strakes and stiffeners where they were."""
    pieces = panel.line().between(start, end)
    nodes = (Node.at(pieces[0].start), *(Node.at(piece.end, piece.radius) for piece in pieces))
    strakes = [
        strake.but(start_m=round(max(low - start, 0.0), 6))
        for strake, (low, high) in zip(panel.strakes, pairwise(panel.seams()), strict=True)
        if min(high, end) - max(low, start) > LEAST_STRAKE_M / 2
    ]
    kept = (
        each._replace(station_m=each.station_m - start)
        for each in stiffeners_of(panel)
        if start - 1e-6 <= each.station_m <= end + 1e-6
    )
    return panel.but(nodes=nodes, strakes=(strakes[0].but(start_m=0.0), *strakes[1:]), runs=runs_of(kept))
