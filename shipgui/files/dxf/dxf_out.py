"""Writing the dimensioned section as DXF, in millimetres."""

import io
import math
from typing import Any

import msgspec

from shipgui.display.members import steel_words
from shipgui.engine.joints.anatomy import anatomy_of
from shipgui.engine.section.elastic import Envelope
from shipgui.engine.section.layout import Layout, Member, steel_outlines
from shipgui.files.dxf import own_data
from shipgui.files.dxf.geometry import ahead, middle
from shipgui.model.core.names import counted
from shipgui.model.project import Project
from shipgui.model.section.lines import Point
from shipgui.model.section.structure import Run, Section

_COLOURS = {
    "PLATES": 7,
    "PLATES-MIRRORED": 8,
    "STIFFENERS": 4,
    "STIFFENERS-MIRRORED": 8,
    "SCANTLINGS": 3,
    "DIMENSIONS": 1,
}


def dxf_bytes(project: Project) -> bytes:
    from ezdxf import filemanagement, zoom

    anatomy = anatomy_of(project)
    layout, outer = anatomy.layout, anatomy.checked_envelope()
    document = filemanagement.new("R2010", setup=["linetypes"], units=4)
    document.appids.add(own_data.APPLICATION)
    own_data.store(document, _beyond_members(project))
    for name, colour in _COLOURS.items():
        document.layers.add(name, color=colour)
    space, height = document.modelspace(), round(max(outer.breadth, outer.deck_at_side, 1) * 5)
    for member in sorted((*layout.members, *layout.openings), key=lambda member: (member.panel, member.index)):
        if member.profile:
            _stiffener(space, member, project, height)
        else:
            _plate(space, member, project, height)
    _dimensions(space, layout, outer, project, height)
    zoom.extents(space, 1.1)
    out = io.StringIO()
    document.write(out)
    return out.getvalue().encode("utf-8", errors="replace")


def _beyond_members(project: Project) -> own_data.Data:
    """A project without members, that holds what the lines cannot."""
    kept = Project(
        name=project.name,
        ship=project.ship,
        loads=project.loads,
        corrosion=project.corrosion,
        section=Section(spaces=project.section.spaces),
    )
    return dict(msgspec.to_builtins(kept))


def _text(space: Any, words: str, at_m: Point, heading: float, height: float, layer: str, key: str = "") -> None:
    """Centred on the point, and turned so that it reads from below or from the right."""
    from ezdxf.enums import TextEntityAlignment

    plain = " ".join(words.split())[:200]
    rotation = 90 - (90 - round(math.degrees(heading), 6)) % 180
    text = space.add_text(plain.replace("%%", "%%%%%%"), height=height, rotation=rotation, dxfattribs={"layer": layer})
    text.set_placement((1000 * at_m[0], 1000 * at_m[1]), align=TextEntityAlignment.MIDDLE_CENTER)
    own_data.attach(text, {"says": plain, "key": key})


def _key(member: Member) -> str:
    """It ties a label to the strake or the run that it is about."""
    return "/".join(map(str, member.path))


def _plate(space: Any, member: Member, project: Project, height: float) -> None:
    panel = project.section.panels[member.panel]
    data = {
        "panel": panel.name,
        "key": _key(member),
        "full": not project.section.mirrored,
        "strake": msgspec.to_builtins(member.strake.but(start_m=0.0)),
    }
    bare_side = -1 if panel.runs and panel.runs[0].side == "left" else 1
    for piece in member.pieces:
        bulge = math.tan(piece.curvature * piece.length / 4)
        for side, layer in ((1, "PLATES"), (-1, "PLATES-MIRRORED"))[: member.copies]:
            points = [(1000 * side * y, 1000 * z, side * bulge) for y, z in (piece.start, piece.end)]
            attributes = {"layer": layer, "linetype": "DOT" if member.is_opening else "BYLAYER", "ltscale": 2 * height}
            line = space.add_lwpolyline(points, format="xyb", dxfattribs=attributes)
            if side == 1:
                own_data.attach(line, data)
        if not member.is_opening:
            heading = piece.heading_at(piece.length / 2)
            beside = ahead(middle(piece), heading + bare_side * math.pi / 2, height / 1000)
            words = f"{member.thickness_mm:g} {steel_words(member.record)}"
            _text(space, words, beside, heading, height, "SCANTLINGS", _key(member))


def _stiffener(space: Any, member: Member, project: Project, height: float) -> None:
    run = member.record
    assert member.profile and isinstance(run, Run)
    step = round((member.station_m - run.start_m) / run.spacing_m)
    data = {
        "panel": project.section.panels[member.panel].name,
        "key": _key(member),
        "rise_m": math.dist(member.foot, member.root),
        "run": msgspec.to_builtins(run.but(name=counted(run.name, step), count=1, start_m=0.0)),
    }
    (points,) = steel_outlines(member)
    for side, layer in ((1, "STIFFENERS"), (-1, "STIFFENERS-MIRRORED"))[: member.copies]:
        outline = space.add_lwpolyline((points * (1000 * side, 1000)).tolist(), close=True, dxfattribs={"layer": layer})
        if side == 1:
            own_data.attach(outline, data)
    if step == run.count // 2:
        web = math.atan2(member.web[1], member.web[0])
        over = ahead(member.root, web, (member.profile.height + height) / 1000)
        words = f"{run.count} x {run.profile} {steel_words(run)}"
        _text(space, words, over, web + math.pi / 2, 0.7 * height, "SCANTLINGS", _key(member))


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
    line = space.add_line((0, keel - gap / 2), (0, deck + gap), dxfattribs=centreline)
    own_data.attach(line, {"starts_at_m": (keel - gap / 2) / 1000})
    under = (left + right) / 2000, (keel - 1.8 * gap) / 1000
    _text(space, f"{project.name}: midship section, mm", under, 0.0, 2 * height, "DIMENSIONS")
