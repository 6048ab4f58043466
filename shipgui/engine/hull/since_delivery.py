"""Reliability over many years: cumulative, and against a load that grows with its period."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from msgspec import Struct
from scipy.special import log_ndtr

from shipgui.engine.core.arrays import Array
from shipgui.engine.hull.girder_study import HullStudy
from shipgui.engine.loads.annual_load import annual_load, largest_still_water, largest_wave, wave_factor
from shipgui.engine.loads.design_moments import Bending, Sense
from shipgui.engine.probability.convolution import FINE, FLOOR
from shipgui.engine.probability.distributions import Distribution, MeanAndStd, normal_nodes, scattered
from shipgui.engine.probability.limit_state import Load
from shipgui.engine.probability.simulation import Reliability
from shipgui.model.loads import Loads, Scatter

PERIOD = "since delivery"
CASES = {
    "wear_and_growing_load": "Wear, growing load",
    "growing_load": "Growing load alone",
    "wear": "Wear, fixed extreme",
}


class InTime(Struct, frozen=True, eq=False):
    """First yield over the years since delivery, in each sense of bending."""

    cumulative: dict[Sense, Reliability]
    cases: dict[Sense, dict[str, Array]]  # the second-moment index (age) of each of CASES


class LastingAndYearly(NamedTuple):
    """A limit state's variables, parted by how often they are drawn."""

    lasting: Distribution  # the factor on the capacity that a ship keeps for life
    yearly: Distribution  # the largest moment, drawn anew each year, in kN m


def hull_in_time(hull: HullStudy, loads: Loads, ages: Array, life_years: float, renewed: tuple[float, ...]) -> InTime:
    """The cumulative probability of yield, and the three cases. `renewed` holds the ages at which steel is renewed."""
    yield_factor = scattered(1.0, loads.yield_stress)
    cumulatives, cases = {}, {}
    for sense, load in hull.loads.items():
        bending = hull.moments.of(sense)
        lasting, yearly = lasting_and_yearly(bending, loads, load, yield_factor)
        cumulatives[sense] = cumulative(hull.capacity, lasting, yearly, ages, renewed)
        cases[sense] = three_cases(hull.capacity, bending, loads, ages, life_years)
    return InTime(cumulative=cumulatives, cases=cases)


def lasting_and_yearly(bending: Bending, loads: Loads, load: Load, strength: Distribution) -> LastingAndYearly:
    """Moves the load models' errors from the year's load to the factor on the strength.

    A model's error does not change from year to year. The two errors are joined into one, by the loads' mean shares.
    """
    still_model, wave_model = loads.still_water_model, loads.wave_model
    if not still_model.cov and not wave_model.cov:
        return LastingAndYearly(lasting=strength, yearly=load.total)
    with_bias_alone = loads.but(
        still_water_model=Scatter(bias=still_model.bias, cov=0.0), wave_model=Scatter(bias=wave_model.bias, cov=0.0)
    )
    yearly = annual_load(bending, with_bias_alone, FINE).total
    still_knm = float(largest_still_water(bending, loads, years=1).mean) * still_model.bias
    still_share = min(max(still_knm / max(float(yearly.mean), 1e-9), 0.0), 1.0)
    still_error = scattered(still_share / still_model.bias, still_model)
    wave_error = scattered((1 - still_share) / wave_model.bias, wave_model)
    return LastingAndYearly(lasting=FINE.quotient(strength, FINE.sum(still_error, wave_error)), yearly=yearly)


def mid_years(ages: Array) -> Array:
    """The numbers of the ages 0.5, 1.5 and so on, each of which stands for its year."""
    return np.flatnonzero(ages % 1 == 0.5)


def never_rising(paths: Array, restarts: Array) -> Array:
    """Paths (..., year) held to their lowest so far, afresh from each of the years at which steel is renewed."""
    between_renewals = np.split(paths, restarts, axis=-1)
    return np.concatenate([np.minimum.accumulate(part, axis=-1) for part in between_renewals], axis=-1)


def failed_by_year(yearly: Distribution, resistance: Array) -> Array:
    """The probability of a failure by the end of each year, 1 - Π F(r), for resistances r (..., year) in kN m."""
    log_survives_year = log_ndtr(yearly.to_normal(resistance))
    return np.asarray(-np.expm1(np.cumsum(log_survives_year, axis=-1)))


def at_all_ages(by_year: Reliability, ages: Array) -> Reliability:
    """From the ends of the years to all ages, in straight lines from zero at delivery."""
    years = np.arange(len(by_year.probability) + 1)
    probability = np.clip(np.interp(ages, years, np.r_[0.0, by_year.probability]), by_year.floor, 1.0)
    return replace(by_year, probability=probability, error=np.interp(ages, years[1:], by_year.error), period=PERIOD)


def cumulative(
    capacity: Distribution, lasting: Distribution, yearly: Distribution, ages: Array, renewed: tuple[float, ...] = ()
) -> Reliability:
    """The probability (age) that lasting x capacity has been under a year's load at any time since delivery.

    The same ship meets each year's load: its wear and its steel are drawn once, and only the loads anew.
    """
    middles = mid_years(ages)
    restarts = np.unique(np.searchsorted(ages[middles], renewed))

    def by_year(wear_nodes: int, steel_nodes: int) -> Array:
        wear_u, wear_weights = normal_nodes(wear_nodes, reach=7.2)
        steel_u, steel_weights = normal_nodes(steel_nodes, reach=8.0)
        paths = never_rising(capacity[middles].from_normal(wear_u[:, None]), restarts)  # (wear node, year)
        factors = np.maximum(lasting.from_normal(steel_u), 1e-9)
        failed = failed_by_year(yearly, factors[:, None, None] * paths)  # (steel node, wear node, year)
        return np.asarray(np.maximum(wear_weights @ np.tensordot(steel_weights, failed, axes=1), FLOOR))

    # Over a variable that scatters more than the rest, the integrand is nearly a step, and needs more nodes.
    wear_refinement = 3 if (capacity.cov > lasting.cov).any() else 1
    steel_refinement = 3 if yearly.cov < lasting.cov / 3 else 1
    fine = by_year(wear_nodes=21 * wear_refinement, steel_nodes=33 * steel_refinement)
    coarse = by_year(wear_nodes=15 * wear_refinement, steel_nodes=25 * steel_refinement)
    return at_all_ages(Reliability(probability=fine, error=np.abs(coarse / fine - 1), method="quadrature"), ages)


def second_moment_index(capacity: Distribution, loads: Loads, still: MeanAndStd, wave: MeanAndStd) -> Array:
    """Mean over standard deviation (age) of the margin (Khaing and Jin 2007, eq. 19). Moments are in kN m."""
    strength_mean, strength_variance = _term(MeanAndStd(capacity.mean, capacity.std), loads.yield_stress)
    still_mean, still_variance = _term(still, loads.still_water_model)
    wave_mean, wave_variance = _term(wave, loads.wave_model, weight=wave_factor(loads))
    mean = strength_mean - still_mean - wave_mean
    variance = strength_variance + still_variance + wave_variance
    return np.asarray(np.clip(mean / np.sqrt(np.maximum(variance, 1e-12)), -99, 99))


def _term(moment: MeanAndStd, scatter: Scatter, weight: float = 1.0) -> tuple[Array, Array]:
    """The mean and the variance, to first order, of weight x moment x a factor with that scatter."""
    factor = scattered(1.0, scatter)
    mean = weight * moment.mean * factor.mean
    variance = weight**2 * ((moment.std * factor.mean) ** 2 + (moment.mean * factor.std) ** 2)
    return mean, variance


def three_cases(
    capacity: Distribution, bending: Bending, loads: Loads, ages: Array, life_years: float
) -> dict[str, Array]:
    """Khaing and Jin's indices (age) for CASES, against the largest load since delivery and that of a whole life."""
    stated_years = loads.process.period_years
    fixed_years = stated_years if stated_years > 1 else life_years
    periods = np.unique(np.r_[np.geomspace(1, max(ages[-1], 2), 9), life_years, stated_years])
    still_in = _against_period([largest_still_water(bending, loads, years) for years in periods], periods)
    wave_in = _against_period([largest_wave(bending, loads, years) for years in periods], periods)

    def index(strength: Distribution, years: Array | float) -> Array:
        return second_moment_index(strength, loads, still=still_in(years), wave=wave_in(years))

    never_worn = capacity[np.zeros(len(ages), dtype=int)]
    return {
        "wear_and_growing_load": index(capacity, years=ages),
        "growing_load": index(never_worn, years=ages),
        "wear": index(capacity, years=fixed_years),
    }


def _against_period(largest: list[Distribution], periods: Array) -> Callable[[Array | float], MeanAndStd]:
    """The largest moment in any number of years, from one on: straight in the logarithm between those of `periods`."""
    log_periods = np.log(periods)
    means = np.array([each.mean for each in largest])
    stds = np.array([each.std for each in largest])

    def largest_in(years: Array | float) -> MeanAndStd:
        log_years = np.log(np.maximum(years, 1))
        return MeanAndStd(mean=np.interp(log_years, log_periods, means), std=np.interp(log_years, log_periods, stds))

    return largest_in
