"""The findings that stand, and a member's history."""

from functools import partial

from shipgui.display.core.ghosts import with_history
from shipgui.display.survey.findings import findings_listing
from shipgui.display.survey.history import history_chart
from shipgui.engine.assessment import Assessment
from shipgui.gui.pages.page import MARGINS, CaptionedPage, Page
from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import Choice, column
from shipgui.gui.widgets.listing_view import ListingView


class FindingsPage(Page):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.table = ListingView("Findings", workspace)
        self.setLayout(column(self.table, margins=MARGINS))
        workspace.survey.changed.connect(self.refresh_if_seen)

    def refresh(self, assessment: Assessment, at: int) -> None:
        self.table.show_listing(findings_listing(assessment, assessment.condition_at(at), self.workspace.survey.frame))


class HistoryPage(CaptionedPage):
    IS_SLOW = True

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.listed = Choice("Member", "The plate or the longitudinal of a listed panel.")
        self.face = Choice("Web or flange", "Which thickness is plotted.", ("Web", "Flange"))
        self.add_controls(self.listed, self.face)
        workspace.selection_changed.connect(self.refresh_if_seen)
        workspace.survey.changed.connect(self.refresh_if_seen)

    def refresh(self, assessment: Assessment, at: int) -> None:
        items = {item.name: item for item in assessment.items}
        self.listed.offer(list(items)[len(assessment.layout.members) :])
        self.listed.setVisible(self.listed.count() > 0)
        picked = self.workspace.picked_member()
        name = self.listed.currentText() if picked is None else self.workspace.assessment.layout.members[picked].name
        self.face.setVisible(name in items and items[name].flange_mm is not None)
        on_flange = self.face.currentText() == "Flange"
        make = partial(history_chart, name=name, on_flange=on_flange, frame=self.workspace.survey.frame)
        self.show_chart(with_history(make, assessment))
