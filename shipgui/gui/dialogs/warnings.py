"""The assessment's warnings."""

import html

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QTextBrowser, QWidget

from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import button, column, em, row


class WarningsDialog(QDialog):
    """It stays open, and up to date, while the causes are mended."""

    def __init__(self, parent: QWidget, workspace: Workspace) -> None:
        super().__init__(parent)
        self._workspace = workspace
        self.setWindowTitle("Warnings")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.text = QTextBrowser()
        self.text.setAccessibleName("Warnings")
        self.dismiss = button("I have checked the import", "Drop the notes on what the import assumed.", self._dismiss)
        self.setLayout(column(self.text, row(self.dismiss, None, button("Close", "", self.close)), margins=12))
        self.resize(em(self, 34), em(self, 18))
        workspace.completed.connect(self._show)
        self._show()

    def _show(self) -> None:
        assessment = self._workspace.assessment
        paragraphs = (f"<p style='margin: 0 0 8px 0'>{html.escape(text)}</p>" for text in assessment.warnings)
        self.text.setHtml("".join(paragraphs) or "There are no warnings.")
        self.dismiss.setVisible(bool(assessment.project.import_notes))

    def _dismiss(self) -> None:
        self._workspace.document.edit({("import_notes",): ()}, "dismissal of the import's notes")
