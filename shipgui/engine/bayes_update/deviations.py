"""How a place's loss departs from a history of its zone: linearly, in independent standard normal variables.

    loss = history + (zone's terms) · (zone's variables) + (own terms) · (own variables) + error of the reading

The terms stand for the rolled thickness, and for a drift of the rate every five years. Given a history, Bayes' rule is
then that of normal variables, in closed form. Arrays of terms are (history, point, variable), in mm.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from shipgui.engine.bayes_update.histories import Histories
from shipgui.engine.bayes_update.specimens import FLANGE, WEB, Life, Specimen
from shipgui.engine.core.arrays import Array
from shipgui.model.section.steel import Tolerances

DRIFT_AGES = np.array([0.0, 10.0, 15.0, 20.0, 25.0, 30.0])  # from each on, the rate is off by a further share
BATCHES = 3  # a zone's plates, webs and flanges are rolled apart
OWN_RATE = BATCHES  # the own variable for a place's rate through all its life
# The first fills the gaps between the rates of the prior's grid.
_ZONE_DRIFT = np.array([0.11, 0.06, 0.06, 0.06, 0.06, 0.06])
_OWN_DRIFT = 0.12
# A rogue place wears unlike its zone, as where the coating is damaged or the steel was renewed off the record.
ROGUE_SHARE = 0.04
_ROGUE_MM_A_YEAR = np.array([0.1, 0.12, 0.12, 0.12, 0.12, 0.12])
_ROGUE_ROLLING_MM = 0.3
# Of the excess found in a cohort, the share that is its own and no change of rate.
EXCESS_MEAN, EXCESS_STD = 0.5, 1.5
_EXCESS_SINCE = 0.5  # it grows at most as if it had arisen in this last share of the ship's age
_LEAST_WEAR_MM = 0.5  # a difference that is found before so much has worn grows no faster than one found then


class Pattern(NamedTuple):
    """What specimens must share to be updated together."""

    is_profile: bool
    life: Life
    ages: tuple[float, ...]  # of the points: a reading, or else an age to forecast
    on: tuple[int, ...]
    errors_mm: tuple[float, ...] = ()
    excess_mm: float = 0.0


def pattern_of(specimen: Specimen) -> Pattern:
    readings = specimen.readings
    return Pattern(
        is_profile=specimen.is_profile,
        life=specimen.life,
        ages=tuple(reading.age for reading in readings),
        on=tuple(reading.on for reading in readings),
        errors_mm=tuple(reading.error_mm for reading in readings),
        excess_mm=specimen.excess_mm,
    )


def by_pattern(specimens: Sequence[Specimen]) -> dict[Pattern, list[Specimen]]:
    found: dict[Pattern, list[Specimen]] = {}
    for specimen in specimens:
        found.setdefault(pattern_of(specimen), []).append(specimen)
    return found


def losses_of(specimens: Sequence[Specimen]) -> Array:
    """(specimen, reading), of specimens of one pattern."""
    return np.array([[reading.loss_mm for reading in specimen.readings] for specimen in specimens])


class Terms(NamedTuple):
    wear: Array  # (history, point)
    of_zone: Array
    own: Array


def terms_at(histories: Histories, pattern: Pattern, tolerances: Tolerances, is_gauged: bool = True) -> Terms:
    """Renewed steel is of no batch. Its rolled thickness counts only once it is gauged, so that it starts as new."""
    ages, on = np.array(pattern.ages), np.array(pattern.on, dtype=int)
    wear = np.zeros((len(histories.rank), len(ages)))
    since = np.zeros((*wear.shape, len(DRIFT_AGES)))  # the wear since each age of drift
    wears_as = on if histories.zone.flange_wear else np.full_like(on, WEB)
    for part in set(wears_as.tolist()):
        is_part = wears_as == part
        distinct, back = np.unique(ages[is_part], return_inverse=True)
        path = histories.wear(pattern.life, part, np.r_[-histories.head_start, DRIFT_AGES[1:], distinct])
        at_drifts, at_points = path[:, : len(DRIFT_AGES)], path[:, len(DRIFT_AGES) + back]
        wear[:, is_part] = at_points
        since[:, is_part] = np.maximum(at_points[..., None] - at_drifts[:, None], 0.0)

    tolerance = np.array([tolerances.plate_mm, tolerances.web_mm, tolerances.flange_mm])
    batch = on + 1 if pattern.is_profile else np.zeros_like(on)
    rolled = np.broadcast_to(np.diag(tolerance)[batch], (*wear.shape, BATCHES))
    if pattern.life.fitted is None:
        own_share = histories.own_rolling[:, None, None]
        common = np.sqrt(1 - own_share**2)
    else:
        common, own_share = np.zeros(()), np.array(float(is_gauged))
    own_drift = np.full((len(wear), 1, len(DRIFT_AGES)), _OWN_DRIFT)
    own_drift[:, 0, 0] = histories.own_cov
    return Terms(
        wear=wear,
        of_zone=np.concatenate([common * rolled, _ZONE_DRIFT * since], axis=2),
        own=np.concatenate([own_share * rolled, own_drift * since], axis=2),
    )


def rogue_terms(own: Array, pattern: Pattern, head_start: float) -> Array:
    """The own terms of a rogue place, which may wear at a rate of its own whatever its coatings."""
    since = -head_start if pattern.life.fitted is None else pattern.life.fitted
    bare = np.maximum(np.r_[since, DRIFT_AGES[1:], pattern.ages] - since, 0.0)
    at_drifts, at_points = np.split(bare, [len(DRIFT_AGES)])
    wearing = _ROGUE_MM_A_YEAR * np.maximum(at_points[:, None] - at_drifts, 0.0)
    rolled = _ROGUE_ROLLING_MM * (np.array(pattern.on)[:, None] == [WEB, FLANGE])
    extra = np.hstack([wearing, rolled])
    return np.concatenate([own, np.broadcast_to(extra, (len(own), *extra.shape))], axis=2)


def cohort_terms(wear: Array, ages: Sequence[float], gauged_wear: Array, pattern: Pattern) -> Array:
    """(history, point): the pattern's excess, which grows as the zone's `wear` at these ages does.

    `gauged_wear` is at its readings. At the last of them the excess is as found, whatever the history.
    """
    last_age, last = max(pattern.ages), gauged_wear[:, [int(np.argmax(pattern.ages))]]
    growth = (wear - last) / np.maximum(last, np.where(wear < last, 1e-9, _LEAST_WEAR_MM))
    # Where the zone had hardly begun to wear, the excess is mostly an earlier start, and not a faster rate.
    most = np.maximum(np.array(ages) - last_age, 0.0) / (_EXCESS_SINCE * max(last_age, 1.0))
    return np.asarray(pattern.excess_mm * (1 + np.minimum(growth, most)))


def covariance_of(terms: Array, errors_mm: Sequence[float]) -> Array:
    """(history, reading, reading)."""
    return np.asarray(terms @ terms.transpose(0, 2, 1) + np.diag(np.square(errors_mm)))
