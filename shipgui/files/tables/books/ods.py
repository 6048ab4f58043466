"""An OpenDocument spreadsheet. Its XML is streamed here, as the libraries for it load all of it at once."""

import re
import zipfile
from xml.etree.ElementTree import Element, iterparse

from shipgui.engine.core.interrupt import checkpoint
from shipgui.files.tables.books.gathering import Gathering, with_unit
from shipgui.files.tables.cells import Cell, Measure, Sheet, Unreadable, cleaned

_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "style", "table", "text")
)
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_DEFAULT_STYLE = f"{_TABLE}default-cell-style-name"
_DIGITS = re.compile(r"^[-+\d\s.,/]*")


class _Strikes:
    """Which cells are struck out: by their own style, or else by their row's or their column's."""

    def __init__(self, archive: zipfile.ZipFile) -> None:
        self.of_columns: list[tuple[range, str]] = []
        self._styles: set[str] = set()
        if "styles.xml" in archive.namelist():
            with archive.open("styles.xml") as named:
                for _, element in iterparse(named):
                    if element.tag == f"{_STYLE}style":
                        self.note(element)

    def note(self, style: Element) -> None:
        lines = [line for child in style if (line := child.get(f"{_STYLE}text-line-through-style"))]
        is_struck = lines[0] != "none" if lines else style.get(f"{_STYLE}parent-style-name") in self._styles
        if is_struck:
            self._styles.add(style.get(f"{_STYLE}name", ""))

    def has(self, row: Element, cell: Element, position: int) -> bool:
        """A cell that has a value and shows no text is blanked by its format, which counts too."""
        paragraphs = cell.findall(f"{_TEXT}p")
        if paragraphs and not any(_text(each).strip() for each in paragraphs):
            return True
        if not self._styles:
            return False
        of_column = (style for columns, style in self.of_columns if position in columns)
        style = cell.get(f"{_TABLE}style-name") or row.get(_DEFAULT_STYLE) or next(of_column, None)
        return style in self._styles


def read(archive: zipfile.ZipFile) -> list[Sheet]:
    """Every sheet."""
    sheets = []
    hidden_styles = set()
    strikes = _Strikes(archive)
    size = archive.getinfo("content.xml").file_size
    found = Gathering("")
    index = position = 0  # of the next row, and the next column to be declared
    with archive.open("content.xml") as content:
        for event, element in iterparse(content, events=("start", "end")):
            if event == "start":
                if element.tag == f"{_TABLE}table":
                    is_hidden = element.get(f"{_TABLE}style-name") in hidden_styles
                    found = Gathering(element.get(f"{_TABLE}name", "Sheet"), is_hidden=is_hidden)
                    index = position = 0
                    strikes.of_columns = []
            elif element.tag == f"{_STYLE}style":
                strikes.note(element)
                if any(child.get(f"{_TABLE}display") == "false" for child in element):
                    hidden_styles.add(element.get(f"{_STYLE}name"))
            elif element.tag == f"{_TABLE}table-column":
                columns = _span(element, position, "columns-repeated")
                if _is_hidden(element):
                    found.hidden_columns.append(columns)
                strikes.of_columns.append((columns, element.get(_DEFAULT_STYLE, "")))
                position = columns.stop
            elif element.tag == f"{_TABLE}table-row":
                checkpoint(content.tell() / size)
                rows = _span(element, index, "rows-repeated")
                _gather_rows(found, element, rows, strikes)
                index = rows.stop
                element.clear()
            elif element.tag == f"{_TABLE}table":
                sheets.append(found.sheet())
    return sheets


def _span(element: Element, start: int, count: str) -> range:
    return range(start, start + int(element.get(f"{_TABLE}number-{count}", 1)))


def _is_hidden(element: Element) -> bool:
    return element.get(f"{_TABLE}visibility", "visible") != "visible"


def _gather_rows(found: Gathering, row: Element, rows: range, strikes: _Strikes) -> None:
    """One element stands for all these rows, and each of its cells for several columns."""
    if _is_hidden(row):
        found.hidden_rows.append(rows)
    columns = range(0)
    for element in row:
        columns = _span(element, columns.stop, "columns-repeated")
        if element.tag != f"{_TABLE}table-cell" or (cell := _cell(element)) == "":
            continue
        found.reach(rows.stop, columns.stop)
        for index in rows:
            checkpoint()
            for position in columns:
                found.put(index, position, cell, strikes.has(row, element, position))
        down, across = _span(element, rows.start, "rows-spanned"), _span(element, columns.start, "columns-spanned")
        if len(down) * len(across) > 1:
            found.merges.append((down, across))


def _cell(element: Element) -> Cell:
    kind = element.get(f"{_OFFICE}value-type")
    shown = cleaned("\n".join(map(_text, element.findall(f"{_TEXT}p"))))
    formula = element.get(f"{_TABLE}formula")
    if isinstance(shown, Unreadable) and not shown.startswith("##"):
        return shown
    if element.get(f"{_CALC}value-type") == "error":
        return Unreadable.error(shown)
    if (value := element.get(f"{_OFFICE}value")) is not None and kind != "string":
        if kind == "percentage":
            return Measure.of(100 * float(value), "%")
        return with_unit(float(value), _DIGITS.sub("", shown))
    if formula and kind != "string" and element.find(f"{_TEXT}p") is None:
        return Unreadable.formula(formula.partition("=")[2])
    return element.get(f"{_OFFICE}date-value") or shown or cleaned(element.get(f"{_OFFICE}string-value", ""))


def _text(element: Element) -> str:
    if element.tag in (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break"):
        return " " * min(int(element.get(f"{_TEXT}c", 1)), 200)
    return (element.text or "") + "".join(_text(child) + (child.tail or "") for child in element)
