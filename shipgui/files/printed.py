"""Results as `shipgui run` prints them."""

import json
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict

from shipgui.display.core.listing import Listing
from shipgui.engine.results import Result
from shipgui.engine.survey.judging import Judgement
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


def judgement_as_json(judgement: Judgement, warnings: Sequence[str]) -> str:
    names = "name", "original_mm", "gauged_mm", "loss_percent", "status"
    members = [{name: getattr(member, name) for name in names} for member in judgement.members]
    return json.dumps({"members": members, "warnings": list(warnings)}, allow_nan=False)


def listings_as_text(listings: Iterable[Listing], warnings: Sequence[str]) -> str:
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
