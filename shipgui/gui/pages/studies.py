"""The studies under the drawing: a tab for each question, a button for each topic, and a choice of its pages."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QButtonGroup, QFrame, QSizePolicy, QStackedWidget, QTabBar, QWidget

from shipgui.gui.pages.arrangement import ANSWERS, PAGES, QUESTIONS, Entry
from shipgui.gui.pages.offers import OfferView
from shipgui.gui.pages.page import Page
from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import Choice, column, em, frame, label, row, toggle_button
from shipgui.gui.widgets.icons import icon

_QUESTION_OF = {entry.title: question for question, entries in ANSWERS.items() for entry in entries}


class Studies(QFrame):
    """It offers the pages that apply to the project. Any other shows when asked for, and says what it lacks."""

    turned = Signal(str)  # to this page

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.setProperty("role", "paper")
        self._workspace = workspace
        self.current = "Verdict"
        self._seen: list[str] = []  # the latest last, so that a tab or a button returns to where it was left
        self._pages: dict[str, Page] = {}  # each is built when first shown, which keeps start-up short
        self._offers: dict[str, OfferView] = {}
        self._arranged_for: list[str] = []  # the titles that were offered
        self._stack = QStackedWidget()
        self._stack.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._stack.setMinimumSize(em(self, 12), em(self, 6))
        self._waiting = label("Working…", "muted")
        self._waiting.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._stack.addWidget(self._waiting)
        self._bar = self._make_bar()
        layout = column(self._make_header(), self._bar, self._stack, spacing=0)
        layout.setStretch(2, 1)
        self.setLayout(layout)
        for signal in (workspace.document.changed, workspace.completed):
            signal.connect(self._follow)
        workspace.assessed.connect(self._end_wait)
        workspace.room_wanted.connect(partial(self.expand.setChecked, True))
        self._arrange()

    def _make_header(self) -> QWidget:
        self.tabs = QTabBar(drawBase=False, expanding=False, usesScrollButtons=False)
        self.tabs.setAccessibleName("Studies")
        for name, question in QUESTIONS.items():
            self.tabs.setTabToolTip(self.tabs.addTab(name), question)
        self.tabs.currentChanged.connect(lambda number: self.show_question(self.tabs.tabText(number)))
        self.expand = toggle_button("Enlarge the study", "expand", "Give the study the drawing's room too.")
        self.expand.toggled.connect(lambda large: self.expand.setIcon(icon("collapse" if large else "expand")))
        self._header_layout = row(self.tabs, None, self.expand, margins=(4, 0, 6, 0), spacing=4)
        header = frame(self._header_layout)
        header.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        return header

    def _make_bar(self) -> QWidget:
        self._topics = {entry.button: toggle_button(entry.button) for entry in PAGES.values()}
        group = QButtonGroup(self)
        for topic, button in self._topics.items():
            group.addButton(button)
            button.clicked.connect(partial(self._show_topic, topic))
        self.choice = Choice("Page", "The pages of this topic.")
        self.choice.textActivated.connect(self.show_page)
        self._ways = row(*self._topics.values(), self.choice, None, spacing=2)
        self._ways.insertSpacing(len(self._topics), 8)
        self._controls = row(spacing=0)
        self._control_box = frame(self._controls)
        self._bar_layout = row(self._ways, self._control_box, margins=(8, 4, 8, 0), spacing=4)
        bar = frame(self._bar_layout)
        bar.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        return bar

    @property
    def offered(self) -> list[str]:
        """The titles of the pages that apply, and of the one on view."""
        project = self._workspace.project
        return [title for title, entry in PAGES.items() if title == self.current or entry.applies(project)]

    @property
    def on_view(self) -> QWidget:
        """The current page, or the offer that stands in its place."""
        return self._content(PAGES[self.current])

    def show_page(self, title: str) -> Page:
        page = self._page(title)
        self.current = title
        self._seen = [*(other for other in self._seen if other != title), title]
        self._arrange()
        self.turned.emit(title)
        return page

    def show_question(self, question: str) -> None:
        self._return_to(list(ANSWERS[question]))

    def start_afresh(self, title: str) -> None:
        self._seen = []
        self.show_page(title)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_bar()

    def _show_topic(self, topic: str, _: bool = True) -> None:
        self._return_to([entry for entry in PAGES.values() if entry.button == topic])

    def _return_to(self, entries: list[Entry]) -> None:
        """Show the one that was seen last, or else the first that applies."""
        offered = self.offered
        titles = [entry.title for entry in entries if entry.title in offered] or [entries[0].title]
        self.show_page(next((title for title in reversed(self._seen) if title in titles), titles[0]))

    def _page(self, title: str) -> Page:
        if title not in self._pages:
            page = self._pages[title] = PAGES[title].build(self._workspace)
            self._stack.addWidget(page)
            self._controls.addWidget(page.controls)
            page.controls_changed.connect(self._fit_bar)
        return self._pages[title]

    def _content(self, entry: Entry) -> QWidget:
        if not (entry.offer and entry.offer.is_due(self._workspace)):
            page = self._page(entry.title)
            return self._waiting if page.is_waiting else page
        if entry.title not in self._offers:
            self._offers[entry.title] = OfferView(self._workspace, entry.offer)
            self._stack.addWidget(self._offers[entry.title])
        return self._offers[entry.title]

    def _end_wait(self) -> None:
        if self._stack.currentWidget() is self._waiting:
            self._arrange()

    def _follow(self) -> None:
        """Most edits leave the pages as they are, and arranging them lays the whole window out anew."""
        if self.offered != self._arranged_for or self.on_view is not self._stack.currentWidget():
            self._arrange()

    def _arrange(self) -> None:
        entry, question, offered = PAGES[self.current], _QUESTION_OF[self.current], self.offered
        self._arranged_for = offered
        self.tabs.blockSignals(True)
        for number, name in enumerate(QUESTIONS):
            is_offered = any(_QUESTION_OF[title] == name for title in offered)
            if self.tabs.isTabVisible(number) != is_offered:
                self.tabs.setTabVisible(number, is_offered)
        self.tabs.setCurrentIndex(list(QUESTIONS).index(question))
        self.tabs.blockSignals(False)

        beside = [each for each in ANSWERS[question] if each.title in offered]
        topics = {each.button for each in beside}
        for topic, button in self._topics.items():
            button.setVisible(topic in topics and len(beside) > 1)
        self._topics[entry.button].setChecked(True)
        self.choice.offer([each.title for each in beside if each.button == entry.button])
        self.choice.setCurrentText(entry.title)
        self.choice.setVisible(self.choice.count() > 1)

        content = self._content(entry)
        self._stack.setCurrentWidget(content)
        for page in self._pages.values():
            page.controls.setVisible(page is content and page.controls.layout() is not None)
        self._bar.setVisible(len(beside) > 1)
        self._fit_bar()

    def _fit_bar(self) -> None:
        """A page's controls stand beside its buttons, or beside the tabs where they would be squeezed."""
        for layout in (self._ways, self._controls):
            layout.invalidate()
        needed = self._ways.sizeHint().width() + self._controls.sizeHint().width() + em(self, 1.2)
        if needed > self.width() or self._bar.isHidden():
            if self._header_layout.indexOf(self._control_box) < 0:
                self._header_layout.insertWidget(2, self._control_box)
        elif self._bar_layout.indexOf(self._control_box) < 0:
            self._bar_layout.addWidget(self._control_box)
