"""A workbook of any kind. Each kind's library is imported only when it is needed."""

import io
import re
import zipfile
from dataclasses import replace

from shipgui.engine.core.interrupt import Cancelled
from shipgui.files.tables.books.gathering import Gathering
from shipgui.files.tables.cells import Sheet, cleaned
from shipgui.model.core.errors import InputError, quoted

MOST_UNPACKED_BYTES = 500 * 2**20
_ZIP = b"PK\x03\x04"  # how .xlsx and .ods files start
_OLE = b"\xd0\xcf\x11\xe0"
_VALUES_ONLY = (
    "Only the stored values of this workbook could be read, not its percent formats, errors, merged cells or hidden "
    "rows. Check what was read, or save it as an ordinary .xlsx workbook."
)


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLE))


def read(data: bytes) -> list[Sheet]:
    """Every sheet of an Excel or OpenDocument workbook."""
    try:
        try:
            return _in_full(data)
        except (InputError, Cancelled, zipfile.BadZipFile):
            raise
        except Exception:  # the libraries let errors of every kind out of a file that is unusual
            return _values_only(data)
    except (InputError, Cancelled, KeyboardInterrupt):
        raise
    except BaseException as error:  # calamine's Rust panics do not derive from Exception
        raise InputError(f"is damaged, locked with a password, or not a workbook ({quoted(error)})") from None


def _in_full(data: bytes) -> list[Sheet]:
    if data.startswith(_OLE):
        from shipgui.files.tables.books import xls

        return xls.read(data)
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except Exception as error:  # so that no other reader unpacks what was never measured
        raise zipfile.BadZipFile(error) from None
    if sum(entry.file_size for entry in archive.infolist()) > MOST_UNPACKED_BYTES:
        raise InputError(f"unpacks to more than the limit of {MOST_UNPACKED_BYTES // 2**20} MB")
    if "content.xml" in archive.namelist():
        from shipgui.files.tables.books import ods

        return ods.read(archive)
    from shipgui.files.tables.books import xlsx

    is_uncalculated = re.search(rb'fullCalcOnLoad="(1|true)"', archive.read("xl/workbook.xml"))
    return xlsx.read(io.BytesIO(data), is_uncalculated=bool(is_uncalculated))


def _values_only(data: bytes) -> list[Sheet]:
    """calamine reads what the others cannot, such as binary and strict workbooks, or those with faulty styles."""
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    sheets = []
    for about in book.sheets_metadata:
        sheet = book.get_sheet_by_name(about.name)
        found = Gathering(about.name, is_hidden=about.visible != SheetVisibleEnum.Visible)
        last_row, last_column = sheet.end or (0, 0)
        found.reach(last_row + 1, last_column + 1)
        for index, row in enumerate(sheet.to_python(skip_empty_area=False)):
            for position, cell in enumerate(row):
                is_number = isinstance(cell, int | float) and not isinstance(cell, bool)
                found.put(index, position, float(str(cell)) if is_number else cleaned(str(cell)))
        sheets.append(replace(found.sheet(), notes=(_VALUES_ONLY,)))
    return sheets
