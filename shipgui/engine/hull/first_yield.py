"""Annual probability that the hull girder yields: P(Z x yield stress < Ms + Mw) (Chowdhury 2007, eq. 2-6)."""

import math
from typing import NamedTuple

import numpy as np
from msgspec import Struct
from scipy.special import ndtr

from shipgui.engine.core.arrays import Array
from shipgui.engine.loads.annual_load import annual_load
from shipgui.engine.loads.design_moments import Bending
from shipgui.engine.probability.convolution import COARSE, FINE
from shipgui.engine.probability.distributions import Distribution, PositiveNormal, scattered
from shipgui.engine.probability.limit_state import LimitState, Load, Mode
from shipgui.engine.probability.simulation import Reliability
from shipgui.engine.probability.skewed import Skewed
from shipgui.engine.section.elastic import Fibre
from shipgui.engine.wear.worn_section import Linearised, WornSection, modulus_at
from shipgui.model.loads import Loads


class Capacity(Struct, frozen=True, eq=False):
    """The moment at first yield, at the specified yield stresses, in kN m."""

    moment: Distribution
    governing: tuple[Fibre, ...]  # one an age


class Demand(Struct, frozen=True, eq=False):
    """The year's largest moment over the yield stress's own factor, in kN m, at both resolutions."""

    load: Load
    fine: Distribution
    coarse: Distribution


class YieldMoments(NamedTuple):
    """Z x yield stress (eq. 2-3) in kN m, of the weakest fibre above the axis and of the weakest below it."""

    above: Linearised
    below: Linearised
    governing: tuple[Fibre, ...]  # one an age


def yield_moments(worn_section: WornSection, fibres: tuple[Fibre, ...]) -> YieldMoments:
    moduli, modulus_gradients = zip(*(worn_section.linearised(modulus_at(fibre)) for fibre in fibres), strict=True)
    yield_kpa = np.array([1000 * fibre.yield_mpa for fibre in fibres])
    means = np.array(moduli) * yield_kpa[:, None]  # (fibre, age)
    gradients = np.array(modulus_gradients) * yield_kpa[:, None, None]  # (fibre, total, age)
    each_age = np.arange(means.shape[1])

    def weakest(among: Array) -> Linearised:
        fibre_at_age = np.where(among[:, None], means, np.inf).argmin(axis=0)
        return Linearised(mean=means[fibre_at_age, each_age], gradient=gradients[fibre_at_age, :, each_age].T)

    is_above = np.array([fibre.lever_factor > 0 for fibre in fibres])
    return YieldMoments(weakest(is_above), weakest(~is_above), tuple(fibres[index] for index in means.argmin(axis=0)))


def first_yield(worn_section: WornSection, moments: YieldMoments, above: Distribution, below: Distribution) -> Capacity:
    """The hull yields when its first member does: the smaller of the two moments, whose distributions are given."""
    gap_std = worn_section.std_of(moments.above.gradient - moments.below.gradient)
    smaller = _smaller_of(above.mean, below.mean, above.std**2, below.std**2, variance_gap=gap_std**2)
    if not (isinstance(above, Skewed) and isinstance(below, Skewed)):
        return Capacity(smaller, moments.governing)
    # It has the shape of whichever governs, and no quantile over either one's.
    above_governs = ndtr(np.clip((below.mean - above.mean) / np.maximum(gap_std, 1e-15), -30, 30))
    shape = above_governs * above.shape + (1 - above_governs) * below.shape
    for each in (above, below):
        shape = np.minimum(shape, (each.mean + each.std * each.shape - smaller.mean) / np.maximum(smaller.std, 1e-9))
    return Capacity(Skewed(smaller.mean, smaller.std, shape), moments.governing)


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
