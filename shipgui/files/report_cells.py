"""A report's tables and plots as cells that keep every digit, and read as they do on paper."""

import math
import re

from shipgui.display.core import formats
from shipgui.display.core.chart import Chart
from shipgui.display.core.listing import Listing
from shipgui.files.tables.csv_out import Value
from shipgui.files.tables.workbook import Cells, Formatted

_CHANCE = '[<0.001]"< 0.1 %";[>0.999]"> 99.9 %";0.0%'
_SMALL = '[<0.000000000000001]"< 1E-15";0.0E+00'
_DECIMALS = re.compile(r"\d\.(\d+)")


def _cell(value: Value, text: str) -> Value | Formatted:
    """Words that stand for a number, such as "now" or "> 30", stay words."""
    if value is None:
        return None if text == formats.NOTHING else text
    if isinstance(value, str) or not math.isfinite(value):
        return value
    if text[:1].isalpha():
        return text
    if text.endswith("%"):
        return Formatted(value, _CHANCE)
    if "10⁻" in text:
        return Formatted(value, _SMALL if value >= 0 else "0.0E+00")
    decimals = _DECIMALS.search(text)
    return Formatted(value, "#,##0" + ("." + "0" * len(decimals[1]) if decimals else ""))


def listing_cells(listing: Listing) -> Cells:
    """The headings, the rows, and the note."""
    columns = range(len(listing.headings))
    rows = [[_cell(listing.value(r, c), listing.text(r, c)) for c in columns] for r in range(len(listing.rows))]
    return [[heading.text for heading in listing.headings], *rows, (), (listing.note,)]


def chart_cells(chart: Chart) -> Cells:
    """Every point, one a row."""
    code = _CHANCE if chart.percent_axis else "0.0000" if chart.log_floor is None else _SMALL
    return [
        [label, x, *(Formatted(y, code) if isinstance(y, float) and math.isfinite(y) else y for y in heights)]
        for label, x, *heights in chart.rows()
    ]
