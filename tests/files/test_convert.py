import math

import ezdxf
import numpy as np
import pytest
from hypothesis import given

import shipgui
from shipgui.cli import main
from shipgui.engine.section.layout import lay_out
from shipgui.files import targets
from shipgui.files.dxf import dxf_in
from shipgui.files.section import section_table
from shipgui.files.section.section_export import table_rows
from shipgui.files.tables import grid
from shipgui.files.tables.csv_out import csv_text
from shipgui.model.section import section_edits
from tests.support import boxes, plate, rectangle, run, with_panels

SHIPS = ["double-hull-tanker", "single-hull-tanker", "bulk-carrier", "container-ship", "box-ivanov"]


def awkward():
    runs = [run("L 250x90x12x16", 1, 3, tilt_deg=20, flange_towards="end", effective_percent=0.5, name="=L1 甲板")]
    panels = plate("+Flat", (2, 5), (8, 6), radius=-9.0, runs=runs, allowance_mm=1.5)
    project = with_panels(rectangle(), [*rectangle().section.panels, panels])
    return project.but(section=section_edits.both_sides(section_edits.cut_opening(project.section, 2, 4, 7)))


def geometry(project):
    layout, found = lay_out(project.section), {}
    for m in (*layout.members, *layout.openings):
        facts = m.thickness_mm, m.yield_mpa, m.share, m.copies, m.is_opening, m.record.allowance_mm or 0
        if not m.profile:
            points = (p.point_at(share * p.length) for p in m.pieces for share in (0, 0.5, 1))
            found[m.name, m.strake.part, m.record.zone] = (*facts, *np.ravel(list(points)))
        else:
            found[m.name, m.profile, m.record.zone] = (*facts, *m.foot, *m.web, *m.flange)
    return found


def assert_same(a, b):
    assert a.keys() == b.keys()
    for key, numbers in a.items():
        assert b[key] == pytest.approx(numbers, abs=2e-5), key


@pytest.mark.sampled(every=4)
@pytest.mark.parametrize("suffix", [".csv", ".xlsx", ".dxf"])
@pytest.mark.parametrize("name", [*SHIPS, "awkward"])
def test_a_round_trip_keeps_the_geometry(name, suffix, tmp_path):
    project = awkward() if name == "awkward" else shipgui.load(f"example:{name}")
    targets.write(project, tmp_path / f"out{suffix}")
    back = shipgui.load(tmp_path / f"out{suffix}")
    assert_same(geometry(project), geometry(back))
    assert [len(panel.nodes) for panel in back.section.panels] == [len(p.nodes) for p in project.section.panels]
    assert back.ship == project.ship
    assert sum(len(p.runs) for p in back.section.panels) <= sum(len(p.runs) for p in project.section.panels)


@given(boxes())
def test_any_box_survives_its_table(project):
    back = section_table.from_sheets([grid.from_text(csv_text(table_rows(project)[0]))], "box")
    assert_same(geometry(project), geometry(back))


def test_the_drawing_is_sound_and_dimensioned(tmp_path):
    assert main(["convert", "example:bulk-carrier", str(tmp_path / "a.dxf")]) == 0
    document = ezdxf.readfile(tmp_path / "a.dxf")
    assert not document.audit().errors
    assert [round(each.get_measurement()) for each in document.modelspace().query("DIMENSION")] == [32200, 19600]


def outside_drawing(path, units=4):
    """A half section in mm, 50 m off the origin, with a mirrored arc and a clockwise bulge."""
    document = ezdxf.new(units=units)
    space, shell = document.modelspace(), {"layer": "Shell"}
    space.add_line((50000, 0), (58000, 0), dxfattribs=shell)
    space.add_arc((-58000, 2000), 2000, 180, 270, dxfattribs=shell | {"extrusion": (0, 0, -1)})
    space.add_lwpolyline(
        [(50000, 10000, 0), (59000, 10000, -math.tan(math.pi / 8)), (60000, 9000, 0), (60000, 2000, 0)],
        "xyb",
        dxfattribs=shell,
    )
    space.add_line((0, -5000), (90000, -5000), dxfattribs={"layer": "Frame"})
    document.saveas(path)
    return path


def test_lines_arcs_and_polylines_come_in_with_the_unit_and_layers_chosen(tmp_path):
    options = ["--unit", "mm", "--layers", "shell", "--origin", "left", "--thickness", "10"]
    assert main(["convert", str(outside_drawing(tmp_path / "a.dxf", 0)), str(tmp_path / "a.ship"), *options]) == 0
    result = shipgui.assess(shipgui.load(tmp_path / "a.ship"), [0])
    length = 8 + math.pi + 7 + math.pi / 2 + 9
    moment = math.pi * (2 - 4 / math.pi) + 7 * 5.5 + math.pi / 2 * (9 + 2 / math.pi) + 90
    assert result.values["section.area_m2"] == pytest.approx(2 * length * 0.01)
    assert result.values["section.neutral_axis_m"] == pytest.approx(moment / length)


@pytest.mark.parametrize(("units", "words"), [(0, "does not say its unit"), (6, "Choose another unit")])
def test_a_drawing_in_a_doubtful_unit_is_refused(tmp_path, units, words):
    with pytest.raises(shipgui.InputError, match=words):
        dxf_in.load(outside_drawing(tmp_path / "a.dxf", units))


@pytest.mark.parametrize(("name", "data"), [("a.dxf", b"not a drawing"), ("a.xlsx", b"PK\x03\x04broken")])
def test_a_damaged_file_is_refused_and_nothing_is_written(tmp_path, capsys, name, data):
    (tmp_path / name).write_bytes(data)
    assert main(["convert", str(tmp_path / name), str(tmp_path / "out.ship")]) == 2
    assert name in capsys.readouterr().err
    assert not (tmp_path / "out.ship").exists()


def test_a_stiffener_on_nothing_is_kept_and_named(tmp_path):
    rows = [*table_rows(rectangle())[0], ["Lost", "stiffener", 4, 5, None, None, None, None, "FB 100x10", 90]]
    (tmp_path / "a.csv").write_text(csv_text(rows))
    result = shipgui.assess(shipgui.load(tmp_path / "a.csv"), [0])
    assert result.values["section.area_m2"] == pytest.approx(0.602)
    assert "Stiffeners stand on no plate: “Lost”." in result.warnings
