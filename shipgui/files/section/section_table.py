"""Reading a section table: one row a member."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from shipgui.files.section import section_columns as col
from shipgui.files.section.assemble import LoosePlate, LooseStiffener, assemble, guessed_parts
from shipgui.files.tables import grid
from shipgui.files.tables.columns import Row, Table, key_of, lookup, quantity, split_header, unit_of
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
    with at(str(path)):
        return from_sheets(grid.read(path), path.stem)


def from_sheets(sheets: Sequence[grid.Sheet], name: str) -> Project:
    table = Table(sheets, col.COLUMNS, col.REQUIRED)
    reader = _Reader()
    for count, row in enumerate(table.rows()):
        if count == MOST_MEMBERS:
            raise InputError(f"the table has more than the limit of {MOST_MEMBERS} members")
        with at(f"{row.place} ({quoted(row.text(col.NAME))})" if row.text(col.NAME) else row.place):
            reader.read(row)
    if not reader.plates:
        raise InputError("the table has no plates")
    project, half = _particulars(table, Project(name=name.strip() or "Imported"))
    ys = [y for plate in reader.plates for y, _ in (plate.start, plate.end)] + [s.foot[0] for s in reader.stiffeners]
    guesses = guessed_parts(reader.plates)
    plates = [
        replace(plate, strake=plate.strake.but(part=guess)) if index in reader.without_part else plate
        for index, (plate, guess) in enumerate(zip(reader.plates, guesses, strict=True))
    ]
    section = assemble(plates, reader.stiffeners, min(ys) > -TOLERANCE_M if half is None else half)
    return with_section(project, section, [*table.notes, *reader.notes()])


def with_section(project: Project, section: Section, notes: Sequence[str]) -> Project:
    """The project with an imported section, and a zone with assumed wear for each that it names."""
    return project.but(
        section=section,
        corrosion=Corrosion(zones=tuple(Zone(name=name) for name in section.zone_names())),
        import_notes=tuple(Note(text=text) for text in (ASSUMED_WEAR, *notes)),
    )


class _Reader:
    def __init__(self) -> None:
        self.plates: list[LoosePlate] = []
        self.stiffeners: list[LooseStiffener] = []
        self.without_part: set[int] = set()
        self.defaults: Counter[str] = Counter()
        self.skipped: list[str] = []
        self.zones: dict[str, str] = {}

    def notes(self) -> Iterator[str]:
        for words, count in self.defaults.items():
            yield f"{count} of the rows {words}."
        if self.without_part:
            yield "Deck, shell and inner bottom were told apart by where they lie. Check “Part of” under Plates."
        if self.skipped:
            yield f"These rows hold no member and were passed over: {', '.join(self.skipped[:12])}."

    def read(self, row: Row) -> None:
        said = key_of(row.text(col.KIND))
        places = [row.cell(column) != "" for column in (col.Y1, col.Z1, col.PROFILE, col.THICKNESS)]
        is_total = any(key_of(grid.text_of(cell)) in ("total", "totals", "sum") for cell in row.cells)
        if said not in _KINDS and (is_total or not any(places)):
            self.skipped.append(str(row.index + 1))
            return
        kind = _KINDS.get(said) if said else "stiffener" if row.text(col.PROFILE) else "plate"
        if kind is None:
            raise InputError(f"kind must be plate, stiffener, coaming or opening, not {quoted(row.text(col.KIND))}")
        if kind == "stiffener":
            self._stiffener(row)
        else:
            self._plate(row, kind)

    def _plate(self, row: Row, role: Any) -> None:
        if row.text(col.PROFILE):
            raise InputError("a plate has no profile; give the stiffener a row of its own")
        thickness = row.optional(col.THICKNESS) or 10.0 if role == "opening" else row.number(col.THICKNESS)
        strake = Strake(thickness_mm=thickness, role=role, **self._common(row, "Plate", "plating", len(self.plates)))
        if part := row.text(col.PART):
            strake = strake.but(part=fields_of(Strake)["part"].parse(part))
        else:
            self.without_part.add(len(self.plates))
        start, end = _point(row.number(col.Y1), row.number(col.Z1)), _point(row.number(col.Y2), row.number(col.Z2))
        plate = LoosePlate(start, end, row.optional(col.RADIUS) or None, strake, row.text(col.PANEL))
        if plate.segment.length < TOLERANCE_M:
            raise InputError("the plate is less than a millimetre wide")
        self.plates.append(plate)

    def _stiffener(self, row: Row) -> None:
        if not row.text(col.PROFILE):
            raise InputError("a stiffener needs a profile")
        common = self._common(row, "L", "longitudinals", len(self.stiffeners))
        run = Run(profile=row.text(col.PROFILE), start_m=0.0, **common)
        side = key_of(row.text(col.FLANGE_SIDE))
        if side not in ("", "left", "right"):
            raise InputError(f"flange side must be left or right, not {quoted(row.text(col.FLANGE_SIDE))}")
        angle = row.optional(col.WEB_ANGLE)
        if angle is None:
            self.defaults["give no web angle; those webs stand square to the plate, towards the ship's middle"] += 1
        elif abs(angle) > 360:
            raise InputError(f"web angle must be within ±360°, not {angle:g}")
        foot = _point(row.number(col.Y1), row.number(col.Z1))
        self.stiffeners.append(LooseStiffener(foot, angle, side == "left" if side else None, run, row.text(col.PANEL)))

    def _common(self, row: Row, stem: str, zone: str, count: int) -> dict[str, Any]:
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
            "name": row.text(col.NAME) or f"{stem} {count + 1}",
            "grade": _grade(row.text(col.GRADE)),
            "zone": self.zones.setdefault(zone.casefold(), zone),
            "span_m": row.optional(col.SPAN),
            "effective_percent": 100.0 if effective is None else effective,
            "allowance_mm": row.optional(col.ALLOWANCE),
        }


def _point(y: float, z: float) -> Point:
    return Node(y_m=y, z_m=z).point


def _grade(text: str) -> str:
    plain = re.sub(r"^(NV|VL|LR|ABS|GRADE)", "", key_of(text).upper()) or "A"
    plain = _GRADES.get(plain, re.sub(r"^([ADEF])(32|36|40)$", r"\1H\2", plain))
    return plain if plain in YIELD_MPA else text


def _particulars(table: Table, project: Project) -> tuple[Project, bool | None]:
    """What the rows above the header say of the ship, and whether they call it a half section."""
    known, half = lookup([col.SHIP_NAME, col.HALF, *col.PARTICULARS]), None
    for index, cells in enumerate(table.sheet.rows[: table.header_index]):
        filled = [cell for cell in cells if cell != ""]
        key, unit = split_header(filled[0]) if len(filled) > 1 else ("", "")
        if (column := known.get(key)) is None:
            continue
        with at(f"{table.place(index)} ({column.title})"):
            if column is col.SHIP_NAME:
                project = project.but(name=grid.text_of(filled[1]))
            elif column is col.HALF:
                half = {"yes": True, "no": False}.get(key_of(grid.text_of(filled[1])))
                if half is None:
                    raise InputError("write yes or no")
            else:
                beside = unit_of(grid.text_of(filled[2])) if len(filled) > 2 else ""
                if beside.isdigit():
                    raise InputError("the number is split over two cells; put it in quotation marks, or use a point")
                number = quantity(table.sheet, filled[1], unit or beside, column.unit)
                project = changed(project, {col.PARTICULARS[column]: number})
    return project, half
