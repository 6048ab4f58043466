"""The year's largest bending moment, by each way of combining still water and waves (Guo 2010, section 4.4)."""

import math

import numpy as np
from scipy.special import log_ndtr, ndtri_exp

from shipgui.engine.core.arrays import Array
from shipgui.engine.loads.design_moments import Bending
from shipgui.engine.probability.convolution import Convolution, Largest, Tabulated
from shipgui.engine.probability.distributions import Distribution, Gumbel, Normal, scattered
from shipgui.engine.probability.limit_state import Load
from shipgui.model.loads import Loads, SeaState

STILL, WAVE, STILL_MODEL, WAVE_MODEL = "Still-water moment", "Wave moment", "Still-water model", "Wave model"


def growth(years: Array | float, stated_years: float, rate_a_year: float, shape: float | None) -> Array:
    """The extreme in so many years over that in the stated period (Khaing and Jin 2007, eq. 11)."""
    ratio = np.log(rate_a_year * np.asarray(years)) / math.log(rate_a_year * stated_years)
    return np.asarray(ratio ** (1 / shape if shape else 0))


def storm_extreme(sea: SeaState, scale: float = 1.0) -> Distribution:
    """Eqs. 5 and 6, as they should read."""
    rms, root = sea.rms_knm * scale, math.sqrt(2 * math.log(sea.peaks))
    return (Gumbel if rms else Normal)(rms * (root + np.euler_gamma / root), math.pi / math.sqrt(6) * rms / root)


def largest_still_water(bending: Bending, loads: Loads, years: float) -> Distribution:
    process = loads.process
    if loads.still_water.each_condition:
        return Largest.of(scattered(bending.still_water_knm, loads.still_water), process.conditions_a_year * years)
    scale = float(growth(years, process.period_years, process.conditions_a_year, process.still_water_shape))
    return scattered(bending.still_water_knm * scale, loads.still_water)


def largest_wave(bending: Bending, loads: Loads, years: float, factor: float = 1.0) -> Distribution:
    process = loads.process
    scale = factor * float(growth(years, process.period_years, process.wave_cycles_a_year, process.wave_shape))
    return storm_extreme(loads.sea_state, scale) if loads.sea_state else scattered(bending.wave_knm * scale, loads.wave)


def wave_factor(loads: Loads) -> float:
    return loads.combination_factor if loads.combination == "factor" else 1.0


def annual_load(bending: Bending, loads: Loads, convolution: Convolution) -> Load:
    variables = {
        STILL: largest_still_water(bending, loads, 1),
        WAVE: largest_wave(bending, loads, 1),
        STILL_MODEL: scattered(1.0, loads.still_water_model),
        WAVE_MODEL: scattered(1.0, loads.wave_model),
    }
    factor = wave_factor(loads)
    still = convolution.product(variables[STILL], variables[STILL_MODEL])
    wave = convolution.product(largest_wave(bending, loads, 1, factor), variables[WAVE_MODEL])
    if loads.combination in ("factor", "peak"):
        total = convolution.sum(still, wave)
        return Load(variables, lambda x: x[STILL] * x[STILL_MODEL] + factor * x[WAVE] * x[WAVE_MODEL], total)
    total = _in_time(still, wave, loads, convolution)
    return Load({"Total moment": total}, lambda x: x["Total moment"], total)


def _in_time(still: Distribution, wave: Distribution, loads: Loads, convolution: Convolution) -> Distribution:
    """A year is so many load conditions, alike and independent, whose largest values are the year's."""
    process = loads.process
    count, shape = process.conditions_a_year, process.wave_shape
    condition = Largest.of(still, 1 / count)
    if not (still.std and wave.std):  # what does not vary is always at its peak
        return convolution.sum(still, wave)
    if loads.combination == "ferry_borges":  # eq. 4-19
        return Largest.of(convolution.sum(condition, Largest.of(wave, 1 / count)), count)
    usual_wave = wave.mean * math.gamma(1 + 1 / shape) / math.log(process.wave_cycles_a_year) ** (1 / shape)
    lowest, highest = (
        wave.from_normal(-7.0) + condition.from_normal(-3.0),
        wave.from_normal(9.6) + still.from_normal(9.6),
    )
    moments = np.linspace(lowest, highest, 3 * len(convolution.levels))
    with_waves_peak = log_ndtr(wave.to_normal(moments - condition.mean))  # Turkstra, eq. 4-14
    if loads.combination == "upcrossing":  # eqs. 4-15 and 4-16
        crossings = log_ndtr(wave.to_normal(moments[:, None] - condition.from_normal(convolution.nodes)))
        with_waves_peak = crossings @ convolution.weights
    return Tabulated(moments, ndtri_exp(with_waves_peak + log_ndtr(still.to_normal(moments - usual_wave))))


def equivalent_factor(bending: Bending, loads: Loads, total: Distribution) -> float | None:
    """The factor on the wave moment that gives the same median (eq. 4-23)."""
    still = float(largest_still_water(bending, loads, 1).from_normal(0.0)) * loads.still_water_model.bias
    wave = float(largest_wave(bending, loads, 1).from_normal(0.0)) * loads.wave_model.bias
    return (float(total.from_normal(0.0)) - still) / wave if wave else None
