"""Line icons, drawn in the theme's colours at any size."""

import tomllib
from functools import cache

from PySide6.QtCore import QRect, QRectF, QSize, Qt
from PySide6.QtGui import QIcon, QIconEngine, QPainter, QPixmap
from PySide6.QtSvg import QSvgRenderer

from shipgui.gui.widgets.theme import ICONS, themes


@cache
def _paths() -> dict[str, str]:
    return tomllib.loads((ICONS / "line-icons.toml").read_text("utf-8"))


@cache
def _picture(name: str, colour: str, side: int) -> QPixmap:
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 20 20"><path d="{_paths()[name]}" fill="none" '
        f'stroke="{colour}" stroke-width="1.4" stroke-linecap="round" stroke-linejoin="round"/></svg>'
    )
    picture = QPixmap(side, side)
    picture.fill(Qt.GlobalColor.transparent)
    with QPainter(picture) as painter:
        QSvgRenderer(svg.encode()).render(painter, QRectF(picture.rect()))
    return picture


class _LineIcon(QIconEngine):
    def __init__(self, name: str) -> None:
        super().__init__()
        self._name = name

    def pixmap(self, size: QSize, mode: QIcon.Mode, state: QIcon.State) -> QPixmap:
        theme = themes.current
        colour = theme.line if mode == QIcon.Mode.Disabled else theme.accent if state == QIcon.State.On else theme.ink
        return _picture(self._name, colour, max(min(size.width(), size.height()), 1))  # Qt may ask for no size

    def paint(self, painter: QPainter, rect: QRect, mode: QIcon.Mode, state: QIcon.State) -> None:
        painter.drawPixmap(rect, self.pixmap(rect.size() * painter.device().devicePixelRatioF(), mode, state))

    def clone(self) -> QIconEngine:
        return _LineIcon(self._name)


@cache
def icon(name: str) -> QIcon:
    return QIcon(_LineIcon(name))


def application_icon() -> QIcon:
    return QIcon(str(ICONS / "shipgui.svg"))
