"""The legend under the drawing."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter

from shipgui.display.section.colouring import Colouring
from shipgui.gui.widgets.theme import Theme, between

CHANGED = 0.45  # how strongly a member that differs from the baseline is marked


def no_colour(theme: Theme) -> QColor:
    """Of a member that the colouring says nothing about."""
    return between(QColor(theme.line), QColor(theme.muted), 0.3)


class ColourKey:
    """It lies along the foot of the area, in at most four lines."""

    def __init__(self, colouring: Colouring, has_changed: bool, metrics: QFontMetricsF, area: QRectF) -> None:
        self._colouring, self._area = colouring, area
        self._line = line = metrics.height()
        self._entries: list[tuple[str, QPointF]] = []
        x, y = metrics.horizontalAdvance(colouring.title) + line * 1.4, 0.0
        for label in (*colouring.labels, *filter(None, (colouring.uncoloured, "changed" if has_changed else ""))):
            words = metrics.elidedText(label, Qt.TextElideMode.ElideRight, line * 12)
            width = metrics.horizontalAdvance(words) + line * 1.6
            if x + width > area.width():
                x, y = line * 0.6, y + line
            if y > line * 3.5:
                break
            self._entries.append((words, QPointF(x, y)))
            x += width
        self.height = self._entries[-1][1].y() + line * 1.3 if self._entries else 0.0

    def paint(self, painter: QPainter, theme: Theme) -> None:
        if not self._entries:
            return
        line, middle, colouring = self._line, Qt.AlignmentFlag.AlignVCenter, self._colouring
        corner = QPointF(self._area.left(), self._area.bottom() - self.height)
        painter.fillRect(QRectF(corner, self._area.bottomRight()), QColor(theme.paper))
        painter.setPen(QColor(theme.muted))
        painter.drawText(QRectF(corner.x() + line * 0.6, corner.y(), 1e4, line), middle, colouring.title)
        painter.setPen(QColor(theme.ink))
        colours = theme.scale(colouring.scale, len(colouring.labels))
        if colouring.uncoloured:
            colours.append(no_colour(theme))
        colours.append(QColor(theme.curves[1]))
        colours[-1].setAlphaF(CHANGED)
        for (words, place), colour in zip(self._entries, colours, strict=False):
            x, y = corner.x() + place.x(), corner.y() + place.y()
            painter.fillRect(QRectF(x, y + line * 0.22, line * 0.6, line * 0.6), colour)
            painter.drawText(QRectF(x + line * 0.85, y, 1e4, line), middle, words)
