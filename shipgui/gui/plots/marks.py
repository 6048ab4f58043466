"""All of a plot but its lines: grid, bands, levels with their labels, and points."""

import math

import numpy as np
from msgspec import Struct, field
from PySide6.QtCore import QByteArray, QDataStream, QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen, QPolygonF, QTransform

from shipgui.display.core.chart import Chart, Curve, Level
from shipgui.engine.core.arrays import Array
from shipgui.gui.plots.axes import on_axis
from shipgui.gui.plots.label_places import LabelPlaces
from shipgui.gui.plots.legend import curve_colour
from shipgui.gui.widgets.theme import Theme

Grid = tuple[list[float], list[float]]
Placed = tuple[Level, QLineF, QRectF | None]  # with its line, and its label's box if it has one
_PATCH_ALPHA = 0.86  # a curve can still be followed behind it


class Marks(Struct, frozen=True, eq=False):
    chart: Chart
    box: QRectF
    theme: Theme
    font: QFont
    _placed: dict[tuple[float, ...], list[Placed]] = field(default_factory=dict)
    struck: list[tuple[Level, QRectF]] = field(default_factory=list)  # the labels that a line runs through, as placed

    def paint(self, painter: QPainter, to_view: QTransform, grid: Grid) -> None:
        area = to_view.mapRect(self.box)
        painter.setPen(QPen(QColor(self.theme.line), 0.6))
        left, top, right, bottom = area.left(), area.top(), area.right(), area.bottom()
        xs = [x * to_view.m11() + to_view.dx() for x in grid[0]]
        ys = [y * to_view.m22() + to_view.dy() for y in grid[1]]
        painter.drawLines([*(QLineF(x, top, x, bottom) for x in xs), *(QLineF(left, y, right, y) for y in ys)])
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
                x = np.concatenate([curve.x, curve.x[::-1]])
                y = on_axis(chart, np.concatenate([curve.band[0], curve.band[1][::-1]]))
                painter.drawPolygon(to_view.map(_polygon(np.column_stack([x, y])[np.isfinite(y)])))

    def _line_of(self, level: Level, to_view: QTransform, area: QRectF) -> QLineF:
        start, end = (to_view.map(QPointF(value, float(on_axis(self.chart, value)))) for value in level.ends)
        if level.upright:
            return QLineF(start.x(), area.top(), start.x(), area.bottom())
        return QLineF(area.left(), start.y(), area.right(), end.y())

    def _paint_levels(self, painter: QPainter, to_view: QTransform, area: QRectF, theme: Theme) -> None:
        line_width = QFontMetricsF(self.font).height() / 15
        painter.setFont(self.font)
        for level, line, box in self.placed_levels(to_view, area):
            painter.setPen(QPen(theme.colour(level.colour), line_width, Qt.PenStyle.DashLine))
            painter.drawLine(line)
            if box is not None and (level, box) not in self.struck:
                painter.drawText(box, Qt.AlignmentFlag.AlignVCenter, level.label)

    def paint_over_lines(self, painter: QPainter) -> None:
        """The labels that found no free place, each on a patch of background. It follows `paint` and the lines."""
        patch = QColor(self.theme.paper)
        patch.setAlphaF(_PATCH_ALPHA)
        painter.setFont(self.font)
        for level, box in self.struck:
            painter.fillRect(box.adjusted(-1, box.height() / 10, 0, -box.height() / 20), patch)
            painter.setPen(self.theme.colour(level.colour))
            painter.drawText(box, Qt.AlignmentFlag.AlignVCenter, level.label)

    def placed_levels(self, to_view: QTransform, area: QRectF) -> list[Placed]:
        """A move of the age cursor repaints the plot, and finds them placed already."""
        if (key := (area.x(), area.y(), area.width(), area.height())) not in self._placed:
            self._placed.clear()
            self._placed[key] = self._place_levels(to_view, area) if self.chart.levels else []
        return self._placed[key]

    def _place_levels(self, to_view: QTransform, area: QRectF) -> list[Placed]:
        metrics, levels = QFontMetricsF(self.font), self.chart.levels
        lines = [self._line_of(level, to_view, area) for level in levels]
        x = np.concatenate([_stroke(curve, curve.x) for curve in self.chart.curves])
        y = on_axis(self.chart, np.concatenate([_stroke(curve, curve.y) for curve in self.chart.curves]))
        x, y = x * to_view.m11() + to_view.dx(), y * to_view.m22() + to_view.dy()
        places = LabelPlaces(area, metrics.height(), x, y, lines)
        placed = [
            (level, line, places.beside(line, metrics.horizontalAdvance(level.label) + 2) if level.label else None)
            for level, line in zip(levels, lines, strict=True)
        ]
        self.struck[:] = [(level, box) for level, _, box in placed if box is not None and box in places.struck]
        return placed


def _polygon(points: Array) -> QPolygonF:
    """From an array (point, 2), by Qt's stream format, which is far quicker than a QPointF for each."""
    polygon, data = QPolygonF(), QByteArray(len(points).to_bytes(4, "big") + points.astype(">f8").tobytes())
    QDataStream(data) >> polygon
    return polygon


def _stroke(curve: Curve, values: Array) -> Array:
    """Its x or its y, with NaN where the pen is lifted."""
    if curve.style == "points":
        return np.column_stack([values, values, np.full(len(values), np.nan)]).ravel()
    return np.concatenate([values, (np.nan,)])
