"""An editable table of records, which sorts, copies and pastes like a spreadsheet."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from PySide6.QtCore import QAbstractItemModel, QAbstractTableModel, QModelIndex, Qt, Signal
from PySide6.QtGui import QColor, QGuiApplication, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QComboBox, QLineEdit, QStyleOptionViewItem, QWidget

from shipgui.files.tables import grid
from shipgui.files.tables.cells import text_of
from shipgui.gui.editors.entry import decimal_marks
from shipgui.gui.editors.fields import options_of, profile_completer, shown_value
from shipgui.gui.state.document import Store
from shipgui.gui.widgets.basics import Choice, column, label, say, tip
from shipgui.gui.widgets.stacked_table import StackedTable, StackingDelegate
from shipgui.gui.widgets.table_view import ROOT, Index, TableView, alignment, natural_key
from shipgui.gui.widgets.theme import themes
from shipgui.model.core.edit import Path, exists, value_at
from shipgui.model.core.errors import InputError, at
from shipgui.model.core.numbers import decimal_marks_in, parted_numbers
from shipgui.model.core.record import Field, Record, fields_of

Role, Trigger = Qt.ItemDataRole, TableView.EditTrigger
Rows = dict[int, dict[str, Any]]  # the values entered in each row, by their fields' names


class _Records(QAbstractTableModel):
    refused = Signal(str)

    def __init__(self, store: Store[Any], fields: list[Field], parent: QWidget) -> None:
        super().__init__(parent)
        self.store, self.fields = store, fields
        self.paths: list[Path] = []
        self.unit_after = ", "  # in a heading
        self.wrong: tuple[Path, str] | None = None  # the refused cell, and what was typed in it
        self.write: Callable[[Rows, str], None] = self._write_cells

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.paths)

    def columnCount(self, parent: Index = ROOT) -> int:
        return len(self.fields)

    def path(self, row: int, column: int) -> Path:
        return *self.paths[row], self.fields[column].name

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Vertical:
            return None
        field = self.fields[section]
        about = field.about
        return {
            Role.DisplayRole: about.short
            or (f"{about.label}{self.unit_after}{about.unit}" if about.unit else about.label),
            Role.ToolTipRole: tip(f"{about.label}. {about.help}"),
            Role.TextAlignmentRole: alignment(field.kind in ("number", "integer")),
        }.get(Role(role))

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        field = self.fields[index.column()]
        return flags if field.kind == "record" or field.about.is_fixed else flags | Qt.ItemFlag.ItemIsEditable

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        field = self.fields[index.column()]
        if role == Role.TextAlignmentRole:
            return alignment(field.kind in ("number", "integer"))
        if role == Role.ToolTipRole and field.kind in ("text", "choice", "numbers"):  # its column may be too narrow
            return tip(self.data(index) or "")
        if role not in (Role.DisplayRole, Role.EditRole, Role.ForegroundRole):
            return None
        path = self.path(index.row(), index.column())
        if self.wrong and self.wrong[0] == path:
            return QColor(themes.current.danger) if role == Role.ForegroundRole else self.wrong[1]
        if not exists(self.store.root, path[:-1]):
            return None
        value = value_at(self.store.root, path)
        if value is None:
            return self._when_empty(field, path, role)
        if role == Role.ForegroundRole:
            return None
        if field.kind == "record":
            return value.TITLE
        if role == Role.DisplayRole and field.kind == "choice":
            return shown_value(field, value_at(self.store.root, path[:-1]))
        if role == Role.DisplayRole and field.kind == "numbers":
            return field.format([round(each, 3) for each in value])
        return field.format(round(value, 3) if role == Role.DisplayRole and field.kind == "number" else value)

    def _when_empty(self, field: Field, path: Path, role: int) -> Any:
        """An empty cell shows, faintly, what stands in for it."""
        if role == Role.ForegroundRole:
            return QColor(themes.current.muted)
        words = field.about.empty if field.kind in ("text", "choice") else ""
        return self.store.derived.get(path, words) if role == Role.DisplayRole else words

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        self.enter({(index.row(), index.column()): str(value)}, decimal_marks())
        return True

    def enter(self, texts: Mapping[tuple[int, int], str], marks: str) -> None:
        """All the cells change, or none does."""
        rows: Rows = {}
        wrong = None
        try:
            for (row, place), text in texts.items():
                field = self.fields[place]
                wrong = (self.path(row, place), text) if row < len(self.paths) else None
                if field.kind != "record" and not field.about.is_fixed:
                    with at(f"Row {row + 1}"):
                        rows.setdefault(row, {})[field.name] = value = field.parse(text, marks)
                        field.check(value)
            wrong = wrong if len(texts) == 1 else None
            self.refuse(None, "")
            self.write(rows, "paste" if len(texts) > 1 else f"change of {field.about.label}")
        except InputError as error:
            self.refuse(wrong, str(error))

    def _write_cells(self, rows: Rows, what: str) -> None:
        changes = {(*self.paths[row], name): value for row, values in rows.items() for name, value in values.items()}
        self.store.edit(changes, what)

    def refuse(self, wrong: tuple[Path, str] | None, reason: str) -> None:
        self.wrong = wrong
        self.store.report(self, reason if wrong else "")
        self.refused.emit(reason)


class _Delegate(StackingDelegate):
    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        model = index.model()
        assert isinstance(model, _Records)
        field = model.fields[index.column()]
        if options := options_of(field, model.store):
            choice = Choice(
                field.about.label,
                field.about.help,
                [field.about.empty] * field.optional + [field.format(each) for each in options],
            )
            choice.setParent(parent)
            choice.activated.connect(self._chosen)
            return choice
        entry = QLineEdit(parent)
        entry.setAccessibleName(field.about.label)
        if field.about.role == "profile":
            entry.setCompleter(profile_completer(entry))
        return entry

    def _chosen(self) -> None:
        self.commitData.emit(self.sender())
        self.closeEditor.emit(self.sender())

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        assert isinstance(editor, QComboBox | QLineEdit)
        model.setData(index, editor.currentText() if isinstance(editor, QComboBox) else editor.text())


class RecordTable(QWidget):
    selected = Signal()  # by the user

    def __init__(
        self,
        store: Store[Any],
        record: type[Record],
        names: Sequence[str],
        title: str,
        sortable: bool = True,
        stacks: bool = False,
    ) -> None:
        """With `stacks`, a row's name takes a line of its own where the table is too narrow."""
        super().__init__()
        self.store = store
        self.model = _Records(store, [fields_of(record)[name] for name in names], self)
        self.model.unit_after = "\n" if stacks else ", "
        self.view = (StackedTable if stacks else TableView)(title, self.model, sortable)
        self.view.setItemDelegate(_Delegate(self.view))
        self.view.selectionModel().currentColumnChanged.connect(self._guard_names)
        self.view.chosen.connect(self.selected)
        self.view.sorted.connect(self._sort)
        self.problem = label(role="bad", wrap=True)
        self.setLayout(column(self.view, self.problem, spacing=2))
        self.problem.hide()
        self._can_grow = False
        self._unsorted: list[Path] = []
        self._records: list[Record] = []  # as last shown
        self.model.refused.connect(self._show_problem)
        store.changed.connect(self._revert)
        store.derived_changed.connect(self._refit)
        store.reverting.connect(self._revert)
        store.settling.connect(self.view.finish_editing)

    def write_through(self, write: Callable[[Rows, str], None]) -> None:
        """It makes the edit in place of the table, and takes rows that are pasted past the last one too."""
        self.model.write, self._can_grow = write, True

    def show_rows(self, paths: list[Path]) -> None:
        if paths != self._unsorted or not paths:
            self._unsorted = paths
            self._sort()
            self.view.fit_columns()
        records = [value_at(self.store.root, path) for path in self.model.paths]
        for row, (new, old) in enumerate(zip(records, self._records, strict=False)):
            if new is not old:
                self.view.repaint_row(row)
        if any(
            new is not old and self._words(new) != self._words(old)
            for new, old in zip(records, self._records, strict=False)
        ):
            self._refit()
        self._records = records

    def selected_paths(self) -> list[Path]:
        return [self.model.paths[row] for row in self.view.selected_rows()]

    def select(self, paths: Sequence[Path]) -> None:
        wanted = set(paths)
        self.view.select_rows([row for row, path in enumerate(self.model.paths) if path in wanted])

    def paste(self) -> None:
        """From the first selected cell on. One value fills all the selected cells."""
        text, cells = QGuiApplication.clipboard().text(), self.view.selectedIndexes()
        if not text.strip() or not cells:
            return
        try:
            if rows := self._typed_points(text):
                cells = [cell.siblingAtColumn(0) for cell in cells]
                marks = ".,"
            else:
                rows = [[text_of(c) for c in row] for row in grid.from_text(text, delimiter="\t").rows if row]
                marks = decimal_marks_in(cell for row in rows for cell in row) or decimal_marks()
            self.model.enter(self._targets(rows, cells), marks)
        except InputError as error:
            self.model.refuse(None, str(error))

    def _typed_points(self, text: str) -> list[list[str]]:
        """A table of lengths also takes whole rows as they are typed on the drawing, without tabs."""
        if "\t" in text or any(field.about.unit != "m" for field in self.model.fields):
            return []
        rows = [parted_numbers(line, has_points="." in text) for line in text.splitlines() if line.strip()]
        if all(len(row) == 1 for row in rows):
            return []
        for number, row in enumerate(rows, 1):
            if len(row) == 1:
                raise InputError(f"Pasted line {number} has one number, where the others have more")
        return rows

    def _targets(self, rows: list[list[str]], cells: list[QModelIndex]) -> dict[tuple[int, int], str]:
        if len(rows) == len(rows[0]) == 1:
            one_column = len({cell.column() for cell in cells}) == 1
            current = self.view.currentIndex().column()
            return {(cell.row(), cell.column()): rows[0][0] for cell in cells if one_column or cell.column() == current}
        top, left = min(cell.row() for cell in cells), min(cell.column() for cell in cells)
        if len(rows) > 1 and rows[0][0] == self.model.headerData(left, Qt.Orientation.Horizontal):
            rows = rows[1:]
        is_too_long = top + len(rows) > len(self.model.paths) and not self._can_grow
        if is_too_long or left + max(map(len, rows)) > len(self.model.fields):
            raise InputError(f"The {len(rows)} × {max(map(len, rows))} pasted cells reach past the table's edge")
        return {(top + r, left + c): text for r, row in enumerate(rows) for c, text in enumerate(row)}

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Paste):
            self.paste()
        elif event.key() == Qt.Key.Key_Escape and not self.problem.isHidden():
            self._revert()
        else:
            super().keyPressEvent(event)

    def _guard_names(self, current: QModelIndex) -> None:
        """A row is picked by its name, so typing there must not rename it. A double click or F2 does."""
        is_name = current.isValid() and self.model.fields[current.column()].name == "name"
        on_purpose = Trigger.DoubleClicked | Trigger.EditKeyPressed
        self.view.setEditTriggers(on_purpose if is_name else on_purpose | Trigger.AnyKeyPressed)

    def _sort(self) -> None:
        chosen, paths = self.selected_paths(), list(self._unsorted)
        if self.view.sort_column is not None:
            name = self.model.fields[self.view.sort_column].name
            paths.sort(
                key=lambda path: natural_key(value_at(self.store.root, (*path, name))), reverse=self.view.descending
            )
        with self.view.quietly():
            self.model.beginResetModel()
            self.model.paths = paths
            self.model.endResetModel()
        self.select(chosen)

    def _words(self, record: Record) -> list[str]:
        return [shown_value(field, record) for field in self.model.fields if field.kind in ("text", "choice")]

    def _refit(self) -> None:
        self.view.fit_columns()
        self.view.viewport().update()

    def _show_problem(self, reason: str) -> None:
        say(self.problem, reason)
        self.view.viewport().update()

    def _revert(self) -> None:
        if not self.problem.isHidden():
            self.model.refuse(None, "")
