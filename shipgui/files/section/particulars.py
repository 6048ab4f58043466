"""The rows above a section table's header, each a title and a value: both reading and writing."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import msgspec

from shipgui.files.section import section_columns as col
from shipgui.files.section.blocks import Given, yes_or_no
from shipgui.files.tables.cells import readable, text_of
from shipgui.files.tables.columns import key_of, lookup, split_header, unit_of
from shipgui.files.tables.csv_out import Value
from shipgui.files.tables.table import Table
from shipgui.model.core.edit import value_at
from shipgui.model.core.errors import InputError, at, quoted
from shipgui.model.core.record import Field, Record, fields_of
from shipgui.model.project import RULES_WORDS, Project

Keys = tuple[str, ...]
_RULES = {key_of(name): rules for rules, words in RULES_WORDS.items() for name in (rules, words)}
_RULES[key_of("Common Structural Rules")] = "csr"


@dataclass(frozen=True)
class Particulars:
    project: Project  # with all but the section and its zones
    is_half: bool | None  # None if the table does not say


def particular_rows(project: Project) -> list[list[Value]]:
    """Those with a title of their own, and then, under its key, any other input that is not at its default."""
    rows: list[list[Value]] = [
        [col.SHIP_NAME.header, project.name],
        [col.HALF.header, "yes" if project.section.mirrored else "no"],
    ]
    for column, keys in col.PARTICULARS.items():
        if (value := value_at(project, keys)) is not None:
            rows.append([column.header, value])
    for group in col.INPUT_GROUPS:
        for keys, value in _differing(getattr(project, group), getattr(Project(), group), (group,)):
            if keys not in col.PARTICULARS.values():
                rows.append([".".join(keys), value])
    return rows


def _fits_a_cell(field: Field) -> bool:
    return field.kind not in ("records", "texts") and len(field.records) < 2


def _differing(record: Record, usual: Record | None, within: Keys) -> Iterator[tuple[Keys, Value]]:
    for name, field in fields_of(type(record)).items():
        value, keys = getattr(record, name), (*within, name)
        if not _fits_a_cell(field) or (usual is not None and value == getattr(usual, name)):
            continue
        if value is None:
            yield keys, col.NONE
        elif field.kind == "record":
            yield from _differing(value, getattr(usual, name, None), keys)
        elif field.kind in ("flag", "numbers"):
            yield keys, field.format(value)
        else:
            yield keys, value


def read_particulars(table: Table, name: str) -> Particulars:
    """Each row has a title, a value, and perhaps a unit. The ship gets `name` unless a row names it."""
    known, sheet = lookup(col.ABOVE_HEADER), table.sheet
    inputs = msgspec.to_builtins(Project(name=name))
    is_half = None
    for index, cells in enumerate(sheet.rows[: table.header_index]):
        filled = [cell for cell in cells if cell != ""]
        if len(filled) < 2:
            continue
        title, value, *after = filled
        heading = split_header(title)
        column = known.get(heading.key)
        if column is None and not col.is_input_key(text_of(title)):
            table.account.leave_out(f"row {index + 1} ({quoted(text_of(title))})", "no particular that is known")
            continue
        table.account.read(f"row {index + 1}", f"{column.title if column else title}, {quoted(text_of(value))}")
        with at(f"{sheet.place(index)} ({column.title if column else title})"):
            readable(value, index, cells.index(value))
            if column is col.SHIP_NAME:
                inputs["name"] = text_of(value)
            elif column is col.HALF:
                is_half = yes_or_no(text_of(value))
            elif column is col.RULES:
                _enter(inputs, col.PARTICULARS[column], Given(sheet, _RULES.get(key_of(text_of(value)), value)))
            elif after and text_of(after[0]).isdigit():
                raise InputError("the number is split over two cells; put it in quotation marks, or use a point")
            elif column:
                unit = heading.unit or (unit_of(text_of(after[0])) if after else "")
                _enter(inputs, col.PARTICULARS[column], Given(sheet, value, unit), column.unit)
            else:
                _enter(inputs, tuple(text_of(title).lower().split(".")), Given(sheet, value))
    try:
        return Particulars(project=msgspec.convert(inputs, Project), is_half=is_half)
    except msgspec.ValidationError as error:
        raise InputError(f"the rows above the header: {error}") from None


def _enter(inputs: dict[str, Any], keys: Keys, given: Given, wanted_unit: str = "") -> None:
    """Put the value under its keys, in the tables of a project."""
    fields = fields_of(Project)
    for depth, key in enumerate(keys, 1):
        field = fields.get(key)
        if field is None or not _fits_a_cell(field):
            raise InputError(f"a table cannot give the input {quoted(key)}")
        if depth == len(keys):
            inputs[key] = given.as_input(field, wanted_unit)
        elif field.kind != "record":
            raise InputError(f"{quoted(key)} has no inputs within it")
        else:
            inputs[key] = inputs[key] if isinstance(inputs.get(key), dict) else {}
            inputs, fields = inputs[key], fields_of(field.records[0])
