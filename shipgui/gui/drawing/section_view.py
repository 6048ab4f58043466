"""The drawing on the screen: its colours, its viewpoint, and the member at a point."""

from dataclasses import replace
from functools import partial

import numpy as np
from PySide6.QtCore import QEvent, QPointF, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPixmap, QResizeEvent
from PySide6.QtWidgets import QWidget

from shipgui.display.section.colouring import (
    COLOURINGS,
    MEMBER_COLOURINGS,
    SLOW_COLOURINGS,
    Colouring,
    by_collapse,
    by_repair,
    by_survey,
)
from shipgui.gui.drawing.painting.section_painter import SectionPainter
from shipgui.gui.drawing.painting.shapes import Shapes
from shipgui.gui.drawing.painting.viewpoint import Viewpoint
from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import em
from shipgui.gui.widgets.theme import themes


class SectionView(QWidget):
    """What a tool works on, and speaks to the user through."""

    hinted = Signal(str)
    refused = Signal(str)
    tool_done = Signal()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.workspace = workspace
        self.setAccessibleName("Section drawing")
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setMinimumSize(em(self, 12), em(self, 8))
        self.colour_by = next(iter(COLOURINGS))
        self.shapes = Shapes(workspace.assessment.layout)
        self.hovered: int | None = None
        self._view: Viewpoint | None = None  # None follows the section's and the window's size
        self._is_held = False
        self._fitted_to, self._window_size = self.size(), QSize()
        self._painter: SectionPainter | None = None
        self._picture: QPixmap | None = None
        workspace.assessed.connect(self._follow)
        workspace.checked.connect(self._recolour_checks)
        workspace.completed.connect(self._recolour)
        workspace.bent.connect(self._recolour)
        for signal in (workspace.age_changed, workspace.selection_changed, workspace.survey.changed, themes.changed):
            signal.connect(self.redraw)
        workspace.document.opened.connect(self.fit)

    @property
    def section_painter(self) -> SectionPainter:
        self._painter = self._painter or self._new_painter()
        return self._painter

    def _new_painter(self) -> SectionPainter:
        assessment, at = self.workspace.assessment, self.workspace.at
        source, complete = assessment, self.workspace.complete
        if self.colour_by in MEMBER_COLOURINGS:
            source = self.workspace.shown
        if (
            self.colour_by in SLOW_COLOURINGS
            and complete
            and len(complete.layout.members) == len(assessment.layout.members)
        ):
            source = complete
        colour, choices = COLOURINGS[self.colour_by], self.workspace.survey
        if self.colour_by == "Collapse":
            colour = partial(by_collapse, step=self.workspace.bending_step)
        elif self.colour_by == "Survey":
            colour = partial(by_survey, frame=choices.frame)
        elif self.colour_by == "Repair":
            source = replace(source, repair=choices.repair(source))
            colour = partial(by_repair, frame=choices.frame)
        colouring = colour(source, source.place_of(self.workspace.age))
        return SectionPainter(assessment, at, self.shapes, colouring, themes.current, self.font(), QRectF(self.rect()))

    @property
    def view(self) -> Viewpoint:
        return self._view or self._fitted()

    def _fitted(self) -> Viewpoint:
        """With half a line to spare, which the window's footer may take."""
        return self.section_painter.fitted(spare=self.height() - self._fitted_to.height() + em(self, 0.5))

    def look(self, view: Viewpoint | None) -> None:
        self._view, self._picture = view, None
        self.update()

    def fit(self) -> None:
        self._fitted_to, self._window_size = self.size(), self.window().size()
        self.look(None)

    def hold_view(self) -> None:
        """Until it is released, the view does not follow the section as that grows under the pointer."""
        if self._view is None:
            self._view, self._is_held = self.view, True

    def release_view(self) -> None:
        if self._is_held:
            self._is_held = False
            self.fit()

    def zoom(self, factor: float, about: QPointF | None = None) -> None:
        self.look(self.view.zoomed(factor, QRectF(self.rect()).center() if about is None else about))

    def pan(self, shift: QPointF) -> None:
        view = self.view
        self.look(Viewpoint(view.x + shift.x(), view.y + shift.y(), view.scale))

    def set_colouring(self, name: str) -> None:
        self.colour_by = name
        self.redraw()

    def redraw(self) -> None:
        self._painter = self._picture = None
        self.update()

    def member_at(self, point: QPointF, plates_only: bool = False) -> int | None:
        return self.shapes.nearest(self.view.ship(point), em(self, 0.5) / self.view.scale, plates_only)

    def _follow(self) -> None:
        if self.workspace.assessment.layout is not self.shapes.layout:
            self.shapes, self.hovered = Shapes(self.workspace.assessment.layout), None
        self.redraw()
        if self._is_held:
            self._make_room_below()

    def _make_room_below(self) -> None:
        """A held view gives way just enough to show the breadth under a section that is all in sight."""
        view, fitted = self.view, self._fitted()
        low, high = view.screen(*self.shapes.low), view.screen(*self.shapes.high)
        short = low.y() - self.section_painter.room(spare=em(self, 1)).bottom()
        if short > 0 and QRectF(self.rect()).contains(QRectF(low, high).normalized().adjusted(0, -1, 0, 0)):
            self.look(fitted if fitted.scale < view.scale else Viewpoint(view.x, view.y - short, view.scale))

    def _recolour_checks(self) -> None:
        """Most edits move no member to another colour, and then the picture stays."""
        if self.colour_by not in MEMBER_COLOURINGS:
            return
        if self._painter is None or not _look_alike(self._painter.colouring, self._new_painter().colouring):
            self.redraw()

    def _recolour(self) -> None:
        if self.colour_by in SLOW_COLOURINGS:
            self.redraw()

    def paintEvent(self, event: QPaintEvent) -> None:
        ratio = self.devicePixelRatioF()
        if self._picture is None or self._picture.devicePixelRatio() != ratio:
            self._picture = QPixmap(self.size() * ratio)
            self._picture.setDevicePixelRatio(ratio)
            self._picture.fill(QColor(themes.current.paper))
            chosen = set(self.workspace.selection)
            selected = [n for n, member in enumerate(self.shapes.members) if chosen and member.path in chosen]
            with QPainter(self._picture) as painter:
                taken = self.paint_under(painter)
                if self.section_painter.colouring.elements is None:
                    self.section_painter.paint(painter, self.view, selected, taken=taken)
                else:
                    self.section_painter.paint(painter, self.view, element=self.workspace.element(), taken=taken)
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, self._picture)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self.section_painter.paint_halo(painter, self.view, () if self.hovered is None else [self.hovered], 0.25)
            self.paint_over(painter)

    def paint_under(self, painter: QPainter) -> list[QRectF]:
        """What a subclass shows under the section. Gives the boxes of its text."""
        return []

    def paint_over(self, painter: QPainter) -> None:
        """What a subclass shows over the section."""

    def resizeEvent(self, event: QResizeEvent) -> None:
        """The section stays put when another part of the window takes a line or gives one back."""
        change = self.size() - self._fitted_to
        if change.width() or abs(change.height()) > em(self, 1.4) or self.window().size() != self._window_size:
            self._fitted_to, self._window_size = self.size(), self.window().size()
        self.redraw()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.FontChange:
            self.redraw()


def _look_alike(a: Colouring, b: Colouring) -> bool:
    """Of two colourings by the member checks. A flow diagram moves with every edit."""
    return a.title == b.title and not (a.flow or b.flow) and np.array_equal(a.of_member, b.of_member)
