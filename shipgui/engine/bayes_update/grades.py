"""What the grades of a zone's first coating add to the years for which its steel has worn, or take from them.

A grade changes each way of wearing, and never the chance of one. So a worse grade is worse news whatever the prior,
and a good one on an old ship, which may have been repainted off the record, gives back none of the wear before it.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from shipgui.engine.bayes_update.specimens import Life
from shipgui.engine.core.arrays import Array
from shipgui.model.survey.coating import Condition

_PACES: dict[Condition, float] = {"good": 0.5, "fair": 1.0, "poor": 1.25}
# A measured rate already owes much to the coating's state, so the grade moves it less.
_PACES_ONCE_MEASURED: dict[Condition, float] = {"good": 0.9, "fair": 1.0, "poor": 1.15}
_GOOD_FOR_YEARS = 5.0
_FAILED_FOR_YEARS: dict[Condition, float] = {"fair": 0.0, "poor": 5.0}  # at the least


class Grading(NamedTuple):
    age: float
    condition: Condition


def in_order(gradings: Sequence[Grading]) -> tuple[Grading, ...]:
    """By age. Of two at one age the worse comes last, and so sets the pace."""
    return tuple(sorted(gradings, key=lambda each: (each.age, _PACES[each.condition])))


def failed_by(gradings: Sequence[Grading], last_gauged: float) -> float:
    """The age by which wear has begun. No grade puts it before the last reading, or before an earlier good grade.

    Beside readings, an earlier start would mean a slower rate, so that a worse coating would be better news.
    """
    earliest, latest = last_gauged, np.inf
    for age, condition in gradings:
        if condition == "good":
            earliest = max(earliest, age)
        else:
            latest = min(latest, max(age - _FAILED_FOR_YEARS[condition], earliest))
    return latest


def added_years(gradings: Sequence[Grading], life: Life, ages: Any, coating_years: Any, last_gauged: float) -> Array:
    """To the exposure at these ages of the ship's first steel, whose coating would last `coating_years` ungraded."""
    until = np.minimum(ages, min(life.recoated, default=np.inf))
    start = np.minimum(coating_years, failed_by(gradings, last_gauged))
    added, last_pace = np.maximum(until - start, 0.0) - np.maximum(until - coating_years, 0.0), 1.0
    for since, pace in _paces(gradings, coating_years < last_gauged, last_gauged).items():
        added, last_pace = added + (pace - last_pace) * np.maximum(until - np.maximum(since, start), 0.0), pace
    return np.asarray(added)


def _paces(gradings: Sequence[Grading], is_measured: Array, last_gauged: float) -> dict[float, Any]:
    """From each age on, the coating lets wear run at this share. Readings speak for the years before."""
    paces: dict[float, Any] = {}
    for age, condition in gradings:
        start, end = (max(each, last_gauged) for each in (age, age + _GOOD_FOR_YEARS))
        paces = {since: pace for since, pace in paces.items() if since < start}
        paces[start] = np.where(is_measured, _PACES_ONCE_MEASURED[condition], _PACES[condition])
        if condition == "good":
            paces[end] = 1.0
    return paces
