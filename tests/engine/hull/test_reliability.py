import math

import numpy as np
import pytest
from scipy import integrate, optimize, special, stats

import shipgui
from shipgui.display.core.formats import in_words
from shipgui.engine.loads.wave_and_still_water import RuleShip
from shipgui.engine.probability.convolution import FLOOR, Convolution
from shipgui.engine.probability.distributions import FAMILIES, Gumbel, Lognormal, Normal, PositiveNormal
from shipgui.engine.wear.loss_distribution import Loss
from shipgui.model.loads import Loads, Scatter, StillWater
from shipgui.model.wear.curves import Ivanov
from shipgui.model.wear.fleet import Paik
from shipgui.model.wear.immersion import Melchers
from tests.support import EXACT, assessed, rectangle, with_panels, with_zones


def weibull(mean, std):
    shape = optimize.brentq(lambda k: stats.weibull_min.std(k) / stats.weibull_min.mean(k) - std / mean, 0.2, 100)
    return stats.weibull_min(shape, scale=mean / special.gamma(1 + 1 / shape))


def gumbel(mean, std):
    return stats.gumbel_r(mean - np.euler_gamma * std * 6**0.5 / math.pi, std * 6**0.5 / math.pi)


def lognormal(mean, std):
    return stats.lognorm(math.log1p((std / mean) ** 2) ** 0.5, scale=mean / math.hypot(1, std / mean))


@pytest.mark.parametrize(
    ("family", "peer"), [("normal", stats.norm), ("lognormal", lognormal), ("gumbel", gumbel), ("weibull", weibull)]
)
def test_distributions_match_scipy(family, peer):
    u = np.linspace(-5, 5, 11)
    ours, values = FAMILIES[family](3.0, 1.2), peer(3.0, 1.2).ppf(stats.norm.cdf(u))
    np.testing.assert_allclose(ours.from_normal(u), values, rtol=1e-5)
    np.testing.assert_allclose(ours.to_normal(values), u, atol=1e-5)


def test_the_truncated_normal_matches_scipy():
    peer = stats.truncnorm(-0.5, np.inf, 1, 2)
    assert PositiveNormal(1, 2).below(1.5) == pytest.approx(peer.cdf(1.5))
    assert PositiveNormal(1, 2).from_normal(-1.0) == pytest.approx(peer.ppf(stats.norm.cdf(-1)))


def test_loss_stops_at_the_thickness():
    peer = weibull(4, 3)
    mean = peer.expect(lambda x: min(x, 6))
    std = peer.expect(lambda x: (min(x, 6) - mean) ** 2) ** 0.5
    assert np.ravel(Loss(np.array([4.0]), np.array([3.0])).within(np.array([6.0]))) == pytest.approx(
        (mean, std), rel=1e-4
    )


@pytest.mark.parametrize("beta", [-1, 1, 3, 6, 7])
@pytest.mark.parametrize("spreads", [(1, 1, 1), (5, 0.01, 0.1), (0.01, 0.1, 5), (0, 0, 1), (1, 0, 0)])
def test_normal_margins_match_the_closed_form(beta, spreads):
    convolution = Convolution()
    demand = convolution.sum(Normal(40, spreads[0]), Normal(60, spreads[1]))
    capacity = Normal([100 + beta * math.hypot(*spreads)], [spreads[2]])
    assert convolution.exceedance(demand, capacity)[0] == pytest.approx(stats.norm.sf(beta), rel=1e-3)


@pytest.mark.parametrize("covs", [(0.2, 0.1), (0.01, 0.3), (0, 0.1), (0.3, 0)])
@pytest.mark.parametrize("power", [1, -1])
def test_lognormal_products_and_quotients_match_the_closed_form(covs, power):
    convolution, (a, b) = Convolution(), (math.log1p(cov**2) for cov in covs)
    result = (convolution.product if power > 0 else convolution.quotient)(
        Lognormal(5, 5 * covs[0]), Lognormal(2, 2 * covs[1])
    )
    level = math.exp(math.log(5) - a / 2 + power * (math.log(2) - b / 2) + 6 * (a + b) ** 0.5)
    assert result.above(level) == pytest.approx(stats.norm.sf(6), rel=2e-3)


@pytest.mark.parametrize(("capacity", "order"), [(1.3, -3), (2.0, -7), (2.5, -10)])
def test_the_whole_convolution_matches_a_direct_triple_integral(capacity, order):
    still, wave, strength, modulus = (
        gumbel(0.4, 0.02),
        gumbel(0.6, 0.06),
        lognormal(1.1, 0.11),
        stats.norm(capacity, 0.08),
    )
    z, f, s = np.linspace(capacity - 0.7, capacity + 0.5, 81), np.linspace(0.4, 2, 161), np.linspace(0.32, 1.0, 241)
    inner = wave.sf(z[:, None, None] * f[:, None] - s) * still.pdf(s) * strength.pdf(f)[:, None]
    expected = integrate.simpson(integrate.simpson(integrate.simpson(inner, x=s), x=f) * modulus.pdf(z), x=z)
    convolution = Convolution()
    demand = convolution.quotient(convolution.sum(Gumbel(0.4, 0.02), Gumbel(0.6, 0.06)), Lognormal(1.1, 0.11))
    assert abs(math.log10(expected) - order) < 1.5
    assert convolution.exceedance(demand, PositiveNormal([capacity], [0.08]))[0] == pytest.approx(expected, rel=1e-3)


def test_the_hull_yields_when_its_first_member_does():
    mild = rectangle(tolerances=EXACT)
    bottom, side, deck = mild.section.panels

    def high_tensile(panel):
        return panel.but(strakes=(panel.strakes[0].but(grade="AH36"),))

    def capacity(*panels):
        return assessed(with_panels(mild, panels)).section.capacity.moment.mean[0]

    modulus = shipgui.assess(mild, [0]).values["section.modulus_deck_m3"]
    assert capacity(high_tensile(bottom), side, high_tensile(deck)) == pytest.approx(235e3 * modulus)
    assert capacity(*map(high_tensile, (bottom, side, deck))) == pytest.approx(355e3 * modulus)


def test_with_no_spread_at_all_failure_is_a_step_and_zero_is_a_bound():
    sure = Scatter(distribution="normal", bias=1, cov=0)
    loads = Loads(
        still_water_sagging_knm=0,
        wave_sagging_knm=400e3,
        combination_factor=1,
        still_water=StillWater(cov=0),
        wave=sure,
        yield_stress=sure,
    )
    result = shipgui.assess(rectangle(tolerances=EXACT, loads=loads, wear=Ivanov(std_mm_a_year=0)), [27, 27.5])
    # Z = 2.333 m3 x (1 - age / 100) carries 400 MN m at 235 MPa until 27.05 years.
    assert result.series["hull.yield.sagging.probability"] == [FLOOR, pytest.approx(1)]
    assert any("upper bound" in warning for warning in result.warnings)


def test_a_member_passes_its_allowance_as_its_weibull_says():
    series = shipgui.assess(rectangle(wear=Paik()), [25]).series
    peer = weibull(25 * 0.0579, 25 * 0.0479)
    assert series["member.Deck.past_allowance"][0] == pytest.approx(peer.sf(2.0), rel=1e-4)
    assert series["member.Side.past_allowance"][0] == pytest.approx(peer.sf(2.5), rel=1e-4)
    assert series["renewal.steel_t_per_m"][0] == pytest.approx(7.85 * (0.2 * peer.sf(2) + 0.4 * peer.sf(2.5)), rel=1e-4)


def test_the_words_for_a_probability():
    words = [in_words(p) for p in (0.04, 0.43, 0.508, 0.6915, 0.9131, 0.9965)]
    assert words == ["unlikely", "possible", "may be", "likely", "most likely", "certainly"]


def test_melchers_phases_join_and_reach_the_papers_figures():
    mean, std = Melchers().moments(np.linspace(0, 20, 4001))
    assert 0 <= np.diff(mean).min() < np.diff(mean).max() < 0.001
    assert (mean[-1], std[-1]) == pytest.approx((1.35, 0.12), abs=0.002)
    cold = with_zones(rectangle(), wear=Melchers(temperature_c=8))
    assert any("below about 10" in warning for warning in shipgui.assess(cold).warnings)


def test_rule_formulas_warn_outside_their_range():
    assert RuleShip(320, 50, 0.8).wave_coefficient == 10.75
    assert RuleShip(500, 50, 0.8).wave_coefficient == pytest.approx(9.75)
    short = shipgui.change(rectangle(), "ship", "length_m", to=80)
    assert [text[:30] for text in shipgui.assess(short).warnings if "rule formulas" in text] == [
        "The rule formulas hold for len", "The rule formulas need L/B ove",
    ]  # fmt: skip
