"""The one simulation core.

An integrand takes standard normal points (sample, variable) and gives, for each, the probability of failure given that
point, with samples on its second-last axis. The sample is drawn in blocks, whose scatter gives the error.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from msgspec import Struct
from scipy.special import ndtr, ndtri

from shipgui.engine.core.arrays import Array
from shipgui.engine.core.interrupt import checkpoint
from shipgui.engine.probability.convolution import FLOOR, index_of
from shipgui.model.simulation import Simulation

Integrand = Callable[[Array], Array]
_LEAST_BLOCKS = 8
_LARGEST_BLOCK = 2**14
_KEPT_SAMPLES = 2**10
_NUMBERS_AT_ONCE = 2**15  # so that the integrand's arrays stay in the processor's cache
SAMPLING_WORDS = {"sobol": "Sobol", "latin": "Latin hypercube", "plain": "plain sampling"}


@dataclass(frozen=True, eq=False)
class Reliability:
    """A probability of failure against age, with its error and how it was found."""

    probability: Array
    error: Array  # relative; of a simulation, one standard error
    method: str
    floor: float = FLOOR  # a probability of this size is an upper bound
    period: str = "annual"

    @property
    def beta(self) -> Array:
        """The reliability index."""
        return index_of(self.probability)

    @property
    def is_bound(self) -> Array:
        """Where the probability is only known to be under the floor."""
        return np.asarray(self.probability == self.floor)

    def __getitem__(self, index: int | Array | tuple[slice, Array]) -> "Reliability":
        return replace(self, probability=self.probability[index], error=self.error[index])

    def spread_over(self, nodes: Array, ages: Array) -> "Reliability":
        """From the ages at which it was computed, on the last axis, to all ages, straight in the index."""
        before = np.maximum(np.searchsorted(nodes, ages, "right") - 1, 0)
        after = np.minimum(np.searchsorted(nodes, ages), len(nodes) - 1)
        share = (ages - nodes[before]) / np.where(after > before, nodes[after] - nodes[before], np.inf)

        def straight(values: Array) -> Array:
            return np.asarray(values[..., before] + share * (values[..., after] - values[..., before]))

        between = ndtr(straight(ndtri(np.minimum(self.probability, 1 - FLOOR))))
        earlier = self.probability[..., before]
        is_level = earlier == self.probability[..., after]  # there, a bound stays exactly a bound
        return replace(self, probability=np.where(is_level, earlier, between), error=straight(self.error))


class Focus(Struct, frozen=True, eq=False):
    """Draws the sample nearer to where failures are, and weights it back. One entry a variable."""

    centre: Array
    spread: Array

    def moved(self, u: Array, block: int) -> tuple[Array, Array]:
        """The moved points (sample, variable), and their weights (sample): the true density over that drawn from."""
        drawn = self.centre + self.spread * u
        weights = np.exp((u * u - drawn * drawn).sum(axis=1) / 2) * self.spread.prod()
        if not self.centre.any():  # the weights are then bounded, and scaling them to their known mean only helps
            by_block = weights.reshape(-1, block)
            weights = (by_block / by_block.mean(axis=1, keepdims=True)).ravel()
        return drawn, weights


def sample_size(settings: Simulation) -> int:
    """The number of samples asked for, rounded up to a power of two."""
    return int(2 ** math.ceil(math.log2(settings.samples)))


def normal_points(settings: Simulation, dimensions: int, block: int, at_once: int) -> Iterator[Array]:
    """Standard normal points (sample, variable), `at_once` at a time. Each block is a balanced sample of its own."""
    if sample_size(settings) <= _KEPT_SAMPLES:
        return iter(_kept_points(settings, dimensions, block, at_once))
    return _drawn_points(settings, dimensions, block, at_once)


@lru_cache(maxsize=16)
def _kept_points(settings: Simulation, dimensions: int, block: int, at_once: int) -> tuple[Array, ...]:
    """A small sample takes longer to draw than to use, and the screening asks for the same one for every panel."""
    kept = tuple(_drawn_points(settings, dimensions, block, at_once))
    for points in kept:
        points.flags.writeable = False
    return kept


def _drawn_points(settings: Simulation, dimensions: int, block: int, at_once: int) -> Iterator[Array]:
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
                stratum = rng.random(uniform.shape).argsort(axis=1)
                uniform = (stratum + uniform) / block
        yield ndtri(np.clip(uniform.reshape(at_once, dimensions), 1e-16, 1 - 1e-16))


def balanced_sample(count: int, dimensions: int) -> Array:
    """Standard normal points (sample, variable) in one block, the same at every call. The count is a power of two."""
    return next(normal_points(Simulation(samples=count), dimensions, block=count, at_once=count))


def converging(
    integrand: Integrand, dimensions: int, settings: Simulation, width: int = 1, focus: Focus | None = None
) -> Iterator[tuple[int, Reliability]]:
    """The number of samples so far, and the estimate from them.

    `width` is the integrand's numbers a sample. Counted failures take no focus, so that their bound holds.
    """
    count = sample_size(settings)
    block = min(count // _LEAST_BLOCKS, _LARGEST_BLOCK)  # the samples behind one independent estimate
    chunk = max(2 ** int(math.log2(max(_NUMBERS_AT_ONCE / width, 1))), 8)  # the samples in one call of the integrand
    at_once = min(max(block, chunk), count)
    total = squares = np.zeros(())  # of the blocks' means
    done = 0
    for points in normal_points(settings, dimensions + 1, block=block, at_once=at_once):
        u = points[:, :-1]
        load_u = points[:, -1:]  # the extra variable decides whether a counted sample fails
        weights = np.ones(at_once)
        if focus and settings.integrate:
            u, weights = focus.moved(u, block)
        sums = []
        for start in range(0, at_once, chunk):
            checkpoint()
            part = slice(start, start + chunk)
            probability = integrand(u[part])
            if settings.integrate:
                outcomes = probability * weights[part, None]
            else:
                outcomes = (ndtr(load_u[part]) < probability).astype(float)
            sums.append(_summed_in_runs(outcomes, length=min(block, chunk)))
        block_means = _summed_in_runs(np.concatenate(sums, axis=-2), length=max(block // chunk, 1)) / block
        total = total + block_means.sum(axis=-2)
        squares = squares + (block_means**2).sum(axis=-2)
        done += at_once
        yield done, _estimate(total, squares, blocks=done // block, samples=done, settings=settings)


def _summed_in_runs(values: Array, length: int) -> Array:
    """(..., run, age) from (..., sample, age): the sums of so many samples in a row."""
    *leading, _, ages = values.shape
    return np.asarray(values.reshape(*leading, -1, length, ages).sum(axis=-2))


def _estimate(total: Array, squares: Array, blocks: int, samples: int, settings: Simulation) -> Reliability:
    """The probability and its standard error, from the sums of the blocks' means and of their squares."""
    mean = total / blocks
    standard_error = mean  # one block tells nothing of the scatter
    if blocks > 1:
        variance = np.maximum(squares / blocks - mean**2, 0.0)
        standard_error = np.sqrt(variance / (blocks - 1))
    if settings.integrate:
        floor = FLOOR
        unseen = mean <= FLOOR
    else:  # where no failure was counted, about 3 / n is the bound with 95 % confidence
        floor = -math.log(0.05) / samples
        unseen = mean <= 0.0
    return Reliability(
        probability=np.where(unseen, floor, np.minimum(mean, 1.0)),
        error=np.where(unseen, 0.0, standard_error / np.maximum(mean, FLOOR)),
        method=f"{SAMPLING_WORDS[settings.sampling]}, {samples} samples",
        floor=floor,
    )


def simulate(
    integrand: Integrand, dimensions: int, settings: Simulation, width: int = 1, focus: Focus | None = None
) -> Reliability:
    """The last estimate of `converging`, with its progress told on the way."""
    for done, estimate in converging(integrand, dimensions, settings, width, focus):
        checkpoint(done / sample_size(settings))
        result = estimate
    return result
