"""Anything that a project can be loaded from."""

from pathlib import Path

from shipgui.files import examples, project_file
from shipgui.model.core.errors import InputError
from shipgui.model.project import Project

TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")


def is_project_file(source: str) -> bool:
    """Whether the source is a file that Save may write back to."""
    return not source.startswith(examples.PREFIX) and Path(source).suffix.lower() in (project_file.SUFFIX, ".toml")


def load(source: str) -> Project:
    """The project of an example, a project file, a section table or a drawing, told apart by name."""
    path = Path(source)
    if source.startswith(examples.PREFIX):
        return examples.load(source.removeprefix(examples.PREFIX))
    if is_project_file(source):
        return project_file.load(path)
    if path.suffix.lower() in TABLE_SUFFIXES:
        from shipgui.files.section import section_table

        return section_table.load(path)
    if path.suffix.lower() == ".dxf":
        from shipgui.files.dxf import dxf_in

        return dxf_in.load(path).project
    hint = f"; did you mean {examples.PREFIX}{source}?" if source in examples.names() else ""
    raise InputError(
        f"{source}: a source is a project (.ship), a section table (.csv, .xlsx), a .dxf or example:NAME{hint}"
    )
