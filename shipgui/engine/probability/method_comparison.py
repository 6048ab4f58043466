"""Second moments, FORM, SORM, convolution and simulation, on one limit state at one age."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr, ndtri

from shipgui.engine.core.arrays import Array
from shipgui.engine.probability.convolution import COARSE, FINE, index_of
from shipgui.engine.probability.distributions import Lognormal
from shipgui.engine.probability.limit_state import LimitState, values_at
from shipgui.engine.probability.simulation import Focus, normal_points, simulate
from shipgui.model.core.errors import AnalysisError
from shipgui.model.simulation import Simulation

Margin = Callable[[Array], Array]  # of standard normal points (point, variable)
_STEP = 0.02  # wide enough to see past the corners of a tabulated distribution
_MOST_ITERATIONS = 100
_FARTHEST = 15.0


@dataclass(frozen=True)
class Answer:
    method: str
    beta: float | None  # None if the method found none; the remark then says why
    remark: str = ""

    @property
    def probability(self) -> float | None:
        return None if self.beta is None else float(ndtr(-self.beta))


@dataclass(frozen=True)
class AtDesignPoint:
    variable: str
    mean: float
    value: float
    importance: float  # the squared direction cosine


@dataclass(frozen=True)
class Comparison:
    answers: tuple[Answer, ...]
    design_point: tuple[AtDesignPoint, ...]


def _gradient(margin: Margin, u: Array) -> tuple[float, Array]:
    steps = _STEP * np.eye(len(u))
    found = margin(np.vstack([u, u + steps, u - steps]))
    return float(found[0]), (found[1 : len(u) + 1] - found[len(u) + 1 :]) / (2 * _STEP)


def design_point(margin: Margin, dimensions: int) -> tuple[Array, float]:
    """The nearest point of failure and its signed distance, by the HL-RF iteration with a line search."""
    u = np.zeros(dimensions)
    for _ in range(_MOST_ITERATIONS):
        g, gradient = _gradient(margin, u)
        size = float(np.linalg.norm(gradient))
        if not size > 1e-9 * abs(g) or not math.isfinite(size):
            raise AnalysisError("the margin does not change with any variable here")
        direction = -gradient / size
        step = (direction @ u + g / size) * direction - u
        if np.linalg.norm(step) < 2e-3 and abs(g) / size < 1e-5:
            return u, float(direction @ u)
        trials = u + 0.5 ** np.arange(8)[:, None] * step
        merit = (trials**2).sum(axis=1) / 2 + (2 * np.linalg.norm(u + step) + 1) / size * np.abs(margin(trials))
        u = trials[np.argmin(merit)]
        if np.linalg.norm(u) > _FARTHEST:
            raise AnalysisError(f"the search found no failure within {_FARTHEST:g} standard deviations")
    raise AnalysisError(f"the search did not converge in {_MOST_ITERATIONS} steps, as where the margin has a corner")


def breitung(margin: Margin, u: Array, beta: float) -> float:
    """The index with the curvatures at the design point."""
    count, step = len(u), 5 * _STEP
    axes = step * np.eye(count)
    corners = [(margin((u + a * axes[:, None] + b * axes).reshape(-1, count)), a * b) for a in (1, -1) for b in (1, -1)]
    hessian = np.sum([values * sign for values, sign in corners], axis=0).reshape(count, count) / (4 * step**2)
    gradient = _gradient(margin, u)[1]
    tangents = np.linalg.svd(gradient[None])[2][1:]
    terms = 1 + beta * np.linalg.eigvalsh(tangents @ hessian @ tangents.T) / np.linalg.norm(gradient)
    far_side = float(ndtr(-abs(beta)) / np.sqrt(terms.prod())) if (terms > 0.02).all() else 1.0
    if far_side >= 1:
        raise AnalysisError("the limit state curves too sharply towards the origin for Breitung's formula")
    return math.copysign(1, beta) * float(-ndtri(far_side))


def second_moments(state: LimitState, mode: str) -> float:
    variables = state.all_variables(mode)
    steps = 1e-3 * np.vstack([np.zeros(len(variables)), np.eye(len(variables)), -np.eye(len(variables))])
    g = state.margin(
        mode, {name: each.mean + each.std * steps[:, [n]] for n, (name, each) in enumerate(variables.items())}
    )[:, 0]
    spread = np.linalg.norm(g[1 : len(variables) + 1] - g[len(variables) + 1 :]) / 2e-3
    if not spread:
        raise AnalysisError("nothing varies")
    return float(g[0] / spread)


def _convolved(state: LimitState, mode: str) -> Answer:
    demand = state.modes[mode].demand
    if len(state.variables) == 1:
        capacity, remark = next(iter(state.variables.values())), "exact to {error:.1f} %"
    else:
        points = next(normal_points(Simulation(samples=4096), len(state.variables), 4096, 4096))
        strength = state.strength(values_at(state.variables, points))[mode]
        capacity, remark = (
            Lognormal(strength.mean(axis=0), strength.std(axis=0)),
            "with the strength taken as lognormal",
        )
    fine, coarse = (each.exceedance(demand, capacity)[0] for each in (FINE, COARSE))
    return Answer("Convolution", float(index_of(fine)), remark.format(error=max(100 * abs(coarse / fine - 1), 0.1)))


def compare_methods(state: LimitState, mode: str, settings: Simulation) -> Comparison:
    variables = state.all_variables(mode)

    def margin(u: Array) -> Array:
        return state.margin(mode, values_at(variables, u))[:, 0]

    def attempt(method: str, find: Callable[[], float], remark: str) -> Answer:
        try:
            return Answer(method, find(), remark)
        except AnalysisError as error:
            return Answer(method, None, f"no index: {error}")

    answers = [attempt("Second moments", lambda: second_moments(state, mode), "linear about the means")]
    focus, found = state.focus, list[AtDesignPoint]()
    try:
        u, beta = design_point(margin, len(variables))
    except AnalysisError as error:
        answers += [
            Answer("FORM", None, f"no index: {error}"),
            Answer("SORM", None, "no index: it needs FORM's design point"),
        ]
    else:
        answers += [
            Answer("FORM", beta, "linear at the design point"),
            attempt("SORM", lambda: breitung(margin, u, beta), "Breitung"),
        ]
        gradient, values = _gradient(margin, u)[1], values_at(variables, u[None])
        found = [
            AtDesignPoint(name, each.mean.item(), values[name].item(), float(share))
            for (name, each), share in zip(variables.items(), gradient**2 / (gradient @ gradient), strict=True)
            if each.std.any()
        ]
        focus = Focus(u[: len(state.variables)] * (beta > 1), focus.spread)
    row = list(state.modes).index(mode)
    sampled = simulate(lambda points: state.conditional(points)[row], len(state.variables), settings, 1, focus)
    if sampled.is_bound[0]:
        simulated = Answer("Simulation", None, f"no failure seen: the probability is under {sampled.floor:.1g}")
    else:
        simulated = Answer(
            "Simulation", float(sampled.beta[0]), f"{sampled.method}, ± {max(100 * sampled.error[0], 0.1):.1f} %"
        )
    return Comparison(
        (*answers, _convolved(state, mode), simulated), tuple(sorted(found, key=lambda each: -each.importance))
    )
