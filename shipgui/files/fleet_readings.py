"""Reading a fleet's table of age and loss."""

from pathlib import Path
from typing import NamedTuple

import numpy as np

from shipgui.engine.core.arrays import Array
from shipgui.engine.core.interrupt import checkpoint
from shipgui.files.tables import grid
from shipgui.files.tables.columns import Column, Row, Table
from shipgui.model.core.errors import InputError, at

AGE = Column("age", "years", ("ship age", "ship's age", "vessel age"))
LOSS = Column("loss", "mm", ("wastage", "diminution", "thickness loss", "corrosion"))
ORIGINAL = Column("original thickness", "mm", ("original", "as built", "as-built thickness"))
GAUGED = Column("gauged", "mm", ("gauged thickness", "measured", "measured thickness"))


class FleetReadings(NamedTuple):
    """One entry a reading."""

    ages_years: Array
    losses_mm: Array


def load(path: Path) -> FleetReadings:
    """Ages and losses. The loss may be given as an original and a gauged thickness."""
    with at(str(path)):
        table = Table(grid.read(path), columns=(AGE, LOSS, ORIGINAL, GAUGED), required=(AGE,))
        if LOSS not in table.places and not {ORIGINAL, GAUGED} <= table.places.keys():
            raise InputError(f"the header needs {LOSS.header}, or both {ORIGINAL.header} and {GAUGED.header}")
        ages = []
        losses = []
        for row in table.rows():
            checkpoint(row.index / len(table.sheet.rows))
            with at(row.place):
                age = row.number(AGE)
                loss = _loss_mm(row)
                if not (0 <= age <= 100 and abs(loss) <= 100):
                    raise InputError(f"an age of {age:g} years with a loss of {loss:g} mm cannot be right")
                ages.append(age)
                losses.append(loss)
        if not ages:
            raise InputError("the table has no readings")
    return FleetReadings(ages_years=np.array(ages), losses_mm=np.array(losses))


def _loss_mm(row: Row) -> float:
    """As given, or else the original thickness less the gauged."""
    if LOSS in row.table.places:
        return row.number(LOSS)
    return round(row.number(ORIGINAL) - row.number(GAUGED), 6)
