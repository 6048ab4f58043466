"""A project's inputs in words: for the report, and for what differs between two projects."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from shipgui.display.core.listing import Entry, Heading, Listing
from shipgui.engine.section.layout import Layout
from shipgui.model.core.record import Field, Record, fields_of
from shipgui.model.survey.inspection import Gauging

Place = tuple[str, ...]


def _text(field: Field, value: Any) -> str:
    if value is None:
        return field.about.empty or "none"
    if field.kind == "texts":
        return ", ".join(value)
    return f"{field.format(value)} {field.about.unit}".strip()


def named_inputs(record: Record, place: Place = ()) -> Iterator[tuple[Place, str]]:
    """Every input under its labels. An entry of a list goes by its name, so that order does not matter."""
    for name, field in fields_of(type(record)).items():
        value, label = getattr(record, name), field.about.label
        if name == "baseline":  # another design, and no input of this one
            continue
        if field.kind == "records":
            seen: dict[str, int] = {}
            for number, row in enumerate(value, 1):
                key = (
                    row.member + " flange" * row.on_flange
                    if isinstance(row, Gauging)
                    else getattr(row, "name", f"{label} {number}")
                )
                seen[key] = seen.get(key, 0) + 1
                within = (
                    *(() if name in ("panels", "strakes", "runs") else place),
                    key if seen[key] == 1 else f"{key} ({seen[key]})",
                )
                yield from named_inputs(row, within if name != "panels" else (f"Panel {within[0]}",))
        elif field.kind == "record" and value is not None:
            if len(field.records) > 1:
                yield (*place, label), value.TITLE
            yield from named_inputs(value, (*place, label))
        elif field.about.role != "name" or not place:
            yield (*place, label), _text(field, value)


def differences_listing(baseline: Record, project: Record) -> Listing:
    """A member that only one of them has is one row."""
    old, new = dict(named_inputs(baseline)), dict(named_inputs(project))
    old["Name",] = new["Name",]  # the baseline's own name is no difference of design
    owners = {place[:-1] for place in old} & {place[:-1] for place in new}
    rows: dict[Place, list[Entry]] = {}
    for place in dict.fromkeys([*new, *old]):
        if place[:-1] not in owners:
            rows[place[:-1]] = [
                " › ".join(place[:-1]),
                *(("none", "added") if place in new else ("present", "removed")),
            ]
        elif old.get(place) != new.get(place):
            rows[place] = [" › ".join(place), old.get(place), new.get(place)]
    headings = Heading("Input"), Heading("Baseline"), Heading("Now")
    return Listing(
        "Inputs that differ", headings, list(rows.values()), "" if rows else "No input differs from the baseline."
    )


@lru_cache(maxsize=2)
def changed_members(baseline: Layout, layout: Layout) -> list[int]:
    """Those that are new, or differ in size, steel, addition, zone or place."""

    def marks(members: Layout) -> Iterator[tuple[Any, ...]]:
        for m in members.members:
            place = tuple(round(x, 3) for point in m.line_points for x in point)
            yield (
                m.profile or m.thickness_mm,
                m.record.grade,
                m.yield_mpa,
                m.addition_mm,
                m.zone,
                m.share,
                m.record.span_m,
                m.record.allowance_mm,
                place,
            )

    known = set(marks(baseline))
    return [number for number, mark in enumerate(marks(layout)) if mark not in known]
