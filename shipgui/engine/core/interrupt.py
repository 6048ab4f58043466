"""How a long calculation tells its progress, and is stopped. With nobody watching, both do nothing."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Watcher = Callable[[float | None], None]
_watcher: ContextVar[Watcher | None] = ContextVar("watcher", default=None)


class Cancelled(Exception):
    """The result is no longer wanted. A watcher raises it."""


@contextmanager
def watched_by(watcher: Watcher) -> Iterator[None]:
    """Hands each checkpoint within to the watcher, on this thread only."""
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)


def checkpoint(share: float | None = None) -> None:
    """A place to stop, with the share of the work that is done if that is known."""
    if watcher := _watcher.get():
        watcher(share)


@contextmanager
def part(start: float, end: float) -> Iterator[None]:
    """What is done within is the part of the whole work from the share `start` to the share `end`."""
    outer = _watcher.get()

    def tell_outer(share: float | None) -> None:
        if outer is None:
            return
        outer(None if share is None else start + share * (end - start))

    with watched_by(tell_outer):
        checkpoint(0.0)
        yield
