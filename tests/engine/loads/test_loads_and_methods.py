import math

import numpy as np
import pytest
from scipy import stats

import shipgui
from shipgui.display.verdict import verdict
from shipgui.engine.assessment import full_assessment
from shipgui.engine.explore import chosen_panel
from shipgui.engine.explore.load_and_strength import densities
from shipgui.engine.explore.methods_side_by_side import methods_side_by_side
from shipgui.engine.loads import annual_load
from shipgui.engine.loads.design_moments import Bending
from shipgui.engine.probability.convolution import FINE
from shipgui.engine.probability.distributions import Lognormal, Normal, scattered
from shipgui.engine.probability.limit_state import LimitState, Load, Mode
from shipgui.engine.probability.method_comparison import compare_methods
from shipgui.model.hull.targets import Target
from shipgui.model.loads import COMBINATION_WORDS, Loads, Scatter, SeaState, StillWater
from shipgui.model.simulation import Simulation
from tests.engine.hull.test_reliability import gumbel, lognormal

BENDING = Bending(400.0, 1000.0)
VOYAGES = Loads(still_water=StillWater(bias=0.7, cov=0.286, each_condition=True))
BOX = shipgui.load("example:box-paik-severe")


def total(loads, combination):
    return annual_load.annual_load(BENDING, loads.but(combination=combination), FINE).total


def test_a_truncated_distribution_matches_scipy():
    ours, peer = (
        scattered(10, Scatter(bias=0.7, cov=0.3, least=0.2, most=1.0)),
        stats.truncnorm(-5 / 2.1, 3 / 2.1, 7, 2.1),
    )
    u = np.linspace(-4, 4, 9)
    assert ours.from_normal(u) == pytest.approx(peer.ppf(stats.norm.cdf(u)))
    assert (ours.mean, ours.std, ours.above(9.5), ours.above(10.1)) == pytest.approx(
        (peer.mean(), peer.std(), peer.sf(9.5), 0)
    )


def test_a_storms_extreme_matches_the_largest_of_rayleigh_peaks():
    largest = stats.rayleigh.ppf(((np.arange(100_000) + 0.5) / 100_000) ** (1 / 2000), scale=3)
    ours = annual_load.storm_extreme(SeaState(rms_knm=3, peaks=2000))
    assert ours.mean == pytest.approx(largest.mean(), rel=0.005)
    assert ours.std == pytest.approx(math.pi / 6**0.5 * (9 / (2 * math.log(2000))) ** 0.5)  # eq. 6, an asymptote


def test_one_year_of_waves_is_0_84_of_twenty():
    assert annual_load.growth(1, 20, 5e6, 1) == pytest.approx(0.84, abs=0.005)
    assert annual_load.growth(1, 20, 5e6, 2) == pytest.approx(0.8374**0.5, abs=0.001)


def test_ferry_borges_matches_a_simulation_of_voyages_and_lies_between_its_bounds():
    rng, year = np.random.default_rng(1), gumbel(800, 80)
    voyages = stats.norm(280, 80.08).rvs((200_000, 12), rng) + year.ppf(rng.random((200_000, 12)) ** 12)
    quantiles = {name: total(VOYAGES, name).from_normal(np.array([0.0, 2.0])) for name in COMBINATION_WORDS}
    assert quantiles["ferry_borges"] == pytest.approx(
        np.quantile(voyages.max(axis=1), [0.5, stats.norm.cdf(2)]), rel=0.003
    )
    assert (quantiles["turkstra"] < quantiles["ferry_borges"]).all() and (
        quantiles["ferry_borges"] < quantiles["peak"]
    ).all()
    assert quantiles["upcrossing"] == pytest.approx(quantiles["ferry_borges"], rel=0.02)  # Guo, section 4.4
    median_still = stats.norm(280, 80.08).ppf(0.5 ** (1 / 12))
    factor = annual_load.equivalent_factor(BENDING, VOYAGES, total(VOYAGES, "ferry_borges"))
    assert factor == pytest.approx((np.median(voyages.max(axis=1)) - median_still) / year.median(), abs=0.005)


def test_turkstra_and_upcrossing_follow_their_closed_forms():
    year = gumbel(800, 80)
    assert total(VOYAGES, "turkstra").above(1500) == pytest.approx(year.sf(1500 - 280), rel=0.002)
    scale = 80 * 6**0.5 / math.pi  # a Gumbel's crossing rate is exponential, so a normal still water only shifts it
    assert total(VOYAGES, "upcrossing").above(1800) == pytest.approx(
        year.sf(1800 - 280 - 80.08**2 / (2 * scale)), rel=0.002
    )


@pytest.mark.sampled(every=4)
@pytest.mark.parametrize("combination", COMBINATION_WORDS)
@pytest.mark.parametrize("preset", StillWater.presets(), ids=lambda preset: preset.name)
def test_every_preset_works_with_every_combination(preset, combination):
    project = shipgui.load("example:bulk-carrier-170k")
    hull = full_assessment(
        project.but(loads=project.loads.but(still_water=preset.record, combination=combination))
    ).hull
    assert -2 < hull.yielding["sagging"].beta[-1] < hull.yielding["sagging"].beta[0] < 7
    assert hull.yielding["sagging"].error.max() < 0.02


@pytest.mark.parametrize("wave_model_cov", [0, 0.15])
def test_cumulative_reliability_keeps_the_same_ship_from_year_to_year(wave_model_cov):
    project = BOX.but(loads=BOX.loads.but(wave_model=Scatter(distribution="lognormal", cov=wave_model_cov)))
    assessment, rng, ships = full_assessment(project), np.random.default_rng(1), 200_000
    hull, years = assessment.hull, slice(2, 100, 4)
    steel = lognormal(1.1, 0.11).rvs((ships, 1), rng)
    resistance = steel * (hull.capacity.mean[years] + hull.capacity.std[years] * rng.standard_normal((ships, 1)))
    still, wave = hull.moments.sagging.still_water_knm, 0.75 * hull.moments.sagging.wave_knm
    error = lognormal(1, wave_model_cov).rvs((ships, 1), rng) if wave_model_cov else 1
    load = gumbel(still, 0.05 * still).rvs((ships, 25), rng) + error * gumbel(wave, 0.1 * wave).rvs((ships, 25), rng)
    ours = assessment.in_time.cumulative["sagging"].probability[100]
    assert ours == pytest.approx((load > resistance).any(axis=1).mean(), rel=0.03)
    assert ours < 0.75 * (1 - np.prod(1 - hull.yielding["sagging"].probability[years]))


def test_a_panels_first_year_is_its_annual_probability_and_later_years_add_less():
    assessment = full_assessment(shipgui.load("example:tanker-90b"))
    annual, cumulative = (
        assessment.panels.results[0].modes["plate"],
        chosen_panel.cumulative_modes(assessment, "cargo")["plate"],
    )
    assert cumulative.probability[4] == pytest.approx(annual.probability[0], rel=0.01)
    assert annual.probability[0] < cumulative.probability[24] < 3 * annual.probability[0]


def test_a_target_is_held_against_an_index_of_its_own_period():
    def finding(period):
        project = BOX.but(criteria=BOX.criteria.but(yield_target=Target(beta=3.09, period=period)))
        return next(each.text for each in verdict(full_assessment(project)) if "yield index" in each.text)

    annual, cumulative = finding("annual"), finding("cumulative")
    assert annual.startswith("The annual") and cumulative.startswith("The cumulative")
    assert float(cumulative.split()[-1][:-1]) < float(annual.split()[-1][:-1])


def test_the_three_cases_meet_where_they_must():
    series = shipgui.assess(shipgui.load("example:bulk-carrier-170k"), [4, 20]).series
    both, load, wear = (
        series[f"hull.second_moment.sagging.{case}.beta"] for case in ("wear_and_growing_load", "growing_load", "wear")
    )
    assert (both[0], both[1], load[1]) == pytest.approx((load[0], wear[1], 2.760), abs=0.001)


def state_of(resistance, load, factor):
    moment = Load({"S": load}, lambda x: x["S"], load)
    return LimitState(
        {"R": resistance}, lambda x: {"m": x["R"]}, {"m": Mode("f", factor, FINE.quotient(load, factor))}, moment
    )


def indices(state, mode="m"):
    return {answer.method: answer.beta for answer in compare_methods(state, mode, Simulation()).answers}


@pytest.mark.parametrize("mean", [8.0, 14.0, 22.0])
def test_all_methods_match_the_closed_form_for_a_normal_margin(mean):
    found = indices(state_of(Normal([mean], [1.6]), Normal(10, 1.2), Normal(1, 0)))
    assert list(found.values()) == pytest.approx([(mean - 10) / 2] * 5, abs=0.005)


def test_all_but_second_moments_match_the_closed_form_for_a_lognormal_margin():
    r, s, f = (math.log1p(cov**2) for cov in (0.1, 0.2, 0.15))
    beta = (math.log(30 / 10) + (s - r - f) / 2) / (r + s + f) ** 0.5
    found = indices(state_of(Lognormal([30], [3]), Lognormal(10, 2), Lognormal(1, 0.15)))
    assert found.pop("Second moments") == pytest.approx(20 / math.hypot(3, 2, 4.5))
    assert list(found.values()) == pytest.approx([beta] * 4, abs=0.005)


@pytest.mark.parametrize("name", ["Panel: plate", "Panel: beam-column", "Panel: torsional", "Hull yield, sagging"])
def test_form_and_sorm_match_openturns(name):
    ot = pytest.importorskip("openturns", reason="the peers extra is not installed")
    from tests import peer_panels

    variables = peer_panels.variables("cargo", 20)
    if name.startswith("Panel"):
        margin = peer_panels.function(name.removeprefix("Panel: ").replace("-", "_"))
    else:
        margin = ot.SymbolicFunction(peer_panels.NAMES, ["fy - (ms + 0.75 * mw) / (29942.2 * (1 - gz))"])
    peer = ot.SORM(peer_panels.solver(variables, 1e-5), peer_panels.event_of(margin, variables))
    peer.run()
    found = methods_side_by_side(full_assessment(shipgui.load("example:tanker-90b")), name, "cargo", 80)
    ours, result = {answer.method: answer.beta for answer in found.answers}, peer.getResult()
    assert ours["FORM"] == pytest.approx(result.getHasoferReliabilityIndex(), abs=0.01)
    assert ours["SORM"] == pytest.approx(result.getGeneralisedReliabilityIndexBreitung(), abs=0.01)
    assert found.design_point[0].importance == pytest.approx(
        max(result.getImportanceFactors(ot.AnalyticalResult.CLASSICAL)), abs=0.01
    )


def test_a_search_that_does_not_converge_gives_no_index_and_says_why():
    bounded = scattered(10, Scatter(cov=0.1, most=1.2))
    found = compare_methods(state_of(Normal([20.0], [0.0]), bounded, Normal(1, 0)), "m", Simulation())
    form, sorm = found.answers[1:3]
    assert (form.beta, sorm.beta, found.design_point) == (None, None, ())
    assert form.remark.startswith("no index: the")


def test_the_area_of_the_failure_region_is_the_probability():
    assessment = full_assessment(BOX)
    found = densities(assessment.hull, BOX.loads, "sagging", 80)
    assert np.trapezoid(found.of_failure, found.moment_knm) == pytest.approx(stats.norm.sf(2.335), rel=0.03)
    assert np.trapezoid(found.of_modulus * found.modulus_m3, found.modulus_m3) == pytest.approx(3.1541, rel=0.002)
