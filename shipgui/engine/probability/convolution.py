"""Sums, products and quotients of independent variables, and P(demand > capacity) (Chowdhury 2007, section 3).

Each integral runs over the narrower variable in standard normal space, against the wider one's exact tail. The
integrand is then smooth, so the trapezoid rule keeps its relative accuracy far into the tails.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.special import log_ndtr, ndtri, ndtri_exp

from shipgui.engine.core.arrays import Array
from shipgui.engine.probability.distributions import FAR, TINY, Derived, Distribution, Gumbel, Normal, normal_nodes

REACH = 9.6  # standard deviations; what lies beyond is under 1e-21
FLOOR = 1e-15  # smaller probabilities are given as this bound


class Tabulated(Derived):
    """Values against their standard normal equivalents: nearly a straight line, so it interpolates well."""

    def __init__(self, values: Array, normals: Array) -> None:
        usable = (np.abs(normals) <= 2 * REACH) & (normals > np.maximum.accumulate(np.r_[-np.inf, normals[:-1]]))
        self.values, self.normals = values[usable], normals[usable]
        super().__init__()

    def from_normal(self, u: Any) -> Array:
        return np.asarray(np.interp(u, self.normals, self.values))

    def to_normal(self, x: Any) -> Array:
        return np.asarray(np.interp(x, self.values, self.normals, left=-FAR, right=FAR))


class Largest(Derived):
    """The largest of so many independent values. A count under one gives the part of which `each` is the largest."""

    def __init__(self, each: Distribution, count: float) -> None:
        self.each, self.count = each, count
        super().__init__()

    @classmethod
    def of(cls, each: Distribution, count: float) -> Distribution:
        if isinstance(each, Gumbel):
            return Gumbel(each.mean + each.scale * np.log(count), each.std)
        if isinstance(each, Largest):
            return cls.of(each.each, each.count * count)
        return cls(each, count) if each.std and abs(count - 1) > 1e-9 else each

    def from_normal(self, u: Any) -> Array:
        return self.each.from_normal(np.clip(ndtri_exp(log_ndtr(u) / self.count), -FAR, FAR))

    def to_normal(self, x: Any) -> Array:
        return np.asarray(np.clip(ndtri_exp(log_ndtr(self.each.to_normal(x)) * self.count), -FAR, FAR))


def index_of(probability: Any) -> Array:
    return np.asarray(-ndtri(np.clip(probability, FLOOR, 1 - FLOOR)))


class Convolution:
    """The operations at one resolution. A second, coarser one gives their error."""

    def __init__(self, nodes: int = 97) -> None:
        self.nodes, self.weights = normal_nodes(nodes, REACH)
        self.levels = np.linspace(-REACH, REACH, 5 * nodes)

    def sum(self, a: Distribution, b: Distribution) -> Distribution:
        narrow, wide = sorted((a, b), key=lambda variable: float(variable.std))
        values = a.from_normal(self.levels) + b.from_normal(self.levels)
        return self._tabulate(values, narrow, wide, lambda total, part: total - part)

    def product(self, a: Distribution, factor: Distribution) -> Distribution:
        """The factor counts as positive."""
        if not factor.std and factor.mean == 1:
            return a
        return self._scale(a, factor, 1)

    def quotient(self, a: Distribution, divisor: Distribution) -> Distribution:
        """The divisor counts as positive."""
        return self._scale(a, divisor, -1)

    def exceedance(self, demand: Distribution, capacity: Distribution) -> Array:
        """P(demand > capacity), for a capacity with one entry an age."""
        nodes = self.nodes[:, None]
        over_capacity = self.weights @ demand.above(capacity.from_normal(nodes))
        capacity_is_wider = capacity.std > 2 * demand.std
        if capacity_is_wider.any():
            over_demand = self.weights @ capacity.below(demand.from_normal(nodes))
            over_capacity = np.where(capacity_is_wider, over_demand, over_capacity)
        return np.asarray(np.clip(over_capacity, FLOOR, 1.0))

    def _scale(self, a: Distribution, factor: Distribution, power: int) -> Distribution:
        least = 1e-6 * factor.mean

        def positive(values: Array) -> Array:
            return np.asarray(np.maximum(values, least))

        quantiles = a.from_normal(self.levels)
        values = quantiles * positive(factor.from_normal(power * np.sign(quantiles) * self.levels)) ** power
        values = np.sort(values)
        if a.cov >= factor.cov / 3 or not a.mean:
            return self._tabulate(values, factor, a, lambda result, part: result / positive(part) ** power)
        values = values[values > 0]
        return self._tabulate(
            values, a, factor, lambda result, part: (result / np.maximum(part, 1e-9 * a.mean)) ** power, power
        )

    def _tabulate(
        self,
        values: Array,
        narrow: Distribution,
        wide: Distribution,
        solve: Callable[[Array, Array], Array],
        sense: int = 1,
    ) -> Distribution:
        """`solve` gives the wide variable from the result and the narrow one; `sense` is -1 if it lowers the result."""
        if values[-1] - values[0] <= 1e-12 * abs(values[-1]):
            return Normal(values[0], 0.0)
        nodes, weights = (self.nodes, self.weights) if narrow.std else (np.zeros(1), np.ones(1))
        above = (wide.above if sense > 0 else wide.below)(solve(values[:, None], narrow.from_normal(nodes))) @ weights
        return Tabulated(values, -ndtri(np.clip(above, TINY, 1 - 1e-14)))


FINE, COARSE = Convolution(97), Convolution(61)
