"""Columns and their headers, and reading a cell in the unit that it or its header names."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from shipgui.files.tables.cells import Cell, Measure, Sheet, Unreadable, letters_of, text_of
from shipgui.model.core.errors import InputError, quoted, some_of
from shipgui.model.core.inches import FRACTION, MARK, fraction_value, with_plain_fractions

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
_SPELLINGS |= {'"': "in", "″": "in", "”": "in", "''": "in", "ins": "in", "'": "ft", "′": "ft", "foot": "ft"}
_BRACKETED = re.compile(r"(.*?)[\[(]([^\[\]()]*)[\])]\s*:?", re.DOTALL)
_SUFFIXED = re.compile(r"(.*?)[\s_,/]+(?:in )?(mm|cm|m|ft|feet|in\.?|inch|inches|\"|deg|rad|%|years)", re.DOTALL)
_WITH_UNIT = re.compile(r"""(?P<number>.*\d)\s*(?P<unit>[a-zA-Z°%]+\.?|["″”′]|''?)""")
_FEET_AND_INCHES = re.compile(rf"(?P<sign>-?)(?P<feet>\d{{1,4}})\s*(?:['′]|ft)[\s-]*(?P<inches>\d[\d\s./-]*?)\s*{MARK}")
HEADER_WITHIN_ROWS = 200
UNIT_TITLES = ("unit", "units", "uom")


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


@lru_cache(maxsize=1024)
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


def unit_words(unit: str) -> str:
    """To follow “in”."""
    return "inches" if unit == "in" else unit


def is_unit(unit: str) -> bool:
    """Whether this spelling, from `unit_of`, can be converted."""
    return any(unit in family for family in _UNITS)


def converted(value: float, unit: str, wanted: str) -> float:
    """The value in the wanted unit, to twelve figures. With no unit, it is taken to be in the wanted one."""
    wanted = unit_of(wanted)
    if unit in ("", wanted):
        return value
    if (unit, wanted) == ("%", ""):
        return float(f"{value / 100:.12g}")
    family = next((family for family in _UNITS if wanted in family), {})
    if unit not in family:
        raise InputError(f"the unit {quoted(unit)} is not known here; use {', '.join(family) or 'none'}")
    return float(f"{value * family[unit] / family[wanted]:.12g}")


def lookup(columns: Sequence[Column]) -> dict[str, Column]:
    """The columns by the key of each title and alias."""
    return {key_of(name): column for column in columns for name in (column.title, *column.aliases)}


def quantity(sheet: Sheet, cell: Cell, unit: str, wanted: str) -> float:
    """A cell's number in the wanted unit. A unit typed in the cell wins over the header's."""
    if not isinstance(cell, str):
        return converted(cell, unit, wanted)
    if isinstance(cell, Unreadable):
        raise InputError(f"it {cell.reason}")
    if isinstance(cell, Measure):
        return converted(cell.value, unit_of(cell.unit), wanted)
    text = cell if cell.isascii() else with_plain_fractions(cell)
    if not text[-1:].isdigit():
        if length := _FEET_AND_INCHES.fullmatch(text):
            inches = 12 * int(length["feet"]) + quantity(sheet, length["inches"], "in", "in")
            return converted(-inches if length["sign"] else inches, "in", wanted)
        if (typed := _WITH_UNIT.fullmatch(text)) and is_unit(unit_of(typed["unit"])):
            text, unit = typed["number"], unit_of(typed["unit"])
    if unit == "in" and (fraction := FRACTION.fullmatch(text)):
        return converted(fraction_value(fraction), unit, wanted)
    return converted(sheet.number(text), unit, wanted)


def is_length(unit: str) -> bool:
    return unit_of(unit) in _LENGTHS


def in_row_unit(cell: Cell, unit: str, of_header: str) -> Cell:
    """A bare number with the unit that a column of units gives its row. The header must not name another."""
    if not unit or isinstance(cell, Measure | Unreadable) or not text_of(cell)[-1:].isdigit():
        return cell
    if not is_length(unit):
        raise InputError(f"the row's unit {quoted(unit)} is not known here; use {', '.join(_LENGTHS)}")
    if of_header not in ("", unit_of(unit)):
        raise InputError(f"the row's unit is {quoted(unit)}, but the header's is {quoted(of_header)}; correct one")
    return f"{cell} {unit_of(unit)}" if isinstance(cell, str) else Measure.of(cell, unit_of(unit))


def places_named(header: str, titles: Mapping[int, str]) -> list[int]:
    """The columns that the user means by this header: in full, without its unit, or by the column's letter."""
    key = key_of(header)
    in_full = [at for at, title in titles.items() if title.casefold().split() == header.casefold().split()]
    by_key = [at for at, title in titles.items() if key and key in (key_of(title), split_header(title).key)]
    return in_full or by_key or [at for at in titles if letters_of(at) == header.strip()]


def no_such_column(header: str, titles: Sequence[str]) -> InputError:
    return InputError(f"--column: no column is headed {quoted(header)}; there are {some_of(titles)}")
