"""Bayes' rule for each place, given what is believed of its zone."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from scipy.special import softmax

from shipgui.engine.bayes_update.deviations import (
    OWN_RATE,
    ROGUE_SHARE,
    Pattern,
    by_pattern,
    cohort_terms,
    covariance_of,
    losses_of,
    pattern_of,
    rogue_terms,
    terms_at,
)
from shipgui.engine.bayes_update.specimens import FLANGE, WEB, Specimen, as_last_gauged
from shipgui.engine.bayes_update.zone_update import Belief
from shipgui.engine.core.arrays import Array
from shipgui.engine.core.interrupt import checkpoint
from shipgui.model.section.steel import Tolerances

_AT_ONCE = 64  # specimens, which bounds the memory


class Moments(NamedTuple):
    """Of a loss against the original thickness, in mm. Arrays are (web or flange, age)."""

    mean: Array
    common_variance: Array  # the part that the zone's other members share
    own_variance: Array
    third: Array  # the third central moment


class _Kind(NamedTuple):
    """A specimen as an ordinary place or as a rogue. The first axis is the zone's draw."""

    log_prior: Array  # with the normal density's constant
    inverse: Array  # of the readings' covariance
    gain: Array  # (draw, reading, point): what a reading's miss adds to the forecast
    variance: Array  # (draw, point), after the readings


def forecasts(
    belief: Belief, specimens: Sequence[Specimen], ages: Array, tolerances: Tolerances
) -> Iterator[tuple[Sequence[Specimen], Moments]]:
    """Some specimens at a time, each field with a first axis for them."""
    histories = belief.histories
    terms_of = cache(lambda pattern, is_gauged: terms_at(histories, pattern, tolerances, is_gauged))
    for pattern, alike in by_pattern(specimens).items():
        parts = (WEB, FLANGE) if pattern.is_profile else (WEB,)
        ahead = pattern._replace(ages=tuple(ages) * len(parts), on=tuple(np.repeat(parts, len(ages)).tolist()))
        seen = terms_of(pattern._replace(errors_mm=()), True)
        later = terms_of(ahead._replace(errors_mm=(), excess_mm=0.0), bool(pattern.ages) or pattern.life.fitted is None)
        expected = seen.wear + (seen.of_zone @ belief.variables[..., None])[..., 0]
        of_zone = later.wear + (later.of_zone @ belief.variables[..., None])[..., 0]
        if pattern.excess_mm:
            variable = belief.cohorts[pattern_of(as_last_gauged(alike[0]))._replace(errors_mm=())][:, None]
            expected += variable * cohort_terms(seen.wear, pattern.ages, seen.wear, pattern)
            of_zone += variable * cohort_terms(later.wear, ahead.ages, seen.wear, pattern)
        kinds = [_kind(seen.own, later.own, pattern, 1 - ROGUE_SHARE)]
        if pattern.ages:
            seen_rogue = rogue_terms(seen.own, pattern, histories.head_start)
            later_rogue = rogue_terms(later.own, ahead, histories.head_start)
            kinds.append(_kind(seen_rogue, later_rogue, pattern, ROGUE_SHARE))
        # A member's own rate is skewed as wear is, by about one and a half times its COV.
        own_third = (
            1.5 * histories.own_cov[:, None] * np.minimum(kinds[0].variance, later.own[..., OWN_RATE] ** 2) ** 1.5
        )
        for start in range(0, len(alike), _AT_ONCE):
            checkpoint()
            some = alike[start : start + _AT_ONCE]
            found = _mixed(kinds, losses_of(some) - expected[:, None], of_zone, own_third.mean(axis=0))
            by_part = found.reshape(len(Moments._fields), len(some), len(parts), len(ages))[:, :, [0, -1]]
            yield some, Moments(*by_part)


def _kind(seen: Array, later: Array, pattern: Pattern, share: float) -> _Kind:
    covariance = covariance_of(seen, pattern.errors_mm)
    inverse = np.linalg.inv(covariance)
    together = seen @ later.transpose(0, 2, 1)
    gain = inverse @ together
    variance = np.maximum(np.einsum("dpv,dpv->dp", later, later) - (gain * together).sum(axis=1), 0.0)
    return _Kind(np.log(share) - np.linalg.slogdet(covariance)[1] / 2, inverse, gain, variance)


def _mixed(kinds: Sequence[_Kind], miss: Array, of_zone: Array, own_third: Array) -> Array:
    """The fields of Moments (field, specimen, point) over all draws and kinds. `miss` is (draw, specimen, reading)."""
    log_weights = [kind.log_prior[:, None] - ((miss @ kind.inverse) * miss).sum(axis=2) / 2 for kind in kinds]
    weights = softmax(np.array(log_weights), axis=0).astype(np.float32)  # (kind, draw, specimen)
    # Single precision serves about the first kind's mean, and halves the time.
    usual, shift = of_zone.mean(axis=0), miss.mean(axis=0) @ kinds[0].gain.mean(axis=0)
    # With a column of ones, one product gives the zone's part and the readings' together.
    factors = np.concatenate([miss, np.ones((*miss.shape[:2], 1))], axis=2, dtype=np.float32)
    gains = [np.concatenate([kind.gain, (of_zone - usual)[:, None]], axis=1) for kind in kinds]
    means = factors @ np.array(gains, dtype=np.float32)
    means -= shift.astype(np.float32)
    variances = np.array([kind.variance for kind in kinds], dtype=np.float32)  # (kind, draw, point)
    weighted = weights[..., None] * means
    given_zone = weighted.sum(axis=0)
    first = given_zone.mean(axis=0, dtype=float)
    common = np.maximum(np.einsum("dsp,dsp->sp", given_zone, given_zone) / len(miss) - first**2, 0.0)
    squares = means * means
    squares += variances[:, :, None]
    second = np.einsum("kds,kdsp->sp", weights, squares) / len(miss)
    squares += 2 * variances[:, :, None]
    third = np.einsum("kdsp,kdsp->sp", weighted, squares) / len(miss)
    central_third = third - 3 * first * second + 2 * first**3 + own_third
    return np.array([usual + shift + first, common, np.maximum(second - first**2 - common, 0.0), central_third])
