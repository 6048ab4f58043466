"""The header of a gauging table or of an IMO form (TM1, TM2, TM3), which may run over several merged rows."""

import re
from dataclasses import replace
from itertools import pairwise

from shipgui.engine.core.interrupt import checkpoint
from shipgui.files.survey.gauging_form import Form, HeaderColumn, Role, role_of, words_of
from shipgui.files.survey.gauging_places import end_in, frame_in_titles, names_a_section, side_in
from shipgui.files.tables.cells import Cell, Sheet, text_of
from shipgui.files.tables.columns import HEADER_WITHIN_ROWS, is_unit, unit_of

_MOST_HEADER_ROWS = 6
_MOST_COLUMNS = 300
_NAMES_MEMBERS = ("member", "name", "structural member", "member name")
_FRAME_TITLES = ("frame", "fr", "belt", "location", "position")
_STARTS_WITH_NUMBER = re.compile(r"[-+]?\d[\d.,]*(?![\d.,]*(st|nd|rd|th)\b)")  # but not "1st"
_SIDE_OR_UNIT = re.compile(r"[\[(]?(p|s|port|stbd|starboard|mm|%|in|inch|-)[\])]?\.?|\([a-c]\d?\).*")
_UNIT_AT_END = re.compile(r"""[\[(]([^\[\]()]*)[\])]\s*$|(?:^|[\s_,/])(mm|cm|in|inch|inches|%|")\.?$""")
_UNIT_WITHIN = re.compile(r"[\[(](in\.?|%)[\])]|\b(mm|cm|inch|inches)\b")


def _roles_in(row: list[Cell]) -> set[Role]:
    """What the row's cells would be, taken as titles. Long text is no title."""
    return {role_of([cell]) for cell in row[:_MOST_COLUMNS] if isinstance(cell, str) and 0 < len(cell) < 80}


def _is_data(row: list[Cell]) -> bool:
    """A reading has a number; a title such as "Frame 60" or "P1" only ends in one."""
    has_number = any(not isinstance(cell, str) or _STARTS_WITH_NUMBER.match(cell) for cell in row[1:])
    if not has_number:
        return False
    has_title = any(isinstance(cell, str) and role_of([cell]) in ("original", "allowance") for cell in row)
    return not has_title


def _with_frames_joined(row: list[Cell]) -> list[Cell]:
    """A frame's number may be typed in the cell after its title."""
    joined = list(row)
    filled = [index for index, cell in enumerate(row) if cell != ""]
    for title, number in pairwise(filled):
        if names_a_section(text_of(row[title])) and _STARTS_WITH_NUMBER.fullmatch(text_of(row[number])):
            joined[title], joined[number] = f"{row[title]} {text_of(row[number])}", ""
    return joined


def _titles(sheet: Sheet, header: range) -> list[list[str]]:
    """Each column's titles from the top down. A merged cell is filled only at its left, and CSV forgets its span."""
    rows = [_with_frames_joined(sheet.rows[index]) for index in header]
    width = min(max(map(len, rows)), _MOST_COLUMNS)
    written = [[text_of(row[index])[:200] if index < len(row) else "" for row in rows] for index in range(width)]
    spread = [column.copy() for column in written]
    for index in range(1, width):
        for level in range(len(rows)):
            is_blank_so_far = not any(written[index][: level + 1])
            both_have_subtitles = any(written[index][level + 1 :]) and any(written[index - 1][level + 1 :])
            if is_blank_so_far and both_have_subtitles:
                spread[index][level] = spread[index - 1][level]
    for merge in (each for each in sheet.merges if each.rows.start in header and each.columns.stop <= width):
        level = merge.rows.start - header.start
        for index in merge.columns[1:]:
            if any(written[index][level + 1 :]) or any(
                _is_own(row, index) for row in sheet.rows[header.stop : header.stop + 20]
            ):
                spread[index][level] = spread[merge.columns.start][level]
    return [[title for title in column if title] for column in spread]


def _is_own(row: list[Cell], index: int) -> bool:
    return index < len(row) and row[index] != ""


def _unit(parts: list[str]) -> str:
    """The unit of the lowest title to have one; empty if none has."""
    for part in reversed(parts):
        for pattern in (_UNIT_AT_END, _UNIT_WITHIN):
            found = pattern.search(part.strip().casefold())
            if found and is_unit(unit := unit_of(found[1] or found[2] or "")):
                return unit
    return ""


def find_forms(sheet: Sheet) -> list[Form]:
    """The sheet's tables, one under another. If no title is known, a row over numbers is the header, to be mapped."""
    rows = sheet.rows
    header = _known_header(rows, range(min(len(rows), HEADER_WITHIN_ROWS))) or _unknown_header(
        rows[:HEADER_WITHIN_ROWS]
    )
    forms: list[Form] = []
    while header:
        following = _known_header(rows, range(header.stop, len(rows)), is_under_another=True)
        body = range(header.stop, following.start if following else len(rows))
        form = _form(sheet, header, body, above=forms[-1] if forms else None)
        if forms and (form.columns, form.strake) == (forms[-1].columns, forms[-1].strake):  # as on each printed page
            forms[-1].rows.extend([*[[]] * len(header), *form.rows])
        else:
            forms.append(form)
        header = following
    return forms


def _form(sheet: Sheet, header: range, body: range, above: Form | None) -> Form:
    columns = tuple(_column(index, parts) for index, parts in enumerate(_titles(sheet, header)) if parts)
    columns = _with_places(columns)
    start = max(header.start - 10, above.first_row) if above else 0
    return Form(
        sheet=sheet,
        top=header.start,
        first_row=header.stop,
        columns=columns,
        strake=_strake_named_in(sheet.rows[start : header.start]) or (above.strake if above else ""),
        rows=sheet.rows_in(body),
    )


def _with_places(columns: tuple[HeaderColumn, ...]) -> tuple[HeaderColumn, ...]:
    """Beside a column of members, "position" is a place. Of several kinds of place, the surest is the frame."""
    if any(each.role == "member" and words_of(each.title) in _NAMES_MEMBERS for each in columns):
        columns = tuple(replace(each, role="frame") if words_of(each.title) == "position" else each for each in columns)
    kinds = {each: words_of(each.title.rpartition(" / ")[2]).split(" ")[0] for each in columns if each.role == "frame"}
    surest = next((kind for kind in _FRAME_TITLES if kind in kinds.values()), None)
    return tuple(
        replace(each, role="position") if surest and kinds.get(each, surest) != surest else each for each in columns
    )


def _column(index: int, parts: list[str]) -> HeaderColumn:
    frame = frame_in_titles(parts)
    return HeaderColumn(
        index=index,
        title=" / ".join(parts),
        unit=_unit(parts),
        role=role_of(parts),
        side=next((side for part in reversed(parts) if (side := side_in(part.replace(frame, "")))), None),
        frame=frame,
        end="" if frame else end_in(" ".join(parts)),
    )


def _known_header(rows: list[list[Cell]], within: range, is_under_another: bool = False) -> range | None:
    """The header's rows, around the first that has a title of readings or of original thickness."""
    for anchor in within:
        if anchor % 2000 == 0:
            checkpoint()
        if is_under_another and not all(isinstance(cell, str) for cell in rows[anchor]):
            continue
        if not _has_titles(rows[anchor], {"reading", "original"}):
            continue
        top = anchor
        while top > max(anchor - 2, within.start) and _is_upper_header(rows[top - 1]):
            top -= 1
        header = range(top, _header_end(rows, anchor))
        roles = {role for index in header for role in _roles_in(rows[index])}
        if not is_under_another or ("reading" in roles and roles & {"member", "number"}):  # or else it is a remark
            return header
    return None


def _is_upper_header(row: list[Cell]) -> bool:
    """Whether the row, over the titles of readings, belongs to the header: it names the members or the sections."""
    if any(isinstance(cell, str) and names_a_section(cell) for cell in row[1:]):
        joined = _with_frames_joined(row)
        others = [cell for cell in joined if not names_a_section(text_of(cell))]
        return not (_is_data(joined) or _is_particular(others)) and (
            row[0] == "" or role_of([text_of(row[0])]) == "member"
        )
    return _has_titles(row, {"member", "number"}) and not _strake_named_in([row])


def _unknown_header(rows: list[list[Cell]]) -> range | None:
    """The header's rows, from the last of the first twenty rows of text that has numbers under it."""
    texts = [index for index, row in enumerate(rows) if _could_be_titles(row)]
    for index in reversed(texts[:20]):
        if index + 1 < len(rows) and _is_data(rows[index + 1]):
            return range(index, _header_end(rows, index))
    return None


def _header_end(rows: list[list[Cell]], anchor: int) -> int:
    """The first row under `anchor` that is no longer part of the header."""
    end = anchor + 1
    while end < min(len(rows), anchor + _MOST_HEADER_ROWS) and _is_subheader(rows[end]):
        end += 1
    return end


def _strake_named_in(rows: list[list[Cell]]) -> str:
    """What stands beside "Strake position", if anything."""
    for row in reversed(rows):
        texts = [text_of(cell) for cell in row if cell != ""]
        if len(texts) > 1 and words_of(texts[0]) == "strake position":
            return texts[1]
    return ""


def _could_be_titles(row: list[Cell]) -> bool:
    """Whether the row has several cells, and no readings."""
    return sum(cell != "" for cell in row) > 1 and not _is_data(row)


def _has_titles(row: list[Cell], roles: set[Role]) -> bool:
    """Whether this is a row of the header, with a title in one of these roles."""
    return _could_be_titles(row) and bool(_roles_in(row) & roles) and not _is_particular(row)


def _is_particular(row: list[Cell]) -> bool:
    """Such as the ship's name and the report's number, above the table."""
    return any(re.search(r"\b(ship|vessel|imo|class|report)\b|:$", text_of(cell).casefold()) for cell in row)


def _is_subheader(row: list[Cell]) -> bool:
    """Whether the row carries the header on, with sides, units or further titles."""
    filled = [cell for cell in row if cell != ""]
    texts = [text_of(cell) for cell in filled]
    is_counting = texts == [str(number + 1) for number in range(len(texts))]
    if len(texts) > 1 and row[0] == "" and (is_counting or all(re.fullmatch(r"(19|20)\d\d", text) for text in texts)):
        return True
    if not filled or _is_data(row):
        return False
    if all(_SIDE_OR_UNIT.fullmatch(text_of(cell).casefold()) for cell in filled):
        return True
    return bool(_roles_in(row) & {"reading", "original", "number", "allowance", "renewal"})
