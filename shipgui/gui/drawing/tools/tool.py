"""What the pointer does on the drawing."""

import math
from collections.abc import Callable

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QGuiApplication, QPainter, QPen

from shipgui.engine.core.arrays import Array
from shipgui.engine.section.layout import lay_out
from shipgui.gui.drawing.hover import words_at
from shipgui.gui.drawing.painting.shapes import Shapes
from shipgui.gui.drawing.section_view import SectionView
from shipgui.gui.drawing.tools.handles import Handle, handles
from shipgui.gui.widgets.basics import em
from shipgui.gui.widgets.theme import themes
from shipgui.model.core.edit import Path
from shipgui.model.core.errors import InputError
from shipgui.model.section.lines import Point
from shipgui.model.section.structure import Section

Keys = Qt.KeyboardModifier
DRAG_PIXELS = 4


class Tool:
    HINT = ""
    PROMPT = EXAMPLE = ""  # of the entry in the drawing's corner, if the tool takes typed numbers
    HAS_GRID = False

    def __init__(self, canvas: SectionView) -> None:
        self.canvas, self.workspace = canvas, canvas.workspace
        self._ghost: list[Array] = []

    @property
    def reach(self) -> float:
        """How near the pointer must be to something, in metres."""
        return em(self.canvas, 0.5) / self.canvas.view.scale

    def on_drawn_side(self, point: QPointF) -> Point:
        y, z = self.canvas.view.ship(point)
        return abs(y) if self.workspace.project.section.mirrored else y, z

    def preview(self, change: Callable[[Section], Section]) -> None:
        """Show the panels that the change would alter, or why it cannot be made."""
        before, self._ghost = self.workspace.project.section, []
        try:
            after = change(before)
        except InputError as error:
            self.canvas.refused.emit(str(error))
            return
        altered = tuple(new for new, old in zip(after.panels, before.panels, strict=False) if new is not old)
        self._ghost = list(Shapes(lay_out(after.but(panels=altered))).lines)

    def apply(self, change: Callable[[Section], Section], what: str, select: Path | None = None) -> bool:
        self._ghost = []
        try:
            self.workspace.document.edit({("section",): change(self.workspace.project.section)}, what)
        except InputError as error:
            self.canvas.refused.emit(str(error))
            return False
        if select:
            self.workspace.select([select])
        self.canvas.tool_done.emit()
        return True

    def paint_grip(self, painter: QPainter, at: QPointF, is_round: bool = False) -> None:
        half = em(self.canvas, 0.22)
        painter.setPen(QPen(QColor(themes.current.accent), 1.5))
        painter.setBrush(QColor(themes.current.paper))
        (painter.drawEllipse if is_round else painter.drawRect)(
            QRectF(at.x() - half, at.y() - half, 2 * half, 2 * half)
        )

    def press(self, point: QPointF, keys: Keys) -> None:
        """The left button went down."""

    def move(self, point: QPointF, keys: Keys) -> None:
        """The pointer moved, with the button up or down."""

    def release(self, point: QPointF, keys: Keys) -> None:
        """The left button came up."""

    def double_click(self, point: QPointF) -> None:
        """It follows a press and a release."""

    def enter(self, text: str) -> None:
        """The text was typed at the prompt. Raises InputError to refuse it."""

    def key(self, key: Qt.Key) -> bool:
        """Whether the key was used."""
        if key == Qt.Key.Key_Escape:
            self.canvas.tool_done.emit()
        return key == Qt.Key.Key_Escape

    def paint(self, painter: QPainter) -> None:
        """What the tool shows over the drawing."""
        painter.setPen(QPen(QColor(themes.current.accent), 1.5))
        for y1, z1, y2, z2 in self._ghost:
            painter.drawLine(self.canvas.view.screen(y1, z1), self.canvas.view.screen(y2, z2))


class SelectTool(Tool):
    HINT = "Click to select, Shift-drag for several; drag to pan, scroll to zoom."

    def __init__(self, canvas: SectionView) -> None:
        super().__init__(canvas)
        self._start: QPointF | None = None
        self._last = QPointF()
        self._dragging = self._boxing = False
        self._handle: Handle | None = None

    def _handles(self) -> list[Handle]:
        workspace = self.workspace
        if not workspace.is_current:
            return []
        return list(handles(workspace.project.section, workspace.assessment.layout, workspace.selection))

    def _handle_at(self, point: QPointF) -> Handle | None:
        spot = self.canvas.view.ship(point)
        nearest = min(self._handles(), key=lambda handle: math.dist(handle.point, spot), default=None)
        return nearest if nearest and math.dist(nearest.point, spot) <= 0.8 * self.reach else None

    def _dragged(self, section: Section) -> Section:
        assert self._handle
        alone = bool(QGuiApplication.keyboardModifiers() & (Keys.ShiftModifier | Keys.ControlModifier))
        spot, layout = self.canvas.view.ship(self._last), self.workspace.assessment.layout
        section, words = self._handle.dragged(section, layout, spot, self.reach, alone)
        self.canvas.hinted.emit(
            words + (". Hold Shift to leave the other panels behind." if self._handle.kind == "node" else "")
        )
        return section

    def press(self, point: QPointF, keys: Keys) -> None:
        self._start = self._last = point
        self._dragging, self._boxing = False, bool(keys & (Keys.ShiftModifier | Keys.ControlModifier))
        self._handle = self._handle_at(point)

    def move(self, point: QPointF, keys: Keys) -> None:
        if self._start is None:
            handle = self._handle_at(point)
            self.canvas.setCursor(Qt.CursorShape.SizeAllCursor if handle else Qt.CursorShape.ArrowCursor)
            about = words_at(self.canvas, point) or self.HINT
            self.canvas.hinted.emit(f"Drag to move this {handle.kind}." if handle else about)
        elif self._dragging or (point - self._start).manhattanLength() > DRAG_PIXELS:
            self._dragging = True
            shift, self._last = point - self._last, point
            if self._handle:
                self.preview(self._dragged)
            elif not self._boxing:
                self.canvas.pan(shift)

    def release(self, point: QPointF, keys: Keys) -> None:
        start, self._start = self._start, None
        if start is None or not self.workspace.is_current:
            return
        shapes, view, before = self.canvas.shapes, self.canvas.view, self.workspace.selection
        if self._dragging:
            if self._handle:
                self.apply(self._dragged, f"move of a {self._handle.kind}")
            elif self._boxing:
                found = shapes.inside(view.ship(start), view.ship(point))
                self.workspace.select([*before, *(shapes.members[number].path for number in found)])
        elif (number := self.canvas.member_at(point)) is None:
            self.workspace.select(before if self._boxing else ())
        else:
            path = shapes.members[number].path
            toggled = [other for other in before if other != path] if path in before else [*before, path]
            self.workspace.select(toggled if self._boxing else [path], shapes.members[number].name)

    def double_click(self, point: QPointF) -> None:
        if self.canvas.member_at(point) is None:
            self.canvas.fit()

    def key(self, key: Qt.Key) -> bool:
        if key == Qt.Key.Key_Escape and self._start is not None:
            self._start, self._ghost = None, []
            self.canvas.update()
            return True
        if key == Qt.Key.Key_Escape and self.workspace.selection:
            self.workspace.select(())
            return True
        return False

    def paint(self, painter: QPainter) -> None:
        super().paint(painter)
        for handle in self._handles():
            self.paint_grip(painter, self.canvas.view.screen(*handle.point), is_round=handle.kind != "node")
        if self._start is not None and self._dragging and self._boxing and not self._handle:
            painter.setPen(QPen(QColor(themes.current.accent), 1, Qt.PenStyle.DashLine))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRect(QRectF(self._start, self._last))
