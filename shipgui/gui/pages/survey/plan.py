"""The plan on its timeline, and the choice of work at a docking."""

from PySide6.QtWidgets import QAbstractItemView, QMenu

from shipgui.display.core.listing import Listing
from shipgui.display.survey import plan
from shipgui.display.survey.docking import OPTION_WORDS, decision_listing, work_listing
from shipgui.engine.assessment import Assessment, docking_decision
from shipgui.engine.plan.docking import Option
from shipgui.engine.plan.surfaces import space_names, spaces_to_recoat
from shipgui.engine.verdict.governing import limit_broken_when_new
from shipgui.gui.editors.form import Form
from shipgui.gui.pages.page import MARGINS, Page
from shipgui.gui.plots.timeline import Timeline
from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import Choice, button, column, em, row, scrolling
from shipgui.gui.widgets.folding_listing import FoldingListingView
from shipgui.gui.widgets.listing_view import ListingView
from shipgui.model.core.edit import changed
from shipgui.model.project import Project
from shipgui.model.survey.docking import Prices

_VIEWS = {
    "Steps": plan.plan_listing,
    "By member": plan.members_listing,
    "Levels": plan.levels_listing,
    "Gauge next": plan.priority_listing,
}
_PRICES = ("inspection", "docking", "prices")


class PlanPage(Page):
    IS_SLOW = True

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.view = Choice("Show", "The levels are set in the Surveys editor.", _VIEWS)
        self.timeline, self.table = Timeline(), FoldingListingView("Plan", workspace)
        self.table.view.wrap_words(-1, 1.5)  # the reason is the longest
        self._first_ahead = 0
        layout = column(self.timeline, self.table, margins=MARGINS, spacing=0)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self.add_controls(self.view)
        self.table.view.chosen.connect(self._select_members)

    def refresh(self, assessment: Assessment, at: int) -> None:
        self.timeline.show_plan(
            None if self.view.currentIndex() else assessment.plan, assessment.project.ship.service_life_years
        )
        self.table.show_listing(_VIEWS[self.view.currentText()](assessment, at))
        self._reveal_steps_ahead()

    def _reveal_steps_ahead(self) -> None:
        """The record's rows alone would fill a small table. The user's place is kept until the record changes."""
        steps = self.timeline.plan.steps if self.timeline.plan else ()
        ahead = next((number for number, step in enumerate(steps) if step.kind not in ("gauged", "work")), 0)
        if ahead != self._first_ahead and self.table.view.sort_column is None:
            self.table.view.scrollTo(self.table.model.index(ahead, 0), QAbstractItemView.ScrollHint.PositionAtTop)
        self._first_ahead = ahead

    def _select_members(self) -> None:
        """Of the chosen steps, in the drawing."""
        if shown := self.timeline.plan:
            steps = [shown.steps[self.table.model.order[each]] for each in self.table.view.selected_rows()]
            names = {name for step in steps for name in step.members}
            members = self.workspace.assessment.layout.members
            self.workspace.select_members(number for number, member in enumerate(members) if member.name in names)


class DockingPage(Page):
    """The options are worked out only while it is seen, and not again for a change of price."""

    IS_SLOW = True

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._option: Option | None = None
        self.found = self.on_demand()
        prices = [Form(workspace.document, Prices, _PRICES, (name,), compact=True) for name in Prices.__struct_fields__]
        for form in prices:
            form.setMaximumWidth(em(self, 9.5))
        self.spaces = QMenu(self)
        self.spaces.aboutToShow.connect(self._offer_spaces)
        self.spaces.triggered.connect(self._choose_spaces)
        spaces = button("Spaces", "Choose the spaces to recoat.", lambda: None)
        spaces.setMenu(self.spaces)
        self.choice = Choice("Option", "The one that is listed below, and that Adopt records.", OPTION_WORDS.values())
        self.choice.activated.connect(self.refresh_if_seen)
        self.adopt = button("Adopt", "Record the option as work, in one step to undo.", self._adopt, primary=True)
        self.table, self.work = ListingView("Docking options", fitted=True), ListingView("Work", fitted=True)
        top = row(*prices, spaces, None, self.choice, self.adopt, margins=(8, 4, 8, 0), spacing=6)
        self.setLayout(column(top, scrolling(self.table, self.work, role="paper"), spacing=0))
        workspace.document.changed.connect(self.refresh_if_seen)

    def refresh(self, assessment: Assessment, at: int) -> None:
        project = self.workspace.project
        decision = self.found.get(docking_decision, _without_prices(project))
        self._option = None
        if decision and self.found.is_current:
            self._option = decision.options[self.choice.currentIndex()]
            is_short_when_new = limit_broken_when_new(assessment.hull) is not None
            self.table.show_listing(decision_listing(decision, project.inspection.docking.prices, is_short_when_new))
            self.work.show_listing(work_listing(self._option))
        else:
            self.table.show_listing(Listing("", note=self.found.state("Working out the options…")))
        self.work.setVisible(self._option is not None)
        self.adopt.setEnabled(bool(self._option and self._option.work))

    def _offer_spaces(self) -> None:
        anatomy = self.workspace.assessment.anatomy
        chosen = spaces_to_recoat(anatomy, self.workspace.project.inspection.docking)
        self.spaces.clear()
        for name in space_names(anatomy):
            action = self.spaces.addAction(name.replace("&", "&&"))
            action.setData(name)
            action.setCheckable(True)
            action.setChecked(name in chosen)

    def _choose_spaces(self) -> None:
        names = tuple(action.data() for action in self.spaces.actions() if action.isChecked())
        self.workspace.document.edit({("inspection", "docking", "spaces"): names}, "choice of spaces")

    def _adopt(self) -> None:
        workspace = self.workspace
        workspace.document.settling.emit()
        if option := self._option:
            events = workspace.project.inspection.events
            new = [event for event in option.work if event not in events]
            workspace.document.edit({("inspection", "events"): (*events, *new)}, "adoption of a docking's work")
            workspace.survey.reset()
            workspace.page_wanted.emit("Plan")


def _without_prices(project: Project) -> Project:
    return changed(project, {_PRICES: Prices()})
