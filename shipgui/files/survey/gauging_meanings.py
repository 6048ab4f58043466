"""What a gauging report's titles say of its columns, and what the user says instead."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import cast

from shipgui.files.survey.gauging_blocks import cell_in
from shipgui.files.survey.gauging_form import ROLE_WORDS, Form, HeaderColumn, Role, role_of, words_of
from shipgui.files.survey.gauging_places import DATE, SIDE_OF_WORD
from shipgui.files.tables.cells import text_of
from shipgui.files.tables.choices import Choices
from shipgui.files.tables.columns import key_of, no_such_column, places_named
from shipgui.model.core.errors import InputError, quoted

_ROLES = {key_of(name): cast(Role, role) for role, words in ROLE_WORDS.items() for name in (role, words)}
_ROLES |= {"gauged": "reading", "minimum": "renewal", "name": "member"}
_EARLIER = re.compile(r"\b(prev|previous|previously|prior|old|older|earlier|former|past)\b")
_ABOUT_A_READING = re.compile(
    r"\b(no|nr|num|number|id|serial|count|ref|index|point|position|location)$|#$"
    r"|\b(number|no|count) of\b|\b(temp|temperature|velocity|time|instrument|method|probe|error|accuracy|tolerance)\b"
)
_SUMMARY = {"min", "minimum", "least", "lowest", "max", "maximum", "highest", "avg", "median"}
# A title of readings that has no other words than these needs no question.
_PLAIN = re.compile(
    r"gaug(ed|ing|ings)|measure(d|ments?)|readings?|thickness(es)?|thk|thick|t|ut|utm|tm|ultrasonic|value|result|plate"
    r"|web|actual|current|present|latest|new|now|as|found|at|of|in|the|mm|cm|inch|inches|side|not|recorded|no|nr|point"
    r"|spot|forward|fwd|fore|aft|upper|lower|top|bottom|mid|middle|centre|center|left|right|first|second|third"
    r"|yrs?|years?|age|frame|fr|belt|section|survey|[a-f]|[a-z]?\d+(st|nd|rd|th)?|" + "|".join(SIDE_OF_WORD)
)


def with_meanings(forms: Sequence[Form], choices: Choices) -> list[Form]:
    """The forms with each column's role as far as the titles and the user settle it."""
    forms = [replace(form, columns=tuple(_by_titles(form))) for form in forms]
    named: list[dict[int, Role]] = [{} for _ in forms]
    for role, header in choices.columns:
        if key_of(role) not in _ROLES:
            raise InputError(f"--column: the role {quoted(role)} is not one of {', '.join(ROLE_WORDS)}")
        places = [_places_named(header, form) for form in forms]
        if not any(places):
            raise no_such_column(header, [column.title for form in forms for column in form.columns])
        for roles, found in zip(named, places, strict=True):
            roles |= dict.fromkeys(found, _ROLES[key_of(role)])
    return [_by_user(form, roles, choices) for form, roles in zip(forms, named, strict=True)]


def _places_named(header: str, form: Form) -> list[int]:
    """By the whole title, or else by any one of the titles that stand over each other."""
    whole = places_named(header, {column.index: column.title for column in form.columns})
    return whole or [
        column.index
        for column in form.columns
        if key_of(header) and key_of(header) in map(key_of, column.title.split(" / "))
    ]


def _by_user(form: Form, named: dict[int, Role], choices: Choices) -> Form:
    """A role that a flag names belongs to the named columns alone. The window sets one column at a time."""
    columns = []
    for column in form.columns:
        if role := named.get(column.index) or choices.answers.get(form.subject_of(column)):
            column = column.chosen_as(role)
        elif column.role != "ignore" and column.role in named.values():
            column = column.left_out("another column was chosen in its place")
        columns.append(column)
    return replace(form, columns=tuple(columns))


def _by_titles(form: Form) -> list[HeaderColumn]:
    columns = [_reading_or_not(column) if column.role == "reading" else column for column in form.columns]
    columns = [_by_cells(form, column) if column.role == "ignore" else column for column in columns]
    shown = {column.role for column in columns if column.index not in form.sheet.hidden_columns}
    has_plain = any(column.role == "reading" and not column.odd_words for column in columns)
    settled = []
    for column in columns:
        if column.index in form.sheet.hidden_columns and column.role in shown:
            column = column.left_out("hidden")
        elif has_plain and column.odd_words and _SUMMARY.issuperset(column.odd_words):
            column = column.left_out("worked out from the readings")
        settled.append(column)
    return settled


def _by_cells(form: Form, column: HeaderColumn) -> HeaderColumn:
    """Dates are those of surveys, whatever their title. A “section” is a belt, unless its cells name profiles."""
    if not column.may_tell_apart or re.search(r"buil|renew|repair|calib|next|due", column.title.casefold()):
        return column
    texts = [text_of(cell) for row in form.rows[:500] if (cell := cell_in(row, column)) != ""]
    if texts and all(DATE.fullmatch(text) for text in texts):
        return replace(column, role="survey")
    is_section = re.fullmatch(r"((transverse|cross) )?section( no| nr| number)?", words_of(column.title))
    if is_section and not form.columns_of("frame") and all(len(text) < 5 for text in texts):
        return replace(column, role="frame")
    return column


def _reading_or_not(column: HeaderColumn) -> HeaderColumn:
    """A title may speak of readings, and yet head their serial numbers or an earlier survey's."""
    parts = column.title.split(" / ")
    lowest = max(number for number, part in enumerate(parts) if role_of([part]) == "reading")
    own = words_of(" ".join(parts[lowest:]))
    if _EARLIER.search(words_of(column.own_title)):
        return column.left_out("of an earlier survey")
    if _ABOUT_A_READING.search(own + ("#" if parts[-1].endswith("#") else "")) and not column.unit:
        return column.left_out("about the readings, and no thickness")
    frame = words_of(column.frame).split()
    undated = words_of(DATE.sub("", " ".join(parts[lowest:])))
    odd = tuple(word for word in undated.split() if not _PLAIN.fullmatch(word) and word not in frame)
    return replace(column, odd_words=odd)
