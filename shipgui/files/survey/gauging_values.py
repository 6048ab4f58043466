"""The numbers in a gauging report's cells: readings, original thicknesses and allowances, each in mm."""

import re
from dataclasses import replace
from typing import NamedTuple

from shipgui.files.survey.gauging_blocks import cell_in
from shipgui.files.survey.gauging_form import Form, HeaderColumn
from shipgui.files.survey.gauging_places import kind_in, position_in, speaks_of_a_hole
from shipgui.files.tables.cells import Cell, Sheet, text_of
from shipgui.files.tables.columns import in_row_unit, is_unit, quantity, unit_of
from shipgui.model.core.errors import InputError, at, quoted

# A reading with words after it, such as “12.4 pitted”.
_REMARKED = re.compile(
    r"(?P<number>\d+(?:[.,]\d+)?)\s*(?P<unit>mm\b|\"|in(?=\s*[(,]))?\s*([^\d\s.,/–-]\D*|[-–,]\s*[^\d\s]\D*)"
)
IMPLAUSIBLE = 1.5  # times the original thickness
_AS_A_HOLE = "read as a hole, which condemns its place"


class Reading(NamedTuple):
    """A cell's thickness, or None if it cannot be one; and whatever is odd about it."""

    mm: float | None
    oddities: tuple[str, ...] = ()
    words: str = ""  # that follow the number, and name no kind of wear


def reading_in(sheet: Sheet, cell: Cell, unit: str, original_mm: float) -> Reading:
    if isinstance(cell, str) and speaks_of_a_hole(cell):
        return Reading(0.0, (_AS_A_HOLE,))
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
        return Reading(None, (str(error).replace(quoted(cell), "it"),))
    if value == 0:
        return Reading(0.0, (_AS_A_HOLE,))
    oddities, words = [], ""
    if remarked:
        kind = kind_in(text_of(cell))
        words = remarked[3].strip("-–,() ") if kind == "general" else ""
        how = f"with the remark {quoted(words)}" if kind == "general" else f"of the kind “{kind}”"
        oddities.append(f"read as {value:g} mm, {how}")
    if value > original_mm:
        oddities.append(f"it is over the original {original_mm:g} mm, possibly renewed steel")
    return Reading(value, tuple(oddities), words)


def given_mm(sheet: Sheet, cell: Cell, column: HeaderColumn, original_mm: float) -> float:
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


def with_row_units(form: Form) -> Form:
    """The form in which a column of units has gone into the thicknesses of each row. A blank has the unit above it."""
    if not (of_units := form.columns_of("unit")):
        return form
    roles = ("reading", "original", "allowance", "renewal")
    columns = [each for each in form.columns if each.role in roles and each.unit != "%"]
    units: dict[HeaderColumn, str] = {}
    rows = [list(row) for row in form.rows]
    for index, row in enumerate(rows, form.first_row):
        units |= {each: text for each in of_units if (text := position_in(text_of(cell_in(row, each))))}
        for column in (each for each in columns if cell_in(row, each) != ""):
            own = next((each for each in of_units if each.index > column.index), of_units[-1])
            if of_units[0].index < columns[0].index:  # each stands before its thicknesses
                own = [each for each in of_units if each.index < column.index][-1]
            with at(f"{form.sheet.place(index)}: {column.title}"):
                row[column.index] = in_row_unit(row[column.index], units.get(own, ""), column.unit)
    return replace(form, rows=rows)
