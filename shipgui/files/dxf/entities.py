"""Single DXF entities as points and words, in the axes of the block or the model space that holds them."""

import math
import re
from typing import Any

Trace = tuple[Any, ...]  # ezdxf's vectors: the two ends of a line, or many points on a curve
_ARC_STEP_DEG = 3.0
_FLATNESS = 1e-5  # of a curve's size
_LETTER_WIDTH = 0.75  # of its height; a true width would need the drawing's fonts
_THICKNESS_TAG = re.compile(r"T|TH?K|THICK(NESS)?|PL(ATE)?", re.IGNORECASE)


def traces_of(entity: Any) -> tuple[Trace, ...]:
    """Its lines and curves, each starting where the last ended; none if it is of another kind."""
    from ezdxf import path

    kind = entity.dxftype()
    if kind == "LINE":
        return ((entity.dxf.start, entity.dxf.end),)
    if kind == "CIRCLE":
        return (_arc(entity, first_deg=0, sweep_deg=360),)
    if kind == "ARC":
        return (_arc(entity, entity.dxf.start_angle, (entity.dxf.end_angle - entity.dxf.start_angle) % 360 or 360),)
    if kind == "ELLIPSE":
        return (tuple(entity.flattening(_FLATNESS * entity.dxf.major_axis.magnitude, segments=16)),)
    if kind == "SPLINE":
        curve = entity.construction_tool()
        size = path.bbox([path.from_vertices(curve.control_points)]).size.magnitude
        return (tuple(curve.flattening(_FLATNESS * size, segments=8)),) if size else ()
    if kind == "LWPOLYLINE":
        return _polyline(entity, first=next(iter(entity.vertices_in_wcs()), None))
    if kind == "POLYLINE" and (entity.is_2d_polyline or entity.is_3d_polyline):
        on_curve = entity.copy()  # a smoothed polyline also holds its spline's frame
        on_curve.vertices[:] = [each for each in on_curve.vertices if not each.dxf.flags & 16]
        return _polyline(on_curve, first=next(iter(on_curve.points_in_wcs()), None))
    return ()


def _arc(entity: Any, first_deg: float, sweep_deg: float) -> Trace:
    steps = 4 * math.ceil(sweep_deg / _ARC_STEP_DEG / 4)
    return tuple(entity.vertices([first_deg + sweep_deg * step / steps for step in range(steps + 1)]))


def _polyline(entity: Any, first: Any) -> tuple[Trace, ...]:
    found: list[Trace] = []
    reached = first
    for part in entity.virtual_entities():
        (trace,) = traces_of(part)
        if reached.distance(trace[0]) > reached.distance(trace[-1]):  # a clockwise bulge comes from its far end
            trace = trace[::-1]
        reached = trace[-1]
        found.append(trace)
    return tuple(found)


def width_of(entity: Any) -> float:
    """A polyline's width, if it is the same all along; else 0."""
    if entity.dxftype() != "LWPOLYLINE":
        return 0.0
    points = entity.get_points("se")
    widths = {float(width) for pair in (points if entity.closed else points[:-1]) for width in pair}
    return float(entity.dxf.const_width or (widths.pop() if len(widths) == 1 else 0.0))


def _plain(content: str) -> str:
    """A multiline text without its formats. A stacked fraction is kept apart from the whole number before it."""
    from ezdxf.tools.text import plain_mtext

    return re.sub(" +", " ", str(plain_mtext(re.sub(r"\\S(\d+)[/#](\d+);", r" \1/\2", content))))


def words_of(entity: Any) -> tuple[str, list[Any]]:
    """The plain words, and about where their left end, middle and right end are, and a letter's height above."""
    from ezdxf.math import Vec3

    if entity.dxftype() == "MTEXT":
        words = _plain(entity.text)
        height, anchor = entity.dxf.char_height, entity.dxf.insert
        along = entity.get_text_direction().normalize()
        row, column = divmod(entity.dxf.attachment_point - 1, 3)
        rise = (row - 1) * height * (1.6 * words.count("\n") + 1) / 2
    else:
        words, ocs, halign = entity.plain_text(), entity.ocs(), entity.dxf.halign
        _, point, other = entity.get_placement()
        height, anchor = entity.dxf.height, ocs.to_wcs(point if other is None else point.lerp(other))
        along = ocs.to_wcs(Vec3.from_deg_angle(entity.dxf.rotation))
        column = halign if halign <= 2 else 1
        rise = 0.0 if halign == 4 else height * {2: 0.0, 3: -0.5}.get(entity.dxf.valign, 0.5)
    up = Vec3(entity.dxf.extrusion).cross(along).normalize()
    half = along * (_LETTER_WIDTH * height * max(map(len, words.split("\n"))) / 2)
    middle = anchor + half * (1 - column) + up * rise
    if entity.dxftype() == "ATTRIB" and _THICKNESS_TAG.fullmatch(entity.dxf.tag) and words[:1].isdigit():
        words = f"t={words}"
    return words, [middle - half, middle, middle + half, middle + up * height]


def pointed_words(entity: Any) -> list[tuple[str, Any]]:
    """A multileader's words, at the tip of each of its arrows."""
    if entity.dxftype() not in ("MULTILEADER", "MLEADER") or entity.context.mtext is None:
        return []
    words = _plain(entity.context.mtext.default_content)
    return [(words, line.vertices[0]) for leader in entity.context.leaders for line in leader.lines if line.vertices]
