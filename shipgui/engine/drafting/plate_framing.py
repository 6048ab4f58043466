"""Frames plates along the ship or across it, and tells how they are framed now. Lengths are in m."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence, Set
from itertools import groupby
from typing import Literal, NamedTuple

from shipgui.engine.joints.anatomy import Anatomy, anatomy_of
from shipgui.engine.joints.contacts import KNUCKLE
from shipgui.engine.joints.graph import Way
from shipgui.model.core.errors import InputError
from shipgui.model.core.names import stem
from shipgui.model.project import Project
from shipgui.model.section.lines import TOLERANCE_M, Point
from shipgui.model.section.section_edits import FIRST_RUN, StrakePlace, strake_at
from shipgui.model.section.stiffeners import Stiffener, named_apart, runs_of, stiffeners_of
from shipgui.model.section.structure import Panel, Run, Section, Strake

Direction = Literal["longitudinal", "transverse"]
WIDEST_SPACING_M = 1.5  # a longer span is that of web frames
_BILGE_RADIUS_M = 8.0  # a gentler curve is a camber or a flare, and is stiffened like flat plating


class PresentFraming(NamedTuple):
    direction: Direction | None  # None if the plates differ in it, or have neither
    spacings_m: tuple[float, ...]  # rising


class _Stand(NamedTuple):
    """Where a new longitudinal goes."""

    station_m: float
    is_on_left: bool
    spacing_m: float


def present_framing(section: Section, plates: Set[StrakePlace]) -> PresentFraming:
    """A plate with neither longitudinals nor frames, such as a bilge or a low girder, goes with the others."""
    along, across = set(), set()
    for number, index in plates:
        panel = section.panels[number]
        spacings = {each.like.spacing_m for each in stiffeners_of(panel) if strake_at(panel, each.station_m) == index}
        along |= spacings
        if not spacings and (frames := _frame_spacing(panel.strakes[index])):
            across.add(frames)
    if bool(along) == bool(across):
        return PresentFraming(None, ())
    return PresentFraming("longitudinal" if along else "transverse", tuple(sorted(along | across)))


def framed_across(project: Project, plates: Set[StrakePlace], spacing_m: float) -> Section:
    """The plates lose their longitudinals, and span from frame to frame."""
    section = project.section
    panels = list(_stripped(section, plates).panels)
    for number, index in plates:
        panels[number] = _with_span(panels[number], index, spacing_m)
    return section.but(panels=tuple(panels))


def framed_along(project: Project, plates: Set[StrakePlace], spacing_m: float) -> Section:
    """Each stretch between junctions is divided evenly, into bays no wider than the spacing.

    A new longitudinal takes after the nearest old one of its panel, or else after the section's first.
    """
    section = project.section
    bare = _stripped(section, plates)
    stands = _stands(project.but(section=bare), plates, spacing_m)
    if not stands:
        raise InputError(f"These plates have no room for longitudinals {spacing_m:g} m apart")
    usual = next((run for panel in section.panels for run in panel.runs), FIRST_RUN)
    panels, taken = list(bare.panels), bare.member_names()
    for number, index in plates:
        if _frame_spacing(panels[number].strakes[index]):
            panels[number] = _with_span(panels[number], index, usual.span_m)
    for number, places in sorted(stands.items()):
        panel, old = panels[number], stiffeners_of(section.panels[number])
        new = [
            Stiffener(stand.station_m, f"{stem(panel.name)} L1", _like(panel, stand, old, usual))
            for stand in sorted(places)
        ]
        panels[number] = panel.but(runs=(*panel.runs, *runs_of(named_apart(new, taken))))
    return section.but(panels=tuple(panels))


def _frame_spacing(strake: Strake) -> float | None:
    return strake.span_m if strake.span_m and strake.span_m <= WIDEST_SPACING_M else None


def _with_span(panel: Panel, index: int, span_m: float | None) -> Panel:
    strakes = panel.strakes
    return panel.but(strakes=(*strakes[:index], strakes[index].but(span_m=span_m), *strakes[index + 1 :]))


def _stripped(section: Section, plates: Set[StrakePlace]) -> Section:
    panels = list(section.panels)
    for number in {number for number, _ in plates}:
        panel = panels[number]
        kept = (each for each in stiffeners_of(panel) if (number, strake_at(panel, each.station_m)) not in plates)
        panels[number] = panel.but(runs=runs_of(kept))
    return section.but(panels=tuple(panels))


def _like(panel: Panel, stand: _Stand, old: Sequence[Stiffener], usual: Run) -> Run:
    spacing = round(stand.spacing_m, 6)
    if old:
        return min(old, key=lambda each: abs(each.station_m - stand.station_m)).like.but(spacing_m=spacing)
    strake = panel.strakes[strake_at(panel, stand.station_m)]
    return FIRST_RUN.but(
        profile=usual.profile,
        spacing_m=spacing,
        side="left" if stand.is_on_left else "right",
        grade=strake.grade,
        yield_mpa=strake.yield_mpa,
        effective_percent=strake.effective_percent,
        span_m=strake.span_m or usual.span_m,
    )


def _stands(project: Project, plates: Set[StrakePlace], spacing_m: float) -> dict[int, list[_Stand]]:
    """By panel. A bilge is left bare, unless nothing else is chosen."""
    bare = project.section
    # Only plating that counts in bending has bays, and here all of it needs them.
    panels = (p.but(strakes=tuple(s.but(effective_percent=100.0) for s in p.strakes)) for p in bare.panels)
    anatomy = anatomy_of(project.but(section=bare.but(panels=tuple(panels))))
    members = anatomy.layout.members

    def is_chosen(way: Way) -> bool:
        member = members[way.edge.member]
        return not way.edge.is_image and (member.panel, member.index) in plates

    groups = [list(ways) for bay in anatomy.shape.bays for _, ways in groupby(bay.ways, key=_is_tight)]
    stretches = [ways for ways in groups if any(map(is_chosen, ways))]
    stands = defaultdict(list)
    for ways in [ways for ways in stretches if not _is_bilge(ways)] or stretches:
        width = sum(way.edge.segment.length for way in ways)
        bays = max(math.ceil(width / (round(spacing_m, 3) + TOLERANCE_M / 2)), 1)  # to the millimetre
        for step in range(1, bays):
            for way, point in _at(ways, width * step / bays):
                if is_chosen(way):
                    number = members[way.edge.member].panel
                    station = bare.panels[number].line().nearest(point)
                    stands[number].append(_Stand(station, _has_inner_face_on_left(way, anatomy), width / bays))
                    break
    return stands


def _is_tight(way: Way) -> bool:
    return abs(way.edge.segment.curvature) > 1 / _BILGE_RADIUS_M


def _is_bilge(ways: Sequence[Way]) -> bool:
    return _is_tight(ways[0]) and sum(abs(w.edge.segment.curvature) * w.edge.segment.length for w in ways) > KNUCKLE


def _at(ways: Sequence[Way], distance_m: float) -> Iterator[tuple[Way, Point]]:
    """The way at a distance along them all; at a seam, both."""
    for way in ways:
        if -1e-6 <= distance_m <= way.edge.segment.length + 1e-6:
            yield way, way.segment.point_at(distance_m)
        distance_m -= way.edge.segment.length


def _has_inner_face_on_left(way: Way, anatomy: Anatomy) -> bool:
    """Looking along the panel. It faces the smaller space, so a hold keeps smooth walls, and so does its coaming."""
    cells, forward = anatomy.shape.cells, Way(way.edge, True)
    left, right = (
        cells.cells[number].area_m2 if number >= 0 else math.inf
        for number in (cells.left_of[forward], cells.left_of[forward.back])
    )
    is_coaming = any(each.member == way.edge.member and each.is_coaming for each in anatomy.parts.upstands)
    if is_coaming and math.isinf(left) != math.isinf(right):
        return math.isinf(left)
    if not math.isclose(left, right):
        return left < right
    heights = [z for _, z in anatomy.shape.graph.joints]
    return way.edge.segment.offset((0.0, (min(heights) + max(heights)) / 2)) >= 0
