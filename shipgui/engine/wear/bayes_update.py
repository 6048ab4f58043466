"""Bayes' rule for wear (Guo 2010, eq. 2-62), with members that share a zone and zones that share a ship.

A member keeps its rank in its zone's distribution of loss for life. As a standard normal variable that rank is
u = sqrt(1 - s) Z + sqrt(s) e, where Z is the zone's part and e its own. The share s is uncertain too, so readings that
differ from plate to plate teach the scatter instead of averaging it away. Before any reading u is standard normal.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy.special import betainc

from shipgui.engine.core.arrays import Array

RANKS = np.linspace(-6, 6, 401)
_ZONE = np.linspace(-4.5, 4.5, 121)
_SHARES = np.array([0.01, 0.02, 0.04, 0.07, 0.11, 0.17, 0.25, 0.35, 0.5, 0.7, 0.9])
_PRIOR_WEIGHT = 3.0  # of the Beta prior on s, as a number of members
_OUTLIER = 1e-5  # the chance that a member says nothing of its zone


@dataclass(frozen=True, eq=False)
class Belief:
    """Weights on RANKS, one row a member; the last row is for a member with no reading."""

    weights: Array
    own_share: Array  # of each row's variance


def _normalised(weights: Array, axis: int = -1) -> Array:
    return np.asarray(weights / np.maximum(weights.sum(axis=axis, keepdims=True), 1e-300))


def _bell(x: Array, variance: Array | float) -> Array:
    return _normalised(np.exp(-(x**2) / (2 * variance)))


@cache
def _ranks_given_zone() -> Array:
    """(s and Z, rank)."""
    share = _SHARES[:, None, None]
    return _bell(RANKS - np.sqrt(1 - share) * _ZONE[:, None], share).reshape(-1, len(RANKS))


def _share_prior(mean: float) -> Array:
    mean = min(max(mean, 0.05), 0.85)
    edges = np.r_[0.0, np.sqrt(_SHARES[1:] * _SHARES[:-1]), 1.0]
    return np.diff(betainc(_PRIOR_WEIGHT * mean, _PRIOR_WEIGHT * (1 - mean), edges))


def update(likelihoods: Sequence[Array], scatter: float, correlation: float) -> list[Belief]:
    """For each zone, from its gauged members' likelihoods (member, rank). A zone with none learns from the others."""
    kernel, shares = _ranks_given_zone(), _share_prior(scatter)[:, None]
    marginals = [kernel @ each.T for each in likelihoods]
    tempered = [each + _OUTLIER * each.max(axis=0, initial=0.0) + 1e-300 for each in marginals]
    logs = [np.log(each).sum(axis=1).reshape(len(_SHARES), -1) for each in tempered]
    evidence = [shares * np.exp(each - each.max()) for each in logs]
    zone_given_ship = _bell(_ZONE - correlation**0.5 * _ZONE[:, None], max(1 - correlation, 1e-3))
    messages = np.log([zone_given_ship @ each.sum(axis=0) + 1e-300 for each in evidence])
    beliefs = []
    for number, likelihood in enumerate(likelihoods):
        ship = messages.sum(axis=0) - messages[number] - _ZONE**2 / 2
        posterior = _normalised((evidence[number] * (np.exp(ship - ship.max()) @ zone_given_ship)).ravel() + 1e-300)
        # Each member's prior is what the others have taught.
        without = _normalised(np.column_stack([posterior[:, None] / tempered[number], posterior]), axis=0)
        beliefs.append(_belief(kernel, without, np.vstack([likelihood, np.ones(len(RANKS))])))
    return beliefs


def _belief(kernel: Array, prior: Array, likelihood: Array) -> Belief:
    weights = _normalised((prior.T @ kernel + 1e-250) * likelihood)
    mean = weights @ RANKS
    variance = np.maximum(weights @ RANKS**2 - mean**2, 1e-12)
    marginal = np.maximum(kernel @ likelihood.T, 1e-300)
    between = (_normalised(prior * marginal, axis=0) * (kernel @ (likelihood * RANKS).T / marginal - mean) ** 2).sum(
        axis=0
    )
    return Belief(weights, np.clip(1 - between / variance, 0.0, 1.0))
