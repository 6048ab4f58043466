"""The full-screen view for a room: large type, thick lines, and the selected member still to hand."""

from collections.abc import Callable, Sequence

from msgspec import Struct
from PySide6.QtCore import QByteArray, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QBoxLayout, QFrame, QMainWindow, QSizePolicy, QSplitter, QWidget

from shipgui.gui.editors.form import Form
from shipgui.gui.editors.panel import EditorPanel
from shipgui.gui.pages.arrangement import ANSWERS, PAGES
from shipgui.gui.pages.studies import Studies
from shipgui.gui.plots.main_plots import MainPlots
from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import Choice, button, column, em, label, row, toggle_button
from shipgui.model.core.edit import value_at
from shipgui.model.section.structure import Run, Strake

_LINES_ON_SCREEN = 32
_LINES_IN_OVERVIEW = 43  # the drawing and three plots need the room more than their type does
_OVERVIEW = "Drawing and plots"
_FOR_A_ROOM = ("Verdict", "Compare", "Moment–curvature", "Fit a curve", *(entry.title for entry in ANSWERS["Learn"]))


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
        self.editors = toggle_button("Inputs", help_text="Show all inputs beside what is on view.")
        self.scene = Choice("On view", "The drawing with the plots, one plot large, the comparison or a teaching page.")
        leave = button("Leave", "Back to the window (Esc).", on_leave)
        layout = row(
            self.title,
            self.member,
            *self.forms.values(),
            self.scene,
            self.editors,
            leave,
            margins=(12, 6, 12, 6),
            spacing=12,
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


class _Layout(Struct, frozen=True):
    """How the window was arranged, to go back to."""

    columns: QByteArray
    centre: QByteArray
    window_state: Qt.WindowState
    plots_hidden: list[bool]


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
        drawing: QWidget,
        plots: MainPlots,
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
        self._drawing = drawing
        self._plots = plots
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
            self.bar.scene.activated.connect(self._choose_scene)
            self._studies.turned.connect(self._follow_study)
            self._body.insertWidget(0, self.bar)
        if before:
            self._layout = None
            self._central.setStyleSheet("")
        else:
            self._layout = _Layout(
                columns=self._columns.saveState(),
                centre=self._centre.saveState(),
                window_state=window.windowState(),
                plots_hidden=[view.isHidden() for view in self._plots.views],
            )
            self._central.setStyleSheet(self._large_type(_LINES_ON_SCREEN, least=1.3))
        for control in self._controls:
            control.setVisible(not self.is_on)
        self.bar.setVisible(self.is_on)
        self._escape.setEnabled(self.is_on)
        self.bar.editors.setChecked(False)
        self.bar.follow()
        if before:
            self._go_back(before)
        else:
            self._offer_scenes(self.bar.scene)
            self._arrange()
            window.setWindowState(Qt.WindowState.WindowFullScreen)
        self._age_slider.setFocus()

    def _large_type(self, lines: int, least: float) -> str:
        """The style for a room: so many lines to the screen, and at `least` so many times the usual size."""
        usual_height = self._window.fontMetrics().height()
        wanted_height = self._window.screen().size().height() / lines
        points = self._window.font().pointSizeF() * max(wanted_height / usual_height, least)
        return f"* {{ font-size: {points:.1f}pt; }} QLabel#headline {{ font-size: {1.5 * points:.1f}pt; }}"

    def _offer_scenes(self, scene: Choice) -> None:
        """A plot's entry holds its number, and a page's its title. An enlarged study stays on view."""
        scene.clear()
        scene.addItem(_OVERVIEW)
        for number, view in enumerate(self._plots.views):
            if view.chart.curves:
                scene.addItem(view.chart.title.partition(",")[0], number)
        scene.insertSeparator(scene.count())
        for title in self._studies.offered:
            if title in _FOR_A_ROOM or title == self._studies.current:
                scene.addItem(title, title)
        if self._studies.expand.isChecked():
            scene.setCurrentText(self._studies.current)

    def _choose_scene(self) -> None:
        if self.bar and isinstance(title := self.bar.scene.currentData(), str):
            self._studies.show_page(title)
        else:
            self._arrange()
        self._age_slider.setFocus()

    def _follow_study(self, title: str) -> None:
        """The study's own tabs lead to any other page."""
        if self.bar and self.is_on:
            if self.bar.scene.findData(title) < 0:
                self.bar.scene.addItem(title, title)
            self.bar.scene.setCurrentText(title)
            self._arrange()

    def _arrange(self) -> None:
        if self.bar is None or self._layout is None:
            return
        scene, edits = self.bar.scene.currentData(), self.bar.editors.isChecked()
        is_page, is_plot = isinstance(scene, str), isinstance(scene, int)
        for part in (self._drawing, self._plots):
            part.setStyleSheet("" if is_plot else self._large_type(_LINES_IN_OVERVIEW, least=1.1))
        self._editors.setVisible(edits)
        self._centre.setVisible(is_page or not (is_plot or edits))
        self._drawing.setVisible(not is_page or bool(PAGES[scene].colouring))
        self._studies.setVisible(is_page)
        self._studies.expand.hide()
        self._plots.setVisible(not is_page)
        for number, view in enumerate(self._plots.views):
            view.setHidden(number != scene if is_plot else self._layout.plots_hidden[number])
        self._plots.title_ages(on_all=is_plot)
        size = self._window.screen().size()
        shares = (0.42, 0.58, 0.58) if edits else (0.0, 0.44, 0.56)
        self._columns.setSizes([round(size.width() * share) for share in shares])
        self._centre.setSizes([round(size.height() * share) for share in (0.4, 0.6)])

    def _go_back(self, layout: _Layout) -> None:
        for view in (self._editors, self._centre, self._studies, self._studies.expand, self._plots):
            view.show()
        for part in (self._drawing, self._plots):
            part.setStyleSheet("")
        self._drawing.setHidden(self._studies.expand.isChecked())
        for plot, is_hidden in zip(self._plots.views, layout.plots_hidden, strict=True):
            plot.setHidden(is_hidden)
        self._plots.title_ages(on_all=False)
        self._window.setWindowState(layout.window_state)
        self._columns.restoreState(layout.columns)
        self._centre.restoreState(layout.centre)
