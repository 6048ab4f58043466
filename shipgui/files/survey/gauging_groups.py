"""What a gauging report says once for a group of rows: in a sheet's name, a heading row, or the group's first row."""

import re
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from shipgui.files.account import Account
from shipgui.files.survey.gauging_blocks import cell_in
from shipgui.files.survey.gauging_form import Form, HeaderColumn, words_of
from shipgui.files.survey.gauging_marks import Mark
from shipgui.files.survey.gauging_places import SIDE_OF_WORD, names_a_section, position_in, side_in
from shipgui.files.tables.cells import Cell, Sheet, text_of
from shipgui.model.core.errors import quoted
from shipgui.model.survey.frames import frame_named
from shipgui.model.survey.inspection import Side

_SIDE = "|".join(SIDE_OF_WORD)
_PLACE = re.compile(
    rf"(?:(?:{_SIDE})(?: side)?\b\W*)?"
    r"(?:(?:(?:transverse )?section |belt )?(?:at )?(?:frame|frm|fr)[\s.:#_]*(?:(?:number|no|nr)[\s.:]*)?"
    r"(?P<frame>-?\d+(?:\.\d+)?[a-z]?)\b|(?:(?:transverse )?section|belt) (?:no\W*)?(?P<belt>\d+)\b)?"
    rf"\W*(?:(?:{_SIDE})(?: side)?\)?)?"
)
_CLAUSES = re.compile(r"[,;] | [-–—/] ")
_ENDS_A_SIDE = re.compile(rf"\b({_SIDE}|cent(re|er)(line)?|cl|both)\b(?<!'s)")


class Group(NamedTuple):
    """What is said of some rows. Any part may be empty."""

    frame: str = ""
    side: Side | None = None
    marks: tuple[Mark, ...] = ()


def _said_in(text: str, source: str) -> Group:
    """A frame or a side is understood only where a clause says nothing else, as “Port of survey” does."""
    frame, side, rest = "", None, []
    for clause in _CLAUSES.split(position_in(text[:200])):
        found = _PLACE.fullmatch(clause) if len(clause) > 1 and not clause.endswith(":") else None
        own_frame = frame_named(found["frame"] or found["belt"] or "") if found else ""
        own_side = side_in(clause) if found else None
        if (own_frame or own_side) and not (frame and own_frame) and not (side and own_side):
            frame, side = frame or own_frame, side or own_side
        elif clause:
            rest.append(Mark(clause, source))
    return Group(frame, side, tuple(rest))


def line_of(row: list[Cell]) -> str:
    return " ".join(text_of(cell) for cell in row if cell != "")


def names_a_frame(row: list[Cell]) -> bool:
    """Whether the row says just that, even with the number in a cell of its own."""
    if sum(cell != "" for cell in row) > 2:
        return False
    said = _said_in(line_of(row), "")
    return bool(said.frame) and not said.marks


class Headings:
    """Follows a sheet from its name down through its heading rows."""

    def __init__(self, sheet: Sheet, account: Account) -> None:
        self._sheet, self._account = sheet, account
        self.of_sheet = self._understood(sheet.name, f"the name of sheet {quoted(sheet.name)}")
        self.next_row = 0
        self._group = Group()
        self._run: list[Mark] = []  # of the headings since the last readings
        self._words: tuple[str, ...] = ()
        self._seen: set[tuple[str, ...]] = set()

    def start(self, form: Form) -> None:
        """Take the lines just above the form's header."""
        for index in range(max(self.next_row, form.top - 10), form.top):
            if index not in self._sheet.hidden_rows:
                self.take(form.in_sheet(f"row {index + 1}"), self._sheet.rows[index])
        self.next_row = form.first_row + len(form.rows)

    def take(self, source: str, row: list[Cell]) -> bool:
        """Whether this heading names a frame or a side. Either holds until another is spoken of."""
        if "signature" in (line := line_of(row)).casefold():
            return False
        said = self._understood(line, source)
        rest = " ".join(mark.words for mark in said.marks)
        self._group = self._group._replace(
            frame=said.frame or ("" if names_a_section(rest) or "frames" in rest else self._group.frame),
            side=said.side or (None if _ENDS_A_SIDE.search(rest) else self._group.side),
        )
        self._run += said.marks
        return bool(said.frame or said.side)

    def over_readings(self) -> Group:
        """What the headings say of the row that is reached."""
        run, self._run = self._run[-12:], []
        words = tuple(mark.words for mark in run)
        if run and words != self._words:
            if words in self._seen:  # the same subtitle, perhaps under another title
                run.append(Mark(f"from {' '.join(words_of(run[0].source).split()[:2])}", run[0].source))
            self._seen.add(words)
            self._words, self._group = words, self._group._replace(marks=tuple(run))
        return self._group

    def _understood(self, text: str, source: str) -> Group:
        said = _said_in(text, source)
        if place := ", ".join(filter(None, (said.frame and f"frame {said.frame}", said.side))):
            self._account.read(source, f"{place}, for its readings that name none")
        return said


def filled_down(form: Form, account: Account) -> Form:
    """The form with each frame or position that is written once for a group put into all the group's rows.

    A row that names a place of its own and no member is likewise of the member in the row above it.
    """
    rows = [list(row) for row in form.rows]
    readings = form.columns_of("reading")
    places = [*form.columns_of("frame"), *form.columns_of("position")]

    def fill(row: list[Cell], column: HeaderColumn, above: Cell) -> None:
        if above != "" and any(cell_in(row, each) != "" for each in readings):
            row += [""] * (column.index + 1 - len(row))
            row[column.index] = above
            account.assume(f"A blank in {form.name_of(column)} was read as what is written above it.")

    if len(members := form.columns_of("member")) == 1 and not form.columns_of("number"):
        for before, row in pairwise(rows):
            if cell_in(row, members[0]) == "" and any(cell_in(row, each) != "" for each in places):
                fill(row, members[0], cell_in(before, members[0]))
    for column in places:
        cells = [cell_in(row, column) for row in rows]
        if "" not in cells or any(one == other != "" for one, other in pairwise(cells)):
            continue  # where it is written in every row of a group, a blank means that it was not recorded
        above: Cell = ""
        for row, cell in zip(rows, cells, strict=True):
            if cell != "" or names_a_frame(row):
                above = cell
            else:
                fill(row, column, above)
    return replace(form, rows=rows)
