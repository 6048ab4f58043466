"""Long tables made short enough to read. The workbook keeps every row."""

from collections.abc import Iterable
from dataclasses import replace

from shipgui.display.core.listing import Entry, Listing
from shipgui.display.report.blocks import Scope
from shipgui.model.core.names import names_words


def only_rows(listing: Listing, rows: Iterable[int]) -> Listing:
    return replace(listing, rows=[listing.rows[row] for row in rows], members=(), totals=0)


def without_column(listing: Listing, column: int) -> Listing:
    headings = [*listing.headings[:column], *listing.headings[column + 1 :]]
    return replace(listing, headings=headings, rows=[[*row[:column], *row[column + 1 :]] for row in listing.rows])


def first_rows(scope: Scope, listing: Listing, count: int) -> Listing:
    if scope.in_full or len(listing.rows) <= count:
        return listing
    note = f"The first {count} of {len(listing.rows)} rows; the workbook has them all. {listing.note}"
    return replace(only_rows(listing, range(count)), note=note.strip())


def alike_together(scope: Scope, listing: Listing) -> Listing:
    """Members whose rows read the same share one. The first column names them."""
    if scope.in_full:
        return listing
    alike: dict[tuple[str, ...], list[int]] = {}
    for row in range(len(listing.rows)):
        alike.setdefault(tuple(listing.text(row, column) for column in range(1, len(listing.headings))), []).append(row)
    rows: list[list[Entry]] = []
    for same in alike.values():
        rows.append([names_words([listing.text(row, 0) for row in same]), *listing.rows[same[0]][1:]])
    return replace(listing, rows=rows, members=())


def sources_as_note(scope: Scope, listing: Listing) -> Listing:
    """A wide table's last column of words goes under it, if that is the same in every row."""
    last = len(listing.headings) - 1
    said = {listing.text(row, last) for row in range(len(listing.rows))}
    if scope.in_full or len(said) != 1:
        return listing
    note = f"{listing.note} {listing.headings[last].title}: {said.pop()}.".strip()
    return replace(without_column(listing, last), note=note)


def shortened(text: str, letters: int) -> str:
    return text if len(text) <= letters else f"{text[:letters].rstrip()}…"
