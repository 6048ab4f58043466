"""The project file: TOML with a format version."""

import operator
import re
import tomllib
from collections.abc import Sequence
from functools import reduce
from pathlib import Path
from typing import Any

import msgspec
import tomli_w

from shipgui.files import disk, migrations
from shipgui.model.core.errors import InputError, at, quoted
from shipgui.model.core.record import Record, fields_of
from shipgui.model.project import Project

FORMAT_VERSION = 2
SUFFIX = ".ship"
_WOULD_NOT_OPEN = "The project was not saved, as the file would not open again"
# The parser's time grows with the square of a dotted key's length.
_DEEP_KEY = re.compile(r"""^[ \t\[]*+(?:(?:[\w-]++|"[^"\n]*+"|'[^'\n]*+')[ \t]*+\.[ \t]*+){50}""", re.MULTILINE)
_FIRST_LINE = re.compile(rb"(?:\xef\xbb\xbf)?(?:\s|#[^\n]*+)*+format *= *\d+\s")


def dumps(project: Project) -> str:
    """The text of the project's file."""
    return _text(_tables(project))


def _text(tables: dict[str, Any]) -> str:
    return tomli_w.dumps({"format": FORMAT_VERSION, **tables}, multiline_strings=False)


def project_bytes(project: Project) -> bytes:
    """The file's content, refused if it is too large or holds an input that opening would refuse."""
    tables = _tables(project)
    with at(_WOULD_NOT_OPEN):
        _project(tables)
    data = _text(tables).encode("utf-8", errors="replace")
    if len(data) > disk.MOST_BYTES - 2**16:
        raise InputError(f"The project would pass the limit of {disk.MOST_BYTES // 2**20} MB a file; take out a survey")
    return data


def save(project: Project, path: Path) -> None:
    """Write the project, once its text has been read back. A failure leaves the old file as it was."""
    data = project_bytes(project)
    with at(_WOULD_NOT_OPEN):
        loads(data.decode("utf-8"))
    disk.write_bytes(path, data)


def starts_as_project(path: Path) -> bool:
    """Whether there is a file that starts with the line of a project's format, whatever its name."""
    try:
        if not path.is_file():  # a look into a pipe would use up its start
            return False
        with path.open("rb") as file:
            return bool(_FIRST_LINE.match(file.read(4096)))
    except OSError:
        return False


def load(path: Path) -> Project:
    """The project in this file. Errors name the file."""
    with at(str(path)):
        text, assumed = disk.decode(disk.read_bytes(path))
        if assumed:
            raise InputError("is not a project file in UTF-8; if you edited it, save it again as UTF-8")
        return loads(text)


def loads(text: str) -> Project:
    """The project in this text, if it is of a format version that we read."""
    if _DEEP_KEY.search(text):
        raise InputError("is not a project file: it is nested too deeply")
    try:
        tables = tomllib.loads(text if "\n" in text else text.replace("\r", "\n"))
    except ValueError as error:
        raise InputError(f"is damaged, or is not a project file: {error}") from None
    except RecursionError:
        raise InputError("is not a project file: it is nested too deeply") from None
    version = tables.pop("format", None)
    if type(version) is not int or version < 1:
        raise InputError("is not a project file: it has no line such as “format = 1” at its top")
    if version > FORMAT_VERSION:
        raise InputError(
            f"was saved by a newer shipgui, in format {version}; this one reads up to {FORMAT_VERSION}. "
            "Update shipgui to open it"
        )
    if version == 1:
        migrations.from_format_1(tables)
    return _project(tables)


def with_value(project: Project, where: Sequence[str | int], value: Any) -> Project:
    """A copy with the value under these keys replaced, and checked as a file would be."""
    if not where:
        raise InputError("name the input to change, as in change(project, 'ship', 'length_m', to=240)")
    tables = _tables(project)
    node: Any = tables
    for step in where[:-1]:
        node = node[_key(node, step)]
    value = msgspec.to_builtins(value, enc_hook=lambda number: number.tolist())
    # A table may lack the key, since an empty input is not written.
    last = where[-1] if isinstance(node, dict) else _key(node, where[-1])
    node[last] = value
    changed = _project(tables)
    if tuple(where[:2]) == ("corrosion", "zones") and tuple(where[3:]) == ("name",):
        project.check_not_proposed(
            {z.name for z in project.corrosion.zones} - {z.name for z in changed.corrosion.zones}
        )
    return changed.with_record_following(project)


def _key(node: Any, step: str | int) -> Any:
    """The key or the index under which a table or a list holds `step`. An entry may be given by its name."""
    known: list[Any] = []
    if isinstance(node, dict):
        if step in node:
            return step
        known = list(node)
    if isinstance(node, list):
        names = [item.get("name") if isinstance(item, dict) else None for item in node]
        if isinstance(step, int) and -len(node) <= step < len(node):
            return step
        if names.count(step) == 1:
            return names.index(step)
        if step in names:
            raise InputError(f"several entries are named {quoted(step)}; give the number of one")
        known = [name for name in names if name]
    if known:
        raise InputError(f"there is no {quoted(step)} here; there are {', '.join(known[:30])}")
    raise InputError(f"there is no {quoted(step)} here")


def _tables(project: Project) -> dict[str, Any]:
    """Every value is written, defaults too, so that a file means the same if a default ever changes."""

    def filled(node: Any) -> Any:
        if isinstance(node, dict):
            return {key: filled(value) for key, value in node.items() if value is not None}
        return [filled(item) for item in node] if isinstance(node, list | tuple) else node

    tables: dict[str, Any] = filled(msgspec.to_builtins(project))
    return tables


def _project(tables: dict[str, Any]) -> Project:
    """The checked project of these tables. Errors name the key."""
    try:
        return msgspec.convert(tables, Project)
    except msgspec.ValidationError as error:
        cause, _, path = str(error).partition(" - at `$")
        cause = cause.replace("Object contains unknown field", "unknown key")
        cause = cause.replace("Object missing required field", "missing key")
        if choices := _choices(tables, path):
            cause = f"must be one of {', '.join(choices)}, not {quoted(_value(tables, path))}"
        place = _place(tables, path)
        raise InputError(f"{place}: {cause}" if place else cause) from None


def _steps(path: str) -> list[str | int]:
    """The keys and indices of a path such as .section.panels[2]."""
    return [key or int(index) for key, index in re.findall(r"\.(\w+)|\[(\d+)\]", path)]


def _value(tables: Any, path: str) -> Any:
    return reduce(operator.getitem, _steps(path), tables)


def _choices(tables: Any, path: str) -> tuple[str, ...]:
    """The words that the key at this path takes, if it is a choice or names a kind of record."""
    records: tuple[type[Record], ...] = (Project,)
    choices: tuple[str, ...] = ()
    for step in _steps(path):
        if isinstance(step, str):
            kinds = {str(each.__struct_config__.tag): each for each in records}
            kind_key = records[0].__struct_config__.tag_field
            if step == kind_key:
                return tuple(kinds)
            field = fields_of(kinds.get(str(tables.get(kind_key)), records[0]))[step]
            records, choices = field.records, field.choices
        tables = tables[step]
    return choices


def _place(tables: Any, path: str) -> str:
    """A path such as .section.panels[2], with names in place of numbers."""
    words = ""
    for step in _steps(path):
        tables = tables[step]
        if isinstance(step, str):
            words += f".{step}"
        else:
            name = tables.get("name") if isinstance(tables, dict) else None
            words += f"[{quoted(name) if name else step + 1}]"
    return words.lstrip(".")
