import math
import random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import shipgui
from shipgui.display.core.listing import Shown
from shipgui.display.strength.checks import checks_listing
from shipgui.display.strength.clauses import member_workings
from shipgui.display.verdict import verdict
from shipgui.engine.assessment import assess_in_steps
from shipgui.engine.core.stages import Stages
from shipgui.engine.joints.spaces import Face
from shipgui.engine.loads.rule_set import RuleSet
from shipgui.engine.strength.deductions import deduction_class, less_deduction
from shipgui.engine.strength.member_checks import MODES, check_section
from shipgui.model.section.structure import Strake
from shipgui.model.wear.fleet import Paik
from tests.support import PROFILES, plate, project_of, run, with_panels, with_zones
from tests.validation.members import SHEAR, E, box, critical, moments, stiffened_box


def checked(project):
    steps = assess_in_steps(project, Stages())
    assert next(steps).members is None
    return next(steps)


def test_a_mild_sheer_strake_at_200_mpa_fails_and_reaches_the_verdict():
    project = project_of(
        plate("Bottom", (0, 0), (10, 0), 20, grade="AH36"),
        plate("Side", (10, 0), (10, 8), 20, grade="AH36"),
        plate("Sheer strake", (10, 8), (10, 10), 20),
        plate("Deck", (10, 10), (0, 10), 20, grade="AH36"),
        loads=moments(200 * 70 / 3 / 5 * 1000, 1000),
    )
    values = shipgui.assess(project, [0]).values
    assert values["member.Sheer strake.bending_utilisation"] == pytest.approx(200 / 175, rel=1e-4)
    assert round(values["check.member_bending.utilisation"], 2) == 1.14
    assert values["member.Deck.bending_utilisation"] == pytest.approx(200 * 0.72 / 175, rel=1e-4)
    assert "Sheer strake fails in bending as built: utilisation 1.14." in [
        each.text for each in verdict(checked(project))
    ]


def test_the_checks_and_the_shear_capacity_take_their_permissible_stresses_from_the_rule_set(monkeypatch):
    """Halving them there doubles each utilisation and halves the capacity."""

    def figures():
        study = checked(box(loads=SHEAR)).members
        used = study.built.utilisation
        return np.r_[used["bending"][:, 0], used["shear"][:, 0], 1 / study.shear_capacity.at_mean_wear]

    by_rule = figures()
    monkeypatch.setattr(RuleSet, "permissible_bending_mpa", lambda _, k: 175 / 2 / k)
    monkeypatch.setattr(RuleSet, "permissible_shear_mpa", lambda _, k: 110 / 2 / k)
    assert figures() == pytest.approx(2 * by_rule)


def test_a_missing_still_water_shear_is_said_and_a_zero_is_not():
    def says_so(shear_kn):
        warnings = checked(box(loads=SHEAR.but(still_water_shear_kn=shear_kn))).warnings
        return any("still-water shear" in text for text in warnings)

    assert says_so(None)
    assert not says_so(0)


def test_net_rules_take_half_the_addition_for_stresses_and_leave_buckling_alone():
    gross = with_zones(box(loads=moments(5e5, 5e5)), addition_mm=4)
    values = shipgui.assess(gross.but(ship=gross.ship.but(rules="csr")), [0]).values
    assert values["member.Side.addition_mm"] == 4
    assert values["member.Side.shear_mpa"] == pytest.approx(133.93 * 20 / 18, rel=1e-4)
    assert values["check.shear.utilisation"] == pytest.approx(133.93 * 20 / 18 / 120, rel=1e-4)
    assert values["check.member_bending.utilisation"] == pytest.approx(500 * 5 / 21 / 190, rel=1e-4)
    assert values["check.buckling.utilisation"] == pytest.approx(check_section(gross).worst("buckling").utilisation)


@pytest.mark.parametrize(
    ("kinds", "is_flat", "losses"),
    [
        ((None, "void"), True, [0, 0, 0]),
        ((None, "hold"), True, [0.5, 0.8, 1]),
        ((None, "ballast"), False, [0.5, 0.8, 1]),
        (("hold", "ballast"), True, [2, 2, 3]),
        (("cargo_oil", "ballast"), False, [2, 2, 3]),
        (("cargo_oil", "ballast"), True, [2, 2.4, 4]),
    ],
)
def test_the_standard_deductions(kinds, is_flat, losses):
    thickness = np.array([[8.0, 16.0, 40.0]])
    place = deduction_class([Face(kind, 0, 0) for kind in kinds], is_flat)
    assert (thickness - less_deduction(thickness, np.array([place])))[0] == pytest.approx(losses)


def plate_buckling(project, member):
    """The elastic stresses of a plate's only bay, in compression and in shear."""
    checks = check_section(project)
    (patch,) = np.flatnonzero(checks.structure.plating.patches.member == member)
    return checks.plates.compression().elastic[patch, 0], checks.plates.shear().elastic[patch, 0]


def test_a_free_edge_is_an_outstand():
    project = with_panels(box(), [*box().section.panels, plate("Shelf", (10, 9), (9.6, 9), 12, span_m=4)])
    euler = 0.9 * E * (12 / 400) ** 2
    assert plate_buckling(project, 3) == pytest.approx((0.435 * euler, 0.64 * euler))


def test_a_bilge_is_a_shell():
    project = project_of(
        plate("Bottom", (0, 0), (8, 0), 16, runs=[run("FB 200x19", 8)]),
        plate("Bilge", (8, 0), (10, 2), 16, radius=2),
        plate("Side", (10, 2), (10, 10), 16, runs=[run("FB 200x19", 0, name="S1")]),
        plate("Deck", (10, 10), (0, 10), 16),
    )
    d, r, t = 3000, 2000, 16
    euler = 0.9 * E * (t / d) ** 2
    axial, shear = 1 + 2 / 3 * d**2 / (r * t), math.sqrt(28.3 + 0.67 * d**3 / (r * t) ** 1.5)
    assert plate_buckling(project, 2) == pytest.approx((0.65 * axial * euler, 0.65 * shear * euler))


def test_a_bay_of_two_strakes_has_their_mean_thickness_and_the_lower_grade():
    deck = plate("Deck", (0, 10), (10, 10), 20, runs=[run("FB 300x25", 0.5, 10, 1.0, side="right")], grade="AH36")
    thin = Strake(name="Thin", thickness_mm=12, start_m=4.75, zone="hull")
    thick = deck.strakes[0].but(name="Outer", start_m=5.5)
    checks = check_section(box(deck=deck.but(strakes=(*deck.strakes, thin, thick)), loads=moments(5e5, 5e5)))
    acting = 500 * (10 - checks.girder.axis_m[0]) / checks.girder.inertia_m4[0]
    wanted = acting / critical(3.6 * E * (14 / 1000) ** 2, 235)
    assert checks.utilisation["plate_compression"][2:4, 0] == pytest.approx(wanted)


def test_the_least_thickness_is_where_the_check_turns():
    """By the closed forms, with 2 mm of deduction, under the stress that the thinner member then has."""
    project = stiffened_box("T 300x12+150x18").but(loads=moments(500_000, 1000))
    least = checked(project).members.least_mm
    deck = "section", "panels", 2, "strakes", 0, "thickness_mm"
    acting = check_section(shipgui.change(project, *deck, to=least["plate_compression"][2])).bars.stress[0, 0]
    assert acting < 315 / 2
    assert 0 <= least["plate_compression"][2] - (800 * math.sqrt(acting / (3.6 * E)) + 2) < 0.2
    assert least["flange"][5] == 75 / 15


def test_a_check_that_fails_as_built_is_given_no_later_age():
    """The deduction fails the deck, whose real steel would do for years."""
    project = stiffened_box("T 300x12+150x18").but(loads=moments(500_000, 1000))
    least_mm = checked(project).members.least_mm["plate_compression"][2]
    found = checked(shipgui.change(project, "section", "panels", 2, "strakes", 0, "thickness_mm", to=least_mm - 0.5))
    assert found.members.worn(0).utilisation["plate_compression"][2, 0] < 1
    row = next(row for row in checks_listing(found, 0).rows if row[:2] == ["Deck", "Plate buckling"])
    assert row[4] == row[5] == Shown(0.0, "as built", tone="bad")
    assert any("It fails as built." in line for each in member_workings(found, 2, 0) for line in each.numbers)


def test_even_wear_breaks_a_box_when_its_closed_form_does():
    """Every plate has the same loss, so each stress grows as 1 / t."""
    project = with_zones(box(loads=moments(770_000, 1000).but(wave_shear_kn=8000)), wear=Paik(severity="severe"))
    found = checked(project)
    study, wear = found.members, found.section.wear
    left = 1 - wear.mean[0, 0] / 20
    shear, bending = 133.93 * 38 / 50 / 110, 770 * 5 / (70 / 3) / 175
    for mode, used in (("shear", shear), ("bending", bending)):
        assert 0 < study.breaks_at[mode][1] < 30
        assert study.breaks_at[mode][1] == pytest.approx(np.interp(-used, -left, found.ages), abs=0.02)
    assert study.worn(80).utilisation["shear"][1, 0] == pytest.approx(shear / left[80], rel=1e-4)
    early = found.age_of_chance(wear.web.above(20 * (1 - shear))[0])
    assert study.breaks_early_at["shear"][1] == pytest.approx(early, abs=0.1)

    capacity = study.shear_capacity
    assert capacity.at_mean_wear[[0, -1]] == pytest.approx(38_000 / shear * left[[0, -1]], rel=1e-4)
    lost_mm = 20 * (1 - capacity.band[:, -1] / capacity.at_mean_wear[0])
    assert [wear.web.above(loss)[0, -1] for loss in lost_mm] == pytest.approx([0.05, 0.95], abs=1e-3)


def hull_lines(bilge):
    """A half section, each line as its ends, thickness, radius and the stations of its longitudinals."""
    return {
        "Bottom": ((0, 0), (10 - bilge, 0), 15, None, [0.7, 1.6, 2.5, 4.9, 5.8, 6.7]),
        "Bilge": ((10 - bilge, 0), (10, bilge), 16, bilge, []),
        "Side": ((10, bilge), (10, 11), 14, None, [0.2, 6.0, 6.8, 7.6]),
        "Deck": ((10, 11), (0, 11.4), 17, None, [0.8 * n for n in range(1, 13)]),
        "Inner bottom": ((0, 2.6), (10, 2.6), 13, None, [1, 2, 3, 5, 6, 7, 8, 9]),
        "Girder": ((4, 0), (4, 2.6), 12, None, [1.3]),
        "Centre girder": ((0, 0), (0, 2.6), 12, None, []),
        "Shelf": ((10, 7), (9.5, 7), 12, None, []),
    }


def drawn(lines, profile, rng=None, is_full=False):
    """With `rng`, lines are reversed, cut into strakes and shuffled. Names start with their line's."""
    panels = []
    for name, (start, end, thickness, radius, stations) in lines.items():
        for side in (1, -1) if is_full and (start[0] or end[0]) else (1,):
            is_reversed = rng is not None and rng.random() < 0.5
            hand = -side if is_reversed else side
            ends = [(side * y, z) for y, z in ((end, start) if is_reversed else (start, end))]
            panel = plate(f"{name}/{side}", *ends, thickness, radius and radius * hand)
            length = panel.line().length
            runs = [
                run(profile, length - at if is_reversed else at, name=f"{name} L{n}/{side}").but(
                    side="left" if hand > 0 else "right", flange_towards="end" if is_reversed else "start"
                )
                for n, at in enumerate(stations)
            ]
            strakes = panel.strakes
            if rng:
                strakes += (strakes[0].but(name=f"{name}/{side} cut", start_m=length * rng.uniform(0.2, 0.8)),)
            panels.append(panel.but(strakes=strakes, runs=tuple(runs)))
    if rng:
        rng.shuffle(panels)
    return project_of(*panels, mirrored=not is_full, wear=Paik(severity="severe"), loads=moments(8e5, 7e5))


def by_line(project):
    """The worst of each line's strakes, and of each longitudinal's two sides."""
    found = checked(project)
    study, names = found.members, np.array([member.name.split("/")[0] for member in found.layout.members])
    worn, worst = study.worn(80), {"capacity": study.shear_capacity.band[0, -1]}
    for mode in MODES:
        for name in set(names[~np.isnan(study.least_mm[mode])]):
            own = names == name
            worst[name, mode, "built"] = study.built.utilisation[mode][own].max()
            worst[name, mode, "worn"] = worn.utilisation[mode][own].max()
            if mode == "flange":  # a cut changes how much steel a typed thickness adds
                worst[name, mode, "least"] = study.least_mm[mode][own].max()
            worst[name, mode, "age"] = study.breaks_at[mode][own].min()
    return worst


@settings(max_examples=12, deadline=None, derandomize=True)
@given(st.sampled_from(PROFILES), st.floats(1, 2.4), st.integers(0, 1000), st.booleans())
def test_results_do_not_depend_on_cuts_direction_order_or_half_against_full(profile, bilge, seed, is_full):
    lines = hull_lines(bilge)
    plain, redrawn = by_line(drawn(lines, profile)), by_line(drawn(lines, profile, random.Random(seed), is_full))
    assert redrawn == pytest.approx(plain, rel=1e-3, abs=1e-6)  # a cut moves the chords of an arc
