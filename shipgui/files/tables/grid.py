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
from typing import Any

from shipgui.engine.core.interrupt import checkpoint
from shipgui.files import disk
from shipgui.model.core.errors import InputError, quoted
from shipgui.model.core.numbers import decimal_marks_in, format_number, parse_number

Cell = str | float
MOST_UNPACKED_BYTES = 500 * 2**20
MOST_CELLS = 30_000_000
_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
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

    def number(self, cell: Cell) -> float:
        return parse_number(cell, self.decimal_marks) if isinstance(cell, str) else cell


def text_of(cell: Cell) -> str:
    return cell if isinstance(cell, str) else format_number(cell)


def read(path: Path) -> list[Sheet]:
    """The content decides, as a workbook's name is often put on a text file and the reverse."""
    data = disk.read_bytes(path)
    if data.startswith((_ZIP, _OLE)):
        return _workbook(data)
    text, assumed = disk.decode(data)
    notes = (f"The file is not clean UTF-8 and was read as {assumed}; check any accented names.",) if assumed else ()
    return [from_text(text, notes)]


def from_text(text: str, notes: tuple[str, ...] = (), delimiter: str = "") -> Sheet:
    if declared := re.match(r'"?sep=(.)"?[\r\n]', text):
        delimiter, text = declared[1], text[declared.end() - 1 :]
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
    return Sheet(rows, "", delimiter, notes)


def _regularity(sample: str, delimiter: str) -> tuple[int, int]:
    """How many rows the delimiter splits, and into how many cells as a rule."""
    rows = islice(csv.reader(io.StringIO(sample, newline=None), delimiter=delimiter), 200)
    widths = Counter(len(row) for row in rows if len(row) > 1)
    return widths.total(), widths.most_common(1)[0][0] if widths else 0


def _cleaned(cell: str) -> str:
    if not cell.isascii():
        cell = unicodedata.normalize("NFC", cell.translate(_INVISIBLE))
    cell = cell.strip()
    return cell[1:] if cell[:1] == "'" and cell[1:].startswith((*FORMULA_STARTS, "'")) else cell


def _workbook(data: bytes) -> list[Sheet]:
    from python_calamine import CalamineWorkbook

    try:
        if data.startswith(_ZIP):
            _check_unpacked(data)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets = []
        for name in book.sheet_names:
            sheet = book.get_sheet_by_name(name)
            if sheet.end and (sheet.end[0] + 1) * (sheet.end[1] + 1) > MOST_CELLS:
                raise InputError(f"sheet {quoted(name)} spans more than the limit of {MOST_CELLS} cells")
            rows = sheet.to_python(skip_empty_area=False)
            sheets.append(Sheet([[_typed(cell) for cell in row] for row in rows], name))
    except (InputError, KeyboardInterrupt):
        raise
    except BaseException as error:  # the reader's Rust panics do not derive from Exception
        raise InputError(f"is damaged, locked with a password, or not a workbook ({quoted(error)})") from None
    return sheets


def _check_unpacked(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > MOST_UNPACKED_BYTES:
            raise InputError(f"unpacks to more than the limit of {MOST_UNPACKED_BYTES // 2**20} MB")


def _typed(cell: Any) -> Cell:
    return float(cell) if type(cell) in (int, float) else _cleaned(str(cell))
