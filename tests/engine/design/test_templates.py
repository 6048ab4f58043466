import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import shipgui
from shipgui.engine.design.proportioning import proportioned
from shipgui.engine.strength.member_checks import MODES_OF, check_section
from shipgui.model.templates.ships import BulkCarrier, ContainerShip, DoubleHullTanker, SingleHullTanker
from shipgui.model.templates.toughness import Duty, tough_enough
from tests.effort import effort
from tests.support import assessed

SHIPS = {
    "double-hull-tanker": DoubleHullTanker,
    "single-hull-tanker": SingleHullTanker,
    "bulk-carrier": BulkCarrier,
    "container-ship": ContainerShip,
}
RULES = {"double-hull-tanker": "csr", "single-hull-tanker": "s11", "bulk-carrier": "csr", "container-ship": "s11a"}


def utilisations(result):
    return {name: used for name, used in result.values.items() if name.startswith("check.")}


@pytest.mark.sampled(every=4)
@pytest.mark.parametrize("name", SHIPS)
def test_each_example_is_its_template_and_passes_every_check_of_its_rules(name):
    project = shipgui.load(f"example:{name}")
    result = shipgui.assess(project, [0])
    assert project.section == proportioned(SHIPS[name]()).section
    assert project.ship.rules == RULES[name]
    assert 0.85 < max(utilisations(result).values()) <= 0.975
    assert all(check_section(project).worst(check).utilisation <= 0.975 for check in MODES_OF)
    assert [text for text in assessed(project).warnings if "borrowed from tankers" not in text] == []
    assert len(project.corrosion.zones) > 5


@settings(max_examples=effort(quick=2, thorough=16))
@given(st.sampled_from(list(SHIPS.values())), st.floats(165, 330), st.floats(5.4, 7), st.floats(1.65, 2))
def test_ships_of_usual_proportions_pass_and_are_drawn_cleanly(template, length, slenderness, flatness):
    breadth = length / slenderness
    project = proportioned(template(length_m=length, breadth_m=breadth, depth_m=breadth / flatness))
    assessment = assessed(project)
    assert max(check.utilisation for check in assessment.hull.checks) <= 1
    assert all(check_section(project).worst(check).utilisation <= 1 for check in MODES_OF)
    faults = "Plates overlap", "Stiffeners stand", "Wear eats"
    assert [text for text in assessment.warnings if any(fault in text for fault in faults)] == []


def test_a_hull_too_shallow_for_its_length_says_so():
    with pytest.raises(shipgui.InputError, match="more depth"):
        proportioned(ContainerShip(length_m=440, breadth_m=30, depth_m=12))


@pytest.mark.parametrize(
    ("category", "mild", "high_tensile"),
    [("secondary", "AAAABBD", "AAAAAAD"), ("primary", "AABDDDE", "AAADDDE"), ("special", "ABDDEEE", "AADDEEE")],
)
def test_toughness_letters_are_those_of_ur_s6_table_7(category, mild, high_tensile):
    for grade, letters in (("A", mild), ("AH36", high_tensile)):
        found = [tough_enough(grade, thickness, Duty(category)) for thickness in (15, 20, 25, 30, 35, 40, 50)]
        assert found == [letter + grade[1:] for letter in letters]


@pytest.mark.parametrize("name", ["single-hull-tanker", "container-ship"])
def test_a_ship_over_250_m_has_e_at_the_gunwale_and_d_in_the_bilge(name):
    panels = {panel.name: panel.strakes for panel in shipgui.load(f"example:{name}").section.panels}
    assert [panels[panel][-1].grade[0] for panel in ("Side", "Deck")] == ["E", "E"]
    assert all(strake.grade[0] in "DE" for strake in panels["Bilge"])
