"""Surveys that gauge different places, on a synthetic tanker whose every place wears steadily from year 7.5."""

import numpy as np
import pytest

import shipgui
from shipgui.engine.assessment import quick_assessment
from shipgui.model.survey.inspection import SIDES, Event
from tests.engine.plan.test_plan import TANKER
from tests.engine.survey.records import gauged, reading, with_records

BUILT = quick_assessment(TANKER)
ITEMS = BUILT.items[::3]
DECK = [item for item in ITEMS if item.part == "deck"]
FAST, USUAL = 0.16, 0.09  # in mm a year


def frame_at(age, frame, items=ITEMS, rate=None):
    """Frame 60 is the fast one. Each place keeps its own rate, and each reading has an error."""
    rate = rate or (FAST if frame == "60" else USUAL)
    own = dict(zip(ITEMS, np.random.default_rng(int(frame[:2])).lognormal(-0.02, 0.2, len(ITEMS)), strict=True))
    errors = np.random.default_rng([int(frame[:2]), int(10 * age)]).normal(0, 0.15, len(items))
    return [
        reading(item.name, round(item.thickness_mm - rate * own[item] * max(age - 7.5, 0) + error, 1), frame=frame)
        for item, error in zip(items, errors, strict=True)
    ]


def survey(age, *frames, deck_at=()):
    runs = [each for frame in deck_at if frame not in frames for each in frame_at(age, frame, DECK)]
    return gauged(age, *runs, *(each for frame in frames for each in frame_at(age, frame)))


def forecast(*records):
    return quick_assessment(with_records(TANKER, *records))


def rate_ahead(found, items=ITEMS):
    """The mean, in mm a year from 20 to 25, as the hull girder has it."""
    tracks = [found.forecast.track_of_item[BUILT.items.index(item)] for item in items]
    at_20, at_25 = found.forecast.web.mean[tracks][:, [found.place_of(20), found.place_of(25)]].mean(axis=0)
    return (at_25 - at_20) / 5


def asks_again(found):
    return [warning.split(": ")[-1] for warning in found.warnings if "Gauge it again" in warning]


RUNS = ("60", "70", "80", "90")
PASSED_OVER = {
    "other frames": lambda: [survey(15, "60"), survey(20, "70", "80")],
    "at the intermediate survey": lambda: [survey(15, "60"), survey(17.5, "70")],
    "with every deck plate": lambda: [survey(15, "60", deck_at=RUNS), survey(20, "70", "80", deck_at=RUNS)],
    "one frame each time": lambda: [survey(10, "80"), survey(15, "60", "80"), survey(20, "70", "80")],
    "both at first": lambda: [survey(10, "60", "80"), survey(15, "60"), survey(20, "80")],
    "recoated early": lambda: [
        Event.on([item.name for item in BUILT.items], kind="recoating", age_years=1),
        survey(15, "60"),
        survey(20, "70", "80"),
    ],
}


@pytest.mark.parametrize("history", PASSED_OVER)
def test_later_surveys_of_healthier_frames_do_not_slow_the_wear_at_the_worst(history):
    *before, last = PASSED_OVER[history]()
    found = forecast(*before, last)
    assert 0.8 * rate_ahead(forecast(*before)) < rate_ahead(found) < 1.5 * FAST
    assert asks_again(found) == ["frame 60."]


def test_gauging_it_again_ends_the_warning_and_a_slowing_there_is_believed():
    as_at_15 = gauged(20, *frame_at(15, "60"))
    found = forecast(survey(15, "60"), as_at_15)
    assert rate_ahead(found) < FAST / 2 and not asks_again(found)


def test_a_rise_is_believed_from_other_frames_five_years_on():
    later = gauged(20, *frame_at(20, "70", rate=FAST))
    assert rate_ahead(forecast(survey(15, "80"), later)) > 1.3 * rate_ahead(forecast(later))


def test_a_frame_that_was_gauged_before_it_wore_learns_from_later_surveys_elsewhere():
    early, slow = survey(5, "80"), gauged(20, *frame_at(20, "70", rate=0.02))
    assert rate_ahead(forecast(early, slow)) < rate_ahead(forecast(early)) / 2


def test_one_docking_in_two_reports_is_not_a_leap_in_the_rate():
    as_one = rate_ahead(forecast(survey(15, "60", "80")))
    assert rate_ahead(forecast(survey(15, "80"), survey(15.1, "60"))) == pytest.approx(as_one, rel=0.15)


def test_suspect_areas_at_other_frames_do_not_hasten_the_rest():
    before = survey(10, "80"), survey(15, "80")
    rest = [item for item in ITEMS if item.part == "bottom"]
    found = forecast(*before, gauged(17.5, *frame_at(17.5, "70", DECK, rate=2 * USUAL)))
    assert rate_ahead(found, rest) == pytest.approx(rate_ahead(forecast(*before), rest), rel=0.15)


def test_a_worn_position_stands_for_its_belt_though_another_was_gauged_later():
    worn = gauged(15, *frame_at(15, "60 (fwd)", rate=FAST))
    assert rate_ahead(forecast(worn, survey(20, "60 (aft)"))) > 0.8 * FAST


@pytest.mark.parametrize(
    ("ages", "bare_years"),
    [
        pytest.param((15, 17.5, 20), lambda age: age - 7.5 + 1.5 * (age - 15), id="the rate rises"),
        pytest.param((5, 10, 15), lambda age: age - 4, id="the coating fails early"),
    ],
)
def test_a_ship_that_is_alike_all_along_is_forecast_well_from_other_frames(ages, bare_years):
    """Each zone wears at its stated rate, for those years."""
    ship, rng = shipgui.load("example:bulk-carrier"), np.random.default_rng(0)
    items = quick_assessment(ship).items
    rates = np.array([ship.corrosion.zone(item.zone).wear.coefficient_mm for item in items])
    surveys = [
        gauged(
            age,
            *(
                reading(item.name, item.thickness_mm - loss_mm, side=side, frame=frame)
                for side in SIDES
                for item, loss_mm in zip(items, rng.normal(rates * bare_years(age), 0.2), strict=True)
            ),
        )
        for age, frame in zip(ages, RUNS, strict=False)
    ]
    found, ahead = quick_assessment(with_records(ship, *surveys)), ages[-1] + 5
    forecast_mm = found.forecast.web.mean[list(found.forecast.track_of_item), found.place_of(ahead)]
    assert forecast_mm.mean() == pytest.approx(rates.mean() * bare_years(ahead), rel=0.2)
