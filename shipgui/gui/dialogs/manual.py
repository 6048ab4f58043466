"""The manual, read inside the program."""

import re
from importlib.resources import files

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QImage, QTextBlockFormat, QTextCursor, QTextDocument, QTextFrameFormat, QTextTable
from PySide6.QtWidgets import QDialog, QLineEdit, QListWidget, QTextBrowser, QWidget

from shipgui.gui.widgets.basics import column, describe, em, row
from shipgui.gui.widgets.theme import themes

PAGES = {
    "First study": "first-study.md",
    "A worked survey": "worked-survey.md",
    "Classroom exercise": "classroom.md",
    "Using the window": "use.md",
    "The verdict": "verdict.md",
    "Drawing a section": "drawing.md",
    "Spaces and wear": "spaces.md",
    "Every member": "members.md",
    "Surveys and repair": "surveys.md",
    "The forecast": "forecast.md",
    "The plan and the docking": "plan.md",
    "Reports": "reports.md",
    "Methods and limits": "methods.md",
    "The rules": "rules.md",
    "Validation": "validation.md",
    "File formats": "formats.md",
    "How tables are read": "importing.md",
    "DXF drawings": "dxf.md",
    "Commands and scripts": "scripting.md",
}


class ManualDialog(QDialog):
    """It stays open beside the work."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("shipgui manual")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.contents, self.text, self.search = (
            QListWidget(),
            QTextBrowser(openLinks=False),
            QLineEdit(placeholderText="Find on this page"),
        )
        describe(self.contents, "Contents")
        describe(self.search, "Find", "Enter finds the next.")
        self.text.setAccessibleName("Manual")
        self.text.document().setDocumentMargin(em(self, 1))
        self.contents.addItems(list(PAGES))
        self.contents.setSpacing(2)
        for side in (self.contents, self.search):
            side.setFixedWidth(em(self, 12.5))
        self.contents.currentTextChanged.connect(self._show)
        self.text.anchorClicked.connect(self._follow)
        self.search.returnPressed.connect(self._find)
        self.setLayout(row(column(self.search, self.contents), self.text, margins=10, spacing=10))
        self.resize(em(self, 60), em(self, 36))

    def show_page(self, title: str) -> None:
        self.contents.setCurrentRow(list(PAGES).index(title))
        self.show()
        self.raise_()
        self.text.setFocus()

    def _show(self, title: str) -> None:
        markdown = (files("shipgui.manual") / PAGES[title]).read_text("utf-8")
        self.text.setMarkdown(markdown)
        self._load_pictures(markdown)
        document = self.text.document()
        for frame in document.rootFrame().childFrames():
            if isinstance(frame, QTextTable):
                look = frame.format()
                look.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
                look.setBorderBrush(themes.current.colour("muted"))
                look.setBorderCollapse(True)
                look.setBottomMargin(em(self, 0.6))
                frame.setFormat(look)
        block = document.begin()
        while block.isValid():
            if block.blockFormat().headingLevel() > 1:
                spaced = QTextBlockFormat()
                spaced.setTopMargin(em(self, 1))
                QTextCursor(block).mergeBlockFormat(spaced)
            block = block.next()

    def _load_pictures(self, markdown: str) -> None:
        """One that is wider than the page is made to fit it."""
        document = self.text.document()
        pixel_ratio = self.devicePixelRatioF()
        room = self.width() - self.contents.maximumWidth() - em(self, 5)
        for name in re.findall(r"\]\((pictures/[^)]+)\)", markdown):
            picture = QImage.fromData(files("shipgui.manual").joinpath(*name.split("/")).read_bytes())
            pixels = round(min(picture.width(), room) * pixel_ratio)
            picture = picture.scaledToWidth(pixels, Qt.TransformationMode.SmoothTransformation)
            picture.setDevicePixelRatio(pixel_ratio)
            document.addResource(QTextDocument.ResourceType.ImageResource, QUrl(name), picture)
        document.markContentsDirty(0, document.characterCount())

    def _follow(self, link: QUrl) -> None:
        for title, name in PAGES.items():
            if link.path() == name:
                self.show_page(title)

    def _find(self) -> None:
        if not self.text.find(self.search.text()):
            self.text.moveCursor(QTextCursor.MoveOperation.Start)
            self.text.find(self.search.text())
