"""The hull girder in time, its load combinations and its modulus sheet."""

from collections.abc import Callable

from shipgui.display.core.chart import Chart
from shipgui.display.core.ghosts import with_history
from shipgui.display.core.listing import Listing
from shipgui.display.hull import reliability, strength
from shipgui.engine.assessment import Assessment
from shipgui.engine.explore.load_and_strength import each_combination
from shipgui.engine.loads.design_moments import SENSES, Sense
from shipgui.gui.pages.page import MARGINS, Page
from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import Choice, column
from shipgui.gui.widgets.listing_view import ListingView


class SenseChoice(Choice):
    """The sense that all pages show."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(
            "Sense", "Sagging compresses the deck, hogging the bottom.", (sense.capitalize() for sense in SENSES)
        )
        self._workspace = workspace
        self.activated.connect(self._choose)

    def _choose(self, number: int) -> None:
        self._workspace.sense = SENSES[number]

    def follow(self, assessment: Assessment) -> Sense:
        self.setEnabled(assessment.hull is not None)
        self.setCurrentIndex(SENSES.index(self._workspace.sense))
        return self._workspace.sense


class SenseChartPage(Page):
    IS_SLOW = True

    def __init__(self, workspace: Workspace, make: Callable[[Assessment, Sense], Chart]) -> None:
        super().__init__(workspace)
        self._make, self.sense, self.chart = make, SenseChoice(workspace), self.chart_view()
        self.setLayout(column(self.chart))
        self.add_controls(self.sense)

    def refresh(self, assessment: Assessment, at: int) -> None:
        sense = self.sense.follow(assessment)
        self.plot(self.chart, with_history(lambda each: self._make(each, sense), assessment))


class SheetPage(Page):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.state = Choice("Scantlings", "Mean wear is that at the slider's age.", strength.SHEET_STATES)
        self.table = ListingView("Modulus sheet", workspace)
        self.setLayout(column(self.table, margins=MARGINS))
        self.add_controls(self.state)

    def refresh(self, assessment: Assessment, at: int) -> None:
        self.table.show_listing(strength.sheet_listing(assessment, at, only=self.state.currentText()))


class CombinationsPage(Page):
    IS_SLOW = True

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.sense, self.table, self._found = SenseChoice(workspace), ListingView("Load combinations"), self.on_demand()
        self.setLayout(column(self.table, margins=MARGINS))
        self.add_controls(self.sense)

    def refresh(self, assessment: Assessment, at: int) -> None:
        sense = self.sense.follow(assessment)
        if assessment.hull is None:
            self.table.show_listing(Listing("", note=assessment.obstacle))
        elif (
            found := self._found.get(each_combination, assessment.hull, assessment.project.loads, sense)
        ) and not self._found.is_busy:
            self.table.show_listing(reliability.combinations_listing(found, assessment.ages[at], at))
