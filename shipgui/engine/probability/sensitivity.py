"""Each variable's share of the variance of a safety margin."""

import numpy as np

from shipgui.engine.core.arrays import Array
from shipgui.engine.probability.limit_state import LimitState, values_at
from shipgui.engine.probability.simulation import balanced_sample

_SAMPLES = 4096


def variance_shares(state: LimitState, mode: str) -> dict[str, Array]:
    """Each variable's share (age): its squared correlation with the margin, scaled so that all add up to one."""
    variables = state.all_variables(mode)
    values = values_at(variables, balanced_sample(_SAMPLES, dimensions=len(variables)))
    margin = state.margin(mode, values)  # (sample, age)
    margin_offset = margin - margin.mean(axis=0)
    explained = {}
    for name, x in values.items():
        covariance = ((x - x.mean(axis=0)) * margin_offset).mean(axis=0)
        variance = np.maximum(x.var(axis=0), 1e-300)
        explained[name] = np.where(variables[name].std > 0, covariance**2 / variance, 0.0)
    total = np.maximum(sum(explained.values()), 1e-300)
    return {name: part / total for name, part in explained.items()}
