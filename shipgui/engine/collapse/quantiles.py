"""A distribution that is known by a table of its quantiles, at each age."""

from typing import Any

import numpy as np

from shipgui.engine.core.arrays import Array
from shipgui.engine.probability.distributions import FAR, Distribution, normal_nodes

LEVELS = np.linspace(-9.6, 9.6, 49)  # the standard normal values at which the quantiles stand
MEDIAN_LEVEL = len(LEVELS) // 2
_, LEVEL_WEIGHTS = normal_nodes(len(LEVELS))  # for a mean over the levels


class Quantiles(Distribution):
    """A positive variable, by its logarithms (level, age) at LEVELS. They are linear between the levels."""

    def __init__(self, logs: Array) -> None:
        self.logs = logs
        values = np.exp(logs)
        mean = LEVEL_WEIGHTS @ values
        variance = LEVEL_WEIGHTS @ (values - mean) ** 2
        super().__init__(mean, np.sqrt(variance))

    def __getitem__(self, index: Any) -> "Quantiles":
        """The variable at the ages with these numbers."""
        return Quantiles(self.logs[:, index])

    def from_normal(self, u: Any) -> Array:
        """The values (..., age) at standard normal `u`, which broadcasts against the ages."""
        place = np.interp(u, LEVELS, np.arange(len(LEVELS)))
        level_below = np.minimum(place.astype(int), len(LEVELS) - 2)
        ages = np.arange(self.logs.shape[1])
        low = self.logs[level_below, ages]
        high = self.logs[level_below + 1, ages]
        return np.asarray(np.exp(low + (place - level_below) * (high - low)))

    def to_normal(self, x: Any) -> Array:
        """The standard normal values (..., age) of `x`, which broadcasts against the ages."""
        logs, _ = np.broadcast_arrays(np.log(np.maximum(x, 1e-300)), self.mean)
        by_age = [np.interp(logs[..., at], known, LEVELS, left=-FAR, right=FAR) for at, known in enumerate(self.logs.T)]
        return np.stack(by_age, axis=-1)
