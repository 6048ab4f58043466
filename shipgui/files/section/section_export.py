"""Writing a section table, with enough in it to read the same section back."""

import math
from collections.abc import Iterator

from shipgui.engine.section.layout import Member, lay_out
from shipgui.files.section import section_columns as col
from shipgui.files.tables.columns import Column
from shipgui.files.tables.csv_out import Value
from shipgui.model.core.edit import value_at
from shipgui.model.project import Project
from shipgui.model.section.structure import PART_WORDS, Run


def table_rows(project: Project) -> tuple[list[list[Value]], int]:
    """The rows, and which of them is the header."""
    layout = lay_out(project.section)
    rows: list[list[Value]] = [
        [col.SHIP_NAME.header, project.name],
        [col.HALF.header, "yes" if layout.mirrored else "no"],
    ]
    rows += [[c.header, value] for c, path in col.PARTICULARS.items() if (value := value_at(project, path)) is not None]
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
            col.KIND: member.strake.role,
            **dict(zip((col.Y1, col.Z1, col.Y2, col.Z2), map(_rounded, (*piece.start, *piece.end)), strict=True)),
            col.RADIUS: piece.radius and _rounded(piece.radius),
            col.THICKNESS: member.thickness_mm,
            col.PART: member.strake.part and PART_WORDS[member.strake.part],
        }
