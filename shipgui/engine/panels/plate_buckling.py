"""Strength of a plate between its stiffeners, in compression (Guo 2010, tables 3.1 and 3.2). In N and mm."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from shipgui.engine.core.arrays import Array


def slenderness(spacing: Any, t: Any, yield_stress: Any, youngs: Any) -> Array:
    """The plate's slenderness, beta (eq. 3-1)."""
    return np.asarray(spacing * np.sqrt(yield_stress / youngs) / t)


def _two_terms(beta: Array, a: float, b: float, stocky_to: float) -> Array:
    """a / beta - b / beta², at most 1, and constant for beta under `stocky_to`."""
    inverse = 1 / np.maximum(beta, stocky_to)
    return np.asarray(np.minimum(inverse * (a - b * inverse), 1.0))


def _parabola_then_euler(beta: Array, drop: float, euler: float, change_at: float) -> Array:
    """1 - drop beta² for a stocky plate, and euler / beta² for a slender one."""
    return np.asarray(np.where(beta < change_at, 1 - drop * beta**2, euler / np.maximum(beta, 1.0) ** 2))


def csr_ratio(beta: Array) -> Array:
    """Ultimate over yield stress by IACS 2008 (eq. 2-13). The cap of 1 holds up to the printed 1.58."""
    return _two_terms(beta, a=2.14, b=0.89, stocky_to=1.5)


def frankland_ratio(beta: Array) -> Array:
    """Ultimate over yield stress by Frankland 1940 (table 3.1)."""
    return _two_terms(beta, a=2.25, b=1.25, stocky_to=1.25)


def _mansour(beta: Array) -> Array:
    """Ultimate over yield stress by Mansour 1986 (table 3.1)."""
    slender = np.pi / (np.maximum(beta, 1.0) * 2.73**0.5)
    return np.where(beta < 3.5, frankland_ratio(beta), slender)


def _dnv_1995(beta: Array) -> Array:
    """Ultimate over yield stress by DNV 1995 (table 3.1)."""
    slender = 1 / (0.74 * np.maximum(beta, 1.0))
    return np.where(beta <= 1.9, _dnv_1995_buckling(beta), slender)


def _dnv_1995_buckling(beta: Array) -> Array:
    """Critical over yield stress by DNV 1995 (table 3.2)."""
    return np.asarray(1 / np.sqrt(1 + 0.077 * beta**4))


def _dnv_2002_buckling(beta: Array) -> Array:
    """Critical over yield stress by DNV 2002 (table 3.2)."""
    return np.asarray(np.minimum(_two_terms(beta, a=1.66, b=0.69, stocky_to=1.28), 1 / 1.15))


def _api_buckling(beta: Array) -> Array:
    """Critical over yield stress by API 2004 (table 3.2)."""
    stocky = 1 / (1 + 0.019 * beta**4)
    slender = 3.62 / np.maximum(beta, 1.0) ** 2
    return np.asarray(np.where(beta < 2.69, stocky, slender))


# Strength over yield stress, against slenderness.
PLATE_RATIOS: dict[str, Callable[[Array], Array]] = {
    # Table 3.1: ultimate strength.
    "csr": csr_ratio,
    "faulkner": partial(_two_terms, a=2.0, b=1.0, stocky_to=1.0),
    "frankland": frankland_ratio,
    "dnv_1995": _dnv_1995,
    "mansour": _mansour,
    "soares_merchant": partial(_two_terms, a=1.6, b=0.8, stocky_to=1.0),
    "soares_naval": partial(_two_terms, a=1.5, b=0.75, stocky_to=1.0),
    # Table 3.2: critical buckling stress.
    "abs_buckling": partial(_parabola_then_euler, drop=0.06, euler=3.98, change_at=2.57),
    "iacs_buckling": partial(_parabola_then_euler, drop=1 / 14.4, euler=3.6, change_at=2.68),
    "api_buckling": _api_buckling,
    "dnv_1995_buckling": _dnv_1995_buckling,
    "dnv_2002_buckling": _dnv_2002_buckling,
}
