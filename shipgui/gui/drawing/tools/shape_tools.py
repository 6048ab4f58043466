"""The tools that draw plating and change its shape. Each takes typed numbers as well as clicks."""

import math
from collections.abc import Callable

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from shipgui.engine.drafting.stretching import stretched
from shipgui.gui.drawing.prompt import typed_length, typed_lengths, typed_point
from shipgui.gui.drawing.section_view import SectionView
from shipgui.gui.drawing.tools.snapping import on_grid, snapped
from shipgui.gui.drawing.tools.tool import Keys, Tool
from shipgui.gui.widgets.basics import em
from shipgui.gui.widgets.theme import themes
from shipgui.model.core.errors import InputError
from shipgui.model.section.corners import corners_of, round_corner, roundings_of
from shipgui.model.section.lines import Point
from shipgui.model.section.new_plating import ACROSS, UP, add_girders, add_plating, line_across
from shipgui.model.section.structure import Node, Section


class _PlatingTool(Tool):
    """It stays in hand after each plate, since the next is often of the same kind."""

    HAS_GRID = True

    def __init__(self, canvas: SectionView) -> None:
        super().__init__(canvas)
        self.points: list[Point] = []

    def add(self, change: Callable[[Section], Section], what: str) -> None:
        """Selects the new panels. Raises InputError if the change is refused."""
        before = self.workspace.project.section
        after = change(before)
        self.workspace.document.edit({("section",): after}, what)
        self.points = []
        numbers = range(len(before.panels), len(after.panels))
        self.workspace.select(
            ("section", "panels", n, "strakes", i) for n in numbers for i in range(len(after.panels[n].strakes))
        )

    def paint_line(self, painter: QPainter, points: list[Point]) -> None:
        spots = [self.canvas.view.screen(*point) for point in points]
        painter.setPen(QPen(QColor(themes.current.accent), 2))
        painter.drawPolyline(spots)
        for spot in spots:
            self.paint_grip(painter, spot)


class PanelTool(_PlatingTool):
    HINT = "Click or type each corner. Enter or a double-click ends the line; Escape leaves."
    PROMPT, EXAMPLE = "y and z, m", "7.5 0"

    def __init__(self, canvas: SectionView) -> None:
        super().__init__(canvas)
        self._next: Point | None = None

    def move(self, point: QPointF, keys: Keys) -> None:
        layout = self.workspace.assessment.layout
        self._next = y, z = snapped(self.on_drawn_side(point), layout, self.reach, guides=self.points)
        self.canvas.hinted.emit(f"y {y:.3f} m, z {z:.3f} m. {self.HINT}")

    def press(self, point: QPointF, keys: Keys) -> None:
        self.move(point, keys)
        if self._next:
            self._go_to(self._next)

    def enter(self, text: str) -> None:
        point = Node.at(typed_point(text)).point
        if self.workspace.project.section.mirrored and point[0] < 0:
            raise InputError("A half section is drawn on the side where y is positive")
        self._next = None
        self._go_to(point)
        margin = em(self.canvas, 1)
        room = QRectF(self.canvas.rect()).adjusted(margin, margin, -margin, -margin)
        while not room.contains(self.canvas.view.screen(*point)) and self.canvas.view.scale > 1:
            self.canvas.zoom(1 / 1.25)

    def double_click(self, point: QPointF) -> None:
        self._finish()

    def key(self, key: Qt.Key) -> bool:
        if key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._finish()
        elif key == Qt.Key.Key_Backspace and self.points:
            self.points.pop()
        elif key == Qt.Key.Key_Escape and self.points:
            self.points = []
        else:
            return super().key(key)
        return True

    def paint(self, painter: QPainter) -> None:
        self.paint_line(painter, [*self.points, *filter(None, [self._next])])

    def _go_to(self, point: Point) -> None:
        self.canvas.hold_view()
        if point not in self.points[-1:]:
            self.points.append(point)

    def _finish(self) -> None:
        if len(self.points) > 1:
            try:
                self.add(lambda section: add_plating(section, self.points), "new plating")
            except InputError as error:
                self.canvas.refused.emit(str(error))


class GirderTool(_PlatingTool):
    HINT = "Click in a space for an upright plate, with Shift for a level one; or type the girders' y."
    PROMPT, EXAMPLE = "Girders at y, m", "0 2.5 5"

    def move(self, point: QPointF, keys: Keys) -> None:
        y, z = (on_grid(value, self.reach) for value in self.on_drawn_side(point))
        is_level = bool(keys & Keys.ShiftModifier)
        spot = (0.0 if abs(y) < self.reach and not is_level else y), z
        try:
            self.points = list(line_across(self.workspace.project.section, spot, ACROSS if is_level else UP))
        except InputError:
            self.points = []
        where = f"z {z:.3f} m" if is_level else f"y {spot[0]:.3f} m"
        self.canvas.hinted.emit(f"{where}. {self.HINT}" if self.points else self.HINT)

    def press(self, point: QPointF, keys: Keys) -> None:
        self.move(point, keys)
        try:
            if not self.points:
                raise InputError("Click between two plates, where there is none yet")
            self.add(lambda section: add_plating(section, self.points), "new plating")
        except InputError as error:
            self.canvas.refused.emit(str(error))

    def enter(self, text: str) -> None:
        self.add(lambda section: add_girders(section, typed_lengths(text)), "new girders")

    def paint(self, painter: QPainter) -> None:
        self.paint_line(painter, self.points)


class RoundTool(_PlatingTool):
    HINT = "Type the radius of the marked corner, or click another corner first."
    PROMPT, EXAMPLE = "Radius, m", "1"

    def __init__(self, canvas: SectionView) -> None:
        super().__init__(canvas)
        self._corners = self._all_corners()
        self._corner = max(self._corners, key=lambda corner: corner[0] - corner[1], default=None)  # the bilge

    def _all_corners(self) -> list[Point]:
        section = self.workspace.project.section
        return [*corners_of(section), *roundings_of(section)]

    def press(self, point: QPointF, keys: Keys) -> None:
        spot, self._corners = self.on_drawn_side(point), self._all_corners()
        self._corner = min(self._corners, key=lambda corner: math.dist(corner, spot), default=None)

    def enter(self, text: str) -> None:
        if (corner := self._corner) is None:
            raise InputError("There is no corner where two straight plates end")
        self.add(lambda section: round_corner(section, corner, typed_length(text)), "rounding of a corner")
        self.canvas.tool_done.emit()

    def paint(self, painter: QPainter) -> None:
        for corner in self._corners:
            self.paint_grip(painter, self.canvas.view.screen(*corner), is_round=True)
        if self._corner:
            painter.setPen(QPen(QColor(themes.current.accent), 2))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawEllipse(self.canvas.view.screen(*self._corner), em(self.canvas, 0.6), em(self.canvas, 0.6))


class _StretchTool(Tool):
    """Taken up by a click on one of the drawing's two dimensions."""

    HINT = "Type the new size, and the section is stretched to it. Escape leaves it as it is."
    DIMENSION = ""

    def press(self, point: QPointF, keys: Keys) -> None:
        self.canvas.tool_done.emit()

    def enter(self, text: str) -> None:
        project = stretched(self.workspace.project, **{self.DIMENSION: typed_length(text)})
        self.workspace.document.replace(project, "stretch of the section")
        self.canvas.tool_done.emit()


class BreadthTool(_StretchTool):
    PROMPT, DIMENSION = "Breadth B, m", "breadth_m"


class DepthTool(_StretchTool):
    PROMPT, DIMENSION = "Depth D, m", "depth_m"
