"""Finding the small tables that go with a section table: its spaces, its zones and their wear."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, NamedTuple

from shipgui.files.account import Account
from shipgui.files.section import section_columns as col
from shipgui.files.tables.cells import Cell, Sheet, column_name, readable, text_of
from shipgui.files.tables.columns import Column, key_of, lookup, quantity, split_header
from shipgui.model.core.errors import InputError, at, quoted
from shipgui.model.core.record import Field

_heading = lru_cache(maxsize=1024)(split_header)  # most words of a table come again and again
_OF_MEMBERS = set(lookup([col.Y1, col.Z1]))
_PARTICULARS = lookup(col.ABOVE_HEADER)


@dataclass(frozen=True, eq=False)
class Block:
    """A kind of small table. Its header is known by its first two columns, wherever they stand."""

    title: str
    columns: dict[str, Column]  # by the name of the field that each gives

    def is_headed_by(self, keys: set[str]) -> bool:
        first, second, *_ = self.columns.values()
        return {key_of(first.title), key_of(second.title)} <= keys


class Given(NamedTuple):
    """A filled cell, with the unit that its header names."""

    sheet: Sheet
    cell: Cell
    unit: str = ""

    def as_input(self, field: Field, wanted_unit: str = "") -> Any:
        """The checked value of this field."""
        text = text_of(self.cell)
        if field.optional and text.casefold() in (col.NONE, "-", field.about.empty.casefold()):
            return None
        if field.kind == "number":
            with at(field.about.label):
                value: Any = quantity(self.sheet, self.cell, self.unit, wanted_unit)
        elif field.kind == "flag":
            value = yes_or_no(text)
        elif field.kind == "choice":
            value = field.parse(text.replace(",", ".") if text[:1].isdigit() else text)
        else:
            value = field.parse(text, self.sheet.decimal_marks)
        field.check(value)
        return value


def yes_or_no(text: str) -> bool:
    if key_of(text) not in ("yes", "no"):
        raise InputError("write yes or no")
    return key_of(text) == "yes"


class BlockRow(NamedTuple):
    block: Block
    place: str
    given: dict[str, Given]  # by the name of the field


def has_blocks(sheet: Sheet, blocks: Sequence[Block]) -> bool:
    return any(True for _ in _rows_of_blocks(sheet, blocks))


def take_blocks(
    sheets: Sequence[Sheet], blocks: Sequence[Block], account: Account
) -> tuple[list[Sheet], list[BlockRow]]:
    """The sheets with these blocks blanked out, so that rows keep their numbers, and the blocks' rows."""
    remaining, found = [], []
    homes: dict[Block, Sheet] = {}
    for sheet in sheets:
        rows = list(sheet.rows)
        filled = sheet.rows_in(range(len(rows)))
        for block, header, index in _rows_of_blocks(sheet, blocks):
            if (home := homes.setdefault(block, sheet)) is not sheet:
                raise InputError(
                    f"sheets {quoted(home.name)} and {quoted(sheet.name)} both hold {block.title.lower()}; "
                    "hide one of them, or put all on one"
                )
            rows[index] = []
            if index == header:
                account.read(f"the block under {sheet.place(header)}", block.title.lower())
            else:
                found.append(_read(sheet, block, header, index, filled[index]))
        remaining.append(replace(sheet, rows=rows))
    return remaining, found


def _rows_of_blocks(sheet: Sheet, blocks: Sequence[Block]) -> Iterator[tuple[Block, int, int]]:
    """Each row's block, its header's index and its own. A block ends at another header, or at a particular."""
    block, header = None, 0
    for index, cells in enumerate(sheet.rows):
        filled = [cell for cell in cells[:200] if cell != ""]
        keys = {_heading(cell).key for cell in filled if isinstance(cell, str) and cell[0].isalpha()}
        if keys & _OF_MEMBERS:
            block = None
        elif headed := next((each for each in blocks if each.is_headed_by(keys)), None):
            block, header = headed, index
        elif block and filled and not any(sheet.rows[index - 1]) and _is_particular(filled):
            block = None
        if block and len(filled) > 1:  # a lone cell is a title or a comment
            yield block, header, index


def _is_particular(filled: Sequence[Cell]) -> bool:
    return len(filled) < 4 and (_heading(filled[0]).key in _PARTICULARS or col.is_input_key(text_of(filled[0])))


def _read(sheet: Sheet, block: Block, header: int, index: int, cells: list[Cell]) -> BlockRow:
    names = {key_of(column.title): name for name, column in block.columns.items()}
    titles, given = sheet.rows[header], {}
    with at(sheet.place(index)):
        for position, cell in enumerate(cells):
            if cell == "":
                continue
            if position >= len(titles) or titles[position] == "":
                raise InputError(f"it has more cells than the header of the {block.title.lower()}")
            title = text_of(titles[position])
            key, unit = (key_of(title), "") if key_of(title) in names else _heading(title)
            if key not in names:
                raise InputError(f"the {block.title.lower()} have no column {quoted(title)}")
            if names[key] in given:
                raise InputError(f"two columns give the {title}")
            if position in sheet.hidden_columns:
                raise InputError(f"{column_name(position, title)} is hidden; unhide it or delete it")
            given[names[key]] = Given(sheet, readable(cell, index, position), unit)
    return BlockRow(block, sheet.place(index), given)
