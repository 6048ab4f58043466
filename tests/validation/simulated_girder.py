import numpy as np
from scipy import stats

import shipgui
from tests.simulated_ships import draw_rates, girder, ship_of
from tests.support import EXACT
from tests.validation.case import Check, case

SHIPS, AT_ONCE = 40_000, 5000
AGES = (15, 20, 30)


def simulated(ship, correlation, rng):
    """Z at deck and the moment at first yield (age, ship), and the ships' weights."""
    found, weights = [], []
    for _ in range(SHIPS // AT_ONCE):
        rates, weight = draw_rates(ship, AT_ONCE, rng, correlation, widen=1.7 if correlation else 1.25)
        found.append([girder(ship, ship.thickness - rates * (age - ship.coating))[::2] for age in AGES])
        weights.append(weight)
    modulus, moment = np.concatenate(found, axis=2).transpose(1, 0, 2)
    return modulus, moment, np.concatenate(weights) / np.sum(weights)


def gumbel(mean, cov):
    scale = mean * cov * 6**0.5 / np.pi
    return stats.gumbel_r(mean - np.euler_gamma * scale, scale)


def yield_index(moments, weights, values):
    """Against the default loads: Gumbel still water and waves, and a lognormal yield stress."""
    u = np.linspace(-7, 7, 57)
    of_u = stats.norm.pdf(u) / stats.norm.pdf(u).sum()
    still = gumbel(values["rule.still_water_sagging_knm"], 0.05).isf(stats.norm.sf(u))
    wave = gumbel(0.8 * 0.9375 * values["rule.wave_sagging_knm"], 0.10)
    steel = 1.1 / 1.01**0.5 * np.exp(np.log(1.01) ** 0.5 * u)
    grid = np.linspace(moments.min(), moments.max(), 60)
    failing = wave.sf(grid[:, None, None] * steel[:, None] - still) @ of_u @ of_u
    return stats.norm.isf(weights @ np.exp(np.interp(moments, grid, np.log(failing))))


@case("The first screen's tanker against ships simulated member by member")
def against_simulated_ships():
    """40,000 ships with no building tolerances, each plate and stiffener on each side with a rate of its own, by code
    that shares nothing with the engine. A chance is given as its common logarithm, and must be within a factor of 1.5;
    those under 1 in 10,000 are left out. The simulation draws stiffeners as rectangles, so Z is compared as a share of
    as built."""
    ship, rng = ship_of("double-hull-tanker"), np.random.default_rng(1)
    new = girder(ship, ship.thickness[None])[0][0]
    for correlation in (0, 1):
        project = shipgui.change(ship.project.but(tolerances=EXACT), "corrosion", "zone_correlation", to=correlation)
        ours = shipgui.assess(project, AGES)
        moduli, moments, weights = simulated(ship, correlation, rng)
        for at, age in enumerate(AGES):
            where = f"Zone correlation {correlation}, {age} years"
            for percent in (95, 90, 85):
                if (chance := weights @ (moduli[at] < new * percent / 100)) >= 1e-4:
                    found = ours.series[f"renewal.modulus_below_{percent}"][at]
                    yield Check(f"{where}: Z under {percent} %", np.log10(chance), np.log10(found), np.log10(1.5))
            index = yield_index(moments[at], weights, ours.values)
            yield Check(f"{where}: yield index", index, ours.series["hull.yield.sagging.beta"][at], 0.1)


@case("Loss of Z at deck against the gaugings of real single-hull tankers, % (Wang 2008, in Guo 2010, eq. 2-51)")
def against_real_tankers():
    """The only measurement of real hull girders that we hold, beside `single-hull-tanker` with its wing tanks in
    ballast and no building tolerances. Nothing was tuned to it, and no agreement is claimed: the example is one
    synthetic ship at mean rates."""
    result = shipgui.assess(shipgui.load("example:single-hull-tanker").but(tolerances=EXACT), (10, 20, 25))
    new = result.values["section.modulus_deck_m3"]
    for at, (age, mean, std) in enumerate(((10, 1.4, 0.6), (20, 3.5, 2.1), (25, 4.3, 2.8))):
        yield Check(f"Mean at {age} years", mean, 100 * (1 - result.series["modulus.deck.mean_m3"][at] / new), None)
        yield Check(f"Std at {age} years", std, 100 * result.series["modulus.deck.std_m3"][at] / new, None)
