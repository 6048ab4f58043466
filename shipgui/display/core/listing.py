"""A table of results, described."""

import operator
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from msgspec import Struct

from shipgui.display.core import formats

Tone = Literal["", "good", "caution", "bad", "strong", "stale"]


class Shown(Struct, frozen=True):
    """A cell whose words or colour are not its column's."""

    value: float | str | None
    text: str | None = None
    tone: Tone = ""


Entry = str | float | Shown | None


class Heading(Struct, frozen=True):
    title: str
    unit: str = ""
    shown: formats.Format | None = None  # None for a column of words
    is_aside: bool = False  # a narrow table may show it for the chosen row alone
    is_stale: bool = False  # its figures are of an earlier edit

    @property
    def text(self) -> str:
        return f"{self.title}, {self.unit}" if self.unit else self.title


def number(title: str, unit: str = "", places: int | None = None) -> Heading:
    return Heading(title, unit, formats.figures if places is None else formats.fixed(places))


@dataclass(frozen=True, eq=False)
class Listing:
    title: str
    headings: Sequence[Heading] = ()
    rows: Sequence[Sequence[Entry]] = ()
    note: str = ""  # for a listing with no rows, why it has none
    members: Sequence[int | None] = ()  # the member that each row is about
    totals: int = 0  # rows at the foot, which sorting leaves there

    def value(self, row: int, column: int) -> str | float | None:
        entry = self.rows[row][column]
        return entry.value if isinstance(entry, Shown) else entry

    def text(self, row: int, column: int) -> str:
        entry, value = self.rows[row][column], self.value(row, column)
        if isinstance(entry, Shown) and entry.text is not None:
            return entry.text
        if value is None or isinstance(value, str):
            return formats.NOTHING if value is None else value
        return (self.headings[column].shown or formats.figures)(value)

    def tone(self, row: int, column: int) -> Tone:
        if self.headings[column].is_stale:
            return "stale"
        entry = self.rows[row][column]
        tone = entry.tone if isinstance(entry, Shown) else ""
        return tone or ("strong" if row >= len(self.rows) - self.totals else "")

    def rows_like(self, earlier: "Listing", rows: Sequence[int]) -> set[int]:
        """Where these rows of an earlier listing now are. Of several about one subject, the most alike is taken."""
        if earlier is self or not rows:
            return set(rows)
        about = defaultdict(list)
        for row in range(len(self.rows)):
            about[self._subject(row)].append(row)
        found = set()
        for row in rows:
            if offered := about[earlier._subject(row)]:
                alike = [sum(map(operator.eq, self.rows[each], earlier.rows[row])) for each in offered]
                found.add(offered.pop(alike.index(max(alike))))
        return found

    def _subject(self, row: int) -> tuple[int | None, str]:
        return self.members[row] if row < len(self.members) else None, self.text(row, 0)

    def values(self) -> list[list[str | float | None]]:
        """With the headings, and numbers as numbers."""
        columns = range(len(self.headings))
        return [[h.text for h in self.headings], *([self.value(r, c) for c in columns] for r in range(len(self.rows)))]


def age_cell(age: float | None, life: float) -> Shown:
    return Shown(None if age is None or age > life else age, formats.age_or_later(age, life))
