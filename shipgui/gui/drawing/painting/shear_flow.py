"""Paints the shear flow: a band along the plating as wide as the flow is large, with arrows for its direction."""

import numpy as np
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPolygonF

from shipgui.display.strength.flow_diagram import FlowDiagram
from shipgui.gui.drawing.painting.viewpoint import Viewpoint
from shipgui.gui.widgets.theme import Theme

_WIDEST = 1.5  # lines of text
_ARROWS_APART = 2.4  # the same
_NO_ARROW_UNDER = 0.04  # of the largest flow


def paint_flow(painter: QPainter, diagram: FlowDiagram, view: Viewpoint, theme: Theme, line: float) -> None:
    """`line` is the height of a line of text."""
    flow = _FlowPainter(diagram, view, theme, line)
    flow.paint_bands(painter)
    flow.paint_arrows(painter)


class _FlowPainter:
    def __init__(self, diagram: FlowDiagram, view: Viewpoint, theme: Theme, line: float) -> None:
        self._theme, self._line = theme, line
        ends = view.screens(diagram.ends)
        run = ends[:, 1:] - ends[:, :1]
        self._share = diagram.flow_n_mm / max(diagram.largest_n_mm, 1e-9)  # (strip, step)
        self._points = ends[:, :1] + run * np.linspace(0, 1, self._share.shape[1])[:, None]  # (strip, step, x and y)
        self._along = run / np.maximum(np.linalg.norm(run, axis=2, keepdims=True), 1e-9)  # (strip, 1, x and y)
        self._across = self._along[..., ::-1] * (-1, 1)

    def paint_bands(self, painter: QPainter) -> None:
        """As one shape, so that no seam shows between strips."""
        reach = self._across * np.abs(self._share)[..., None] * self._line * _WIDEST / 2
        path = QPainterPath()
        path.setFillRule(Qt.FillRule.WindingFill)
        for outline in np.concatenate([self._points + reach, (self._points - reach)[:, ::-1]], axis=1).tolist():
            path.addPolygon(_polygon(outline))
        colour = QColor(self._theme.accent)
        colour.setAlphaF(0.28)
        painter.fillPath(path, colour)

    def paint_arrows(self, painter: QPainter) -> None:
        """The largest flows get theirs first, and each keeps its distance from those before it."""
        size = self._line / 3.2
        points, share = self._points[:, 1::2].reshape(-1, 2), self._share[:, 1::2]
        heading = (self._along * np.sign(share)[..., None]).reshape(-1, 2)
        waiting = np.abs(share).ravel()
        waiting[np.abs(points).max(axis=1) > 5000] = 0.0  # far off the screen
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(self._theme.ink))
        while waiting[best := waiting.argmax()] > _NO_ARROW_UNDER:
            point, ahead = points[best], heading[best] * size
            aside = ahead[::-1] * (-0.7, 0.7)
            corners = np.array([point + ahead, point - ahead + aside, point - ahead - aside])
            painter.drawPolygon(_polygon(corners.tolist()))
            waiting[np.hypot(*(points - point).T) < _ARROWS_APART * self._line] = 0.0


def _polygon(points: list[list[float]]) -> QPolygonF:
    return QPolygonF([QPointF(x, y) for x, y in points])
