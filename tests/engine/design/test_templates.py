import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import shipgui
from shipgui.engine.design.proportioning import proportioned
from shipgui.model.templates.ships import BulkCarrier, ContainerShip, DoubleHullTanker, SingleHullTanker
from tests.support import assessed

SHIPS = {
    "double-hull-tanker": DoubleHullTanker,
    "single-hull-tanker": SingleHullTanker,
    "bulk-carrier": BulkCarrier,
    "container-ship": ContainerShip,
}


@pytest.mark.parametrize("name", SHIPS)
def test_each_example_is_its_template_and_passes_the_rule_checks(name):
    project = shipgui.load(f"example:{name}")
    assessment = assessed(project)
    assert project.section == proportioned(SHIPS[name]()).section
    assert all(0.3 < check.utilisation <= 1 for check in assessment.hull.checks)
    assert assessment.warnings == ()
    assert len(project.corrosion.zones) > 5


@settings(max_examples=16)
@given(st.sampled_from(list(SHIPS.values())), st.floats(165, 330), st.floats(5.4, 7), st.floats(1.6, 2))
def test_ships_of_usual_proportions_pass_and_are_drawn_cleanly(template, length, slenderness, flatness):
    breadth = length / slenderness
    assessment = assessed(proportioned(template(length_m=length, breadth_m=breadth, depth_m=breadth / flatness)))
    assert max(check.utilisation for check in assessment.hull.checks) <= 1
    assert [text for text in assessment.warnings if "Plates overlap" in text or "Stiffeners stand" in text] == []


def test_a_hull_too_shallow_for_its_length_says_so():
    with pytest.raises(shipgui.InputError, match="more depth"):
        proportioned(ContainerShip(length_m=440, breadth_m=30, depth_m=12))
