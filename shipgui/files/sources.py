"""Anything that a project can be loaded from."""

from pathlib import Path

from shipgui.files import examples, project_file
from shipgui.files.account import Account, Imported
from shipgui.files.tables.choices import NO_CHOICES, Choices
from shipgui.model.core.errors import InputError
from shipgui.model.project import Project

TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")
# These name a format, which .txt does not. A project is known by its content under any other name.
_OTHER_FORMATS = {*TABLE_SUFFIXES, ".dxf"} - {".txt"}


def is_project_file(source: str) -> bool:
    """Whether the source is a file that Save may write back to."""
    suffix = Path(source).suffix.lower()
    if source.startswith(examples.PREFIX) or suffix in _OTHER_FORMATS:
        return False
    return suffix in (project_file.SUFFIX, ".toml") or project_file.starts_as_project(Path(source))


def check_project_name(name: str) -> None:
    """Refuse a name under which a project would be read back as something else."""
    suffix = Path(name).suffix.lower()
    if name.startswith(examples.PREFIX):
        raise InputError(f"{name}: was not saved, as a name that starts with {examples.PREFIX} is read as an example")
    if suffix in _OTHER_FORMATS:
        kind = "drawing" if suffix == ".dxf" else "section table"
        raise InputError(
            f"{name}: was not saved, as a {suffix} file is read as a {kind}; end the name in {project_file.SUFFIX}, "
            f"or write a {kind} with `shipgui convert`"
        )


def is_imported(source: str) -> bool:
    """Whether the source is a table or a drawing, which the window previews."""
    if source.startswith(examples.PREFIX) or is_project_file(source):
        return False
    return Path(source).suffix.lower() in (*TABLE_SUFFIXES, ".dxf")


def load(source: str) -> Project:
    """The project of an example, a project file, a section table or a drawing."""
    return read(source).project


def read(source: str, choices: Choices = NO_CHOICES) -> Imported:
    """The same with its account, which is empty unless the source is imported. `choices` are for a table."""
    path = Path(source)
    if source.startswith(examples.PREFIX):
        return Imported(examples.load(source.removeprefix(examples.PREFIX)), Account())
    if is_project_file(source):
        return Imported(project_file.load(path), Account())
    if path.suffix.lower() in TABLE_SUFFIXES:
        from shipgui.files.section import section_table

        return section_table.read(path, choices)
    if path.suffix.lower() == ".dxf":
        from shipgui.files.dxf import dxf_in

        return dxf_in.load(path)
    hint = f"; did you mean {examples.PREFIX}{source}?" if source in examples.names() else ""
    raise InputError(
        f"{source}: a source is a project (.ship), a section table (.csv, .xlsx), a .dxf or example:NAME{hint}"
    )
