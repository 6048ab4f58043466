"""Models with the figures of a fleet's gaugings."""

from typing import Annotated, Literal

from shipgui.model.core.record import About
from shipgui.model.wear.base import Array, WearModel

_PAIK_MM_A_YEAR = {
    "average": {"5": (0.0466, 0.0378), "7.5": (0.0579, 0.0479), "10": (0.0823, 0.0758)},
    "severe": {"5": (0.1469, 0.0314), "7.5": (0.1938, 0.0426), "10": (0.2894, 0.0644)},
}


class Paik(WearModel, frozen=True, kw_only=True, tag="paik"):
    TITLE = "Paik: ballast tanks"
    SOURCE = "Steady rates from ballast tanks of tankers and bulk carriers (Paik and others 2004, in Chowdhury 2007)."
    RANGE = "Coated sea-water ballast tanks, at some 2000 places."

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
    RANGE = "Deck plates and longitudinals of 8.5 to 38 mm; fitted to cover the more severe readings."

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
