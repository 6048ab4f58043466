"""Any inputs as tables, from their fields' own labels and units."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any

from shipgui.display.core import formats
from shipgui.display.core.listing import Entry, Heading, Listing, Shown, number
from shipgui.display.report.blocks import NarrowListing
from shipgui.model.core.record import Field, Record, fields_of
from shipgui.model.hull.targets import Target
from shipgui.model.loads import Scatter

_TABLED_APART = (Scatter, Target)
_NOTHING_TO_SAY = ("", "no cut", "by rule")  # as the meaning of an input that is left empty
# A form's label leans on its neighbours and its tip. These do not read alone.
_ON_PAPER = {
    "Still-water moment: Describes one load condition": "Still-water statistics per load condition",
    "Loads in time: Stated period": "Period of the extreme moments",
    "Loads in time: Wave cycles": "Wave cycles",
    "Loads in time: Wave shape k": "Weibull shape of wave peaks",
    "Loads in time: Load conditions": "Load conditions",
    "Loads in time: Still-water k": "Weibull shape of still water",
    "Z levels to plot": "Levels of deck Z, for information",
    "Warning level p": "Chance that prompts a warning",
    "Span if not given": "Span where none is stated",
    "Herzog's m": "Herzog's residual-stress factor",
    "Integrate the load exactly": "Load integrated, not sampled",
    "Fitted to": "Data from",
}


def figure_cell(text: str) -> Entry:
    """Text that the program made of a number is a number still."""
    try:
        return Shown(float(text.replace("\u202f", "")), text)
    except ValueError:
        return text


def cell(field: Field, value: Any) -> Entry:
    """As it was typed, and a number still."""
    if value is None:
        return field.about.empty or None
    if field.kind in ("number", "integer"):
        is_whole = value >= 1e5 or (value >= 1e4 and value == round(value))
        return Shown(value, formats.fixed(0)(value) if is_whole else field.format(value))
    return field.format(value)


def _rows(record: Record, without: Collection[str], derived: Mapping[str, str], within: str) -> Iterator[list[Entry]]:
    for name, field in fields_of(type(record)).items():
        value, about = getattr(record, name), field.about
        label = _ON_PAPER.get(about.label, about.label)
        if within:
            label = _ON_PAPER.get(f"{within}: {label}", f"{within}: {label}")
        if name in without or field.kind == "records" or about.role == "hidden":
            continue
        if isinstance(value, _TABLED_APART):
            shared = fields_of(Scatter if isinstance(value, Scatter) else Target)
            yield from _rows(value, shared, {}, about.label)
        elif isinstance(value, Record):
            if len(field.records) > 1:
                yield [label, value.TITLE, ""]
            yield from _rows(value, (), {}, about.label)
        elif value is None and name in derived:
            yield [f"{label} ({about.empty})", figure_cell(derived[name]), about.unit]
        else:
            yield [label, cell(field, value), "" if value is None else about.unit]


def settings(
    title: str, record: Record, without: Collection[str] = (), derived: Mapping[str, str] | None = None
) -> NarrowListing:
    """A row for each input, also of the records within it, but for distributions and targets.

    `derived` holds what stands in for those that are empty.
    """
    headings = Heading("Input"), number("Value"), Heading("Unit")
    return NarrowListing(title, headings, list(_rows(record, without, derived or {}, "")))


def plain_fields(kind: type[Record]) -> list[Field]:
    fields = [each for each in fields_of(kind).values() if each.kind not in ("record", "records")]
    return sorted(fields, key=lambda each: each.about.comes_last)


def side_by_side(title: str, what: str, named: Sequence[tuple[str, Record]], kind: type[Record]) -> Listing:
    """A row for each record, and a column for each plain input of that kind that says something."""
    fields = [
        field
        for field in plain_fields(kind)
        if field.about.role != "name"
        and (
            field.about.empty not in _NOTHING_TO_SAY or any(getattr(each, field.name) is not None for _, each in named)
        )
    ]
    headings = [Heading(what)]
    for field in fields:
        heading = number if field.kind in ("number", "integer") else Heading
        headings.append(heading(_ON_PAPER.get(field.about.label, field.about.label), field.about.unit))
    rows = [[name, *(cell(field, getattr(record, field.name)) for field in fields)] for name, record in named]
    return Listing(title, headings, rows)


def held_by(owners: Sequence[Record], kind: type[Record]) -> list[tuple[str, Record]]:
    """The owners' inputs of that kind, under their labels."""
    return [
        (field.about.label, value)
        for owner in owners
        for name, field in fields_of(type(owner)).items()
        if isinstance(value := getattr(owner, name), kind)
    ]
