"""Writing a section table, with enough in it to read the same section back."""

import math
from collections.abc import Iterator

from shipgui.engine.joints.anatomy import anatomy_of, with_zones_in_use
from shipgui.engine.section.layout import Member, lay_out
from shipgui.files.section import section_columns as col
from shipgui.files.section.particulars import particular_rows
from shipgui.files.section.spaces_and_wear import block_rows
from shipgui.files.tables.columns import HEADER_WITHIN_ROWS, Column
from shipgui.files.tables.csv_out import Value
from shipgui.model.project import Project
from shipgui.model.section.structure import PART_WORDS, Run

Rows = list[list[Value]]


def table_rows(project: Project) -> tuple[Rows, int]:
    """All on one sheet, and which row is the members' header. The blocks go above it, if a reader then finds it."""
    rows, header = _member_rows(project)
    blocks: Rows = [[]]
    for block in _blocks(project).values():
        blocks += [*block, []]
    if header + len(blocks) < HEADER_WITHIN_ROWS:
        return [*rows[:header], *blocks, *rows[header:]], header + len(blocks)
    return [*rows, *blocks], header


def table_sheets(project: Project) -> list[tuple[str, Rows, int]]:
    """For a workbook, where each block has a sheet: its name, its rows, and which of them is the header."""
    return [("Section", *_member_rows(project)), *((title, rows, 0) for title, rows in _blocks(project).items())]


def _blocks(project: Project) -> dict[str, Rows]:
    return block_rows(with_zones_in_use(project, anatomy_of(project)))


def _member_rows(project: Project) -> tuple[Rows, int]:
    """The particulars and the members, and which row is the header."""
    layout = lay_out(project.section)
    rows = particular_rows(project)
    header = len(rows)
    rows.append([column.header for column in col.COLUMNS])
    members = (*layout.members, *layout.openings)
    for member in sorted(members, key=lambda m: (m.panel, m.profile is not None, m.index)):
        common: dict[Column, Value] = {
            col.NAME: member.name,
            col.SPAN: member.record.span_m,
            col.GRADE: member.record.grade,
            col.ZONE: member.record.zone,
            col.PANEL: project.section.panels[member.panel].name,
            col.EFFECTIVENESS: _percent(member.record.effective_percent),
            col.ALLOWANCE: member.record.allowance_mm,
            col.ADDITION: member.record.addition_mm,
            col.YIELD: member.record.yield_mpa,
        }
        rows += [[(common | cells).get(column) for column in col.COLUMNS] for cells in _cells(member)]
    return rows, header


def _percent(percent: float) -> Value:
    return f"{percent:g} %" if 0 < percent <= 1 else percent  # so that it is not taken for a share


def _rounded(value: float) -> float:
    return round(value, 6) + 0.0


def _cells(member: Member) -> Iterator[dict[Column, Value]]:
    if isinstance(member.record, Run):
        (web_y, web_z), (flange_y, flange_z) = member.web, member.flange
        yield {
            col.KIND: "stiffener",
            col.Y1: _rounded(member.foot[0]),
            col.Z1: _rounded(member.foot[1]),
            col.PROFILE: member.record.profile,
            col.WEB_ANGLE: _rounded(math.degrees(math.atan2(web_z, web_y))),
            col.FLANGE_SIDE: "left" if web_y * flange_z - web_z * flange_y > 0 else "right",
        }
    for piece in member.pieces:
        yield {
            col.KIND: member.strake.role.replace("_", " "),
            **dict(zip((col.Y1, col.Z1, col.Y2, col.Z2), map(_rounded, (*piece.start, *piece.end)), strict=True)),
            col.RADIUS: piece.radius and _rounded(piece.radius),
            col.THICKNESS: member.thickness_mm,
            col.PART: member.strake.part and PART_WORDS[member.strake.part],
        }
