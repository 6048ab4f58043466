"""Reading a section table: one row a member."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from shipgui.files.account import Account, Imported
from shipgui.files.section import section_columns as col
from shipgui.files.section.assemble import OPENING_THICKNESS_MM, LoosePlate, LooseStiffener, assemble
from shipgui.files.section.blocks import BlockRow, has_blocks, take_blocks
from shipgui.files.section.imported import with_section
from shipgui.files.section.part_drawn import HALF_OR_WHOLE, PartDrawn, part_drawn
from shipgui.files.section.particulars import Particulars, read_particulars
from shipgui.files.section.section_doubts import designation_in, settle_columns
from shipgui.files.section.spaces_and_wear import BLOCKS, spaces_in, zones_in
from shipgui.files.tables import grid
from shipgui.files.tables.cells import Sheet, cell_name, text_of
from shipgui.files.tables.choices import NO_CHOICES, Choices, account_for_sheets, with_hidden_rows_settled
from shipgui.files.tables.columns import Column, key_of
from shipgui.files.tables.table import Layout, Row, Table
from shipgui.model.core.errors import InputError, at, quoted
from shipgui.model.core.record import fields_of
from shipgui.model.project import Project
from shipgui.model.section.lines import TOLERANCE_M, Point
from shipgui.model.section.steel import YIELD_MPA
from shipgui.model.section.structure import MOST_MEMBERS, Node, Run, Strake

_LAYOUT = Layout(col.COLUMNS, col.REQUIRED)
_ONLY_FOR_PLATES = (col.Y2, col.Z2, col.RADIUS, col.THICKNESS, col.PART)
_ONLY_FOR_STIFFENERS = (col.WEB_ANGLE, col.FLANGE_SIDE)
_KINDS = {"plate": "plate", "plating": "plate", "strake": "plate", "coaming": "coaming", "opening": "opening"}
_KINDS |= {"nocoaming": "no_coaming", "stiffener": "stiffener", "longitudinal": "stiffener"}
_GRADES = {"MS": "A", "MILD": "A", "MILDSTEEL": "A"}
_GRADES |= {f"HT{level}": f"AH{level}" for level in (32, 36, 40, 47)}
_NO_ZONE = (
    "no zone; such rows take the one that their spaces propose, "
    "which is “plating” or “longitudinals” until the spaces are named"
)
_BARE_NUMBER = re.compile(r"([0-9]{2,4}(?:[.,][0-9]{1,2})?) ?(?:MPa|N/mm[2²])?", re.IGNORECASE)


class _Steel(NamedTuple):
    grade: str
    yield_mpa: float | None  # if it is not the grade's


def read(path: Path, choices: Choices = NO_CHOICES) -> Imported:
    """A section table in a CSV file or a workbook."""
    with at(str(path)):
        return read_sheets(grid.read(path, choices.encoding), path.stem, choices)


def from_sheets(sheets: Sequence[Sheet], name: str) -> Project:
    """The project alone, of sheets that leave nothing open."""
    return read_sheets(sheets, name).project


def read_sheets(sheets: Sequence[Sheet], name: str, choices: Choices = NO_CHOICES) -> Imported:
    """The section table among these sheets. The ship gets `name` unless the table names it."""
    account = Account()
    sheet, block_rows = _members_and_blocks(sheets, choices, account)
    zones, with_wear = zones_in(block_rows)
    table = Table(sheet, _LAYOUT, choices, account)
    rows = list(islice(table.rows(), MOST_MEMBERS + 1))
    if len(rows) > MOST_MEMBERS:
        raise InputError(f"the table has more than the limit of {MOST_MEMBERS} members")
    settle_columns(table, rows)
    reader = _Reader([zone.name for zone in zones])
    for row in rows:
        named = text_of(row.shown(col.NAME))
        with at(f"{row.place} ({quoted(named)})" if named else row.place):
            reader.read(row)
    if not reader.plates:
        raise InputError("the table has no plates")
    for words, count in reader.defaults.items():
        account.assume(f"{count} of the rows {'gives' if count == 1 else 'give'} {words}.")
    particulars = read_particulars(table, name.strip() or "Imported")
    part = _part_drawn(reader.plates, particulars, choices, account)
    section = assemble(
        [part.plate(each) for each in reader.plates],
        [part.stiffener(each) for each in reader.stiffeners],
        mirrored=part.is_half,
    )
    spaces = tuple(space.but(y_m=part.point((space.y_m, space.z_m))[0]) for space in spaces_in(block_rows))
    project = with_section(particulars.project, section.but(spaces=spaces), account.warnings(), zones, with_wear)
    return Imported(project, account)


def _members_and_blocks(sheets: Sequence[Sheet], choices: Choices, account: Account) -> tuple[Sheet, list[BlockRow]]:
    """The sheet of members, and the blocks on it and on visible sheets that hold no other section."""
    of_members = _LAYOUT.sheet_among(sheets, choices)
    sections = _LAYOUT.sheets_with_table(sheets, choices)
    beside = [each for each in sheets if not each.is_hidden and each not in sections and has_blocks(each, BLOCKS)]
    account_for_sheets(sheets, [each.name for each in (of_members, *beside)], account)
    used = [with_hidden_rows_settled(each, choices, account) for each in (of_members, *beside)]
    remaining, block_rows = take_blocks(used, BLOCKS, account)
    return remaining[0], block_rows


def _part_drawn(plates: list[LoosePlate], particulars: Particulars, choices: Choices, account: Account) -> PartDrawn:
    is_half = particulars.is_half
    if is_half is None and HALF_OR_WHOLE in choices.answers:
        is_half = choices.answers[HALF_OR_WHOLE] == "yes"
    remedy = "Above the header, add the row “half section” with yes or no, or give the breadth."
    part = part_drawn(plates, remedy, is_half=is_half, breadth_m=particulars.project.ship.breadth_m)
    account.read("the members", part.words)
    if part.doubt:
        account.assume(part.doubt)
    if part.is_port or part.centreline_m:
        account.assume(f"The table was taken to be {part.words}.")
    return part


class _Reader:
    """Gathers the members row by row, and what had to be assumed of them."""

    def __init__(self, listed_zones: Sequence[str]) -> None:
        self.plates: list[LoosePlate] = []
        self.stiffeners: list[LooseStiffener] = []
        self.defaults: Counter[str] = Counter()  # how many rows each assumption was made for
        self.listed_zones = set(listed_zones)
        self.zones = {name.casefold(): name for name in listed_zones}  # each one's first spelling

    def read(self, row: Row) -> None:
        """Keep the row as a plate or a stiffener, or pass over a subtitle or a total."""
        said = key_of(row.text(col.KIND))
        has_geometry = any(row.shown(column) != "" for column in (col.Y1, col.Z1, col.PROFILE, col.THICKNESS))
        is_total = any(key_of(text_of(cell)) in ("total", "totals", "sum") for cell in row.cells)
        if said not in _KINDS and (is_total or not has_geometry):
            row.table.account.leave_out(f"row {row.index + 1}", "with no member")
            return
        if not said:
            said = "stiffener" if row.text(col.PROFILE) else "plate"
        kind = _KINDS.get(said)
        if kind is None:
            raise InputError(
                f"kind must be plate, stiffener, coaming, no coaming or opening, not {quoted(row.text(col.KIND))}"
            )
        if kind == "stiffener":
            self._stiffener(row)
        else:
            self._plate(row, kind)
        for column in _ONLY_FOR_PLATES if kind == "stiffener" else _ONLY_FOR_STIFFENERS:
            if row.shown(column) != "":
                why = f"a {'stiffener' if kind == 'stiffener' else 'plate'} takes no {column.title}"
                row.table.account.leave_out(cell_name(row.index, row.table.places[column]), why)

    def _plate(self, row: Row, role: Any) -> None:
        """Keep a plate, a coaming or an opening."""
        if row.text(col.PROFILE):
            raise InputError("a plate has no profile; give the stiffener a row of its own")
        if role == "opening" and not row.optional(col.THICKNESS):
            thickness = OPENING_THICKNESS_MM
        else:
            thickness = row.number(col.THICKNESS)
        common = self._common(row, usual_name=f"Plate {len(self.plates) + 1}")
        strake = Strake(thickness_mm=thickness, role=role, **common)
        if part := row.text(col.PART):
            strake = strake.but(part=fields_of(Strake)["part"].parse(part))
        plate = LoosePlate(
            start=_point(row, col.Y1, col.Z1),
            end=_point(row, col.Y2, col.Z2),
            radius=row.optional(col.RADIUS) or None,
            strake=strake,
            panel=row.text(col.PANEL),
        )
        if plate.segment.length < TOLERANCE_M:
            raise InputError("the plate is less than a millimetre wide")
        self.plates.append(plate)

    def _stiffener(self, row: Row) -> None:
        """Keep a stiffener, whose plate is found later."""
        if not row.text(col.PROFILE):
            raise InputError("a stiffener needs a profile")
        common = self._common(row, usual_name=f"L {len(self.stiffeners) + 1}")
        run = Run(profile=designation_in(row), start_m=0.0, **common)
        side = key_of(row.text(col.FLANGE_SIDE))
        if side not in ("", "left", "right"):
            raise InputError(f"flange side must be left or right, not {quoted(row.text(col.FLANGE_SIDE))}")
        angle = row.optional(col.WEB_ANGLE)
        if angle is None:
            self.defaults["no web angle; such webs stand square to the plate, towards the ship's middle"] += 1
        elif abs(angle) > 360:
            raise InputError(f"web angle must be within ±360°, not {angle:g}")
        stiffener = LooseStiffener(
            foot=_point(row, col.Y1, col.Z1),
            web_deg=angle,
            flange_left=(side == "left") if side else None,
            run=run,
            panel=row.text(col.PANEL),
        )
        self.stiffeners.append(stiffener)

    def _zone(self, row: Row) -> str | None:
        """In the spelling that it first had; None if the spaces are to propose it."""
        name = row.text(col.ZONE)
        if name in self.listed_zones:
            return name
        if name := " ".join(name.split()):
            return self.zones.setdefault(name.casefold(), name)
        if not self.listed_zones:
            self.defaults[_NO_ZONE] += 1
        return None

    def _common(self, row: Row, usual_name: str) -> dict[str, Any]:
        """The fields that strakes and runs share. `usual_name` stands in for an empty cell."""
        steel = _steel(row.text(col.GRADE), row.optional(col.YIELD))
        if not row.text(col.GRADE) and steel.yield_mpa is None:
            self.defaults["no grade; such rows are taken as A (235 MPa)"] += 1
        effective = row.optional(col.EFFECTIVENESS)
        if effective is not None and 0 < effective <= 1 and not row.text(col.EFFECTIVENESS).endswith("%"):
            raise InputError(f"effectiveness {effective:g} could be a share or a percentage; write it with a % sign")
        return {
            "name": row.text(col.NAME) or usual_name,
            "grade": steel.grade,
            "yield_mpa": steel.yield_mpa,
            "zone": self._zone(row),
            "addition_mm": row.optional(col.ADDITION),
            "span_m": row.optional(col.SPAN),
            "effective_percent": 100.0 if effective is None else effective,
            "allowance_mm": row.optional(col.ALLOWANCE),
        }


def _point(row: Row, y: Column, z: Column) -> Point:
    """The point in these two columns, in metres, checked as a node is."""
    return Node(y_m=row.number(y), z_m=row.number(z)).point


def _steel(grade: str, yield_mpa: float | None) -> _Steel:
    """Our name for a steel: “NV A36”, “HT36” and “355” give “AH36”. An unknown one stays as written."""
    if number := _BARE_NUMBER.fullmatch(grade):
        stress = float(number[1].replace(",", "."))
        if f"AH{stress:g}" in YIELD_MPA:
            return _Steel(f"AH{stress:g}", yield_mpa)
        if yield_mpa is None and stress not in YIELD_MPA.values():
            yield_mpa = stress
        return _Steel(_grade_within(stress), yield_mpa)
    if not grade:
        return _Steel(_grade_within(yield_mpa or 0.0), yield_mpa)
    plain = re.sub(r"^(NV|VL|LR|ABS|GRADE)", "", key_of(grade).upper()) or "A"
    plain = _GRADES.get(plain, re.sub(r"^([ADEF])(32|36|40|47)$", r"\1H\2", plain))
    return _Steel(plain if plain in YIELD_MPA else grade, yield_mpa)


def _grade_within(yield_mpa: float) -> str:
    """The strongest grade that yields at no more than this, or else A."""
    return max((grade for grade in YIELD_MPA if YIELD_MPA[grade] <= yield_mpa), key=YIELD_MPA.__getitem__, default="A")
