"""Inches as they are written: with a fraction, and with a mark for the unit."""

import re
import unicodedata

MM_AN_INCH = 25.4
MARK = r"""(?:"|″|”|''|in(?:ch|ches)?\b\.?)"""
# Such as 3/8, 1 1/4 or 1-1/4.
FRACTION = re.compile(
    r"(?:(?P<whole>\d{1,3})[ -]+)?(?P<above>\d?[13579])/(?P<below>2|4|8|16|32|64)(?![\d.,])", re.ASCII
)


def with_plain_fractions(text: str) -> str:
    """So that 1½ is 1 1/2."""
    spelled = re.sub("[¼½¾⅛⅜⅝⅞]", lambda found: " " + unicodedata.normalize("NFKC", found[0]), text)
    return spelled.replace("⁄", "/").strip()


def fraction_value(found: re.Match[str]) -> float:
    """Of a match of `FRACTION`."""
    return int(found["whole"] or 0) + int(found["above"]) / int(found["below"])
