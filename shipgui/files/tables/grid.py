"""Cells from a CSV file, a workbook or the clipboard, as people save them."""

import csv
import io
import re
import unicodedata
import zipfile
from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from shipgui.engine.core.interrupt import checkpoint
from shipgui.files import disk
from shipgui.model.core.errors import InputError, quoted
from shipgui.model.core.numbers import decimal_marks_in, format_number, parse_number

Cell = str | float
MOST_UNPACKED_BYTES = 500 * 2**20
MOST_CELLS = 30_000_000
_ZIP = b"PK\x03\x04"  # how .xlsx and .ods files start
_OLE = b"\xd0\xcf\x11\xe0"
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff")) | {0xA0: " ", 0x202F: " "}
FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


@dataclass(frozen=True, eq=False)
class Sheet:
    """Row n of the file is `rows[n - 1]`. A workbook's numbers stay numbers."""

    rows: list[list[Cell]]
    name: str = ""
    delimiter: str = ""
    notes: tuple[str, ...] = ()

    @cached_property
    def decimal_marks(self) -> str:
        """The mark that makes 1.300 or 1,300 a fraction here; none if the sheet leaves that open."""
        seen = decimal_marks_in({cell for row in self.rows for cell in row if isinstance(cell, str)})
        if len(seen) == 1:
            return seen
        return "" if self.delimiter == ";" else "."

    def place(self, index: int) -> str:
        """Where `rows[index]` is, for a message."""
        return f"sheet {quoted(self.name)}, row {index + 1}" if self.name else f"row {index + 1}"

    def number(self, cell: Cell) -> float:
        """The cell's number, read with this sheet's decimal mark."""
        return parse_number(cell, self.decimal_marks) if isinstance(cell, str) else cell


def text_of(cell: Cell) -> str:
    """The cell as it would be typed."""
    return cell if isinstance(cell, str) else format_number(cell)


def read(path: Path) -> list[Sheet]:
    """The content decides, as a workbook's name is often put on a text file and the reverse."""
    data = disk.read_bytes(path)
    if data.startswith((_ZIP, _OLE)):
        return _workbook(data)
    text, assumed = disk.decode(data)
    if assumed:
        return [
            from_text(
                text, notes=(f"The file is not clean UTF-8 and was read as {assumed}; check any accented names.",)
            )
        ]
    return [from_text(text)]


def from_text(text: str, notes: tuple[str, ...] = (), delimiter: str = "") -> Sheet:
    """Delimited text as a sheet. Unless the text or the caller names the delimiter, the most regular is taken."""
    if declared := re.match(r'"?sep=(.)"?[\r\n]', text):
        delimiter = declared[1]
        text = text[declared.end() - 1 :]  # the line's end stays, so that rows keep their numbers
    delimiter = delimiter or max("\t;,|", key=lambda candidate: _regularity(text[:50_000], candidate))
    reader = csv.reader(io.StringIO(text, newline=None), delimiter=delimiter, skipinitialspace=True)
    try:
        rows: list[list[Cell]] = []
        for row in reader:
            rows.append([_cleaned(cell) for cell in row])
            if len(rows) % 2000 == 0:
                checkpoint()
    except csv.Error:
        raise InputError(f"line {reader.line_num}: a quotation mark is opened and never closed") from None
    return Sheet(rows, delimiter=delimiter, notes=notes)


class _Regularity(NamedTuple):
    """The greater is the likelier delimiter's."""

    split_rows: int
    usual_width: int


def _regularity(sample: str, delimiter: str) -> _Regularity:
    """How many rows the delimiter splits, and into how many cells as a rule."""
    rows = islice(csv.reader(io.StringIO(sample, newline=None), delimiter=delimiter), 200)
    widths = Counter(len(row) for row in rows if len(row) > 1)
    usual_width = max(widths, key=lambda width: widths[width], default=0)
    return _Regularity(split_rows=widths.total(), usual_width=usual_width)


def _cleaned(cell: str) -> str:
    """The cell without invisible characters, or the apostrophe that keeps text from being a formula."""
    if not cell.isascii():
        cell = unicodedata.normalize("NFC", cell.translate(_INVISIBLE))
    cell = cell.strip()
    is_guarded = cell.startswith("'") and cell[1:].startswith((*FORMULA_STARTS, "'"))
    return cell[1:] if is_guarded else cell


def _workbook(data: bytes) -> list[Sheet]:
    """Every sheet of an Excel or OpenDocument workbook."""
    from python_calamine import CalamineWorkbook

    try:
        if data.startswith(_ZIP):
            _check_unpacked(data)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets = []
        for name in book.sheet_names:
            sheet = book.get_sheet_by_name(name)
            last_row, last_column = sheet.end or (0, 0)
            if (last_row + 1) * (last_column + 1) > MOST_CELLS:
                raise InputError(f"sheet {quoted(name)} spans more than the limit of {MOST_CELLS} cells")
            rows = sheet.to_python(skip_empty_area=False)
            sheets.append(Sheet([[_typed(cell) for cell in row] for row in rows], name))
    except (InputError, KeyboardInterrupt):
        raise
    except BaseException as error:  # the reader's Rust panics do not derive from Exception
        raise InputError(f"is damaged, locked with a password, or not a workbook ({quoted(error)})") from None
    return sheets


def _check_unpacked(data: bytes) -> None:
    """Refuse a small file that would fill the memory."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > MOST_UNPACKED_BYTES:
            raise InputError(f"unpacks to more than the limit of {MOST_UNPACKED_BYTES // 2**20} MB")


def _typed(cell: Any) -> Cell:
    """A workbook's number as a float, and anything else as text."""
    return float(cell) if type(cell) in (int, float) else _cleaned(str(cell))
