"""The grid and the baseline, which lie under the section while it is being drawn."""

import math

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from shipgui.gui.drawing.painting.viewpoint import Viewpoint
from shipgui.gui.widgets.theme import Theme

_STEPS_M = (0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1.0, 2.0, 5.0, 10.0, 20.0, 50.0)


def paint_grid(painter: QPainter, view: Viewpoint, area: QRectF, theme: Theme) -> list[QRectF]:
    """Heights are written down the right edge, and distances from the centreline along the top. Gives their boxes."""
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
    boxes: list[QRectF] = []

    def write(text: str, middle: float, top: float) -> None:
        width = metrics.horizontalAdvance(text)
        box = QRectF(min(middle - width / 2, area.right() - width - line / 4), top, width, line)
        if area.contains(box) and not any(box.adjusted(-line / 2, 0, line / 2, 0).intersects(each) for each in boxes):
            boxes.append(box)
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip, text)

    for number in (number for number in rows if number % 2 == 0 and number >= 0):
        write(f"{number * step:g}" if number else "BL", area.right(), view.screen(0, number * step).y() - line)
    for number in (number for number in columns if number % 2 == 0 and number >= 0):
        if (x := view.screen(number * step, 0).x()) < area.right() - 2 * line:
            write(f"{number * step:g}" if number else "CL", x, area.top())
    return boxes
