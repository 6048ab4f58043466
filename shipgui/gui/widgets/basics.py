"""Small building blocks. Every label made here shows users' text as text."""

import html
from collections.abc import Callable, Iterable
from typing import Any

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QShowEvent, QWheelEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QComboBox,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLayout,
    QMessageBox,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QSplitter,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from shipgui.gui.widgets.icons import icon

Item = QWidget | QLayout | None  # None is a stretch


def label(text: str = "", role: str = "", wrap: bool = False) -> QLabel:
    made = QLabel()
    made.setTextFormat(Qt.TextFormat.PlainText)
    made.setText(text)
    made.setProperty("role", role)
    made.setWordWrap(wrap)
    if wrap:
        made.setMinimumWidth(40)
    return made


def say(target: QLabel, text: str) -> None:
    """Show the label only while it has words."""
    target.setText(text)
    target.setHidden(not text)


def restyle(widget: QWidget, name: str, value: Any) -> None:
    if widget.property(name) != value:
        widget.setProperty(name, value)
        widget.style().polish(widget)
        widget.update()


def tip(text: str) -> str:
    """A tooltip that wraps, and reads no markup."""
    return f"<qt>{html.escape(text).replace(chr(10), '<br>')}</qt>" if text else ""


def describe(widget: QWidget, name: str, help_text: str = "") -> None:
    widget.setAccessibleName(name)
    widget.setAccessibleDescription(help_text)
    widget.setToolTip(tip(help_text or name))


def em(widget: QWidget, count: float = 1.0) -> int:
    """Sizes come from the font, so that they follow the screen's scale."""
    return round(widget.fontMetrics().height() * count)


def _filled(layout: QBoxLayout, items: Iterable[Item], margins: int | tuple[int, int, int, int], spacing: int) -> None:
    layout.setContentsMargins(*((margins,) * 4 if isinstance(margins, int) else margins))
    layout.setSpacing(spacing)
    for item in items:
        if item is None:
            layout.addStretch(1)
        elif isinstance(item, QLayout):
            layout.addLayout(item)
        else:
            layout.addWidget(item)


def row(*items: Item, margins: int | tuple[int, int, int, int] = 0, spacing: int = 6) -> QHBoxLayout:
    _filled(layout := QHBoxLayout(), items, margins, spacing)
    return layout


def column(*items: Item, margins: int | tuple[int, int, int, int] = 0, spacing: int = 6) -> QVBoxLayout:
    _filled(layout := QVBoxLayout(), items, margins, spacing)
    return layout


def frame(layout: QLayout, role: str = "") -> QFrame:
    made = QFrame()
    made.setProperty("role", role)
    made.setLayout(layout)
    return made


def scrolling(*items: Item, role: str = "") -> QScrollArea:
    area = QScrollArea()
    area.setWidgetResizable(True)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    area.setWidget(frame(column(*items, None, margins=(10, 8, 10, 8)), role))
    return area


def splitter(orientation: Qt.Orientation, *parts: tuple[QWidget, int]) -> QSplitter:
    """Each part comes with its share of the room."""
    made = QSplitter(orientation)
    made.setHandleWidth(1)
    made.setChildrenCollapsible(False)
    for index, (widget, share) in enumerate(parts):
        made.addWidget(widget)
        made.setStretchFactor(index, 1)
        widget.resize(share * 100, share * 100)
    made.setSizes([share * 100 for _, share in parts])
    return made


def button(text: str, help_text: str, on_click: Callable[[], object], primary: bool = False) -> QPushButton:
    made = QPushButton(text)
    describe(made, text, help_text)
    made.setProperty("primary", primary)
    made.setAutoDefault(False)
    made.clicked.connect(lambda: on_click())
    return made


def tool_button(
    text: str, icon_name: str, on_click: Callable[[], object] | None, worded: bool = False, help_text: str = ""
) -> QToolButton:
    made = QToolButton()
    made.setText(text)
    describe(made, text, help_text)
    if icon_name:
        made.setIcon(icon(icon_name))
    if worded:
        made.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    if on_click:
        made.clicked.connect(lambda: on_click())
    return made


def toggle_button(text: str, icon_name: str = "", help_text: str = "") -> QToolButton:
    made = tool_button(text, icon_name, None, help_text=help_text)
    made.setCheckable(True)
    return made


def action_button(action: QAction, worded: bool = False) -> QToolButton:
    made = QToolButton()
    made.setDefaultAction(action)
    made.setAccessibleName(action.iconText())
    if worded:
        made.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    return made


class Choice(QComboBox):
    """A drop-down that the wheel changes only while it has the focus."""

    def __init__(self, name: str, help_text: str = "", items: Iterable[str] = ()) -> None:
        super().__init__()
        describe(self, name, help_text)
        self.addItems(list(items))
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMaxVisibleItems(24)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)

    def offer(self, items: list[str]) -> None:
        """Replace the items, and keep the choice if it is still among them."""
        if items != [self.itemText(index) for index in range(self.count())]:
            chosen = self.currentText()
            self.clear()
            self.addItems(items)
            self.setCurrentText(chosen)

    def minimumSizeHint(self) -> QSize:
        return QSize(em(self, 3), super().minimumSizeHint().height())

    def showPopup(self) -> None:
        self.view().setMinimumWidth(min(self.view().sizeHintForColumn(0) + em(self, 1.5), em(self, 32)))
        super().showPopup()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.hasFocus():
            super().wheelEvent(event)
        else:
            event.ignore()


class Lazy(QWidget):
    """Builds its content when first shown, which keeps start-up short."""

    def __init__(self, build: Callable[[], QWidget]) -> None:
        super().__init__()
        self._build = build
        self._content: QWidget | None = None
        self._box = column()
        self.setLayout(self._box)

    def content(self) -> QWidget:
        if self._content is None:
            self._content = self._build()
            self._box.addWidget(self._content)
            self._content.show()
        return self._content

    def showEvent(self, event: QShowEvent) -> None:
        self.content()


def message(
    parent: QWidget | None, title: str, detail: str, kind: QMessageBox.Icon = QMessageBox.Icon.Warning
) -> QMessageBox:
    box = QMessageBox(kind, "shipgui", "", parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(f"{title}\n\n{detail}" if detail else title)
    box.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    box.finished.connect(box.deleteLater)
    return box


def clicked(box: QMessageBox) -> object:
    """Shows the box, and gives the button that closed it. The box itself is gone by then."""
    chosen: list[object] = [None]
    box.buttonClicked.connect(chosen.append)
    box.exec()
    return chosen[-1]
