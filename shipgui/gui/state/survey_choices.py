"""What the survey's views share, and the project does not keep: the belt on view, and the user's own repair list."""

from collections.abc import Collection

from PySide6.QtCore import QObject, Signal

from shipgui.engine.assessment import Assessment
from shipgui.engine.survey.repair import Piece, Repair, repair_of


class SurveyChoices(QObject):
    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.frame: str | None = None  # None is the worst of all belts
        self._added: set[Piece] = set()
        self._removed: set[Piece] = set()

    @property
    def is_edited(self) -> bool:
        return bool(self._added or self._removed)

    def choose_frame(self, frame: str | None) -> None:
        if frame != self.frame:
            self.frame = frame
            self.changed.emit()

    def repair(self, assessment: Assessment) -> Repair | None:
        """The assessment's least repair, with what the user added and took away."""
        least = assessment.repair
        if least is None or assessment.surveys is None or not self.is_edited:
            return least
        pieces = (least.pieces - self._removed) | self._added
        return repair_of(assessment.surveys, assessment.items, pieces, by_hand=self._added - least.pieces)

    def add(self, pieces: Collection[Piece]) -> None:
        self._added |= set(pieces) - self._removed
        self._removed -= set(pieces)
        self.changed.emit()

    def remove(self, pieces: Collection[Piece]) -> None:
        self._removed |= set(pieces) - self._added
        self._added -= set(pieces)
        self.changed.emit()

    def reset(self) -> None:
        """Back to the least repair."""
        if self.is_edited:
            self._added, self._removed = set(), set()
            self.changed.emit()
