"""The baseline, the report, and pictures of the plots and the drawing."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QMenu, QWidget

from shipgui.engine.assessment import Assessment, full_assessment
from shipgui.files import sources
from shipgui.gui.commands.file_commands import menu_text
from shipgui.gui.dialogs.paths import ALL_SOURCES, ask_open_path, ask_save_path
from shipgui.gui.drawing.canvas import Canvas
from shipgui.gui.pages.studies import Studies
from shipgui.gui.plots.view import ChartView
from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import message
from shipgui.model.core.errors import AmbiguityError, InputError
from shipgui.model.project import Project

if TYPE_CHECKING:
    from shipgui.gui.paper.figures import Figure

Pictured = ChartView | Canvas
_AS_PINNED = ", as pinned"


class ReviewCommands:
    def __init__(
        self, window: QWidget, workspace: Workspace, *, canvas: Canvas, studies: Studies, tell: Callable[[str], None]
    ) -> None:
        self._window = window
        self._workspace = workspace
        self._canvas = canvas
        self._studies = studies
        self._tell = tell

    def _assessed(self) -> Callable[[], Assessment]:
        """The design as it is now, even if the window's own assessment has not caught up."""
        self._workspace.document.settling.emit()
        project, complete = self._workspace.project, self._workspace.complete
        return lambda: complete if complete and complete.entered is project else full_assessment(project)

    def _pin(self, assess: Callable[[], Assessment], name_ends: str) -> None:
        from shipgui.gui.dialogs.job import run_job

        if baseline := run_job(self._window, "Assessing the baseline…", "The baseline was not pinned.", assess):
            self._show_baseline(baseline, name_ends)

    def _show_baseline(self, baseline: Assessment, name_ends: str) -> None:
        self._workspace.pinned.pin(baseline, baseline.entered.name + name_ends)
        self._studies.show_page("Compare")

    def pin(self) -> None:
        assess, complete = self._assessed(), self._workspace.complete
        if complete and complete.entered is self._workspace.project:
            self._show_baseline(complete, _AS_PINNED)
        else:
            self._pin(assess, _AS_PINNED)

    def pin_file(self) -> None:
        if path := ask_open_path(self._window, "Pin a baseline", ALL_SOURCES):
            self._pin(lambda: full_assessment(_baseline_in(path)), f" ({path.name})")

    def report(self) -> None:
        from shipgui.display.report.contents import usual_age
        from shipgui.gui.dialogs.job import run_job
        from shipgui.gui.dialogs.report import ReportDialog
        from shipgui.gui.paper import reports

        assess, workspace = self._assessed(), self._workspace
        age = usual_age(workspace.assessment, unsurveyed=workspace.age)
        dialog = ReportDialog(self._window, workspace.project, assess, workspace.baseline, age)
        if not dialog.exec() or dialog.chosen is None:
            return
        report, path = dialog.chosen

        def write() -> Path:
            reports.write_report(report, path)
            return path

        if run_job(self._window, "Writing the report…", "The report was not written.", write):
            self._tell(f"The report is saved as {path}.")

    def fill_pictures(self, menu: QMenu, command: Callable[[Pictured], None]) -> None:
        menu.clear()
        views: list[Pictured] = [self._canvas, *self._window.findChildren(ChartView)]
        for view in filter(has_picture, views):
            menu.addAction(menu_text(_title(view)), partial(command, view))

    def picture_menu(self, widget: QWidget | None) -> QMenu | None:
        """For the plot or the drawing that holds this widget."""
        while widget and not isinstance(widget, Pictured):
            widget = widget.parentWidget()
        if not (isinstance(widget, Pictured) and has_picture(widget)):
            return None
        menu = QMenu(self._window)
        menu.addAction("&Copy the Picture", partial(self.copy_picture, widget))
        menu.addAction("&Save as PNG, SVG, PDF or CSV…", partial(self.save_picture, widget))
        if isinstance(widget, ChartView):
            menu.addSeparator()
            widget.legend.add_switches(menu)
        menu.aboutToHide.connect(menu.deleteLater)
        return menu

    def _figure(self, view: Pictured) -> "Figure":
        from shipgui.gui.paper.figures import paint_chart, paint_section

        if isinstance(view, ChartView):
            return partial(paint_chart, view.chart, view.legend.cursor_x)
        drawn = view.section_painter
        return partial(paint_section, drawn.assessment, drawn.at, drawn.colouring)

    def copy_picture(self, view: Pictured) -> None:
        from shipgui.gui.paper.figures import image_of

        QGuiApplication.clipboard().setImage(image_of(self._figure(view)))
        self._tell("The picture is on the clipboard.")

    def save_picture(self, view: Pictured) -> None:
        from shipgui.files import targets
        from shipgui.gui.paper.figures import KINDS, save_figure

        figure, rows = self._figure(view), view.chart.rows() if isinstance(view, ChartView) else None
        if (path := ask_save_path(self._window, "Save the picture", _title(view).partition(",")[0], KINDS)) is None:
            return
        try:
            if path.suffix.lower() != ".csv":
                save_figure(figure, _title(view), path)
            elif rows:
                targets.write_table(path, "", rows)
            else:
                targets.write(self._workspace.project, path)
        except InputError as error:
            message(self._window, "The picture was not saved.", f"{error}.").exec()


def _baseline_in(path: Path) -> Project:
    """There is no preview here in which to settle what a table or a drawing leaves open."""
    try:
        return sources.load(str(path))
    except AmbiguityError as error:
        advice = "Open the file to settle that, save it as a project, and pin the project"
        raise InputError(f"{path.name}: {error.question} {advice}") from None


def has_picture(view: Pictured) -> bool:
    return view.isVisible() and bool(view.chart.curves if isinstance(view, ChartView) else view.shapes.members)


def _title(view: Pictured) -> str:
    return view.chart.title if isinstance(view, ChartView) else "Midship section"
