"""Every member's checks: their table, one member's working, and the shear capacity."""

from PySide6.QtGui import QResizeEvent

from shipgui.display.core.ghosts import with_history
from shipgui.display.strength import checks
from shipgui.display.strength.clauses import member_workings
from shipgui.engine.assessment import Assessment
from shipgui.gui.pages.page import MARGINS, CaptionedPage, Page
from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import Choice, column, em, row
from shipgui.gui.widgets.listing_view import ListingView
from shipgui.gui.widgets.theme import themes
from shipgui.gui.widgets.workings_view import WorkingsView

_BESIDE_FROM_EM = 54


class ClausesPage(Page):
    """The working of the member that was clicked, in the drawing or in a table."""

    NEEDS_MEMBERS = True

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.text = WorkingsView("The member's working")
        self.setLayout(column(self.text, margins=MARGINS))
        self._member: int | None = None
        for signal in (workspace.selection_changed, themes.changed):
            signal.connect(self.refresh_if_seen)

    def refresh(self, assessment: Assessment, at: int) -> None:
        member = self.workspace.picked_member()
        if assessment.members is None:
            self.text.show_workings((), checks.why_none(assessment))
        elif member is None:
            self.text.show_workings((), "Click a member to see its working.")
        else:
            self.text.show_workings(member_workings(assessment, member, at), "This member does not count in bending.")
        if member != self._member:
            self._member = member
            self.text.verticalScrollBar().setValue(0)


class ChecksPage(Page):
    """With the working beside the table, where there is room. A double click turns to it."""

    NEEDS_MEMBERS = True

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.which = Choice("Checks", "Which checks the table lists.", checks.SHOWN_MODES)
        self.table, self.clauses = ListingView("Member checks", workspace), ClausesPage(workspace)
        self.table.view.doubleClicked.connect(self._turn_to_clauses)
        layout = row(column(self.table, margins=MARGINS), self.clauses, spacing=0)
        layout.setStretch(0, 7)
        layout.setStretch(1, 3)
        self.setLayout(layout)
        self.add_controls(self.which)

    def refresh(self, assessment: Assessment, at: int) -> None:
        self.which.setEnabled(assessment.section is not None)
        modes, last = checks.SHOWN_MODES[self.which.currentText()], self.workspace.complete
        # The least thicknesses come with the slow studies.
        earlier = None
        if last and not assessment.is_complete and len(last.layout.members) == len(assessment.layout.members):
            earlier = last.members
        self.table.show_listing(checks.checks_listing(assessment, at, modes, earlier))
        self._make_room()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._make_room()

    def _make_room(self) -> None:
        self.clauses.setVisible(bool(self.table.listing.rows) and self.width() >= em(self, _BESIDE_FROM_EM))

    def _turn_to_clauses(self) -> None:
        self.workspace.page_wanted.emit("Clauses")


class ShearPage(CaptionedPage):
    NEEDS_MEMBERS = True

    def refresh(self, assessment: Assessment, at: int) -> None:
        is_missing = assessment.members is not None and assessment.members.rules.still_water_shear_kn is None
        self.show_chart(with_history(checks.capacity_chart, assessment), checks.NO_SHEAR if is_missing else "")
