import numpy as np

from shipgui.engine.hull.girder_study import BAND
from shipgui.engine.section.gaugeable import Gaugeable
from shipgui.engine.wear.member_forecast import observed
from shipgui.model.survey.inspection import Gauging, Survey
from shipgui.model.wear.zones import Corrosion
from tests.validation.case import Check, case

SHIPS, MEMBERS, AGES = 100, 30, np.array([0.0, 15.0, 20.0])
PRIOR_RATE, COATING, COV, ERROR = 0.0579, 7.5, 0.3, 0.3


def covered(factor, rng):
    """For each member of one synthetic ship, whether the 90 % interval holds its loss at 20 years."""
    sigma = np.log1p(COV**2) ** 0.5
    rates = factor * PRIOR_RATE * rng.lognormal(-(sigma**2) / 2, sigma, MEMBERS)
    items = [Gaugeable(f"P{number}", "hull", 20.0, None, "deck", None) for number in range(MEMBERS)]
    readings = 20 - rates[:, None] * (15 - COATING) + ERROR * rng.standard_normal((MEMBERS, 2))
    gaugings = tuple(Gauging(member=f"P{n}", readings_mm=tuple(readings[n].tolist())) for n in range(MEMBERS // 3))
    forecast = observed(items, Corrosion(), [Survey(age_years=15, error_mm=ERROR, gaugings=gaugings)], [], AGES)
    low, high = forecast.web[np.array(forecast.track_of_item), 2].from_normal(BAND)
    return (low <= rates * (20 - COATING)) & (rates * (20 - COATING) <= high)


@case("Forecasts after a survey: how often the 90 % interval holds the truth, %")
def forecast_coverage():
    """200 synthetic ships of 30 plates in one zone, with the default prior (Paik's average wear). Half wear at half
    its rate and half at twice, with a lognormal COV of 0.3 between plates. A third of the plates get two readings at 15
    years, with an error of 0.3 mm, and the forecast is for 20. A sound interval holds the truth 85 to 95 % of the
    time. At half the rate the plates differ by less than the readings' error, so the forecast for ungauged plates
    keeps much of its prior scatter and is wider than it need be."""
    rng = np.random.default_rng(1)
    ships = {factor: np.array([covered(factor, rng) for _ in range(SHIPS)]) for factor in (0.5, 2)}
    for which, members in (("Gauged", slice(0, MEMBERS // 3)), ("Other", slice(MEMBERS // 3, None))):
        yield Check(f"{which} plates, all ships", 90, 100 * np.mean([each[:, members] for each in ships.values()]), 5)
        for factor, held in ships.items():
            yield Check(f"{which} plates, at {factor:g} times the rate", 90, 100 * held[:, members].mean(), None)
