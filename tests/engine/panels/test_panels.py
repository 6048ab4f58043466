import math

import numpy as np
import pytest
from scipy import stats
from scipy.special import ndtr

import shipgui
from shipgui.engine.assessment import full_assessment
from shipgui.engine.core.timeline import turning_nodes
from shipgui.engine.explore import chosen_panel
from shipgui.engine.panels import maintained_plate, stiffener_buckling
from shipgui.engine.panels.panel_reliability import panel_reliability
from shipgui.engine.panels.plate_buckling import PLATE_RATIOS
from shipgui.engine.panels.stiffener_buckling import Scantlings
from shipgui.engine.probability.simulation import Focus, simulate
from shipgui.model.loads import Scatter, StillWater
from shipgui.model.panels.buckling import PLATE_FORMULAS, STIFFENED_FORMULAS
from shipgui.model.panels.maintained_plate import MaintainedPlate, Sweep
from shipgui.model.section.profile import parse_profile
from shipgui.model.simulation import Simulation
from shipgui.model.wear.curves import Ivanov
from tests.support import EXACT, rectangle, run, with_panels, with_zones

TANKER = shipgui.load("example:tanker-90b")
TEE = Scantlings("tee", 850, 4500, 17, 400, 11, 150, 18)


@pytest.mark.parametrize(
    ("formula", "at_1", "at_2", "at_4"),
    [
        ("csr", 1, 1.07 - 0.2225, 0.535 - 0.89 / 16),
        ("faulkner", 1, 0.75, 7 / 16),
        ("frankland", 1, 0.8125, 0.5625 - 1.25 / 16),
        ("dnv_1995", 1.077**-0.5, 1 / 1.48, 1 / 2.96),
        ("mansour", 1, 0.8125, math.pi / (4 * 2.73**0.5)),
        ("soares_merchant", 0.8, 0.6, 0.35),
        ("soares_naval", 0.75, 0.5625, 0.375 - 0.75 / 16),
        ("abs_buckling", 0.94, 0.76, 3.98 / 16),
        ("iacs_buckling", 1 - 1 / 14.4, 1 - 4 / 14.4, 3.6 / 16),
        ("api_buckling", 1 / 1.019, 1 / 1.304, 3.62 / 16),
        ("dnv_1995_buckling", 1.077**-0.5, 2.232**-0.5, 20.712**-0.5),
        ("dnv_2002_buckling", 1 / 1.15, 0.83 - 0.1725, 0.415 - 0.69 / 16),
    ],
)
def test_plate_formulas_follow_tables_3_1_and_3_2(formula, at_1, at_2, at_4):
    assert PLATE_RATIOS[formula](np.array([1.0, 2.0, 4.0])) == pytest.approx([at_1, at_2, at_4])


def test_herzog_and_paik_and_lee_follow_their_equations():
    parts = [(850 * 17, 8.5, 17), (4400, 217, 400), (2700, 426, 18)]
    area = sum(a for a, _, _ in parts)
    z0 = sum(a * z for a, z, _ in parts) / area
    column = (
        4500
        / (math.pi * (sum(a * (h * h / 12 + (z - z0) ** 2) for a, z, h in parts) / area) ** 0.5)
        * (315 / 206e3) ** 0.5
    )
    plate = 50 * (315 / 206e3) ** 0.5
    assert stiffener_buckling.herzog(TEE, 315, 315, 206e3, 1.2) == pytest.approx(
        1.2 * 315 * (0.5 + 0.5 * (1 - column / 2) ** 2) * 0.965
    )
    terms = 0.995 + 0.936 * column**2 + 0.17 * plate**2 + 0.188 * (column * plate) ** 2 - 0.067 * column**4
    assert stiffener_buckling.paik_lee(TEE, 315, 315, 206e3) == pytest.approx(315 / terms**0.5)


def test_a_bulb_buckles_as_the_rules_equivalent_angle():
    assert stiffener_buckling.web_and_flange(parse_profile("HP 260x11")) == pytest.approx(
        (262 - 260 / 9.2, 11, 9 + 260 / 6.7, 260 / 9.2 - 2)
    )


@pytest.mark.parametrize("mode", ["plate", "beam_column", "torsional"])
def test_tanker_90b_matches_openturns(mode):
    ot = pytest.importorskip("openturns", reason="the peers extra is not installed")
    from tests import peer_panels

    ot.RandomGenerator.SetSeed(1)
    peer = peer_panels.probability(peer_panels.function(mode), peer_panels.variables("cargo", 15), cov=0.005)
    assert shipgui.assess(TANKER, [15]).series[f"panel.cargo.{mode}.probability"][0] == pytest.approx(peer, rel=0.02)


def normal_margin(u):
    """P(u0 + u1 + a third normal variable > 4), given the first two."""
    return ndtr(u[:, :1] + u[:, 1:2] - 4)


@pytest.mark.parametrize("sampling", ["sobol", "latin", "plain"])
@pytest.mark.parametrize("integrate", [True, False])
def test_every_sampling_is_right_within_its_stated_error(sampling, integrate):
    runs = [
        simulate(normal_margin, 2, Simulation(sampling=sampling, integrate=integrate, samples=8192, seed=s))
        for s in range(20)
    ]
    misses = np.array([(run.probability[0] / stats.norm.sf(4 / 3**0.5) - 1) / run.error[0] for run in runs])
    assert abs(misses.mean()) < 0.8 and np.sqrt((misses**2).mean()) < 1.6


def test_a_sample_moved_to_the_design_point_finds_a_rare_failure():
    found = simulate(
        lambda u: ndtr(u[:, :1] + u[:, 1:2] - 10), 2, Simulation(), focus=Focus(np.full(2, 10 / 3), np.ones(2))
    )
    assert found.probability[0] == pytest.approx(stats.norm.sf(10 / 3**0.5), rel=0.01)


def test_where_no_failure_was_counted_there_is_a_bound_and_a_warning():
    calm = shipgui.change(TANKER, "girder", "modulus_m3", to=90).but(
        simulation=Simulation(integrate=False, samples=1024)
    )
    result = shipgui.assess(calm, [0])
    assert result.series["panel.cargo.plate.probability"][0] == pytest.approx(3 / 1024, rel=0.01)
    assert any("panel “cargo” is given as 0.0029, that is an upper bound" in text for text in result.warnings)


def test_the_shares_of_the_variance_rank_as_in_the_thesis():
    _, ages, shares = chosen_panel.shares_against_age(full_assessment(TANKER), "cargo", "plate")
    at_20 = {name: share[ages == 20][0] for name, share in shares.items()}
    assert sorted(at_20, key=at_20.get)[-2:] == ["Plate wear", "Model uncertainty"]  # table 6.3
    assert sum(shares.values()) == pytest.approx(1)
    assert shares["Plate wear"][0] == 0 < shares["Plate wear"][ages == 10] < shares["Plate wear"][-1]


def test_a_longitudinal_gets_its_panel_from_the_section():
    bottom, side, deck = rectangle(deck=16).section.panels
    deck = deck.but(runs=(run("HP 260x11", 0.8, count=12, span_m=3.2),))
    assessment = full_assessment(with_panels(rectangle(tolerances=EXACT), [bottom, side, deck]))
    subject, built = chosen_panel.panel_named(assessment, "L5").subject, assessment.section.built.properties
    assert (subject.name, subject.sense, subject.plate_mm, subject.span_mm) == ("L5", "sagging", 16, 3200)
    assert (subject.spacing_mm, subject.modulus.mean[0]) == pytest.approx((800, built.modulus_deck_m3))
    assert subject.plate_loss.mean[40] == pytest.approx(1.0)
    assert (subject.coupling["Plate wear"][1:] < 0).all()


def steady(project):
    sure = Scatter(cov=0)
    scatters = {
        name: sure
        for name in project.buckling.__struct_fields__
        if isinstance(getattr(project.buckling, name), Scatter)
    }
    loads = project.loads.but(still_water=StillWater(cov=0), wave=sure, yield_stress=sure)
    buckling = project.buckling.but(**scatters, plate_model=sure, stiffened_model=sure)
    return with_zones(
        project.but(loads=loads, buckling=buckling, tolerances=EXACT), wear=Ivanov(std_mm_a_year=0), flange_wear=None
    )


EXTREMES = {
    "no wear": lambda p: with_zones(p, wear=Ivanov(rate_mm_a_year=0), flange_wear=None),
    "total wear": lambda p: with_zones(p, wear=Ivanov(rate_mm_a_year=10, std_mm_a_year=1), flange_wear=None),
    "no spread": steady,
    "huge load": lambda p: p.but(
        loads=p.loads.but(wave_sagging_knm=1e9), plate=p.plate and p.plate.but(mean_force_mn=900)
    ),
    "no load": lambda p: p.but(loads=p.loads.but(wave_sagging_knm=0, still_water_sagging_knm=0)),
}


@pytest.mark.sampled(every=3)
@pytest.mark.parametrize("extreme", EXTREMES)
@pytest.mark.parametrize("name", ["tanker-90b", "tanker-70b", "maintained-plate", "bulk-carrier"])
def test_extreme_inputs_give_sound_numbers(name, extreme):
    result = shipgui.assess(EXTREMES[extreme](shipgui.load(f"example:{name}")), [0, 10, 30])
    for key, series in result.series.items():
        assert None not in series, key
        assert not key.endswith(("probability", "reliability")) or all(0 <= p <= 1 for p in series), key
    if extreme == "huge load":
        assert result.series.get("panel.cargo.plate.probability", [1])[0] == pytest.approx(1)
        assert result.series.get("plate.reliability", [0, 0])[1] == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize(
    "choice",
    [*(("plate_formula", key) for key in PLATE_FORMULAS), *(("stiffened_formula", key) for key in STIFFENED_FORMULAS)],
)
def test_every_formula_weakens_with_age(choice):
    series = shipgui.assess(shipgui.change(TANKER, "buckling", choice[0], to=choice[1]), [0, 30]).series
    new, old = series[f"panel.cargo.{choice[0].removesuffix('_formula')}.probability"]
    assert 0 < new < old < 1


def test_plate_strength_with_clamped_edges_and_with_imperfections():
    beta = 600 / 7 * (245 / 207e3) ** 0.5

    def ratio(**options):
        return maintained_plate.strength_mn(MaintainedPlate(**options), 7.0, 600.0, 245.0, 207e3) * 1e6 / (245 * 4200)

    assert ratio(edges="clamped") == pytest.approx(2.5 / beta - 1.56 / beta**2)
    faulkner = 2 / beta - 1 / beta**2
    residual = 1 - 10 / (600 / 7 - 10) / (1.08 * faulkner)
    distortion = (1 - (0.626 - 0.121 * beta) * 0.3) * (0.76 + 0.05 + 0.24 * 0.3 + 0.1 * beta)
    assert ratio(imperfections=True) == pytest.approx(faulkner * 1.08 * residual * 1.07 * distortion)


def test_a_certain_plate_follows_the_upcrossing_rate_and_the_thickness_criterion():
    covs = dict.fromkeys(("thickness_cov", "breadth_cov", "yield_cov", "modulus_cov", "force_cov"), 0)
    project = shipgui.load("example:maintained-plate")
    project = project.but(plate=MaintainedPlate(reserve=0.3, interval_years=30, **covs))
    project = with_zones(project, wear=Ivanov(rate_mm_a_year=0))
    strength = maintained_plate.strength_mn(project.plate, 7.0, 600.0, 245.0, 207e3)
    rate = 5000 * math.exp(-0.3 * strength / (0.183 / math.log(1e5)))
    assert shipgui.assess(project, [7]).series["plate.reliability"][0] == pytest.approx(math.exp(-7 * rate))
    idle = project.plate.but(reserve=1, wave_force_mn=1e-6, thickness_criterion=True)
    thinning = with_zones(project.but(plate=idle), wear=Ivanov(std_mm_a_year=0), coating_life_years=0)
    assert shipgui.assess(thinning, [17, 18]).series["plate.reliability"] == pytest.approx([1, 0], abs=1e-9)


def test_sweeps_move_the_replacements():
    project, ages = shipgui.load("example:maintained-plate"), np.arange(31.0)

    def first(**sweep):
        lives = maintained_plate.swept(
            project.plate, project.corrosion.zones[0], Sweep(**sweep), Simulation(samples=64), ages
        )
        return [life.replacements[0] for _, life in lives]

    assert (first(vary="depth_mm"), first(vary="interval_years"), first(vary="wear")) == (
        [19, 13, 10],
        [13, 16, 16],
        [13, 15],
    )


@pytest.mark.parametrize("depth", [Scatter(cov=0.02), Scatter(cov=0.05, least=0.97, most=1.1)])
def test_panels_that_are_screened_together_have_the_probabilities_that_each_has_alone(depth):
    ship = shipgui.load("example:double-hull-tanker")
    found = full_assessment(ship.but(buckling=ship.buckling.but(web_depth=depth)))
    nodes = turning_nodes(found.project, found.ages, 3)
    assert len({each.result.subject.profile.shape for each in found.panels.alike}) == 4
    for _, together in found.panels.alike:
        alone = panel_reliability(together.subject, together.method, Simulation(samples=128), found.ages, nodes)
        for mode, expected in alone.modes.items():
            assert together.modes[mode].probability == pytest.approx(expected.probability, rel=1e-9, abs=0)
