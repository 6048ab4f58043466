"""The one number parser, for fields, pasted cells and files."""

import math
import re
from collections.abc import Iterable

from shipgui.model.core.errors import InputError, quoted

_PLAIN = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)
_GROUPED = re.compile(r"([+-]?[1-9]\d{0,2})((?P<group>[ ',.])\d{3}(?:(?P=group)\d{3})*)([.,]\d*)?", re.ASCII)
_THOUSAND_OR_FRACTION = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}", re.ASCII)
_TYPOGRAPHY = str.maketrans({"−": "-", "–": "-", "’": "'", "\u00a0": " ", "\u202f": " ", "\u2009": " "})
_TYPOGRAPHY |= {wide: chr(wide - 0xFEE0) for wide in range(0xFF0B, 0xFF1A)}  # as East Asian keyboards type digits


def parse_number(text: str, decimal_marks: str = ".") -> float:
    """Read a number with a decimal point or comma.

    Only a form like 1,300 can be read two ways. It is a fraction if its mark is in `decimal_marks`, else it is refused.
    """
    plain = text.translate(_TYPOGRAPHY).strip()
    if _THOUSAND_OR_FRACTION.fullmatch(plain):
        if plain[-4] not in decimal_marks:
            whole, rest = plain[:-4], plain[-3:]
            raise InputError(
                f"{quoted(text)} can be read two ways: write {whole}{rest} for thousands or {plain}0 for a fraction"
            )
    elif (grouped := _GROUPED.fullmatch(plain)) and not (grouped[4] or "").startswith(grouped["group"]):
        plain = plain.replace(grouped["group"], "")
    plain = plain.replace(",", ".")
    if not _PLAIN.fullmatch(plain):
        raise InputError(f"{quoted(text)} is not a number" if plain else "a number is needed")
    value = float(plain)
    if not math.isfinite(value):
        raise InputError(f"{quoted(text)} is too large")
    return value


def decimal_marks_in(cells: Iterable[str]) -> str:
    """The marks that these cells use as decimal marks beyond doubt."""
    marks = set()
    for cell in cells:
        plain = cell.translate(_TYPOGRAPHY).strip()
        fraction = re.fullmatch(r"[+-]?[\d ',.]*([.,])\d+", plain, re.ASCII)
        if fraction and plain.count(fraction[1]) == 1 and not _THOUSAND_OR_FRACTION.fullmatch(plain):
            marks.add(fraction[1])
    return "".join(sorted(marks))


def format_number(value: float) -> str:
    """The shortest text that reads back as the same number."""
    return repr(float(value) + 0.0).removesuffix(".0")


def parted_numbers(line: str, has_points: bool) -> list[str]:
    """The coordinates in a typed line, with spaces or semicolons between them.

    A comma parts them too where it cannot be a decimal mark: before a space, or in a text that `has_points`.
    """
    return [part for part in re.split(r"[,;\s]+" if has_points else r",\s+|[;\s]+", line.strip()) if part]
