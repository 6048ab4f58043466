"""Models from bare steel in the sea."""

import math
from typing import Annotated, Literal

import numpy as np

from shipgui.model.core.record import About
from shipgui.model.wear.base import Array, MeanCurve, WearModel


class Melchers(WearModel, frozen=True, kw_only=True, tag="melchers"):
    TITLE = "Melchers: immersion"
    SOURCE = "Four phases of immersion corrosion, from test coupons (Melchers 2003; Chowdhury 2007, eqs. C-1 to C-4)."
    RANGE = "Bare steel, fully immersed in aerated sea water of 10 °C or more."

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


def _linear(t: Array) -> Array:
    return 0.076 + 0.038 * t


def _bilinear(t: Array) -> Array:
    return np.where(t < 1.46, 0.090 * t, _linear(t))


_SIXTEEN_YEARS = "Bare coupons immersed in the sea, for up to 16 years."


class Southwell(MeanCurve, frozen=True, kw_only=True, tag="southwell"):
    TITLE = "Southwell: linear, bilinear"
    SOURCE = "Southwell and others 1979, in Guo 2010, eqs. 5-1 and 5-2."
    RANGE, MOST_YEARS = _SIXTEEN_YEARS, 16

    form: Annotated[
        Literal["linear", "bilinear"],
        About("Form", help="The linear one starts with a step.", words={"linear": "Linear", "bilinear": "Bilinear"}),
    ] = "bilinear"

    def mean(self, exposure: Array) -> Array:
        return _linear(exposure) if self.form == "linear" else _bilinear(exposure)


class MelchersCurve(MeanCurve, frozen=True, kw_only=True, tag="melchers_curve"):
    TITLE = "Melchers: trilinear, power"
    SOURCE = "Melchers 1998, in Guedes Soares and Garbatov 1999, eqs. 3 and 4."
    RANGE, MOST_YEARS = _SIXTEEN_YEARS, 16

    form: Annotated[
        Literal["trilinear", "power"],
        About("Form", help="Three lines, or one curve.", words={"trilinear": "Trilinear", "power": "Power"}),
    ] = "trilinear"

    def mean(self, exposure: Array) -> Array:
        t = exposure
        if self.form == "power":
            return 0.1207 * t**0.6257
        return np.select([t < 1, t < 8], [0.170 * t, 0.152 + 0.0186 * t], -0.364 + 0.083 * t)


class MelchersProbabilistic(WearModel, frozen=True, kw_only=True, tag="melchers_probabilistic"):
    TITLE = "Melchers: probabilistic"
    SOURCE = "Southwell's data with their scatter (Melchers 1995, in Guo 2010, eqs. 5-7 to 5-9)."
    RANGE, MOST_YEARS = _SIXTEEN_YEARS, 16

    form: Annotated[
        Literal["linear", "bilinear", "power"],
        About(
            "Form",
            help="Of the mean and of the spread.",
            words={"linear": "Linear", "bilinear": "Bilinear", "power": "Power"},
        ),
    ] = "power"

    def moments(self, exposure: Array) -> tuple[Array, Array]:
        t = exposure
        if self.form == "power":
            return 0.084 * t**0.823, 0.056 * t**0.823
        if self.form == "linear":
            return _linear(t), 0.051 + 0.025 * t
        return _bilinear(t), np.where(t < 1.46, 0.062 * t, 0.035 + 0.017 * t)
