"""Progress and Cancel for a long job."""

from PySide6.QtWidgets import QProgressBar, QWidget

from shipgui.gui.state.worker import Worker
from shipgui.gui.widgets.basics import button, em, row

_STEPS = 1000


class JobBar(QWidget):
    """It shows only while its worker is busy."""

    def __init__(self, worker: Worker, parent: QWidget) -> None:
        super().__init__(parent)
        self.bar = QProgressBar(maximum=_STEPS, textVisible=False)
        self.bar.setAccessibleName("Progress")
        self.bar.setMinimumWidth(em(self, 3))
        self.setLayout(row(self.bar, button("Cancel", "Stop this job.", worker.cancel)))
        worker.progressed.connect(self._advance)
        worker.busy_changed.connect(self._show)
        self.hide()

    def _advance(self, share: float) -> None:
        self.bar.setValue(round(share * _STEPS))

    def _show(self, is_busy: bool) -> None:
        self.bar.setValue(0)
        self.setVisible(is_busy)
