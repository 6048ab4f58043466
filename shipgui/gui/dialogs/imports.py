"""Previews of a section table or a drawing, before it replaces the open project."""

import html
from collections.abc import Callable, Sequence
from functools import cache

from PySide6.QtWidgets import QTabWidget, QTextBrowser, QWidget

from shipgui.display.hull.strength import members_listing
from shipgui.engine.assessment import Assessment, quick_assessment
from shipgui.files.account import Account, Imported
from shipgui.files.section import section_table
from shipgui.files.tables.cells import Sheet
from shipgui.gui.dialogs.preview import PreviewDialog
from shipgui.gui.dialogs.questions import TO_GO_ON, Questions
from shipgui.gui.state.worker import Task
from shipgui.gui.widgets.basics import em
from shipgui.gui.widgets.job_bar import JobBar
from shipgui.gui.widgets.listing_view import ListingView


class ImportDialog(PreviewDialog):
    def __init__(self, parent: QWidget, title: str) -> None:
        super().__init__(parent, title, "Import")
        self.members, self.notes, self.tabs = ListingView("Members"), QTextBrowser(), QTabWidget(documentMode=True)
        self.notes.setAccessibleName("What is assumed")
        self.account = QTextBrowser()
        self.account.setAccessibleName("How the file was read")
        self.tabs.addTab(self.account, "How it was read")
        self.tabs.addTab(self.members, "Members")
        self.tabs.addTab(self.notes, "Assumed")
        self.tabs.tabBar().setDrawBase(False)
        self.tabs.setFixedHeight(em(self, 11))
        self.worker.published.connect(self._show_account)
        self.tell("Reading…")

    def preview(self, read: Callable[[], Imported]) -> None:
        """Reads in the background, and shows the account as soon as there is one."""

        def work(task: Task) -> Assessment:
            project, account = read()
            task.publish(account)
            return quick_assessment(project)

        self.ok.setEnabled(False)
        self.account.clear()
        self.worker.start(work)

    def _show_account(self, account: object) -> None:
        if isinstance(account, Account):
            self.account.setHtml(account.as_html())

    def show_assessment(self, assessment: Assessment) -> None:
        super().show_assessment(assessment)
        self.members.show_listing(members_listing(assessment))
        self.notes.setHtml("<br>".join(map(html.escape, assessment.warnings)))
        self.tabs.setTabText(2, f"Assumptions and warnings ({len(assessment.warnings)})")


class TableDialog(ImportDialog):
    """`read` gives the sheets in an encoding, which is empty until the user chooses one."""

    def __init__(self, parent: QWidget, title: str, ship: str, read: Callable[[str], Sequence[Sheet]]) -> None:
        super().__init__(parent, f"Import {title}")
        self._ship, self._read = ship, cache(read)
        self._is_encoding_guessed = False
        self.questions = Questions(self.worker, self)
        self.questions.changed.connect(self._start)
        self.worker.busy_changed.connect(self._offer_encodings)
        self.lay_out(None, self.questions, self.tabs, JobBar(self.worker, self))
        self._start()

    def refuse(self, reason: str) -> None:
        super().refuse(TO_GO_ON if self.questions.is_waiting else reason)

    def _start(self) -> None:
        self.questions.drop_unanswered()
        choices = self.questions.choices

        def read() -> Imported:
            sheets = self._read(choices.encoding)
            self._is_encoding_guessed = any(sheet.is_encoding_guessed for sheet in sheets)
            return section_table.read_sheets(sheets, self._ship, choices)

        self.preview(read)

    def _offer_encodings(self) -> None:
        if self._is_encoding_guessed:
            self.questions.offer_encodings()
