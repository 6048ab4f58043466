"""The section as single members, each in its place."""

import math
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate, pairwise

import numpy as np

from shipgui.engine.core.arrays import Array
from shipgui.engine.core.stages import Stages
from shipgui.engine.section import profile_outline
from shipgui.model.core.edit import Path
from shipgui.model.core.names import distinct
from shipgui.model.section.lines import TOLERANCE_M, Line, Point, Segment
from shipgui.model.section.profile import Profile, parse_profile
from shipgui.model.section.steel import YIELD_MPA
from shipgui.model.section.structure import Panel, Part, Run, Section, Strake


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
    piece_stations_m: tuple[float, ...] = ()  # along the panel, where each piece starts
    # These follow from the whole section, and `anatomy_of` fills them in.
    part: Part = "internal"  # a stiffener's is its plate's
    zone: str = ""
    plate_zone: str = ""  # of itself, or of the plate that it stands on
    addition_mm: float = 0.0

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
        return self.record.yield_mpa or YIELD_MPA[self.record.grade]

    @property
    def span_m(self) -> float | None:
        """Its own, or else its strake's, if either is given."""
        return self.record.span_m or self.strake.span_m

    @property
    def is_on_left(self) -> bool:
        """Whether it is a stiffener to the left of its panel's line."""
        return isinstance(self.record, Run) and self.record.side == "left"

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


def lay_out(section: Section, stages: Stages | None = None) -> Layout:
    """With `stages`, a panel that did not change keeps its members, and so all that is known of them."""
    run = (stages or Stages()).run
    parts = [run(_laid_out, number, panel, section.mirrored) for number, panel in enumerate(section.panels)]
    uses: dict[str, int] = {}
    placed = [
        member if (name := distinct(member.name, uses)) == member.name else replace(member, name=name)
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
    return line, [*_plates(panel, number, line, mirrored), *_stiffeners(panel, number, line, mirrored)]


def _plates(panel: Panel, number: int, line: Line, mirrored: bool) -> Iterator[Member]:
    """A strake that runs onto the centreline of a half section is two members, as that part has no mirror image."""
    for index, (strake, (start, end)) in enumerate(zip(panel.strakes, pairwise(panel.seams()), strict=True)):
        pieces = line.between(start, end)
        stations = accumulate((piece.length for piece in pieces), initial=start)
        by_copies: dict[int, dict[float, Segment]] = {2: {}, 1: {}}
        for station, piece in zip(stations, pieces, strict=False):
            by_copies[2 if mirrored and not piece.is_on_centreline else 1][station] = piece
        for copies, found in by_copies.items():
            if found:
                yield Member(
                    name=strake.name,
                    panel=number,
                    index=index,
                    record=strake,
                    strake=strake,
                    copies=copies,
                    station_m=start,
                    pieces=tuple(found.values()),
                    piece_stations_m=tuple(found),
                )


def _stiffeners(panel: Panel, number: int, line: Line, mirrored: bool) -> Iterator[Member]:
    starts = [strake.start_m for strake in panel.strakes]
    for index, run in enumerate(panel.runs):
        side = 1 if run.side == "left" else -1
        hand = side if run.flange_towards == "start" else -side
        for step, name in enumerate(run.names()):
            station = run.start_m + step * run.spacing_m
            foot, heading = line.place(station)
            angle = heading + side * math.pi / 2 + math.radians(run.tilt_deg)
            web = math.cos(angle), math.sin(angle)
            yield Member(
                name=name,
                panel=number,
                index=index,
                record=run,
                strake=panel.strakes[bisect_right(starts, station + 1e-9) - 1],
                copies=2 if mirrored and abs(foot[0]) >= TOLERANCE_M else 1,
                station_m=station,
                profile=parse_profile(run.profile),
                foot=foot,
                web=web,
                flange=(-hand * web[1], hand * web[0]),
            )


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
