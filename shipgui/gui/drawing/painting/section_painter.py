"""Paints the section with its dimensions and legend, on the screen or on paper."""

from collections.abc import Collection, Iterable
from functools import lru_cache
from itertools import starmap

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen, QPolygonF

from shipgui.display.inputs import changed_members
from shipgui.display.section.colouring import Colouring
from shipgui.display.section.slips import SLIP_LABELS
from shipgui.engine.assessment import Assessment
from shipgui.engine.collapse.division import Division
from shipgui.engine.core.arrays import Array
from shipgui.engine.section.layout import steel_outlines
from shipgui.gui.drawing.painting.callouts import paint_callouts
from shipgui.gui.drawing.painting.colour_key import CHANGED, ColourKey, no_colour
from shipgui.gui.drawing.painting.lettering import Lettering
from shipgui.gui.drawing.painting.shapes import Shapes
from shipgui.gui.drawing.painting.shear_flow import paint_flow
from shipgui.gui.drawing.painting.space_painting import Tints, paint_spaces
from shipgui.gui.drawing.painting.viewpoint import Viewpoint
from shipgui.gui.widgets.theme import Theme

CENTRE = Qt.AlignmentFlag.AlignCenter
DECK_AT_SIDE = "Deck at side"
SLIP_RADIUS = 0.45  # in lines of text
_AROUND = ((0, 1), (1, 0), (-1, 0), (0, -1), (-0.8, 1), (-0.8, -1))  # where a slip's word is tried
_MOST_NAMED_SLIPS = 60
_TRUE_FROM = 110.0  # pixels a metre at which plates are thick enough to show as they are


@lru_cache(maxsize=32)
def _lines(ends: bytes) -> list[QLineF]:
    """From an array (line, 4) of pixels. An edit moves the lines of few colours."""
    return list(starmap(QLineF, np.frombuffer(ends).reshape(-1, 4).tolist()))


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
        self.lettering = Lettering(self.metrics, area)
        self.dimension_spots: dict[str, QPointF] = {}  # where B and D were last written
        self._guides: list[QLineF] = []  # the centreline and the dimensions, as last drawn

    def room(self, spare: float = 0.0) -> QRectF:
        """For the steel, within its dimensions and over the legend, with so many pixels to spare below."""
        line = self.line
        # On paper the side shell's callouts must fit outside it. In the window a change of colouring moves nothing.
        beside = (
            self.metrics.horizontalAdvance("00.0/00.0") + line * 0.7 if self.colouring.callout_reach else line * 2.6
        )
        return self.area.adjusted(line * 2.6, line * 1.5, -beside, -line * 2.9 - self._key.height - spare)

    def fitted(self, spare: float = 0.0) -> Viewpoint:
        low, high, room = self.shapes.low, self.shapes.high, self.room(spare)
        scale = max(min(room.width() / max(high[0] - low[0], 1), room.height() / max(high[1] - low[1], 1)), 1.0)
        middle = (low + high) / 2
        return Viewpoint(room.center().x() - middle[0] * scale, room.center().y() + middle[1] * scale, scale)

    def paint(
        self,
        painter: QPainter,
        view: Viewpoint,
        selected: Collection[int] = (),
        element: int | None = None,
        taken: Iterable[QRectF] = (),
    ) -> None:
        """No text is written on the `taken` boxes."""
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setFont(self.font)
        area = self.area.left(), self.area.top(), self.area.width(), self.area.height()
        names = paint_spaces(painter, Tints(self.assessment.anatomy.spaces, view, self.theme, self.font, area))
        self.lettering = Lettering(self.metrics, self.area.adjusted(0, 0, 0, -self._key.height), [*taken, *names])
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
        self._paint_slips(painter, view)
        self._paint_deck_at_side(painter, view)
        section = self.assessment.project.section
        if self.colouring.callouts is None:
            painter.setPen(QColor(self.theme.muted))
            self.lettering.write_scantlings(painter, view, self.shapes, section)
        else:
            paint_callouts(
                painter, self.lettering, view, self.shapes, section, self._guides, self.colouring, self.theme
            )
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
            painter.drawLines(_lines(ends.tobytes()))

    def _paint_members(self, painter: QPainter, view: Viewpoint) -> None:
        shapes, theme, visible = self.shapes, self.theme, self._visible(view)
        colours = [*theme.scale(self.colouring.scale, len(self.colouring.labels)), no_colour(theme)]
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
            self.lettering.write(painter, words, [corner + QPointF(inward, self.line * 1.25)])

    def _paint_deck_at_side(self, painter: QPainter, view: Viewpoint) -> None:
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
                self.lettering.write(painter, DECK_AT_SIDE, [QPointF(right - width / 2, tip.y() - rise)])

    def _paint_slips(self, painter: QPainter, view: Viewpoint) -> None:
        """A ring round each, and its word beside it."""
        line, radius = self.line, self.line * SLIP_RADIUS
        wash = QColor(self.theme.danger)
        wash.setAlphaF(0.15)
        painter.setPen(QPen(QColor(self.theme.danger), line / 10))
        painter.setBrush(wash)
        spots = [(view.screen(*slip.point), SLIP_LABELS[slip.kind]) for slip in self.assessment.slips]
        for spot, _ in spots:
            ring = QRectF(spot.x() - radius, spot.y() - radius, 2 * radius, 2 * radius)
            painter.drawEllipse(ring)
            self.lettering.taken.append(ring)
        for spot, words in spots[:_MOST_NAMED_SLIPS]:
            self.lettering.write(
                painter, words, (self.lettering.beside(spot, away, words, radius / 1.5) for away in _AROUND)
            )

    def _paint_guides(self, painter: QPainter, view: Viewpoint) -> None:
        line, muted = self.line, QColor(self.theme.muted)
        low, high = view.screen(*self.shapes.low), view.screen(*self.shapes.high)
        faint = QColor(muted)
        faint.setAlphaF(0.55)
        painter.setPen(QPen(faint, line / 20, Qt.PenStyle.DashDotLine))
        top, bottom = max(high.y() - line, self.area.top()), min(low.y() + line, self.area.bottom())
        self._guides = [QLineF(view.x, top, view.x, bottom)]
        painter.drawLines(self._guides)
        section = self.assessment.section
        if section is None:
            return
        axis = self.colouring.axis_m or section.properties_at(self.at).neutral_axis_m
        y = view.screen(0, axis).y()
        painter.setPen(QPen(QColor(self.theme.accent), line / 16, Qt.PenStyle.DashDotLine))
        self._paint_axis(
            painter, y, max(low.x(), self.area.left()) - line / 4, min(high.x(), self.area.right()) + line / 4
        )
        before = view.x - self.metrics.horizontalAdvance("NA 00.000 m") * 0.6
        self.lettering.write(
            painter, f"NA {axis:.3f} m", (QPointF(before, y + rise * line) for rise in (-0.55, 0.55, -1.5))
        )
        self.lettering.lines.append(QRectF(low.x(), y - 0.5, high.x() - low.x(), 1))
        outer = section.envelope
        painter.setPen(QPen(muted, line / 20))
        left = view.screen(-outer.breadth / 2 if self.shapes.layout.mirrored else self.shapes.low[0], 0).x()
        base, side = low.y() + line * 1.9, low.x() - line * 1.5
        self._dimension(
            painter, QPointF(left, base), QPointF(left + outer.breadth * view.scale, base), f"B {outer.breadth:.2f} m"
        )
        keel, deck = view.screen(0, outer.keel).y(), view.screen(0, outer.deck_at_side).y()
        self._dimension(painter, QPointF(side, keel), QPointF(side, deck), f"D {outer.deck_at_side - outer.keel:.2f} m")

    def _paint_axis(self, painter: QPainter, y: float, left: float, right: float) -> None:
        """It breaks for the names of the spaces that it runs through."""
        in_the_way = [box for box in self.lettering.taken if box.top() < y < box.bottom() and box.left() < right]
        for box in sorted(in_the_way, key=QRectF.left):
            if left < box.left():
                painter.drawLine(QLineF(left, y, box.left(), y))
            left = max(left, box.right())
        if left < right:
            painter.drawLine(QLineF(left, y, right, y))

    def _dimension(self, painter: QPainter, start: QPointF, end: QPointF, text: str) -> None:
        span, tick = QLineF(start, end), self.line / 4
        half, gap = span.length() / 2, self.metrics.horizontalAdvance(text) / 2 + tick
        self.dimension_spots[text[0]] = span.center()
        self._guides.append(span)
        level = QRectF(0, 0, 2 * gap, self.line * 0.8)
        box = level if span.dx() else level.transposed()
        box.moveCenter(span.center())
        self.lettering.taken.append(box)
        painter.save()
        painter.translate(span.center())
        painter.rotate(-span.angle())
        for sense in (-1, 1):
            painter.drawLine(QLineF(sense * min(gap, half), 0, sense * half, 0))
            painter.drawLine(QLineF(sense * half, -tick, sense * half, tick))
        painter.drawText(QRectF(-gap, -self.line, 2 * gap, 2 * self.line), CENTRE, text)
        painter.restore()
