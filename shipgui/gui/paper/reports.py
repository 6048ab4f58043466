"""Writes a project's report."""

import os
import sys
from functools import cache
from pathlib import Path

from shipgui.display.report.blocks import Report
from shipgui.engine.core.interrupt import checkpoint
from shipgui.files import disk
from shipgui.files.report_workbook import report_workbook
from shipgui.model.core.errors import InputError

FORMATS = {".pdf": "PDF", ".xlsx": "Workbook"}


def check_name(path: Path) -> None:
    if path.suffix.lower() not in FORMATS:
        raise InputError(f"{path}: the name must end in {' or '.join(FORMATS)}")


@cache
def start_fonts() -> object:
    """A PDF needs Qt's fonts, and so an application, but no display."""
    from PySide6.QtGui import QGuiApplication

    if sys.platform.startswith("linux") and not QGuiApplication.instance():
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    return QGuiApplication.instance() or QGuiApplication(["shipgui"])


def write_report(report: Report, path: Path) -> None:
    """The file is touched only once the whole report has been made."""
    if path.suffix.lower() == ".pdf":
        from shipgui.gui.paper.pdf import pdf_bytes

        data = pdf_bytes(report)
    else:
        data = report_workbook(report)
    checkpoint()
    disk.write_bytes(path, data)
