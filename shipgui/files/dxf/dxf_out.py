"""Writing the dimensioned section as DXF, in millimetres."""

import io
import json
import math
import textwrap
from typing import Any

import msgspec

from shipgui.display.members import steel_words
from shipgui.engine.joints.anatomy import anatomy_of
from shipgui.engine.section.elastic import Envelope
from shipgui.engine.section.layout import Layout, Member, steel_outlines
from shipgui.files.dxf.dxf_in import APPLICATION
from shipgui.model.project import Project
from shipgui.model.section.structure import Run

_COLOURS = {"PLATES": 7, "PLATES-MIRRORED": 8, "STIFFENERS": 4, "SCANTLINGS": 3, "DIMENSIONS": 1}


def dxf_bytes(project: Project) -> bytes:
    from ezdxf import filemanagement, zoom

    anatomy = anatomy_of(project)
    layout, outer = anatomy.layout, anatomy.checked_envelope()
    document = filemanagement.new("R2010", setup=["linetypes"], units=4)
    document.appids.add(APPLICATION)
    for name, colour in _COLOURS.items():
        document.layers.add(name, color=colour)
    space, height = document.modelspace(), round(max(outer.breadth, outer.deck_at_side, 1) * 5)
    for member in sorted((*layout.members, *layout.openings), key=lambda member: (member.panel, member.index)):
        if member.profile:
            _stiffener(space, member, height)
        else:
            _plate(space, member, project, height)
    _dimensions(space, layout, outer, project, height)
    zoom.extents(space, 1.1)
    out = io.StringIO()
    document.write(out)
    return out.getvalue().encode("utf-8", errors="replace")


def _text(space: Any, words: str, y: float, z: float, height: float, layer: str = "SCANTLINGS") -> None:
    plain = " ".join(words.split()).replace("%%", "%%%%%%")[:250]
    space.add_text(plain, height=height, dxfattribs={"layer": layer, "insert": (y, z)})


def _plate(space: Any, member: Member, project: Project, height: float) -> None:
    data = {
        "panel": project.section.panels[member.panel].name,
        "full": not project.section.mirrored,
        "strake": msgspec.to_builtins(member.strake.but(start_m=0.0)),
    }
    for piece in member.pieces:
        bulge = math.tan(piece.curvature * piece.length / 4)
        for side, layer in ((1, "PLATES"), (-1, "PLATES-MIRRORED"))[: member.copies]:
            points = [(1000 * side * y, 1000 * z, side * bulge) for y, z in (piece.start, piece.end)]
            attributes = {"layer": layer, "linetype": "DOT" if member.is_opening else "BYLAYER", "ltscale": 2 * height}
            line = space.add_lwpolyline(points, format="xyb", dxfattribs=attributes)
            if side == 1:
                # In hexadecimal, as a DXF string is short and trims and escapes what it holds.
                line.set_xdata(
                    APPLICATION, [(1000, part) for part in textwrap.wrap(json.dumps(data).encode().hex(), 250)]
                )
    if not member.is_opening:
        y, z = member.pieces[0].point_at(member.pieces[0].length / 2)
        _text(
            space,
            f"{member.thickness_mm:g} {steel_words(member.record)}",
            1000 * y + height / 2,
            1000 * z + height / 2,
            height,
        )


def _stiffener(space: Any, member: Member, height: float) -> None:
    (points,) = steel_outlines(member)
    for side in (1, -1)[: member.copies]:
        space.add_lwpolyline((points * (1000 * side, 1000)).tolist(), close=True, dxfattribs={"layer": "STIFFENERS"})
    run = member.record
    if member.profile and isinstance(run, Run) and member.name == run.name:
        y, z = (
            1000 * foot + (member.profile.height + 2 * height) * web
            for foot, web in zip(member.foot, member.web, strict=True)
        )
        _text(space, f"{run.count} x {run.profile}", y * (-1 if member.copies == 2 else 1), z, 0.6 * height)


def _dimensions(space: Any, layout: Layout, outer: Envelope, project: Project, height: float) -> None:
    ys = [1000 * y for member in layout.members for y, _ in member.line_points]
    left, right = -max(ys) if layout.mirrored else min(ys), max(ys)
    keel, deck, gap = 1000 * outer.keel, 1000 * outer.deck_at_side, 8 * height
    style = {
        "dimtxt": 1.5 * height,
        "dimasz": height,
        "dimexo": height,
        "dimexe": height,
        "dimgap": height / 2,
        "dimdec": 0,
        "dimtad": 1,
    }
    for base, start, end, angle in (
        ((0, keel - gap), (left, keel), (right, keel), 0),
        ((left - gap, 0), (left, keel), (left, deck), 90),
    ):
        space.add_linear_dim(
            base, start, end, angle=angle, dimstyle="Standard", override=style, dxfattribs={"layer": "DIMENSIONS"}
        ).render()
    centreline = {"layer": "DIMENSIONS", "linetype": "CENTER", "ltscale": 3 * height}
    space.add_line((0, keel - gap / 2), (0, deck + gap), dxfattribs=centreline)
    _text(space, f"{project.name}: midship section, mm", left, keel - 1.8 * gap, 2 * height, "DIMENSIONS")
