"""All of a plot but its lines: grid, bands, levels with their labels, and points."""

import math

import numpy as np
from msgspec import Struct
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen, QPolygonF, QTransform

from shipgui.display.core.chart import Chart, Level
from shipgui.gui.plots.axes import on_axis
from shipgui.gui.plots.legend import curve_colour
from shipgui.gui.widgets.theme import Theme

Grid = tuple[list[float], list[float]]


class Marks(Struct, frozen=True, eq=False):
    chart: Chart
    box: QRectF
    theme: Theme
    font: QFont

    def paint(self, painter: QPainter, to_view: QTransform, grid: Grid) -> None:
        area = to_view.mapRect(self.box)
        painter.setPen(QPen(QColor(self.theme.line), 0.6))
        for x in grid[0]:
            at = to_view.map(QPointF(x, 0)).x()
            painter.drawLine(QPointF(at, area.top()), QPointF(at, area.bottom()))
        for y in grid[1]:
            at = to_view.map(QPointF(0, y)).y()
            painter.drawLine(QPointF(area.left(), at), QPointF(area.right(), at))
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self._paint_curves(painter, to_view, self.theme)
        self._paint_levels(painter, to_view, area, self.theme)

    def _paint_curves(self, painter: QPainter, to_view: QTransform, theme: Theme) -> None:
        chart, size = self.chart, QFontMetricsF(self.font).height() / 5
        painter.setPen(Qt.PenStyle.NoPen)
        for curve in chart.curves:
            colour = curve_colour(curve, theme)
            painter.setBrush(colour)
            if curve.style == "points":
                radius = size if len(curve.x) < 200 else size / 2.5
                for x, y in zip(curve.x.tolist(), on_axis(chart, curve.y).tolist(), strict=True):
                    if math.isfinite(y):
                        painter.drawEllipse(to_view.map(QPointF(x, y)), radius, radius)
            if chart.log_floor is not None:
                under = curve.x[curve.y <= chart.log_floor]
                for x in under[:: max(len(curve.x) // 15, 1)].tolist():
                    tip = to_view.map(QPointF(x, math.log10(chart.log_floor))) + QPointF(0, size)
                    painter.drawPolygon([tip, tip + QPointF(size, -2 * size), tip + QPointF(-size, -2 * size)])
            if curve.band is not None:
                colour.setAlphaF(0.17)
                painter.setBrush(colour)
                x, y = np.r_[curve.x, curve.x[::-1]], on_axis(chart, np.r_[curve.band[0], curve.band[1][::-1]])
                painter.drawPolygon(
                    to_view.map(QPolygonF(list(map(QPointF, x[np.isfinite(y)].tolist(), y[np.isfinite(y)].tolist()))))
                )

    def _line_of(self, level: Level, to_view: QTransform, area: QRectF) -> QLineF:
        start, end = (to_view.map(QPointF(value, float(on_axis(self.chart, value)))) for value in level.ends)
        if level.upright:
            return QLineF(start.x(), area.top(), start.x(), area.bottom())
        return QLineF(area.left(), start.y(), area.right(), end.y())

    def _paint_levels(self, painter: QPainter, to_view: QTransform, area: QRectF, theme: Theme) -> None:
        metrics, taken = QFontMetricsF(self.font), list[QRectF]()
        painter.setFont(self.font)
        lines = [self._line_of(level, to_view, area) for level in self.chart.levels]
        x = np.concatenate([curve.x for curve in self.chart.curves]) * to_view.m11() + to_view.dx()
        y = on_axis(self.chart, np.concatenate([curve.y for curve in self.chart.curves])) * to_view.m22() + to_view.dy()

        def clutter(box: QRectF) -> float:
            """A label goes where it covers least."""
            points = ((box.left() < x) & (x < box.right()) & (box.top() < y) & (y < box.bottom())).sum()
            crossed = sum(box.top() + 1 < line.y1() < box.bottom() - 1 for line in lines if not line.dy())
            return float(points + 20 * crossed + 200 * sum(map(box.intersects, taken)) + 500 * (not area.contains(box)))

        for level, line in zip(self.chart.levels, lines, strict=True):
            painter.setPen(QPen(theme.colour(level.colour), metrics.height() / 15, Qt.PenStyle.DashLine))
            painter.drawLine(line)
            width, height = metrics.horizontalAdvance(level.label) + 2, metrics.height()
            if level.upright:
                corners = [
                    (line.x1() + side, area.top() + 1 + row * height) for row in range(4) for side in (3, -3 - width)
                ]
            else:
                lefts = [area.left() + 4 + share * (area.width() - width - 8) for share in (0, 1, 0.5)]
                heights = [
                    sorted(line.pointAt((x - area.left()) / area.width()).y() for x in (left, left + width))
                    for left in lefts
                ]
                corners = [
                    (left, top)
                    for left, (high, low) in zip(lefts, heights, strict=True)
                    for top in (low, high - height)
                ]
            if level.label:
                boxes = [QRectF(*corner, width, height) for corner in corners]
                taken.append(next((box for box in boxes[:2] if not clutter(box)), None) or min(boxes, key=clutter))
                painter.drawText(taken[-1], Qt.AlignmentFlag.AlignVCenter, level.label)
