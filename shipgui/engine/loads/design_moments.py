"""The design bending moments, and what was assumed for them."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

from msgspec import Struct

from shipgui.engine.loads.wave_and_still_water import CsrShip, RuleShip, S11aShip
from shipgui.engine.section.elastic import AsBuilt, Fibre
from shipgui.engine.section.layout import Layout, Member
from shipgui.model.loads import Loads
from shipgui.model.project import Ship

Sense = Literal["sagging", "hogging"]
SENSES: tuple[Sense, ...] = ("sagging", "hogging")
ASSUMED_BLOCK = 0.8
ASSUMED_CONTAINER_BLOCK = 0.68
ASSUMED_BOW_FLARE = 1.0
_ASSUMED_BREADTH_OVER_DEPTH = 1.8  # for a ship that is known by its modulus, and gives no depth


class Bending(Struct, frozen=True):
    """The design moments in one sense, as magnitudes: as entered, or else by rule."""

    still_water_knm: float
    wave_knm: float

    @property
    def total_knm(self) -> float:
        return self.still_water_knm + self.wave_knm


@dataclass(frozen=True)
class Moments:
    """The design moments in both senses, and the ship as the rule formulas took it."""

    rule: RuleShip
    sagging: Bending
    hogging: Bending
    warnings: tuple[str, ...]

    def of(self, sense: Sense) -> Bending:
        return self.sagging if sense == "sagging" else self.hogging

    @property
    def largest_knm(self) -> float:
        """Still water plus wave, in the worse sense."""
        return max(self.sagging.total_knm, self.hogging.total_knm)


class FlangeSteel(NamedTuple):
    """The yield stresses that set the material factors, in MPa."""

    deck: float
    bottom: float


def design_moments(ship: Ship, loads: Loads, drawn_breadth: float, depth: float | None) -> Moments:
    """The moments as entered, or else by rule. Particulars that are missing are assumed; lengths are in m."""
    rule = rule_ship(ship, drawn_breadth, depth)
    sagging = Bending(
        still_water_knm=typed_or_rule(loads.still_water_sagging_knm, rule.still_water_sagging_knm),
        wave_knm=typed_or_rule(loads.wave_sagging_knm, rule.wave_sagging_knm),
    )
    hogging = Bending(
        still_water_knm=typed_or_rule(loads.still_water_hogging_knm, rule.still_water_hogging_knm),
        wave_knm=typed_or_rule(loads.wave_hogging_knm, rule.wave_hogging_knm),
    )
    warnings = (*_cautions(ship, rule, depth), *_still_water_cautions(loads, rule))
    return Moments(rule=rule, sagging=sagging, hogging=hogging, warnings=warnings)


def typed_or_rule(typed: float | None, by_rule: float) -> float:
    return float(by_rule if typed is None else typed)


def rule_ship(ship: Ship, drawn_breadth: float, depth: float | None) -> RuleShip:
    """The formulas of the ship's rules, with its particulars, or assumed ones. Lengths are in m."""
    length = ship.rule_length_m(drawn_breadth)
    breadth = ship.breadth_m or drawn_breadth
    if ship.rules != "s11a":
        formulas = CsrShip if ship.rules == "csr" else RuleShip
        return formulas(length_m=length, breadth_m=breadth, block_coefficient=ship.block_coefficient or ASSUMED_BLOCK)
    block = ship.block_coefficient or ASSUMED_CONTAINER_BLOCK
    return S11aShip(
        length_m=length,
        breadth_m=breadth,
        block_coefficient=block,
        draught_m=ship.rule_draught_m(depth or breadth / _ASSUMED_BREADTH_OVER_DEPTH),
        waterplane_coefficient=ship.waterplane_coefficient or (1 + 2 * block) / 3,
        bow_flare=typed_or_rule(ship.bow_flare, ASSUMED_BOW_FLARE),
    )


def _cautions(ship: Ship, rule: RuleShip, depth: float | None) -> Iterator[str]:
    """What was assumed, and where the ship is outside the range of the rule formulas."""
    length, breadth = rule.length_m, rule.breadth_m
    if ship.length_m is None:
        yield f"The rule length is not given; {length:g} m is assumed, from L/B = 5.5."
    if ship.block_coefficient is None:
        yield f"The block coefficient is not given; {rule.block_coefficient:g} is assumed."
    if not 90 <= length <= 500:
        yield f"The rule formulas hold for lengths of 90 to 500 m; this ship is {length:g} m."
    if isinstance(rule, S11aShip):
        yield from _container_cautions(ship, rule)
        return
    if rule.block_coefficient < 0.6:
        yield "The rule formulas take a block coefficient under 0.6 as 0.6."
    if length <= 5 * breadth:
        yield f"The rule formulas need L/B over 5; this ship has {length / breadth:.2f}."
    if depth and breadth >= 2.5 * depth:
        yield f"The rule formulas need B/D under 2.5; this is {breadth / depth:.2f}."


def _still_water_cautions(loads: Loads, rule: RuleShip) -> Iterator[str]:
    """The CSR's still-water moments are least values, and UR S11A has none."""
    for sense, typed, by_rule in (
        ("sagging", loads.still_water_sagging_knm, rule.still_water_sagging_knm),
        ("hogging", loads.still_water_hogging_knm, rule.still_water_hogging_knm),
    ):
        if isinstance(rule, CsrShip) and typed is not None and typed < round(by_rule):
            yield f"The still-water moment in {sense} is typed under the CSR's least, {by_rule:.0f} kN·m."
        if isinstance(rule, S11aShip) and typed is None:
            yield f"The still-water moment in {sense} is not given; an estimate for other kinds of ship is assumed."


def _container_cautions(ship: Ship, rule: S11aShip) -> Iterator[str]:
    """What UR S11A needs besides, and its ranges (1.1.2)."""
    if ship.draught_m is None:
        yield f"The draught is not given; {rule.draught_m:.1f} m is assumed, from T/D = 0.7."
    if ship.waterplane_coefficient is None:
        assumed = rule.waterplane_coefficient
        yield f"The waterplane coefficient is not given; {assumed:.2f} is assumed, from (1 + 2 Cb) / 3."
    if ship.bow_flare is None:
        yield f"The bow flare coefficient is not given; {rule.bow_flare:g} is assumed."
    ranges = (
        ("L/B", rule.length_m / rule.breadth_m, 5, 9),
        ("B/T", rule.breadth_m / rule.draught_m, 2, 6),
        ("a block coefficient", rule.block_coefficient, 0.55, 0.9),
    )
    for name, value, least, most in ranges:
        if not least <= value <= most:
            yield f"UR S11A holds for {name} of {least:g} to {most:g}; this ship has {value:.2f}."


def flange_steel(layout: Layout, built: AsBuilt) -> FlangeSteel:
    """The lowest yield stress in the deck plating, and in the bottom plating. Failing those, the nearest plate's."""
    plates = [member for member in layout.members if member.share and not member.profile]

    def weakest(part: str, fibre: Fibre) -> float:
        of_part = [plate.yield_mpa for plate in plates if plate.part == part]
        if of_part:
            return min(of_part)
        nearest = min(plates, key=lambda plate: (_height_between(plate, fibre), plate.yield_mpa))
        return nearest.yield_mpa

    return FlangeSteel(deck=weakest("deck", built.deck), bottom=weakest("bottom", built.keel))


def _height_between(plate: Member, fibre: Fibre) -> float:
    """From the fibre to the nearest of the plate's outermost points, in m."""
    return min(abs(z - fibre.z_m) for _, z in plate.line_points)
