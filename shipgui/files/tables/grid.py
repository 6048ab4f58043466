"""Cells from a CSV file, a workbook or the clipboard, as people save them."""

import csv
import io
import re
from collections import Counter
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from shipgui.engine.core.interrupt import checkpoint
from shipgui.files import code_pages, disk
from shipgui.files.tables.books import any_book
from shipgui.files.tables.cells import Cell, Sheet, cleaned
from shipgui.model.core.errors import InputError, quoted


def read(path: Path, encoding: str = "") -> list[Sheet]:
    """The content decides, as a workbook's name is often put on a text file and the reverse."""
    data = disk.read_bytes(path)
    if any_book.is_workbook(data):
        return any_book.read(data)
    text, assumed = disk.decode(data, encoding)
    if not assumed:
        return [from_text(text)]
    odd = re.search(r"\w{0,20}[^\x00-\x7f]\w{0,20}", text)
    note = (
        f"The file is not clean UTF-8 and was read as {assumed} ({code_pages.NAMES.get(assumed, 'a guess')}). "
        f"If {quoted(odd[0] if odd else '')} is garbled, choose the encoding in the preview or with --encoding."
    )
    return [from_text(text, notes=(note,))]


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
            rows.append([cleaned(cell) for cell in row])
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
