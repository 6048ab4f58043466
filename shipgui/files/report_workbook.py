"""The report as a workbook: its tables with every row, and its plots, as numbers."""

import re
from collections.abc import Iterator

import numpy as np

from shipgui.display.core.listing import Listing
from shipgui.display.report.blocks import KIND_WORDS, PROGRAM, Headlines, Note, Point, Report
from shipgui.display.report.contents import with_every_row
from shipgui.display.verdict import SEVERITY_WORDS, Line
from shipgui.engine.assessment import Assessment
from shipgui.engine.core.interrupt import checkpoint
from shipgui.engine.results import result_of
from shipgui.files.report_cells import chart_cells, listing_cells
from shipgui.files.tables.workbook import LONGEST_TAB, Cells, tab_name, workbook_bytes

_Sheet = tuple[str, Cells, int]


def _summary(report: Report) -> Iterator[tuple[str, ...]]:
    """The title block, and the words of the chapters that every report has."""
    yield "Project", report.title
    yield "Kind", KIND_WORDS[report.scope.kind]
    yield from {**report.facts, "Program": PROGRAM}.items()
    for chapter in report.chapters:
        if chapter.is_optional:
            continue
        yield ()
        if chapter.qualifier:
            yield (chapter.heading,)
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
    """For scripts: what `shipgui.assess` lists, at every year."""
    result = result_of(assessment, np.arange(assessment.project.ship.service_life_years + 1.0))
    yield "Values", [("name", "value"), *result.values.items()], 0
    series = ((name, *values) for name, values in result.series.items())
    yield "Series", [("name, at age [years]", *result.ages), *series], 0


def _short(title: str) -> str:
    """A title that is too long for a tab loses its afterthoughts. The contents have it whole."""
    if len(title) > LONGEST_TAB:
        title = title.replace(" years", " yr").replace("Index β of panel", "β,").replace("Wear model, ", "Wear, ")
    if len(title) > LONGEST_TAB:
        title = re.split(r"(?<!^Plot)(?<!^Wear)(?<!β), |: ", title)[0]
    return title


def _sheets(report: Report) -> list[_Sheet]:
    taken = {"summary", "contents", "values", "series"}
    contents, sheets = [("Sheet", "Chapter", "Holds")], list[_Sheet]()

    def add(name: str, chapter: str, title: str, cells: Cells) -> None:
        sheets.append((tab_name(_short(name), taken), cells, 0))
        contents.append((sheets[-1][0], chapter, title))

    for number, chapter in enumerate(report.chapters):
        checkpoint(number / len(report.chapters))
        for block in chapter.blocks:
            if isinstance(block, Listing) and block.rows:
                add(block.title, chapter.title, block.title, listing_cells(block))
            elif isinstance(block, tuple):
                for chart in block:
                    name = "Plot, " + re.sub(r", (m³|mm|MN|GN·m|t/m)$", "", chart.title)
                    add(name, chapter.title, f"The points of the plot “{chart.title}”", chart_cells(chart))
    if report.scope.kind == "full":
        sheets += _by_name(report.scope.found)
        contents += [("Values", "For scripts", "Single results"), ("Series", "For scripts", "Results year by year")]
    return [("Summary", list(_summary(report)), 0), ("Contents", contents, 0), *sheets]


def report_workbook(report: Report) -> bytes:
    return workbook_bytes(_sheets(with_every_row(report)))
