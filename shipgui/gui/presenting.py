"""The full-screen view for a room: large type, thick lines, and the selected member still to hand."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QByteArray, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QSizePolicy

from shipgui.gui.editors.form import Form
from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import button, column, em, label, row, toggle_button
from shipgui.model.core.edit import value_at
from shipgui.model.section.structure import Run, Strake

if TYPE_CHECKING:
    from shipgui.gui.window import MainWindow

_LINES_ON_SCREEN = 32


class _Bar(QFrame):
    def __init__(self, workspace: Workspace, presenter: "Presenter") -> None:
        super().__init__()
        self._workspace = workspace
        self.title, self.member = label(role="heading"), label()
        self.title.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.forms = {
            kind: Form(workspace.document, record, only=(name,), compact=True)
            for kind, record, name in (("strakes", Strake, "thickness_mm"), ("runs", Run, "profile"))
        }
        self.editors = toggle_button("Editors", help_text="Show all inputs in place of the drawing.")
        leave = button("Leave", "Back to the window (Esc).", presenter.toggle)
        layout = row(
            self.title, self.member, *self.forms.values(), self.editors, leave, margins=(12, 6, 12, 6), spacing=12
        )
        layout.setStretch(0, 1)
        self.setLayout(column(layout))
        for signal in (workspace.selection_changed, workspace.document.changed):
            signal.connect(self.follow)

    def follow(self) -> None:
        project, selection = self._workspace.project, self._workspace.selection
        self.title.setText(project.name)
        words = "Click a member to change it" if project.section.panels else ""
        if selection:
            words = f"{len(selection)} members" if selection[1:] else value_at(project, selection[0]).name
        self.member.setText(self.fontMetrics().elidedText(words, Qt.TextElideMode.ElideRight, em(self, 12)))
        for kind, form in self.forms.items():
            form.bind(paths := [path for path in selection if path[3] == kind])
            form.setVisible(bool(paths))


class Presenter:
    def __init__(self, window: "MainWindow") -> None:
        self._window = window
        self.bar: _Bar | None = None
        self._layout: tuple[QByteArray, QByteArray, Qt.WindowState] | None = None
        self._escape = QAction("Leave", window, enabled=False)
        self._escape.setShortcut("Esc")
        self._escape.triggered.connect(self.toggle)
        window.addAction(self._escape)

    @property
    def is_on(self) -> bool:
        return self._layout is not None

    def toggle(self) -> None:
        window, was = self._window, self._layout
        window.document.settling.emit()
        if self.bar is None:
            self.bar = _Bar(window.workspace, self)
            self.bar.editors.toggled.connect(self._arrange)
            window.body.insertWidget(0, self.bar)
        self._layout = None if was else (window.columns.saveState(), window.centre.saveState(), window.windowState())
        usual, wanted = window.fontMetrics().height(), window.screen().size().height() / _LINES_ON_SCREEN
        points = window.font().pointSizeF() * max(wanted / usual, 1.3)
        window.central.setStyleSheet("" if was else f"* {{ font-size: {points:.1f}pt; }}")
        for part in (window.menuBar(), window.menus.toolbar, window.drawing.controls, window.drawing.hint):
            part.setVisible(not self.is_on)
        self.bar.setVisible(self.is_on)
        self._escape.setEnabled(self.is_on)
        self.bar.editors.setChecked(False)
        self.bar.follow()
        self._arrange()
        window.setWindowState(was[2] if was else Qt.WindowState.WindowFullScreen)
        if was:
            window.columns.restoreState(was[0])
            window.centre.restoreState(was[1])
        window.age_bar.slider.setFocus()

    def _arrange(self) -> None:
        window, edits = self._window, bool(self.bar and self.bar.editors.isChecked())
        window.editors.setVisible(edits or not self.is_on)
        window.centre.setVisible(not (edits and self.is_on))
        window.studies.setVisible(not self.is_on or window.studies.expand.isChecked())
        if self.is_on:
            width = window.screen().size().width()
            window.columns.setSizes([round(width * share) for share in (0.42, 0.46, 0.58 if edits else 0.54)])
