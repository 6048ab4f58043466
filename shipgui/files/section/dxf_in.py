"""Reading the lines, arcs and polylines of a DXF drawing as panels."""

import contextlib
import json
import logging
import math
from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from itertools import islice, pairwise
from pathlib import Path
from typing import Annotated, Any, Literal

import msgspec

from shipgui.files import disk
from shipgui.files.section.assemble import LoosePlate, assemble, guessed_parts
from shipgui.files.section.section_table import with_section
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


@dataclass(frozen=True)
class _Stroke:
    layer: str
    source: int  # the entity that it is part of
    start: Point
    end: Point
    radius: float | None
    data: dict[str, Any]


@dataclass(frozen=True)
class Drawing:
    name: str
    unit: str | None
    strokes: tuple[_Stroke, ...]
    skipped: Counter[tuple[str, str]]  # by layer and kind

    @property
    def layers(self) -> Counter[str]:
        return Counter(stroke.layer for stroke in self.strokes)

    @property
    def likely_layers(self) -> list[str]:
        return sorted({stroke.layer for stroke in self.strokes if stroke.data} or self.layers)


def load(path: Path, options: DxfOptions = DxfOptions(), layers: Collection[str] | None = None) -> Project:  # noqa: B008
    drawing = read(path)
    with at(str(path)):
        return project_of(drawing, options, drawing.likely_layers if layers is None else layers)


def read(path: Path) -> Drawing:
    from ezdxf import disassemble, filemanagement, recover

    logging.getLogger("ezdxf").setLevel(logging.CRITICAL)
    strokes, skipped = list[_Stroke](), Counter[tuple[str, str]]()
    with at(str(path)):
        is_binary = disk.read_bytes(path).startswith(b"AutoCAD Binary DXF")
        try:
            document = filemanagement.readfile(path) if is_binary else recover.readfile(path)[0]
            entities = list(islice(disassemble.recursive_decompose(_undimensioned(document)), _MOST_ENTITIES + 1))
            for number, entity in enumerate(entities):
                layer, data = entity.dxf.get("layer", "0"), _own_data(entity)
                found = [_Stroke(layer, number, *stroke, data) for stroke in _strokes(entity)]
                strokes += found
                if not found and entity.dxftype() in ("SPLINE", "ELLIPSE", "POLYLINE"):
                    skipped[layer, entity.dxftype().lower()] += 1
            unit = (
                _HEADER_UNITS.get(document.header.get("$INSUNITS", 0))
                if document.loaded_dxfversion != "AC1009"
                else None
            )
        except Exception as error:  # ezdxf lets errors of every kind out of a damaged file
            raise InputError(f"is damaged, or is not a DXF drawing ({quoted(error)})") from None
        if len(entities) > _MOST_ENTITIES:
            raise InputError(f"has more than the limit of {_MOST_ENTITIES} entities")
        if not strokes:
            raise InputError("has no lines, arcs or polylines in its model space")
    return Drawing(path.stem.strip() or "Imported", unit, tuple(strokes), skipped)


def _undimensioned(document: Any) -> list[Any]:
    return [
        entity for entity in document.modelspace() if entity.dxftype() not in ("DIMENSION", "LEADER", "MULTILEADER")
    ]


def _own_data(entity: Any) -> dict[str, Any]:
    with contextlib.suppress(ValueError, TypeError):
        if entity.has_xdata(APPLICATION):
            return dict(json.loads(bytes.fromhex("".join(tag.value for tag in entity.get_xdata(APPLICATION)))))
    return {}


def _strokes(entity: Any) -> Iterator[tuple[Point, Point, float | None]]:
    kind, dxf = entity.dxftype(), entity.dxf
    if kind == "LINE":
        yield (dxf.start.x, dxf.start.y), (dxf.end.x, dxf.end.y), None
        return
    if kind in ("ARC", "CIRCLE"):
        first, sweep = (dxf.start_angle, (dxf.end_angle - dxf.start_angle) % 360 or 360) if kind == "ARC" else (0, 360)
        parts = math.ceil(sweep / 179)
        points = [(p.x, p.y) for p in entity.vertices([first + sweep * n / parts for n in range(parts + 1)])]
        yield from ((a, b, math.copysign(dxf.radius, dxf.extrusion.z)) for a, b in pairwise(points))
    elif kind == "LWPOLYLINE" or (kind == "POLYLINE" and (entity.is_2d_polyline or entity.is_3d_polyline)):
        corners = list(entity.vertices_in_wcs() if kind == "LWPOLYLINE" else entity.points_in_wcs())
        last = (corners[0].x, corners[0].y) if corners else None
        for part in entity.virtual_entities():
            strokes = list(_strokes(part))
            # A clockwise bulge comes as an arc from its far end.
            if last and strokes and math.dist(last, strokes[0][0]) > math.dist(last, strokes[-1][1]):
                strokes = [(b, a, radius and -radius) for a, b, radius in reversed(strokes)]
            last = strokes[-1][1] if strokes else last
            yield from strokes


def project_of(drawing: Drawing, options: DxfOptions, layers: Collection[str]) -> Project:
    known, wanted = {name.casefold() for name in drawing.layers}, {name.casefold() for name in layers}
    if not wanted or wanted - known:
        raise InputError(f"choose among the layers that hold lines: {', '.join(sorted(drawing.layers))}")
    unit = options.unit or drawing.unit
    if unit is None:
        raise InputError("the drawing does not say its unit. Choose it: in `shipgui convert`, with --unit")
    strokes = _in_metres([s for s in drawing.strokes if s.layer.casefold() in wanted], METRES[unit], options.origin)
    if not 1 <= len(strokes) <= MOST_MEMBERS:
        raise InputError(f"the layers hold {len(strokes)} lines of over a millimetre; 1 to {MOST_MEMBERS} can be read")
    reach = max(abs(value) for stroke in strokes for value in (*stroke.start, *stroke.end))
    if not 0.5 <= reach <= 200:
        raise InputError(f"read in {unit}, the lines reach {reach:g} m from the origin. Choose another unit or origin")
    plates = [_plate(stroke, options) for stroke in strokes]
    plates = [
        plate if stroke.data else replace(plate, strake=plate.strake.but(part=part))
        for plate, stroke, part in zip(plates, strokes, guessed_parts(plates), strict=True)
    ]
    notes = [f"The drawing was read in {unit}, from the layers {', '.join(sorted(layers))}. It gives no stiffeners."]
    if not all(stroke.data for stroke in strokes):
        notes.append(f"Its lines have no thickness or grade: {options.thickness_mm:g} mm and grade A are assumed.")
    notes += [
        f"Layer {quoted(layer)} has {count} of the kind {kind}, which cannot be read; redraw them as lines and arcs."
        for (layer, kind), count in drawing.skipped.items()
        if layer.casefold() in wanted
    ]
    mirrored = all(y > -TOLERANCE_M for s in strokes for y, _ in (s.start, s.end)) and not strokes[0].data.get("full")
    return with_section(Project(name=drawing.name), assemble(plates, [], mirrored), notes)


def _in_metres(strokes: list[_Stroke], scale: float, origin: str) -> list[_Stroke]:
    ys, zs = zip(*(point for stroke in strokes for point in (stroke.start, stroke.end)), strict=True)
    if not all(map(math.isfinite, (*ys, *zs))):
        raise InputError("a coordinate is not a finite number")
    y0, z0 = {"middle": ((min(ys) + max(ys)) / 2, min(zs)), "left": (min(ys), min(zs))}.get(origin, (0.0, 0.0))

    def moved(point: Point) -> Point:
        return round((point[0] - y0) * scale, 6) + 0.0, round((point[1] - z0) * scale, 6) + 0.0

    scaled = (
        replace(s, start=moved(s.start), end=moved(s.end), radius=s.radius and round(s.radius * scale, 6))
        for s in strokes
    )
    return [stroke for stroke in scaled if math.dist(stroke.start, stroke.end) >= TOLERANCE_M]


def _plate(stroke: _Stroke, options: DxfOptions) -> LoosePlate:
    strake = Strake(name=f"{stroke.layer} {stroke.source + 1}", thickness_mm=options.thickness_mm, zone="plating")
    with contextlib.suppress(msgspec.ValidationError):
        strake = msgspec.convert(stroke.data.get("strake"), Strake)
    return LoosePlate(stroke.start, stroke.end, stroke.radius, strake, str(stroke.data.get("panel", "")))
