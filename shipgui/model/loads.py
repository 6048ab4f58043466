"""Hull-girder bending moments, and the scatter of load and strength."""

from typing import Annotated, Literal

from shipgui.model.record import About, Record

Family = Literal["normal", "lognormal", "gumbel", "weibull"]
FAMILY_WORDS = {"normal": "Normal", "lognormal": "Lognormal", "gumbel": "Gumbel", "weibull": "Weibull"}


class Scatter(Record, frozen=True, kw_only=True):
    """How a quantity varies about its stated value."""

    TITLE = "Own values"

    distribution: Annotated[Family, About("Distribution", help="Fitted to the mean and COV.", words=FAMILY_WORDS)] = (
        "normal"
    )
    bias: Annotated[float, About("Mean / stated", help="The mean over the stated value.", low=0.01, high=10)] = 1.0
    cov: Annotated[float, About("COV", help="Standard deviation over mean.", low=0, high=1.5)] = 0.1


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
    combination_factor: Annotated[
        float,
        About(
            "Combination factor",
            help="On the wave moment, as the two peaks seldom coincide. The default is Guo's (2010).",
            low=0,
            high=2,
        ),
    ] = 0.9375
    still_water: Annotated[
        Scatter, About("Still water: the year's largest", help="Default: Guo 2010, table 6.2.", advanced=True)
    ] = Scatter(distribution="gumbel", bias=1.0, cov=0.05)
    wave: Annotated[Scatter, About("Wave: the year's largest", help="Default: Guo 2010, table 6.2.", advanced=True)] = (
        Scatter(distribution="gumbel", bias=0.8, cov=0.10)
    )
    yield_stress: Annotated[
        Scatter, About("Yield stress", help="Against the grade's. One factor serves all grades.", advanced=True)
    ] = Scatter(distribution="lognormal", bias=1.1, cov=0.10)
    still_water_model: Annotated[
        Scatter, About("Model factor: still water", help="The error of the calculated moment.", advanced=True)
    ] = _EXACT
    wave_model: Annotated[
        Scatter, About("Model factor: wave", help="The error of the calculated moment.", advanced=True)
    ] = _EXACT
