"""What holds each panel's plating along the ship: its longitudinals, the panels that meet it, and its knuckles."""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np

from shipgui.engine.section.layout import Layout
from shipgui.model.section.lines import TOLERANCE_M, Point, turn

_MEETS_WITHIN_M = 0.04
KNUCKLE = math.radians(30)
Kind = Literal["stiffener", "corner", "joint", "edge"]  # at a joint the plating runs on; an edge is free


@dataclass(frozen=True)
class Support:
    station: float
    kind: Kind
    member: int = -1  # a stiffener's number; at a joint, that of the panel that runs on


def supports(layout: Layout) -> list[list[Support]]:
    """Along each panel, in order. A stiffener at a corner or an end is there beside it."""
    found: list[list[Support]] = [[] for _ in layout.lines]
    plated = {member.panel for member in layout.members if member.share and not member.profile}
    boxes = [np.array([point for segment in line.segments for point in segment.extremes()]) for line in layout.lines]
    low, high = (np.array([bound(box, axis=0) for box in boxes]).reshape(-1, 2) for bound in (np.min, np.max))
    for number in plated:
        line = layout.lines[number]
        for station in (0.0, line.length):
            point, heading = line.place(station)
            near = ((low - _MEETS_WITHIN_M <= point) & (point <= high + _MEETS_WITHIN_M)).all(axis=1)
            met = [
                (other, at)
                for other in np.flatnonzero(near).tolist()
                if other in plated and other != number
                for at in _stations_at(layout, other, point)
            ]
            found[number].append(Support(station, _kind_of_end(layout, point, heading, met), met[0][0] if met else -1))
            for other, at in met:
                if _MEETS_WITHIN_M < at < layout.lines[other].length - _MEETS_WITHIN_M:
                    found[other].append(Support(at, "corner"))
        for (before, after), station in zip(pairwise(line.segments), line.stations[1:], strict=False):
            if abs(turn(before.heading_at(before.length), after.heading)) > KNUCKLE:
                found[number].append(Support(station, "corner"))
    for opening in layout.openings:
        for station in (opening.station_m, opening.station_m + sum(piece.length for piece in opening.pieces)):
            found[opening.panel].append(Support(station, "edge"))
    for number, member in enumerate(layout.members):
        if member.profile and member.strake.role != "opening":
            found[member.panel].append(
                Support(min(member.station_m, layout.lines[member.panel].length), "stiffener", number)
            )
    return [sorted(each, key=lambda support: support.station) for each in found]


def _stations_at(layout: Layout, panel: int, point: Point) -> list[float]:
    station = layout.lines[panel].nearest(point)
    return [station] if math.dist(point, layout.lines[panel].place(station)[0]) <= _MEETS_WITHIN_M else []


def _kind_of_end(layout: Layout, point: Point, heading: float, met: list[tuple[int, float]]) -> Kind:
    headings = [layout.lines[other].place(at)[1] for other, at in met]
    if layout.mirrored and abs(point[0]) < TOLERANCE_M and abs(math.cos(heading)) > 1e-6:
        headings.append(-heading)  # its own mirror image
    if not headings:
        return "edge"
    return "corner" if len(headings) > 1 or abs(math.sin(heading - headings[0])) > math.sin(KNUCKLE) else "joint"


def stiffener_spacings(layout: Layout) -> dict[int, float]:
    """The breadth of plating between each longitudinal and its neighbours, in m, as the mean of its two sides.

    Where plating runs on unstiffened on one side, that side counts as no more than half as wide again as the other.
    """
    spacings = {}
    for along in supports(layout):
        stations = np.array([support.station for support in along])
        for support in along:
            if support.kind == "stiffener" and layout.members[support.member].share:
                before = int(np.searchsorted(stations, support.station - 0.02)) - 1
                after = int(np.searchsorted(stations, support.station + 0.02))
                sides = [
                    abs(along[n].station - support.station) * (2 if along[n].kind == "joint" else 1)
                    for n in (before, after)
                    if 0 <= n < len(along)
                ]
                if sides:
                    usual = getattr(layout.members[support.member].record, "spacing_m", 0.0)
                    spacings[support.member] = sum(min(side, 1.5 * max(min(sides), usual)) for side in sides) / len(
                        sides
                    )
    return spacings
