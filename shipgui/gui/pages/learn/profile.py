"""The study of one profile: its outline, new and worn, beside its properties against age."""

from functools import lru_cache

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen, QPolygonF
from PySide6.QtWidgets import QCheckBox, QStackedWidget, QWidget

from shipgui.display.core.chart import Chart
from shipgui.display.core.ghosts import with_ghost
from shipgui.display.wear.profile import TITLES, keeping_chart, profile_listing, property_chart
from shipgui.engine.assessment import Assessment
from shipgui.engine.core.arrays import Array
from shipgui.engine.section import profile_outline
from shipgui.engine.wear.worn_profile import ProfileWear, member_subject, profile_wear, under_each_model
from shipgui.gui.pages.page import MARGINS, Page
from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import Choice, column, describe, em, label, row
from shipgui.gui.widgets.listing_view import ListingView
from shipgui.gui.widgets.theme import themes
from shipgui.model.core.plurals import years_words

_VIEWS = ("Against age", "Chance of keeping", "Table")


class OutlineView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("The profile, new and worn")
        self.setMinimumWidth(em(self, 6))
        self.outlines: tuple[Array, Array] | None = None
        self._caption = ""

    def show_wear(self, wear: ProfileWear | None, at: int, age: float) -> None:
        self.outlines, self._caption = None, f"New, and worn\nat {years_words(age)}"
        if wear:
            profile = wear.subject.profile
            new, worn = (
                profile_outline.polygon(profile.shape, sizes)
                for sizes in (profile_outline.sizes_of(profile), wear.sizes[at])
            )
            self.outlines = new, worn
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.outlines is None:
            return
        new, theme, line = self.outlines[0], themes.current, em(self)
        room = QRectF(self.rect()).adjusted(6, 6, -6, -2.4 * line)
        scale = min(room.height() / np.ptp(new[:, 0]), room.width() / np.ptp(new[:, 1]))
        middle = room.center().x() - scale * (new[:, 1].min() + new[:, 1].max()) / 2
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            for points, colour in zip(self.outlines, (1, 0), strict=True):
                painter.setBrush(theme.colour(colour))
                painter.drawPolygon(
                    QPolygonF([QPointF(middle + v * scale, room.bottom() - u * scale) for u, v in points.tolist()])
                )
            painter.setPen(QPen(QColor(theme.muted), 1))
            painter.drawLine(room.bottomLeft(), room.bottomRight())
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignBottom | Qt.AlignmentFlag.AlignHCenter, self._caption)


class ProfilePage(Page):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.quantity = Choice("Property", "The modulus is the smaller of the two.", TITLES.values())
        self.view = Choice("Show", "The share to keep is set among the inputs, on the left.", _VIEWS)
        self.compare = QCheckBox("All models")
        describe(self.compare, "All models", "Add the wear models listed under Other models.")
        self.subject, self.outline = label(role="heading"), OutlineView()
        self.subject.setMinimumWidth(em(self, 3))
        self.chart, self.table, self._stack = self.chart_view(), ListingView("Profile properties"), QStackedWidget()
        self._stack.addWidget(self.chart)
        self._stack.addWidget(self.table)
        body = row(self.outline, self._stack, spacing=0)
        body.setStretch(0, 1)
        body.setStretch(1, 4)
        self.setLayout(column(row(self.subject, None, self.compare), body, margins=MARGINS, spacing=0))
        self.add_controls(self.quantity, self.view)
        self._models = self.on_demand()
        for signal in (self.compare.toggled, workspace.selection_changed):
            signal.connect(self.refresh_if_seen)

    def refresh(self, assessment: Assessment, at: int) -> None:
        project, member = assessment.project, self.workspace.stiffener()
        subject = (
            assessment.profile.subject if assessment.profile else member and member_subject(member, project.corrosion)
        )
        inputs = project.corrosion, project.profile_study, project.tolerances, assessment.ages
        models = self._models.get(under_each_model, subject, *inputs) if subject else None
        if models and len(models[0][1].sizes) != len(assessment.ages):
            return
        wear = models[0][1] if models else None
        self.subject.setText(wear.subject.name if wear else "")
        self.outline.show_wear(wear, at, self.workspace.age)
        is_table = bool(wear) and self.view.currentText() == "Table"
        self._stack.setCurrentIndex(int(is_table))
        for control in (self.quantity, self.compare):
            control.setEnabled(bool(wear) and not is_table)
        self.view.setEnabled(bool(wear))
        keep = project.profile_study.keep_percent
        if not models:
            advice = "Pick a stiffener in the drawing, or choose a profile of your own on the left."
            self.plot(self.chart, Chart("", note="" if subject else advice))
        elif is_table:
            self.table.show_listing(profile_listing(models[0][1], assessment.ages, at, keep))
        else:
            draw = keeping_chart if self.view.currentIndex() else property_chart
            shown = models if self.compare.isChecked() else models[:1]
            quantity = list(TITLES)[self.quantity.currentIndex()]
            chart = draw(shown, quantity, assessment.ages, keep)
            if (baseline := assessment.baseline) and (old := _wear_in(baseline, models[0][1].subject.name)):
                chart = with_ghost(chart, draw([(shown[0][0], old)], quantity, baseline.ages, keep), "Baseline")
            self.plot(self.chart, chart)


@lru_cache(maxsize=1)
def _wear_in(baseline: Assessment, name: str) -> ProfileWear | None:
    project = baseline.project
    subjects = (member_subject(member, project.corrosion) for member in baseline.layout.members if member.profile)
    subject = next((each for each in subjects if each.name == name), None)
    if subject is None:
        return baseline.profile
    return profile_wear(subject, project.profile_study, project.tolerances, baseline.ages)
