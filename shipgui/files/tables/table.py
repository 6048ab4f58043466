"""A table with one row of titles: finding it, settling its columns, and reading its rows."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from shipgui.files.account import Account
from shipgui.files.tables.cells import Cell, Sheet, Unreadable, column_name, letters_of, readable, text_of
from shipgui.files.tables.choices import Choices, one_sheet, sheets_on_offer
from shipgui.files.tables.columns import (
    HEADER_WITHIN_ROWS,
    UNIT_TITLES,
    Column,
    converted,
    in_row_unit,
    is_length,
    is_unit,
    key_of,
    lookup,
    no_such_column,
    places_named,
    quantity,
    split_header,
    unit_of,
    unit_words,
)
from shipgui.model.core.errors import InputError, at, quoted, some_of

_NOTHING = ("-", "–", "—", "n/a", "null", "nan")
_IGNORE = "ignore"  # the role of a column that the user leaves out


class _Header(NamedTuple):
    row_index: int
    named: int  # how many of the required columns


@dataclass(frozen=True)
class Layout:
    """The columns that a reader knows, and those of them by which its header is found."""

    columns: Sequence[Column]
    required: Sequence[Column]

    def chosen(self, choices: Choices) -> list[tuple[Column | None, str]]:
        """Each header that the user names, with its column; None if it is to be left out."""
        known = lookup(self.columns)
        for role, _ in choices.columns:
            if key_of(role) not in (*known, _IGNORE):
                roles = ", ".join(column.title for column in self.columns)
                raise InputError(f"--column: the role {quoted(role)} is not one of {roles}, {_IGNORE}")
        return [(known.get(key_of(role)), header) for role, header in choices.columns]

    def header_of(self, sheet: Sheet, choices: Choices) -> _Header:
        """The first row near the top that names the most of the required columns."""
        known = lookup(self.columns)
        known |= {split_header(header).key: column for column, header in self.chosen(choices) if column}
        headers = (
            _Header(index, len({known.get(split_header(cell).key) for cell in row[:200]}.intersection(self.required)))
            for index, row in enumerate(sheet.rows[:HEADER_WITHIN_ROWS])
        )
        return max(headers, key=lambda header: header.named, default=_Header(0, 0))

    def sheets_with_table(self, sheets: Sequence[Sheet], choices: Choices) -> list[Sheet]:
        """Those whose header lacks one column at most, or else those that come nearest."""
        named = [self.header_of(sheet, choices).named for sheet in sheets]
        if not any(named):
            raise InputError(f"no header row was found; it must name {', '.join(c.header for c in self.required)}")
        enough = min(max(named), max(len(self.required) - 1, 1))
        return [sheet for sheet, count in zip(sheets, named, strict=True) if count >= enough]

    def sheet_among(self, sheets: Sequence[Sheet], choices: Choices) -> Sheet:
        """The one sheet whose table is to be read."""
        offered = sheets_on_offer(sheets, self.sheets_with_table(sheets, choices), choices)
        if len(choices.sheets) > 1:
            raise InputError("this table is read from one sheet; give --sheet once")
        whole = [sheet for sheet in offered if self.header_of(sheet, choices).named == len(self.required)]
        if len(whole) > 1:
            return one_sheet(whole, choices, "Several sheets hold such a table")
        return (whole or offered)[0]


class Table:
    """The rows under a sheet's header. What each column was read as, or why it was not, goes into the account."""

    def __init__(self, sheet: Sheet, layout: Layout, choices: Choices, account: Account) -> None:
        self.sheet, self.choices, self.account = sheet, choices, account
        self.header_index = layout.header_of(sheet, choices).row_index
        self.header = sheet.rows[self.header_index]
        below = self._units_below()
        self.first_index = self.header_index + (2 if below else 1)
        self.places: dict[Column, int] = {}
        self.units: dict[Column, str] = {}
        self.is_chosen: set[Column] = set()  # by the user, who is then not asked about it
        self.row_units: dict[int, str] = {}  # of each row's thicknesses, if a column gives them
        if sheet.name:
            account.read(f"sheet {quoted(sheet.name)}", f"the table, with its header in row {self.header_index + 1}")
        with at(sheet.place(self.header_index)):
            self._place_columns(layout)
            if missing := [column.header for column in layout.required if column not in self.places]:
                raise InputError(f"the header has no column {', '.join(missing)}")
            self._read_units(below)

    def name_of(self, position: int) -> str:
        return column_name(position, self.header[position] if position < len(self.header) else "")

    def _place_columns(self, layout: Layout) -> None:
        titles = {position: text_of(cell) for position, cell in enumerate(self.header) if cell != ""}
        known = lookup(layout.columns)
        meanings = {position: known.get(split_header(title).key) for position, title in titles.items()}
        by_user: dict[int, Column | None] = {}
        for column, header in layout.chosen(self.choices):
            if not (places := places_named(header, titles)):
                raise no_such_column(header, list(titles.values()))
            by_user |= dict.fromkeys(places, column)
        self.is_chosen = {column for column in by_user.values() if column}
        reasons = dict.fromkeys(by_user, "left out by choice")
        for column in layout.columns:
            rivals = [position for position, meant in meanings.items() if meant is column and position not in by_user]
            chosen = [position for position, meant in by_user.items() if meant is column]
            visible = [position for position in rivals if position not in self.sheet.hidden_columns]
            for position in rivals:
                reasons[position] = f"another column gives the {column.title}" if position in visible else "hidden"
            if (place := self._one_of(chosen or visible or rivals, column)) is not None:
                self.places[column] = place
        body = self.sheet.rows[self.first_index :]
        filled = {position for row in body for position, cell in enumerate(row) if cell != ""}
        for position in sorted(filled - set(self.places.values())):
            if position in titles:
                readable(self.header[position], self.header_index, position)
                if position not in by_user and key_of(titles[position]) in UNIT_TITLES and self._take_units(position):
                    continue
            self.account.leave_out(self.name_of(position), reasons.get(position, "the header is not one that is known"))

    def _take_units(self, position: int) -> bool:
        """Whether this is a column of units, and not of building blocks, say. A blank has the unit above it."""
        units, unit = {}, ""
        for index, row in enumerate(self.sheet.rows[self.first_index :], self.first_index):
            if position < len(row) and row != self.header and text_of(row[position]) not in ("", *_NOTHING):
                unit = text_of(row[position])
            units[index] = unit
        if not any(is_length(each) and unit_of(each) not in ("m", "ft") for each in set(units.values())):
            return False
        self.row_units = units
        self.account.read(self.name_of(position), "the unit of each row's thicknesses and losses")
        return True

    def _one_of(self, places: list[int], column: Column) -> int | None:
        """The one of these places that gives the column. The user decides among several, or on a hidden one."""
        is_hidden = column not in self.is_chosen and self.sheet.hidden_columns.issuperset(places)
        if is_hidden:
            body = self.sheet.rows[self.first_index :]
            places = [position for position in places if any(row and row[position] != "" for row in body)]
        if not places or (len(places) == 1 and not is_hidden):
            return places[0] if places else None
        names = {letters_of(position): self.name_of(position) for position in places}
        listed = some_of(list(names.values()), quote=False)
        flag = f'--column "{column.title}=HEADER" in `shipgui convert`; HEADER may be the column\'s letter.'
        if is_hidden:
            question = f"The {column.title} is only in a hidden column: {listed}. Does it count?"
            names[_IGNORE] = "Leave it out"
            remedy = f"Unhide it or delete it in the file, or name it with {flag}"
        else:
            question = f"two columns give the {column.title}: {listed}. Which is to be read?"
            remedy = f"Name it with {flag}"
        answer = self.choices.ask(question, subject=f"column of {column.title}", choices=names, remedy=remedy)
        return next((position for position in places if letters_of(position) == answer), None)

    def _read_units(self, below: list[str]) -> None:
        """Find each column's unit, in its title or under it."""
        self.places = dict(sorted(self.places.items(), key=lambda pair: pair[1]))
        for column, position in self.places.items():
            unit = split_header(self.header[position]).unit
            if not unit and position < len(below):
                unit = below[position]
            if column.unit:
                with at(f"column {quoted(text_of(self.header[position]))}"):
                    converted(1.0, unit, column.unit)  # refuses a wrong unit here, not in every row
            self.read_in(column, unit)

    def read_in(self, column: Column, unit: str) -> None:
        """Take the column's numbers to be in this unit."""
        self.units[column] = unit
        shown = column.unit if unit in ("", unit_of(column.unit)) else unit_words(unit)
        if self._has_row_units(column):
            shown = "the row's unit"
        self.account.read(self.name_of(self.places[column]), f"{column.title}, in {shown}" if shown else column.title)

    def _has_row_units(self, column: Column) -> bool:
        return bool(self.row_units) and column.unit == "mm"

    def note_bare_columns(self) -> None:
        unnamed = [column for column, unit in self.units.items() if column.unit and not unit]
        if bare := [column.header for column in unnamed if not self._has_row_units(column)]:
            self.account.assume(f"These columns name no unit, and were read as {', '.join(bare)}.")

    def _units_below(self) -> list[str]:
        """The row under the header if it holds nothing but units; otherwise empty."""
        if self.header_index + 1 >= len(self.sheet.rows):
            return []
        units = [unit_of(text_of(cell)) for cell in self.sheet.rows[self.header_index + 1]]
        if any(units) and all(is_unit(unit) for unit in units if unit):
            return units
        return []

    def rows(self) -> Iterator["Row"]:
        """Empty rows, comments and repeats of the header are passed over."""
        rows = self.sheet.rows_in(range(self.first_index, len(self.sheet.rows)))
        for index, cells in enumerate(rows, self.first_index):
            filled = [cell for cell in cells if cell != ""]
            if not filled:
                continue
            is_comment = len(filled) < 3 and text_of(filled[0]).startswith("#")
            if cells == self.header or (is_comment and not isinstance(filled[0], Unreadable)):
                self.account.leave_out(f"row {index + 1}", "a comment, or the header again")
                continue
            if any(cell != "" for cell in cells[len(self.header) :]):
                raise InputError(
                    f"{self.sheet.place(index)}: it has more cells than the header; "
                    "a name or a number that holds the separator must be in quotation marks"
                )
            yield Row(self, index, cells)


@dataclass(frozen=True)
class Row:
    """One row of a table, read by column."""

    table: Table
    index: int
    cells: list[Cell]

    @property
    def place(self) -> str:
        return self.table.sheet.place(self.index)

    def shown(self, column: Column) -> Cell:
        """Empty if the table has no such column, or the cell holds a dash or the like."""
        position = self.table.places.get(column)
        if position is None or position >= len(self.cells):
            return ""
        cell = self.cells[position]
        if isinstance(cell, str) and cell.casefold() in _NOTHING:
            return ""
        return cell

    def cell(self, column: Column) -> Cell:
        """The same, but an error or a formula with no value is refused."""
        return readable(self.shown(column), self.index, self.table.places.get(column, 0))

    def text(self, column: Column) -> str:
        return text_of(self.cell(column))

    def optional(self, column: Column) -> float | None:
        """The number in the column's unit, or None if the cell is empty."""
        if (cell := self.cell(column)) == "":
            return None
        with at(column.title):
            if column.unit == "mm":
                cell = in_row_unit(cell, self.table.row_units.get(self.index, ""), self.table.units[column])
            return quantity(self.table.sheet, cell, self.table.units[column], column.unit)

    def number(self, column: Column) -> float:
        """The number in the column's unit; an empty cell is refused."""
        number = self.optional(column)
        if number is None:
            raise InputError(
                f"{column.title} is empty" if column in self.table.places else f"no {column.header} column"
            )
        return number
