"""Distributions given by mean and standard deviation, each as a map to and from a standard normal variable."""

import math
from abc import ABC, abstractmethod
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from scipy.special import gammaincc, gammaln, log_ndtr, ndtr, ndtri, ndtri_exp

from shipgui.engine.core.arrays import Array
from shipgui.model.loads import Scatter

TINY = 1e-300
FAR = 37.0  # standard deviations at which a probability underflows
_NO_CUT = 1e3  # times the stated value: a cut so far off that it takes nothing


class MeanAndStd(NamedTuple):
    """A variable of which only the mean and the standard deviation are known."""

    mean: Array
    std: Array


class Distribution(ABC):
    """The parameters may be arrays, such as one entry an age; arguments broadcast against them."""

    def __init__(self, mean: Any, std: Any) -> None:
        self.mean: Array = np.asarray(mean, dtype=float)
        self.std: Array = np.asarray(std, dtype=float)

    @abstractmethod
    def from_normal(self, u: Any) -> Array:
        """The value with the same probability below it as `u` has."""

    @abstractmethod
    def to_normal(self, x: Any) -> Array:
        """The standard normal value with the same probability below it as `x` has."""

    def __getitem__(self, index: Any) -> "Distribution":
        return type(self)(self.mean[index], self.std[index])

    def below(self, x: Any) -> Array:
        """The probability of a value under `x`."""
        return np.asarray(ndtr(self.to_normal(x)))

    def above(self, x: Any) -> Array:
        """The probability of a value over `x`, which keeps its digits far into the tail."""
        return np.asarray(ndtr(-self.to_normal(x)))

    @cached_property
    def cov(self) -> Array:
        """The coefficient of variation: the standard deviation over the mean."""
        return np.asarray(self.std / np.maximum(np.abs(self.mean), TINY))


def _standardised(offset: Any, spread: Any) -> Array:
    """Offset over spread, which for no spread is a step."""
    with np.errstate(over="ignore"):
        return np.asarray(np.clip(offset / np.maximum(spread, TINY), -FAR, FAR))


class Normal(Distribution):
    """With no spread, it also stands for a value that does not vary."""

    def from_normal(self, u: Any) -> Array:
        return np.asarray(self.mean + self.std * u)

    def to_normal(self, x: Any) -> Array:
        return _standardised(x - self.mean, self.std)

    def moment_above(self, order: int, limit: Any) -> Array:
        """The expectation of x or of x², counting only values above the limit."""
        u = self.to_normal(limit)
        edge = self.std * np.exp(-(u**2) / 2) / math.sqrt(math.tau)  # σ φ(u)
        if order == 1:
            return np.asarray(self.mean * self.above(limit) + edge)
        return np.asarray((self.mean**2 + self.std**2) * self.above(limit) + (self.mean + limit) * edge)


class PositiveNormal(Distribution):
    """A normal distribution cut off at zero (Chowdhury 2007, eq. 3-6). Mean and spread are those before the cut."""

    @cached_property
    def _cut(self) -> Array:
        """Where zero lies, in standard deviations from the mean."""
        return _standardised(-self.mean, self.std)

    def from_normal(self, u: Any) -> Array:
        standard = u
        if (self._cut > -15).any():  # a cut that is farther off changes no digit
            log_above_before_cut = log_ndtr(-u) + log_ndtr(-self._cut)
            standard = -ndtri_exp(log_above_before_cut)
        return np.asarray(np.maximum(self.mean + self.std * standard, TINY))

    def to_normal(self, x: Any) -> Array:
        log_above = log_ndtr(-_standardised(x - self.mean, self.std)) - log_ndtr(-self._cut)
        return np.asarray(np.clip(-ndtri_exp(np.minimum(log_above, 0.0)), -FAR, FAR))


class Lognormal(Distribution):
    """The mean and the spread are the variable's own, not its logarithm's."""

    @cached_property
    def _log(self) -> Normal:
        """The distribution of the logarithm."""
        variance = np.log1p(self.cov**2)
        return Normal(np.log(np.maximum(self.mean, TINY)) - variance / 2, np.sqrt(variance))

    def from_normal(self, u: Any) -> Array:
        return np.asarray(np.exp(self._log.from_normal(u)))

    def to_normal(self, x: Any) -> Array:
        return self._log.to_normal(np.log(np.maximum(x, TINY)))

    def moment_above(self, order: int, limit: Any) -> Array:
        """The expectation of x or of x², counting only values above the limit."""
        whole = self.mean if order == 1 else self.mean**2 + self.std**2
        return np.asarray(whole * ndtr(order * self._log.std - self.to_normal(limit)))


class Gumbel(Distribution):
    """The type I distribution of largest values."""

    @cached_property
    def scale(self) -> Array:
        """Guo 2010, eq. 4-5."""
        return np.asarray(self.std * math.sqrt(6) / math.pi)

    @cached_property
    def mode(self) -> Array:
        """The likeliest value, or location (Guo 2010, eq. 4-4)."""
        return np.asarray(self.mean - np.euler_gamma * self.scale)

    def from_normal(self, u: Any) -> Array:
        return np.asarray(self.mode - self.scale * np.log(np.maximum(-log_ndtr(u), TINY)))

    def to_normal(self, x: Any) -> Array:
        return np.asarray(np.clip(ndtri_exp(self._log_below(x)), -FAR, FAR))

    def below(self, x: Any) -> Array:
        return np.asarray(np.exp(self._log_below(x)))

    def above(self, x: Any) -> Array:
        return np.asarray(-np.expm1(self._log_below(x)))

    def _log_below(self, x: Any) -> Array:
        """ln F(x) = -exp((mode - x) / scale)."""
        with np.errstate(over="ignore"):
            return np.asarray(-np.exp((self.mode - x) / np.maximum(self.scale, TINY)))


# The COV of a Weibull distribution depends on its shape alone. The table inverts that to one part in a million.
_LOG_INVERSE_SHAPES = np.linspace(math.log(1e-4), math.log(20.0), 6000)
_LOG_COVS = 0.5 * np.log(
    np.expm1(gammaln(1 + 2 * np.exp(_LOG_INVERSE_SHAPES)) - 2 * gammaln(1 + np.exp(_LOG_INVERSE_SHAPES)))
)


class Weibull(Distribution):
    """F(x) = 1 - exp(-(x / scale)^shape)."""

    @cached_property
    def shape(self) -> Array:
        """The k that gives this COV (Guo 2010, eqs. 5-16 and 5-17)."""
        log_cov = np.log(np.maximum(self.cov, TINY))
        log_inverse_shape = np.interp(log_cov, _LOG_COVS, _LOG_INVERSE_SHAPES)
        return np.asarray(np.exp(-log_inverse_shape))

    @cached_property
    def scale(self) -> Array:
        """mean / Γ(1 + 1 / k) (Guo 2010, eq. 5-16)."""
        return np.asarray(self.mean * np.exp(-gammaln(1 + 1 / self.shape)))

    def from_normal(self, u: Any) -> Array:
        hazard = np.maximum(-log_ndtr(-u), TINY)
        return np.asarray(self.scale * np.exp(np.log(hazard) / self.shape))

    def to_normal(self, x: Any) -> Array:
        return np.asarray(np.clip(-ndtri_exp(-self._hazard(x)), -FAR, FAR))

    def below(self, x: Any) -> Array:
        return np.asarray(-np.expm1(-self._hazard(x)))

    def above(self, x: Any) -> Array:
        return np.asarray(np.exp(-self._hazard(x)))

    def moment_above(self, order: int, limit: Any) -> Array:
        """The expectation of x or of x², counting only values above the limit."""
        whole = self.mean if order == 1 else self.mean**2 + self.std**2
        return np.asarray(whole * gammaincc(1 + order / self.shape, self._hazard(limit)))

    def _hazard(self, x: Any) -> Array:
        """The cumulative hazard, -ln(1 - F(x))."""
        with np.errstate(over="ignore"):
            return np.asarray((np.maximum(x, 0.0) / np.maximum(self.scale, TINY)) ** self.shape)


FAMILIES: dict[str, type[Distribution]] = {
    "normal": Normal,
    "lognormal": Lognormal,
    "gumbel": Gumbel,
    "weibull": Weibull,
}


def normal_nodes(count: int, reach: float = 9.6) -> tuple[Array, Array]:
    """Nodes and weights of the trapezoid rule for a standard normal variable."""
    nodes = np.linspace(-reach, reach, count)
    weights = np.exp(-(nodes**2) / 2)
    return nodes, weights / weights.sum()


_NODES, _WEIGHTS = normal_nodes(65)


class Derived(Distribution):
    """A single distribution whose mean and spread follow from its quantiles."""

    def __init__(self) -> None:
        sample = self.from_normal(_NODES)
        mean = _WEIGHTS @ sample
        super().__init__(mean, np.sqrt(_WEIGHTS @ (sample - mean) ** 2))


class Truncated(Derived):
    """A distribution cut off at both ends (Chowdhury 2007, eq. 3-5)."""

    def __init__(self, whole: Distribution, least: float, most: float) -> None:
        self.whole = whole
        self.least, self.most = least, most
        self._cut_below, self._cut_above = float(whole.below(least)), float(whole.above(most))
        self._kept = max(1 - self._cut_below - self._cut_above, TINY)
        super().__init__()

    def from_normal(self, u: Any) -> Array:
        below = self._cut_below + self._kept * ndtr(u)
        above = self._cut_above + self._kept * ndtr(-u)
        return np.asarray(np.clip(self.whole.from_normal(_normal_between(below, above)), self.least, self.most))

    def to_normal(self, x: Any) -> Array:
        below = (self.whole.below(x) - self._cut_below) / self._kept
        above = (self.whole.above(x) - self._cut_above) / self._kept
        return _normal_between(below, above)


def _normal_between(below: Array, above: Array) -> Array:
    """The standard normal value with these probabilities on its two sides, from the smaller, which has more digits."""
    tail = np.maximum(ndtri(np.clip(np.minimum(below, above), 0.0, 1.0)), -FAR)
    return np.asarray(np.where(below < above, tail, -tail))


class _Scaled(Distribution):
    """One variable times each of some scales, none of them negative."""

    def __init__(self, unit: Distribution, scales: Array) -> None:
        self._unit, self._scales = unit, scales
        super().__init__(unit.mean * scales, unit.std * scales)

    def __getitem__(self, index: Any) -> "_Scaled":
        return _Scaled(self._unit, self._scales[index])

    def from_normal(self, u: Any) -> Array:
        return np.asarray(self._unit.from_normal(u) * self._scales)

    def to_normal(self, x: Any) -> Array:
        return self._unit.to_normal(x / np.maximum(self._scales, TINY))


def scattered(stated: float | Array, scatter: Scatter) -> Distribution:
    """The true value of what is stated, in its unit. The mean and COV are those before any cut."""
    if isinstance(stated, np.ndarray):
        return _Scaled(scattered(1.0, scatter), stated)
    mean = stated * scatter.bias
    std = mean * scatter.cov
    if not std:
        return Normal(mean, 0.0)
    whole = FAMILIES[scatter.distribution](mean, std)
    if scatter.least is None and scatter.most is None:
        return whole
    least = -_NO_CUT if scatter.least is None else scatter.least
    most = _NO_CUT if scatter.most is None else scatter.most
    return Truncated(whole, least=least * stated, most=most * stated)
