"""A profile's outline, new or worn, and the integrals over it.

u runs up the web from the plate's face, v across it from the web's middle towards the flange; both in mm.
"""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from shipgui.engine.core.arrays import Array, at_least, at_most
from shipgui.model.section.lines import turn
from shipgui.model.section.profile import Profile, Shape
from shipgui.model.section.steel import Tolerances

SIZES = ("height", "breadth", "web", "flange", "root_radius", "toe_radius", "crown_radius")
BULB_SLOPE = math.radians(30)
BULB_BACK_RADIUS_MM = 2.0
_BULB = math.cos(BULB_SLOPE) / (1 + math.cos(BULB_SLOPE))  # the share of vertical wear that a bulb's sizes lose
_UP, _ACROSS, _DOWN, _BACK = 0.0, math.pi / 2, math.pi, -math.pi / 2

# What each of SIZES loses for 1 mm of horizontal and of vertical wear (Chowdhury 2007, eq. E-1; 2006, eq. 3.1).
_FLANGED = ((0, 0.5, 1, 0, 0, 0, 0), (0.5, 0.5, 0, 1, 0, 0.5, 0))
SHRINKAGE: dict[Shape, Array] = {
    "flat": np.array([(0, 1, 1, 0, 0, 0, 0), (0.5, 0, 0, 0, 0, 0, 0)]),
    "angle": np.array(_FLANGED),
    "tee": np.array(_FLANGED),
    "bulb": np.array([(0, 0.5, 1, 0, 0, 0, 0), (_BULB, _BULB, 0, _BULB, 0, _BULB, _BULB)]),
}


class Wearable(NamedTuple):
    """The most that horizontal wear can take from the web, and vertical wear from the flange."""

    web_mm: float
    flange_mm: float


class _Rounding(NamedTuple):
    """Half the turn at a corner in radians, and the direction from the centre of its rounding to the corner."""

    half_turn: float
    cos: float
    sin: float


class Corner(NamedTuple):
    """A corner of the outline before it is rounded. Lengths are in mm, as numbers or as arrays of one shape."""

    u: Any
    v: Any
    onward: float  # the heading of the next edge, from +u towards +v
    radius: Any = None


def sizes_of(profile: Profile) -> Array:
    """SIZES as built, in mm."""
    crown_radius = profile.toe_radius
    plain_sizes = [profile.height, profile.breadth, profile.web, profile.flange]
    return np.array([*plain_sizes, profile.root_radius, profile.toe_radius, crown_radius], dtype=float)


def wearable(profile: Profile) -> Wearable:
    """The thicknesses at which wear stops. A profile with no flange has its web's for both."""
    if profile.shape in ("angle", "tee"):
        return Wearable(web_mm=profile.web, flange_mm=profile.flange)
    return Wearable(web_mm=profile.web, flange_mm=profile.web)


def rolling_spread(shape: Shape, tolerances: Tolerances) -> Array:
    """The standard deviation of each of SIZES as rolled, in mm. The radii have none."""
    breadth = 0.0 if shape == "flat" else tolerances.breadth_mm
    flange = tolerances.flange_mm if shape in ("angle", "tee") else 0.0
    return np.array([tolerances.height_mm, breadth, tolerances.web_mm, flange, 0, 0, 0])


def worn(shape: Shape, sizes: Array, horizontal: Any, vertical: Any) -> Array:
    """Sizes (..., size) after horizontal and vertical wear (...), all in mm (Chowdhury 2007, eq. E-1)."""
    by_horizontal, by_vertical = SHRINKAGE[shape]
    return np.asarray(sizes - np.multiply.outer(horizontal, by_horizontal) - np.multiply.outer(vertical, by_vertical))


def corners(shape: Shape, sizes: Array) -> list[Corner]:
    """The outline, anticlockwise in (u, v), from sizes (..., size)."""
    h, b, t_w, t_f, root, toe, crown = at_least(np.moveaxis(sizes, -1, 0), 0.0)
    foot = 0 * h
    back, face = -t_w / 2, t_w / 2  # v of the web's two sides
    start, end = Corner(foot, back, _UP), Corner(foot, face, _BACK)
    if shape == "flat":
        return [start, Corner(h, back, _ACROSS), Corner(h, face, _DOWN), end]
    if shape == "bulb":
        nose = h - t_f - toe * math.tan(math.pi / 4 - BULB_SLOPE / 2)  # u where the slope leaves the head
        neck = nose - (b - t_w) * math.tan(BULB_SLOPE)  # u where it meets the web
        return [
            start,
            Corner(h, back, _ACROSS, radius=at_most(BULB_BACK_RADIUS_MM + foot, b / 2)),
            Corner(h, back + b, _DOWN, radius=crown),
            Corner(nose, back + b, _BACK - BULB_SLOPE, radius=toe),
            Corner(neck, face, _DOWN, radius=root),
            end,
        ]
    underside = h - t_f
    toe = at_most(toe, t_f)
    edge = back + b if shape == "angle" else b / 2
    outstand = [
        Corner(h, edge, _DOWN),
        Corner(underside, edge, _BACK, radius=toe),
        Corner(underside, face, _DOWN, radius=root),
    ]
    if shape == "angle":
        return [start, Corner(h, back, _ACROSS), *outstand, end]
    other_outstand = [
        Corner(underside, back, _BACK, radius=root),
        Corner(underside, -edge, _UP, radius=toe),
        Corner(h, -edge, _ACROSS),
    ]
    return [start, *other_outstand, *outstand, end]


def _edges(outline: list[Corner]) -> Iterator[tuple[Corner, Corner]]:
    """Each corner with the one before it, round the closed outline."""
    return pairwise([outline[-1], *outline])


def integrals(shape: Shape, sizes: Array) -> Array:
    """The integrals (..., integral) of 1, u, v, u², v² and uv over the profile, in mm² to mm⁴."""
    total = np.zeros((6, *sizes.shape[:-1]), dtype=sizes.dtype)
    for previous, corner in _edges(corners(shape, sizes)):
        total += _under_edge(previous, corner)
        if corner.radius is not None and np.any(corner.radius):
            total -= _spandrel(previous.onward, corner)
    return np.moveaxis(total, 0, -1)


def _under_edge(start: Corner, end: Corner) -> Array:
    """The integrals (integral, ...) over the signed triangle between the origin and an edge."""
    u1, v1 = start.u, start.v
    u2, v2 = end.u, end.v
    u, v = u1 + u2, v1 + v2
    area = (u1 * v2 - u2 * v1) / 2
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


def _rounding(inward: float, corner: Corner) -> _Rounding:
    """How a corner is rounded, when the edge that leads to it has the heading `inward`."""
    half_turn = turn(inward, corner.onward) / 2
    outward = inward + half_turn - math.copysign(math.pi / 2, half_turn)
    return _Rounding(half_turn=half_turn, cos=math.cos(outward), sin=math.sin(outward))


def _spandrel(inward: float, corner: Corner) -> Array:
    """The integrals (integral, ...) over what rounding cuts from a corner: a kite less a sector.

    They are negative where a fillet adds steel.
    """
    half_turn, cos, sin = _rounding(inward, corner)
    angle = abs(half_turn)
    tan = math.tan(angle)
    # In radii from the rounding's centre, the corner is at (apex, 0) and the arc ends at (x, ±y).
    apex = 1 / math.cos(angle)
    x, y = math.cos(angle), math.sin(angle)
    r = corner.radius
    r2 = math.copysign(1.0, half_turn) * r * r
    # First and second moments about that centre, along the line to the corner and across it.
    area = r2 * (tan - angle)
    first = r2 * r * (tan * (x + apex) - 2 * y) / 3
    along = r2 * r * r * (tan * (x * x + x * apex + apex * apex) / 6 - (angle + x * y) / 4)
    across = r2 * r * r * (tan * y * y / 6 - (angle - x * y) / 4)
    # Turned to the axes u and v, and moved from the centre to the origin.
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
    """Points (point, u and v) round one profile in mm, with each arc in so many straight steps."""
    points = []
    for previous, corner in _edges(corners(shape, sizes)):
        if not corner.radius:
            points.append((corner.u, corner.v))
            continue
        half_turn, cos, sin = _rounding(previous.onward, corner)
        to_centre = corner.radius / math.cos(half_turn)
        centre_u, centre_v = corner.u - to_centre * cos, corner.v - to_centre * sin
        for angle in math.atan2(sin, cos) + np.linspace(-half_turn, half_turn, arc_steps + 1):
            points.append((centre_u + corner.radius * math.cos(angle), centre_v + corner.radius * math.sin(angle)))
    return np.array(points, dtype=float)
