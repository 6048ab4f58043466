"""Section tables as offices keep them. The ship is a box 20 by 10 m of 15 mm plate, whose Z is 3.5 m³."""

import json
import random
import re
import zipfile
from itertools import pairwise

import pytest
import xlsxwriter

import shipgui
from shipgui.cli import main
from shipgui.engine.assessment import quick_assessment
from shipgui.files import code_pages, disk, fleet_readings
from shipgui.files.section import section_table
from shipgui.files.tables import grid
from shipgui.files.tables.cells import letters_of
from shipgui.files.tables.choices import Choices
from shipgui.files.tables.csv_out import csv_text
from shipgui.model.core.errors import AmbiguityError, InputError
from shipgui.model.section.profile import parse_profile, thickened
from tests.files.tables.books import KINDS, Error, Formula, Inches, Page, Percent, write
from tests.support import shared

HEADER = ["name", "y1 [m]", "z1 [m]", "y2 [m]", "z2 [m]", "thickness [mm]"]
each_kind = pytest.mark.parametrize("kind", KINDS)


def outline(*corners, thickness=15, names=None):
    pairs = pairwise(corners)
    return [[names[n] if names else f"Plate {'ABCDEFGH'[n]}", *a, *b, thickness] for n, (a, b) in enumerate(pairs)]


def box(thickness=15, **columns):
    rows = outline((0, 0), (10, 0), (10, 10), (0, 10), thickness=thickness, names=("Bottom", "Side", "Deck"))
    return [[*HEADER, *columns], *([*row, *(cells[n] for cells in columns.values())] for n, row in enumerate(rows))]


def modulus(project):
    return pytest.approx(quick_assessment(project).section.built.properties.modulus_deck_m3, rel=2e-4)


def of_rows(rows, **answers):
    return section_table.read_sheets([grid.from_text(csv_text(rows))], "Box", Choices(answers=answers))


def strakes(project):
    return [strake for panel in project.section.panels for strake in panel.strakes]


@pytest.mark.parametrize(
    ("name", "expected"),
    [("ship.csv", 4.6129), ("full_from_corner.csv", 3.5), ("merged_effectiveness.xlsx", 4.6129),
     ("hidden_sheet.xlsx", 4.6129), ("tumblehome.csv", 1.824), ("loop_closed_at_corner.csv", 3.5),
     ("error_effectiveness.xlsx", r"cell I\d shows the error #REF!"), ("hidden_row.xlsx", r"hidden rows: row \d"),
     ("uncached_formula.xlsx", r"cell G3 is a formula .* spreadsheet program and save it")],
)  # fmt: skip
def test_the_reference_files(name, expected):
    if isinstance(expected, str):
        with pytest.raises(InputError, match=expected):
            shipgui.load(shared(f"../inputs/{name}"))
    else:
        assert modulus(shipgui.load(shared(f"../inputs/{name}"))) == expected


@each_kind
def test_formats_and_merged_cells_are_read_as_they_show(tmp_path, kind):
    rows = box(thickness="", effectiveness=[Percent(0.8), "", Percent(1)], grade=["AH36", "", ""])
    rows[1][5] = Inches(0.5)
    rows = [["block coefficient", Percent(0.82)], rows[0], ["MIDSHIP PLATING"], *rows[1:]]
    page = Page("A", rows, merges=[(2, 2, 0, 7), (3, 5, 5, 5), (3, 4, 6, 6), (3, 5, 7, 7)])
    project = shipgui.load(write(tmp_path, kind, page))
    assert [(s.thickness_mm, s.effective_percent, s.grade) for s in strakes(project)] == [
        (12.7, percent, "AH36") for percent in (80, 80, 100)
    ]
    assert project.ship.block_coefficient == 0.82


@pytest.mark.parametrize("kind", [*KINDS, "csv"])
def test_an_error_is_refused_by_its_cell_unless_its_column_is_not_used(tmp_path, kind):
    def load(rows):
        if kind == "csv":
            return of_rows([[cell[0] if isinstance(cell, Error) else cell for cell in row] for row in rows]).project
        return shipgui.load(write(tmp_path, kind, Page("A", rows)))

    with pytest.raises(InputError, match="cell G3 shows the error #DIV/0!"):
        load(box(zone=["deck", Error("#DIV/0!"), "deck"]))
    with pytest.raises(InputError, match="cell B1 shows the error #REF!"):
        load([["ship", Error()], *box()])
    assert modulus(load(box(cost=[1, Error(), 3]))) == 3.5


@pytest.mark.parametrize("kind", ["xlsx", "ods"])
def test_a_formula_with_no_value_is_refused(tmp_path, kind):
    with pytest.raises(InputError, match="cell G4 is a formula with no stored value"):
        shipgui.load(write(tmp_path, kind, Page("A", box(span=[3, 3, Formula("1+2")]))))


def test_a_stored_value_is_read_but_not_a_writers_placeholder(tmp_path):
    def load(*value):
        with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
            sheet = book.add_worksheet()
            for number, row in enumerate(box()):
                sheet.write_row(number, 0, row)
            sheet.write_formula("B3", "=D2", None, *value)
        return shipgui.load(tmp_path / "a.xlsx")

    assert modulus(load(10)) == 3.5
    with pytest.raises(InputError, match="cell B3 is a formula"):
        load()


@each_kind
def test_a_hidden_row_is_the_users_choice(tmp_path, kind):
    path = write(tmp_path, kind, Page("A", [*box(), ["Old tween deck", 0, 5, 10, 5, 9]], hidden_rows=(4,)))
    with pytest.raises(AmbiguityError, match=r"row 5 \(“Old tween deck”\).*Unhide") as asked:
        shipgui.load(path)
    without, counted = (
        section_table.read(path, Choices(answers={asked.value.subject: a})) for a in asked.value.choices
    )
    assert (len(strakes(without.project)), len(strakes(counted.project))) == (3, 4)
    assert "Old tween deck" in without.account.text()


@each_kind
def test_a_hidden_column_gives_way_or_is_asked_about(tmp_path, kind):
    path = write(tmp_path, kind, Page("A", box(thickness=30, t=[15] * 3), hidden_columns=(5,)))
    assert modulus(shipgui.load(path)) == 3.5
    path = write(tmp_path, kind, Page("A", box(effectiveness=[50] * 3), hidden_columns=(6,)))
    with pytest.raises(AmbiguityError, match="only in a hidden column"):
        shipgui.load(path)
    assert modulus(section_table.read(path, Choices(columns=(("effectiveness", "G"),))).project) == 1.75


@each_kind
def test_sheets_are_chosen_and_never_mixed(tmp_path, kind, capsys):
    spaces = [[], ["space", "kind", "y [m]", "z [m]"], ["Tank", "ballast", 5, 5]]
    old, new = Page("Old", [*box(30), *spaces], hidden=True), Page("New", box())
    project = shipgui.load(write(tmp_path, kind, old, new))
    assert modulus(project) == 3.5 and not project.section.spaces
    old.hidden = False
    command = ["convert", str(write(tmp_path, kind, old, new)), str(tmp_path / "a.ship")]
    assert main(command) == 2 and "--sheet" in capsys.readouterr().err
    assert main([*command, "--sheet", "old"]) == 0 and "Sheet “New”" in capsys.readouterr().out
    assert modulus(shipgui.load(tmp_path / "a.ship")) == 7


def test_flags_settle_columns_and_the_encoding(tmp_path, capsys):
    rows = box(30, t=[15] * 3)
    rows[0][0], rows[3][0] = "Naziv", "Krøv"
    (tmp_path / "a.csv").write_bytes(csv_text(rows).encode("cp1252"))
    command = ["convert", str(tmp_path / "a.csv"), str(tmp_path / "a.ship")]
    assert main(command) == 2 and '--column "thickness=HEADER"' in capsys.readouterr().err
    assert main([*command, "--column", "thickness=t", "--column", "name=naziv", "--encoding", "cp1250"]) == 0
    project = shipgui.load(tmp_path / "a.ship")
    assert modulus(project) == 3.5 and strakes(project)[2].name == "Krřv"
    for flag, words in (
        ("--encoding=elvish", "not known"),
        ("--column=t=nowhere", "no column is headed"),
        ("--column=colour=t", "role"),
        ("--column=t", "ROLE=HEADER"),
        ("--sheet=A", "text file"),
    ):
        assert main([*command, flag]) == 2 and words in capsys.readouterr().err


def test_run_keeps_its_json_clean_and_prints_the_account_beside_it(tmp_path, capsys):
    (tmp_path / "a.csv").write_text(csv_text(box(cost=[1, 2, 3])))
    assert main(["run", str(tmp_path / "a.csv"), "--ages", "0", "--format", "json"]) == 0
    out, err = capsys.readouterr()
    assert any("“cost”" in each for each in json.loads(out)["warnings"]) and "thickness, in mm" in err


@pytest.mark.parametrize(
    ("page", "names"),
    [("cp1250", "Paluba čelična"), ("cp1250", "Pokład główny, poszycie"), ("cp1250", "Vnější dno, příčka"),
     ("cp1254", "Güverte sacı, dış kaplama"), ("cp932", "上甲板,船底外板"), ("gb18030", "主甲板,舷侧外板"),
     ("gbk", "甲板"), ("gbk", "船底"), ("big5", "主甲板"), ("cp949", "갑판"), ("cp1251", "Палуба,Днище,Борт"),
     ("cp1252", "Kjøl, dæk"), ("cp1252", "Tôle de pont, arrière"),
     ("cp1252", "Außenhaut, Längsträger"), ("cp1252", "Convés, reforço"), ("cp1252", "area [m²], 90°")],
)  # fmt: skip
def test_code_pages_are_told_by_their_languages(page, names):
    assert disk.decode(f"name,t\n{names}\n".encode(page)).text == f"name,t\n{names}\n"


def test_the_systems_code_page_is_tried_first(monkeypatch):
    monkeypatch.setattr(code_pages.locale, "getencoding", lambda: "cp1250")
    assert disk.decode("Příď,Střed".encode("cp1250")).text == "Příď,Střed"
    assert disk.decode("Střed".encode("cp1250")).text == "Střed"
    assert disk.decode("上甲板,船底外板".encode("cp932")).text == "上甲板,船底外板"


@pytest.mark.parametrize(
    ("header", "cell"),
    [("thickness, in", 0.625), ("t (in.)", "5/8"), ("thickness in inches", "⅝"), ('thickness ["]', 0.625),
     ("thickness [mm]", '5/8"'), ("thickness", "0.625 in.")],
)  # fmt: skip
def test_inches_in_headers_and_cells(header, cell):
    rows = box(cell)
    rows[0][5], rows[2][4], rows[3][2], rows[3][4] = header, *["32'-9 1/2\""] * 3
    project = of_rows(rows).project
    assert {strake.thickness_mm for strake in strakes(project)} == {15.875}
    assert project.section.panels[-1].nodes[-1].z_m == pytest.approx(393.5 * 0.0254)


@pytest.mark.parametrize(
    ("written", "same"),
    [("L 8x4x1/2", "L 203.2x101.6x12.7"), ('FB 6" x 1-1/4"', "FB 152.4x31.75"), ("L6x3½x⅜", "L 152.4x88.9x9.525"),
     ("FB 8x.5 in", "FB 203.2x12.7"), ("T 24x1/2+8x3/4 in", "T 609.6x12.7+203.2x19.05"), ("L 30x20x3/4", "L 30x20x3x4"),
     ("T 450x150x11x14", "T 436x11+150x14"), ("T 450x11x150x14", "T 450x11+150x14"), ("200x19 F.B.", "FB 200x19"),
     ("I.A. 250x90x12/16", "L 250x90x12x16"), ("BP 260x11", "HP 260x11"), ("450x11+150x14 (T)", "T 450x11+150x14")],
)  # fmt: skip
def test_spellings_of_profiles(written, same):
    assert parse_profile(written) == pytest.approx(parse_profile(same))
    assert parse_profile(thickened(written, 1)).web == pytest.approx(parse_profile(same).web + 1)
    assert parse_profile(thickened(written, 1)).flange == pytest.approx(parse_profile(thickened(same, 1)).flange)


def test_numbers_that_could_mean_something_else_are_asked_about():
    bare = box(0.625)
    bare[0][5] = "thickness"
    small = [*box(profile=[""] * 3), ["L1", 3, 10, "", "", "", "FB 8x0.5"]]
    for rows, words in ((bare, "name no unit"), (small, "very small"), (box(allowance=[12] * 3), "least thicknesses")):
        with pytest.raises(AmbiguityError, match=words):
            of_rows(rows)
    assert strakes(of_rows(bare, **{"unit of thickness": "in"}).project)[0].thickness_mm == 15.875
    small[0][6] = "profile [in]"
    assert parse_profile(of_rows(small).project.section.panels[2].runs[0].profile).height == 203.2


def test_a_port_half_is_the_starboard_halfs_mirror_image():
    def rows(sign):
        plates = [["Bottom", 0, 0, 8, 0, 15, ""], ["Bilge", 8, 0, 10, 2, 15, 2], ["Side", 10, 2, 10, 10, 15, ""]]
        plates.append(["Deck", 10, 10, 0, 10, 15, ""])
        turned = [[name, sign * a, b, sign * c, d, t, r and sign * r] for name, a, b, c, d, t, r in plates]
        angle = ["L1", sign * 10, 5, "", "", "", "", "L 250x90x12", 90 + 90 * sign, "left" if sign > 0 else "right"]
        spaces = [[], ["space", "kind", "y [m]", "z [m]"], ["Tank", "ballast", sign * 5, 5]]
        return [[*HEADER, "radius [m]", "profile", "web angle", "flange side"], *turned, angle, *spaces]

    assert of_rows(rows(-1)).project.section == of_rows(rows(1)).project.section


def test_the_whole_is_told_from_a_half_or_else_asked_about():
    square = [HEADER, *outline((0, 0), (20, 0), (20, 10), (0, 10), (0, 0))]
    with pytest.raises(AmbiguityError, match="half section"):
        of_rows([["breadth [m]", 30], *square])
    as_released = of_rows(square).project
    assert as_released.section.mirrored
    assert any("could also be the whole" in note.text for note in as_released.import_notes)
    assert modulus(of_rows(square, half="no").project) == 3.5
    assert of_rows([["breadth [m]", 40], *square]).project.section.mirrored
    from_right = [["beam", 20], HEADER, *outline((0, 0), (-20, 0), (-20, 10), (0, 10), (0, 0))]
    assert modulus(of_rows(from_right).project) == 3.5
    chined = [HEADER, *outline((0, 2), (2, 0), (18, 0), (20, 2), (20, 10), (0, 10), (0, 2))]
    assert not of_rows(chined).project.section.mirrored
    with_bulkhead = [HEADER, *outline((0, 0), (8, 0), (10, 2), (10, 10), (0, 10), (0, 0))]
    assert of_rows(with_bulkhead).project.section.mirrored


@pytest.mark.sampled(every=3)
@pytest.mark.parametrize("seed", range(6))
def test_every_cell_of_the_body_is_used_or_in_the_account(seed):
    """A cell is used if another value in it changes the ship, or is refused."""
    rng = random.Random(seed)
    pool = {"cost": 7, "web angle": 80, "radius": 30, "span": 3, "": "note", "flange side": "left", "zone": "deck"}
    extra = dict(rng.sample(sorted(pool.items()), 4))
    header, *body = box(profile=[""] * 3, **{title: [""] * 3 for title in extra})
    body += [["L1", 3, 10, rng.choice(["", 4]), "", rng.choice(["", 9]), "FB 200x19", "", "", "", ""]]
    body += rng.sample([["# checked", "by us"], ["Total", "", "", "", "", 45], ["Subtitle"], list(header)], 2)
    for row in body[:4]:
        row[7:] = [rng.choice(["", cell]) for cell in extra.values()]
    rng.shuffle(body)
    project, account = of_rows([header, *body])
    left_out = " | ".join(part for parts in account.left_out.values() for part in parts)
    for r, row in enumerate(body):
        for c in (c for c, cell in enumerate(row) if cell != ""):
            if re.search(rf"row {r + 2}\b|column {letters_of(c)}\b|cell {letters_of(c)}{r + 2}\b", left_out):
                continue
            changed = [list(each) for each in body]
            changed[r][c] = row[c] + ("x" if isinstance(row[c], str) else 0.5)
            try:
                assert of_rows([header, *changed]).project.section != project.section, (r, c)
            except InputError:
                continue


@each_kind
def test_a_fleets_readings_follow_the_same_rules(tmp_path, kind):
    rows = [["age", "loss [mm]", "ship"], [10, 0.5, "A"], ["", Inches(0.1), "B"], ["Mean", 1.52]]
    old = Page("Old", [rows[0], [10, 9, "A"]], hidden=True)
    found = fleet_readings.load(write(tmp_path, kind, old, Page("New", rows, merges=[(1, 2, 0, 0)])))
    assert (list(found.ages_years), list(found.losses_mm)) == ([10, 10], [0.5, 2.54])
    assert "“Old”" in found.account.text() and "“ship”" in found.account.text()
    for body, words in (([Error(), 1], "cell A2 shows"), ([10, Percent(0.05)], "unit “%”")):
        with pytest.raises(InputError, match=words):
            fleet_readings.load(write(tmp_path, kind, Page("A", [rows[0], body])))
    with pytest.raises(AmbiguityError, match="holds losses"):
        fleet_readings.load(write(tmp_path, kind, Page("A", [["age", "original", "measured"], [10, 15, 0.7]])))


@pytest.mark.parametrize("kind", ["xlsx", "ods"])
def test_a_vast_sheet_is_refused_before_it_is_built(tmp_path, kind):
    if kind == "xlsx":
        with xlsxwriter.Workbook(path := tmp_path / "a.xlsx") as book:
            book.add_worksheet().write("XFD1048576", 1)
    else:
        with zipfile.ZipFile(path := write(tmp_path, kind, Page("A", []))) as archive:
            content = archive.read("content.xml")
        full = b'<table:table-cell table:number-columns-repeated="9000" office:value="1"/>'
        with zipfile.ZipFile(path, "w") as archive:
            archive.writestr("content.xml", content.replace(b"<table:table-cell/>", full))
    with pytest.raises(InputError, match="limit of 30000000 cells"):
        shipgui.load(path)


def test_a_workbook_with_faulty_styles_is_read_by_its_values_and_says_so(tmp_path):
    with zipfile.ZipFile(path := write(tmp_path, "xlsx", Page("A", box()))) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content.replace(b'patternType="gray125"', b'patternType="plaid"'))
    project, account = section_table.read(path)
    assert modulus(project) == 3.5 and "Only the stored values" in account.text()
