"""The chapters that frame a report: the verdict, the ship, its life in outline, the methods and their limits."""

from collections.abc import Iterator
from dataclasses import replace

from shipgui.display.core import formats
from shipgui.display.design import comparison
from shipgui.display.headlines import headlines
from shipgui.display.main_charts import main_charts
from shipgui.display.report.blocks import Block, Headlines, Note, Point, Scope
from shipgui.display.report.drawings import as_built_drawing
from shipgui.display.report.excerpts import first_rows, shortened
from shipgui.display.report.inputs import particulars
from shipgui.display.report.zone_losses import loss_chart
from shipgui.display.section import colouring
from shipgui.display.summary import life_listing, properties_listing
from shipgui.display.survey.words import length_words
from shipgui.display.verdict import verdict
from shipgui.display.working import workings
from shipgui.engine.assessment import Assessment
from shipgui.engine.verdict.governing import age_now
from shipgui.model.core.plurals import years_words

SOURCES = {
    "Chowdhury 2006": (
        "M. Chowdhury, Probability of strength reduction of aged ship structural profiles due to corrosion wear, "
        "Pacific 2006 International Maritime Conference"
    ),
    "Chowdhury 2007": (
        "M. Chowdhury, On the probability of failure by yielding of hull girder midship section, Ships and "
        "Offshore Structures 2(3)"
    ),
    "Guo 2010": (
        "J. Guo, Reliability-based inspection planning with application to deck structure thickness measurement "
        "of corroded aging tankers, dissertation, University of Michigan"
    ),
    "Guedes Soares and Garbatov 1999": (
        "C. Guedes Soares and Y. Garbatov, Reliability of maintained, corrosion protected plates subjected to "
        "non-linear corrosion and compressive loads"
    ),
}
# With these, what a brief can never leave out fits on its pages, however long the names are.
_BRIEF_LETTERS, _BRIEF_FINDINGS, _BRIEF_WARNINGS = 260, 20, 4


def _is_brief_on_paper(scope: Scope) -> bool:
    return scope.kind == "brief" and not scope.in_full


def _on_one_line(text: str, letters: int = _BRIEF_LETTERS) -> str:
    return shortened(" ".join(text.split()), letters)


def outlook_words(found: Assessment) -> str:
    """From when the verdict looks ahead, whatever the report's age."""
    now = age_now(found)
    if any(each.survey.age_years == now for each in found.judgements):
        return f"looking ahead from the survey at {years_words(now)}"
    return f"looking ahead from the work at {years_words(now)}" if now else "looking ahead from delivery"


def verdict_and_headlines(scope: Scope) -> Iterator[Block]:
    lines = verdict(scope.found)
    if _is_brief_on_paper(scope):
        yield from (replace(line, text=_on_one_line(line.text)) for line in lines[:_BRIEF_FINDINGS])
        if rest := lines[_BRIEF_FINDINGS:]:
            yield Note(f"The full report has {len(rest)} more.")
    else:
        yield from lines
    yield Headlines(f"What governs at {years_words(scope.age)}", headlines(scope.found, scope.at))
    yield Note(_probability_words(scope.found, is_plain=scope.kind == "brief"))


def _probability_words(found: Assessment, is_plain: bool) -> str:
    """The method and the period of the headlines, and of the same figures through life."""
    sentences = []
    if found.hull:
        method = next(iter(found.hull.yielding.values())).method
        if is_plain:
            sentences.append(
                "The higher an index, the safer: 3 is a chance of failure of 1 in 740, and 4 of 1 in 32 000."
            )
        else:
            sentences.append(
                f"An index is β = −Φ⁻¹(p), where p is the probability of failure in the period named, by {method}."
            )
        sentences.append(
            "A chance of renewal is that of being past the limit at that age, from the distribution of the forecast "
            "wear. Z is the section modulus: its mean ± one standard deviation."
        )
    if found.panels and not found.section:
        sentences.append(f"Panels are simulated ({found.panels.results[0].modes['plate'].method}).")
    if found.plate:
        sentences.append(f"The plate's reliability is since it was last fitted ({found.plate.failure.method}).")
    if found.profile:
        sentences.append("The profile's chance is at that age, by second moments.")
    return " ".join(sentences)


def warnings(scope: Scope) -> Iterator[Block]:
    found = scope.found.warnings
    if not _is_brief_on_paper(scope):
        yield from map(Point, found)
        return
    yield from (Point(_on_one_line(text)) for text in found[:_BRIEF_WARNINGS])
    if rest := found[_BRIEF_WARNINGS:]:
        yield Note(f"The full report has {len(rest)} more.")


def subject(scope: Scope) -> Iterator[Block]:
    found, description = scope.found, scope.found.project.description.strip()
    yield _on_one_line(description, 2 * _BRIEF_LETTERS) if _is_brief_on_paper(scope) else description
    is_drawn_as_gauged = found.surveys is not None and scope.kind in ("brief", "survey")
    if found.section and not is_drawn_as_gauged:
        yield as_built_drawing(found, "Midship section as built", colouring.by_thickness(found, 0))
    if found.hull:
        yield particulars(found)
        yield properties_listing(found, scope.at)


def through_life(scope: Scope) -> Iterator[Block]:
    found = scope.found
    yield (*main_charts(found, scope.age), loss_chart(found))
    life, is_brief = found.project.ship.service_life_years, scope.kind == "brief"
    step = next(step for step in (1, 2, 5, 10, 20) if life <= 6 * step)
    first = age_now(found) if is_brief else 0
    ages = {age for age in (*range(0, life, step), life, first) if age >= first}
    listing = life_listing(found, sorted({*ages, scope.age}), with_levels=not is_brief)
    yield first_rows(scope, replace(listing, title="Forecast", note=_forecast_note(scope)), 30 if is_brief else 60)


def _forecast_note(scope: Scope) -> str:
    """With why its figures differ from those of the same name elsewhere."""
    found = scope.found
    sentences = [f"The plots' legends give the values at {years_words(scope.age)}."]
    if found.before:
        sentences.append("The forecast takes in the surveys and the work on record.")
    if found.section and any(each.places for each in found.judgements):
        sentences.append(
            "Years before the last survey are hindsight: they show what the readings imply, down to the thickness "
            "as rolled, so Z at age 0 can differ from Z as built."
        )
    if found.section and found.hull and found.hull.rule_set.net_share:
        sentences.append(
            "Z is of gross steel, so the plot shows the gross Z that meets the rules' net requirement: "
            f"{formats.figures(found.hull.tightest.gross_required_m3)} m³."
        )
    return " ".join(sentences)


def against_baseline(scope: Scope) -> Iterator[Block]:
    if scope.found.baseline:
        yield comparison.results_listing(scope.found, scope.at)
        if scope.kind != "brief":
            yield first_rows(scope, comparison.inputs_listing(scope.found), 60)


def methods(scope: Scope) -> Iterator[Block]:
    worked = workings(scope.found, scope.at)
    yield from worked
    cited = [f"{name}: {about}." for name, about in SOURCES.items() if any(name in each.source for each in worked)]
    if cited:
        yield Note("\n".join(cited))


def limits(scope: Scope) -> Iterator[Block]:
    found, corrosion = scope.found, scope.found.project.corrosion
    gauged = " Gauged pits, edges and grooves are judged by their thickness alone." if found.surveys else ""
    yield Point(f"Wear is forecast as general thinning; pitting, grooving, fatigue and dents are left out.{gauged}")
    yield Point(
        "Probabilities follow from the stated distributions. They rank designs and ages, and are not accident rates."
    )
    if found.section:
        yield Point(
            "One section is assessed. The hull bends about a level axis, with no torsion or local pressure, and "
            "first yields when its first member does. The collapse method has been matched with no physical test."
        )
        yield Point(
            f"Of the variance of a member's wear, {100 * corrosion.member_scatter:g} % is its own and the rest its "
            f"zone's. The correlation between zones is {corrosion.zone_correlation:g}."
        )
    if (ship := found.drawn) and found.surveys:
        yield Point(f"Tonnes, areas and costs of work cover {length_words(ship.length_m, len(ship.frames))}.")
    yield Point(
        "The rules ask for more than is checked here. No classification society has approved the program, and this "
        "report is no class approval."
    )
