"""The assessment of the project's baseline, kept in step with the project."""

from dataclasses import replace

from PySide6.QtCore import QObject, Signal

from shipgui.engine.assessment import Assessment, full_assessment
from shipgui.gui.state.document import Document
from shipgui.gui.state.worker import Worker
from shipgui.model.project import Project


class Baseline(QObject):
    changed = Signal()

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self.assessment: Assessment | None = None  # None also while it is being worked out
        self._followed: Project | None = None
        self._known: Assessment | None = None  # the last that was made, which serves again after an undo
        self.worker = Worker(self)
        self.worker.finished.connect(self._keep)
        self.follow()

    def pin(self, assessment: Assessment, name: str) -> None:
        """Make an assessed design the project's baseline, as an edit that can be undone."""
        self._known = assessment
        self._document.edit({("baseline",): assessment.entered.as_baseline(name)}, "pinning of the baseline")

    def clear(self) -> None:
        self._document.edit({("baseline",): None}, "clearing of the baseline")

    def follow(self) -> None:
        """Call it after each change of the project."""
        wanted = self._document.root.baseline
        if wanted != self._followed:
            self._followed = wanted
            self.worker.cancel()
            self._show()
            if wanted and self.assessment is None:
                self.worker.start(lambda _: full_assessment(wanted))

    def _keep(self, assessment: Assessment) -> None:
        self._known = assessment
        self._show()

    def _show(self) -> None:
        wanted, known = self._followed, self._known
        self.assessment = None
        if wanted and known and known.entered.as_baseline(wanted.name) == wanted:
            named = known.project.as_baseline(wanted.name)
            self.assessment = replace(known, project=named, baseline=None, before=None, overlays=())
        self.changed.emit()
