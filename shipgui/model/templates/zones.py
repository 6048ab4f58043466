"""The templates' corrosion zones. Each pair names the zone of the plating and of its longitudinals."""

from shipgui.model.corrosion import Zone
from shipgui.model.wear import Ivanov

ORIGIN = "Wear is at Paik's mean rates for tankers, with an assumed COV of 0.8; review it for your trade."

DECK_CARGO = "deck", "deck longitudinals"
DECK_BALLAST = "deck over ballast", "deck longitudinals in ballast"
SIDE_BALLAST = "side", "side longitudinals"
BOTTOM_BALLAST = "bottom", "bottom longitudinals"
BOTTOM_CARGO = "bottom under cargo", "bottom longitudinals in cargo"
INNER_HULL = "inner hull", "inner longitudinals"
BALLAST_INSIDE = "girders", "inner longitudinals"
BULKHEAD_CARGO = "cargo bulkhead", "cargo longitudinals"


def _zone(name: str, web: float, flange: float | None = None) -> Zone:
    def steady(rate: float) -> Ivanov:
        return Ivanov(rate_mm_a_year=rate, std_mm_a_year=round(0.8 * rate, 4))

    return Zone(name=name, wear=steady(web), flange_wear=steady(flange) if flange else None)


ZONES = (
    _zone(DECK_CARGO[0], 0.0581),
    _zone(DECK_CARGO[1], 0.0716, 0.0588),
    _zone(DECK_BALLAST[0], 0.1084),
    _zone(DECK_BALLAST[1], 0.2403),
    _zone(SIDE_BALLAST[0], 0.0661),
    _zone(SIDE_BALLAST[1], 0.1413, 0.0882),
    _zone(BOTTOM_BALLAST[0], 0.0597),
    _zone(BOTTOM_BALLAST[1], 0.1367, 0.1127),
    _zone(BOTTOM_CARGO[0], 0.0607),
    _zone(BOTTOM_CARGO[1], 0.0466, 0.0437),
    _zone(INNER_HULL[0], 0.1012),
    _zone(INNER_HULL[1], 0.1960, 0.1782),
    _zone(BALLAST_INSIDE[0], 0.1408),
    _zone(BULKHEAD_CARGO[0], 0.0577),
    _zone(BULKHEAD_CARGO[1], 0.0550, 0.0508),
)
