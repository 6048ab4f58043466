"""Where along the ship a reading or some work is: a frame, and perhaps a position at it, as in "60 (fwd)"."""

import re
from functools import lru_cache

_NOT_RECORDED = ("not recorded", "-")
_PREFIX = re.compile(
    r"^(?:(?:frame|frm|fr)(?![^\W\d])[\s.:#…_]*(?:(?:number|no|nr)(?![^\W\d]))?[\s.:#…_]*"
    r"|(?:f|no|nr|#)[\s.:#]*(?=-?\d)|\+(?=\d))+"
)
_NUMBER = re.compile(r"([0-9]+)(?:[.,]([0-9]+))?")


@lru_cache(maxsize=4096)
def frame_named(text: str) -> str:
    """One spelling for each frame: "060", "60.0", "#60", "F60" and "Fr. 60" are all "60"."""
    frame, position = _parted(" ".join(text.split()))
    frame = _NUMBER.sub(_shortest, _PREFIX.sub("", frame.casefold()))
    return at_position("" if frame in _NOT_RECORDED else frame, position)


def belt_of(frame: str) -> str:
    """Without its position. Positions are places of their own, but those at one frame are in one belt."""
    return _parted(frame)[0]


def at_position(frame: str, position: str) -> str:
    """With this position, after any that it has."""
    belt, earlier = _parted(frame)
    positions = ", ".join(filter(None, (earlier, position)))
    return f"{belt} ({positions})".lstrip() if positions else belt


def _parted(text: str) -> tuple[str, str]:
    frame, bracket, position = text.partition("(")
    return (frame.strip(), position[:-1].strip()) if bracket and position.endswith(")") else (text, "")


def _shortest(number: re.Match[str]) -> str:
    whole, decimals = number[1].lstrip("0") or "0", (number[2] or "").rstrip("0")
    return f"{whole}.{decimals}" if decimals else whole
