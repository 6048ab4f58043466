"""The tool that says what spaces hold, and its bar over the drawing."""

from typing import get_args

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QIcon, QPainter, QPixmap
from PySide6.QtWidgets import QFrame

from shipgui.display.section.spaces import guess_words, space_words
from shipgui.engine.joints.spaces import FoundSpace
from shipgui.gui.drawing.hover import space_at
from shipgui.gui.drawing.painting.space_painting import outline_spaces, tint_of
from shipgui.gui.drawing.section_view import SectionView
from shipgui.gui.drawing.tools.tool import Keys, Tool
from shipgui.gui.state.space_commands import SpaceCommands
from shipgui.gui.widgets.basics import Choice, button, em, label, row
from shipgui.gui.widgets.theme import themes
from shipgui.model.section.spaces import SPACE_WORDS, SpaceKind

KINDS: tuple[SpaceKind, ...] = get_args(SpaceKind)


class SpaceBar(QFrame):
    """It shows while the tool is in use, and keeps the kind from one use to the next."""

    def __init__(self, canvas: SectionView) -> None:
        super().__init__()
        self.setProperty("role", "paper")
        self._canvas = canvas
        self.commands = SpaceCommands(canvas.workspace.document)
        items = [f"{number}  {SPACE_WORDS[kind]}" for number, kind in enumerate(KINDS, 1)]
        self.kind = Choice("Fill with", "What a click puts in a space. Its number is its key.", items)
        self.kind.activated.connect(lambda _: canvas.setFocus())
        self._accept = button(
            "Accept all guesses", "Names each hatched space as guessed.", self.commands.accept_guesses
        )
        self.setLayout(row(label("Fill with", "muted"), self.kind, self._accept, None, margins=(10, 4, 6, 0)))
        self.hide()
        canvas.workspace.assessed.connect(self._refresh)
        themes.changed.connect(self._refresh)

    def follow_tool(self, tool: Tool) -> None:
        if isinstance(tool, SpaceTool):
            tool.bar = self
        self.setVisible(isinstance(tool, SpaceTool))
        self._refresh()

    def _refresh(self) -> None:
        if self.isHidden():
            return
        self._accept.setEnabled(bool(guess_words(self._canvas.workspace.assessment.anatomy.spaces)))
        for index, kind in enumerate(KINDS):
            swatch = QPixmap(em(self, 0.7), em(self, 0.7))
            swatch.fill(tint_of(kind, themes.current, 0.5))
            self.kind.setItemIcon(index, QIcon(swatch))


class SpaceTool(Tool):
    HINT = "Click a space, or drag across several. Keys 1 to 8 choose what they hold; Escape finishes."
    bar: SpaceBar
    _under: tuple[FoundSpace, ...] = ()  # the pointer, or all that it has crossed with the button down
    _is_down = False

    def press(self, point: QPointF, keys: Keys) -> None:
        self._under, self._is_down = (), True
        self.move(point, keys)

    def move(self, point: QPointF, keys: Keys) -> None:
        space = space_at(self.canvas, point)
        if not self._is_down:
            self._under = ()
        if space and space not in self._under:
            self._under += (space,)
        self.canvas.hinted.emit(space_words(space) if space else self.HINT)

    def release(self, point: QPointF, keys: Keys) -> None:
        crossed, was_down = self._under, self._is_down
        self._under, self._is_down = (), False
        if was_down and crossed:
            self.bar.commands.fill([space.cell.middle for space in crossed], KINDS[self.bar.kind.currentIndex()])
            self.canvas.hinted.emit(self.HINT)
        elif was_down:
            self.canvas.refused.emit("No plating encloses this point")

    def key(self, key: Qt.Key) -> bool:
        index = key.value - Qt.Key.Key_1.value
        if 0 <= index < len(KINDS):
            self.bar.kind.setCurrentIndex(index)
            return True
        return super().key(key)

    def paint(self, painter: QPainter) -> None:
        if self.canvas.underMouse():
            outline_spaces(painter, self.canvas.view, self._under)
