"""The inputs that stand in place of a figure of the rules."""

from collections.abc import Iterator

from shipgui.model.core.edit import Path
from shipgui.model.core.record import Record, fields_of

BY_RULE = "rule"  # what an empty field of this kind says
NOT_USED = "not used"  # and what it says where the ship's rules have no such figure


def typed_over(record: Record, place: Path = ()) -> Iterator[Path]:
    """The paths of those in this record, and in the records within it, that are not empty."""
    for name, field in fields_of(type(record)).items():
        value = getattr(record, name)
        if isinstance(value, Record):
            yield from typed_over(value, (*place, name))
        elif value is not None and field.about.empty == BY_RULE:
            yield *place, name
