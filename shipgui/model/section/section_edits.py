"""Changes to the section's shape. Each takes a section and gives a new one."""

import math
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence, Set

from shipgui.model.core.edit import Path, changed
from shipgui.model.core.errors import InputError
from shipgui.model.core.names import stem, unused
from shipgui.model.section.lines import TOLERANCE_M, Point
from shipgui.model.section.structure import Node, Panel, Run, Section, Strake

LEAST_STRAKE_M = 0.02
USUAL_SPACING_M = 0.8


def _with(section: Section, number: int, **changes: object) -> Section:
    return changed(section, {("panels", number): section.panels[number].but(**changes)})


def _node(point: Point, radius: float | None = None) -> Node:
    return Node(y_m=round(point[0], 6) + 0.0, z_m=round(point[1], 6) + 0.0, radius_m=radius)


def strake_at(panel: Panel, station: float) -> int:
    return max(bisect_right([strake.start_m for strake in panel.strakes], station) - 1, 0)


def add_panel(section: Section, points: Sequence[Point], zone: str) -> Section:
    """It takes after the nearest plate, and goes last."""

    def distance(panel: Panel) -> tuple[float, Strake]:
        station = panel.line().nearest(points[0])
        return math.dist(points[0], panel.line().place(station)[0]), panel.strakes[strake_at(panel, station)]

    name = unused("Panel 1", section.member_names() | {panel.name for panel in section.panels})
    like = min(map(distance, section.panels), key=lambda pair: pair[0])[1] if section.panels else None
    strake = Strake(name=name, thickness_mm=12.0, zone=zone)
    if like:
        strake = strake.but(thickness_mm=like.thickness_mm, grade=like.grade, zone=like.zone, span_m=like.span_m)
    return section.but(panels=(*section.panels, Panel(name=name, nodes=tuple(map(_node, points)), strakes=(strake,))))


def move_node(section: Section, number: int, index: int, to: Point, alone: bool = False) -> Section:
    """Unless it is to move `alone`, panels that end at it go with it, and those that butt on its lines stay on them."""
    old, changes = section.panels[number].nodes[index].point, dict[Path, object]()
    for n, panel in enumerate(section.panels):
        for i, node in enumerate(panel.nodes):
            if (n, i) == (number, index) or (not alone and math.dist(node.point, old) <= TOLERANCE_M):
                changes["panels", n, "nodes", i] = _node(to, node.radius_m)
    moved = changed(section, changes)
    return moved if alone else changed(moved, dict(_rejoined(section, moved)))


def _rejoined(before: Section, after: Section) -> Iterator[tuple[Path, Node]]:
    """Straight ends that lay on a segment that has moved, run out along themselves to meet it again."""
    shifted = [
        (old, new)
        for was, now in zip(before.panels, after.panels, strict=True)
        if was is not now
        for old, new in zip(was.line().segments, now.line().segments, strict=True)
        if old != new and not old.curvature
    ]
    for number, (was, panel) in enumerate(zip(before.panels, after.panels, strict=True)):
        segments = panel.line().segments
        for index, own in ((0, segments[0]), (len(panel.nodes) - 1, segments[-1])):
            y, z = point = panel.nodes[index].point
            for old, new in shifted if point == was.nodes[index].point and not own.curvature else ():
                along, crossing = old.nearest(point), math.sin(new.heading - own.heading)
                if (
                    0.01 < along < old.length - 0.01
                    and math.dist(point, old.point_at(along)) < 0.005
                    and abs(crossing) > 0.2
                ):
                    run_out = ((new.y - y) * math.sin(new.heading) - (new.z - z) * math.cos(new.heading)) / crossing
                    met = y + run_out * math.cos(own.heading), z + run_out * math.sin(own.heading)
                    if abs(run_out) > 1e-6 and 0 < new.nearest(met) < new.length:
                        yield ("panels", number, "nodes", index), _node(met)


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


def add_run(section: Section, number: int, first: float, last: float, left: bool, zone: str) -> Section:
    """Stiffeners from one station to another, like the panel's own or else the section's."""
    panel, (first, last) = section.panels[number], sorted((first, last))
    strake = panel.strakes[strake_at(panel, (first + last) / 2)]
    others = sorted(panel.runs, key=lambda run: abs(run.start_m - first)) or [r for p in section.panels for r in p.runs]
    like = others[0] if others else Run(name="L1", profile="HP 200x10", start_m=0.0, zone=zone)
    usual = like.spacing_m if like.count > 1 else USUAL_SPACING_M
    count = round((last - first) / usual) + 1
    run = Run(
        name=unused(f"{stem(panel.name)} L1", section.member_names(), count),
        profile=like.profile,
        count=count,
        spacing_m=math.floor(1000 * (last - first) / (count - 1)) / 1000 if count > 1 else usual,
        start_m=math.floor(1000 * first) / 1000,
        grade=strake.grade,
        zone=like.zone,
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
                nodes=tuple(_node((-node.y_m, node.z_m), node.radius_m and -node.radius_m) for node in panel.nodes),
                strakes=tuple(strake.but(name=f"{strake.name} P") for strake in panel.strakes),
                runs=tuple(runs),
            )
        )
    return Section(mirrored=False, panels=(*section.panels, *images), spaces=(*section.spaces, *port))
