"""What the user has settled of a file that leaves something open: its sheet, its columns, and what is hidden."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace

from shipgui.files.account import Account
from shipgui.files.tables.cells import Sheet, cell_name, text_of
from shipgui.model.core.errors import AmbiguityError, InputError, quoted, some_of
from shipgui.model.core.plurals import plural

_COUNT_OR_NOT = {"leave out": "Leave them out", "read": "Read them too"}
WITH_SHEET_FLAG = "Name the sheet with --sheet, in `shipgui convert` or `shipgui gauge`."


@dataclass(frozen=True)
class Choices:
    """From the command line's flags, or the answers that the window got."""

    sheets: tuple[str, ...] = ()
    encoding: str = ""
    columns: tuple[tuple[str, str], ...] = ()  # each a role and a header
    answers: Mapping[str, str] = field(default_factory=dict)  # by the subject of the question

    def ask(self, question: str, *, subject: str, choices: Mapping[str, str], remedy: str) -> str:
        """The user's answer. If there is none yet, the import stops with the question."""
        if self.answers.get(subject) in choices:
            return self.answers[subject]
        raise AmbiguityError(question, subject=subject, choices=choices, remedy=remedy)


NO_CHOICES = Choices()


def sheets_on_offer(sheets: Sequence[Sheet], with_table: Sequence[Sheet], choices: Choices) -> list[Sheet]:
    """Those that the user names, or else the visible ones with a table. A hidden one is never taken unasked."""
    if choices.sheets:
        named = list(dict.fromkeys(_named(sheets, name) for name in choices.sheets))
        if empty := [sheet.name for sheet in named if sheet not in with_table]:
            raise InputError(f"sheet {some_of(empty)} has no table that can be read")
        return named
    if visible := [sheet for sheet in with_table if not sheet.is_hidden]:
        return visible
    return [one_sheet(with_table, choices, "Only hidden sheets hold such a table")]


def _named(sheets: Sequence[Sheet], name: str) -> Sheet:
    for sheet in sheets:
        if sheet.name.strip().casefold() == name.strip().casefold():
            return sheet
    if not any(sheet.name for sheet in sheets):
        raise InputError("--sheet is for a workbook, and this is a text file")
    raise InputError(f"no sheet is named {quoted(name)}; it has {some_of([sheet.name for sheet in sheets])}")


def one_sheet(sheets: Sequence[Sheet], choices: Choices, why: str) -> Sheet:
    """The one that the user picks."""
    names = [sheet.name for sheet in sheets]
    question = f"{why}: {some_of(names)}. Which is to be read?"
    answer = choices.ask(
        question, subject="sheet", choices=dict(zip(names, names, strict=True)), remedy=WITH_SHEET_FLAG
    )
    return sheets[names.index(answer)]


def account_for_sheets(sheets: Sequence[Sheet], used: Collection[str], account: Account) -> None:
    """Enter what was assumed of the sheets with these names, and the others as left out."""
    for sheet in sheets:
        if sheet.name in used:
            for note in sheet.notes:
                account.assume(note)
        elif any(sheet.rows):
            why = "hidden" if sheet.is_hidden else "not chosen, or with no table that is known"
            account.leave_out(f"sheet {quoted(sheet.name)}", why)


def with_hidden_rows_settled(
    sheet: Sheet, choices: Choices, account: Account, headings_from: int | None = None
) -> Sheet:
    """A spreadsheet's sums count what is hidden or struck out, and its reader does not: so the user is asked.

    A hidden line of text is left out unasked, unless it is at `headings_from` or below, where it may head other rows.
    """
    return _with_struck_cells_settled(_with_rows_settled(sheet, choices, account, headings_from), choices, account)


def _with_struck_cells_settled(sheet: Sheet, choices: Choices, account: Account) -> Sheet:
    """A row goes with its first cell, which names it. Cells that are left out stay among `struck_cells`."""
    struck = {(index, at) for index, at in sheet.struck_cells if sheet.rows[index]}
    whole = {index for index, at in struck if sheet.rows[index][at] != "" and set(sheet.rows[index][:at]) <= {""}}
    names = list(
        dict.fromkeys(
            f"row {index + 1}" if index in whole else cell_name(index, at)
            for index, at in sorted(struck)
            if sheet.rows[index][at] != ""
        )
    )
    if not names:
        return replace(sheet, struck_cells=frozenset()) if sheet.struck_cells else sheet
    answer = choices.ask(
        f"On sheet {quoted(sheet.name)}, these are struck out or blanked by their format: "
        f"{some_of(names, quote=False)}. Do they count?",
        subject=f"struck cells of {sheet.name}",
        choices=_COUNT_OR_NOT,
        remedy="Delete them or clear their format in the file, or choose in the window.",
    )
    if answer == "read":
        account.read(f"what is struck out or blanked on sheet {quoted(sheet.name)}", "like the rest, as chosen")
        return replace(sheet, struck_cells=frozenset())
    for name in names:
        account.leave_out(name, f"struck out or blanked on sheet {quoted(sheet.name)}")
    rows = [[] if index in whole else list(row) for index, row in enumerate(sheet.rows)]
    for index, at in struck:
        if rows[index]:
            rows[index][at] = ""
    merges = tuple(each for each in sheet.merges if (each.rows[0], each.columns[0]) not in struck)
    return replace(sheet, rows=rows, merges=merges)


def _with_rows_settled(sheet: Sheet, choices: Choices, account: Account, headings_from: int | None) -> Sheet:
    filled = {index: [cell for cell in sheet.rows[index] if cell != ""] for index in sorted(sheet.hidden_rows)}
    names = {index: f"row {index + 1} ({quoted(text_of(cells[0]))})" for index, cells in filled.items() if cells}
    if not names:
        return sheet
    answer = "leave out"
    may_head = headings_from is not None and max(names) >= headings_from
    if may_head or any(len(cells) > 1 or (cells and not isinstance(cells[0], str)) for cells in filled.values()):
        answer = choices.ask(
            f"Sheet {quoted(sheet.name)} has hidden rows: {some_of(list(names.values()), quote=False)}. Do they count?",
            subject=f"hidden rows of {sheet.name}",
            choices=_COUNT_OR_NOT,
            remedy="Unhide them or delete them in the file, or choose in the window.",
        )
    if answer == "read":
        account.read(
            f"the {plural(len(names), 'hidden row')} of sheet {quoted(sheet.name)}", "like the others, as chosen"
        )
        return replace(sheet, hidden_rows=frozenset())
    for name in names.values():
        account.leave_out(name, f"hidden on sheet {quoted(sheet.name)}")
    rows = [[] if index in names else row for index, row in enumerate(sheet.rows)]
    return replace(sheet, rows=rows, hidden_rows=frozenset())
