"""The rows of a gauging report: every reading is used, or listed with the reason."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from shipgui.engine.core.interrupt import checkpoint
from shipgui.files.account import Account
from shipgui.files.survey.gauging_form import ROLE_WORDS, Form, HeaderColumn, Role
from shipgui.files.survey.gauging_names import Matcher, RowName, Target
from shipgui.files.survey.gauging_places import kind_in, position_in, side_in, speaks_of_a_hole
from shipgui.files.tables.cells import Cell, Sheet, Unreadable, cell_name, column_name, readable, text_of
from shipgui.files.tables.columns import is_unit, quantity, unit_of, unit_words
from shipgui.model.core.errors import InputError, at, quoted
from shipgui.model.core.record import fields_of
from shipgui.model.survey.frames import at_position, frame_named
from shipgui.model.survey.inspection import MOST_READINGS, Gauging, Kind, Side

# A reading with words after it, such as “12.4 pitted”.
_REMARKED = re.compile(
    r"(?P<number>\d+(?:[.,]\d+)?)\s*(?P<unit>mm\b|\"|in(?=\s*[(,]))?\s*([^\d\s.,/–-]\D*|[-–,]\s*[^\d\s]\D*)"
)
IMPLAUSIBLE = 1.5  # times the original thickness
_AS_A_HOLE = "read as a hole, which condemns its place"
_AGREE_WITHIN_MM = 0.051  # reports round to a tenth
_ABOUT_ROLES: tuple[Role, ...] = (
    "member",
    "number",
    "original",
    "allowance",
    "renewal",
    "side",
    "frame",
    "kind",
    "pitted",
    "breadth",
)


@dataclass(frozen=True)
class Remark:
    """What became of a cell that was not a plain reading."""

    place: str
    cell: str
    words: str
    is_used: bool = False


@dataclass(frozen=True)
class _Block:
    """Columns of readings, with the columns that say what was read."""

    about: dict[Role, HeaderColumn]
    positions: list[HeaderColumn]  # all else that tells places apart
    readings: list[HeaderColumn]


class _Spot(NamedTuple):
    """Readings that agree in all of this are those of one place."""

    target: Target
    side: Side | None
    frame: str
    kind: Kind
    beside: str  # what the row's name says besides its member
    pitted_percent: float | None = None
    breadth_mm: float | None = None


class _Named(NamedTuple):
    """All that a row's name says."""

    target: Target
    side: Side | None
    position: str


class Reader:
    """Gathers the readings of one form after another."""

    def __init__(self, matcher: Matcher, account: Account) -> None:
        self.items = matcher.items
        self.account = account
        self.matches: dict[str, str] = {}  # each name in the file, and its member if it has one
        self.remarks: list[Remark] = []
        self.readings: dict[_Spot, list[float]] = {}
        # The original thickness and the allowance in mm, of each target at each side and frame, for each kind of wear.
        self.given: dict[tuple[Target, Side | None, str, Kind], dict[Role, float]] = {}
        self._matcher = matcher
        self._count = 0
        self._matched: dict[RowName, _Named | str] = {}

    def read(self, forms: Sequence[Form]) -> None:
        done, total = 0, sum(len(form.rows) for form in forms)
        for form in forms:
            blocks = _blocks(form)
            in_use = _account_for_columns(form, blocks, self.account)
            width = max(map(len, form.sheet.rows[form.top : form.first_row]))
            label = ""
            for index, row in enumerate(form.rows, form.first_row):
                if (done := done + 1) % 500 == 0:
                    checkpoint(done / total)
                if any(cell != "" for cell in row[width:]) and not form.sheet.name:
                    raise InputError(
                        f"{form.sheet.place(index)}: it has more cells than the header; "
                        "a number with a decimal comma needs quotation marks"
                    )
                label = self._read_row(form, index, row, blocks, label, in_use)
                if self._count > MOST_READINGS:
                    raise InputError(f"it has more than the limit of {MOST_READINGS} readings")

    def _read_row(
        self, form: Form, index: int, row: list[Cell], blocks: list[_Block], label: str, in_use: list[int]
    ) -> str:
        """Gives the row's label. What the row holds in the columns `in_use`, and no reading needs, is accounted for."""
        used: set[int] = set()
        for block in blocks:
            own_label, number = _text(row, block, "member"), _text(row, block, "number")
            if own_label or not number:  # a number alone stands beside a label merged over several rows
                label = own_label
            used |= self._read_block(form, index, row, block, RowName(label=label, number=number, strake=form.strake))
        spare = [at for at in in_use if at not in used and at < len(row) and row[at] != ""]
        if spare and not used:
            self.account.leave_out(form.in_sheet(f"row {index + 1}"), "with no reading that can be used")
        elif spare:
            for position in spare:
                self.account.leave_out(form.in_sheet(cell_name(index, position)), "no reading makes use of it")
        return label

    def gaugings(self) -> Iterator[Gauging]:
        """One for each place. Where a place has no original thickness, the largest given for its member serves."""
        originals: dict[Target, float] = {}
        for (target, *_), given in self.given.items():
            if "original" in given:
                originals[target] = max(given["original"], originals.get(target, 0.0))
        names_at: dict[_Spot, set[str]] = defaultdict(set)
        for spot in self.readings:
            names_at[spot._replace(beside="")].add(spot.beside)
        for spot, readings in self.readings.items():
            given = self.given[spot.target, spot.side, spot.frame, spot.kind]
            has_namesakes = len(names_at[spot._replace(beside="")]) > 1  # such as two plates of one strake
            yield Gauging(
                member=self.items[spot.target.item].name,
                on_flange=spot.target.on_flange,
                side=spot.side,
                frame=at_position(spot.frame, spot.beside) if has_namesakes else spot.frame,
                kind=spot.kind,
                original_mm=given.get("original", originals.get(spot.target)),
                allowance_mm=given.get("allowance"),
                readings_mm=tuple(readings),
                pitted_percent=spot.pitted_percent,
                breadth_mm=spot.breadth_mm,
            )

    def _read_block(self, form: Form, index: int, row: list[Cell], block: _Block, name: RowName) -> set[int]:
        """Keep each of the row's readings in this block, or list it with the reason. Gives the columns that served."""
        filled = [column for column in block.readings if cell_in(row, column) != ""]
        if not filled:
            return set()
        sheet, place = form.sheet, form.sheet.place(index)
        named = self._named(name)
        if isinstance(named, str):
            for column in filled:
                self._remark(place, row[column.index], named)
            return set()
        with at(place):
            for column in (*block.about.values(), *block.positions):
                readable(cell_in(row, column), index, column.index)
        side = side_in(_text(row, block, "side"))
        frame = frame_named(_text(row, block, "frame"))
        positions = [position_in(text_of(cell_in(row, column))) for column in block.positions]
        if side is None:  # a side that is not understood still tells places apart
            positions.append(position_in(_text(row, block, "side")))
        is_holed = speaks_of_a_hole(_text(row, block, "kind"))
        roles: set[Role] = set()
        for column in filled:
            cell = row[column.index]
            if isinstance(cell, Unreadable):
                self._remark(place, cell, f"{cell_name(index, column.index)} {cell.reason}")
                continue
            where = _where(column, frame, positions, along=named.position if name.strake or column.end else "")
            remark = cell.lstrip("0123456789., ") if isinstance(cell, str) else ""
            kind = kind_in(f"{_text(row, block, 'kind')} {remark}")
            spot = _Spot(named.target, column.side or side or named.side, where, kind, position_in(named.position))
            original_mm = self._note_given(sheet, place, row, block, spot)
            reading_mm = self._reading(sheet, place, "holed" if is_holed else cell, column.unit, original_mm)
            if reading_mm is not None:
                self.readings.setdefault(_with_size(spot, sheet, place, row, block), []).append(reading_mm)
                self._count += 1
                roles.update(_roles_used(column, kind))
        if not roles:
            return set()
        return {column.index for column in (*filled, *block.positions)} | {
            block.about[role].index for role in roles & block.about.keys()
        }

    def _named(self, name: RowName) -> _Named | str:
        """What the row gauges, or why that is not known. The report lists each name once."""
        if name not in self._matched:
            target = self._matcher.match(name)
            if isinstance(target, str):
                self._matched[name], self.matches[name.whole] = target, ""
            else:
                member = self.matches[name.whole] = target.name_among(self.items)
                self._matched[name] = _Named(target, name.side_beside(member), name.position_beside(member))
        return self._matched[name]

    def _reading(self, sheet: Sheet, place: str, cell: Cell, unit: str, original_mm: float) -> float | None:
        """The cell's thickness in mm, or None if it cannot be one. Whatever is odd gets a remark."""
        if isinstance(cell, str) and speaks_of_a_hole(cell):
            self._remark(place, cell, _AS_A_HOLE, is_used=True)
            return 0.0
        remarked = None
        if isinstance(cell, str) and (found := _REMARKED.fullmatch(cell)):
            remarked = None if is_unit(unit_of(cell[found.end("number") :])) else found
        if remarked:
            unit = unit_of(remarked["unit"] or unit)
        try:
            value = quantity(sheet, remarked["number"] if remarked else cell, unit, "mm")
            if not 0 <= value <= IMPLAUSIBLE * original_mm:
                raise InputError(f"it cannot be a thickness of a member that was {original_mm:g} mm")
        except InputError as error:
            self._remark(place, cell, str(error).replace(quoted(cell), "it"))
            return None
        if value == 0:
            self._remark(place, cell, _AS_A_HOLE, is_used=True)
        elif remarked:
            kind = kind_in(text_of(cell))
            how = "without its remark" if kind == "general" else f"of the kind “{kind}”"
            self._remark(place, cell, f"read as {value:g} mm, {how}", is_used=True)
        if value > original_mm:
            self._remark(
                place, cell, f"it is over the original {original_mm:g} mm, possibly renewed steel", is_used=True
            )
        return value

    def _remark(self, place: str, cell: Cell, words: str, is_used: bool = False) -> None:
        self.remarks.append(Remark(place=place, cell=text_of(cell), words=words, is_used=is_used))

    def _note_given(self, sheet: Sheet, place: str, row: list[Cell], block: _Block, spot: _Spot) -> float:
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
                value = _given_mm(sheet, cell, column, original_mm=given.get("original", as_drawn_mm))
            except InputError as error:
                raise InputError(f"{place}: {column.title}: {error}") from None
            earlier = given.setdefault("original" if role == "original" else "allowance", value)
            if abs(earlier - value) > _AGREE_WITHIN_MM:
                raise InputError(
                    f"{place}: {column.title}: {quoted(cell)} disagrees with what was given before for "
                    f"{quoted(self.items[target.item].name)}"
                )
        return given.get("original", as_drawn_mm)


def _where(column: HeaderColumn, frame: str, positions: Sequence[str], along: str) -> str:
    """A reading's frame and position, from its column and its row. `along` is a plate's place on TM1's strake."""
    if not (column.frame or frame):  # TM1 follows a strake plate by plate, and each end of one is a belt
        belt, further = ", ".join(filter(None, (along, column.end))), ""
    elif column.frame:
        belt, further = column.frame, frame if frame != frame_named(column.frame) else ""
    else:
        belt, further = frame, column.end
    return frame_named(at_position(belt, ", ".join(filter(None, (further, *positions)))))


def _roles_used(column: HeaderColumn, kind: Kind) -> Iterator[Role]:
    """Those whose cells bear on a reading in this column, given the kind that its row names."""
    yield from ("member", "number", "original", "allowance", "renewal", "kind", "frame")
    if not column.side:
        yield "side"
    if kind != "general":
        yield "pitted" if kind == "pit" else "breadth"


def _account_for_columns(form: Form, blocks: list[_Block], account: Account) -> list[int]:
    """Enter what each column that holds anything is read as, or why it is not. Gives those that readings use."""
    in_use = {column.index for block in blocks for column in (*block.readings, *block.about.values(), *block.positions)}
    filled = {position for row in form.rows for position, cell in enumerate(row) if cell != ""}
    for column in (each for each in form.columns if each.index in filled):
        if column.index in in_use or column.role == "survey":
            unit = ""
            if column.role in ("reading", "original", "allowance", "renewal"):
                unit = f"in {unit_words(column.unit)}" if column.unit else "in mm, as it names no unit"
            place = (column.side, column.frame and f"at {column.frame}", column.end) if column.role == "reading" else ()
            account.read(form.name_of(column), ", ".join(filter(None, (ROLE_WORDS[column.role].lower(), unit, *place))))
        else:
            account.leave_out(form.name_of(column), column.why if column.role == "ignore" else "another gives the same")
    for position in sorted(filled - {column.index for column in form.columns}):
        account.leave_out(form.in_sheet(column_name(position, "")), "with no title")
    return sorted(in_use)


def _with_size(spot: _Spot, sheet: Sheet, place: str, row: list[Cell], block: _Block) -> _Spot:
    """With the pitted area, or the breadth of the edge or groove, if the row gives it."""
    column = block.about.get("pitted" if spot.kind == "pit" else "breadth")
    if spot.kind == "general" or column is None or (cell := cell_in(row, column)) in ("", "-"):
        return spot
    with at(f"{place}: {column.title}"):
        if spot.kind == "pit":
            spot = spot._replace(pitted_percent=quantity(sheet, cell, column.unit, "%"))
        else:
            spot = spot._replace(breadth_mm=quantity(sheet, cell, column.unit, "mm"))
        for name in ("pitted_percent", "breadth_mm"):
            fields_of(Gauging)[name].check(getattr(spot, name))
    return spot


def _text(row: list[Cell], block: _Block, role: Role) -> str:
    return text_of(cell_in(row, block.about.get(role)))


def _given_mm(sheet: Sheet, cell: Cell, column: HeaderColumn, original_mm: float) -> float:
    """The cell's original thickness or allowable loss. A renewal thickness gives the loss that it allows."""
    is_original = column.role == "original"
    is_share = column.unit == "%" or text_of(cell).endswith("%")
    value = quantity(sheet, cell, column.unit, "%" if is_share and not is_original else "mm")
    if is_share and 0 < value < 1 and not text_of(cell).endswith("%"):
        raise InputError(f"{value:g} could be a share or a percentage; write it with a % sign")
    if is_share:
        value = value * original_mm / 100
    most_mm = 500 if is_original else original_mm
    if not 0 < value <= most_mm:
        raise InputError(f"{value:g} mm cannot be right")
    if column.role == "renewal":
        return round(original_mm - value, 6)
    return value


def cell_in(row: list[Cell], column: HeaderColumn | None) -> Cell:
    """Empty if the form has no such column, or the row stops short of it."""
    return row[column.index] if column and column.index < len(row) else ""


def _blocks(form: Form) -> list[_Block]:
    """The readings, grouped by the columns that describe them. TM2 and TM3 have up to three blocks side by side."""
    blocks: list[_Block] = []
    for reading in form.columns_of("reading"):
        about = {role: column for role in _ABOUT_ROLES if (column := describing(form, reading, role))}
        positions = _positions(form, reading)
        same = next((block for block in blocks if (block.about, block.positions) == (about, positions)), None)
        if same:
            same.readings.append(reading)
        else:
            blocks.append(_Block(about=about, positions=positions, readings=[reading]))
    if not blocks or not (form.columns_of("member") or form.columns_of("number")):
        raise InputError(
            f"row {form.top + 1}: the header needs a column of members and one of readings, such as “member” "
            "and “gauged”. Name them with --column member=HEADER and --column reading=HEADER, or in the window"
        )
    return _told_apart(blocks)


def _positions(form: Form, reading: HeaderColumn) -> list[HeaderColumn]:
    """One of each title, in the titles' order, so that the columns' order changes no place's name."""
    by_title: dict[str, HeaderColumn] = {}
    for column in form.columns_of("position"):
        title = column.title.rpartition(" / ")[2].casefold()
        if title not in by_title or column.index < reading.index:
            by_title[title] = column
    return [by_title[title] for title in sorted(by_title)]


def _told_apart(blocks: list[_Block]) -> list[_Block]:
    """Like blocks beside one column of members are sections, even if they name no frame."""
    shapes = {
        (block.about.get("member"), *(each.title.rpartition(" / ")[2] for each in block.readings)) for block in blocks
    }
    is_placed = any(each.frame or each.end or "frame" in block.about for block in blocks for each in block.readings)
    sides = [[each.side for each in block.readings] for block in blocks]
    if len(blocks) < 2 or len(shapes) > 1 or is_placed or "member" not in blocks[0].about or sides[0] != sides[1]:
        return blocks
    return [
        replace(block, readings=[replace(each, frame=f"section {number}") for each in block.readings])
        for number, block in enumerate(blocks, 1)
    ]


def describing(form: Form, reading: HeaderColumn, role: Role) -> HeaderColumn | None:
    """The column of this role that belongs to the reading: the nearest on its left, or else the first."""
    candidates = form.columns_of(role)
    if not candidates:
        return None
    if role == "member" and len({column.title for column in candidates}) > 1:
        return candidates[0]  # unlike titles, such as name and description, are no repeated block
    on_left = [column for column in candidates if column.index < reading.index]
    return on_left[-1] if on_left else candidates[0]
