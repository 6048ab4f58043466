"""The section as single members, each in its place."""

import math
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from shipgui.engine.core.arrays import Array
from shipgui.engine.core.stages import Stages
from shipgui.engine.section import profile_outline
from shipgui.model.core.edit import Path
from shipgui.model.core.errors import AnalysisError
from shipgui.model.section.lines import TOLERANCE_M, Line, Point, Segment
from shipgui.model.section.profile import Profile, parse_profile
from shipgui.model.section.steel import YIELD_MPA
from shipgui.model.section.structure import Panel, Run, Section, Strake


@dataclass(frozen=True, eq=False)
class Member:
    """A strake, or one stiffener of a run."""

    name: str
    panel: int
    index: int  # among the panel's strakes, or its runs
    record: Strake | Run
    strake: Strake  # itself, or the one that it stands on
    copies: int  # 2 if it has a mirror image
    station_m: float  # along the panel: a strake's start, a stiffener's foot
    pieces: tuple[Segment, ...] = ()
    profile: Profile | None = None
    foot: Point = (0.0, 0.0)  # on the plate's line
    web: Point = (0.0, 0.0)  # unit vectors, up the web and towards the flange
    flange: Point = (0.0, 0.0)

    @property
    def is_opening(self) -> bool:
        return self.profile is None and self.strake.role == "opening"

    @cached_property
    def path(self) -> Path:
        """Of its strake or run in the project."""
        return "section", "panels", self.panel, "runs" if self.profile else "strakes", self.index

    @property
    def share(self) -> float:
        """How much of it counts in bending."""
        return self.record.effective_percent / 100

    @property
    def yield_mpa(self) -> float:
        return YIELD_MPA[self.record.grade]

    @property
    def thickness_mm(self) -> float:
        """Of the plate, or of the web."""
        return self.profile.web if self.profile else self.strake.thickness_mm

    @cached_property
    def root(self) -> Point:
        """Where the web meets the plate's face."""
        rise = 0.0 if self.strake.role == "opening" else self.strake.thickness_mm / 2000
        return self.foot[0] + rise * self.web[0], self.foot[1] + rise * self.web[1]

    def place(self, u: float, v: float) -> Point:
        """A point of the profile, given in mm up the web and across it."""
        (y, z), web, flange = self.root, self.web, self.flange
        return y + (u * web[0] + v * flange[0]) / 1000, z + (u * web[1] + v * flange[1]) / 1000

    @cached_property
    def line_points(self) -> list[Point]:
        """Its outermost points on the plates' lines."""
        return [self.foot] if self.profile else [point for piece in self.pieces for point in piece.extremes()]


@dataclass(frozen=True, eq=False)
class Layout:
    mirrored: bool
    members: tuple[Member, ...]
    openings: tuple[Member, ...]
    lines: tuple[Line, ...]  # one a panel


@dataclass(frozen=True)
class Envelope:
    """The outer dimensions of the plating that counts, in m."""

    breadth: float
    keel: float
    deck_at_side: float


def lay_out(section: Section, stages: Stages | None = None) -> Layout:
    """With `stages`, a panel that did not change keeps its members, and so all that is known of them."""
    run = (stages or Stages()).run
    parts = [run(_laid_out, number, panel, section.mirrored) for number, panel in enumerate(section.panels)]
    uses: dict[str, int] = {}
    placed = [
        member if (name := _distinct(member.name, uses)) == member.name else replace(member, name=name)
        for _, members in parts
        for member in members
    ]
    return Layout(
        section.mirrored,
        tuple(member for member in placed if not member.is_opening),
        tuple(member for member in placed if member.is_opening),
        tuple(line for line, _ in parts),
    )


def _laid_out(number: int, panel: Panel, mirrored: bool) -> tuple[Line, list[Member]]:
    line = panel.line()
    return line, list(_members(panel, number, line, mirrored))


def _distinct(name: str, uses: dict[str, int]) -> str:
    uses[name] = uses.get(name, 0) + 1
    return name if uses[name] == 1 else _distinct(f"{name} ({uses[name]})", uses)


def _members(panel: Panel, number: int, line: Line, mirrored: bool) -> Iterator[Member]:
    starts = [strake.start_m for strake in panel.strakes]
    for index, (strake, (start, end)) in enumerate(zip(panel.strakes, pairwise([*starts, line.length]), strict=True)):
        pieces = line.between(start, end)
        on_centreline = [piece for piece in pieces if mirrored and _on_centreline(piece)]
        elsewhere = [piece for piece in pieces if piece not in on_centreline]
        for found, copies in ((elsewhere, 1 + mirrored), (on_centreline, 1)):
            if found:
                yield Member(strake.name, number, index, strake, strake, copies, start, tuple(found))
    for index, run in enumerate(panel.runs):
        profile = parse_profile(run.profile)
        side = 1 if run.side == "left" else -1
        hand = side if run.flange_towards == "start" else -side
        for step, name in enumerate(run.names()):
            station = run.start_m + step * run.spacing_m
            foot, heading = line.place(station)
            angle = heading + side * math.pi / 2 + math.radians(run.tilt_deg)
            web = math.cos(angle), math.sin(angle)
            copies = 2 if mirrored and abs(foot[0]) >= TOLERANCE_M else 1
            strake = panel.strakes[bisect_right(starts, station + 1e-9) - 1]
            flange = -hand * web[1], hand * web[0]
            yield Member(name, number, index, run, strake, copies, station, (), profile, foot, web, flange)


def _on_centreline(piece: Segment) -> bool:
    return not piece.curvature and abs(piece.y) < TOLERANCE_M and abs(piece.end[0]) < TOLERANCE_M


def envelope(layout: Layout, depth_m: float | None) -> Envelope:
    """The deck at side is the highest point at full breadth, unless the depth is given."""
    plates = [member for member in layout.members if member.share and not member.profile]
    points = [point for plate in plates for point in plate.line_points]
    if not points:
        raise AnalysisError("The section has no plating that counts in bending")
    widest = max(abs(y) for y, _ in points)
    breadth = 2 * widest if layout.mirrored else max(y for y, _ in points) - min(y for y, _ in points)
    hull = [point for plate in plates if plate.strake.role != "coaming" for point in plate.line_points] or points
    side = max(abs(y) for y, _ in hull)
    deck = max(z for y, z in hull if abs(y) >= side - 5 * TOLERANCE_M)
    return Envelope(round(breadth, 9), round(min(z for _, z in points), 9), depth_m or round(deck, 9))


def steel_outlines(member: Member) -> list[Array]:
    """The steel itself, on the side that was drawn."""
    if member.profile:
        points = profile_outline.polygon(member.profile.shape, profile_outline.sizes_of(member.profile))
        return [np.array([member.place(u, v) for u, v in points.tolist()])]
    outlines = []
    for piece in member.pieces:
        line = np.array(piece.polyline())
        heading = piece.heading + piece.curvature * np.linspace(0, piece.length, len(line))
        face = member.thickness_mm / 2000 * np.column_stack([-np.sin(heading), np.cos(heading)])
        outlines.append(np.concatenate([line + face, (line - face)[::-1]]))
    return outlines
