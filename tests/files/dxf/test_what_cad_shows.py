import math

import ezdxf
import pytest
from ezdxf.math import Matrix44

import shipgui
from shipgui.cli import main
from shipgui.files.dxf import dxf_in
from tests.files.dxf.drawings import AREA_M2, HALF, WHOLE, Z_M3, area_and_z, imported, new, on, plates, rectangle
from tests.support import SHARED

SAMPLES = SHARED.parent / "inputs"
STRAY = (0, 9000), (10000, 9000)


def frozen_reference(document, space):
    space.add_lwpolyline(HALF)
    document.layers.add("OLD").freeze()
    document.blocks.new("B").add_line(*STRAY, **on("HULL"))
    space.add_blockref("B", (0, 0), **on("old"))
    return "frozen"


def reference_on_a_layer_that_is_off(document, space):
    document.layers.add("OFF").off()
    block = document.blocks.new("B")
    block.add_lwpolyline(HALF, **on("HULL"))
    block.add_line(*STRAY)
    space.add_blockref("B", (0, 0), **on("OFF"))
    return "switched off"


def invisible(document, space):
    space.add_lwpolyline(HALF)
    space.add_line(*STRAY, dxfattribs={"invisible": 1})
    return "invisible"


def annotation_two_blocks_deep(document, space):
    inner = document.blocks.new("INNER")
    inner.add_lwpolyline(HALF)
    inner.add_aligned_dim((0, 0), (10000, 10000), 500).render()
    inner.add_hatch().paths.add_polyline_path(HALF)
    document.blocks.new("OUTER").add_blockref("INNER", (0, 0))
    space.add_blockref("OUTER", (0, 0))
    return "HATCH"


def leaders_and_water_lines(document, space):
    space.add_lwpolyline(HALF)
    document.blocks.new("B").add_leader([(5000, 0), (6000, 3000), (8000, 3000)], dimstyle="Standard")
    space.add_blockref("B", (0, 0))
    space.add_line(*STRAY, dxfattribs={"linetype": "DASHDOT"})
    space.add_line((0, 5000), (10000, 5000), **on("A-DIMS"))
    return "LEADER"


def title_frame_of_loose_lines(document, space):
    space.add_lwpolyline(HALF)
    rectangle(space, -4000, -4000, 25700, 17000).explode()
    rectangle(space, -4500, -4500, 26200, 17500)
    rectangle(space, 18000, -4000, 25700, -2000)
    return "frame"


def drawn_twice(document, space):
    space.add_lwpolyline(HALF)
    space.add_line((7000, 10000), (2000, 10000))
    return "twice"


def mirrored_scaled_and_nested(document, space):
    document.blocks.new("INNER", base_point=(1, 1)).add_lwpolyline([(1, 1), (1, 3), (-1, 3), (-1, 1)])
    document.blocks.new("OUTER").add_blockref("INNER", (0, 0), dxfattribs={"rotation": -90})
    space.add_blockref("OUTER", (0, 0), **on("HULL", xscale=-5000, yscale=5000))
    return "port half"


def array_of_references(document, space):
    document.blocks.new("B").add_line((0, 0), (2500, 0))
    space.add_blockref("B", (0, 0), **on("HULL")).grid((2, 4), (10000, 2500))
    space.add_line((10000, 0), (10000, 10000), **on("HULL"))
    return "Layers: “HULL”"


def xz_plane(document, space):
    space.add_lwpolyline(HALF).transform(Matrix44.x_rotate(math.pi / 2) * Matrix44.translate(0, 70000, 0))
    return "XZ"


def yz_plane_by_its_ocs(document, space):
    space.add_lwpolyline(WHOLE, close=True, dxfattribs={"extrusion": (1, 0, 0), "elevation": 90000})
    return "YZ"


def whole_about_a_centre_line(document, space):
    rectangle(space, 30000, 7000, 50000, 17000)
    space.add_line((40000, 6000), (40000, 18000), dxfattribs={"linetype": "CENTER"})
    return "centreline"


def drawn_past_the_centreline(document, space):
    space.add_lwpolyline([(400, 0), (-10000, 0), (-10000, 10000), (400, 10000)])
    return "cut off"


def mitred_double_lines(document, space):
    for d in (7.5, -7.5):
        space.add_lwpolyline([(0, -d), (10000 + d, -d), (10000 + d, 10000 + d), (0, 10000 + d)]).explode()
    return "once"


def one_outline_for_all(document, space):
    out, back = ([(0, -d), (10000 + d, -d), (10000 + d, 10000 + d), (0, 10000 + d)] for d in (7.5, -7.5))
    space.add_lwpolyline(out + back[::-1], close=True)
    return "once"


def wide_polyline(document, space):
    space.add_lwpolyline(HALF, dxfattribs={"const_width": 15})
    return "once"


@pytest.mark.parametrize(
    "draw",
    [
        frozen_reference,
        reference_on_a_layer_that_is_off,
        invisible,
        annotation_two_blocks_deep,
        leaders_and_water_lines,
        title_frame_of_loose_lines,
        drawn_twice,
        mirrored_scaled_and_nested,
        array_of_references,
        xz_plane,
        yz_plane_by_its_ocs,
        whole_about_a_centre_line,
        drawn_past_the_centreline,
        mitred_double_lines,
        one_outline_for_all,
        wide_polyline,
    ],
)
def test_the_box_however_it_is_drawn(draw, tmp_path):
    document, space = new()
    words = draw(document, space)
    project, account = imported(document, tmp_path, thickness_mm=99 if words == "once" else 15)
    assert area_and_z(project) == pytest.approx((AREA_M2, Z_M3), rel=1e-4)
    assert words in account.text()


@pytest.mark.parametrize(
    "name", ["box_reference", "double_line", "hidden_layers", "dimension_in_block", "block_layer0", "yz_plane"]
)
def test_the_samples(name):
    if not SAMPLES.is_dir():
        pytest.skip("the reference material is not beside this checkout")
    project, _ = dxf_in.load(SAMPLES / f"{name}.dxf", layers=["HULL"] if name == "block_layer0" else None)
    assert area_and_z(project)[1] == pytest.approx(3.5, abs=5e-4)


@pytest.mark.parametrize("kind", ["ellipse", "spline", "stretched arc", "smoothed polyline"])
def test_a_curved_bilge_is_followed_within_the_tolerance(kind, tmp_path):
    document, space = new()
    space.add_line((0, 0), (6000, 0))
    space.add_lwpolyline([(10000, 2000), (10000, 10000), (0, 10000)])
    ellipse = space.add_ellipse((6000, 2000), (4000, 0), 0.5, -math.pi / 2, 0)
    if kind == "spline":
        ellipse.to_spline()
    elif kind == "stretched arc":
        space.delete_entity(ellipse)
        document.blocks.new("B").add_arc((0, 0), 1, 270, 360)
        space.add_blockref("B", (6000, 2000), dxfattribs={"xscale": 4000, "yscale": 2000})
    elif kind == "smoothed polyline":
        line = space.add_polyline2d([], dxfattribs={"flags": 4})
        line.append_vertices([(6000, 0), (10000, 0), (10000, 2000)], dxfattribs={"flags": 16})
        line.append_vertices(ellipse.flattening(0.2), dxfattribs={"flags": 8})
        space.delete_entity(ellipse)
    pieces = [piece for plate in plates(imported(document, tmp_path).project) for piece in plate.pieces]
    quarter = math.pi * (18 - math.sqrt(14 * 10)) / 4  # Ramanujan's, for half axes of 4 and 2
    assert sum(piece.length for piece in pieces) == pytest.approx(24 + quarter, abs=0.001)
    for y, z in (point for piece in pieces for point in piece.polyline()):
        if y > 6 and z < 2:
            assert math.hypot((y - 6) / 4, (z - 2) / 2) == pytest.approx(1, abs=0.0005 / 2)


@pytest.mark.parametrize(("origin", "girder"), [("left", 50000), ("right", 60000)])
def test_a_centre_girder_in_outline_counts_once_at_the_chosen_end(origin, girder, tmp_path):
    document, space = new()
    for z in (0, 10000):
        rectangle(space, 50000, z - 7.5, 60000, z + 7.5)
    rectangle(space, 110000 - girder - 7.5, 7.5, 110000 - girder + 7.5, 9992.5)
    rectangle(space, girder - 10, 7.5, girder + 10, 9992.5)
    project, _ = imported(document, tmp_path, origin=origin)
    assert area_and_z(project)[0] == pytest.approx(AREA_M2 + 10 * 0.02)


def test_what_is_open_is_said_and_the_flag_settles_it(tmp_path, capsys):
    document, space = new()
    rectangle(space, 0, 0, 20000, 10000)
    document.saveas(source := tmp_path / "a.dxf")
    command = ["convert", str(source), str(tmp_path / "a.ship")]
    assert main(command) == 0
    told = capsys.readouterr().out
    assert "could also be the whole" in told
    assert "--origin" in told
    assert main([*command, "--origin", "middle"]) == 0
    assert "The part drawn: the whole section" in capsys.readouterr().out
    assert area_and_z(shipgui.load(tmp_path / "a.ship")) == pytest.approx((AREA_M2, Z_M3), rel=1e-4)


@pytest.mark.parametrize(("offsets", "words"), [([40000], "where the centreline is"), ([0, 30000], "two views")])
def test_a_section_that_cannot_be_placed_is_refused(offsets, words, tmp_path):
    document, space = new()
    for offset in offsets:
        space.add_lwpolyline(HALF).translate(offset, 0, 0)
    with pytest.raises(shipgui.InputError, match=words):
        imported(document, tmp_path)


@pytest.mark.parametrize(("kind", "words"), [("itself", "itself"), ("array", "500000"), ("doubling", "500000")])
def test_blocks_without_end_are_refused_before_they_are_taken_apart(kind, words, tmp_path):
    document = ezdxf.new(units=4)
    document.blocks.new("B0").add_line((0, 0), (1000, 0))
    for level in range(1, 40):
        block = document.blocks.new(f"B{level}")
        for _ in range(2 if kind == "doubling" else 1):
            block.add_blockref(f"B{level - 1}", (0, 0))
    if kind == "itself":
        document.blocks["B0"].add_blockref("B5", (0, 0))
    reference = document.modelspace().add_blockref("B39", (0, 0))
    if kind == "array":
        reference.grid((30000, 30000), (1, 1))
    with pytest.raises(shipgui.InputError, match=words):
        imported(document, tmp_path)


def test_a_filled_shape_that_may_be_steel_is_warned_of(tmp_path):
    document, space = new()
    space.add_lwpolyline(HALF)
    space.add_solid([(5000, 0), (5020, 0), (5000, 200), (5020, 200)])
    document.saveas(tmp_path / "solid.dxf")
    assert any("draw its outline" in note.text for note in shipgui.load(tmp_path / "solid.dxf").import_notes)
