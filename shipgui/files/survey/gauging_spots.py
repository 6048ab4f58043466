"""A report's readings gathered by their places. Two are averaged only if nothing in the file tells them apart."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from shipgui.engine.section.gaugeable import Gaugeable
from shipgui.files.account import Account
from shipgui.files.survey.gauging_blocks import Block, cell_in
from shipgui.files.survey.gauging_form import Role
from shipgui.files.survey.gauging_marks import Mark
from shipgui.files.survey.gauging_names import Target
from shipgui.files.survey.gauging_values import given_mm
from shipgui.files.tables.cells import Cell, Sheet, text_of
from shipgui.files.tables.columns import quantity
from shipgui.model.core.errors import InputError, at, quoted, some_of
from shipgui.model.core.record import fields_of
from shipgui.model.survey.frames import at_position
from shipgui.model.survey.inspection import Gauging, Kind, Side

_AGREE_WITHIN_MM = 0.051  # reports round to a tenth


class Spot(NamedTuple):
    """All that is understood of where a reading was taken."""

    target: Target
    side: Side | None
    frame: str
    kind: Kind
    beside: str  # what the row's name says besides its member
    pitted_percent: float | None = None
    breadth_mm: float | None = None

    def with_size(self, sheet: Sheet, place: str, row: list[Cell], block: Block) -> "Spot":
        """With the pitted area, or the breadth of the edge or groove, if the row gives it."""
        column = block.about.get("pitted" if self.kind == "pit" else "breadth")
        if self.kind == "general" or column is None or (cell := cell_in(row, column)) in ("", "-"):
            return self
        with at(f"{place}: {column.title}"):
            if self.kind == "pit":
                spot = self._replace(pitted_percent=quantity(sheet, cell, column.unit, "%"))
            else:
                spot = self._replace(breadth_mm=quantity(sheet, cell, column.unit, "mm"))
            for name in ("pitted_percent", "breadth_mm"):
                fields_of(Gauging)[name].check(getattr(spot, name))
        return spot


class Spots:
    def __init__(self, items: Sequence[Gaugeable]) -> None:
        self.items = items
        self.count = 0
        self.readings: dict[Spot, dict[frozenset[str], list[float]]] = {}  # by the words of their marks
        # The original thickness and the allowance in mm, of each target at each side and frame, for each kind of wear.
        self.given: dict[tuple[Target, Side | None, str, Kind], dict[Role, float]] = {}
        self._marks: dict[Spot, set[Mark]] = defaultdict(set)

    def add(self, spot: Spot, marks: Sequence[Mark], reading_mm: float) -> None:
        self.readings.setdefault(spot, {}).setdefault(frozenset(mark.words for mark in marks), []).append(reading_mm)
        if marks:
            self._marks[spot].update(marks)
        self.count += 1

    def tell_apart(self, account: Account) -> set[str]:
        """Enter the parts of the file that keep readings of one spot apart, and give their names."""
        sources = set()
        for spot, by_marks in self.readings.items():
            if len(by_marks) > 1:
                shared = frozenset.intersection(*by_marks)
                sources |= {mark.source for mark in self._marks[spot] if mark.words not in shared}
        if sources:
            account.assume(
                f"Some readings of one member differ only in {some_of(sorted(sources), quote=False)}. "
                "They were not averaged: each is a position of its own."
            )
        return sources

    def gaugings(self) -> Iterator[Gauging]:
        """One for each place. Where a place has no original thickness, the largest given for its member serves."""
        originals: dict[Target, float] = {}
        for (target, *_), given in self.given.items():
            if "original" in given:
                originals[target] = max(given["original"], originals.get(target, 0.0))
        names_at: dict[Spot, set[str]] = defaultdict(set)
        for spot in self.readings:
            names_at[spot._replace(beside="")].add(spot.beside)
        for spot, by_marks in self.readings.items():
            given = self.given[spot.target, spot.side, spot.frame, spot.kind]
            has_namesakes = len(names_at[spot._replace(beside="")]) > 1  # such as two plates of one strake
            frame = at_position(spot.frame, spot.beside) if has_namesakes else spot.frame
            shared = frozenset.intersection(*by_marks)
            for words, readings in by_marks.items():
                yield Gauging(
                    member=self.items[spot.target.item].name,
                    on_flange=spot.target.on_flange,
                    side=spot.side,
                    frame=at_position(frame, ", ".join(sorted(words - shared))) if words != shared else frame,
                    kind=spot.kind,
                    original_mm=given.get("original", originals.get(spot.target)),
                    allowance_mm=given.get("allowance"),
                    readings_mm=tuple(readings),
                    pitted_percent=spot.pitted_percent,
                    breadth_mm=spot.breadth_mm,
                )

    def note_given(self, sheet: Sheet, place: str, row: list[Cell], block: Block, spot: Spot) -> float:
        """Keeps the row's original thickness and allowance, and gives the original thickness in mm."""
        target = spot.target
        given = self.given.setdefault((target, spot.side, spot.frame, spot.kind), {})
        as_drawn_mm = target.thickness_among(self.items)
        for role in ("original", "allowance", "renewal"):
            column = block.about.get(role)
            cell = cell_in(row, column)
            if column is None or cell == "" or text_of(cell).casefold() in ("-", "n/a"):
                continue
            try:
                value = given_mm(sheet, cell, column, original_mm=given.get("original", as_drawn_mm))
            except InputError as error:
                raise InputError(f"{place}: {column.title}: {error}") from None
            earlier = given.setdefault("original" if role == "original" else "allowance", value)
            if abs(earlier - value) > _AGREE_WITHIN_MM:
                raise InputError(
                    f"{place}: {column.title}: {quoted(cell)} disagrees with what was given before for "
                    f"{quoted(self.items[target.item].name)}"
                )
        return given.get("original", as_drawn_mm)
