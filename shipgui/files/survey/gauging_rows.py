"""The rows of a gauging report: every reading is used, or listed with the reason."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from shipgui.engine.core.interrupt import checkpoint
from shipgui.files.account import Account
from shipgui.files.survey.gauging_blocks import Block, account_for_columns, blocks_of, cell_in, columns_in_use
from shipgui.files.survey.gauging_form import Form, HeaderColumn, Role
from shipgui.files.survey.gauging_groups import Group, Headings, filled_down, names_a_frame
from shipgui.files.survey.gauging_marks import Mark, RowMarks, title_marks
from shipgui.files.survey.gauging_names import Matcher, RowName, Target
from shipgui.files.survey.gauging_places import kind_in, names_wear, position_in, side_in, speaks_of_a_hole
from shipgui.files.survey.gauging_spots import Spot, Spots
from shipgui.files.survey.gauging_values import reading_in
from shipgui.files.tables.cells import Cell, Sheet, Unreadable, cell_name, readable, text_of
from shipgui.model.core.errors import InputError, at
from shipgui.model.survey.frames import at_position, belt_of, frame_named
from shipgui.model.survey.inspection import MOST_READINGS, Kind, Side


@dataclass(frozen=True)
class Remark:
    """What became of a cell that was not a plain reading."""

    place: str
    cell: str
    words: str
    is_used: bool = False


class _Named(NamedTuple):
    """All that a row's name says."""

    target: Target
    side: Side | None
    position: str


class _Layout:
    """A form, with what is worked out once for all its rows."""

    def __init__(self, form: Form, headings: Headings) -> None:
        self.form, self.headings = form, headings
        self.blocks = blocks_of(form)
        self.in_use = sorted(columns_in_use(self.blocks))
        self.row_marks = [RowMarks(form, block) for block in self.blocks]
        self.title_marks = {each.index: title_marks(form, each) for block in self.blocks for each in block.readings}


class Reader:
    """Gathers the readings of one form after another."""

    def __init__(self, matcher: Matcher, account: Account) -> None:
        self.account = account
        self.matches: dict[str, str] = {}  # each name in the file, and its member if it has one
        self.remarks: list[Remark] = []
        self.spots = Spots(matcher.items)
        self._matcher = matcher
        self._matched: dict[RowName, _Named | str] = {}
        self._telling: set[str] = set()  # the parts of the file that were not understood, and yet bore on a reading
        self._unread: list[str] = []  # headings that name no frame and no side

    def read(self, forms: Sequence[Form]) -> None:
        done, total = 0, sum(len(form.rows) for form in forms)
        headings: dict[Sheet, Headings] = {}
        layouts = []
        for form in (filled_down(each, self.account) for each in forms):
            if form.sheet not in headings:
                headings[form.sheet] = Headings(form.sheet, self.account)
            headings[form.sheet].start(form)
            layouts.append(_Layout(form, headings[form.sheet]))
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
                label = self._read_row(layouts[-1], index, row, label)
                if self.spots.count > MOST_READINGS:
                    raise InputError(f"it has more than the limit of {MOST_READINGS} readings")
        self._telling |= self.spots.tell_apart(self.account)
        for layout in layouts:
            account_for_columns(layout.form, layout.blocks, self._telling, self.account)
        for name in (each for each in self._unread if each not in self._telling):
            self.account.leave_out(name, "with no reading")

    def _read_row(self, layout: _Layout, index: int, row: list[Cell], label: str) -> str:
        """Gives the row's label. What the row holds in the columns in use, and no reading needs, is accounted for."""
        form, used, names = layout.form, set[int](), []
        for block in layout.blocks:
            own_label, number = block.text(row, "member"), block.text(row, "number")
            if own_label or not number:  # a number alone stands beside a label merged over several rows
                label = own_label
            names.append(RowName(label=label, number=number, strake=form.strake))
        marks = [list(each.of(row)) for each in layout.row_marks]
        row_name = form.in_sheet(f"row {index + 1}")
        if self._is_heading(layout, row, names):
            if not layout.headings.take(row_name, row):
                self._unread.append(row_name)
            return label
        remarks_before = len(self.remarks)
        for block, name, own_marks in zip(layout.blocks, names, marks, strict=True):
            used |= self._read_block(layout, index, row, block, name, own_marks)
        spare = [at for at in layout.in_use if at not in used and at < len(row) and row[at] != ""]
        if spare and not used:
            why = "with no reading"
            if len(self.remarks) > remarks_before:
                why = next(
                    (each for each in map(self._named, names) if isinstance(each, str)), "with no usable reading"
                )
            self.account.leave_out(row_name, why)
        elif spare:
            for position in spare:
                self.account.leave_out(form.in_sheet(cell_name(index, position)), "no reading makes use of it")
        return label

    def _is_heading(self, layout: _Layout, row: list[Cell], names: list[RowName]) -> bool:
        """Whether the row has words, and neither a member nor readings."""
        filled = [cell for cell in row if cell != ""]
        is_text = len(filled) == 1 and isinstance(filled[0], str) and filled[0][0].isalpha()
        has_readings = any(cell_in(row, each) != "" for block in layout.blocks for each in block.readings)
        if not filled or (has_readings and not is_text and not names_a_frame(row)):
            return False
        return all(isinstance(self._matcher.match(name), str) for name in names)

    def _read_block(
        self, layout: _Layout, index: int, row: list[Cell], block: Block, name: RowName, marks: list[Mark]
    ) -> set[int]:
        """Keep each of the row's readings in this block, or list it with the reason. Gives the columns that served."""
        form, sheet, place = layout.form, layout.form.sheet, layout.form.sheet.place(index)
        of_wear = {each: text for each in block.others if names_wear(text := text_of(cell_in(row, each)))}
        wear = [block.text(row, "kind"), *of_wear.values()]
        is_holed = any(map(speaks_of_a_hole, wear))
        filled = [column for column in block.readings if cell_in(row, column) != ""]
        if is_holed and not filled and len(layout.blocks) == 1:  # there was nothing to gauge
            filled = block.readings
        if not filled:
            return set()
        named = self._named(name)
        if isinstance(named, str):
            for column in filled:
                self._remark(place, cell_in(row, column), named)
            return set()
        with at(place):
            for column in (*block.about.values(), *block.positions):
                readable(cell_in(row, column), index, column.index)
        self._telling |= (sources := set(map(form.name_of, of_wear)))
        own = Group(frame_named(block.text(row, "frame")), side_in(block.text(row, "side")))
        groups = (own, Group(side=named.side), layout.headings.over_readings(), layout.headings.of_sheet)
        marks = [mark for mark in marks if mark.source not in sources] + [each for g in groups for each in g.marks]
        positions = [position_in(text_of(cell_in(row, column))) for column in block.positions]
        if own.side is None:  # a side that is not understood still tells places apart
            positions.append(position_in(block.text(row, "side")))
        roles: set[Role] = set()
        for column in filled:
            cell = cell_in(row, column)
            if isinstance(cell, Unreadable):
                self._remark(place, cell, f"{cell_name(index, column.index)} {cell.reason}")
                continue
            frame = own.frame or ("" if column.frame else next((each.frame for each in groups if each.frame), ""))
            where = _where(column, frame, positions, along=named.position if name.strake or column.end else "")
            side = column.side or next((each.side for each in groups if each.side), None)
            remark = cell.lstrip("0123456789., ") if isinstance(cell, str) else ""
            spot = Spot(named.target, side, where, kind_in(" ".join([*wear, remark])), position_in(named.position))
            original_mm = self.spots.note_given(sheet, place, row, block, spot)
            reading = reading_in(sheet, "holed" if is_holed else cell, column.unit, original_mm)
            for words in reading.oddities:
                self._remark(place, "holed" if is_holed else cell, words, is_used=reading.mm is not None)
            if reading.mm is not None:
                own_marks = [*marks, *layout.title_marks[column.index], *_overruled(groups, spot)]
                if reading.words:
                    own_marks.append(Mark(position_in(reading.words), "the words after a reading"))
                self.spots.add(spot.with_size(sheet, place, row, block), own_marks, reading.mm)
                roles.update(_roles_used(column, spot.kind))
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
                member = self.matches[name.whole] = target.name_among(self._matcher.items)
                self._matched[name] = _Named(target, name.side_beside(member), name.position_beside(member))
        return self._matched[name]

    def _remark(self, place: str, cell: Cell, words: str, is_used: bool = False) -> None:
        self.remarks.append(Remark(place=place, cell=text_of(cell), words=words, is_used=is_used))


def _overruled(groups: Sequence[Group], spot: Spot) -> Iterator[Mark]:
    """A frame or a side that gave way to one written nearer to the reading."""
    for group in groups:
        if group.side not in (None, spot.side):
            yield Mark(f"marked {group.side}", "a second side that is named for them")
        if group.frame and belt_of(group.frame) != belt_of(spot.frame):
            yield Mark(f"marked {group.frame}", "a second frame that is named for them")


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
