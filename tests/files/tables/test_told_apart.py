"""Readings are averaged only if nothing in the file tells them apart. The ship's plates are 15 mm thick."""

import random
import re

import pytest

from shipgui.files import fleet_readings
from shipgui.files.section import section_table
from shipgui.files.tables.cells import letters_of
from shipgui.files.tables.choices import Choices
from shipgui.files.tables.csv_out import csv_text
from shipgui.model.core.errors import AmbiguityError, InputError
from tests.files.tables.books import Blanked, Page, Struck, write
from tests.files.tables.test_untidy_gauging import read, readings
from tests.files.tables.test_untidy_sections import box, each_kind, of_rows, strakes


def table(text, **choices):
    return read(text.replace(";", "\n"), **choices)


def places(report):
    return [(each.frame, each.side, *each.readings_mm) for each in report.gaugings]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("member,gauged;Frame 60,;Deck,14;Fr. 90,;Deck,11", [("60", None, 14), ("90", None, 11)]),
        ("member,gauged;Frame,60;Deck,14;,Frame 90;Deck,11", [("60", None, 14), ("90", None, 11)]),
        ("member,gauged;PORT SIDE,;Deck,14;STARBOARD SIDE,;Deck,11", [("", "port", 14), ("", "starboard", 11)]),
        ("Frame 6 (P);member,gauged;Deck,14;Stbd;Deck,11", [("6", "port", 14), ("6", "starboard", 11)]),
        ("Port of survey,Oslo;member,gauged;Deck,14;Deck,11", [("", None, 14, 11)]),
        ("member,gauged;Hold 1;Deck,14;Hold 2;Deck,11", [("(hold 1)", None, 14), ("(hold 2)", None, 11)]),
        ("member,frame,gauged;Deck,6,14;Side,,13;Deck,9,12;Side,,11",
         [("6", None, 14), ("6", None, 13), ("9", None, 12), ("9", None, 11)]),
        ("member,frame,gauged;Deck,6,14;Deck,6,13;Side,,11", [("6", None, 14, 13), ("", None, 11)]),
        ("member,frame,gauged;Deck,60,14;,90,11", [("60", None, 14), ("90", None, 11)]),
        ("member,transverse section,gauged;Deck,1,14;Deck,2,11", [("1", None, 14), ("2", None, 11)]),
        ("member,section,gauged;Deck,FB 200x12,14", [("", None, 14)]),
        ("member,gauged,remarks;Deck,14,superseded;Deck,11,", [("(superseded)", None, 14), ("", None, 11)]),
        ("member,gauged upper,gauged lower;Deck,14,11", [("(upper)", None, 14), ("(lower)", None, 11)]),
        ("member,gauged,unit;Deck,0.5,in;Side,11,mm", [("", None, 12.7), ("", None, 11)]),
        ("member,gauged,remarks;Deck,14,holed;Side,,holed", [("", None, 0), ("", None, 0)]),
        ("member,reading 1,reading 2;Deck,14,11", [("", None, 14, 11)]),
        ("S/N,member,point,gauged,loss,status;1,Deck,1,14,1,ok;2,Deck,2,11,4,renew", [("", None, 14, 11)]),
    ],
)  # fmt: skip
def test_places(text, expected):
    assert places(table(text)) == expected


@pytest.mark.parametrize(("remark", "kind"), [("pit", "pit"), ("Grooving", "groove"), ("no pitting", "general")])
def test_a_remark_names_the_kind_only_if_it_says_just_that(remark, kind):
    report = table(f"member,gauged,remarks;Deck,9,{remark};Deck,14,")
    assert [(each.kind, *each.readings_mm) for each in report.gaugings] == [(kind, 9), ("general", 14)]
    assert "remarks" not in str(report.account.left_out)


@pytest.mark.parametrize("seed", range(10))
def test_words_that_are_not_understood_keep_readings_apart_wherever_they_stand(seed):
    rng = random.Random(seed)
    title, one, other = ("".join(rng.choices("bcdgjkqvxz", k=6)) for _ in range(3))
    for text in (
        f"member,{title},gauged;Deck,{one},14;Deck,{other},11",
        f"member,gauged,;Deck,14,{one};Deck,11,",
        f"member,{title},gauged;Side,{one},;Deck,,14;Side,{other},;Deck,,11",
        "member,side,gauged;Side,P,;Deck,,14;Side,S,;Deck,,11",
        f"member,kind,gauged;Deck,{one},14;Deck,,11",
        f"member,description,gauged;Deck,{one},14;Deck,{other},11",
        "member,side,gauged P;Deck,P,14;Deck,S,11",
        "member,date,gauged;Deck,2025-03-01,14;Deck,2025-11-01,11",
        f"member,gauged;Deck,14 {one};Deck,11",
        f"member,gauged {title} 1,gauged {title} 2;Deck,14,11",
        f"member,gauged;{one};{title};Deck,14;{other};{title};Deck,11",
        f"{one};member,gauged;Deck,14;{other};member,gauged;Deck,11",
    ):
        report = table(text)
        assert [each.readings_mm for each in report.gaugings] == [(14,), (11,)], text
        assert len({each.frame for each in report.gaugings}) == 2 and "not averaged" in report.account.text(), text


@pytest.mark.parametrize(
    "titles", ["03/2025,11/2025", "'19,'24", "15 yr,20 yr", "12.03.2025,20.11.2025", "May-19,Jun-24"]
)
def test_columns_of_different_surveys_are_asked_about(titles):
    old, new = titles.split(",")
    text = f"member,gauged {old},gauged {new};Deck,14,11"
    with pytest.raises(AmbiguityError, match="different surveys") as asked:
        table(text)
    assert readings(table(text, answers={asked.value.subject: new})) == [11]
    assert readings(table(text, columns=(("reading", f"gauged {new}"),))) == [11]


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        ("member,inspected,gauged;Deck,2019-05-01,14;Deck,2024-05-01,11", ["inspected"]),
        ("member,age,gauged;Deck,15,14;Deck,20,11", ["age"]),
        ("member,gauged;Special survey No. 3,;Deck,14;Special survey No. 4,;Deck,11", []),
    ],
)
def test_rows_of_different_surveys_are_asked_about_and_a_flag_is_named_only_if_it_helps(text, flags):
    with pytest.raises(AmbiguityError, match="different surveys") as asked:
        table(text)
    assert re.findall(r'--\w+(?: "ignore=(\w+))?', asked.value.args[0]) == flags
    assert readings(table(text, answers={asked.value.subject: list(asked.value.choices)[1]})) == [11]


def test_a_row_is_left_out_for_its_true_reason():
    assert table("member,gauged;Deck,14;,11").account.left_out == {"the row names no member": ["row 3"]}


def test_a_column_of_units_holds_in_a_section_and_must_agree_with_the_header():
    rows = box(0.5, unit=["in", "", "in"])
    with pytest.raises(InputError, match="the header's is “mm”"):
        of_rows(rows)
    rows[0][5] = "thickness"
    assert {strake.thickness_mm for strake in strakes(of_rows(rows).project)} == {12.7}


@pytest.mark.parametrize(
    ("names", "expected"),
    [
        (("Port", "Stbd"), [("", "port", 14), ("", "starboard", 11)]),
        (("Frame 60", "Fr.90"), [("60", None, 14), ("90", None, 11)]),
        (("Hold 1", "Hold 2"), [("(hold 1)", None, 14), ("(hold 2)", None, 11)]),
    ],
)
def test_sheets_are_places(tmp_path, names, expected):
    pages = (Page(name, [["member", "gauged"], ["Deck", mm]]) for name, mm in zip(names, (14, 11), strict=True))
    assert places(read(write(tmp_path, "xlsx", *pages), sheets=names)) == expected


@each_kind
@pytest.mark.parametrize("row", [[Struck("Deck"), Struck(14)], ["Deck", Struck(14)], ["Deck", Blanked(14)]])
def test_a_struck_or_blanked_reading_is_asked_about(tmp_path, kind, row):
    path = write(tmp_path, kind, Page("A", [["member", "gauged"], row, ["Deck", 11]]))
    with pytest.raises(AmbiguityError, match=r"row 2|cell B2") as asked:
        read(path)
    report = read(path, answers={asked.value.subject: "leave out"})
    assert readings(report) == [11] and "struck out" in report.account.text()
    assert readings(read(path, answers={asked.value.subject: "read"})) == [14, 11]


@each_kind
def test_so_is_a_struck_row_of_a_section_or_a_fleet(tmp_path, kind):
    leave_out = Choices(answers={"struck cells of A": "leave out"})
    path = write(tmp_path, kind, Page("A", [*box(), [Struck("Tween"), 0, 7, 10, 7, 12]]))
    with pytest.raises(AmbiguityError, match="row 5"):
        section_table.read(path)
    assert len(strakes(section_table.read(path, leave_out).project)) == 3
    path = write(tmp_path, kind, Page("A", [["age", "loss"], [Struck(5), Struck(9)], [10, 1]]))
    assert list(fleet_readings.load(path, leave_out).losses_mm) == [1]


@pytest.mark.parametrize("seed", range(10))
def test_every_cell_of_a_fleets_table_is_used_or_in_the_account(tmp_path, seed):
    """A cell is used if the readings change with it, or if they are held against it."""
    rng = random.Random(seed)

    def load(rows):
        (tmp_path / "a.csv").write_text(csv_text(rows))
        return fleet_readings.load(tmp_path / "a.csv")

    pool = {"ship": ["A", ""], "": [3, ""], "remarks": ["rusty", ""], "unit": ["mm"], "previous loss": [0.5]}
    losses = rng.choice(
        [{"loss": [1]}, {"original": [15], "gauged": [14]}, {"loss": [1], "original": [15], "gauged": [14]}]
    )
    columns = {"age": [5, 10, 10, "Mean"], **dict(rng.sample(sorted(pool.items()), 3)), **losses}
    header, body = list(columns), [[rng.choice(cells) for cells in columns.values()] for _ in range(8)]
    found = load([header, *body])
    left_out = " | ".join(part for parts in found.account.left_out.values() for part in parts)
    for r, row in enumerate(body):
        for c in (c for c, cell in enumerate(row) if cell != ""):
            if re.search(rf"row {r + 2}\b|column {letters_of(c)}\b", left_out):
                continue
            changed = [list(each) for each in body]
            changed[r][c] = "in" if row[c] == "mm" else row[c] + 0.5
            try:
                other = load([header, *changed])
            except AmbiguityError:
                continue
            assert [*other.ages_years, *other.losses_mm] != [*found.ages_years, *found.losses_mm], (r, c)
