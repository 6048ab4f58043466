"""How a wear model is fitted to a fleet's readings."""

from typing import Annotated, Literal

from shipgui.model.core.record import About, Record
from shipgui.model.loads import FAMILY_WORDS


class FitOptions(Record, frozen=True, kw_only=True):
    curve: Annotated[
        Literal["power", "exponential"],
        About("Curve", help="Of the mean loss.", words={"power": "Power law", "exponential": "Exponential"}),
    ] = "power"
    distribution: Annotated[
        Literal["weibull", "lognormal"], About("Scatter", help="About the mean, with one COV.", words=FAMILY_WORDS)
    ] = "weibull"
    coating_life_years: Annotated[
        float | None,
        About("Coating", "yr", "The coating life. Leave it empty to fit it too.", low=0, high=100, empty="fit"),
    ] = None
    merge_repeats: Annotated[
        bool, About("Merge repeats", help="Guo's screening: identical readings in a row count as one.")
    ] = False
