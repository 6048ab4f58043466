"""The wear zone that a member's faces propose, and what must be said of that proposal."""

from collections import Counter
from collections.abc import Sequence

from shipgui.engine.joints.spaces import Exposure, Spaces
from shipgui.engine.section.layout import Member
from shipgui.model.core.errors import some_of
from shipgui.model.section.spaces import SPACE_WORDS
from shipgui.model.section.structure import Part
from shipgui.model.wear.standard_zones import Place, is_at_tanker_rates, standard_zone_name, unknown_zone_name
from shipgui.model.wear.zones import Corrosion

_WITH_OWN_RATES = {"ballast", "cargo_oil"}  # other spaces borrow theirs
_PLACES: dict[Part, Place] = {"deck": "deck", "sheer_strake": "side", "side": "side", "bottom": "bottom"}


def proposed_zone(exposures: Sequence[Exposure], part: Part, is_stiffener: bool) -> str:
    """That of the greater part of the member. A guess at a space's contents is too little to choose a rate by."""
    lengths: Counter[str] = Counter()
    for exposure in exposures:
        in_ballast = sum(face.kind == "ballast" and not face.is_guessed for face in exposure.faces)
        if not in_ballast and any(face.is_guessed for face in exposure.faces):
            name = unknown_zone_name(is_stiffener)
        else:
            name = standard_zone_name(_PLACES.get(part, "inside"), is_stiffener, in_ballast)
        lengths[name] += round(1000 * exposure.length_m)
    return max(sorted(lengths), key=lengths.__getitem__, default=unknown_zone_name(is_stiffener))


def space_warnings(members: Sequence[Member], spaces: Spaces, corrosion: Corrosion) -> list[str]:
    """Says where a guess at a space's contents is relied on, and where a rate is borrowed from tankers."""
    by_rule = {zone.name for zone in corrosion.zones if zone.addition_mm is None}
    standard = {zone.name for zone in corrosion.zones if is_at_tanker_rates(zone)}
    drawn = [space for space in spaces.spaces if not space.is_image]
    if all(space.entry is not None and space.kind in _WITH_OWN_RATES for space in drawn):
        return []  # nothing is guessed or borrowed, so no member need be looked at
    is_guess_used, borrowing = False, set()
    for number, member in enumerate(members):
        faces = [face for exposure in spaces.exposures.get(number, ()) for face in exposure.faces]
        if member.record.zone is None or (member.record.addition_mm is None and member.zone in by_rule):
            is_guess_used = is_guess_used or any(face.is_guessed for face in faces)
        if member.zone in standard:
            borrowing |= {face.kind for face in faces if face.kind and not face.is_guessed}
    warnings = []
    if is_guess_used:
        guesses = Counter(SPACE_WORDS[space.kind].lower() for space in drawn if space.entry is None)
        warnings.append(
            f"The contents of some spaces are guessed ({', '.join(f'{n} {kind}' for kind, n in guesses.items())}). "
            "The guess sets corrosion additions, but no wear rates. Say what each holds under Spaces."
        )
    others = [space.name for space in drawn if space.kind in borrowing - _WITH_OWN_RATES]
    if others:
        warnings.append(
            f"The wear rates are borrowed from tankers. Steel that faces {some_of(others)} has those of a cargo oil "
            "tank, or of a ballast tank where ballast is behind it."
        )
    return warnings
