"""For the classroom: the working, the densities, and the methods side by side."""

from shipgui.display.core.chart import Chart
from shipgui.display.core.ghosts import with_ghost
from shipgui.display.core.listing import Listing
from shipgui.display.hull import reliability
from shipgui.display.working import workings
from shipgui.engine.assessment import Assessment
from shipgui.engine.explore.convergence import MAINTAINED, limit_state_names
from shipgui.engine.explore.load_and_strength import densities
from shipgui.engine.explore.methods_side_by_side import methods_side_by_side
from shipgui.gui.pages.hull import SenseChoice
from shipgui.gui.pages.page import MARGINS, Page
from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import Choice, column, row, scrolling
from shipgui.gui.widgets.listing_view import ListingView
from shipgui.gui.widgets.theme import themes
from shipgui.gui.widgets.workings_view import WorkingsView


class WorkingPage(Page):
    IS_SLOW = True

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.text = WorkingsView("How this was computed")
        self.setLayout(column(self.text, margins=MARGINS))
        themes.changed.connect(self.refresh_if_seen)

    def refresh(self, assessment: Assessment, at: int) -> None:
        self.text.show_workings(workings(assessment, at), assessment.obstacle)

    def show_working(self, number: int) -> None:
        self.text.scroll_to(number)


class DensitiesPage(Page):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.sense, self.modulus, self.moments, self._found = (
            SenseChoice(workspace),
            self.chart_view(),
            self.chart_view(),
            self.on_demand(),
        )
        layout = row(self.modulus, self.moments, spacing=0)
        layout.setStretch(0, 1)
        layout.setStretch(1, 2)
        self.setLayout(layout)
        self.add_controls(self.sense)

    def refresh(self, assessment: Assessment, at: int) -> None:
        girder, project, sense = assessment.hull, assessment.project, self.sense.follow(assessment)
        self.modulus.setVisible(girder is not None)
        if girder is None:
            self.plot(self.moments, Chart("", note=assessment.obstacle))
        elif (found := self._found.get(densities, girder, project.loads, sense, at)) and not self._found.is_busy:
            percent = girder.rule_set.renewal.as_built
            charts = [reliability.modulus_density_chart(found, girder.modulus_m3 * percent / 100, percent)]
            charts.append(reliability.load_density_chart(found, girder.yielding[sense].probability[at]))
            if (baseline := assessment.baseline) and baseline.hull:
                old = densities(baseline.hull, baseline.project.loads, sense, baseline.place_of(assessment.ages[at]))
                others = reliability.modulus_density_chart(old, 0, percent), reliability.load_density_chart(old, 1)
                charts = [with_ghost(*pair, "Baseline") for pair in zip(charts, others, strict=True)]
            self.plot(self.modulus, charts[0])
            self.plot(self.moments, charts[1])


class SideBySidePage(Page):
    IS_SLOW = True

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.state = Choice(
            "Limit state", "A panel is the one chosen under Ageing > Buckling. The age is the slider's."
        )
        self.answers, self.design_point = ListingView("Methods", fitted=True), ListingView("Design point", fitted=True)
        self.setLayout(column(scrolling(self.answers, self.design_point, role="paper")))
        self.add_controls(self.state)
        self._found = self.on_demand()
        workspace.panel_changed.connect(self.refresh_if_seen)

    def refresh(self, assessment: Assessment, at: int) -> None:
        self.state.offer([name for name in limit_state_names(assessment) if name != MAINTAINED])
        self.state.setEnabled(self.state.count() > 0)
        found = self._found.get(methods_side_by_side, assessment, self.state.currentText(), self.workspace.panel, at)
        if not self._found.is_busy:
            self.answers.show_listing(
                reliability.answers_listing(found) if found else Listing("", note=self._found.reason)
            )
            self.design_point.show_listing(reliability.design_point_listing(found) if found else Listing(""))
