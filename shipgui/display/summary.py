"""The section's properties at one age, and the values that stand in for empty inputs."""

from shipgui.display.core import formats
from shipgui.display.core.listing import Entry, Heading, Listing, Shown, number
from shipgui.display.hull.rules import rule_figures
from shipgui.engine.assessment import Assessment
from shipgui.engine.hull.girder_study import HullStudy
from shipgui.engine.loads.design_moments import SENSES
from shipgui.engine.loads.wave_and_still_water import S11aShip
from shipgui.model.core.edit import Path

PROPERTIES = {
    "area_m2": "Area, m²",
    "neutral_axis_m": "Neutral axis, m",
    "inertia_m4": "Inertia, m⁴",
    "modulus_deck_m3": "Z at deck, m³",
    "modulus_keel_m3": "Z at keel, m³",
    "steel_t_per_m": "Steel, t/m",
}


def properties_listing(assessment: Assessment, at: int) -> Listing:
    section, title = assessment.section, "Section properties"
    if section is None:
        return _moments_listing(assessment.hull) if assessment.hull else Listing(title, note=assessment.obstacle)
    states = section.built.properties, section.net, section.properties_at(at)
    rows: list[list[Entry]] = []
    for name, words in PROPERTIES.items():
        new, net, aged = (getattr(state, name) for state in states)
        shown = formats.fixed(3) if name == "neutral_axis_m" else formats.figures
        rows.append(
            [
                words,
                *(Shown(value, shown(value)) for value in (new, net, aged)),
                100 * (aged / new - 1) if new else None,
            ]
        )
    headings = Heading("Both sides"), number("As built"), number("Net"), number(f"Mean at {assessment.ages[at]:g} yr")
    return Listing(title, (*headings, Heading("Change", "%", formats.fixed(1, signed=True))), rows)


def _moments_listing(hull: HullStudy) -> Listing:
    rows: list[list[Entry]] = [
        [sense.capitalize(), (each := hull.moments.of(sense)).still_water_knm, each.wave_knm] for sense in SENSES
    ]
    headings = Heading("Stated moments"), number("Still water", "kN·m", 0), number("Wave", "kN·m", 0)
    return Listing(
        "Bending moments", headings, rows, "The ship is known by its modulus alone, so it has no section properties."
    )


def derived_inputs(assessment: Assessment) -> dict[Path, str]:
    """The values that stand in for inputs left empty."""
    if assessment.hull is None:
        return {}
    rule, names = assessment.hull.moments.rule, ("length_m", "breadth_m", "block_coefficient")
    derived: dict[Path, str] = {("ship", name): f"{getattr(rule, name):g}" for name in names}
    if isinstance(rule, S11aShip):
        for name in ("draught_m", "waterplane_coefficient", "bow_flare"):
            derived["ship", name] = f"{getattr(rule, name):.3g}"
    for figure in rule_figures(assessment.project, assessment.hull.rule_set):
        derived[figure.path] = figure.by_rule
    if assessment.section:
        derived["ship", "depth_m"] = f"{assessment.section.envelope.deck_at_side:g}"
    return derived
