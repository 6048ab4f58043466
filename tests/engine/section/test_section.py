import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import shipgui
from shipgui.engine.section import elastic, profile_outline
from shipgui.model.section.profile import parse_profile
from shipgui.model.wear.curves import Ivanov
from tests.support import (
    EXACT,
    PROFILES,
    assert_same_hull,
    assessed,
    boxes,
    plate,
    project_of,
    quick_result,
    rectangle,
    run,
    with_panels,
    with_zones,
)  # fmt: skip

AGES = [0, 12.5, 30]


def test_a_rectangle_has_its_textbook_properties():
    values = shipgui.assess(rectangle(), [0]).values
    inertia = 2 * (20 * 0.01 * 25 + 20 * 0.01**3 / 12) + 2 * 0.01 * 10**3 / 12
    assert values["section.area_m2"] == pytest.approx(0.6)
    assert values["section.neutral_axis_m"] == pytest.approx(5)
    assert values["section.inertia_m4"] == pytest.approx(inertia)
    assert (values["section.modulus_deck_m3"], values["section.modulus_keel_m3"]) == pytest.approx((inertia / 5,) * 2)


def test_a_tube_has_its_textbook_inertia():
    tube = project_of(plate("Shell", (0, 0), (0, 10), radius=5.0))
    values = shipgui.assess(tube.but(ship=tube.ship.but(depth_m=10)), [0]).values
    assert values["section.inertia_m4"] == pytest.approx(math.pi / 4 * (5.005**4 - 4.995**4), rel=1e-5)


def test_a_stiffener_stands_on_the_face_and_the_centreline_counts_once():
    bare = rectangle()
    bottom = bare.section.panels[0].but(runs=(run("FB 200x20", 0.0, count=2, spacing=5),))
    built = with_panels(bare, [bottom, *bare.section.panels[1:], plate("Girder", (0, 0), (0, 2))])
    values = shipgui.assess(built, [0]).values
    area = 0.6 + 3 * 0.004 + 0.02
    assert values["section.area_m2"] == pytest.approx(area)
    assert values["section.neutral_axis_m"] == pytest.approx((0.6 * 5 + 3 * 0.004 * 0.105 + 0.02 * 1) / area)


@given(boxes(), st.integers(0, 4), st.floats(0.05, 0.95))
def test_with_no_scatter_cutting_a_strake_changes_nothing(project, number, share):
    project = project.but(corrosion=project.corrosion.but(member_scatter=0))
    panels = list(project.section.panels)
    strake = panels[number].strakes[0]
    panels[number] = panels[number].but(
        strakes=(strake, strake.but(name="Cut", start_m=share * panels[number].line().length))
    )
    assert_same_hull(quick_result(project, AGES), quick_result(with_panels(project, panels), AGES))


def other_side(panel):
    nodes = tuple(node.but(y_m=-node.y_m, radius_m=node.radius_m and -node.radius_m) for node in panel.nodes)
    runs = []
    for each in panel.runs:
        shared = each.start_m == 0 and panel.nodes[0].y_m == 0
        if each.count > shared:
            side = "right" if each.side == "left" else "left"
            runs.append(each.but(side=side, count=each.count - shared, start_m=each.start_m + shared * each.spacing_m))
    return panel.but(nodes=nodes, runs=tuple(runs))


@given(boxes())
def test_a_half_section_equals_the_full_one(half):
    port = [other_side(panel) for panel in half.section.panels if any(node.y_m for node in panel.nodes)]
    full = with_panels(half, [*half.section.panels, *port], mirrored=False)
    assert_same_hull(quick_result(half, AGES), quick_result(full, AGES))


def simulated_modulus(project, age, count=20_000):
    """Z at deck with every member drawn at random, and no linearisation. Both sides of the ship scatter apart."""
    assessment, rng = assessed(project), np.random.default_rng(1)
    groups, corrosion, rolled = assessment.section.groups, project.corrosion, project.tolerances

    def normals(*shape):
        return stats.norm.ppf((rng.permuted(np.broadcast_to(np.arange(count), (*shape, count)), axis=-1) + 0.5) / count)

    ship, (wider, deeper) = normals(), rolled.hull_cov * normals(2)
    zones = {zone.name: (zone, normals(), normals(5)) for zone in corrosion.zones}
    totals = np.zeros((6, count))
    for member, group, weights in zip(assessment.layout.members, groups.of_member, groups.member_weights, strict=True):
        zone, own_zone, mill = zones[member.record.zone]
        mean, std = zone.wear.moments(np.array(max(age - zone.coating_life_years, 0.0)))
        common = corrosion.zone_correlation**0.5 * ship + (1 - corrosion.zone_correlation) ** 0.5 * own_zone
        for _ in range(member.copies):
            loss = mean + std * (
                (1 - corrosion.member_scatter) ** 0.5 * common + corrosion.member_scatter**0.5 * normals()
            )
            if member.profile:
                sizes = profile_outline.worn(member.profile.shape, groups.sizes[group], loss, loss)
                flange = rolled.flange_mm * (member.profile.shape != "bulb")
                sizes[:, :4] += mill[:4].T * (rolled.height_mm, rolled.breadth_mm, rolled.web_mm, flange)
                totals += weights @ profile_outline.integrals(member.profile.shape, sizes).T
            else:
                thickness = member.thickness_mm + rolled.plate_mm * mill[4] - loss
                totals += weights[:, :2] @ [thickness, thickness**3 / 12]
    new = groups.integrals(groups.sizes)
    for stretch, scale in zip(groups.stretch, (wider, deeper), strict=True):
        totals += np.einsum("gik,gk->i", stretch, new)[:, None] * scale * totals[0] / groups.totals(new[:, None])[0]
    return elastic.modulus(totals, assessment.section.built.deck, 1 + deeper)


@pytest.mark.parametrize(
    ("example", "scatter", "correlation"),
    [("box-paik-severe", 0, 0), ("box-ivanov", 0.25, 0.5), ("box-melchers", 1, 0)],
)
def test_the_first_order_spread_is_within_two_percent_of_simulation(example, scatter, correlation):
    project = shipgui.load(f"example:{example}")
    project = project.but(corrosion=project.corrosion.but(member_scatter=scatter, zone_correlation=correlation))
    sample, series = simulated_modulus(project, 20), shipgui.assess(project, [20]).series
    assert series["modulus.deck.std_m3"][0] == pytest.approx(sample.std(), rel=0.02)
    assert series["modulus.deck.mean_m3"][0] == pytest.approx(sample.mean(), rel=0.002)


def test_the_spread_from_the_hulls_size_follows_a_larger_hull():
    def modulus(breadth, depth):
        return breadth * depth * 0.01 + 0.01 * depth**2 / 3

    spread = shipgui.assess(rectangle(tolerances=EXACT.but(hull_cov=0.005)), [0]).series["modulus.deck.std_m3"][0]
    changes = modulus(20.1, 10) - modulus(20, 10), modulus(20, 10.05) - modulus(20, 10)
    assert spread == pytest.approx(math.hypot(*changes), rel=1e-3)


@pytest.mark.parametrize("designation", [*PROFILES, "HP 80x5", "HP 430x20"])
@pytest.mark.parametrize("loss", [0.0, 2.0])
def test_profile_properties_match_sectionproperties(designation, loss):
    pytest.importorskip("sectionproperties", reason="the peers extra is not installed")
    from sectionproperties.analysis import Section
    from sectionproperties.pre import Geometry
    from shapely import Polygon

    profile = parse_profile(designation)
    sizes = profile_outline.worn(profile.shape, profile_outline.sizes_of(profile), loss, loss)
    geometry = Geometry(Polygon(profile_outline.polygon(profile.shape, sizes, arc_steps=24).round(9)).buffer(0))
    peer = Section(geometry.create_mesh(0, coarse=True))
    peer.calculate_geometric_properties()
    area, u, v, uu, vv, uv = profile_outline.integrals(profile.shape, sizes)
    ours = area, u / area, v / area, vv - v * v / area, uu - u * u / area, uv - u * v / area
    assert ours == pytest.approx((peer.get_area(), *peer.get_c(), *peer.get_ic()), rel=0.002, abs=1e-3)


def test_wear_that_eats_whole_plates_is_said_and_gives_sound_numbers():
    result = shipgui.assess(with_zones(rectangle(), wear=Ivanov(rate_mm_a_year=2, std_mm_a_year=0.1)), [0, 30])
    assert any("eats the whole thickness" in warning for warning in result.warnings)
    assert 0 <= result.series["modulus.deck.mean_m3"][1] < 1e-4
    assert result.series["hull.yield.sagging.probability"][1] == pytest.approx(1)
    assert all(number is not None for series in result.series.values() for number in series)


def test_a_section_with_no_lever_says_why():
    with pytest.raises(shipgui.AnalysisError, match="neutral axis"):
        shipgui.assess(project_of(plate("Bottom", (0, 0), (10, 0))))
