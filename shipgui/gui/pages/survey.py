"""A survey's renewal list, a member's forecast, and the plan."""

from functools import partial

from shipgui.display import survey
from shipgui.display.core.ghosts import with_history
from shipgui.engine.assessment import Assessment
from shipgui.gui.pages.page import MARGINS, CaptionedPage, Page
from shipgui.gui.plots.timeline import Timeline
from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import Choice, button, column, scrolling
from shipgui.gui.widgets.listing_view import ListingView


class RenewPage(Page):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.renew, self.substantial = (
            ListingView(title, workspace, fitted=True) for title in ("Renewal list", "More readings")
        )
        tip = "Record the list as renewed at the survey's age. The forecast and the plan then follow."
        self.record = button(
            "Record as renewed", tip, partial(workspace.command_wanted.emit, "Renew the Survey's List")
        )
        self.setLayout(column(scrolling(self.renew, self.substantial, role="paper")))
        self.add_controls(self.record)

    def refresh(self, assessment: Assessment, at: int) -> None:
        self.renew.show_listing(survey.renewal_listing(assessment, at))
        self.substantial.show_listing(survey.substantial_listing(assessment, at))
        self.record.setVisible(bool(self.renew.listing.rows))


class ForecastPage(CaptionedPage):
    IS_SLOW = True

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.listed = Choice("Member", "The plate or the longitudinal of a listed panel.")
        self.add_controls(self.listed)
        workspace.selection_changed.connect(self.refresh_if_seen)

    def refresh(self, assessment: Assessment, at: int) -> None:
        names = [item.name for item in assessment.items]
        self.listed.offer(names[len(assessment.layout.members) :])
        self.listed.setVisible(self.listed.count() > 0)
        members = self.workspace.assessment.layout.members
        chosen = [
            self.workspace.picked,
            *(members[n].name for n in self.workspace.selected_members()),
            self.listed.currentText(),
        ]
        name = next((name for name in chosen if name in names), "")
        self.show_chart(with_history(partial(survey.forecast_chart, name=name), assessment))


class PlanPage(Page):
    IS_SLOW = True

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.view = Choice("Show", "The levels are set in the Surveys editor.", ("Steps", "Levels", "Gauge next"))
        self.timeline, self.table = Timeline(), ListingView("Plan", workspace)
        layout = column(self.timeline, self.table, margins=MARGINS, spacing=0)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self.add_controls(self.view)

    def refresh(self, assessment: Assessment, at: int) -> None:
        self.timeline.show_plan(
            None if self.view.currentIndex() else assessment.plan, assessment.project.ship.service_life_years
        )
        make = (survey.plan_listing, survey.levels_listing, survey.priority_listing)[self.view.currentIndex()]
        self.table.show_listing(make(assessment, at))
