"""Workbooks of each kind, with what makes them untidy. All are synthetic."""

import zipfile
from dataclasses import dataclass, field
from typing import NamedTuple
from xml.sax.saxutils import escape, quoteattr

import openpyxl
import xlwt

KINDS = ("xlsx", "xls", "ods")


class Percent(NamedTuple):
    share: float


class Inches(NamedTuple):
    number: float


class Struck(NamedTuple):
    value: object


class Blanked(NamedTuple):
    value: object


class Error(NamedTuple):
    text: str = "#REF!"


class Formula(NamedTuple):
    text: str


@dataclass
class Page:
    name: str
    rows: list
    hidden: bool = False
    hidden_rows: tuple = ()
    hidden_columns: tuple = ()
    merges: list = field(default_factory=list)  # first and last row, first and last column, from 0

    def cells(self):
        return ((r, c, cell) for r, row in enumerate(self.rows) for c, cell in enumerate(row) if cell != "")


_FORMATS = {Percent: "0.0%", Inches: '0.00" in"', Blanked: ";;;"}


def write(folder, kind, *pages):
    path = folder / f"book.{kind}"
    {"xlsx": _xlsx, "xls": _xls, "ods": _ods}[kind](path, pages)
    return path


def _xlsx(path, pages):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for page in pages:
        sheet = book.create_sheet(page.name)
        sheet.sheet_state = "hidden" if page.hidden else "visible"
        for r, c, cell in page.cells():
            value = f"={cell.text}" if isinstance(cell, Formula) else cell[0] if isinstance(cell, tuple) else cell
            sheet.cell(r + 1, c + 1, value).number_format = _FORMATS.get(type(cell), "General")
            if isinstance(cell, Struck):
                sheet.cell(r + 1, c + 1).font = openpyxl.styles.Font(strike=True)
        for r in page.hidden_rows:
            sheet.row_dimensions[r + 1].hidden = True
        for c in page.hidden_columns:
            sheet.column_dimensions[chr(65 + c)].hidden = True
        for top, bottom, left, right in page.merges:
            sheet.merge_cells(start_row=top + 1, end_row=bottom + 1, start_column=left + 1, end_column=right + 1)
    book.active = next(number for number, page in enumerate(pages) if not page.hidden)
    book.save(path)


def _xls(path, pages):
    book = xlwt.Workbook()
    styles = {kind: xlwt.easyxf(num_format_str=text) for kind, text in _FORMATS.items()}
    styles[Struck] = xlwt.easyxf("font: struck_out on")
    for page in pages:
        sheet = book.add_sheet(page.name, cell_overwrite_ok=True)
        sheet.visibility = int(page.hidden)
        for merge in page.merges:
            sheet.merge(*merge)
        for r, c, cell in page.cells():
            if isinstance(cell, Error):
                sheet.row(r).set_cell_error(c, cell.text)
            elif type(cell) in styles:
                sheet.write(r, c, cell[0], styles[type(cell)])
            else:
                sheet.write(r, c, cell)
        for r in page.hidden_rows:
            sheet.row(r).hidden = True
        for c in page.hidden_columns:
            sheet.col(c).hidden = True
    book.save(path)


def _ods_cell(cell, span):
    if isinstance(cell, Struck):
        return _ods_cell(cell.value, f'{span} table:style-name="struck"')
    if isinstance(cell, Blanked):
        return f'<table:table-cell office:value-type="float" office:value="{cell.value}"><text:p/></table:table-cell>'
    kind, shown = 'office:value-type="string"', cell
    if isinstance(cell, Formula):
        return f'<table:table-cell table:formula="of:={cell.text}"/>'
    if isinstance(cell, Error):
        kind, shown = 'table:formula="of:=1/0" office:value-type="float" office:value="0"', cell.text
    elif isinstance(cell, Percent):
        kind, shown = f'office:value-type="percentage" office:value="{cell.share}"', f"{cell.share:.0%}"
    elif isinstance(cell, Inches):
        kind, shown = f'office:value-type="float" office:value="{cell.number}"', f"{cell.number:.2f} in"
    elif not isinstance(cell, str):
        kind, shown = f'office:value-type="float" office:value="{cell}"', f"{cell:.0f}"
    note = "<office:annotation><text:p>A comment</text:p></office:annotation>"
    return f"<table:table-cell {kind} {span}>{note}<text:p>{escape(shown)}</text:p></table:table-cell>"


def _ods(path, pages):
    names = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text", "style")
    )
    parts = [
        f'<office:document-content {names}><office:automatic-styles><style:style style:name="gone">'
        '<style:table-properties table:display="false"/></style:style><style:style style:name="struck">'
        '<style:text-properties style:text-line-through-style="solid"/></style:style></office:automatic-styles>'
        "<office:body><office:spreadsheet>"
    ]
    collapse = {True: 'table:visibility="collapse"', False: ""}
    for page in pages:
        parts.append(f'<table:table table:name={quoteattr(page.name)} table:style-name="{"gone" * page.hidden}">')
        parts += [f"<table:table-column {collapse[c in page.hidden_columns]}/>" for c in range(40)]
        spans = {
            (
                top,
                left,
            ): f'table:number-rows-spanned="{bottom - top + 1}" table:number-columns-spanned="{right - left + 1}"'
            for top, bottom, left, right in page.merges
        }
        for r, row in enumerate(page.rows):
            parts.append(f"<table:table-row {collapse[r in page.hidden_rows]}>")
            parts += [
                _ods_cell(cell, spans.get((r, c), "")) if cell != "" else "<table:table-cell/>"
                for c, cell in enumerate(row)
            ]
            parts.append('<table:table-cell table:number-columns-repeated="16000"/></table:table-row>')
        parts.append('<table:table-row table:number-rows-repeated="1000000"><table:table-cell/></table:table-row>')
        parts.append("</table:table>")
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr(
            "content.xml", "".join(parts) + "</office:spreadsheet></office:body></office:document-content>"
        )
