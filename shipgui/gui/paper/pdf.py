"""The report as a PDF."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QBuffer, QRectF, Qt
from PySide6.QtGui import QColor, QPageSize, QPainter

from shipgui.display.core.chart import Chart
from shipgui.display.core.listing import Listing
from shipgui.display.report.contents import Block, Chapter, Drawing, Report
from shipgui.display.verdict import SEVERITY_MARKS, SEVERITY_TONES, Line
from shipgui.display.working import Working
from shipgui.engine.core.interrupt import checkpoint
from shipgui.engine.plan.steps import Plan
from shipgui.gui.paper.figures import paint_chart, paint_section, paper_font, pdf_writer
from shipgui.gui.paper.pages import BODY, Pages, elided
from shipgui.gui.plots.timeline import paint_timeline
from shipgui.gui.widgets.theme import LIGHT

_PLOT, _DRAWING = 350.0, 610.0  # heights


def _title_block(pages: Pages, report: Report) -> None:
    pages.text("Midship section: strength through life", paper_font(19), LIGHT.accent, after=0)
    pages.text(report.title, paper_font(38, bold=True), after=12)
    pages.rule(LIGHT.accent, 2.5)
    cells, width = [*report.facts.items(), ("Prepared by", ""), ("Checked by", "")], BODY.width() / 4
    for first in range(0, len(cells), 4):
        for place, (name, value) in enumerate(cells[first : first + 4]):
            pages.put(name, paper_font(14), LIGHT.muted, BODY.left() + place * width, pages.y + 7)
            pages.put(
                elided(value, paper_font(), width - 12),
                paper_font(),
                LIGHT.ink,
                BODY.left() + place * width,
                pages.y + 26,
            )
        pages.y += 58
        pages.rule()


def _timeline(plan: Plan, life: float, painter: QPainter, area: QRectF) -> None:
    painter.save()
    painter.setFont(paper_font(15))
    paint_timeline(painter, area, plan, life, LIGHT)
    painter.restore()


def _room_for(block: Block) -> float:
    """What must fit under a heading."""
    return (
        _DRAWING
        if isinstance(block, Drawing)
        else _PLOT
        if isinstance(block, tuple)
        else 290.0
        if isinstance(block, Listing)
        else 170.0
    )


def _block(pages: Pages, report: Report, block: Block) -> None:
    match block:
        case str():
            pages.text(block, paper_font(), after=9)
        case Line():
            pages.need(50)
            pages.put(
                SEVERITY_MARKS[block.severity],
                paper_font(),
                LIGHT.tone(SEVERITY_TONES[block.severity]).name(),
                BODY.left(),
                pages.y,
            )
            pages.text(block.text, paper_font(), indent=26, after=3)
        case Listing():
            pages.y += 10
            pages.need(min(110 + 27 * len(block.rows), 260))
            if block.title:
                pages.text(block.title, paper_font(bold=True), after=2)
            if block.rows:
                pages.table(block)
            if block.note:
                pages.text(block.note, paper_font(14), LIGHT.muted)
            pages.y += 8
        case Drawing():
            pages.figures([partial(paint_section, block.assessment, block.at, block.colouring)], _DRAWING)
        case Plan():
            pages.figures([partial(_timeline, block, report.assessment.project.ship.service_life_years)], 85)
        case Working():
            pages.need(150)
            pages.text(block.title, paper_font(bold=True), after=1)
            for line in (block.formula, *block.numbers):
                pages.text(line, paper_font(16), after=1, indent=18)
            pages.text(block.source, paper_font(14), LIGHT.muted, after=12, indent=18)
        case tuple():
            pages.figures([partial(paint_chart, chart, _cursor(report, chart)) for chart in block], _PLOT, across=2)


def _cursor(report: Report, chart: Chart) -> float | None:
    return report.age if chart.follows_age else None


def _chapter(pages: Pages, report: Report, number: int, chapter: Chapter) -> None:
    pages.y += 22
    pages.need(50 + _room_for(chapter.blocks[0]))
    pages.text(f"{number}   {chapter.title}", paper_font(23, bold=True), LIGHT.accent, after=8)
    for block in chapter.blocks:
        _block(
            pages,
            report,
            replace(block, title="") if isinstance(block, Listing) and block.title == chapter.title else block,
        )


def pdf_bytes(report: Report) -> bytes:
    pages, buffer, small = Pages(), QBuffer(), paper_font(14)
    _title_block(pages, report)
    for number, chapter in enumerate(report.chapters, 1):
        _chapter(pages, report, number, chapter)
    writer = pdf_writer(buffer, QPageSize(QPageSize.PageSizeId.A4), report.title)
    foot = QRectF(BODY.left(), BODY.bottom() + 30, BODY.width(), 30)
    with QPainter(writer) as painter:
        for number, page in enumerate(pages.pages, 1):
            checkpoint(number / len(pages.pages))
            if number > 1:
                writer.newPage()
            for paint in page:
                paint(painter)
            painter.setFont(small)
            painter.setPen(QColor(LIGHT.muted))
            painter.drawText(foot, Qt.AlignmentFlag.AlignLeft, elided(report.title, small, BODY.width() / 2))
            words = f"{report.facts['Program']}  ·  {report.facts['Date']}  ·  page {number} of {len(pages.pages)}"
            painter.drawText(foot, Qt.AlignmentFlag.AlignRight, words)
    return bytes(buffer.data().data())
