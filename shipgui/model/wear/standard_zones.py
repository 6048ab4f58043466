"""The zones that spaces propose, at the mean rates of tankers' members (Paik and others 2003)."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

from shipgui.model.wear.curves import PowerLaw
from shipgui.model.wear.zones import Corrosion, Zone

ORIGIN = "Wear is at Paik's mean rates for tankers, with an assumed COV of 0.8; review it for your trade."
Place = Literal["deck", "side", "bottom", "inside"]
Tank = Literal["ballast", "cargo"]


def _plating(name: str, member: str, tank: Tank) -> Zone:
    return Zone(name=name, wear=PowerLaw.of_tanker(member, tank))


def _longitudinals(name: str, member: str, tank: Tank) -> Zone:
    has_flange_rate = (member, tank) != ("Deck longitudinal", "ballast")
    flange = PowerLaw.of_tanker(f"{member}, flange", tank) if has_flange_rate else None
    return Zone(name=name, wear=PowerLaw.of_tanker(f"{member}, web", tank), flange_wear=flange)


class _Pair(NamedTuple):
    plating: Zone
    longitudinals: Zone


_ZONES: dict[tuple[Place, Tank], _Pair] = {
    ("deck", "cargo"): _Pair(
        _plating("deck", "Deck plating", "cargo"), _longitudinals("deck longitudinals", "Deck longitudinal", "cargo")
    ),
    ("deck", "ballast"): _Pair(
        _plating("deck over ballast", "Deck plating", "ballast"),
        _longitudinals("deck longitudinals in ballast", "Deck longitudinal", "ballast"),
    ),
    ("side", "ballast"): _Pair(
        _plating("side", "Side plating above water", "ballast"),
        _longitudinals("side longitudinals", "Side longitudinal", "ballast"),
    ),
    ("side", "cargo"): _Pair(
        _plating("side beside cargo", "Side plating above water", "cargo"),
        _longitudinals("side longitudinals in cargo", "Side longitudinal", "cargo"),
    ),
    ("bottom", "ballast"): _Pair(
        _plating("bottom", "Bottom plating", "ballast"),
        _longitudinals("bottom longitudinals", "Bottom longitudinal", "ballast"),
    ),
    ("bottom", "cargo"): _Pair(
        _plating("bottom under cargo", "Bottom plating", "cargo"),
        _longitudinals("bottom longitudinals in cargo", "Bottom longitudinal", "cargo"),
    ),
    ("inside", "ballast"): _Pair(
        _plating("inner hull", "Bulkhead plating", "ballast"),
        _longitudinals("inner longitudinals", "Bulkhead longitudinal", "ballast"),
    ),
    ("inside", "cargo"): _Pair(
        _plating("cargo bulkhead", "Bulkhead plating", "cargo"),
        _longitudinals("cargo longitudinals", "Bulkhead longitudinal", "cargo"),
    ),
}
_WITHIN_BALLAST = _plating("girders", "Stringer plating", "ballast")
_UNKNOWN = _Pair(Zone(name="plating"), Zone(name="longitudinals"))  # at Paik's average for ballast tanks
STANDARD_ZONES = {zone.name: zone for pair in (*_ZONES.values(), (_WITHIN_BALLAST,), _UNKNOWN) for zone in pair}


def standard_zone_name(place: Place, is_stiffener: bool, faces_in_ballast: int) -> str:
    """Only ballast and cargo oil have rates of their own. Every other space borrows those of cargo oil."""
    pair = _ZONES[place, "ballast" if faces_in_ballast else "cargo"]
    if is_stiffener:
        return pair.longitudinals.name
    return _WITHIN_BALLAST.name if place == "inside" and faces_in_ballast == 2 else pair.plating.name


def unknown_zone_name(is_stiffener: bool) -> str:
    """For a member whose spaces are not named."""
    return _UNKNOWN.longitudinals.name if is_stiffener else _UNKNOWN.plating.name


def is_at_tanker_rates(zone: Zone) -> bool:
    """Whether it is one of the proposed zones, and its wear has not been changed."""
    standard = STANDARD_ZONES.get(zone.name)
    return standard is not None and standard not in _UNKNOWN and zone.wear == standard.wear


def with_standard_zones(corrosion: Corrosion, names: Iterable[str]) -> Corrosion:
    """With the standard zone for each of these names that the project does not define itself."""
    missing = set(names) - {zone.name for zone in corrosion.zones}
    if not missing:
        return corrosion
    return corrosion.but(zones=(*corrosion.zones, *(zone for name, zone in STANDARD_ZONES.items() if name in missing)))
