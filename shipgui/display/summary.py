"""The section's properties at one age, the main results through life, and the values that stand in for empty inputs."""

from collections.abc import Iterator, Sequence
from functools import partial

from shipgui.display.core import formats
from shipgui.display.core.listing import Entry, Heading, Listing, Shown, number
from shipgui.display.hull.rules import rule_figures
from shipgui.engine.assessment import Assessment
from shipgui.engine.core.arrays import Array
from shipgui.engine.hull.girder_limits import GirderLimit
from shipgui.engine.hull.girder_study import HullStudy
from shipgui.engine.loads.design_moments import SENSES
from shipgui.engine.loads.wave_and_still_water import S11aShip
from shipgui.engine.verdict.governing import indices, modulus_of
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


def life_listing(assessment: Assessment, ages: Sequence[float], with_levels: bool = True) -> Listing:
    """The main results as forecast, with a column for each of these ages. The levels of Z condemn nothing."""
    places = [assessment.place_of(age) for age in ages]
    rows: list[list[Entry]] = [
        [title, *(Shown(float(values[at]), shown(float(values[at]))) for at in places)]
        for title, values, shown in _life_series(assessment, with_levels)
    ]
    return Listing("Through life", (Heading("Age, years"), *(number(f"{age:g}") for age in ages)), rows)


def _girder_chance(limits: Sequence[GirderLimit]) -> formats.Format:
    """The chance counts wear alone, so it is not shown for a limit that the new ship is under."""
    return (lambda _: "under limit") if any(limit.utilisation > 1 for limit in limits) else formats.chance


def _life_series(assessment: Assessment, with_levels: bool) -> Iterator[tuple[str, Array, formats.Format]]:
    hull, section = assessment.hull, assessment.section
    if hull:
        for limit in hull.renewal.deciding:
            modulus = modulus_of(assessment, hull, limit)
            yield f"{limit.quantity.title}, mean, m³", modulus.mean, formats.figures
            yield "  standard deviation, m³", modulus.std, partial(formats.figures, count=2)
        for index in (*indices(assessment, "yield"), *indices(assessment, "collapse")):
            yield (
                f"{index.failure.capitalize()} index, {index.sense}, {index.target.period}",
                index.result.beta,
                formats.index,
            )
            if index.sense == SENSES[-1]:
                yield "  target", index.target_beta, formats.index
        yield "Chance of hull girder renewal", hull.renewal.probability, _girder_chance(hull.renewal.deciding)
        for limit in hull.renewal.deciding:
            yield f"  for its {limit.quantity.title}", limit.probability, _girder_chance([limit])
        for percent in assessment.project.criteria.modulus_percents if with_levels else ():
            yield f"Chance of Z at deck under {percent:g} %", hull.below[percent], formats.chance
    if section:
        yield "Chance of renewal, worst member", section.renewal.probability.max(axis=0), formats.chance
        yield "Steel expected to renew, t/m", section.renewal.steel_t_per_m, formats.fixed(2)
    for panel in assessment.panels.results if assessment.panels else ():
        for mode in ("plate", "stiffened"):
            shown = formats.bounded(formats.index, panel.modes[mode].floor, as_index=True)
            yield f"Annual index, {panel.subject.name}, {mode}", panel.modes[mode].beta, shown
    if plate := assessment.plate:
        yield "Thickness of the plate, mm", plate.thickness_mm, formats.fixed(2)
        yield "Reliability of the plate", 1 - plate.failure.probability, formats.fixed(3)
    if profile := assessment.profile:
        yield "Profile's mean area, % of nominal", 100 * profile.ratio["area"].mean, formats.fixed(1)
        keep = assessment.project.profile_study.keep_percent
        yield f"Chance of keeping {keep:g} % of it", profile.keeping["area"], formats.chance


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
