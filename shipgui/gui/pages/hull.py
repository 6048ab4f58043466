"""The hull girder in time, and its load combinations."""

from collections.abc import Callable

from shipgui.display.core.chart import Chart
from shipgui.display.core.ghosts import with_history
from shipgui.display.core.listing import Listing
from shipgui.display.hull import reliability
from shipgui.engine.assessment import Assessment
from shipgui.engine.explore.load_and_strength import each_combination
from shipgui.engine.loads.design_moments import SENSES, Sense
from shipgui.gui.pages.page import MARGINS, Page
from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import Choice, column
from shipgui.gui.widgets.listing_view import ListingView


class SenseChoice(Choice):
    def __init__(self) -> None:
        super().__init__(
            "Sense", "Sagging compresses the deck, hogging the bottom.", (sense.capitalize() for sense in SENSES)
        )

    @property
    def sense(self) -> Sense:
        return SENSES[self.currentIndex()]


class SenseChartPage(Page):
    IS_SLOW = True

    def __init__(self, workspace: Workspace, make: Callable[[Assessment, Sense], Chart]) -> None:
        super().__init__(workspace)
        self._make, self.sense, self.chart = make, SenseChoice(), self.chart_view()
        self.setLayout(column(self.chart))
        self.add_controls(self.sense)

    def refresh(self, assessment: Assessment, at: int) -> None:
        self.sense.setEnabled(assessment.hull is not None)
        self.plot(self.chart, with_history(lambda each: self._make(each, self.sense.sense), assessment))


class CombinationsPage(Page):
    IS_SLOW = True

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.sense, self.table, self._found = SenseChoice(), ListingView("Load combinations"), self.on_demand()
        self.setLayout(column(self.table, margins=MARGINS))
        self.add_controls(self.sense)

    def refresh(self, assessment: Assessment, at: int) -> None:
        self.sense.setEnabled(assessment.hull is not None)
        if assessment.hull is None:
            self.table.show_listing(Listing("", note=assessment.obstacle))
        elif (
            found := self._found.get(each_combination, assessment.hull, assessment.project.loads, self.sense.sense)
        ) and not self._found.is_busy:
            self.table.show_listing(reliability.combinations_listing(found, assessment.ages[at], at))
