"""Finding a table's header, and reading its cells in the units that the header names."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from shipgui.files.tables.grid import Cell, Sheet, text_of
from shipgui.model.core.errors import InputError, at, quoted

_LENGTHS = {"m": 1.0, "cm": 0.01, "mm": 0.001, "in": 0.0254, "ft": 0.3048}
_UNITS: tuple[Mapping[str, float], ...] = (
    _LENGTHS,
    {"deg": 1.0, "rad": 180 / math.pi},
    {"%": 1.0},
    {"yr": 1.0},
    {"knm": 1.0, "mnm": 1e3, "gnm": 1e6, "tm": 9.80665},
)
_SPELLINGS = {"°": "deg", "degree": "deg", "degrees": "deg", "inch": "in", "inches": "in", "feet": "ft", "-": ""}
_SPELLINGS |= {"years": "yr", "year": "yr", "metres": "m", "meters": "m", "percent": "%"}
_BRACKETED = re.compile(r"(.*?)[\[(]([^\[\]()]*)[\])]\s*:?", re.DOTALL)
_SUFFIXED = re.compile(r"(.*?)[\s_,/]+(?:in )?(mm|cm|m|ft|deg|rad|%|years)", re.DOTALL)
HEADER_WITHIN_ROWS = 200


@dataclass(frozen=True)
class Column:
    title: str
    unit: str = ""
    aliases: tuple[str, ...] = ()

    @property
    def header(self) -> str:
        return f"{self.title} [{self.unit}]" if self.unit else self.title


def key_of(text: str) -> str:
    """Text without its case, spaces and punctuation."""
    return "".join(letter for letter in text.casefold() if letter.isalnum())


def unit_of(text: str) -> str:
    plain = re.sub(r"[\s·.*\[\]()]", "", text.casefold())
    return _SPELLINGS.get(plain, plain)


def split_header(cell: Cell) -> tuple[str, str]:
    """A header's key and its unit."""
    text = text_of(cell)[:200].casefold().strip()
    parts = _BRACKETED.fullmatch(text) or _SUFFIXED.fullmatch(text)
    return (key_of(parts[1]), unit_of(parts[2])) if parts else (key_of(text), "")


def is_unit(unit: str) -> bool:
    return any(unit in family for family in _UNITS)


def converted(value: float, unit: str, wanted: str) -> float:
    wanted = unit_of(wanted)
    if unit in ("", wanted):
        return value
    family = next((family for family in _UNITS if wanted in family), {})
    if unit not in family:
        raise InputError(f"the unit {quoted(unit)} is not known here; use {', '.join(family) or 'none'}")
    return float(f"{value * family[unit] / family[wanted]:.12g}")


def lookup(columns: Sequence[Column]) -> dict[str, Column]:
    return {key_of(name): column for column in columns for name in (column.title, *column.aliases)}


def quantity(sheet: Sheet, cell: Cell, unit: str, wanted: str) -> float:
    """A cell's number in the wanted unit. A unit typed in the cell wins over the header's."""
    if (
        isinstance(cell, str)
        and (typed := re.fullmatch(r"(.*\d)\s*([a-zA-Z°%]+)", cell))
        and is_unit(unit_of(typed[2]))
    ):
        cell, unit = typed[1], unit_of(typed[2])
    return converted(sheet.number(cell), unit, wanted)


class Table:
    """The rows under the first header that names the required columns."""

    def __init__(self, sheets: Sequence[Sheet], columns: Sequence[Column], required: Sequence[Column]) -> None:
        known = lookup(columns)
        candidates = [
            (len({known.get(split_header(cell)[0]) for cell in row[:200]}.intersection(required)), number, index)
            for number, sheet in enumerate(sheets)
            for index, row in enumerate(sheet.rows[:HEADER_WITHIN_ROWS])
        ]
        found, number, self.header_index = max(candidates, key=lambda each: each[0], default=(0, 0, 0))
        if not found:
            raise InputError(f"no header row was found; it must name {', '.join(c.header for c in required)}")
        self.sheet = sheets[number]
        self.notes = list(self.sheet.notes)
        if len({other for count, other, _ in candidates if count == len(required)}) > 1:
            self.notes.append(f"Several sheets hold such a table; {quoted(self.sheet.name)} was read.")
        self.header = self.sheet.rows[self.header_index]
        self.first_index = self.header_index + 1
        self.places: dict[Column, int] = {}
        self.units: dict[Column, str] = {}
        with at(self.place(self.header_index)):
            self._read_header(known)
            if missing := [column.header for column in required if column not in self.places]:
                raise InputError(f"the header has no column {', '.join(missing)}")

    def _read_header(self, known: Mapping[str, Column]) -> None:
        below = [unit_of(text_of(cell)) for row in self.sheet.rows[self.first_index :][:1] for cell in row]
        if any(below) and all(is_unit(unit) for unit in below if unit):
            self.first_index += 1
        else:
            below = []
        ignored = []
        for position, cell in enumerate(self.header):
            key, unit = split_header(cell)
            if (column := known.get(key)) is None:
                ignored += [quoted(text_of(cell))] if key else []
                continue
            if column in self.places:
                raise InputError(f"two columns give the {column.title}")
            self.places[column] = position
            self.units[column] = unit or "".join(below[position : position + 1])
            if column.unit:
                with at(f"column {quoted(text_of(cell))}"):
                    converted(1.0, self.units[column], column.unit)
        if ignored:
            self.notes.append(f"These columns were not used: {', '.join(ignored[:12])}.")
        if bare := [column.header for column, unit in self.units.items() if column.unit and not unit]:
            self.notes.append(f"These columns name no unit, and were read as {', '.join(bare)}.")

    def place(self, index: int) -> str:
        return f"sheet {quoted(self.sheet.name)}, row {index + 1}" if self.sheet.name else f"row {index + 1}"

    def rows(self) -> Iterator["Row"]:
        """Empty rows, comments and repeats of the header are passed over."""
        for index, cells in enumerate(self.sheet.rows[self.first_index :], self.first_index):
            filled = [cell for cell in cells if cell != ""]
            if not filled or cells == self.header or (len(filled) < 3 and text_of(filled[0]).startswith("#")):
                continue
            if any(cell != "" for cell in cells[len(self.header) :]):
                raise InputError(
                    f"{self.place(index)}: it has more cells than the header; "
                    "a name or a number that holds the separator must be in quotation marks"
                )
            yield Row(self, index, cells)


@dataclass(frozen=True)
class Row:
    table: Table
    index: int
    cells: list[Cell]

    @property
    def place(self) -> str:
        return self.table.place(self.index)

    def cell(self, column: Column) -> Cell:
        position = self.table.places.get(column, len(self.cells))
        cell = self.cells[position] if position < len(self.cells) else ""
        return "" if isinstance(cell, str) and cell.casefold() in ("-", "–", "—", "n/a", "null", "nan") else cell

    def text(self, column: Column) -> str:
        return text_of(self.cell(column))

    def optional(self, column: Column) -> float | None:
        if self.cell(column) == "":
            return None
        with at(column.title):
            return quantity(self.table.sheet, self.cell(column), self.table.units[column], column.unit)

    def number(self, column: Column) -> float:
        number = self.optional(column)
        if number is None:
            raise InputError(
                f"{column.title} is empty" if column in self.table.places else f"no {column.header} column"
            )
        return number
