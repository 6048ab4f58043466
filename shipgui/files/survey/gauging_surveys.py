"""Keeping surveys apart, where one file has several: on sheets, in columns, or in rows."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

from shipgui.engine.core.interrupt import part
from shipgui.files.account import Account
from shipgui.files.survey.gauging_blocks import cell_in
from shipgui.files.survey.gauging_form import Form, HeaderColumn
from shipgui.files.survey.gauging_names import Matcher
from shipgui.files.survey.gauging_places import DATE
from shipgui.files.survey.gauging_rows import Reader
from shipgui.files.tables.cells import Cell, text_of
from shipgui.files.tables.choices import Choices
from shipgui.model.core.errors import InputError, some_of

_ALL = "[all]"  # no sheet's name can hold brackets
_YEAR = re.compile(r"(?<![\d.,])(?:19[5-9]|20\d)\d(?![\d]|[.,]\d$)|(?<=\d[./]\d\d[./])\d{4}|(?<=\d[./]\d[./])\d{4}")
_SHORT_DATE = re.compile(r"\d\d?[./-](?:\d\d?|[A-Za-z]{3})[./-](\d\d)")
_NUMBERED = re.compile(r"\b(?:survey|ss|rev|revision)\W{0,2}(?:no\W{0,2})?(?:\d{1,2}|[a-z])\b", re.IGNORECASE)
_AGE_OR_SHORT_YEAR = re.compile(r"['’]\d\d\b|\b\d\d?(?:\.\d)?\s*(?:y|yrs?|years?)\b|\bage \d\d?\b", re.IGNORECASE)
_OF_A_SURVEY = re.compile(r"survey|gaug|inspect|measur|date|^\W*\d{4}\W*$", re.IGNORECASE)

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")


@lru_cache(maxsize=1024)
def _survey_in(text: str) -> str:
    """The year or the survey's number that the text names; empty if none."""
    if short := _SHORT_DATE.fullmatch(text):
        return f"20{short[1]}"
    found = _YEAR.search(text) or _NUMBERED.search(text)
    return found[0].casefold() if found else ""


def of_one_survey(forms: Sequence[Form], matcher: Matcher, choices: Choices, account: Account) -> list[Form]:
    """The forms, cut down to the survey that the user picks if they hold several."""
    forms = _by_sheet(forms, matcher, choices)
    return _by_row(_by_column(forms, choices), choices, account)


def _by_sheet(forms: Sequence[Form], matcher: Matcher, choices: Choices) -> list[Form]:
    """A report often has a sheet for each form. Those are read together only if they share no place and no date."""
    names = list(dict.fromkeys(form.sheet.name for form in forms))
    if len(names) < 2 or choices.sheets:
        return list(forms)
    surveys = {_survey_in(name) for name in names} - {""}
    if len(surveys) < 2 and not _share_a_place(forms, names, matcher):
        return list(forms)
    answer = choices.ask(
        f"Several sheets hold readings, and may be of different surveys: {some_of(names)}. Which is to be read?",
        subject="sheet",
        choices={**dict(zip(names, names, strict=True)), _ALL: "All of them, as one survey"},
        remedy="Name the sheet with --sheet; give that once for each sheet that belongs to this survey.",
    )
    return [form for form in forms if answer in (_ALL, form.sheet.name)]


def _share_a_place(forms: Sequence[Form], names: Sequence[str], matcher: Matcher) -> bool:
    sheets_at: Counter[tuple[object, ...]] = Counter()
    for number, name in enumerate(names):
        reader = Reader(matcher, Account())
        try:
            with part(number / len(names), (number + 1) / len(names)):
                reader.read([form for form in forms if form.sheet.name == name])
        except InputError:
            return True  # the faulty sheet may be one that the user does not want
        sheets_at.update(
            {
                (spot.target, side, spot.frame, spot.kind)
                for spot in reader.spots.readings
                for side in ([spot.side] if spot.side else ["port", "starboard"])
            }
        )
    return any(count > 1 for count in sheets_at.values())


def _by_column(forms: list[Form], choices: Choices) -> list[Form]:
    """Titles such as “gauged 2015” and “gauged 2020”."""

    def survey_of(column: HeaderColumn) -> str:
        if column.role != "reading":
            return ""
        found = DATE.search(column.own_title) or _AGE_OR_SHORT_YEAR.search(column.own_title)
        return found[0] if found else _survey_in(column.own_title)

    surveys = sorted({survey_of(column) for form in forms for column in form.columns} - {""})
    is_open = any(survey_of(column) and not column.is_chosen for form in forms for column in form.columns)
    if len(surveys) < 2 or not is_open or len(choices.sheets) > 1:
        return forms
    answer = choices.ask(
        f"The columns of readings are of different surveys: {some_of(surveys)}. Which is to be read?",
        subject="survey of columns",
        choices=dict(zip(surveys, surveys, strict=True)),
        remedy="Name each of its columns with --column reading=HEADER.",
    )
    return [
        replace(
            form,
            columns=tuple(
                each if each.is_chosen or survey_of(each) in ("", answer) else each.left_out("of another survey")
                for each in form.columns
            ),
        )
        for form in forms
    ]


def _by_row(forms: list[Form], choices: Choices, account: Account) -> list[Form]:
    """A column of dates or surveys, or titles such as “Survey of 2015” over the rows."""
    labels = [list(_surveys_of_rows(form)) for form in forms]
    surveys = sorted({label for each in labels for label in each} - {""})
    if len(surveys) < 2 or len(choices.sheets) > 1 or choices.answers.get("sheet") == _ALL:
        return forms
    remedy = "Keep the rows of one survey in a file of their own, or choose in the window."
    if titles := dict.fromkeys(column.title for form in forms for column in form.columns_of("survey")):
        flags = " ".join(f'--column "ignore={title}"' for title in titles)
        if len({each for form in forms for each in _surveys_of_rows(form, by_columns=False)} - {""}) < 2:
            if _straddles_new_year(forms, surveys):
                account.assume(f"The dates around New Year {surveys[1]} are taken to be of one survey.")
                return forms
            remedy += f" If all are one survey, say so with {flags}."
    answer = choices.ask(
        f"The rows are of different surveys: {some_of(surveys)}. Which is to be read?",
        subject="survey of rows",
        choices={**dict(zip(surveys, surveys, strict=True)), _ALL: "All of them, as one survey"},
        remedy=remedy,
    )
    if answer == _ALL:
        return forms
    kept = []
    for form, of_rows in zip(forms, labels, strict=True):
        rows = list(form.rows)
        for offset, label in enumerate(of_rows):
            if label not in ("", answer):
                account.leave_out(form.in_sheet(f"row {form.first_row + offset + 1}"), "of another survey")
                rows[offset] = []
        kept.append(replace(form, rows=rows))
    return kept


def _straddles_new_year(forms: Sequence[Form], surveys: Sequence[str]) -> bool:
    """Whether the rows' dates all lie from one November to the next February, as those of one docking may."""
    if len(surveys) != 2 or not all(map(str.isdecimal, surveys)) or int(surveys[1]) != int(surveys[0]) + 1:
        return False
    months_of = {surveys[0]: (11, 12), surveys[1]: (1, 2)}
    texts = {text_of(cell_in(row, each)) for form in forms for each in form.columns_of("survey") for row in form.rows}
    dates = [text for text in texts if _survey_in(text) in months_of]
    return bool(dates) and any(
        all(_month_in(date, is_day_first) in months_of[_survey_in(date)] for date in dates)
        for is_day_first in (True, False)
    )


def _month_in(text: str, is_day_first: bool) -> int | None:
    """From 1 to 12, if the text holds a date. `is_day_first` settles one such as 03/01/2021."""
    date = DATE.search(text)
    if not date:
        return None
    for number, name in enumerate(_MONTHS, 1):
        if name in date[0].casefold():
            return number
    first, second, *year = re.findall(r"\d+", date[0])
    return int(second if len(first) == 4 or (year and is_day_first) else first)


def _surveys_of_rows(form: Form, by_columns: bool = True) -> Iterator[str]:
    """One for each row of the body; empty if it has no reading. A row that names none is of the one above it."""
    readings, columns = form.columns_of("reading"), form.columns_of("survey") if by_columns else []
    above = form.sheet.rows[max(form.top - 10, 0) : form.top]
    current = next(filter(None, map(_survey_titled, reversed(above))), "")
    for row in form.rows:
        if not any(cell_in(row, column) != "" for column in readings):
            current = _survey_titled(row) or current
            yield ""
            continue
        for column in columns:
            if text := text_of(cell_in(row, column)):
                current = _survey_in(text) or (current if "date" in column.title.casefold() else text)
                break
        yield current


def _survey_titled(row: list[Cell]) -> str:
    filled = [text_of(cell) for cell in row if cell != ""]
    is_title = 0 < len(filled) < 3 and _OF_A_SURVEY.search(filled[0]) and "buil" not in filled[0].casefold()
    return _survey_in(" ".join(filled)) if is_title else ""
