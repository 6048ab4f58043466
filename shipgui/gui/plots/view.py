"""Shows any chart, updating its items in place."""

from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QEvent, QObject, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QMouseEvent, QPainter, QPen
from PySide6.QtWidgets import QFrame, QSizePolicy

from shipgui.display.core.chart import Chart
from shipgui.gui.plots.axes import extent, on_axis, padded, ticks_of
from shipgui.gui.plots.legend import Legend, curve_pen
from shipgui.gui.plots.marks import Grid, Marks
from shipgui.gui.widgets.basics import column, em, label, say
from shipgui.gui.widgets.theme import themes


class _Backdrop(pg.GraphicsObject):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__()
        self.marks: Marks | None = None
        self.grid: Grid = [], []
        self.setZValue(-10)

    def show_marks(self, marks: Marks) -> None:
        self.prepareGeometryChange()
        self.marks = marks
        self.update()

    def boundingRect(self) -> QRectF:
        return self.marks.box if self.marks else QRectF()

    def paint(self, painter: QPainter, *_: Any) -> None:
        if self.marks:
            to_view = self.getViewBox().childTransform()
            painter.setTransform(to_view.inverted()[0] * painter.transform())  # to the widget's pixels
            self.marks.paint(painter, to_view, self.grid)


class _Plot(pg.GraphicsLayoutWidget):  # type: ignore[misc]
    def __init__(self, backdrop: _Backdrop) -> None:
        super().__init__()
        self._backdrop = backdrop

    def drawForeground(self, painter: QPainter, _: QRectF) -> None:
        """Cheaper than one more item, which every repaint would have to measure."""
        if (marks := self._backdrop.marks) and marks.struck:
            painter.save()
            painter.translate(self._backdrop.getViewBox().scenePos())
            marks.paint_over_lines(painter)
            painter.restore()


class _Line(pg.PlotCurveItem):  # type: ignore[misc]
    """It spans the plot, which spares pyqtgraph measuring it several times for each repaint."""

    box = QRectF()

    def boundingRect(self) -> QRectF:
        return self.box

    def viewTransformChanged(self) -> None:
        self.prepareGeometryChange()


class ChartView(QFrame):
    picked = Signal(float)  # an x, clicked or dragged to

    def __init__(self, x_title: bool = True) -> None:
        super().__init__()
        self.setProperty("role", "paper")
        self.chart = Chart("")
        self._x_title = x_title
        self.least_margin = 0.0  # in lines of text; plots above one another share their left edge
        self.legend = Legend()
        self.reason = label(role="muted", wrap=True)
        self.reason.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.reason.setMargin(12)
        self._backdrop, self._curves = _Backdrop(), list[Any]()
        self.plot = _Plot(self._backdrop)
        self.plot.setFrameShape(QFrame.Shape.NoFrame)
        self.plot.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.plot.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.plot.setMinimumSize(em(self, 8), em(self, 4))
        self._lay_out_plot()
        self.cursor_line = pg.InfiniteLine(angle=90)
        self.cursor_line.hide()
        for item in (self._backdrop, self.cursor_line):
            self._view.addItem(item, ignoreBounds=True)
        layout = column(self.legend, self.plot, self.reason, spacing=0)
        layout.setStretch(1, 1)
        layout.setStretch(2, 1)
        self.setLayout(layout)
        self._box = QRectF()
        self._ticks: Any = None
        self._style()
        self.plot.viewport().installEventFilter(self)
        self._view.sigResized.connect(self._place_ticks)
        themes.changed.connect(self._restyle)

    def _lay_out_plot(self) -> None:
        """From its parts, as pyqtgraph's whole plot builds menus of options even if they are turned off."""
        self._view = self.plot.addViewBox(row=0, col=1, enableMenu=False, enableMouse=False)
        self._view.disableAutoRange()
        self._x_axis, self._y_axis = (pg.AxisItem(side, linkView=self._view) for side in ("bottom", "left"))
        self.plot.addItem(self._y_axis, row=0, col=0)
        self.plot.addItem(self._x_axis, row=1, col=1)
        self.plot.ci.setSpacing(0)

    def show_chart(self, chart: Chart) -> None:
        is_same_plot = chart.title == self.chart.title
        if chart.x_label != self.chart.x_label:
            self._title_x(chart)
        self.chart = chart
        self.setAccessibleName(chart.title)
        self.legend.show_chart(chart)
        self.plot.setHidden(not chart.curves)
        say(self.reason, "" if chart.curves else chart.note)
        lines = [curve for curve in chart.curves if curve.style != "points"]
        width = min(self.fontMetrics().height() ** 1.6 / 46.5, 7)  # 2 with usual type, and bolder still than large type
        while len(self._curves) < len(lines):
            self._curves.append(_Line(antialias=True))
            self._view.addItem(self._curves[-1], ignoreBounds=True)
        for item, curve in zip(self._curves, lines, strict=False):
            pen = curve_pen(curve, themes.current, width * self.devicePixelRatioF())
            item.setData(curve.x, on_axis(chart, curve.y), pen=pen, antialias=True, connect="finite")
            item.setZValue(-1 if curve.is_ghost else int(curve.governs))
        for number, item in enumerate(self._curves):
            item.setVisible(number < len(lines))
        if chart.curves:
            needed = extent(chart)
            if not (is_same_plot and _serves(self._box, needed)):
                self._box = padded(needed, chart)
                self._view.setRange(self._box, padding=0)
                self._view.updateMatrix()  # or the first paint does it, and asks for a second
            for item in self._curves:
                item.box = self._box
            self._backdrop.show_marks(Marks(chart, self._box, themes.current, self._small_font()))
            self._place_ticks()

    def title_x_axis(self, is_wanted: bool) -> None:
        self._x_title = is_wanted
        self._title_x(self.chart)

    def set_cursor(self, x: float | None) -> None:
        was, self.legend.cursor_x = self.legend.cursor_x, x
        if (was is None) != (x is None):
            self.legend.arrange()
        self.legend.update()
        self.cursor_line.setVisible(x is not None)
        self.cursor_line.setPos(x or 0.0)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QMouseEvent):
            if event.buttons() & Qt.MouseButton.LeftButton:
                self.picked.emit(self._view.mapSceneToView(self.plot.mapToScene(event.position().toPoint())).x())
            return True
        if event.type() in (QEvent.Type.Wheel, QEvent.Type.ContextMenu):
            event.ignore()
            return True
        return False

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.FontChange:
            self._restyle()

    def _small_font(self) -> QFont:
        font = QFont(self.font())
        if font.pixelSize() > 0:
            font.setPixelSize(round(font.pixelSize() * 0.9))
        else:
            font.setPointSizeF(font.pointSizeF() * 0.9)
        return font

    def _restyle(self) -> None:
        self._style()
        self.show_chart(self.chart)

    def _style(self) -> None:
        theme, line = themes.current, self.fontMetrics().height()
        self.plot.setBackground(theme.paper)
        self.plot.ci.setContentsMargins(0, line * 0.5, line * 0.9, 2)
        for axis in (self._x_axis, self._y_axis):
            axis.enableAutoSIPrefix(False)
            axis.setPen(theme.line)
            axis.setTextPen(theme.muted)
            axis.setStyle(tickFont=self._small_font(), tickLength=0, hideOverlappingLabels=False)
        self._title_x(self.chart)
        cursor = QPen(QColor(theme.muted), line / 14 * self.devicePixelRatioF())
        cursor.setCosmetic(True)
        self.cursor_line.setPen(cursor)
        self._ticks = None

    def _title_x(self, chart: Chart) -> None:
        axis = self._x_axis
        axis.label.setFont(self._small_font())
        axis.setLabel(chart.x_label if self._x_title else None, color=themes.current.muted)
        axis.setHeight(self.fontMetrics().height() * (2.05 if self._x_title else 1.15))

    def _place_ticks(self) -> None:
        if not self.chart.curves or self._box.isEmpty():
            return
        line = self.fontMetrics().height()
        ticks = ticks_of(self.chart, self._box, self._view.size(), line)
        self._backdrop.grid = [x for x, _ in ticks[0]], [y for y, _ in ticks[1]]
        if ticks != self._ticks:
            self._ticks = ticks
            self._x_axis.setTicks([ticks[0]])
            self._y_axis.setTicks([ticks[1]])
            widest = max(map(QFontMetricsF(self._small_font()).horizontalAdvance, dict(ticks[1]).values()), default=0)
            self._y_axis.setWidth(max(widest + line * 0.8, self.least_margin * line))


def _serves(shown: QRectF, needed: QRectF) -> bool:
    """Axes hold still while they can, so that an edit is seen to move the curves."""
    same_x = (shown.left(), shown.right()) == (needed.left(), needed.right())
    fits = shown.top() < needed.top() and needed.bottom() < shown.bottom()
    return same_x and fits and needed.height() > 0.65 * shown.height()
