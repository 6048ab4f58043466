"""Fits a wear model to a fleet's readings of age and loss, by maximum likelihood (Guo 2010, section 5.3)."""

import math
from typing import NamedTuple

import numpy as np
from msgspec import Struct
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
_LEAST_READINGS, _LEAST_AGES = 6, 3  # a fit has up to four parameters
_FEW_READINGS = 20


class Fit(Struct, frozen=True, eq=False):
    """A fitted wear model, and how well it fits. Ages are in years and losses in mm."""

    model: Alternative
    ages: Array  # of the readings that were used
    losses: Array
    screened: dict[str, int]  # how many were left out, by reason
    distance: float  # Kolmogorov and Smirnov's
    p_value: float  # too high, as the model was fitted to the same readings
    r_squared: float  # of the mean loss in each year
    aic: float  # Akaike's criterion; the lower, the better

    @property
    def is_rough(self) -> bool:
        """So few readings leave the curve uncertain, and make the scatter look smaller than it is."""
        return len(self.ages) < _FEW_READINGS


class _Likelihood(NamedTuple):
    """How a model sees the readings."""

    log: float  # of all of them together
    below: Array  # (reading): the probability of a smaller loss


class _Parameter(NamedTuple):
    """Where the search for one parameter starts, and how far it may go."""

    start: float
    least: float
    most: float


def _screened(ages: Array, losses: Array, options: FitOptions) -> tuple[Array, dict[str, int]]:
    """Which readings are kept, and how many are left out for each reason. The first reason that applies counts."""
    reasons = {"as under 0.01 mm": losses < LEAST_LOSS_MM}
    if options.merge_repeats:
        reasons["as repeats"] = np.r_[False, (np.diff(ages) == 0) & (np.diff(losses) == 0)]
    coated_until = 0.0 if options.coating_life_years is None else options.coating_life_years
    reasons["as within the coating life"] = ages <= coated_until
    kept = np.ones(len(ages), dtype=bool)
    counts = {}
    for reason, applies in reasons.items():
        if count := int((applies & kept).sum()):
            counts[reason] = count
        kept &= ~applies
    return kept, counts


def _likelihood(model: MeanCurve, exposure: Array, losses: Array) -> _Likelihood:
    """Of losses in mm after so many years of exposure, given that those under the least were screened out."""
    mean = np.maximum(model.mean(exposure), 1e-12)
    x, cut = losses / mean, LEAST_LOSS_MM / mean  # as shares of the mean, which have one distribution at all ages
    if model.distribution == "weibull":  # eq. 5-15
        weibull = Weibull(mean=1.0, std=model.cov)
        log_hazard = np.minimum(weibull.shape * np.log(x / weibull.scale), 200)
        log_hazard_at_cut = np.minimum(weibull.shape * np.log(cut / weibull.scale), 200)
        log_above = np.exp(log_hazard_at_cut) - np.exp(log_hazard)
        log_density = np.log(weibull.shape / losses) + log_hazard + log_above
    else:
        lognormal = Lognormal(mean=1.0, std=model.cov)
        sigma = math.sqrt(math.log1p(float(lognormal.cov) ** 2))  # of the logarithm
        u = lognormal.to_normal(x)
        log_above_cut = log_ndtr(-lognormal.to_normal(cut))
        log_above = log_ndtr(-u) - log_above_cut
        log_density = -(u**2) / 2 - np.log(losses * sigma * math.sqrt(math.tau)) - log_above_cut
    return _Likelihood(log=float(log_density.sum()), below=-np.expm1(log_above))


def _search_space(ages: Array, losses: Array, options: FitOptions) -> list[_Parameter]:
    """The logarithms of the curve's size, its form and the COV; then the coating life, unless that is given."""
    life = ages.min() / 2 if options.coating_life_years is None else options.coating_life_years
    mean_exposure = ages.mean() - life
    if options.curve == "power":
        size = _Parameter(start=losses.mean() / mean_exposure**0.8, least=1e-4, most=9.9)
        form = _Parameter(start=0.8, least=0.11, most=2.9)
    else:
        size = _Parameter(start=1.6 * losses.mean(), least=0.01, most=99)
        form = _Parameter(start=mean_exposure, least=0.11, most=990)
    cov = _Parameter(start=0.6, least=0.01, most=4.9)
    parameters = [_Parameter(*np.log(each)) for each in (size, form, cov)]
    if options.coating_life_years is None:
        parameters.append(_Parameter(start=life, least=0.0, most=0.99 * ages.min()))
    return parameters


def _model_at(point: Array, options: FitOptions, digits: int = 17) -> tuple[MeanCurve, float]:
    """The wear model and the coating life in years at a point of the search space, to so many significant digits."""

    def rounded(value: float) -> float:
        return float(f"{value:.{digits}g}")

    size, form, cov = (rounded(math.exp(logarithm)) for logarithm in point[:3])
    life = rounded(point[3]) if options.coating_life_years is None else options.coating_life_years
    if options.curve == "power":
        return PowerLaw(coefficient_mm=size, exponent=form, cov=cov, distribution=options.distribution), life
    return Exponential(depth_mm=size, transition_years=form, cov=cov, distribution=options.distribution), life


def _likeliest_point(ages: Array, losses: Array, options: FitOptions) -> Array:
    """The point of the search space with the greatest likelihood, by Nelder and Mead's simplex."""
    from scipy.optimize import minimize

    def misfit(point: Array) -> float:
        checkpoint()
        model, life = _model_at(point, options)
        return -_likelihood(model, ages - life, losses).log / len(ages)

    parameters = _search_space(ages, losses, options)
    bounds = [(each.least, each.most) for each in parameters]
    point = np.array([np.clip(each.start, each.least, each.most) for each in parameters])
    for _ in range(2):  # a simplex that has collapsed early opens again
        search = minimize(
            misfit, point, method="Nelder-Mead", bounds=bounds, options={"xatol": 1e-4, "fatol": 1e-8, "maxfev": 3000}
        )
        point = search.x
    if not search.success:
        raise AnalysisError("The fit did not converge. Give the coating life, or try the other curve")
    return point


def fit_wear(ages: Array, losses: Array, options: FitOptions) -> Fit:
    """Screens readings of age in years and loss in mm, and fits the chosen curve to the rest."""
    kept, screened = _screened(ages, losses, options)
    ages, losses = ages[kept], losses[kept]
    if len(ages) < _LEAST_READINGS or len(np.unique(ages)) < _LEAST_AGES:
        raise AnalysisError(
            f"A fit needs {_LEAST_READINGS} readings at {_LEAST_AGES} ages or more; after screening there are "
            f"{len(ages)} at {len(np.unique(ages))}"
        )
    point = _likeliest_point(ages, losses, options)
    model, life = _model_at(point, options, digits=4)
    exposure = ages - life
    likelihood = _likelihood(model, exposure, losses)
    distance = _kolmogorov_distance(likelihood.below)
    return Fit(
        model=Alternative(name="Fitted", coating_life_years=life, wear=model),
        ages=ages,
        losses=losses,
        screened=screened,
        distance=distance,
        p_value=float(kolmogorov(distance * math.sqrt(len(ages)))),
        r_squared=_r_squared(ages, losses, expected=model.mean(exposure)),
        aic=2 * len(point) - 2 * likelihood.log,
    )


def _kolmogorov_distance(below: Array) -> float:
    """The largest gap between the readings' probabilities under the model and the steps of their own ranks."""
    count = len(below)
    over_step_foot = np.sort(below) - np.arange(count) / count
    return float(max(over_step_foot.max(), 1 / count - over_step_foot.min()))


def _r_squared(ages: Array, losses: Array, expected: Array) -> float:
    """R² of the mean loss in each year, with each year weighted by its number of readings."""
    _, year_of_reading, counts = np.unique(np.round(ages), return_inverse=True, return_counts=True)
    seen_mean = np.bincount(year_of_reading, weights=losses) / counts
    expected_mean = np.bincount(year_of_reading, weights=expected) / counts
    unexplained = counts @ (seen_mean - expected_mean) ** 2
    total = counts @ (seen_mean - losses.mean()) ** 2
    return float(1 - unexplained / max(total, 1e-12))
