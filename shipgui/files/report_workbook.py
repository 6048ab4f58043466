"""The report as a workbook: every table and every series, as numbers."""

from collections.abc import Iterator

from shipgui.display.core.listing import Listing
from shipgui.display.report.contents import Report
from shipgui.display.verdict import verdict
from shipgui.engine.core.interrupt import checkpoint
from shipgui.files.tables.workbook import Rows, workbook_bytes


def _sheets(report: Report) -> Iterator[tuple[str, Rows, int]]:
    result = report.result
    findings = [("Verdict", finding.text) for finding in verdict(report.assessment)]
    yield (
        "Summary",
        [("Project", report.title), *report.facts.items(), *findings, *(("Warning", text) for text in result.warnings)],
        0,
    )
    yield "Values", [("name", "value"), *result.values.items()], 0
    yield (
        "Series",
        [("name, at age [years]", *result.ages), *((name, *series) for name, series in result.series.items())],
        0,
    )
    for number, chapter in enumerate(report.chapters):
        checkpoint(number / len(report.chapters))
        for block in chapter.blocks:
            if isinstance(block, Listing) and block.rows:
                yield block.title, [*block.values(), (), (block.note,)], 0
            elif isinstance(block, tuple):
                yield from ((f"Plot, {chart.title.partition(',')[0]}", chart.rows(), 0) for chart in block)


def report_workbook(report: Report) -> bytes:
    return workbook_bytes(_sheets(report))
