import pytest

import shipgui
from shipgui.display.hull.rules import rules_listing
from shipgui.display.summary import derived_inputs
from shipgui.model.hull.typed_over import typed_over
from shipgui.model.section.steel import material_factor
from tests.support import ROOT, assessed, rectangle

C = 10.75 - 1.8**1.5  # of the rectangle: L 120 m, B 20 m, Cb 0.7
S7_M3 = C * 120**2 * 20 * 1.4 / 1e6
GROSS_M3, NET_M3 = 7 / 3, 7 / 3 * (10 - 1.25) / 10


def under(rules, project=None):
    return shipgui.change(project or rectangle(), "ship", "rules", to=rules)


@pytest.mark.parametrize(
    ("rules", "bending", "shear", "net"),
    [("s11", 175, 110, 0), ("s11a", 189.516, 120.068, 0.5), ("csr", 190, 120, 0.5)],
)
def test_one_choice_sets_the_stresses_and_the_net_share(rules, bending, shear, net):
    rule_set = assessed(under(rules)).hull.rule_set
    assert rule_set.permissible_bending_mpa(material_factor(355)) == pytest.approx(bending / 0.72, rel=1e-5)
    assert rule_set.permissible_shear_mpa(material_factor(315)) == pytest.approx(shear / 0.78, rel=1e-5)
    assert rule_set.net_share == net
    assert rule_set.still_water_shear_kn is None


@pytest.mark.parametrize(
    ("rules", "minimum", "allowed_m3_mpa"),
    [
        ("s11", S7_M3 / GROSS_M3, 175 * GROSS_M3),
        ("s11a", S7_M3 / GROSS_M3, 235 / 1.24 * NET_M3),
        ("csr", 0.9 * S7_M3 / NET_M3, 190 * NET_M3),
    ],
)
def test_each_check_is_on_the_steel_that_its_rule_names(rules, minimum, allowed_m3_mpa):
    project = under(rules)
    project = shipgui.change(project, "corrosion", "zones", 0, "addition_mm", to=2.5)
    values = shipgui.assess(project, [0]).values
    moment = max(values[f"rule.wave_{s}_knm"] + values[f"rule.still_water_{s}_knm"] for s in ("sagging", "hogging"))
    assert values["check.deck_minimum.utilisation"] == pytest.approx(minimum, rel=1e-5)
    assert values["check.deck_moments.utilisation"] == pytest.approx(moment / 1000 / allowed_m3_mpa, rel=1e-5)
    if rules == "s11a":
        assert values["check.inertia_minimum.utilisation"] == pytest.approx(1.55e-7 * 120 * moment / (5 * NET_M3), 1e-5)


def test_what_a_container_ship_lacks_is_assumed_and_said():
    warnings = " ".join(assessed(under("s11a")).warnings)
    for words in ("draught", "waterplane coefficient", "bow flare coefficient", "still-water moment in sagging"):
        assert f"The {words} is not given" in warnings
    shallow = shipgui.change(under("s11a"), "ship", "draught_m", to=3)
    assert "UR S11A holds for B/T of 2 to 6; this ship has 6.67." in assessed(shallow).warnings


def test_a_still_water_moment_under_the_csr_least_is_used_and_said():
    assessment = assessed(shipgui.change(under("csr"), "loads", "still_water_hogging_knm", to=1000))
    assert assessment.hull.moments.hogging.still_water_knm == 1000
    assert any("under the CSR's least" in text for text in assessment.warnings)


def test_a_typed_figure_wins_and_is_listed_beside_the_rules_own():
    project = shipgui.change(under("csr"), "collapse", "factors", "wave", to=1.4)
    project = shipgui.change(project, "criteria", "bending_mpa", to=150)
    assessment = assessed(project)
    assert assessment.hull.rule_set.collapse_factors == (1.0, 1.4, 1.1, 1.1)
    assert assessment.hull.rule_set.clauses.bending == "typed over"
    assert derived_inputs(assessment)["collapse", "factors", "material"] == "1.1"
    typed = {row[0]: row[1:3] for row in rules_listing(assessment).values()[1:] if row[2]}
    assert typed == {"Mild steel: Bending stress, MPa": ["190", "150"], "Collapse factor: Wave": ["1.26", "1.4"]}


def test_under_the_csr_a_typed_share_holds_for_its_part_and_the_others_keep_their_addition():
    project = shipgui.change(under("csr"), "corrosion", "zones", 0, "addition_mm", to=3.5)
    assert assessed(project).section.renewal.allowance_mm.tolist() == [3.5, 3.5, 3.5]
    project = shipgui.change(project, "criteria", "allowances", "deck_percent", to=10)
    assert assessed(project).section.renewal.allowance_mm.tolist() == [3.5, 3.5, 1.0]


def test_a_format_1_file_keeps_its_figures_under_any_rules():
    project = under("csr", shipgui.load(ROOT / "tests" / "formats" / "format-1.ship"))
    assert assessed(project).hull.rule_set.collapse_factors == (1.0, 1.2, 1.05, 1.15)
    assert project.allowances().deck_percent == 20
    assert ("criteria", "flange_percent") in typed_over(project)
    deciding = {each.key for each in assessed(project).hull.renewal.limits if each.role == "decides"}
    assert {"deck_as_built", "deck_required"} <= deciding
