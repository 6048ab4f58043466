"""Reuse of a stage whose inputs did not change."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Any, ParamSpec, TypeVar

import numpy as np

from shipgui.engine.core.interrupt import checkpoint

P = ParamSpec("P")
T = TypeVar("T")
_KEPT_FOR = 3  # assessments


@dataclass
class _Call:
    result: Any
    last_used: int


class Stages:
    """Runs pure functions, and remembers the calls of the last few assessments by their inputs.

    An input must be an array or hashable. The model's records compare by value, and the engine's results by identity.
    """

    def __init__(self) -> None:
        self._calls: dict[object, dict[Hashable, _Call]] = {}  # by stage, then by inputs
        self._turn = 0

    def begin(self) -> None:
        """Starts an assessment, and forgets the calls that are too old."""
        self._turn += 1
        for calls in self._calls.values():
            # A stage that quick edits never let run keeps what it had.
            newest = max((call.last_used for call in calls.values()), default=0)
            for key in [key for key, call in calls.items() if call.last_used <= newest - _KEPT_FOR]:
                del calls[key]

    def run(self, stage: Callable[P, T], *inputs: P.args, **options: P.kwargs) -> T:
        """What the stage gives for these inputs, computed only if it is not remembered."""
        checkpoint()
        calls = self._calls.setdefault(stage, {})
        key = (*map(_key_of, inputs), *((name, _key_of(value)) for name, value in options.items()))
        call = calls.get(key)
        if call is None:
            call = calls[key] = _Call(stage(*inputs, **options), self._turn)
        call.last_used = self._turn
        result: T = call.result
        return result


def _key_of(value: Any) -> Any:
    """What stands for an input in a comparison: an array's contents, or else the input itself."""
    if isinstance(value, np.ndarray):
        return value.shape, value.dtype, value.tobytes()
    return value


def same_inputs(a: tuple[Any, ...], b: tuple[Any, ...]) -> bool:
    return tuple(map(_key_of, a)) == tuple(map(_key_of, b))
