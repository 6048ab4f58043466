"""Array types, and what a formula needs to be differentiated by a complex step."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]  # real, or complex while a derivative is taken
STEP = 1e-30


def at_least(value: Any, floor: Any) -> Array:
    """`np.maximum` that carries a complex step through."""
    if np.iscomplexobj(value) or np.iscomplexobj(floor):
        return np.asarray(np.where(np.real(value) > np.real(floor), value, floor))
    return np.asarray(np.maximum(value, floor))


def at_most(value: Any, ceiling: Any) -> Array:
    """`np.minimum` that carries a complex step through."""
    return np.asarray(-at_least(-value, -ceiling))


def value_and_gradient(formula: Callable[[Array], Array], inputs: Array) -> tuple[Array, Array]:
    """A formula's value (...) at `inputs` (input, ...), and its derivative (input, ...) by each of them.

    By the complex step: f(x + ih) is f(x) + ih f'(x), to rounding. The formula gets (input, step, ...), in which step
    n moves input n alone, and must give (step, ...).
    """
    count = len(inputs)
    other_axes = (1,) * (inputs.ndim - 1)
    steps = 1j * STEP * np.eye(count).reshape(count, count, *other_axes)
    stepped = formula(inputs[:, None] + steps)
    return stepped[0].real, stepped.imag / STEP


def first_age(ages: Array, excess: Array) -> float | None:
    """The age at which `excess` first reaches zero from below."""
    reached = np.flatnonzero(excess >= 0)
    if not reached.size:
        return None
    index = int(reached[0])
    if index == 0:
        return float(ages[0])
    crossing = slice(index - 1, index + 1)
    return float(np.interp(0.0, excess[crossing], ages[crossing]))


def first_ages(ages: Array, excess: Array) -> tuple[float | None, ...]:
    """`first_age` of each row of `excess` (row, age)."""
    rows, reached = np.arange(len(excess)), excess >= 0
    after = reached.argmax(axis=1)
    before = np.maximum(after - 1, 0)
    share = -excess[rows, before] / np.maximum(excess[rows, after] - excess[rows, before], 1e-300)
    found = ages[before] + np.where(after > 0, share, 0.0) * (ages[after] - ages[before])
    return tuple(age if does else None for age, does in zip(found.tolist(), reached[rows, after], strict=True))
