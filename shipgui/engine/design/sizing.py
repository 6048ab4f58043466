"""The least added steel that meets a goal, and where a tonne buys the most life."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from msgspec import Struct

from shipgui.engine.design.trials import MOST_STEPS, Steps, Trial, Trials, with_more
from shipgui.model.core.edit import Path
from shipgui.model.core.errors import InputError
from shipgui.model.design.goal import USUAL_SEAM_STEP_MM, Goal
from shipgui.model.project import Project

_NO_GAIN = 1e-9
_LONGEST_STRIDE = 8  # steps added to a member at once
_WORTH_A_TRADE = 0.95  # of a step's weight
_GIVERS = 6  # the members that may give up a step in a trade
_TAKERS = 8  # and those that may take steel for it


class Sizing(Struct, frozen=True, eq=False):
    """The steps of thickness to add to each member, and the goal's margins without and with them."""

    project: Project  # as it was
    goal: Goal
    steps: dict[Path, int]  # none if the goal is met already, or cannot be
    t_per_m: dict[Path, float]  # added
    before: Trial
    after: Trial  # if the goal cannot be met, the nearest that was found
    followers: frozenset[Path] = frozenset()  # not chosen, but thickened for the step at a seam

    @property
    def is_met(self) -> bool:
        return not self.after.shortfall


class Worth(NamedTuple):
    """What one step on one member buys."""

    path: Path
    t_per_m: float  # of one step
    beta: float  # gained for each t/m
    years: float | None  # likewise; None while nothing wears


def _evenly(trials: Trials) -> Steps | None:
    """The fewest steps that meet the goal if all members get the same, by doubling and then bisection."""

    def on_all(count: int) -> Steps:
        return (count,) * len(trials.no_steps)

    too_few = 0
    for enough in (1, 2, 4, 8, 16, 32, 64, MOST_STEPS):
        if trials.meets(on_all(enough)):
            break
        too_few = enough
    else:
        return None
    while enough - too_few > 1:
        middle = (enough + too_few) // 2
        if trials.meets(on_all(middle)):
            enough = middle
        else:
            too_few = middle
    return on_all(enough)


def _greedily(trials: Trials) -> Steps | None:
    """Adds steel where it gains most, until the goal is met or nothing gains.

    Gains only fall as steel is added, so an old one is looked at again only if it leads.
    """
    steps = trials.no_steps
    gains = [trials.gain(steps, member) for member in range(len(steps))]
    while not trials.meets(steps):
        best = int(np.argmax(gains))
        if gains[best] <= _NO_GAIN:
            return None
        gains[best] = trials.gain(steps, best)
        if gains[best] > _NO_GAIN and gains[best] >= max(gains):
            steps = trials.with_taper(with_more(steps, best, _stride(trials, steps, best)))
    return steps


def _stride(trials: Trials, steps: Steps, member: int) -> int:
    """How many steps to add to a member at once: a quarter of those that it would take alone."""
    shortfall = trials.of(steps).shortfall
    removed_by_one = shortfall - trials.of(with_more(steps, member, 1)).shortfall
    quarter = max(int(shortfall / removed_by_one / 4), 1)
    return min(quarter, _LONGEST_STRIDE, MOST_STEPS - steps[member])


class _Move(NamedTuple):
    """A step less on one member, and perhaps some more on another."""

    giver: int
    taker: int = 0
    taken: int = 0  # steps

    def made(self, steps: Steps) -> Steps:
        return with_more(with_more(steps, self.giver, -1), self.taker, self.taken)


def _lighter_moves(steps: Steps, step_t_per_m: Sequence[float]) -> Iterator[_Move]:
    """A step less on one member: alone, and then with a little less steel put back on another."""
    members = range(len(steps))
    thickened = [member for member in members if steps[member]]
    heaviest_first = sorted(thickened, key=lambda member: -step_t_per_m[member])
    for member in heaviest_first:
        yield _Move(giver=member)

    # Members that are thickened already come first, and then those with the lightest step.
    takers = sorted(members, key=lambda member: (steps[member] == 0, step_t_per_m[member]))
    for giver in heaviest_first[:_GIVERS]:
        for taker in takers[:_TAKERS]:
            affordable = math.floor(_WORTH_A_TRADE * step_t_per_m[giver] / step_t_per_m[taker])
            count = min(affordable, MOST_STEPS - steps[taker])
            if taker != giver and count > 0:
                yield _Move(giver, taker, count)


def _trimmed(trials: Trials, steps: Steps, step_t_per_m: Sequence[float]) -> Steps:
    """Makes the first move to a lighter design that still meets the goal, until there is none.

    A move that has failed will most likely fail again, so it waits until the others have had their turn.
    """
    failures: Counter[_Move] = Counter()
    while True:
        for move in sorted(_lighter_moves(steps, step_t_per_m), key=lambda move: failures[move]):
            other = trials.with_taper(move.made(steps))
            if trials.meets(other) and trials.of(other).t_per_m < trials.of(steps).t_per_m:
                steps = other
                break
            failures[move] += 1
        else:
            return steps


def _lightest(trials: Trials, paths: Sequence[Path], even: Steps | None) -> Steps | None:
    """Trims the lighter of the greedy answer and the `even` one. None if neither meets the goal."""
    step_t_per_m = [max(trials.added_t_per_m(path, 1), 1e-9) for path in paths]
    starts = [steps for steps in (_greedily(trials), even) if steps]
    if not starts:
        return None
    start = min(starts, key=lambda steps: trials.of(steps).t_per_m)
    return _trimmed(trials, start, step_t_per_m)


def size(
    project: Project, goal: Goal, paths: Sequence[Path], evenly: bool, most_step_mm: float | None = USUAL_SEAM_STEP_MM
) -> Sizing:
    """The steps to add to the members at `paths`, so that the goal is met.

    `evenly` adds the same to all. Otherwise no member can lose a step, or trade it for less steel on another.
    Strakes in line with a thickened one follow it to within `most_step_mm`, even if they are not at `paths`.
    """
    if not paths and project.section.panels:
        raise InputError("Choose the members to thicken: select them in the drawing, or take a group from the list")
    trials = Trials(project, goal, paths, most_step_mm)
    before = trials.of(trials.no_steps)
    if trials.meets(trials.no_steps):
        return Sizing(project, goal, steps={}, t_per_m={}, before=before, after=before)
    found = _evenly(trials)
    if not evenly:
        found = _lightest(trials, paths, even=found)
    if found is None:
        return Sizing(project, goal, steps={}, t_per_m={}, before=before, after=trials.nearest())
    steps = trials.by_path(found)
    return Sizing(
        project,
        goal,
        steps=steps,
        t_per_m={path: trials.added_t_per_m(path, count) for path, count in steps.items()},
        before=before,
        after=trials.of(found),
        followers=frozenset(steps).difference(paths),
    )


def ranking(project: Project, goal: Goal, paths: Sequence[Path]) -> list[Worth]:
    """What one step on each does for the weakest part of the goal, and the years of wear that this makes up for."""
    trials = Trials(project, goal, paths)
    before = trials.of(trials.no_steps)
    weakest = int(before.margins.argmin())
    fall_a_year = float(before.rates[weakest])
    found = []
    for member, path in enumerate(paths):
        trial = trials.of(with_more(trials.no_steps, member, 1))
        added_t_per_m = trial.t_per_m - before.t_per_m
        if 1e-9 < added_t_per_m < math.inf:
            gain = float(trial.margins[weakest] - before.margins[weakest]) / added_t_per_m
            years = gain / fall_a_year if fall_a_year > 1e-6 else None
            found.append(Worth(path, t_per_m=added_t_per_m, beta=gain, years=years))
    return sorted(found, key=lambda worth: -worth.beta)
