"""A profile's outline, new or worn, and the integrals over it.

u runs up the web from the plate's face, v across it from the web's middle towards the flange; both in mm.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from shipgui.engine.core.arrays import Array, at_least, at_most
from shipgui.model.section.lines import turn
from shipgui.model.section.profile import Profile, Shape
from shipgui.model.section.steel import Tolerances

SIZES = ("height", "breadth", "web", "flange", "root_radius", "toe_radius", "crown_radius")
BULB_SLOPE = math.radians(30)
BULB_BACK_RADIUS_MM = 2.0
_BULB = math.cos(BULB_SLOPE) / (1 + math.cos(BULB_SLOPE))
_UP, _ACROSS, _DOWN, _BACK = 0.0, math.pi / 2, math.pi, -math.pi / 2

# What each of SIZES loses for 1 mm of horizontal and of vertical wear (Chowdhury 2007, eq. E-1; 2006, eq. 3.1).
_FLANGED = ((0, 0.5, 1, 0, 0, 0, 0), (0.5, 0.5, 0, 1, 0, 0.5, 0))
SHRINKAGE: dict[Shape, Array] = {
    "flat": np.array([(0, 1, 1, 0, 0, 0, 0), (0.5, 0, 0, 0, 0, 0, 0)]),
    "angle": np.array(_FLANGED),
    "tee": np.array(_FLANGED),
    "bulb": np.array([(0, 0.5, 1, 0, 0, 0, 0), (_BULB, _BULB, 0, _BULB, 0, _BULB, _BULB)]),
}


class Corner(NamedTuple):
    u: Any
    v: Any
    onward: float  # the heading of the next edge, from +u towards +v
    radius: Any = None


def sizes_of(profile: Profile) -> Array:
    return np.array([*profile[1:], profile.toe_radius], dtype=float)


def wearable(profile: Profile) -> tuple[float, float]:
    """The most that horizontal and vertical wear can take."""
    return profile.web, profile.flange if profile.shape in ("angle", "tee") else profile.web


def rolling_spread(shape: Shape, tolerances: Tolerances) -> Array:
    """The standard deviation of each of SIZES as rolled."""
    breadth, flange = tolerances.breadth_mm * (shape != "flat"), tolerances.flange_mm * (shape in ("angle", "tee"))
    return np.array([tolerances.height_mm, breadth, tolerances.web_mm, flange, 0, 0, 0])


def worn(shape: Shape, sizes: Array, horizontal: Any, vertical: Any) -> Array:
    """SIZES, on the last axis, after wear."""
    by_horizontal, by_vertical = SHRINKAGE[shape]
    return np.asarray(sizes - np.multiply.outer(horizontal, by_horizontal) - np.multiply.outer(vertical, by_vertical))


def corners(shape: Shape, sizes: Array) -> list[Corner]:
    """The outline, anticlockwise in (u, v)."""
    h, b, t_w, t_f, root, toe, crown = at_least(np.moveaxis(sizes, -1, 0), 0.0)
    foot, back, face = 0 * h, -t_w / 2, t_w / 2
    start, end = Corner(foot, back, _UP), Corner(foot, face, _BACK)
    if shape == "flat":
        return [start, Corner(h, back, _ACROSS), Corner(h, face, _DOWN), end]
    if shape == "bulb":
        nose = h - t_f - toe * math.tan(math.pi / 4 - BULB_SLOPE / 2)
        return [
            start,
            Corner(h, back, _ACROSS, at_most(BULB_BACK_RADIUS_MM + foot, b / 2)),
            Corner(h, back + b, _DOWN, crown),
            Corner(nose, back + b, _BACK - BULB_SLOPE, toe),
            Corner(nose - (b - t_w) * math.tan(BULB_SLOPE), face, _DOWN, root),
            end,
        ]
    under, toe = h - t_f, at_most(toe, t_f)
    edge = back + b if shape == "angle" else b / 2
    outstand = [Corner(h, edge, _DOWN), Corner(under, edge, _BACK, toe), Corner(under, face, _DOWN, root), end]
    if shape == "angle":
        return [start, Corner(h, back, _ACROSS), *outstand]
    return [
        start,
        Corner(under, back, _BACK, root),
        Corner(under, -edge, _UP, toe),
        Corner(h, -edge, _ACROSS),
        *outstand,
    ]


def integrals(shape: Shape, sizes: Array) -> Array:
    """The integrals of 1, u, v, u², v² and uv over the profile, on the last axis."""
    outline = corners(shape, sizes)
    total = np.zeros((6, *sizes.shape[:-1]), dtype=sizes.dtype)
    for previous, corner in zip([outline[-1], *outline[:-1]], outline, strict=True):
        total += _under_edge(previous, corner)
        if corner.radius is not None and np.any(corner.radius):
            total -= _spandrel(previous.onward, corner)
    return np.moveaxis(total, 0, -1)


def _under_edge(start: Corner, end: Corner) -> Array:
    """The signed triangle between the origin and an edge."""
    u1, v1, u2, v2 = start.u, start.v, end.u, end.v
    area, u, v = (u1 * v2 - u2 * v1) / 2, u1 + u2, v1 + v2
    sixth = area / 6
    return np.array(
        [
            area,
            2 * sixth * u,
            2 * sixth * v,
            sixth * (u * u - u1 * u2),
            sixth * (v * v - v1 * v2),
            sixth * (u * v + u1 * v1 + u2 * v2) / 2,
        ]
    )


def _rounding(inward: float, corner: Corner) -> tuple[float, float, float]:
    """Half the turn at a corner, and the direction from the centre of its rounding to it."""
    half = turn(inward, corner.onward) / 2
    outward = inward + half - math.copysign(math.pi / 2, half)
    return half, math.cos(outward), math.sin(outward)


def _spandrel(inward: float, corner: Corner) -> Array:
    """What rounding cuts from a corner: a kite less a sector. It is negative where a fillet adds steel."""
    half, cos, sin = _rounding(inward, corner)
    angle, sign, r = abs(half), math.copysign(1.0, half), corner.radius
    tan, apex, x, y = math.tan(angle), 1 / math.cos(angle), math.cos(angle), math.sin(angle)
    r2 = sign * r * r
    # About the rounding's centre, along the line to the corner and across it.
    area = r2 * (tan - angle)
    first = r2 * r * (tan * (x + apex) - 2 * y) / 3
    along = r2 * r * r * (tan * (x * x + x * apex + apex * apex) / 6 - (angle + x * y) / 4)
    across = r2 * r * r * (tan * y * y / 6 - (angle - x * y) / 4)
    u, v = corner.u - r * apex * cos, corner.v - r * apex * sin
    return np.array(
        [
            area,
            area * u + first * cos,
            area * v + first * sin,
            area * u * u + 2 * first * cos * u + along * cos**2 + across * sin**2,
            area * v * v + 2 * first * sin * v + along * sin**2 + across * cos**2,
            area * u * v + first * (cos * v + sin * u) + (along - across) * cos * sin,
        ]
    )


def polygon(shape: Shape, sizes: Array, arc_steps: int = 6) -> Array:
    """Points (u, v) round one profile."""
    outline = corners(shape, sizes)
    points = []
    for previous, corner in zip([outline[-1], *outline[:-1]], outline, strict=True):
        if not corner.radius:
            points.append((corner.u, corner.v))
            continue
        half, cos, sin = _rounding(previous.onward, corner)
        reach = corner.radius / math.cos(half)
        for angle in math.atan2(sin, cos) + np.linspace(-half, half, arc_steps + 1):
            points.append(
                (
                    corner.u - reach * cos + corner.radius * math.cos(angle),
                    corner.v - reach * sin + corner.radius * math.sin(angle),
                )
            )
    return np.array(points, dtype=float)
