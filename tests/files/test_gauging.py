import csv
import json

import pytest
import xlsxwriter

import shipgui
from shipgui.cli import main
from shipgui.engine.assessment import quick_assessment
from shipgui.files import targets
from shipgui.files.survey import gauging
from shipgui.files.tables import grid
from shipgui.files.tables.csv_out import csv_text
from tests.files.gauging_forms import LAYOUTS, READINGS, plain, tm1
from tests.files.test_section_table import SAMPLE
from tests.support import shared

ITEMS = quick_assessment(shipgui.load(SAMPLE)).items


def read(text):
    return gauging.read_report(gauging.forms_in([grid.from_text(text)]), ITEMS)


def without_frames(report):
    return [each.but(frame="") for each in report.gaugings]


def judged(capsys, source, readings, *options):
    assert main(["gauge", str(source), str(readings), "--age", "15", "--format", "json", *map(str, options)]) == 0
    return json.loads(capsys.readouterr().out)


def test_members_are_judged_and_the_survey_is_saved(capsys, tmp_path):
    (tmp_path / "a.csv").write_text(csv_text(plain(READINGS)), "utf-8")
    found = judged(capsys, SAMPLE, tmp_path / "a.csv", "-o", tmp_path / "a.ship")
    assert [member["status"] for member in found["members"]] == ["ok", "substantial", "ok", "renew", "ok"]
    assert found["members"][3] == {
        "name": "Deck",
        "original_mm": 14.5,
        "gauged_mm": 11.35,
        "loss_percent": pytest.approx(315 / 14.5),
        "status": "renew",
        "places": [
            {"side": "port", "frame": None, "gauged_mm": 11.2, "status": "renew"},
            {"side": "starboard", "frame": None, "gauged_mm": 11.5, "status": "renew"},
        ],
    }
    assert found["outstanding"] == ["Deck"] and "Deck" in found["repair"]["members"] and found["repair"]["t_per_m"] > 0
    assert any("possibly renewed" in text and "12.2" in text for text in found["warnings"])
    port, starboard = shipgui.load(tmp_path / "a.ship").inspection.surveys[0].gaugings[:2]
    assert [(each.side, each.readings_mm) for each in (port, starboard)] == [("port", (14.6,)), ("starboard", (14.9,))]


@pytest.mark.sampled(every=5)
@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("saved_as", ["csv", "German csv", "xlsx"])
@pytest.mark.parametrize("ship", ["sample", "bulk carrier"])
def test_the_same_readings_in_each_layout_give_the_same_result(capsys, tmp_path, ship, layout, saved_as):
    source, readings = SAMPLE, READINGS
    if ship == "bulk carrier":
        source, text = shared("bulk-carrier-242m.csv"), shared("bulk-carrier-242m-gauging-synthetic.csv").read_text()
        readings = [(name, *map(float, numbers)) for name, *numbers in list(csv.reader(text.splitlines()))[1:]]
    rows, path = LAYOUTS[layout](readings), tmp_path / f"form.{saved_as.split()[-1]}"
    if saved_as == "German csv":
        cells = ([cell if isinstance(cell, str) else f"{cell:g}".replace(".", ",") for cell in row] for row in rows)
        path.write_bytes("\r\n".join(map(";".join, cells)).encode("cp1252"))
    else:
        targets.write_table(path, "TM", rows)
    (tmp_path / "plain.csv").write_text(csv_text(plain(readings)), "utf-8")
    expected, found = (judged(capsys, source, each)["members"] for each in (tmp_path / "plain.csv", path))
    frames = {
        "plain": [None, None],
        "TM1": ["forward"] * 2,
        "TM1 for CSR": ["forward", "aft"],
        "TM2 and TM3": ["60", "75"],
    }
    for member in expected + found:
        member["places"].sort(key=lambda place: place["side"])
        assert [place.pop("frame") for place in member["places"]] == frames[
            "plain" if any(member is each for each in expected) else layout
        ]
    assert found == expected and len(found) == len(readings)


@pytest.mark.parametrize("name", ["synthetic-tm1.xls", "synthetic-tm3.ods"])
def test_old_and_open_workbooks_are_read(name):
    report = gauging.read_report(gauging.forms_in(grid.read(SAMPLE.with_name(name))), ITEMS)
    assert without_frames(report) == without_frames(read(csv_text(plain(READINGS))))


def test_merged_headers_and_several_sheets_are_read(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        book.add_worksheet("Cover").write_row(0, 0, ["Thickness measurement report"])
        for part in (READINGS[:2], READINGS[2:]):
            sheet = book.add_worksheet()
            sheet.merge_range(4, 3, 4, 8, "")
            sheet.merge_range(4, 0, 6, 0, "")
            for number, row in enumerate(tm1(part)):
                sheet.write_row(number, 0, row)
    report = gauging.read_report(gauging.forms_in(grid.read(tmp_path / "a.xlsx")), ITEMS)
    assert without_frames(report) == without_frames(read(csv_text(plain(READINGS))))


def test_every_reading_is_used_or_listed_with_the_reason():
    report = read(
        "Member;Gauged P;Gauged S\ndeck;14,1 (pitted);n/a\nKJØL-01;;14.9 mm\nDeck L1 flange;14;13,5/14\n"
        "Funnel;8;8\nSide P;118;renewed\n;9;\nDeck L2 flange;12;\n"
    )
    assert {(g.member, g.on_flange): g.readings_mm for g in report.gaugings} == {
        ("Deck", False): (14.1,), ("Kjøl 1", False): (14.9,), ("Deck L1", True): (14,),
    }  # fmt: skip
    assert report.used + sum(not remark.is_used for remark in report.remarks) == 11
    assert report.warnings()[:3] == [
        "row 2: “14,1 (pitted)” is used: read as 14.1 mm, of the kind “pit”.",
        "row 2: “n/a” is not used: it is not a number.",
        "row 4: “13,5/14” is not used: it is not a number.",
    ]


def test_units_and_shares_in_the_header_are_obeyed():
    (found,) = read("member,allowable loss [%],gauged [in]\nDeck,20,0.5\n").gaugings
    assert (found.allowance_mm, found.readings_mm) == (2.9, (12.7,))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("member,gauged\nFunnel,8\n", "no reading can be used; row 2"),
        ("member,gauged\nDeck,14,1\n", "row 2: it has more cells than the header"),
        ("member,original,gauged\nDeck,14.5,14\nDeck,16,14\n", "row 3: original: “16” disagrees"),
        ("Bauteil,Dicke\nDeck,14\n", "the header needs a column of members and one of readings"),
        ("just words\n", "no table of readings"),
    ],
)
def test_a_refused_file_changes_nothing(capsys, tmp_path, text, words):
    (tmp_path / "a.csv").write_text(text)
    (tmp_path / "a.ship").write_text("as it was")
    assert main(["gauge", str(SAMPLE), str(tmp_path / "a.csv"), "--age", "15", "-o", str(tmp_path / "a.ship")]) == 2
    assert words in capsys.readouterr().err
    assert (tmp_path / "a.ship").read_text() == "as it was"


def test_the_blank_sheet_comes_back_once_it_is_filled_in():
    header, *rows = gauging.blank_rows(shipgui.load(SAMPLE), ITEMS)
    report = read(csv_text([header, *([*row[:3], row[1] - 1, None, None] for row in rows)]))
    assert (report.used, report.remarks) == (len(ITEMS) + 2, [])  # the angle and the tee have flanges too


@pytest.mark.parametrize(
    ("text", "places"),
    [
        (
            "member,side,frame,gauged\nDeck,P,Fr. 60,12\nDeck,stbd,60,13\nDeck,,75,14\n",
            [("port", "60"), ("starboard", "60"), (None, "75")],
        ),
        (
            "member,position,gauged\nDeck (P),hold 3,12\nDeck starboard,hold 3,13\n",
            [("port", "hold 3"), ("starboard", "hold 3")],
        ),
        ("member,gauged frame 60 P,gauged frame 75 P\nDeck,12,13\n", [("port", "60"), ("port", "75")]),
        (
            "member,original,gauged P,original,gauged P\nDeck,14.5,12,14,13\n",
            [("port", "section 1"), ("port", "section 2")],
        ),
        (
            "Strake position,Deck\n\nPlate position,No. or letter,Gauged P\n2nd fwd,Deck,12\n1st fwd,Deck,13\n",
            [("port", "2nd fwd"), ("port", "1st fwd")],
        ),
    ],
)
def test_a_reading_keeps_its_side_and_frame(text, places):
    assert [(each.side, each.frame) for each in read(text).gaugings] == places


def test_local_wear_keeps_its_kind_and_size():
    found = read(
        "member,kind,pitted area [%],breadth [mm],gauged\nDeck,,,,14\nDeck,pitting,12,,9\nDeck,Groove,,25,10\n"
    )
    assert [(each.kind, each.pitted_percent, each.breadth_mm, each.readings_mm) for each in found.gaugings] == [
        ("general", None, None, (14,)),
        ("pit", 12, None, (9,)),
        ("groove", None, 25, (10,)),
    ]


def test_gauge_remembers_earlier_surveys_and_gives_no_repair_where_none_is_needed(capsys, tmp_path):
    (tmp_path / "good.csv").write_text("member,gauged\nSide,11.9\n")
    (tmp_path / "bad.csv").write_text("member,gauged P,gauged S\nKjøl 2,12.9,8\n", "utf-8")
    good = judged(capsys, SAMPLE, tmp_path / "good.csv")
    assert good["outstanding"] == [] and good["repair"] == {"members": [], "t_per_m": 0}
    judged(capsys, SAMPLE, tmp_path / "bad.csv", "-o", tmp_path / "a.ship")
    later = judged(capsys, tmp_path / "a.ship", tmp_path / "good.csv", "--age", 20)
    assert [each["name"] for each in later["members"]] == ["Side"] and later["outstanding"] == ["Kjøl 2"]
