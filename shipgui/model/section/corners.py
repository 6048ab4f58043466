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


class Rounding(NamedTuple):
    """A panel that is one arc, and runs smoothly into a straight plate at each end."""

    panel: int
    legs: list[Leg]  # at its first node and at its last


def corners_of(section: Section) -> dict[Point, list[Leg]]:
    """The points at which just two straight plates end, at an angle."""
    return {point: pair for point, pair in _legs_at(section).items() if _is_corner(pair)}


def roundings_of(section: Section) -> dict[Point, Rounding]:
    """By the corner that each has cut off."""
    legs_at, found = _legs_at(section), {}
    for number, panel in enumerate(section.panels):
        arc, *others = panel.line().segments
        if others or not arc.curvature:
            continue
        legs = [
            leg
            for inward in (arc, arc.reversed())
            for leg in legs_at.get(_to_mm(inward.start), ())
            if abs(turn(inward.heading + math.pi, leg.segment.heading)) < _LEAST_TURN
        ]
        if (
            _is_corner(legs)
            and legs[0].place.panel != legs[1].place.panel
            and all(_is_end(section, leg) for leg in legs)
        ):
            found[_to_mm(_meeting(legs))] = Rounding(number, legs)
    return found


def round_corner(section: Section, corner: Point, radius_m: float) -> Section:
    """The arc becomes a panel of its own, the last. Stiffeners on what it replaces go; what butts there follows.

    A corner that is rounded already keeps its arc's panel, with the new radius.
    """
    if rounding := roundings_of(section).get(corner):
        return _with_radius(section, rounding, radius_m)
    legs = corners_of(section).get(corner)
    if legs is None:
        raise InputError("Pick a corner where two straight plates end")
    (number, index), other = legs[0].place, legs[1].place
    if legs[0].place == other:
        return round_corner(_cut_at_node(section, number, index), corner, radius_m)
    angle = _turn_of(legs)
    tangent = _tangent_m(angle, radius_m, min(leg.segment.length for leg in legs))
    start, end = (leg.segment.point_at(tangent) for leg in legs)
    panels = list(section.panels)
    for leg in legs:
        panels[leg.place.panel] = _shortened(panels[leg.place.panel], leg, tangent)
    rounded = add_arc(section.but(panels=tuple(panels)), start, end, math.copysign(radius_m, angle))
    return rejoined(section, rounded, held={leg.place for leg in legs})


def _with_radius(section: Section, rounding: Rounding, radius_m: float) -> Section:
    legs, corner, angle = rounding.legs, _meeting(rounding.legs), _turn_of(rounding.legs)
    cut_off = [math.dist(corner, leg.segment.start) for leg in legs]
    tangent = _tangent_m(angle, radius_m, min(math.dist(corner, leg.segment.end) for leg in legs))
    panels, ends = list(section.panels), []
    for leg, old_tangent in zip(legs, cut_off, strict=True):
        panels[leg.place.panel] = _shortened(panels[leg.place.panel], leg, tangent - old_tangent)
        ends.append(leg.segment.point_at(tangent - old_tangent))
    nodes = Node.at(ends[0]), Node.at(ends[1], math.copysign(radius_m, angle))
    panels[rounding.panel] = panels[rounding.panel].edited({"nodes": nodes})
    held = {Place(rounding.panel, 0), Place(rounding.panel, 1), *(leg.place for leg in legs)}
    return rejoined(section, section.but(panels=tuple(panels)), held, instead=sorted({place.panel for place in held}))


def _tangent_m(angle: float, radius_m: float, shorter_leg_m: float) -> float:
    """From the corner to each end of the arc."""
    most = (shorter_leg_m - LEAST_STRAKE_M) / math.tan(abs(angle) / 2)
    if not LEAST_STRAKE_M <= radius_m <= most:
        raise InputError(f"The radius of this corner must be from {LEAST_STRAKE_M:g} to {most:.2f} m, not {radius_m:g}")
    return radius_m * math.tan(abs(angle) / 2)


def _shortened(panel: Panel, leg: Leg, by_m: float) -> Panel:
    """At the leg's end of it; by a negative length, it grows. Seams and stiffeners stay where they are."""
    length, is_at_start = panel.line().length, leg.place.node == 0
    if by_m >= 0:
        return _part_of(panel, by_m, length) if is_at_start else _part_of(panel, 0.0, length - by_m)
    node = Node.at(leg.segment.point_at(by_m))
    if not is_at_start:
        return panel.but(nodes=(*panel.nodes[:-1], node))
    return panel.but(
        nodes=(node, *panel.nodes[1:]),
        strakes=(panel.strakes[0], *(each.but(start_m=round(each.start_m - by_m, 6)) for each in panel.strakes[1:])),
        runs=tuple(run.but(start_m=round(run.start_m - by_m, 6)) for run in panel.runs),
    )


def _legs_at(section: Section) -> dict[Point, list[Leg]]:
    legs: dict[Point, list[Leg]] = defaultdict(list)
    for number, panel in enumerate(section.panels):
        for index, segment in enumerate(panel.line().segments):
            for node, away in ((index, segment), (index + 1, segment.reversed())):
                legs[_to_mm(panel.nodes[node].point)].append(Leg(Place(number, node), away))
    return legs


def _to_mm(point: Point) -> Point:
    return round(point[0], 3), round(point[1], 3)


def _is_end(section: Section, leg: Leg) -> bool:
    return leg.place.node in (0, len(section.panels[leg.place.panel].nodes) - 1)


def _meeting(legs: list[Leg]) -> Point:
    """Where their lines cross."""
    first, second = legs[0].segment, legs[1].segment
    return first.point_at(second.offset(first.start) / math.sin(second.heading - first.heading))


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
