"""Bending the section to collapse, with the curve of one element."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSlider

from shipgui.display import collapse
from shipgui.display.core.ghosts import with_baseline
from shipgui.engine.assessment import Assessment
from shipgui.engine.collapse.bending import REACH, SIGNS, STEPS
from shipgui.gui.pages.page import Page
from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import describe, em, label, row


class BendingPage(Page):
    IS_SLOW = True

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.bending, self.element = self.chart_view(), self.chart_view()
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.slider.setRange(-STEPS, STEPS)
        describe(self.slider, "Curvature", "Bends the section. The drawing shows what has yielded or buckled.")
        self.slider.setMinimumWidth(em(self, 7))
        self.slider.valueChanged.connect(workspace.bend_to)
        self.bending.picked.connect(self._pick)
        self.setLayout(row(self.bending, self.element, spacing=0))
        self.add_controls(label("Hog", "muted"), self.slider, label("Sag", "muted"))
        for signal in (workspace.bent, workspace.selection_changed):
            signal.connect(self.refresh_if_seen)
        self._unit = 1.0

    def _pick(self, curvature: float) -> None:
        self.slider.setValue(round(curvature / self._unit))

    def refresh(self, assessment: Assessment, at: int) -> None:
        strength, step = collapse.strength_at(assessment, at), self.workspace.bending_step
        self.slider.setEnabled(strength is not None)
        self.element.setHidden(strength is None)
        self.bending.show_chart(with_baseline(collapse.bending_chart, assessment, at))
        if strength and assessment.collapse:
            sense, shown = collapse.sense_and_step(strength, step)
            self._unit = 1000 * assessment.collapse.first_yield * REACH / STEPS
            self.slider.blockSignals(True)
            self.slider.setValue(SIGNS[sense] * shown)
            self.slider.blockSignals(False)
            self.bending.set_cursor(self.slider.value() * self._unit * (1 - 1e-12))
            self.element.show_chart(collapse.element_chart(assessment, at, self.workspace.element(), step))
