"""Strength of a plate between its stiffeners, in compression (Guo 2010, tables 3.1 and 3.2). In N and mm."""

from collections.abc import Callable
from typing import Any

import numpy as np

from shipgui.engine.core.arrays import Array


def slenderness(spacing: Any, t: Any, yield_stress: Any, youngs: Any) -> Array:
    return np.asarray(spacing * np.sqrt(yield_stress / youngs) / t)


def _two_terms(a: float, b: float, stocky_to: float) -> Callable[[Array], Array]:
    def ratio(beta: Array) -> Array:
        inverse = 1 / np.maximum(beta, stocky_to)
        return np.asarray(np.minimum(inverse * (a - b * inverse), 1.0))

    return ratio


def _parabola_then_euler(drop: float, euler: float, change_at: float) -> Callable[[Array], Array]:
    return lambda beta: np.where(beta < change_at, 1 - drop * beta**2, euler / np.maximum(beta, 1.0) ** 2)


def _dnv(beta: Array) -> Array:
    return np.asarray(1 / np.sqrt(1 + 0.077 * beta**4))


frankland_ratio = _two_terms(2.25, 1.25, 1.25)
# Strength over yield stress, against slenderness: tables 3.1 and 3.2.
PLATE_RATIOS: dict[str, Callable[[Array], Array]] = {
    "csr": _two_terms(2.14, 0.89, 1.5),
    "faulkner": _two_terms(2.0, 1.0, 1.0),
    "frankland": frankland_ratio,
    "dnv_1995": lambda beta: np.where(beta <= 1.9, _dnv(beta), 1 / (0.74 * np.maximum(beta, 1.0))),
    "mansour": lambda beta: np.where(beta < 3.5, frankland_ratio(beta), np.pi / (np.maximum(beta, 1.0) * 2.73**0.5)),
    "soares_merchant": _two_terms(1.6, 0.8, 1.0),
    "soares_naval": _two_terms(1.5, 0.75, 1.0),
    "abs_buckling": _parabola_then_euler(0.06, 3.98, 2.57),
    "iacs_buckling": _parabola_then_euler(1 / 14.4, 3.6, 2.68),
    "api_buckling": lambda beta: np.where(beta < 2.69, 1 / (1 + 0.019 * beta**4), 3.62 / np.maximum(beta, 1.0) ** 2),
    "dnv_1995_buckling": _dnv,
    "dnv_2002_buckling": lambda beta: np.minimum(_two_terms(1.66, 0.69, 1.28)(beta), 1 / 1.15),
}
