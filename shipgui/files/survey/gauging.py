"""Reading a gauging report: its tables, what their columns mean, and then its readings."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from shipgui.engine.core.interrupt import part
from shipgui.engine.section.gaugeable import Gaugeable
from shipgui.files.account import Account
from shipgui.files.survey.gauging_doubts import with_doubts_settled
from shipgui.files.survey.gauging_form import Form
from shipgui.files.survey.gauging_header import find_forms
from shipgui.files.survey.gauging_meanings import with_meanings
from shipgui.files.survey.gauging_names import Matcher, targets_by_name
from shipgui.files.survey.gauging_rows import Reader, Remark
from shipgui.files.survey.gauging_surveys import of_one_survey
from shipgui.files.survey.gauging_values import with_row_units
from shipgui.files.tables.cells import Sheet
from shipgui.files.tables.choices import (
    NO_CHOICES,
    Choices,
    account_for_sheets,
    sheets_on_offer,
    with_hidden_rows_settled,
)
from shipgui.files.tables.csv_out import Value
from shipgui.model.core.errors import InputError, quoted, some_of
from shipgui.model.project import Project
from shipgui.model.survey.inspection import Gauging


@dataclass
class Report:
    """All that a file gave, and all that its reader should know."""

    gaugings: tuple[Gauging, ...] = ()
    matches: dict[str, str] = field(default_factory=dict)  # each name in the file, and its member if it has one
    remarks: list[Remark] = field(default_factory=list)
    account: Account = field(default_factory=Account)
    forms: Sequence[Form] = ()  # as they were read

    @property
    def used(self) -> int:
        """How many readings were kept."""
        return sum(len(gauging.readings_mm) for gauging in self.gaugings)

    def warnings(self) -> list[str]:
        """The remarks, and all else that was assumed or left out, as sentences."""
        lines = []
        for remark in self.remarks:
            fate = "is used" if remark.is_used else "is not used"
            lines.append(f"{remark.place}: {quoted(remark.cell)} {fate}: {remark.words}.")
        return [*lines, *self.account.warnings()]


class Found(NamedTuple):
    """A file's tables of readings, before they are held against a ship."""

    sheets: Sequence[Sheet]
    forms: list[Form]
    choices: Choices


def forms_in(sheets: Sequence[Sheet], choices: Choices = NO_CHOICES) -> Found:
    """The tables with readings; if none has a known header, the first with any, for the user to map."""
    forms = [form for sheet in sheets for form in find_forms(sheet)]
    if not forms:
        raise InputError("no table of readings was found; its header must name “member” and “gauged”")
    forms = with_meanings(forms, choices)
    with_readings = [form for form in forms if form.columns_of("reading")]
    candidates = with_readings if with_readings and not choices.sheets else forms
    with_table = list(dict.fromkeys(form.sheet for form in candidates))
    offered = sheets_on_offer(sheets, with_table, choices)
    if not with_readings:
        return Found(sheets, [next(form for form in forms if form.sheet in offered)], choices)
    return Found(sheets, [form for form in forms if form.sheet in offered], choices)


def read_report(found: Found, items: Sequence[Gaugeable], chosen: Mapping[str, str] | None = None) -> Report:
    """The readings of one survey. `chosen` matches names in the file to members by hand; an empty one is left out."""
    matcher, choices, account = Matcher(items, chosen or {}), found.choices, Account()
    with part(0.0, 0.3):
        forms = of_one_survey(found.forms, matcher, choices, account)
    forms = _with_hidden_rows_settled(forms, choices, account)
    names = list(dict.fromkeys(form.sheet.name for form in forms))
    account_for_sheets(found.sheets, names, account)
    if len(names) > 1:
        account.read(f"sheets {some_of(names)}", "one survey")
    forms = [with_doubts_settled(with_row_units(form), matcher, choices, account) for form in forms]
    with_readings = [form for form in forms if form.columns_of("reading")] or forms[:1]
    for form in (each for each in forms if each not in with_readings):
        account.leave_out(form.in_sheet(f"the table from row {form.top + 1}"), "with no readings of this survey")
    reader = Reader(matcher, account)
    with part(0.3, 1.0):
        reader.read(with_readings)
    return Report(
        gaugings=tuple(reader.spots.gaugings()),
        matches=reader.matches,
        remarks=reader.remarks,
        account=account,
        forms=forms,
    )


def _with_hidden_rows_settled(forms: Sequence[Form], choices: Choices, account: Account) -> list[Form]:
    settled: dict[Sheet, Sheet] = {}
    for form in forms:
        if form.sheet not in settled:
            settled[form.sheet] = with_hidden_rows_settled(form.sheet, choices, account, headings_from=form.first_row)
    return [_as_settled(form, settled[form.sheet]) for form in forms]


def _as_settled(form: Form, sheet: Sheet) -> Form:
    """Without the rows and cells that were left out of its sheet, and the columns whose titles were."""
    rows = [row if sheet.rows[at] else [] for at, row in enumerate(form.rows, form.first_row)]
    untitled = {position for index, position in sheet.struck_cells if form.top <= index < form.first_row}
    for index, position in sheet.struck_cells:
        if 0 <= (offset := index - form.first_row) < len(rows):
            rows[offset] = ["" if at == position else cell for at, cell in enumerate(rows[offset])]
    columns = tuple(
        each.left_out("its title is struck out") if each.index in untitled else each for each in form.columns
    )
    return replace(form, rows=rows, columns=columns)


def blank_rows(project: Project, items: Sequence[Gaugeable]) -> list[list[Value]]:
    """A sheet for the gauging firm to fill in."""
    rows: list[list[Value]] = [
        ["member", "original thickness [mm]", "allowable loss [mm]", "gauged P [mm]", "gauged S [mm]", "frame"]
    ]
    for name, target in targets_by_name(items):
        item = items[target.item]
        allowance = item.allowance(project.allowances(), target.on_flange)
        rows.append([name, allowance.of_mm, round(allowance.mm, 6), None, None, None])
    return rows
