"""A table for a narrow place, whose rows have long names."""

from PySide6.QtCore import QAbstractItemModel, QModelIndex, QPoint, QRect, Qt, Signal
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QStyledItemDelegate, QStyleOptionViewItem

from shipgui.gui.widgets.basics import em
from shipgui.gui.widgets.table_view import ROW_EM, Index, TableView
from shipgui.gui.widgets.theme import themes

_STACKED_ROW_EM = 2.5
_INDENT = 7  # pixels, as a cell's own text has


class StackedTable(TableView):
    """Where the columns do not fit side by side, the first takes a line of its own over the others."""

    restacked = Signal()

    def __init__(self, title: str, model: QAbstractItemModel, sortable: bool = True) -> None:
        self.is_stacked = False
        super().__init__(title, model, sortable)
        self.horizontalHeader().setMinimumSectionSize(1)

    def share_room(self) -> None:
        was, self.is_stacked = self.is_stacked, self.model().rowCount() > 0 and self.wanted_width > self.width() - 2
        self.verticalHeader().setDefaultSectionSize(em(self, _STACKED_ROW_EM if self.is_stacked else ROW_EM))
        if self.is_stacked:
            spare = max(self.viewport().width() - 1 - sum(self._widths[1:]), 0) // (len(self._widths) - 1)
            for column, width in enumerate(self._widths):
                self.setColumnWidth(column, width + spare if column else 1)  # a hidden column could not be edited
        else:
            super().share_room()
        if was != self.is_stacked:
            self.restacked.emit()

    def name_line(self, row: int) -> QRect:
        return QRect(0, self.rowViewportPosition(row), self.viewport().width(), em(self, ROW_EM))

    def visualRect(self, index: Index) -> QRect:
        is_name = self.is_stacked and index.isValid() and index.column() == 0
        return self.name_line(index.row()) if is_name else super().visualRect(index)

    def indexAt(self, point: QPoint) -> QModelIndex:
        index = super().indexAt(point)
        is_name = self.is_stacked and index.isValid() and self.name_line(index.row()).contains(point)
        return index.siblingAtColumn(0) if is_name else index

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.is_stacked:
            return
        with QPainter(self.viewport()) as painter:
            for row in range(self.model().rowCount()):
                index, line = self.model().index(row, 0), self.name_line(row)
                if not line.adjusted(0, -1, 0, 1).intersects(event.rect()):
                    continue
                if self.selectionModel().isSelected(index):
                    painter.fillRect(line, QColor(themes.current.wash))
                painter.setPen(QColor(themes.current.line))
                painter.drawLine(line.topLeft(), line.topRight())
                painter.setPen(index.data(Qt.ItemDataRole.ForegroundRole) or QColor(themes.current.ink))
                line.adjust(_INDENT, 2, -_INDENT, 0)
                name = self.fontMetrics().elidedText(index.data() or "", Qt.TextElideMode.ElideRight, line.width())
                painter.drawText(line, Qt.AlignmentFlag.AlignVCenter, name)


class StackingDelegate(QStyledItemDelegate):
    """In a stacked table it keeps the other cells to their row's lower line."""

    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        super().initStyleOption(option, index)
        if isinstance(view := self.parent(), StackedTable) and view.is_stacked:
            across = option.displayAlignment & Qt.AlignmentFlag.AlignHorizontal_Mask
            option.displayAlignment = across | Qt.AlignmentFlag.AlignBottom
