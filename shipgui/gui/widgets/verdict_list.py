"""The ranked findings. Their gravity shows in a shape, a word and the weight of the type, as well as in colour."""

from collections.abc import Sequence

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRect, QSize, Qt, Signal
from PySide6.QtGui import QColor, QFont, QFontMetrics, QKeyEvent, QPainter
from PySide6.QtWidgets import QListView, QListWidget, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from shipgui.display.verdict import SEVERITY_MARKS, SEVERITY_TONES, SEVERITY_WORDS, Line
from shipgui.gui.widgets.basics import em
from shipgui.gui.widgets.theme import themes

_WRAPPED = Qt.TextFlag.TextWordWrap | Qt.AlignmentFlag.AlignTop
_Index = QModelIndex | QPersistentModelIndex


class VerdictList(QListWidget):
    chosen = Signal(object)  # a Line, by a click or by Enter

    def __init__(self) -> None:
        super().__init__()
        self.lines: Sequence[Line] = ()
        self.setAccessibleName("Verdict")
        self.setAccessibleDescription("The findings, gravest first. Choose one to see its evidence.")
        self.setItemDelegate(_Row(self))
        self.setWordWrap(True)
        self.setMouseTracking(True)
        self.setResizeMode(QListView.ResizeMode.Adjust)
        self.setVerticalScrollMode(QListView.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.viewport().setCursor(Qt.CursorShape.PointingHandCursor)
        self.clicked.connect(lambda index: self.chosen.emit(self.lines[index.row()]))

    def show_lines(self, lines: Sequence[Line]) -> None:
        texts = [f"{SEVERITY_WORDS[line.severity]}: {line.text}" for line in lines]  # as a screen reader says them
        self.lines = lines
        if texts != [self.item(number).text() for number in range(self.count())]:
            self.clear()
            self.addItems(texts)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.currentRow() >= 0:
            self.chosen.emit(self.lines[self.currentRow()])
        else:
            super().keyPressEvent(event)


class _Row(QStyledItemDelegate):
    def __init__(self, view: VerdictList) -> None:
        super().__init__(view)
        self._view = view

    def _font(self, is_bold: bool) -> QFont:
        font = QFont(self._view.font())
        font.setWeight(QFont.Weight.DemiBold if is_bold else QFont.Weight.Normal)
        return font

    def _text_box(self, whole: QRect) -> QRect:
        view = self._view
        return whole.adjusted(em(view, 5.2), em(view, 0.15), -em(view, 1.1), 0)

    def sizeHint(self, option: QStyleOptionViewItem, index: _Index) -> QSize:
        line, width = self._view.lines[index.row()], self._view.viewport().width()
        box = self._text_box(QRect(0, 0, width, 10_000))
        text = QFontMetrics(self._font(line.severity == "act")).boundingRect(box, _WRAPPED, line.text)
        return QSize(width, text.height() + 2 * box.top())

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: _Index) -> None:
        view, theme = self._view, themes.current
        line = view.lines[index.row()]
        whole, box = option.rect, self._text_box(option.rect)
        painter.save()
        if option.state & (QStyle.StateFlag.State_MouseOver | QStyle.StateFlag.State_Selected):
            painter.fillRect(whole, QColor(theme.wash))
        painter.setFont(self._font(line.severity != "ok"))
        painter.setPen(theme.tone(SEVERITY_TONES[line.severity]))
        margin = QRect(whole.left(), box.top(), whole.width(), box.height())
        painter.drawText(margin.adjusted(em(view, 0.35), 0, 0, 0), _WRAPPED, SEVERITY_MARKS[line.severity])
        painter.drawText(margin.adjusted(em(view, 1.4), 0, 0, 0), _WRAPPED, SEVERITY_WORDS[line.severity])
        painter.setFont(self._font(line.severity == "act"))
        painter.setPen(QColor(theme.muted if line.severity == "ok" else theme.ink))
        painter.drawText(box, _WRAPPED, line.text)
        painter.setPen(QColor(theme.muted))
        painter.drawText(margin.adjusted(whole.width() - em(view, 0.8), 0, 0, 0), _WRAPPED, "›")
        painter.restore()
