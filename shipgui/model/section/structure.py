"""The midship section: panels, with strakes and stiffener runs placed by distance along them."""

from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise
from typing import Annotated, Any, Literal, Self

import numpy as np

from shipgui.model.core.errors import InputError, at, quoted
from shipgui.model.core.names import counted
from shipgui.model.core.record import About, Record
from shipgui.model.section.lines import TOLERANCE_M, Line, Point, Segment
from shipgui.model.section.profile import FORMS, parse_profile
from shipgui.model.section.spaces import Space
from shipgui.model.section.steel import Grade

MOST_MEMBERS = 20_000
Part = Literal["deck", "sheer_strake", "side", "bottom", "inner_bottom", "top_strake", "internal"]
Role = Literal["plate", "coaming", "no_coaming", "opening"]
PART_WORDS = {
    "deck": "Strength deck",
    "sheer_strake": "Sheer strake",
    "side": "Side shell",
    "bottom": "Bottom or bilge",
    "inner_bottom": "Inner bottom",
    "top_strake": "Top strake, inside",
    "internal": "Bulkhead or girder",
}

_GRADE = About("Grade", help="A to E yield at 235 MPa; 32, 36, 40 and 47 at 315, 355, 390 and 460 MPa.")
_YIELD = About("Yield stress", "MPa", "In place of the grade's.", low=100, high=1000, advanced=True, empty="by grade")
_ADDITION = About(
    "Corrosion addition", "mm", "In place of its zone's or its spaces'.", low=0, high=20, advanced=True, empty="by rule"
)
_ZONE = About("Zone", help="The corrosion zone that sets this member's wear.", role="zone", empty="By its spaces")
_SPAN = About("Span", "m", "Distance between transverse supports.", above=0, high=100, advanced=True, empty="not given")
_EFFECTIVE = About(
    "Counts in bending", "%", "0 for a member that is not continuous along the ship.", low=0, high=100, advanced=True
)
_ALLOWANCE = About(
    "Allowance", "mm", "Loss that calls for renewal.", above=0, high=100, advanced=True, empty="from Rules"
)


class Node(Record, frozen=True, kw_only=True):
    y_m: Annotated[float, About("y", "m", "From the centreline.", low=-200, high=200)]
    z_m: Annotated[float, About("z", "m", "Above the baseline.", low=-200, high=200)]
    radius_m: Annotated[
        float | None,
        About("Radius", "m", "Of the arc that ends here; positive turns left.", low=-1e5, high=1e5, empty="straight"),
    ] = None

    @classmethod
    def at(cls, point: Point, radius_m: float | None = None) -> Self:
        """At a computed point, without the noise in its last digits."""
        return cls(y_m=round(point[0], 6) + 0.0, z_m=round(point[1], 6) + 0.0, radius_m=radius_m)

    @property
    def point(self) -> Point:
        return self.y_m, self.z_m


def line_through(nodes: Sequence[Node]) -> Line:
    return Line(Segment.between(start.point, end.point, end.radius_m) for start, end in pairwise(nodes))


class Strake(Record, frozen=True, kw_only=True):
    """Plating from `start_m` to the next strake, or to the panel's end."""

    name: Annotated[str, About("Name", help="As in the drawings and gauging reports.", role="name")]
    thickness_mm: Annotated[float, About("Thickness", "mm", "As built.", short="t, mm", above=0, low=0.1, high=500)]
    grade: Annotated[Grade, _GRADE] = "A"
    zone: Annotated[str | None, _ZONE] = None
    start_m: Annotated[float, About("Starts at", "m", "Distance along the panel from its first node.", low=0)] = 0.0
    part: Annotated[
        Part | None,
        About(
            "Part of",
            help="Sets the allowance, the deck at side, and the deck and bottom flange areas.",
            words=PART_WORDS,
            empty="As found",
        ),
    ] = None
    role: Annotated[
        Role,
        About(
            "Kind",
            help="Plating above the deck lengthens the deck's lever, unless it is no coaming. An opening has no steel.",
            words={"plate": "Plate", "coaming": "Continuous coaming", "no_coaming": "No coaming", "opening": "Opening"},
        ),
    ] = "plate"
    effective_percent: Annotated[float, _EFFECTIVE] = 100.0
    span_m: Annotated[float | None, _SPAN] = None
    allowance_mm: Annotated[float | None, _ALLOWANCE] = None
    addition_mm: Annotated[float | None, _ADDITION] = None
    yield_mpa: Annotated[float | None, _YIELD] = None


class Run(Record, frozen=True, kw_only=True):
    """Equal stiffeners at an equal spacing."""

    name: Annotated[str, About("Name", help="Of the first stiffener; the others count up from it.", role="name")]
    profile: Annotated[str, About("Profile", help=f"In mm, like {FORMS}.", role="profile")]
    count: Annotated[int, About("Number", help="Stiffeners in the run.", short="n", low=1, high=MOST_MEMBERS)] = 1
    spacing_m: Annotated[
        float, About("Spacing", "m", "Measured along the panel.", short="s, m", low=0.01, high=200)
    ] = 0.8
    start_m: Annotated[float, About("First at", "m", "Distance along the panel from its first node.", low=0)]
    grade: Annotated[Grade, _GRADE] = "A"
    zone: Annotated[str | None, _ZONE] = None
    side: Annotated[
        Literal["left", "right"],
        About("Side", help="Of the plate, looking along the panel.", words={"left": "Left", "right": "Right"}),
    ] = "left"
    flange_towards: Annotated[
        Literal["start", "end"],
        About(
            "Flange towards",
            help="Where the flange of an angle or the head of a bulb points.",
            advanced=True,
            words={"start": "Panel's start", "end": "Panel's end"},
        ),
    ] = "start"
    tilt_deg: Annotated[
        float, About("Tilt", "°", "Of the web from square, anticlockwise.", low=-90, high=90, advanced=True)
    ] = 0.0
    effective_percent: Annotated[float, _EFFECTIVE] = 100.0
    span_m: Annotated[float | None, _SPAN] = None
    allowance_mm: Annotated[float | None, _ALLOWANCE] = None
    addition_mm: Annotated[float | None, _ADDITION] = None
    yield_mpa: Annotated[float | None, _YIELD] = None

    def check(self) -> None:
        parse_profile(self.profile)

    @property
    def end_m(self) -> float:
        return self.start_m + (self.count - 1) * self.spacing_m

    def names(self) -> list[str]:
        return [counted(self.name, step) for step in range(self.count)]


class Panel(Record, frozen=True, kw_only=True):
    name: Annotated[str, About("Panel", help="A name for the whole line of plating.", role="name")]
    nodes: Annotated[tuple[Node, ...], About("Nodes", help="The line on which the plates are centred.")]
    strakes: Annotated[tuple[Strake, ...], About("Strakes", role="hidden")]
    runs: Annotated[tuple[Run, ...], About("Stiffeners", role="hidden")] = ()

    def line(self) -> Line:
        return line_through(self.nodes)

    def seams(self) -> list[float]:
        """Where each strake starts, and where the last one ends."""
        return [*(strake.start_m for strake in self.strakes), self.line().length]

    def edited(self, changes: Mapping[str, Any]) -> Self:
        """When nodes move, seams and stiffeners keep their places in proportion along each segment."""
        if changes.keys() == {"nodes"} and len(changes["nodes"]) >= 2:
            with at(f"Panel {quoted(self.name)}"):
                old, new = self.line().stations, line_through(changes["nodes"]).stations
            if changes["nodes"][: len(old)] == self.nodes:  # the line only goes on further
                new = old
            elif len(old) != len(new):
                old, new = (0.0, old[-1]), (0.0, new[-1])
            changes = {**changes, **self._stretched(lambda station: round(float(np.interp(station, old, new)), 6))}
        return self.but(**changes)

    def _stretched(self, moved: Callable[[float], float]) -> dict[str, Any]:
        def respaced(run: Run) -> Run:
            start, end = moved(run.start_m), moved(run.end_m)
            spacing = round((end - start) / (run.count - 1), 6) if run.count > 1 else run.spacing_m
            return run.but(start_m=start, spacing_m=spacing)

        strakes = tuple(strake.but(start_m=moved(strake.start_m)) for strake in self.strakes)
        return {"strakes": strakes, "runs": tuple(map(respaced, self.runs))}

    def with_row(self, name: str, after: int) -> Self:
        """With a node in the middle of the segment that follows the given one, or of the last."""
        index = after if 0 <= after < len(self.nodes) - 1 else len(self.nodes) - 2
        segment = self.line().segments[index]
        y, z = segment.point_at(segment.length / 2)
        middle = self.nodes[index + 1].but(y_m=round(y, 6), z_m=round(z, 6))
        return self.but(nodes=(*self.nodes[: index + 1], middle, *self.nodes[index + 1 :]))

    def without_row(self, name: str, index: int) -> Self:
        first, *others = (*self.nodes[:index], *self.nodes[index + 1 :])
        return self.edited({"nodes": (first.but(radius_m=None), *others)})

    def check(self) -> None:
        with at(f"Panel {quoted(self.name)}"):
            if len(self.nodes) < 2 or not self.strakes:
                raise InputError("it needs two nodes and a strake")
            if self.nodes[0].radius_m:
                raise InputError("a radius belongs to the node at which its arc ends, so the first node has none")
            seams = self.seams()
            if seams[0] != 0:
                raise InputError(f"its first strake, {quoted(self.strakes[0].name)}, must start at 0")
            for strake, (start, end) in zip(self.strakes, pairwise(seams), strict=True):
                if end - start < TOLERANCE_M / 2:
                    raise InputError(f"{quoted(strake.name)} would start at {start:.3f} m and end at {end:.3f} m")
            for run in self.runs:
                if run.end_m > seams[-1] + TOLERANCE_M:
                    raise InputError(
                        f"the last stiffener of {quoted(run.name)} would stand at {run.end_m:.3f} m, "
                        f"past the panel's end at {seams[-1]:.3f} m"
                    )


class Section(Record, frozen=True, kw_only=True):
    mirrored: Annotated[
        bool, About("Half section", help="One side is drawn and mirrored. What lies on the centreline counts once.")
    ] = True
    panels: Annotated[tuple[Panel, ...], About("Panels", role="hidden")] = ()
    spaces: Annotated[tuple[Space, ...], About("Spaces", role="hidden")] = ()

    def check(self) -> None:
        members = sum(len(panel.strakes) + sum(run.count for run in panel.runs) for panel in self.panels)
        if members > MOST_MEMBERS:
            raise InputError(f"The section has {members} members; the limit is {MOST_MEMBERS}")
        for panel in self.panels if self.mirrored else ():
            if min(node.y_m for node in panel.nodes) < -TOLERANCE_M:
                raise InputError(f"Panel {quoted(panel.name)} crosses the centreline, which a half section cannot")

    def listed_names(self) -> list[str]:
        strakes = [strake.name for panel in self.panels for strake in panel.strakes]
        return strakes + [name for panel in self.panels for run in panel.runs for name in run.names()]

    def member_names(self) -> set[str]:
        return set(self.listed_names())

    def zone_names(self) -> list[str]:
        """Those that are typed; other members take the zone that their spaces propose."""
        members = (member for panel in self.panels for members in (panel.strakes, panel.runs) for member in members)
        return list(dict.fromkeys(member.zone for member in members if member.zone))
