import math

import numpy as np
import pytest
from hypothesis import given
from scipy.optimize import brentq

import shipgui
from shipgui.engine.assessment import full_assessment
from shipgui.engine.collapse import load_shortening
from shipgui.engine.collapse.bending import STEPS, bend, peaks
from shipgui.engine.collapse.division import CORNER, PLATE, STIFFENER, divide
from shipgui.engine.collapse.elements import Elements
from shipgui.engine.collapse.ultimate_moment import STATES, first_yield_curvature, strength_of
from shipgui.engine.joints.anatomy import anatomy_of
from shipgui.engine.joints.bays import framing_of
from shipgui.engine.panels.stiffener_buckling import Scantlings
from shipgui.engine.section.layout import lay_out
from shipgui.model.section.section_edits import both_sides
from shipgui.model.section.structure import Strake
from shipgui.model.survey.inspection import Event, Gauging, Inspection, Survey
from tests.support import assessed, boxes, plate, project_of, rectangle, run, shared, with_panels

E = 206_000
TANKER = shipgui.load("example:double-hull-tanker")
TEE = Scantlings("tee", 850.0, 4500.0, 17.0, 400.0, 11.0, 150.0, 18.0)


def divided(project, depth):
    anatomy = anatomy_of(project)
    return divide(framing_of(anatomy.shape.bays, anatomy.layout, 3.0), anatomy.layout, depth)


def strength(project):
    assessment = assessed(project)
    section, layout = assessment.section, assessment.layout
    elements = Elements(divided(project, section.envelope.deck_at_side), layout, section.groups)
    return strength_of(elements, section.groups.sizes, first_yield_curvature(section.built, section.steel_mpa[0]))


def effective(beta):
    return 2.25 / beta - 1.25 / beta**2 if beta > 1.25 else 1


def corrected(elastic, steel, e):
    return elastic / e if elastic <= steel * e / 2 else steel * (1 - steel * e / (4 * elastic))


def test_the_tripping_stress_is_that_of_the_rules_check():
    assert load_shortening.elastic_tripping(TEE) == pytest.approx(596, abs=0.5)


@pytest.mark.parametrize("e", [0.1, 0.6, 1.0, 2.5, 30.0])
@pytest.mark.parametrize("panel", [TEE, Scantlings("flat", 800.0, 5000.0, 12.0, 250.0, 12.0, 0.0, 0.0)])
def test_each_stiffener_curve_is_its_formula_worked_one_term_at_a_time(panel, e):
    shape, s, span, t, h, t_w, b, t_f = panel
    r_p, r_s, a_s, a_p = 315, 355, h * t_w + b * t_f, s * t
    beta = s / t * math.sqrt(e * r_p / E)
    b_e, b_1 = effective(beta) * s, s / max(beta, 1)
    parts = [(b_1, t, t / 2), (t_w, h, t + h / 2), (b, t_f, t + h + t_f / 2)]
    axis = sum(w * d * z for w, d, z in parts) / sum(w * d for w, d, _ in parts)
    inertia = sum(w * d**3 / 12 + w * d * (z - axis) ** 2 for w, d, z in parts)
    top = t + h + t_f - axis
    r_b = (r_p * b_1 * t * axis + r_s * a_s * top) / (b_1 * t * axis + a_s * top)
    column = corrected(math.pi**2 * E * inertia / ((a_s + b_e * t) * span**2), r_b, e) * (a_s + b_e * t)
    if shape == "flat":
        polar, venant, warping = h**3 * t_w / 3, h * t_w**3 / 3 * (1 - 0.63 * t_w / h), h**3 * t_w**3 / 36
        fixation = 1 + (span / math.pi) ** 2 / math.sqrt(warping * (0.75 * s / t**3 + h / t_w**3))
        tripping = E / polar * (fixation * math.pi**2 * warping / span**2 + 0.385 * venant)
        web = a_s * corrected(160_000 * (t_w / h) ** 2, r_s, e)
    else:
        tripping, web = 596, (effective(h / t_w * math.sqrt(e * r_s / E)) * h * t_w + b * t_f) * r_s
    expected = np.array([column, a_s * corrected(tripping, r_s, e) + b_e * t * r_p, web + b_e * t * r_p]) / (a_s + a_p)
    assert load_shortening.stiffener_curves(panel, r_p, r_s, e) == pytest.approx(
        expected, rel=1e-9 if shape == "flat" else 1e-3
    )


def test_the_transverse_curve_is_its_formula_and_never_turns_negative():
    beta = 800 / 12 * math.sqrt(235 / E)
    expected = 235 * (0.2 * (2.25 / beta - 1.25 / beta**2) + 0.1 * 0.8 * (1 + 1 / beta**2) ** 2)
    assert load_shortening.plate_curve(4000, 800, 12, 235, 1.0) == pytest.approx(expected)
    assert load_shortening.plate_curve(800, 4000, 12, 235, 1.0) == pytest.approx(235 * effective(beta))
    nearly_square = load_shortening.plate_curve(1000, 900, 40, 235, np.geomspace(1e-9, 1, 50))
    assert nearly_square[0] == 235
    assert (np.diff(nearly_square) <= 0).all()
    assert nearly_square[-1] > 0.9 * 235


def test_a_stocky_box_collapses_just_under_its_plastic_moment():
    stocky = project_of(
        plate("Bottom", (0, 0), (4, 0), 60.0, runs=[run("FB 400x50", 0.25, 8, 0.5, span_m=1.5)]),
        plate("Side", (4, 0), (4, 6), 60.0, runs=[run("FB 400x50", 0.75, 10, 0.5, "S1", span_m=1.5)]),
        plate("Deck", (4, 6), (0, 6), 60.0, runs=[run("FB 400x50", 0.25, 8, 0.5, "D1", span_m=1.5)]),
    )
    found = strength(stocky)
    levers = 2 * 0.06 * (8 * 3 + 9) + 0.02 * (32 * 2.77 + 4 * sum((0.25, 0.75, 1.25, 1.75, 2.25)))
    assert found.plastic_knm == pytest.approx(235_000 * levers, rel=2e-3)
    for sense in ("sagging", "hogging"):
        assert 0.95 < found.ultimate_knm(sense) / found.plastic_knm <= 1


def test_the_outside_bulk_carrier_has_its_plastic_moment():
    values = shipgui.assess(shipgui.load(shared("bulk-carrier-242m.csv")), [0]).values
    assert values["ultimate.plastic_knm"] == pytest.approx(18.23e6, rel=0.003)
    assert values["ultimate.sagging_knm"] < values["ultimate.hogging_knm"] < values["ultimate.plastic_knm"]


@given(boxes())
def test_the_elements_are_the_whole_section_and_bend_from_its_stiffness_to_under_its_plastic_moment(project):
    found, built = strength(project), assessed(project).section.built.properties
    assert found.steel.area_m2.sum() == pytest.approx(built.area_m2, rel=1e-6)
    for sense, bent in found.curves.items():
        assert bent.moment_knm.max() <= found.plastic_knm
        first_yield = bent.curvature[-1] / 3
        finer = bend(found.steel, first_yield, sense, 2 * STEPS)
        assert finer.moment_knm.max() == pytest.approx(bent.moment_knm.max(), rel=0.005)
        assert peaks(found.steel, first_yield, sense).moment_knm[0] == pytest.approx(bent.moment_knm.max(), rel=0.002)
        barely = bend(found.steel, first_yield / 1e5, sense, 12)  # a wide plate buckles within the first usual step
        lumped = found.steel.area_m2[0] @ (found.steel.z_m[0] - built.neutral_axis_m) ** 2
        assert barely.moment_knm[1] / barely.curvature[1] == pytest.approx(1000 * E * lumped, rel=1e-3)
        assert lumped < built.inertia_m4  # by the elements' own inertia, which the method leaves out


@pytest.mark.parametrize("name", ["double-hull-tanker", "single-hull-tanker", "bulk-carrier", "container-ship"])
def test_the_first_slope_is_the_bending_stiffness(name):
    project = shipgui.load(f"example:{name}")
    stiffness = 1000 * E * assessed(project).section.built.properties.inertia_m4
    for bent in strength(project).curves.values():
        assert bent.moment_knm[1] / bent.curvature[1] == pytest.approx(stiffness, rel=0.002)


def test_a_step_agrees_with_a_plain_search_on_the_exact_curves():
    found, step = strength(TANKER), 130
    bent, steel = found.curves["sagging"], found.steel

    def forces(axis):
        e = bent.curvature[step] * (steel.z_m[0] - axis) * E / steel.yield_mpa[0]
        return steel.area_m2[0] * [min(s[0] for s in found.load_shortening(n, e[[n]]).values()) for n in range(len(e))]

    axis = brentq(lambda axis: forces(axis).sum(), 2, 15, xtol=1e-3)
    assert bent.axis_m[step] == pytest.approx(axis, abs=0.02)
    assert bent.moment_knm[step] == pytest.approx(1000 * forces(axis) @ (steel.z_m[0] - axis), rel=1e-3)


def lengths(project, name):
    """Of the plate's strips, by the kind of their element."""
    layout = lay_out(project.section)
    division, number = divided(project, 10), [member.name for member in layout.members].index(name)
    mine = division.strip_member == number
    return np.bincount(division.kind[division.strip_element[mine]], division.strip_length_m[mine], 3)


def test_corners_reach_half_a_spacing_or_twenty_thicknesses():
    box = rectangle()
    deck = plate("Deck", (10, 10), (0, 10), runs=[run("FB 200x19", 0.8, 12)])
    project = with_panels(box, [*box.section.panels[:2], deck])
    assert lengths(project, "Deck")[[STIFFENER, CORNER, PLATE]] == pytest.approx([9.6, 0.4, 0])
    assert lengths(project, "Side")[[STIFFENER, CORNER, PLATE]] == pytest.approx([0, 0.4, 9.6])


def test_a_bilge_is_a_hard_corner():
    shell = [
        plate("Bottom", (0, 0), (8, 0)),
        plate("Bilge", (8, 0), (10, 2), radius=2),
        plate("Side", (10, 2), (10, 10)),
    ]
    assert lengths(project_of(*shell, plate("Deck", (10, 10), (0, 10))), "Bilge")[CORNER] == pytest.approx(math.pi)


def test_the_way_a_section_is_drawn_does_not_change_its_strength():
    box, runs = rectangle(), [run("T 300x12+150x15", 0.8, 6), run("T 300x12+150x15", 0.6, 6, name="M1")]
    whole = plate("Deck", (10, 10), (0, 10), 14.0, runs=[run("T 300x12+150x15", 0.8, 12)])
    halves = (
        plate("Deck", (10, 10), (5, 10), 14.0, runs=runs[:1]),
        plate("Inner", (5, 10), (0, 10), 14.0, runs=runs[1:]),
    )
    strakes = whole.but(strakes=(*whole.strakes, Strake(name="Two", thickness_mm=14, zone="hull", start_m=3.33)))
    one, *others = (with_panels(box, [*box.section.panels[:2], *deck]) for deck in ([whole], halves, [strakes]))
    for other in (*others, one.but(section=both_sides(one.section))):
        for sense in ("sagging", "hogging"):
            assert strength(other).ultimate_knm(sense) == pytest.approx(strength(one).ultimate_knm(sense), rel=1e-4)


def test_the_deck_buckles_in_sagging_and_yields_in_hogging():
    found, names = strength(TANKER), [member.name for member in lay_out(TANKER.section).members]
    deck = found.elements.division.element_of(names.index("Deck L5"), None)
    assert not found.states("sagging", 10).any()
    assert STATES[found.states("sagging", 200)[deck]] == "Beam-column"
    assert STATES[found.states("hogging", 200)[deck]] == "Yielded"


@pytest.mark.parametrize(
    ("rules", "wave", "sagging", "hogging"), [("s11", 1.2, 1.05, 1.05 * 1.15), ("csr", 1.26, 1.1, 1.21)]
)
def test_the_rule_check_has_its_partial_factors(rules, wave, sagging, hogging):
    assessment = full_assessment(TANKER.but(ship=TANKER.ship.but(rules=rules)))
    for sense, divisor in (("sagging", sagging), ("hogging", hogging)):
        moments = assessment.hull.moments.of(sense)
        needed = (moments.still_water_knm + wave * moments.wave_knm) * divisor
        assert assessment.collapse.utilisation(sense) == pytest.approx(needed / assessment.collapse.net_knm[sense])
        assert assessment.collapse.net_knm[sense] < assessment.collapse.built.ultimate_knm(sense)


def test_collapse_follows_surveys_renewals_and_the_model_uncertainty():
    def series(project, name="ultimate.sagging.mean_knm"):
        return shipgui.assess(project, [0, 15, 20, 24]).series[name]

    plain, names = series(TANKER), sorted(TANKER.section.member_names())
    renewed = series(
        TANKER.but(
            inspection=Inspection(events=(Event(name="All", kind="renewal", age_years=20, members=tuple(names)),))
        )
    )
    assert renewed == pytest.approx([plain[0], plain[1], plain[0], plain[0]], rel=1e-3)
    thin = tuple(Gauging(member=f"Deck {n}", readings_mm=(15.0,)) for n in range(1, 6))
    assert (
        series(TANKER.but(inspection=Inspection(surveys=(Survey(age_years=15, gaugings=thin),))))[1] < 0.97 * plain[1]
    )
    unsure = TANKER.but(collapse=TANKER.collapse.but(uncertainty=TANKER.collapse.uncertainty.but(cov=0.2)))
    assert series(unsure, "hull.ultimate.sagging.beta")[0] < series(TANKER, "hull.ultimate.sagging.beta")[0] - 0.5
