"""The report as a PDF."""

from PySide6.QtCore import QBuffer
from PySide6.QtGui import QPageSize, QPainter

from shipgui.display.report.blocks import KIND_WORDS, Report
from shipgui.engine.core.interrupt import checkpoint
from shipgui.gui.paper.figures import pdf_writer
from shipgui.gui.paper.layout import laid_out


def pdf_bytes(report: Report) -> bytes:
    sheets, buffer = laid_out(report), QBuffer()
    title = f"{report.title}: {KIND_WORDS[report.scope.kind].lower()}"
    writer = pdf_writer(buffer, QPageSize(QPageSize.PageSizeId.A4), title)
    with QPainter(writer) as painter:
        for number in range(len(sheets.pages)):
            checkpoint(number / len(sheets.pages))
            if number:
                writer.newPage()
            sheets.paint(number, painter)
    return bytes(buffer.data().data())
