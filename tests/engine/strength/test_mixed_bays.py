import math

import numpy as np
import pytest

import shipgui
from shipgui.display.verdict import verdict
from shipgui.engine.strength.member_checks import check_section
from tests.engine.strength.test_member_checks import checked
from tests.support import plate, project_of, run
from tests.validation.members import moments


def coaster(floor_m, bilge_span_m=None):
    """Its inner bottom lands on the bilge if it is under 1 m."""
    end = 6.5 + math.sqrt(1 - min(floor_m - 1, 0) ** 2)
    return project_of(
        plate("Side", (7.5, 1), (7.5, 7), 12, span_m=0.6),
        plate("Bilge", (6.5, 0), (7.5, 1), 12, radius=1, span_m=bilge_span_m),
        plate("Bottom", (0, 0), (6.5, 0), 12, runs=[run("FB 150x12", 0.65, 9, 0.65)]),
        plate("Deck", (7.5, 7), (0, 7), 12),
        plate("Inner bottom", (0, floor_m), (end, floor_m), 12),
        loads=moments(1e5, 1e5),
    )


def elastic(project, member):
    checks = check_section(project)
    return checks.plates.compression().elastic[checks.structure.plating.patches.member == member].min()


@pytest.mark.parametrize("bilge_span_m", [None, 0.6])
def test_the_side_is_checked_alike_as_the_inner_bottom_moves_round_the_bilge(bilge_span_m):
    stresses = np.array([elastic(coaster(floor, bilge_span_m), 0) for floor in np.arange(1.2, 0.25, -0.1)])
    assert np.abs(stresses[1:] / stresses[:-1] - 1).max() < 0.02


def test_a_sliver_of_unframed_bilge_does_not_fail_for_the_side_beside_it():
    used = [check_section(coaster(floor)).utilisation["plate_compression"][:2, 0] for floor in (1.0, 0.95, 0.8)]
    assert np.array(used[1:]) == pytest.approx(np.array([used[0]] * 2), rel=0.1)


def test_flat_plating_beside_a_bilge_is_a_flat_plate_up_to_the_bend():
    checks = check_section(coaster(1.1))
    own = checks.structure.plating.patches.member == 2
    assert sorted(checks.structure.width_m[own]) == pytest.approx([0.65] * 9 + [1.3])  # the wide one is the keel's
    assert np.isinf(checks.plates.plate.radius_m[own]).all()


def test_a_longitudinal_at_its_edge_does_not_take_a_side_off_its_frames():
    project = coaster(1.1)
    side, *others = project.section.panels
    side = side.but(runs=(run("FB 150x12", 5.5, name="S1"),))
    structure = check_section(project.but(section=project.section.but(panels=(side, *others)))).structure
    assert set(structure.span_m[structure.plating.patches.member == 0]) == {0.6}


def test_two_flanges_with_no_web_cannot_carry_the_shear():
    project = project_of(plate("Bottom", (0, 0), (10, 0)), plate("Deck", (0, 10), (10, 10)))
    said = " ".join(line.text for line in verdict(checked(project)))
    assert "The shear force cannot be carried" in said and "inf %" not in said
    results = shipgui.assess(project, [0])
    assert check_section(project).worst("shear").utilisation == math.inf
    assert any("shear force cannot be carried" in warning for warning in results.warnings)
