"""Writes a survey's findings beside their members, each with a leader to it."""

import math
from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QColor, QPainter

from shipgui.display.section.colouring import Colouring
from shipgui.display.survey.sides import STATES
from shipgui.engine.core.arrays import Array
from shipgui.engine.section.layout import Member
from shipgui.gui.drawing.painting.lettering import Lettering, Strokes
from shipgui.gui.drawing.painting.shapes import Shapes
from shipgui.gui.drawing.painting.viewpoint import Viewpoint
from shipgui.gui.widgets.theme import Theme
from shipgui.model.section.lines import Point
from shipgui.model.section.structure import Section

# These lengths are in lines of text. So is a place's cost: how far off it is, and how much it hides.
_STEP = 0.5  # from one place to the next further off
_LONG = 6.0  # words that are wider may hang to one side of their member
_PATCH_COST = 2.0
_PLATING_WEIGHT = 4.0  # against a stiffener's line
_MOST_PLATING_HIDDEN = 2.0  # a patch may break a plate or two, but never lies along one
_FAR_TRIES = slice(0, 300, 7)  # of the free places, nearest first; neighbours lie on much the same
_FEW_STIFFENERS = 5


class _Callout(NamedTuple):
    text: str
    spot: QPointF  # on the member
    box: QRectF
    has_patch: bool = False

    @property
    def leader(self) -> QLineF:
        spot, box = self.spot, self.box
        x, y = min(max(spot.x(), box.left()), box.right()), min(max(spot.y(), box.top()), box.bottom())
        return QLineF(spot, QPointF(x, y))


_LAST: dict[Hashable, list[_Callout]] = {}  # a change of age or of thickness seldom moves one


def paint_callouts(
    painter: QPainter,
    lettering: Lettering,
    view: Viewpoint,
    shapes: Shapes,
    section: Section,
    guides: Sequence[QLineF],
    colouring: Colouring,
    theme: Theme,
) -> None:
    """They keep off the steel and the `guides` where they can, and else lie on a patch of background."""
    key = (
        (view, shapes.lines.tobytes(), *(line.toLine().toTuple() for line in guides)),
        (*(colouring.callouts or {}).items(), colouring.callout_reach),
        (colouring.on_side(1).tobytes(), colouring.on_side(-1).tobytes()),
        (lettering.line, lettering.width_of("0"), lettering.area.getRect()),
        tuple(box.toRect().getRect() for box in lettering.lines + lettering.taken),
    )
    if key not in _LAST:
        _LAST.clear()
        _LAST[key] = _Places(lettering, view, shapes, section, guides).of_all(colouring)
    painter.setPen(QColor(theme.ink))
    painter.drawLines([each.leader for each in _LAST[key]])
    for text, _, box, has_patch in _LAST[key]:
        if has_patch:
            painter.fillRect(lettering.letters(box), QColor(theme.paper))
        lettering.put(painter, text, box)


class _Places:
    def __init__(
        self, lettering: Lettering, view: Viewpoint, shapes: Shapes, section: Section, guides: Sequence[QLineF]
    ) -> None:
        self._lettering, self._view, self._members, self._section = lettering, view, shapes.members, section
        ends = view.screens(shapes.lines.reshape(-1, 2, 2))
        self._plating = Strokes(ends[shapes.is_plate])
        self._thin_lines = Strokes(np.concatenate([ends[~shapes.is_plate], _ends_of(guides)]))
        self._axis_y = lettering.lines[0].center().y() if lettering.lines else math.inf

    def of_all(self, colouring: Colouring) -> list[_Callout]:
        """A sound member's hides no plating, and a condemned one's is never left out."""
        lettering, placed, leaders = self._lettering, [], []
        for number, text in self._in_turn(colouring):
            side = -1 if colouring.on_side(-1)[number] > colouring.on_side(1)[number] else 1
            member, state = self._members[number], STATES[colouring.on_side(side)[number]]
            places = self._near(member, side, text, colouring.callout_reach)
            callout = self._best(text, places, 0.0 if state == "ok" else _MOST_PLATING_HIDDEN)
            if callout is None and state == "renew":
                callout = self._anywhere(text, self._faces(member, side, 0.5)[0][0])
            if callout:
                placed.append(callout)
                lettering.taken.append(callout.box)
                if callout.leader.length() > lettering.line * _STEP:
                    leaders.append(callout.leader)
                    if callout.leader.length() < lettering.line * _LONG:
                        lettering.lines.append(_box_round(callout.leader))
        crossing = Strokes(_ends_of(leaders))
        return [each._replace(has_patch=True) if self._hidden(crossing, each.box) else each for each in placed]

    def _in_turn(self, colouring: Colouring) -> list[tuple[int, str]]:
        """Gravest first. A few condemned stiffeners go before the plates, which have more places to choose from."""
        callouts = list((colouring.callouts or {}).items())
        is_condemned = np.maximum(colouring.on_side(1), colouring.on_side(-1)) == STATES.index("renew")
        first = [number for number, _ in callouts if is_condemned[number] and self._members[number].profile]
        return sorted(callouts, key=lambda each: each[0] not in first) if len(first) <= _FEW_STIFFENERS else callouts

    def _faces(self, member: Member, side: int, share: float) -> list[tuple[QPointF, Point]]:
        """The spot at a share of the way along it, with each way off it: a plate's bare side first."""
        if member.profile:
            point, away = member.foot, member.web
        else:
            piece, runs = max(member.pieces, key=lambda piece: piece.length), self._section.panels[member.panel].runs
            heading, bare = piece.heading_at(share * piece.length), -1 if runs and runs[0].side == "right" else 1
            point, away = piece.point_at(share * piece.length), (bare * math.sin(heading), -bare * math.cos(heading))
        spot = self._view.screen(side * point[0], point[1])
        return [(spot, (face * side * away[0], face * away[1])) for face in (1, -1)]

    def _near(self, member: Member, side: int, text: str, reach: int) -> Iterator[tuple[float, QPointF, QRectF]]:
        """How far off it is, a spot on the member, and a box for the words: the nearest first."""
        lettering, line = self._lettering, self._lettering.line
        shares = (0.5,) if member.profile else (0.5, 0.25, 0.75)
        faces = [each for share in shares for each in self._faces(member, side, share)]
        faces = [(spot, away) for spot, away in faces if lettering.area.contains(spot)]
        width = lettering.width_of(text)
        slides = (0.0, line - width / 2, width / 2 - line) if width > _LONG * line else (0.0,)
        for step, slide, (spot, away) in product(range(round(reach / _STEP) + 2), slides, faces):
            if not slide or abs(away[1]) > abs(away[0]):
                is_on_axis = abs(self._axis_y - spot.y()) < line / 2  # then its words go just above that
                start = QPointF(spot.x() + slide, self._axis_y - line / 2 - 0.5 if is_on_axis else spot.y())
                yield (
                    step * _STEP,
                    spot,
                    lettering.box_at(lettering.beside(start, away, text, step * _STEP * line), text),
                )

    def _best(self, text: str, places: Iterable[tuple[float, QPointF, QRectF]], most_plating: float) -> _Callout | None:
        """Of those that no other text has, and whose leader runs through none."""
        lettering, best, least = self._lettering, None, math.inf
        for distance, spot, box in places:
            if distance >= least:
                break
            if not lettering.is_free(box):
                continue
            leader = _Callout(text, spot, box).leader
            if leader.length() > lettering.line * _STEP and any(map(_box_round(leader).intersects, lettering.taken)):
                continue
            if (plating := self._hidden(self._plating, box)) > most_plating:
                continue
            hidden = _PLATING_WEIGHT * plating + self._hidden(self._thin_lines, box)
            cost = distance + _PATCH_COST + hidden if hidden else distance
            if cost < least:
                best, least = _Callout(text, spot, box, has_patch=hidden > 0), cost
        return best

    def _anywhere(self, text: str, spot: QPointF) -> _Callout | None:
        """The nearest place of the whole drawing that has least other text. None only for a member out of sight."""
        lettering, area = self._lettering, self._lettering.area
        if not area.contains(spot):
            return None
        size = lettering.box_at(spot, text)
        half_x, half_y = size.width() / 2, size.height() / 2
        xs = area.left() + half_x + np.arange(0, max(area.width() - 2 * half_x, 1), half_y)
        ys = area.top() + half_y + np.arange(0, max(area.height() - 2 * half_y, 1), half_y / 1.5)
        left, top, right, bottom = np.array([box.getCoords() for box in lettering.taken]).reshape(-1, 4).T
        across = np.minimum(xs[:, None] + half_x, right) - np.maximum(xs[:, None] - half_x, left)
        down = np.minimum(ys[:, None] + half_y, bottom) - np.maximum(ys[:, None] - half_y, top)
        covered = across.clip(0) @ down.clip(0).T  # (x, y): the area of other text
        columns, rows = np.nonzero(covered == covered.min())
        off_x, off_y = abs(xs[columns] - spot.x()) - half_x, abs(ys[rows] - spot.y()) - half_y
        nearest = np.hypot(off_x.clip(0), off_y.clip(0)).argsort()[_FAR_TRIES]
        boxes = [lettering.box_at(QPointF(xs[columns[each]], ys[rows[each]]), text) for each in nearest]
        box = next((box for box in boxes if not self._hidden(self._plating, box)), boxes[0])
        return _Callout(text, spot, box, has_patch=True)

    def _hidden(self, strokes: Strokes, box: QRectF) -> float:
        """The length of them that runs through a text's letters, in lines of text."""
        line = self._lettering.line
        return strokes.length_in(box.center(), self._lettering.letters(box).width(), line * 0.8) / line


def _ends_of(lines: Sequence[QLineF]) -> Array:
    return np.array([line.toTuple() for line in lines], dtype=float).reshape(-1, 2, 2)


def _box_round(line: QLineF) -> QRectF:
    return QRectF(line.p1(), line.p2()).normalized().adjusted(-0.5, -0.5, 0.5, 0.5)
