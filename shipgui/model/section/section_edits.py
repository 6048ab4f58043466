"""Changes to the section's shape. Each takes a section and gives a new one."""

import math
from bisect import bisect_right
from collections.abc import Iterable, Set
from typing import NamedTuple

from shipgui.model.core.edit import Path, changed
from shipgui.model.core.errors import InputError
from shipgui.model.core.names import stem, unused
from shipgui.model.section.lines import TOLERANCE_M
from shipgui.model.section.structure import Node, Panel, Run, Section

LEAST_STRAKE_M = 0.02
USUAL_SPACING_M = 0.8
FIRST_RUN = Run(name="L1", profile="HP 200x10", start_m=0.0)  # what stiffeners take after where there are none yet


class StrakePlace(NamedTuple):
    panel: int
    strake: int


def _with(section: Section, number: int, **changes: object) -> Section:
    return changed(section, {("panels", number): section.panels[number].but(**changes)})


def strake_at(panel: Panel, station: float) -> int:
    return max(bisect_right([strake.start_m for strake in panel.strakes], station) - 1, 0)


def split_strake(section: Section, number: int, station: float) -> Section:
    panel, station = section.panels[number], round(station, 6)
    if min(abs(station - seam) for seam in panel.seams()) < LEAST_STRAKE_M:
        raise InputError("There is a seam or an edge here already")
    index = strake_at(panel, station)
    strake = panel.strakes[index]
    new = strake.but(name=unused(strake.name, section.member_names()), start_m=station)
    return _with(section, number, strakes=(*panel.strakes[: index + 1], new, *panel.strakes[index + 1 :]))


def cut_opening(section: Section, number: int, start: float, end: float) -> Section:
    start, end = sorted((start, end))
    if end - start < 2 * LEAST_STRAKE_M:
        raise InputError("Drag along the plate, over the width of the opening")
    for station in (end, start):
        if min(abs(station - seam) for seam in section.panels[number].seams()) >= LEAST_STRAKE_M:
            section = split_strake(section, number, station)
    name = unused("Opening 1", section.member_names())
    strakes = section.panels[number].strakes
    inside = [strake for strake in strakes if start - LEAST_STRAKE_M < strake.start_m <= end - LEAST_STRAKE_M]
    kept = (s.but(name=name, role="opening") if s is inside[0] else s for s in strakes if s not in inside[1:])
    return _with(section, number, strakes=tuple(kept))


def join_strakes(section: Section, strakes: Set[tuple[int, int]]) -> Section:
    """Each of these (panel, strake) that follows another of them becomes part of it."""
    followers = {(number, index) for number, index in strakes if (number, index - 1) in strakes}
    if not followers:
        raise InputError("Select neighbouring strakes of one panel to join them")
    for number in {number for number, _ in followers}:
        kept = (
            strake for index, strake in enumerate(section.panels[number].strakes) if (number, index) not in followers
        )
        section = _with(section, number, strakes=tuple(kept))
    return section


def add_run(section: Section, number: int, first: float, last: float, left: bool) -> Section:
    """Stiffeners from one station to another, like the panel's own or else the section's."""
    panel, (first, last) = section.panels[number], sorted((first, last))
    strake = panel.strakes[strake_at(panel, (first + last) / 2)]
    others = sorted(panel.runs, key=lambda run: abs(run.start_m - first)) or [r for p in section.panels for r in p.runs]
    like = others[0] if others else FIRST_RUN
    usual = like.spacing_m if like.count > 1 else USUAL_SPACING_M
    count = round((last - first) / usual) + 1
    run = Run(
        name=unused(f"{stem(panel.name)} L1", section.member_names(), count),
        profile=like.profile,
        count=count,
        spacing_m=math.floor(1000 * (last - first) / (count - 1)) / 1000 if count > 1 else usual,
        start_m=math.floor(1000 * first) / 1000,
        grade=strake.grade,
        zone=like.zone if panel.runs else None,
        side="left" if left else "right",
        span_m=strake.span_m or like.span_m,
    )
    return _with(section, number, runs=(*panel.runs, run))


def respace(run: Run, first: float, last: float) -> Run:
    """With its first and last stiffeners at these stations."""
    if run.count == 1:
        return run.but(start_m=round(first, 3))
    if last <= first:
        raise InputError("The first stiffener must stay before the last")
    return run.but(start_m=round(first, 3), spacing_m=math.floor(1000 * (last - first) / (run.count - 1) + 1e-6) / 1000)


def delete(section: Section, paths: Iterable[Path]) -> Section:
    """Runs go, and so does a panel with all its strakes. One strake leaves an opening; an opening is plated over."""
    doomed, panels = {path[2:5] for path in paths}, []
    for number, panel in enumerate(section.panels):
        chosen = [(number, "strakes", index) in doomed for index in range(len(panel.strakes))]
        if any(chosen) and all(gone or s.role == "opening" for s, gone in zip(panel.strakes, chosen, strict=True)):
            continue
        strakes = [
            strake.but(role="opening") if gone else strake
            for strake, gone in zip(panel.strakes, chosen, strict=True)
            if not (gone and strake.role == "opening")
        ]
        runs = tuple(run for index, run in enumerate(panel.runs) if (number, "runs", index) not in doomed)
        panels.append(panel.but(strakes=(strakes[0].but(start_m=0.0), *strakes[1:]), runs=runs))
    return section.but(panels=tuple(panels))


def both_sides(section: Section) -> Section:
    """A half section with its mirror image drawn, so that the sides can differ."""
    if not section.mirrored:
        raise InputError("Both sides are drawn already")
    # An image that falls in the same space, one across the centreline, says the same of it and is passed over.
    port = [space.but(name=f"{space.name} P", y_m=-space.y_m) for space in section.spaces if space.y_m]
    images = []
    for panel in section.panels:
        line = panel.line()
        if all(abs(node.y_m) < TOLERANCE_M and not node.radius_m for node in panel.nodes):
            continue
        if any(max(abs(s.y), abs(s.end[0])) < TOLERANCE_M and not s.curvature for s in line.segments):
            raise InputError(
                f"Panel “{panel.name}” lies partly along the centreline; make that part a panel of its own"
            )
        runs = []
        for run in panel.runs:
            first, last = (abs(line.place(station)[0][0]) < TOLERANCE_M for station in (run.start_m, run.end_m))
            if (count := run.count - first - (last and run.count > 1)) > 0:
                image = run.but(
                    name=f"{run.names()[first]} P", count=count, start_m=run.start_m + first * run.spacing_m
                )
                runs.append(image.but(side="left" if run.side == "right" else "right", tilt_deg=0.0 - run.tilt_deg))
        images.append(
            Panel(
                name=f"{panel.name} P",
                nodes=tuple(Node.at((-node.y_m, node.z_m), node.radius_m and -node.radius_m) for node in panel.nodes),
                strakes=tuple(strake.but(name=f"{strake.name} P") for strake in panel.strakes),
                runs=tuple(runs),
            )
        )
    return Section(mirrored=False, panels=(*section.panels, *images), spaces=(*section.spaces, *port))
