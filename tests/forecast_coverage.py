"""How often the 90 % bands at 25 years hold synthetic tankers' truth: python -m tests.forecast_coverage [SHIPS]"""

import sys
from concurrent.futures import ProcessPoolExecutor
from typing import NamedTuple

import numpy as np

import shipgui
from shipgui.engine.assessment import quick_assessment
from shipgui.engine.core.stages import Stages
from shipgui.engine.hull.girder_study import BAND
from tests.simulated_ships import draw_rates, draw_rolling, girder, readings_of, ship_of, surveyed

AGE = 25


class Case(NamedTuple):
    surveys: tuple
    coating: float = 7.5
    doubles_at: float = np.inf
    least: float = 85
    most: float = 97


def gauged_at(ages):
    return f"gauged at {' and '.join(map(str, ages))}"


CASES = {
    **{f"As stated, gauged at {age}": Case((age,)) for age in (5, 8, 10, 15, 20)},
    "As stated, gauged at 10 and 15": Case((10, 15)),
    **{
        f"Coating gone at {coating}, {gauged_at(ages)}": Case(ages, coating=coating, least=80, most=100)
        for coating in (3, 12)
        for ages in ((5, 10), (10, 15), (15, 20))
    },
    **{
        f"Rate doubled at 15, {gauged_at(ages)}": Case(ages, doubles_at=15, least=80, most=100)
        for ages in ((10, 20), (15, 20))
    },
}


def coverage(case, count, seed=1):
    """In per cent: of Z at deck, and of the gauged plates. The hull's own size is exact."""
    ship, rng, stages = ship_of("double-hull-tanker"), np.random.default_rng(seed), Stages()
    project = shipgui.change(ship.project, "tolerances", "hull_cov", to=0)
    plates = np.flatnonzero(ship.batches == 0)
    new = girder(ship, ship.thickness[None])[0][0]
    held_z, held_plates = [], []
    for rates, rolled in zip(draw_rates(ship, count, rng)[0], draw_rolling(ship, count, rng), strict=True):

        def thickness_at(age, rates=rates, rolled=rolled):
            years = max(age - case.coating, 0) + max(age - case.doubles_at, 0)
            return np.maximum(ship.thickness + rolled - rates * years, 0)

        readings = {age: readings_of(thickness_at(age), rng) for age in case.surveys}
        found, read = (
            quick_assessment(surveyed(ship, project, readings), stages),
            np.average(list(readings.values()), 0, case.surveys),
        )
        at, truth = found.place_of(AGE), thickness_at(AGE)
        low, high = found.hull.band[:, at] / found.hull.modulus_m3
        held_z.append(low <= girder(ship, truth[None])[0][0] / new <= high)
        for number, item in enumerate(found.items):
            if sides := [n for n in plates if ship.names[n] == item.name]:
                # A member's band is that of its worse side, which is the one that the readings showed thinner.
                worse = min(sides, key=lambda n: read[n])
                low, high = found.forecast.of(number)[0][at].from_normal(BAND[:, 0])
                held_plates.append(low <= (ship.thickness - truth)[0, worse] <= high)
    return 100 * np.mean(held_z), 100 * np.mean(held_plates)


if __name__ == "__main__":
    ships, missed = int(sys.argv[1]) if sys.argv[1:] else 450, False
    # A range of 85 to 97 takes more ships to judge than a floor of 80 does.
    counts = [ships if case.most < 100 else ships // 3 for case in CASES.values()]
    with ProcessPoolExecutor() as pool:
        found = pool.map(coverage, CASES.values(), counts, range(100, 100 + len(CASES)))
        for (title, case), (of_z, of_plates) in zip(CASES.items(), found, strict=True):
            missed |= not all(case.least <= each <= case.most for each in (of_z, of_plates))
            print(f"| {title} | {of_z:.1f} | {of_plates:.1f} |", flush=True)
    sys.exit(missed)
