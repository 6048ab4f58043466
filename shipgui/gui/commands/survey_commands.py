"""The Survey menu's commands."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Literal

from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QWidget

from shipgui.engine.assessment import Assessment, quick_assessment, with_repair
from shipgui.engine.section.gaugeable import Gaugeable
from shipgui.files.tables import grid
from shipgui.files.tables.cells import Sheet
from shipgui.gui.dialogs.paths import TABLE_FILES, ask_open_path, ask_save_path
from shipgui.gui.drawing.panel import DrawingPanel
from shipgui.gui.editors.lists import SurveysPage
from shipgui.gui.editors.panel import EditorPanel
from shipgui.gui.pages.studies import Studies
from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import message
from shipgui.model.core.errors import InputError
from shipgui.model.core.names import unused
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

    def _assessment(self) -> Assessment:
        """Of the project as it is now, even if the window has not caught up with the last edit."""
        workspace = self._workspace
        workspace.document.settling.emit()
        return workspace.assessment if workspace.is_current else quick_assessment(workspace.project)

    def _items(self) -> Sequence[Gaugeable]:
        items = self._assessment().items
        if not items:
            self._tell(
                "There is nothing to gauge.", "Draw a section, or list a panel under View > Inputs > Deck panels."
            )
        return items

    def import_file(self) -> None:
        if (items := self._items()) and (path := ask_open_path(self._window, "Import a gauging report", TABLE_FILES)):
            self._import(path.stem.strip() or "Survey", partial(grid.read, path), items)

    def import_clipboard(self) -> None:
        text = QGuiApplication.clipboard().text()
        if items := self._items():
            self._import("Pasted readings", lambda _: [grid.from_text(text)], items)

    def _import(self, name: str, read: Callable[[str], Sequence[Sheet]], items: Sequence[Gaugeable]) -> None:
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
        self._workspace.survey.reset()
        self._workspace.set_age(survey.age_years)
        self._editors.show_page("Surveys")
        self._studies.show_page("Findings")
        self._drawing.colour_by.setCurrentText("Survey")

    def add_coating_survey(self) -> None:
        """One with no readings, at the slider's age, for the user to grade in the editor."""
        surveys = self._workspace.project.inspection.surveys
        name = unused("Coating survey", {survey.name for survey in surveys})
        survey = Survey(name=name, age_years=self._workspace.age)
        self._workspace.document.edit({("inspection", "surveys"): (*surveys, survey)}, "addition of a survey")
        page = self._editors.show_page("Surveys").content()
        if isinstance(page, SurveysPage):
            page.table.select(page.rows()[-1:])
            page.show_chosen()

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

    def export_forms(self) -> None:
        """Of the last survey by the slider's age."""
        from shipgui.files import disk
        from shipgui.files.survey.thickness_forms import forms_bytes

        assessment = self._assessment()
        condition = assessment.condition_at(assessment.place_of(self._workspace.age))
        age = condition.findings.gauged_years if condition else None
        for judgement in [each for each in assessment.judgements if each.survey.age_years == age and each.places]:
            name = judgement.survey.name
            if path := ask_save_path(self._window, f"Export the forms of {name}", f"{name} TM", {".xlsx": "Workbook"}):
                try:
                    disk.write_bytes(path, forms_bytes(assessment, judgement))
                except InputError as error:
                    self._tell("The forms were not written.", f"{error}.")
        if not (condition and condition.findings.entries):
            self._tell("There are no readings to write.", "Import a gauging report first.")

    def record(self, kind: Literal["renewal", "recoating"]) -> None:
        """Of the selected members, or with no section of the panel that the studies show: at the slider's age,
        and at the belt on view.
        """
        workspace = self._workspace
        names = [workspace.assessment.layout.members[number].name for number in workspace.selected_members()]
        if not workspace.project.section.panels and (
            listed := [panel.name for panel in workspace.project.buckling.panels]
        ):
            name = workspace.panel if workspace.panel in listed else listed[0]
            names = [name, f"{name} longitudinal"]
        if names:
            self._add_now(kind, names, workspace.survey.frame)
        else:
            self._tell(
                "No members are selected.", "Select them in the drawing or in a table, and set the age with the slider."
            )

    def recoat_all(self) -> None:
        if items := self._items():
            self._add_now("recoating", [item.name for item in items])

    def record_repair(self) -> None:
        """The list that the Repair page shows, as one step to undo."""
        workspace = self._workspace
        assessment = self._assessment()
        if assessment.repair is None:
            assessment = with_repair(assessment)
        repair = workspace.survey.repair(assessment)
        if repair is None or not repair.lines:
            self._tell("There is no repair to record.", "It follows from a survey that condemns a place or a belt.")
            return
        self._add(repair.events(), "repair")
        workspace.survey.reset()
        workspace.set_age(assessment.surveys.latest.findings.age_years if assessment.surveys else workspace.age)
        self._studies.show_page("Findings")
        self._drawing.colour_by.setCurrentText("Survey")

    def _add_now(self, kind: Literal["renewal", "recoating"], names: list[str], frame: str | None = None) -> None:
        event = Event.on(names, kind=kind, age_years=self._workspace.age, frames=(frame,) if frame else ())
        self._add([event], kind)

    def _add(self, work: Sequence[Event], what: str) -> None:
        events = self._workspace.project.inspection.events
        new = [event for event in work if event not in events]
        self._workspace.document.edit({("inspection", "events"): (*events, *new)}, what)
        self._editors.show_page("Surveys")
