"""From the ship's coordinates to the screen's, and back."""

import numpy as np
from msgspec import Struct
from PySide6.QtCore import QPointF

from shipgui.engine.core.arrays import Array
from shipgui.model.section.lines import Point


class Viewpoint(Struct, frozen=True):
    """Where the origin is on the screen, and the pixels to a metre."""

    x: float
    y: float
    scale: float

    def screen(self, y: float, z: float) -> QPointF:
        return QPointF(self.x + y * self.scale, self.y - z * self.scale)

    def screens(self, points: Array) -> Array:
        return np.asarray(points * (self.scale, -self.scale) + (self.x, self.y))

    def ship(self, point: QPointF) -> Point:
        return (point.x() - self.x) / self.scale, (self.y - point.y()) / self.scale

    def zoomed(self, factor: float, about: QPointF) -> "Viewpoint":
        factor = min(max(self.scale * factor, 1.0), 20_000.0) / self.scale
        x, y = about.x(), about.y()
        return Viewpoint(x + (self.x - x) * factor, y + (self.y - y) * factor, self.scale * factor)
