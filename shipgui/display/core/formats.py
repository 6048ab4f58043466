"""Numbers with sensible digits."""

import math
from collections.abc import Callable

from shipgui.engine.probability.convolution import FLOOR, index_of

Format = Callable[[float], str]
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
NOTHING = "–"


def fixed(places: int, signed: bool = False) -> Format:
    def shown(value: float) -> str:
        value = round(value, places) + 0.0
        text = f"{value:{'+' if signed and value else ''},.{places}f}"
        return text.replace(",", "\u202f" if abs(value) >= 1e4 else "").replace("-", "−")

    return shown


def figures(value: float, count: int = 4) -> str:
    """So many significant figures, but never an exponent for a number of everyday size."""
    if abs(value) < FLOOR:  # the far tail of a distribution, or rounding
        return "0"
    if abs(value) < 1e-4:
        return scientific(value)
    return fixed(max(count - 1 - math.floor(math.log10(abs(value))), 0))(value)


def power_of_ten(exponent: int) -> str:
    return f"10{str(exponent).translate(_RAISED)}"


def scientific(value: float) -> str:
    digits, exponent = f"{value:.1e}".split("e")
    return f"{digits.replace('-', '−')}·{power_of_ten(int(exponent))}"


def probability(value: float) -> str:
    if value <= FLOOR:
        return f"< {power_of_ten(round(math.log10(FLOOR)))}"
    return scientific(value) if value < 0.01 else f"{value:.3f}"


def chance(value: float) -> str:
    """A probability as a percentage that is never rounded to impossible or certain."""
    if value < 0.001:
        return "< 0.1 %"
    return "> 99.9 %" if value > 0.999 else f"{100 * value:.1f} %"


def index(beta: float) -> str:
    """A reliability index; past the smallest probability that is computed, a bound."""
    if abs(beta) > 7.94:
        return "> 7.9" if beta > 0 else "< −7.9"
    return fixed(2)(beta)


def error(relative: float, bound: bool = False) -> str:
    """`bound` is for the largest of many."""
    if relative < 0.001:
        return "< 0.1 %"
    return f"{'≤ ' * bound}{100 * relative:.{int(relative < 0.1)}f} %"


def bounded(shown: Format, floor: float, as_index: bool) -> Format:
    """Marks the value that stands for "no failure seen"."""
    mark = float(index_of(floor)) if as_index else floor
    sign = "> " if as_index else "< "
    return lambda value: sign * (floor > FLOOR and math.isclose(value, mark, rel_tol=1e-9)) + shown(value)


def age_or_later(age: float | None, life: float) -> str:
    return f"> {life:g}" if age is None or age > life else f"{age:.1f}"


def in_words(probability: float) -> str:
    """The scale of Chowdhury 2007, appendix F. It has no word from 5 to 50 %; "possible" is ours."""
    scale = ((0.995, "certainly"), (0.90, "most likely"), (0.66, "likely"), (0.50, "may be"), (0.05, "possible"))
    return next((word for least, word in scale if probability >= least), "unlikely")
