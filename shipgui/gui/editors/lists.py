"""The editors of the project's named lists: deck panels, surveys and wear models."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtWidgets import QBoxLayout, QWidget

from shipgui.gui.editors.coating import ZoneGrades
from shipgui.gui.editors.form import Form
from shipgui.gui.editors.members import ListPage
from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import Item, label, tool_button
from shipgui.model.core.edit import Path, changed, value_at
from shipgui.model.core.errors import InputError
from shipgui.model.core.names import unused
from shipgui.model.panels.buckling import Buckling, DeckPanel
from shipgui.model.project import Project
from shipgui.model.simulation import Simulation
from shipgui.model.survey.inspection import Inspection, Survey
from shipgui.model.wear.fleet import Paik
from shipgui.model.wear.zones import Alternative


class NamedListPage(ListPage):
    """A new entry copies the selected one, or else `first`."""

    TABLE_SHARE = 3  # tenths of the height

    def __init__(
        self, workspace: Workspace, path: Path, first: Any, columns: Sequence[str], title: str, *below: Item
    ) -> None:
        super().__init__(workspace, type(first), columns, title, "Add one with the + button.")
        self.path, self._first = path, first
        self.needs_selection = (tool_button("Delete the selected", "remove", self._delete),)
        everything = tool_button("All", "", self.table.view.selectAll, help_text="Select all, to change them together.")
        self.lay_out(
            (everything, tool_button("Add one", "add", self.add), *self.needs_selection),
            *below,
            table_share=self.TABLE_SHARE,
        )

    def put_above_form(self, *remarks: QWidget) -> None:
        holder = self.form.parentWidget()
        layout = holder.layout() if holder else None
        assert isinstance(layout, QBoxLayout)
        for remark in remarks:
            layout.insertWidget(layout.indexOf(self.form), remark)

    def rows(self) -> list[Path]:
        return [(*self.path, index) for index in range(len(value_at(self.workspace.project, self.path)))]

    def refresh(self) -> None:
        super().refresh()
        if self.isVisible() and not self.chosen():
            self.table.select(self.rows()[:1])
            self.show_chosen()

    def without(self, project: Project, indices: set[int]) -> Project:
        entries = value_at(project, self.path)
        return changed(project, {self.path: tuple(entry for n, entry in enumerate(entries) if n not in indices)})

    def add(self) -> None:
        project = self.workspace.project
        entries, like = (
            value_at(project, self.path),
            next((value_at(project, path) for path in self.chosen()), self._first),
        )
        new = like.but(name=unused(like.name, {entry.name for entry in entries}))
        self.document.edit({self.path: (*entries, new)}, "addition")
        self.table.select(self.rows()[-1:])
        self.show_chosen()

    def _delete(self) -> None:
        try:
            self.document.replace(
                self.without(self.workspace.project, {int(path[-1]) for path in self.chosen()}), "deletion"
            )
        except InputError as error:
            self.table.model.refuse(None, str(error))


def panels_page(workspace: Workspace) -> NamedListPage:
    document = workspace.document
    below = label("All panels", "heading"), Form(document, Buckling, ("buckling",)), label("Simulation", "heading")
    columns = "name", "plate_mm", "profile"
    page = NamedListPage(
        workspace,
        ("buckling", "panels"),
        DeckPanel(name="Panel 1"),
        columns,
        "Deck panels",
        *below,
        Form(document, Simulation, ("simulation",)),
    )
    page.hint = "A drawn section's longitudinals need no entry here. Add a panel for a ship known by its modulus."
    return page


class SurveysPage(NamedListPage):
    TABLE_SHARE = 2

    def __init__(self, workspace: Workspace) -> None:
        below = Form(workspace.document, Inspection, ("inspection",))
        self.grades = ZoneGrades(workspace.document)
        columns = "name", "age_years"
        super().__init__(workspace, ("inspection", "surveys"), Survey(), columns, "Surveys", self.grades, below)
        self.hint = "Import a gauging report with the + button, or add a coating survey from the Survey menu."

    def show_chosen(self) -> None:
        super().show_chosen()
        chosen = self.chosen()
        self.grades.bind(chosen[0] if chosen else None, [item.zone for item in self.workspace.assessment.items])
        self.grades.setVisible(len(chosen) == 1)

    def add(self) -> None:
        self.workspace.command_wanted.emit("Import Readings")


def models_page(workspace: Workspace) -> NamedListPage:
    first = Alternative(name="Model 1", wear=Paik())
    return NamedListPage(workspace, ("corrosion", "alternatives"), first, ("name", "wear"), "Models to compare")
