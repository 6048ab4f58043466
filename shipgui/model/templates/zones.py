"""The templates' corrosion zones. Each pair names the zone of the plating and of its longitudinals."""

from typing import Literal

from shipgui.model.wear.curves import PowerLaw
from shipgui.model.wear.zones import Zone

ORIGIN = "Wear is at Paik's mean rates for tankers, with an assumed COV of 0.8; review it for your trade."

DECK_CARGO = "deck", "deck longitudinals"
DECK_BALLAST = "deck over ballast", "deck longitudinals in ballast"
SIDE_BALLAST = "side", "side longitudinals"
BOTTOM_BALLAST = "bottom", "bottom longitudinals"
BOTTOM_CARGO = "bottom under cargo", "bottom longitudinals in cargo"
INNER_HULL = "inner hull", "inner longitudinals"
BALLAST_INSIDE = "girders", "inner longitudinals"
BULKHEAD_CARGO = "cargo bulkhead", "cargo longitudinals"


def _zone(name: str, member: str, tank: Literal["ballast", "cargo"]) -> Zone:
    if member.endswith("plating") or "water" in member:
        return Zone(name=name, wear=PowerLaw.of_tanker(member, tank))
    has_flange_rate = (member, tank) != ("Deck longitudinal", "ballast")
    flange = PowerLaw.of_tanker(f"{member}, flange", tank) if has_flange_rate else None
    return Zone(name=name, wear=PowerLaw.of_tanker(f"{member}, web", tank), flange_wear=flange)


ZONES = (
    _zone(DECK_CARGO[0], "Deck plating", "cargo"),
    _zone(DECK_CARGO[1], "Deck longitudinal", "cargo"),
    _zone(DECK_BALLAST[0], "Deck plating", "ballast"),
    _zone(DECK_BALLAST[1], "Deck longitudinal", "ballast"),
    _zone(SIDE_BALLAST[0], "Side plating above water", "ballast"),
    _zone(SIDE_BALLAST[1], "Side longitudinal", "ballast"),
    _zone(BOTTOM_BALLAST[0], "Bottom plating", "ballast"),
    _zone(BOTTOM_BALLAST[1], "Bottom longitudinal", "ballast"),
    _zone(BOTTOM_CARGO[0], "Bottom plating", "cargo"),
    _zone(BOTTOM_CARGO[1], "Bottom longitudinal", "cargo"),
    _zone(INNER_HULL[0], "Bulkhead plating", "ballast"),
    _zone(INNER_HULL[1], "Bulkhead longitudinal", "ballast"),
    _zone(BALLAST_INSIDE[0], "Stringer plating", "ballast"),
    _zone(BULKHEAD_CARGO[0], "Bulkhead plating", "cargo"),
    _zone(BULKHEAD_CARGO[1], "Bulkhead longitudinal", "cargo"),
)
