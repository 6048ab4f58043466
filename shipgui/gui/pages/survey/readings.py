"""A survey's readings, to correct and to leave out."""

from shipgui.display.survey.words import NO_SURVEY, survey_words
from shipgui.engine.assessment import Assessment
from shipgui.gui.editors.table import RecordTable
from shipgui.gui.pages.page import MARGINS, Page
from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import Choice, button, column, label, row, say, toggle_button
from shipgui.model.core.edit import Path, value_at
from shipgui.model.survey.inspection import Gauging

_COLUMNS = (
    "member",
    "side",
    "frame",
    "readings_mm",
    "left_out",
    "on_flange",
    "kind",
    "original_mm",
    "allowance_mm",
    "pitted_percent",
    "breadth_mm",
    "is_scattered",
)
_ALWAYS_SHOWN = _COLUMNS.index("kind") + 1


class ReadingsPage(Page):
    """It edits the project itself, so every change can be undone."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.survey = Choice("Survey", "Whose readings are shown.")
        self.table = RecordTable(workspace.document, Gauging, _COLUMNS, "Readings")
        self.leave_out = button(
            "Leave out", "Keep the selected rows on record, but use them for nothing.", self._toggle
        )
        self.split = button("Split", "Give each reading a row of its own, to leave out or move just one.", self._split)
        self.note = label(role="muted", wrap=True)
        self.whole = toggle_button(
            "All columns", help_text="Also those that there is no room for, such as the pitted area."
        )
        self.whole.toggled.connect(self._keep_columns)
        self._keep_columns(False)
        top = row(self.survey, None, self.whole, self.split, self.leave_out, spacing=4)
        layout = column(top, self.table, self.note, margins=MARGINS, spacing=4)
        layout.setStretchFactor(self.table, 1)
        self.setLayout(layout)
        self.survey.activated.connect(self._show_rows)
        self.table.selected.connect(self._select_members)
        workspace.document.changed.connect(self._show_rows)
        workspace.survey.changed.connect(self._show_rows)

    def refresh(self, assessment: Assessment, at: int) -> None:
        self._show_rows()

    def _keep_columns(self, are_all_wanted: bool) -> None:
        self.table.view.kept_columns = len(_COLUMNS) if are_all_wanted else _ALWAYS_SHOWN
        self.table.view.share_room()

    def _show_rows(self) -> None:
        if not self.isVisible():
            return
        surveys, frame = self.workspace.project.inspection.surveys, self.workspace.survey.frame
        chosen = self.survey.currentIndex() if self.survey.count() == len(surveys) else len(surveys) - 1
        self.survey.offer([survey_words(survey) for survey in surveys])
        self.survey.setCurrentIndex(chosen)
        gaugings = surveys[chosen].gaugings if surveys else ()
        self.table.show_rows(
            [
                ("inspection", "surveys", chosen, "gaugings", index)
                for index, gauging in enumerate(gaugings)
                if frame in (None, gauging.frame)
            ]
        )
        for widget in (self.survey, self.table, self.whole, self.split, self.leave_out):
            widget.setVisible(bool(surveys))
        say(self.note, "" if surveys else NO_SURVEY)
        self._suit_buttons()

    def _chosen(self) -> dict[Path, Gauging]:
        return {path: value_at(self.workspace.project, path) for path in self.table.selected_paths()}

    def _suit_buttons(self) -> None:
        chosen = self._chosen().values()
        self.leave_out.setEnabled(bool(chosen))
        self.leave_out.setText("Use again" if chosen and all(each.left_out for each in chosen) else "Leave out")
        self.split.setEnabled(any(len(each.readings_mm) > 1 for each in chosen))

    def _select_members(self) -> None:
        self._suit_buttons()
        names = {gauging.member for gauging in self._chosen().values()}
        members = self.workspace.assessment.layout.members
        self.workspace.select_members(number for number, member in enumerate(members) if member.name in names)

    def _toggle(self) -> None:
        chosen = self._chosen()
        leaves_out = not all(gauging.left_out for gauging in chosen.values())
        what = "leaving out of readings" if leaves_out else "use of readings"
        self.workspace.document.edit({(*path, "left_out"): leaves_out for path in chosen}, what)

    def _split(self) -> None:
        chosen = self._chosen()
        list_path = next(iter(chosen))[:-1]
        rows = []
        for index, gauging in enumerate(value_at(self.workspace.project, list_path)):
            is_chosen = (*list_path, index) in chosen
            rows += [gauging.but(readings_mm=(each,)) for each in gauging.readings_mm] if is_chosen else [gauging]
        self.workspace.document.edit({list_path: tuple(rows)}, "split of readings")
