import math

import numpy as np
import pytest
from hypothesis import given, settings

import shipgui
from shipgui.engine.strength.member_checks import check_section
from tests.support import boxes, plate, project_of, with_panels
from tests.validation.members import SHEAR, box


def upward_force(project):
    """Simpson's rule is exact for the parabola along a strip."""
    checks = check_section(project)
    strips, flow = checks.structure.strips, checks.girder.flow
    rise = strips.points[strips.end, 1] - strips.points[strips.start, 1]
    return float(rise @ (flow.at_start + 4 * flow.at_middle + flow.at_end)[:, 0] / 6)


@settings(max_examples=10, deadline=None, derandomize=True)
@given(boxes())
def test_the_flow_sums_to_the_force(project):
    assert upward_force(project) == pytest.approx(1, rel=1e-9)


@pytest.mark.parametrize("name", ["double-hull-tanker", "single-hull-tanker", "bulk-carrier", "container-ship"])
def test_the_flow_sums_to_the_force_on_each_ship(name):
    assert upward_force(shipgui.load(f"example:{name}")) == pytest.approx(1, rel=1e-9)


def test_a_tube_has_twice_its_mean_stress():
    halves = plate("Lower", (0, 0), (5, 5), 20, radius=5), plate("Upper", (5, 5), (0, 10), 20, radius=5)
    stress = check_section(project_of(*halves, loads=SHEAR)).shear.acting
    assert stress.max() == pytest.approx(2 * 50_000 / (2 * math.pi * 5 * 20), rel=3e-4)


def test_an_open_section_follows_the_first_moment():
    """A channel, 20 by 10 m of 20 mm, has its axis at 2.5 m and an inertia of 25 / 3 m⁴."""
    project = with_panels(box(), box().section.panels[:2])
    first_moment = 0.02 * 7.5**2 / 2
    assert check_section(project).shear.acting[1, 0] == pytest.approx(50_000 * first_moment / (25 / 3) / 20)


def test_a_loose_piece_takes_its_part_by_its_own_inertia():
    project = with_panels(box(), [*box().section.panels, plate("Loose", (5, 4), (5, 8), 20)])
    own, of_box = 0.02 * 4**3 / 12, 70 / 3
    part = 50_000 * own / (2 * own + of_box)
    assert check_section(project).shear.acting[3, 0] == pytest.approx(1.5 * part / (4 * 20))
    assert upward_force(project) == pytest.approx(1)


def test_a_plate_that_counts_in_part_is_stressed_as_one_so_much_thinner():
    def stresses(**bulkhead):
        panels = [*box().section.panels, plate("Bulkhead", (0, 0), (0, 10), **bulkhead)]
        return check_section(with_panels(box(), panels)).shear.acting[:, 0]

    assert stresses(thickness=20, effective_percent=50) == pytest.approx(stresses(thickness=10))
    idle = stresses(thickness=20, effective_percent=0)
    assert idle[:3] == pytest.approx(check_section(box()).shear.acting[:, 0])
    assert math.isnan(idle[3])


def test_five_cells_agree_with_a_mesh_away_from_corners():
    pytest.importorskip("sectionproperties", reason="the mesh is sectionproperties', in the `peers` extra")
    from sectionproperties.analysis import Section
    from sectionproperties.pre import Geometry
    from shapely import LineString, union_all

    lines = [
        ((0, 0), (3, 0), 60), ((3, 0), (3, 4), 50), ((3, 4), (0, 4), 70),
        ((0, 1.2), (3, 1.2), 40), ((1.6, 1.2), (1.6, 4), 36), ((0, 0), (0, 1.2), 44),
    ]  # fmt: skip
    checks = check_section(project_of(*(plate(f"P{n}", *line) for n, line in enumerate(lines))))
    walls = [
        LineString(np.array([start, end]) * (side, 1)).buffer(thickness / 2000, cap_style="flat")
        for start, end, thickness in lines
        for side in (1, -1)
    ]
    mesh = Section(Geometry(union_all(walls).simplify(1e-6)).create_mesh(0.02, min_angle=15))
    mesh.calculate_geometric_properties()
    mesh.calculate_warping_properties()

    strips, flow = checks.structure.strips, checks.girder.flow.at_middle[:, 0]
    start, end = strips.points[strips.start], strips.points[strips.end]
    along = (end - start) / strips.length_m[:, None]
    found = mesh.get_stress_at_points([tuple(point) for point in (start + end) / 2], vy=1.0)
    theirs = (np.array(found)[:, 1:] * along).sum(axis=1)
    ours = flow / (checks.structure.thickness_mm[strips.member] / 1000)
    assert ours == pytest.approx(theirs, rel=0.03, abs=0.003 * np.abs(theirs).max())
