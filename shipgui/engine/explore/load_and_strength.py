"""The hull girder's load under each way of combining it, and the densities of load and strength."""

import numpy as np
from msgspec import Struct

from shipgui.engine.core.arrays import Array
from shipgui.engine.hull import first_yield
from shipgui.engine.hull.girder_study import HullStudy
from shipgui.engine.loads.annual_load import equivalent_factor
from shipgui.engine.loads.design_moments import Sense
from shipgui.engine.probability.convolution import FINE
from shipgui.engine.probability.distributions import Distribution, scattered
from shipgui.model.loads import COMBINATION_WORDS, Loads

_POINTS = 240
_ONCE_IN_A_THOUSAND = 3.0902  # as a standard normal value


class Combined(Struct, frozen=True, eq=False):
    """The year's largest moment by one way of combining still water and waves, and the index that follows."""

    name: str
    median_knm: float
    rare_knm: float  # exceeded once in a thousand years
    factor: float | None  # the load combination factor that is equivalent
    beta: Array  # of first yield, against age


class Densities(Struct, frozen=True, eq=False):
    """Probability densities at one age, on axes that serve the whole life, so that the curves are seen to move."""

    modulus_m3: Array
    of_modulus: Array  # at deck, against modulus_m3; the others are against moment_knm
    moment_knm: Array
    of_resistance: Array
    of_load: Array
    of_failure: Array  # the resistance's density times the chance of a larger load; its area is the probability


def each_combination(hull: HullStudy, loads: Loads, sense: Sense) -> list[Combined]:
    """The load and the index of first yield, by each way of combining the loads."""
    bending = hull.moments.of(sense)
    found = []
    for key, words in COMBINATION_WORDS.items():
        demand = first_yield.demand(bending, loads.but(combination=key))
        total = demand.load.total
        median, rare = total.from_normal(np.array([0.0, _ONCE_IN_A_THOUSAND])).tolist()
        found.append(
            Combined(
                name=words,
                median_knm=median,
                rare_knm=rare,
                factor=equivalent_factor(bending, loads, total),
                beta=first_yield.reliability(demand, hull.capacity).beta,
            )
        )
    return found


def _density(distribution: Distribution, edges: Array) -> Array:
    """The mean density in each bin, which a distribution with no spread has too."""
    chance_above = np.ravel(distribution.above(edges))
    return np.asarray(np.abs(np.diff(chance_above)) / np.diff(edges))


def _middles(edges: Array) -> Array:
    """The middle of each bin."""
    return np.asarray((edges[1:] + edges[:-1]) / 2)


def _modulus_edges(hull: HullStudy) -> Array:
    """Bins, in m³, that hold the modulus at deck at every age."""
    lowest, highest = hull.deck.from_normal(np.array([[-3.5], [3.5]]))
    return np.linspace(min(lowest.min(), 0.84 * hull.modulus_m3), 1.02 * highest.max(), _POINTS)


def _moment_edges(hull: HullStudy, load: Distribution, yield_factor: Distribution) -> Array:
    """Bins, in kN m, that hold the load, and the resistance at every age."""
    weakest = float(hull.capacity.mean.min() * yield_factor.from_normal(-4.0))
    strongest = float(hull.capacity.mean.max() * yield_factor.from_normal(3.5))
    start = min(float(load.from_normal(-4.0)), weakest)
    end = max(float(load.from_normal(4.0)), strongest)
    return np.linspace(0.95 * max(start, 0.0), 1.03 * end, _POINTS)


def densities(hull: HullStudy, loads: Loads, sense: Sense, at: int) -> Densities:
    """The densities of modulus, resistance to first yield and load, at the age with this number."""
    yield_factor = scattered(1.0, loads.yield_stress)
    load = hull.loads[sense].total
    modulus_edges = _modulus_edges(hull)
    moment_edges = _moment_edges(hull, load, yield_factor)
    moment_knm = _middles(moment_edges)
    of_resistance = _density(FINE.product(hull.capacity[at], yield_factor), moment_edges)
    return Densities(
        modulus_m3=_middles(modulus_edges),
        of_modulus=_density(hull.deck[at], modulus_edges),
        moment_knm=moment_knm,
        of_resistance=of_resistance,
        of_load=_density(load, moment_edges),
        of_failure=of_resistance * load.above(moment_knm),
    )
