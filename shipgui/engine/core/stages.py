"""Reuse of a stage whose inputs did not change."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, ParamSpec, TypeVar

import numpy as np

from shipgui.engine.core.interrupt import checkpoint

P = ParamSpec("P")
T = TypeVar("T")
_KEPT_FOR = 3  # assessments


@dataclass
class _Call:
    inputs: tuple[Any, ...]
    result: Any
    last_used: int


class Stages:
    """Runs pure functions, and remembers the calls of the last few assessments."""

    def __init__(self) -> None:
        self._calls: dict[object, list[_Call]] = {}
        self._turn = 0

    def begin(self) -> None:
        self._turn += 1
        for calls in self._calls.values():
            # A stage that quick edits never let run keeps what it had.
            newest = max((call.last_used for call in calls), default=0)
            calls[:] = [call for call in calls if call.last_used > newest - _KEPT_FOR]

    def run(self, stage: Callable[P, T], *inputs: P.args, **options: P.kwargs) -> T:
        checkpoint()
        key, calls = (*inputs, *options.values()), self._calls.setdefault(stage, [])
        call = next((c for c in calls if same_inputs(key, c.inputs)), None)
        if call is None:
            calls.append(call := _Call(key, stage(*inputs, **options), self._turn))
        call.last_used = self._turn
        result: T = call.result
        return result


def same_inputs(a: tuple[Any, ...], b: tuple[Any, ...]) -> bool:
    return len(a) == len(b) and all(map(_same, a, b))


def _same(a: Any, b: Any) -> bool:
    return a is b or (np.array_equal(a, b) if isinstance(a, np.ndarray) else bool(a == b))
