"""One probability, simulated with ever more samples."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from shipgui.engine.assessment import Assessment
from shipgui.engine.explore.chosen_panel import panel_named, state_at
from shipgui.engine.hull import first_yield
from shipgui.engine.loads.design_moments import SENSES
from shipgui.engine.panels import maintained_plate
from shipgui.engine.probability.limit_state import LimitState
from shipgui.engine.probability.simulation import Focus, Integrand, Reliability, converging
from shipgui.model.core.errors import AnalysisError
from shipgui.model.simulation import Simulation

MAINTAINED = "Maintained plate"
_PANEL_MODES = {"Panel: plate": "plate", "Panel: beam-column": "beam_column", "Panel: torsional": "torsional"}
_PANEL_MODES["Panel: stiffened"] = "stiffened"


@dataclass(frozen=True, eq=False)
class Convergence:
    title: str
    on_the_curve: float  # what the plots show
    samples: tuple[int, ...]
    estimates: tuple[Reliability, ...]


def limit_state_names(assessment: Assessment) -> list[str]:
    """Those that this project has."""
    names = [f"Hull yield, {sense}" for sense in SENSES] if assessment.hull else []
    if assessment.panels:
        modes = assessment.panels.results[0].single_modes
        names += [name for name, mode in _PANEL_MODES.items() if mode in modes]
    return names + [MAINTAINED] * bool(assessment.plate)


def named_state(assessment: Assessment, name: str, panel: str, at: int) -> tuple[LimitState, str, Reliability]:
    """A limit state at one age, its mode, and its result against age."""
    hull = assessment.hull
    if hull is None:
        raise AnalysisError(assessment.obstacle.rstrip("."))
    if name in _PANEL_MODES:
        result = panel_named(assessment, panel)
        state, mode = state_at(result, at, _PANEL_MODES[name])
        return state, mode, result.modes[mode]
    sense = SENSES[name.endswith("hogging")]
    state = first_yield.limit_state(hull.capacity[np.array([at])], hull.demands[sense], assessment.project.loads)
    return state, "yield", hull.yielding[sense]


def _problem(assessment: Assessment, name: str, panel: str, at: int) -> tuple[Integrand, int, int, Focus | None, float]:
    project = assessment.project
    if name == MAINTAINED and assessment.plate and project.plate:
        age = float(assessment.ages[at])
        years = age - max((done for done in assessment.plate.replacements if done <= age), default=0.0)
        integrand = maintained_plate.failure_since_new(
            project.plate, project.corrosion.zone(project.plate.zone), np.array([years])
        )
        return integrand, maintained_plate.VARIABLES, int(8 * years) + 2, None, assessment.plate.failure.probability[at]
    state, mode, known = named_state(assessment, name, panel, at)
    row = list(state.modes).index(mode)
    return lambda u: state.conditional(u)[row], len(state.variables), 1, state.focus, known.probability[at]


def refine(assessment: Assessment, name: str, panel: str, at: int, settings: Simulation) -> Iterator[Convergence]:
    """Runs of 64, 128, ... samples up to one of 2^17; from there on, one run that is reported as it grows."""
    integrand, dimensions, width, focus, known = _problem(assessment, name, panel, at)
    title = f"{name}{f' of {panel_named(assessment, panel).subject.name}' if name in _PANEL_MODES else ''}"
    found: dict[int, Reliability] = {}
    for size in [2**power for power in range(6, 18) if 2**power < settings.samples] + [settings.samples]:
        for done, estimate in converging(integrand, dimensions, settings.but(samples=size), width, focus):
            if done > max(found, default=0):
                found[done] = estimate
            yield Convergence(f"{title} at {assessment.ages[at]:g} years", known, tuple(found), tuple(found.values()))
