"""The entry in the drawing's corner, for the numbers that a tool takes."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QFrame, QLineEdit, QWidget

from shipgui.gui.widgets.basics import describe, em, label, row
from shipgui.model.core.errors import InputError
from shipgui.model.core.numbers import parse_number, parted_numbers
from shipgui.model.section.lines import Point


def typed_lengths(text: str) -> list[float]:
    """In metres, with spaces or semicolons between them. No length runs to thousands, so a comma is a decimal mark."""
    return [parse_number(part, ".,") for part in parted_numbers(text, has_points=False)]


def typed_length(text: str) -> float:
    lengths = typed_lengths(text)
    if len(lengths) != 1 or lengths[0] <= 0:
        raise InputError("Type one length over 0, in metres")
    return lengths[0]


def typed_point(text: str) -> Point:
    """A comma parts y from z only where it cannot be a decimal mark, as in 7.5,0."""
    numbers = [parse_number(part, ".,") for part in parted_numbers(text, has_points="." in text)]
    if len(numbers) != 2:
        raise InputError("Type y and z with a space between them, as in 7.5 0")
    return numbers[0], numbers[1]


class Prompt(QFrame):
    """Keys that it has no use for go on to the drawing."""

    entered = Signal(str)

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setProperty("role", "paper")
        self.setCursor(Qt.CursorShape.ArrowCursor)
        self.title, self.entry = label(), QLineEdit()
        self.entry.setObjectName("prompt")
        self.entry.setFixedWidth(em(self, 5.5))
        self.setLayout(row(self.title, self.entry, margins=(10, 0, 6, 0)))
        self.hide()

    def ask(self, title: str, example: str, help_text: str) -> None:
        """With no title, it is hidden."""
        self.title.setText(title)
        self.entry.clear()
        self.entry.setPlaceholderText(example and f"like {example}")
        describe(self.entry, title, help_text)
        self.setVisible(bool(title))
        self.adjustSize()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.entry.text().strip():
            self.entered.emit(self.entry.text())
        else:
            super().keyPressEvent(event)
