"""The editor of one plain field, for one record or for many at once."""

from typing import Any

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QCheckBox, QCompleter, QGridLayout, QPlainTextEdit, QStyle, QStyleOptionComboBox, QWidget

from shipgui.display.members import steel_words
from shipgui.gui.editors.catalogue import CatalogueDialog
from shipgui.gui.editors.entry import PAUSE_MS, Entry, decimal_marks
from shipgui.gui.state.document import Store
from shipgui.gui.widgets.basics import Choice, describe, em, label, restyle, say, tip
from shipgui.gui.widgets.icons import icon
from shipgui.gui.widgets.theme import themes
from shipgui.model.core.edit import Path, exists, value_at
from shipgui.model.core.errors import InputError
from shipgui.model.core.record import Field, Record
from shipgui.model.hull.typed_over import NOT_USED
from shipgui.model.project import Project
from shipgui.model.section import catalogue
from shipgui.model.section.structure import Run, Strake

MIXED = "mixed"


def options_of(field: Field, store: Store[Any]) -> list[str] | None:
    """The values on offer, if the field is a choice."""
    if field.about.role == "zone" and isinstance(store.root, Project):
        return [zone.name for zone in store.root.corrosion.zones]
    return store.options.get(field.about.role) or list(field.choices) or None


def shown_value(field: Field, owner: Record) -> str:
    """As the field formats it; but a grade comes with any yield stress that is typed in place of its own."""
    if field.name == "grade" and isinstance(owner, Strake | Run):
        return steel_words(owner)
    return field.format(getattr(owner, field.name))


def profile_completer(parent: QWidget) -> QCompleter:
    completer = QCompleter(catalogue.designations(), parent)
    completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
    completer.setFilterMode(Qt.MatchFlag.MatchContains)
    return completer


class FieldEditor(QObject):
    """Lays its widgets into a form's grid: label, input, unit, and under them the reason for a refusal."""

    def __init__(self, store: Store[Any], field: Field, grid: QGridLayout) -> None:
        super().__init__(grid)
        self.store, self.field, self.grid = store, field, grid
        self.paths: list[Path] = []
        self._shown: list[Any] | None = None
        self.problem = label(role="bad", wrap=True)
        self.build(grid.rowCount())
        grid.addWidget(self.problem, grid.rowCount(), 0, 1, 3)
        self.problem.hide()
        store.reverting.connect(self._take_back)

    def build(self, row: int) -> None:
        raise TypeError("an editor must build its widgets")

    def display(self, values: list[Any]) -> None:
        raise TypeError("an editor must show its values")

    def place(self, row: int, widget: QWidget, wide: bool = False) -> None:
        about = self.field.about
        name = label(about.label)
        name.setToolTip(tip(about.help))
        widget.setObjectName(self.field.name)
        self.grid.addWidget(name, row, 0)
        self.grid.addWidget(widget, row, 1, 1, 2 if wide else 1)
        if not wide:
            self.grid.addWidget(label(about.unit, "muted"), row, 2)

    def bind(self, owners: list[Path]) -> None:
        paths = [(*owner, self.field.name) for owner in owners]
        values = [value_at(self.store.root, path) for path in paths]
        if paths != self.paths or values != self._shown or self.field.about.role == "zone":
            self.paths, self._shown = paths, values
            self.revert()

    def revert(self) -> None:
        self.refuse("")
        if self._shown:
            self.display(self._shown)

    def _take_back(self) -> None:
        if not self.problem.isHidden():
            self.revert()

    def in_use(self) -> str:
        """What stands in for the empty field, if that is known and is the same for all the records."""
        if any(value is not None for value in self._shown or ()):
            return ""
        found = {self.store.derived.get(path, "") for path in self.paths}
        return found.pop() if len(found) == 1 else ""

    def refuse(self, reason: str) -> None:
        say(self.problem, reason)
        self.store.report(self, reason)

    def commit(self, value: Any, burst: object = None) -> None:
        before, self._shown = self._shown, [value] * len(self.paths)
        try:
            self.store.edit(dict.fromkeys(self.paths, value), f"change of {self.field.about.label}", burst)
        except InputError as error:
            self._shown = before
            self.refuse(str(error))
        else:
            self.refuse("")


def is_mixed(values: list[Any]) -> bool:
    return any(value != values[0] for value in values)


class TextEditor(FieldEditor):
    def build(self, row: int) -> None:
        self.entry = Entry(self.field)
        self.entry.entered.connect(self._enter)
        self.entry.abandoned.connect(self.revert)
        self.store.settling.connect(self.entry.settle)
        if self.field.optional:
            self.store.derived_changed.connect(self._hint)
        if self.field.about.role == "profile":
            completer = profile_completer(self.entry)
            self.entry.setCompleter(completer)
            completer.activated.connect(self._enter)
            browse = self.entry.addAction(icon("search"), Entry.ActionPosition.TrailingPosition)
            browse.setToolTip("Choose from the catalogue (Alt+Down)")
            browse.setShortcut("Alt+Down")
            browse.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
            browse.triggered.connect(self._browse)
        self.place(row, self.entry, wide=self.field.kind == "text")

    def display(self, values: list[Any]) -> None:
        self._hint()
        self.entry.show_text("" if is_mixed(values) else self.field.format(values[0]))
        self.entry.setEnabled(len(values) == 1 or self.field.about.role != "name")

    def refuse(self, reason: str) -> None:
        restyle(self.entry, "wrong", bool(reason))
        super().refuse(reason)

    def _browse(self) -> None:
        dialog = CatalogueDialog(self.entry)
        if dialog.exec() and dialog.designation:
            self.entry.setText(dialog.designation)
            self._enter()
        dialog.deleteLater()

    def _hint(self) -> None:
        if is_mixed(self._shown or []):
            self.entry.hint(MIXED)
        elif self.in_use() == NOT_USED:
            self.entry.hint(NOT_USED)
        else:
            self.entry.hint(self.field.about.empty, self.in_use())

    def _enter(self) -> None:
        try:
            value = self.field.parse(self.entry.text(), decimal_marks())
        except InputError as error:
            self.refuse(f"{self.field.about.label}: {error}")
        else:
            self.commit(value, self.entry.burst)
            self._hint()


class ParagraphEditor(FieldEditor):
    def build(self, row: int) -> None:
        self.text = QPlainTextEdit()
        self.text.setObjectName(self.field.name)
        self.text.setTabChangesFocus(True)
        self.text.setPlaceholderText(self.field.about.label)
        self.text.setFixedHeight(em(self.text, 7))
        describe(self.text, self.field.about.label, self.field.about.help)
        self._pause = QTimer(self, singleShot=True, interval=PAUSE_MS)
        self._pause.timeout.connect(self._settle)
        self.text.textChanged.connect(self._pause.start)
        self.store.settling.connect(self._settle)
        self.grid.addWidget(self.text, row, 0, 1, 3)

    def display(self, values: list[Any]) -> None:
        self.text.setPlainText(values[0])
        self._pause.stop()

    def _settle(self) -> None:
        self._pause.stop()
        if self.text.document().isModified():
            self.text.document().setModified(False)
            self.commit(self.text.toPlainText(), self)


class _FieldChoice(Choice):
    """Where “As found: Strength deck” is too long for it, it shows the finding alone, faintly, as a table does."""

    finding = ""

    def paintEvent(self, event: QPaintEvent) -> None:
        option = QStyleOptionComboBox()
        self.initStyleOption(option)
        parts = QStyle.ComplexControl.CC_ComboBox, option, QStyle.SubControl.SC_ComboBoxEditField, self
        room, metrics = self.style().subControlRect(*parts), self.fontMetrics()
        if (
            not self.finding
            or self.currentIndex() != 0
            or metrics.horizontalAdvance(self.currentText()) <= room.width()
        ):
            super().paintEvent(event)
            return
        with QPainter(self) as painter:
            self.style().drawComplexControl(QStyle.ComplexControl.CC_ComboBox, option, painter, self)
            painter.setPen(QColor(themes.current.muted))
            words = metrics.elidedText(self.finding, Qt.TextElideMode.ElideRight, room.width())
            painter.drawText(room, Qt.AlignmentFlag.AlignVCenter, words)


class ChoiceEditor(FieldEditor):
    def build(self, row: int) -> None:
        self.choice = _FieldChoice(self.field.about.label, self.field.about.help)
        self.choice.activated.connect(self._choose)
        self._options: list[str | None] = []
        self.store.derived_changed.connect(self._say_what_is_in_use)
        self.place(row, self.choice, wide=True)

    def display(self, values: list[Any]) -> None:
        self._options = [*([None] if self.field.optional else []), *(options_of(self.field, self.store) or [])]
        self.choice.offer([self.field.format(option) or self._empty_words() for option in self._options])
        self.choice.setPlaceholderText(MIXED)
        self.choice.setCurrentIndex(-1 if is_mixed(values) else self._options.index(values[0]))
        self._say_what_is_in_use()

    def _empty_words(self) -> str:
        found = self.in_use()
        return f"{self.field.about.empty}: {found}" if found else self.field.about.empty

    def _say_what_is_in_use(self) -> None:
        root = self.store.root
        shown = {shown_value(self.field, value_at(root, path[:-1])) for path in self.paths if exists(root, path)}
        self.choice.finding = self.in_use()
        for index, option in enumerate(self._options):
            if option is None:
                words = self._empty_words()
            elif self.field.name == "grade" and index == self.choice.currentIndex() and len(shown) == 1:
                (words,) = shown
            else:
                words = self.field.format(option)
            self.choice.setItemText(index, words)

    def _choose(self, index: int) -> None:
        self.commit(self._options[index])
        self._say_what_is_in_use()


class FlagEditor(FieldEditor):
    def build(self, row: int) -> None:
        self.box = QCheckBox(self.field.about.label)
        self.box.setObjectName(self.field.name)
        describe(self.box, self.field.about.label, self.field.about.help)
        self.box.clicked.connect(self._toggle)
        self.grid.addWidget(self.box, row, 0, 1, 3)

    def display(self, values: list[Any]) -> None:
        self.box.setChecked(all(values))

    def _toggle(self, checked: bool) -> None:
        self.commit(checked)


def plain_editor(field: Field) -> type[FieldEditor]:
    if field.kind == "choice" or field.about.role == "zone":
        return ChoiceEditor
    if field.kind == "flag":
        return FlagEditor
    return ParagraphEditor if field.about.role == "paragraph" else TextEditor
