"""Matching the names in a gauging report to the project's members."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from shipgui.engine.section.gaugeable import Gaugeable
from shipgui.files.survey.gauging_places import SIDE_OF_WORD, side_in
from shipgui.model.core.errors import quoted
from shipgui.model.survey.inspection import Side

_FLANGE_WORDS = {"flange", "face"}
_ENDINGS = {*SIDE_OF_WORD, *_FLANGE_WORDS, "web"}  # may follow a member's name


class Target(NamedTuple):
    """What a reading is taken on."""

    item: int  # its place among the items
    on_flange: bool

    def name_among(self, items: Sequence[Gaugeable]) -> str:
        """Its name on a blank gauging sheet."""
        name = items[self.item].name
        return f"{name} flange" if self.on_flange else name

    def thickness_among(self, items: Sequence[Gaugeable]) -> float:
        """Its thickness as drawn, in mm."""
        item = items[self.item]
        if self.on_flange and item.flange_mm:
            return item.flange_mm
        return item.thickness_mm


class RowName(NamedTuple):
    """What a report calls a member. Any part may be empty."""

    label: str
    number: str
    strake: str  # named above the table

    @property
    def whole(self) -> str:
        return f"{self.label} {self.number}".strip()

    def side_beside(self, member: str) -> Side | None:
        """The side that it names after its member's own name, as "Deck 1 P" does."""
        endings = (Counter(_tokens(self.whole)) - Counter(_tokens(member))).keys() & _tokens(self.whole)[-2:]
        return side_in(" ".join(endings)) if not endings & {self.number.casefold()} else None

    def position_beside(self, member: str) -> str:
        """What it says besides its member's name, such as a plate's place along its strake."""
        own = {*_tokens(member), *_ENDINGS}
        return " ".join(part for part in (self.label, self.number) if not own.issuperset(_tokens(part)))


def targets_by_name(items: Sequence[Gaugeable]) -> Iterator[tuple[str, Target]]:
    """All that can be gauged: each item, and then its flange if it has one."""
    for number, item in enumerate(items):
        yield item.name, Target(item=number, on_flange=False)
        if item.flange_mm:
            flange = Target(item=number, on_flange=True)
            yield flange.name_among(items), flange


class Matcher:
    """Finds a member by the user's choice, by its exact name, or by the words and numbers in its name."""

    def __init__(self, items: Sequence[Gaugeable], chosen: Mapping[str, str]) -> None:
        self.items = items
        self._chosen = chosen
        self._exact: dict[str, Target] = {}
        for name, target in targets_by_name(items):
            self._exact.setdefault(name, target)
        tokens_of_items = [_tokens(item.name) for item in items]
        counts = Counter(tokens_of_items)
        self._loose = {tokens: number for number, tokens in enumerate(tokens_of_items) if counts[tokens] == 1}

    def match(self, name: RowName) -> Target | str:
        """The member, or why there is none."""
        if not (name.label or name.number):
            return "the row names no member"
        if name.whole in self._chosen:
            return self._exact.get(self._chosen[name.whole], "it was left out by choice")
        if found := self._find(name.whole):
            return found
        spellings = [name.label, name.number]
        if name.strake:
            spellings.append(f"{name.strake} {name.number or name.label}")
        candidates = {target for spelling in spellings if spelling and (target := self._find(spelling))}
        if not candidates and name.strake and (of_strake := self._find(name.strake)):
            return of_strake  # the rows of TM1 are plates along one strake
        if not candidates:
            return f"no member is named {quoted(name.whole)}"
        if len(candidates) > 1:
            return f"{quoted(name.whole)} could be more than one member"
        return candidates.pop()

    def _find(self, name: str) -> Target | None:
        """The member of this name, if need be without endings such as "port" or "flange"."""
        if name in self._exact:
            return self._exact[name]
        tokens = _tokens(name)
        on_flange = False
        while tokens and tokens not in self._loose and tokens[-1] in _ENDINGS:
            if tokens[-1] in _FLANGE_WORDS:
                on_flange = True
            tokens = tokens[:-1]
        number = self._loose.get(tokens)
        if number is None or (on_flange and self.items[number].flange_mm is None):
            return None
        return Target(item=number, on_flange=on_flange)


@lru_cache(maxsize=2**16)
def _tokens(name: str) -> tuple[str, ...]:
    """A name's words and numbers, so that "Deck No. 01" and "deck-1" are alike."""
    tokens = []
    for token in re.findall(r"\d+|[^\W\d_]+", name.casefold()):
        if token.isdigit():
            tokens.append(token.lstrip("0") or "0")
        elif token not in ("no", "nr"):
            tokens.append(token)
    return tuple(tokens)
