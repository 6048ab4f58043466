"""Cells and sheets as their user sees them, whatever kind of file they came from."""

import re
import unicodedata
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Self

from shipgui.model.core.errors import InputError, quoted
from shipgui.model.core.numbers import decimal_marks_in, format_number, parse_number

Cell = str | float
FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff")) | {0xA0: " ", 0x202F: " "}
# As spreadsheets write their errors into text, in any language; a column that is too narrow gives #####.
_ERROR = re.compile(r"#[¡¿]?[A-ZÀ-ÝА-Я/0]{3,12}[!?]|#(N/?[ABDV]|Н/Д)|#{4,}|Err:\d{3}")


class Unreadable(str):
    """A cell that is not empty, and yet has no value. Its text is what it shows."""

    reason: str

    @classmethod
    def error(cls, shown: str) -> Self:
        cell = cls(shown or "#N/A")
        cell.reason = f"shows the error {cell}; mend it in the spreadsheet"
        return cell

    @classmethod
    def formula(cls, formula: str) -> Self:
        cell = cls(f"={formula}")
        cell.reason = "is a formula with no stored value; open the file in a spreadsheet program and save it"
        return cell


class Measure(str):
    """A number whose format shows a unit, as 0.2 may show 20%. `value` is in that unit."""

    value: float
    unit: str

    @classmethod
    def of(cls, value: float, unit: str) -> Self:
        value = float(f"{value:.12g}")
        cell = cls(format_number(value) + ("%" if unit == "%" else f" {unit}"))
        cell.value, cell.unit = value, unit
        return cell


class Merge(NamedTuple):
    """Merged cells, counted from 0, and what they show."""

    rows: range
    columns: range
    cell: Cell


@dataclass(frozen=True, eq=False)
class Sheet:
    """Row n of the file is `rows[n - 1]`. A workbook's numbers stay numbers, and merged cells fill only their first."""

    rows: list[list[Cell]]
    name: str = ""
    delimiter: str = ""
    notes: tuple[str, ...] = ()  # what had to be assumed to read it
    is_hidden: bool = False
    hidden_rows: frozenset[int] = frozenset()
    hidden_columns: frozenset[int] = frozenset()
    merges: tuple[Merge, ...] = ()
    struck_cells: frozenset[tuple[int, int]] = frozenset()  # or blanked by their format; each a row and a column

    @cached_property
    def decimal_marks(self) -> str:
        """The mark that makes 1.300 or 1,300 a fraction here; none if the sheet leaves that open."""
        seen = decimal_marks_in({cell for row in self.rows for cell in row if isinstance(cell, str)})
        if len(seen) == 1:
            return seen
        return "" if self.delimiter == ";" else "."

    @property
    def is_encoding_guessed(self) -> bool:
        """That is all that is ever assumed of a text file."""
        return bool(self.notes and self.delimiter)

    def place(self, index: int) -> str:
        """Where `rows[index]` is, for a message."""
        return f"sheet {quoted(self.name)}, row {index + 1}" if self.name else f"row {index + 1}"

    def number(self, cell: Cell) -> float:
        """The cell's number, read with this sheet's decimal mark."""
        return parse_number(cell, self.decimal_marks) if isinstance(cell, str) else cell

    def rows_in(self, body: range) -> list[list[Cell]]:
        """These rows, which stand under a header, with their merged cells filled in.

        Text is not spread sideways, as it is then a subtitle; nor is a number, under a title that is merged alike.
        A row with no cell of its own only makes the row above it taller.
        """
        rows = self.rows[body.start : body.stop]
        under_one_title = {at for merge in self.merges if body.start - 1 in merge.rows for at in merge.columns[1:]}
        for merge in self.merges:
            if merge.rows.start not in body:
                continue
            is_number = isinstance(merge.cell, float | Measure | Unreadable)
            columns = [merge.columns[0], *(at for at in merge.columns[1:] if is_number and at not in under_one_title)]
            for offset in (index - body.start for index in merge.rows if index in body and self.rows[index]):
                rows[offset] = list(rows[offset])
                for position in columns:
                    rows[offset][position] = merge.cell
        return rows


def text_of(cell: Cell) -> str:
    """The cell as it would be typed."""
    return cell if isinstance(cell, str) else format_number(cell)


def cleaned(text: str) -> str:
    """The cell without invisible characters, or the apostrophe that keeps text from being a formula."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", text.translate(_INVISIBLE))
    text = text.strip()
    if text.startswith(("#", "Err:")) and _ERROR.fullmatch(text):
        return Unreadable.error(text)
    is_guarded = text.startswith("'") and text[1:].startswith((*FORMULA_STARTS, "'"))
    return text[1:] if is_guarded else text


def letters_of(position: int) -> str:
    """A column's name in a spreadsheet: 0 is A, and 26 is AA."""
    before = letters_of(position // 26 - 1) if position >= 26 else ""
    return before + chr(ord("A") + position % 26)


def cell_name(index: int, position: int) -> str:
    return f"cell {letters_of(position)}{index + 1}"


def column_name(position: int, title: Cell) -> str:
    return f"column {letters_of(position)} ({quoted(text_of(title))})" if title else f"column {letters_of(position)}"


def readable(cell: Cell, index: int, position: int) -> Cell:
    """The cell, refused by its name if it has no value."""
    if isinstance(cell, Unreadable):
        raise InputError(f"{cell_name(index, position)} {cell.reason}")
    return cell
