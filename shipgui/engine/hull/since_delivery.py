"""Reliability over many years: cumulative, and against a load that grows with its period."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.special import log_ndtr

from shipgui.engine.core.arrays import Array
from shipgui.engine.hull.girder_study import HullStudy
from shipgui.engine.loads.annual_load import annual_load, largest_still_water, largest_wave, wave_factor
from shipgui.engine.loads.design_moments import Bending, Sense
from shipgui.engine.probability.convolution import FINE, FLOOR
from shipgui.engine.probability.distributions import Distribution, normal_nodes, scattered
from shipgui.engine.probability.limit_state import Load
from shipgui.engine.probability.simulation import Reliability
from shipgui.model.loads import Loads, Scatter

PERIOD = "since delivery"
CASES = {
    "wear_and_growing_load": "Wear, growing load",
    "growing_load": "Growing load alone",
    "wear": "Wear, fixed extreme",
}


@dataclass(frozen=True, eq=False)
class InTime:
    """Of first yield."""

    cumulative: dict[Sense, Reliability]
    cases: dict[Sense, dict[str, Array]]


def hull_in_time(hull: HullStudy, loads: Loads, ages: Array, life_years: float, renewed: tuple[float, ...]) -> InTime:
    steel, found = scattered(1.0, loads.yield_stress), InTime({}, {})
    for sense, load in hull.loads.items():
        bending = hull.moments.of(sense)
        found.cumulative[sense] = cumulative(
            hull.capacity, *lasting_and_yearly(bending, loads, load, steel), ages, renewed
        )
        found.cases[sense] = three_cases(hull.capacity, bending, loads, ages, life_years)
    return found


def lasting_and_yearly(
    bending: Bending, loads: Loads, load: Load, strength: Distribution
) -> tuple[Distribution, Distribution]:
    """The factor on the capacity that a ship keeps for life, and the load that is drawn anew each year.

    A model's error does not change from year to year. The two errors are joined into one, by the loads' mean shares.
    """
    models = loads.still_water_model, loads.wave_model
    if not any(model.cov for model in models):
        return strength, load.total
    sure = [Scatter(bias=model.bias, cov=0.0) for model in models]
    yearly = annual_load(bending, loads.but(still_water_model=sure[0], wave_model=sure[1]), FINE).total
    still = float(largest_still_water(bending, loads, 1).mean) * models[0].bias
    share = min(max(still / max(float(yearly.mean), 1e-9), 0.0), 1.0)
    error = FINE.sum(
        *(scattered(part / model.bias, model) for part, model in zip((share, 1 - share), models, strict=True))
    )
    return FINE.quotient(strength, error), yearly


def mid_years(ages: Array) -> Array:
    """The numbers of the ages 0.5, 1.5 and so on, each of which stands for its year."""
    return np.flatnonzero(ages % 1 == 0.5)


def never_rising(paths: Array, restarts: Array) -> Array:
    """Along the last axis, but for the places at which steel is renewed."""
    return np.concatenate(
        [np.minimum.accumulate(part, axis=-1) for part in np.split(paths, restarts, axis=-1)], axis=-1
    )


def failed_by_year(yearly: Distribution, resistance: Array) -> Array:
    """The probability of a failure by the end of each year, for resistances (..., year)."""
    return np.asarray(-np.expm1(np.cumsum(log_ndtr(yearly.to_normal(resistance)), axis=-1)))


def at_all_ages(by_year: Reliability, ages: Array) -> Reliability:
    years = np.arange(len(by_year.probability) + 1)
    probability = np.clip(np.interp(ages, years, np.r_[0.0, by_year.probability]), by_year.floor, 1.0)
    return replace(by_year, probability=probability, error=np.interp(ages, years[1:], by_year.error), period=PERIOD)


def cumulative(
    capacity: Distribution, lasting: Distribution, yearly: Distribution, ages: Array, renewed: tuple[float, ...] = ()
) -> Reliability:
    """The same ship meets each year's load: its wear and its steel are drawn once, and only the loads anew."""
    middles = mid_years(ages)
    restarts = np.unique(np.searchsorted(ages[middles], renewed))
    capacity_leads = bool((capacity.cov > lasting.cov).any())

    def by_year(wear_nodes: int, steel_nodes: int) -> Array:
        (u, u_weights), (v, v_weights) = normal_nodes(wear_nodes, 7.2), normal_nodes(steel_nodes, 8.0)
        paths = never_rising(capacity[middles].from_normal(u[:, None]), restarts)
        failed = failed_by_year(yearly, np.maximum(lasting.from_normal(v), 1e-9)[:, None, None] * paths)
        return np.asarray(np.maximum(u_weights @ np.tensordot(v_weights, failed, 1), FLOOR))

    steep = 3 if yearly.cov < lasting.cov / 3 else 1  # the integrand is then nearly a step
    fine, coarse = (by_year(wear * (1 + 2 * capacity_leads), steel * steep) for wear, steel in ((21, 33), (15, 25)))
    return at_all_ages(Reliability(fine, np.abs(coarse / fine - 1), "quadrature"), ages)


def second_moment_index(
    capacity: Distribution, loads: Loads, still: tuple[Array, Array], wave: tuple[Array, Array]
) -> Array:
    """Mean over standard deviation of the margin (Khaing and Jin 2007, eq. 19). The moments are mean and spread."""
    mean, variance = np.zeros(()), np.zeros(())
    terms = (
        ((capacity.mean, capacity.std), loads.yield_stress, 1.0),
        (still, loads.still_water_model, -1.0),
        (wave, loads.wave_model, -wave_factor(loads)),
    )
    for (value, spread), scatter, weight in terms:
        factor = scattered(1.0, scatter)
        mean = mean + weight * value * factor.mean
        variance = variance + weight**2 * ((spread * factor.mean) ** 2 + (value * factor.std) ** 2)
    return np.asarray(np.clip(mean / np.sqrt(np.maximum(variance, 1e-12)), -99, 99))


def three_cases(
    capacity: Distribution, bending: Bending, loads: Loads, ages: Array, life_years: float
) -> dict[str, Array]:
    """Khaing and Jin's second-moment indices, against the largest load since delivery and that of a whole life."""
    periods = np.unique(np.r_[np.geomspace(1, max(ages[-1], 2), 9), life_years, loads.process.period_years])
    fixed = loads.process.period_years if loads.process.period_years > 1 else life_years

    def moments(years: Array | float) -> list[tuple[Array, Array]]:
        at = np.log(np.maximum(years, 1))
        return [
            (np.interp(at, np.log(periods), table[0]), np.interp(at, np.log(periods), table[1])) for table in tables
        ]

    tables = [
        np.array([(each.mean, each.std) for each in (largest(bending, loads, years) for years in periods)]).T
        for largest in (largest_still_water, largest_wave)
    ]
    found = ((capacity, ages), (capacity[np.zeros(len(ages), dtype=int)], ages), (capacity, np.array(fixed)))
    return {
        name: second_moment_index(each, loads, *moments(years))
        for name, (each, years) in zip(CASES, found, strict=True)
    }
