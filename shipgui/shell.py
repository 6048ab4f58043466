"""Where shells and systems differ in what they hand a command, and in what they do with its output."""

import contextlib
import errno
import glob
import os
import stat
import sys
from collections.abc import Iterable
from pathlib import Path

from shipgui.model.core.errors import InputError

_SYSTEMS_WITH_EXCEL = ("win32", "darwin")


def with_help_flag(arguments: Iterable[str]) -> list[str]:
    """With `--help` in place of `/?`, which asks for help on Windows."""
    return ["--help" if sys.platform == "win32" and argument == "/?" else argument for argument in arguments]


def expanded(sources: Iterable[str]) -> list[str]:
    """With each pattern of * and ? replaced by its files, in order of name. Windows leaves that to the program."""
    found = []
    for source in sources:
        is_pattern = ("*" in source or "?" in source) and not os.path.lexists(source)
        if not is_pattern:
            found.append(source)
            continue
        pattern = source.replace("[", "[[]")  # in a name on Windows, a bracket is only a bracket
        matches = [name for name in glob.glob(pattern) if Path(name).is_file()]  # noqa: PTH207, it may be absolute
        if not matches:
            raise InputError(f"{source}: no file matches")
        found += sorted(matches, key=lambda name: (name.casefold(), name))
    return found


def is_closed_pipe(error: OSError) -> bool:
    """Whether the reader of our output has gone. Windows reports that as an invalid argument."""
    if isinstance(error, BrokenPipeError):
        return True
    return sys.platform == "win32" and error.errno == errno.EINVAL and error.filename is None


def is_terminal() -> bool:
    """Whether the output goes to a screen, and not to a file or another program."""
    return sys.stdout is not None and sys.stdout.isatty()


def tell(words: str) -> None:
    """On the error stream. If nobody can read that, the results and the exit status stay as they would be."""
    if sys.stderr is None or sys.stderr.closed:  # print would take None for the output
        return
    try:
        print(words, file=sys.stderr, flush=True)
    except OSError:
        with contextlib.suppress(OSError):
            sys.stderr.close()


def drop_unread_output() -> None:
    """Python would try once more to write it as it exits, and complain."""
    for stream in (sys.stdout, sys.stderr):
        with contextlib.suppress(OSError):
            stream.close()


def marked_for_excel(csv: str) -> str:
    """With a byte-order mark if it starts a file that Excel would garble without one. A pipe never gets the mark."""
    if csv.isascii() or sys.platform not in _SYSTEMS_WITH_EXCEL:
        return csv
    try:
        output = os.fstat(sys.stdout.fileno())
    except OSError:
        return csv
    starts_a_file = stat.S_ISREG(output.st_mode) and output.st_size == 0
    return f"\ufeff{csv}" if starts_a_file else csv
