"""The work on record, with the steel that it takes."""

from shipgui.display.core.listing import Entry, Heading, Listing, number
from shipgui.display.members import steel_words
from shipgui.display.survey.repair import size_words
from shipgui.display.survey.words import frames_words
from shipgui.engine.assessment import Assessment
from shipgui.engine.plan.ship import DrawnShip, planned_work
from shipgui.engine.survey.repair import pieces_renewed, tonnes_of
from shipgui.model.core.plurals import years_words
from shipgui.model.survey.inspection import SIDE_WORDS, Event

_STEEL_HEADINGS = (Heading("Size, mm"), Heading("Grade"), number("Length", "m", 1), number("Steel", "t", 2))


def record_listing(assessment: Assessment, latest_first: bool = False) -> Listing:
    """A row for each member of each piece of work. A drawn ship's renewals have their sizes and weights."""
    ship, planned = assessment.drawn, planned_work(assessment.project, assessment.surveys)
    events = sorted(assessment.project.inspection.events, key=lambda event: event.age_years, reverse=latest_first)
    if not any(event.kind == "renewal" for event in events):
        ship = None
    rows: list[list[Entry]] = [
        [
            name,
            event.kind.capitalize(),
            event.age_years,
            "planned" if event in planned else "done",
            SIDE_WORDS[event.side] if event.side else "Both",
            frames_words(event.frames),
            *(_steel_cells(ship, event, name) if ship else ()),
        ]
        for event in events
        for name in event.members
    ]
    headings = [Heading("Member"), Heading("Work"), number("Age", "yr", 1), *map(Heading, ("State", "Side", "Frames"))]
    if ship is None:
        return Listing("Work on record", headings, rows)
    return Listing("Work on record", [*headings, *_STEEL_HEADINGS], rows, _note(ship, events))


def _tonnes(ship: DrawnShip, work: list[Event]) -> float:
    return tonnes_of(
        ship.girder, pieces_renewed(ship.girder, work, ship.frames), ship.project.inspection.renewal_length_m
    )


def _steel_cells(ship: DrawnShip, event: Event, name: str) -> list[Entry]:
    if event.kind != "renewal" or name not in ship.girder.numbers:
        return [None] * len(_STEEL_HEADINGS)
    member = ship.anatomy.layout.members[ship.girder.numbers[name]]
    length_m = ship.project.inspection.renewal_length_m * len(event.frames or ship.frames)
    return [size_words(member), steel_words(member.record), length_m, _tonnes(ship, [event.but(members=(name,))])]


def _note(ship: DrawnShip, events: list[Event]) -> str:
    """The totals are here, so that a table that is cut short keeps them."""
    totals: dict[tuple[float, str], list[Event]] = {}
    for event in events:
        if event.kind == "renewal":
            totals.setdefault((event.age_years, "planned" if event in ship.planned else "done"), []).append(event)
    each = "; ".join(
        f"{_tonnes(ship, work):.1f} t {state} at {years_words(age)}" for (age, state), work in totals.items()
    )
    return (
        f"Steel in all: {each}. Sizes are as drawn. Each piece is taken as "
        f"{ship.project.inspection.renewal_length_m:g} m long, and work at all frames counts as {ship.length_m:g} m."
    )
