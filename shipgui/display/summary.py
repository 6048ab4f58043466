"""The headline numbers at one age."""

from dataclasses import dataclass

from shipgui.display import formats
from shipgui.display.listing import Entry, Heading, Listing, Shown, Tone, age_cell, number
from shipgui.engine.assessment import Assessment
from shipgui.engine.moments import SENSES
from shipgui.engine.renewal import in_words
from shipgui.model.edit import Path

PROPERTIES = {
    "area_m2": "Area, m²",
    "neutral_axis_m": "Neutral axis, m",
    "inertia_m4": "Inertia, m⁴",
    "modulus_deck_m3": "Z at deck, m³",
    "modulus_keel_m3": "Z at keel, m³",
    "steel_t_per_m": "Steel, t/m",
}


@dataclass(frozen=True)
class Headline:
    title: str
    value: str
    detail: str
    tone: Tone = ""


def headlines(assessment: Assessment, at: int) -> list[Headline]:
    hull, criteria = assessment.hull, assessment.project.criteria
    if hull is None:
        return []
    mean, std = float(hull.deck.mean[at]), float(hull.deck.std[at])
    sense, worst = max(hull.yielding.items(), key=lambda pair: pair[1].probability[at])
    beta, renewal = float(worst.beta[at]), float(hull.below[criteria.renewal_percent][at])
    return [
        Headline(
            "Z at deck",
            f"{formats.figures(mean)} m³",
            f"± {formats.figures(std, 2)}; {100 * mean / hull.modulus_m3:.1f} % of as built",
        ),
        Headline(
            f"Yield index, {sense}",
            formats.index(beta),
            f"probability {formats.probability(worst.probability[at])} a year",
            "bad" if beta < criteria.target_beta else "",
        ),
        Headline(
            f"Z under {criteria.renewal_percent:g} %",
            formats.chance(renewal),
            f"in words: {in_words(renewal)}",
            "caution" if 100 * renewal >= criteria.chance_percent else "",
        ),
    ]


def properties_listing(assessment: Assessment, at: int) -> Listing:
    section, title = assessment.section, "Section properties"
    if section is None:
        return Listing(title, note=assessment.obstacle)
    states = section.built.properties, section.properties_at(at)
    rows: list[list[Entry]] = []
    for name, words in PROPERTIES.items():
        new, aged = (getattr(state, name) for state in states)
        shown = formats.fixed(3) if name == "neutral_axis_m" else formats.figures
        rows.append([words, Shown(new, shown(new)), Shown(aged, shown(aged)), 100 * (aged / new - 1) if new else None])
    headings = Heading("Both sides"), number("As built"), number(f"Mean at {assessment.ages[at]:g} yr")
    return Listing(title, (*headings, Heading("Change", "%", formats.fixed(1, signed=True))), rows)


def modulus_renewal_listing(assessment: Assessment, at: int) -> Listing:
    hull, title, criteria = assessment.hull, "Renewal of the hull girder", assessment.project.criteria
    if hull is None:
        return Listing(title, note=assessment.obstacle)
    life = assessment.project.ship.service_life_years
    rows: list[list[Entry]] = [
        [
            f"Z at deck under {percent:g} % of as built",
            float(hull.below[percent][at]),
            in_words(hull.below[percent][at]),
            age_cell(assessment.age_of_chance(hull.below[percent]), life),
        ]
        for percent in criteria.modulus_percents
    ]
    return Listing(title, (Heading("Criterion"), *_chance_headings(assessment, at)), rows)


def _chance_headings(assessment: Assessment, at: int) -> tuple[Heading, ...]:
    return (
        Heading(f"Chance at {assessment.ages[at]:g} yr", "", formats.chance),
        Heading("In words"),
        number(f"{assessment.project.criteria.chance_percent:g} % by", "yr"),
    )


def member_renewal_listing(assessment: Assessment, at: int) -> Listing:
    section, title = assessment.section, "Members past their allowance"
    if section is None:
        return Listing(title, note=assessment.obstacle)
    renewal, members, project = section.renewal, assessment.layout.members, assessment.project
    order = sorted(range(len(members)), key=lambda index: (renewal.age_of(index) or 1e9, -renewal.of(index)[-1]))
    rows: list[list[Entry]] = []
    for index in order:
        probability = float(renewal.of(index)[at])
        rows.append(
            [
                members[index].name,
                float(renewal.allowance_mm[index]),
                float(section.wear.mean[0, section.groups.of_member[index], at]),
                Shown(probability, tone="caution" if 100 * probability >= project.criteria.chance_percent else ""),
                in_words(probability),
                age_cell(renewal.age_of(index), project.ship.service_life_years),
            ]
        )
    headings = Heading("Member"), number("Allowed", "mm", 2), number("Mean loss", "mm", 2)
    note = "From each member's own distribution of loss, exactly. Losses are of the plate or the web."
    return Listing(title, (*headings, *_chance_headings(assessment, at)), rows, note, order)


def derived_inputs(assessment: Assessment) -> dict[Path, str]:
    """The values that stand in for inputs left empty."""
    if assessment.hull is None:
        return {}
    rule, names = assessment.hull.moments.rule, ("length_m", "breadth_m", "block_coefficient")
    derived: dict[Path, str] = {("ship", name): f"{getattr(rule, name):g}" for name in names}
    for name in (f"{load}_{sense}_knm" for load in ("still_water", "wave") for sense in SENSES):
        derived["loads", name] = formats.fixed(0)(getattr(rule, name))
    if assessment.section:
        derived["ship", "depth_m"] = f"{assessment.section.envelope.deck_at_side:g}"
    return derived
