"""An Excel workbook, through openpyxl."""

import warnings
from typing import IO, Any

from openpyxl import load_workbook
from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.utils.cell import column_index_from_string
from openpyxl.worksheet._reader import FORMULA_TAG, VALUE_TAG, WorkSheetParser

from shipgui.engine.core.interrupt import checkpoint, part
from shipgui.files.tables.books.gathering import Gathering, formatted, is_blanked
from shipgui.files.tables.cells import Cell, Sheet, Unreadable, cleaned

_YES = ("1", "true")


class _Parser(WorkSheetParser):  # type: ignore[misc]
    """openpyxl's own streaming parser, which is not public; pyproject.toml holds it to one minor version.

    The public streaming mode drops hidden and merged cells, and the full mode cannot be limited or cancelled.
    Either gives a formula or its stored value, never both.
    """

    zero_is_placeholder = False

    def parse_cell(self, element: Any) -> Any:
        cell = super().parse_cell(element)
        formula = element.find(FORMULA_TAG)
        if formula is not None and element.get("t") != "str":
            stored = element.findtext(VALUE_TAG)
            if not stored or (stored == "0" and self.zero_is_placeholder):
                cell["value"] = Unreadable.formula(formula.text or "…")
        return cell


def read(file: IO[bytes], is_uncalculated: bool) -> list[Sheet]:
    """Every sheet. A program that cannot calculate marks its workbook so, and may store 0 for each formula."""
    warnings.filterwarnings("ignore", module="openpyxl")  # of what it would lose on saving
    book = load_workbook(file, read_only=True, data_only=True, keep_links=False)
    if not book.worksheets:
        raise ValueError("it has no sheets")
    sheets = []
    for number, worksheet in enumerate(book.worksheets):
        with part(number / len(book.worksheets), (number + 1) / len(book.worksheets)):
            sheets.append(_sheet(book, worksheet, is_uncalculated))
    return sheets


def _sheet(book: Any, worksheet: Any, is_uncalculated: bool) -> Sheet:
    found = Gathering(worksheet.title, is_hidden=worksheet.sheet_state != "visible")
    with worksheet._get_source() as source:
        parser = _Parser(
            source, worksheet._shared_strings, data_only=True, epoch=book.epoch, date_formats=book._date_formats
        )
        parser.zero_is_placeholder = is_uncalculated
        for count, (number, cells) in enumerate(parser.parse()):
            if count % 200 == 0:
                checkpoint(min(number / (worksheet.max_row or number), 1.0))
            for cell in cells:
                if cell["value"] is not None:
                    styled = ReadOnlyCell(worksheet, **cell)
                    found.put(cell["row"] - 1, cell["column"] - 1, _cell(styled), _is_struck(styled))
            if _is_hidden(parser.row_dimensions.pop(str(number), {}), size="ht"):
                found.hidden_rows.append(range(number - 1, number))
    for letters, column in parser.column_dimensions.items():
        if _is_hidden(column, size="width"):
            found.hidden_columns.append(range(column_index_from_string(letters) - 1, int(column["max"])))
    for merged in parser.merged_cells.mergeCell if parser.merged_cells else ():
        found.merges.append((range(merged.min_row - 1, merged.max_row), range(merged.min_col - 1, merged.max_col)))
    return found.sheet()


def _is_hidden(attributes: dict[str, str], size: str) -> bool:
    return attributes.get("hidden") in _YES or float(attributes.get(size, 1)) == 0


def _is_struck(cell: Any) -> bool:
    return bool(cell.has_style and (cell.font.strike or is_blanked(cell.value, cell.number_format)))


def _cell(cell: Any) -> Cell:
    if isinstance(cell.value, Unreadable):
        return cell.value
    if cell.data_type == "e":
        return Unreadable.error(cell.value)
    if type(cell.value) in (int, float):
        return formatted(float(cell.value), cell.number_format) if cell.has_style else float(cell.value)
    return cleaned(str(cell.value).removesuffix(" 00:00:00"))
