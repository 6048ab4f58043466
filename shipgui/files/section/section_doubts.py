"""Holding a section table's columns against what a ship can be, and asking where two meanings remain."""

import contextlib
from collections.abc import Sequence

from shipgui.files.section import section_columns as col
from shipgui.files.tables.columns import Column
from shipgui.files.tables.table import Row, Table
from shipgui.model.core.errors import InputError, quoted
from shipgui.model.core.inches import MM_AN_INCH
from shipgui.model.section.profile import HIGHEST_IN, in_millimetres, parse_profile

_THINNEST_SHIP_MM = 2.0
_DEEPEST_WEB_IN = 60


def _number(row: Row, column: Column) -> float | None:
    """None too for a faulty cell, which is refused later with its row's name."""
    with contextlib.suppress(InputError):
        return row.optional(column)
    return None


def settle_columns(table: Table, rows: Sequence[Row]) -> None:
    """Thicknesses with no unit may be inches, and what is called an allowance may be a least thickness."""
    thicknesses = [each for row in rows if (each := _number(row, col.THICKNESS))]
    if not table.units[col.THICKNESS] and 0 < max(thicknesses, default=0) < _THINNEST_SHIP_MM:
        unit = table.choices.ask(
            f"The thicknesses name no unit, and none is over {max(thicknesses):g}. Which unit is it?",
            subject="unit of thickness",
            choices={"in": "Inches", "cm": "Centimetres", "m": "Metres", "mm": "Millimetres"},
            remedy="Put it in the header, as in “thickness [in]”.",
        )
        table.read_in(col.THICKNESS, unit)
    for column in (col.ALLOWANCE, col.ADDITION):
        pairs = ((_number(row, column), _number(row, col.THICKNESS)) for row in rows)
        shares = [loss / thickness for loss, thickness in pairs if loss and thickness]
        if column not in table.is_chosen and sum(share > 0.6 for share in shares) > len(shares) / 2:
            name = table.name_of(table.places[column])
            answer = table.choices.ask(
                f"In {name}, most values are over 60 % of the thickness, like least thicknesses. Is it a loss?",
                subject=f"meaning of {column.title}",
                choices={"loss": "Yes, it is a loss", "ignore": "Leave it out"},
                remedy=f'Say so with --column "{column.title}=HEADER" in `shipgui convert`, or correct the column.',
            )
            if answer == "ignore":
                del table.places[column], table.units[column], table.account.meanings[name]
                table.account.leave_out(name, "left out by choice")
    table.note_bare_columns()


def designation_in(row: Row) -> str:
    """The row's profile, marked as inches if its column or the user says so. Unusual spellings enter the account."""
    table, written = row.table, row.text(col.PROFILE)
    designation = written
    if in_millimetres(written) == written and "mm" not in written.casefold():
        unit = table.units[col.PROFILE]
        if unit not in ("in", "mm") and _could_be_inches(written, table):
            unit = table.choices.ask(
                f"The profile {quoted(written)} is very small in millimetres. Which unit have such profiles?",
                subject="unit of profiles",
                choices={"in": "Inches", "mm": "Millimetres"},
                remedy="Put it in the header, as in “profile [in]”, or after the sizes.",
            )
        if unit == "in":
            designation = f"{written} in"
    profile = parse_profile(designation)
    if in_millimetres(designation) != designation:
        table.account.read(f"profile {quoted(written)}", f"inches, which is {in_millimetres(designation)} in mm")
    elif profile.shape == "tee" and "+" not in written:
        sizes = f"{profile.height:g} mm high overall, with a flange of {profile.breadth:g} x {profile.flange:g}"
        table.account.read(f"profile {quoted(written)}", f"a tee {sizes} and a web {profile.web:g} thick")
    return designation


def _could_be_inches(designation: str, table: Table) -> bool:
    try:
        profile = parse_profile(f"{designation} in")
    except InputError:
        return False
    highest_in = _DEEPEST_WEB_IN if table.units[col.THICKNESS] == "in" else HIGHEST_IN
    return profile.height <= highest_in * MM_AN_INCH and profile.web < _THINNEST_SHIP_MM * MM_AN_INCH
