"""The one simulation core.

An integrand takes standard normal points (sample, variable) and gives, for each, the probability of failure given that
point, with samples on its second-last axis. The sample is drawn in blocks, whose scatter gives the error.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr, ndtri

from shipgui.engine.core.arrays import Array
from shipgui.engine.core.interrupt import checkpoint
from shipgui.engine.probability.convolution import FLOOR, index_of
from shipgui.model.simulation import Simulation

Integrand = Callable[[Array], Array]
_LEAST_BLOCKS = 8
_LARGEST_BLOCK = 2**14
_NUMBERS_AT_ONCE = 2**15  # so that the integrand's arrays stay in the processor's cache
SAMPLING_WORDS = {"sobol": "Sobol", "latin": "Latin hypercube", "plain": "plain sampling"}


@dataclass(frozen=True, eq=False)
class Reliability:
    """Against age."""

    probability: Array
    error: Array  # relative; of a simulation, one standard error
    method: str
    floor: float = FLOOR  # a probability of this size is an upper bound
    period: str = "annual"

    @property
    def beta(self) -> Array:
        return index_of(self.probability)

    @property
    def is_bound(self) -> Array:
        return np.asarray(self.probability == self.floor)

    def __getitem__(self, index: int | Array) -> "Reliability":
        return Reliability(self.probability[index], self.error[index], self.method, self.floor, self.period)

    def spread_over(self, nodes: Array, ages: Array) -> "Reliability":
        """From the ages at which it was computed to all ages, straight in the index."""
        between = ndtr(np.interp(ages, nodes, ndtri(np.minimum(self.probability, 1 - FLOOR))))
        before = np.maximum(np.searchsorted(nodes, ages, "right") - 1, 0)
        after = np.minimum(np.searchsorted(nodes, ages), len(nodes) - 1)
        probability = np.where(self.probability[before] == self.probability[after], self.probability[before], between)
        return Reliability(probability, np.interp(ages, nodes, self.error), self.method, self.floor, self.period)


@dataclass(frozen=True, eq=False)
class Focus:
    """Draws the sample nearer to where failures are, and weights it back. One entry a variable."""

    centre: Array
    spread: Array

    def moved(self, u: Array, block: int) -> tuple[Array, Array]:
        drawn = self.centre + self.spread * u
        weights = np.exp((u * u - drawn * drawn).sum(axis=1) / 2) * self.spread.prod()
        if not self.centre.any():  # the weights are then bounded, and scaling them to their known mean only helps
            weights = (weights.reshape(-1, block) / weights.reshape(-1, block).mean(axis=1, keepdims=True)).ravel()
        return drawn, weights


def sample_size(settings: Simulation) -> int:
    return int(2 ** math.ceil(math.log2(settings.samples)))


def normal_points(settings: Simulation, dimensions: int, block: int, at_once: int) -> Iterator[Array]:
    """The sample, `at_once` points at a time. Each block of it is a balanced sample of its own."""
    rng = np.random.default_rng(settings.seed)
    if settings.sampling == "sobol":
        from scipy.stats import qmc  # slow to import, so not before it is needed

        sobol = qmc.Sobol(dimensions, seed=rng)
    for _ in range(sample_size(settings) // at_once):
        if settings.sampling == "sobol":
            uniform = sobol.random(at_once)
        else:
            uniform = rng.random((at_once // block, block, dimensions))
            if settings.sampling == "latin":
                uniform = (rng.random(uniform.shape).argsort(axis=1) + uniform) / block
        yield ndtri(np.clip(uniform.reshape(at_once, dimensions), 1e-16, 1 - 1e-16))


def converging(
    integrand: Integrand, dimensions: int, settings: Simulation, width: int = 1, focus: Focus | None = None
) -> Iterator[tuple[int, Reliability]]:
    """The estimate so far, with the number of samples behind it.

    `width` is the integrand's numbers a sample. Counted failures take no focus, so that their bound holds.
    """
    count = sample_size(settings)
    block = min(count // _LEAST_BLOCKS, _LARGEST_BLOCK)
    chunk = max(2 ** int(math.log2(max(_NUMBERS_AT_ONCE / width, 1))), 8)
    total = squares = np.zeros(())
    done = 0
    for points in normal_points(settings, dimensions + 1, block, min(max(block, chunk), count)):
        u, weights = (
            focus.moved(points[:, :-1], block)
            if focus and settings.integrate
            else (points[:, :-1], np.ones(len(points)))
        )
        sums = []
        for start in range(0, len(points), chunk):
            checkpoint()
            part = slice(start, start + chunk)
            values = integrand(u[part])
            values = values * weights[part, None] if settings.integrate else 1.0 * (ndtr(points[part, -1:]) < values)
            sums.append(values.reshape(*values.shape[:-2], -1, min(block, chunk), values.shape[-1]).sum(axis=-2))
        parts = np.concatenate(sums, axis=-2)
        means = parts.reshape(*parts.shape[:-2], len(points) // block, -1, parts.shape[-1]).sum(axis=-2) / block
        total, squares, done = total + means.sum(axis=-2), squares + (means**2).sum(axis=-2), done + len(points)
        yield done, _estimate(total, squares, done // block, done, settings)


def _estimate(total: Array, squares: Array, blocks: int, samples: int, settings: Simulation) -> Reliability:
    mean = total / blocks
    spread = np.sqrt(np.maximum(squares / blocks - mean**2, 0.0) / (blocks - 1)) if blocks > 1 else mean
    # Where no failure was counted, about 3 / n is the bound with 95 % confidence.
    floor = FLOOR if settings.integrate else -math.log(0.05) / samples
    unseen = mean <= (FLOOR if settings.integrate else 0.0)
    error = np.where(unseen, 0.0, spread / np.maximum(mean, FLOOR))
    method = f"{SAMPLING_WORDS[settings.sampling]}, {samples} samples"
    return Reliability(np.where(unseen, floor, np.minimum(mean, 1.0)), error, method, floor)


def simulate(
    integrand: Integrand, dimensions: int, settings: Simulation, width: int = 1, focus: Focus | None = None
) -> Reliability:
    for done, estimate in converging(integrand, dimensions, settings, width, focus):
        checkpoint(done / sample_size(settings))
        result = estimate
    return result
