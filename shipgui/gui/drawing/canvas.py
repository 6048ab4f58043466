"""The drawing under the pointer and the keys: they zoom and pan it, or go to the tool in use."""

from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QHelpEvent, QKeyEvent, QMouseEvent, QPainter, QWheelEvent
from PySide6.QtWidgets import QToolTip

from shipgui.gui.drawing.hover import words_at
from shipgui.gui.drawing.section_view import SectionView
from shipgui.gui.drawing.space_painting import outline_spaces
from shipgui.gui.drawing.tools import SelectTool, Tool
from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import em, tip


class Canvas(SectionView):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.setAccessibleDescription("Plus and minus zoom, the arrow keys pan, Home shows the whole section.")
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.tool: Tool = SelectTool(self)
        self._grip: QPointF | None = None
        workspace.spaces_chosen.connect(self.update)

    def use(self, tool: type[Tool]) -> None:
        self.tool = tool(self)
        self.setCursor(Qt.CursorShape.ArrowCursor if tool is SelectTool else Qt.CursorShape.CrossCursor)
        self.hinted.emit(tool.HINT)
        self.update()

    def paint_over(self, painter: QPainter) -> None:
        spaces = self.workspace.assessment.anatomy.spaces.spaces
        outline_spaces(painter, self.view, [each for each in spaces if each.entry in self.workspace.chosen_spaces])
        self.tool.paint(painter)

    def event(self, event: QEvent) -> bool:
        # The line under the drawing may be too short for all the words.
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            QToolTip.showText(event.globalPos(), tip(words_at(self, QPointF(event.pos()))), self)
            return True
        return super().event(event)

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.zoom(1.0018 ** event.angleDelta().y(), event.position())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.MiddleButton:
            self._grip = event.position()
        elif event.button() == Qt.MouseButton.LeftButton:
            self.tool.press(event.position(), event.modifiers())

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._grip is not None:
            self.pan(event.position() - self._grip)
            self._grip = event.position()
            return
        self.hovered = self.member_at(event.position())
        self.tool.move(event.position(), event.modifiers())
        self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._grip = None
        if event.button() == Qt.MouseButton.LeftButton:
            self.tool.release(event.position(), event.modifiers())
            self.workspace.click_at(self.tool.on_drawn_side(event.position()))
            self.update()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.tool.double_click(event.position())

    def leaveEvent(self, event: QEvent) -> None:
        self.hovered = None
        self.hinted.emit(self.tool.HINT)
        self.update()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, step = Qt.Key(event.key()), em(self, 3)
        pans = {Qt.Key.Key_Left: (1, 0), Qt.Key.Key_Right: (-1, 0), Qt.Key.Key_Up: (0, 1), Qt.Key.Key_Down: (0, -1)}
        zooms = {Qt.Key.Key_Plus: 1.4, Qt.Key.Key_Equal: 1.4, Qt.Key.Key_Minus: 1 / 1.4}
        if key in pans:
            self.pan(QPointF(*pans[key]) * step)
        elif key in zooms:
            self.zoom(zooms[key])
        elif key == Qt.Key.Key_Home:
            self.fit()
        elif not self.tool.key(key):
            super().keyPressEvent(event)
