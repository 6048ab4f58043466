"""A workbook of Excel 97 to 2003, through xlrd."""

import io
from typing import Any

import xlrd

from shipgui.engine.core.interrupt import checkpoint
from shipgui.files.tables.books.gathering import Gathering, formatted, is_blanked
from shipgui.files.tables.cells import Cell, Sheet, Unreadable, cleaned


def read(data: bytes) -> list[Sheet]:
    """Every sheet. The format cannot tell a formula with no stored value from one that gives empty text."""
    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, on_demand=True, ragged_rows=True, logfile=io.StringIO()
    )
    sheets = []
    for number in range(book.nsheets):
        sheet = book.sheet_by_index(number)
        found = Gathering(sheet.name, is_hidden=bool(sheet.visibility))
        for index in range(sheet.nrows):
            if index % 200 == 0:
                checkpoint((number + index / sheet.nrows) / book.nsheets)
            for position, cell in enumerate(sheet.row(index)):
                found.put(index, position, _cell(book, cell), _is_struck(book, cell))
        found.hidden_rows += [range(at, at + 1) for at, row in sheet.rowinfo_map.items() if row.hidden]
        found.hidden_columns += [range(at, at + 1) for at, column in sheet.colinfo_map.items() if column.hidden]
        found.merges += [(range(top, bottom), range(left, right)) for top, bottom, left, right in sheet.merged_cells]
        sheets.append(found.sheet())
    return sheets


def _format_of(book: Any, cell: Any) -> str:
    number_format = book.format_map.get(book.xf_list[cell.xf_index].format_key)
    return (number_format and number_format.format_str) or ""


def _is_struck(book: Any, cell: Any) -> bool:
    font = book.font_list[book.xf_list[cell.xf_index].font_index]
    return bool(font.struck_out) or is_blanked(cell.value, _format_of(book, cell))


def _cell(book: Any, cell: Any) -> Cell:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return Unreadable.error(xlrd.error_text_from_code.get(cell.value, ""))
    if cell.ctype == xlrd.XL_CELL_NUMBER:
        return formatted(cell.value, _format_of(book, cell))
    if cell.ctype == xlrd.XL_CELL_DATE:
        return str(xlrd.xldate_as_datetime(cell.value, book.datemode)).removesuffix(" 00:00:00")
    return str(bool(cell.value)) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cleaned(cell.value)
