"""Bayes' rule for a zone: which of its histories the readings bear out, and how its steel was rolled."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from statistics import median
from typing import NamedTuple

import numpy as np
from scipy.special import ndtri

from shipgui.engine.bayes_update.deviations import (
    BATCHES,
    DRIFT_AGES,
    EXCESS_MEAN,
    EXCESS_STD,
    OWN_RATE,
    Pattern,
    Terms,
    by_pattern,
    cohort_terms,
    covariance_of,
    losses_of,
    terms_at,
)
from shipgui.engine.bayes_update.histories import Histories
from shipgui.engine.bayes_update.prior import NEW_COATINGS
from shipgui.engine.bayes_update.specimens import WEB, Life, Reading, Specimen
from shipgui.engine.core.arrays import Array
from shipgui.engine.core.interrupt import checkpoint
from shipgui.model.section.steel import Tolerances

_DRAWS = 192
_VARIABLES = BATCHES + len(DRIFT_AGES)
_ROGUE_FROM = 3.0  # robust standard deviations from the median of a survey
_LOG_SCATTERS = np.linspace(-1.2, 1.2, 25)  # of a factor on the scatter of the members' rates
_SCATTER_SPREAD = 0.4
_HOPELESS = -20.0  # the logarithm of a history's likelihood over the best one's


@dataclass(frozen=True, eq=False)
class Evidence:
    """For each history, its weight after the readings, and the zone's variables as a normal distribution."""

    histories: Histories
    log_weight: Array
    kept: Array  # the histories that have any weight
    informed: Array  # the variables that the readings say anything of
    precision: Array  # (kept, informed, informed)
    mean: Array  # (kept, informed)


@dataclass(frozen=True, eq=False)
class Belief:
    """Equally likely draws of all that a zone's members have in common."""

    histories: Histories
    variables: Array  # (draw, variable)
    # By pattern with no errors: the share (draw) of its excess that is its own.
    cohorts: Mapping[Pattern, Array] = field(default_factory=dict)


class _Alike(NamedTuple):
    """Specimens of one pattern."""

    pattern: Pattern
    terms: Terms
    losses: Array  # (specimen, reading)


def weigh(histories: Histories, specimens: Sequence[Specimen], tolerances: Tolerances) -> Evidence:
    """The marginal likelihood of each history. Of many patterns, the fullest first rules out the hopeless histories."""
    patterns = by_pattern(as_zone_sees(specimens))
    if len(patterns) <= 2:
        return _weighed(histories, patterns, tolerances)
    fullest = max(patterns, key=lambda pattern: len(patterns[pattern]) * len(pattern.ages))
    kept = np.flatnonzero(_weighed(histories, {fullest: patterns[fullest]}, tolerances).log_weight > _HOPELESS)
    found = _weighed(histories[kept], patterns, tolerances)
    log_weight, own_cov = np.full(len(histories.log_weight), -np.inf), histories.own_cov.copy()
    log_weight[kept], own_cov[kept] = found.log_weight, found.histories.own_cov
    return replace(found, histories=replace(histories, own_cov=own_cov), log_weight=log_weight, kept=kept)


def _weighed(histories: Histories, patterns: Mapping[Pattern, Sequence[Specimen]], tolerances: Tolerances) -> Evidence:
    """Specimens of one pattern enter by their scatter and by their mean."""
    groups = [
        _Alike(pattern, terms_at(histories, pattern, tolerances), losses_of(alike))
        for pattern, alike in patterns.items()
    ]
    log_weight, scatter = _weigh_scatter(histories.log_weight, groups)
    information = np.zeros((len(log_weight), _VARIABLES, _VARIABLES))
    pull = np.zeros((len(log_weight), _VARIABLES))
    for pattern, terms, losses in groups:
        checkpoint()
        own = terms.own.copy()
        own[..., OWN_RATE] *= scatter[:, None]
        covariance = covariance_of(own, pattern.errors_mm) / len(losses)
        miss = (losses.mean(axis=0) - terms.wear)[..., None]
        if pattern.excess_mm:
            excess = cohort_terms(terms.wear, pattern.ages, terms.wear, pattern)[..., None]
            covariance += EXCESS_STD**2 * excess * excess.transpose(0, 2, 1)
            miss -= EXCESS_MEAN * excess
        inverse = np.linalg.inv(covariance)
        log_weight -= (np.linalg.slogdet(covariance)[1] + (miss * (inverse @ miss)).sum(axis=(1, 2))) / 2
        weighted = terms.of_zone.transpose(0, 2, 1) @ inverse
        information += weighted @ terms.of_zone
        pull += (weighted @ miss)[..., 0]
    informed = np.flatnonzero(np.einsum("hvv->v", information))
    precision = information[:, informed[:, None], informed] + np.eye(len(informed))
    mean = np.linalg.solve(precision, pull[:, informed, None])[..., 0]
    log_weight += ((mean * pull[:, informed]).sum(axis=1) - np.linalg.slogdet(precision)[1]) / 2
    histories = replace(histories, own_cov=scatter * histories.own_cov)
    return Evidence(histories, log_weight - log_weight.max(), np.arange(len(log_weight)), informed, precision, mean)


def _weigh_scatter(log_weight: Array, groups: Sequence[_Alike]) -> tuple[Array, Array]:
    """The histories' weights after the specimens' scatter about their means, and the factor on their COV that it shows.

    That factor changes the covariance by one vector times itself, so Sherman and Morrison's rule serves.
    """
    squares = np.exp(2 * _LOG_SCATTERS)[:, None]
    log_chances = log_weight - (_LOG_SCATTERS[:, None] / _SCATTER_SPREAD) ** 2 / 2  # (factor, history)
    for pattern, terms, losses in (each for each in groups if len(each.losses) > 1):
        checkpoint()
        apart, freedom = losses - losses.mean(axis=0), len(losses) - 1
        scatter = apart.T @ apart
        rest = covariance_of(np.delete(terms.own, OWN_RATE, axis=2), pattern.errors_mm)
        inverse, rate = np.linalg.inv(rest), terms.own[..., OWN_RATE]
        along = (inverse @ rate[..., None])[..., 0]
        widening = 1 + squares * (along * rate).sum(axis=1)
        misfit = (inverse * scatter).sum(axis=(1, 2)) - squares * (along @ scatter * along).sum(axis=1) / widening
        log_chances -= (freedom * (np.linalg.slogdet(rest)[1] + np.log(widening)) + misfit) / 2
    most = log_chances.max(axis=0)
    chances = np.exp(log_chances - most)
    total = chances.sum(axis=0)
    return most + np.log(total), np.exp(_LOG_SCATTERS @ chances / total)


def as_zone_sees(specimens: Sequence[Specimen]) -> list[Specimen]:
    """The gauged ones. A reading counts as no farther from its survey's others than a rogue's begins.

    Those readings also share their mean square error, which leaves few patterns to weigh.
    """
    peers = defaultdict(list)
    for specimen in specimens:
        for reading in specimen.readings:
            peers[specimen.is_profile, specimen.life, reading.age, reading.on].append(reading)
    bounds = {key: _bounds_of(readings) for key, readings in peers.items()}

    def seen(specimen: Specimen, reading: Reading) -> Reading:
        error, least, most = bounds[specimen.is_profile, specimen.life, reading.age, reading.on]
        return Reading(reading.age, reading.on, error, min(max(reading.loss_mm, least), most))

    gauged = (each for each in specimens if each.readings)
    return sorted((each._replace(readings=tuple(seen(each, one) for one in each.readings)) for each in gauged), key=str)


def _bounds_of(peers: Sequence[Reading]) -> tuple[float, float, float]:
    """Their common error, and the least and the most loss of an ordinary place."""
    error = math.sqrt(math.fsum(each.error_mm**2 for each in peers) / len(peers))
    if len(peers) < 4:
        return error, -math.inf, math.inf
    losses = [each.loss_mm for each in peers]
    middle = median(losses)
    spread = max(1.48 * median(abs(loss - middle) for loss in losses), error, 0.4 * middle, 0.15)
    return error, middle - _ROGUE_FROM * spread, middle + _ROGUE_FROM * spread


def belief_from(evidence: Evidence, has_new_coating: bool) -> Belief:
    """Draws by strata of the wear that the histories come to, in opposite pairs, so that little is left to chance.

    Unless a new coating was gauged, the histories leave its life open, and it is drawn here. The draws are the same
    whatever the coating's grades, or their graininess could put a better grade behind a worse one.
    """
    final_wear = replace(evidence.histories, gradings=()).wear(Life(), WEB, np.array([30.0]))[:, 0]
    order = np.argsort(final_wear, kind="stable")
    drawn = order[_at_strata(np.exp(evidence.log_weight[order]), (np.arange(_DRAWS) + 0.5) / _DRAWS)]
    for_coating, *for_variables = _lattice(_DRAWS // 2, _VARIABLES + 1)
    half = ndtri(for_variables).T
    half /= np.sqrt((half**2).mean(axis=0))
    variables = np.stack([half, -half], axis=1).reshape(_DRAWS, _VARIABLES)
    rows = np.searchsorted(evidence.kept, drawn)
    root = np.linalg.cholesky(evidence.precision[rows]).transpose(0, 2, 1)
    spread = np.linalg.solve(root, variables[:, evidence.informed, None])[..., 0]
    variables[:, evidence.informed] = evidence.mean[rows] + spread
    histories = evidence.histories[drawn]
    if not has_new_coating:
        shares, chances = np.transpose(list(NEW_COATINGS.items()))
        share = shares[_at_strata(chances, np.column_stack([for_coating, 1 - for_coating]).ravel())]
        histories = replace(histories, new_coating_years=share * histories.new_coating_years)
    return Belief(histories, variables)


def with_cohorts(belief: Belief, specimens: Sequence[Specimen], tolerances: Tolerances) -> Belief:
    """With a draw of each pattern's own share of its excess, given each draw of the zone."""
    if not any(specimen.excess_mm for specimen in specimens):
        return belief
    half = ndtri(_lattice(_DRAWS // 2, 1)[0])
    normal = np.column_stack([half, -half]).ravel()
    cohorts = {}
    for pattern, alike in by_pattern(as_zone_sees(specimens)).items():
        if pattern.excess_mm:
            terms = terms_at(belief.histories, pattern, tolerances)
            excess = cohort_terms(terms.wear, pattern.ages, terms.wear, pattern)
            miss = losses_of(alike).mean(axis=0) - terms.wear - (terms.of_zone @ belief.variables[..., None])[..., 0]
            covariance = covariance_of(terms.own, pattern.errors_mm) / len(alike)
            weighted = np.linalg.solve(covariance, excess[..., None])[..., 0]
            variance = 1 / (EXCESS_STD**-2 + (weighted * excess).sum(axis=1))
            mean = variance * (EXCESS_MEAN / EXCESS_STD**2 + (weighted * miss).sum(axis=1))
            cohorts[pattern._replace(errors_mm=())] = mean + np.sqrt(variance) * normal
    return replace(belief, cohorts=cohorts)


def _at_strata(weights: Array, shares: Array) -> Array:
    """The entries at which the running sum of the weights reaches these shares of their total."""
    cumulative = np.cumsum(weights)
    return np.asarray(np.searchsorted(cumulative, shares * cumulative[-1]))


def _lattice(count: int, dimensions: int) -> Array:
    """Points (dimension, point) spread evenly over the unit cube, by Roberts's rule."""
    ratio = 2.0
    for _ in range(40):
        ratio = (1 + ratio) ** (1 / (dimensions + 1))
    steps = ratio ** -np.arange(1.0, dimensions + 1)
    return np.asarray(((0.5 + steps[:, None] * np.arange(1, count + 1)) % 1).clip(1e-4, 1 - 1e-4))
