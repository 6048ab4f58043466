"""Reading the lines, arcs and polylines of a DXF drawing as panels."""

import contextlib
import json
import logging
import math
from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, replace
from itertools import islice, pairwise
from pathlib import Path
from typing import Annotated, Any, Literal, NamedTuple

import msgspec

from shipgui.files import disk
from shipgui.files.section.assemble import LoosePlate, assemble
from shipgui.files.section.imported import with_section
from shipgui.model.core.errors import InputError, at, quoted
from shipgui.model.core.record import About, Record
from shipgui.model.project import Project
from shipgui.model.section.lines import TOLERANCE_M, Point
from shipgui.model.section.structure import MOST_MEMBERS, Strake

APPLICATION = "SHIPGUI"  # marks the plates' own data in a drawing that we wrote
METRES = {"mm": 0.001, "cm": 0.01, "m": 1.0, "in": 0.0254, "ft": 0.3048}
_HEADER_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}
_MOST_ENTITIES = 500_000


class DxfOptions(Record, frozen=True, kw_only=True):
    """What a drawing may leave unsaid."""

    unit: Annotated[
        Literal["mm", "cm", "m", "in", "ft"] | None,
        About("Unit", help="Of the drawing's coordinates.", empty="As the file says"),
    ] = None
    origin: Annotated[
        Literal["drawing", "middle", "left"],
        About(
            "Origin",
            help="Where the centreline meets the baseline.",
            words={"drawing": "The drawing's own", "middle": "Bottom, middle", "left": "Bottom, left"},
        ),
    ] = "drawing"
    thickness_mm: Annotated[
        float, About("Thickness", "mm", "Given to every plate, as a drawing's lines have none.", low=0.1, high=500)
    ] = 15.0


class _Curve(NamedTuple):
    """A straight line, or an arc whose radius is negative if it turns clockwise."""

    start: Point
    end: Point
    radius: float | None = None

    def reversed(self) -> "_Curve":
        return _Curve(start=self.end, end=self.start, radius=None if self.radius is None else -self.radius)


class _Unread(NamedTuple):
    """A kind of curve that cannot be read, and where it is."""

    layer: str
    kind: str


@dataclass(frozen=True)
class _Stroke:
    """A line or an arc that may become a plate."""

    layer: str
    source: int  # the entity that it is part of
    start: Point
    end: Point
    radius: float | None
    data: dict[str, Any]  # empty unless we wrote the drawing


@dataclass(frozen=True)
class Drawing:
    """All that a file holds, in its own unit, before layers are chosen."""

    name: str
    unit: str | None
    strokes: tuple[_Stroke, ...]
    skipped: Counter[_Unread]

    @property
    def layers(self) -> Counter[str]:
        """How many strokes each layer has."""
        return Counter(stroke.layer for stroke in self.strokes)

    @property
    def likely_layers(self) -> list[str]:
        """The layers of plates in a drawing that we wrote; otherwise all."""
        return sorted({stroke.layer for stroke in self.strokes if stroke.data} or self.layers)


def load(path: Path, options: DxfOptions = DxfOptions(), layers: Collection[str] | None = None) -> Project:  # noqa: B008
    """The project of a DXF file, from the likely layers unless others are named."""
    drawing = read(path)
    with at(str(path)):
        return project_of(drawing, options, drawing.likely_layers if layers is None else layers)


def read(path: Path) -> Drawing:
    """The lines and arcs of the file's model space, with its blocks taken apart."""
    from ezdxf import disassemble, filemanagement, recover

    logging.getLogger("ezdxf").setLevel(logging.CRITICAL)
    strokes: list[_Stroke] = []
    skipped: Counter[_Unread] = Counter()
    with at(str(path)):
        is_binary = disk.read_bytes(path).startswith(b"AutoCAD Binary DXF")
        try:
            if is_binary:
                document = filemanagement.readfile(path)
            else:
                document, _ = recover.readfile(path)
            entities = list(islice(disassemble.recursive_decompose(_undimensioned(document)), _MOST_ENTITIES + 1))
            for number, entity in enumerate(entities):
                found = _strokes(entity, number)
                strokes += found
                if not found and entity.dxftype() in ("SPLINE", "ELLIPSE", "POLYLINE"):
                    skipped[_Unread(layer=entity.dxf.get("layer", "0"), kind=entity.dxftype().lower())] += 1
            unit = _stated_unit(document)
        except Exception as error:  # ezdxf lets errors of every kind out of a damaged file
            raise InputError(f"is damaged, or is not a DXF drawing ({quoted(error)})") from None
        if len(entities) > _MOST_ENTITIES:
            raise InputError(f"has more than the limit of {_MOST_ENTITIES} entities")
        if not strokes:
            raise InputError("has no lines, arcs or polylines in its model space")
    return Drawing(name=path.stem.strip() or "Imported", unit=unit, strokes=tuple(strokes), skipped=skipped)


def _stated_unit(document: Any) -> str | None:
    """The unit in the file's header, if it has one that we know."""
    if document.loaded_dxfversion == "AC1009":  # R12 has no such entry
        return None
    return _HEADER_UNITS.get(document.header.get("$INSUNITS", 0))


def _undimensioned(document: Any) -> list[Any]:
    """The model space without dimensions and leaders, whose lines are no plates."""
    return [
        entity for entity in document.modelspace() if entity.dxftype() not in ("DIMENSION", "LEADER", "MULTILEADER")
    ]


def _own_data(entity: Any) -> dict[str, Any]:
    """The strake and the panel that our export attached to the entity; empty if none can be read."""
    with contextlib.suppress(ValueError, TypeError):
        if entity.has_xdata(APPLICATION):
            hexadecimal = "".join(tag.value for tag in entity.get_xdata(APPLICATION))
            return dict(json.loads(bytes.fromhex(hexadecimal)))
    return {}


def _strokes(entity: Any, number: int) -> list[_Stroke]:
    """The entity's lines and arcs, each with its layer and our data."""
    layer = entity.dxf.get("layer", "0")
    data = _own_data(entity)
    return [
        _Stroke(layer=layer, source=number, start=curve.start, end=curve.end, radius=curve.radius, data=data)
        for curve in _curves(entity)
    ]


def _curves(entity: Any) -> list[_Curve]:
    """The entity as lines and arcs; none if it is of another kind."""
    kind = entity.dxftype()
    if kind == "LINE":
        return [_Curve(start=_point(entity.dxf.start), end=_point(entity.dxf.end))]
    if kind == "CIRCLE":
        return _arcs(entity, first_deg=0, sweep_deg=360)
    if kind == "ARC":
        sweep_deg = (entity.dxf.end_angle - entity.dxf.start_angle) % 360
        return _arcs(entity, first_deg=entity.dxf.start_angle, sweep_deg=sweep_deg or 360)
    if kind == "LWPOLYLINE":
        return _polyline(entity, corners=list(entity.vertices_in_wcs()))
    if kind == "POLYLINE" and (entity.is_2d_polyline or entity.is_3d_polyline):
        return _polyline(entity, corners=list(entity.points_in_wcs()))
    return []


def _point(vector: Any) -> Point:
    """The drawing's x and y are the section's y and z."""
    return vector.x, vector.y


def _arcs(entity: Any, first_deg: float, sweep_deg: float) -> list[_Curve]:
    """An arc in equal parts, each under a half circle, so that its ends and radius define it."""
    parts = math.ceil(sweep_deg / 179)
    angles = [first_deg + sweep_deg * part / parts for part in range(parts + 1)]
    points = [_point(vertex) for vertex in entity.vertices(angles)]
    radius = math.copysign(entity.dxf.radius, entity.dxf.extrusion.z)
    return [_Curve(start=start, end=end, radius=radius) for start, end in pairwise(points)]


def _polyline(entity: Any, corners: list[Any]) -> list[_Curve]:
    """A polyline's lines and arcs, each starting where the last ended."""
    found: list[_Curve] = []
    reached = _point(corners[0]) if corners else None
    for part in entity.virtual_entities():
        curves = _curves(part)
        if not curves:
            continue
        # A clockwise bulge comes as an arc from its far end.
        if reached and math.dist(reached, curves[0].start) > math.dist(reached, curves[-1].end):
            curves = [curve.reversed() for curve in reversed(curves)]
        reached = curves[-1].end
        found += curves
    return found


def project_of(drawing: Drawing, options: DxfOptions, layers: Collection[str]) -> Project:
    """The project whose plates are the strokes on these layers."""
    known = {name.casefold() for name in drawing.layers}
    wanted = {name.casefold() for name in layers}
    if not wanted or wanted - known:
        raise InputError(f"choose among the layers that hold lines: {', '.join(sorted(drawing.layers))}")
    unit = options.unit or drawing.unit
    if unit is None:
        raise InputError("the drawing does not say its unit. Choose it: in `shipgui convert`, with --unit")
    chosen = [stroke for stroke in drawing.strokes if stroke.layer.casefold() in wanted]
    strokes = _in_metres(chosen, METRES[unit], options.origin)
    if not 1 <= len(strokes) <= MOST_MEMBERS:
        raise InputError(f"the layers hold {len(strokes)} lines of over a millimetre; 1 to {MOST_MEMBERS} can be read")
    reach = max(abs(value) for stroke in strokes for value in (*stroke.start, *stroke.end))
    if not 0.5 <= reach <= 200:
        raise InputError(f"read in {unit}, the lines reach {reach:g} m from the origin. Choose another unit or origin")
    plates = [_plate(stroke, options) for stroke in strokes]
    notes = [f"The drawing was read in {unit}, from the layers {', '.join(sorted(layers))}. It gives no stiffeners."]
    if not all(stroke.data for stroke in strokes):
        notes.append(f"Its lines have no thickness or grade: {options.thickness_mm:g} mm and grade A are assumed.")
    notes += [
        f"Layer {quoted(layer)} has {count} of the kind {kind}, which cannot be read; redraw them as lines and arcs."
        for (layer, kind), count in drawing.skipped.items()
        if layer.casefold() in wanted
    ]
    is_one_sided = all(y > -TOLERANCE_M for stroke in strokes for y, _ in (stroke.start, stroke.end))
    mirrored = is_one_sided and not strokes[0].data.get("full")
    return with_section(Project(name=drawing.name), assemble(plates, stiffeners=[], mirrored=mirrored), notes)


def _in_metres(strokes: list[_Stroke], scale: float, origin: str) -> list[_Stroke]:
    """The strokes from the chosen origin, at `scale` metres a unit, without those under a millimetre."""
    ys, zs = zip(*(point for stroke in strokes for point in (stroke.start, stroke.end)), strict=True)
    if not all(map(math.isfinite, (*ys, *zs))):
        raise InputError("a coordinate is not a finite number")
    if origin == "middle":
        origin_y, origin_z = (min(ys) + max(ys)) / 2, min(zs)
    elif origin == "left":
        origin_y, origin_z = min(ys), min(zs)
    else:
        origin_y, origin_z = 0.0, 0.0

    def moved(point: Point) -> Point:
        y, z = point
        # Adding zero turns -0.0 into 0.0.
        return round((y - origin_y) * scale, 6) + 0.0, round((z - origin_z) * scale, 6) + 0.0

    scaled = []
    for stroke in strokes:
        radius = None if stroke.radius is None else round(stroke.radius * scale, 6)
        scaled.append(replace(stroke, start=moved(stroke.start), end=moved(stroke.end), radius=radius))
    return [stroke for stroke in scaled if math.dist(stroke.start, stroke.end) >= TOLERANCE_M]


def _plate(stroke: _Stroke, options: DxfOptions) -> LoosePlate:
    """The stroke with the strake that it carries, or else with an assumed one named for its layer."""
    strake = Strake(name=f"{stroke.layer} {stroke.source + 1}", thickness_mm=options.thickness_mm)
    with contextlib.suppress(msgspec.ValidationError):
        strake = msgspec.convert(stroke.data.get("strake"), Strake)
    return LoosePlate(
        start=stroke.start, end=stroke.end, radius=stroke.radius, strake=strake, panel=str(stroke.data.get("panel", ""))
    )
