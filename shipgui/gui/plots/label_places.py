"""Where the labels of a plot's levels go: near their lines, and clear of the curves and of one another.

All is in pixels. So is a place's cost, which is about the length of line that runs through its letters.
"""

from collections.abc import Sequence
from itertools import product

import numpy as np
from PySide6.QtCore import QLineF, QRectF

from shipgui.engine.core.arrays import Array

_GRAZING = 0.15  # of a label's height: a line that reaches less far into it costs less
_IN_PIECES = np.r_[np.nan, np.linspace(0, 1, 25)]  # shares of the way along a sloping level

# The places, best first. By a level line: how many heights off, the share of the way across, and the side (1 is below).
_OFF, _ACROSS, _SIDE = np.array(list(product((0, 0.4, 0.9, 1.5), (0, 1, 0.5, 0.25, 0.75), (1, -1)))).T
_LEVEL_COST = 14 * _OFF + np.linspace(0, 4, len(_OFF))
# By an upright line: the row from the top, and the side (1 is right).
_ROW, _HAND = np.array(list(product(range(4), (1, -1)))).T
_UPRIGHT_COST = np.linspace(0, 1, len(_ROW))


class LabelPlaces:
    """What is placed first has the choice."""

    def __init__(self, area: QRectF, height: float, x: Array, y: Array, levels: Sequence[QLineF]) -> None:
        """`x` and `y` run along the curves, with NaN wherever two points are not joined."""
        self._area, self._height = area, height
        self._taken: list[QRectF] = []
        self.struck: list[QRectF] = []  # those that found no place where no line runs through their letters
        xs, ys = [x], [y]
        for line in levels:
            is_sloping = line.dx() and line.dy()
            xs.append(line.x1() + line.dx() * _IN_PIECES if is_sloping else np.array([np.nan, line.x1(), line.x2()]))
            ys.append(line.y1() + line.dy() * _IN_PIECES if is_sloping else np.array([np.nan, line.y1(), line.y2()]))
        x, y = np.concatenate(xs), np.concatenate(ys)
        # The box round each piece of line. One with NaN meets nothing.
        self._lefts, self._rights = np.minimum(x[:-1], x[1:]), np.maximum(x[:-1], x[1:])
        self._tops, self._bottoms = np.minimum(y[:-1], y[1:]), np.maximum(y[:-1], y[1:])

    def beside(self, line: QLineF, width: float) -> QRectF:
        """The box for a label of that width."""
        area, height = self._area, self._height
        if line.dx():
            slope = line.dy() / line.dx()
            usual = QRectF(area.left() + 4, line.y1() + slope * 4 + max(slope * width, 0), width, height)
            if self._is_free(usual):  # most are, which spares a redraw the search
                self._taken.append(usual)
                return usual
            left = usual.left() + _ACROSS * (area.width() - width - 8)
            middle = line.y1() + slope * (left + (width / 2 - line.x1()))
            top = middle - height / 2 + _SIDE * (abs(slope) * width / 2 + height / 2 + height * _OFF)
            cost = _LEVEL_COST + self._crossed(left, top, width)
        else:
            left, top = line.x1() - width / 2 + _HAND * (width / 2 + 3), area.top() + 1 + _ROW * height
            cost = _UPRIGHT_COST + self._crossed(left, top, width)
        boxes = (QRectF(left[place], top[place], width, height) for place in cost.argsort())
        best = next(boxes)
        self._taken.append(best if self._has_room(best) else next(filter(self._has_room, boxes), best))
        if self._is_struck(self._taken[-1]):
            self.struck.append(self._taken[-1])
        return self._taken[-1]

    def _is_struck(self, box: QRectF) -> bool:
        top, bottom = box.top() + _GRAZING * self._height, box.bottom() - _GRAZING * self._height
        is_level_with = (self._tops < bottom) & (self._bottoms > top)
        return bool((is_level_with & (self._lefts < box.right()) & (self._rights > box.left())).any())

    def _has_room(self, box: QRectF) -> bool:
        """Within the plot, and apart from the other labels."""
        letters = box.adjusted(0, 0.15 * self._height, 0, -0.15 * self._height)
        apart = letters.adjusted(-self._height / 2, 0, self._height / 2, 0)
        return self._area.contains(letters) and not any(map(apart.intersects, self._taken))

    def _is_free(self, box: QRectF) -> bool:
        meets = (self._tops < box.bottom() - 1) & (self._bottoms > box.top() + 1) & (self._lefts < box.right())
        return not meets.any() and self._has_room(box)

    def _crossed(self, left: Array, top: Array, width: float) -> Array:
        """(place): the cost of all that runs through the label."""
        height = self._height
        near = np.flatnonzero((self._tops < top.max() + height) & (self._bottoms > top.min()))
        lefts, tops, rights, bottoms = self._lefts[near], self._tops[near], self._rights[near], self._bottoms[near]
        left, top = left[:, None], top[:, None]
        depth = np.minimum(np.minimum(top + height - tops, bottoms - top), _GRAZING * height)
        depth *= (depth > 0) & (lefts < left + width) & (rights > left)
        lengths = np.minimum(rights - lefts, width) + np.minimum(bottoms - tops, height) + 1
        lengths[lengths == 1] = 2 * height  # a point is a reading, which a label must not hide
        return np.asarray((depth / (_GRAZING * height)) ** 2 @ lengths)
