"""The three plots that are always in view."""

from collections.abc import Iterable
from functools import partial

from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QFrame

from shipgui.display.core.chart import Chart
from shipgui.display.core.switches import switch_key
from shipgui.display.main_charts import main_charts
from shipgui.gui.plots.view import ChartView
from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import column, em

_SETTINGS = {True: "plots/on", False: "plots/off"}


class MainPlots(QFrame):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._switches = _stored_switches()
        self.views = ChartView(x_title=False), ChartView(x_title=False), ChartView()
        layout = column(*self.views, spacing=1)
        for number, view in enumerate(self.views):
            layout.setStretch(number, (10, 10, 11)[number])
            view.least_margin = 2.7
            view.picked.connect(workspace.set_age)
            view.legend.switched.connect(partial(self._switch, view))
        self.setLayout(layout)
        self.setMinimumWidth(em(self, 16))
        workspace.assessed.connect(self._show)
        workspace.completed.connect(self._show)
        workspace.age_changed.connect(self._follow_age)
        self._show()

    def title_ages(self, on_all: bool) -> None:
        """Stacked, the plots share the title of the lowest one's axis."""
        for view in self.views[:-1]:
            view.title_x_axis(on_all)

    def _show(self) -> None:
        self._move_cursor()
        for view, chart in self._charts():
            view.show_chart(chart)

    def _follow_age(self) -> None:
        """A plot is drawn anew only where another curve has come to govern."""
        self._move_cursor()
        for view, chart in self._charts():
            if _governing(chart) != _governing(view.chart):
                view.show_chart(chart)

    def _charts(self) -> Iterable[tuple[ChartView, Chart]]:
        return zip(self.views, main_charts(self._workspace.shown, self._workspace.age, self._switches), strict=True)

    def _switch(self, view: ChartView, label: str, is_wanted: bool) -> None:
        self._switches[switch_key(view.chart.title, label)] = is_wanted
        for state, name in _SETTINGS.items():
            QSettings().setValue(name, "\n".join(key for key, is_on in self._switches.items() if is_on == state))
        self._show()

    def _move_cursor(self) -> None:
        for view in self.views:
            view.set_cursor(self._workspace.age)


def _governing(chart: Chart) -> list[str]:
    return [curve.label for curve in chart.curves if curve.governs]


def _stored_switches() -> dict[str, bool]:
    settings = QSettings()
    return {key: state for state, name in _SETTINGS.items() for key in str(settings.value(name, "")).splitlines()}
