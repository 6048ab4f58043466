"""Flows text and figures onto A4 pages."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen, QTextLayout, QTextOption

from shipgui.engine.core.interrupt import checkpoint
from shipgui.gui.paper.figures import Figure
from shipgui.gui.widgets.theme import LIGHT

SHEET = QRectF(0, 0, 1190, 1684)
BODY = QRectF(100, 110, 990, 1470)
Page = list[Callable[[QPainter], None]]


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


def _paint(figure: Figure, area: QRectF, painter: QPainter) -> None:
    painter.save()
    figure(painter, area)
    painter.restore()


def elided(text: str, font: QFont, width: float) -> str:
    return QFontMetricsF(font).elidedText(" ".join(text.split()), Qt.TextElideMode.ElideRight, width)


class Pages:
    """Each page is a list of things to paint, so that the pages can be counted before any is painted."""

    def __init__(self, is_tight: bool = False) -> None:
        self.is_tight = is_tight  # whether figures are as small as they may be
        self.pages: list[Page] = [[]]
        self.y = BODY.top()

    @property
    def room(self) -> float:
        """The height that is left on this page."""
        return BODY.bottom() - self.y

    def need(self, height: float) -> bool:
        """Whether it took a new page."""
        checkpoint()
        if height <= self.room or self.y == BODY.top():
            return False
        self.pages.append([])
        self.y = BODY.top()
        return True

    def skip(self, height: float) -> None:
        """A gap, but not at the top of a page."""
        if self.y > BODY.top():
            self.y += height

    def put(self, text: str, font: QFont, colour: QColor | str, x: float, y: float) -> None:
        self.pages[-1].append(partial(_write, text, font, QColor(colour), QPointF(x, y + QFontMetricsF(font).ascent())))

    def place(self, figure: Figure, area: QRectF) -> None:
        self.pages[-1].append(partial(_paint, figure, area))

    def fill(self, area: QRectF, colour: QColor | str) -> None:
        self.place(lambda painter, box: painter.fillRect(box, QColor(colour)), area)

    def rule(self, colour: str = LIGHT.line, width: float = 1.0) -> None:
        self.pages[-1].append(partial(_rule, QLineF(BODY.left(), self.y, BODY.right(), self.y), colour, width))

    def text(self, text: str, font: QFont, colour: str = LIGHT.ink, after: float = 6, indent: float = 0) -> None:
        line = QFontMetricsF(font).height() + 2
        for words in lines_of(text, font, BODY.width() - indent):
            self.need(line)
            self.put(words, font, colour, BODY.left() + indent, self.y)
            self.y += line
        self.y += after

    def figures(self, row: Sequence[Figure], height: float) -> None:
        """Side by side."""
        self.need(height)
        width = BODY.width() / len(row)
        for place, figure in enumerate(row):
            self.place(figure, QRectF(BODY.left() + place * width, self.y, width, height))
        self.y += height + 12


def height_of(text: str, font: QFont, indent: float = 0) -> float:
    """Of a paragraph, as `Pages.text` sets it."""
    return len(lines_of(text, font, BODY.width() - indent)) * (QFontMetricsF(font).height() + 2) if text else 0.0
