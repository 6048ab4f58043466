"""Waits for a job, with its progress and Cancel."""

from collections.abc import Callable
from typing import Any, TypeVar

from PySide6.QtWidgets import QDialog, QWidget

from shipgui.gui.state.worker import Worker
from shipgui.gui.widgets.basics import column, em, label, message
from shipgui.gui.widgets.job_bar import JobBar

T = TypeVar("T")


class JobDialog(QDialog):
    def __init__(self, parent: QWidget, doing: str) -> None:
        super().__init__(parent)
        self.setWindowTitle("shipgui")
        self.worker, self.reason = Worker(self), ""
        self.found: Any = None
        self.setLayout(column(label(doing), JobBar(self.worker, self), margins=16, spacing=10))
        self.setMinimumWidth(em(self, 22))
        self.worker.finished.connect(self._finish)
        self.worker.refused.connect(self._refuse)
        self.worker.cancelled.connect(self.reject)

    def _finish(self, found: Any) -> None:
        self.found = found
        self.accept()

    def _refuse(self, reason: str) -> None:
        self.reason = reason
        self.reject()

    def done(self, result: int) -> None:
        self.worker.blockSignals(True)
        self.worker.join()
        super().done(result)


def run_job(parent: QWidget, doing: str, failure: str, work: Callable[[], T]) -> T | None:
    """None if it was cancelled, or was refused; the user has then been told why."""
    dialog = JobDialog(parent, doing)
    dialog.worker.start(lambda _: work())
    dialog.exec()
    dialog.deleteLater()
    if dialog.reason:
        message(parent, failure, f"{dialog.reason}.").exec()
    found: T | None = dialog.found
    return found
