"""Reading a user's file, and replacing one without ever leaving it half written."""

import codecs
import contextlib
import errno
import glob
import hashlib
import os
import shutil
import sys
import time
from pathlib import Path
from typing import NamedTuple

from shipgui.files import code_pages
from shipgui.model.core.errors import InputError, quoted

MOST_BYTES = 50 * 2**20
_ABANDONED_S = 600
_IS_FOLDER = "it is a folder, not a file"
_NOT_IN_WINDOWS_NAMES = '<>:"|?*'
_HELD_OPEN = (5, 32, 33)  # Windows' codes: access denied, a sharing violation, a lock violation
# UTF-32's marks come first, as one of them starts with UTF-16's.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}


def read_bytes(path: Path) -> bytes:
    """The file's content, refused if it is empty or too large."""
    try:
        with path.open("rb") as file:
            data = file.read(MOST_BYTES + 1)
    except (OSError, ValueError) as error:
        reason = _reason(error, path)
        if _is_windows() and isinstance(error, PermissionError) and os.path.isfile(path):  # noqa: PTH113, never raises
            reason += "; it may be open in another program, such as Excel. If so, close it there and try again"
        raise InputError(f"cannot be read: {reason}") from None
    if len(data) > MOST_BYTES:
        raise InputError(f"is larger than the limit of {MOST_BYTES // 2**20} MB")
    if not data.strip():
        raise InputError("is empty")
    return data


def write_bytes(path: Path, data: bytes) -> None:
    """Write beside the file, sync, then rename over it."""
    if "\0" in str(path):
        raise InputError(f"{quoted(path)}: cannot be written: a name cannot hold a null character")
    target = Path(os.path.realpath(path))
    if not target.name:
        raise InputError(f"{path}: cannot be written: {_IS_FOLDER}")
    draft = target.with_name(f".{target.name[:100]}.{os.getpid()}.tmp")
    try:
        if target.exists() and not os.access(target, os.W_OK):
            raise PermissionError(0, "the file is read-only")
        with draft.open("wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        with contextlib.suppress(OSError):
            shutil.copymode(target, draft)
        _replace(draft, target)
    except OSError as error:
        with contextlib.suppress(OSError):
            draft.unlink()
        reason = _reason(error, path) if target.parent.is_dir() else "its folder does not exist"
        raise InputError(f"{path}: cannot be written: {reason}") from None
    _sweep_drafts(target)


def _replace(draft: Path, target: Path) -> None:
    """Windows refuses to replace a file that a program has open, and says only that access is denied."""
    try:
        draft.replace(target)
    except PermissionError as error:
        if getattr(error, "winerror", None) in _HELD_OPEN and target.is_file():
            advice = "close it there and try again, or choose another name"
            raise PermissionError(0, f"it seems to be open in another program, such as Excel; {advice}") from None
        raise


def _sweep_drafts(target: Path) -> None:
    """Those that a killed program left behind."""
    with contextlib.suppress(OSError):
        for draft in target.parent.glob(f".{glob.escape(target.name[:100])}.*.tmp"):
            if draft.suffixes[-2][1:].isdigit() and time.time() - draft.stat().st_mtime > _ABANDONED_S:
                draft.unlink()


def fingerprint(path: Path) -> str:
    """Of the content; empty if there is none to read."""
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return ""


def _is_windows() -> bool:
    return sys.platform == "win32"


def _reason(error: Exception, path: Path) -> str:
    """The cause, to follow a colon. It is in the system's words, except where those of Windows would mislead."""
    if os.path.isdir(path):  # noqa: PTH112, never raises
        return _IS_FOLDER
    is_refused_name = _is_windows() and getattr(error, "errno", None) in (errno.EINVAL, errno.ENOENT)
    if is_refused_name and set(str(path).removeprefix(path.drive)) & set(_NOT_IN_WINDOWS_NAMES):
        return f"a name on Windows cannot hold any of {' '.join(_NOT_IN_WINDOWS_NAMES)}"
    words = getattr(error, "strerror", None) or str(error)
    return words[:1].lower() + words[1:]


class Decoded(NamedTuple):
    text: str
    assumed: str  # the code page, if it had to be guessed


def decode(data: bytes, chosen: str = "") -> Decoded:
    """The text of a file in the chosen encoding, or else in any usual one."""
    encoding = chosen or _evident_encoding(data)
    assumed = ""
    try:
        text = data.decode(encoding or "utf-8")
    except LookupError:
        raise InputError(f"the encoding {quoted(chosen)} is not known; try {', '.join(code_pages.NAMES)}") from None
    except ValueError:
        if chosen:
            raise InputError(f"is not text in the encoding {quoted(chosen)}") from None
        if encoding:
            raise InputError(f"is damaged: it is marked as {encoding.upper()} text, but is not") from None
        assumed = code_pages.likeliest(data)
        text = data.decode(assumed, errors="replace")
    text = text.lstrip("\ufeff").rstrip("\x1a\x00")
    if "\x00" in text:
        raise InputError("is not a text file")
    return Decoded(text=text, assumed=assumed)


def _evident_encoding(data: bytes) -> str | None:
    """The encoding that a byte order mark names, or UTF-16 if many bytes are zero."""
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    start = data[:2000]
    zeros = start.count(0)
    if zeros <= len(start) / 4:
        return None
    zeros_come_second = start[1::2].count(0) > zeros / 2
    return "utf-16-le" if zeros_come_second else "utf-16-be"
