"""Corrosion models. Each holds its inputs and its formula, so that a new model is one new class here."""

import math
from functools import reduce
from operator import or_
from typing import TYPE_CHECKING, Annotated, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from shipgui.model.errors import InputError
from shipgui.model.loads import FAMILY_WORDS
from shipgui.model.record import About, Record

Array = NDArray[np.float64]
LossShape = Literal["weibull", "lognormal", "normal"]


class WearModel(Record, frozen=True, kw_only=True, tag_field="model"):
    def moments(self, exposure: Array) -> tuple[Array, Array]:
        """Mean and standard deviation of the thickness lost, in mm, so many years after the coating failed."""
        raise TypeError("a wear model must give its moments")

    @property
    def shape(self) -> LossShape:
        """Where a source gives only mean and spread, the Weibull that matches both: loss is never negative."""
        return "weibull"

    def cautions(self, exposure: float) -> list[str]:
        """Where the model is used outside its range, given the longest exposure."""
        return []


_PAIK_MM_A_YEAR = {
    "average": {"5": (0.0466, 0.0378), "7.5": (0.0579, 0.0479), "10": (0.0823, 0.0758)},
    "severe": {"5": (0.1469, 0.0314), "7.5": (0.1938, 0.0426), "10": (0.2894, 0.0644)},
}


class Paik(WearModel, frozen=True, kw_only=True, tag="paik"):
    TITLE = "Paik: ballast tanks"
    SOURCE = "Steady rates from ballast tanks of tankers and bulk carriers (Paik and others 2004, in Chowdhury 2007)."

    severity: Annotated[
        Literal["average", "severe"],
        About(
            "Severity",
            help="Severe is the upper 95 % band of the readings.",
            words={"average": "Average", "severe": "Severe"},
        ),
    ] = "average"
    fitted_coating_years: Annotated[
        Literal["5", "7.5", "10"],
        About(
            "Rates fitted for",
            help="The coating life that Paik assumed in fitting the rates. The zone's own coating life is set apart.",
            words={life: f"{life}-year coating" for life in ("5", "7.5", "10")},
        ),
    ] = "7.5"

    def moments(self, exposure: Array) -> tuple[Array, Array]:
        mean, std = _PAIK_MM_A_YEAR[self.severity][self.fitted_coating_years]
        return mean * exposure, std * exposure


class Ivanov(WearModel, frozen=True, kw_only=True, tag="ivanov"):
    TITLE = "Ivanov: steady rate"
    SOURCE = "A steady rate of your choice. Ivanov's is 0.10 ± 0.04 mm a year (2001, in Chowdhury 2007)."

    rate_mm_a_year: Annotated[float, About("Mean rate", "mm/yr", "Both faces together.", low=0, high=10)] = 0.10
    std_mm_a_year: Annotated[
        float, About("Std. deviation", "mm/yr", "Of the rate, between ships and members.", low=0, high=10)
    ] = 0.04

    def check(self) -> None:
        if self.rate_mm_a_year and self.std_mm_a_year > 5 * self.rate_mm_a_year:
            raise InputError("The standard deviation can be at most five times the mean rate")

    def moments(self, exposure: Array) -> tuple[Array, Array]:
        return self.rate_mm_a_year * exposure, self.std_mm_a_year * exposure * (self.rate_mm_a_year > 0)


class Melchers(WearModel, frozen=True, kw_only=True, tag="melchers"):
    TITLE = "Melchers: immersion"
    SOURCE = "Four phases of immersion corrosion, from test coupons (Melchers 2003; Chowdhury 2007, eqs. C-1 to C-4)."

    temperature_c: Annotated[float, About("Sea temperature", "°C", "Yearly mean.", low=2, high=35)] = 15.0
    cov: Annotated[
        float | None, About("COV", help="Chowdhury 2006 takes 0.12.", low=0, high=5, advanced=True, empty="by eq. C-4")
    ] = None

    def moments(self, exposure: Array) -> tuple[Array, Array]:
        t, heat = exposure, self.temperature_c
        t_a, c_a = 6.61 * math.exp(-0.088 * heat), 0.32 * math.exp(-0.038 * heat)
        r_0, r_a = 0.076 * math.exp(0.054 * heat), 0.066 * math.exp(0.061 * heat)
        c_s, r_s = 0.075 + 5678 / heat**4, 0.045 * math.exp(0.017 * heat)
        t_k = 2 * c_a / r_0 - t_a
        t_l = (2 * (c_s - c_a) + (r_a + r_s) * t_a) / (r_a - r_s)
        kinetic = r_0 * t
        diffusion = c_a - r_0 * (t_a - t) ** 2 / (2 * (t_a - t_k))
        anaerobic = c_a + r_a * (t - t_a) - (r_a - r_s) * (t - t_a) ** 2 / (2 * (t_l - t_a))
        mean = np.select([t <= t_k, t <= t_a, t <= t_l], [kinetic, diffusion, anaerobic], c_s + r_s * t)
        return mean, (0.006 + 0.0003 * heat) * t / t_a if self.cov is None else self.cov * mean

    def cautions(self, exposure: float) -> list[str]:
        if self.temperature_c >= 10:
            return []
        return [f"Melchers' long-term loss grows without bound below about 10 °C; this is {self.temperature_c:g} °C"]


class Exponential(WearModel, frozen=True, kw_only=True, tag="exponential"):
    TITLE = "Guedes Soares and Garbatov: exponential"
    SOURCE = "Wear slows as rust covers the steel, towards a long-term depth (Guedes Soares and Garbatov 1999, eq. 7)."

    depth_mm: Annotated[float, About("Long-term depth", "mm", "The mean.", low=0, high=100)] = 5.0
    transition_years: Annotated[
        float, About("Transition time", "yr", "In which 63 % of the depth is reached.", low=0.1, high=1000)
    ] = 15.2
    cov: Annotated[float, About("COV", help="Of the long-term depth.", low=0, high=5)] = 0.3
    distribution: Annotated[
        LossShape,
        About(
            "Distribution",
            help="The paper's is normal, with negative depths taken as zero.",
            words=FAMILY_WORDS,
            advanced=True,
        ),
    ] = "normal"

    def check(self) -> None:
        if self.distribution == "normal" and self.cov > 0.4:
            raise InputError("With a COV over 0.4 a normal depth is often negative; choose another distribution first")

    @property
    def shape(self) -> LossShape:
        return self.distribution

    def moments(self, exposure: Array) -> tuple[Array, Array]:
        mean = -self.depth_mm * np.expm1(-exposure / self.transition_years)
        return mean, self.cov * mean


_GUO_MM = {
    ("plate", "cargo"): (0.215, 0.349),
    ("plate", "ballast"): (0.18, 0.235),
    ("web", "cargo"): (0.217, 0.298),
    ("web", "ballast"): (0.244, 0.359),
    ("flange", "cargo"): (0.141, 0.182),
    ("flange", "ballast"): (0.228, 0.298),
}


class Guo(WearModel, frozen=True, kw_only=True, tag="guo"):
    TITLE = "Guo: tanker decks"
    SOURCE = "From gaugings of single-hull tankers' decks, with a coating life of 6.5 years (Guo 2010, table 5.2)."

    member: Annotated[
        Literal["plate", "web", "flange"],
        About(
            "Fitted to", help="The member gauged.", words={"plate": "Deck plates", "web": "Webs", "flange": "Flanges"}
        ),
    ] = "plate"
    tank: Annotated[
        Literal["cargo", "ballast"],
        About("Tank", help="Under the deck.", words={"cargo": "Cargo oil", "ballast": "Ballast"}),
    ] = "cargo"

    def moments(self, exposure: Array) -> tuple[Array, Array]:
        of_mean, of_upper = _GUO_MM[self.member, self.tank]
        mean = of_mean * exposure ** (2 / 3)
        return mean, of_upper * (exposure + 1.5) ** 0.75 - mean


if TYPE_CHECKING:
    Wear: TypeAlias = WearModel
else:
    Wear = reduce(or_, WearModel.__subclasses__())
