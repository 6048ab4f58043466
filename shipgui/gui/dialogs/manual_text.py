"""One page of the manual, with its pictures framed and fitted to the width."""

import re
from importlib.resources import files

from PySide6.QtCore import QPoint, QRect, Qt, QUrl
from PySide6.QtGui import (
    QImage,
    QPainter,
    QResizeEvent,
    QTextBlock,
    QTextBlockFormat,
    QTextCursor,
    QTextDocument,
    QTextFrameFormat,
    QTextTable,
)
from PySide6.QtWidgets import QTextBrowser

from shipgui.gui.widgets.basics import em
from shipgui.gui.widgets.theme import themes


class ManualText(QTextBrowser):
    """A place on the page is counted in characters, so that it holds at any width."""

    def __init__(self) -> None:
        super().__init__(openLinks=False)
        self._markdown = ""
        self._pictures: dict[str, QImage] = {}
        self.setAccessibleName("Manual")
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)  # or it would come and go with the fit
        self.document().setDocumentMargin(em(self, 1))
        themes.changed.connect(self._recolour)

    def load(self, file_name: str) -> None:
        manual = files("shipgui.manual")
        self._markdown = (manual / file_name).read_text("utf-8")
        self._pictures = {
            name: QImage.fromData(manual.joinpath(*name.split("/")).read_bytes())
            for name in re.findall(r"\]\((pictures/[^)]+)\)", self._markdown)
        }
        self._typeset()

    @property
    def place(self) -> int:
        """Of the line at the top of the view."""
        return self.cursorForPosition(QPoint(em(self, 1), em(self, 0.5))).position()

    def go_to(self, place: int) -> None:
        cursor, bar = QTextCursor(self.document()), self.verticalScrollBar()
        cursor.setPosition(place)
        bar.setMaximum(max(round(self.document().size().height()) - self.viewport().height(), 0))  # Qt's comes late
        bar.setValue(bar.value() + self.cursorRect(cursor).top() if place else 0)

    def place_of(self, anchor: str) -> int:
        """Of the heading that a link names, as `#your-own-ship` does; the top if there is none."""
        for block in self._headings():
            if re.sub(r"[^\w -]", "", block.text().lower()).replace(" ", "-") == anchor:
                return block.position()
        return 0

    def resizeEvent(self, event: QResizeEvent) -> None:
        place = self.place
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._fit_pictures()
            self.go_to(place)

    def _recolour(self) -> None:
        place = self.place
        self._typeset()
        self.go_to(place)

    def _headings(self) -> list[QTextBlock]:
        blocks = map(self.document().findBlockByNumber, range(self.document().blockCount()))
        return [block for block in blocks if block.blockFormat().headingLevel() > 1]

    def _typeset(self) -> None:
        self.setMarkdown(self._markdown)
        self._fit_pictures()
        for frame in self.document().rootFrame().childFrames():
            if isinstance(frame, QTextTable):
                look = frame.format()
                look.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
                look.setBorderBrush(themes.current.colour("muted"))
                look.setBorderCollapse(True)
                look.setBottomMargin(em(self, 0.6))
                frame.setFormat(look)
        spaced = QTextBlockFormat()
        spaced.setTopMargin(em(self, 1))
        for block in self._headings():
            QTextCursor(block).mergeBlockFormat(spaced)

    def _fit_pictures(self) -> None:
        document = self.document()
        for name, picture in self._pictures.items():
            document.addResource(QTextDocument.ResourceType.ImageResource, QUrl(name), self._framed(picture))
        document.markContentsDirty(0, document.characterCount())

    def _framed(self, picture: QImage) -> QImage:
        """At its own size, or as wide as the page. The frame tells it from live controls."""
        ratio, edge = self.devicePixelRatioF(), em(self, 0.3)
        room = self.viewport().width() - em(self, 2.2) - 2 * edge
        width, edge = round(max(min(picture.width(), room), 1) * ratio), round(edge * ratio)
        picture = picture.scaledToWidth(width, Qt.TransformationMode.SmoothTransformation)
        framed = QImage(width + 2 * edge, picture.height() + 2 * edge, QImage.Format.Format_RGB32)
        framed.fill(themes.current.colour("muted"))
        with QPainter(framed) as painter:
            painter.drawImage(QRect(QPoint(edge, edge), picture.size()), picture)
        framed.setDevicePixelRatio(ratio)
        return framed
