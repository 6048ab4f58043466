"""What the readers of all workbooks share: a sheet gathered cell by cell, and what a number's format shows."""

import re
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import product

from shipgui.files.tables.cells import Cell, Measure, Merge, Sheet
from shipgui.model.core.errors import InputError, quoted

MOST_CELLS = 30_000_000
_UNITS = ("%", "mm", "cm", "m", "in", "inch", "ft", '"')
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|[_*].|\[[^\]]*\]')


@dataclass
class Gathering:
    """A sheet in the making. Rows and columns count from 0."""

    name: str
    is_hidden: bool = False
    hidden_rows: list[range] = field(default_factory=list)
    hidden_columns: list[range] = field(default_factory=list)
    merges: list[tuple[range, range]] = field(default_factory=list)
    _struck: set[tuple[int, int]] = field(default_factory=set)
    _rows: dict[int, list[Cell]] = field(default_factory=dict)
    _height: int = 0
    _width: int = 0

    def reach(self, height: int, width: int) -> None:
        """Make room for so many rows and columns, within the limit."""
        self._height, self._width = max(self._height, height), max(self._width, width)
        if self._height * self._width > MOST_CELLS:
            raise InputError(f"sheet {quoted(self.name)} spans more than the limit of {MOST_CELLS} cells")

    def put(self, index: int, position: int, cell: Cell, is_struck: bool = False) -> None:
        """A cell that its format blanks counts as struck out."""
        if cell == "":
            return
        if is_struck:
            self._struck.add((index, position))
        self.reach(index + 1, position + 1)
        row = self._rows.setdefault(index, [])
        row += [""] * (position + 1 - len(row))
        row[position] = cell

    def sheet(self) -> Sheet:
        """Rows that hold anything are of one length; the others are empty."""
        rows: list[list[Cell]] = [[]] * self._height
        for index, row in self._rows.items():
            rows[index] = row + [""] * (self._width - len(row))
        merges = []
        for down, across in self.merges:
            down, across = _within(down, self._height), _within(across, self._width)
            if down and across and rows[down[0]] and rows[down[0]][across[0]] != "":
                merges.append(Merge(down, across, rows[down[0]][across[0]]))
        if sum(len(merge.rows) * len(merge.columns) for merge in merges) > self._height * self._width:
            raise InputError(f"sheet {quoted(self.name)} is damaged: its merged cells overlap")
        for merge in merges:
            _clear_covered(rows, merge)
            if (merge.rows[0], merge.columns[0]) in self._struck:
                self._struck.update(product(merge.rows, merge.columns))
        return Sheet(
            rows,
            self.name,
            is_hidden=self.is_hidden,
            hidden_rows=frozenset(at for span in self.hidden_rows for at in _within(span, self._height)),
            hidden_columns=frozenset(at for span in self.hidden_columns for at in _within(span, self._width)),
            merges=tuple(merges),
            struck_cells=frozenset(self._struck),
        )


def _within(span: range, size: int) -> range:
    return range(span.start, min(span.stop, size))


def _clear_covered(rows: list[list[Cell]], merge: Merge) -> None:
    """Cells may keep old values under a merged one, where nobody sees them."""
    for index in merge.rows:
        if rows[index]:
            for position in merge.columns[1:] if index == merge.rows[0] else merge.columns:
                rows[index][position] = ""
            if all(cell == "" for cell in rows[index]):
                rows[index] = []


def with_unit(value: float, words: str) -> Cell:
    """The number, with the unit if the words that its format adds are one."""
    return Measure.of(value, words.strip()) if words.strip() in _UNITS else value


def formatted(value: float, number_format: str) -> Cell:
    """The number as Excel's format shows it, though not rounded."""
    is_percent, words = _read_format(number_format)
    return Measure.of(100 * value, "%") if is_percent else with_unit(value, words)


def is_blanked(value: object, number_format: str) -> bool:
    """Whether the format shows nothing for this value. Its parts are for positive, negative, zero and text."""
    if ";" not in number_format and number_format != '""':
        return False
    parts = number_format.split(";")
    if isinstance(value, int | float):
        part = 1 if value < 0 else 2 if value == 0 else 0
        return not parts[part if part < len(parts) else 0].strip('" ')
    return len(parts) > 3 and not parts[3].strip('" ')


@lru_cache(maxsize=256)
def _read_format(number_format: str) -> tuple[bool, str]:
    """Whether the format multiplies by 100, and the words that it adds."""
    positive = number_format.partition(";")[0]
    words = "".join(in_quotes or escaped for in_quotes, escaped in _LITERAL.findall(positive))
    return "%" in _LITERAL.sub("", positive), words
