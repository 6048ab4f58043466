"""Writing a workbook in which text stays text and numbers are numbers."""

import io
import math
import re
from collections.abc import Iterable, Sequence

from shipgui.files.tables.csv_out import Value

Rows = Sequence[Sequence[Value]]


def workbook_bytes(sheets: Iterable[tuple[str, Rows, int]]) -> bytes:
    """Each sheet is its name, its rows, and the number of its header row, counted from 0."""
    from xlsxwriter import Workbook

    out, taken = io.BytesIO(), set[str]()
    with Workbook(out, {"in_memory": True}) as book:
        bold = book.add_format({"bold": True, "bottom": 1})
        for name, rows, header in sheets:
            sheet = book.add_worksheet(_sheet_name(name, taken))
            widths: dict[int, int] = {}
            for r, row in enumerate(rows):
                for c, value in enumerate(row):
                    if isinstance(value, str):
                        sheet.write_string(r, c, value, bold if r == header else None)
                        widths[c] = max(widths.get(c, 0), len(value) if len(row) > 1 else 0)
                    elif value is not None and math.isfinite(value):
                        sheet.write_number(r, c, value)
            for c, width in widths.items():
                sheet.set_column(c, c, min(max(width + 2, 11), 60))
            sheet.freeze_panes(header + 1, 1)
    return out.getvalue()


def _sheet_name(name: str, taken: set[str]) -> str:
    base = re.sub(r"[\[\]:*?/\\'\x00-\x1f]", " ", name)[:27].strip() or "Sheet"
    unique = next(each for n in range(1, 9999) if (each := f"{base} {n}" if n > 1 else base).casefold() not in taken)
    taken.add(unique.casefold())
    return unique
