"""Members' names: counting them up, keeping them apart, and listing them."""

import re
from collections.abc import Container, Sequence
from functools import lru_cache

_LAST_NUMBER = re.compile(r"(.*?)([0-9]{1,9})([^0-9]*)", re.DOTALL)


@lru_cache(maxsize=4096)  # every edit lists the names of all stiffeners
def counted(name: str, steps: int) -> str:
    """The name so many places on: "Deck L3" and 2 give "Deck L5". A name with no number is the first."""
    if steps == 0:
        return name
    if parts := _LAST_NUMBER.fullmatch(name):
        return f"{parts[1]}{int(parts[2]) + steps:0{len(parts[2])}}{parts[3]}"
    return f"{name} {steps + 1}"


def stem(name: str) -> str:
    """The name without its number."""
    parts = _LAST_NUMBER.fullmatch(name)
    return (f"{parts[1]}{parts[3]}".strip(" -_.#") if parts else "") or name


def unused(name: str, taken: Container[str], count: int = 1) -> str:
    """The first name from this one on that leaves room for `count` members."""
    while any(counted(name, step) in taken for step in range(count)):
        name = counted(name, 1)
    return name


def distinct(name: str, uses: dict[str, int]) -> str:
    """The name, with (2), (3) and so on if it was used before. It counts this use in `uses`."""
    uses[name] = uses.get(name, 0) + 1
    return name if uses[name] == 1 else distinct(f"{name} ({uses[name]})", uses)


def names_words(names: Sequence[str]) -> str:
    """Up to three in full, as "Bottom 1 and 2 more" is soon misread."""
    if len(names) > 3:
        return f"{names[0]} and {len(names) - 1} others"
    return " and ".join(filter(None, (", ".join(names[:-1]), names[-1])))
