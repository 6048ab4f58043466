"""The least added steel that meets a goal, and where a tonne buys the most life."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from shipgui.engine.assessment import Assessment, quick_assessment
from shipgui.engine.collapse.study import study_collapse
from shipgui.engine.core.arrays import Array
from shipgui.engine.core.interrupt import checkpoint
from shipgui.engine.core.stages import Stages
from shipgui.engine.core.timeline import STEPS_A_YEAR
from shipgui.engine.probability.convolution import index_of
from shipgui.model.core.edit import Path
from shipgui.model.core.errors import AnalysisError, InputError
from shipgui.model.design.goal import Goal, with_steps
from shipgui.model.project import Project

MOST_STEPS = 100
MOST_MEMBERS = 300
_WORTH_A_TRADE = 0.95  # of a step's weight
Steps = tuple[int, ...]


class Trial(NamedTuple):
    names: list[str]  # of all that the goal asks
    margins: Array  # how far each is over the goal at its worst, as an index
    rates: Array  # how fast each then falls, in a year
    t_per_m: float

    @property
    def shortfall(self) -> float:
        return float(-np.minimum(self.margins, 0).sum())


@dataclass(frozen=True, eq=False)
class Sizing:
    project: Project  # as it was
    goal: Goal
    steps: dict[Path, int]  # none if the goal is met already, or cannot be
    t_per_m: dict[Path, float]  # added
    before: Trial
    after: Trial  # if the goal cannot be met, the nearest that was found

    @property
    def is_met(self) -> bool:
        return not self.after.shortfall


def wanted_index(goal: Goal) -> float:
    return goal.level if goal.is_index else float(index_of(goal.level / 100))


def _indices(assessment: Assessment, goal: Goal, paths: Sequence[Path], stages: Stages) -> dict[str, Array]:
    section, hull, layout = assessment.section, assessment.hull, assessment.layout
    if section is None or hull is None:
        raise AnalysisError(assessment.no_section.rstrip("."))
    if goal.kind == "hull":
        return {check.short: index_of(check.probability) for check in hull.renewal}
    if goal.kind == "members":
        chosen = set(paths)
        return {m.name: index_of(section.renewal.of(n)) for n, m in enumerate(layout.members) if m.path in chosen}
    found = hull.yielding
    if goal.kind == "collapse":
        found = study_collapse(assessment.project, layout, section, hull, assessment.ages, stages).annual
    return {f"{goal.kind} in {sense}": result.beta for sense, result in found.items()}


class _Trials:
    """Each is a real assessment, so the answer needs no further proof."""

    def __init__(self, project: Project, goal: Goal, paths: Sequence[Path]) -> None:
        if goal.age_years > project.ship.service_life_years:
            raise InputError(f"The goal's age is past the service life of {project.ship.service_life_years} years")
        if len(paths) > MOST_MEMBERS:
            raise InputError(f"Choose at most {MOST_MEMBERS} strakes and runs")
        self._project, self._goal, self._paths, self._stages = project, goal, paths, Stages()
        self._done: dict[Steps, Trial] = {}
        self.none: Steps = (0,) * len(paths)

    def __call__(self, steps: Steps) -> Trial:
        if steps not in self._done:
            checkpoint(len(self._done) / (len(self._done) + 2 * len(steps) + 10))
            try:
                project = with_steps(self._project, dict(zip(self._paths, steps, strict=True)))
            except InputError:  # too thick to be a profile
                return self(self.none)._replace(margins=self(self.none).margins - 99, t_per_m=math.inf)
            assessment = quick_assessment(project, self._stages)
            indices, last = (
                _indices(assessment, self._goal, self._paths, self._stages),
                self._goal.age_years * STEPS_A_YEAR,
            )
            series = np.array([*indices.values()]).reshape(len(indices), -1)[:, : last + 1]
            assert assessment.section
            rates = series[:, max(last - STEPS_A_YEAR, 0)] - series[:, last]
            weight = assessment.section.built.properties.steel_t_per_m
            self._done[steps] = Trial([*indices], series.min(axis=1) - wanted_index(self._goal), rates, weight)
        return self._done[steps]

    def meets(self, steps: Steps) -> bool:
        return not self(steps).shortfall

    def gain(self, steps: Steps, member: int) -> float:
        """Of one more step on a member, for each tonne."""
        now, more = self(steps), self(_plus(steps, member, 1))
        return (
            (now.shortfall - more.shortfall) / max(more.t_per_m - now.t_per_m, 1e-9)
            if steps[member] < MOST_STEPS
            else 0.0
        )

    def nearest(self) -> Trial:
        return min(self._done.values(), key=lambda trial: trial.shortfall)


def _plus(steps: Steps, member: int, count: int) -> Steps:
    return (*steps[:member], steps[member] + count, *steps[member + 1 :])


def _evenly(trials: _Trials) -> Steps | None:
    count, failing = len(trials.none), 0
    for enough in (1, 2, 4, 8, 16, 32, 64, MOST_STEPS):
        if trials.meets((enough,) * count):
            while enough - failing > 1:
                middle = (enough + failing) // 2
                failing, enough = (failing, middle) if trials.meets((middle,) * count) else (middle, enough)
            return (enough,) * count
        failing = enough
    return None


def _greedily(trials: _Trials) -> Steps | None:
    """Steel goes where it gains most. Gains only fall as it is added, so an old one is looked at again only if
    it leads.
    """
    steps = trials.none
    gains = [trials.gain(steps, member) for member in range(len(steps))]
    while not trials.meets(steps):
        best = int(np.argmax(gains))
        if gains[best] <= 1e-9:
            return None
        gains[best] = trials.gain(steps, best)
        if gains[best] > 1e-9 and gains[best] >= max(gains):
            each = trials(steps).shortfall - trials(_plus(steps, best, 1)).shortfall
            steps = _plus(
                steps, best, min(max(int(trials(steps).shortfall / each / 4), 1), 8, MOST_STEPS - steps[best])
            )
    return steps


def _neighbours(steps: Steps, weights: Sequence[float]) -> Iterator[Steps]:
    """Lighter ones: a step less on one member, alone or with some put back on another."""
    used = sorted((member for member, count in enumerate(steps) if count), key=lambda member: -weights[member])
    yield from (_plus(steps, member, -1) for member in used)
    for member in used[:6]:
        for other in sorted(range(len(steps)), key=lambda other: (not steps[other], weights[other]))[:8]:
            count = min(math.floor(_WORTH_A_TRADE * weights[member] / weights[other]), MOST_STEPS - steps[other])
            if other != member and count > 0:
                yield _plus(_plus(steps, member, -1), other, count)


def _trimmed(trials: _Trials, steps: Steps, weights: Sequence[float]) -> Steps:
    def is_better(other: Steps) -> bool:
        return trials.meets(other) and trials(other).t_per_m < trials(steps).t_per_m

    while lighter := next(filter(is_better, _neighbours(steps, weights)), None):
        steps = lighter
    return steps


def size(project: Project, goal: Goal, paths: Sequence[Path], evenly: bool) -> Sizing:
    """`evenly` adds the same to all. Otherwise no member can lose a step, or trade it for less steel on another."""
    if not paths and project.section.panels:
        raise InputError("Choose the members to thicken: select them in the drawing, or take a group from the list")
    trials = _Trials(project, goal, paths)
    before = trials(trials.none)
    found = trials.none if trials.meets(trials.none) else _evenly(trials)
    if not evenly and found != trials.none:
        weights = [max(trials(_plus(trials.none, n, 1)).t_per_m - before.t_per_m, 1e-9) for n in range(len(paths))]
        starts = [steps for steps in (_greedily(trials), found) if steps]
        found = _trimmed(trials, min(starts, key=lambda steps: trials(steps).t_per_m), weights) if starts else None
    if found is None:
        return Sizing(project, goal, {}, {}, before, trials.nearest())
    used = [(n, path, count) for n, (path, count) in enumerate(zip(paths, found, strict=True)) if count]
    added = {path: trials(_plus(trials.none, n, count)).t_per_m - before.t_per_m for n, path, count in used}
    return Sizing(project, goal, {path: count for _, path, count in used}, added, before, trials(found))


class Worth(NamedTuple):
    path: Path
    t_per_m: float  # of one step
    beta: float  # gained for each t/m
    years: float | None  # likewise; None while nothing wears


def ranking(project: Project, goal: Goal, paths: Sequence[Path]) -> list[Worth]:
    """What one step on each does for the weakest part of the goal, and the years of wear that this makes up for."""
    trials, found = _Trials(project, goal, paths), []
    before = trials(trials.none)
    weakest = int(before.margins.argmin())
    for number, path in enumerate(paths):
        trial = trials(_plus(trials.none, number, 1))
        if 1e-9 < (weight := trial.t_per_m - before.t_per_m) < math.inf:
            gain, rate = float(trial.margins[weakest] - before.margins[weakest]) / weight, float(before.rates[weakest])
            found.append(Worth(path, weight, gain, gain / rate if rate > 1e-6 else None))
    return sorted(found, key=lambda worth: -worth.beta)
