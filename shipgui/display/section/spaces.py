"""The spaces in words and colours, and what must be said of the zones that they propose."""

from collections import Counter, defaultdict

from shipgui.display.core.chart import Colour
from shipgui.display.core.listing import Entry, Heading, Listing, number
from shipgui.engine.assessment import Assessment
from shipgui.engine.joints.spaces import FoundSpace, Spaces
from shipgui.model.core.errors import quoted
from shipgui.model.section.spaces import SPACE_WORDS, SpaceKind
from shipgui.model.wear.standard_zones import is_at_tanker_rates

SPACE_COLOURS: dict[SpaceKind, Colour] = {
    "ballast": 0,
    "cargo_oil": 1,
    "hold": 7,
    "container_hold": 6,
    "fuel": 4,
    "fresh_water": 2,
    "void": "muted",
    "dry": 3,
}


def space_labels(space: FoundSpace) -> tuple[str, ...]:
    """What the drawing may write in it, the fullest first."""
    words = SPACE_WORDS[space.kind]
    if space.entry is None:
        return f"{words} (guess)", f"{words}?", "?"
    return space.name, words


def space_words(space: FoundSpace) -> str:
    words = SPACE_WORDS[space.kind]
    facts = [f"{words}, a guess"] if space.entry is None else [space.name, words.lower()]
    return " · ".join([*facts, f"{space.cell.area_m2:.1f} m²"])


def guess_words(spaces: Spaces) -> str:
    """The guesses on the side that was drawn; empty if there are none."""
    kinds = Counter(space.kind for space in spaces.spaces if space.entry is None and not space.is_image)
    if not kinds:
        return ""
    return f"Spaces are guessed: {', '.join(f'{count} {SPACE_WORDS[kind].lower()}' for kind, count in kinds.items())}."


def borrowed_rates(assessment: Assessment) -> dict[str, str]:
    """For each zone at tankers' rates whose steel faces a space that no tanker's rate is for: those spaces' kinds."""
    standard = {zone.name for zone in assessment.project.corrosion.zones if is_at_tanker_rates(zone)}
    faced: dict[str, set[SpaceKind | None]] = defaultdict(set)
    for index, member in enumerate(assessment.layout.members):
        if member.zone in standard:
            for exposure in assessment.anatomy.spaces.exposures.get(index, ()):
                faced[member.zone] |= {face.kind for face in exposure.faces if not face.is_guessed}
    without_rate = [kind for kind in SPACE_WORDS if kind not in ("ballast", "cargo_oil")]
    words = {
        zone: ", ".join(SPACE_WORDS[kind].lower() for kind in without_rate if kind in kinds)
        for zone, kinds in faced.items()
    }
    return {zone: kinds for zone, kinds in words.items() if kinds}


def borrowing_words(assessment: Assessment) -> str:
    """Empty if no rate is borrowed."""
    zones = "; ".join(f"{quoted(zone)} ({kinds})" for zone, kinds in borrowed_rates(assessment).items())
    return (
        f"Rates are borrowed from tankers where these zones face neither ballast nor cargo oil: {zones}."
        if zones
        else ""
    )


def zones_to_add(assessment: Assessment) -> list[str]:
    """The standard zones that members are in, and that the project does not hold yet."""
    return [zone.name for zone in assessment.project.corrosion.zones[len(assessment.entered.corrosion.zones) :]]


def spaces_listing(assessment: Assessment) -> Listing:
    """Those on the side that was drawn."""
    spaces, named = assessment.anatomy.spaces, assessment.project.section.spaces
    rows: list[list[Entry]] = []
    for space in spaces.spaces:
        if not space.is_image:
            if space.entry is None:
                name, point = "Not named: a guess", space.cell.middle
            else:
                name, point = space.name, named[space.entry].point
            rows.append([name, SPACE_WORDS[space.kind], *point, space.cell.area_m2])
    headings = Heading("Space"), Heading("Holds"), number("At y", "m", 2), number("z", "m", 2), number("Area", "m²", 1)
    notes = []
    if rows and assessment.layout.mirrored:
        notes.append("One side is listed; a space across the centreline has its whole area.")
    if guess_words(spaces):
        notes.append("A guess sets corrosion additions, but no wear rates.")
    return Listing("Spaces", headings, rows, " ".join(notes))
