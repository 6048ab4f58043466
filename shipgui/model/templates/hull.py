"""Lays plating and longitudinals along the lines of a hull, at first-guess scantlings.

Plates and profiles are sized for a static head with a wave allowance. They are a starting point, not a class design.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal

from shipgui.model.core.names import counted
from shipgui.model.section.lines import Line, Point
from shipgui.model.section.profile import parse_profile
from shipgui.model.section.spaces import Space, SpaceKind
from shipgui.model.section.steel import YIELD_MPA, Grade
from shipgui.model.section.structure import Node, Panel, Part, Role, Run, Section, Strake, line_through
from shipgui.model.templates.profile_ladder import LADDER
from shipgui.model.templates.toughness import Duty, tough_enough

_STRAKE_WIDTH_M = 3.4
_WAVE_KPA = 25.0


@dataclass(frozen=True)
class Reinforcement:
    """Thickness added to the girder's two flanges, in mm."""

    deck: float = 0.0
    bottom: float = 0.0


@dataclass(frozen=True)
class _Plan:
    name: str
    nodes: tuple[Node, ...]
    part: Part
    side: Literal["left", "right"] | None
    tight: bool
    role: Role
    extra_mm: float
    last_strake_m: float | None


@dataclass
class Hull:
    length: float
    depth: float
    spacing: float
    span: float
    flange_grade: Grade
    added: Reinforcement
    open_deck: bool = False  # the upper flange is then the tops of the sides, with heavy flat bars
    _plans: list[_Plan] = field(default_factory=list)
    _spaces: list[Space] = field(default_factory=list)

    def add(
        self,
        name: str,
        points: Sequence[Point],
        part: Part,
        side: Literal["left", "right"] | None,
        radius: float | None = None,
        tight: bool = True,
        role: Role = "plate",
        extra_mm: float = 0.0,
        last_strake_m: float | None = None,
    ) -> None:
        """`side` is where the longitudinals stand, if there are any. What is not `tight` takes no pressure.

        The strakes are equally wide, but for a last one whose breadth is given.
        """
        nodes = [Node(y_m=round(float(y), 3), z_m=round(float(z), 3)) for y, z in points]
        nodes[-1] = nodes[-1].but(radius_m=radius)
        self._plans.append(_Plan(name, tuple(nodes), part, side, tight, role, extra_mm, last_strake_m))

    def fill(self, name: str, kind: SpaceKind, y: float, z: float) -> None:
        """Says what the space round this point holds."""
        self._spaces.append(Space(name=name, kind=kind, y_m=round(float(y), 2), z_m=round(float(z), 2)))

    def section(self) -> Section:
        ends = [node.point for plan in self._plans for node in plan.nodes]
        return Section(panels=tuple(self._panel(plan, ends) for plan in self._plans), spaces=tuple(self._spaces))

    def toughened(self, section: Section) -> Section:
        """This hull's section, with the toughness letters that its final thicknesses need."""
        panels = []
        for plan, panel in zip(self._plans, section.panels, strict=True):
            line = panel.line()
            ends = pairwise([*(strake.start_m for strake in panel.strakes), line.length])
            duties = [self._duty(plan, line.place(start)[0], line.place(end)[0]) for start, end in ends]
            strakes = tuple(
                strake.but(grade=tough_enough(strake.grade, strake.thickness_mm, duty))
                for strake, duty in zip(panel.strakes, duties, strict=True)
            )
            runs = tuple(run.but(grade=tough_enough(run.grade, _thickest(run), Duty())) for run in panel.runs)
            panels.append(panel.but(strakes=strakes, runs=runs))
        return section.but(panels=tuple(panels))

    def _duty(self, plan: _Plan, start: Point, end: Point) -> Duty:
        """Of the strake between these points, by tables 1, 2, 4 and 5 of UR S6."""
        low, high = sorted((start[1], end[1]))
        is_long = self.length > 250
        is_uppermost = high > max(0.8 * self.depth, max(node.z_m for node in plan.nodes) - 0.01)
        if plan.role == "coaming":
            return Duty("special", "D")
        if plan.part == "bottom":
            is_bilge = plan.nodes[-1].radius_m is not None
            return Duty("special", "D" if is_long else "A") if is_bilge else Duty("primary")
        if plan.part == "deck":
            return self._deck_duty(start[0], end[0])
        if plan.part == "side" and is_uppermost and high > 0.97 * self.depth:
            return Duty("special", "E" if is_long else "A")
        if plan.part == "side":
            return self._side_duty(plan, low, high)
        return Duty("primary") if plan.tight and is_uppermost else Duty()

    def _deck_duty(self, inner_y: float, outer_y: float) -> Duty:
        """A strake is special over a wall: the side, a bulkhead, or the side of a hatch."""
        nodes = [node for plan in self._plans if plan.tight and plan.part != "deck" for node in plan.nodes]
        walls = [node.y_m for node in nodes if node.z_m > self.depth - 0.01]
        least = "B" if self.length > 150 else "A"
        if self.length > 250 and outer_y > max(walls) - 0.01:
            least = "E"
        return Duty("special" if any(inner_y - 0.01 < y < outer_y + 0.01 for y in walls) else "primary", least)

    def _side_duty(self, plan: _Plan, low: float, high: float) -> Duty:
        """A bulk carrier's single side asks for more, and most within an eighth of the frames' span of their foot."""
        for framed in self._plans:
            if framed.part == "side" and framed.side is None:
                foot, head = sorted(node.z_m for node in framed.nodes)
                if low < foot + (head - foot) / 8 and high > foot - (head - foot) / 8:
                    return Duty(least_letter="D")
        return Duty(least_letter="B" if plan.side is None and self.length > 150 else "A")

    def _panel(self, plan: _Plan, ends: list[Point]) -> Panel:
        line = line_through(plan.nodes)
        girth = line.length - (plan.last_strake_m or 0.0)
        count = max(round(girth / _STRAKE_WIDTH_M), 1)
        seams = [girth * step / count for step in range(count + 1)]
        if plan.last_strake_m:
            seams.append(line.length)
        strakes = tuple(self._strake(plan, line, seams, number) for number in range(len(seams) - 1))
        met = (line.nearest(point) for point in ends if math.dist(point, line.place(line.nearest(point))[0]) < 0.005)
        runs: list[Run] = []
        for start, end in pairwise(sorted({round(station, 3) for station in met})):
            bays = round((end - start) / self.spacing)
            if plan.side and bays > 1:
                spacing = round((end - start) / bays, 3)
                # A long wall's longitudinals grow with the head, so they come in several runs.
                size = 6 if abs(line.place(end)[0][1] - line.place(start)[0][1]) > 7 else bays
                for first in range(1, bays, size):
                    name = counted(f"{plan.name} L1", sum(run.count for run in runs))
                    runs.append(self._run(plan, line, name, start + first * spacing, spacing, min(size, bays - first)))
        return Panel(name=plan.name, nodes=plan.nodes, strakes=strakes, runs=tuple(runs))

    def _strake(self, plan: _Plan, line: Line, seams: Sequence[float], number: int) -> Strake:
        start, end = seams[number : number + 2]
        low, high = sorted(line.place(station)[0][1] for station in (start, end))
        part, at_top = plan.part, high > 0.97 * self.depth
        if at_top and plan.tight:
            tops: dict[Part, Part] = {"side": "sheer_strake", "internal": "top_strake"}
            part = tops.get(part, part)
        grade = self._grade(low, high)
        pressure = 15.8 * self.spacing * math.sqrt(self._pressure(low) / (0.65 * YIELD_MPA[grade])) + 2.5
        least = 6.5 + 0.025 * min(self.length, 300) + (2.5 if plan.part != "internal" else 0)
        thickness = max(pressure if plan.tight else 0, least) + plan.extra_mm
        if high > 0.85 * self.depth or low < 0.05 * self.depth:  # against buckling in the flanges
            thickness = max(thickness, 1000 * self.spacing / (49 if part == "bottom" else 56))
        if part == "bottom":
            thickness += self.added.bottom + (1.5 if line.place(start)[0][0] == 0 else 0)
        elif part == "deck" or plan.role == "coaming" or (at_top and (self.open_deck or part == "sheer_strake")):
            thickness += self.added.deck
        elif at_top:
            thickness += self.added.deck / 2
        return Strake(
            name=f"{plan.name} {number + 1}" if len(seams) > 2 else plan.name,
            thickness_mm=math.ceil(2 * thickness) / 2,
            grade=grade,
            start_m=round(start, 3),
            role=plan.role,
            span_m=self.span if plan.side or plan.part != "side" else round(self.spacing, 3),
        )

    def _run(self, plan: _Plan, line: Line, name: str, start: float, spacing: float, count: int) -> Run:
        first, last = (line.place(station)[0][1] for station in (start, start + (count - 1) * spacing))
        low, high = sorted((first, last))
        grade = self._grade(low, high)
        moment = self._pressure(low) * spacing * self.span**2 / 12
        near_flange = min(low, self.depth - high) < 0.15 * self.depth
        modulus_cm3 = 1000 * moment / ((0.45 if near_flange else 0.6) * YIELD_MPA[grade])
        least_height = 1000 * self.span / (14 if high > 0.9 * self.depth else 18)
        profile = next((size for size in LADDER if _serves(size, modulus_cm3, least_height)), LADDER[-1])
        if plan.part == "deck" and self.span <= 4.5:  # an angle trips less easily than a tee
            profile = "L 300x90x13x17 r19/9.5"
        if not plan.tight:
            profile = f"FB {50 * math.ceil(self.span * 1.1)}x{max(15, math.ceil(self.span * 4.2))}"
        elif low > 0.88 * self.depth and self.added.deck >= 6 and (self.open_deck or plan.part == "deck"):
            web = round(12 + self.added.deck)
            profile = f"FB {min(50 * math.ceil(max(least_height, 8 * web) / 50), 13 * web // 10 * 10)}x{web}"
        assert plan.side
        return Run(
            name=name,
            profile=profile,
            count=count,
            spacing_m=spacing,
            start_m=round(start, 3),
            grade=grade,
            side=plan.side,
            flange_towards="start" if first <= last else "end",
            span_m=self.span,
        )

    def _pressure(self, z: float) -> float:
        return 10.05 * max(self.depth - z, 0) * 0.85 + _WAVE_KPA

    def _grade(self, low: float, high: float) -> Grade:
        """Steel is weaker towards the neutral axis, by no more than its lower stress allows."""
        if high > 0.78 * self.depth:
            return self.flange_grade
        middle = low > 0.25 * self.depth and high < 0.65 * self.depth
        return "A" if self.flange_grade == "A" or middle else "AH32"


def _thickest(run: Run) -> float:
    profile = parse_profile(run.profile)
    return max(profile.web, profile.flange)


def _serves(designation: str, modulus_cm3: float, least_height_mm: float) -> bool:
    """By the usual estimate of a profile's modulus with its plating: height x (flange + web / 3.5)."""
    shape, height, breadth, web, flange, *_ = parse_profile(designation)
    head = (breadth - web) * (flange if shape == "tee" else 0.75 * (breadth - web))
    return height >= least_height_mm and height * (head + height * web / 3.5) / 1000 >= modulus_cm3
