import csv
import io
import re

import pytest

import shipgui
from shipgui import InputError
from tests.support import ROOT, assessed

SAMPLE = ROOT / "tests" / "files" / "sample-section.csv"
TEXT = SAMPLE.read_text("utf-8")
ROWS = list(csv.reader(io.StringIO(TEXT)))


def load(tmp_path, text, encoding="utf-8"):
    (tmp_path / "table.csv").write_bytes(text.encode(encoding))
    return shipgui.load(tmp_path / "table.csv")


def joined(rows, delimiter=","):
    return "\n".join(delimiter.join(row) for row in rows)


def test_a_table_becomes_panels_and_runs():
    project = shipgui.load(SAMPLE)
    bottom = project.section.panels[0]
    assert (project.name, project.ship.length_m, project.section.mirrored) == ("Sample barge (synthetic)", 118.5, True)
    assert [(strake.name, strake.start_m) for strake in bottom.strakes] == [("Kjøl 1", 0), ("Kjøl 2", 3)]
    assert [(run.count, run.start_m, run.spacing_m) for run in bottom.runs] == [(3, 1.5, 0.75)]
    assert {strake.part for panel in project.section.panels for strake in panel.strakes} == {None}
    parts = {member.name: member.part for member in assessed(project).layout.members}
    assert [parts[name] for name in ("Kjøl 1", "Bilge", "Side", "Deck")] == ["bottom", "bottom", "sheer_strake", "deck"]


def in_millimetres():
    rows = [[f"{float(c) * 1000:g}" if c and 2 <= n <= 6 else c for n, c in enumerate(row)] for row in ROWS[4:]]
    header = [cell.replace("[m]", "(mm)") if 2 <= n <= 6 else cell for n, cell in enumerate(ROWS[3])]
    return joined([*ROWS[:3], header, *rows])


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (TEXT, "utf-16"), (TEXT, "utf-8-sig"), (TEXT, "cp1252"),
        (TEXT.replace("\n", "\r\n"), "utf-8"),
        (TEXT.replace(",", ";").replace(".", ",").replace("12,5+", "12.5+"), "cp1252"),
        ("sep=;\n" + TEXT.replace(",", ";"), "utf-8"),
        (TEXT.replace(",", "\t"), "utf-16"),
        ("Midship section, frame 60\n\n" + TEXT.replace("Bilge", ",,,\n\nBilge") + "Total,,,\n", "utf-8"),
        (joined([*ROWS[:3], [cell.upper() for cell in ROWS[3]], *ROWS[4:]]).replace(",plate", ", Plate "), "utf-8"),
        (joined([*ROWS[:3], *(row[::-1] for row in ROWS[3:])]), "utf-8"),
        (in_millimetres(), "utf-8"),
    ],
)  # fmt: skip
def test_a_table_as_people_save_it_gives_the_same_ship(tmp_path, text, encoding):
    project, clean = load(tmp_path, text, encoding), shipgui.load(SAMPLE)
    assert (project.section, project.ship) == (clean.section, clean.ship)


def test_what_a_table_does_not_say_gets_a_default_and_a_warning(tmp_path):
    result = shipgui.assess(load(tmp_path, joined(row[:9] for row in ROWS[3:])), [10])
    for subject in ("rule length", "block coefficient", "corrosion data", "no grade", "no zone", "no web angle"):
        assert any(subject in warning for warning in result.warnings), subject
    assert result.series["hull.yield.sagging.beta"][0] is not None


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (",15.5,", ",-15.5,", "row 5 (“Kjøl 1”): Thickness must be more than 0 mm, not -15.5"),
        (",15.5,", ",thick,", "row 5 (“Kjøl 1”): thickness: “thick” is not a number"),
        (",15.5,", ",15,5,", "row 5: it has more cells than the header"),
        (",15.5,", ',"1,550",', "row 5 (“Kjøl 1”): thickness: “1,550” can be read two ways"),
        (
            "T 300x12.5+150x15",
            "T 300x40+30x15",
            "row 14 (“Deck L1”): Profile “T 300x40+30x15”: the web (40 mm) must be",
        ),
        ("10,1.5,1.5,", "10,1.5,0.5,", "row 10 (“Bilge”): a radius of 0.5 m cannot join"),
        ("AH32,deck", "S235JR,deck", "row 13 (“Deck”): Grade must be one of"),
        ("Side,plate", "Side,pipe", "row 11 (“Side”): kind must be"),
        ("y1 [m]", "y1 [cubit]", "row 4: column “y1 [cubit]”: the unit “cubit” is not known"),
        ("z2 [m]", "height", "row 4: the header has no column z2 [m]"),
        ("118.5", "118,5", "row 2 (length): the number is split over two cells"),
    ],
)
def test_a_bad_row_is_named_by_its_number_and_cause(tmp_path, old, new, message):
    with pytest.raises(InputError, match=re.escape(f"table.csv: {message}")):
        load(tmp_path, TEXT.replace(old, new, 1))
