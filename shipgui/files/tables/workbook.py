"""Writing a workbook in which text stays text and numbers are numbers."""

import io
import math
import re
import textwrap
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import count
from typing import NamedTuple

from shipgui.files.tables.csv_out import Value

Rows = Sequence[Sequence[Value]]
LONGEST_TAB = 31  # letters


class Formatted(NamedTuple):
    """A number, and the spreadsheet's code for how it is shown."""

    value: float
    code: str


Cells = Sequence[Sequence[Value | Formatted]]


def workbook_bytes(sheets: Iterable[tuple[str, Cells, int]]) -> bytes:
    """Each sheet is its name, its rows, and the number of its header row, counted from 0."""
    from xlsxwriter import Workbook

    out, taken = io.BytesIO(), set[str]()
    with Workbook(out, {"in_memory": True}) as book:
        bold = book.add_format({"bold": True, "bottom": 1})
        style_of = cache(lambda code: book.add_format({"num_format": code}))
        for name, rows, header in sheets:
            sheet = book.add_worksheet(tab_name(name, taken))
            widths: dict[int, int] = {}
            for r, row in enumerate(rows):
                for c, value in enumerate(row):
                    if isinstance(value, str):
                        sheet.write_string(r, c, value, bold if r == header else None)
                        widths[c] = max(widths.get(c, 0), len(value) if len(row) > 1 else 0)
                    elif isinstance(value, Formatted):
                        sheet.write_number(r, c, value.value, style_of(value.code))
                    elif value is not None and math.isfinite(value):
                        sheet.write_number(r, c, value)
            for c, width in widths.items():
                sheet.set_column(c, c, min(max(width + 2, 11), 60))
            sheet.freeze_panes(header + 1, 1)
    return out.getvalue()


def tab_name(name: str, taken: set[str]) -> str:
    """One that a spreadsheet allows and that is not yet taken, which it then is. It is cut between words."""
    words = " ".join(re.sub(r"[\[\]:*?/\\'\x00-\x1f]", " ", name).split()) or "Sheet"

    def numbered(number: int) -> str:
        suffix = f" {number}" if number > 1 else ""
        return textwrap.wrap(words, LONGEST_TAB - len(suffix))[0].removesuffix(",") + suffix

    unique = next(each for each in map(numbered, count(1)) if each.casefold() not in taken)
    taken.add(unique.casefold())
    return unique
