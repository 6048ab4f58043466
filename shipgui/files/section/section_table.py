"""Reading a section table: one row a member."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from shipgui.files.section import section_columns as col
from shipgui.files.section.assemble import OPENING_THICKNESS_MM, LoosePlate, LooseStiffener, assemble
from shipgui.files.section.blocks import take_blocks
from shipgui.files.section.imported import with_section
from shipgui.files.section.particulars import read_particulars
from shipgui.files.section.spaces_and_wear import BLOCKS, spaces_in, zones_in
from shipgui.files.tables import grid
from shipgui.files.tables.columns import Column, Row, Table, key_of
from shipgui.model.core.errors import InputError, at, quoted
from shipgui.model.core.record import fields_of
from shipgui.model.project import Project
from shipgui.model.section.lines import TOLERANCE_M, Point
from shipgui.model.section.steel import YIELD_MPA
from shipgui.model.section.structure import MOST_MEMBERS, Node, Run, Strake

_KINDS = {"plate": "plate", "plating": "plate", "strake": "plate", "coaming": "coaming", "opening": "opening"}
_KINDS |= {"nocoaming": "no_coaming", "stiffener": "stiffener", "longitudinal": "stiffener"}
_GRADES = {"MS": "A", "MILD": "A", "MILDSTEEL": "A"}
_GRADES |= {f"HT{level}": f"AH{level}" for level in (32, 36, 40, 47)}
_NO_ZONE = (
    "give no zone; those take the one that their spaces propose, "
    "which is “plating” or “longitudinals” until the spaces are named"
)
_BARE_NUMBER = re.compile(r"([0-9]{2,4}(?:[.,][0-9]{1,2})?) ?(?:MPa|N/mm[2²])?", re.IGNORECASE)


class _Steel(NamedTuple):
    grade: str
    yield_mpa: float | None  # if it is not the grade's


def load(path: Path) -> Project:
    """The project of a section table in a CSV file or a workbook."""
    with at(str(path)):
        return from_sheets(grid.read(path), path.stem)


def from_sheets(sheets: Sequence[grid.Sheet], name: str) -> Project:
    """The project of the section table among these sheets. It gets `name` unless the table names the ship."""
    sheets, block_rows = take_blocks(sheets, BLOCKS)
    zones, with_wear = zones_in(block_rows)
    table = Table(sheets, col.COLUMNS, col.REQUIRED)
    reader = _Reader([zone.name for zone in zones])
    for count, row in enumerate(table.rows()):
        if count == MOST_MEMBERS:
            raise InputError(f"the table has more than the limit of {MOST_MEMBERS} members")
        with at(f"{row.place} ({quoted(row.text(col.NAME))})" if row.text(col.NAME) else row.place):
            reader.read(row)
    if not reader.plates:
        raise InputError("the table has no plates")
    particulars = read_particulars(table, name.strip() or "Imported")
    mirrored = particulars.is_half
    if mirrored is None:
        mirrored = reader.least_y() > -TOLERANCE_M
    section = assemble(reader.plates, reader.stiffeners, mirrored=mirrored).but(spaces=spaces_in(block_rows))
    return with_section(particulars.project, section, [*table.notes, *reader.notes()], zones, with_wear)


class _Reader:
    """Gathers the members row by row, and what had to be assumed of them."""

    def __init__(self, listed_zones: Sequence[str]) -> None:
        self.plates: list[LoosePlate] = []
        self.stiffeners: list[LooseStiffener] = []
        self.defaults: Counter[str] = Counter()  # how many rows each assumption was made for
        self.skipped: list[str] = []
        self.listed_zones = set(listed_zones)
        self.zones = {name.casefold(): name for name in listed_zones}  # each one's first spelling

    def least_y(self) -> float:
        """Of any plate's end or stiffener's foot, in metres."""
        points = [point for plate in self.plates for point in (plate.start, plate.end)]
        points += [stiffener.foot for stiffener in self.stiffeners]
        return min(y for y, _ in points)

    def notes(self) -> Iterator[str]:
        """What was assumed or passed over, as sentences."""
        for words, count in self.defaults.items():
            yield f"{count} of the rows {words}."
        if self.skipped:
            yield f"These rows hold no member and were passed over: {', '.join(self.skipped[:12])}."

    def read(self, row: Row) -> None:
        """Keep the row as a plate or a stiffener, or pass over a subtitle or a total."""
        said = key_of(row.text(col.KIND))
        has_geometry = any(row.cell(column) != "" for column in (col.Y1, col.Z1, col.PROFILE, col.THICKNESS))
        is_total = any(key_of(grid.text_of(cell)) in ("total", "totals", "sum") for cell in row.cells)
        if said not in _KINDS and (is_total or not has_geometry):
            self.skipped.append(str(row.index + 1))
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
        run = Run(profile=row.text(col.PROFILE), start_m=0.0, **common)
        side = key_of(row.text(col.FLANGE_SIDE))
        if side not in ("", "left", "right"):
            raise InputError(f"flange side must be left or right, not {quoted(row.text(col.FLANGE_SIDE))}")
        angle = row.optional(col.WEB_ANGLE)
        if angle is None:
            self.defaults["give no web angle; those webs stand square to the plate, towards the ship's middle"] += 1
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
            self.defaults["give no grade; those are taken as A (235 MPa)"] += 1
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
