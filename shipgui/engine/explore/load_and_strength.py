"""What can be asked of the hull girder on demand."""

from dataclasses import dataclass

import numpy as np

from shipgui.engine.assessment import Assessment
from shipgui.engine.core.arrays import Array
from shipgui.engine.explore.convergence import named_state
from shipgui.engine.hull import first_yield
from shipgui.engine.hull.girder_study import HullStudy
from shipgui.engine.loads.annual_load import equivalent_factor
from shipgui.engine.loads.design_moments import Sense
from shipgui.engine.probability.convolution import FINE
from shipgui.engine.probability.distributions import Distribution, scattered
from shipgui.engine.probability.method_comparison import Comparison, compare_methods
from shipgui.model.loads import COMBINATION_WORDS, Loads

_POINTS = 240


@dataclass(frozen=True, eq=False)
class Combined:
    name: str
    median_knm: float
    rare_knm: float  # exceeded once in a thousand years
    factor: float | None
    beta: Array


@dataclass(frozen=True, eq=False)
class Densities:
    """On axes that serve the whole life, so that the curves are seen to move."""

    modulus_m3: Array
    of_modulus: Array
    moment_knm: Array
    of_resistance: Array
    of_load: Array
    of_failure: Array  # the resistance's density times the chance of a larger load; its area is the probability


def each_combination(hull: HullStudy, loads: Loads, sense: Sense) -> list[Combined]:
    found, bending = [], hull.moments.of(sense)
    for key, words in COMBINATION_WORDS.items():
        demand = first_yield.demand(bending, loads.but(combination=key))
        total, beta = demand.load.total, first_yield.reliability(demand, hull.capacity).beta
        median, rare = total.from_normal(np.array([0.0, 3.0902])).tolist()
        found.append(Combined(words, median, rare, equivalent_factor(bending, loads, total), beta))
    return found


def _density(distribution: Distribution, edges: Array) -> Array:
    """The mean in each bin, which a distribution with no spread has too."""
    return np.asarray(np.abs(np.diff(np.ravel(distribution.above(edges)))) / np.diff(edges))


def densities(hull: HullStudy, loads: Loads, sense: Sense, at: int) -> Densities:
    steel, load = scattered(1.0, loads.yield_stress), hull.loads[sense].total
    lowest, highest = hull.deck.from_normal(np.array([[-3.5], [3.5]]))
    moduli = np.linspace(min(lowest.min(), 0.84 * hull.modulus_m3), 1.02 * highest.max(), _POINTS)
    start = min(float(load.from_normal(-4.0)), float(hull.capacity.mean.min() * steel.from_normal(-4.0)))
    end = max(float(load.from_normal(4.0)), float(hull.capacity.mean.max() * steel.from_normal(3.5)))
    moments = np.linspace(0.95 * max(start, 0.0), 1.03 * end, _POINTS)
    resistance = _density(FINE.product(hull.capacity[at], steel), moments)
    middles = (moments[1:] + moments[:-1]) / 2
    of_modulus = _density(hull.deck[at], moduli)
    return Densities(
        (moduli[1:] + moduli[:-1]) / 2,
        of_modulus,
        middles,
        resistance,
        _density(load, moments),
        resistance * load.above(middles),
    )


def methods_side_by_side(assessment: Assessment, name: str, panel: str, at: int) -> Comparison:
    state, mode, _ = named_state(assessment, name, panel, at)
    settings = assessment.project.simulation
    return compare_methods(state, mode, settings.but(samples=min(max(settings.samples, 2**14), 2**17)))
