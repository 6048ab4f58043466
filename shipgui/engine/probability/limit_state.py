"""A limit state: failure is factor x strength < load. Every method works on this one description."""

from collections.abc import Callable, Mapping

import numpy as np
from msgspec import Struct

from shipgui.engine.core.arrays import Array
from shipgui.engine.probability.distributions import Distribution
from shipgui.engine.probability.simulation import Focus

Values = Mapping[str, Array]
_WEAR_SPREAD = 1.25


class Load(Struct, frozen=True, eq=False):
    """The year's largest moment, in kN m."""

    variables: Mapping[str, Distribution]
    moment: Callable[[Values], Array]
    total: Distribution  # of the moment, by convolution


class Mode(Struct, frozen=True, eq=False):
    """One way of failing, with the random factor on its strength."""

    factor_name: str
    factor: Distribution
    demand: Distribution  # of the load over the factor, which is thus integrated exactly


class LimitState(Struct, frozen=True, eq=False):
    """The strength's variables may have one entry an age."""

    variables: Mapping[str, Distribution]
    strength: Callable[[Values], Mapping[str, Array]]  # in kN m, for each mode
    modes: Mapping[str, Mode]
    load: Load

    @property
    def focus(self) -> Focus:
        """Wear has a long tail, in which a small sample would find too few points."""
        spread = np.array([_WEAR_SPREAD if name in ("Plate wear", "Web wear") else 1.0 for name in self.variables])
        return Focus(centre=np.zeros_like(spread), spread=spread)

    def conditional(self, u: Array) -> Array:
        """The probability of failure (mode, sample, age), given the strength's variables."""
        strengths = self.strength(values_at(self.variables, u))
        by_mode = [mode.demand.above(strengths[name]) for name, mode in self.modes.items()]
        return np.array(np.broadcast_arrays(*by_mode))

    def all_variables(self, mode: str) -> dict[str, Distribution]:
        """The strength's variables, then the mode's factor, then the load's variables."""
        return {**self.variables, self.modes[mode].factor_name: self.modes[mode].factor, **self.load.variables}

    def margin(self, mode: str, values: Values) -> Array:
        """Factor x strength - load in kN m, at values (sample, age) of all the variables. Under zero is failure."""
        factor = values[self.modes[mode].factor_name]
        return np.asarray(factor * self.strength(values)[mode] - self.load.moment(values))


def values_at(variables: Mapping[str, Distribution], u: Array) -> dict[str, Array]:
    """(sample, age) for each variable, from standard normal points (sample, variable)."""
    return {name: each.from_normal(u[:, [column]]) for column, (name, each) in enumerate(variables.items())}
