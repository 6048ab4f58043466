"""Annual probability that the hull girder yields: P(Z x yield stress < Ms + Mw) (Chowdhury 2007, eq. 2-6)."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr

from shipgui.engine.ageing import Ageing, modulus_at
from shipgui.engine.arrays import Array
from shipgui.engine.convolution import FLOOR, Convolution, index_of
from shipgui.engine.distributions import Distribution, PositiveNormal, scattered
from shipgui.engine.elastic import Fibre
from shipgui.engine.moments import Bending
from shipgui.model.loads import Loads

FINE, COARSE = Convolution(97), Convolution(61)


@dataclass(frozen=True, eq=False)
class Reliability:
    """Against age. A probability at FLOOR is an upper bound."""

    probability: Array
    error: Array  # relative
    method: str
    period: str = "annual"

    @property
    def beta(self) -> Array:
        return index_of(self.probability)

    @property
    def is_bound(self) -> Array:
        return np.asarray(self.probability <= FLOOR)


@dataclass(frozen=True, eq=False)
class Capacity:
    """The moment at first yield, at the specified yield stresses, in kN m."""

    moment: PositiveNormal
    governing: tuple[Fibre, ...]  # one an age


@dataclass(frozen=True, eq=False)
class Demand:
    """The year's largest moment over the yield stress's own factor, in kN m, at both resolutions."""

    fine: Distribution
    coarse: Distribution


def first_yield(ageing: Ageing, fibres: tuple[Fibre, ...]) -> Capacity:
    """The hull yields when its first member does: the smaller of the weakest fibres above and below the axis."""
    pairs = [ageing.linearised(modulus_at(fibre)) for fibre in fibres]
    stress = np.array([1000 * fibre.yield_mpa for fibre in fibres])
    means = np.array([mean for mean, _ in pairs]) * stress[:, None]
    gradients = np.array([gradient for _, gradient in pairs]) * stress[:, None, None]
    ages = np.arange(means.shape[1])
    above = np.array([fibre.lever_factor > 0 for fibre in fibres])[:, None]
    weakest = [np.where(side, means, np.inf).argmin(axis=0) for side in (above, ~above)]
    (mean_a, mean_b), (slope_a, slope_b) = [means[w, ages] for w in weakest], [gradients[w, :, ages].T for w in weakest]
    variances = (ageing.covariance_of(slope, slope) for slope in (slope_a, slope_b, slope_a - slope_b))
    moment = _smaller_of(mean_a, mean_b, *variances)
    return Capacity(moment, tuple(fibres[index] for index in means.argmin(axis=0)))


def _smaller_of(a: Array, b: Array, variance_a: Array, variance_b: Array, variance_gap: Array) -> PositiveNormal:
    """Mean and spread of the smaller of two correlated normal variables (Clark 1961)."""
    least = np.minimum(a, b)
    spread = np.sqrt(np.maximum(variance_gap, 1e-30))
    gap = np.clip((b - a) / spread, -30, 30)
    a, b, chance_a, chance_b = a - least, b - least, ndtr(gap), ndtr(-gap)
    overlap = spread * np.exp(-(gap**2) / 2) / math.sqrt(math.tau)
    mean = a * chance_a + b * chance_b - overlap
    square = (a * a + variance_a) * chance_a + (b * b + variance_b) * chance_b - (a + b) * overlap
    return PositiveNormal(least + mean, np.sqrt(np.maximum(square - mean**2, 0.0)))


def total_moment(bending: Bending, loads: Loads, convolution: Convolution) -> Distribution:
    still = scattered(bending.still_water_knm, loads.still_water)
    wave = scattered(bending.wave_knm * loads.combination_factor, loads.wave)
    return convolution.sum(
        convolution.product(still, scattered(1.0, loads.still_water_model)),
        convolution.product(wave, scattered(1.0, loads.wave_model)),
    )


def demand(bending: Bending, loads: Loads) -> Demand:
    strength = scattered(1.0, loads.yield_stress)
    return Demand(*(each.quotient(total_moment(bending, loads, each), strength) for each in (FINE, COARSE)))


def reliability(load: Demand, capacity: Distribution) -> Reliability:
    probability = FINE.exceedance(load.fine, capacity)
    error = np.abs(COARSE.exceedance(load.coarse, capacity) / probability - 1)
    return Reliability(probability, error, "convolution")
