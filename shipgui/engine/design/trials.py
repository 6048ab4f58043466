"""How well a section meets a goal, once some of its members are thickened."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from shipgui.engine.assessment import Assessment, quick_assessment
from shipgui.engine.collapse.study import study_collapse
from shipgui.engine.core.arrays import Array
from shipgui.engine.core.interrupt import checkpoint
from shipgui.engine.core.stages import Stages
from shipgui.engine.core.timeline import STEPS_A_YEAR
from shipgui.engine.design.rule_use import RuleUse
from shipgui.engine.design.seams import allowed_leads, tapered
from shipgui.engine.joints.anatomy import anatomy_of
from shipgui.engine.probability.convolution import index_of
from shipgui.model.core.edit import Path
from shipgui.model.core.errors import AnalysisError, InputError
from shipgui.model.design.goal import Goal, with_steps
from shipgui.model.project import Project

MOST_STEPS = 100  # on one member
MOST_MEMBERS = 300
Steps = tuple[int, ...]  # of added thickness, for each chosen member


class Trial(NamedTuple):
    """One set of thicknesses against the goal. Arrays have one entry a name."""

    names: list[str]  # of all that the goal asks
    margins: Array  # how far each is over the goal at its worst: as an index, or in utilisation
    rates: Array  # how fast each then falls, in a year
    t_per_m: float  # the whole section's steel

    @property
    def shortfall(self) -> float:
        """The sum of what the indices lack; 0 if the goal is met."""
        return float(-np.minimum(self.margins, 0).sum())


def wanted_index(goal: Goal) -> float:
    """The goal's level as a reliability index, also where it is given as a chance in percent."""
    return goal.level if goal.is_index else float(index_of(goal.level / 100))


def with_more(steps: Steps, member: int, count: int) -> Steps:
    """The same steps, but for `count` more on one member."""
    changed = list(steps)
    changed[member] += count
    return tuple(changed)


def _indices(assessment: Assessment, goal: Goal, paths: Sequence[Path], stages: Stages) -> dict[str, Array]:
    """The index against age of each thing that the goal asks for, by name."""
    section = assessment.section
    hull = assessment.hull
    if section is None or hull is None:
        raise AnalysisError(assessment.no_section.rstrip("."))
    if goal.kind == "hull":
        return {"hull girder renewal": index_of(hull.renewal.probability)}
    if goal.kind == "members":
        chosen = set(paths)
        return {
            member.name: index_of(section.renewal.of(number))
            for number, member in enumerate(assessment.layout.members)
            if member.path in chosen
        }
    if goal.kind == "collapse":
        by_sense = study_collapse(assessment.project, assessment.anatomy, section, hull, assessment.ages, stages).annual
    else:
        by_sense = hull.yielding
    return {f"{goal.kind} in {sense}": result.beta for sense, result in by_sense.items()}


class Trials:
    """The trials of one search, each made once. Each is a real assessment, so the answer needs no further proof."""

    def __init__(self, project: Project, goal: Goal, paths: Sequence[Path], most_step_mm: float | None = None) -> None:
        if goal.age_years > project.ship.service_life_years:
            raise InputError(f"The goal's age is past the service life of {project.ship.service_life_years} years")
        if len(paths) > MOST_MEMBERS:
            raise InputError(f"Choose at most {MOST_MEMBERS} strakes and runs")
        if goal.kind == "rules":  # they take only the mean wear, so the girder's skew need not be worked out
            project = project.but(corrosion=project.corrosion.but(girder_scatter="normal"))
        self._project = project
        self._goal = goal
        self._paths = paths
        self._stages = Stages()
        self._leads = {} if most_step_mm is None else allowed_leads(anatomy_of(project, self._stages), most_step_mm)
        self._done: dict[frozenset[tuple[Path, int]], Trial] = {}
        self._passed_collapse: dict[str, Array] = {}  # those checks, if they passed before any steel was added
        self.no_steps: Steps = (0,) * len(paths)

    def by_path(self, steps: Steps) -> dict[Path, int]:
        """These steps, with those that the limit at the seams forces on other strakes, chosen or not."""
        return tapered(dict(zip(self._paths, steps, strict=True)), self._leads)

    def with_taper(self, steps: Steps) -> Steps:
        """The same design, but with the forced steps counted on their members."""
        by_path = self.by_path(steps)
        return tuple(by_path.get(path, 0) for path in self._paths)

    def of(self, steps: Steps) -> Trial:
        """The trial with these steps added, and tapered."""
        return self._with_exactly(self.by_path(steps))

    def _with_exactly(self, steps: Mapping[Path, int]) -> Trial:
        key = frozenset(steps.items())
        if key not in self._done:
            still_to_come = 2 * len(self._paths) + 10  # a guess, for the progress bar
            checkpoint(len(self._done) / (len(self._done) + still_to_come))
            try:
                project = with_steps(self._project, steps)
            except InputError:  # too thick to be a profile, so it must lose to every other trial
                unchanged = self.of(self.no_steps)
                return unchanged._replace(margins=unchanged.margins - 99, t_per_m=math.inf)
            self._done[key] = self._assess(project)
        return self._done[key]

    def _assess(self, project: Project) -> Trial:
        """Holds a thickened project against the goal, from delivery to the goal's age."""
        assessment = quick_assessment(project, self._stages)
        at_goal = self._goal.age_years * STEPS_A_YEAR
        year_before = max(at_goal - STEPS_A_YEAR, 0)
        if self._goal.kind == "rules":
            return self._against_rules(RuleUse(assessment, self._stages), at_goal, year_before)
        by_name = _indices(assessment, self._goal, self._paths, self._stages)
        assert assessment.section
        indices = np.array(list(by_name.values())).reshape(len(by_name), -1)  # (name, age)
        return Trial(
            names=list(by_name),
            margins=indices[:, : at_goal + 1].min(axis=1) - wanted_index(self._goal),
            rates=indices[:, year_before] - indices[:, at_goal],
            t_per_m=assessment.section.built.properties.steel_t_per_m,
        )

    def _against_rules(self, use: RuleUse, at_goal: int, year_before: int) -> Trial:
        """Wear is at its worst at the goal's place in the ages, or just before a renewal or a survey sets it back.

        If collapse passed at the start, it is worked out again only for a trial that passes all else.
        """
        level = self._goal.level
        losses_mm = use.section.wear.mean[:, :, : at_goal + 1]
        set_backs = np.flatnonzero((np.diff(losses_mm) < -1e-6).any(axis=(0, 1))).tolist()
        places = [*set_backs, year_before, at_goal] if at_goal else []
        by_name = use.by_name(places)
        collapse = self._passed_collapse
        has_same_states = {len(each) for each in collapse.values()} == {1 + len(places)}
        if not has_same_states or np.max(list(by_name.values())) <= level:
            collapse = use.collapse_by_name(places)
        if not self._done and all(each.max() <= level for each in collapse.values()):
            self._passed_collapse = collapse
        by_name |= collapse
        used = np.array(list(by_name.values()))  # (name, state)
        return Trial(
            names=list(by_name),
            margins=level - used.max(axis=1),
            rates=used[:, -1] - used[:, -2] if at_goal else np.zeros(len(used)),
            t_per_m=use.section.built.properties.steel_t_per_m,
        )

    def meets(self, steps: Steps) -> bool:
        """Whether these steps meet the goal."""
        return not self.of(steps).shortfall

    def added_t_per_m(self, path: Path, count: int) -> float:
        """The steel that so many steps on this member alone add."""
        return self._with_exactly({path: count}).t_per_m - self.of(self.no_steps).t_per_m

    def gain(self, steps: Steps, member: int) -> float:
        """The shortfall that one more step on a member removes, for each t/m."""
        now = self.of(steps)
        thicker = self.of(with_more(steps, member, 1))
        if steps[member] >= MOST_STEPS:
            return 0.0
        return (now.shortfall - thicker.shortfall) / max(thicker.t_per_m - now.t_per_m, 1e-9)

    def nearest(self) -> Trial:
        """The trial so far that falls least short."""
        return min(self._done.values(), key=lambda trial: trial.shortfall)
