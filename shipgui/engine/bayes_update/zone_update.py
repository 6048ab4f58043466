"""Bayes' rule for a zone: which of its histories the readings bear out, and how its steel was rolled."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy.special import ndtri, softmax

from shipgui.engine.bayes_update.deviations import BATCHES, DRIFT_AGES, by_pattern, covariance_of, losses_of, terms_at
from shipgui.engine.bayes_update.histories import Histories, lattice
from shipgui.engine.bayes_update.specimens import Life, Specimen
from shipgui.engine.core.arrays import Array
from shipgui.engine.core.interrupt import checkpoint
from shipgui.engine.probability.distributions import MeanAndStd
from shipgui.model.section.steel import Tolerances

_DRAWS = 192
_VARIABLES = BATCHES + len(DRIFT_AGES)
_ROGUE_FROM = 4.0  # robust standard deviations from the median of a survey
_SHIP_RANKS = np.linspace(-5.0, 5.0, 41)
_MOST_CORRELATION = 0.95


@dataclass(frozen=True, eq=False)
class Evidence:
    """For each history, its weight after the readings, and the zone's variables as a normal distribution."""

    histories: Histories
    log_weight: Array
    informed: Array  # the variables that the readings say anything of
    precision: Array  # (history, informed, informed)
    mean: Array  # (history, informed)


class Belief(NamedTuple):
    """Equally likely draws of all that a zone's members have in common."""

    histories: Histories
    variables: Array  # (draw, variable)


def weigh(histories: Histories, specimens: Sequence[Specimen], tolerances: Tolerances) -> Evidence:
    """The marginal likelihood of each history. Specimens of one pattern enter by their mean and their scatter."""
    log_weight = histories.log_weight.copy()
    information = np.zeros((len(log_weight), _VARIABLES, _VARIABLES))
    pull = np.zeros((len(log_weight), _VARIABLES))
    for pattern, alike in by_pattern(_typical(specimens)).items():
        checkpoint()
        terms, losses, count = terms_at(histories, pattern, tolerances), losses_of(alike), len(alike)
        covariance = covariance_of(terms.own, pattern.errors_mm)
        inverse = np.linalg.inv(covariance)
        mean = losses.mean(axis=0)
        miss = (mean - terms.wear)[..., None]
        scatter = (losses - mean).T @ (losses - mean) + count * miss * miss.transpose(0, 2, 1)
        log_weight -= (count * np.linalg.slogdet(covariance)[1] + (inverse * scatter).sum(axis=(1, 2))) / 2
        weighted = count * terms.of_zone.transpose(0, 2, 1) @ inverse
        information += weighted @ terms.of_zone
        pull += (weighted @ miss)[..., 0]
    informed = np.flatnonzero(np.einsum("hvv->v", information))
    precision = information[:, informed[:, None], informed] + np.eye(len(informed))
    mean = np.linalg.solve(precision, pull[:, informed, None])[..., 0]
    log_weight += ((mean * pull[:, informed]).sum(axis=1) - np.linalg.slogdet(precision)[1]) / 2
    return Evidence(histories, log_weight - log_weight.max(), informed, precision, mean)


def _typical(specimens: Sequence[Specimen]) -> list[Specimen]:
    """The gauged ones, less any far from the others in one survey: a rogue place says nothing of its zone."""
    peers = defaultdict(list)
    for number, specimen in enumerate(specimens):
        for reading in specimen.readings:
            peers[specimen.is_profile, specimen.life, reading.age, reading.on].append((number, *reading[2:]))
    rogues: set[int] = set()
    for found in peers.values():
        numbers, errors, losses = np.array(found).T
        if len(losses) >= 4:
            median = np.median(losses)
            spread = max(1.48 * np.median(np.abs(losses - median)), errors.max(), 0.4 * median, 0.15)
            rogues.update(numbers[np.abs(losses - median) > _ROGUE_FROM * spread].astype(int).tolist())
    return sorted((each for number, each in enumerate(specimens) if each.readings and number not in rogues), key=str)


def with_other_zones(evidence: Sequence[Evidence], correlation: float) -> tuple[list[Evidence], MeanAndStd]:
    """Zones whose ranks are correlated learn from each other, through the rank of the ship.

    It also gives what is then known of the rank of a zone that has no evidence of its own.
    """
    if not (correlation and evidence):
        return list(evidence), MeanAndStd(np.zeros(()), np.ones(()))
    shared = min(correlation, _MOST_CORRELATION)
    # The density of a zone's rank given the ship's, over its density alone: (ship's rank, history).
    ties = [
        np.exp(
            each.histories.rank**2 / 2
            - (each.histories.rank - np.sqrt(shared) * _SHIP_RANKS[:, None]) ** 2 / (2 * (1 - shared))
        )
        for each in evidence
    ]
    messages = np.log([tie @ np.exp(each.log_weight) + 1e-300 for tie, each in zip(ties, evidence, strict=True)])
    log_ship = messages.sum(axis=0) - _SHIP_RANKS**2 / 2
    found = []
    for each, tie, own in zip(evidence, ties, messages, strict=True):
        log_weight = each.log_weight + np.log(softmax(log_ship - own) @ tie + 1e-300)
        found.append(replace(each, log_weight=log_weight - log_weight.max()))
    mean = softmax(log_ship) @ _SHIP_RANKS
    variance = softmax(log_ship) @ (_SHIP_RANKS - mean) ** 2
    return found, MeanAndStd(np.sqrt(shared) * mean, np.sqrt(shared * variance + 1 - shared))


def belief_from(evidence: Evidence) -> Belief:
    """Draws by strata of the wear that the histories come to, in opposite pairs, so that little is left to chance."""
    final_wear = evidence.histories.wear(Life(), 0, np.array([30.0]))[:, 0]
    order = np.argsort(final_wear, kind="stable")
    cumulative = np.cumsum(np.exp(evidence.log_weight[order]))
    drawn = order[np.searchsorted(cumulative, (np.arange(_DRAWS) + 0.5) / _DRAWS * cumulative[-1])]
    half = ndtri(lattice(_DRAWS // 2, _VARIABLES + 1)[1:]).T
    half /= np.sqrt((half**2).mean(axis=0))
    variables = np.stack([half, -half], axis=1).reshape(_DRAWS, _VARIABLES)
    root = np.linalg.cholesky(evidence.precision[drawn]).transpose(0, 2, 1)
    spread = np.linalg.solve(root, variables[:, evidence.informed, None])[..., 0]
    variables[:, evidence.informed] = evidence.mean[drawn] + spread
    return Belief(evidence.histories[drawn], variables)
