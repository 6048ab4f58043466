"""Reading a gauging report: every reading is used, or listed with the reason."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from shipgui.engine.core.interrupt import checkpoint
from shipgui.engine.section.gaugeable import Item
from shipgui.files.survey.gauging_header import Form, HeaderColumn, find_form
from shipgui.files.tables.columns import quantity
from shipgui.files.tables.csv_out import Value
from shipgui.files.tables.grid import Cell, Sheet, text_of
from shipgui.model.core.errors import InputError, quoted
from shipgui.model.project import Project
from shipgui.model.survey.inspection import MOST_READINGS, Gauging

_SIDES = {"p", "s", "ps", "sb", "port", "stbd", "starboard"}
_REMARKED = re.compile(r"(\d+(?:[.,]\d+)?)\s*(?:mm\b)?\s*([^\d\s.,/–-]\D*|[-–,]\s*[^\d\s]\D*)")
_IMPLAUSIBLE = 1.5  # times the original thickness
Target = tuple[int, bool]  # an item, and whether its flange is meant


@dataclass(frozen=True)
class Remark:
    place: str
    cell: str
    words: str
    is_used: bool = False


@dataclass
class Report:
    gaugings: tuple[Gauging, ...] = ()
    matches: dict[str, str] = field(default_factory=dict)  # each name in the file, and its member if it has one
    remarks: list[Remark] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @property
    def used(self) -> int:
        return sum(len(gauging.readings_mm) for gauging in self.gaugings)

    def warnings(self) -> list[str]:
        listed = (
            f"{r.place}: {quoted(r.cell)} {'is used' if r.is_used else 'is not used'}: {r.words}." for r in self.remarks
        )
        return [*self.notes, *listed]


def forms_in(sheets: Sequence[Sheet]) -> list[Form]:
    """Every sheet with readings; if none has a known header, the first with any, for the user to map."""
    forms = [form for sheet in sheets if (form := find_form(sheet))]
    if not forms:
        raise InputError("no table of readings was found; its header must name “member” and “gauged”")
    return [form for form in forms if any(column.role == "reading" for column in form.columns)] or forms[:1]


@lru_cache(maxsize=2**16)
def _tokens(name: str) -> tuple[str, ...]:
    found = re.findall(r"\d+|[^\W\d_]+", name.casefold())
    return tuple(token.lstrip("0") or "0" if token.isdigit() else token for token in found if token not in ("no", "nr"))


class _Matcher:
    def __init__(self, items: Sequence[Item], chosen: Mapping[str, str]) -> None:
        self._items, self._chosen = items, chosen
        self._exact = dict(reversed(list(targets(items))))
        counts = Counter(_tokens(item.name) for item in items)
        self._loose = {_tokens(item.name): n for n, item in enumerate(items) if counts[_tokens(item.name)] == 1}

    def _find(self, name: str) -> Target | None:
        if name in self._exact:
            return self._exact[name]
        tokens, on_flange = _tokens(name), False
        while tokens and tokens not in self._loose and tokens[-1] in {*_SIDES, "web", "flange", "face"}:
            tokens, on_flange = tokens[:-1], on_flange or tokens[-1] in ("flange", "face")
        number = self._loose.get(tokens)
        return None if number is None or (on_flange and self._items[number].flange_mm is None) else (number, on_flange)

    def match(self, label: str, number: str, strake: str) -> Target | str:
        """The member, or why there is none."""
        whole = f"{label} {number}".strip()
        if whole in self._chosen:
            return self._exact.get(self._chosen[whole], "it was left out by choice")
        if found := self._find(whole):
            return found
        others = {
            each
            for name in (label, number, strake and f"{strake} {number or label}")
            if name and (each := self._find(name))
        }
        if len(others) == 1:
            return others.pop()
        return f"{quoted(whole)} could be more than one member" if others else f"no member is named {quoted(whole)}"


def targets(items: Sequence[Item]) -> Iterator[tuple[str, Target]]:
    for number, item in enumerate(items):
        yield item.name, (number, False)
        if item.flange_mm:
            yield f"{item.name} flange", (number, True)


class _Reader:
    def __init__(self, items: Sequence[Item], chosen: Mapping[str, str]) -> None:
        self.items, self.matcher, self.report = items, _Matcher(items, chosen), Report()
        self.readings: dict[Target, list[float]] = {}
        self.given: dict[Target, dict[str, float]] = {}
        self._matched: dict[tuple[str, str, str], Target | str] = {}

    def read(self, form: Form, done: int, total: int) -> None:
        sheet, blocks, label = form.sheet, _blocks(form), ""
        header, width = sheet.rows[form.top : form.first_row], max(map(len, sheet.rows[form.top : form.first_row]))
        for index, row in enumerate(sheet.rows[form.first_row :], form.first_row):
            if index % 500 == 0:
                checkpoint((done + index) / total)
            if row in header:
                continue
            place = f"sheet {quoted(sheet.name)}, row {index + 1}" if sheet.name else f"row {index + 1}"
            if any(cell != "" for cell in row[width:]) and not sheet.name:
                raise InputError(
                    f"{place}: it has more cells than the header; a number with a decimal comma needs quotation marks"
                )
            for block, columns in blocks:
                own, number = (text_of(_cell(row, block.get(role))) for role in ("member", "number"))
                label = own or (label if number else "")  # a label merged over several rows
                cells = [(column, cell) for column in columns if (cell := _cell(row, column)) != ""]
                if cells:
                    self._read_cells(
                        form,
                        place,
                        (label, number, form.strake),
                        cells,
                        {role: (c, _cell(row, c)) for role, c in block.items()},
                    )

    def _read_cells(
        self,
        form: Form,
        place: str,
        names: tuple[str, str, str],
        cells: list[tuple[HeaderColumn, Cell]],
        block: Mapping[str, tuple[HeaderColumn, Cell]],
    ) -> None:
        if names not in self._matched:
            found = self._matched[names] = (
                self.matcher.match(*names) if names[0] or names[1] else "the row names no member"
            )
            self.report.matches[" ".join(names[:2]).strip()] = (
                "" if isinstance(found, str) else self.items[found[0]].name + " flange" * found[1]
            )
        target = self._matched[names]
        if isinstance(target, str):
            self.report.remarks += [Remark(place, text_of(cell), target) for _, cell in cells]
            return
        original = self._note_given(form.sheet, place, target, block)
        for column, cell in cells:
            remarked = _REMARKED.fullmatch(cell) if isinstance(cell, str) and not cell.endswith(("mm", "in")) else None
            try:
                value = quantity(form.sheet, remarked[1] if remarked else cell, column.unit, "mm")
                if not 0 < value <= _IMPLAUSIBLE * original:
                    raise InputError(f"it cannot be a thickness of a member that was {original:g} mm")
            except InputError as error:
                self.report.remarks.append(Remark(place, text_of(cell), str(error).replace(quoted(cell), "it")))
                continue
            self.readings.setdefault(target, []).append(value)
            if remarked:
                self.report.remarks.append(
                    Remark(place, text_of(cell), f"read as {value:g} mm, without its remark", True)
                )
            if value > original:
                self.report.remarks.append(
                    Remark(
                        place, text_of(cell), f"it is over the original {original:g} mm, possibly renewed steel", True
                    )
                )

    def _note_given(
        self, sheet: Sheet, place: str, target: Target, block: Mapping[str, tuple[HeaderColumn, Cell]]
    ) -> float:
        """Keeps the row's original thickness and allowance, and gives the original thickness."""
        item, given = self.items[target[0]], self.given.setdefault(target, {})
        nominal = (item.flange_mm if target[1] else None) or item.thickness_mm
        for role in ("original", "allowance", "renewal"):
            column, cell = block.get(role, (None, ""))
            if column is None or cell == "" or text_of(cell).casefold() in ("-", "n/a"):
                continue
            original, is_share = given.get("original", nominal), column.unit == "%" or text_of(cell).endswith("%")
            try:
                value = quantity(sheet, cell, column.unit, "%" if is_share and role != "original" else "mm")
                value = value * original / 100 if is_share else value
                if not 0 < value <= (500 if role == "original" else original):
                    raise InputError(f"{value:g} mm cannot be right")
            except InputError as error:
                raise InputError(f"{place}: {column.title}: {error}") from None
            key, value = ("allowance", round(original - value, 6)) if role == "renewal" else (role, value)
            if abs(given.setdefault(key, value) - value) > 0.051:
                raise InputError(
                    f"{place}: {column.title}: {quoted(cell)} disagrees with what was given before for "
                    f"{quoted(item.name)}"
                )
        return given.get("original", nominal)


def _cell(row: list[Cell], column: HeaderColumn | None) -> Cell:
    return row[column.index] if column and column.index < len(row) else ""


def _blocks(form: Form) -> list[tuple[dict[str, HeaderColumn], list[HeaderColumn]]]:
    """Readings, with the columns that describe them. TM2 and TM3 have up to three such blocks side by side."""
    blocks: dict[tuple[tuple[str, HeaderColumn], ...], list[HeaderColumn]] = {}
    for reading in (column for column in form.columns if column.role == "reading"):
        about = []
        for role in ("member", "number", "original", "allowance", "renewal"):
            if found := [column for column in form.columns if column.role == role]:
                before = [column for column in found if column.index < reading.index]
                about.append(
                    (
                        role,
                        found[0]
                        if role == "member" and len({c.title for c in found}) > 1
                        else (before or found[:1])[-1],
                    )
                )
        blocks.setdefault(tuple(about), []).append(reading)
    if not blocks or not any(column.role in ("member", "number") for column in form.columns):
        raise InputError(
            f"row {form.top + 1}: the header needs a column of members and one of readings, such as “member” "
            "and “gauged”"
        )
    return [(dict(about), readings) for about, readings in blocks.items()]


def read_report(forms: Sequence[Form], items: Sequence[Item], chosen: Mapping[str, str] | None = None) -> Report:
    """`chosen` matches names in the file to members by hand; an empty one is left out."""
    reader, done, total = _Reader(items, chosen or {}), 0, sum(len(form.sheet.rows) for form in forms)
    for form in forms:
        reader.read(form, done, total)
        reader.report.notes += form.sheet.notes
        done += len(form.sheet.rows)
    if sum(map(len, reader.readings.values())) > MOST_READINGS:
        raise InputError(f"it has more than the limit of {MOST_READINGS} readings")
    reader.report.gaugings = tuple(
        Gauging(
            member=items[target[0]].name,
            on_flange=target[1],
            original_mm=reader.given[target].get("original"),
            allowance_mm=reader.given[target].get("allowance"),
            readings_mm=tuple(readings),
        )
        for target, readings in reader.readings.items()
    )
    return reader.report


def blank_rows(project: Project, items: Sequence[Item]) -> list[list[Value]]:
    """A sheet for the gauging firm to fill in."""
    rows: list[list[Value]] = [
        ["member", "original thickness [mm]", "allowable loss [mm]", "gauged P [mm]", "gauged S [mm]"]
    ]
    additions = {zone.name: zone.addition_mm for zone in project.corrosion.zones}
    for name, (number, on_flange) in targets(items):
        item = items[number]
        thickness = (item.flange_mm if on_flange else None) or item.thickness_mm
        allowance = item.allowance_mm(thickness, project.criteria.allowances, additions[item.zone])
        rows.append([name, thickness, round(min(allowance, thickness), 3), None, None])
    return rows
