"""What counts as too little: renewal limits and the target reliability."""

from typing import Annotated, Literal

from shipgui.model.core.errors import InputError
from shipgui.model.core.record import About, Preset, Record
from shipgui.model.hull.targets import Target


def _percent(label: str, what: str) -> About:
    return About(label, "%", f"Of the as-built thickness of {what}.", above=0, high=100, advanced=True)


class Allowances(Record, frozen=True, kw_only=True):
    """The loss at which a member must be renewed."""

    basis: Annotated[
        Literal["percent", "addition"],
        About(
            "Basis",
            help="A share of the thickness, or the corrosion addition of the member's zone.",
            words={"percent": "Share of thickness", "addition": "Corrosion addition"},
            advanced=True,
        ),
    ] = "percent"
    deck_percent: Annotated[float, _percent("Deck, sheer strake", "the strength deck and sheer strake")] = 20.0
    shell_percent: Annotated[float, _percent("Shell, inner bottom", "side, bottom, bilge and inner bottom")] = 25.0
    shell_extra_mm: Annotated[
        float, About("Extra on both", "mm", "Added for deck, shell and inner bottom.", low=0, high=10, advanced=True)
    ] = 0.0
    top_strake_percent: Annotated[float, _percent("Top strakes", "a bulkhead's or topside slope's top strake")] = 20.0
    internal_percent: Annotated[float, _percent("Other plating", "bulkheads, girders and other plating")] = 25.0
    longitudinal_percent: Annotated[float, _percent("Longitudinals", "a longitudinal's web or flange")] = 25.0

    @classmethod
    def presets(cls) -> tuple[Preset, ...]:
        second_hand = "A published class set, taken second-hand. Check it against your society's rules."
        wider = cls(shell_percent=20.0, shell_extra_mm=1.0, top_strake_percent=25.0, longitudinal_percent=30.0)
        return (
            Preset("20 % deck, 25 % others", cls(), second_hand),
            Preset("20 % + 1 mm, 25 %, 30 %", wider, second_hand),
            Preset(
                "Corrosion addition (CSR)",
                cls(basis="addition"),
                "Common Structural Rules: renew when the corrosion addition is lost. Set it for each zone.",
            ),
        )


def _permissible(label: str) -> About:
    return About(label, "MPa", "Permitted in mild steel; other grades take it over k.", low=10, high=500, empty="rule")


class Criteria(Record, frozen=True, kw_only=True):
    bending_mpa: Annotated[float | None, _permissible("Bending stress")] = None
    shear_mpa: Annotated[float | None, _permissible("Shear stress")] = None
    net_percent: Annotated[
        float | None,
        About("Addition taken off", "%", "Of the corrosion addition, for stresses.", low=0, high=100, empty="rule"),
    ] = None
    modulus_percents: Annotated[
        tuple[float, ...],
        About("Z limits", "%", "Shares of the as-built Z at deck to plot, such as 95; 90; 85.", above=0, high=100),
    ] = (95.0, 90.0, 85.0)
    renewal_percent: Annotated[
        float, About("Z, of as built", "%", "Renew under this share of the as-built Z (CSR).", above=0, high=100)
    ] = 90.0
    required_percent: Annotated[
        float,
        About("Z, of required", "%", "Renew under this share of a new ship's required Z (IMO).", above=0, high=100),
    ] = 90.0
    flange_percent: Annotated[
        float, About("Flange area", "%", "Renew under this share of the deck's or bottom's area.", above=0, high=100)
    ] = 90.0
    chance_percent: Annotated[
        float,
        About("Chance that matters", "%", "The verdict gives the age that reaches this chance.", low=0.001, high=99),
    ] = 5.0
    yield_target: Annotated[Target, About("Target index: first yield", help="Of the hull girder.")] = Target(
        beta=4.8, worn_beta=4.0
    )
    collapse_target: Annotated[Target, About("Target index: collapse", help="Of the hull girder.")] = Target(
        beta=3.5, worn_beta=2.8
    )
    stiffened_target: Annotated[
        Target | None,
        About("Target: stiffened panels", help="A line on the panels' plot.", advanced=True, empty="None"),
    ] = None
    plate_target: Annotated[
        Target | None, About("Target: plate panels", help="A line on the panels' plot.", advanced=True, empty="None")
    ] = None
    allowances: Annotated[Allowances, About("Allowances", help="The loss at which a member is renewed.")] = Allowances()

    def check(self) -> None:
        if not 1 <= len(set(self.modulus_percents)) == len(self.modulus_percents) <= 5:
            raise InputError("Give one to five different Z limits")
