"""A form for any record. The common inputs come first; the others sit behind "More"."""

import re
from collections.abc import Callable, Sequence
from typing import Any

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QGridLayout, QWidget

from shipgui.gui.editors.fields import MIXED, FieldEditor, is_mixed, plain_editor
from shipgui.gui.editors.table import RecordTable
from shipgui.gui.state.document import Store
from shipgui.gui.widgets.basics import Choice, column, em, label, row, say, tip, tool_button
from shipgui.gui.widgets.icons import icon
from shipgui.gui.widgets.stacked_table import StackedTable
from shipgui.model.core.edit import Path, exists, value_at
from shipgui.model.core.errors import InputError
from shipgui.model.core.record import Field, Record, fields_of

_MOST_ROWS_SHOWN = 8


class Form(QWidget):
    def __init__(
        self,
        store: Store[Any],
        record: type[Record],
        path: Path | None = None,
        only: Sequence[str] | None = None,
        compact: bool = False,
    ) -> None:
        """`path` binds it for good; `compact` gives labels and units no more room than they need."""
        super().__init__()
        self.store, self.record = store, record
        self.paths: list[Path] = [] if path is None else [path]
        self.editors: list[FieldEditor] = []
        fields = [fields_of(record)[name] for name in (record.__struct_fields__ if only is None else only)]
        fields = sorted(
            (field for field in fields if field.about.role != "hidden"),
            key=lambda field: (field.about.role != "name", field.about.comes_last),
        )
        self._advanced = [field for field in fields if field.about.advanced]
        self._compact = compact
        self._more: QWidget | None = None
        self._box = column(self._rows([field for field in fields if field not in self._advanced]), spacing=4)
        self.setLayout(self._box)
        if self._advanced:
            names = "; ".join(field.about.label for field in self._advanced)
            first = re.split("[,:]", self._advanced[0].about.label)[0] + "…" * (len(self._advanced) > 1)
            self.more_button = tool_button(f"More: {first}", "closed", self.toggle_more, worded=True, help_text=names)
            self._box.addLayout(row(self.more_button, None))
        store.changed.connect(self._follow)
        self.refresh()

    def bind(self, paths: Sequence[Path]) -> None:
        self.paths = list(paths)
        self.refresh()

    def refresh(self) -> None:
        root = self.store.root
        paths = [path for path in self.paths if exists(root, path) and type(value_at(root, path)) is self.record]
        for editor in self.editors:
            editor.bind(paths)

    def toggle_more(self) -> None:
        if self._more is None:
            self._more = QWidget(self)
            self._more.setLayout(self._rows(self._advanced))
            self._more.hide()
            self._box.addWidget(self._more)
            self.refresh()
        self._more.setVisible(self._more.isHidden())
        self.more_button.setIcon(icon("closed" if self._more.isHidden() else "collapse"))

    def discard(self) -> None:
        self.bind([])
        self.hide()
        self.deleteLater()

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def _follow(self) -> None:
        if self.isVisible() or self.store.problems:
            self.refresh()

    def _rows(self, fields: Sequence[Field]) -> QGridLayout:
        grid = QGridLayout()
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(4)
        grid.setColumnMinimumWidth(0, 0 if self._compact else em(self, 7.6))
        grid.setColumnMinimumWidth(2, 0 if self._compact else em(self, 2.3))
        grid.setColumnStretch(1, 1)
        for field in fields:
            kinds: dict[str, type[FieldEditor]] = {"record": RecordEditor, "records": ListEditor}
            self.editors.append((kinds.get(field.kind) or plain_editor(field))(self.store, field, grid))
        return grid


class RecordEditor(FieldEditor):
    """A record within a record: its kind, if there is a choice, its presets, its source and its own form."""

    def build(self, row_number: int) -> None:
        field, about = self.field, self.field.about
        self.kinds: list[type[Record] | None] = [*([None] if field.optional else []), *field.records]
        self.form: Form | None = None
        self.source = label(role="muted", wrap=True)
        self.presets = Choice(f"{about.label}: preset", "Fills in the values below, which stay editable.")
        self.presets.setObjectName(f"{field.name} preset")
        self.presets.setPlaceholderText("Own values")
        self.presets.activated.connect(self._use_preset)
        self.kind = Choice(about.label, about.help, [kind.TITLE if kind else about.empty for kind in self.kinds])
        self.kind.setObjectName(field.name)
        self.kind.setPlaceholderText(MIXED)
        self.kind.activated.connect(self._choose_kind)
        heading = label(about.label, "heading")
        heading.setToolTip(tip(about.help))
        self._box = column(heading, self.kind, self.presets, self.source, margins=(0, 8, 0, 0), spacing=4)
        self.grid.addLayout(self._box, row_number, 0, 1, 3)
        self.kind.setHidden(len(self.kinds) == 1)

    def bind(self, owners: list[Path]) -> None:
        super().bind(owners)
        if self.form:
            self.form.bind(self.paths)

    def commit(self, value: Any, burst: object = None) -> None:
        super().commit(value, burst)
        self.display([value_at(self.store.root, path) for path in self.paths])

    def display(self, values: list[Any]) -> None:
        kinds = [None if value is None else type(value) for value in values]
        kind = None if is_mixed(kinds) else kinds[0]
        self.kind.setCurrentIndex(-1 if is_mixed(kinds) else self.kinds.index(kind))
        if self.form and self.form.record is not kind:
            self.form.discard()
            self.form = None
        if kind and not self.form:
            self.form = Form(self.store, kind)
            self._box.addWidget(self.form)
        if self.form:
            self.form.bind(self.paths)
        self._offered = [preset for preset in kind.presets() if preset.applies_to(self.field.name)] if kind else []
        match = next((p for p in self._offered if all(value == p.record for value in values)), None)
        self.presets.offer([preset.name for preset in self._offered])
        self.presets.setCurrentIndex(self._offered.index(match) if match else -1)
        self.presets.setHidden(not self._offered)
        say(self.source, match.origin if match else kind.SOURCE if kind else "")
        self.kind.setToolTip(tip(f"{self.field.about.help} {getattr(kind, 'RANGE', '')}"))

    def _choose_kind(self, index: int) -> None:
        kind = self.kinds[index]
        if not all(kind and type(value_at(self.store.root, path)) is kind for path in self.paths):
            self.commit(kind() if kind else None)

    def _use_preset(self, index: int) -> None:
        self.commit(self._offered[index].record)


class ListEditor(FieldEditor):
    """A short list of small records, such as a panel's nodes."""

    def build(self, row_number: int) -> None:
        record = self.field.records[0]
        fields = {name: each for name, each in fields_of(record).items() if each.about.role != "hidden"}
        is_named = next(iter(fields.values())).about.role == "name"
        self.table = RecordTable(
            self.store, record, list(fields), self.field.about.label, sortable=False, stacks=is_named
        )
        if isinstance(self.table.view, StackedTable):
            self.table.view.restacked.connect(self._fit_height)
        self.table.setObjectName(self.field.name)
        self.table.view.squeezes_anyway = True
        self.table.view.horizontalScrollBar().rangeChanged.connect(self._fit_height)
        self.remove_row: Callable[[int], None] = self._remove_row  # a page may put its own edit in its place
        heading = label(self.field.about.label, "heading")
        heading.setToolTip(tip(self.field.about.help))
        add = tool_button("Add a row", "add", self._add)
        remove = tool_button("Delete the row", "remove", self._remove)
        self.grid.addLayout(
            column(row(heading, None, add, remove, spacing=0), self.table, spacing=2), row_number, 0, 1, 3
        )

    def display(self, values: list[Any]) -> None:
        self.table.show_rows([(*self.paths[0], index) for index in range(len(values[0]) if len(values) == 1 else 0)])
        self._fit_height()

    def _fit_height(self) -> None:
        """A scroll bar takes no row's room."""
        view, rows = self.table.view, min(max(self.table.model.rowCount(), 2), _MOST_ROWS_SHOWN)
        height = view.horizontalHeader().sizeHint().height() + rows * view.verticalHeader().defaultSectionSize()
        if view.horizontalScrollBar().maximum():
            height += view.horizontalScrollBar().sizeHint().height()
        view.setFixedHeight(height + 2 * view.frameWidth())

    def _add(self) -> None:
        if len(self.paths) == 1:
            self._attempt(self._add_row)

    def _remove(self) -> None:
        if len(self.paths) == 1 and self.table.view.currentIndex().isValid():
            self._attempt(self.remove_row)

    def _attempt(self, edit: Callable[[int], None]) -> None:
        try:
            edit(self.table.view.currentIndex().row())
        except InputError as error:
            say(self.problem, str(error))

    def _add_row(self, index: int) -> None:
        self._change(value_at(self.store.root, self.paths[0][:-1]).with_row(self.field.name, index))

    def _remove_row(self, index: int) -> None:
        self._change(value_at(self.store.root, self.paths[0][:-1]).without_row(self.field.name, index))

    def _change(self, owner: Record) -> None:
        self.store.edit({self.paths[0][:-1]: owner}, f"change of {self.field.about.label}")
