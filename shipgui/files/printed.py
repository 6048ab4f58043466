"""Results as `shipgui run` prints them."""

import json
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict

from shipgui.display.core.listing import Listing
from shipgui.display.survey import findings
from shipgui.display.survey.plan import plan_listing
from shipgui.display.survey.repair import repair_listing
from shipgui.engine.assessment import Assessment
from shipgui.engine.results import Result
from shipgui.engine.survey.judging import Judged, by_member
from shipgui.engine.survey.survey_study import Judgement
from shipgui.files.tables.csv_out import Value, csv_text

_WIDTH = 118


def as_json(result: Result) -> str:
    return json.dumps(asdict(result), allow_nan=False)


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


def as_text(result: Result, verdict: Iterable[str]) -> str:
    """For reading. The results of single members are left to JSON and CSV."""
    values = {name: value for name, value in result.values.items() if not name.startswith("member.")}
    series = {
        name: numbers
        for name, numbers in result.series.items()
        if not name.startswith("member.") and not name.endswith("_error")
    }
    width = max(map(len, [*values, *series]))
    lines = [result.name, "", *verdict, ""]
    lines += [f"{name:{width}}{_number(value)}" for name, value in values.items()]
    columns = max((_WIDTH - width) // 11, 1)
    rows: list[tuple[str, Sequence[float | None]]] = [("", []), ("age [years]", result.ages), *series.items()]
    for start in range(0, len(result.ages), columns):
        for name, numbers in rows:
            lines.append(f"{name:{width}}{''.join(map(_number, numbers[start : start + columns]))}".rstrip())
    lines += ["", "Probabilities of failure are annual unless named cumulative. Second-moment indices are not annual."]
    lines += [textwrap.fill(f"Warning: {text}", _WIDTH, subsequent_indent="  ") for text in result.warnings]
    return "\n".join(lines)


def _number(value: float | None) -> str:
    if value is None:
        return f"{'-':>11}"
    if abs(value) >= 1e4:
        return f"{value:11.0f}"
    return f"{value:11.2e}" if 0 < abs(value) < 1e-3 else f"{value:11.5g}"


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
    """The same for reading, with the hull girder and the plan."""
    listings = [findings.readings_listing(assessment, judgement)]
    if surveys := assessment.surveys:
        listings.append(findings.girder_listing(assessment, len(assessment.ages) - 1))
        if len(surveys.conditions) > 1:
            listings.append(findings.outstanding_listing(assessment, surveys.latest))
    if repair := assessment.repair:
        listings.append(repair_listing(assessment, repair))
        if repair.lines and repair.belts:
            listings.append(findings.belts_listing(assessment, repair.belts, after_repair=True))
    return _listings_as_text([*listings, plan_listing(assessment)], warnings)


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
            *filter(None, [listing.note]),
            "",
        ]
    return "\n".join([*lines, *(f"Warning: {text}" for text in warnings)]).rstrip()
