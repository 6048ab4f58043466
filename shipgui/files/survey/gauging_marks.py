"""What tells readings apart without being understood. Readings are averaged only if they have the same marks."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from shipgui.files.survey.gauging_blocks import Block, cell_in
from shipgui.files.survey.gauging_form import REMARKS, Form, HeaderColumn, words_of
from shipgui.files.survey.gauging_places import SIDE_OF_WORD, kind_in, position_in, without_frame
from shipgui.files.tables.cells import Cell, letters_of, text_of

_OF_ANY_READING = re.compile(
    r"gaug(ed|ing|ings)|measure(d|ments?)|readings?|thickness(es)?|thk|thick|t|ut|utm|tm|ultrasonic|value|actual"
    r"|at|of|in|the|mm|cm|inch|inches|side|not|recorded|no|nr|point|pt|spot"
)
_POINT = re.compile(r"(?:[a-z]|pt|no)?(\d+)(?:st|nd|rd|th)?|[a-f]|first|second|third")
_VERDICTS = ("ok", "renew", "substantial", "r", "s", "pass", "fail")  # these follow from the readings


class Mark(NamedTuple):
    """Words of the file, and the part of it that has them, as the account names it."""

    words: str
    source: str


def title_marks(form: Form, column: HeaderColumn) -> list[Mark]:
    """What a title of readings says besides its side, frame, end, unit and the number of its point."""
    most = len(form.columns_of("reading"))
    understood = {*(SIDE_OF_WORD if column.side else ()), *(("forward", "fwd", "aft") if column.end else ())}
    left = []
    for title in without_frame(column.title.split(" / "), column.frame):
        words = [
            word for word in words_of(title).split() if not (word in understood or _OF_ANY_READING.fullmatch(word))
        ]
        point = _POINT.fullmatch(words[0]) if len(words) == 1 else None
        if not point or (int(point[1] or 0) > most and not re.search("point|spot|pt|no|#", title.casefold())):
            left += words
    return [Mark(" ".join(left), f"the title of {form.name_of(column)}")] if left else []


class RowMarks:
    """The marks in one block's cells, row after row. A blank is marked by what was last written above it."""

    def __init__(self, form: Form, block: Block) -> None:
        self._block = block
        self._of_place = [*(block.about[role] for role in ("side", "frame") if role in block.about), *block.positions]
        self._sources = {
            each.index: form.name_of(each) for each in (*block.others, *self._of_place, *block.about.values())
        }
        self._above: dict[int, str] = {}
        self._remarks = {each.index for each in block.others if REMARKS.search(each.title.casefold())}

    def of(self, row: list[Cell]) -> Iterator[Mark]:
        for column in (*self._block.others, *self._of_place):
            text = position_in(written := text_of(cell_in(row, column)))
            title = words_of(column.title.rpartition(" / ")[2]) or f"column {letters_of(column.index).lower()}"
            if column.index in self._remarks:
                words = "" if title == "status" and text in _VERDICTS else text
            elif written:
                self._above[column.index] = text
                words = text and f"{title} {text}" if column in self._block.others else ""
            else:
                words = (above := self._above.get(column.index, "")) and f"under {title} {above}"
            if words:
                yield Mark(words, self._sources[column.index])
        kind = position_in(self._block.text(row, "kind"))
        if kind and kind_in(kind) == "general" and not kind.startswith("general"):
            yield Mark(kind, self._sources[self._block.about["kind"].index])
