"""Annual probability that the hull girder yields: P(Z x yield stress < Ms + Mw) (Chowdhury 2007, eq. 2-6)."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr

from shipgui.engine.core.arrays import Array
from shipgui.engine.loads.annual_load import annual_load
from shipgui.engine.loads.design_moments import Bending
from shipgui.engine.probability.convolution import COARSE, FINE
from shipgui.engine.probability.distributions import Distribution, PositiveNormal, scattered
from shipgui.engine.probability.limit_state import LimitState, Load, Mode
from shipgui.engine.probability.simulation import Reliability
from shipgui.engine.section.elastic import Fibre
from shipgui.engine.wear.worn_section import WornSection, modulus_at
from shipgui.model.loads import Loads


@dataclass(frozen=True, eq=False)
class Capacity:
    """The moment at first yield, at the specified yield stresses, in kN m."""

    moment: PositiveNormal
    governing: tuple[Fibre, ...]  # one an age


@dataclass(frozen=True, eq=False)
class Demand:
    """The year's largest moment over the yield stress's own factor, in kN m, at both resolutions."""

    load: Load
    fine: Distribution
    coarse: Distribution


def first_yield(worn_section: WornSection, fibres: tuple[Fibre, ...]) -> Capacity:
    """The hull yields when its first member does: the smaller of the weakest fibres above and below the axis."""
    pairs = [worn_section.linearised(modulus_at(fibre)) for fibre in fibres]
    stress = np.array([1000 * fibre.yield_mpa for fibre in fibres])
    means = np.array([mean for mean, _ in pairs]) * stress[:, None]
    gradients = np.array([gradient for _, gradient in pairs]) * stress[:, None, None]
    ages = np.arange(means.shape[1])
    above = np.array([fibre.lever_factor > 0 for fibre in fibres])[:, None]
    weakest = [np.where(side, means, np.inf).argmin(axis=0) for side in (above, ~above)]
    (mean_a, mean_b), (slope_a, slope_b) = [means[w, ages] for w in weakest], [gradients[w, :, ages].T for w in weakest]
    variances = (worn_section.covariance_of(slope, slope) for slope in (slope_a, slope_b, slope_a - slope_b))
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


def demand(bending: Bending, loads: Loads) -> Demand:
    fine, coarse = (annual_load(bending, loads, each) for each in (FINE, COARSE))
    strength = scattered(1.0, loads.yield_stress)
    return Demand(fine, FINE.quotient(fine.total, strength), COARSE.quotient(coarse.total, strength))


def limit_state(capacity: Distribution, load: Demand, loads: Loads) -> LimitState:
    mode = Mode("Yield stress", scattered(1.0, loads.yield_stress), load.fine)
    return LimitState(
        {"Z × grade's yield": capacity}, lambda x: {"yield": x["Z × grade's yield"]}, {"yield": mode}, load.load
    )


def reliability(load: Demand, capacity: Distribution) -> Reliability:
    probability = FINE.exceedance(load.fine, capacity)
    error = np.abs(COARSE.exceedance(load.coarse, capacity) / probability - 1)
    return Reliability(probability, error, "convolution")
