"""Reading a section table: one row a member."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from shipgui.files.section import section_columns as col
from shipgui.files.section.assemble import OPENING_THICKNESS_MM, LoosePlate, LooseStiffener, assemble, guessed_parts
from shipgui.files.tables import grid
from shipgui.files.tables.columns import Column, Row, Table, key_of, lookup, quantity, split_header, unit_of
from shipgui.model.core.edit import changed
from shipgui.model.core.errors import InputError, at, quoted
from shipgui.model.core.record import fields_of
from shipgui.model.project import Note, Project
from shipgui.model.section.lines import TOLERANCE_M, Point
from shipgui.model.section.steel import YIELD_MPA
from shipgui.model.section.structure import MOST_MEMBERS, Node, Run, Section, Strake
from shipgui.model.wear.zones import Corrosion, Zone

_KINDS = {"plate": "plate", "plating": "plate", "strake": "plate", "coaming": "coaming", "opening": "opening"}
_KINDS |= {"stiffener": "stiffener", "longitudinal": "stiffener"}
_GRADES = {"MS": "A", "MILD": "A", "MILDSTEEL": "A", "235": "A", "315": "AH32", "355": "AH36", "390": "AH40"}
_GRADES |= {f"HT{level}": f"AH{level}" for level in (32, 36, 40)}
ASSUMED_WEAR = (
    "The file gives no corrosion data: every zone has Paik's average wear after a coating life of 7.5 years. "
    "Review it under Corrosion."
)


def load(path: Path) -> Project:
    """The project of a section table in a CSV file or a workbook."""
    with at(str(path)):
        return from_sheets(grid.read(path), path.stem)


def from_sheets(sheets: Sequence[grid.Sheet], name: str) -> Project:
    """The project of the section table among these sheets. It gets `name` unless the table names the ship."""
    table = Table(sheets, col.COLUMNS, col.REQUIRED)
    reader = _Reader()
    for count, row in enumerate(table.rows()):
        if count == MOST_MEMBERS:
            raise InputError(f"the table has more than the limit of {MOST_MEMBERS} members")
        with at(f"{row.place} ({quoted(row.text(col.NAME))})" if row.text(col.NAME) else row.place):
            reader.read(row)
    if not reader.plates:
        raise InputError("the table has no plates")
    particulars = _particulars(table, Project(name=name.strip() or "Imported"))
    mirrored = particulars.is_half
    if mirrored is None:
        mirrored = reader.least_y() > -TOLERANCE_M
    section = assemble(reader.plates_with_parts(), reader.stiffeners, mirrored=mirrored)
    return with_section(particulars.project, section, [*table.notes, *reader.notes()])


def with_section(project: Project, section: Section, notes: Sequence[str]) -> Project:
    """The project with an imported section, and a zone with assumed wear for each that it names."""
    return project.but(
        section=section,
        corrosion=Corrosion(zones=tuple(Zone(name=name) for name in section.zone_names())),
        import_notes=tuple(Note(text=text) for text in (ASSUMED_WEAR, *notes)),
    )


class _Reader:
    """Gathers the members row by row, and what had to be assumed of them."""

    def __init__(self) -> None:
        self.plates: list[LoosePlate] = []
        self.stiffeners: list[LooseStiffener] = []
        self.without_part: set[int] = set()  # places in `plates`
        self.defaults: Counter[str] = Counter()  # how many rows each assumption was made for
        self.skipped: list[str] = []
        self.zones: dict[str, str] = {}  # each zone's first spelling, by its name in lower case

    def least_y(self) -> float:
        """Of any plate's end or stiffener's foot, in metres."""
        points = [point for plate in self.plates for point in (plate.start, plate.end)]
        points += [stiffener.foot for stiffener in self.stiffeners]
        return min(y for y, _ in points)

    def plates_with_parts(self) -> list[LoosePlate]:
        """The plates; those whose row names no part have it guessed from where they lie."""
        plates = list(self.plates)
        guesses = guessed_parts(plates)
        for index in self.without_part:
            plates[index] = plates[index].as_part(guesses[index])
        return plates

    def notes(self) -> Iterator[str]:
        """What was assumed or passed over, as sentences."""
        for words, count in self.defaults.items():
            yield f"{count} of the rows {words}."
        if self.without_part:
            yield "Deck, shell and inner bottom were told apart by where they lie. Check “Part of” under Plates."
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
            raise InputError(f"kind must be plate, stiffener, coaming or opening, not {quoted(row.text(col.KIND))}")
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
        common = self._common(row, usual_name=f"Plate {len(self.plates) + 1}", zone="plating")
        strake = Strake(thickness_mm=thickness, role=role, **common)
        if part := row.text(col.PART):
            strake = strake.but(part=fields_of(Strake)["part"].parse(part))
        else:
            self.without_part.add(len(self.plates))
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
        common = self._common(row, usual_name=f"L {len(self.stiffeners) + 1}", zone="longitudinals")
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

    def _common(self, row: Row, usual_name: str, zone: str) -> dict[str, Any]:
        """The fields that strakes and runs share. `usual_name` and `zone` stand in for empty cells."""
        if not row.text(col.GRADE):
            self.defaults["give no grade; those are taken as A (235 MPa)"] += 1
        if row.text(col.ZONE):
            zone = " ".join(row.text(col.ZONE).split())
        else:
            self.defaults[f"give no zone; those are put in “{zone}”"] += 1
        effective = row.optional(col.EFFECTIVENESS)
        if effective is not None and 0 < effective <= 1 and not row.text(col.EFFECTIVENESS).endswith("%"):
            raise InputError(f"effectiveness {effective:g} could be a share or a percentage; write it with a % sign")
        return {
            "name": row.text(col.NAME) or usual_name,
            "grade": _grade(row.text(col.GRADE)),
            "zone": self.zones.setdefault(zone.casefold(), zone),
            "span_m": row.optional(col.SPAN),
            "effective_percent": 100.0 if effective is None else effective,
            "allowance_mm": row.optional(col.ALLOWANCE),
        }


def _point(row: Row, y: Column, z: Column) -> Point:
    """The point in these two columns, in metres, checked as a node is."""
    return Node(y_m=row.number(y), z_m=row.number(z)).point


def _grade(text: str) -> str:
    """Our name for a steel: “NV A36” and “HT36” give “AH36”. An unknown one stays as written."""
    plain = re.sub(r"^(NV|VL|LR|ABS|GRADE)", "", key_of(text).upper()) or "A"
    plain = _GRADES.get(plain, re.sub(r"^([ADEF])(32|36|40)$", r"\1H\2", plain))
    return plain if plain in YIELD_MPA else text


@dataclass(frozen=True)
class _Particulars:
    project: Project  # with the ship's name, dimensions and moments
    is_half: bool | None  # None if the table does not say


def _particulars(table: Table, project: Project) -> _Particulars:
    """What the rows above the header say of the ship. Each has a title, a value, and perhaps a unit."""
    known = lookup([col.SHIP_NAME, col.HALF, *col.PARTICULARS])
    is_half = None
    for index, cells in enumerate(table.sheet.rows[: table.header_index]):
        filled = [cell for cell in cells if cell != ""]
        if len(filled) < 2:
            continue
        title, value, *after = filled
        heading = split_header(title)
        if (column := known.get(heading.key)) is None:
            continue
        with at(f"{table.sheet.place(index)} ({column.title})"):
            if column is col.SHIP_NAME:
                project = project.but(name=grid.text_of(value))
            elif column is col.HALF:
                is_half = {"yes": True, "no": False}.get(key_of(grid.text_of(value)))
                if is_half is None:
                    raise InputError("write yes or no")
            else:
                unit_beside = unit_of(grid.text_of(after[0])) if after else ""
                if unit_beside.isdigit():
                    raise InputError("the number is split over two cells; put it in quotation marks, or use a point")
                number = quantity(table.sheet, value, heading.unit or unit_beside, column.unit)
                project = changed(project, {col.PARTICULARS[column]: number})
    return _Particulars(project=project, is_half=is_half)
