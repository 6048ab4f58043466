"""What counts as too little: stresses, renewal limits and the target reliability. None is by the rules."""

from typing import Annotated, Literal, NamedTuple

from shipgui.model.core.errors import InputError
from shipgui.model.core.record import About, Preset, Record
from shipgui.model.hull.targets import Target

Basis = Literal["percent", "addition"]
USUAL_PERCENTS = {
    "deck_percent": 20.0,
    "shell_percent": 25.0,
    "top_strake_percent": 20.0,
    "internal_percent": 25.0,
    "longitudinal_percent": 25.0,
}


class AllowancesInUse(NamedTuple):
    """The allowances with the rules' figures filled in. A share that is None stands for the corrosion addition."""

    basis: Basis
    shell_extra_mm: float
    deck_percent: float | None
    shell_percent: float | None
    top_strake_percent: float | None
    internal_percent: float | None
    longitudinal_percent: float | None


def _percent(label: str, what: str) -> About:
    return About(label, "%", f"Of the as-built thickness of {what}.", above=0, high=100, advanced=True, empty="rule")


class Allowances(Record, frozen=True, kw_only=True):
    """The loss at which a member must be renewed."""

    basis: Annotated[
        Basis | None,
        About(
            "Basis",
            help="A share of the thickness, or the member's corrosion addition.",
            words={"percent": "Share of thickness", "addition": "Corrosion addition"},
            advanced=True,
            empty="rule",
        ),
    ] = None
    deck_percent: Annotated[float | None, _percent("Deck, sheer strake", "the strength deck and sheer strake")] = None
    shell_percent: Annotated[float | None, _percent("Shell, inner bottom", "side, bottom, bilge and inner bottom")] = (
        None
    )
    shell_extra_mm: Annotated[
        float | None,
        About(
            "Extra allowance", "mm", "For deck, shell and inner bottom.", low=0, high=10, advanced=True, empty="rule"
        ),
    ] = None
    top_strake_percent: Annotated[
        float | None, _percent("Top strakes", "a bulkhead's or topside slope's top strake")
    ] = None
    internal_percent: Annotated[float | None, _percent("Other plating", "bulkheads, girders and other plating")] = None
    longitudinal_percent: Annotated[float | None, _percent("Longitudinals", "a longitudinal's web or flange")] = None

    def in_use(self, rules_basis: Basis) -> AllowancesInUse:
        """A typed share holds for its own part, unless the corrosion addition is typed as the basis of all."""
        if self.basis == "addition":
            return AllowancesInUse(basis="addition", shell_extra_mm=0.0, **dict.fromkeys(USUAL_PERCENTS))
        basis = self.basis or rules_basis
        percents = {
            name: getattr(self, name) or (usual if basis == "percent" else None)
            for name, usual in USUAL_PERCENTS.items()
        }
        return AllowancesInUse(basis=basis, shell_extra_mm=self.shell_extra_mm or 0.0, **percents)

    @classmethod
    def presets(cls) -> tuple[Preset, ...]:
        published = "A published class set. Check it against your society's rules."
        wider = cls(
            basis="percent", shell_percent=20.0, shell_extra_mm=1.0, top_strake_percent=25.0, longitudinal_percent=30.0
        )
        return (
            Preset("By the rules", cls(), "The corrosion addition under the CSR; otherwise 20 % deck, 25 % others."),
            Preset("20 % deck, 25 % others", cls(basis="percent"), published),
            Preset("20 % + 1 mm, 25 %, 30 %", wider, published),
            Preset("Corrosion addition", cls(basis="addition"), "Renew when the corrosion addition is lost."),
        )


def _renew_under(label: str, what: str) -> About:
    return About(label, "%", f"The hull girder's limit, as a share of {what}.", above=0, high=100, empty="rule")


def _permissible(label: str) -> About:
    return About(label, "MPa", "Permitted in mild steel; other grades take it over k.", low=10, high=500, empty="rule")


class Criteria(Record, frozen=True, kw_only=True):
    bending_mpa: Annotated[float | None, _permissible("Bending stress")] = None
    shear_mpa: Annotated[float | None, _permissible("Shear stress")] = None
    net_percent: Annotated[
        float | None,
        About("Net deduction", "%", "Of the corrosion addition, for stresses.", low=0, high=100, empty="rule"),
    ] = None
    renewal_percent: Annotated[
        float | None, _renew_under("Z, of as built", "the as-built Z. If typed, it always counts")
    ] = None
    required_percent: Annotated[
        float | None, _renew_under("Z, of required", "a new ship's required Z. If typed, it always counts")
    ] = None
    flange_percent: Annotated[float | None, _renew_under("Flange area", "the deck's or the bottom's area")] = None
    modulus_percents: Annotated[
        tuple[float, ...],
        About(
            "Z levels to plot",
            "%",
            "Shares of the as-built Z at deck to plot. They call for no renewal.",
            above=0,
            high=100,
        ),
    ] = (95.0, 90.0, 85.0)
    chance_percent: Annotated[
        float,
        About(
            "Warning level p",
            "%",
            "Renewal falls due, and a check is flagged, at the age when its chance reaches this.",
            low=0.001,
            high=99,
        ),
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
            raise InputError("Give one to five different Z lines")
