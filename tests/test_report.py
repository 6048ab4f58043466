import os
import re
import subprocess
import sys
import zipfile
from dataclasses import replace
from functools import cache

import pytest
from python_calamine import CalamineWorkbook

import shipgui
from shipgui.api import assess_in_full
from shipgui.cli import main
from shipgui.display.core import formats
from shipgui.display.core.listing import Listing
from shipgui.display.headlines import headlines
from shipgui.display.report.blocks import KIND_WORDS, Cover, Drawing
from shipgui.display.report.contents import report_of
from shipgui.display.verdict import verdict
from shipgui.files import examples
from shipgui.gui.paper.pages import BODY
from shipgui.gui.paper.reports import write_report
from shipgui.model.project import Note, Ship
from shipgui.model.survey.docking import Docking, Prices
from shipgui.model.wear.table import WearTable
from tests.engine.survey.records import gauged, reading, renewal, with_records
from tests.pdfs import boxes_of, pages_of, text_of
from tests.support import rectangle, with_zones

NAMES = ["=1+1", "<b>Deck</b>", "Kjøl 甲板"]
SMALL = rectangle(deck=14).but(ship=Ship(rules="csr", length_m=90, block_coefficient=0.6, breadth_m=12))
GAUGED = with_records(SMALL, gauged(14.6, reading("Deck", 13.2), reading("Side", 9.4), reading("Bottom", 6.0)))
REPAIRED = with_records(GAUGED, renewal(14.6, "Bottom"))


@cache
def assessed(project):
    return assess_in_full(project, [*range(31), 14.6])[0]


def tables_of(report):
    return {each.title: each for chapter in report.chapters for each in chapter.blocks if isinstance(each, Listing)}


def sheets_of(path):
    book = CalamineWorkbook.from_path(str(path))
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


def squeezed(text):
    return "".join(text.split())


def assert_nothing_is_clipped_or_empty(path):
    pages = boxes_of(path)
    for number, boxes in enumerate(pages, 1):
        in_body = [box for box in boxes if BODY.top() - 4 <= box.top and box.bottom <= BODY.bottom() + 4]
        assert len(in_body) > 3
        assert number == len(pages) or max(box.bottom for box in in_body) > BODY.center().y()
        assert not [box for box in boxes if BODY.bottom() + 4 < box.bottom < BODY.bottom() + 26]
        assert min(box.left for box in boxes) >= BODY.left() - 2
        assert max(box.right for box in boxes) <= BODY.right() + 2


@pytest.mark.sampled(every=6)
@pytest.mark.parametrize("name", examples.names())
def test_every_example_has_a_report_with_the_numbers_of_run(qapp, name, tmp_path):
    assessment, result = assess_in_full(examples.load(name), None)
    report = report_of(assessment, 20)
    for suffix in (".pdf", ".xlsx"):
        write_report(report, tmp_path / f"report{suffix}")
    assert_nothing_is_clipped_or_empty(tmp_path / "report.pdf")
    text = text_of(tmp_path / "report.pdf")
    for chapter in ("Verdict", "Through life", "Inputs", "Methods", "Limits of the", f"shipgui {shipgui.__version__}"):
        assert chapter in text
    said = [line.text for line in verdict(assessment)] + [each.value for each in headlines(assessment, report.scope.at)]
    assert all(squeezed(each) in squeezed(text) for each in (*said, *result.warnings))
    for key, value in result.values.items():
        if key.startswith(("section.area", "section.inertia", "section.modulus")):
            assert squeezed(formats.figures(value)) in squeezed(text)
        elif key.startswith("check."):
            assert f"{value:.2f}" in text
    assert not [key for key in (*result.values, *result.series) if key in text]
    assert text.count("class approval") == 1
    assert ("Member checks" in text) == ("check.buckling.utilisation" in result.values)
    sheets = sheets_of(tmp_path / "report.xlsx")
    assert {name: value for name, value in sheets["Values"][1:] if value != ""} == pytest.approx(
        {name: value for name, value in result.values.items() if value is not None}, rel=1e-14
    )
    assert [row[0] for row in sheets["Series"][1:]] == list(result.series)
    for row in sheets["Series"][1:]:
        assert row[1:] == pytest.approx(result.series[row[0]], rel=1e-14)


@pytest.mark.parametrize("kind", KIND_WORDS)
def test_each_kind_opens_with_the_verdict_and_its_contents_are_true(qapp, kind, tmp_path):
    report = report_of(assessed(REPAIRED), 14.6, kind)
    write_report(report, tmp_path / "a.pdf")
    assert_nothing_is_clipped_or_empty(tmp_path / "a.pdf")
    pages, titles = pages_of(tmp_path / "a.pdf"), [each.title for each in report.chapters]
    assert re.search("Checked by 1 Verdict, looking ahead from the survey at 14.6 years . (Act|Watch|OK)", pages[0])
    assert "Gauged at 14.6 years, and repaired" in pages[0]
    assert all(f"page {number} of {len(pages)}" in page for number, page in enumerate(pages, 1))
    assert ("Work and repair" in titles) == (kind in ("survey", "full"))
    assert ("Member checks" in titles) == (kind in ("design", "full"))
    assert ("Contents" in pages[0]) == (kind != "brief")
    for number, title in enumerate(titles if kind != "brief" else (), 1):
        page = re.search(rf"\b{number} {title} (\d+)", pages[0].partition("Contents")[2])[1]
        assert f"{number} {title}" in pages[int(page) - 1]


def test_a_brief_keeps_to_three_pages_however_much_there_is_to_say(qapp, tmp_path):
    words = "WWWWW " * 500
    notes = tuple(Note(text=f"{number} {words}") for number in range(40))
    project = GAUGED.but(name=words, description="line\n" * 500, import_notes=notes)
    project = shipgui.change(project, "section", "panels", 0, "strakes", 0, "name", to=words.strip())
    report = report_of(replace(assessed(project), baseline=assessed(GAUGED)), 14.6, "brief")
    write_report(replace(report, cover=Cover(words, words)), tmp_path / "a.pdf")
    pages = pages_of(tmp_path / "a.pdf")
    assert len(pages) <= 3
    assert "Verdict" in pages[0] and "no class approval" in pages[-1]
    assert f"The full report has {len(assessed(project).warnings) - 4} more." in " ".join(pages)


def test_a_long_table_repeats_its_header(qapp, tmp_path):
    project = with_records(SMALL, gauged(15, *(reading("Deck", 13.2, frame=str(frame)) for frame in range(70))))
    write_report(report_of(assessed(project), 15, "survey"), tmp_path / "a.pdf")
    with_readings = [page for page in pages_of(tmp_path / "a.pdf") if "14.0 13.20" in page]
    assert len(with_readings) > 1 and all("Member Side Frame Status" in page for page in with_readings)


def test_loss_by_zone_shows_what_was_gauged():
    report = report_of(assessed(REPAIRED), 14.6, "survey")
    header, row = tables_of(report)["Loss by zone"].values()
    cells, mean_mm = dict(zip(header, row, strict=True)), (0.8 + 0.6 + 4.0) / 3
    assert (cells["Places"], cells["Gauged mean, mm"], cells["Gauged worst, mm"]) == pytest.approx((3, mean_mm, 4))
    chart = next(each for each in report.chapters if each.title == "Through life").blocks[0][-1]
    (dots,) = (curve for curve in chart.curves if curve.style == "points")
    assert (*dots.x, *dots.y) == pytest.approx((14.6, mean_mm))


def test_the_survey_report_keeps_the_steel_and_the_cost_of_the_work_on_record(tmp_path):
    prices = Docking(prices=Prices(steel_per_t=4000, coating_per_m2=42.5))
    report = report_of(assessed(REPAIRED.but(inspection=REPAIRED.inspection.but(docking=prices))), 14.6, "survey")
    tonnes, square_metres = 20 * 0.010 * 10 * 7.85, 2 * 20 * 10
    tables = tables_of(report)
    assert tables["Work on record"].values()[1:] == [
        ["Bottom", "Renewal", 14.6, "done", "Both", "all", "10000 × 10", "A", 10, pytest.approx(tonnes)]
    ]
    least = {row[0]: row[1] for row in tables["Docking options, for 10 m of the ship"].values()}
    assert least["Steel on record, t"] == pytest.approx(tonnes) and least["Further steel now, t"] == 0
    assert least["Cost of the work on record"] == pytest.approx(4000 * tonnes + 42.5 * square_metres)
    for name in ("survey.pdf", "survey.xlsx"):
        write_report(report, tmp_path / name)
    cells = [str(cell) for rows in sheets_of(tmp_path / "survey.xlsx").values() for row in rows for cell in row]
    for text in (text_of(tmp_path / "survey.pdf"), " ".join(cells)):
        words = " ".join(text.split())
        assert "15.7 t done at 14.6 years" in words and "only 10 m of the ship's length" in words
        assert "4 000 for a tonne of steel and 42.5 for a square metre of coating" in words


def test_typed_figures_are_marked_and_members_that_will_last_are_not_listed():
    project = with_zones(SMALL, wear=WearTable(), coating_life_years=29.0)
    project = shipgui.change(project, "loads", "wave_sagging_knm", to=123456)
    project = shipgui.change(project, "section", "panels", 0, "strakes", 0, "addition_mm", to=1.5)
    tables = tables_of(report_of(assessed(project), 20, "design"))
    texts = [table.text(r, c) for table in tables.values() for r, row in enumerate(table.rows) for c in range(len(row))]
    assert [squeezed(text) for text in texts if text.startswith("*")] == ["*1.5", "*123456"]
    assert max(map(len, texts)) < 60
    assert tables["Loss in hull"].values()[1] == ["1", 10, 0.7, 0.5]
    assert not [title for title in tables if title.startswith("Members")]


@pytest.mark.parametrize(("flags", "age"), [([], "14.6 years"), (["--age", "22.1"], "22.1 years")])
def test_a_surveyed_ship_is_reported_at_its_last_survey_unless_an_age_is_given(flags, age, tmp_path):
    shipgui.save(REPAIRED, tmp_path / "a.ship")
    assert main(["report", str(tmp_path / "a.ship"), "-o", str(tmp_path / "a.xlsx"), "--kind", "survey", *flags]) == 0
    sheets = sheets_of(tmp_path / "a.xlsx")
    assert ["Reported at age", age, ""] in sheets["Summary"]
    assert {"Readings", "Work on record"} <= set(sheets) and not {"Values", "Member checks"} & set(sheets)


def test_the_command_needs_no_display_and_keeps_names_as_text(tmp_path):
    project = shipgui.change(shipgui.load("example:box-ivanov"), "name", to=NAMES[1])
    for number, name in enumerate([*NAMES, "long" * 60]):
        project = shipgui.change(project, "section", "panels", number, "strakes", 0, "name", to=name)
    shipgui.save(project, tmp_path / "odd.ship")
    bare = {key: value for key, value in os.environ.items() if key not in ("DISPLAY", "QT_QPA_PLATFORM")}
    for out in ("odd.pdf", "odd.xlsx"):
        command = "report", "odd.ship", "-o", out, "--baseline", "example:box-ivanov"
        subprocess.run([sys.executable, "-m", "shipgui", *command], cwd=tmp_path, env=bare, check=True)
    assert_nothing_is_clipped_or_empty(tmp_path / "odd.pdf")
    text, cells = text_of(tmp_path / "odd.pdf"), {row[0] for row in sheets_of(tmp_path / "odd.xlsx")["Plates"]}
    assert all(name in text for name in (*NAMES[:2], "Kjøl", "Comparison"))  # the glyphs of 甲板 depend on the fonts
    assert cells >= set(NAMES)
    with zipfile.ZipFile(tmp_path / "odd.xlsx") as book:
        assert not any(b"<f>" in book.read(name) for name in book.namelist())


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["example:bulk-carrier", "-o", "a.docx"], ".pdf or .xlsx"),
        (["example:bulb-ivanov", "-o", "a.xlsx", "--baseline", "no.ship"], "no.ship"),
        (["example:bulk-carrier", "-o", "a.pdf", "--kind", "survey"], "needs a survey"),
        (["example:bulk-carrier", "-o", "a.pdf", "--age", "-1"], "--age"),
    ],
)
def test_bad_input_to_the_command_exits_2(tmp_path, monkeypatch, capsys, arguments, cause):
    monkeypatch.chdir(tmp_path)
    assert (main(["report", *arguments]), list(tmp_path.iterdir())) == (2, [])
    assert cause in capsys.readouterr().err


def drawings_of(report):
    return [each for chapter in report.chapters for each in chapter.blocks if isinstance(each, Drawing)]


def test_drawings_give_what_was_gauged_and_the_axis_of_their_own_moment():
    found = assessed(REPAIRED)
    as_built, as_gauged, after_work, *_ = drawings_of(report_of(found, 14.6))
    assert list(as_gauged.colouring.callouts.values()) == ["Bottom to renew: 6.0/10", "9.4/10", "13.2/14"]
    assert next(iter(after_work.colouring.callouts.values())) == "Bottom renewed"
    assert as_built.colouring.axis_m == found.section.built.properties.neutral_axis_m
    assert as_gauged.colouring.axis_m > as_built.colouring.axis_m


def test_a_surveyed_ships_brief_has_its_readings_and_work_and_no_past_year(qapp, tmp_path):
    report = report_of(assessed(REPAIRED), 14.6, "brief")
    tables = tables_of(report)
    assert [row[0] for row in tables["Worst readings at 14.6 years"].rows] == ["Bottom", "Side", "Deck"]
    assert tables["Forecast"].values()[0][1:] == ["14.6", "15", "20", "25", "30"]
    write_report(report, tmp_path / "a.pdf")
    assert all(words in text_of(tmp_path / "a.pdf") for words in ("Work on record", "Bottom renewed", "not gauged"))
    assert report_of(assessed(SMALL), 20, "brief").chapters[0].heading == "Verdict, looking ahead from delivery"


def test_the_workbook_lists_its_sheets_and_reads_as_the_paper_does(tmp_path):
    write_report(report_of(assessed(REPAIRED), 14.6), tmp_path / "a.xlsx")
    sheets = sheets_of(tmp_path / "a.xlsx")
    assert [row[0] for row in sheets["Contents"][1:]] == list(sheets)[2:]
    assert list(sheets)[-2:] == ["Values", "Series"]
    assert any("> 30" in row for row in sheets["Member checks"])
    assert all(isinstance(row[1], float) for row in sheets["Rules CSR"] if row[0].endswith("kN·m"))
    with zipfile.ZipFile(tmp_path / "a.xlsx") as book:
        assert b"0.0%" in book.read("xl/styles.xml")
