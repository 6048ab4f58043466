"""The idealised section of Chowdhury 2007, appendices A and F."""

import math
from typing import Annotated

from shipgui.model.core.errors import InputError
from shipgui.model.core.record import About
from shipgui.model.project import Project, Ship
from shipgui.model.section.lines import Point
from shipgui.model.section.structure import Node, Panel, Part, Run, Section, Strake
from shipgui.model.templates.template import BLOCK, BREADTH, DEPTH, DOUBLE_BOTTOM, LENGTH, Template
from shipgui.model.wear.zones import Corrosion, Zone

_REGIONS = ("deck", "tank top", "bottom", "side", "bilge")


def _count(label: str, where: str) -> About:
    return About(label, help=f"Number {where}.", low=0, high=200, advanced=True)


class Box(Template, frozen=True, kw_only=True):
    TITLE = "Box girder"
    SOURCE = "Chowdhury's idealised section: a double bottom, round bilges and I-girders. For teaching."

    length_m: Annotated[float, LENGTH] = 130.0
    breadth_m: Annotated[float, BREADTH] = 20.0
    depth_m: Annotated[float, DEPTH] = 10.0
    block_coefficient: Annotated[float, BLOCK] = 0.70
    double_bottom_m: Annotated[float, DOUBLE_BOTTOM] = 1.0
    thickness_mm: Annotated[float, About("Plating", "mm", "Of all plates.", low=4, high=60)] = 16.0
    profile: Annotated[str, About("Stiffeners", help="Of all stiffeners.", role="profile")] = "L 200x80x15x15 r12/6"
    deck_stiffeners: Annotated[int, _count("On deck", "across the whole breadth")] = 9
    tank_top_stiffeners: Annotated[int, _count("On tank top", "across the whole breadth")] = 9
    bottom_stiffeners: Annotated[int, _count("On bottom", "between the bilges")] = 8
    side_stiffeners: Annotated[int, _count("On a side", "on one side")] = 4
    bilge_stiffeners: Annotated[int, _count("On a bilge", "on one bilge")] = 2
    girders: Annotated[int, _count("Girders", "in the whole double bottom")] = 3

    def check(self) -> None:
        if self.double_bottom_m > min(self.depth_m / 2, self.breadth_m / 4):
            raise InputError("The double bottom can be at most half the depth and a quarter of the breadth")

    def build(self) -> Project:
        half, depth, h = self.breadth_m / 2, self.depth_m, self.double_bottom_m
        flat = half - h
        panels = [
            self._panel("deck", "deck", (0, depth), (half, depth), _across(half, self.deck_stiffeners)),
            self._panel("tank top", "inner_bottom", (0, h), (half, h), _across(half, self.tank_top_stiffeners)),
            self._panel("bottom", "bottom", (0, 0), (flat, 0), _across(flat, self.bottom_stiffeners)),
            self._panel("bilge", "bottom", (flat, 0), (half, h), _along(math.pi * h / 2, self.bilge_stiffeners), h),
            self._panel("side", "side", (half, h), (half, depth), _along(depth - h, self.side_stiffeners)),
        ]
        first, spacing, count = _across(flat, self.girders)
        for index in range(count):
            panels += self._girder(f"Girder {index + 1}", first + index * spacing)
        zones = [Zone(name=f"{region} {kind}") for kind in ("plating", "stiffeners") for region in _REGIONS]
        return Project(
            name=self.TITLE,
            ship=Ship(length_m=self.length_m, block_coefficient=self.block_coefficient),
            corrosion=Corrosion(zones=tuple(zones)),
            section=Section(panels=tuple(panels)),
        )

    def _panel(
        self,
        region: str,
        part: Part,
        start: Point,
        end: Point,
        places: tuple[float, float, int],
        radius: float | None = None,
    ) -> Panel:
        name, (first, spacing, count) = region.capitalize(), places
        run = Run(
            name=f"{name} L1",
            profile=self.profile,
            count=max(count, 1),
            spacing_m=round(spacing, 6),
            start_m=round(first, 6),
            zone=f"{region} stiffeners",
            side="right" if part in ("deck", "inner_bottom") else "left",
        )
        strake = Strake(name=name, thickness_mm=self.thickness_mm, zone=f"{region} plating", part=part)
        return Panel(name=name, nodes=_nodes(start, end, radius), strakes=(strake,), runs=(run,) if count else ())

    def _girder(self, name: str, y: float) -> list[Panel]:
        h, flange_mm = self.double_bottom_m, 1.5 * self.thickness_mm
        flange, inner, outer = flange_mm / 1000, max(y - 0.2 * h, 0), y + 0.2 * h
        plates = [
            ("web", (y, flange), (y, h - flange), self.thickness_mm),
            ("lower flange", (inner, flange / 2), (outer, flange / 2), flange_mm),
            ("upper flange", (inner, h - flange / 2), (outer, h - flange / 2), flange_mm),
        ]
        return [
            Panel(
                name=f"{name} {what}",
                nodes=_nodes(start, end),
                strakes=(Strake(name=f"{name} {what}", thickness_mm=thickness, zone="bottom plating"),),
            )
            for what, start, end, thickness in plates
        ]


def _nodes(start: Point, end: Point, radius: float | None = None) -> tuple[Node, Node]:
    (y1, z1), (y2, z2) = ((round(float(y), 6), round(float(z), 6)) for y, z in (start, end))
    return Node(y_m=y1, z_m=z1), Node(y_m=y2, z_m=z2, radius_m=radius)


def _along(length: float, count: int) -> tuple[float, float, int]:
    """First place, spacing and number of members spread evenly along a length."""
    return length / (count + 1), length / (count + 1), count


def _across(half_breadth: float, count: int) -> tuple[float, float, int]:
    """The same for the one side of members spread evenly across the ship."""
    spacing = 2 * half_breadth / (count + 1)
    return (0.0 if count % 2 else spacing / 2), spacing, (count + 1) // 2
