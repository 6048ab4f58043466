"""What is found of hulls of many shapes. Expected moduli are summed here, plate by plate."""

import math
import random
from itertools import pairwise

import pytest

import shipgui
from shipgui.engine.joints.anatomy import anatomy_of
from shipgui.model.core.edit import changed
from shipgui.model.section.section_edits import both_sides
from shipgui.model.section.spaces import Space
from shipgui.model.section.structure import Node, Panel, Strake
from shipgui.model.wear.standard_zones import STANDARD_ZONES
from tests.support import assessed, plate, project_of, run, with_panels


def line(name, *points, **more):
    return [plate(f"{name} {n + 1}", a, b, **more) for n, (a, b) in enumerate(pairwise(points))]


def box(*others, **more):
    return project_of(*line("Shell", (0, 0), (10, 0), (10, 10), (0, 10)), *others, **more)


def coaster(*others, **more):
    """15 m by 7 m, with a double bottom and a 10 m hatch."""
    return project_of(
        plate("Bottom", (0, 0), (6.5, 0), **more),
        plate("Bilge", (6.5, 0), (7.5, 1), radius=1, **more),
        plate("Side", (7.5, 1), (7.5, 7), **more),
        plate("Deck", (7.5, 7), (5, 7), **more),
        plate("Coaming", (5, 6.5), (5, 8.2), **more),
        plate("Tank top", (0, 1.1), (7.5, 1.1), **more),
        plate("Girder", (3, 0), (3, 1.1), **more),
        *others,
    )


def parts(project):
    return {member.name: member.part for member in anatomy_of(project).layout.members}


def lever(project):
    """What Z at deck divides the inertia by, and the neutral axis."""
    built = assessed(project).section.built.properties
    return built.inertia_m4 / built.modulus_deck_m3, built.neutral_axis_m


def slips(project):
    found = assessed(project)
    return [(slip.kind, *(found.layout.members[number].name for number in slip.members)) for slip in found.slips]


def test_the_deck_of_a_hull_with_tumblehome_is_at_its_top():
    points = (0, 0), (7, 0), (8, 7), (7.5, 10), (0, 10)
    project = project_of(*line("Shell", *points))
    plates = [(math.dist(a, b) * 0.02, a[1], b[1]) for a, b in pairwise(points)]
    axis = sum(area * (a + b) / 2 for area, a, b in plates) / sum(area for area, _, _ in plates)
    inertia = sum(area * ((b - a) ** 2 / 12 + ((a + b) / 2 - axis) ** 2) for area, a, b in plates)
    assert assessed(project).section.built.properties.modulus_deck_m3 == pytest.approx(inertia / (10 - axis), rel=1e-4)
    assert list(parts(project).values()) == ["bottom", "side", "sheer_strake", "deck"]


def test_of_several_decks_the_highest_is_the_strength_deck():
    project = box(plate("Second deck", (0, 7.5), (10, 7.5)), plate("Tank top", (0, 1.5), (10, 1.5)))
    assert [parts(project)[name] for name in ("Shell 3", "Second deck", "Tank top")] == [
        "deck", "internal", "inner_bottom",
    ]  # fmt: skip


def test_plating_that_does_not_count_is_no_strength_deck():
    house = line("House", (10, 10), (10, 12.5), (0, 12.5), effective_percent=0)
    assert anatomy_of(box(*house)).envelope.deck_at_side == 10
    assert slips(box(*house)) == []


def test_a_trunk_lengthens_the_lever_by_the_rule():
    project = project_of(*line("Shell", (0, 0), (10, 0), (10, 10), (7, 10), (7, 12.5), (0, 12.5)))
    found, axis = lever(project)
    assert anatomy_of(project).envelope.deck_at_side == 10
    assert found == pytest.approx((12.5 - axis) * (0.9 + 0.2 * 7 / 20))
    assert slips(project) == []


def test_a_coaming_left_as_a_plain_plate_is_found_and_can_be_overruled():
    found, axis = lever(coaster())
    assert found == pytest.approx((8.2 - axis) * (0.9 + 0.2 * 5 / 15))
    overruled = shipgui.change(coaster(), "section", "panels", "Coaming", "strakes", 0, "role", to="no_coaming")
    assert lever(overruled)[0] == pytest.approx(7 - axis)
    assert slips(overruled) == [("above_deck", "Coaming")]


def test_a_coasters_parts_and_spaces_are_found():
    assert parts(coaster()) == {
        "Bottom": "bottom", "Bilge": "bottom", "Side": "sheer_strake", "Deck": "deck", "Coaming": "top_strake",
        "Tank top": "inner_bottom", "Girder": "internal",
    }  # fmt: skip
    spaces = [space for space in anatomy_of(coaster()).spaces.spaces if not space.is_image]
    areas = [6 * 1.1, 4.5 * 1.1 - (1 - math.pi / 4), 15 * 5.9 + 10 * 1.2]
    assert [space.kind for space in spaces] == ["ballast", "ballast", "hold"]
    assert [space.cell.area_m2 for space in spaces] == pytest.approx(areas, rel=1e-3)


def test_a_bulwark_is_no_coaming_and_no_lid_rests_on_it():
    project = coaster(plate("Bulwark", (7.5, 7), (7.5, 8.5)))
    assert slips(project) == [("above_deck", "Bulwark")]
    assert parts(project)["Deck"] == "deck"
    assert lever(project)[0] == pytest.approx(8.5 - lever(project)[1])


def test_the_deck_line_runs_on_past_a_rounded_gunwale():
    shell = [*line("Shell", (0, 0), (10, 0), (10, 9)), plate("Gunwale", (10, 9), (9, 10), radius=1)]
    project = project_of(*shell, plate("Deck", (9, 10), (0, 10)))
    assert anatomy_of(project).parts.deck_at_side == pytest.approx((10, 10))
    assert parts(project)["Gunwale"] == "sheer_strake"


def test_a_typed_part_overrules_the_deck_that_was_found():
    project = box(plate("Main deck", (0, 7.5), (10, 7.5), part="deck"))
    project = shipgui.change(project, "section", "panels", "Shell 3", "strakes", 0, "part", to="internal")
    assert anatomy_of(project).envelope.deck_at_side == 7.5


def test_a_floating_deck_is_named_and_takes_its_own_lever():
    project = project_of(*line("Shell", (0, 0), (10, 0), (10, 10)), plate("Deck", (10, 10.5), (0, 10.5)))
    assert slips(project) == [("loose", "Deck")]
    assert lever(project)[0] == pytest.approx(10.5 - lever(project)[1])


def test_a_line_that_closes_on_itself_is_as_strong_as_its_half():
    corners = (-10, 10), (-10, 0), (10, 0), (10, 10), (-10, 10)
    strake = Strake(name="Shell", thickness_mm=15, zone="hull", span_m=0.8)
    loop = Panel(name="Shell", nodes=tuple(Node(y_m=y, z_m=z) for y, z in corners), strakes=(strake,))
    half = project_of(*line("Shell", (0, 0), (10, 0), (10, 10), (0, 10), thickness=15, span_m=0.8))
    for project in (project_of(loop, mirrored=False), half):
        # The value is that of shared/inputs/README.md.
        assert shipgui.assess(project, [0]).values["ultimate.sagging_knm"] == pytest.approx(227_836, rel=0.001)


@pytest.mark.parametrize("radius", [None, 12])
@pytest.mark.parametrize("flat_ends", [((0, 5), (10, 5)), ((0, 4.7), (10, 4.7))])
@pytest.mark.parametrize("order", [1, -1])
def test_plates_that_cross_hold_each_other(radius, flat_ends, order):
    project = box(*[plate("Wall", (5, 0), (5, 10), radius=radius), plate("Flat", *flat_ends)][::order])
    anatomy = anatomy_of(project)
    assert len(anatomy.spaces.spaces) == 6
    assert not any(bay.is_free for bay in anatomy.shape.bays)


@pytest.mark.parametrize(
    ("other", "expected"),
    [
        (plate("Wall", (5, 0), (5, 9.99)), []),
        (plate("Wall", (5, 0), (5, 10.02)), []),
        (plate("Wall", (5, 0), (5, 9.9)), [("near_miss", "Wall", "Shell 3")]),
        (plate("Girder", (5, 0), (5, 2)), []),
        (plate("Island", (3, 5), (6, 5)), [("loose", "Island")]),
        (plate("Wall", (5, 0), (5, 10), runs=[run("FB 100x10", 0.01)]), [("on_junction", "L1")]),
    ],
)
def test_slips_are_found_and_clean_joints_are_not(other, expected):
    assert slips(box(other)) == expected


def test_a_narrow_face_plate_is_no_near_miss_of_its_own_web():
    assert slips(box(plate("Web", (5, 0), (5, 1)), plate("Face", (4.92, 1), (5.08, 1)))) == []


def test_particulars_that_disagree_with_the_drawing_are_named():
    ship = box().ship
    assert slips(box().but(ship=ship.but(breadth_m=20.02, depth_m=10.01))) == []
    assert slips(box().but(ship=ship.but(breadth_m=22, depth_m=10.5))) == [("breadth",), ("depth",)]


def bulk_carrier(rules):
    project = shipgui.change(shipgui.load("example:bulk-carrier"), "ship", "rules", to=rules)
    return {member.name: member.addition_mm for member in anatomy_of(project).layout.members}


def test_additions_reach_the_check_values_of_the_rules():
    csr, s11a = bulk_carrier("csr"), bulk_carrier("s11a")
    assert [csr[name] for name in ("Deck 1", "Inner bottom 1", "Bottom 1")] == [4.0, 5.5, 3.0]
    assert (csr["Deck L1"], csr["Bottom L1"]) == (4.0, 3.0)  # 1.7 and 1.2 on both faces
    assert [s11a[name] for name in ("Deck 1", "Inner bottom 1", "Bottom L1")] == [2.5, 2.0, 2.5]


def tanks(*kinds):
    """A box with a centre tank and a wing tank, whose members take what those propose."""
    deck = plate("Centre deck", (0, 10), (6, 10), zone=None), plate("Wing deck", (6, 10), (10, 10), zone=None)
    project = project_of(*line("Shell", (0, 0), (10, 0), (10, 10)), plate("Wall", (6, 0), (6, 10)), *deck)
    spaces = tuple(Space(name=kind, kind=kind, y_m=y, z_m=5) for kind, y in zip(kinds, (3, 8), strict=False))
    return with_panels(project, project.section.panels, spaces=spaces)


def mean_loss(project, name):
    found = assessed(project)
    number = [member.name for member in found.layout.members].index(name)
    return found.forecast.of(number)[0].mean[found.place_of(17.5)]


def test_a_deck_over_ballast_wears_unlike_a_deck_over_cargo():
    project = tanks("cargo_oil", "ballast")
    assert (mean_loss(project, "Centre deck"), mean_loss(project, "Wing deck")) == pytest.approx((0.581, 1.084))
    assert not any("borrowed" in text for text in assessed(project).warnings)


def test_typed_values_win():
    project = tanks("cargo_oil", "ballast")
    own = STANDARD_ZONES["deck over ballast"].but(coating_life_years=12.5, addition_mm=3.3)
    project = project.but(corrosion=project.corrosion.but(zones=(*project.corrosion.zones, own)))
    assert mean_loss(project, "Wing deck") == pytest.approx(0.542)
    assert anatomy_of(project).layout.members[-1].addition_mm == 3.3
    strake = "section", "panels", "Wing deck", "strakes", 0
    project = shipgui.change(shipgui.change(project, *strake, "zone", to="hull"), *strake, "addition_mm", to=0)
    assert mean_loss(project, "Wing deck") == pytest.approx(1.75)
    assert anatomy_of(project).layout.members[-1].addition_mm == 0


def test_guesses_and_borrowed_rates_are_said():
    assert any("are guessed" in text for text in assessed(tanks("cargo_oil")).warnings)
    assert any(
        "borrowed from tankers" in text and "“hold”" in text for text in assessed(tanks("hold", "ballast")).warnings
    )


@pytest.mark.parametrize(("steel", "factor"), [({"grade": "EH47"}, 0.62), ({"yield_mpa": 335}, 0.75)])
def test_any_yield_stress_has_its_material_factor(steel, factor):
    project = project_of(*line("Shell", (0, 0), (10, 0), (10, 10), (0, 10), **steel))
    mild, found = (shipgui.assess(each, [0]).values["rule.minimum_modulus_m3"] for each in (box(), project))
    assert found / mild == pytest.approx(factor)


def sagging(*plates):
    return shipgui.assess(project_of(*plates), [0]).values["ultimate.sagging_knm"]


@pytest.mark.parametrize("lap", [-0.002, 0.002, 0.03])
def test_a_lap_or_a_gap_at_a_seam_is_no_hard_corner(lap):
    shell = line("Shell", (0, 0), (10, 0), (10, 10))
    deck = [plate(f"Deck {y}", (y, 10), (min(y + 2 + lap, 10) if y < 8 else 10, 10)) for y in range(0, 10, 2)]
    assert sagging(*shell, *deck) == pytest.approx(sagging(*shell, plate("Deck", (0, 10), (10, 10))), rel=0.01)


def test_a_gunwale_of_short_lines_is_the_arc_that_they_stand_for():
    arc = [(9 + math.cos(n * math.pi / 40), 9 + math.sin(n * math.pi / 40)) for n in range(21)]
    rest = *line("Shell", (0, 0), (10, 0), (10, 9)), plate("Deck", (9, 10), (0, 10))
    rounded = plate("Gunwale", (10, 9), (9, 10), radius=1)
    assert sagging(*rest, *line("Gunwale", *arc)) == pytest.approx(sagging(*rest, rounded), rel=0.01)
    assert anatomy_of(project_of(*rest, *line("Gunwale", *arc))).parts.deck_at_side == pytest.approx((10, 10), abs=0.01)


def test_the_deck_runs_on_under_a_superstructure():
    project = box(*line("House", (8, 10), (8, 14), (0, 14)), plate("Upstand", (10, 10), (10, 10.2)))
    assert [parts(project)[name] for name in ("Shell 3", "Upstand")] == ["deck", "sheer_strake"]


def test_a_girder_on_a_closed_deck_is_no_coaming():
    assert slips(box(plate("Girder", (5, 10), (5, 11)))) == [("above_deck", "Girder")]


def test_a_full_section_has_its_lever_wherever_it_is_drawn():
    full = both_sides(coaster().section)
    moved = [p.but(nodes=tuple(node.but(y_m=node.y_m + 3) for node in p.nodes)) for p in full.panels]
    assert lever(project_of(*moved, mirrored=False)) == pytest.approx(lever(coaster()))


def test_the_csr_adds_up_only_faces_that_lie_at_one_height():
    project = tanks("cargo_oil", "ballast")
    project = project.but(ship=project.ship.but(rules="csr", draught_m=6))
    # Between the draughts 1.5 + 1.2, and at the tank's top 1.0 + 1.7.
    assert {member.name: member.addition_mm for member in anatomy_of(project).layout.members}["Shell 2"] == 3.5


def test_a_proposed_zone_cannot_be_renamed_from_under_its_members():
    with pytest.raises(shipgui.InputError, match="by that name"):
        changed(shipgui.load("example:bulk-carrier"), {("corrosion", "zones", 0, "name"): "other"})


@pytest.mark.sampled(every=4)
@pytest.mark.parametrize("seed", range(4))
def test_any_scribble_has_an_anatomy(seed):
    rng = random.Random(seed)
    for _ in range(60):
        size = rng.choice([0.03, 0.3, 3])
        ends = [
            [(size * rng.randrange(6), size * rng.randrange(6)) for _ in range(2)] for _ in range(rng.randrange(1, 9))
        ]
        plates = [
            plate(f"P{n}", a, b, radius=rng.choice([None, None, math.dist(a, b)]), runs=[run("FB 100x10", size / 2)])
            for n, (a, b) in enumerate(ends)
            if a != b
        ]
        anatomy = anatomy_of(project_of(*plates, mirrored=rng.random() < 0.5))
        assert len(anatomy.layout.members) == 2 * len(plates)
        assert sum(len(bay.ways) for bay in anatomy.shape.bays) == len(anatomy.shape.graph.edges)
