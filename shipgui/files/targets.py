"""Anything that a project can be written as."""

from pathlib import Path

from shipgui.files import disk, project_file
from shipgui.files.dxf.dxf_out import dxf_bytes
from shipgui.files.section.section_export import table_rows, table_sheets
from shipgui.files.tables.csv_out import csv_bytes
from shipgui.files.tables.workbook import Rows, workbook_bytes
from shipgui.model.core.errors import InputError
from shipgui.model.project import Project

SECTION_KINDS = {".xlsx": "Section table, workbook", ".csv": "Section table, CSV", ".dxf": "Drawing"}


def write(project: Project, path: Path) -> None:
    suffix = path.suffix.lower()
    if suffix == project_file.SUFFIX:
        project_file.save(project, path)
    elif suffix not in SECTION_KINDS:
        raise InputError(f"{path}: the name must end in .ship, .csv, .xlsx or .dxf")
    elif not project.section.panels:
        raise InputError(f"{path}: the project has no drawn section to write")
    elif suffix == ".dxf":
        disk.write_bytes(path, dxf_bytes(project))
    elif suffix == ".xlsx":
        disk.write_bytes(path, workbook_bytes(table_sheets(project)))
    else:
        write_table(path, "Section", *table_rows(project))


def write_table(path: Path, title: str, rows: Rows, header: int = 0) -> None:
    disk.write_bytes(
        path, csv_bytes(rows) if path.suffix.lower() == ".csv" else workbook_bytes([(title, rows, header)])
    )
