"""Holding each column of a gauging report against the members' thicknesses, and asking where two meanings remain."""

import contextlib
from dataclasses import replace
from itertools import islice, pairwise
from typing import NamedTuple

from shipgui.files.account import Account
from shipgui.files.survey.gauging_blocks import cell_in, describing
from shipgui.files.survey.gauging_form import IN_INCHES, ROLE_WORDS, Form, HeaderColumn, Role
from shipgui.files.survey.gauging_names import Matcher, RowName
from shipgui.files.survey.gauging_places import kind_in
from shipgui.files.survey.gauging_values import IMPLAUSIBLE
from shipgui.files.tables.cells import Cell, text_of
from shipgui.files.tables.choices import Choices
from shipgui.files.tables.columns import quantity
from shipgui.model.core.errors import InputError, quoted
from shipgui.model.core.inches import MM_AN_INCH

_SAMPLE_ROWS = 500
_LEAST_LEFT = 0.25  # of the original thickness, in most of a column of readings
_MOST_ALLOWED = 0.5  # of the original thickness: a loss is under it, and a least thickness over it
_CHECKED: tuple[Role, ...] = ("reading", "original", "allowance", "renewal")


class _Value(NamedTuple):
    number: float  # in mm, or a percentage
    share: float  # of the member's original thickness


class _Doubt(NamedTuple):
    why: str
    roles: tuple[str, ...]  # that the column could have, the likeliest first


def with_doubts_settled(form: Form, matcher: Matcher, choices: Choices, account: Account) -> Form:
    """The form in which each column that is used has a known meaning."""
    columns = []
    for column in form.columns:
        if column.role != "ignore" and not column.is_chosen:
            column = _settled(form, column, matcher, choices, account)
        columns.append(column)
    return replace(form, columns=tuple(columns))


def _settled(form: Form, column: HeaderColumn, matcher: Matcher, choices: Choices, account: Account) -> HeaderColumn:
    values = _values(form, column, matcher) if column.role in _CHECKED else []
    doubt = _doubt_of_values(column, values)
    if column.odd_words:
        is_alone = all(each.odd_words == column.odd_words for each in form.columns_of("reading"))
        if not is_alone and (doubt or not any(value.share <= IMPLAUSIBLE for value in values)):
            return column.left_out("neither the title nor the values are those of readings")
        if not is_alone or "flange" in column.odd_words:
            doubt = _Doubt(f"its title also says {quoted(' '.join(column.odd_words))}", ("reading",))
        elif doubt is None:
            account.assume(f"Readings were taken from {form.name_of(column)}, as no column has a plainer title.")
    if column.index in form.sheet.hidden_columns and any(cell_in(row, column) != "" for row in form.rows):
        doubt = _Doubt("it is hidden", doubt.roles if doubt else (column.role,))
    if doubt is None:
        return column
    words = {**ROLE_WORDS, IN_INCHES: "Reading, in inches"}
    flags = [f'--column "{role}={column.title}"' for role in doubt.roles if role != IN_INCHES]
    remedy = f"Say so with {' or '.join(flags)}, or give it the role ignore."
    if IN_INCHES in doubt.roles:
        remedy += " If it is in inches, put [in] in its title."
    answer = choices.ask(
        f"The meaning of {form.name_of(column)} is in doubt: {doubt.why}. What does it hold?",
        subject=form.subject_of(column),
        choices={role: words[role] for role in (*doubt.roles, "ignore")},
        remedy=remedy,
    )
    return column.chosen_as(answer)


def _doubt_of_values(column: HeaderColumn, values: list[_Value]) -> _Doubt | None:
    def mostly(low: float, high: float) -> bool:
        return sum(low <= value.share <= high for value in values) > len(values) / 2

    if column.role == "reading":
        if mostly(1e-9, _LEAST_LEFT):
            if not column.unit and mostly(_LEAST_LEFT / MM_AN_INCH, IMPLAUSIBLE / MM_AN_INCH):
                return _Doubt("its values are too small for thicknesses in mm", (IN_INCHES, "reading"))
            return _Doubt("its values are under a quarter of the members' thicknesses, like losses", ("reading",))
        numbers = [value.number for value in values]
        if len(numbers) > 3 and all(after - before == 1 or after == 1 for before, after in pairwise(numbers)):
            return _Doubt("its values count up, like serial numbers", ("reading",))
        if len(values) > 3 and mostly(IMPLAUSIBLE, 1e9) and any(value.share <= IMPLAUSIBLE for value in values):
            return _Doubt("most of its values are far over the members' thicknesses", ("reading",))
    if column.role == "original" and (mostly(1e-9, 0.5) or mostly(2, 1e9)):
        return _Doubt("its values are far from the members' thicknesses as drawn", ("original",))
    if column.role == "allowance" and mostly(_MOST_ALLOWED + 1e-9, 1):
        return _Doubt("its values are over half of the thickness, like least thicknesses", ("renewal", "allowance"))
    if column.role == "renewal" and mostly(1e-9, _MOST_ALLOWED - 1e-9):
        return _Doubt("its values are under half of the thickness, like losses", ("allowance", "renewal"))
    return None


def _values(form: Form, column: HeaderColumn, matcher: Matcher) -> list[_Value]:
    """The column's first numbers, in rows of general wear whose member is known."""
    about = {role: describing(form, column, role) for role in ("member", "number", "original", "kind")}
    values = []
    for row in islice((row for row in form.rows if cell_in(row, column) != ""), _SAMPLE_ROWS):
        label, number, kind = (text_of(cell_in(row, about[role])) for role in ("member", "number", "kind"))
        target = matcher.match(RowName(label=label, number=number, strake=form.strake))
        if isinstance(target, str) or kind_in(kind) != "general":
            continue
        original_mm = target.thickness_among(matcher.items)
        if column.role != "original" and (given := about["original"]):
            original_mm = _number(form, cell_in(row, given), given.unit, "mm") or original_mm
        cell = cell_in(row, column)
        is_share = column.unit == "%" or text_of(cell).endswith("%")
        if (found := _number(form, cell, column.unit, "%" if is_share else "mm")) is not None:
            values.append(_Value(found, found / (100 if is_share else original_mm)))
    return values


def _number(form: Form, cell: Cell, unit: str, wanted: str) -> float | None:
    with contextlib.suppress(InputError):
        return quantity(form.sheet, cell, unit, wanted)
    return None
