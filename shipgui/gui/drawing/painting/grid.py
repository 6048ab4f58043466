"""The grid and the baseline, which lie under the section while it is being drawn."""

import math

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QColor, QPainter, QPen

from shipgui.gui.drawing.painting.viewpoint import Viewpoint
from shipgui.gui.widgets.theme import Theme

_STEPS_M = (0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1.0, 2.0, 5.0, 10.0, 20.0, 50.0)


def paint_grid(painter: QPainter, view: Viewpoint, area: QRectF, theme: Theme) -> None:
    """Heights are written down the right edge, and distances from the centreline under the baseline."""
    metrics = painter.fontMetrics()
    line = metrics.height()
    step = next((step for step in _STEPS_M if step * view.scale >= 1.3 * line), _STEPS_M[-1])
    (left, top), (right, bottom) = view.ship(area.topLeft()), view.ship(area.bottomRight())
    columns, rows = (
        range(math.ceil(low / step), math.floor(high / step) + 1) for low, high in ((left, right), (bottom, top))
    )
    faint = QColor(theme.muted)
    faint.setAlphaF(0.16)
    painter.setPen(QPen(faint, 1))
    for number in columns:
        x = view.screen(number * step, 0).x()
        painter.drawLine(QLineF(x, area.top(), x, area.bottom()))
    for number in rows:
        y = view.screen(0, number * step).y()
        painter.drawLine(QLineF(area.left(), y, area.right(), y))
    painter.setPen(QPen(QColor(theme.muted), 1))
    painter.drawLine(QLineF(area.left(), view.y, area.right(), view.y))
    for number in (number for number in rows if number % 2 == 0 and number >= 0):
        text = f"{number * step:g}" if number else "BL"
        y = view.screen(0, number * step).y()
        painter.drawText(QPointF(area.right() - metrics.horizontalAdvance(text) - line / 4, y - line / 6), text)
    under = min(max(view.y + line * 1.3, area.top() + line), area.bottom() - line * 1.5)
    for number in (number for number in columns if number % 2 == 0 and number >= 0):
        text = f"{number * step:g}" if number else "CL"
        painter.drawText(QPointF(view.screen(number * step, 0).x() - metrics.horizontalAdvance(text) / 2, under), text)
