"""The age slider, and under it the first line of the verdict."""

import time

from PySide6.QtCore import QSize, Qt, QTimer, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QLabel, QSizePolicy, QSlider

from shipgui.display.verdict import SEVERITY_MARKS, SEVERITY_TONES, SEVERITY_WORDS, verdict
from shipgui.engine.core.timeline import STEPS_A_YEAR
from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import column, describe, em, label, restyle, row, say, tip, tool_button
from shipgui.gui.widgets.icons import icon
from shipgui.model.core.plurals import plural, years_words

_FRAME_MS = 70


class _OneLine(QLabel):
    """Words that are cut short where they do not fit, and whole in the tooltip."""

    def __init__(self) -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText)
        self._whole = ""
        self.setAccessibleName("What governs")
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def sizeHint(self) -> QSize:
        return QSize(0, em(self, 1.25))  # room for any script's letters, so that the height never changes

    def say(self, text: str) -> None:
        self._whole = text
        self.setToolTip(tip(text))
        self.setText(self.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, self.width()))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.say(self._whole)


class AgeBar(QFrame):
    warnings_wanted = Signal()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.setProperty("role", "foot")
        self.play = tool_button("Play the years", "play", self.toggle_play)
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.slider.setPageStep(5 * STEPS_A_YEAR)
        describe(self.slider, "Age", "The age at which the drawing, the read-outs and the studies are shown.")
        self.slider.valueChanged.connect(self._slide)
        self.age, self.end = label(role="heading"), label(role="muted")
        self.age.setMinimumWidth(em(self, 6.2))
        self.warnings = tool_button("Warnings", "warning", self.warnings_wanted.emit, True, "Show the warnings.")
        self.warnings.setProperty("role", "caution")
        self.working = label(role="muted")
        self._started = time.monotonic()
        self.severity, self.verdict = label(), _OneLine()
        self.severity.setStyleSheet("font-weight: 600;")
        self.severity.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Ignored)
        controls = row(
            self.play, self.age, label("0", "muted"), self.slider, self.end, self.working, self.warnings, spacing=8
        )
        governing = row(self.severity, self.verdict, margins=(6, 0, 0, 0), spacing=8)
        governing.setStretch(1, 1)
        self.setLayout(column(controls, governing, margins=(6, 4, 12, 6), spacing=2))
        self._timer = QTimer(self, interval=_FRAME_MS)
        self._timer.timeout.connect(self._advance)
        workspace.assessed.connect(self._show)
        workspace.checked.connect(self._show_findings)
        workspace.completed.connect(self._show_findings)
        workspace.worker.progressed.connect(self._show_progress)
        workspace.worker.busy_changed.connect(self._time_work)
        workspace.age_changed.connect(self._show_age)
        self._show()

    def toggle_play(self) -> None:
        if self._timer.isActive():
            self.stop()
            return
        if self.slider.value() == self.slider.maximum():
            self._workspace.set_age(0)
        self._timer.start()
        self.play.setIcon(icon("pause"))

    def stop(self) -> None:
        self._timer.stop()
        self.play.setIcon(icon("play"))

    def _advance(self) -> None:
        self.slider.setValue(self.slider.value() + 1)
        if self.slider.value() == self.slider.maximum():
            self.stop()

    def _slide(self, step: int) -> None:
        self._workspace.set_age(step / STEPS_A_YEAR)

    def _show(self) -> None:
        assessment = self._workspace.assessment
        self.slider.setMaximum(len(assessment.ages) - 1)
        self.end.setText(years_words(assessment.ages[-1]))
        self._show_age()
        if self._workspace.complete is None:  # the line on view may be another ship's
            self._show_findings()

    def _time_work(self) -> None:
        self._started = time.monotonic()
        say(self.working, "")

    def _show_progress(self, share: float) -> None:
        if time.monotonic() - self._started > 1:
            say(self.working, f"Simulating, {100 * share:.0f} %")

    def _show_findings(self) -> None:
        assessment = self._workspace.shown
        count = len((self._workspace.complete or assessment).warnings)
        self.warnings.setText(plural(count, "warning"))
        self.warnings.setHidden(not count)
        lines = verdict(assessment)
        if not lines:  # a study whose one result is still on its way
            self.severity.clear()
            self.verdict.say("")
            return
        first, others = lines[0], sum(line.severity == "act" for line in lines[1:])
        self.severity.setText(f"{SEVERITY_MARKS[first.severity]} {SEVERITY_WORDS[first.severity]}")
        restyle(self.severity, "role", SEVERITY_TONES[first.severity])
        more = f"{others} more" if first.severity == "act" else f"{others}"
        self.verdict.say(f"{first.text}  The Verdict has {more} to act on." if others else first.text)

    def _show_age(self) -> None:
        self.slider.setValue(self._workspace.at)
        self.age.setText(f"Age {years_words(self._workspace.age)}")
