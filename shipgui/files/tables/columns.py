"""Finding a table's header, and reading its cells in the units that the header names."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from shipgui.files.tables.grid import Cell, Sheet, text_of
from shipgui.model.core.errors import InputError, at, quoted

_LENGTHS = {"m": 1.0, "cm": 0.01, "mm": 0.001, "in": 0.0254, "ft": 0.3048}
# Units that convert into each other, with their sizes.
_UNITS: tuple[Mapping[str, float], ...] = (
    _LENGTHS,
    {"deg": 1.0, "rad": 180 / math.pi},
    {"%": 1.0},
    {"yr": 1.0},
    {"knm": 1.0, "mnm": 1e3, "gnm": 1e6, "tm": 9.80665},
    {"kn": 1.0, "mn": 1e3, "t": 9.80665},
    {"mpa": 1.0, "n/mm2": 1.0, "n/mm²": 1.0},
)
_SPELLINGS = {"°": "deg", "degree": "deg", "degrees": "deg", "inch": "in", "inches": "in", "feet": "ft", "-": ""}
_SPELLINGS |= {"years": "yr", "year": "yr", "metres": "m", "meters": "m", "percent": "%"}
_BRACKETED = re.compile(r"(.*?)[\[(]([^\[\]()]*)[\])]\s*:?", re.DOTALL)
_SUFFIXED = re.compile(r"(.*?)[\s_,/]+(?:in )?(mm|cm|m|ft|deg|rad|%|years)", re.DOTALL)
_WITH_UNIT = re.compile(r"(?P<number>.*\d)\s*(?P<unit>[a-zA-Z°%]+)")
_NOTHING = ("-", "–", "—", "n/a", "null", "nan")
HEADER_WITHIN_ROWS = 200


@dataclass(frozen=True)
class Column:
    """A column that a reader knows, and the unit in which it wants the numbers."""

    title: str
    unit: str = ""
    aliases: tuple[str, ...] = ()

    @property
    def header(self) -> str:
        """The title as we write it, with its unit."""
        return f"{self.title} [{self.unit}]" if self.unit else self.title


def key_of(text: str) -> str:
    """Text without its case, spaces and punctuation."""
    return "".join(letter for letter in text.casefold() if letter.isalnum())


def unit_of(text: str) -> str:
    """A unit in the one spelling that is used here: “kN·m” gives “knm”."""
    plain = re.sub(r"[\s·.*\[\]()]", "", text.casefold())
    return _SPELLINGS.get(plain, plain)


class Heading(NamedTuple):
    key: str
    unit: str


def split_header(cell: Cell) -> Heading:
    """A header's key and its unit."""
    text = text_of(cell)[:200].casefold().strip()
    parts = _BRACKETED.fullmatch(text) or _SUFFIXED.fullmatch(text)
    if parts is None:
        return Heading(key=key_of(text), unit="")
    title, unit = parts.groups()
    return Heading(key=key_of(title), unit=unit_of(unit))


def is_unit(unit: str) -> bool:
    """Whether this spelling, from `unit_of`, can be converted."""
    return any(unit in family for family in _UNITS)


def converted(value: float, unit: str, wanted: str) -> float:
    """The value in the wanted unit, to twelve figures. With no unit, it is taken to be in the wanted one."""
    wanted = unit_of(wanted)
    if unit in ("", wanted):
        return value
    family = next((family for family in _UNITS if wanted in family), {})
    if unit not in family:
        raise InputError(f"the unit {quoted(unit)} is not known here; use {', '.join(family) or 'none'}")
    return float(f"{value * family[unit] / family[wanted]:.12g}")


def lookup(columns: Sequence[Column]) -> dict[str, Column]:
    """The columns by the key of each title and alias."""
    return {key_of(name): column for column in columns for name in (column.title, *column.aliases)}


def quantity(sheet: Sheet, cell: Cell, unit: str, wanted: str) -> float:
    """A cell's number in the wanted unit. A unit typed in the cell wins over the header's."""
    typed = _WITH_UNIT.fullmatch(cell) if isinstance(cell, str) else None
    if typed and is_unit(unit_of(typed["unit"])):
        cell = typed["number"]
        unit = unit_of(typed["unit"])
    return converted(sheet.number(cell), unit, wanted)


class _Candidate(NamedTuple):
    """A row that may be the header."""

    sheet: Sheet
    row_index: int
    named: int  # how many of the required columns


def _candidates(
    sheets: Sequence[Sheet], known: Mapping[str, Column], required: Sequence[Column]
) -> Iterator[_Candidate]:
    """The rows near the top of each sheet that name any required column."""
    for sheet in sheets:
        for index, row in enumerate(sheet.rows[:HEADER_WITHIN_ROWS]):
            columns = {known.get(split_header(cell).key) for cell in row[:200]}
            if named := len(columns.intersection(required)):
                yield _Candidate(sheet=sheet, row_index=index, named=named)


class Table:
    """The rows under the first header that names the required columns."""

    def __init__(self, sheets: Sequence[Sheet], columns: Sequence[Column], required: Sequence[Column]) -> None:
        known = lookup(columns)
        candidates = list(_candidates(sheets, known, required))
        if not candidates:
            raise InputError(f"no header row was found; it must name {', '.join(c.header for c in required)}")
        best = max(candidates, key=lambda candidate: candidate.named)
        self.sheet = best.sheet
        self.header_index = best.row_index
        self.notes = list(self.sheet.notes)
        sheets_with_table = {candidate.sheet for candidate in candidates if candidate.named == len(required)}
        if len(sheets_with_table) > 1:
            self.notes.append(f"Several sheets hold such a table; {quoted(self.sheet.name)} was read.")
        self.header = self.sheet.rows[self.header_index]
        self.first_index = self.header_index + 1
        self.places: dict[Column, int] = {}
        self.units: dict[Column, str] = {}
        with at(self.sheet.place(self.header_index)):
            self._read_header(known)
            if missing := [column.header for column in required if column not in self.places]:
                raise InputError(f"the header has no column {', '.join(missing)}")

    def _read_header(self, known: Mapping[str, Column]) -> None:
        """Find each known column's place and unit, and note what was passed over or assumed."""
        below = self._units_below()
        if below:
            self.first_index += 1
        ignored = []
        for position, cell in enumerate(self.header):
            key, unit = split_header(cell)
            if (column := known.get(key)) is None:
                if key:
                    ignored.append(quoted(text_of(cell)))
                continue
            if column in self.places:
                raise InputError(f"two columns give the {column.title}")
            self.places[column] = position
            if not unit and position < len(below):
                unit = below[position]
            self.units[column] = unit
            if column.unit:
                with at(f"column {quoted(text_of(cell))}"):
                    converted(1.0, unit, column.unit)  # refuses a wrong unit here, not in every row
        if ignored:
            self.notes.append(f"These columns were not used: {', '.join(ignored[:12])}.")
        if bare := [column.header for column, unit in self.units.items() if column.unit and not unit]:
            self.notes.append(f"These columns name no unit, and were read as {', '.join(bare)}.")

    def _units_below(self) -> list[str]:
        """The row under the header if it holds nothing but units; otherwise empty."""
        if self.first_index >= len(self.sheet.rows):
            return []
        units = [unit_of(text_of(cell)) for cell in self.sheet.rows[self.first_index]]
        if any(units) and all(is_unit(unit) for unit in units if unit):
            return units
        return []

    def rows(self) -> Iterator["Row"]:
        """Empty rows, comments and repeats of the header are passed over."""
        for index, cells in enumerate(self.sheet.rows[self.first_index :], self.first_index):
            filled = [cell for cell in cells if cell != ""]
            if not filled or cells == self.header:
                continue
            is_comment = len(filled) < 3 and text_of(filled[0]).startswith("#")
            if is_comment:
                continue
            if any(cell != "" for cell in cells[len(self.header) :]):
                raise InputError(
                    f"{self.sheet.place(index)}: it has more cells than the header; "
                    "a name or a number that holds the separator must be in quotation marks"
                )
            yield Row(self, index, cells)


@dataclass(frozen=True)
class Row:
    """One row of a table, read by column."""

    table: Table
    index: int
    cells: list[Cell]

    @property
    def place(self) -> str:
        return self.table.sheet.place(self.index)

    def cell(self, column: Column) -> Cell:
        """Empty if the table has no such column, or the cell holds a dash or the like."""
        position = self.table.places.get(column)
        if position is None or position >= len(self.cells):
            return ""
        cell = self.cells[position]
        if isinstance(cell, str) and cell.casefold() in _NOTHING:
            return ""
        return cell

    def text(self, column: Column) -> str:
        return text_of(self.cell(column))

    def optional(self, column: Column) -> float | None:
        """The number in the column's unit, or None if the cell is empty."""
        if self.cell(column) == "":
            return None
        with at(column.title):
            return quantity(self.table.sheet, self.cell(column), self.table.units[column], column.unit)

    def number(self, column: Column) -> float:
        """The number in the column's unit; an empty cell is refused."""
        number = self.optional(column)
        if number is None:
            raise InputError(
                f"{column.title} is empty" if column in self.table.places else f"no {column.header} column"
            )
        return number
