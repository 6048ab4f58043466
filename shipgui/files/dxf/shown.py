"""What CAD shows of a file's model space: its lines and texts, with blocks taken apart, in the file's own axes."""

import itertools
import logging
import re
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from shipgui.engine.core.interrupt import Cancelled, checkpoint
from shipgui.files import disk
from shipgui.files.dxf import entities, own_data
from shipgui.files.dxf.entities import Trace
from shipgui.model.core.errors import InputError, at, quoted

MOST_ENTITIES = 500_000
_REFERENCE_COUNTS_AS = 20  # entities, as it takes about that much longer to follow
ANNOTATION = "annotation is no steel"
_HEADER_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}
_ANNOTATIONS = {"DIMENSION", "ARC_DIMENSION", "LARGE_RADIAL_DIMENSION", "LEADER", "MULTILEADER", "MLEADER", "HATCH"}
_ANNOTATIONS |= {"MPOLYGON", "POINT", "XLINE", "RAY", "WIPEOUT", "TOLERANCE", "ACAD_TABLE", "IMAGE"}
_OUR_LAYERS = {"plates", "plates-mirrored", "scantlings"}
_NOTE_LAYER = re.compile(
    r"(?<![a-z])(dims?|dimensions?|te?xts?|notes?|anno[a-z]*|labels?|leaders?|hatch[a-z]*|axis|"
    r"axes|grid|frame|border|title[a-z]*|defpoints|viewports?|construction|(water|base)[ _-]?lines?|[bw]l|dwl|"
    r"scantlings|mirrored)(?![a-z])"
)
# “Centre” also names tanks and girders, so it counts only with no other word but a prefix or a number.
_CENTRE_LAYER = re.compile(r"([a-z]{1,2}[\W_]|[\W\d_])*(cent(er|re)|cl)[\W_]*(lines?|marks?)?[\W\d_]*")
_STEEL_LAYER = re.compile(r"girder|bulkhead|bhd|keel|plat|shell|hull|deck|stiff|long|tank|bottom|hopper|stringer|coam")
_CHAIN_LINE = re.compile(r"CENT|DASHDOT|PHANTOM|DIVIDE|ISO(0[4-689]|1[0-5])")
_BROKEN_LINE = re.compile(r"HIDDEN|DASH|DOT|BORDER|ISO0[237]")


class Shape(NamedTuple):
    """One entity's lines."""

    traces: tuple[Trace, ...]
    layer: str
    number: int  # among the drawing's entities, from 1; a plate is named for it
    linetype: str  # in capitals
    has_layers_linetype: bool
    width: float  # of a wide polyline, else 0
    insert: int  # the number of the block reference that it is in, or 0
    data: own_data.Data
    is_mid_line: bool  # it is on a layer of plates in a drawing that we wrote

    @property
    def is_profile_like(self) -> bool:
        """Whether it is closed, with no more edges than the outline of one member has."""
        return len(self.traces) < 64 and bool(self.traces[0][0].isclose(self.traces[-1][-1]))

    @property
    def is_opening(self) -> bool:
        """Whether it is drawn as we draw an opening."""
        return self.is_mid_line and self.linetype == "DOT"

    @property
    def is_chain_line(self) -> bool:
        return bool(_CHAIN_LINE.search(self.linetype))

    @property
    def is_broken(self) -> bool:
        return self.is_chain_line or bool(_BROKEN_LINE.search(self.linetype))


class Text(NamedTuple):
    words: str
    points: tuple[Any, ...]  # its left end, middle and right end, and a point one letter's height above the middle
    insert: int
    data: own_data.Data


class Omission(NamedTuple):
    kind: str
    layer: str
    why: str


@dataclass
class Drawing:
    """All that a file shows, in its own unit, before layers are chosen."""

    name: str
    unit: str | None
    data: own_data.Data
    shapes: list[Shape] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)
    leaders: list[tuple[Any, Any]] = field(default_factory=list)  # the arrow's tip, and the tail
    omitted: Counter[Omission] = field(default_factory=Counter)
    clipped: set[str] = field(default_factory=set)  # blocks of which CAD shows only a part
    unplotted: set[str] = field(default_factory=set)  # layers, in small letters

    @property
    def layers(self) -> Counter[str]:
        """How many entities with lines each layer shows."""
        return Counter(shape.layer for shape in self.shapes)

    @property
    def unlikely_layers(self) -> dict[str, str]:
        """Those that seem to hold no steel, each with the reason."""
        solid = {shape.layer for shape in self.shapes if not (shape.is_broken and shape.has_layers_linetype)}
        reasons = {}
        for name in self.layers:
            if name.casefold() in self.unplotted:
                reasons[name] = "set not to be plotted"
            elif name not in solid:
                reasons[name] = "drawn all in broken lines"
            elif _is_for_notes(name):
                reasons[name] = "the name suggests annotation"
        return reasons

    @property
    def likely_layers(self) -> list[str]:
        return sorted(self.layers.keys() - self.unlikely_layers.keys() or self.layers)


def _is_for_notes(layer: str) -> bool:
    name = layer.casefold()
    if layer.endswith(own_data.MIRRORED) or _CENTRE_LAYER.fullmatch(name):
        return True
    return bool(_NOTE_LAYER.search(name) and not _STEEL_LAYER.search(name))


def read(path: Path) -> Drawing:
    from ezdxf import filemanagement, recover
    from ezdxf.math import Matrix44

    logging.getLogger("ezdxf").setLevel(logging.CRITICAL)
    with at(str(path)):
        is_binary = disk.read_bytes(path).startswith(b"AutoCAD Binary DXF")
        try:
            document = filemanagement.readfile(path) if is_binary else recover.readfile(path)[0]
            drawing = Drawing(path.stem.strip() or "Imported", _stated_unit(document), own_data.stored(document))
            drawing.unplotted = {layer.dxf.name.casefold() for layer in document.layers if not layer.dxf.plot}
            if _size(document.modelspace(), {}) > MOST_ENTITIES:
                raise InputError(f"has more than the limit of {MOST_ENTITIES} entities, with its blocks taken apart")
            _Walk(document, drawing).visit(document.modelspace(), _Within(Matrix44()))
        except (InputError, Cancelled):
            raise
        except Exception as error:  # ezdxf lets errors of every kind out of a damaged file
            raise InputError(f"is damaged, or is not a DXF drawing ({quoted(error)})") from None
        if not drawing.shapes:
            raise InputError("shows no lines, arcs or polylines in its model space")
    return drawing


def _stated_unit(document: Any) -> str | None:
    """The unit in the file's header, if it has one that we know."""
    if document.loaded_dxfversion == "AC1009":  # R12 has no such entry
        return None
    return _HEADER_UNITS.get(document.header.get("$INSUNITS", 0))


def _size(layout: Any, sizes: dict[str, int | None]) -> int:
    """The entities and corners that taking its blocks apart would give. A block being counted has None in `sizes`."""
    total = 0
    for entity in layout:
        total += len(entity) if entity.dxftype() in ("LWPOLYLINE", "POLYLINE") else 1
        if entity.dxftype() == "INSERT" and (block := entity.block()) is not None:
            if block.name not in sizes:
                sizes[block.name] = None
                sizes[block.name] = _size(block, sizes)
            if (size := sizes[block.name]) is None:
                raise InputError(f"block {quoted(block.name)} is nested in itself")
            cells = max(entity.dxf.row_count, 1) * max(entity.dxf.column_count, 1)
            total += cells * (_REFERENCE_COUNTS_AS + size + len(entity.attribs))
    return total


class _Within(NamedTuple):
    """What an entity takes from the block reference that it is in."""

    matrix: Any
    layer: str = "0"
    linetype: str = "CONTINUOUS"
    insert: int = 0


class _Walk:
    """ezdxf's own decomposition forgets a reference's layer and visibility, so references are followed here."""

    def __init__(self, document: Any, drawing: Drawing) -> None:
        self._layers = {layer.dxf.name.casefold(): layer for layer in document.layers}
        self._drawing = drawing
        self._inserts = itertools.count(1)
        self._entities_met = 0
        self._traces: dict[Any, tuple[Trace, ...]] = {}  # a block's entities are met once for each reference

    def visit(self, layout: Any, within: _Within) -> None:
        from ezdxf import disassemble

        for entity in layout:
            checkpoint()
            kind = entity.dxftype()
            if kind not in ("INSERT", "DIMENSION", "LEADER", "MULTILEADER"):
                self._entities_met += 1
            if not entity.dxf.is_supported("layer"):
                self._omit(kind, within.layer, "this kind of entity cannot be read")
                continue
            layer = within.layer if entity.dxf.layer == "0" else entity.dxf.layer
            if why := self._hidden(entity, layer):
                self._omit(kind, layer, why)
            elif kind == "INSERT":
                self._insert(entity, layer, within)
            elif kind == "MLINE":
                self.visit(disassemble.recursive_decompose([entity]), within._replace(layer=layer))
            elif kind in ("TEXT", "MTEXT", "ATTRIB") or (kind == "ATTDEF" and entity.is_const):
                self._text(*entities.words_of(entity), within, own_data.attached(entity))
            elif kind in _ANNOTATIONS:
                self._annotation(entity, within)
                self._omit(kind, layer, ANNOTATION)
            elif kind == "SOLID":  # an arrowhead or steel, so the user must be warned
                self._omit(kind, layer, "a filled shape is not read; if it is steel, draw its outline")
            elif kind != "ATTDEF":
                self._shape(entity, layer, within)

    def _omit(self, kind: str, layer: str, why: str) -> None:
        self._drawing.omitted[Omission(kind=kind, layer=layer, why=why)] += 1

    def _hidden(self, entity: Any, layer: str) -> str:
        """Why CAD does not show it, if so. A reference on a layer that is off still shows its other layers."""
        entry = self._layers.get(layer.casefold())
        if entity.dxf.invisible or (entity.dxftype() in ("ATTRIB", "ATTDEF") and entity.is_invisible):
            return "marked invisible"
        if entry is not None and entry.is_frozen():
            return "the layer is frozen"
        if entry is not None and entry.is_off() and entity.dxftype() != "INSERT":
            return "the layer is switched off"
        return ""

    def _layers_linetype(self, layer: str) -> str:
        entry = self._layers.get(layer.casefold())
        return "CONTINUOUS" if entry is None else str(entry.dxf.linetype).upper()

    def _linetype(self, entity: Any, layer: str, within: _Within) -> str:
        name = str(entity.dxf.linetype).upper()
        return {"BYLAYER": self._layers_linetype(layer), "BYBLOCK": within.linetype}.get(name, name)

    def _insert(self, entity: Any, layer: str, within: _Within) -> None:
        from ezdxf.xclip import XClip

        block = entity.block()
        if block is None or block.block_record.is_xref:
            self._omit("INSERT", layer, f"block {quoted(entity.dxf.name)} is not in this file; bind it in CAD")
            return
        if XClip(entity).has_clipping_path and XClip(entity).is_clipping_enabled:
            self._drawing.clipped.add(block.name)
        linetype = self._linetype(entity, layer, within)
        for each in entity.multi_insert() if entity.mcount > 1 else [entity]:
            inner = _Within(each.matrix44() * within.matrix, layer, linetype, next(self._inserts))
            self.visit(block, inner)
            self.visit(each.attribs, inner._replace(matrix=within.matrix))
            if re.search(r"\d[xX]\d", block.name):  # it may be named for its profile
                self._text(block.name.replace("_", " "), [block.block.dxf.base_point] * 4, inner, {})

    def _text(self, words: str, points: list[Any], within: _Within, data: own_data.Data) -> None:
        if words.strip():
            placed = tuple(within.matrix.transform_vertices(points))
            self._drawing.texts.append(Text(" ".join(words.split()), placed, within.insert, data))

    def _annotation(self, entity: Any, within: _Within) -> None:
        """A leader's line is no steel, but it tells what its text is about."""
        if entity.dxftype() == "LEADER" and len(entity.vertices) > 1:
            tip, *_, tail = within.matrix.transform_vertices(entity.vertices)
            self._drawing.leaders.append((tip, tail))
        for words, tip in entities.pointed_words(entity):
            self._text(words, [tip] * 4, within, {})

    def _shape(self, entity: Any, layer: str, within: _Within) -> None:
        if entity not in self._traces:
            self._traces[entity] = entities.traces_of(entity)
        if not self._traces[entity]:
            self._omit(entity.dxftype(), layer, "this kind of entity cannot be read")
            return
        linetype = self._linetype(entity, layer, within)
        shape = Shape(
            traces=tuple(tuple(within.matrix.transform_vertices(trace)) for trace in self._traces[entity]),
            layer=layer,
            number=self._entities_met,
            linetype=linetype,
            has_layers_linetype=linetype == self._layers_linetype(layer),
            width=entities.width_of(entity) * within.matrix.ux.magnitude,
            insert=within.insert,
            data=own_data.attached(entity),
            is_mid_line=layer.startswith("PLATES") and self._layers.keys() >= _OUR_LAYERS,
        )
        self._drawing.shapes.append(shape)
