"""CSV that a spreadsheet opens as data, never as formulas."""

import csv
import io
from collections.abc import Iterable

from shipgui.files.tables.cells import FORMULA_STARTS
from shipgui.model.core.numbers import format_number

Value = str | float | None


def inert(text: str) -> str:
    """An apostrophe goes before text that would run as a formula. Our own reader takes it off again."""
    return f"'{text}" if text.lstrip(" ").startswith((*FORMULA_STARTS, "'")) else text


def csv_text(rows: Iterable[Iterable[Value]], delimiter: str = ",") -> str:
    out = io.StringIO()
    csv.writer(out, delimiter=delimiter, lineterminator="\n").writerows(map(_cell, row) for row in rows)
    return out.getvalue()


def csv_bytes(rows: Iterable[Iterable[Value]]) -> bytes:
    """With a byte-order mark, without which Excel reads UTF-8 as a local code page."""
    return csv_text(rows).encode("utf-8-sig", errors="replace")


def _cell(value: Value) -> str:
    if value is None:
        return ""
    return inert(value) if isinstance(value, str) else format_number(value)
