"""Gauging reports as firms send them. The ship's Bottom, Side and Deck are 15 mm thick."""

import json
import random
import re

import pytest

from shipgui.cli import main
from shipgui.engine.assessment import quick_assessment
from shipgui.engine.core.interrupt import Cancelled, watched_by
from shipgui.files.survey import gauging
from shipgui.files.tables import grid
from shipgui.files.tables.cells import letters_of
from shipgui.files.tables.choices import Choices
from shipgui.files.tables.csv_out import csv_text
from shipgui.model.core.errors import AmbiguityError, InputError
from tests.files.tables.books import KINDS, Error, Formula, Inches, Page, Percent, write
from tests.files.tables.test_untidy_sections import box, each_kind, of_rows
from tests.support import shared

ORDINALS = ("first", "second", "third")
ITEMS = quick_assessment(of_rows(box()).project).items


def read(source, **choices):
    sheets = [grid.from_text(source)] if isinstance(source, str) else grid.read(source)
    return gauging.read_report(gauging.forms_in(sheets, Choices(**choices)), ITEMS)


def readings(report):
    return [reading for each in report.gaugings for reading in each.readings_mm]


@pytest.mark.parametrize(
    ("name", "gauged", "status"),
    [("min_required.csv", 15, "renew"), ("previous_current.csv", 15.4, "renew"), ("two_surveys.xlsx", 15.4, "renew"),
     ("reading_no.csv", 19.5, "ok"), ("percent_allowance.xlsx", None, "ok"), ("comma_in.csv", 19.558, "ok"),
     ("error_and_formula.xlsx", None, None)],
)  # fmt: skip
def test_the_reference_files(capsys, name, gauged, status):
    files = map(str, (shared("../inputs/ship.csv"), shared(f"../inputs/gauge_{name}")))
    assert main(["gauge", *files, "--age", "20", "--format", "json"]) == 0
    found = json.loads(capsys.readouterr().out)
    if status is None:
        assert sum("is not used: cell" in each for each in found["warnings"]) == 3
    else:
        (deck,) = found["members"]
        assert deck["status"] == status and (gauged is None or deck["gauged_mm"] == pytest.approx(gauged))


@pytest.mark.parametrize(
    ("title", "cell"),
    [("Prev. gauged", 14.9), ("Measured thickness (old)", 14.9), ("Measurement ID", 12), ("No. of readings", 5),
     ("Reading #", 7), ("Measured loss", 2), ("Gauging temperature", 20), ("Min. reading", 12), ("Measured wear", 2),
     ("Gauging company", "Acme")],
)  # fmt: skip
def test_a_column_that_is_no_reading_is_left_out_and_named(title, cell):
    report = read(f"member,{title},gauged\nDeck,{cell},13\n")
    assert readings(report) == [13] and title in " ".join(report.account.warnings())


@pytest.mark.parametrize(
    ("title", "cell"),
    [("Min. required thk", 12), ("Allowable thickness", 12), ("t min", 12), ("Ren. Thk.", 12), ("Min. allowed [%]", 80),
     ("Max. allowable thickness diminution", 3), ("Max. Alwb. Dim.", 3), ("allowance", "20%"), ("Wastage limit", 3)],
)  # fmt: skip
def test_a_least_thickness_is_told_from_a_loss(title, cell):
    assert read(f"member,{title},gauged\nDeck,{cell},13\n").gaugings[0].allowance_mm == pytest.approx(3)


@pytest.mark.parametrize(
    ("text", "flag", "expected"),
    [
        ("member,gauged 2015,gauged 2020\nDeck,14.9,13\n", "reading=gauged 2020", [13]),
        ("member,gauged,\n,2015,2020\nDeck,14.9,13\n", "reading=2020", [13]),
        ("member,last reading,gauged\nDeck,14.9,13\n", "ignore=last reading", [13]),
        ("member,allowable,gauged\nDeck,12,13\n", "renewal=allowable", [13]),
        ("member,measured\nDeck,1.2\nSide,2.1\n", "reading=measured", [1.2, 2.1]),
        ("member,gauged\nDeck,0.5\n", "reading=gauged", [0.5]),
        ("member,reading,gauged\n" + "".join(f"Deck,{n},13\n" for n in range(9, 13)), "reading=gauged", [13] * 4),
        ("member,original,gauged\nDeck,0.59,13\n", "ignore=original", [13]),
        ("member,date,gauged\nDeck,2015-03-01,14.9\nDeck,1.3.2020,13\n", "ignore=date", [14.9, 13]),
    ],
)
def test_where_two_meanings_remain_the_refusal_names_the_flag_that_settles_it(text, flag, expected):
    with pytest.raises(AmbiguityError, match="--column"):
        read(text)
    assert readings(read(text, columns=(tuple(flag.split("=")),))) == expected


@pytest.mark.parametrize(
    ("text", "answer", "expected"),
    [
        ("member,gauged\nDeck,0.5\n", "reading in inches", [12.7]),
        ("member,survey,gauged\nDeck,third,14.9\nSide,,14.8\nDeck,fourth,13\n", "fourth", [13]),
        ("Survey of 2015\nmember,gauged\nDeck,14.9\nSurvey of 2020\nmember,gauged\nDeck,13\n", "2015", [14.9]),
    ],
)
def test_an_answer_settles_it_too(text, answer, expected):
    with pytest.raises(AmbiguityError) as asked:
        read(text)
    assert readings(read(text, answers={asked.value.subject: answer})) == expected


@pytest.mark.parametrize("text", ["gauged (in.)\nDeck,1/2", 'gauged\nDeck,"0.5"""', "gauged [in] P\nDeck,0.5"])
def test_inches(text):
    assert readings(read(f"member,{text}\n")) == [12.7]


@each_kind
def test_cells_are_what_they_show(tmp_path, kind):
    rows = [["member", "max. loss", "gauged P", "gauged S"], ["Deck", Percent(0.2), Inches(0.5), Error("#DIV/0!")]]
    rows += [["Side", "", 14, ""], ["", "", 13, Error() if kind == "xls" else Formula("1+12")]]
    report = read(write(tmp_path, kind, Page("A", rows, merges=[(1, 3, 1, 1), (2, 2, 2, 3), (2, 3, 0, 0)])))
    assert [(g.member, g.side, g.allowance_mm, g.readings_mm) for g in report.gaugings] == [
        ("Deck", "port", 3, (12.7,)), ("Side", "port", 3, (14, 13)), ("Side", "starboard", 3, (14,)),
    ]  # fmt: skip
    assert [remark.words[:7] for remark in report.remarks] == ["cell D2", "cell D4"]


@each_kind
def test_what_is_hidden_is_not_read_unasked(tmp_path, kind):
    header = ["member", "gauged", "gauged"]
    old, new = (
        Page("A", [header, ["Deck", 15]], hidden=True),
        Page("B", [header, ["Deck", 14.9, 13]], hidden_columns=(1,)),
    )
    assert readings(read(path := write(tmp_path, kind, old, new))) == [13]
    assert readings(read(path, sheets=("A",))) == [15]
    path = write(tmp_path, kind, Page("A", [header, ["Deck", 14.9], ["Deck", 13]], hidden_rows=(1,)))
    with pytest.raises(AmbiguityError, match="row 2") as asked:
        read(path)
    assert readings(read(path, answers={asked.value.subject: "leave out"})) == [13]


@each_kind
@pytest.mark.parametrize(("names", "other"), [(("First", "Second"), "Deck"), (("UTM 2015", "UTM 2020"), "Side")])
def test_sheets_that_could_be_two_surveys_are_not_pooled_unasked(tmp_path, kind, names, other):
    pages = (
        Page(names[0], [["member", "gauged"], [other, 14.9]]),
        Page(names[1], [["member", "gauged P"], ["Deck", 13]]),
    )
    with pytest.raises(AmbiguityError, match="--sheet"):
        read(path := write(tmp_path, kind, *pages))
    assert readings(read(path, sheets=names[1:])) == [13] and readings(read(path, sheets=names)) == [14.9, 13]


def three_belts(label, number, is_csr, frames):
    """The columns of TM2 and TM3 in annex II of UR Z10.2 and Z10.4, with the header's merged cells."""
    titles = [number, "Org.\nThk.", "Max.\nAlwb.\nDim.", "Gauged", "", "Diminution\nP", "", "Diminution\nS", ""]
    under = ["", "mm", "mm", "P", "S", "mm", "%", "mm", "%"]
    spans = [(3, 4), (5, 6), (7, 8)]
    if is_csr:
        titles = [number, "As Built Thk. mm", "Vol. Thk. Add. mm", "Ren. Thk. mm (a)", "Gauged Thk. mm (b)", ""]
        titles += ["Remaining Corr. Addition, mm (b)-(a)", "", "", ""]
        under, spans = ["", "", "", "", "P", "S", "P", "", "S", ""], [(4, 5), (6, 9)]
    width = len(titles)
    sections, merges = [""], [(3, 3, 0, 3 * width)]
    for n, (word, frame) in enumerate(zip(("FIRST", "SECOND", "THIRD"), frames, strict=True)):
        title = f"{word} TRANSVERSE SECTION AT FRAME NUMBER"
        is_apart = not isinstance(frame, str)
        sections += [title if is_apart else f"{title} {frame}", *[""] * (width - 2), frame if is_apart else ""]
        merges += [(4, 4, 1 + n * width, (n + 1) * width - is_apart)]
        merges += [(5, 5, 1 + n * width + left, 1 + n * width + right) for left, right in spans]
    rows = [["TM2", "Report on THICKNESS MEASUREMENT"], ["Ship's name", "Synthetic", "Report No.", 7], []]
    rows += [["PLATING"], sections, [label, *titles * 3], ["", *under * 3]]
    for position, member in (("1st", "Deck"), ("2nd", "Side")):
        rows.append([position])
        for port, starboard in ((14.1, 14.2), (13.1, 13.2), (12.1, 12.2)):
            about = [member, 15, 0.5, 12] if is_csr else [member, 15, 3]
            rows[-1] += [*about, port, starboard, 0.9, 6, 0.8, 5.3]
    return Page(
        "TM", [*rows, ["TOPSIDE TOTAL", "", 30, "", *[""] * is_csr, 28.2], ["Operators Signature"]], merges=merges
    )


def as_file(tmp_path, kind, page):
    return csv_text(page.rows) if kind == "csv" else write(tmp_path, kind, page)


@pytest.mark.parametrize("kind", [*KINDS, "csv"])
@pytest.mark.parametrize("is_csr", [False, True])
@pytest.mark.parametrize(
    ("label", "number", "frames", "named"),
    [
        ("STRAKE POSITION", "No. or Letter", ("60", "75", "90"), None),
        ("STRUCTURAL MEMBER", "Item No.", (60, 75, 90), None),
        ("STRAKE POSITION", "No. or Letter", [""] * 3, [f"{n} transverse section" for n in ORDINALS]),
    ],
)
def test_tm2_and_tm3_with_three_belts(tmp_path, kind, is_csr, label, number, frames, named):
    report = read(as_file(tmp_path, kind, three_belts(label, number, is_csr, frames)))
    assert [(g.member, g.frame, g.side, g.original_mm, g.allowance_mm, g.readings_mm) for g in report.gaugings] == [
        (member, frame, side, 15, 3, (round(14 - n + tenths, 1),))
        for member in ("Deck", "Side")
        for n, frame in enumerate(named or ("60", "75", "90"))
        for side, tenths in (("port", 0.1), ("starboard", 0.2))
    ]


def test_a_second_page_under_the_first_has_its_own_frames():
    pages = (three_belts("STRAKE POSITION", "No. or Letter", False, tuple(each)) for each in ("123", "456", "456"))
    report = read(csv_text(row for page in pages for row in page.rows))
    assert {g.frame: len(g.readings_mm) for g in report.gaugings} == {"1": 1, "2": 1, "3": 1, "4": 2, "5": 2, "6": 2}


@pytest.mark.parametrize("kind", [*KINDS, "csv"])
@pytest.mark.parametrize("is_csr", [False, True])
def test_tm1_follows_the_strake_that_its_first_row_names(tmp_path, kind, is_csr):
    if is_csr:
        top = ["As Built Thk. mm", "Voluntary Thickness Addition mm", "Renewal Thickness mm (a)"]
        middle = ["Gauged Thk. mm (b1)", "", "Remaining Corr. Addition mm (c1)=(b1)-(a)", ""]
        low, last, about, after = ["P", "S"] * 2, ["Mean Remaining Corr. Addition mm", ""], [15, 0, 12], [2, 2]
    else:
        top, middle = ["Org. Thk. mm"], ["Gauged", "", "Diminution P", "", "Diminution S", ""]
        low, last = ["P", "S", "mm", "%", "mm", "%"], ["Mean Diminution %", "", "Maximum Allowable Diminution"]
        about, after = [15], [6, 6, 3]
    gap, rest = [""] * (2 + len(top)), [""] * (len(low) - 1)
    rows = [
        ["STRAKE POSITION", "Deck"],
        ["PLATE POSITION", "No. or Letter", *top, "Forward Reading", *rest, "Aft Reading", *rest, *last],
        [*gap, *middle * 2],
        [*gap, *low * 2, "P", "S", *["mm"] * (not is_csr)],
        ["2nd forward"],
        ["Amidships", "", *about, 14.1, 14.2, *[1] * (len(low) - 2), 13.1, 13.2, *[1] * (len(low) - 2), *after],
    ]
    report = read(as_file(tmp_path, kind, Page("TM1", rows, merges=[(0, 0, 1, 12), (1, 3, 0, 0)])))
    assert [(g.member, g.frame, g.allowance_mm, *g.readings_mm) for g in report.gaugings] == [
        ("Deck", f"amidships, {end}", 3, mm)
        for end, mm in zip(["forward"] * 2 + ["aft"] * 2, (14.1, 14.2, 13.1, 13.2), strict=True)
    ]


@pytest.mark.sampled(every=3)
@pytest.mark.parametrize("seed", range(10))
def test_every_cell_of_the_body_is_used_or_in_the_account(seed):
    """A cell is used if the readings change with it. Each row is a place of its own."""
    rng = random.Random(seed)
    pool = {"previous reading": [14.9], "remarks": ["rusty"], "": [3], "original": [15.5], "allowable loss": [3]}
    pool |= {"side": ["P", "centre"], "gauged S": [13, "n/a", 400, "#REF!"], "pitted area": [10], "kind": ["pit"]}
    columns = {"member": ["Deck", "Side", "Funnel"], "gauged": [12, 14], **dict(rng.sample(sorted(pool.items()), 6))}
    header = [*columns, "frame"]
    body = [[*(rng.choice(["", *cells * 2]) for cells in columns.values()), 10 * n] for n in range(1, 9)]
    report = read(csv_text([header, *body]))
    left_out = " | ".join(part for parts in report.account.left_out.values() for part in parts)
    for r, row in enumerate(body):
        for c in (c for c, cell in enumerate(row) if cell != ""):
            is_listed = re.search(rf"row {r + 2}\b|column {letters_of(c)}\b|cell {letters_of(c)}{r + 2}\b", left_out)
            if not is_listed and not any(
                (each.place, each.cell) == (f"row {r + 2}", str(row[c])) for each in report.remarks
            ):
                changed = [list(each) for each in body]
                changed[r][c] = "" if isinstance(row[c], str) else row[c] + 0.25
                if header[c] == "member":  # a blank would be the member above
                    changed[r][c] = "Bottom"
                assert read(csv_text([header, *changed])).gaugings != report.gaugings, (r, c)


def test_an_unreadable_frame_is_refused():
    with pytest.raises(InputError, match="cell B2 shows the error #NV"):
        read("member,frame,gauged\nDeck,#NV,13\n")


@each_kind
def test_reading_a_workbook_tells_its_progress_and_can_be_cancelled(tmp_path, kind):
    path, told = write(tmp_path, kind, Page("A", [["member", "gauged"], *[["Deck", 13.5]] * 900])), []

    def watcher(share):
        told.append(share)
        if share and share > 0.5:
            raise Cancelled

    with pytest.raises(Cancelled), watched_by(watcher):
        grid.read(path)
    assert any(share and share < 0.5 for share in told)
