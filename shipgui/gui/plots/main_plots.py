"""The three plots that are always in view."""

from PySide6.QtWidgets import QFrame

from shipgui.display.main_charts import main_charts
from shipgui.gui.plots.view import ChartView
from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import column, em


class MainPlots(QFrame):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.views = ChartView(x_title=False), ChartView(x_title=False), ChartView()
        layout = column(*self.views, spacing=1)
        for number, view in enumerate(self.views):
            layout.setStretch(number, (10, 10, 11)[number])
            view.least_margin = 2.7
            view.picked.connect(workspace.set_age)
        self.setLayout(layout)
        self.setMinimumWidth(em(self, 16))
        workspace.assessed.connect(self._show)
        workspace.completed.connect(self._show)
        workspace.age_changed.connect(self._move_cursor)
        self._show()

    def _show(self) -> None:
        self._move_cursor()
        for view, chart in zip(self.views, main_charts(self._workspace.shown), strict=True):
            view.show_chart(chart)

    def _move_cursor(self) -> None:
        for view in self.views:
            view.set_cursor(self._workspace.age)
