"""Where a point that the user places comes to rest."""

import math
from collections.abc import Sequence

from shipgui.engine.section.layout import Layout
from shipgui.model.section.lines import Point

_GRIDS_M = (0.001, 0.005, 0.01, 0.05, 0.1, 0.5, 1.0)


def on_grid(value: float, reach: float) -> float:
    """The grid is as fine as the zoom lets the pointer tell apart."""
    step = next((grid for grid in _GRIDS_M if grid >= reach / 6), 1.0)
    return round(round(value / step) * step, 3) + 0.0


def snapped(
    point: Point, layout: Layout, reach: float, moving: Point | None = None, guides: Sequence[Point] = ()
) -> Point:
    """To a node; else in line with a guide or the centreline, and onto a plate; else to the grid."""
    nodes = [end for line in layout.lines for segment in line.segments for end in (segment.start, segment.end)]
    others = [node for node in nodes if moving is None or math.dist(node, moving) > 0.001]
    if others and math.dist(nearest := min(others, key=lambda node: math.dist(node, point)), point) <= reach:
        return round(nearest[0], 6), round(nearest[1], 6)

    def aligned(value: float, levels: list[float]) -> float:
        level = min(levels, key=lambda level: abs(level - value))
        return level if abs(level - value) <= reach * 0.7 else on_grid(value, reach)

    y, z = (aligned(point[axis], [0.0, *(guide[axis] for guide in guides)]) for axis in (0, 1))
    fixed = [
        s
        for line in layout.lines
        for s in line.segments
        if not moving or min(math.dist(s.start, moving), math.dist(s.end, moving)) > 0.001
    ]
    feet = [segment.point_at(segment.nearest((y, z))) for segment in fixed]
    if feet and math.dist(foot := min(feet, key=lambda foot: math.dist(foot, point)), point) <= reach:
        y, z = round(foot[0], 6), round(foot[1], 6)
    return (max(y, 0.0) if layout.mirrored else y), z
