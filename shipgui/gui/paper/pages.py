"""Flows text, tables and figures onto A4 pages."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen, QTextLayout, QTextOption

from shipgui.display.core.listing import Listing
from shipgui.engine.core.interrupt import checkpoint
from shipgui.gui.paper.figures import Figure, paper_font
from shipgui.gui.widgets.theme import LIGHT

BODY = QRectF(100, 96, 990, 1480)
_PAD = 9.0
_MOST_LETTERS = 1200  # in a cell, which must fit on one page


def lines_of(text: str, font: QFont, width: float) -> list[str]:
    """Broken at spaces, and within a word that is too long for a line."""
    if "\n" in text:
        return [line for paragraph in text.split("\n") for line in lines_of(paragraph, font, width)]
    if QFontMetricsF(font).horizontalAdvance(text) <= width:
        return [text]
    layout, option, units, lines = QTextLayout(text, font), QTextOption(), text.encode("utf-16-le", "replace"), []
    option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
    layout.setTextOption(option)
    layout.beginLayout()
    while (line := layout.createLine()).isValid():
        line.setLineWidth(width)
        lines.append(
            units[2 * line.textStart() : 2 * (line.textStart() + line.textLength())].decode("utf-16-le").rstrip()
        )
    layout.endLayout()
    return lines


def _write(text: str, font: QFont, colour: QColor, at: QPointF, painter: QPainter) -> None:
    painter.setFont(font)
    painter.setPen(colour)
    painter.drawText(at, text)


def _rule(line: QLineF, colour: str, width: float, painter: QPainter) -> None:
    painter.setPen(QPen(QColor(colour), width))
    painter.drawLine(line)


def _column_widths(wanted: Sequence[float], is_number: Sequence[bool]) -> list[float]:
    """Numbers get their room. The widest columns of words wrap, and spare room is shared."""
    room, widths = BODY.width(), list(wanted)
    for _ in range(400):
        wordy = [n for n, number in enumerate(is_number) if not number] or range(len(widths))
        if sum(widths) <= room:
            break
        widest = max(wordy, key=widths.__getitem__)
        widths[widest] = max(widths[widest] * 0.9, widths[widest] - (sum(widths) - room) - 1e-6)
    return [width + (room - sum(widths)) / len(widths) for width in widths]


class Pages:
    """Each page is a list of things to paint, so that the pages can be counted before any is painted."""

    def __init__(self) -> None:
        self.pages: list[list[Callable[[QPainter], None]]] = [[]]
        self.y = BODY.top()

    def need(self, height: float) -> bool:
        """Whether it took a new page."""
        checkpoint()
        if self.y + height <= BODY.bottom() or self.y == BODY.top():
            return False
        self.pages.append([])
        self.y = BODY.top()
        return True

    def put(self, text: str, font: QFont, colour: QColor | str, x: float, y: float) -> None:
        self.pages[-1].append(partial(_write, text, font, QColor(colour), QPointF(x, y + QFontMetricsF(font).ascent())))

    def rule(self, colour: str = LIGHT.line, width: float = 1.0) -> None:
        self.pages[-1].append(partial(_rule, QLineF(BODY.left(), self.y, BODY.right(), self.y), colour, width))

    def text(self, text: str, font: QFont, colour: str = LIGHT.ink, after: float = 6, indent: float = 0) -> None:
        line = QFontMetricsF(font).height()
        for words in lines_of(text, font, BODY.width() - indent):
            self.need(line)
            self.put(words, font, colour, BODY.left() + indent, self.y)
            self.y += line
        self.y += after

    def figures(self, figures: Sequence[Figure], height: float, across: int = 1) -> None:
        for first in range(0, len(figures), across):
            self.need(height)
            row = figures[first : first + across]
            for place, figure in enumerate(row):
                width = BODY.width() / len(row)
                self.pages[-1].append(
                    partial(_paint, figure, QRectF(BODY.left() + place * width, self.y, width, height))
                )
            self.y += height + 14

    def table(self, listing: Listing) -> None:
        """Its header is repeated on every page."""
        columns, size = range(len(listing.headings)), 15 if len(listing.headings) < 9 else 14
        plain, bold = paper_font(size), paper_font(size, bold=True)
        metrics, line = QFontMetricsF(bold), QFontMetricsF(plain).height()
        cells = [[_shortened(listing.text(r, c)) for c in columns] for r in range(len(listing.rows))]
        header = [f"{each.title}\n{each.unit}".strip() if len(columns) > 5 else each.text for each in listing.headings]
        is_number = [each.shown is not None for each in listing.headings]
        texts = ({*header[c].split("\n"), *(row[c] for row in cells)} for c in columns)
        widths = _column_widths([max(map(metrics.horizontalAdvance, each)) + 2 * _PAD + 1 for each in texts], is_number)

        def put_row(row: Sequence[str], looks: Sequence[tuple[QFont, QColor]], is_header: bool = False) -> None:
            wrapped = [
                lines_of(text, font, width - 2 * _PAD)
                for text, (font, _), width in zip(row, looks, widths, strict=True)
            ]
            height = max(map(len, wrapped)) * line + 6
            if self.need(height + (2 * line if is_header else 0)) and not is_header:
                put_header()
            x = BODY.left()
            for lines, (font, colour), width, right in zip(wrapped, looks, widths, is_number, strict=True):
                for number, words in enumerate(lines):
                    left = x + width - _PAD - QFontMetricsF(font).horizontalAdvance(words) if right else x + _PAD
                    self.put(words, font, colour, left, self.y + 3 + number * line)
                x += width
            self.y += height
            self.rule(*((LIGHT.muted, 1.0) if is_header else (LIGHT.line, 0.6)))

        def put_header() -> None:
            put_row(header, [(plain, QColor(LIGHT.muted))] * len(header), is_header=True)

        put_header()
        for r, row in enumerate(cells):
            tones = [listing.tone(r, c) for c in columns]
            put_row(row, [(bold if tone in ("strong", "bad") else plain, LIGHT.tone(tone)) for tone in tones])
        self.y += 6


def _shortened(text: str) -> str:
    return text if len(text) <= _MOST_LETTERS else f"{text[:_MOST_LETTERS]}…"


def _paint(figure: Figure, area: QRectF, painter: QPainter) -> None:
    figure(painter, area)


def elided(text: str, font: QFont, width: float) -> str:
    return QFontMetricsF(font).elidedText(" ".join(text.split()), Qt.TextElideMode.ElideRight, width)
