"""The header of a gauging table or of an IMO form (TM1, TM2, TM3), which may run over several merged rows."""

import re
from dataclasses import dataclass
from typing import Literal

from shipgui.files.tables.columns import HEADER_WITHIN_ROWS, is_unit, unit_of
from shipgui.files.tables.grid import Cell, Sheet, text_of

Role = Literal["ignore", "member", "number", "original", "allowance", "renewal", "reading"]
ROLE_WORDS = {
    "ignore": "Not used",
    "member": "Member or position",
    "number": "Number or letter",
    "original": "Original thickness",
    "allowance": "Allowable loss",
    "renewal": "Renewal thickness",
    "reading": "Reading",
}
_MOST_HEADER_ROWS, _MOST_COLUMNS = 6, 300
# The first that matches a column's title decides.
_ROLES: tuple[tuple[Role, str], ...] = (
    ("allowance", r"\b(allow|alwb|permissible)|\bmax(imum)? (dim|loss|wast)"),
    ("renewal", r"\brenewal (th|t\b)"),
    ("ignore", r"\b(dim|diminution|loss|wastage|margin|remaining|voluntary|addition|mean|average|remarks?|date|by)\b"),
    ("original", r"\b(orig|original|org|as built|asbuilt)\b"),
    ("number", r"\b(no|nr|number) or letter|\bletter\b|^(item |plate )?(no|nr|number)$"),
    ("reading", r"\b(gauged|gauging|measured|measurement|readings?)\b"),
    ("member", r"\b(member|name|position|label|item|strake|description)\b"),
)


@dataclass(frozen=True)
class HeaderColumn:
    index: int
    title: str
    unit: str
    role: Role


@dataclass(frozen=True, eq=False)
class Form:
    sheet: Sheet
    top: int
    first_row: int  # of the data
    columns: tuple[HeaderColumn, ...]
    strake: str  # TM1 names it above the table


def _words(text: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", text.casefold()))


def _role(parts: list[str]) -> Role:
    """The nearest title that says anything decides: "Forward reading" may span losses as well as readings."""
    for part in reversed(parts):
        words = re.sub(r" (mm|in|inch)$", "", _words(part))
        if role := next((role for role, pattern in _ROLES if re.search(pattern, words)), None):
            return "ignore" if role == "reading" and "%" in "".join(parts) else role
    return "ignore"


def _is_data(row: list[Cell]) -> bool:
    """A reading has a number; a title such as "Frame 60" or "P1" only ends in one."""
    numbers = [
        cell
        for cell in row[1:]
        if not isinstance(cell, str) or re.match(r"[-+]?\d[\d.,]*(?![\d.,]*(st|nd|rd|th)\b)", cell)
    ]
    return bool(numbers) and not any(
        isinstance(cell, str) and _role([cell]) in ("original", "allowance") for cell in row
    )


def _titles(rows: list[list[Cell]]) -> list[list[str]]:
    """Each column's titles from the top down. A merged cell is filled only at its left."""
    width = min(max(map(len, rows)), _MOST_COLUMNS)
    texts = [[text_of(row[c])[:200] if c < len(row) else "" for c in range(width)] for row in rows]
    spread = [row.copy() for row in texts]
    for r, row in enumerate(spread):
        for c in range(1, width):
            if not row[c] and not any(above[c] for above in texts[:r]) and any(below[c] for below in texts[r + 1 :]):
                is_group = any(below[c - 1] for below in texts[r + 1 :])
                row[c] = row[c - 1] if is_group else ""
    return [[row[c] for row in spread if row[c]] for c in range(width)]


def _unit(parts: list[str]) -> str:
    for part in reversed(parts):
        found = re.search(r"[\[(]([^\[\]()]*)[\])]\s*$|(?:^|[\s_,])(mm|cm|inch|%)\.?$", part.strip(), re.IGNORECASE)
        if found and is_unit(unit := unit_of(found[1] or found[2] or "")):
            return unit
    return ""


def find_form(sheet: Sheet) -> Form | None:
    """If no title is known, the row over the first numbers is the header, for the user to map."""
    rows = sheet.rows[:HEADER_WITHIN_ROWS]
    roles = [
        {_role([cell]) for cell in row[:_MOST_COLUMNS] if isinstance(cell, str) and 0 < len(cell) < 80} for row in rows
    ]
    filled = [sum(cell != "" for cell in row) for row in rows]
    starts = [n for n, row in enumerate(rows) if filled[n] > 1 and not _is_data(row)]
    known = [n for n in starts if roles[n] & {"reading", "original"} and not _is_particular(rows[n])]
    anchor = (
        known[0] if known else next((n for n in reversed(starts[:20]) if rows[n + 1 :] and _is_data(rows[n + 1])), None)
    )
    if anchor is None:
        return None
    top, end = anchor, anchor + 1
    while (
        known
        and top - 1 in starts
        and anchor - top < 2
        and not _is_particular(rows[top - 1])
        and roles[top - 1] & {"member", "number"}
    ):
        top -= 1
    while end < min(len(rows), anchor + _MOST_HEADER_ROWS) and filled[end] and _is_subheader(rows[end], roles[end]):
        end += 1
    titles = _titles(rows[top:end])
    columns = tuple(
        HeaderColumn(c, " / ".join(parts), _unit(parts), _role(parts)) for c, parts in enumerate(titles) if parts
    )
    named = ([text_of(cell) for cell in row if cell != ""] for row in rows[:top])
    strake = next((cells[1] for cells in named if len(cells) > 1 and _words(cells[0]) == "strake position"), "")
    return Form(sheet, top, end, columns, strake)


def _is_particular(row: list[Cell]) -> bool:
    """Such as the ship's name and the report's number, above the table."""
    return any(re.search(r"\b(ship|vessel|imo|class|report)\b|:$", text_of(cell).casefold()) for cell in row)


def _is_subheader(row: list[Cell], roles: set[Role]) -> bool:
    short = all(
        cell == "" or re.fullmatch(r"[\[(]?(p|s|port|stbd|starboard|mm|%|in|inch|-)[\])]?\.?", text_of(cell).casefold())
        for cell in row
    )
    return not _is_data(row) and (short or bool(roles & {"reading", "original", "number", "allowance", "renewal"}))
