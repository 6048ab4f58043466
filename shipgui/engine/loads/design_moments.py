"""The design bending moments and the modulus that the rules ask for."""

from dataclasses import dataclass
from typing import Literal

from shipgui.engine.loads.wave_and_still_water import RuleShip, modulus_for_m3
from shipgui.engine.section.elastic import AsBuilt, Fibre
from shipgui.engine.section.layout import Layout
from shipgui.model.loads import Loads
from shipgui.model.project import Ship
from shipgui.model.section.steel import MATERIAL_FACTOR

Sense = Literal["sagging", "hogging"]
SENSES: tuple[Sense, ...] = ("sagging", "hogging")
ASSUMED_LENGTH_OVER_BREADTH = 5.5
ASSUMED_BLOCK = 0.8


@dataclass(frozen=True)
class Bending:
    """Magnitudes, as entered or else by rule."""

    still_water_knm: float
    wave_knm: float

    @property
    def total_knm(self) -> float:
        return self.still_water_knm + self.wave_knm


@dataclass(frozen=True)
class Moments:
    rule: RuleShip
    sagging: Bending
    hogging: Bending
    warnings: tuple[str, ...]

    def of(self, sense: Sense) -> Bending:
        return self.sagging if sense == "sagging" else self.hogging


@dataclass(frozen=True)
class Requirement:
    material_factor: float
    minimum_m3: float
    for_moments_m3: float

    @property
    def modulus_m3(self) -> float:
        return max(self.minimum_m3, self.for_moments_m3)


def design_moments(ship: Ship, loads: Loads, drawn_breadth: float, depth: float | None) -> Moments:
    breadth = ship.breadth_m or drawn_breadth
    length = ship.length_m or min(max(ASSUMED_LENGTH_OVER_BREADTH * breadth, 10.0), 500.0)
    rule = RuleShip(length, breadth, ship.block_coefficient or ASSUMED_BLOCK)
    cautions = [
        (ship.length_m is None, f"The rule length is not given; {length:g} m is assumed, from L/B = 5.5."),
        (ship.block_coefficient is None, f"The block coefficient is not given; {ASSUMED_BLOCK} is assumed."),
        (not 90 <= length <= 500, f"The rule formulas hold for lengths of 90 to 500 m; this ship is {length:g} m."),
        (rule.block_coefficient < 0.6, "The rule formulas take a block coefficient under 0.6 as 0.6."),
        (length <= 5 * breadth, f"The rule formulas need L/B over 5; this ship has {length / (breadth or 1):.2f}."),
        (
            depth and breadth >= 2.5 * depth,
            f"The rule formulas need B/D under 2.5; this is {breadth / (depth or 1):.2f}.",
        ),
    ]

    def moment(name: str) -> float:
        entered = getattr(loads, name)
        return float(getattr(rule, name) if entered is None else entered)

    sagging, hogging = (Bending(moment(f"still_water_{sense}_knm"), moment(f"wave_{sense}_knm")) for sense in SENSES)
    return Moments(rule, sagging, hogging, tuple(words for applies, words in cautions if applies))


def requirement(moments: Moments, yield_mpa: float) -> Requirement:
    factor = MATERIAL_FACTOR[yield_mpa]
    worst = max(moments.sagging.total_knm, moments.hogging.total_knm)
    return Requirement(factor, moments.rule.minimum_modulus_m3(factor), modulus_for_m3(worst, factor))


def flange_steel(layout: Layout, built: AsBuilt) -> tuple[float, float]:
    """The yield stresses that set the material factors: the lowest in the deck plating, and in the bottom plating."""
    plates = [member for member in layout.members if member.share and not member.profile]

    def weakest(part: str, fibre: Fibre) -> float:
        named = [plate.yield_mpa for plate in plates if plate.strake.part == part]
        if named:
            return min(named)
        return min((min(abs(z - fibre.z_m) for _, z in p.line_points), p.yield_mpa) for p in plates)[1]

    return weakest("deck", built.deck), weakest("bottom", built.keel)
