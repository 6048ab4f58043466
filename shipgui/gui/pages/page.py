"""What all study pages share."""

from collections.abc import Callable

from PySide6.QtCore import Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QComboBox, QWidget

from shipgui.display.core.chart import Chart
from shipgui.display.core.ghosts import with_history
from shipgui.display.core.listing import Listing
from shipgui.display.core.switches import switch_key, switched
from shipgui.engine.assessment import Assessment
from shipgui.gui.plots.view import ChartView
from shipgui.gui.state.worker import OnDemand
from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import column, label, row, say
from shipgui.gui.widgets.listing_view import ListingView

MARGINS = (8, 4, 8, 6)


class Page(QWidget):
    """It is refreshed only while it can be seen."""

    controls_changed = Signal()  # in width

    IS_SLOW = False  # it needs the slow studies, and shows the last ones until the next are there
    NEEDS_MEMBERS = False  # the same, for the member checks

    def __init__(self, workspace: Workspace, is_slow: bool = False) -> None:
        super().__init__()
        self.workspace, self._is_slow = workspace, is_slow or self.IS_SLOW or self.NEEDS_MEMBERS
        self.controls = QWidget(self)  # shown beside the buttons of the subject's pages
        if self.NEEDS_MEMBERS:
            workspace.checked.connect(self.refresh_if_seen)
        (workspace.completed if self._is_slow else workspace.assessed).connect(self.refresh_if_seen)
        workspace.age_changed.connect(self.refresh_if_seen)

    @property
    def is_waiting(self) -> bool:
        """For the first results of a project that was just opened. Until then it may hold those of the last."""
        workspace = self.workspace
        return workspace.complete is None and (self._is_slow or workspace.is_opening)

    def refresh(self, assessment: Assessment, at: int) -> None:
        raise TypeError("a page must show something")

    def refresh_if_seen(self) -> None:
        assessment = self.workspace.complete if self._is_slow else self.workspace.assessment
        if self.NEEDS_MEMBERS:
            assessment = self.workspace.shown
        if assessment and self.isVisible():
            self.refresh(assessment, assessment.place_of(self.workspace.age))

    def add_controls(self, *controls: QWidget) -> None:
        self.controls.setLayout(row(None, *controls, spacing=4))
        for control in controls:
            if isinstance(control, QComboBox):
                control.activated.connect(self.refresh_if_seen)

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh_if_seen()

    def on_demand(self) -> OnDemand:
        worker = OnDemand(self)
        worker.ready.connect(self.refresh_if_seen)
        return worker

    def chart_view(self) -> ChartView:
        """A plot that shares the age cursor whenever its x is the age."""
        view = ChartView()
        view.picked.connect(lambda x: self.workspace.set_age(x) if view.chart.follows_age else None)
        return view

    def plot(self, view: ChartView, chart: Chart) -> None:
        view.set_cursor(self.workspace.age if chart.follows_age else None)
        view.show_chart(chart)


class ListingPage(Page):
    def __init__(
        self, workspace: Workspace, title: str, make: Callable[[Assessment, int], Listing], is_slow: bool = False
    ) -> None:
        super().__init__(workspace, is_slow)
        self._make = make
        self.table = ListingView(title, workspace)
        self.setLayout(column(self.table, margins=MARGINS))

    def refresh(self, assessment: Assessment, at: int) -> None:
        self.table.show_listing(self._make(assessment, at))


class ChartPage(Page):
    IS_SLOW = True

    def __init__(self, workspace: Workspace, make: Callable[[Assessment], Chart]) -> None:
        super().__init__(workspace)
        self._make = make
        self._switches: dict[str, bool] = {}
        self.chart = self.chart_view()
        self.chart.legend.switched.connect(self._switch)
        self.setLayout(column(self.chart))

    def refresh(self, assessment: Assessment, at: int) -> None:
        chart = with_history(self._make, assessment)
        has_options = any(curve.is_optional for curve in chart.curves)
        self.plot(self.chart, switched(chart, self._switches) if has_options else chart)

    def _switch(self, label: str, is_wanted: bool) -> None:
        self._switches[switch_key(self.chart.chart.title, label)] = is_wanted
        self.refresh_if_seen()


class CaptionedPage(Page):
    """A plot with a line or two of words under it."""

    def __init__(self, workspace: Workspace, *above: QWidget) -> None:
        super().__init__(workspace)
        self.chart, self.caption = self.chart_view(), label(role="muted", wrap=True)
        self.caption.setContentsMargins(10, 0, 10, 2)
        layout = column(*above, self.chart, self.caption, spacing=0)
        layout.setStretch(len(above), 1)
        self.setLayout(layout)

    def show_chart(self, chart: Chart, caption: str = "") -> None:
        self.plot(self.chart, chart)
        say(self.caption, caption)
