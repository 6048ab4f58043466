"""Reading a DXF drawing as a project, with an account of how it was read."""

import contextlib
import math
from collections.abc import Collection, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Literal

import msgspec

from shipgui.files.account import Account, Imported
from shipgui.files.dxf import drafting, sheet
from shipgui.files.dxf.geometry import THICKEST_M, Figure
from shipgui.files.dxf.labels import Label, Leader, labels_of, texts_of
from shipgui.files.dxf.members import Members, members_of
from shipgui.files.dxf.own_data import MIRRORED
from shipgui.files.dxf.shown import ANNOTATION, Drawing, Shape, read
from shipgui.files.section.assemble import assemble
from shipgui.files.section.imported import with_section
from shipgui.files.section.part_drawn import PartDrawn, part_drawn
from shipgui.model.core.errors import AmbiguityError, InputError, at, quoted, some_of
from shipgui.model.core.record import About, Record
from shipgui.model.project import Project
from shipgui.model.section.lines import TOLERANCE_M
from shipgui.model.section.structure import MOST_MEMBERS

METRES = {"mm": 0.001, "cm": 0.01, "m": 1.0, "in": 0.0254, "ft": 0.3048}
_LARGEST_SHEET_M = 2000.0
_MIRROR_IMAGE = "the mirror image of the half that is read"
_OUR_NOTES = "our export's own annotation"
_NO_WARNING = (ANNOTATION, _MIRROR_IMAGE, _OUR_NOTES)


class DxfOptions(Record, frozen=True, kw_only=True):
    """What a drawing may leave unsaid."""

    unit: Annotated[
        Literal["mm", "cm", "m", "in", "ft"] | None,
        About("Unit", help="Of the drawing's coordinates.", empty="As the file says"),
    ] = None
    origin: Annotated[
        Literal["drawing", "middle", "left", "right"] | None,
        About(
            "Origin",
            help="Where the centreline meets the baseline: in the middle of a whole section, or at one end of a half.",
            words={
                "drawing": "The drawing's own",
                "middle": "Bottom, middle",
                "left": "Bottom, left",
                "right": "Bottom, right",
            },
            empty="As found",
        ),
    ] = None
    thickness_mm: Annotated[
        float, About("Thickness", "mm", "Of plates and sticks for which the drawing gives none.", low=0.1, high=500)
    ] = 15.0


def load(path: Path, options: DxfOptions = DxfOptions(), layers: Collection[str] | None = None) -> Imported:  # noqa: B008
    """The project of a DXF file, from the likely layers unless others are named."""
    drawing = read(path)
    with at(str(path)):
        return project_of(drawing, options, drawing.likely_layers if layers is None else layers)


def project_of(drawing: Drawing, options: DxfOptions, layers: Collection[str]) -> Imported:
    """The project whose members are drawn on these layers. Labels are read from every layer that is shown."""
    account = Account()
    shapes = _chosen(drawing, layers, account)
    unit = options.unit or drawing.unit
    if unit is None:
        raise AmbiguityError(
            "the drawing does not say its unit.",
            subject="unit",
            choices={name: name for name in METRES},
            remedy="Choose it: in `shipgui convert`, with --unit",
        )
    view = sheet.View(plane=sheet.plane_of(shapes, account), scale=METRES[unit])
    account.read("coordinates", f"{unit}, in the {view.plane} plane")
    _check_size(sheet.size_of(shapes, view), unit, largest_m=_LARGEST_SHEET_M)
    figures = sheet.figures_of(shapes, view, account)
    is_first_export = not drawing.data and _is_our_half(figures)  # it has both sides' stiffeners on one layer
    if is_first_export:
        figures = _without_port_side(figures, account)
    figures = sheet.the_section(figures, account)
    figures = drafting.without_clouds(figures, account)
    if not figures:
        raise InputError("the layers hold no plates")
    datums = drafting.datum_lines(figures, texts_of(drawing, view))
    drafted = drafting.past_the_hull(datums, figures)
    figures = [figure for figure in figures if figure not in drafted]
    box = sheet.box_of(figures)
    _check_size(box.size, unit, largest_m=400)

    origin = sheet.origin_of(box, options.origin, drawing.shapes, drafting.centrelines(drafted), view, account)
    is_ours = any("full" in figure.data for figure in figures)
    has_centreline = origin is not None or is_ours
    if origin is None and not is_ours:
        sheet.check_is_at_origin(box)
        origin = 0.0, sheet.baseline_of(box, account)
    view = replace(view, origin=origin or (0.0, 0.0))
    figures = [sheet.moved(figure, view.origin) for figure in figures]
    _check_size(max(map(abs, sheet.box_of(figures))), unit, largest_m=200)

    _tell_datums(datums, drafted, view, account)
    texts = texts_of(drawing, view)
    figures, leaders = drafting.without_leaders(figures, texts, account)
    leaders += [Leader(tip=view.point(tip), tail=view.point(tail)) for tip, tail in drawing.leaders]
    labels = labels_of(texts, leaders, account)
    if is_first_export:
        labels = list(map(_to_starboard, labels))
    members = members_of(figures, labels, options.thickness_mm, account)
    if not members.plates:
        raise InputError("the layers hold no plates")
    members = _from_end(members, options.origin)
    part = _part(members, figures, has_centreline)
    account.read("the part drawn", part.words)
    if part.doubt:
        account.assume(part.doubt)
    members = _brought(members, part)
    if part.is_half:
        members = _trimmed(members, account)
    return Imported(_project(drawing, members, part, account), account)


def _chosen(drawing: Drawing, layers: Collection[str], account: Account) -> list[Shape]:
    """The shapes on these layers that could be steel. All else that the file holds goes into the account."""
    wanted = {name.casefold() for name in layers}
    if not wanted or wanted - {name.casefold() for name in drawing.layers}:
        raise InputError(f"choose among the layers that show lines: {', '.join(sorted(drawing.layers))}")
    account.read("layers", ", ".join(map(quoted, sorted(layers))))
    for omission, count in drawing.omitted.items():
        account.leave_out(f"{count} {omission.kind} on layer {quoted(omission.layer)}", omission.why)
    if drawing.clipped:
        account.assume(f"Blocks that CAD clips are read whole: {some_of(sorted(drawing.clipped))}.")
    unlikely = drawing.unlikely_layers
    for name in drawing.layers:
        if name.casefold() not in wanted:
            why = f"{unlikely[name]}; read only if chosen" if name in unlikely else "not among the layers chosen"
            if name.endswith(MIRRORED):
                why = _MIRROR_IMAGE
            elif name == "DIMENSIONS" and "PLATES" in drawing.layers:
                why = _OUR_NOTES
            account.leave_out(f"layer {quoted(name)}", why)
    on_layers = [shape for shape in drawing.shapes if shape.layer.casefold() in wanted]
    sheet.leave_out(
        account, [shape.layer for shape in on_layers if not _may_be_steel(shape)], "a centre line or a broken line"
    )
    shapes = [shape for shape in on_layers if _may_be_steel(shape)]
    lines = sum(1 if shape.is_profile_like else len(shape.traces) for shape in shapes)
    if not 1 <= lines <= MOST_MEMBERS:
        raise InputError(f"the layers hold {lines} lines; 1 to {MOST_MEMBERS} can be read")
    return shapes


def _tell_datums(datums: dict[Figure, Label], drafted: Collection[Figure], view: sheet.View, account: Account) -> None:
    """A text is accounted for by a line that runs past the hull. If it has none, its line is in doubt."""
    explained = {datums[figure] for figure in drafted}
    for figure, text in datums.items():
        named = drafting.line_named(sheet.moved(figure, view.origin).segments[0], figure.layer)
        if figure in drafted:
            account.leave_out(named, f"marked {quoted(text.words)}, and running past the hull")
        elif text not in explained:
            account.assume(f"Though {quoted(text.words)} stands beside it, {named} is taken as a plate.")


def _may_be_steel(shape: Shape) -> bool:
    """A layer that is all broken lines is read if it is chosen."""
    return not shape.is_broken or shape.has_layers_linetype or shape.is_opening


def _check_size(size_m: float, unit: str, largest_m: float) -> None:
    if not 0.5 <= size_m <= largest_m:
        raise InputError(f"read in {unit}, the lines reach {size_m:g} m. Choose another unit or origin")


def _is_our_half(figures: Sequence[Figure]) -> bool:
    """Whether we wrote it as a half, and it has not been made whole since."""
    ours = [figure for figure in figures if "full" in figure.data]
    if not ours or any(figure.data["full"] for figure in ours) or any(f.layer.endswith(MIRRORED) for f in figures):
        return False
    return sheet.box_of(ours).left > -sheet.box_of(ours).right / 2


def _without_port_side(figures: Sequence[Figure], account: Account) -> list[Figure]:
    """A figure goes by where it starts, as a stiffener's outline starts at its foot."""
    port = {
        figure
        for figure in figures
        if not figure.data and figure.segments[0].y < -THICKEST_M / 2 and figure.segments[-1].end[0] < TOLERANCE_M
    }
    sheet.leave_out(account, [figure.layer for figure in port], _MIRROR_IMAGE)
    return [figure for figure in figures if figure not in port]


def _to_starboard(label: Label) -> Label:
    """Our first exports start a run's label over its first stiffener, on the port side."""
    y, z = label.points[0]
    return replace(label, points=((abs(y), z),) * 3, height_m=0.0) if label.says.profile else label


def _from_end(members: Members, origin: str | None) -> Members:
    """A half's end is that of its plates' middles, not of a centre girder's face or stiffeners."""
    if origin not in ("left", "right"):
        return members
    ys = _ys(members)
    return _brought(members, PartDrawn(is_half=False, centreline_m=min(ys) if origin == "left" else max(ys)))


def _ys(members: Members) -> list[float]:
    return [y for plate in members.plates for y, _ in (plate.start, plate.end)]


def _brought(members: Members, part: PartDrawn) -> Members:
    return Members(list(map(part.plate, members.plates)), list(map(part.stiffener, members.stiffeners)))


def _part(members: Members, figures: Sequence[Figure], has_centreline: bool) -> PartDrawn:
    ys = _ys(members)
    if any(figure.data.get("full") for figure in figures):
        return PartDrawn(is_half=False)
    overhang = min(-min(ys), max(ys))
    is_port = -min(ys) > max(ys)
    if overhang > TOLERANCE_M and (_is_our_half(figures) or overhang < 0.1 * (max(ys) - min(ys))):
        return PartDrawn(is_half=True, is_port=is_port)
    if has_centreline and overhang <= TOLERANCE_M:
        return PartDrawn(is_half=True, is_port=is_port)
    return part_drawn(members.plates, sheet.ORIGIN_REMEDY, is_half=False if has_centreline else None)


def _trimmed(members: Members, account: Account) -> Members:
    """A half's plates are often drawn a little past the centreline, where its mirror image lies."""
    plates = []
    for plate in members.plates:
        segment = plate.segment
        if min(plate.start[0], plate.end[0]) < -TOLERANCE_M:
            heights = segment.crossings((0.0, 0.0), math.pi / 2)
            if len(heights) != 1 or max(plate.start[0], plate.end[0]) < TOLERANCE_M:
                raise InputError(f"{quoted(plate.strake.name)} lies past the centreline of a half. Move it in CAD")
            cut = 0.0, round(heights[0], 6)
            plate = replace(plate, start=cut) if plate.start[0] < 0 else replace(plate, end=cut)
            account.assume("Plates that run past the centreline of the half are cut off there.")
        plates.append(plate)
    past = [each for each in members.stiffeners if each.foot[0] < -TOLERANCE_M]
    for each in past:
        account.leave_out(f"stiffener {quoted(each.run.name)}", "past the centreline of the half")
    return Members(plates, [each for each in members.stiffeners if each not in past])


def _project(drawing: Drawing, members: Members, part: PartDrawn, account: Account) -> Project:
    """With the particulars, loads, zones and spaces that our own export keeps."""
    project = Project(name=drawing.name)
    kept = None
    with contextlib.suppress(msgspec.ValidationError):
        kept = msgspec.convert(drawing.data, Project) if drawing.data else None
    if kept:
        project = kept
        account.read("the data of our own export", "the ship's name, particulars, loads, zones and spaces")
    section = assemble(members.plates, members.stiffeners, mirrored=part.is_half).but(spaces=project.section.spaces)
    zones = kept.corrosion.zones if kept else ()
    notable = {why: parts for why, parts in account.left_out.items() if why not in _NO_WARNING}
    notes = replace(account, left_out=notable).warnings()
    return with_section(project, section, notes, zones, [zone.name for zone in zones])
