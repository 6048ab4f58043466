"""The header of a gauging table or of an IMO form (TM1, TM2, TM3), which may run over several merged rows."""

import re
from dataclasses import dataclass, replace
from typing import Literal

from shipgui.files.survey.gauging_places import end_in, frame_in_titles, side_in
from shipgui.files.tables.columns import HEADER_WITHIN_ROWS, is_unit, unit_of
from shipgui.files.tables.grid import Cell, Sheet, text_of
from shipgui.model.survey.inspection import Side

Role = Literal[
    "ignore",
    "member",
    "number",
    "original",
    "allowance",
    "renewal",
    "reading",
    "side",
    "frame",
    "kind",
    "pitted",
    "breadth",
]
ROLE_WORDS = {
    "ignore": "Not used",
    "member": "Member or position",
    "number": "Number or letter",
    "original": "Original thickness",
    "allowance": "Allowable loss",
    "renewal": "Renewal thickness",
    "reading": "Reading",
    "side": "Side",
    "frame": "Frame",
    "kind": "Kind of wear",
    "pitted": "Pitted area",
    "breadth": "Breadth of a groove or edge",
}
_MOST_HEADER_ROWS = 6
_MOST_COLUMNS = 300
_STARTS_WITH_NUMBER = re.compile(r"[-+]?\d[\d.,]*(?![\d.,]*(st|nd|rd|th)\b)")  # but not "1st"
_SIDE_OR_UNIT = re.compile(r"[\[(]?(p|s|port|stbd|starboard|mm|%|in|inch|-)[\])]?\.?")
# The first that matches a column's title decides.
_ROLES: tuple[tuple[Role, str], ...] = (
    ("side", r"^(side|p s|ps|port (or )?(stbd|starboard))$"),
    ("frame", r"^(frame|fr|belt|location)( (no|nr|number))?$"),
    ("kind", r"^(kind|(kind|type) of (wear|corrosion)|corrosion type)$"),
    ("pitted", r"^(pitted area|pitting intensity)$"),
    ("breadth", r"^((groove|edge) )?breadth$"),
    ("allowance", r"\b(allow|alwb|permissible)|\bmax(imum)? (dim|loss|wast)"),
    ("renewal", r"\brenewal (th|t\b)"),
    (
        "ignore",
        r"\b(dim|diminution|loss|wastage|margin|remaining|voluntary|addition|mean|average|remarks?|status|date|by)\b",
    ),
    ("original", r"\b(orig|original|org|as built|asbuilt)\b"),
    ("number", r"\b(no|nr|number) or letter|\bletter\b|^(item |plate )?(no|nr|number)$"),
    ("reading", r"\b(gauged|gauging|measured|measurement|readings?)\b"),
    ("member", r"\b(member|name|position|label|item|strake|description)\b"),
)


@dataclass(frozen=True)
class HeaderColumn:
    """A column's place, its titles joined from the top down, and what they say that it holds."""

    index: int
    title: str
    unit: str
    role: Role
    side: Side | None = None  # these three are of a column of readings
    frame: str = ""
    end: str = ""  # of the plate, on TM1


@dataclass(frozen=True, eq=False)
class Form:
    """A sheet's table of readings. Rows count from 0."""

    sheet: Sheet
    top: int  # the header's first row
    first_row: int  # of the data
    columns: tuple[HeaderColumn, ...]
    strake: str  # TM1 names it above the table

    def columns_of(self, role: Role) -> list[HeaderColumn]:
        """From left to right."""
        return [column for column in self.columns if column.role == role]


def _words(text: str) -> str:
    """Text in lower case, without its punctuation."""
    return " ".join(re.findall(r"[^\W_]+", text.casefold()))


def _role(parts: list[str]) -> Role:
    """The nearest title that says anything decides: "Forward reading" may span losses as well as readings."""
    for part in reversed(parts):
        words = re.sub(r" (mm|in|inch)$", "", _words(part))
        for role, pattern in _ROLES:
            if re.search(pattern, words):
                is_percentage = role == "reading" and "%" in "".join(parts)
                return "ignore" if is_percentage else role
    return "ignore"


def _roles_in(row: list[Cell]) -> set[Role]:
    """What the row's cells would be, taken as titles. Long text is no title."""
    return {_role([cell]) for cell in row[:_MOST_COLUMNS] if isinstance(cell, str) and 0 < len(cell) < 80}


def _is_data(row: list[Cell]) -> bool:
    """A reading has a number; a title such as "Frame 60" or "P1" only ends in one."""
    has_number = any(not isinstance(cell, str) or _STARTS_WITH_NUMBER.match(cell) for cell in row[1:])
    if not has_number:
        return False
    has_title = any(isinstance(cell, str) and _role([cell]) in ("original", "allowance") for cell in row)
    return not has_title


def _titles(rows: list[list[Cell]]) -> list[list[str]]:
    """Each column's titles from the top down. A merged cell is filled only at its left."""
    width = min(max(map(len, rows)), _MOST_COLUMNS)
    written = [[text_of(row[index])[:200] if index < len(row) else "" for row in rows] for index in range(width)]
    spread = [column.copy() for column in written]
    for index in range(1, width):
        for level in range(len(rows)):
            is_blank_so_far = not any(written[index][: level + 1])
            both_have_subtitles = any(written[index][level + 1 :]) and any(written[index - 1][level + 1 :])
            if is_blank_so_far and both_have_subtitles:
                spread[index][level] = spread[index - 1][level]
    return [[title for title in column if title] for column in spread]


def _unit(parts: list[str]) -> str:
    """The unit that ends the lowest title to have one; empty if none has."""
    for part in reversed(parts):
        found = re.search(r"[\[(]([^\[\]()]*)[\])]\s*$|(?:^|[\s_,])(mm|cm|inch|%)\.?$", part.strip(), re.IGNORECASE)
        if found and is_unit(unit := unit_of(found[1] or found[2] or "")):
            return unit
    return ""


def find_form(sheet: Sheet) -> Form | None:
    """The sheet's table. If no title is known, a row over numbers is the header, for the user to map."""
    rows = sheet.rows[:HEADER_WITHIN_ROWS]
    header = _known_header(rows) or _unknown_header(rows)
    if header is None:
        return None
    columns = tuple(
        _column(index, parts) for index, parts in enumerate(_titles(rows[header.start : header.stop])) if parts
    )
    if any(each.role == "member" and _words(each.title) in ("member", "name") for each in columns):
        columns = tuple(replace(each, role="frame") if _words(each.title) == "position" else each for each in columns)
    return Form(
        sheet=sheet,
        top=header.start,
        first_row=header.stop,
        columns=columns,
        strake=_strake_named_in(rows[: header.start]),
    )


def _column(index: int, parts: list[str]) -> HeaderColumn:
    frame = frame_in_titles(parts)
    return HeaderColumn(
        index=index,
        title=" / ".join(parts),
        unit=_unit(parts),
        role=_role(parts),
        side=next((side for part in reversed(parts) if (side := side_in(part.replace(frame, "")))), None),
        frame=frame,
        end="" if frame else end_in(" ".join(parts)),
    )


def _known_header(rows: list[list[Cell]]) -> range | None:
    """The header's rows, around the first that has a title of readings or of original thickness."""
    anchor = next((index for index, row in enumerate(rows) if _has_titles(row, {"reading", "original"})), None)
    if anchor is None:
        return None
    top = anchor
    while top > max(anchor - 2, 0) and _has_titles(rows[top - 1], {"member", "number"}):
        top -= 1
    return range(top, _header_end(rows, anchor))


def _unknown_header(rows: list[list[Cell]]) -> range | None:
    """The header's rows, from the last of the first twenty rows of text that has numbers under it."""
    texts = [index for index, row in enumerate(rows) if _could_be_titles(row)]
    for index in reversed(texts[:20]):
        if index + 1 < len(rows) and _is_data(rows[index + 1]):
            return range(index, _header_end(rows, index))
    return None


def _header_end(rows: list[list[Cell]], anchor: int) -> int:
    """The first row under `anchor` that is no longer part of the header."""
    end = anchor + 1
    while end < min(len(rows), anchor + _MOST_HEADER_ROWS) and _is_subheader(rows[end]):
        end += 1
    return end


def _strake_named_in(rows: list[list[Cell]]) -> str:
    """What stands beside "Strake position", if anything."""
    for row in rows:
        texts = [text_of(cell) for cell in row if cell != ""]
        if len(texts) > 1 and _words(texts[0]) == "strake position":
            return texts[1]
    return ""


def _could_be_titles(row: list[Cell]) -> bool:
    """Whether the row has several cells, and no readings."""
    return sum(cell != "" for cell in row) > 1 and not _is_data(row)


def _has_titles(row: list[Cell], roles: set[Role]) -> bool:
    """Whether this is a row of the header, with a title in one of these roles."""
    return _could_be_titles(row) and bool(_roles_in(row) & roles) and not _is_particular(row)


def _is_particular(row: list[Cell]) -> bool:
    """Such as the ship's name and the report's number, above the table."""
    return any(re.search(r"\b(ship|vessel|imo|class|report)\b|:$", text_of(cell).casefold()) for cell in row)


def _is_subheader(row: list[Cell]) -> bool:
    """Whether the row carries the header on, with sides, units or further titles."""
    filled = [cell for cell in row if cell != ""]
    if not filled or _is_data(row):
        return False
    if all(_SIDE_OR_UNIT.fullmatch(text_of(cell).casefold()) for cell in filled):
        return True
    return bool(_roles_in(row) & {"reading", "original", "number", "allowance", "renewal"})
