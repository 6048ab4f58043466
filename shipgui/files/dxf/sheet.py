"""Finding the section on the sheet: its plane, what is frame or detail around it, and its origin."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from shipgui.engine.joints.contacts import near_pairs
from shipgui.engine.joints.graph import connected
from shipgui.files.account import Account
from shipgui.files.dxf.geometry import FITS_WITHIN_M, THICKEST_M, Box, Figure, fitted
from shipgui.files.dxf.shown import Shape
from shipgui.model.core.errors import AmbiguityError, InputError, quoted
from shipgui.model.core.plurals import plural
from shipgui.model.section.lines import Point, Segment

# It also goes into the account of an import, which both the window and the command show.
ORIGIN_REMEDY = (
    "Choose the origin, where the centreline meets the baseline: "
    "under Origin in the preview, or with --origin in `shipgui convert`."
)
_AXES = {"XY": (0, 1), "XZ": (0, 2), "YZ": (1, 2)}
_FLAT = 0.01  # of an entity's size
_NEAR = 0.1  # of the section's size
_SMALLEST_PIPE_M = 1.0


@dataclass(frozen=True)
class View:
    """From the file's points to the section's y and z in metres."""

    plane: str
    scale: float
    origin: Point = (0.0, 0.0)

    def point(self, vector: Any) -> Point:
        across, up = _AXES[self.plane]
        return vector[across] * self.scale - self.origin[0], vector[up] * self.scale - self.origin[1]


def leave_out(account: Account, layers: Sequence[str], why: str) -> None:
    """Entities, given by their layers."""
    for layer, count in Counter(layers).items():
        account.leave_out(f"{plural(count, 'line')} on layer {quoted(layer)}", why)


def plane_of(shapes: Sequence[Shape], account: Account) -> str:
    """The plane in which most of the lines lie."""
    extents = np.array([np.ptp([point.xyz for trace in each.traces for point in trace], axis=0) for each in shapes])
    if not np.isfinite(extents).all():
        raise InputError("a coordinate is not a finite number")
    sizes = extents.max(axis=1)
    in_plane = {plane: sizes[extents[:, 3 - sum(axes)] <= _FLAT * sizes].sum() for plane, axes in _AXES.items()}
    plane = max(in_plane, key=in_plane.__getitem__)
    if in_plane[plane] < 0.7 * sizes.sum():
        raise InputError("the lines lie in no one of the planes XY, XZ and YZ. Choose the layers of one section")
    if in_plane[plane] < 0.999 * sizes.sum():
        account.assume(f"Lines that leave the {plane} plane are taken as they are seen on it.")
    return plane


def size_of(shapes: Sequence[Shape], view: View) -> float:
    """The larger of the breadth and the depth that they cover, in metres."""
    return float(np.ptp([view.point(each) for shape in shapes for trace in shape.traces for each in trace], 0).max())


def figures_of(shapes: Sequence[Shape], view: View, account: Account) -> list[Figure]:
    """Each shape as lines and arcs, but for copies, specks and small circles."""
    figures: dict[Any, Figure] = {}
    dropped = defaultdict(list)
    for shape in shapes:
        curves = [fitted([view.point(each) for each in trace]) for trace in shape.traces]
        segments = tuple(segment for curve in curves for segment in curve)
        if not segments:
            dropped["under a millimetre long"].append(shape.layer)
            continue
        if any(len(curve) > 4 for curve in curves):
            account.read("curves", f"lines and arcs within {1000 * FITS_WITHIN_M:g} mm")
        figure = Figure(
            segments=segments,
            layer=shape.layer,
            number=shape.number,
            insert=shape.insert,
            width_mm=round(1000 * shape.width * view.scale, 2),
            is_mid_line=shape.is_mid_line,
            is_opening=shape.is_opening,
            data=shape.data,
        )
        corners = frozenset((round(y, 4), round(z, 4)) for each in segments for y, z in each.extremes())
        key = shape.number if shape.data else corners
        if len(curves) == 1 and figure.is_closed and Box.around(segments).size < _SMALLEST_PIPE_M:
            dropped["a small circle is a hole or a symbol"].append(shape.layer)
        elif figures.setdefault(key, figure) is not figure:
            dropped["drawn twice"].append(shape.layer)
    for why, layers in dropped.items():
        leave_out(account, layers, why)
    return list(figures.values())


def box_of(figures: Sequence[Figure]) -> Box:
    return Box.around([segment for figure in figures for segment in figure.segments])


def the_section(figures: Sequence[Figure], account: Account) -> list[Figure]:
    """Without the title frame, and what is drawn beside the section. Our own members always stay."""
    if not figures:
        raise InputError("the layers hold no plates")
    if all(figure.data for figure in figures):
        return list(figures)
    groups = {box_of(group): group for group in _touching(figures)}
    for box in sorted(groups, key=lambda box: -box.size)[:3]:
        if _is_frame(groups[box], box, list(groups)):
            leave_out(account, [figure.layer for figure in groups.pop(box)], "a frame around the drawing")
    main = max(groups, key=lambda box: box.breadth * box.depth + box.size)
    kept, apart = [], []
    for box, group in groups.items():
        if main.gap_to(box) <= _NEAR * main.size / 2 or any(figure.data for figure in group):
            kept += group
        elif box.breadth > 0.6 * main.breadth and box.depth > 0.6 * main.depth:
            raise AmbiguityError(
                f"there are two views, from y = {main.left:g} m and from y = {box.left:g} m, and either could be the "
                "section.",
                subject="layers",
                choices={},
                remedy="Choose the layers of one (in `shipgui convert`, with --layers), or freeze the other in CAD",
            )
        elif box.depth < THICKEST_M and abs(box.left - main.left) + abs(box.right - main.right) < _NEAR * main.size:
            kept += group  # a deck or a bottom drawn without its sides
        else:
            apart += [figure.layer for figure in group]
    leave_out(account, apart, "drawn apart from the section")
    return sorted(kept, key=lambda figure: figure.number)


def _touching(figures: Sequence[Figure]) -> list[list[Figure]]:
    """The groups of figures that come near one another. A small figure goes by its diagonal, to save time."""
    segments: list[Segment] = []
    owners = []
    for number, figure in enumerate(figures):
        parts = figure.segments
        if len(parts) > 4 and (box := Box.around(parts)).size < 1:
            parts = (Segment.between((box.left, box.bottom), (box.right + 0.001, box.top)),)
        segments += parts
        owners += [number] * len(parts)
    group_of = connected(len(figures), ((owners[a], owners[b]) for a, b in near_pairs(segments, THICKEST_M)))
    groups = defaultdict(list)
    for number, figure in enumerate(figures):
        groups[group_of[number]].append(figure)
    return list(groups.values())


def _is_frame(group: Sequence[Figure], box: Box, others: Sequence[Box]) -> bool:
    """Whether it is a rectangle that stands clear around something large, and is not placed as a hull would be."""
    on_edge = sum(
        segment.length
        for figure in group
        for segment in figure.segments
        if not segment.curvature
        and any(
            max(abs(segment.start[axis] - edge), abs(segment.end[axis] - edge)) < 0.01
            for axis, edge in ((0, box.left), (0, box.right), (1, box.bottom), (1, box.top))
        )
    )
    is_placed_as_hull = abs(box.left + box.right) < THICKEST_M and abs(box.bottom) < THICKEST_M
    return (
        on_edge > 1.98 * (box.breadth + box.depth)
        and not is_placed_as_hull
        and not any(figure.data for figure in group)
        and any(box.surrounds(other) and min(other.breadth, other.depth) > _NEAR * box.depth for other in others)
    )


def origin_of(
    box: Box, choice: str | None, shapes: Sequence[Shape], marked: Sequence[Segment], view: View, account: Account
) -> Point | None:
    """Where the centreline meets the baseline, as chosen or as a centre line shows it; None if nothing says.

    `marked` are the solid lines that a text calls the centreline.
    """
    if choice:
        ys = {"left": box.left, "middle": (box.left + box.right) / 2, "right": box.right}
        return (ys[choice], box.bottom) if choice in ys else (0.0, 0.0)
    places = (box.left, (box.left + box.right) / 2, box.right)
    uprights = [line.y for line in marked]
    for shape in shapes:
        (y, z), (y_end, z_end) = view.point(shape.traces[0][0]), view.point(shape.traces[-1][-1])
        if isinstance(start := shape.data.get("starts_at_m"), float):  # our own, which moves with the drawing
            return round(y, 6), round(z - start, 6)
        is_long = abs(y - y_end) < 0.001 and abs(z - z_end) > box.depth / 2
        if shape.is_chain_line and is_long:
            uprights.append(y)
    found = {round(y, 4) for y in uprights if min(abs(y - place) for place in places) < _NEAR * box.breadth / 2}
    if len(found) != 1:
        return None
    account.read(f"the line at y = {min(found):g} m", "the centreline")
    return min(found), baseline_of(box, account)


def baseline_of(box: Box, account: Account) -> float:
    """The drawing's own, unless the section is far from it."""
    if abs(box.bottom) <= _NEAR * box.size:
        return 0.0
    account.assume(f"The baseline is taken at the section's lowest point, {box.bottom:g} m up the drawing.")
    return box.bottom


def check_is_at_origin(box: Box) -> None:
    if box.left > _NEAR * box.size or box.right < -_NEAR * box.size:
        raise AmbiguityError(
            f"The lines reach from y = {box.left:g} to {box.right:g} m, and nothing shows where the centreline is.",
            subject="origin",
            choices={"left": "At their left end", "middle": "In their middle", "right": "At their right end"},
            remedy=ORIGIN_REMEDY,
        )


def moved(figure: Figure, origin: Point) -> Figure:
    """The figure as seen from a new origin."""
    if math.hypot(*origin) == 0:
        return figure
    y, z = origin
    return replace(figure, segments=tuple(each._replace(y=each.y - y, z=each.z - z) for each in figure.segments))
