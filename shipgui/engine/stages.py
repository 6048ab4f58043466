"""Reuse of a stage whose inputs did not change."""

from collections.abc import Callable
from typing import Any, ParamSpec, TypeVar

import numpy as np

P = ParamSpec("P")
T = TypeVar("T")


class Cancelled(Exception):
    """The result is no longer wanted."""


class Stages:
    """Runs pure functions, and remembers the calls of this assessment and the one before."""

    def __init__(self, cancelled: Callable[[], bool] = lambda: False) -> None:
        self.cancelled = cancelled
        self._current: list[tuple[Any, tuple[Any, ...], Any]] = []
        self._previous = self._current

    def begin(self) -> None:
        self._previous, self._current = self._current, []

    def checkpoint(self) -> None:
        if self.cancelled():
            # What this assessment did not reach may still serve the next.
            reached = {stage for stage, _, _ in self._current}
            self._current += [call for call in self._previous if call[0] not in reached]
            raise Cancelled

    def run(self, stage: Callable[P, T], *inputs: P.args, **options: P.kwargs) -> T:
        self.checkpoint()
        key = (*inputs, *options.values())
        for known, known_key, remembered in (*self._current, *self._previous):
            if known is stage and len(key) == len(known_key) and all(map(_same, key, known_key)):
                result: T = remembered
                break
        else:
            result = stage(*inputs, **options)
        self._current.append((stage, key, result))
        return result


def _same(a: Any, b: Any) -> bool:
    return a is b or (np.array_equal(a, b) if isinstance(a, np.ndarray) else bool(a == b))
