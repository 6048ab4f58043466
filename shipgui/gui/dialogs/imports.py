"""Previews of a section table or a drawing, before it replaces the open project."""

import html
from collections.abc import Callable

from PySide6.QtWidgets import QTabWidget, QTextBrowser, QWidget

from shipgui.display.hull.strength import members_listing
from shipgui.engine.assessment import Assessment, quick_assessment
from shipgui.files.account import Account, Imported
from shipgui.gui.dialogs.preview import PreviewDialog
from shipgui.gui.state.worker import Task
from shipgui.gui.widgets.basics import em
from shipgui.gui.widgets.listing_view import ListingView
from shipgui.model.project import Project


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
            paragraphs = (
                f"<p><b>{heading}</b><br>{'<br>'.join(map(html.escape, sentences))}</p>"
                for heading, sentences in account.paragraphs().items()
            )
            self.account.setHtml("".join(paragraphs))

    def show_assessment(self, assessment: Assessment) -> None:
        super().show_assessment(assessment)
        self.members.show_listing(members_listing(assessment))
        self.notes.setHtml("<br>".join(map(html.escape, assessment.warnings)))
        self.tabs.setTabText(2, f"Assumptions and warnings ({len(assessment.warnings)})")


class TableDialog(ImportDialog):
    def __init__(self, parent: QWidget, name: str, read: Callable[[], Project]) -> None:
        super().__init__(parent, f"Import {name}")
        self.tabs.setTabVisible(0, False)
        self.lay_out(None, self.tabs)
        self.compute(read)
