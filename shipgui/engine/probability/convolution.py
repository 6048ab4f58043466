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
        highest_before = np.maximum.accumulate(np.r_[-np.inf, normals[:-1]])
        usable = (np.abs(normals) <= 2 * REACH) & (normals > highest_before)  # interpolation needs a rising table
        self.values, self.normals = values[usable], normals[usable]
        super().__init__()

    def from_normal(self, u: Any) -> Array:
        return np.asarray(np.interp(u, self.normals, self.values))

    def to_normal(self, x: Any) -> Array:
        return np.asarray(np.interp(x, self.values, self.normals, left=-FAR, right=FAR))


class Largest(Derived):
    """The largest of so many independent values. A count under one gives the part of which `each` is the largest."""

    def __init__(self, each: Distribution, count: float) -> None:
        self.each = each
        self.count = count
        super().__init__()

    @classmethod
    def of(cls, each: Distribution, count: float) -> Distribution:
        """F(x)^count, in closed form where there is one."""
        if isinstance(each, Gumbel):
            return Gumbel(each.mean + each.scale * np.log(count), each.std)
        if isinstance(each, Largest):
            return cls.of(each.each, each.count * count)
        if not each.std or abs(count - 1) <= 1e-9:
            return each
        return cls(each, count)

    def from_normal(self, u: Any) -> Array:
        log_each_below = log_ndtr(u) / self.count
        return self.each.from_normal(np.clip(ndtri_exp(log_each_below), -FAR, FAR))

    def to_normal(self, x: Any) -> Array:
        log_all_below = log_ndtr(self.each.to_normal(x)) * self.count
        return np.asarray(np.clip(ndtri_exp(log_all_below), -FAR, FAR))


def index_of(probability: Any) -> Array:
    """The reliability index β, for which Φ(-β) is the probability (Chowdhury 2007, eq. 3-1)."""
    return np.asarray(-ndtri(np.clip(probability, FLOOR, 1 - FLOOR)))


class Convolution:
    """The operations at one resolution. A second, coarser one gives their error."""

    def __init__(self, nodes: int = 97) -> None:
        self.nodes, self.weights = normal_nodes(nodes, REACH)
        self.levels = np.linspace(-REACH, REACH, 5 * nodes)  # in standard deviations: where results are tabulated

    def sum(self, a: Distribution, b: Distribution) -> Distribution:
        """The distribution of a + b (eq. 3-3)."""
        narrow, wide = sorted((a, b), key=lambda variable: float(variable.std))
        values = a.from_normal(self.levels) + b.from_normal(self.levels)
        return self._tabulate(values, narrow=narrow, wide=wide, solve=lambda total, part: total - part)

    def product(self, a: Distribution, factor: Distribution) -> Distribution:
        """The distribution of a x factor (eq. 3-4). The factor counts as positive."""
        if not factor.std and factor.mean == 1:
            return a
        return self._scale(a, factor, power=1)

    def quotient(self, a: Distribution, divisor: Distribution) -> Distribution:
        """The distribution of a / divisor. The divisor counts as positive."""
        return self._scale(a, divisor, power=-1)

    def exceedance(self, demand: Distribution, capacity: Distribution) -> Array:
        """P(demand > capacity), for a capacity with one entry an age, by either form of eq. 2-6."""
        nodes = self.nodes[:, None]
        probability = self.weights @ demand.above(capacity.from_normal(nodes))  # ∫ (1 - F_S) f_R dr
        capacity_is_wider = capacity.std > 2 * demand.std
        if capacity_is_wider.any():
            over_demand = self.weights @ capacity.below(demand.from_normal(nodes))  # ∫ F_R f_S ds
            probability = np.where(capacity_is_wider, over_demand, probability)
        return np.asarray(np.clip(probability, FLOOR, 1.0))

    def _scale(self, a: Distribution, factor: Distribution, power: int) -> Distribution:
        """The distribution of a x factor^power, for a power of 1 or -1."""
        least_factor = 1e-6 * factor.mean

        def a_from(result: Array, factor_value: Array) -> Array:
            return np.asarray(result / np.maximum(factor_value, least_factor) ** power)

        def factor_from(result: Array, a_value: Array) -> Array:
            return np.asarray((result / np.maximum(a_value, 1e-9 * a.mean)) ** power)

        # The table spans the results at which both variables are equally far out, and pull the same way.
        a_values = a.from_normal(self.levels)
        factor_values = np.maximum(factor.from_normal(power * np.sign(a_values) * self.levels), least_factor)
        values = np.sort(a_values * factor_values**power)
        if a.cov >= factor.cov / 3 or not a.mean:
            return self._tabulate(values, narrow=factor, wide=a, solve=a_from)
        return self._tabulate(values[values > 0], narrow=a, wide=factor, solve=factor_from, wide_raises=power > 0)

    def _tabulate(
        self,
        values: Array,
        narrow: Distribution,
        wide: Distribution,
        solve: Callable[[Array, Array], Array],
        wide_raises: bool = True,
    ) -> Distribution:
        """The distribution of a result of two variables, from the probability that it is over each of `values`.

        `solve` gives the wide variable from the result and the narrow one; `wide_raises` says which way it moves the
        result.
        """
        if values[-1] - values[0] <= 1e-12 * abs(values[-1]):
            return Normal(values[0], 0.0)
        if narrow.std:
            nodes, weights = self.nodes, self.weights
        else:
            nodes, weights = np.zeros(1), np.ones(1)
        wide_needed = solve(values[:, None], narrow.from_normal(nodes))  # (value, node)
        above_given_narrow = wide.above(wide_needed) if wide_raises else wide.below(wide_needed)
        above = above_given_narrow @ weights
        return Tabulated(values, -ndtri(np.clip(above, TINY, 1 - 1e-14)))


FINE, COARSE = Convolution(97), Convolution(61)
