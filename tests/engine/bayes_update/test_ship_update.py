"""The ship's update against Bayes' rule written out over every combination of two zones' histories."""

import numpy as np
import pytest
from scipy import stats

from shipgui.engine.bayes_update.prior import UNBIASED, histories_of, rate_chances, timings_of
from shipgui.engine.bayes_update.ship_update import update_ship
from shipgui.engine.bayes_update.specimens import WEB, Life, Reading, Specimen
from shipgui.engine.bayes_update.zone_update import weigh
from shipgui.model.section.steel import Tolerances
from shipgui.model.wear.zones import Zone

TIMINGS = timings_of({15})
FOLLOWS, SHOWS_BIAS_YEARS = 0.85, 3  # as docs/forecast.md gives them


def evidence_of(coating, losses):
    zone = Zone(name="a", coating_life_years=coating)
    specimens = [Specimen("a", False, Life(), (Reading(15, WEB, 0.3, loss),)) for loss in losses]
    return weigh(histories_of(zone, 0.25, TIMINGS, specimens), specimens, Tolerances())


def given_ship(evidence):
    """The prior chance (bias and timing of the ship, history) of each of the zone's histories."""
    rates = rate_chances(evidence.histories.zone, 0.25, np.zeros(1), 1.0)[0]
    coatings = evidence.histories.coating_years[:: rates.shape[1]]
    followed = np.zeros((*TIMINGS.chance.shape, len(coatings), rates.shape[1]))
    for bias, timing in np.ndindex(TIMINGS.chance.shape):
        shown = np.clip((15 - coatings[timing]) / SHOWS_BIAS_YEARS, 0, 1)
        followed[bias, timing, timing] = shown * rates[bias] + (1 - shown) * rates[UNBIASED]
    followed = followed.reshape(TIMINGS.chance.size, -1)
    return FOLLOWS * followed + (1 - FOLLOWS) * TIMINGS.chance.ravel() @ followed


def test_two_zones_weights_and_what_they_have_in_common_follow_bayes_rule():
    zones = [evidence_of(7.5, [1.5, 2.0, 2.6]), evidence_of(5, [0.9, 1.8, 2.2, 3.0])]
    first, second = (given_ship(each) * np.exp(each.log_weight) for each in zones)
    joint = first.T @ (TIMINGS.chance.reshape(-1, 1) * second)
    joint /= joint.sum()

    found = update_ship(zones, TIMINGS, 0.0, np.array([25.0]))
    for each, expected in zip(found.evidence, (joint.sum(axis=1), joint.sum(axis=0)), strict=True):
        assert np.exp(each.log_weight) / np.exp(each.log_weight).sum() == pytest.approx(expected, abs=1e-9)

    one, other = (np.diff(each.histories.wear(Life(), WEB, np.array([15.0, 25.0])))[:, 0] for each in zones)
    covariance = one @ joint @ other - (one @ joint).sum() * (joint @ other).sum()
    # The ship's states are taken to move both zones in step, which is all but true and errs on the wide side.
    assert 0.9 < covariance / (found.by_ship_mm[0] * found.by_ship_mm[1])[0] <= 1


def test_the_grids_rates_have_the_zones_own_distribution():
    zone = Zone(name="a", coating_life_years=0)
    histories = histories_of(zone, 0.0, timings_of(()), ())
    chances = rate_chances(zone, 0.0, np.zeros(1), 1.0)[0, UNBIASED]
    losses = histories.wear(Life(), WEB, np.array([15.0]))[: len(chances), 0]
    mean, std = zone.wear.moments(np.array(15.0))
    assert chances @ losses == pytest.approx(mean, rel=0.01)
    assert stats.rv_discrete(values=(losses, chances / chances.sum())).std() == pytest.approx(std, rel=0.02)
