"""Writes on the drawing so that no text runs into another."""

import math
from collections.abc import Iterable, Iterator
from functools import cache

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter

from shipgui.engine.core.arrays import Array
from shipgui.engine.section.layout import Member
from shipgui.gui.drawing.painting.shapes import Shapes
from shipgui.gui.drawing.painting.viewpoint import Viewpoint
from shipgui.model.section.lines import Point
from shipgui.model.section.structure import Section

_APART = 0.45  # in lines of text: any nearer, and two figures read as one


class Strokes:
    """Lines on the screen, from an array (line, end, 2) of pixels."""

    def __init__(self, ends: Array) -> None:
        middles, halves = ends.mean(axis=1), (ends[:, 1] - ends[:, 0]) / 2
        # A line misses a box if they are apart along x, along y, or across the line.
        self._axes = np.empty((3, len(ends), 2))
        self._axes[:2], self._axes[2] = np.eye(2)[:, None], halves[:, ::-1] * (1, -1)
        self._middles, self._halves = (self._axes * middles).sum(axis=2), abs((self._axes * halves).sum(axis=2))

    def cross(self, centre: QPointF, width: float, height: float) -> bool:
        return bool(self._crossing(centre, width, height).any())

    def length_in(self, centre: QPointF, width: float, height: float) -> float:
        """Roughly, in pixels: each line that crosses the box counts with as much of it as could lie there."""
        across, up = 2 * self._halves[:2, self._crossing(centre, width, height)]
        return float(np.hypot(np.minimum(across, width), np.minimum(up, height)).sum())

    def _crossing(self, centre: QPointF, width: float, height: float) -> Array:
        apart = abs(self._axes @ (centre.x(), centre.y()) - self._middles)
        return np.asarray((apart <= self._halves + abs(self._axes) @ (width / 2, height / 2)).all(axis=0))


class Lettering:
    """What is written first has the room. Text that finds none is left out, and appears on zooming in."""

    def __init__(self, metrics: QFontMetricsF, area: QRectF, taken: Iterable[QRectF] = ()) -> None:
        self.area, self.line = area, metrics.height()
        self._letter_height = metrics.capHeight()
        # Most texts come many times. Given Qt's method itself, `cache` would read its __doc__, which is slow to make.
        self.width_of = cache(lambda text: metrics.horizontalAdvance(text))
        self.taken = list(taken)
        self.lines: list[QRectF] = []  # that must not strike through a text
        self.written: list[tuple[str, QRectF]] = []

    def write(self, painter: QPainter, text: str, centres: Iterable[QPointF], clear_of: Strokes | None = None) -> None:
        """At the first of the places that is free."""
        box = self.box_at(QPointF(), text)
        for centre in centres:
            box.moveCenter(centre)
            if self.is_free(box) and not (
                clear_of and clear_of.cross(centre, self.width_of(text), self._letter_height)
            ):
                self.taken.append(box)
                self.put(painter, text, box)
                return

    def box_at(self, centre: QPointF, text: str) -> QRectF:
        """With the room that keeps it apart from its neighbours."""
        width, height = self.width_of(text) + self.line * _APART, self.line * 0.9
        return QRectF(centre.x() - width / 2, centre.y() - height / 2, width, height)

    def letters(self, box: QRectF) -> QRectF:
        """The part of a text's box that a patch of background must cover."""
        return box.adjusted(self.line * _APART / 4, 0, -self.line * _APART / 4, 0)

    def is_free(self, box: QRectF) -> bool:
        return self.area.contains(box) and not any(map(box.intersects, self.lines + self.taken))

    def put(self, painter: QPainter, text: str, box: QRectF) -> None:
        self.written.append((text, box))
        painter.drawText(box, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip, text)

    def beside(self, spot: QPointF, away: Point, text: str, clear: float = 0.0) -> QPointF:
        """The centre for text that stands off a spot in a direction of the ship, by a further `clear` pixels."""
        across, up = self.width_of(text) / 2 + self.line * 0.4, self.line * 0.68
        # Off a slope it is the corner of the text that must be clear.
        reach = clear + abs(away[0]) * across + abs(away[1]) * up - abs(away[0] * away[1]) * self.line * 0.6
        return spot + QPointF(away[0] * reach, -away[1] * reach)

    def write_scantlings(self, painter: QPainter, view: Viewpoint, shapes: Shapes, section: Section) -> None:
        """Each plate's thickness, and then each run's profile when there is room. No plating runs through either."""
        layout, plating = shapes.layout, Strokes(view.screens(shapes.lines[shapes.is_plate].reshape(-1, 2, 2)))
        members = layout.members if len(layout.members) < 3000 or view.scale > 60 else ()
        for plate in (member for member in members if member.profile is None):
            runs, text = section.panels[plate.panel].runs, f"{plate.thickness_mm:g}"
            bare_side = 1 if runs and runs[0].side == "right" else -1
            self.write(painter, text, self._along(plate, view, bare_side, text), plating)
        for member in members if view.scale > self.line * 3.5 else ():
            if member.profile and member.name == member.record.name:
                reach, text = member.profile.height / 1000, getattr(member.record, "profile", "")
                tip = view.screen(member.foot[0] + reach * member.web[0], member.foot[1] + reach * member.web[1])
                self.write(painter, text, [self.beside(tip, member.web, text)], plating)

    def _along(self, plate: Member, view: Viewpoint, bare_side: int, text: str) -> Iterator[QPointF]:
        """Places for a thickness: best at the plate's middle, on its bare side."""
        piece = max(plate.pieces, key=lambda piece: piece.length)
        is_small = view.scale < self.line * 1.1  # too small for text among the stiffeners
        if piece.length * view.scale < self.line * 1.5 or (plate.part == "internal" and is_small):
            return
        for side in (bare_side,) if is_small else (bare_side, -bare_side):
            for share in (0.5, 0.25, 0.75):
                heading, point = piece.heading_at(share * piece.length), piece.point_at(share * piece.length)
                yield self.beside(view.screen(*point), (-side * math.sin(heading), side * math.cos(heading)), text)
