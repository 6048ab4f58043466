"""The report laid out on pages: the title block, the contents, the chapters, and each page's head and foot."""

from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QImageReader, QPainter, QPen

from shipgui.display.report.blocks import KIND_WORDS, PROGRAM, Chapter, Report
from shipgui.gui.paper.figures import paper_font
from shipgui.gui.paper.pages import BODY, Page, Pages, elided, lines_of
from shipgui.gui.paper.pieces import pieces_of
from shipgui.gui.widgets.theme import LIGHT
from shipgui.model.core.errors import InputError

BRIEF_PAGES = 3
_LOGO = QRectF(BODY.right() - 240, BODY.top() - 30, 240, 96)
_HEADING, _CONTENTS_LINE, _CONTENTS_COLUMNS = 40.0, 23.0, 3
Align = Qt.AlignmentFlag


@dataclass(frozen=True, eq=False)
class Sheets:
    """A report, ready to paint on any device in the units of `pages.SHEET`."""

    report: Report
    pages: list[Page]
    crowded_out: tuple[str, ...] = ()  # the chapters for which a brief had no room

    def paint(self, number: int, painter: QPainter) -> None:
        """Pages count from 0."""
        report, font = self.report, paper_font(13)
        for paint in self.pages[number]:
            paint(painter)
        foot = f"{PROGRAM}  ·  {report.date.isoformat()}  ·  page {number + 1} of {len(self.pages)}"
        margins = [
            (BODY.bottom() + 26, "  ·  ".join(filter(None, (report.cover.reference, report.cover.author))), foot)
        ]
        rules = [BODY.bottom() + 20]
        if number:
            margins.append((BODY.top() - 52, report.title, KIND_WORDS[report.scope.kind]))
            rules.append(BODY.top() - 28)
        painter.setFont(font)
        painter.setPen(QColor(LIGHT.muted))
        for top, left, right in margins:
            area = QRectF(BODY.left(), top, BODY.width(), 24)
            painter.drawText(area, Align.AlignLeft, elided(left, font, 0.55 * BODY.width()))
            painter.drawText(area, Align.AlignRight, right)
        painter.setPen(QPen(QColor(LIGHT.line), 0.8))
        painter.drawLines([QLineF(BODY.left(), y, BODY.right(), y) for y in rules])


def _read_logo(path: Path) -> QImage:
    """At no more than 600 dots an inch, so that a photograph does not swell the file."""
    reader = QImageReader(str(path))
    reader.setAutoTransform(True)
    logo, largest = reader.read(), (_LOGO.size() * 4).toSize()
    if logo.isNull():
        cause = "it is not a picture that can be read; give a PNG or JPEG" if path.exists() else "there is no such file"
        raise InputError(f"The logo {path}: {cause}")
    if logo.width() <= largest.width() and logo.height() <= largest.height():
        return logo
    return logo.scaled(largest, Qt.AspectRatioMode.KeepAspectRatio, Qt.TransformationMode.SmoothTransformation)


def _paint_logo(logo: QImage, painter: QPainter, area: QRectF) -> None:
    target = QRectF(area.topLeft(), logo.size().toSizeF().scaled(area.size(), Qt.AspectRatioMode.KeepAspectRatio))
    target.moveRight(area.right())
    target.moveBottom(area.bottom())
    painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
    painter.drawImage(target, logo)


def _wrapped(text: str, size: int, width: float, most: int, bold: bool = False) -> list[str]:
    """At most so many lines; the last is cut short if it must be."""
    font = paper_font(size, bold)
    lines = lines_of(" ".join(text.split()), font, width)
    return lines if len(lines) <= most else [*lines[: most - 1], elided(" ".join(lines[most - 1 :]), font, width)]


def _title_block(pages: Pages, report: Report) -> None:
    width = BODY.width()
    if report.cover.logo:
        pages.place(partial(_paint_logo, _read_logo(report.cover.logo)), _LOGO)
        width -= _LOGO.width() + 20
    subject = "strength of the midship section through life" if report.scope.found.hull else "strength through life"
    pages.text(f"{KIND_WORDS[report.scope.kind]}: {subject}", paper_font(18), LIGHT.accent, after=2)
    for words in _wrapped(report.title, 34, width, most=2, bold=True):
        pages.text(words, paper_font(34, bold=True), after=0)
    pages.y += 12
    pages.rule(LIGHT.accent, 2.5)
    cells, width = list(report.facts.items()), BODY.width() / 4
    for first in range(0, len(cells), 4):
        row = [(name, _wrapped(value, 16, width - 14, most=6)) for name, value in cells[first : first + 4]]
        for place, (name, lines) in enumerate(row):
            left = BODY.left() + place * width
            pages.put(name, paper_font(13), LIGHT.muted, left, pages.y + 7)
            for number, words in enumerate(lines):
                pages.put(words, paper_font(16), LIGHT.ink, left, pages.y + 25 + 20 * number)
        pages.y += 33 + 20 * max(len(lines) for _, lines in row)
        pages.rule()


def _paint_contents(starts: dict[str, int], rows: int, painter: QPainter, area: QRectF) -> None:
    between = 44
    width = (area.width() + between) / _CONTENTS_COLUMNS - between
    painter.setFont(paper_font(14))
    for place, (title, page) in enumerate(starts.items()):
        column, row = divmod(place, rows)
        line = QRectF(area.left() + column * (width + between), area.top() + row * _CONTENTS_LINE, width, 20)
        painter.setPen(QColor(LIGHT.ink))
        painter.drawText(line, Align.AlignLeft, str(place + 1))
        painter.drawText(line.adjusted(30, 0, 0, 0), Align.AlignLeft, title)
        painter.drawText(line, Align.AlignRight, str(page))
        painter.setPen(QPen(QColor(LIGHT.line), 0.6))
        painter.drawLine(QLineF(line.bottomLeft(), line.bottomRight()))


def _contents(pages: Pages, count: int, starts: dict[str, int]) -> None:
    """`starts` is filled as the chapters are set, which is before any page is painted."""
    rows = -(-count // _CONTENTS_COLUMNS)
    pages.skip(22)
    pages.need(30 + rows * _CONTENTS_LINE)
    pages.text("Contents", paper_font(16, bold=True), after=6)
    pages.figures([partial(_paint_contents, starts, rows)], rows * _CONTENTS_LINE)


def _chapter(pages: Pages, report: Report, number: int, chapter: Chapter) -> int:
    """Gives the page on which it starts. Where a figure does not fit, the text after it goes first."""
    waiting = list(pieces_of(chapter, report.scope))

    def next_in(room: float) -> int:
        """The place among those waiting of the one to set next."""
        if waiting[0].floats and waiting[0].gap + waiting[0].least_height > room:
            text = next((place for place, piece in enumerate(waiting) if not piece.floats), 0)
            if waiting[text].gap + waiting[text].least_height <= room:
                return text
        return 0

    pages.skip(28)
    piece = waiting.pop(next_in(pages.room - _HEADING))
    pages.need(_HEADING + piece.least_height)
    start, top = len(pages.pages), pages.y
    pages.text(f"{number}   {chapter.heading}", paper_font(22, bold=True), LIGHT.accent)
    pages.y = top + _HEADING
    piece.set_on(pages)
    while waiting:
        piece = waiting.pop(next_in(pages.room))
        pages.skip(piece.gap)
        pages.need(piece.least_height)
        piece.set_on(pages)
    return start


def _flowed(report: Report, is_tight: bool) -> Pages:
    pages, starts = Pages(is_tight), dict[str, int]()
    _title_block(pages, report)
    for number, chapter in enumerate(report.chapters, 1):
        starts[chapter.title] = _chapter(pages, report, number, chapter)
        if number == 1 and report.scope.kind != "brief":
            _contents(pages, len(report.chapters), starts)
    return pages


def _pages_of(report: Report) -> list[Page]:
    """With smaller figures, if that saves a last page that would be nearly empty."""
    usual = _flowed(report, is_tight=False)
    if usual.room < 0.75 * BODY.height():
        return usual.pages
    return min(usual.pages, _flowed(report, is_tight=True).pages, key=len)


def laid_out(report: Report) -> Sheets:
    """A brief that runs over its pages loses chapters until it fits: the description first, the comparison last."""
    pages, crowded_out = _pages_of(report), list[str]()
    while report.scope.kind == "brief" and len(pages) > BRIEF_PAGES:
        crowded_out.append(next(each.title for each in report.chapters if each.is_optional))
        report = replace(report, left_out=report.left_out.union(crowded_out))
        pages = _pages_of(report)
    return Sheets(report, pages, tuple(crowded_out))
