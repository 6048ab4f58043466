"""A table on paper: its columns' widths, and where it may break."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QFont, QFontMetricsF

from shipgui.display.core.listing import Heading, Listing
from shipgui.display.report.blocks import NarrowListing
from shipgui.display.report.excerpts import shortened
from shipgui.gui.paper.figures import paper_font
from shipgui.gui.paper.pages import BODY, Pages, height_of, lines_of
from shipgui.gui.widgets.theme import LIGHT

_PAD, _LEADING = 8.0, 7.0
_APART = 26.0  # words from the figures to their left, where there is room
_MOST_LETTERS = 300  # in a cell, which must fit on one page
_KEPT_TOGETHER = 3  # the last rows, with the note
_NEVER_BROKEN = 330.0  # the height of a short table, and of the least part that starts a long one


class _Cell(NamedTuple):
    lines: list[str]
    font: QFont
    colour: QColor


def _in_two_columns(listing: Listing) -> Listing:
    half = (len(listing.rows) + 1) // 2
    right = [*listing.rows[half:], [""] * len(listing.headings)]
    rows = [[*left, "", *other] for left, other in zip(listing.rows[:half], right, strict=False)]
    return replace(listing, headings=[*listing.headings, Heading(""), *listing.headings], rows=rows)


def _widths(wanted: Sequence[float], least: Sequence[float]) -> list[float]:
    """The widest columns wrap first, down to their least; words are broken only if that is not enough."""
    widths = list(wanted)
    for floors in (least, [4 * _PAD] * len(widths)):
        while (excess := sum(widths) - BODY.width()) > 0.01:
            can_shrink = [column for column, floor in enumerate(floors) if widths[column] > floor]
            if not can_shrink:
                break
            widest = max(can_shrink, key=widths.__getitem__)
            widths[widest] = max(widths[widest] * 0.97, widths[widest] - excess, floors[widest])
    return [width + (BODY.width() - sum(widths)) / len(widths) for width in widths]


class Table:
    """With its title and its note. Its header is repeated on every page."""

    def __init__(self, listing: Listing) -> None:
        if isinstance(listing, NarrowListing) and len(listing.rows) > 1:
            listing = _in_two_columns(listing)
        self._listing = listing
        columns, size = range(len(listing.headings)), 14 if len(listing.headings) < 9 else 13
        plain, bold = paper_font(size), paper_font(size, bold=True)
        self._line = QFontMetricsF(plain).height()
        self._title_font, self._note_font = paper_font(16, bold=True), paper_font(13)
        header = [f"{each.title}\n{each.unit}".strip() if len(columns) > 5 else each.text for each in listing.headings]
        rows = [[_Cell([text], plain, QColor(LIGHT.ink)) for text in header]]
        for row in range(len(listing.rows)):
            texts = (shortened(" ".join(listing.text(row, column).splitlines()), _MOST_LETTERS) for column in columns)
            tones = (listing.tone(row, column) for column in columns)
            rows.append(
                [
                    _Cell([text], bold if tone in ("strong", "bad") else plain, LIGHT.tone(tone))
                    for text, tone in zip(texts, tones, strict=True)
                ]
            )
        measured = [self._measure([row[column] for row in rows], listing.headings[column]) for column in columns]
        self._widths = _widths([wanted for wanted, _ in measured], [least for _, least in measured]) if measured else []
        spare = max(BODY.width() - sum(wanted for wanted, _ in measured), 0) / max(len(measured), 1)
        self._indents = [0.0] + [
            min(spare, _APART) if before.shown and not isinstance(listing, NarrowListing) else 0.0
            for before in listing.headings[:-1]
        ]
        self._header, *self._rows = (
            [
                cell._replace(lines=lines_of(cell.lines[0], cell.font, width - 2 * _PAD))
                for cell, width in zip(row, self._widths, strict=True)
            ]
            for row in rows
        )

    @staticmethod
    def _measure(cells: Sequence[_Cell], heading: Heading) -> tuple[float, float]:
        """A column's width with nothing wrapped, and with all that may be. A figure keeps its line."""
        wanted = least = 0.0
        for number, cell in enumerate(cells):
            metrics = QFontMetricsF(cell.font)
            for line in cell.lines[0].split("\n"):
                wanted = max(wanted, metrics.horizontalAdvance(line))
                is_figure = number > 0 and heading.shown is not None and any(map(str.isdigit, line[:4]))
                least = max(least, *map(metrics.horizontalAdvance, [line] if is_figure else line.split(" ")))
        return wanted + 2 * _PAD + 1, min(least, 200) + 2 * _PAD + 1

    def _height(self, rows: Sequence[Sequence[_Cell]]) -> float:
        return sum(max((len(cell.lines) for cell in row), default=0) * self._line + _LEADING for row in rows)

    @property
    def _note_height(self) -> float:
        return min(height_of(self._listing.note, self._note_font), 200) + 6

    @property
    def least_height(self) -> float:
        """Of what must stand together at its start."""
        title = height_of(self._listing.title, self._title_font) + 4
        whole = title + self._height([self._header, *self._rows]) + self._note_height
        return min(whole, max(_NEVER_BROKEN, title + self._height([self._header, *self._rows[:1]])))

    def set_on(self, pages: Pages) -> None:
        listing = self._listing
        pages.need(self.least_height)
        if listing.title:
            pages.text(listing.title, self._title_font, after=4)
        if self._rows:
            self._set_header(pages)
        for number, row in enumerate(self._rows):
            height = self._height([row])
            if number == len(self._rows) - _KEPT_TOGETHER and number >= _KEPT_TOGETHER:
                height = self._height(self._rows[number:]) + self._note_height
            if pages.need(height):
                if listing.title:
                    pages.text(f"{listing.title}, continued", self._note_font, LIGHT.muted, after=4)
                self._set_header(pages)
            self._set_row(pages, row)
            pages.rule(LIGHT.line, 0.6)
        if listing.note:
            pages.y += 6 if self._rows else 0
            pages.text(listing.note, self._note_font, LIGHT.muted, after=0)

    def _set_header(self, pages: Pages) -> None:
        pages.fill(QRectF(BODY.left(), pages.y, BODY.width(), self._height([self._header])), LIGHT.wash)
        self._set_row(pages, self._header)

    def _set_row(self, pages: Pages, row: Sequence[_Cell]) -> None:
        x = BODY.left()
        for cell, width, indent, heading in zip(row, self._widths, self._indents, self._listing.headings, strict=True):
            for number, words in enumerate(cell.lines):
                left = x + _PAD + indent
                if heading.shown:
                    left = x + width - _PAD - QFontMetricsF(cell.font).horizontalAdvance(words)
                pages.put(words, cell.font, cell.colour, left, pages.y + _LEADING / 2 + number * self._line)
            x += width
        pages.y += self._height([row])
