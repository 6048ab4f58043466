"""Ages in a table, of a ship whose surveys have put some years behind it."""

from shipgui.display.core.listing import Shown, age_cell
from shipgui.engine.assessment import Assessment
from shipgui.engine.core.arrays import Array
from shipgui.engine.verdict.governing import age_ahead, age_now

# In place of the chance that wear takes the hull girder under a limit which it never met.
UNDER_WHEN_NEW = Shown("under when new", tone="bad")


def due_cell(assessment: Assessment, excess: Array, is_condemned: bool = False) -> Shown:
    """The age at which `excess` (age) reaches zero. It is never a year that is past."""
    now = age_now(assessment)
    if is_condemned:
        return Shown(now, "condemned", "bad")
    age = age_ahead(assessment, excess)
    if now and age == now:
        return Shown(now, "now", "caution")
    return age_cell(age, assessment.project.ship.service_life_years)


def first_age_cell(age: float | None, now: float, life: float) -> Shown:
    """For an age of which only the first is known."""
    return Shown(age, f"before {now:g}") if age is not None and age < now else age_cell(age, life)
