"""The main window: it lays the views out and ties them together."""

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QByteArray, QSettings, QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QContextMenuEvent, QPaintEvent
from PySide6.QtWidgets import QDialog, QMainWindow

from shipgui.gui.age_bar import AgeBar
from shipgui.gui.commands.file_commands import FileCommands
from shipgui.gui.commands.menus import Menus
from shipgui.gui.commands.review_commands import ReviewCommands
from shipgui.gui.commands.survey_commands import SurveyCommands
from shipgui.gui.dialogs.warnings import WarningsDialog
from shipgui.gui.drawing.panel import DrawingPanel
from shipgui.gui.editors.panel import EditorPanel
from shipgui.gui.editors.section_commands import SectionCommands
from shipgui.gui.pages.arrangement import PAGES, opening
from shipgui.gui.pages.studies import Studies
from shipgui.gui.plots.main_plots import MainPlots
from shipgui.gui.presenting import Presenter
from shipgui.gui.recovery import Recovery
from shipgui.gui.state.document import Document
from shipgui.gui.state.scope import is_drawn
from shipgui.gui.state.worker import GarbageCollector, Worker
from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import column, em, frame, label, say, splitter
from shipgui.gui.widgets.theme import themes
from shipgui.model.project import Project

if TYPE_CHECKING:
    from shipgui.gui.dialogs.manual import ManualWindow

_NOTICE_MS = 5000
_MOST_OF_SCREEN = 0.9  # for a window that is not maximised, so that its frame fits too


class MainWindow(QMainWindow):
    def __init__(self, project: Project, path: Path | None = None) -> None:
        super().__init__()
        themes.choose(str(QSettings().value("theme", "System")))
        self._is_new = True  # not yet painted
        self.manual: ManualWindow | None = None
        self._collector = GarbageCollector(self)
        self.document = Document(project, path, self)
        self.workspace = workspace = Workspace(self.document, self)
        self.files = FileCommands(self, self.document)
        self.recovery = Recovery(self, self.document)
        self.recovery.failed.connect(self.tell)
        self.section_commands = SectionCommands(self, workspace)
        self.drawing = DrawingPanel(workspace)
        self.editors = EditorPanel(workspace, self.section_commands)
        self.studies = Studies(workspace)
        self.plots = MainPlots(workspace)
        self.age_bar = AgeBar(workspace)
        self.banner = label(role="banner", wrap=True)
        self.centre = splitter(Qt.Orientation.Vertical, (self.drawing, 1), (self.studies, 1))
        self.columns = splitter(Qt.Orientation.Horizontal, (self.editors, 1), (self.centre, 1), (self.plots, 1))
        self.columns.setStretchFactor(0, 0)
        self.notice = label(role="notice", wrap=True)
        self.notice.hide()
        self._notice_timer = QTimer(self, singleShot=True, interval=_NOTICE_MS)
        self._notice_timer.timeout.connect(self.notice.hide)
        self.body = column(self.columns, self.banner, self.notice, self.age_bar, spacing=0)
        self.body.setStretch(0, 1)
        self.central = frame(self.body)
        self.setCentralWidget(self.central)
        self.survey_commands = SurveyCommands(
            self, workspace, drawing=self.drawing, editors=self.editors, studies=self.studies
        )
        self.review = ReviewCommands(self, workspace, canvas=self.drawing.canvas, studies=self.studies, tell=self.tell)
        self.menus = Menus(self, workspace)
        self.presenter = Presenter(
            self,
            workspace,
            central=self.central,
            body=self.body,
            columns=self.columns,
            centre=self.centre,
            editors=self.editors,
            studies=self.studies,
            drawing=self.drawing,
            plots=self.plots,
            controls=(self.menuBar(), self.menus.toolbar, self.drawing.controls, self.drawing.hint),
            age_slider=self.age_bar.slider,
        )
        self._fill_menus()

        self.studies.expand.toggled.connect(self.drawing.setHidden)
        self.studies.turned.connect(self._suit_study)
        self.age_bar.warnings_wanted.connect(self.show_warnings)
        workspace.command_wanted.connect(self._run_command)
        workspace.page_wanted.connect(self.studies.show_page)
        workspace.working_wanted.connect(self._show_working)
        history = self.document.history
        for signal in (history.indexChanged, history.cleanChanged, self.document.opened, self.document.saved):
            signal.connect(self._show_state)
        workspace.status_changed.connect(self._show_state)
        workspace.completed.connect(self.menus.show_baseline)
        self.menus.show_baseline()
        self._show_state()
        workspace.selection_changed.connect(self.menus.show_selection)
        self.menus.show_selection()
        self._restore_layout()
        self.document.opened.connect(self._suit_project)
        self._suit_project()
        self.drawing.canvas.setFocus()

    def _fill_menus(self) -> None:
        menus = self.menus
        menus.add_file_menu(self.files, self.review)
        menus.add_edit_menu()
        menus.add_section_menu(self.section_commands, self.drawing, self.editors)
        menus.add_survey_menu(self.survey_commands)
        menus.add_review_menu(self.review, self.studies, present=self.presenter.toggle)
        menus.add_view_menu(
            editors=self.editors,
            studies=self.studies,
            canvas=self.drawing.canvas,
            reliability_plot=self.plots.views[1],
            show_warnings=self.show_warnings,
            toggle_play=self.age_bar.toggle_play,
            reset_layout=self.reset_layout,
        )
        menus.add_help_menu(self.show_manual)
        menus.fill_toolbar()

    def _suit_study(self, title: str) -> None:
        self.drawing.suit_study(PAGES[title].colouring)
        self.editors.suit_study(PAGES[title].editor)

    def _run_command(self, name: str) -> None:
        self.menus.actions[name].trigger()

    def _show_working(self, number: int) -> None:
        from shipgui.gui.pages.learn.methods import WorkingPage

        page = self.studies.show_page("Working")
        assert isinstance(page, WorkingPage)
        page.show_working(number)

    def show_warnings(self) -> None:
        dialog = self.findChild(WarningsDialog) or WarningsDialog(self, self.workspace)
        dialog.show()
        dialog.raise_()

    def show_manual(self, page: str) -> None:
        from shipgui.gui.dialogs.manual import ManualWindow

        if self.manual is None:
            self.manual = ManualWindow()
            self.manual.work_wanted.connect(self.raise_)
            self.manual.work_wanted.connect(self.activateWindow)
            self.destroyed.connect(self.manual.deleteLater)
        self.manual.show_page(page)

    def tell(self, news: str) -> None:
        say(self.notice, news)
        self._notice_timer.start()

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._is_new:
            self._is_new = False
            self.workspace.go_on_once_painted()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if menu := self.review.picture_menu(self.childAt(event.pos())):
            menu.popup(event.globalPos())

    def reset_layout(self) -> None:
        self.studies.expand.setChecked(False)
        width = self.width()
        editors, plots = max(em(self, 23.5), round(width * 0.26)), round(width * 0.27)
        self.columns.setSizes([editors, width - editors - plots, plots])
        studies = max(em(self, 18.2), round(self.height() * 0.38))
        self.centre.setSizes([self.height() - em(self, 7.5) - studies, studies])

    def _restore_layout(self) -> None:
        settings = QSettings()
        stored = [settings.value(f"layout/{name}") for name in ("window", "columns", "centre")]
        # Qt refuses a geometry from a screen of another size, which would leave the window at its smallest.
        if all(isinstance(state, QByteArray) for state in stored) and self.restoreGeometry(stored[0]):
            self.columns.restoreState(stored[1])
            self.centre.restoreState(stored[2])
        else:
            screen = self.screen().availableSize()
            self.resize(QSize(em(self, 113), em(self, 60)).boundedTo(screen))
            self.reset_layout()
            self.resize(self.size().boundedTo(screen * _MOST_OF_SCREEN))
            if screen.width() < em(self, 125):
                self.setWindowState(Qt.WindowState.WindowMaximized)
        if (editor := settings.value("layout/editor")) in self.editors.offered:
            self.editors.show_page(editor)

    def _suit_project(self) -> None:
        project = self.document.root
        first = opening(project)
        self.studies.expand.setChecked(not is_drawn(project))
        self.studies.start_afresh(first.page)
        if first.page != "Verdict" or not self.editors.applies:
            self.editors.show_page(first.editor)
        self.menus.actions["Plot the Reliability"].setChecked(first.plots_reliability)

    def _show_state(self) -> None:
        path, name = self.document.path, self.document.root.name.replace("[*]", "[*][*]")
        self.setWindowTitle(f"{name}[*] — {path.name} — shipgui" if path else f"{name}[*] — shipgui")
        if self.isWindowModified() != self.document.is_modified:  # setting it waits for the display
            self.setWindowModified(self.document.is_modified)
        reason = self.workspace.why_out_of_date
        say(self.banner, reason and f"Out of date: the results are for the last valid input. {reason}.")
        self.menus.show_history()

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.files.may_discard():
            event.ignore()
            return
        if self.presenter.is_on:
            self.presenter.toggle()
        self.studies.expand.setChecked(False)
        settings = QSettings()
        settings.setValue("layout/window", self.saveGeometry())
        settings.setValue("layout/columns", self.columns.saveState())
        settings.setValue("layout/centre", self.centre.saveState())
        settings.setValue("layout/editor", self.editors.current)
        self.age_bar.stop()
        self._collector.stop()
        self.recovery.close()
        for dialog in self.findChildren(QDialog):
            dialog.reject()
        if self.manual:
            self.manual.close()
        workers = self.findChildren(Worker)
        for worker in workers:
            worker.blockSignals(True)
            worker.cancel()
        for worker in workers:
            worker.join()
        self.document.history.blockSignals(True)  # it signals as it is destroyed, to views that are gone
        event.accept()
