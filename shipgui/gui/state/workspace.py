"""What all views share: the document, its latest assessment, the age and the selection."""

import threading
from collections.abc import Iterable
from dataclasses import replace

from PySide6.QtCore import QObject, QTimer, Signal

from shipgui.display.members import found_inputs
from shipgui.display.summary import derived_inputs
from shipgui.engine.assessment import Assessment, assess_in_steps, quick_assessment, with_before
from shipgui.engine.core.stages import Stages
from shipgui.engine.core.timeline import STEPS_A_YEAR
from shipgui.engine.joints.anatomy import anatomy_of
from shipgui.engine.loads.design_moments import Sense
from shipgui.engine.section.layout import Member
from shipgui.engine.verdict.as_built import worst_failed_check
from shipgui.gui.state.baseline import Baseline
from shipgui.gui.state.document import Document, Store
from shipgui.gui.state.survey_choices import SurveyChoices
from shipgui.gui.state.worker import Task, Worker
from shipgui.model.core.edit import Path, exists
from shipgui.model.design.goal import Goal
from shipgui.model.project import Project
from shipgui.model.section.lines import Point

_SLOW_AFTER_S = 0.12  # Python runs one thread at a time, so each step waits for the last to be painted, at most so long
_FIRST_PAINT_S = 0.5  # the longest that it waits for a new window


class Workspace(QObject):
    assessed = Signal()  # the quick results are new
    checked = Signal()  # then the member checks
    completed = Signal()  # and now the slow ones
    panel_changed = Signal()
    command_wanted = Signal(str)  # a menu's, by its name
    page_wanted = Signal(str)  # a study's, by its name
    room_wanted = Signal()  # by a study that has no use for the drawing
    working_wanted = Signal(int)  # of this headline number
    age_changed = Signal()
    bent = Signal()  # to another curvature, or another element was clicked
    selection_changed = Signal()
    spaces_chosen = Signal()
    status_changed = Signal()

    def __init__(self, document: Document, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.document = document
        self._stages = Stages()
        # The first screen has its plots when it appears.
        self.assessment = quick_assessment(document.root, self._stages)
        self.complete: Assessment | None = None  # the last with its slow studies, which may be of an earlier edit
        self._checked: Assessment | None = None  # the same, for the member checks
        self._painted = threading.Event()  # the window has shown the last step
        self.pinned = Baseline(document, self)
        self.goal = Store(Goal(), self)
        self._first_goal: Goal | None = None  # that the project opened with
        self.survey = SurveyChoices(self)
        self.sense: Sense = "sagging"  # of the pages that show one at a time
        self.panel = ""  # the name of the stiffened panel that the studies show
        self.age = float(min(20, document.root.ship.service_life_years))
        self.selection: tuple[Path, ...] = ()
        self.chosen_spaces: tuple[int, ...] = ()  # places in the section's list, to point out on the drawing
        self.picked = ""  # the name of the one member that was clicked; a run is selected as a whole
        self.bending_step: int | None = None  # negative in hogging; None follows collapse in sagging
        self._clicked: Point | None = None
        self._failure = ""
        self.is_opening = False  # the assessment is still that of the project that was open before
        self.worker = Worker(self)
        self.worker.published.connect(self._show_step)
        self.worker.finished.connect(self._complete)
        self.worker.refused.connect(self._fail)
        self.pinned.changed.connect(self._show_baseline)
        self.pinned.worker.refused.connect(lambda reason: self._fail(f"The baseline: {reason}"))
        document.changed.connect(self._reassess)
        document.changed.connect(self.pinned.follow)  # once the selection fits the project
        document.opened.connect(self._start_afresh)
        document.problems_changed.connect(self.status_changed)
        self._start_afresh()
        self._tell_derived()
        QTimer.singleShot(0, self, self._finish_first)  # once the window is up, which the slow studies would delay

    @property
    def project(self) -> Project:
        return self.document.root

    @property
    def is_current(self) -> bool:
        return self.assessment.entered is self.project

    @property
    def shown(self) -> Assessment:
        return self.assessment.with_members(self._checked).with_slow(self.complete)

    @property
    def at(self) -> int:
        """The age, as a place in the assessment's series."""
        return self.assessment.place_of(self.age)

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
            if selection and selection[0][3] == "runs" and (member := self.stiffener()):
                self.choose_panel(member.name)

    def choose_spaces(self, entries: Iterable[int]) -> None:
        self.chosen_spaces = tuple(entries)
        self.spaces_chosen.emit()

    @property
    def baseline(self) -> Assessment | None:
        return self.pinned.assessment

    def _show_baseline(self) -> None:
        self.complete = self.complete and replace(self.complete, baseline=self.baseline)
        self._show(self.assessment)
        self.completed.emit()

    def bend_to(self, step: int) -> None:
        self.bending_step = step
        self.bent.emit()

    def click_at(self, point: Point) -> None:
        self._clicked = point
        self.bent.emit()

    def element(self) -> int | None:
        """The element of the collapse study that was clicked, or one of the selected member."""
        member = self.picked_member()
        if member is None or not (self.complete and self.complete.collapse):
            return None
        return self.complete.collapse.built.elements.division.element_of(member, self._clicked)

    def choose_panel(self, name: str) -> None:
        self.panel = name
        self.panel_changed.emit()

    def select_members(self, indices: Iterable[int]) -> None:
        members = [self.assessment.layout.members[index] for index in indices]
        self.select((member.path for member in members), members[0].name if len(members) == 1 else "")

    def selected_members(self) -> list[int]:
        chosen = set(self.selection)
        return [index for index, member in enumerate(self.assessment.layout.members) if member.path in chosen]

    def picked_member(self) -> int | None:
        """The one that was clicked, or else the first that is selected."""
        chosen, members = self.selected_members(), self.assessment.layout.members
        return next((number for number in chosen if members[number].name == self.picked), chosen[0] if chosen else None)

    def stiffener(self) -> Member | None:
        """The stiffener that was clicked, or else the first of the selected run, or the first on the selected plate."""
        members, chosen = self.assessment.layout.members, set(self.selection)
        strakes = {id(members[n].strake) for n in self.selected_members()}
        stiffeners = [m for m in members if m.profile and m.path in chosen] or [
            m for m in members if m.profile and id(m.strake) in strakes
        ]
        return next(
            (member for member in stiffeners if member.name == self.picked), stiffeners[0] if stiffeners else None
        )

    def _start_afresh(self) -> None:
        """A project opens with a deck plate in the editor, ready to be changed, and a goal from its own target.

        A surveyed ship opens at its last survey.
        """
        self.bending_step, self._clicked = None, None
        self.survey.reset()
        self.complete, self._checked = None, None  # another ship's results must not stand in for this one's
        self.is_opening = not self.is_current
        if surveys := self.project.inspection.surveys:
            self.age = round(max(survey.age_years for survey in surveys) * STEPS_A_YEAR) / STEPS_A_YEAR
        members = anatomy_of(self.project).layout.members if not self.is_current else self.assessment.layout.members
        self.select([member.path for member in members if member.part == "deck" and not member.profile][:1])
        life, target = self.project.ship.service_life_years, self.project.criteria.yield_target
        level = max(target.beta if target.worn_beta is None else target.worn_beta, 0.1)
        self._first_goal = Goal(level=level, age_years=life)
        self.goal.replace(self._first_goal, "")

    def suit_goal(self, assessment: Assessment) -> None:
        """Until the user sets a goal, a ship that fails its rules is sized to meet them."""
        if self.goal.root == self._first_goal and worst_failed_check(assessment):
            self._first_goal = None
            self.goal.replace(self.goal.root.edited({"kind": "rules"}), "")

    def _finish_first(self) -> None:
        if self.is_current and not (self.complete or self.worker.is_busy or self.worker.signalsBlocked()):
            self._start(self.project, is_first=True)

    def _start(self, project: Project, is_first: bool = False) -> None:
        def show(task: Task, step: Assessment) -> None:
            self._painted.clear()
            task.publish(step)
            self._painted.wait(_SLOW_AFTER_S)

        def work(task: Task) -> Assessment:
            if is_first:
                self._painted.wait(_FIRST_PAINT_S)
            steps = assess_in_steps(project, self._stages)
            quick = next(steps)
            if project.section.panels and not is_first:
                show(task, quick)
            checked = next(steps)
            if checked.members:
                show(task, checked)
            complete = next(steps)
            if complete.has_history:
                task.publish(complete)
            return with_before(complete, self._stages)

        self.worker.start(work)

    def _reassess(self) -> None:
        project = self.project
        self._start(project)
        remaining = tuple(path for path in self.selection if exists(project, path))
        if remaining != self.selection:
            self.selection = remaining
            self.selection_changed.emit()

    def _show_step(self, assessment: Assessment) -> None:
        if assessment.is_complete:  # but for the ship without its surveys, for which the last edit's stands in
            last = self.complete
            if last and assessment.section and last.section and len(last.ages) == len(assessment.ages):
                assessment = replace(assessment, before=last.before)
            self._complete(assessment)
        elif assessment.members:
            self.assessment = self._checked = replace(assessment, baseline=self.baseline)
            self.checked.emit()
            self.go_on_once_painted()
        else:
            self._show(assessment)
            self.go_on_once_painted()

    def go_on_once_painted(self) -> None:
        """Lets the worker take its next step, after the repaints that are now waiting."""
        QTimer.singleShot(1, self, self._painted.set)  # with 0, Qt would queue it ahead of them

    def _show(self, assessment: Assessment) -> None:
        self.assessment, self._failure = replace(assessment, baseline=self.baseline), ""
        self.is_opening = self.is_opening and not self.is_current
        self.age = min(self.age, float(assessment.ages[-1]))
        self._tell_derived()
        self.assessed.emit()
        self.status_changed.emit()

    def _complete(self, assessment: Assessment) -> None:
        self.complete = assessment = replace(assessment, baseline=self.baseline)
        if self.assessment.entered is assessment.entered and assessment.section:
            self.assessment = assessment
        else:
            self._show(assessment)
        self.completed.emit()

    def _tell_derived(self) -> None:
        derived = found_inputs(self.assessment.layout) | derived_inputs(self.assessment)
        if derived != self.document.derived:
            self.document.derived = derived
            self.document.derived_changed.emit()

    def _fail(self, reason: str) -> None:
        self._failure = reason
        self.status_changed.emit()
