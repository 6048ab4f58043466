"""One probability, simulated with ever more samples."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from msgspec import Struct

from shipgui.engine.assessment import Assessment
from shipgui.engine.explore.chosen_panel import panel_named, state_at
from shipgui.engine.hull import first_yield
from shipgui.engine.loads.design_moments import SENSES
from shipgui.engine.panels import maintained_plate
from shipgui.engine.probability.limit_state import LimitState
from shipgui.engine.probability.simulation import Focus, Integrand, Reliability, converging
from shipgui.model.core.errors import AnalysisError
from shipgui.model.core.plurals import years_words
from shipgui.model.simulation import Simulation

MAINTAINED = "Maintained plate"
# By the names under which the limit states are offered.
_HULL_SENSES = {f"Hull yield, {sense}": sense for sense in SENSES}
_PANEL_MODES = {
    "Panel: plate": "plate",
    "Panel: beam-column": "beam_column",
    "Panel: torsional": "torsional",
    "Panel: stiffened": "stiffened",
}
_RUN_SIZES = [2**power for power in range(6, 18)]


class Convergence(Struct, frozen=True, eq=False):
    """The estimates of one probability so far, one for each number of samples."""

    title: str
    on_the_curve: float  # what the plots show
    samples: tuple[int, ...]
    estimates: tuple[Reliability, ...]


class NamedState(NamedTuple):
    """A limit state at one age, with the mode that is meant and the assessment's result for it."""

    state: LimitState
    mode: str
    against_age: Reliability


class _Problem(NamedTuple):
    """What `converging` needs to simulate one probability, and the assessment's own value of it."""

    integrand: Integrand
    dimensions: int
    width: int
    focus: Focus | None
    on_the_curve: float


def limit_state_names(assessment: Assessment) -> list[str]:
    """The names of the limit states that this project has."""
    names: list[str] = []
    if assessment.hull:
        names += _HULL_SENSES
    if assessment.panels:
        modes = assessment.panels.results[0].single_modes
        names += [name for name, mode in _PANEL_MODES.items() if mode in modes]
    if assessment.plate:
        names.append(MAINTAINED)
    return names


def named_state(assessment: Assessment, name: str, panel: str, at: int) -> NamedState:
    """The hull's or a panel's limit state, at the age with this number. Any other name gives the hull in sagging."""
    hull = assessment.hull
    if hull is None:
        raise AnalysisError(assessment.obstacle.rstrip("."))
    if name in _PANEL_MODES:
        result = panel_named(assessment, panel)
        state, mode = state_at(result, at, _PANEL_MODES[name])
        return NamedState(state, mode, against_age=result.modes[mode])
    sense = _HULL_SENSES.get(name, "sagging")
    state = first_yield.limit_state(hull.capacity[np.array([at])], hull.demands[sense], assessment.project.loads)
    return NamedState(state, mode="yield", against_age=hull.yielding[sense])


def _problem(assessment: Assessment, name: str, panel: str, at: int) -> _Problem:
    """The named limit state's probability at the age with this number, as an integral."""
    plate = assessment.project.plate
    if name == MAINTAINED and assessment.plate and plate:
        age = float(assessment.ages[at])
        last_replaced = max((done for done in assessment.plate.replacements if done <= age), default=0.0)
        years_in_service = age - last_replaced
        zone = assessment.project.corrosion.zone(plate.zone)
        return _Problem(
            integrand=maintained_plate.failure_since_new(plate, zone, np.array([years_in_service])),
            dimensions=maintained_plate.VARIABLES,
            width=int(years_in_service / maintained_plate.STEP_YEARS) + 2,
            focus=None,
            on_the_curve=assessment.plate.failure.probability[at],
        )
    named = named_state(assessment, name, panel, at)
    row = list(named.state.modes).index(named.mode)
    return _Problem(
        integrand=lambda u: named.state.conditional(u)[row],
        dimensions=len(named.state.variables),
        width=1,
        focus=named.state.focus,
        on_the_curve=named.against_age.probability[at],
    )


def refine(assessment: Assessment, name: str, panel: str, at: int, settings: Simulation) -> Iterator[Convergence]:
    """Runs of 64, 128, ... samples up to one of 2^17; from there on, one run that is reported as it grows."""
    problem = _problem(assessment, name, panel, at)
    title = name
    if name in _PANEL_MODES:
        title += f" of {panel_named(assessment, panel).subject.name}"
    title += f" at {years_words(assessment.ages[at])}"
    smaller_runs = [size for size in _RUN_SIZES if size < settings.samples]
    by_samples: dict[int, Reliability] = {}
    for size in [*smaller_runs, settings.samples]:
        run = converging(
            problem.integrand, problem.dimensions, settings.but(samples=size), width=problem.width, focus=problem.focus
        )
        for samples, estimate in run:
            if samples > max(by_samples, default=0):
                by_samples[samples] = estimate
            yield Convergence(
                title=title,
                on_the_curve=problem.on_the_curve,
                samples=tuple(by_samples),
                estimates=tuple(by_samples.values()),
            )
