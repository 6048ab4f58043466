"""Stiffened panels in compression, and the formulas and scatter of their strength (Guo 2010)."""

from collections import Counter
from typing import Annotated, Literal, NamedTuple

from shipgui.model.core.errors import InputError, quoted
from shipgui.model.core.record import About, Record
from shipgui.model.loads import Scatter
from shipgui.model.section.profile import FORMS, parse_profile
from shipgui.model.section.steel import Grade


class Formula(NamedTuple):
    """With the mean and COV of test over prediction."""

    title: str
    bias: float
    cov: float


PlateFormula = Literal[
    "csr", "faulkner", "frankland", "dnv_1995", "mansour", "soares_merchant", "soares_naval",
    "abs_buckling", "iacs_buckling", "api_buckling", "dnv_1995_buckling", "dnv_2002_buckling",
]  # fmt: skip
StiffenedFormula = Literal["csr", "herzog", "paik_lee"]

# Tables 3.5 and 3.6. For the CSR formulas the thesis settles on 0.9 and 15 % (section 3.3.3).
PLATE_FORMULAS = {
    "csr": Formula("IACS CSR", 0.9, 0.15),
    "faulkner": Formula("Faulkner, ABS, API", 0.98, 0.0941),
    "frankland": Formula("Frankland, ABS 2008", 0.90, 0.0995),
    "dnv_1995": Formula("DNV 1995", 1.10, 0.0956),
    "mansour": Formula("Mansour", 0.90, 0.0995),
    "soares_merchant": Formula("Guedes Soares, merchant", 1.21, 0.0941),
    "soares_naval": Formula("Guedes Soares, naval", 1.29, 0.0941),  # the merchant figure times 1.6 / 1.5
    "abs_buckling": Formula("Buckling: ABS", 1.00, 0.1202),
    "iacs_buckling": Formula("Buckling: IACS 2006", 1.07, 0.1262),
    "api_buckling": Formula("Buckling: API", 1.03, 0.1391),
    "dnv_1995_buckling": Formula("Buckling: DNV 1995", 1.14, 0.1311),
    "dnv_2002_buckling": Formula("Buckling: DNV 2002", 1.11, 0.0906),
}
STIFFENED_FORMULAS = {
    "csr": Formula("IACS CSR, two modes", 0.9, 0.15),
    "herzog": Formula("Herzog", 0.79, 0.18),
    "paik_lee": Formula("Paik and Lee", 1.07, 0.1662),
}


class Scantling(Record, frozen=True, kw_only=True):
    """A longitudinal with its plating, at the deck. The defaults are those of Guo's tanker 90B."""

    plate_mm: Annotated[float, About("Plate", "mm", "As built.", short="t, mm", low=1, high=200)] = 16.0
    spacing_mm: Annotated[float, About("Spacing", "mm", "Between longitudinals.", low=50, high=5000)] = 820.0
    span_mm: Annotated[float, About("Span", "mm", "Between web frames.", low=100, high=30_000)] = 4120.0
    profile: Annotated[str, About("Profile", help=f"In mm, like {FORMS}.", role="profile")] = "L 266x90x12x16"
    grade: Annotated[Grade, About("Grade", help="Of the plate and the longitudinal.")] = "AH32"

    def check(self) -> None:
        parse_profile(self.profile)


class DeckPanel(Scantling, frozen=True, kw_only=True):
    name: Annotated[str, About("Name", help="As in the results and in gauging reports.", role="name")]
    plate_zone: Annotated[
        str | None, About("Plate's zone", help="Sets the plate's wear.", role="zone", empty="First zone listed")
    ] = None
    stiffener_zone: Annotated[
        str | None,
        About("Stiffener's zone", help="Sets the web's and flange's wear.", role="zone", empty="First zone listed"),
    ] = None


def _scatter(label: str) -> About:
    return About(label, help="Guo 2010, table 3.13.", advanced=True)


def _model(label: str) -> About:
    return About(label, help="Test over prediction: Guo 2010, section 3.3.", advanced=True, empty="The formula's own")


class Buckling(Record, frozen=True, kw_only=True):
    plate_formula: Annotated[
        PlateFormula,
        About("Plate formula", help="Guo's tables 3.1 and 3.2.", words={k: f.title for k, f in PLATE_FORMULAS.items()}),
    ] = "csr"
    stiffened_formula: Annotated[
        StiffenedFormula,
        About(
            "Panel formula",
            help="For the longitudinal with its plating.",
            words={k: f.title for k, f in STIFFENED_FORMULAS.items()},
        ),
    ] = "csr"
    usual_span_m: Annotated[
        float, About("Span if not given", "m", "For drawn members that have none.", low=0.2, high=30, advanced=True)
    ] = 3.0
    herzog_factor: Annotated[
        float,
        About(
            "Herzog's m",
            help="1.2 with no residual stress, 1.0 on average, 0.8 if high.",
            low=0.5,
            high=1.5,
            advanced=True,
        ),
    ] = 1.0
    plate_model: Annotated[Scatter | None, _model("Model uncertainty: plate")] = None
    stiffened_model: Annotated[Scatter | None, _model("Model uncertainty: panel")] = None
    youngs_modulus: Annotated[Scatter, _scatter("Young's modulus, of 206 GPa")] = Scatter(
        distribution="normal", bias=0.963, cov=0.105
    )
    web_depth: Annotated[Scatter, _scatter("Web depth")] = Scatter(distribution="normal", bias=1.0, cov=0.0187)
    web_thickness: Annotated[Scatter, _scatter("Web thickness")] = Scatter(
        distribution="lognormal", bias=1.0, cov=0.0904
    )
    flange_thickness: Annotated[Scatter, _scatter("Flange thickness")] = Scatter(
        distribution="lognormal", bias=1.0, cov=0.0917
    )
    flange_breadth: Annotated[Scatter, _scatter("Flange breadth")] = Scatter(
        distribution="lognormal", bias=1.0, cov=0.0161
    )
    panels: Annotated[tuple[DeckPanel, ...], About("Deck panels", role="hidden")] = ()

    def check(self) -> None:
        for name, count in Counter(panel.name for panel in self.panels).most_common(1):
            if count > 1:
                raise InputError(f"Two deck panels are named {quoted(name)}")

    def uncertainty(self, of_plate: bool) -> Scatter:
        formula = PLATE_FORMULAS[self.plate_formula] if of_plate else STIFFENED_FORMULAS[self.stiffened_formula]
        own = self.plate_model if of_plate else self.stiffened_model
        return own or Scatter(distribution="normal", bias=formula.bias, cov=formula.cov)
