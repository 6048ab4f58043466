"""A survey's coating grades by zone, with what a grade is assumed to mean."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtWidgets import QWidget

from shipgui.gui.state.document import Store
from shipgui.gui.widgets.basics import Choice, column, label, row, say
from shipgui.model.core.edit import Path, exists, value_at
from shipgui.model.survey.coating import ASSUMED_MEANING, CONDITION_WORDS, Condition
from shipgui.model.survey.inspection import Survey

_GRADES: tuple[Condition | None, ...] = (None, "good", "fair", "poor")


class ZoneGrades(QWidget):
    """Choose a zone, and then its grade."""

    def __init__(self, store: Store[Any]) -> None:
        super().__init__()
        self._store = store
        self._path: Path | None = None
        self.zone = Choice("Zone to grade", "A zone whose coating differs from the whole ship's.")
        grades = (CONDITION_WORDS[grade] if grade else "As the ship" for grade in _GRADES)
        self.grade = Choice("Coating of the zone", ASSUMED_MEANING, grades)
        self.graded = label(wrap=True)
        choices = row(self.zone, self.grade, spacing=4)
        choices.setStretch(0, 1)
        assumed = label(ASSUMED_MEANING, role="muted", wrap=True)
        self.setLayout(column(label("Coating by zone", "heading"), choices, self.graded, assumed, spacing=4))
        self.zone.activated.connect(self._show_grades)
        self.grade.activated.connect(self._set_grade)
        store.changed.connect(self._show_grades)

    def bind(self, path: Path | None, zones: Sequence[str]) -> None:
        """To the survey at this path, with the zones that are in use."""
        self._path = path
        survey = self._survey()
        graded = [each.zone for each in survey.zone_coatings] if survey else []
        self.zone.offer(list(dict.fromkeys([*zones, *graded])))
        self._show_grades()

    def _survey(self) -> Survey | None:
        if self._path is None or not exists(self._store.root, self._path):
            return None
        survey: Survey = value_at(self._store.root, self._path)
        return survey

    def _show_grades(self) -> None:
        if survey := self._survey():
            grades = {each.zone: each.condition for each in survey.zone_coatings}
            self.grade.setCurrentIndex(_GRADES.index(grades.get(self.zone.currentText())))
            say(self.graded, "; ".join(f"{zone}: {grade}" for zone, grade in grades.items()))

    def _set_grade(self, index: int) -> None:
        if self._path and (survey := self._survey()) and self.zone.count():
            graded = survey.with_grade(self.zone.currentText(), _GRADES[index])
            self._store.edit({self._path: graded}, "change of a zone's coating")
