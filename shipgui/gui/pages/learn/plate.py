"""The maintained plate: its saw-tooth curve, sweeps and safe domain."""

from shipgui.display.core.chart import Chart
from shipgui.display.core.ghosts import with_history
from shipgui.display.panels import plate
from shipgui.engine.assessment import Assessment
from shipgui.engine.panels.maintained_plate import swept
from shipgui.gui.editors.form import Form
from shipgui.gui.pages.page import Page
from shipgui.gui.state.document import Store
from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import Choice, column, frame, row
from shipgui.model.core.record import fields_of
from shipgui.model.panels.maintained_plate import Sweep
from shipgui.model.wear.curves import Exponential


class PlatePage(Page):
    IS_SLOW = True

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.view = Choice("Show", "Its inputs are on the left.", ("Sweep", "Index", "Safe domain"))
        project = workspace.project
        wear = project.corrosion.zone(project.plate.zone if project.plate else None).wear
        # The paper's first sweep is of its own wear model, which another project's plate may not have.
        self.sweep = Store(Sweep() if isinstance(wear, Exponential) else Sweep(vary="interval_years"), self)
        self._forms = frame(
            row(
                *(Form(self.sweep, Sweep, (), (name,), compact=True) for name in ("vary", "values")),
                margins=(10, 4, 0, 0),
            )
        )
        self.chart = self.chart_view()
        layout = column(self._forms, self.chart, spacing=0)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self.add_controls(self.view)
        self._swept = self.on_demand()
        self._varied = self.sweep.root.vary
        self.sweep.changed.connect(self._follow_sweep)

    def _follow_sweep(self) -> None:
        if self.sweep.root.vary != self._varied:  # the old values are of another input
            self._varied = self.sweep.root.vary
            self.sweep.replace(self.sweep.root.but(values=()), "")
        self.refresh_if_seen()

    def refresh(self, assessment: Assessment, at: int) -> None:
        life, project, ages = assessment.plate, assessment.project, assessment.ages
        self.view.setEnabled(life is not None)
        self._forms.setVisible(life is not None and self.view.currentIndex() == 0)
        if life is None:
            self.plot(self.chart, Chart("", note=plate.NO_PLATE))
        elif self.view.currentIndex() == 1:
            self.plot(self.chart, with_history(plate.index_chart, assessment))
        elif self.view.currentIndex() == 2:
            self.plot(self.chart, plate.safe_domain_chart(life))
        else:
            settings = project.simulation.but(samples=min(project.simulation.samples, 2048))
            named = self._swept.get(
                swept, life.plate, project.corrosion.zone(life.plate.zone), self.sweep.root, settings, ages
            )
            if not self._swept.is_busy:
                title = f"Reliability. {fields_of(Sweep)['vary'].format(self.sweep.root.vary)}"
                self.plot(
                    self.chart,
                    plate.saw_tooth_chart(named, ages, title) if named else Chart("", note=self._swept.reason),
                )
