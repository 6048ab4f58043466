"""Distributions of any shape, known by their standardised quantiles, and the shape of a sum of independent ones."""

from typing import Any

import numpy as np
from scipy.special import ndtr, ndtri

from shipgui.engine.core.arrays import Array
from shipgui.engine.probability.distributions import FAR, TINY, Distribution, normal_nodes

LEVELS, LEVEL_WEIGHTS = normal_nodes(29, 5.6)  # the standard normal values at which quantiles stand
_STEP = LEVELS[1] - LEVELS[0]
_BIN = 0.16  # of the sum's standard deviation
_BINS_BELOW, _BINS = 48, 144  # the short tail must end within the bins too, or it wraps round into the long one
_EDGES = (np.arange(_BINS + 1) - _BINS_BELOW - 0.5) * _BIN
_UNSEEN = 1e-11  # a chance that is lost in the transform's rounding
_MINOR = 0.01  # of the variance; a smaller term counts as normal


class Skewed(Distribution):
    """A positive variable. `shape` (level, age) is (quantile - mean) / std, linear between and beyond the levels."""

    def __init__(self, mean: Any, std: Any, shape: Array) -> None:
        super().__init__(mean, std)
        self.shape = shape
        self._columns = np.arange(self.mean.size).reshape(self.mean.shape)

    def __getitem__(self, index: Any) -> "Skewed":
        return Skewed(self.mean[index], self.std[index], self.shape[:, index])

    def from_normal(self, u: Any) -> Array:
        place = (np.asarray(u) - LEVELS[0]) / _STEP
        below = np.clip(place.astype(int), 0, len(LEVELS) - 2)
        low, high = self._at(below), self._at(below + 1)
        return np.asarray(np.maximum(self.mean + self.std * (low + (place - below) * (high - low)), TINY))

    def to_normal(self, x: Any) -> Array:
        with np.errstate(over="ignore"):
            standard = np.clip((x - self.mean) / np.maximum(self.std, TINY), -1e6, 1e6)
        passed = (np.moveaxis(self.shape, 0, -1) <= standard[..., None]).sum(axis=-1)
        below = np.clip(passed - 1, 0, len(LEVELS) - 2)
        low, high = self._at(below), self._at(below + 1)
        return np.asarray(np.clip(LEVELS[below] + _STEP * (standard - low) / np.maximum(high - low, 1e-9), -FAR, FAR))

    def _at(self, level: Array) -> Array:
        return np.asarray(self.shape.take(level * self.mean.size + self._columns))


def standardised(quantiles: Array) -> Array:
    """Quantiles (..., level) with a mean of 0 and a standard deviation of 1. What does not vary counts as normal."""
    centred = quantiles - (quantiles @ LEVEL_WEIGHTS)[..., None]
    std = np.sqrt(centred**2 @ LEVEL_WEIGHTS)[..., None]
    return np.where(std > 1e-12, centred / np.maximum(std, 1e-12), LEVELS)


def shape_of_sum(shapes: Array, variances: Array, normal_variance: Array) -> Array:
    """The shape (sum, level) of sums of independent terms and a normal one, by Fourier transform of their histograms.

    `shapes` is (sum, term, level), `variances` (sum, term) and `normal_variance` (sum).
    """
    total = np.maximum(variances.sum(axis=1) + normal_variance, TINY)
    shares = variances / total[:, None]
    is_major = shares > _MINOR
    normal_share = np.maximum(1 - (shares * is_major).sum(axis=1, keepdims=True), 1e-12)
    spectrum = _spectrum(_EDGES / np.sqrt(normal_share))
    of_majors = _spectrum(_along_rows(_EDGES, shapes[is_major] * np.sqrt(shares[is_major])[:, None], LEVELS))
    sums, first_majors = np.unique(np.nonzero(is_major)[0], return_index=True)
    spectrum[sums] *= np.multiply.reduceat(of_majors, first_majors)
    masses = np.maximum(np.roll(np.fft.irfft(spectrum), _BINS_BELOW, axis=1), 0.0)
    masses /= masses.sum(axis=1, keepdims=True)
    below = np.cumsum(masses, axis=1)
    normals = np.where(below < 0.5, ndtri(_UNSEEN), ndtri(1 - _UNSEEN))
    is_seen = (below > _UNSEEN) & (below < 1 - _UNSEEN)  # the far tails take longest, and many bins are empty
    normals[is_seen] = ndtri(below[is_seen])
    return standardised(_along_rows(LEVELS, normals, _EDGES[1:]))


def _spectrum(normals: Array) -> Array:
    """Of each row's histogram, from its standard normal values at the bins' edges. The end bins take what is beyond."""
    below = (normals >= LEVELS[-1]).astype(float)
    is_within = (normals > LEVELS[0]) & (normals < LEVELS[-1])
    below[is_within] = ndtr(normals[is_within])
    below[:, 0], below[:, -1] = 0.0, 1.0
    return np.fft.rfft(np.roll(np.diff(below), -_BINS_BELOW, axis=1))


def _along_rows(wanted: Array, known: Array, values: Array) -> Array:
    """`np.interp(wanted, row, values)` for each rising row of `known`, as one call on the rows laid end to end."""
    if not len(known):
        return np.zeros((0, len(wanted)))
    known = known + 1e-9 * np.arange(known.shape[1])
    offsets = (np.ptp(known) + 1) * np.arange(len(known))[:, None]
    within = np.clip(wanted, known[:, :1], known[:, -1:])
    return np.asarray(np.interp(within + offsets, (known + offsets).ravel(), np.tile(values, len(known))))
