"""The drawing under the pointer and the keys: they zoom and pan it, or go to the tool in use."""

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt
from PySide6.QtGui import QHelpEvent, QKeyEvent, QMouseEvent, QPainter, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QToolTip

from shipgui.gui.drawing.hover import words_at
from shipgui.gui.drawing.painting.grid import paint_grid
from shipgui.gui.drawing.painting.space_painting import outline_spaces
from shipgui.gui.drawing.prompt import Prompt
from shipgui.gui.drawing.section_view import SectionView
from shipgui.gui.drawing.tools.shape_tools import BreadthTool, DepthTool
from shipgui.gui.drawing.tools.tool import SelectTool, Tool
from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import em, tip
from shipgui.gui.widgets.theme import themes
from shipgui.model.core.errors import InputError

_DIMENSION_TOOLS: dict[str, type[Tool]] = {"B": BreadthTool, "D": DepthTool}


class Canvas(SectionView):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.setAccessibleDescription("Plus and minus zoom, the arrow keys pan, Home shows the whole section.")
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.tool: Tool = SelectTool(self)
        self._grip: QPointF | None = None
        self.prompt = Prompt(self)
        self.prompt.entered.connect(self._enter)
        workspace.spaces_chosen.connect(self.update)

    def use(self, tool: type[Tool]) -> None:
        self.tool = tool(self)
        self.setCursor(Qt.CursorShape.ArrowCursor if tool is SelectTool else Qt.CursorShape.CrossCursor)
        self.hinted.emit(tool.HINT)
        if self.prompt.entry.hasFocus():
            self.setFocus()
        self.prompt.ask(tool.PROMPT, tool.EXAMPLE, tool.HINT)
        self._place_prompt()
        self.release_view()
        self.redraw()

    def paint_under(self, painter: QPainter) -> list[QRectF]:
        if self.shapes.members and not self.tool.HAS_GRID:
            return []
        painter.setFont(self.font())
        return paint_grid(painter, self.view, QRectF(self.rect()), themes.current)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._place_prompt()

    def _place_prompt(self) -> None:
        """At the end of the legend's line, where the fitted section never is."""
        self.prompt.move(self.width() - self.prompt.width(), self.height() - self.prompt.height())

    def _enter(self, text: str) -> None:
        """What is refused stays in the entry, to be corrected."""
        try:
            self.tool.enter(text)
        except InputError as error:
            self.refused.emit(str(error))
            return
        self.prompt.entry.clear()
        self.hinted.emit(self.tool.HINT)
        self.setFocus()
        self.update()

    def _dimension_tool_at(self, point: QPointF) -> type[Tool] | None:
        if isinstance(self.tool, SelectTool) and self.member_at(point) is None:
            for name, spot in self.section_painter.dimension_spots.items():
                off = point - spot
                along, across = (off.x(), off.y()) if name == "B" else (off.y(), off.x())
                if abs(along) < em(self, 2) and abs(across) < em(self, 0.6):
                    return _DIMENSION_TOOLS[name]
        return None

    def paint_over(self, painter: QPainter) -> None:
        spaces = self.workspace.assessment.anatomy.spaces.spaces
        outline_spaces(painter, self.view, [each for each in spaces if each.entry in self.workspace.chosen_spaces])
        self.tool.paint(painter)

    def event(self, event: QEvent) -> bool:
        # The line under the drawing may be too short for all the words.
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            QToolTip.showText(event.globalPos(), tip(words_at(self, QPointF(event.pos()))), self)
            return True
        # Backspace deletes the selection on a Mac, but not while a tool is drawing, where it takes a point back.
        is_shortcut = event.type() == QEvent.Type.ShortcutOverride
        if is_shortcut and isinstance(event, QKeyEvent) and event.key() == Qt.Key.Key_Backspace and self.tool.PROMPT:
            event.accept()
            return True
        return super().event(event)

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.zoom(1.0018 ** event.angleDelta().y(), event.position())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.MiddleButton:
            self._grip = event.position()
        elif event.button() == Qt.MouseButton.LeftButton and (tool := self._dimension_tool_at(event.position())):
            self.use(tool)
            self.prompt.entry.setFocus()
        elif event.button() == Qt.MouseButton.LeftButton:
            self.tool.press(event.position(), event.modifiers())

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._grip is not None:
            self.pan(event.position() - self._grip)
            self._grip = event.position()
            return
        self.hovered = self.member_at(event.position())
        self.tool.move(event.position(), event.modifiers())
        if self._dimension_tool_at(event.position()):
            self.setCursor(Qt.CursorShape.PointingHandCursor)
            self.hinted.emit("Click to stretch the section to another size.")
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
        if self.tool.PROMPT and event.text() and event.text() in "0123456789.,-":
            self.prompt.entry.setFocus()
            self.prompt.entry.insert(event.text())
        elif key in pans:
            self.pan(QPointF(*pans[key]) * step)
        elif key in zooms:
            self.zoom(zooms[key])
        elif key == Qt.Key.Key_Home:
            self.fit()
        elif self.tool.key(key):
            self.update()
        else:
            super().keyPressEvent(event)
