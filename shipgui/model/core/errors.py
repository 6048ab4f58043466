"""The two errors that shipgui raises."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager


class InputError(ValueError):
    """Bad input. The message names the place and the cause."""


class AnalysisError(RuntimeError):
    """Valid input from which no result can be had. The message says why."""


@contextmanager
def at(place: str) -> Iterator[None]:
    """Put a place, such as a file or a row, in front of any input error."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def quoted(text: object) -> str:
    """Users' text, cut to a length that fits a message."""
    words = " ".join(str(text).split())
    return f"“{words}”" if len(words) <= 60 else f"“{words[:57]}…”"


def some_of(names: Sequence[str], quote: bool = True) -> str:
    """The first few of a list that may be long."""
    shown = "; ".join(quoted(name) if quote else name for name in names[:4])
    return shown + f"; and {len(names) - 4} more" * (len(names) > 4)
