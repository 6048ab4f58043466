"""The look and the habits that all tables share."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from PySide6.QtCore import (
    QAbstractItemModel,
    QEvent,
    QItemSelection,
    QItemSelectionModel,
    QModelIndex,
    QPersistentModelIndex,
    QRect,
    Qt,
    Signal,
)
from PySide6.QtGui import QFontMetrics, QGuiApplication, QKeyEvent, QKeySequence, QResizeEvent
from PySide6.QtWidgets import QAbstractItemDelegate, QHeaderView, QTableView

from shipgui.files.tables.csv_out import Value, csv_text
from shipgui.gui.widgets.basics import em

Index = QModelIndex | QPersistentModelIndex
ROOT = QModelIndex()
ROW_EM = 1.32
_MEASURED_ROWS = 60
_PADDING_EM = 0.95
_WIDEST_EM = 23.0  # of a column, unless the table has room to spare
_LEAST_WORDS_EM = 6.0  # the width down to which a column of words gives way


def alignment(is_number: bool) -> Qt.AlignmentFlag:
    return (Qt.AlignmentFlag.AlignRight if is_number else Qt.AlignmentFlag.AlignLeft) | Qt.AlignmentFlag.AlignVCenter


def natural_key(value: Any) -> tuple[int, Any]:
    """Numbers by size, then words with L2 before L10, then empty cells."""
    if isinstance(value, int | float):
        return 0, value
    if value is None:
        return 2, 0
    return 1, re.sub(r"\d+", lambda digits: digits[0].zfill(12), str(value).casefold())


class TableView(QTableView):
    chosen = Signal()  # the user changed the selection
    sorted = Signal()
    wrapped = Signal()  # the rows took new heights

    def __init__(self, title: str, model: QAbstractItemModel, sortable: bool = True) -> None:
        super().__init__()
        self._quiet = False
        self._reveals = True  # whether the selection is kept in view
        self._widths: list[int] = []
        self._cut: list[int] = []  # what each column's longest text needs beyond its width
        self._longest_words: list[int] = []  # the width of each column's, in a table that wraps
        self._share = -1, 1.0  # a column, and the width that it keeps against the others that wrap
        self.kept_columns: int | None = None  # the columns after so many are hidden where there is no room for them
        self.squeezes_anyway = False  # whether words are cut short even where the table must still scroll sideways
        self.setAccessibleName(title)
        self.setModel(model)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setAlternatingRowColors(True)
        self.setTabKeyNavigation(False)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setMinimumHeight(em(self, 3))
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(1)
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.verticalHeader().setDefaultSectionSize(em(self, ROW_EM))
        header = self.horizontalHeader()
        header.setHighlightSections(False)
        header.setSectionsClickable(sortable)
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        header.setSortIndicatorClearable(True)
        header.sortIndicatorChanged.connect(self._sort_by)
        header.sectionPressed.disconnect()
        header.sectionEntered.disconnect()
        self.sort_column: int | None = None
        self.descending = False

    @contextmanager
    def quietly(self) -> Iterator[None]:
        """Selection changes made within are not the user's."""
        was, self._quiet = self._quiet, True
        try:
            yield
        finally:
            self._quiet = was

    def selected_rows(self) -> list[int]:
        spans = self.selectionModel().selection()
        return sorted({row for n in range(spans.count()) for row in range(spans.at(n).top(), spans.at(n).bottom() + 1)})

    def select_rows(self, rows: Sequence[int], reveal: bool = True) -> None:
        """`reveal` scrolls to the first."""
        if list(rows) == self.selected_rows():
            return
        self._reveals = reveal
        model, selection = self.model(), QItemSelection()
        for row in rows:
            selection.select(model.index(row, 0), model.index(row, model.columnCount() - 1))
        with self.quietly():
            self.selectionModel().select(selection, QItemSelectionModel.SelectionFlag.ClearAndSelect)
            if rows:
                self.setAutoScroll(reveal)
                self.selectionModel().setCurrentIndex(
                    model.index(rows[0], 0), QItemSelectionModel.SelectionFlag.NoUpdate
                )
                self.setAutoScroll(True)

    def selectionChanged(self, selected: QItemSelection, deselected: QItemSelection) -> None:
        super().selectionChanged(selected, deselected)
        if not self._quiet:
            self.chosen.emit()

    def repaint_row(self, row: int) -> None:
        self.viewport().update(0, self.rowViewportPosition(row), self.viewport().width(), self.rowHeight(row))

    def finish_editing(self) -> None:
        if self.state() == QTableView.State.EditingState and (editor := self.indexWidget(self.currentIndex())):
            self.commitData(editor)
            self.closeEditor(editor, QAbstractItemDelegate.EndEditHint.NoHint)

    def written(self, row: int, column: int) -> tuple[str, bool]:
        """A cell's text, and whether it is bold."""
        model = self.model()
        index = model.index(row, column)
        return model.data(index) or "", model.data(index, Qt.ItemDataRole.FontRole) is not None

    def fit_columns(self) -> None:
        model, metrics = self.model(), self.fontMetrics()
        bold = self.font()
        bold.setBold(True)
        bold_metrics = QFontMetrics(bold)
        count = model.rowCount()
        rows = {*range(0, count, max(count // _MEASURED_ROWS, 1)), *range(max(count - 3, 0), count)}

        def width(column: int, of_one_word: bool = False) -> int:
            titles = str(model.headerData(column, Qt.Orientation.Horizontal)).split("\n")
            widths = [metrics.horizontalAdvance(title) for title in titles]
            for text, is_bold in {self.written(row, column) for row in rows}:
                parts = text.split() if of_one_word else [text]
                widths += map((bold_metrics if is_bold else metrics).horizontalAdvance, parts)
            return max(widths) + em(self, _PADDING_EM)

        needed = [width(column) for column in range(model.columnCount())]
        self._widths = [min(each, em(self, _WIDEST_EM)) for each in needed]
        self._cut = [each - given for each, given in zip(needed, self._widths, strict=True)]
        if self.wordWrap():
            self._longest_words = [width(column, of_one_word=True) for column in range(model.columnCount())]
        self.share_room()

    @property
    def wanted_width(self) -> int:
        """Of all columns, hidden or not, as last fitted."""
        return sum(self._widths)

    def share_room(self) -> None:
        """Long words are cut short before a scroll bar is needed. Numbers never are."""
        room = self.viewport().width()
        if self.kept_columns is not None:
            for column in range(len(self._widths)):
                self.setColumnHidden(column, column >= self.kept_columns and sum(self._widths[: column + 1]) > room)
        widths = {column: width for column, width in enumerate(self._widths) if not self.isColumnHidden(column)}
        if sum(widths.values()) > room:
            widths = self._squeezed(widths, room)
        spare = max(room - sum(widths.values()), 0)
        for column in widths:
            given = min(self._cut[column], spare)
            widths[column] += given
            spare -= given
        for column, width in widths.items():
            self.setColumnWidth(column, width + spare // len(widths))
        if self.wordWrap():
            for row in range(self.model().rowCount()):
                self.setRowHeight(row, self._wrapped_height(row))
            self.wrapped.emit()

    def _wrapped_height(self, row: int) -> int:
        """Qt's own hint leaves out the cells' padding, and so is a line short of a text that nearly fits."""
        metrics = self.fontMetrics()
        heights = [metrics.height()]
        for column in range(self.model().columnCount()):
            room, text = QRect(0, 0, self.columnWidth(column) - em(self, _PADDING_EM), 0), self.written(row, column)[0]
            if metrics.horizontalAdvance(text) > room.width():
                heights.append(metrics.boundingRect(room, Qt.TextFlag.TextWordWrap, text).height())
        return max(heights) + self.verticalHeader().defaultSectionSize() - metrics.height()

    def wrap_words(self, column: int, share: float) -> None:
        """A long text takes more lines and is not cut short. That column keeps `share` times the others' width."""
        self._share = column, share
        self.setWordWrap(True)
        self.setVerticalScrollMode(QTableView.ScrollMode.ScrollPerPixel)

    def _squeezed(self, widths: dict[int, int], room: int) -> dict[int, int]:
        """The widest columns of words give way, if that is enough. Wrapped, they keep their words whole."""
        role, across = Qt.ItemDataRole.TextAlignmentRole, Qt.Orientation.Horizontal
        words = {column for column in widths if self.model().headerData(column, across, role) == alignment(False)}
        shares = dict.fromkeys(words, 1.0)
        if self.wordWrap() and (column := self._share[0] % len(self._widths)) in words:
            shares[column] = self._share[1]
        least = dict(enumerate(self._longest_words))
        squeezed = widths
        for most in range(max(widths.values(), default=0), em(self, _LEAST_WORDS_EM), -1):
            squeezed = widths | {
                column: min(widths[column], max(round(share * most), least.get(column, 0)))
                for column, share in shares.items()
            }
            if sum(squeezed.values()) <= room:
                return squeezed
        return squeezed if self.squeezes_anyway or self.wordWrap() else widths

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if self._reveals and self.selectionModel().hasSelection() and not self.hasFocus():
            self.scrollTo(self.currentIndex())
        self.share_room()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.FontChange:
            self.verticalHeader().setDefaultSectionSize(em(self, ROW_EM))
            self.fit_columns()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            self.copy()
        elif event.matches(QKeySequence.StandardKey.Paste):
            event.ignore()
        else:
            super().keyPressEvent(event)

    def copy(self) -> None:
        """The selected cells; the whole table, with its header, if all or none are selected."""
        model, cells = self.model(), self.selectedIndexes()
        rows = sorted({cell.row() for cell in cells}) or list(range(model.rowCount()))
        columns = sorted({cell.column() for cell in cells}) or list(range(model.columnCount()))
        if len(columns) == model.columnCount() - self.horizontalHeader().hiddenSectionCount():
            columns = list(range(model.columnCount()))  # whole rows, with what there was no room to show
        table = [[_copied(model.data(model.index(r, c), Qt.ItemDataRole.EditRole)) for c in columns] for r in rows]
        if (len(rows), len(columns)) == (model.rowCount(), model.columnCount()):
            table.insert(0, [model.headerData(c, Qt.Orientation.Horizontal).replace("\n", ", ") for c in columns])
        QGuiApplication.clipboard().setText(csv_text(table, "\t"))

    def _sort_by(self, column: int, order: Qt.SortOrder) -> None:
        self.sort_column, self.descending = (None if column < 0 else column), order == Qt.SortOrder.DescendingOrder
        self.horizontalHeader().setSortIndicatorShown(column >= 0)
        self.sorted.emit()


def _copied(value: Value) -> Value:
    """A negative number is a number, not a formula."""
    return float(value) if isinstance(value, str) and re.fullmatch(r"-\d+(\.\d+)?", value) else value
