"""A report's blocks as pieces of a page: how much room each needs, and how it is set."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial

from PySide6.QtCore import QRectF
from PySide6.QtGui import QFont, QPainter

from shipgui.display.core.chart import Chart
from shipgui.display.core.listing import Listing
from shipgui.display.report.blocks import Block, Chapter, Drawing, Headlines, Note, Point, Scope
from shipgui.display.verdict import SEVERITY_MARKS, SEVERITY_TONES, SEVERITY_WORDS, Line
from shipgui.display.working import Working
from shipgui.engine.plan.steps import Plan
from shipgui.gui.drawing.painting.shapes import Shapes
from shipgui.gui.paper.figures import Figure, paint_chart, paint_section, paper_font
from shipgui.gui.paper.pages import BODY, Pages, elided, height_of, lines_of
from shipgui.gui.paper.tables import Table
from shipgui.gui.plots.timeline import paint_timeline
from shipgui.gui.widgets.theme import LIGHT

_TEXT, _SMALL = 16, 13  # sizes of type
_PLOTS, _LONE_PLOT, _TALLEST_DRAWING, _CARD, _TIMELINE, _CAPTION = 360.0, 300.0, 540.0, 112.0, 62.0, 26.0  # heights
_SQUEEZE = 0.8  # what a figure may shrink to, to end a page
_FIGURE_SCALE = 0.86  # brings the figures' lettering to the size of the tables'
_GAP = 20.0


@dataclass(frozen=True)
class Piece:
    least_height: float  # of what must fit for it to start on this page
    set_on: Callable[[Pages], None]
    gap: float = _GAP  # above it
    floats: bool = False  # whether what follows may go first, to fill a page


def pieces_of(chapter: Chapter, scope: Scope) -> Iterator[Piece]:
    for block in chapter.blocks:
        if isinstance(block, tuple):
            for first in range(0, len(block), 2):
                yield _plots(block[first : first + 2], scope)
        elif isinstance(block, Listing):
            table = Table(replace(block, title="") if block.title == chapter.title else block)
            yield Piece(table.least_height, table.set_on)
        else:
            yield _piece(block, scope)


def _piece(block: Block, scope: Scope) -> Piece:
    match block:
        case Line():
            tone = LIGHT.tone(SEVERITY_TONES[block.severity]).name()
            return _item(f"{SEVERITY_MARKS[block.severity]} {SEVERITY_WORDS[block.severity]}", tone, block.text, 96)
        case Point():
            return _item("•", LIGHT.muted, block.text, 20)
        case Note():
            return _paragraph(block.text, paper_font(_SMALL), LIGHT.muted, gap=6)
        case Headlines():
            return Piece(_CAPTION + _CARD + 70, partial(_set_headlines, block))
        case Drawing():
            return _drawing(block, scope)
        case Plan():
            timeline = partial(_paint_timeline, block, scope.found.project.ship.service_life_years)
            # It keeps with the start of the table that explains it.
            return Piece(_TIMELINE + 370, lambda pages: pages.figures([timeline], _TIMELINE))
        case Working():
            return _working(block)
        case _:
            return _paragraph(str(block), paper_font(_TEXT), LIGHT.ink, gap=8)


def _paragraph(text: str, font: QFont, colour: str, gap: float) -> Piece:
    return Piece(min(height_of(text, font), 120), lambda pages: pages.text(text, font, colour, after=0), gap)


def _item(mark: str, colour: str, text: str, indent: float) -> Piece:
    font = paper_font(_TEXT)

    def set_on(pages: Pages) -> None:
        pages.put(mark, paper_font(_TEXT - 1, bold=True), colour, BODY.left(), pages.y + 1)
        pages.text(text, font, indent=indent, after=0)

    return Piece(min(height_of(text, font, indent), 120), set_on, gap=5)


def _working(working: Working) -> Piece:
    title, font, small, indent = paper_font(_TEXT, bold=True), paper_font(14), paper_font(_SMALL), 20
    lines = "\n".join((working.formula, *working.numbers))

    def set_on(pages: Pages) -> None:
        pages.text(working.title, title, after=2)
        pages.text(lines, font, after=1, indent=indent)
        pages.text(working.source, small, LIGHT.muted, after=0, indent=indent)

    heights = height_of(working.title, title), height_of(lines, font, indent), height_of(working.source, small, indent)
    return Piece(sum(heights) + 3, set_on, gap=14)


def _set_headlines(headlines: Headlines, pages: Pages) -> None:
    pages.text(headlines.title, paper_font(_TEXT, bold=True), after=5)
    between, pad, small, large = 10, 12, paper_font(_SMALL), paper_font(26, bold=True)
    width = (BODY.width() + between) / max(len(headlines.each), 2) - between
    for place, each in enumerate(headlines.each):
        left, room = BODY.left() + place * (width + between), width - 2 * pad
        pages.fill(QRectF(left, pages.y, width, _CARD), LIGHT.window)
        pages.put(elided(each.title, paper_font(14), room), paper_font(14), LIGHT.ink, left + pad, pages.y + 10)
        pages.put(each.value, large, LIGHT.tone(each.tone), left + pad, pages.y + 32)
        first, *rest = lines_of(each.detail, small, room)
        for number, words in enumerate((first, elided(" ".join(rest), small, room))):
            pages.put(words, small, LIGHT.muted, left + pad, pages.y + 70 + 17 * number)
    pages.y += _CARD


def _paint_timeline(plan: Plan, life: float, painter: QPainter, area: QRectF) -> None:
    painter.setFont(paper_font(14))
    paint_timeline(painter, area, plan, life, LIGHT)


def _paint_smaller(figure: Figure, painter: QPainter, area: QRectF) -> None:
    painter.translate(area.topLeft())
    painter.scale(_FIGURE_SCALE, _FIGURE_SCALE)
    figure(painter, QRectF(0, 0, area.width() / _FIGURE_SCALE, area.height() / _FIGURE_SCALE))


def _figures(title: str, row: list[Figure], height: float, note: str = "") -> Piece:
    small = paper_font(_SMALL)

    def set_on(pages: Pages) -> None:
        if title:
            pages.text(title, paper_font(_TEXT, bold=True), after=2)
        if note:
            pages.text(note, small, LIGHT.muted, after=0)
        wanted = _SQUEEZE * height if pages.is_tight else height
        pages.figures([partial(_paint_smaller, figure) for figure in row], min(wanted, pages.room))

    return Piece(_SQUEEZE * height + (_CAPTION if title else 0) + height_of(note, small), set_on, gap=14, floats=True)


def _plots(charts: tuple[Chart, ...], scope: Scope) -> Piece:
    row: list[Figure] = [partial(paint_chart, chart, scope.age if chart.follows_age else None) for chart in charts]
    return _figures("", row, _PLOTS if len(row) > 1 else _LONE_PLOT)


def _drawing(drawing: Drawing, scope: Scope) -> Piece:
    shapes = Shapes(scope.found.layout)
    breadth, depth = shapes.high - shapes.low
    height = min(BODY.width() * float(depth / max(breadth, 1e-9)) + 130, _TALLEST_DRAWING)
    figure = partial(paint_section, scope.found, drawing.at, drawing.colouring)
    return _figures(drawing.title, [figure], height, drawing.note)
