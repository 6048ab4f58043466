import numpy as np
import pytest
from scipy import stats

import shipgui
from shipgui.display.hull.strength import sheet_listing
from shipgui.model.hull.criteria import Allowances
from shipgui.model.section import section_edits
from shipgui.model.section.joined import move_node
from shipgui.model.wear.curves import Ivanov
from shipgui.model.wear.profile_study import LoneProfile, ProfileStudy
from tests.support import EXACT, assert_same_hull, assessed, plate, project_of, rectangle, run, with_panels, with_zones


def area(project):
    return shipgui.assess(project, [0]).values["section.area_m2"]


def plus(project, *panels):
    return with_panels(project, [*project.section.panels, *panels])


def test_openings_hold_no_steel_and_idle_members_only_weigh():
    opened = rectangle().but(section=section_edits.cut_opening(rectangle().section, 2, 4, 7))
    assert area(opened) == pytest.approx(0.6 - 2 * 3 * 0.01)
    idle = plus(rectangle(), plate("Bulwark", (10, 10), (10, 11), effective_percent=0))
    values = shipgui.assess(idle, [0]).values
    assert values["section.modulus_deck_m3"] == pytest.approx(7 / 3, rel=1e-6)
    assert values["section.steel_t_per_m"] == pytest.approx(0.62 * 7.85)


def test_a_continuous_coaming_lengthens_the_decks_lever_by_the_rule():
    values = shipgui.assess(plus(rectangle(), plate("Coaming", (6, 10), (6, 12), role="coaming")), [0]).values
    lever = (12 - values["section.neutral_axis_m"]) * (0.9 + 0.2 * 6 / 20)
    assert values["section.modulus_deck_m3"] == pytest.approx(values["section.inertia_m4"] / lever)


@pytest.mark.sampled(every=2)
@pytest.mark.parametrize("name", ["double-hull-tanker", "box-ivanov"])
def test_drawing_both_sides_changes_nothing(name):
    half = shipgui.load(f"example:{name}")
    full = half.but(section=section_edits.both_sides(half.section))
    assert_same_hull(shipgui.assess(half, [20]), shipgui.assess(full, [20]), rtol=1e-6)


def test_a_section_that_is_not_symmetric_says_what_free_bending_adds():
    z_bar = [plate("Bottom", (-2, 0), (0, 0)), plate("Web", (0, 0), (0, 4)), plate("Deck", (0, 4), (2, 4))]
    # I_yy 16/3, I_zz 64/3 and I_yz 8 a unit thickness put 16/7 of the stress at the web's ends.
    assert any("129 % more" in text for text in shipgui.assess(project_of(*z_bar, mirrored=False), [0]).warnings)


@pytest.mark.parametrize(
    ("panel", "words"),
    [
        (plate("Again", (0, 10), (10, 10)), "“Deck” and “Again” over 10.00 m"),
        (plate("Doubler", (10, 8), (10, 12)), "“Side” and “Doubler” over 2.00 m"),
        (plate("Hole", (2, 5), (4, 5), role="opening", runs=[run("FB 100x10", 1)]), "stand on no plate: “L1”"),
        (plate("Flat", (2, 5), (4, 5), runs=[run("FB 100x10", 1), run("HP 100x6", 1, name="M1")]), "“L1” and “M1”"),
    ],
)
def test_slips_in_the_drawing_are_named(panel, words):
    assert any(words in text for text in assessed(plus(rectangle(), panel)).warnings)
    assert not any("“" in text for text in assessed(rectangle()).warnings)


def test_a_moved_node_takes_the_panels_that_meet_it_along():
    section = plus(rectangle(), plate("Wall", (5, 0), (5, 10))).section
    _, side, deck, wall = move_node(section, 2, 0, (10, 12)).panels
    assert (side.nodes[1].point, deck.nodes[0].point, wall.nodes[1].point) == ((10, 12), (10, 12), (5, 11))
    assert move_node(section, 2, 0, (10, 12), alone=True).panels[1] == section.panels[1]


def test_the_sheet_adds_up_to_the_sections_properties_in_each_state():
    assessment = assessed(shipgui.load("example:bulk-carrier"))
    *rows, total = sheet_listing(assessment, 80).rows
    section = assessment.section
    for start, state in zip(
        (5, 9, 13), (section.built.properties, section.net, section.properties_at(80)), strict=True
    ):
        a, az, azz, own = np.array([row[start : start + 4] for row in rows]).sum(axis=0)
        assert (a, az, azz, own) == pytest.approx(total[start : start + 4])
        assert (a, azz + own - az**2 / a) == pytest.approx((state.area_m2, state.inertia_m4))


def test_net_is_less_half_the_addition():
    assert assessed(with_zones(rectangle(), addition_mm=2.5)).section.net.area_m2 == pytest.approx(
        60 * (10 - 1.25) / 1000
    )


def test_rule_checks_and_renewal_criteria_follow_the_closed_form():
    project = rectangle(tolerances=EXACT, wear=Ivanov(rate_mm_a_year=0.1, std_mm_a_year=0.02))
    project = project.but(corrosion=project.corrosion.but(member_scatter=0, girder_scatter="normal"))
    result = shipgui.assess(project, [8])
    minimum = (10.75 - 1.8**1.5) * 120**2 * 20 * 1.4 / 1e6
    assert result.values["check.deck_minimum.utilisation"] == pytest.approx(minimum / (7 / 3), rel=1e-5)
    assert result.values["check.inertia_minimum.utilisation"] == pytest.approx(
        0.03 * 120 * minimum / (35 / 3), rel=1e-5
    )
    for key in ("deck_as_built", "keel_as_built", "deck_flange", "bottom_flange"):
        assert result.series[f"renewal.{key}.probability"][0] == pytest.approx(stats.norm.sf(1, 0.8, 0.16), rel=1e-4)
        assert result.values[f"renewal.{key}.age"] == pytest.approx(1 / (0.1 + 1.645 * 0.02), abs=0.02)
    assert result.series["renewal.deck_required.probability"][0] == pytest.approx(1)


@pytest.mark.parametrize(("preset", "expected"), [(1, [2.5, 2.5, 2]), (2, [3, 3, 3]), (3, [2.5, 2.5, 2.5])])
def test_allowance_presets(preset, expected):
    project = with_zones(rectangle(), addition_mm=2.5)
    project = project.but(criteria=project.criteria.but(allowances=Allowances.presets()[preset].record))
    assert assessed(project).section.renewal.allowance_mm.tolist() == expected


def test_a_flat_bar_wears_by_the_closed_form_with_vertical_and_horizontal_wear_apart():
    study = ProfileStudy(alone=LoneProfile(profile="FB 200x20", plate_breadth_mm=500, plate_thickness_mm=10))
    project = project_of(tolerances=EXACT, profile_study=study)
    project = with_zones(
        project, wear=Ivanov(std_mm_a_year=0.01), flange_wear=Ivanov(rate_mm_a_year=0.4, std_mm_a_year=0.02)
    )
    result = shipgui.assess(project, [10])
    h, t, plating = 198, 19, 500 * 9
    centroid = (h * t * h / 2 - plating * 4.5) / (h * t + plating)
    inertia = t * h**3 / 3 + plating * 81 / 3 - (h * t + plating) * centroid**2
    expected = {"area": h * t / 100, "inertia": t * h**3 / 12e4, "modulus": t * h**2 / 6e3}
    expected |= {"inertia_with_plating": inertia / 1e4, "modulus_with_plating": inertia / (h - centroid) / 1e3}
    for name, value in expected.items():
        nominal = next(v for key, v in result.values.items() if key.startswith(f"profile.nominal_{name}_cm"))
        assert result.series[f"profile.{name}.mean_ratio"][0] * nominal == pytest.approx(value)
    spread = (h * 0.1 + t * 0.1) / 4000
    assert result.series["profile.area.std_ratio"][0] == pytest.approx(spread)
    assert result.series["profile.area.keeps_share"][0] == pytest.approx(stats.norm.sf(0.9, h * t / 4000, spread))


def test_one_loss_on_every_dimension_spreads_more_than_the_papers_independent_ones():
    together = shipgui.change(shipgui.load("example:bulb-paik-average"), "profile_study", "dimensions", to="together")
    assert shipgui.assess(together, [25]).series["profile.area.std_ratio"][0] == pytest.approx(0.0703, abs=0.0002)
