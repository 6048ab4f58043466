"""The year's largest bending moment, by each way of combining still water and waves (Guo 2010, section 4.4)."""

import math

import numpy as np
from scipy.special import log_ndtr, ndtri_exp

from shipgui.engine.core.arrays import Array
from shipgui.engine.loads.design_moments import Bending
from shipgui.engine.probability.convolution import Convolution, Largest, Tabulated
from shipgui.engine.probability.distributions import Distribution, Gumbel, Normal, scattered
from shipgui.engine.probability.limit_state import Load, Values
from shipgui.model.loads import Loads, SeaState

STILL, WAVE, STILL_MODEL, WAVE_MODEL = "Still-water moment", "Wave moment", "Still-water model", "Wave model"


def growth(years: Array | float, stated_years: float, rate_a_year: float, shape: float | None) -> Array:
    """The extreme in so many years over that in the stated period: (ln vT / ln vT0)^(1/k).

    Khaing and Jin 2007, eq. 11, is the case of the Weibull shape k = 2. With no shape, the extreme does not grow.
    """
    ratio = np.log(rate_a_year * np.asarray(years)) / math.log(rate_a_year * stated_years)
    exponent = 1 / shape if shape else 0
    return np.asarray(ratio**exponent)


def storm_extreme(sea: SeaState, scale: float = 1.0) -> Distribution:
    """The largest of a sea state's N peaks, in kN m (Khaing and Jin 2007, eqs. 5 and 6, as they should read)."""
    rms = sea.rms_knm * scale
    root_2_ln_n = math.sqrt(2 * math.log(sea.peaks))
    mean = rms * (root_2_ln_n + np.euler_gamma / root_2_ln_n)
    std = math.pi / math.sqrt(6) * rms / root_2_ln_n
    return Gumbel(mean, std) if rms else Normal(mean, std)


def largest_still_water(bending: Bending, loads: Loads, years: float) -> Distribution:
    """The largest still-water moment in so many years, in kN m, without its model's error."""
    process = loads.process
    if loads.still_water.each_condition:
        one_condition = scattered(bending.still_water_knm, loads.still_water)
        return Largest.of(one_condition, count=process.conditions_a_year * years)
    scale = float(growth(years, process.period_years, process.conditions_a_year, process.still_water_shape))
    return scattered(bending.still_water_knm * scale, loads.still_water)


def largest_wave(bending: Bending, loads: Loads, years: float, factor: float = 1.0) -> Distribution:
    """`factor` times the largest wave moment in so many years, in kN m, without its model's error."""
    process = loads.process
    scale = factor * float(growth(years, process.period_years, process.wave_cycles_a_year, process.wave_shape))
    if loads.sea_state:
        return storm_extreme(loads.sea_state, scale)
    return scattered(bending.wave_knm * scale, loads.wave)


def wave_factor(loads: Loads) -> float:
    """The combination factor on the wave moment (Guo 2010, eq. 4-21); 1 if the loads combine in another way."""
    return loads.combination_factor if loads.combination == "factor" else 1.0


def annual_load(bending: Bending, loads: Loads, convolution: Convolution) -> Load:
    """The year's largest total moment in one sense, in kN m, with the models' errors."""
    variables = {
        STILL: largest_still_water(bending, loads, years=1),
        WAVE: largest_wave(bending, loads, years=1),
        STILL_MODEL: scattered(1.0, loads.still_water_model),
        WAVE_MODEL: scattered(1.0, loads.wave_model),
    }
    factor = wave_factor(loads)
    still = convolution.product(variables[STILL], variables[STILL_MODEL])
    wave = convolution.product(largest_wave(bending, loads, years=1, factor=factor), variables[WAVE_MODEL])

    def sum_of_peaks(values: Values) -> Array:
        return np.asarray(values[STILL] * values[STILL_MODEL] + factor * values[WAVE] * values[WAVE_MODEL])

    if loads.combination in ("factor", "peak"):  # eqs. 4-21 and 4-13
        return Load(variables=variables, moment=sum_of_peaks, total=convolution.sum(still, wave))
    total = _combined_in_time(still, wave, loads, convolution)
    return Load(variables={"Total moment": total}, moment=lambda values: values["Total moment"], total=total)


def _combined_in_time(still: Distribution, wave: Distribution, loads: Loads, convolution: Convolution) -> Distribution:
    """The year's largest sum, from the year's largest of each, when their peaks need not meet.

    A year is so many load conditions, alike and independent, whose largest values are the year's.
    """
    if not still.std or not wave.std:  # what does not vary is always at its peak
        return convolution.sum(still, wave)
    process = loads.process
    conditions = process.conditions_a_year
    still_in_condition = Largest.of(still, count=1 / conditions)
    if loads.combination == "ferry_borges":  # eq. 4-19
        wave_in_condition = Largest.of(wave, count=1 / conditions)
        return Largest.of(convolution.sum(still_in_condition, wave_in_condition), count=conditions)

    # The sum stays under a moment if it does so both at the waves' peak and at the still water's.
    lowest = wave.from_normal(-7.0) + still_in_condition.from_normal(-3.0)
    highest = wave.from_normal(9.6) + still.from_normal(9.6)
    moments = np.linspace(lowest, highest, 3 * len(convolution.levels))
    if loads.combination == "upcrossing":  # eqs. 4-15 and 4-16: over every still-water moment
        left_for_waves = moments[:, None] - still_in_condition.from_normal(convolution.nodes)
        log_under_at_wave_peak = log_ndtr(wave.to_normal(left_for_waves)) @ convolution.weights
    else:  # Turkstra, eq. 4-14: at the mean still-water moment
        log_under_at_wave_peak = log_ndtr(wave.to_normal(moments - still_in_condition.mean))
    shape = process.wave_shape  # of the Weibull distribution of single waves, whose mean this is
    mean_wave = wave.mean * math.gamma(1 + 1 / shape) / math.log(process.wave_cycles_a_year) ** (1 / shape)
    # The second integral of eq. 4-16 is taken at the mean wave, as in Turkstra's rule.
    log_under_at_still_peak = log_ndtr(still.to_normal(moments - mean_wave))
    return Tabulated(values=moments, normals=ndtri_exp(log_under_at_wave_peak + log_under_at_still_peak))


def equivalent_factor(bending: Bending, loads: Loads, total: Distribution) -> float | None:
    """The factor on the wave moment that gives the same median as `total` (Guo 2010, eq. 4-23)."""
    median_still = float(largest_still_water(bending, loads, years=1).from_normal(0.0)) * loads.still_water_model.bias
    median_wave = float(largest_wave(bending, loads, years=1).from_normal(0.0)) * loads.wave_model.bias
    if not median_wave:
        return None
    median_total = float(total.from_normal(0.0))
    return (median_total - median_still) / median_wave
