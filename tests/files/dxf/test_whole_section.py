import math
import random

import ezdxf
import pytest
from ezdxf.math import Vec2
from ezdxf.render.mleader import ConnectionSide

import shipgui
from shipgui.files import targets
from shipgui.files.dxf.wording import Scantling, scantling_in
from shipgui.model.section.profile import parse_profile
from tests.files.dxf.drawings import (
    HALF,
    WHOLE,
    area_and_z,
    imported,
    new,
    office_drawing,
    plates,
    rectangle,
    stiffeners,
    text,
)

SHIPS = ["double-hull-tanker", "single-hull-tanker", "bulk-carrier", "container-ship", "box-ivanov"]
TEE = [(-5, 0), (-5, 300), (-75, 300), (-75, 315), (75, 315), (75, 300), (5, 300), (5, 0)]
ANGLE = [(-6, 0), (-6, 250), (84, 250), (84, 234), (6, 234), (6, 0)]
FLAT = [(-9, 0), (-9, 200), (9, 200), (9, 0)]


@pytest.mark.parametrize(
    ("words", "says"),
    [
        ("t=12,5", Scantling(12.5)),
        ("DECK PL. 18 DH36", Scantling(18, grade="DH36")),
        ("14 (D)", Scantling(14, grade="D")),
        ("20 A at 300 MPa", Scantling(20, grade="A", yield_mpa=300)),
        ('1/2" PL', Scantling(12.7)),
        ("L3-L9 HP260x11 AH32", Scantling(profile="HP 260x11", grade="AH32")),
        ("12 x 200x19 FB", Scantling(profile="FB 200x19")),
        *((words, Scantling()) for words in ("L12", "R 1800", "FLOOR t=12", "SPACING 80 mm", "A")),
    ],
)
def test_what_a_label_says(words, says):
    assert scantling_in(words) == says


@pytest.mark.parametrize("seed", range(3))
def test_an_office_drawing_in_any_order(seed, tmp_path):
    document = office_drawing()
    for layout in (document.modelspace(), document.blocks["SECTION"]):
        random.Random(seed).shuffle(layout.entity_space.entities)
    project, account = imported(document, tmp_path)
    girths = {}
    for plate in plates(project):
        key = plate.thickness_mm, plate.record.grade
        girths[key] = girths.get(key, 0) + sum(piece.length for piece in plate.pieces)
    bilge = {key: girths.pop(key) for key in [(18, "AH32"), (16, "A")]}
    assert sum(bilge.values()) == pytest.approx(16 + math.pi)
    assert girths == pytest.approx({(13, "A"): 9.9365, (11, "A"): 1.5, (20, "DH36"): 5.4, (22, "EH36"): 4.6})
    found = sorted((each.record.profile, each.record.grade, round(each.web[1])) for each in stiffeners(project))
    assert found == [("HP 200x10", "A", 1)] * 6 + [("T 288x10+120x12", "AH36", -1)] * 9
    assert account.meanings["short lines across a plate"] == "seams (1)"
    assert "“FB 150x12”" in account.left_out["beside no stiffener"][0]


@pytest.mark.parametrize("is_exploded", [False, True])
@pytest.mark.parametrize(
    ("outline", "profile"), [(TEE, "T 300x10+150x15"), (ANGLE, "L 250x90x12x16"), (FLAT, "FB 200x18")]
)
def test_outlines_are_measured(outline, profile, is_exploded, tmp_path):
    document, space = new()
    rectangle(space, 0, -10, 10006, 10)
    rectangle(space, 9994, 10, 10006, 9960)
    rectangle(space, 0, 9960, 10006, 10040)
    for y in (2000, 3000):
        line = space.add_lwpolyline([(y + v, 10 + u) for v, u in outline], close=True)
        if is_exploded:
            line.explode()
    project, _ = imported(document, tmp_path)
    assert [plate.thickness_mm for plate in plates(project)] == [20, 12, 80]
    corners = [value for plate in plates(project) for value in sorted(plate.line_points)[-1]]
    assert corners == pytest.approx([10, 0, 10, 10, 10, 10])
    assert [each.profile for each in stiffeners(project)] == [parse_profile(profile)] * 2
    assert sorted(each.foot for each in stiffeners(project)) == [pytest.approx((2, 0)), pytest.approx((3, 0))]


def test_double_lines_round_a_bilge_and_broken_for_a_girder(tmp_path):
    document, space = new()
    space.add_line((0, -10), (8000, -10))
    for start, end in ((0, 3994), (4006, 8000)):
        space.add_line((start, 10), (end, 10))
    for d in (-1, 1):
        space.add_arc((8000, 2000), 2000 + 10 * d, 270, 360)
        space.add_line((10000 + 10 * d, 2000), (10000 + 10 * d, 9000))
        space.add_line((4000 + 6 * d, 10), (4000 + 6 * d, 9000))
    found = plates(imported(document, tmp_path).project)
    area = sum(plate.thickness_mm * piece.length for plate in found for piece in plate.pieces)
    assert area == pytest.approx(20 * (15 + math.pi) + 12 * 9)


def test_attributes_multileaders_and_labels_on_one_side(tmp_path):
    document, space = new()
    space.add_lwpolyline(WHOLE, close=True)
    document.blocks.new("LONG").add_line((0, 0), (0, 200))
    for y, profile in ((2000, "FB 200x20"), (2300, "HP 200x9")):
        space.add_blockref("LONG", (y, 0)).add_attrib("SIZE", profile, (y + 300, 300))
        space.add_blockref("LONG", (-y, 0))
    document.blocks.new("TAG")
    space.add_blockref("TAG", (0, 0)).add_attrib("THK", "17", (5000, 10100))
    leader = space.add_multileader_mtext("Standard")
    leader.set_content("PL 12 AH32")
    leader.add_leader_line(ConnectionSide.left, [Vec2(10000, 5000)])
    leader.build(Vec2(13000, 6000))
    text(space, "t=19", (6000, -150))
    text(space, "7", (7000, 150))
    project, account = imported(document, tmp_path)
    assert sorted(plate.thickness_mm for plate in plates(project)) == [12, 12, 17, 19]
    found = sorted((round(abs(each.foot[0]), 3), each.record.profile) for each in stiffeners(project))
    assert found == [(2, "FB 200x20")] * 2 + [(2.3, "HP 200x9")] * 2
    assert "“7”" in account.text()


def test_labels_in_doubt_are_not_guessed(tmp_path):
    document, space = new()
    space.add_lwpolyline(HALF)
    text(space, "t=30", (9700, 300), rotation=45)
    project, account = imported(document, tmp_path)
    assert {plate.thickness_mm for plate in plates(project)} == {15}
    assert "as near to one plate as to another" in account.left_out
    text(space, "t=12", (5000, 150))
    text(space, "t=14", (5000, -150))
    with pytest.raises(shipgui.InputError, match="label one plate"):
        imported(document, tmp_path)


def exported(name, folder):
    project = shipgui.load(f"example:{name}")
    targets.write(project, folder / "out.dxf")
    return project, ezdxf.readfile(folder / "out.dxf")


def records(project):
    members = (*plates(project), *stiffeners(project))
    return {
        each.name: (each.profile, each.thickness_mm, each.yield_mpa, each.span_m, each.record.zone) for each in members
    }


@pytest.mark.sampled(every=5)
@pytest.mark.parametrize("name", SHIPS)
def test_our_export_comes_back_whole_and_nearly_so_without_its_data(name, tmp_path):
    project, document = exported(name, tmp_path)
    for entity in document.modelspace():
        entity.translate(70000, -3000, 0)
    back, _ = imported(document, tmp_path)
    assert records(back) == records(project)
    assert (back.section.spaces, back.import_notes) == (project.section.spaces, ())
    assert area_and_z(back) == pytest.approx(area_and_z(project), rel=1e-5)

    for entity in document.modelspace():
        entity.discard_xdata("SHIPGUI")
    document.rootdict.discard("SHIPGUI")
    bare, _ = imported(document, tmp_path)
    steel = [sorted((each.profile, each.yield_mpa) for each in stiffeners(one)) for one in (bare, project)]
    assert steel[0] == steel[1]
    assert area_and_z(bare) == pytest.approx(area_and_z(project), rel=0.002)


def test_a_drawing_of_the_first_release_brings_its_stiffeners(tmp_path):
    """There only plates carried data, and the stiffeners of both sides shared a layer."""
    project, document = exported("bulk-carrier", tmp_path)
    document.rootdict.discard("SHIPGUI")
    for entity in document.modelspace().query("*[layer!='PLATES']"):
        entity.discard_xdata("SHIPGUI")
        entity.dxf.layer = entity.dxf.layer.replace("STIFFENERS-MIRRORED", "STIFFENERS")
        if entity.dxftype() == "TEXT" and " x " in entity.dxf.text:
            y, z, _ = entity.dxf.align_point
            entity.set_placement((-y, z), align=ezdxf.enums.TextEntityAlignment.LEFT).dxf.rotation = 0
    back, _ = imported(document, tmp_path)
    assert len(stiffeners(back)) == len(stiffeners(project))
    assert area_and_z(back) == pytest.approx(area_and_z(project), rel=0.002)


def test_edits_in_cad_come_back(tmp_path):
    project, document = exported("box-ivanov", tmp_path)
    space = document.modelspace()
    deck = max(space.query("LWPOLYLINE[layer=='PLATES']"), key=lambda line: min(z for _, z in line.vertices()))
    deck.translate(0, 200, 0)
    back, account = imported(document, tmp_path)
    assert records(back) == records(project)
    assert max(each.foot[1] for each in stiffeners(back)) == pytest.approx(10.2)
    assert "put back" in account.text()

    space.query("TEXT[layer=='SCANTLINGS']")[0].dxf.text = "33 EH40"
    space.add_line((0, 4900), (5000, 4900))
    text(space, "t=9", (2500, 5050))
    found = {(plate.thickness_mm, plate.record.grade) for plate in plates(imported(document, tmp_path).project)}
    assert {(33, "EH40"), (9, "A")} <= found
