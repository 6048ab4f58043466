"""Tints and labels the spaces, under the steel. A guess is hatched."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPainterPath, QPen, QPixmap, QPolygonF

from shipgui.display.section.spaces import SPACE_COLOURS, space_labels
from shipgui.engine.joints.cells import Cell
from shipgui.engine.joints.spaces import FoundSpace, Spaces
from shipgui.gui.drawing.painting.viewpoint import Viewpoint
from shipgui.gui.widgets.theme import Theme, between, themes
from shipgui.model.section.spaces import SpaceKind

_TINT, _GUESS_TINT, _HATCH, _LETTERS = 0.1, 0.03, 0.22, 0.45  # shares of the kind's colour
_SMALLER = 0.85  # than the drawing's other text


class Tints(NamedTuple):
    """All that the picture of the spaces turns on. A change of scantlings leaves it equal."""

    spaces: Spaces
    view: Viewpoint
    theme: Theme
    font: QFont
    area: tuple[float, float, float, float]  # left, top, width and height


def tint_of(kind: SpaceKind, theme: Theme, strength: float) -> QColor:
    return between(QColor(theme.paper), theme.colour(SPACE_COLOURS[kind]), strength)


def paint_spaces(painter: QPainter, tints: Tints) -> list[QRectF]:
    """Gives the boxes of their names. The window's picture takes them from the last edit's if it can."""
    device = painter.device()
    if not isinstance(device, QPixmap):
        return _paint(painter, tints)
    picture, names = _picture(tints, device.width(), device.height(), device.devicePixelRatio())
    painter.drawPixmap(0, 0, picture)
    return names


@lru_cache(maxsize=1)
def _picture(tints: Tints, width: int, height: int, ratio: float) -> tuple[QPixmap, list[QRectF]]:
    picture = QPixmap(width, height)
    picture.setDevicePixelRatio(ratio)
    picture.fill(Qt.GlobalColor.transparent)
    with QPainter(picture) as painter:
        names = _paint(painter, tints)
    return picture, names


def outline_spaces(painter: QPainter, view: Viewpoint, spaces: Iterable[FoundSpace]) -> None:
    """Points them out, over the drawing."""
    wash = QColor(themes.current.accent)
    wash.setAlphaF(0.16)
    for space in spaces:
        painter.setPen(QPen(QColor(themes.current.accent), 1.5))
        painter.setBrush(wash)
        painter.drawPolygon(_polygon(space.cell, view))


def _polygon(cell: Cell, view: Viewpoint) -> QPolygonF:
    return QPolygonF([QPointF(*point) for point in view.screens(cell.outline).tolist()])


def _paint(painter: QPainter, tints: Tints) -> list[QRectF]:
    theme, area, font = tints.theme, QRectF(*tints.area), QFont(tints.font)
    if font.pixelSize() > 0:
        font.setPixelSize(round(font.pixelSize() * _SMALLER))
    else:
        font.setPointSizeF(font.pointSizeF() * _SMALLER)
    # The largest first, as a space may lie within another.
    spaces = sorted(tints.spaces.spaces, key=lambda space: -space.cell.area_m2)
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    for space in spaces:
        outline = _polygon(space.cell, tints.view)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(tint_of(space.kind, theme, _GUESS_TINT if space.entry is None else _TINT))
        painter.drawPolygon(outline)
        if space.entry is None:
            _hatch(painter, outline, area, tint_of(space.kind, theme, _HATCH), QFontMetricsF(font).height() * 0.6)
    has_images = any(space.is_image for space in spaces)
    top = max((space.cell.high[1] for space in spaces), default=0.0)
    names = []
    for space in spaces:
        if space.is_image == (has_images and _is_labelled_in_image(space.cell, top)):
            font.setItalic(space.entry is None)
            painter.setFont(font)
            painter.setPen(between(QColor(theme.muted), theme.colour(SPACE_COLOURS[space.kind]), _LETTERS))
            if box := _label(painter, space, tints.view, QFontMetricsF(font)):
                names.append(box)
    painter.restore()
    return names


def _is_labelled_in_image(cell: Cell, top_m: float) -> bool:
    """The drawn side has the thicknesses. But beside the centreline, the other has the neutral axis's height."""
    (left, low), (right, high) = cell.low, cell.high
    crosses_centreline = left < -0.01 and right > 0.01
    is_tall_at_centre = min(abs(left), abs(right)) < 0.01 and high - low > 0.3 * top_m
    return not crosses_centreline and not is_tall_at_centre


def _hatch(painter: QPainter, outline: QPolygonF, area: QRectF, colour: QColor, step: float) -> None:
    box, clip = outline.boundingRect().intersected(area), QPainterPath()
    clip.addPolygon(outline)
    painter.save()
    painter.setClipPath(clip, Qt.ClipOperation.IntersectClip)
    painter.setPen(QPen(colour, step / 10))
    # Along each line x + y is a multiple of the step, so that the lines run on from one space to the next.
    sums = range(int((box.left() + box.top()) / step), int((box.right() + box.bottom()) / step) + 1)
    lines = [QLineF(n * step - box.top(), box.top(), n * step - box.bottom(), box.bottom()) for n in sums]
    painter.drawLines(lines)
    painter.restore()


def _label(painter: QPainter, space: FoundSpace, view: Viewpoint, metrics: QFontMetricsF) -> QRectF | None:
    """The fullest words that fit inside the space, level or else upright. Gives their box."""
    outline, centre = _polygon(space.cell, view), view.screen(*space.cell.middle)
    inside = QPainterPath()
    inside.addPolygon(outline)
    inside.closeSubpath()
    # In a large space they go above its middle, clear of the neutral axis.
    height = outline.boundingRect().height()
    raised = centre - QPointF(0, 0.2 * height)
    if height > 8 * metrics.height() and inside.contains(raised):
        centre = raised
    for words in space_labels(space):
        level = QRectF(0, 0, metrics.horizontalAdvance(words) + 4, metrics.height() * 0.8)
        for box, angle in ((level, 0), (level.transposed(), -90)):
            box.moveCenter(centre)
            if inside.contains(box):
                painter.save()
                painter.translate(centre)
                painter.rotate(angle)
                painter.drawText(QRectF(-1, -1, 2, 2), Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip, words)
                painter.restore()
                return box
    return None
