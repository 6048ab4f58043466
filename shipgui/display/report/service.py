"""The chapters on the ship in service: surveys, work, wear, renewal, the plan and the docking."""

from collections.abc import Iterator
from dataclasses import replace

from shipgui.display.core import formats
from shipgui.display.core.ghosts import with_history
from shipgui.display.core.listing import Entry, Heading, Listing, number
from shipgui.display.hull import strength
from shipgui.display.report.blocks import Block, Drawing, NarrowListing, Note, Scope
from shipgui.display.report.drawings import condition_drawing
from shipgui.display.report.excerpts import alike_together, first_rows, sources_as_note, without_column
from shipgui.display.report.zone_losses import loss_listing
from shipgui.display.section import colouring
from shipgui.display.survey import docking, findings, plan
from shipgui.display.survey.history import history_chart
from shipgui.display.survey.repair import repair_listing
from shipgui.display.survey.work import record_listing
from shipgui.engine.assessment import docking_decision
from shipgui.engine.survey.survey_study import Judgement
from shipgui.engine.verdict.governing import age_ahead, limit_broken_when_new
from shipgui.model.core.errors import AnalysisError
from shipgui.model.core.plurals import years_words
from shipgui.model.survey.coating import CONDITION_WORDS

_MOST_PLACES, _MOST_MEMBERS, _HISTORIES, _BRIEF_ROWS = 120, 15, 4, 4
_LEAST_STEEL_T_PER_M, _LEAST_CHANCE = 0.005, 0.001  # less reads as nothing
_TIMELINE_KEY = (
    "Ages in years. On the plan's line, black is a survey on record, green is work on record, blue is an added gauging "
    "and red is a renewal. On the class line, a dot is a special survey and a ring an intermediate one; blue ones have "
    "gauging to come."
)
_LIKELIHOOD = 4  # a column of the members' renewal
_PAST_ALLOWANCE = 3  # a column of what is worth gauging


def _surveys_listing(judgements: tuple[Judgement, ...]) -> Listing:
    rows: list[list[Entry]] = []
    for each in judgements:
        survey, statuses = each.survey, [place.status for place in each.places]
        grades = [CONDITION_WORDS[survey.coating]] if survey.coating else []
        grades += [f"{zone.zone}: {CONDITION_WORDS[zone.condition].lower()}" for zone in survey.zone_coatings]
        counts = len(statuses), statuses.count("renew"), statuses.count("substantial")
        rows.append([survey.name, survey.age_years, *counts, survey.error_mm, "; ".join(grades) or "not graded"])
    counted = [number(title, "", 0) for title in ("Places gauged", "To renew", "Substantial")]
    headings = [Heading("Survey"), number("Age", "yr", 1), *counted, number("Error", "mm", 2), Heading("Coating")]
    note = "As found, before any work. The error is the standard deviation of one reading."
    return Listing("Surveys on record", headings, rows, note)


def surveys(scope: Scope) -> Iterator[Block]:
    """Each survey as it found the ship, the last one first."""
    found = scope.found
    if found.judgements:
        yield _surveys_listing(found.judgements)
    has_note = False
    for judgement in reversed(found.judgements):
        if not judgement.places:
            continue
        when = f" at {years_words(judgement.survey.age_years)}"
        if found.section:
            yield condition_drawing(found, judgement.as_found)
        if judgement.belts:
            belts = findings.belts_listing(found, judgement.belts)
            yield replace(belts, title=belts.title + when, note="" if has_note else findings.belts_note(found))
            has_note = True
        readings = sources_as_note(scope, findings.readings_listing(found, judgement))
        if not scope.in_full:
            readings = replace(readings, title=readings.title + when)
        yield first_rows(scope, readings, _MOST_PLACES)


def work_and_repair(scope: Scope) -> Iterator[Block]:
    """The work on record, what stands after it, and the repair that is left to do."""
    found = scope.found
    yield first_rows(scope, record_listing(found), _MOST_PLACES)
    if found.surveys is None:
        return
    latest = found.surveys.latest
    if len(found.surveys.conditions) > 1:
        if latest.belts:
            yield replace(findings.belts_listing(found, latest.belts), title="Hull girder as it stands")
        yield first_rows(scope, sources_as_note(scope, findings.outstanding_listing(found, latest)), _MOST_PLACES)
        if found.section and latest.findings.is_after_work:
            yield condition_drawing(found, latest)
    # Where nothing is to renew, the open findings have said so.
    if (repair := found.repair) and (latest.needs_repair or len(found.surveys.conditions) == 1):
        yield repair_listing(found, repair)
        if repair.lines and repair.belts:
            yield findings.belts_listing(found, repair.belts, after_repair=True)
            at = found.place_of(latest.findings.age_years)
            note = "The figures are thicknesses as built, in mm. NA is the forecast's, before this repair."
            yield Drawing("Steel to renew, at any frame", at, colouring.by_repair(found, at), note)


def survey_in_brief(scope: Scope) -> Iterator[Block]:
    """For a brief: the last survey's worst readings, the latest work, and the section as it stands."""
    found = scope.found
    if found.surveys is None:
        return
    if gauged := [each for each in found.judgements if each.places]:
        readings = findings.readings_listing(found, gauged[-1])
        readings = replace(readings, title=f"Worst readings at {years_words(gauged[-1].survey.age_years)}")
        yield first_rows(scope, sources_as_note(scope, readings), _BRIEF_ROWS)
    yield first_rows(scope, record_listing(found, latest_first=True), _BRIEF_ROWS)
    if found.section:
        yield condition_drawing(found, found.surveys.latest)


def repair_alone(scope: Scope) -> Iterator[Block]:
    """For a brief: the steel to renew, if there is any."""
    if (repair := scope.found.repair) and repair.lines:
        yield first_rows(scope, repair_listing(scope.found, repair), _MOST_MEMBERS)


def wear(scope: Scope) -> Iterator[Block]:
    """By zone; and through life for the members with the gravest findings."""
    found = scope.found
    yield loss_listing(found, scope.at)
    if found.surveys:
        judged = [each.judged for each in found.surveys.latest.findings.entries]
        judged.sort(key=lambda each: each.gravity, reverse=True)
        worst = list(dict.fromkeys((each.place.member, each.place.on_flange) for each in judged))
        yield tuple(history_chart(found, name, on_flange) for name, on_flange in worst[:_HISTORIES])


def _members_due(scope: Scope) -> Iterator[Listing]:
    """Only those that reach the chance that matters in the years ahead. Where none does, the verdict says so."""
    found = scope.found
    if (section := found.section) is None:
        return
    percent = found.project.criteria.chance_percent
    listing = replace(strength.member_renewal_listing(found, scope.at), title="Chance of renewal by member")
    if not scope.in_full:
        chances = {row: section.renewal.of(member) for row, member in enumerate(listing.members) if member is not None}
        due = [row for row, chance in chances.items() if age_ahead(found, chance - percent / 100) is not None]
        if not due:
            return
        listing, life = without_column(listing, _LIKELIHOOD), found.project.ship.service_life_years
        headings, rows = list(listing.headings), [list(listing.rows[row]) for row in due]
        if scope.age != life:
            headings.insert(_LIKELIHOOD, Heading("Chance", f"at {life} yr", formats.chance))
            for cells, row in zip(rows, due, strict=True):
                cells.insert(_LIKELIHOOD, float(chances[row][found.place_of(life)]))
        title = f"Members that reach a {percent:g} % chance of renewal within {years_words(life)}, soonest first"
        listing = Listing(title, headings, rows, listing.note)
    yield first_rows(scope, alike_together(scope, sources_as_note(scope, listing)), _MOST_MEMBERS)


def renewal(scope: Scope) -> Iterator[Block]:
    found = scope.found
    if found.hull:
        yield strength.criteria_listing(found, scope.at)
        yield from _members_due(scope)
        charts = [strength.criteria_chart(found)]
        if found.section and found.section.renewal.steel_t_per_m.max() >= _LEAST_STEEL_T_PER_M:
            charts.append(with_history(strength.steel_chart, found))
        yield tuple(charts)


def inspection_plan(scope: Scope) -> Iterator[Block]:
    found = scope.found
    if found.plan is None:
        return
    yield found.plan
    yield Note(_TIMELINE_KEY)
    yield plan.plan_listing(found)
    by_member = plan.members_listing(found)
    if scope.in_full:
        yield by_member
    elif renewed := [row[:2] for row in by_member.rows if row[1]]:
        headings = Heading("Member"), Heading("Renew at age", "yr")
        yield first_rows(scope, NarrowListing("Members that the plan renews", headings, renewed), _MOST_PLACES)
    if found.plan.levels:
        yield plan.levels_listing(found)
    if found.section:
        ranked = first_rows(scope, alike_together(scope, plan.priority_listing(found, scope.at)), 8)
        chances = (float(ranked.value(row, _PAST_ALLOWANCE) or 0) for row in range(len(ranked.rows)))
        yield ranked if scope.in_full or max(chances) >= _LEAST_CHANCE else without_column(ranked, _PAST_ALLOWANCE)


def docking_options(scope: Scope) -> Iterator[Block]:
    """The options at the last survey. Their members are left to the workbook."""
    found = scope.found
    if found.drawn is None or found.surveys is None:
        return
    try:
        decision = docking_decision(found.entered)
    except AnalysisError as error:
        yield Note(f"{error}.")
        return
    is_short_when_new = limit_broken_when_new(found.hull) is not None
    yield docking.decision_listing(decision, found.project.inspection.docking.prices, is_short_when_new)
    if scope.in_full:
        yield from map(docking.work_listing, decision.options)
