"""Reading a gauging report: every reading is used, or listed with the reason."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from shipgui.engine.core.interrupt import checkpoint
from shipgui.engine.section.gaugeable import Gaugeable
from shipgui.files.survey.gauging_header import Form, HeaderColumn, Role, find_form
from shipgui.files.survey.gauging_names import Matcher, RowName, Target, targets_by_name
from shipgui.files.survey.gauging_places import frame_of_cell, kind_in, side_in
from shipgui.files.tables.columns import quantity
from shipgui.files.tables.csv_out import Value
from shipgui.files.tables.grid import Cell, Sheet, text_of
from shipgui.model.core.errors import InputError, at, quoted
from shipgui.model.core.record import fields_of
from shipgui.model.project import Project
from shipgui.model.survey.inspection import MOST_READINGS, Gauging, Kind, Side

# A reading with words after it, such as “12.4 pitted”.
_REMARKED = re.compile(r"(?P<number>\d+(?:[.,]\d+)?)\s*(?:mm\b)?\s*([^\d\s.,/–-]\D*|[-–,]\s*[^\d\s]\D*)")
_IMPLAUSIBLE = 1.5  # times the original thickness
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


@dataclass
class Report:
    """All that a file gave, and all that its reader should know."""

    gaugings: tuple[Gauging, ...] = ()
    matches: dict[str, str] = field(default_factory=dict)  # each name in the file, and its member if it has one
    remarks: list[Remark] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @property
    def used(self) -> int:
        """How many readings were kept."""
        return sum(len(gauging.readings_mm) for gauging in self.gaugings)

    def warnings(self) -> list[str]:
        """The notes and the remarks, as sentences."""
        lines = list(self.notes)
        for remark in self.remarks:
            fate = "is used" if remark.is_used else "is not used"
            lines.append(f"{remark.place}: {quoted(remark.cell)} {fate}: {remark.words}.")
        return lines


def forms_in(sheets: Sequence[Sheet]) -> list[Form]:
    """Every sheet with readings; if none has a known header, the first with any, for the user to map."""
    forms = [form for sheet in sheets if (form := find_form(sheet))]
    if not forms:
        raise InputError("no table of readings was found; its header must name “member” and “gauged”")
    with_readings = [form for form in forms if form.columns_of("reading")]
    return with_readings or forms[:1]


@dataclass(frozen=True)
class _Block:
    """Columns of readings, with the columns that say what was read."""

    about: dict[Role, HeaderColumn]
    readings: list[HeaderColumn]


class _Spot(NamedTuple):
    """Readings that agree in all of this are those of one place."""

    target: Target
    side: Side | None
    frame: str
    kind: Kind
    pitted_percent: float | None = None
    breadth_mm: float | None = None


class _Named(NamedTuple):
    """All that a row's name says."""

    target: Target
    side: Side | None
    position: str


class _Reader:
    """Gathers the readings of one form after another."""

    def __init__(self, items: Sequence[Gaugeable], chosen: Mapping[str, str]) -> None:
        self.items = items
        self.report = Report()
        self.readings: dict[_Spot, list[float]] = {}
        # The original thickness and the allowance in mm, of each target at each side and frame.
        self.given: dict[tuple[Target, Side | None, str], dict[Role, float]] = {}
        self._matcher = Matcher(items, chosen)
        self._matched: dict[RowName, _Named | str] = {}

    def read(self, form: Form, done: int, total: int) -> None:
        """Read the form's rows. `done` and `total` count the rows of all forms, for the progress bar."""
        sheet = form.sheet
        blocks = _blocks(form)
        header = sheet.rows[form.top : form.first_row]
        width = max(map(len, header))
        label = ""
        for index, row in enumerate(sheet.rows[form.first_row :], form.first_row):
            if index % 500 == 0:
                checkpoint((done + index) / total)
            if row in header:
                continue
            place = sheet.place(index)
            if any(cell != "" for cell in row[width:]) and not sheet.name:
                raise InputError(
                    f"{place}: it has more cells than the header; a number with a decimal comma needs quotation marks"
                )
            for block in blocks:
                own_label = text_of(_cell(row, block.about.get("member")))
                number = text_of(_cell(row, block.about.get("number")))
                if own_label or not number:  # a number alone stands beside a label merged over several rows
                    label = own_label
                self._read_block(sheet, place, row, block, RowName(label=label, number=number, strake=form.strake))

    def gaugings(self) -> Iterator[Gauging]:
        """One for each place. Where a place has no original thickness, the largest given for its member serves."""
        originals: dict[Target, float] = {}
        for (target, _, _), given in self.given.items():
            if "original" in given:
                originals[target] = max(given["original"], originals.get(target, 0.0))
        for spot, readings in self.readings.items():
            given = self.given[spot.target, spot.side, spot.frame]
            yield Gauging(
                member=self.items[spot.target.item].name,
                on_flange=spot.target.on_flange,
                side=spot.side,
                frame=spot.frame,
                kind=spot.kind,
                original_mm=given.get("original", originals.get(spot.target)),
                allowance_mm=given.get("allowance"),
                readings_mm=tuple(readings),
                pitted_percent=spot.pitted_percent,
                breadth_mm=spot.breadth_mm,
            )

    def _read_block(self, sheet: Sheet, place: str, row: list[Cell], block: _Block, name: RowName) -> None:
        """Keep each of the row's readings in this block, or list it with the reason."""
        filled = [column for column in block.readings if _cell(row, column) != ""]
        if not filled:
            return
        named = self._named(name)
        if isinstance(named, str):
            for column in filled:
                self._remark(place, row[column.index], named)
            return
        side = side_in(_text(row, block, "side")) or named.side
        frame = frame_of_cell(_text(row, block, "frame"))
        for column in filled:
            along = named.position if name.strake or column.end else ""  # TM1 follows a strake, plate by plate
            where = ", ".join(filter(None, (column.frame or frame or along, column.end)))
            cell = row[column.index]
            remark = cell.lstrip("0123456789., ") if isinstance(cell, str) else ""
            kind = kind_in(f"{_text(row, block, 'kind')} {remark}")
            spot = _Spot(named.target, column.side or side, where, kind)
            original_mm = self._note_given(sheet, place, row, block, spot)
            reading_mm = self._reading(sheet, place, cell, column.unit, original_mm)
            if reading_mm is not None:
                self.readings.setdefault(_with_size(spot, sheet, place, row, block), []).append(reading_mm)

    def _named(self, name: RowName) -> _Named | str:
        """What the row gauges, or why that is not known. The report lists each name once."""
        if name not in self._matched:
            target = self._matcher.match(name)
            if isinstance(target, str):
                self._matched[name], self.report.matches[name.whole] = target, ""
            else:
                member = self.report.matches[name.whole] = target.name_among(self.items)
                self._matched[name] = _Named(target, name.side_beside(member), name.position_beside(member))
        return self._matched[name]

    def _reading(self, sheet: Sheet, place: str, cell: Cell, unit: str, original_mm: float) -> float | None:
        """The cell's thickness in mm, or None if it cannot be one. Whatever is odd gets a remark."""
        remarked = None
        if isinstance(cell, str) and not cell.endswith(("mm", "in")):
            remarked = _REMARKED.fullmatch(cell)
        try:
            value = quantity(sheet, remarked["number"] if remarked else cell, unit, "mm")
            if not 0 < value <= _IMPLAUSIBLE * original_mm:
                raise InputError(f"it cannot be a thickness of a member that was {original_mm:g} mm")
        except InputError as error:
            self._remark(place, cell, str(error).replace(quoted(cell), "it"))
            return None
        if remarked:
            kind = kind_in(text_of(cell))
            how = "without its remark" if kind == "general" else f"of the kind “{kind}”"
            self._remark(place, cell, f"read as {value:g} mm, {how}", is_used=True)
        if value > original_mm:
            self._remark(
                place, cell, f"it is over the original {original_mm:g} mm, possibly renewed steel", is_used=True
            )
        return value

    def _remark(self, place: str, cell: Cell, words: str, is_used: bool = False) -> None:
        self.report.remarks.append(Remark(place=place, cell=text_of(cell), words=words, is_used=is_used))

    def _note_given(self, sheet: Sheet, place: str, row: list[Cell], block: _Block, spot: _Spot) -> float:
        """Keeps the row's original thickness and allowance, and gives the original thickness in mm."""
        target = spot.target
        given = self.given.setdefault((target, spot.side, spot.frame), {})
        as_drawn_mm = target.thickness_among(self.items)
        for role in ("original", "allowance", "renewal"):
            column = block.about.get(role)
            cell = _cell(row, column)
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


def _with_size(spot: _Spot, sheet: Sheet, place: str, row: list[Cell], block: _Block) -> _Spot:
    """With the pitted area, or the breadth of the edge or groove, if the row gives it."""
    column = block.about.get("pitted" if spot.kind == "pit" else "breadth")
    if spot.kind == "general" or column is None or (cell := _cell(row, column)) in ("", "-"):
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
    return text_of(_cell(row, block.about.get(role)))


def _given_mm(sheet: Sheet, cell: Cell, column: HeaderColumn, original_mm: float) -> float:
    """The cell's original thickness or allowable loss. A renewal thickness gives the loss that it allows."""
    is_original = column.role == "original"
    is_share = column.unit == "%" or text_of(cell).endswith("%")
    value = quantity(sheet, cell, column.unit, "%" if is_share and not is_original else "mm")
    if is_share:
        value = value * original_mm / 100
    most_mm = 500 if is_original else original_mm
    if not 0 < value <= most_mm:
        raise InputError(f"{value:g} mm cannot be right")
    if column.role == "renewal":
        return round(original_mm - value, 6)
    return value


def _cell(row: list[Cell], column: HeaderColumn | None) -> Cell:
    """Empty if the form has no such column, or the row stops short of it."""
    return row[column.index] if column and column.index < len(row) else ""


def _blocks(form: Form) -> list[_Block]:
    """The readings, grouped by the columns that describe them. TM2 and TM3 have up to three blocks side by side."""
    blocks: list[_Block] = []
    for reading in form.columns_of("reading"):
        about = {role: column for role in _ABOUT_ROLES if (column := _describing(form, reading, role))}
        same = next((block for block in blocks if block.about == about), None)
        if same:
            same.readings.append(reading)
        else:
            blocks.append(_Block(about=about, readings=[reading]))
    if not blocks or not (form.columns_of("member") or form.columns_of("number")):
        raise InputError(
            f"row {form.top + 1}: the header needs a column of members and one of readings, such as “member” "
            "and “gauged”"
        )
    return _told_apart(blocks)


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


def _describing(form: Form, reading: HeaderColumn, role: Role) -> HeaderColumn | None:
    """The column of this role that belongs to the reading: the nearest on its left, or else the first."""
    candidates = form.columns_of(role)
    if not candidates:
        return None
    if role == "member" and len({column.title for column in candidates}) > 1:
        return candidates[0]  # unlike titles, such as name and description, are no repeated block
    on_left = [column for column in candidates if column.index < reading.index]
    return on_left[-1] if on_left else candidates[0]


def read_report(forms: Sequence[Form], items: Sequence[Gaugeable], chosen: Mapping[str, str] | None = None) -> Report:
    """The readings of all forms. `chosen` matches names in the file to members by hand; an empty one is left out."""
    reader = _Reader(items, chosen or {})
    done = 0
    total = sum(len(form.sheet.rows) for form in forms)
    for form in forms:
        reader.read(form, done, total)
        reader.report.notes += form.sheet.notes
        done += len(form.sheet.rows)
    if sum(map(len, reader.readings.values())) > MOST_READINGS:
        raise InputError(f"it has more than the limit of {MOST_READINGS} readings")
    reader.report.gaugings = tuple(reader.gaugings())
    return reader.report


def blank_rows(project: Project, items: Sequence[Gaugeable]) -> list[list[Value]]:
    """A sheet for the gauging firm to fill in."""
    rows: list[list[Value]] = [
        ["member", "original thickness [mm]", "allowable loss [mm]", "gauged P [mm]", "gauged S [mm]", "frame"]
    ]
    for name, target in targets_by_name(items):
        item = items[target.item]
        allowance = item.allowance(project.allowances(), target.on_flange)
        rows.append([name, allowance.of_mm, round(allowance.mm, 6), None, None, None])
    return rows
