"""Paints the section with its dimensions and legend, on the screen or on paper."""

import math
from collections.abc import Collection
from itertools import starmap

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen, QPolygonF

from shipgui.display.inputs import changed_members
from shipgui.display.section.colouring import Colouring
from shipgui.engine.assessment import Assessment
from shipgui.engine.collapse.division import Division
from shipgui.engine.core.arrays import Array
from shipgui.engine.section.layout import steel_outlines
from shipgui.gui.drawing.painting.colour_key import CHANGED, ColourKey
from shipgui.gui.drawing.painting.shapes import Shapes
from shipgui.gui.drawing.painting.shear_flow import paint_flow
from shipgui.gui.drawing.painting.space_painting import Tints, paint_spaces
from shipgui.gui.drawing.painting.viewpoint import Viewpoint
from shipgui.gui.widgets.theme import Theme, between

CENTRE = Qt.AlignmentFlag.AlignCenter
DECK_AT_SIDE = "Deck at side"
SLIP_RADIUS = 0.45  # in lines of text
_TRUE_FROM = 110.0  # pixels a metre at which plates are thick enough to show as they are


class SectionPainter:
    def __init__(
        self,
        assessment: Assessment,
        at: int,
        shapes: Shapes,
        colouring: Colouring,
        theme: Theme,
        font: QFont,
        area: QRectF,
    ) -> None:
        self.assessment, self.at, self.shapes, self.colouring = assessment, at, shapes, colouring
        self.theme, self.font, self.area = theme, font, area
        self.metrics = QFontMetricsF(font)
        self.line = self.metrics.height()
        baseline = assessment.baseline
        self.changed = changed_members(baseline.layout, assessment.layout) if baseline else []
        self._key = ColourKey(colouring, bool(self.changed), self.metrics, area)
        self._taken: list[QRectF] = []
        self.dimension_spots: dict[str, QPointF] = {}  # where B and D were last written

    def fitted(self) -> Viewpoint:
        line, low, high = self.line, self.shapes.low, self.shapes.high
        room = self.area.adjusted(line * 2.6, line * 1.5, -line * 2.6, -line * 2.9 - self._key.height)
        scale = max(min(room.width() / max(high[0] - low[0], 1), room.height() / max(high[1] - low[1], 1)), 1.0)
        middle = (low + high) / 2
        return Viewpoint(room.center().x() - middle[0] * scale, room.center().y() + middle[1] * scale, scale)

    def paint(
        self, painter: QPainter, view: Viewpoint, selected: Collection[int] = (), element: int | None = None
    ) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setFont(self.font)
        self._taken = []
        area = self.area.left(), self.area.top(), self.area.width(), self.area.height()
        paint_spaces(painter, Tints(self.assessment.anatomy.spaces, view, self.theme, self.font, area))
        self._paint_guides(painter, view)
        self.paint_halo(painter, view, self.changed, CHANGED, self.theme.curves[1], 1.9)
        self.paint_halo(painter, view, selected, 0.4)
        self._paint_members(painter, view)
        if self.colouring.flow:
            paint_flow(painter, self.colouring.flow, view, self.theme, self.line)
        if self.colouring.elements:
            self._paint_elements(painter, view, *self.colouring.elements, element)
        if self.colouring.marks_stiffeners:
            self._paint_marks(painter, view)
        if self.colouring.of_port is not None and self.shapes.layout.mirrored:
            self._name_sides(painter, view)
        self._paint_labels(painter, view)
        self._paint_findings(painter, view)
        self._key.paint(painter, self.theme)

    def paint_halo(
        self,
        painter: QPainter,
        view: Viewpoint,
        members: Collection[int],
        strength: float,
        colour: str = "",
        size: float = 1.0,
    ) -> None:
        if members:
            halo = QColor(colour or self.theme.accent)
            halo.setAlphaF(strength)
            width = self.line * 0.55 * size + view.scale * 0.03
            self._stroke(painter, view, np.isin(self.shapes.owner, list(members)), QPen(halo, width))

    def _visible(self, view: Viewpoint) -> Array:
        ends, area = view.screens(self.shapes.lines.reshape(-1, 2, 2)), self.area
        low, high, margin = ends.min(axis=1), ends.max(axis=1), view.scale * 0.1
        return np.asarray(
            ((high + margin >= (area.left(), area.top())) & (low - margin <= (area.right(), area.bottom()))).all(axis=1)
        )

    def _stroke(self, painter: QPainter, view: Viewpoint, which: Array, pen: QPen) -> None:
        ends = view.screens(self.shapes.lines[which].reshape(-1, 2)).reshape(-1, 4)
        if len(ends):
            pen.setCapStyle(Qt.PenCapStyle.FlatCap if pen.color().alphaF() < 1 else Qt.PenCapStyle.SquareCap)
            painter.setPen(pen)
            painter.drawLines(list(starmap(QLineF, ends.tolist())))

    def _paint_members(self, painter: QPainter, view: Viewpoint) -> None:
        shapes, theme, visible = self.shapes, self.theme, self._visible(view)
        uncoloured = between(QColor(theme.line), QColor(theme.muted), 0.3)
        colours = [*theme.scale(self.colouring.scale, len(self.colouring.labels)), uncoloured]
        openings = np.full(len(shapes.layout.openings), -2)
        classes = {side: np.r_[self.colouring.on_side(side), openings].astype(int) for side in (1, -1)}
        of_line = np.where(shapes.is_mirrored, classes[-1][shapes.owner], classes[1][shapes.owner])
        idle = np.array([not member.share for member in shapes.members], dtype=bool)[shapes.owner]
        self._stroke(
            painter, view, visible & (of_line == -2), QPen(QColor(theme.muted), self.line / 16, Qt.PenStyle.DotLine)
        )
        if view.scale >= _TRUE_FROM * self.line / 16:
            for number in np.unique(shapes.owner[visible & (of_line != -2)]).tolist():
                member = shapes.members[number]
                for points in steel_outlines(member):
                    for side in (1, -1)[: member.copies]:
                        colour = colours[classes[side][number]]
                        painter.setPen(QPen(colour, 0.6))
                        painter.setBrush(colour if member.share else Qt.BrushStyle.NoBrush)
                        painter.drawPolygon(QPolygonF([QPointF(*p) for p in view.screens(points * (side, 1)).tolist()]))
            return
        kinds, has_idle = np.unique(of_line[of_line != -2]).tolist(), idle.any()
        for plates, width in ((False, self.line / 13), (True, self.line / 6.5)):
            for number in kinds:
                which = visible & (shapes.is_plate == plates) & (of_line == number)
                self._stroke(painter, view, which & ~idle, QPen(colours[number], width))
                if has_idle:
                    self._stroke(painter, view, which & idle, QPen(colours[number], width * 0.6, Qt.PenStyle.DotLine))

    def _paint_elements(
        self, painter: QPainter, view: Viewpoint, division: Division, places: Array, chosen: int | None
    ) -> None:
        """The plating, with a gap where one element ends and the next begins."""
        colours, points = self.theme.scale(self.colouring.scale, len(self.colouring.labels)), division.strip_points
        of_strip, width = division.strip_element, max(self.line / 4.5, view.scale * 0.03)
        _, corner, meeting = np.unique(
            np.column_stack([np.repeat(of_strip, 2), points[:, ::2].reshape(-1, 2).round(3)]),
            axis=0,
            return_inverse=True,
            return_counts=True,
        )
        inward = points[:, 1:2] - points[:, ::2]
        gap = np.minimum(
            self.line / 24 / view.scale / np.maximum(np.linalg.norm(inward, axis=2, keepdims=True), 1e-9), 0.4
        )
        points = points.copy()
        points[:, ::2] += inward * gap * (meeting[corner] == 1).reshape(-1, 2, 1)
        halo = QColor(self.theme.accent)
        halo.setAlphaF(0.45)
        layers = [(of_strip == chosen, halo, width + self.line * 0.7)]
        for which, colour, thickness in layers + [
            (places[of_strip] == n, colour, width) for n, colour in enumerate(colours)
        ]:
            painter.setPen(QPen(colour, thickness, c=Qt.PenCapStyle.FlatCap))
            for side in (1, -1)[: 1 + self.shapes.layout.mirrored]:
                ends = view.screens(points[which][:, [0, 1, 1, 2]] * (side, 1)).reshape(-1, 4)
                painter.drawLines([QLineF(*line) for line in ends.tolist()])

    def _paint_marks(self, painter: QPainter, view: Viewpoint) -> None:
        colours, radius = self.theme.scale(self.colouring.scale, len(self.colouring.labels)), self.line / 5
        painter.setPen(Qt.PenStyle.NoPen)
        for side in (1, -1):
            kinds = self.colouring.on_side(side)
            for number in np.argsort(kinds, kind="stable").tolist():
                member = self.shapes.members[number]
                if member.profile and kinds[number] >= 0 and (side > 0 or member.copies == 2):
                    painter.setBrush(colours[kinds[number]])
                    painter.drawEllipse(view.screen(side * member.foot[0], member.foot[1]), radius, radius)

    def _name_sides(self, painter: QPainter, view: Viewpoint) -> None:
        """Under the bottom, as seen looking forward."""
        painter.setPen(QColor(self.theme.ink))
        for words, side in (("Port", -1), ("Starboard", 1)):
            corner = view.screen(side * self.shapes.high[0], self.shapes.low[1])
            inward = -side * self.metrics.horizontalAdvance(words) / 2
            self._write(painter, corner + QPointF(inward, self.line * 1.25), words)

    def _paint_findings(self, painter: QPainter, view: Viewpoint) -> None:
        """A pointer at the deck at side, and a ring round each slip."""
        line = self.line
        if at_side := self.assessment.anatomy.parts.deck_at_side:
            tip = view.screen(*at_side) + QPointF(line / 5, 0)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(self.theme.muted))
            painter.drawPolygon([tip, tip + QPointF(line / 2.4, -line / 5), tip + QPointF(line / 2.4, line / 5)])
            if self.colouring.names_deck_at_side:
                painter.setPen(QColor(self.theme.muted))
                width = self.metrics.horizontalAdvance(DECK_AT_SIDE)
                right = min(tip.x() + line * 0.7 + width, self.area.right() - line / 3)
                rise = line * 1.1 if right < tip.x() + line * 0.7 + width else 0.0
                self._write(painter, QPointF(right - width / 2, tip.y() - rise), DECK_AT_SIDE)
        wash = QColor(self.theme.danger)
        wash.setAlphaF(0.15)
        painter.setPen(QPen(QColor(self.theme.danger), line / 10))
        painter.setBrush(wash)
        for slip in self.assessment.slips:
            painter.drawEllipse(view.screen(*slip.point), line * SLIP_RADIUS, line * SLIP_RADIUS)

    def _paint_guides(self, painter: QPainter, view: Viewpoint) -> None:
        line, muted = self.line, QColor(self.theme.muted)
        low, high = view.screen(*self.shapes.low), view.screen(*self.shapes.high)
        faint = QColor(muted)
        faint.setAlphaF(0.55)
        painter.setPen(QPen(faint, line / 20, Qt.PenStyle.DashDotLine))
        painter.drawLine(
            QLineF(view.x, max(high.y() - line, self.area.top()), view.x, min(low.y() + line, self.area.bottom()))
        )
        section = self.assessment.section
        if section is None:
            return
        axis = self.colouring.axis_m or section.properties_at(self.at).neutral_axis_m
        y = view.screen(0, axis).y()
        painter.setPen(QPen(QColor(self.theme.accent), line / 16, Qt.PenStyle.DashDotLine))
        painter.drawLine(
            QLineF(max(low.x() - line, self.area.left()), y, min(high.x() + line / 2, self.area.right()), y)
        )
        self._write(
            painter,
            QPointF(view.x - self.metrics.horizontalAdvance("NA 00.000 m") * 0.6, y - line * 0.55),
            f"NA {axis:.3f} m",
        )
        outer = section.envelope
        painter.setPen(QPen(muted, line / 20))
        left = view.screen(-outer.breadth / 2 if self.shapes.layout.mirrored else self.shapes.low[0], 0).x()
        base, side = low.y() + line * 1.9, low.x() - line * 1.5
        self._dimension(
            painter, QPointF(left, base), QPointF(left + outer.breadth * view.scale, base), f"B {outer.breadth:.2f} m"
        )
        keel, deck = view.screen(0, outer.keel).y(), view.screen(0, outer.deck_at_side).y()
        self._dimension(painter, QPointF(side, keel), QPointF(side, deck), f"D {outer.deck_at_side - outer.keel:.2f} m")

    def _dimension(self, painter: QPainter, start: QPointF, end: QPointF, text: str) -> None:
        span, tick = QLineF(start, end), self.line / 4
        half, gap = span.length() / 2, self.metrics.horizontalAdvance(text) / 2 + tick
        self.dimension_spots[text[0]] = span.center()
        painter.save()
        painter.translate(span.center())
        painter.rotate(-span.angle())
        for sense in (-1, 1):
            painter.drawLine(QLineF(sense * min(gap, half), 0, sense * half, 0))
            painter.drawLine(QLineF(sense * half, -tick, sense * half, tick))
        painter.drawText(QRectF(-gap, -self.line, 2 * gap, 2 * self.line), CENTRE, text)
        painter.restore()

    def _write(self, painter: QPainter, centre: QPointF, text: str) -> None:
        """Text that would run into other text is left out; it appears on zooming in."""
        box = QRectF(0, 0, self.metrics.horizontalAdvance(text) + 4, self.line * 0.9)
        box.moveCenter(centre)
        if self.area.contains(box) and not any(box.intersects(other) for other in self._taken):
            self._taken.append(box)
            painter.drawText(box, CENTRE | Qt.TextFlag.TextDontClip, text)

    def _paint_labels(self, painter: QPainter, view: Viewpoint) -> None:
        """Each plate's thickness, on its bare side, and each run's profile when there is room."""
        painter.setPen(QColor(self.theme.muted))
        members, panels = self.shapes.layout.members, self.assessment.project.section.panels
        for member in members if len(members) < 3000 or view.scale > 60 else ():
            if member.profile is None:
                piece = max(member.pieces, key=lambda piece: piece.length)
                if piece.length * view.scale < self.line * 1.5 or (
                    member.part == "internal" and view.scale < self.line * 1.1
                ):
                    continue
                runs, heading = panels[member.panel].runs, piece.heading_at(piece.length / 2)
                side = 1 if runs and runs[0].side == "right" else -1
                away, point, text = (
                    (-side * math.sin(heading), side * math.cos(heading)),
                    piece.point_at(piece.length / 2),
                    f"{member.thickness_mm:g}",
                )
            elif view.scale > self.line * 3.5 and member.name == member.record.name:
                away, reach = member.web, member.profile.height / 1000
                point, text = (
                    (member.foot[0] + reach * away[0], member.foot[1] + reach * away[1]),
                    getattr(member.record, "profile", ""),
                )
            else:
                continue
            offset = QPointF(
                away[0] * (self.metrics.horizontalAdvance(text) / 2 + self.line * 0.4), -away[1] * self.line * 0.68
            )
            self._write(painter, view.screen(*point) + offset, text)
