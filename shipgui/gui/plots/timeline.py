"""The plan on a timeline, beside the calendar's surveys."""

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from shipgui.engine.plan.class_calendar import SPECIAL_SURVEY_YEARS
from shipgui.engine.plan.steps import ClassSurvey, OnRecord, Plan
from shipgui.gui.widgets.basics import em
from shipgui.gui.widgets.theme import Theme, themes

LINES = 3.7  # of text, in height


def paint_timeline(painter: QPainter, area: QRectF, plan: Plan, life: float, theme: Theme) -> None:
    line = QFontMetricsF(painter.font()).height()
    left, right = area.left() + 3 * line, area.right() - line
    planned, calendar = area.top() + 1.45 * line, area.top() + 2.35 * line

    def x_of(age: float) -> float:
        return left + (right - left) * age / life

    def write(x: float, y: float, text: str, colour: str) -> None:
        painter.setPen(QColor(colour))
        painter.drawText(QRectF(x - 3 * line, y - line / 2, 6 * line, line), Qt.AlignmentFlag.AlignCenter, text)

    def mark(age: float, y: float, colour: str, size: float, is_filled: bool) -> None:
        painter.setPen(QPen(QColor(colour), line / 11))
        painter.setBrush(QColor(colour if is_filled else theme.paper))
        painter.drawEllipse(QPointF(x_of(age), y), line * size, line * size)

    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    for y, title in ((planned, "Plan"), (calendar, "Class")):
        painter.setPen(QColor(theme.muted))
        painter.drawText(
            QRectF(area.left() + line / 4, y - line / 2, 4 * line, line), Qt.AlignmentFlag.AlignVCenter, title
        )
        painter.setPen(QPen(QColor(theme.line), line / 10))
        painter.drawLine(QLineF(left, y, right, y))
    gauging_ages = {step.reason.due_age for step in plan.steps if isinstance(step.reason, ClassSurvey) and step.members}
    for number, age in enumerate(np.arange(0.5, life / SPECIAL_SURVEY_YEARS + 0.01, 0.5) * SPECIAL_SURVEY_YEARS):
        is_special = number % 2 == 1
        colour = theme.accent if age in gauging_ages else theme.muted
        mark(age, calendar, colour, 0.22 if is_special else 0.13, is_special)
        if is_special and (life <= 50 or number % 4 == 3):
            write(x_of(age), calendar + 0.8 * line, f"{age:g}", theme.muted)
    colours, labelled = {"gauged": theme.ink, "work": theme.good, "gauge": theme.accent, "renew": theme.danger}, -1e9
    for step in (step for step in plan.steps if step.age <= life and step.kind != "survey"):
        is_planned = isinstance(step.reason, OnRecord) and step.reason.is_planned
        mark(
            step.age,
            planned,
            colours[step.kind],
            0.16 if step.kind == "work" else 0.28,
            step is plan.next or not (is_planned or step.kind == "gauge"),
        )
        if x_of(step.age) - labelled > 1.8 * line:
            labelled = x_of(step.age)
            write(labelled, planned - 0.85 * line, f"{round(step.age, 2):g}", colours[step.kind])


class Timeline(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Timeline of the plan")
        self.setToolTip("Over the line of class surveys: what is on record, added gaugings, and renewals in red.")
        self.setFixedHeight(em(self, LINES))
        self.plan: Plan | None = None
        self._life = 1.0

    def show_plan(self, plan: Plan | None, life: float) -> None:
        self.plan, self._life = plan, life
        self.setVisible(plan is not None)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.plan:
            with QPainter(self) as painter:
                paint_timeline(painter, QRectF(self.rect()), self.plan, self._life, themes.current)
