"""What a report holds. The PDF and the workbook are both made from this."""

import datetime
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from shipgui.display import collapse
from shipgui.display.core import formats
from shipgui.display.core.chart import Chart
from shipgui.display.core.ghosts import with_baseline, with_history
from shipgui.display.core.listing import Entry, Heading, Listing, number
from shipgui.display.design import comparison
from shipgui.display.hull import reliability, strength
from shipgui.display.main_charts import main_charts
from shipgui.display.panels import buckling, plate
from shipgui.display.report.assumptions import assumptions, input_listings
from shipgui.display.section import colouring
from shipgui.display.strength import checks, clauses
from shipgui.display.summary import properties_listing
from shipgui.display.survey import docking, findings, plan
from shipgui.display.survey.history import history_chart
from shipgui.display.survey.repair import repair_listing
from shipgui.display.verdict import Line, verdict
from shipgui.display.wear import profile, wear_models
from shipgui.display.working import Working, workings
from shipgui.engine.assessment import Assessment, docking_decision
from shipgui.engine.loads.design_moments import SENSES
from shipgui.engine.plan.steps import Plan
from shipgui.engine.results import Result, result_of
from shipgui.model.core.errors import AnalysisError
from shipgui.version import __version__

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


@dataclass(frozen=True, eq=False)
class Drawing:
    assessment: Assessment
    at: int
    colouring: colouring.Colouring


Block = str | Line | Listing | tuple[Chart, ...] | Drawing | Plan | Working


@dataclass(frozen=True, eq=False)
class Chapter:
    title: str
    blocks: list[Block]


@dataclass(frozen=True, eq=False)
class Report:
    assessment: Assessment
    age: float
    title: str
    facts: dict[str, str]
    chapters: list[Chapter]
    result: Result  # at every year, as `shipgui run` gives it


def _first(listing: Listing, in_full: bool, count: int = 12) -> Listing:
    if in_full or len(listing.rows) <= count:
        return listing
    note = f"The first {count} of {len(listing.rows)}; the workbook has them all. {listing.note}"
    return replace(listing, rows=listing.rows[:count], note=note)


def _charts(assessment: Assessment, *makers: Callable[[Assessment], Chart]) -> tuple[Chart, ...]:
    return tuple(with_history(make, assessment) for make in makers)


def _panel_chart(name: str, assessment: Assessment) -> Chart:
    for panel in assessment.panels.results if assessment.panels else ():
        if panel.subject.name == name:
            chart = buckling.modes_chart(
                assessment, name, {mode: panel.modes[mode] for mode in panel.single_modes}, True
            )
            return replace(chart, title=f"Index β of panel {name}")
    return Chart("")


def _member_checks(assessment: Assessment, at: int, in_full: bool) -> Iterator[Block]:
    yield checks.ASSUMED
    yield Drawing(assessment, 0, colouring.by_check(assessment, 0))
    yield _first(checks.checks_listing(assessment, at), in_full, 20)
    yield Drawing(assessment, 0, colouring.by_shear_flow(assessment, 0))
    yield _charts(assessment, checks.capacity_chart)
    yield from clauses.governing_workings(assessment, at)


def _surveys(assessment: Assessment, in_full: bool) -> Iterator[Block]:
    """Each survey as it found the ship; then what stands after the work, and the repair that is left to do."""
    if (surveys := assessment.surveys) is None:
        return
    for judgement in surveys.judgements:
        at = assessment.place_of(judgement.survey.age_years)
        if assessment.section:
            yield Drawing(assessment, at, colouring.by_condition(assessment, judgement.as_found))
            yield replace(findings.belts_listing(assessment, judgement.belts), note=findings.belts_note(assessment))
        yield _first(findings.readings_listing(assessment, judgement), in_full, 120)
    latest = surveys.latest
    at = assessment.place_of(latest.findings.age_years)
    if len(surveys.conditions) > 1:
        if assessment.section:
            if latest.findings.is_after_work:
                yield Drawing(assessment, at, colouring.by_condition(assessment, latest))
            yield replace(findings.belts_listing(assessment, latest.belts), title="Hull girder as it stands")
        yield _first(findings.outstanding_listing(assessment, latest), in_full, 120)
    if repair := assessment.repair:
        yield repair_listing(assessment, repair)
        if repair.lines and repair.belts:
            yield findings.belts_listing(assessment, repair.belts, after_repair=True)
            yield Drawing(assessment, at, colouring.by_repair(assessment, at))
    found = sorted((each.judged for each in latest.findings.entries), key=lambda each: each.gravity, reverse=True)
    worst = list(dict.fromkeys((each.place.member, each.place.on_flange) for each in found if each.status != "ok"))
    yield tuple(history_chart(assessment, name, on_flange) for name, on_flange in worst[:4])


def _docking(assessment: Assessment, in_full: bool) -> Iterator[Block]:
    """The options at the last survey. Their members are left to the workbook."""
    if assessment.drawn is None or assessment.surveys is None:
        return
    try:
        decision = docking_decision(assessment.entered)
    except AnalysisError as error:
        yield f"{error}."
        return
    yield docking.decision_listing(decision, assessment.project.inspection.docking.prices)
    if in_full:
        yield from map(docking.work_listing, decision.options)


def _results(result: Result) -> Iterator[Block]:
    yield "Under the names that scripts use. Probabilities of failure are annual unless named cumulative."
    pairs: list[tuple[str, Entry]] = [pair for pair in result.values.items() if not pair[0].startswith("member.")]
    pairs.append(("", ""))
    half = len(pairs) // 2
    yield Listing(
        "Values",
        (Heading("Name"), number("Value")) * 2,
        [[*a, *b] for a, b in zip(pairs[:half], pairs[half:], strict=False)],
    )
    step = next(step for step in (1, 2, 5, 10, 20) if len(result.ages) <= 7 * step)
    places = sorted({*range(0, len(result.ages), step), len(result.ages) - 1})
    rows: list[list[Entry]] = [
        [name, *(series[place] for place in places)]
        for name, series in result.series.items()
        if not name.startswith(("member.", "hull.second_moment."))
        and not name.endswith("_error")
        and f"{name.removesuffix('.probability')}.beta" not in result.series
    ]
    yield Listing(
        "Series", (Heading("Name"), *(Heading(f"{result.ages[place]:g} yr", "", _in_short) for place in places)), rows
    )


def _in_short(value: float) -> str:
    return "0" if abs(value) < 1e-99 else formats.scientific(value) if abs(value) < 1e-3 else formats.figures(value)


def _chapters(found: Assessment, at: int, result: Result, in_full: bool) -> Iterator[tuple[str, Iterable[Block]]]:
    project, ages = found.project, found.ages
    yield (
        "Verdict",
        [
            *verdict(found),
            *[f"See the {len(found.warnings)} warnings before relying on these."] * (len(found.warnings) > 1),
        ],
    )
    if found.section:
        yield (
            "The section",
            [Drawing(found, 0, colouring.by_thickness(found, 0)), properties_listing(found, at), project.description],
        )
    else:
        yield "The study", [project.description]
    zones = wear_models.wear_chart(project.corrosion.zones[:8], ages, False)
    yield (
        "Through life",
        [
            f"Legends give the values at {ages[at]:g} years.",
            (
                *main_charts(found),
                replace(
                    zones,
                    title="Loss by zone, mm",
                    note="mean" + ", of the first eight" * (len(project.corrosion.zones) > 8),
                ),
            ),
        ],
    )
    if found.hull:
        in_time = _charts(found, *(partial(reliability.periods_chart, sense=sense) for sense in SENSES))
        yield "Rule checks and first yield", [strength.checks_listing(found, at), in_time]
    if found.members:
        yield "Every member", _member_checks(found, at, in_full)
    if found.collapse:
        bending = with_baseline(collapse.bending_chart, found, at)
        yield (
            "Collapse",
            [collapse.check_listing(found, at), (*_charts(found, collapse.life_chart, collapse.index_chart), bending)],
        )
    if found.panels:
        makers = (partial(_panel_chart, panel.subject.name) for panel in found.panels.results[: None if in_full else 4])
        yield "Buckling of panels", [buckling.panels_listing(found, at), _charts(found, *makers)]
    if found.plate:
        yield "The plate", [(*_charts(found, plate.index_chart), plate.safe_domain_chart(found.plate))]
    if found.profile:
        yield "The profile", [profile.profile_listing(found.profile, ages, at, project.profile_study.keep_percent)]
    if found.hull:
        members = [_first(strength.member_renewal_listing(found, at), in_full)] if found.section else []
        yield (
            "Renewal",
            [
                strength.criteria_listing(found, at),
                _charts(found, strength.criteria_chart, strength.steel_chart),
                *members,
            ],
        )
    yield "Surveys", _surveys(found, in_full)
    if found.plan:
        by_member = _first(plan.members_listing(found), in_full)
        levels = [plan.levels_listing(found)] if found.plan.levels else []
        ranked = [_first(plan.priority_listing(found, at), in_full)] if found.section else []
        yield ("Inspection plan", [found.plan, plan.plan_listing(found), by_member, *levels, *ranked])
    yield "The docking", _docking(found, in_full)
    if found.baseline:
        yield (
            "Comparison",
            [comparison.results_listing(found, at), _first(comparison.inputs_listing(found), in_full, 60)],
        )
    yield "Warnings", list(found.warnings) or ["There are none."]
    yield "Inputs", input_listings(found)
    yield "Assumptions", assumptions(found)
    methods = list(workings(found, at))
    cited = [f"{name}: {about}." for name, about in SOURCES.items() if any(name in each.source for each in methods)]
    yield "Methods", [*methods, "\n".join(cited)]
    yield "Results by name", [strength.sheet_listing(found, at)] * bool(found.section) if in_full else _results(result)


def _tidied(blocks: Iterable[Block]) -> list[Block]:
    """Without what has nothing to show."""
    kept: list[Block] = []
    for block in blocks:
        block = tuple(chart for chart in block if chart.curves) if isinstance(block, tuple) else block
        if block and not (isinstance(block, Listing) and not (block.rows or block.note)):
            kept.append(block)
    return kept


def report_of(assessment: Assessment, age: float, in_full: bool = False) -> Report:
    """`in_full` leaves out no row of any table."""
    project, at = assessment.project, assessment.place_of(age)
    result = result_of(assessment, np.arange(project.ship.service_life_years + 1.0))
    facts = {
        "Date": datetime.date.today().isoformat(),
        "Program": f"shipgui {__version__}",
        "Service life": f"{project.ship.service_life_years} years",
        "Tables at age": f"{assessment.ages[at]:g} years",
        "Seed": str(project.simulation.seed),
        "Baseline": assessment.baseline.project.name if assessment.baseline else "none",
    }
    chapters = [Chapter(title, _tidied(blocks)) for title, blocks in _chapters(assessment, at, result, in_full)]
    return Report(
        assessment, float(assessment.ages[at]), project.name, facts, [each for each in chapters if each.blocks], result
    )
