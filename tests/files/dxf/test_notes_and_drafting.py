import random

import pytest

from shipgui.cli import main
from shipgui.files.dxf.wording import Scantling, scantling_in
from tests.files.dxf.drawings import AREA_M2, HALF, Z_M3, area_and_z, imported, new, on, plates, stiffeners, text

NOTES = ["WOOD SHEATHING 65 mm", "CAMBER 50 mm", "DECK COVERING t=12", "SCALLOP 35 mm", "HANDRAIL FB 50x10"]
NOTES += ["DOUBLER PL 20", "PL 15 PL 18", "STIFFENERS 100 mm", "甲板敷料 30 mm", "BILGE R 100 mm"]


def box(labelled=((5000, -200), (10300, 5000), (2000, 10200))):
    document, space = new()
    space.add_lwpolyline(HALF, **on("SHELL")).explode()
    for at in labelled:
        text(space, "t=15", at)
    return document, space


@pytest.mark.parametrize("words", NOTES)
def test_a_note_is_no_scantling(words):
    assert scantling_in(words) == Scantling()


@pytest.mark.parametrize(
    ("words", "says"),
    [
        ("2ND DECK PLATING 12 mm (TYP.)", Scantling(12)),
        ("No.2 SIDE GIRDER t=11 P/S", Scantling(11)),
        ("t=20½ AH36", Scantling(20.5, grade="AH36")),
        ("DECK LONGS. HP 200x10 @ 800", Scantling(profile="HP 200x10")),
        ("WEB 300x10 + FLG 100x15 AH32", Scantling(sizes="300x10+100x15", grade="AH32")),
    ],
)
def test_words_that_name_the_member_are_understood(words, says):
    assert scantling_in(words) == says


def test_convert_tells_each_text_and_the_area_and_z(tmp_path, capsys):
    document, space = box()
    text(space, "INSULATION 50 mm", (6000, 10200))
    document.saveas(tmp_path / "a.dxf")
    assert main(["convert", str(tmp_path / "a.dxf"), str(tmp_path / "a.csv")]) == 0
    told = capsys.readouterr().out
    assert "“t=15”: 15 mm, for “SHELL 1” (y 5.00 m, z 0.00 m), “SHELL 2”" in told
    assert "“INSULATION 50 mm”: not understood" in told
    assert main(["convert", str(tmp_path / "a.csv"), str(tmp_path / "a.ship")]) == 0
    for out in (told, capsys.readouterr().out):
        assert "Area 0.9" in out
        assert "Z at deck 3.5" in out


def datum_lines(document, space):
    space.add_line((-1000, 0), (12000, 0))
    space.add_line((0, 0), (0, 11500))
    text(space, "BASE LINE", (11500, 100))
    text(space, "C.L.", (200, 11300))
    return "marked “C.L.”"


def waterline_across(document, space):
    space.add_line((0, 7000), (12500, 7000))
    text(space, "D.W.L. 7000", (11500, 7100))
    return "y 12.50 m, z 7.00 m"


def unmarked_line_outside(document, space):
    space.add_line((10000, 7000), (12500, 7000))
    return "outside the hull"


def loose_line(document, space):
    space.add_line((2000, 4000), (7000, 4000))
    return "joined to no plate"


def short_leader_with_barbs(document, space):
    space.add_lwpolyline([(7000, 0), (7400, 400), (7900, 400)])
    space.add_lwpolyline([(7080, 50), (7000, 0), (7050, 80)])
    text(space, "PAINT", (7650, 500))
    return "a leader"


def cloud(document, space):
    corners = [(4000, 9500), (5000, 9500), (6000, 9500), (6000, 10500), (5000, 10500), (4000, 10500)]
    space.add_lwpolyline([(*corner, 0.5) for corner in corners], "xyb", close=True)
    return "revision cloud"


def unplotted(document, space):
    document.layers.add("HELP").dxf.plot = 0
    space.add_line((0, 5000), (10000, 5000), **on("HELP"))
    return "not to be plotted"


def centre_layer(document, space):
    space.add_line((0, 0), (0, 10000), **on("A-CENTER-LINE"))
    return "the name suggests annotation"


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize(
    "draw",
    [
        datum_lines,
        waterline_across,
        unmarked_line_outside,
        loose_line,
        short_leader_with_barbs,
        cloud,
        unplotted,
        centre_layer,
    ],
)
def test_drafting_is_no_steel_in_any_order(draw, seed, tmp_path):
    document, space = box()
    words = draw(document, space)
    random.Random(seed).shuffle(space.entity_space.entities)
    project, account = imported(document, tmp_path, thickness_mm=99)
    assert area_and_z(project) == pytest.approx((AREA_M2, Z_M3), rel=1e-4)
    assert words in " ".join(account.paragraphs()["Left out"])


def test_a_leader_of_two_lines_carries_its_label(tmp_path):
    document, space = box(labelled=[(5000, -200), (10300, 5000)])
    space.add_line((5000, 10000), (6000, 11500))
    space.add_line((7000, 11500), (6000, 11500))
    text(space, "t=20", (6500, 11600))
    assert sorted(plate.thickness_mm for plate in plates(imported(document, tmp_path).project)) == [15, 15, 20]


def test_appendages_come_in_and_one_in_doubt_is_named(tmp_path):
    document, space = box()
    space.add_line((10000, 0), (10400, -400))
    text(space, "BILGE KEEL t=12", (10600, -550))
    space.add_line((10000, 10000), (10000, 11200))
    text(space, "t=8", (10200, 11100))
    space.add_line((6000, 10000), (6000, 11500))
    space.add_line((0, 2000), (10000, 2000), **on("CENTER TANK TOP"))
    text(space, "WL", (5000, 2100))
    project, account = imported(document, tmp_path, thickness_mm=9)
    assert sorted(plate.thickness_mm for plate in plates(project)) == [8, 9, 9, 12, 15, 15, 15]
    doubts = [each for each in account.assumptions if each.startswith("Though")]
    assert len(doubts) == 2
    assert "“WL”" in doubts[0]
    assert "y 6.00 m, z 11.50 m" in doubts[1]


def test_an_open_hulls_bottom_is_not_its_baseline(tmp_path):
    document, space = new()
    space.add_lwpolyline([(0, 0), (10000, 0), (10000, 10000), (8000, 10000)]).explode()
    text(space, "B.L.", (300, 100))
    assert len(plates(imported(document, tmp_path).project)) == 3


def test_sizes_without_letters_and_stacked_fractions(tmp_path):
    document, space = box(labelled=[])
    document.blocks.new("STF").add_line((0, 0), (0, 200))
    space.add_blockref("STF", (2000, 0)).add_attrib("SIZE", "200x16", (2020, 220))
    space.add_line((6000, 0), (6000, 300))
    space.add_line((5950, 300), (6050, 300))
    text(space, "300x10 W + 100x15 F", (6000, 450))
    text(space, "2000x22", (2300, -200))
    space.add_mtext(r"\A1;20{\H0.7x;\S1#2;}", **on("TEXT", char_height=120, insert=(5000, 10300)))
    project, account = imported(document, tmp_path)
    assert sorted(each.record.profile for each in stiffeners(project)) == ["FB 200x16", "T 300x10+100x15"]
    assert sorted(plate.thickness_mm for plate in plates(project)) == [15, 15, 20.5]
    assert "fit no stiffener" in account.text()
