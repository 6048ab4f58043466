"""The full-screen view for a room: large type, thick lines, and the selected member still to hand."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from PySide6.QtCore import QByteArray, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QBoxLayout, QFrame, QMainWindow, QSizePolicy, QSplitter, QWidget

from shipgui.gui.editors.form import Form
from shipgui.gui.editors.panel import EditorPanel
from shipgui.gui.pages.studies import Studies
from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import button, column, em, label, row, toggle_button
from shipgui.model.core.edit import value_at
from shipgui.model.section.structure import Run, Strake

_LINES_ON_SCREEN = 32


class _Bar(QFrame):
    def __init__(self, workspace: Workspace, on_leave: Callable[[], None]) -> None:
        super().__init__()
        self._workspace = workspace
        self.title, self.member = label(role="heading"), label()
        self.title.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.forms = {
            kind: Form(workspace.document, record, only=(name,), compact=True)
            for kind, record, name in (("strakes", Strake, "thickness_mm"), ("runs", Run, "profile"))
        }
        self.editors = toggle_button("Editors", help_text="Show all inputs in place of the drawing.")
        leave = button("Leave", "Back to the window (Esc).", on_leave)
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


@dataclass(frozen=True)
class _Layout:
    """How the window was arranged, to go back to."""

    columns: QByteArray
    centre: QByteArray
    window_state: Qt.WindowState


class Presenter:
    """Rearranges the window's views, and hides its `controls` meanwhile. `body` is the layout of `central`."""

    def __init__(
        self,
        window: QMainWindow,
        workspace: Workspace,
        *,
        central: QWidget,
        body: QBoxLayout,
        columns: QSplitter,
        centre: QSplitter,
        editors: EditorPanel,
        studies: Studies,
        controls: Sequence[QWidget],
        age_slider: QWidget,
    ) -> None:
        self._window = window
        self._workspace = workspace
        self._central = central
        self._body = body
        self._columns = columns
        self._centre = centre
        self._editors = editors
        self._studies = studies
        self._controls = controls
        self._age_slider = age_slider
        self.bar: _Bar | None = None
        self._layout: _Layout | None = None
        self._escape = QAction("Leave", window, enabled=False)
        self._escape.setShortcut("Esc")
        self._escape.triggered.connect(self.toggle)
        window.addAction(self._escape)

    @property
    def is_on(self) -> bool:
        return self._layout is not None

    def toggle(self) -> None:
        """Start presenting, or go back to the window as it was."""
        window = self._window
        before = self._layout
        self._workspace.document.settling.emit()
        if self.bar is None:
            self.bar = _Bar(self._workspace, self.toggle)
            self.bar.editors.toggled.connect(self._arrange)
            self._body.insertWidget(0, self.bar)
        if before:
            self._layout = None
            self._central.setStyleSheet("")
        else:
            self._layout = _Layout(
                columns=self._columns.saveState(), centre=self._centre.saveState(), window_state=window.windowState()
            )
            self._central.setStyleSheet(f"* {{ font-size: {self._large_points():.1f}pt; }}")
        for control in self._controls:
            control.setVisible(not self.is_on)
        self.bar.setVisible(self.is_on)
        self._escape.setEnabled(self.is_on)
        self.bar.editors.setChecked(False)
        self.bar.follow()
        self._arrange()
        if before:
            window.setWindowState(before.window_state)
            self._columns.restoreState(before.columns)
            self._centre.restoreState(before.centre)
        else:
            window.setWindowState(Qt.WindowState.WindowFullScreen)
        self._age_slider.setFocus()

    def _large_points(self) -> float:
        """The size of type that can be read across a room."""
        usual_height = self._window.fontMetrics().height()
        wanted_height = self._window.screen().size().height() / _LINES_ON_SCREEN
        return self._window.font().pointSizeF() * max(wanted_height / usual_height, 1.3)

    def _arrange(self) -> None:
        edits = bool(self.bar and self.bar.editors.isChecked())
        self._editors.setVisible(edits or not self.is_on)
        self._centre.setVisible(not (edits and self.is_on))
        self._studies.setVisible(not self.is_on or self._studies.expand.isChecked())
        if self.is_on:
            width = self._window.screen().size().width()
            self._columns.setSizes([round(width * share) for share in (0.42, 0.46, 0.58 if edits else 0.54)])
