"""Reading a fleet's table of age and loss."""

from pathlib import Path

import numpy as np

from shipgui.engine.core.arrays import Array
from shipgui.engine.core.interrupt import checkpoint
from shipgui.files.tables import grid
from shipgui.files.tables.columns import Column, Table
from shipgui.model.core.errors import InputError, at

AGE = Column("age", "years", ("ship age", "ship's age", "vessel age"))
LOSS = Column("loss", "mm", ("wastage", "diminution", "thickness loss", "corrosion"))
ORIGINAL = Column("original thickness", "mm", ("original", "as built", "as-built thickness"))
GAUGED = Column("gauged", "mm", ("gauged thickness", "measured", "measured thickness"))


def load(path: Path) -> tuple[Array, Array]:
    """Ages and losses. The loss may be given as an original and a gauged thickness."""
    with at(str(path)):
        table = Table(grid.read(path), (AGE, LOSS, ORIGINAL, GAUGED), (AGE,))
        if LOSS not in table.places and not {ORIGINAL, GAUGED} <= table.places.keys():
            raise InputError(f"the header needs {LOSS.header}, or both {ORIGINAL.header} and {GAUGED.header}")
        found = []
        for row in table.rows():
            checkpoint(row.index / len(table.sheet.rows))
            with at(row.place):
                age = row.number(AGE)
                loss = row.number(LOSS) if LOSS in table.places else round(row.number(ORIGINAL) - row.number(GAUGED), 6)
                if not (0 <= age <= 100 and abs(loss) <= 100):
                    raise InputError(f"an age of {age:g} years with a loss of {loss:g} mm cannot be right")
                found.append((age, loss))
        if not found:
            raise InputError("the table has no readings")
    ages, losses = np.array(found).T
    return ages, losses
