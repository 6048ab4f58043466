"""Fits a wear model to a fleet's readings of age and loss, by maximum likelihood (Guo 2010, section 5.3)."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import kolmogorov, log_ndtr

from shipgui.engine.core.arrays import Array
from shipgui.engine.core.interrupt import checkpoint
from shipgui.engine.probability.distributions import Lognormal, Weibull
from shipgui.model.core.errors import AnalysisError
from shipgui.model.wear.base import MeanCurve
from shipgui.model.wear.curves import Exponential, PowerLaw
from shipgui.model.wear.fit_options import FitOptions
from shipgui.model.wear.zones import Alternative

LEAST_LOSS_MM = 0.01  # less may be renewed steel
_LEAST_READINGS, _LEAST_AGES = 20, 3


@dataclass(frozen=True, eq=False)
class Fit:
    model: Alternative
    ages: Array  # of the readings that were used
    losses: Array
    screened: dict[str, int]  # how many were left out, by reason
    distance: float  # Kolmogorov and Smirnov's
    p_value: float  # too high, as the model was fitted to the same readings
    r_squared: float  # of the mean loss in each year
    aic: float


def _screened(ages: Array, losses: Array, options: FitOptions) -> tuple[Array, dict[str, int]]:
    rules = {
        "as under 0.01 mm": losses < LEAST_LOSS_MM,
        "as repeats": np.r_[False, (np.diff(ages) == 0) & (np.diff(losses) == 0)] & options.merge_repeats,
        "as within the coating life": ages <= (options.coating_life_years or 0),
    }
    kept, counts = np.ones(len(ages), dtype=bool), {}
    for reason, hit in rules.items():
        counts[reason], kept = int((hit & kept).sum()), kept & ~hit
    return kept, {reason: count for reason, count in counts.items() if count}


def _likelihood(model: MeanCurve, exposure: Array, losses: Array) -> tuple[float, Array]:
    """The log-likelihood and each reading's probability, given that losses under the least were screened out."""
    mean = np.maximum(model.mean(exposure), 1e-12)
    x, cut = losses / mean, LEAST_LOSS_MM / mean
    if model.distribution == "weibull":
        weibull = Weibull(1.0, model.cov)
        log_hazard, log_cut = (np.minimum(weibull.shape * np.log(each / weibull.scale), 200) for each in (x, cut))
        log_above = np.exp(log_cut) - np.exp(log_hazard)
        log_density = np.log(weibull.shape / losses) + log_hazard + log_above
    else:
        lognormal, sigma = Lognormal(1.0, model.cov), math.sqrt(math.log1p((model.cov or 0) ** 2))
        u, kept = lognormal.to_normal(x), log_ndtr(-lognormal.to_normal(cut))
        log_above, log_density = log_ndtr(-u) - kept, -(u**2) / 2 - np.log(losses * sigma * math.sqrt(math.tau)) - kept
    return float(log_density.sum()), -np.expm1(log_above)


def fit_wear(ages: Array, losses: Array, options: FitOptions) -> Fit:
    from scipy.optimize import minimize

    kept, screened = _screened(ages, losses, options)
    ages, losses = ages[kept], losses[kept]
    if len(ages) < _LEAST_READINGS or len(np.unique(ages)) < _LEAST_AGES:
        raise AnalysisError(
            f"A fit needs {_LEAST_READINGS} readings at {_LEAST_AGES} ages or more; after screening there are "
            f"{len(ages)} at {len(np.unique(ages))}"
        )
    is_power, fixed_life = options.curve == "power", options.coating_life_years

    def model_of(point: Array, digits: int = 17) -> tuple[MeanCurve, float]:
        size, form, cov = (float(f"{math.exp(value):.{digits}g}") for value in point[:3])
        life = float(f"{point[3]:.{digits}g}") if fixed_life is None else fixed_life
        if is_power:
            return PowerLaw(coefficient_mm=size, exponent=form, cov=cov, distribution=options.distribution), life
        return Exponential(depth_mm=size, transition_years=form, cov=cov, distribution=options.distribution), life

    def misfit(point: Array) -> float:
        checkpoint()
        model, life = model_of(point)
        return -_likelihood(model, ages - life, losses)[0] / len(ages)

    bounds = np.log(
        [(1e-4, 9.9), (0.11, 2.9), (0.01, 4.9)] if is_power else [(0.01, 99), (0.11, 990), (0.01, 4.9)]
    ).tolist()
    exposure = ages.mean() - (ages.min() / 2 if fixed_life is None else fixed_life)
    start = np.log(
        [losses.mean() / exposure**0.8, 0.8, 0.6] if is_power else [1.6 * losses.mean(), exposure, 0.6]
    ).tolist()
    if fixed_life is None:
        start, bounds = [*start, ages.min() / 2], [*bounds, (0.0, 0.99 * ages.min())]
    start = np.clip(start, *np.transpose(bounds))
    for _ in range(2):  # a simplex that has collapsed early opens again
        found = minimize(
            misfit, start, method="Nelder-Mead", bounds=bounds, options={"xatol": 1e-4, "fatol": 1e-8, "maxfev": 3000}
        )
        start = found.x
    if not found.success:
        raise AnalysisError("The fit did not converge. Give the coating life, or try the other curve")
    model, life = model_of(found.x, 4)
    return _judged(
        Alternative(name="Fitted", coating_life_years=life, wear=model),
        model,
        ages - life,
        ages,
        losses,
        screened,
        len(start),
    )


def _judged(
    fitted: Alternative,
    model: MeanCurve,
    exposure: Array,
    ages: Array,
    losses: Array,
    screened: dict[str, int],
    parameters: int,
) -> Fit:
    likelihood, probabilities = _likelihood(model, exposure, losses)
    gaps = np.sort(probabilities) - np.arange(len(ages)) / len(ages)
    distance = float(max(gaps.max(), 1 / len(ages) - gaps.min()))
    _, year, counts = np.unique(np.round(ages), return_inverse=True, return_counts=True)
    seen, expected = (np.bincount(year, each) / counts for each in (losses, model.mean(exposure)))
    r_squared = 1 - (counts @ (seen - expected) ** 2) / max(counts @ (seen - losses.mean()) ** 2, 1e-12)
    p_value = float(kolmogorov(distance * math.sqrt(len(ages))))
    return Fit(fitted, ages, losses, screened, distance, p_value, float(r_squared), 2 * parameters - 2 * likelihood)
