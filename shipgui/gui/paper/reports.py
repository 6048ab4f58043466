"""Writes a project's report."""

import os
import sys
from dataclasses import replace
from functools import cache
from pathlib import Path

from shipgui.display.report.contents import report_of
from shipgui.engine.assessment import Assessment
from shipgui.engine.core.interrupt import checkpoint, part
from shipgui.files import disk
from shipgui.files.report_workbook import report_workbook
from shipgui.model.core.errors import AnalysisError, InputError

KINDS = {".pdf": "Report", ".xlsx": "Workbook"}


def check_name(path: Path) -> None:
    if path.suffix.lower() not in KINDS:
        raise InputError(f"{path}: the name must end in {' or '.join(KINDS)}")


@cache
def start_fonts() -> object:
    """A PDF needs Qt's fonts, and so an application, but no display."""
    from PySide6.QtGui import QGuiApplication

    if sys.platform.startswith("linux") and not QGuiApplication.instance():
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    return QGuiApplication.instance() or QGuiApplication(["shipgui"])


def write_report(assessment: Assessment, baseline: Assessment | None, age: float, path: Path) -> None:
    """The file is touched only once the whole report has been made."""
    if not (assessment.hull or assessment.plate or assessment.profile):
        raise AnalysisError(assessment.obstacle.rstrip("."))
    is_pdf = path.suffix.lower() == ".pdf"
    report = report_of(replace(assessment, baseline=baseline), age, in_full=not is_pdf)
    with part(0.3, 1.0):
        if is_pdf:
            from shipgui.gui.paper.pdf import pdf_bytes

            data = pdf_bytes(report)
        else:
            data = report_workbook(report)
    checkpoint()
    disk.write_bytes(path, data)
