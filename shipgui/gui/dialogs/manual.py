"""The manual, read inside the program."""

from PySide6.QtCore import QSize, Qt, QUrl, Signal
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QLineEdit, QListWidget, QWidget

from shipgui.gui.dialogs.manual_text import ManualText
from shipgui.gui.widgets.basics import column, describe, em, label, row, say, tool_button

Key = QKeySequence.StandardKey
PAGES = {
    "A first study": "first-study.md",
    "A worked survey": "worked-survey.md",
    "A classroom exercise": "classroom.md",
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


class ManualWindow(QWidget):
    """It has no parent, since a child window would stay over the work. Closed, it keeps the reader's place."""

    work_wanted = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.setWindowTitle("shipgui manual")
        self.setAttribute(Qt.WidgetAttribute.WA_QuitOnClose, False)
        self.title = next(iter(PAGES))
        self._places: dict[str, int] = {}  # where each page was left
        self._trail: list[tuple[str, int]] = []  # the pages and places that Back returns to
        self.contents, self.text = QListWidget(), ManualText()
        self.search = QLineEdit(placeholderText="Find on this page")
        self.no_match = label(role="bad", wrap=True)
        self.no_match.hide()
        self.back = tool_button("Back", "undo", self._go_back, True, "To where you were reading (Alt+Left).")
        to_work = tool_button("To the ship", "ship", self.work_wanted.emit, True, "F1 turns between it and the manual.")
        describe(self.contents, "Contents")
        describe(self.search, "Find", "Enter finds the next.")
        self.contents.addItems(list(PAGES))
        self.contents.setSpacing(2)
        for side in (self.contents, self.search, self.no_match):
            side.setFixedWidth(em(self, 13.5))
        side_bar = column(row(self.back, to_work, spacing=0), self.search, self.no_match, self.contents)
        self.setLayout(row(side_bar, self.text, margins=10, spacing=10))
        self.resize(QSize(em(self, 76), em(self, 50)).boundedTo(self.screen().availableSize() * 0.9))
        self._open(self.title, 0)

        self.contents.currentTextChanged.connect(self._turn_to)
        self.text.anchorClicked.connect(self._follow)
        self.search.returnPressed.connect(self._find)
        self.search.textChanged.connect(self.no_match.hide)
        QShortcut(Key.Back, self, self._go_back)
        QShortcut(Key.Find, self, self._start_finding)
        QShortcut(Key.HelpContents, self, self.work_wanted.emit)
        QShortcut(Key.Cancel, self, self.close)

    def show_page(self, title: str = "") -> None:
        """With no title, the page that was being read."""
        self.setWindowState(self.windowState() & ~Qt.WindowState.WindowMinimized)
        self.show()
        self._turn_to(title or self.title)
        self.raise_()
        self.activateWindow()
        self.text.setFocus()

    def _turn_to(self, title: str) -> None:
        if title != self.title:
            self._trail.append((self.title, self.text.place))
            self._open(title, self._places.get(title, 0))

    def _follow(self, link: QUrl) -> None:
        for title, name in PAGES.items():
            if name == (link.path() or PAGES[self.title]):
                self._trail.append((self.title, self.text.place))
                self._open(title, 0)
                self.text.go_to(self.text.place_of(link.fragment()))
                return

    def _go_back(self) -> None:
        if self._trail:
            self._open(*self._trail.pop())

    def _open(self, title: str, place: int) -> None:
        self._places[self.title] = self.text.place
        self.title = title
        self.contents.setCurrentRow(list(PAGES).index(title))
        self.text.load(PAGES[title])
        self.text.go_to(place)
        self.back.setEnabled(bool(self._trail))
        self.no_match.hide()

    def _start_finding(self) -> None:
        self.search.setFocus()
        self.search.selectAll()

    def _find(self) -> None:
        """Goes round to the page's top. With no match, the reader keeps their place."""
        words, page = self.search.text(), self.text.document()
        found = page.find(words, self.text.textCursor())
        if found.isNull():
            found = page.find(words)
        if not found.isNull():
            self.text.setTextCursor(found)
        say(self.no_match, "Not found on this page." if words and found.isNull() else "")
