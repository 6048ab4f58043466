"""Models that give a form of curve, whose figures are the user's."""

from typing import Annotated, Literal, Self

import numpy as np

from shipgui.model.core.errors import InputError
from shipgui.model.core.record import About, Preset
from shipgui.model.wear.base import ASSUMED_COV, DISTRIBUTION, Array, LossShape, MeanCurve, WearModel

_OWN_FIGURES = "Any steel whose figures you have. The source gives the form alone; the defaults are only a start."
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(24)
_TANKER_MM_A_YEAR: dict[str, tuple[float | None, float]] = {  # in ballast tanks, and in cargo tanks
    "Bottom plating": (0.0597, 0.0607),
    "Deck plating": (0.1084, 0.0581),
    "Side plating above water": (0.0661, 0.0523),
    "Side plating below water": (0.0622, 0.0423),
    "Bilge plating": (0.0619, 0.0414),
    "Bulkhead plating": (0.1012, 0.0577),
    "Stringer plating": (0.1408, 0.0405),
    "Bottom longitudinal, web": (0.1367, 0.0466),
    "Bottom longitudinal, flange": (0.1127, 0.0437),
    "Deck longitudinal, web": (0.2403, 0.0716),
    "Deck longitudinal, flange": (None, 0.0588),
    "Side longitudinal, web": (0.1413, 0.0420),
    "Side longitudinal, flange": (0.0882, 0.0397),
    "Bulkhead longitudinal, web": (0.1960, 0.0550),
    "Bulkhead longitudinal, flange": (0.1782, 0.0508),
    "Bottom girder, web": (None, 0.0377),
    "Bottom girder, flange": (None, 0.0319),
    "Deck girder, web": (None, 0.0477),
    "Deck girder, flange": (None, 0.0449),
    "Side stringer, web": (None, 0.0261),
}


def _transition(what: str) -> About:
    return About("Transition time", "yr", what, low=0, high=1000)


_COEFFICIENT = About("Coefficient", "mm", "The mean loss after one year of wear.", low=0, high=10)
_EXPONENT = About("Exponent", help="1 is a steady rate; under 1 it slows.", low=0.1, high=3)
_DEPTH = About("Long-term depth", "mm", "The mean.", low=0, high=100)
_STEADY_RATE = About("Steady rate", "mm/yr", "The mean, both faces together.", low=0, high=10)


class Ivanov(WearModel, frozen=True, kw_only=True, tag="ivanov"):
    TITLE = "Ivanov: steady rate"
    SOURCE = "A steady rate of your choice. Ivanov's is 0.10 ± 0.04 mm a year (2001, in Chowdhury 2007)."
    RANGE = "Any steel that wears steadily. Ivanov's figures are illustrative."

    rate_mm_a_year: Annotated[float, About("Mean rate", "mm/yr", "Both faces together.", low=0, high=10)] = 0.10
    std_mm_a_year: Annotated[
        float, About("Std. deviation", "mm/yr", "Of the rate, between ships and members.", low=0, high=10)
    ] = 0.04

    def check(self) -> None:
        if self.rate_mm_a_year and self.std_mm_a_year > 5 * self.rate_mm_a_year:
            raise InputError("The standard deviation can be at most five times the mean rate")

    def moments(self, exposure: Array) -> tuple[Array, Array]:
        return self.rate_mm_a_year * exposure, self.std_mm_a_year * exposure * (self.rate_mm_a_year > 0)


class IvanovPhases(MeanCurve, frozen=True, kw_only=True, tag="ivanov_phases"):
    TITLE = "Ivanov: three phases"
    SOURCE = "The rate rises evenly while the coating breaks down, then holds (Ivanov and others 2003, in Guo 2010)."
    RANGE = _OWN_FIGURES

    rate_mm_a_year: Annotated[float, _STEADY_RATE] = 0.10
    transition_years: Annotated[float, _transition("Until the steady rate is reached.")] = 4.0

    def mean(self, exposure: Array) -> Array:
        rising = np.minimum(exposure, self.transition_years)
        return np.asarray(self.rate_mm_a_year * (rising**2 / (2 * self.transition_years or 1) + exposure - rising))


class PowerLaw(MeanCurve, frozen=True, kw_only=True, tag="power"):
    TITLE = "Paik: power law"
    SOURCE = "Loss = coefficient × (exposure − transition time)^exponent (Paik and others 2003, in Guo 2010, eq. 5-12)."
    RANGE = "Exponents of 0.3 to 1.5. The presets are for tankers, with a coating life of 7.5 years."

    coefficient_mm: Annotated[float, _COEFFICIENT] = 0.0581
    exponent: Annotated[float, _EXPONENT] = 1.0
    transition_years: Annotated[float, _transition("From the coating's failure to the start of wear.")] = 0.0

    def mean(self, exposure: Array) -> Array:
        return self.coefficient_mm * np.maximum(exposure - self.transition_years, 0.0) ** self.exponent

    @classmethod
    def of_tanker(cls, member: str, tank: Literal["ballast", "cargo"]) -> Self:
        rate = _TANKER_MM_A_YEAR[member][tank == "cargo"]
        assert rate
        return cls(coefficient_mm=rate)

    @classmethod
    def presets(cls) -> tuple[Preset, ...]:
        origin = "Mean rates of tanker members (Paik and others 2003), for a 7.5-year coating."
        return tuple(
            Preset(f"{member}, {tank}", cls(coefficient_mm=rate), origin)
            for member, rates in _TANKER_MM_A_YEAR.items()
            for tank, rate in zip(("ballast", "cargo"), rates, strict=True)
            if rate
        )


class Exponential(MeanCurve, frozen=True, kw_only=True, tag="exponential"):
    TITLE = "Guedes Soares: exponential"
    SOURCE = "Wear slows as rust covers the steel, towards a long-term depth (Guedes Soares and Garbatov 1999, eq. 7)."
    RANGE = "Steel whose rust stays in place. The defaults are those of the paper's example."

    cov: Annotated[
        float | None, About("COV", help="Of the long-term depth.", low=0, high=5, comes_last=True, empty="assumed 0.8")
    ] = 0.3
    depth_mm: Annotated[float, _DEPTH] = 5.0
    transition_years: Annotated[
        float, About("Transition time", "yr", "In which 63 % of the depth is reached.", low=0.1, high=1000)
    ] = 15.2

    def mean(self, exposure: Array) -> Array:
        return -self.depth_mm * np.expm1(-exposure / self.transition_years)


class QinCui(MeanCurve, frozen=True, kw_only=True, tag="qin_cui"):
    TITLE = "Qin and Cui"
    SOURCE = "Wear speeds up, then dies away towards a long-term depth (Qin and Cui 2002, in Guo 2010, eq. 5-6)."
    RANGE = _OWN_FIGURES

    depth_mm: Annotated[float, _DEPTH] = 2.0
    scale_years: Annotated[float, About("Time scale", "yr", "In which 63 % of it is reached.", low=0.1, high=1000)] = (
        10.0
    )
    exponent: Annotated[float, About("Exponent", help="Over 1, wear first speeds up.", low=0.1, high=10)] = 2.0

    def mean(self, exposure: Array) -> Array:
        return -self.depth_mm * np.expm1(-((exposure / self.scale_years) ** self.exponent))


class SunBai(MeanCurve, frozen=True, kw_only=True, tag="sun_bai"):
    TITLE = "Sun and Bai"
    SOURCE = (
        "The rate rises towards a steady one (Sun and Bai 2001, in Guo 2010, eq. 5-11), after a Weibull coating life."
    )
    RANGE = _OWN_FIGURES

    rate_mm_a_year: Annotated[float, _STEADY_RATE] = 0.10
    transition_years: Annotated[float, _transition("In which 63 % of the steady rate is reached.")] = 4.0

    def mean(self, exposure: Array) -> Array:
        lag = max(self.transition_years, 1e-9)
        return self.rate_mm_a_year * np.maximum(exposure + lag * np.expm1(-exposure / lag), 0.0)


class YamamotoIkegami(MeanCurve, frozen=True, kw_only=True, tag="yamamoto_ikegami"):
    TITLE = "Yamamoto and Ikegami"
    SOURCE = (
        "Pits grow by a power law after an exponentially distributed wait (Yamamoto and Ikegami 1996, in Guo 2010, "
        "eq. 5-10). Their coating life is lognormal, with a COV of 0.4: set that under More."
    )
    RANGE = "Made for bulk carriers' bulkheads, with exponents of 1/3 to 1. The defaults are only a start."

    distribution: Annotated[LossShape, DISTRIBUTION] = "lognormal"
    cov: Annotated[
        float | None, About("COV", help="Of the coefficient.", low=0, high=5, comes_last=True, empty="assumed 0.8")
    ] = None
    coefficient_mm: Annotated[float, _COEFFICIENT] = 0.2
    exponent: Annotated[float, _EXPONENT] = 0.67
    transition_years: Annotated[float, _transition("The mean wait until pits start to grow.")] = 1.5

    def _grown(self, exposure: Array, power: float) -> Array:
        """The expectation of (exposure - wait)^power, over the waits that are over."""
        if not self.transition_years:
            return exposure**power
        longest, total = np.minimum(exposure, 20 * self.transition_years), 0 * exposure
        for node, weight in zip((_NODES + 1) / 2, _WEIGHTS / 2, strict=True):
            wait = longest * node
            total = total + weight * np.exp(-wait / self.transition_years) * (exposure - wait) ** power
        return total * longest / self.transition_years

    def mean(self, exposure: Array) -> Array:
        return self.coefficient_mm * self._grown(exposure, self.exponent)

    def moments(self, exposure: Array) -> tuple[Array, Array]:
        mean, cov = self.mean(exposure), ASSUMED_COV if self.cov is None else self.cov
        square = self.coefficient_mm**2 * (1 + cov**2) * self._grown(exposure, 2 * self.exponent)
        return mean, np.sqrt(np.maximum(square - mean**2, 0.0))
