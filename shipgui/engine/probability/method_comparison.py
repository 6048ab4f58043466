"""Second moments, FORM, SORM, convolution and simulation, on one limit state at one age."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from msgspec import Struct
from scipy.special import ndtr, ndtri

from shipgui.engine.core.arrays import Array
from shipgui.engine.probability.convolution import COARSE, FINE, index_of
from shipgui.engine.probability.distributions import Distribution, Lognormal
from shipgui.engine.probability.limit_state import LimitState, values_at
from shipgui.engine.probability.simulation import Focus, balanced_sample, simulate
from shipgui.model.core.errors import AnalysisError
from shipgui.model.simulation import Simulation

Margin = Callable[[Array], Array]  # of standard normal points (point, variable)
_STEP = 0.02  # wide enough to see past the corners of a tabulated distribution
_MOST_ITERATIONS = 100
_FARTHEST = 15.0


class Answer(Struct, frozen=True):
    """The reliability index by one method."""

    method: str
    beta: float | None  # None if the method found none; the remark then says why
    remark: str = ""

    @property
    def probability(self) -> float | None:
        return None if self.beta is None else float(ndtr(-self.beta))


class AtDesignPoint(Struct, frozen=True):
    """One variable at the likeliest point of failure, in its own unit."""

    variable: str
    mean: float
    value: float
    importance: float  # the squared direction cosine


class Comparison(Struct, frozen=True):
    """Every method's answer, and the variables at FORM's design point, the most important first."""

    answers: tuple[Answer, ...]
    design_point: tuple[AtDesignPoint, ...]


class DesignPoint(NamedTuple):
    """The point of failure that is nearest the origin in standard normal space."""

    u: Array  # (variable)
    beta: float  # its distance; negative if the origin itself fails


def _value_and_gradient(margin: Margin, u: Array) -> tuple[float, Array]:
    """The margin at a point (variable), and its gradient there by central differences."""
    steps = _STEP * np.eye(len(u))
    margins = margin(np.vstack([u, u + steps, u - steps]))
    ahead, behind = np.split(margins[1:], 2)
    return float(margins[0]), (ahead - behind) / (2 * _STEP)


def design_point(margin: Margin, dimensions: int) -> DesignPoint:
    """FORM, by the iteration of Hasofer, Lind, Rackwitz and Fiessler with a line search."""
    u = np.zeros(dimensions)
    step_shares = 0.5 ** np.arange(8)[:, None]
    for _ in range(_MOST_ITERATIONS):
        g, gradient = _value_and_gradient(margin, u)
        slope = float(np.linalg.norm(gradient))
        if not slope > 1e-9 * abs(g) or not math.isfinite(slope):
            raise AnalysisError("the margin does not change with any variable here")
        alpha = -gradient / slope  # the unit vector towards failure
        nearest_on_tangent = (alpha @ u + g / slope) * alpha
        step = nearest_on_tangent - u
        if np.linalg.norm(step) < 2e-3 and abs(g) / slope < 1e-5:
            return DesignPoint(u=u, beta=float(alpha @ u))
        # Take the share of the step that is best by |u|² / 2 + c |g|: near the origin, and near the limit state.
        trials = u + step_shares * step
        penalty = (2 * np.linalg.norm(u + step) + 1) / slope
        merit = (trials**2).sum(axis=1) / 2 + penalty * np.abs(margin(trials))
        u = trials[np.argmin(merit)]
        if np.linalg.norm(u) > _FARTHEST:
            raise AnalysisError(f"the search found no failure within {_FARTHEST:g} standard deviations")
    raise AnalysisError(f"the search did not converge in {_MOST_ITERATIONS} steps, as where the margin has a corner")


def _hessian(margin: Margin, u: Array) -> Array:
    """The margin's second derivatives (variable, variable) at a point, by central differences."""
    count = len(u)
    step = 5 * _STEP
    steps = step * np.eye(count)

    def at_corner(row_sign: int, column_sign: int) -> Array:
        points = u + row_sign * steps[:, None] + column_sign * steps
        return margin(points.reshape(-1, count)).reshape(count, count)

    return np.asarray((at_corner(1, 1) - at_corner(1, -1) - at_corner(-1, 1) + at_corner(-1, -1)) / (4 * step**2))


def breitung(margin: Margin, u: Array, beta: float) -> float:
    """SORM's index, from Φ(-β) / √Π(1 + β κ) with the principal curvatures κ at the design point (Breitung 1984)."""
    _, gradient = _value_and_gradient(margin, u)
    tangents = np.linalg.svd(gradient[None]).Vh[1:]  # the first row lies along the gradient, and the rest across it
    second_derivatives = np.linalg.eigvalsh(tangents @ _hessian(margin, u) @ tangents.T)
    terms = 1 + beta * second_derivatives / np.linalg.norm(gradient)
    far_side = 1.0  # the probability beyond the limit state, seen from the origin
    if (terms > 0.02).all():
        far_side = float(ndtr(-abs(beta)) / np.sqrt(terms.prod()))
    if far_side >= 1:
        raise AnalysisError("the limit state curves too sharply towards the origin for Breitung's formula")
    return math.copysign(1, beta) * float(-ndtri(far_side))


def second_moments(state: LimitState, mode: str) -> float:
    """The margin at the means over its first-order standard deviation (Chowdhury 2007, eqs. 3-2, 4-4 and 4-5)."""
    variables = state.all_variables(mode)
    count = len(variables)
    step = 1e-3  # standard deviations
    offsets = step * np.vstack([np.zeros(count), np.eye(count), -np.eye(count)])  # (point, variable)
    values = {
        name: each.mean + each.std * offsets[:, [column]] for column, (name, each) in enumerate(variables.items())
    }
    margins = state.margin(mode, values)[:, 0]
    at_means = margins[0]
    ahead, behind = np.split(margins[1:], 2)
    std = np.linalg.norm(ahead - behind) / (2 * step)
    if not std:
        raise AnalysisError("nothing varies")
    return float(at_means / std)


def _convolved(state: LimitState, mode: str) -> Answer:
    """Convolution's answer. A strength of several variables is first fitted with a lognormal distribution."""
    demand = state.modes[mode].demand
    if len(state.variables) == 1:
        (capacity,) = state.variables.values()
        fine = FINE.exceedance(demand, capacity)[0]
        coarse = COARSE.exceedance(demand, capacity)[0]
        error_percent = max(100 * abs(coarse / fine - 1), 0.1)
        return Answer("Convolution", beta=float(index_of(fine)), remark=f"exact to {error_percent:.1f} %")
    points = balanced_sample(4096, dimensions=len(state.variables))
    strength = state.strength(values_at(state.variables, points))[mode]
    fine = FINE.exceedance(demand, Lognormal(mean=strength.mean(axis=0), std=strength.std(axis=0)))[0]
    return Answer("Convolution", beta=float(index_of(fine)), remark="with the strength taken as lognormal")


def _simulated(state: LimitState, mode: str, settings: Simulation, focus: Focus) -> Answer:
    """Simulation's answer, or its bound if it saw no failure."""
    row = list(state.modes).index(mode)
    sampled = simulate(
        lambda points: state.conditional(points)[row], dimensions=len(state.variables), settings=settings, focus=focus
    )
    if sampled.is_bound[0]:
        return Answer("Simulation", beta=None, remark=f"no failure seen: the probability is under {sampled.floor:.1g}")
    error_percent = max(100 * sampled.error[0], 0.1)
    return Answer("Simulation", beta=float(sampled.beta[0]), remark=f"{sampled.method}, ± {error_percent:.1f} %")


def _attempt(method: str, find_beta: Callable[[], float], remark: str) -> Answer:
    """A method's answer, or the reason that it has none."""
    try:
        return Answer(method, beta=find_beta(), remark=remark)
    except AnalysisError as error:
        return Answer(method, beta=None, remark=f"no index: {error}")


def _at_design_point(variables: dict[str, Distribution], margin: Margin, u: Array) -> tuple[AtDesignPoint, ...]:
    """The variables that vary, the most important first."""
    _, gradient = _value_and_gradient(margin, u)
    importances = gradient**2 / (gradient @ gradient)
    values = values_at(variables, u[None])
    rows = [
        AtDesignPoint(variable=name, mean=each.mean.item(), value=values[name].item(), importance=float(importance))
        for (name, each), importance in zip(variables.items(), importances, strict=True)
        if each.std.any()
    ]
    return tuple(sorted(rows, key=lambda row: -row.importance))


def compare_methods(state: LimitState, mode: str, settings: Simulation) -> Comparison:
    """The index of one mode by every method. The limit state must hold a single age."""
    variables = state.all_variables(mode)

    def margin(u: Array) -> Array:
        return state.margin(mode, values_at(variables, u))[:, 0]

    linear = _attempt("Second moments", lambda: second_moments(state, mode), remark="linear about the means")
    focus = state.focus
    at_design_point: tuple[AtDesignPoint, ...] = ()
    try:
        u, beta = design_point(margin, len(variables))
    except AnalysisError as error:
        form = Answer("FORM", beta=None, remark=f"no index: {error}")
        sorm = Answer("SORM", beta=None, remark="no index: it needs FORM's design point")
    else:
        form = Answer("FORM", beta=beta, remark="linear at the design point")
        sorm = _attempt("SORM", lambda: breitung(margin, u, beta), remark="Breitung")
        at_design_point = _at_design_point(variables, margin, u)
        if beta > 1:  # failures are rare, so sample the strength's variables about the design point
            focus = Focus(centre=u[: len(state.variables)], spread=focus.spread)
    answers = (linear, form, sorm, _convolved(state, mode), _simulated(state, mode, settings, focus))
    return Comparison(answers=answers, design_point=at_design_point)
