"""A plot's title, its note, and a legend that doubles as its read-out, and may switch its curves."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QFont,
    QFontMetricsF,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPen,
    QResizeEvent,
)
from PySide6.QtWidgets import QMenu, QWidget

from shipgui.display.core import formats
from shipgui.display.core.chart import Chart, Curve, Style
from shipgui.gui.widgets.basics import tip
from shipgui.gui.widgets.theme import Theme, themes

DASHES: dict[Style, Qt.PenStyle] = {
    "solid": Qt.PenStyle.SolidLine,
    "dashed": Qt.PenStyle.DashLine,
    "dotted": Qt.PenStyle.DotLine,
    "points": Qt.PenStyle.NoPen,
}
MIDDLE = Qt.AlignmentFlag.AlignVCenter


def curve_colour(curve: Curve, theme: Theme) -> QColor:
    colour = theme.colour(curve.colour)
    if curve.is_ghost:
        colour.setAlphaF(0.4)
    elif curve.recedes:
        colour.setAlphaF(0.75)
    return colour


def curve_pen(curve: Curve, theme: Theme, width: float) -> QPen:
    if curve.recedes:
        width /= 2
    pen = QPen(curve_colour(curve, theme), width, DASHES[curve.style], Qt.PenCapStyle.FlatCap)
    pen.setCosmetic(True)
    return pen


def _swatch_pen(curve: Curve, theme: Theme, line: float) -> QPen:
    """A ghost's is stronger than its curve, as so short a piece of that could not be seen."""
    pen = curve_pen(curve, theme, line / (7 if curve.style == "solid" else 10))
    pen.setCosmetic(False)
    if curve.is_ghost:
        colour = theme.colour(curve.colour)
        colour.setAlphaF(0.6 if curve.style == "solid" else 1.0)
        pen.setColor(colour)
        pen.setWidthF(line / 7)
    return pen


def _named(curves: Sequence[Curve]) -> list[Curve]:
    """Those of the legend, the one that governs first."""
    return sorted((each for each in curves if each.label and each.is_named), key=lambda each: not each.governs)


class LegendLayout:
    """Each entry keeps room for its widest reading, so that nothing jumps as the cursor moves."""

    def __init__(
        self, chart: Chart, font: QFont, width: float, cursor_x: float | None, can_switch: bool = False
    ) -> None:
        """One that can switch also names the curves that are off; optional ones only if that takes no further line."""
        self.chart, self._font, self._bold, self._width = chart, font, QFont(font), width
        self._bold.setWeight(QFont.Weight.DemiBold)
        self.entries: list[tuple[Curve, QRectF]]
        self._labels: dict[Curve, str] = {}
        self._rooms: dict[Curve, float] = {}
        self._metrics = metrics = QFontMetricsF(font)
        bold = QFontMetricsF(self._bold)
        self._title = bold.elidedText(chart.title, Qt.TextElideMode.ElideMiddle, width - metrics.height())
        line = metrics.height()
        left, right, y = line * 0.6, width - line * 0.6, line * 0.3
        note = chart.full_note if chart.curves else ""
        beside = left + bold.horizontalAdvance(chart.title) + line
        if can_switch and note and chart.source and beside + metrics.horizontalAdvance(note) > right:
            note = chart.note  # in the window the source is not worth a line, and a tooltip has it
        self.note = note
        if note and beside + metrics.horizontalAdvance(note) > right:
            needed = metrics.boundingRect(QRectF(0, 0, right - left, 1e4), Qt.TextFlag.TextWordWrap, note).height()
            self._note = QRectF(left, y + line, right - left, needed)
        else:
            self._note = QRectF(
                right - metrics.horizontalAdvance(note) - 1, y, metrics.horizontalAdvance(note) + 2, line
            )
        self.opener = QRectF(left, y, min(beside, right) - left, line)  # the title, and the arrow after it
        self._cursor_x, self._can_switch = cursor_x, can_switch and bool(chart.offered)
        top = self._note.bottom() + line * 0.1
        curves = chart.offered if self._can_switch else chart.curves
        self.entries = self._flow([each for each in curves if self.is_on(each) or not each.is_optional], top)
        if self._can_switch and self.entries:
            with_those_off = self._flow(chart.offered, top)
            if with_those_off[-1][1].top() <= self.entries[-1][1].top():
                self.entries = with_those_off
        self.height = self.entries[-1][1].bottom() if self.entries else top

    def _flow(self, curves: Sequence[Curve], top: float) -> list[tuple[Curve, QRectF]]:
        """Their entries, in as many lines as they need."""
        line = self._metrics.height()
        left, right = line * 0.6, self._width - line * 0.6
        x, y, entries = left, top, []
        for curve in _named(curves):
            if curve not in self._rooms:
                self._rooms[curve] = self._room(curve)
            room = self._rooms[curve]
            if x > left and x + room > right:
                x, y = left, y + line
            entries.append((curve, QRectF(x, y, room, line)))
            x += room + line * 0.7
        return entries

    def _room(self, curve: Curve) -> float:
        """The width of its entry, in pixels."""
        line = self._metrics.height()
        room = line * 1.2 + self._metrics.horizontalAdvance(self._label(curve))
        if self._cursor_x is not None and curve.style != "points" and self.is_on(curve):
            shown = curve.shown or self.chart.shown
            ends = (curve.at(float(end)) for end in (curve.x[0], curve.x[len(curve.x) // 2], curve.x[-1]))
            texts = [shown(value) for value in ends if value is not None] or [formats.NOTHING]
            room += line * 0.3 + max(map(QFontMetricsF(self._bold).horizontalAdvance, texts))
        return room

    def is_on(self, curve: Curve) -> bool:
        return curve in self.chart.curves

    def _label(self, curve: Curve) -> str:
        if curve not in self._labels:
            text, most = f"{curve.label} (governs)" if curve.governs else curve.label, max(self._width * 0.7, 60)
            self._labels[curve] = self._metrics.elidedText(text, Qt.TextElideMode.ElideMiddle, most)
        return self._labels[curve]

    def reading(self, curve: Curve, cursor_x: float | None) -> str:
        value = None if cursor_x is None or not self.is_on(curve) else curve.at(cursor_x)
        return "" if value is None else (curve.shown or self.chart.shown)(value)

    def paint(self, painter: QPainter, theme: Theme, cursor_x: float | None) -> None:
        metrics = self._metrics
        line = metrics.height()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setFont(self._font)
        painter.setPen(QColor(theme.muted))
        painter.drawText(self._note, Qt.TextFlag.TextWordWrap, self.note)
        if self._can_switch:
            point, size = QPointF(self.opener.right() - line * 0.5, self.opener.center().y() + line * 0.18), line * 0.22
            painter.drawPolyline([point + QPointF(-size, -size), point, point + QPointF(size, -size)])
        for curve, box in self.entries:
            middle = box.center().y()
            if not self.is_on(curve):  # an empty box, to be ticked
                painter.setPen(QPen(QColor(theme.muted), line / 16))
                painter.setBrush(Qt.BrushStyle.NoBrush)
                painter.drawRect(QRectF(box.left() + line * 0.3, middle - line * 0.27, line * 0.54, line * 0.54))
            elif curve.style == "points":
                painter.setPen(Qt.PenStyle.NoPen)
                painter.setBrush(curve_colour(curve, theme))
                painter.drawEllipse(QPointF(box.left() + line * 0.45, middle), line * 0.2, line * 0.2)
            else:
                painter.setPen(_swatch_pen(curve, theme, line))
                painter.drawLine(QPointF(box.left(), middle), QPointF(box.left() + line * 0.95, middle))
            painter.setPen(QColor(theme.ink if curve.governs else theme.muted))
            painter.drawText(box.adjusted(line * 1.2, 0, line, 0), MIDDLE, self._label(curve))
        painter.setFont(self._bold)
        painter.setPen(QColor(theme.ink))
        painter.drawText(QRectF(line * 0.6, line * 0.3, 1e4, line), MIDDLE, self._title)
        for curve, box in self.entries:
            painter.setFont(self._font if curve.recedes or curve.is_ghost else self._bold)
            start = line * 1.5 + metrics.horizontalAdvance(self._label(curve))
            painter.drawText(box.adjusted(start, 0, line * 3, 0), MIDDLE, self.reading(curve, cursor_x))


class Legend(QWidget):
    switched = Signal(str, bool)  # a curve's label, and whether it is wanted

    def __init__(self) -> None:
        super().__init__()
        self.setMouseTracking(True)
        self.setAccessibleName("Curves")
        self.cursor_x: float | None = None
        self._layout = LegendLayout(Chart(""), self.font(), 0, None)

    def show_chart(self, chart: Chart) -> None:
        self._layout = LegendLayout(chart, self.font(), self.width(), self.cursor_x, can_switch=True)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus if chart.offered else Qt.FocusPolicy.NoFocus)
        self.setFixedHeight(round(self._layout.height) + 1)
        self.update()

    def arrange(self) -> None:
        self.show_chart(self._layout.chart)

    def readings(self) -> dict[str, str]:
        """Of the curves that are on."""
        layout = self._layout
        return {curve.label: layout.reading(curve, self.cursor_x) for curve, _ in layout.entries if layout.is_on(curve)}

    def boxes(self) -> dict[str, QRectF]:
        """Where each curve is named, by its label."""
        return {curve.label: box for curve, box in self._layout.entries}

    def add_switches(self, menu: QMenu) -> None:
        """An entry to tick for each curve that can be switched."""
        for curve in _named(self._layout.chart.offered):
            action = menu.addAction(curve.label.replace("&", "&&"), partial(self._switch, curve))
            action.setCheckable(True)
            action.setChecked(self._layout.is_on(curve))

    def _switch(self, curve: Curve) -> None:
        """The last line of a plot stays."""
        lines = {each.label for each in self._layout.chart.curves if each.style != "points" and not each.is_ghost}
        if lines != {curve.label}:
            self.switched.emit(curve.label, curve.label not in self.readings())

    def _open_switches(self) -> None:
        menu = QMenu(self)
        self.add_switches(menu)
        menu.aboutToHide.connect(menu.deleteLater)
        menu.popup(self.mapToGlobal(self._layout.opener.bottomLeft().toPoint()))

    def _opens_at(self, point: QPointF) -> bool:
        return bool(self._layout.chart.offered) and self._layout.opener.contains(point)

    def _switch_at(self, point: QPointF) -> Curve | None:
        if not self._layout.chart.offered:
            return None
        return next((curve for curve, box in self._layout.entries if box.contains(point)), None)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        words = "Click to choose the curves." if self._opens_at(event.position()) else ""
        if curve := self._switch_at(event.position()):
            words = f"Click to {'hide' if self._layout.is_on(curve) else 'show'} this curve."
        self.setCursor(Qt.CursorShape.PointingHandCursor if words else Qt.CursorShape.ArrowCursor)
        layout = self._layout
        self.setToolTip(words or ("" if layout.note == layout.chart.full_note else tip(layout.chart.full_note)))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        is_left = event.button() == Qt.MouseButton.LeftButton
        if is_left and (curve := self._switch_at(event.position())):
            self._switch(curve)
        elif is_left and self._opens_at(event.position()):
            self._open_switches()
        else:
            event.ignore()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Space, Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Down):
            self._open_switches()
        else:
            super().keyPressEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        if event.size().width() != event.oldSize().width():
            self.arrange()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.FontChange:
            self.arrange()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            self._layout.paint(painter, themes.current, self.cursor_x)
            if self.hasFocus():
                painter.setPen(QColor(themes.current.accent))
                painter.setBrush(Qt.BrushStyle.NoBrush)
                painter.drawRoundedRect(self._layout.opener.adjusted(-3, -1, 0, 1), 3, 3)
