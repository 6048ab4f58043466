"""Results as `shipgui run` prints them."""

import json
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict

from shipgui.display.core.listing import Listing
from shipgui.display.hull.strength import checks_listing
from shipgui.display.summary import life_listing, properties_listing
from shipgui.display.survey import findings
from shipgui.display.survey.plan import plan_listing
from shipgui.display.survey.repair import repair_listing
from shipgui.display.verdict import SEVERITY_WORDS, verdict
from shipgui.engine.assessment import Assessment
from shipgui.engine.results import Result
from shipgui.engine.survey.judging import Judged, by_member
from shipgui.engine.survey.survey_study import Judgement
from shipgui.engine.verdict.finding import SEVERITIES
from shipgui.files.tables.csv_out import Value, csv_text

_WIDTH = 118
_AGES_ACROSS = 8
_NUMBER_WIDTH = 11


def as_json(assessment: Assessment, result: Result) -> str:
    return json.dumps(asdict(result) | {"verdict": _verdict_as_json(assessment)}, allow_nan=False)


def _verdict_as_json(assessment: Assessment) -> list[dict[str, str]]:
    """Strictly gravest first, also in a paper's study, as a program may read the first alone."""
    lines = sorted(verdict(assessment), key=lambda line: SEVERITIES.index(line.severity))
    return [{"severity": line.severity, "text": line.text} for line in lines]


def as_csv(results: Iterable[Result]) -> str:
    return csv_text([("project", "name", "age", "value"), *(row for result in results for row in _rows(result))])


def _rows(result: Result) -> Iterator[tuple[Value, ...]]:
    for name, value in result.values.items():
        yield result.name, name, None, value
    for name, series in result.series.items():
        for age, value in zip(result.ages, series, strict=True):
            yield result.name, name, age, value
    for warning in result.warnings:
        yield result.name, "warning", None, warning


def as_text(assessment: Assessment, ages: Sequence[float]) -> str:
    """A summary for reading. The results of single members are left to JSON and CSV."""
    last = assessment.place_of(ages[-1]) if ages else 0
    listings = [
        life_listing(assessment, ages[start : start + _AGES_ACROSS]) for start in range(0, len(ages), _AGES_ACROSS)
    ]
    if assessment.hull:
        listings += [properties_listing(assessment, last), checks_listing(assessment, last)]
    if assessment.plan:
        listings.append(plan_listing(assessment))
    parts = assessment.project.name, _verdict_as_text(assessment), _listings_as_text(listings, assessment.warnings)
    return "\n\n".join(parts)


def names_as_text(result: Result) -> str:
    """A line for each name, with its numbers after it, for grep and awk. Single members are left to JSON and CSV."""
    values = {name: value for name, value in result.values.items() if _is_in_text(name)}
    series = {name: numbers for name, numbers in result.series.items() if _is_in_text(name)}
    width = max(map(len, [*values, *series]))
    lines = ["Results by name", *(f"{name:{width}}{_number(value)}" for name, value in values.items())]
    across = max((_WIDTH - width) // _NUMBER_WIDTH, 1)
    rows: list[tuple[str, Sequence[float | None]]] = [("age [years]", result.ages), *series.items()]
    for start in range(0, len(result.ages), across):
        lines.append("")
        lines += [f"{name:{width}}{''.join(map(_number, numbers[start : start + across]))}" for name, numbers in rows]
    lines += ["", "Probabilities of failure are annual unless named cumulative. Second-moment indices are not annual."]
    return "\n".join(lines)


def _is_in_text(name: str) -> bool:
    return not name.startswith("member.") and not name.endswith("_error")


def _number(value: float | None) -> str:
    if value is None:
        text = "-"
    elif abs(value) >= 1e4:
        text = f"{value:.0f}"
    else:
        text = f"{value:.2e}" if 0 < abs(value) < 1e-3 else f"{value:.5g}"
    return f" {text}".rjust(_NUMBER_WIDTH)


def _verdict_as_text(assessment: Assessment) -> str:
    lines = [_wrapped(f"{SEVERITY_WORDS[line.severity]:7}{line.text}", indent=7) for line in verdict(assessment)]
    return "\n".join(["Verdict", *lines])


def _wrapped(text: str, indent: int = 0) -> str:
    return textwrap.fill(text, _WIDTH, subsequent_indent=" " * indent, break_long_words=False, break_on_hyphens=False)


def judgement_as_json(assessment: Assessment, judgement: Judgement, warnings: Sequence[str]) -> str:
    """One survey's members, and what stands and is to be repaired after all the project's surveys and work."""
    names = "name", "original_mm", "gauged_mm", "loss_percent", "status"
    members = [
        {name: getattr(member, name) for name in names} | {"places": [_place(each) for each in member.places]}
        for member in by_member(judgement.places)
    ]
    surveys, repair = assessment.surveys, assessment.repair
    whole = {
        "members": members,
        "outstanding": surveys.latest.findings.members_with("renew") if surveys else [],
        "repair": {"members": repair.members if repair else [], "t_per_m": repair.t_per_m if repair else 0.0},
        "warnings": list(warnings),
    }
    return json.dumps(whole, allow_nan=False)


def _place(judged: Judged) -> dict[str, object]:
    place = judged.place
    fields = {"side": place.side, "frame": place.frame or None, "gauged_mm": judged.gauged_mm, "status": judged.status}
    return {**fields} if place.kind == "general" else {**fields, "kind": place.kind}


def judgement_as_text(assessment: Assessment, judgement: Judgement, warnings: Sequence[str]) -> str:
    """The same for reading, after the verdict, with the hull girder and the plan."""
    listings = [findings.readings_listing(assessment, judgement)]
    if surveys := assessment.surveys:
        listings.append(findings.girder_listing(assessment, len(assessment.ages) - 1))
        if len(surveys.conditions) > 1:
            listings.append(findings.outstanding_listing(assessment, surveys.latest))
    if repair := assessment.repair:
        listings.append(repair_listing(assessment, repair))
        if repair.lines and repair.belts:
            listings.append(findings.belts_listing(assessment, repair.belts, after_repair=True))
    return f"{_verdict_as_text(assessment)}\n\n{_listings_as_text([*listings, plan_listing(assessment)], warnings)}"


def _listings_as_text(listings: Iterable[Listing], warnings: Sequence[str]) -> str:
    lines = []
    for listing in (each for each in listings if each.rows or each.note):
        columns = range(len(listing.headings) if listing.rows else 0)
        table = [[listing.headings[c].text, *(listing.text(r, c) for r in range(len(listing.rows)))] for c in columns]
        padded = [
            [(cell.rjust if listing.headings[c].shown else cell.ljust)(max(map(len, table[c]))) for cell in table[c]]
            for c in columns
        ]
        lines += [
            listing.title,
            *("  ".join(row).rstrip() for row in zip(*padded, strict=True)),
            *filter(None, [_wrapped(listing.note)]),
            "",
        ]
    return "\n".join([*lines, *(_wrapped(f"Warning: {text}", indent=2) for text in warnings)]).rstrip()
