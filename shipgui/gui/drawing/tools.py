"""What the pointer does on the drawing."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from shipgui.display import formats
from shipgui.gui.theme import themes
from shipgui.gui.workspace import path_of
from shipgui.model.section import Run

if TYPE_CHECKING:
    from shipgui.gui.drawing.canvas import Canvas

Keys = Qt.KeyboardModifier
DRAG_PIXELS = 4


class Tool:
    HINT = ""

    def __init__(self, canvas: "Canvas") -> None:
        self.canvas, self.workspace = canvas, canvas.workspace

    def press(self, point: QPointF, keys: Keys) -> None:
        """The left button went down."""

    def move(self, point: QPointF, keys: Keys) -> None:
        """The pointer moved, with the button up or down."""

    def release(self, point: QPointF, keys: Keys) -> None:
        """The left button came up."""

    def double_click(self, point: QPointF) -> None:
        """It follows a press and a release."""

    def key(self, key: Qt.Key) -> bool:
        """Whether the key was used."""
        return False

    def paint(self, painter: QPainter) -> None:
        """What the tool shows over the drawing."""


class SelectTool(Tool):
    HINT = "Click to select, Shift-drag for several; drag to pan, scroll to zoom."

    def __init__(self, canvas: "Canvas") -> None:
        super().__init__(canvas)
        self._start: QPointF | None = None
        self._last = QPointF()
        self._dragging = self._boxing = False

    def press(self, point: QPointF, keys: Keys) -> None:
        self._start = self._last = point
        self._dragging, self._boxing = False, bool(keys & (Keys.ShiftModifier | Keys.ControlModifier))

    def move(self, point: QPointF, keys: Keys) -> None:
        if self._start is None:
            self.canvas.hinted.emit(self._about(self.canvas.hovered))
        elif self._dragging or (point - self._start).manhattanLength() > DRAG_PIXELS:
            self._dragging = True
            if not self._boxing:
                self.canvas.pan(point - self._last)
            self._last = point

    def release(self, point: QPointF, keys: Keys) -> None:
        start, self._start = self._start, None
        if start is None or not self.workspace.is_current:
            return
        shapes, view, before = self.canvas.shapes, self.canvas.view, self.workspace.selection
        if self._dragging:
            if self._boxing:
                found = shapes.inside(view.ship(start), view.ship(point))
                self.workspace.select([*before, *(path_of(shapes.members[number]) for number in found)])
        elif (number := self.canvas.member_at(point)) is None:
            self.workspace.select(before if self._boxing else ())
        else:
            path = path_of(shapes.members[number])
            toggled = [other for other in before if other != path] if path in before else [*before, path]
            self.workspace.select(toggled if self._boxing else [path], shapes.members[number].name)

    def double_click(self, point: QPointF) -> None:
        if self.canvas.member_at(point) is None:
            self.canvas.fit()

    def key(self, key: Qt.Key) -> bool:
        if key == Qt.Key.Key_Escape and self.workspace.selection:
            self.workspace.select(())
            return True
        return False

    def paint(self, painter: QPainter) -> None:
        if self._start is not None and self._dragging and self._boxing:
            painter.setPen(QPen(QColor(themes.current.accent), 1, Qt.PenStyle.DashLine))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRect(QRectF(self._start, self._last))

    def _about(self, number: int | None) -> str:
        if number is None:
            return self.HINT
        member, section, at = self.canvas.shapes.members[number], self.workspace.assessment.section, self.workspace.at
        if member.is_opening:
            return f"{member.name} · opening"
        record = member.record
        size = record.profile if isinstance(record, Run) else f"{record.thickness_mm:g} mm"
        facts = [member.name, size, record.grade, record.zone]
        if section:
            facts.append(f"loss {section.wear.mean[0, section.groups.of_member[number], at]:.1f} mm")
            facts.append(f"renewal {formats.chance(section.renewal.of(number)[at])}")
        return " · ".join(facts)
