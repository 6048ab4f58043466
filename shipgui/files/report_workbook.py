"""The report as a workbook: its tables with every row, and its plots, as numbers."""

from collections.abc import Iterator

import numpy as np

from shipgui.display.core.listing import Listing
from shipgui.display.report.blocks import KIND_WORDS, PROGRAM, Headlines, Note, Point, Report
from shipgui.display.report.contents import with_every_row
from shipgui.display.verdict import SEVERITY_WORDS, Line
from shipgui.engine.assessment import Assessment
from shipgui.engine.core.interrupt import checkpoint
from shipgui.engine.results import result_of
from shipgui.files.tables.workbook import Rows, workbook_bytes

_Sheet = tuple[str, Rows, int]


def _summary(report: Report) -> Iterator[tuple[str, ...]]:
    """The title block, and the words of the chapters that every report has."""
    yield "Project", report.title
    yield "Kind", KIND_WORDS[report.scope.kind]
    yield from {**report.facts, "Program": PROGRAM}.items()
    for chapter in report.chapters:
        if chapter.is_optional:
            continue
        yield ()
        for block in chapter.blocks:
            match block:
                case Line():
                    yield chapter.title, block.text, SEVERITY_WORDS[block.severity]
                case Headlines():
                    yield ()
                    yield (block.title,)
                    yield from ((each.title, each.value, each.detail) for each in block.each)
                case Point():
                    yield chapter.title, block.text
                case Note():
                    yield "Note", block.text


def _by_name(assessment: Assessment) -> Iterator[_Sheet]:
    """For scripts: what `shipgui run` gives, at every year."""
    result = result_of(assessment, np.arange(assessment.project.ship.service_life_years + 1.0))
    yield "Values", [("name", "value"), *result.values.items()], 0
    series = ((name, *values) for name, values in result.series.items())
    yield "Series", [("name, at age [years]", *result.ages), *series], 0


def _sheets(report: Report) -> Iterator[_Sheet]:
    yield "Summary", list(_summary(report)), 0
    if report.scope.kind == "full":
        yield from _by_name(report.scope.found)
    for number, chapter in enumerate(report.chapters):
        checkpoint(number / len(report.chapters))
        for block in chapter.blocks:
            if isinstance(block, Listing) and block.rows:
                yield block.title, [*block.values(), (), (block.note,)], 0
            elif isinstance(block, tuple):
                yield from ((f"Plot, {chart.title.partition(',')[0]}", chart.rows(), 0) for chart in block)


def report_workbook(report: Report) -> bytes:
    return workbook_bytes(_sheets(with_every_row(report)))
