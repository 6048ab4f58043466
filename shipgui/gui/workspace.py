"""What all views share: the document, its latest assessment, the age and the selection."""

from collections.abc import Iterable

from PySide6.QtCore import QObject, Signal

from shipgui.display.summary import derived_inputs
from shipgui.engine.assessment import STEPS_A_YEAR, Assessment, assess, life_ages
from shipgui.engine.layout import Member
from shipgui.engine.stages import Stages
from shipgui.gui.document import Document
from shipgui.gui.worker import Task, Worker
from shipgui.model.edit import Path, exists
from shipgui.model.project import Project


def path_of(member: Member) -> Path:
    return "section", "panels", member.panel, "runs" if member.profile else "strakes", member.index


class Workspace(QObject):
    assessed = Signal()
    age_changed = Signal()
    selection_changed = Signal()
    status_changed = Signal()

    def __init__(self, document: Document, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.document = document
        self._stages = Stages()
        # The first screen is complete when it appears.
        self.assessment = assess(document.root, life_ages(document.root), self._stages)
        self.age = float(min(20, document.root.ship.service_life_years))
        self.selection: tuple[Path, ...] = ()
        self.picked = ""  # the name of the one member that was clicked; a run is selected as a whole
        self._failure = ""
        self.worker = Worker(self)
        self.worker.finished.connect(self._show)
        self.worker.refused.connect(self._fail)
        document.changed.connect(self._reassess)
        document.opened.connect(self._select_deck)
        document.problems_changed.connect(self.status_changed)
        self._select_deck()
        self._tell_derived()

    @property
    def project(self) -> Project:
        return self.document.root

    @property
    def is_current(self) -> bool:
        return self.assessment.project is self.project

    @property
    def at(self) -> int:
        """The age, as a place in the assessment's series."""
        return min(round(self.age * STEPS_A_YEAR), len(self.assessment.ages) - 1)

    @property
    def why_out_of_date(self) -> str:
        return next(iter(self.document.problems.values()), self._failure)

    def set_age(self, age: float) -> None:
        age = min(max(round(age * STEPS_A_YEAR) / STEPS_A_YEAR, 0.0), float(self.assessment.ages[-1]))
        if age != self.age:
            self.age = age
            self.age_changed.emit()

    def select(self, paths: Iterable[Path], picked: str = "") -> None:
        selection = tuple(dict.fromkeys(paths))
        if (selection, picked) != (self.selection, self.picked):
            self.document.settling.emit()
            self.selection, self.picked = selection, picked
            self.selection_changed.emit()

    def select_members(self, indices: Iterable[int]) -> None:
        members = [self.assessment.layout.members[index] for index in indices]
        self.select(map(path_of, members), members[0].name if len(members) == 1 else "")

    def selected_members(self) -> list[int]:
        chosen = set(self.selection)
        return [index for index, member in enumerate(self.assessment.layout.members) if path_of(member) in chosen]

    def stiffener(self) -> Member | None:
        """The stiffener that was clicked, or else the first of the selected run, or the first on the selected plate."""
        members, chosen = self.assessment.layout.members, set(self.selection)
        strakes = {id(members[n].strake) for n in self.selected_members()}
        stiffeners = [m for m in members if m.profile and path_of(m) in chosen] or [
            m for m in members if m.profile and id(m.strake) in strakes
        ]
        return next(
            (member for member in stiffeners if member.name == self.picked), stiffeners[0] if stiffeners else None
        )

    def _select_deck(self) -> None:
        """A project opens with a deck plate in the editor, ready to be changed."""
        panels = enumerate(self.project.section.panels)
        deck = [(n, i) for n, panel in panels for i, strake in enumerate(panel.strakes) if strake.part == "deck"]
        self.select(("section", "panels", n, "strakes", i) for n, i in deck[:1])

    def _reassess(self) -> None:
        project = self.project

        def work(task: Task) -> Assessment:
            self._stages.cancelled = task.stop.is_set
            return assess(project, life_ages(project), self._stages)

        self.worker.start(work)
        remaining = tuple(path for path in self.selection if exists(project, path))
        if remaining != self.selection:
            self.selection = remaining
            self.selection_changed.emit()

    def _show(self, assessment: Assessment) -> None:
        self.assessment, self._failure = assessment, ""
        self.age = min(self.age, float(assessment.ages[-1]))
        self._tell_derived()
        self.assessed.emit()
        self.status_changed.emit()

    def _tell_derived(self) -> None:
        if (derived := derived_inputs(self.assessment)) != self.document.derived:
            self.document.derived = derived
            self.document.derived_changed.emit()

    def _fail(self, reason: str) -> None:
        self._failure = reason
        self.status_changed.emit()
