import os
import re
import subprocess
import sys
import zipfile

import pytest
from python_calamine import CalamineWorkbook

import shipgui
from shipgui.api import assess_in_full
from shipgui.display.core import formats
from shipgui.files import examples
from shipgui.gui.paper.pages import BODY
from shipgui.gui.paper.reports import write_report

NAMES = ["=1+1", "<b>Deck</b>", "Kjøl 甲板"]


def text_of(path, *options):
    return subprocess.run(["pdftotext", *options, path, "-"], capture_output=True, encoding="utf-8", check=True).stdout


def sheets_of(path):
    book = CalamineWorkbook.from_path(str(path))
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


def assert_nothing_is_clipped_or_empty(path):
    for page in text_of(path, "-bbox").split("<page")[1:]:
        boxes = [
            [2 * float(each) for each in box]
            for box in re.findall(r'xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)"', page)
        ]
        assert len([box for box in boxes if box[3] <= BODY.bottom() + 4]) > 8
        assert min(box[0] for box in boxes) >= BODY.left() - 2
        assert max(box[2] for box in boxes) <= BODY.right() + 2


@pytest.mark.parametrize("name", examples.names())
def test_every_example_has_a_report_with_the_numbers_of_run(qapp, name, tmp_path):
    assessment, result = assess_in_full(examples.load(name), None)
    for suffix in (".pdf", ".xlsx"):
        write_report(assessment, None, 20, tmp_path / f"report{suffix}")
    assert_nothing_is_clipped_or_empty(tmp_path / "report.pdf")
    text = " ".join(text_of(tmp_path / "report.pdf", "-layout").split())
    for chapter in (
        "Verdict",
        "Through life",
        "Warnings",
        "Inputs",
        "Assumptions",
        "Methods",
        f"shipgui {shipgui.__version__}",
    ):
        assert chapter in text
    for key, value in result.values.items():
        if key.startswith("member."):  # those of single members are left to the workbook
            continue
        assert value is None or f"{key} {formats.figures(value)}".replace("\u202f", "").replace(
            " ", ""
        ) in text.replace(" ", "")
    assert ("Member checks" in text) == ("check.buckling.utilisation" in result.values)
    sheets = sheets_of(tmp_path / "report.xlsx")
    assert {name: value for name, value in sheets["Values"][1:] if value != ""} == pytest.approx(
        {name: value for name, value in result.values.items() if value is not None}, rel=1e-14
    )
    assert [row[0] for row in sheets["Series"][1:]] == list(result.series)
    for row in sheets["Series"][1:]:
        assert row[1:] == pytest.approx(result.series[row[0]], rel=1e-14)


def test_the_command_needs_no_display_and_keeps_names_as_text(tmp_path):
    project = shipgui.change(shipgui.load("example:bulk-carrier"), "name", to=NAMES[1])
    for number, name in enumerate([*NAMES, "long" * 60]):
        project = shipgui.change(project, "section", "panels", number, "strakes", 0, "name", to=name)
    shipgui.save(project, tmp_path / "odd.ship")
    bare = {key: value for key, value in os.environ.items() if key not in ("DISPLAY", "QT_QPA_PLATFORM")}
    for out in ("odd.pdf", "odd.xlsx"):
        command = "report", "odd.ship", "-o", out, "--baseline", "example:bulk-carrier"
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
    ],
)
def test_bad_input_to_the_command_exits_2(tmp_path, arguments, cause):
    done = subprocess.run(
        [sys.executable, "-m", "shipgui", "report", *arguments],
        cwd=tmp_path,
        capture_output=True,
        text=True,
        check=False,
    )
    assert (done.returncode, list(tmp_path.iterdir())) == (2, [])
    assert cause in done.stderr
