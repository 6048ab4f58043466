"""Hull-girder bending moments, and the scatter of load and strength."""

from typing import Annotated, Literal

from shipgui.model.core.errors import InputError
from shipgui.model.core.record import About, Preset, Record

Family = Literal["normal", "lognormal", "gumbel", "weibull"]
FAMILY_WORDS = {"normal": "Normal", "lognormal": "Lognormal", "gumbel": "Gumbel", "weibull": "Weibull"}


def _cut(label: str) -> About:
    return About(
        label,
        "×",
        "Truncates the distribution, at this multiple of the stated value.",
        low=0,
        high=100,
        advanced=True,
        empty="no cut",
    )


class Scatter(Record, frozen=True, kw_only=True):
    """How a quantity varies about its stated value."""

    TITLE = "Own values"

    distribution: Annotated[Family, About("Distribution", help="Fitted to the mean and COV.", words=FAMILY_WORDS)] = (
        "normal"
    )
    bias: Annotated[float, About("Mean / stated", help="The mean over the stated value.", low=0.01, high=10)] = 1.0
    cov: Annotated[float, About("COV", help="Standard deviation over mean.", low=0, high=1.5)] = 0.1
    least: Annotated[float | None, _cut("Cut off under")] = None
    most: Annotated[float | None, _cut("Cut off over")] = None

    def check(self) -> None:
        reach = 3 * self.bias * self.cov
        if (self.most is not None and self.most < self.bias - reach / 2) or (self.least or 0) > self.bias + reach:
            raise InputError("The cut leaves almost nothing of the distribution")
        if self.most is not None and (self.least or 0) + 0.02 > self.most:
            raise InputError("The upper cut must lie over the lower one")


class StillWater(Scatter, frozen=True, kw_only=True):
    each_condition: Annotated[
        bool, About("Describes one load condition", help="Otherwise it describes the largest in the stated period.")
    ] = False

    @classmethod
    def presets(cls) -> tuple[Preset, ...]:
        """Guo 2010, table 4.1. Akita's and Kaplan's row has no mean, and so no preset."""
        largest = cls(distribution="gumbel", cov=0.05)
        found = [Preset("Guo 2010: the year's largest", largest, "The permissible moment, closely kept to.")]
        for name, bias, cov, reference in _TANKER_CONDITIONS:
            origin = f"Tankers' load conditions, against {reference} (Guo 2010, table 4.1)."
            found.append(Preset(name, cls(bias=bias, cov=cov, each_condition=True), origin))
        return tuple(found)


_TANKER_CONDITIONS = (
    ("Moan 1977, ballast", 0.514, 1.444, "the minimum design value"),
    ("Moan 1977, loaded", 0.74, 0.299, "the minimum design value"),
    ("Guedes Soares and Moan 1988, ballast", 0.33, 0.667, "the permissible value"),
    ("Guedes Soares and Moan 1988, loaded", 0.263, 1.21, "the permissible value"),
    ("Horte 2007", 0.7, 0.286, "the loading manual's largest"),
    ("Ivanov and Wang 2008, ballast", 0.756, 0.229, "the permissible value"),
    ("Ivanov and Wang 2008, loaded", 0.593, 0.772, "the permissible value"),
    ("Garre and Rizzuto 2009", 0.98, 0.04, "the largest value"),
)


class SeaState(Record, frozen=True, kw_only=True):
    TITLE = "From a sea state"
    SOURCE = "The largest of so many Rayleigh peaks, in sagging and hogging alike (Khaing and Jin 2007, eqs. 5 and 6)."

    rms_knm: Annotated[float, About("RMS moment", "kN·m", "The root of the spectrum's area m0.", low=0, high=1e8)] = 7e5
    peaks: Annotated[float, About("Peaks", help="In the worst storm of the stated period.", low=10, high=1e9)] = 2000.0


class LoadProcess(Record, frozen=True, kw_only=True):
    SOURCE = "An extreme grows with its period as (ln νT / ln νT₀)^(1/k) (Khaing and Jin 2007, eq. 11)."

    period_years: Annotated[
        float,
        About("Stated period", "yr", "The moments' distributions are of the largest in this period.", low=1, high=100),
    ] = 1.0
    wave_cycles_a_year: Annotated[float, About("Wave cycles", "/yr", "10⁸ in 20 years.", low=100, high=1e8)] = 5e6
    wave_shape: Annotated[
        float, About("Wave shape k", help="Of the peaks' Weibull distribution. The paper prints 2.", low=0.5, high=3)
    ] = 1.0
    conditions_a_year: Annotated[
        float, About("Load conditions", "/yr", "That bend the hull in one sense. Assumed.", low=2, high=365)
    ] = 12.0
    still_water_shape: Annotated[
        float | None, About("Still-water k", help="The paper prints 2.", low=0.5, high=10, empty="no growth")
    ] = None


Combination = Literal["factor", "peak", "turkstra", "upcrossing", "ferry_borges"]
COMBINATION_WORDS = {
    "factor": "By factor",
    "peak": "Peak coincidence",
    "turkstra": "Turkstra's rule",
    "upcrossing": "Upcrossing",
    "ferry_borges": "Ferry Borges",
}


def _moment(label: str, what: str) -> About:
    return About(label, "kN·m", f"{what} Leave empty for the rule value.", low=0, high=1e9, empty="rule")


_EXACT = Scatter(distribution="lognormal", bias=1.0, cov=0.0)
_MANUAL = "A magnitude, from the loading manual."
_DESIGN = "The design value, as a magnitude."


class Loads(Record, frozen=True, kw_only=True):
    still_water_sagging_knm: Annotated[float | None, _moment("Still water, sag", _MANUAL)] = None
    still_water_hogging_knm: Annotated[float | None, _moment("Still water, hog", _MANUAL)] = None
    wave_sagging_knm: Annotated[float | None, _moment("Wave, sag", _DESIGN)] = None
    wave_hogging_knm: Annotated[float | None, _moment("Wave, hog", _DESIGN)] = None
    still_water_shear_kn: Annotated[
        float | None, About("Still-water shear", "kN", f"{_MANUAL} No rule gives it.", low=0, high=1e7, empty="missing")
    ] = None
    wave_shear_kn: Annotated[
        float | None,
        About("Wave shear", "kN", f"{_DESIGN} Leave empty for the rule value.", low=0, high=1e7, empty="rule"),
    ] = None
    combination: Annotated[
        Combination,
        About("Combination", help="How the two moments add up over a year (Guo 4.4).", words=COMBINATION_WORDS),
    ] = "factor"
    combination_factor: Annotated[
        float,
        About(
            "Combination factor",
            help="On the wave moment, when combining by factor. The default is Guo's (2010).",
            low=0,
            high=2,
        ),
    ] = 0.9375
    still_water: Annotated[
        StillWater, About("Still-water moment", help="Default: Guo 2010, table 6.2.", advanced=True)
    ] = StillWater(distribution="gumbel", bias=1.0, cov=0.05)
    wave: Annotated[Scatter, About("Extreme wave moment", help="Default: Guo 2010, table 6.2.", advanced=True)] = (
        Scatter(distribution="gumbel", bias=0.8, cov=0.10)
    )
    sea_state: Annotated[
        SeaState | None,
        About("Wave extreme", help="Stated, or from short-term statistics.", advanced=True, empty="As above"),
    ] = None
    process: Annotated[LoadProcess, About("Loads in time", help="Periods and rates.", advanced=True)] = LoadProcess()
    yield_stress: Annotated[
        Scatter, About("Yield stress", help="Against the grade's. One factor serves all grades.", advanced=True)
    ] = Scatter(distribution="lognormal", bias=1.1, cov=0.10)
    still_water_model: Annotated[
        Scatter, About("Model factor: still water", help="The error of the calculated moment.", advanced=True)
    ] = _EXACT
    wave_model: Annotated[
        Scatter, About("Model factor: wave", help="The error of the calculated moment.", advanced=True)
    ] = _EXACT
