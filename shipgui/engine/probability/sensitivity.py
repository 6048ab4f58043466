"""Each variable's share of the variance of a safety margin."""

import numpy as np

from shipgui.engine.core.arrays import Array
from shipgui.engine.probability.limit_state import LimitState, values_at
from shipgui.engine.probability.simulation import normal_points
from shipgui.model.simulation import Simulation

_SAMPLES = 4096


def variance_shares(state: LimitState, mode: str) -> dict[str, Array]:
    """Against age: the squared correlations with the margin, scaled to add up to one."""
    variables = state.all_variables(mode)
    values = values_at(variables, next(normal_points(Simulation(samples=_SAMPLES), len(variables), _SAMPLES, _SAMPLES)))
    margin = state.margin(mode, values)
    margin = margin - margin.mean(axis=0)
    explained = {
        name: ((x - x.mean(axis=0)) * margin).mean(axis=0) ** 2
        / np.maximum(x.var(axis=0), 1e-300)
        * (variables[name].std > 0)
        for name, x in values.items()
    }
    total = np.maximum(sum(explained.values()), 1e-300)
    return {name: part / total for name, part in explained.items()}
