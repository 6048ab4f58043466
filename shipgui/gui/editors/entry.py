"""The one text and number entry of the program."""

import math

from PySide6.QtCore import QEvent, QLocale, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QLineEdit, QStyle, QStyleOptionFrame

from shipgui.gui.widgets.basics import describe, em
from shipgui.model.core.errors import InputError
from shipgui.model.core.numbers import format_number
from shipgui.model.core.record import Field

PAUSE_MS = 450  # of typing, after which the entry takes effect


def decimal_marks() -> str:
    """Numbers are shown with a point, so that always reads as a decimal mark; the user's own does too."""
    return "." + QLocale().decimalPoint()


class Entry(QLineEdit):
    """It takes effect on a pause, on Enter and on leaving. Up and Down step a number; Escape takes the entry back."""

    entered = Signal()
    abandoned = Signal()

    def __init__(self, field: Field) -> None:
        super().__init__()
        self.field = field
        self.burst = object()
        self._hints = "", ""
        describe(self, field.about.label, field.about.help)
        self._is_number = field.kind in ("number", "integer")
        self._pause = QTimer(self, singleShot=True, interval=PAUSE_MS)
        self._pause.timeout.connect(self.settle)
        self.textEdited.connect(self._pause.start)
        self.editingFinished.connect(self._finish)
        if self._is_number:
            self.setAlignment(Qt.AlignmentFlag.AlignRight)

    def sizeHint(self) -> QSize:
        return QSize(em(self, 5), super().sizeHint().height())

    def show_text(self, text: str) -> None:
        self._pause.stop()
        if text != self.text():
            self.setText(text)
            self.setCursorPosition(0)
        self.setModified(False)

    def hint(self, words: str, value: str = "") -> None:
        """What shows while it is empty. Where the words and the value do not both fit, the value does."""
        self._hints = words, value
        both = f"{words} {value}".strip()
        option = QStyleOptionFrame()
        self.initStyleOption(option)
        room = self.style().subElementRect(QStyle.SubElement.SE_LineEditContents, option, self).width()
        fits = self.fontMetrics().horizontalAdvance(both) <= room - em(self, 0.4)
        self.setPlaceholderText(both if fits or not value else value)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if self._hints[1]:
            self.hint(*self._hints)

    def settle(self) -> None:
        self._pause.stop()
        if self.isModified():
            self.setModified(False)
            self.entered.emit()

    def _finish(self) -> None:
        self.settle()
        self.burst = object()

    def _step(self, sense: int) -> None:
        try:
            value = self.field.parse(self.text(), decimal_marks())
        except InputError:
            return
        if value is None:
            return
        size = 10.0 ** (math.floor(math.log10(abs(value))) - 1) if value else 0.1
        size = (
            1
            if self.field.kind == "integer"
            else 0.5
            if self.field.about.unit == "mm" and value > 2
            else min(size, 1)
            if value < 1e3
            else size
        )
        self.setText(format_number(round(value + sense * size, 9)))
        self.entered.emit()

    def event(self, event: QEvent) -> bool:
        # Undo and redo belong to the project, not to this field's text.
        if isinstance(event, QKeyEvent) and _is_history(event):
            event.ignore()
            return False
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        steps = {Qt.Key.Key_Up.value: 1, Qt.Key.Key_Down.value: -1}
        if self._is_number and event.key() in steps:
            self._step(steps[event.key()])
        elif event.key() == Qt.Key.Key_Escape and (self.isModified() or self.property("wrong")):
            self.abandoned.emit()
        else:
            super().keyPressEvent(event)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self._is_number and self.hasFocus() and event.angleDelta().y():
            self._step(1 if event.angleDelta().y() > 0 else -1)
        else:
            event.ignore()


def _is_history(event: QKeyEvent) -> bool:
    return event.matches(QKeySequence.StandardKey.Undo) or event.matches(QKeySequence.StandardKey.Redo)
