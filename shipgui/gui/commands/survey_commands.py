"""The Survey menu's commands."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Literal

from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QWidget

from shipgui.engine.joints.anatomy import anatomy_of
from shipgui.engine.section.gaugeable import Gaugeable, gaugeables_of
from shipgui.files.tables import grid
from shipgui.gui.dialogs.paths import TABLE_FILES, ask_open_path, ask_save_path
from shipgui.gui.drawing.panel import DrawingPanel
from shipgui.gui.editors.panel import EditorPanel
from shipgui.gui.pages.studies import Studies
from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import message
from shipgui.model.core.errors import InputError
from shipgui.model.survey.inspection import Event, Survey


class SurveyCommands:
    def __init__(
        self, window: QWidget, workspace: Workspace, *, drawing: DrawingPanel, editors: EditorPanel, studies: Studies
    ) -> None:
        self._window = window
        self._workspace = workspace
        self._drawing = drawing
        self._editors = editors
        self._studies = studies

    def _tell(self, title: str, detail: str) -> None:
        message(self._window, title, detail).exec()

    def _items(self) -> Sequence[Gaugeable]:
        self._workspace.document.settling.emit()
        project = self._workspace.project
        items = gaugeables_of(anatomy_of(project).layout, project.buckling.panels, project.corrosion)
        if not items:
            self._tell("There is nothing to gauge.", "Draw a section, or add a deck panel in the Panels editor.")
        return items

    def import_file(self) -> None:
        if (items := self._items()) and (path := ask_open_path(self._window, "Import a gauging report", TABLE_FILES)):
            self._import(path.stem.strip() or "Survey", partial(grid.read, path), items)

    def import_clipboard(self) -> None:
        text = QGuiApplication.clipboard().text()
        if items := self._items():
            self._import("Pasted readings", lambda: [grid.from_text(text)], items)

    def _import(self, name: str, read: Callable[[], Sequence[grid.Sheet]], items: Sequence[Gaugeable]) -> None:
        from shipgui.gui.dialogs.gauging import GaugingDialog

        dialog = GaugingDialog(self._window, Survey(name=name, age_years=self._workspace.age), read, items)
        if not dialog.exec():
            return
        survey, surveys = dialog.survey, self._workspace.project.inspection.surveys
        try:
            self._workspace.document.edit({("inspection", "surveys"): (*surveys, survey)}, "import of a survey")
        except InputError as error:
            self._tell("The survey was not imported.", f"{error}.")
            return
        self._workspace.set_age(survey.age_years)
        self._drawing.colour_by.setCurrentText("Survey")
        self._editors.show_page("Surveys")
        self._studies.show_page("Readings")

    def export_blank(self) -> None:
        from shipgui.files import targets
        from shipgui.files.survey import gauging

        kinds = {".xlsx": "Workbook", ".csv": "CSV"}
        if (items := self._items()) and (
            path := ask_save_path(self._window, "Export a blank gauging sheet", "Gauging", kinds)
        ):
            try:
                targets.write_table(path, "Gauging", gauging.blank_rows(self._workspace.project, items))
            except InputError as error:
                self._tell("The sheet was not written.", f"{error}.")

    def record(self, kind: Literal["renewal", "recoating"]) -> None:
        """Of the selected members, or with no section of the panel that the studies show, at the slider's age."""
        workspace = self._workspace
        names = [workspace.assessment.layout.members[number].name for number in workspace.selected_members()]
        if not workspace.project.section.panels and (
            listed := [panel.name for panel in workspace.project.buckling.panels]
        ):
            name = workspace.panel if workspace.panel in listed else listed[0]
            names = [name, f"{name} longitudinal"]
        if names:
            self._add(kind, names, workspace.age)
        else:
            self._tell(
                "No members are selected.", "Select them in the drawing or in a table, and set the age with the slider."
            )

    def recoat_all(self) -> None:
        if items := self._items():
            self._add("recoating", [item.name for item in items], self._workspace.age)

    def renew_listed(self) -> None:
        assessment = self._workspace.assessment
        judgement = assessment.judgement_at(self._workspace.at)
        if judgement and (due := judgement.with_status("renew")):
            self._add("renewal", [assessment.items[each.item].name for each in due], judgement.survey.age_years)
            self._studies.show_page("Plan")
        else:
            self._tell("The renewal list is empty.", "It holds the members that a survey found past their allowance.")

    def _add(self, kind: Literal["renewal", "recoating"], names: list[str], age: float) -> None:
        title = names[0] + f" and {len(names) - 1} more" * (len(names) > 1)
        event, events = (
            Event(name=title, kind=kind, age_years=age, members=tuple(names)),
            self._workspace.project.inspection.events,
        )
        if event not in events:
            self._workspace.document.edit({("inspection", "events"): (*events, event)}, kind)
        self._editors.show_page("Surveys")
