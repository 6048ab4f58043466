"""One probability, refined in the background, with its convergence."""

import time
from functools import partial

from shipgui.display.core.chart import Chart
from shipgui.display.panels.buckling import convergence_chart
from shipgui.engine.assessment import Assessment
from shipgui.engine.explore.convergence import Convergence, limit_state_names, refine
from shipgui.engine.probability.simulation import SAMPLING_WORDS, sample_size
from shipgui.gui.pages.page import Page
from shipgui.gui.state.worker import Task, Worker
from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import Choice, button, column, row
from shipgui.gui.widgets.job_bar import JobBar
from shipgui.model.simulation import Simulation

_SIZES = {"65 thousand": 2**16, "1 million": 2**20, "17 million": 2**24}
_LOOK_EVERY_S = 0.15


def _refine(assessment: Assessment, name: str, panel: str, at: int, settings: Simulation, task: Task) -> Convergence:
    looked = 0.0
    for run in refine(assessment, name, panel, at, settings):
        task.progress(run.samples[-1] / sample_size(settings))
        if time.monotonic() - looked > _LOOK_EVERY_S:
            looked = time.monotonic()
            task.publish(run)
    return run


class SimulationPage(Page):
    IS_SLOW = True

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.state = Choice(
            "Limit state", "A panel is the one chosen under Ageing > Buckling. The age is the slider's."
        )
        self.sampling = Choice(
            "Sampling",
            "For this run; the project's own is under View > Inputs > Deck panels.",
            (w.capitalize() for w in SAMPLING_WORDS.values()),
        )
        self.estimator = Choice(
            "Estimator", "Counting needs far more samples.", ("Integrate the load", "Count failures")
        )
        self.samples = Choice("Samples", "How far to refine.", _SIZES)
        self.worker = Worker(self)
        self.start = button("Refine", "Simulate in the background.", self._start, primary=True)
        self.chart = self.chart_view()
        self.add_controls(self.state)
        controls = row(
            self.sampling,
            self.estimator,
            self.samples,
            self.start,
            JobBar(self.worker, self),
            None,
            margins=(10, 4, 10, 0),
        )
        self.setLayout(column(controls, self.chart, spacing=0))
        self._shown_for: Assessment | None = None
        self.worker.published.connect(self._show)
        self.worker.finished.connect(self._show)
        self.worker.refused.connect(self._explain)
        self.worker.busy_changed.connect(self.start.setHidden)

    def refresh(self, assessment: Assessment, at: int) -> None:
        self.state.offer(limit_state_names(assessment))
        self.start.setEnabled(self.state.count() > 0)
        if assessment is not self._shown_for:
            self.worker.cancel()
            self._shown_for = assessment
            self._explain(
                "Refine simulates one probability with more and more samples, and shows how it settles."
                if self.state.count()
                else assessment.obstacle
            )

    def _start(self) -> None:
        if assessment := self._shown_for:
            settings = assessment.project.simulation.but(
                sampling=list(SAMPLING_WORDS)[self.sampling.currentIndex()],
                samples=_SIZES[self.samples.currentText()],
                integrate=self.estimator.currentIndex() == 0,
            )
            at = assessment.place_of(self.workspace.age)
            self.worker.start(
                partial(_refine, assessment, self.state.currentText(), self.workspace.panel, at, settings)
            )

    def _show(self, run: Convergence) -> None:
        self.plot(self.chart, convergence_chart(run))

    def _explain(self, words: str) -> None:
        self.plot(self.chart, Chart("", note=words))
