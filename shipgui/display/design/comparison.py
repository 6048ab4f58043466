"""A design beside its baseline."""

from collections.abc import Iterator

from shipgui.display.core import formats
from shipgui.display.core.listing import Entry, Heading, Listing, Shown, number
from shipgui.display.inputs import differences_listing
from shipgui.engine.assessment import Assessment
from shipgui.engine.verdict.governing import age_ahead, girder_renewal_age, limit_broken_when_new

_Figure = tuple[float | None, int]  # with its decimals; None is an age past the service life


def _figures(assessment: Assessment, at: int) -> Iterator[tuple[str, _Figure]]:
    age, hull, section = f"at {assessment.ages[at]:g} yr", assessment.hull, assessment.section
    if section:
        yield "Steel, t/m", (section.built.properties.steel_t_per_m, 3)
    if hull:
        yield "Z at deck as built, m³", (hull.modulus_m3, 3)
        yield f"Z at deck {age}, m³", (float(hull.deck.mean[at]), 3)
        yield f"Yield index {age}", (min(float(each.beta[at]) for each in hull.yielding.values()), 2)
    if study := assessment.collapse:
        yield f"Collapse index {age}", (min(float(each.beta[at]) for each in study.annual.values()), 2)
    if hull:
        due = 0.0 if limit_broken_when_new(hull) else girder_renewal_age(assessment, hull)
        yield "Hull girder renewal, age in yr", (due, 1)
    if section:
        excess = section.renewal.probability.max(axis=0) - assessment.project.criteria.chance_percent / 100
        yield "Next member renewal, age in yr", (age_ahead(assessment, excess), 1)
        yield "Z at keel as built, m³", (section.built.properties.modulus_keel_m3, 3)
    for sense in study.life if study else ():
        yield f"Collapse moment as built, {sense}, GN·m", (study.built.ultimate_knm(sense) / 1e6 if study else None, 3)
    if assessment.plan:
        yield "Next gauging or renewal, age in yr", (assessment.plan.next.age if assessment.plan.next else None, 1)
    if assessment.plate:
        yield f"Plate reliability {age}", (1 - float(assessment.plate.failure.probability[at]), 4)
    if assessment.profile:
        yield f"Profile area {age}, of nominal", (float(assessment.profile.ratio["area"].mean[at]), 4)


def results_listing(assessment: Assessment, at: int) -> Listing:
    title, baseline = "Against the baseline", assessment.baseline
    if baseline is None:
        return Listing(
            title, note="Assessing the baseline…" if assessment.project.baseline else "No baseline is pinned."
        )
    old = dict(_figures(baseline, baseline.place_of(assessment.ages[at])))
    rows: list[list[Entry]] = []
    for words, (now, places) in _figures(assessment, at):
        was = old.get(words, (None, 0))[0]
        cells = [
            Shown(value, f"> {case.project.ship.service_life_years}" if value is None else formats.fixed(places)(value))
            for value, case in ((was, baseline), (now, assessment))
        ]
        change = (
            None
            if was is None or now is None
            else Shown(now - was, formats.fixed(places, signed=True)(now - was), "strong")
        )
        rows.append([words, cells[0] if words in old else None, cells[1], change])
    chance = assessment.project.criteria.chance_percent
    note = f"Baseline: {baseline.project.name}. Indices are annual; renewal ages are at a {chance:g} % chance."
    return Listing(title, (Heading("Result"), number("Baseline"), number("Now"), number("Change")), rows, note)


def inputs_listing(assessment: Assessment, _: int = 0) -> Listing:
    if assessment.baseline is None:
        return Listing("Inputs that differ")
    return differences_listing(assessment.baseline.project, assessment.project)
