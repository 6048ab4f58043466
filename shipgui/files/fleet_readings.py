"""Reading a fleet's table of age and loss."""

from pathlib import Path
from typing import NamedTuple

import numpy as np

from shipgui.engine.core.arrays import Array
from shipgui.engine.core.interrupt import checkpoint, part
from shipgui.files.account import Account
from shipgui.files.tables import grid
from shipgui.files.tables.cells import text_of
from shipgui.files.tables.choices import NO_CHOICES, Choices, account_for_sheets, with_hidden_rows_settled
from shipgui.files.tables.columns import Column, key_of
from shipgui.files.tables.table import Layout, Row, Table
from shipgui.model.core.errors import InputError, at
from shipgui.model.core.plurals import years_words

AGE = Column("age", "years", ("ship age", "ship's age", "vessel age"))
LOSS = Column("loss", "mm", ("wastage", "diminution", "thickness loss", "corrosion"))
ORIGINAL = Column("original thickness", "mm", ("original", "as built", "as-built thickness"))
GAUGED = Column("gauged", "mm", ("gauged thickness", "measured", "measured thickness"))
_LAYOUT = Layout(columns=(AGE, LOSS, ORIGINAL, GAUGED), required=(AGE,))
_SUMMARIES = ("total", "totals", "sum", "mean", "average")
_AGREE_WITHIN_MM = 0.151  # each of three figures may be rounded to a tenth


class FleetReadings(NamedTuple):
    """One entry a reading."""

    ages_years: Array
    losses_mm: Array
    account: Account


def load(path: Path, choices: Choices = NO_CHOICES) -> FleetReadings:
    """Ages and losses. The loss may be given as an original and a gauged thickness."""
    account = Account()
    with at(str(path)):
        with part(0.0, 0.5):
            sheets = grid.read(path, choices.encoding)
        sheet = _LAYOUT.sheet_among(sheets, choices)
        account_for_sheets(sheets, [sheet.name], account)
        table = Table(with_hidden_rows_settled(sheet, choices, account), _LAYOUT, choices, account)
        table.note_bare_columns()
        if LOSS not in table.places and not {ORIGINAL, GAUGED} <= table.places.keys():
            raise InputError(f"the header needs {LOSS.header}, or both {ORIGINAL.header} and {GAUGED.header}")
        ages = []
        losses = []
        for row in table.rows():
            checkpoint(0.5 + row.index / len(sheet.rows) / 2)
            if key_of(text_of(row.shown(AGE))) in _SUMMARIES:
                account.leave_out(f"row {row.index + 1}", "worked out from the readings")
                continue
            with at(row.place):
                age = row.number(AGE)
                loss = _loss_mm(row)
                if not (0 <= age <= 100 and abs(loss) <= 100):
                    raise InputError(f"an age of {years_words(age)} with a loss of {loss:g} mm cannot be right")
                ages.append(age)
                losses.append(loss)
        if not ages:
            raise InputError("the table has no readings")
    return FleetReadings(ages_years=np.array(ages), losses_mm=np.array(losses), account=account)


def _loss_mm(row: Row) -> float:
    """As given, or else the original thickness less the gauged. Where a row has both, they must agree."""
    if LOSS not in row.table.places:
        original, gauged = row.number(ORIGINAL), row.number(GAUGED)
        if not original / 4 <= gauged <= 1.5 * original:
            row.table.choices.ask(
                f"A gauged {gauged:g} mm is unlikely of a member that was {original:g} mm. Are such rows right?",
                subject="unlikely thicknesses",
                choices={"yes": "Yes, read them"},
                remedy=f"Correct the row or the unit; or if the column holds losses, head it “{LOSS.header}”.",
            )
        return round(original - gauged, 6)
    loss, built, left = row.number(LOSS), row.optional(ORIGINAL), row.optional(GAUGED)
    if built is not None and loss > built:
        raise InputError(f"a loss of {loss:g} mm is more than the original thickness; is it a percentage?")
    if built is None or left is None or abs(max(built - left, 0) - max(loss, 0)) <= _AGREE_WITHIN_MM:
        return loss
    answer = row.table.choices.ask(
        f"The loss is {loss:g} mm, but the thicknesses give {built - left:g} mm. Which is right in such rows?",
        subject="loss or thicknesses",
        choices={"loss": "The loss", "thicknesses": "The thicknesses"},
        remedy="Correct the row, or delete one of the columns.",
    )
    return loss if answer == "loss" else round(built - left, 6)
