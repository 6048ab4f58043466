"""What the grades of a coating do to the forecast."""

import random

import numpy as np
import pytest

from shipgui.engine.bayes_update.specimens import Wearer
from shipgui.engine.bayes_update.updated_forecast import updated_forecast
from shipgui.engine.core.stages import Stages
from shipgui.model.section.steel import Tolerances
from shipgui.model.survey.inspection import Event, Gauging, Survey
from shipgui.model.wear.curves import Exponential, Ivanov, SunBai
from shipgui.model.wear.fleet import Paik
from shipgui.model.wear.zones import Corrosion, Zone

AGES = np.arange(41.0)
PLATES = [Wearer(name, name, is_profile=False, has_flange=False, is_paired=False) for name in ("deck", "side")]


def mean_losses(surveys, events=(), correlation=0.0, **of_zones):
    """(plate, age), where each plate has a zone of its own."""
    zones = tuple(Zone(name=plate.zone, **of_zones) for plate in PLATES)
    corrosion = Corrosion(zones=zones, zone_correlation=correlation)
    forecast = updated_forecast(PLATES, corrosion, surveys, events, Tolerances(), AGES, Stages())
    return np.array([forecast.of(number)[0].mean for number in range(len(PLATES))])


def deck_lost(age, loss):
    return Survey(age_years=age, gaugings=(Gauging(member="deck", original_mm=20, readings_mm=(20 - loss,)),))


def assert_in_order(age, surveys=(), **ship):
    ungraded, good, fair, poor = (
        mean_losses([*surveys, Survey(age_years=age, coating=grade)], **ship)
        for grade in (None, "good", "fair", "poor")
    )
    for better, worse in ((good, ungraded), (good, fair), (fair, poor)):
        assert (better <= worse + 1e-5).all()  # gauged places are worked out in single precision
    assert (good[:, -1] < poor[:, -1]).all()


@pytest.mark.parametrize("age", range(1, 31))
def test_a_worse_grade_is_never_better_news_and_a_good_one_never_bad_news(age):
    """Synthetic ships. At every sixth age the deck is gauged, and the side learns from it or not."""
    rng = random.Random(age)
    gauged_at = rng.choice([0, age / 2, age, age])
    assert_in_order(
        age,
        surveys=[] if age % 6 != 2 else [deck_lost(gauged_at, rng.uniform(0, 0.15) * gauged_at)],
        events=rng.choice([[], [Event.on(["side"], kind="recoating", age_years=age + 4)]]),
        correlation=rng.choice([0, 0.6]),
        wear=rng.choice([Paik(), Ivanov(), Exponential()]),
        coating_life_years=rng.choice([0, 7.5, rng.uniform(0, 15), rng.uniform(15, 40)]),
        coating_cov=rng.choice([0, rng.random()]),
        coating_distribution=rng.choice(["lognormal", "normal", "weibull"]),
    )


def test_grades_keep_their_order_in_a_zone_that_learns_from_a_badly_worn_one():
    assert_in_order(13, [deck_lost(13, 3)], correlation=0.6, wear=SunBai(), coating_cov=1)


@pytest.mark.parametrize(
    ("grades", "years_at_20", "years_at_30"),
    [
        ({20: "good"}, 12.5, 12.5 + 5 / 2 + 5),
        ({20: "fair"}, 12.5, 22.5),
        ({20: "poor"}, 12.5, 12.5 + 1.25 * 10),
        ({2: "good"}, 12.5, 22.5),
        ({4: "fair"}, 16, 26),
        ({8: "poor"}, 5 + 1.25 * 12, 5 + 1.25 * 22),
        ({6: "good", 8: "poor"}, 2 / 2 + 1.25 * 12, 2 / 2 + 1.25 * 22),
    ],
)
def test_without_readings_a_grade_sets_the_years_of_wear_as_the_manual_says(grades, years_at_20, years_at_30):
    surveys = [Survey(age_years=age, coating=grade) for age, grade in grades.items()]
    losses = mean_losses(surveys, wear=Ivanov(rate_mm_a_year=0.1), coating_life_years=7.5)
    assert losses[0, [20, 30]] == pytest.approx([0.1 * years_at_20, 0.1 * years_at_30])


def test_a_fair_grade_cuts_short_the_longer_lives_of_a_coating_that_scatters():
    """For a normal life L, the mean of min(L, its mean) falls short of that mean by its std over √(2π)."""
    zone = {"coating_life_years": 10, "coating_cov": 0.2, "coating_distribution": "normal"}
    losses = mean_losses([Survey(age_years=10, coating="fair")], wear=Ivanov(rate_mm_a_year=0.1), **zone)
    assert losses[0, [11, 30]] == pytest.approx(0.1 * (np.array([1, 20]) + 2 / np.sqrt(2 * np.pi)), rel=1e-3)


def test_a_measured_rate_changes_as_the_hint_says():
    def next_five_years(grade):
        losses = mean_losses([deck_lost(20, 2).but(coating=grade)], wear=Ivanov())
        return losses[0, 25] - losses[0, 20]

    good, fair, poor = map(next_five_years, ("good", "fair", "poor"))
    assert (good / fair, poor / fair) == pytest.approx((0.9, 1.15), abs=0.005)
