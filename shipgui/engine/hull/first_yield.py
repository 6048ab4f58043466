"""Annual probability that the hull girder yields: P(Z x yield stress < Ms + Mw) (Chowdhury 2007, eq. 2-6)."""

import math
from dataclasses import dataclass
from typing import NamedTuple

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


class _YieldMoment(NamedTuple):
    """The moment at which one fibre yields, in kN m, as a linear function of the section's totals."""

    mean: Array  # (age)
    gradient: Array  # (total, age)


def first_yield(worn_section: WornSection, fibres: tuple[Fibre, ...]) -> Capacity:
    """Z x yield stress (eq. 2-3) when the first member yields: the weakest fibre above the axis, or that below it."""
    moduli, modulus_gradients = zip(*(worn_section.linearised(modulus_at(fibre)) for fibre in fibres), strict=True)
    yield_kpa = np.array([1000 * fibre.yield_mpa for fibre in fibres])
    means = np.array(moduli) * yield_kpa[:, None]  # (fibre, age)
    gradients = np.array(modulus_gradients) * yield_kpa[:, None, None]  # (fibre, total, age)
    each_age = np.arange(means.shape[1])

    def weakest(among: Array) -> _YieldMoment:
        fibre_at_age = np.where(among[:, None], means, np.inf).argmin(axis=0)
        return _YieldMoment(mean=means[fibre_at_age, each_age], gradient=gradients[fibre_at_age, :, each_age].T)

    is_above = np.array([fibre.lever_factor > 0 for fibre in fibres])
    above, below = weakest(is_above), weakest(~is_above)
    gap_gradient = above.gradient - below.gradient
    moment = _smaller_of(
        mean_a=above.mean,
        mean_b=below.mean,
        variance_a=worn_section.covariance_of(above.gradient, above.gradient),
        variance_b=worn_section.covariance_of(below.gradient, below.gradient),
        variance_gap=worn_section.covariance_of(gap_gradient, gap_gradient),
    )
    return Capacity(moment=moment, governing=tuple(fibres[index] for index in means.argmin(axis=0)))


def _smaller_of(
    mean_a: Array, mean_b: Array, variance_a: Array, variance_b: Array, variance_gap: Array
) -> PositiveNormal:
    """Mean and spread of the smaller of two correlated normal variables (Clark 1961). The gap is their difference."""
    gap_std = np.sqrt(np.maximum(variance_gap, 1e-30))
    standard_gap = np.clip((mean_b - mean_a) / gap_std, -30, 30)
    chance_a, chance_b = ndtr(standard_gap), ndtr(-standard_gap)  # of being the smaller
    overlap = gap_std * np.exp(-(standard_gap**2) / 2) / math.sqrt(math.tau)
    origin = np.minimum(mean_a, mean_b)  # moments about it keep the variance's digits
    a, b = mean_a - origin, mean_b - origin
    mean = a * chance_a + b * chance_b - overlap
    mean_square = (a * a + variance_a) * chance_a + (b * b + variance_b) * chance_b - (a + b) * overlap
    return PositiveNormal(mean=origin + mean, std=np.sqrt(np.maximum(mean_square - mean**2, 0.0)))


def demand(bending: Bending, loads: Loads) -> Demand:
    """Ms + Mw (eq. 2-2) over the steel's true yield stress as a factor on its grade's. It is the same at every age."""
    fine_load = annual_load(bending, loads, FINE)
    coarse_load = annual_load(bending, loads, COARSE)
    yield_factor = scattered(1.0, loads.yield_stress)
    return Demand(
        load=fine_load,
        fine=FINE.quotient(fine_load.total, yield_factor),
        coarse=COARSE.quotient(coarse_load.total, yield_factor),
    )


def limit_state(capacity: Distribution, load: Demand, loads: Loads) -> LimitState:
    """First yield in the form that FORM, SORM and simulation take. The capacity is in kN m."""
    name = "Z × grade's yield"
    mode = Mode(factor_name="Yield stress", factor=scattered(1.0, loads.yield_stress), demand=load.fine)
    return LimitState(
        variables={name: capacity},
        strength=lambda values: {"yield": values[name]},
        modes={"yield": mode},
        load=load.load,
    )


def reliability(load: Demand, capacity: Distribution) -> Reliability:
    """The annual probability of yield at each age (eq. 2-6). A coarser grid gives its error."""
    probability = FINE.exceedance(load.fine, capacity)
    error = np.abs(COARSE.exceedance(load.coarse, capacity) / probability - 1)
    return Reliability(probability=probability, error=error, method="convolution")
