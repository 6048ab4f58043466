"""The steel to renew, which the user can add to and take from, with the hull girder that it would leave."""

from functools import partial

from shipgui.display.survey.findings import belts_listing
from shipgui.display.survey.repair import REASON_COLUMN, outcome_words, repair_listing
from shipgui.engine.assessment import Assessment
from shipgui.engine.survey.repair import Repair, pieces_of
from shipgui.gui.pages.page import Page
from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import Choice, button, column, label, restyle, row, say, scrolling
from shipgui.gui.widgets.listing_view import ListingView
from shipgui.model.survey.inspection import SIDES, Side

_SIDES: dict[str, tuple[Side, ...]] = {"Both sides": SIDES, "Port": ("port",), "Starboard": ("starboard",)}


class RepairPage(Page):
    IS_SLOW = True

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._repair: Repair | None = None
        self.girder = ListingView("Hull girder after the repair", fitted=True)
        self.table = ListingView("Repair", workspace, fitted=True)
        self.table.view.wrap_words(REASON_COLUMN, 0.5)  # it gives way before a name or a size does
        self.side = Choice("Side to add", "The side on which Add renews the member.", _SIDES)
        self.add = button("Add", "Add the member selected in the drawing, at the belt on view or at each.", self._add)
        self.remove = button("Remove", "Take the selected rows off the list.", self._remove)
        self.least = button("Reset", "Go back to the least repair.", workspace.survey.reset)
        record = partial(workspace.command_wanted.emit, "Record the Repair")
        self.record = button("Record the repair", "Record the list as renewed at the last survey's age.", record, True)
        self._buttons = self.add, self.side, self.remove, self.least, self.record
        top = row(self.add, self.side, self.remove, self.least, None, self.record, margins=(8, 4, 8, 0), spacing=4)
        self.outcome = label(wrap=True)
        self.outcome.setContentsMargins(12, 4, 8, 0)
        layout = column(top, self.outcome, scrolling(self.table, self.girder, role="paper"), spacing=0)
        layout.setStretch(2, 1)
        self.setLayout(layout)
        workspace.survey.changed.connect(self.refresh_if_seen)
        workspace.selection_changed.connect(self._suit_buttons)
        self.table.view.chosen.connect(self._suit_buttons)

    def refresh(self, assessment: Assessment, at: int) -> None:
        choices = self.workspace.survey
        self._repair = repair = choices.repair(assessment)
        self.table.show_listing(repair_listing(assessment, repair, choices.is_edited))
        self.girder.setVisible(bool(repair and repair.belts))
        say(self.outcome, outcome_words(assessment, repair) if repair and repair.t_per_m else "")
        if repair:
            restyle(self.outcome, "role", "" if repair.is_enough else "bad")
            self.girder.show_listing(belts_listing(assessment, repair.belts, after_repair=bool(repair.lines)))
        for widget in self._buttons:
            widget.setVisible(repair is not None)
        self._suit_buttons()

    def _chosen_lines(self) -> list[int]:
        count = len(self._repair.lines) if self._repair else 0
        return [line for row in self.table.view.selected_rows() if (line := self.table.model.order[row]) < count]

    def _suit_buttons(self) -> None:
        self.add.setEnabled(bool(self.workspace.selection))
        self.remove.setEnabled(bool(self._chosen_lines()))
        self.least.setEnabled(self.workspace.survey.is_edited)
        self.record.setEnabled(bool(self._repair and self._repair.lines))

    def _add(self) -> None:
        workspace = self.workspace
        if (surveys := workspace.assessment.surveys) is None:
            return
        members = workspace.assessment.layout.members
        names = [workspace.picked] if workspace.picked else [members[n].name for n in workspace.selected_members()]
        frames = [belt.frame for belt in surveys.latest.belts] or [""]
        if workspace.survey.frame is not None:
            frames = [workspace.survey.frame]
        sides = _SIDES[self.side.currentText()]
        workspace.survey.add(
            [piece for name in names for frame in frames for piece in pieces_of(surveys.girder, name, sides, frame)]
        )

    def _remove(self) -> None:
        if repair := self._repair:
            self.workspace.survey.remove(
                [piece for line in self._chosen_lines() for piece in repair.lines[line].pieces]
            )
