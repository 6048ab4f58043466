"""The errors that shipgui raises: bad input, and an analysis that fails."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager


class InputError(ValueError):
    """Bad input. The message names the place and the cause."""


class AmbiguityError(InputError):
    """A file has two meanings or more. The window asks `question`; the command line prints the whole message.

    `choices` has each answer as the reader takes it, with its words. `subject` tells the reader's caller what the
    answer is for. `remedy` names the flag that settles it, or else says what to change in the file.
    """

    def __init__(self, question: str, *, subject: str, choices: Mapping[str, str], remedy: str) -> None:
        super().__init__(f"{question} {remedy}")
        self.question = question
        self.subject = subject
        self.choices = dict(choices)


class AnalysisError(RuntimeError):
    """Valid input from which no result can be had. The message says why."""


@contextmanager
def at(place: str) -> Iterator[None]:
    """Put a place, such as a file or a row, in front of any input error."""
    try:
        yield
    except AmbiguityError as error:
        error.args = (f"{place}: {error}",)
        raise
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def quoted(text: object) -> str:
    """Users' text, cut to a length that fits a message."""
    words = " ".join(str(text).split())
    return f"“{words}”" if len(words) <= 60 else f"“{words[:57]}…”"


def some_of(names: Sequence[str], quote: bool = True) -> str:
    """The first few of a list that may be long. One is never left out alone."""
    count = 4 if len(names) > 5 else len(names)
    shown = "; ".join(quoted(name) if quote else name for name in names[:count])
    return f"{shown}; and {len(names) - count} others" if len(names) > count else shown
