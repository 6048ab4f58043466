"""The probability that several correlated events all happen, by separation of variables (Genz 1992)."""

import numpy as np
from scipy.special import ndtr, ndtri

from shipgui.engine.core.arrays import Array
from shipgui.engine.probability.distributions import FAR, TINY

# A rank-1 lattice in the unit cube, (axis, point). It is fixed, so the result is smooth in its inputs.
_POINTS = 89
_LATTICE = (np.outer((1, 34, 23), np.arange(_POINTS)) % _POINTS + 0.5) / _POINTS


def all_below(limits: Array, correlation: Array) -> Array:
    """P(every u_i < its limit), for up to four standard normals: limits (case, i), and correlation (case, i, j)."""
    # With the rarest event first, a small probability keeps its digits.
    order = np.argsort(limits, axis=1)
    cases = np.arange(len(limits))[:, None]
    limits = limits[cases, order]
    correlation = correlation[cases[..., None], order[:, :, None], order[:, None, :]]
    count = limits.shape[1]
    lower = np.linalg.cholesky(correlation + 1e-9 * np.eye(count))  # variables that move as one have no factor

    drawn = np.zeros((len(limits), count, _POINTS))  # independent normals, each within its own event
    product = np.ones((len(limits), _POINTS))
    for i in range(count):
        from_earlier = np.einsum("cj,cjp->cp", lower[:, i, :i], drawn[:, :i])
        chance = ndtr((limits[:, i, None] - from_earlier) / lower[:, i, i, None])
        product *= chance
        if i < count - 1:
            drawn[:, i] = np.maximum(ndtri(np.maximum(chance * _LATTICE[i], TINY)), -FAR)
    return np.asarray(product.mean(axis=1))
