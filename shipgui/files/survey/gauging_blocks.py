"""A form's columns of readings, grouped with the columns that describe them."""

from collections.abc import Collection
from dataclasses import dataclass, replace

from shipgui.files.account import Account
from shipgui.files.survey.gauging_form import ROLE_WORDS, Form, HeaderColumn, Role
from shipgui.files.tables.cells import Cell, text_of
from shipgui.files.tables.columns import unit_words
from shipgui.model.core.errors import InputError

_ABOUT_ROLES: tuple[Role, ...] = (
    "member",
    "number",
    "original",
    "allowance",
    "renewal",
    "side",
    "frame",
    "kind",
    "pitted",
    "breadth",
)


@dataclass(frozen=True)
class Block:
    """Columns of readings, with the columns that say what was read."""

    about: dict[Role, HeaderColumn]
    positions: list[HeaderColumn]
    readings: list[HeaderColumn]
    others: list[HeaderColumn]  # not understood, and so they may tell readings apart

    def text(self, row: list[Cell], role: Role) -> str:
        return text_of(cell_in(row, self.about.get(role)))


def cell_in(row: list[Cell], column: HeaderColumn | None) -> Cell:
    """Empty if the form has no such column, or the row stops short of it."""
    return row[column.index] if column and column.index < len(row) else ""


def blocks_of(form: Form) -> list[Block]:
    """The readings, grouped by the columns that describe them. TM2 and TM3 have up to three blocks side by side."""
    blocks: list[Block] = []
    for reading in form.columns_of("reading"):
        about = {role: column for role in _ABOUT_ROLES if (column := describing(form, reading, role))}
        positions = _positions(form, reading)
        same = next((block for block in blocks if (block.about, block.positions) == (about, positions)), None)
        if same:
            same.readings.append(reading)
        else:
            blocks.append(Block(about=about, positions=positions, readings=[reading], others=[]))
    if not blocks or not (form.columns_of("member") or form.columns_of("number")):
        raise InputError(
            f"row {form.top + 1}: the header needs a column of members and one of readings, such as “member” "
            "and “gauged”. Give them their roles under Columns in the preview, "
            "or in `shipgui gauge` with --column member=HEADER and --column reading=HEADER"
        )
    blocks, in_use = _told_apart(blocks), columns_in_use(blocks)
    columns = {each.index: each for each in (*_with_untitled(form), *form.columns)}
    spare = [each for at, each in sorted(columns.items()) if at not in in_use and each.may_tell_apart]
    return [replace(block, others=_belonging_to(block, spare, blocks)) for block in blocks]


def columns_in_use(blocks: list[Block]) -> set[int]:
    return {column.index for block in blocks for column in (*block.readings, *block.about.values(), *block.positions)}


def _with_untitled(form: Form) -> list[HeaderColumn]:
    """The columns that hold anything."""
    titled = {column.index: column for column in form.columns}
    filled = {position for row in form.rows for position, cell in enumerate(row) if cell != ""}
    return [
        titled.get(at) or HeaderColumn(index=at, title="", unit="", role="ignore", why="with no title")
        for at in sorted(filled)
    ]


def _belonging_to(block: Block, spare: list[HeaderColumn], blocks: list[Block]) -> list[HeaderColumn]:
    """A title that every block has, such as “Remarks”, goes to each in its turn. Any other column is of them all."""
    by_title: dict[str, list[HeaderColumn]] = {}
    for column in spare:
        by_title.setdefault(column.title.rpartition(" / ")[2], []).append(column)
    own: list[HeaderColumn] = []
    for alike in by_title.values():
        own += [alike[blocks.index(block)]] if alike[0].title and len(alike) == len(blocks) else alike
    return own


def _positions(form: Form, reading: HeaderColumn) -> list[HeaderColumn]:
    """One of each title, in the titles' order, so that the columns' order changes no place's name."""
    by_title: dict[str, HeaderColumn] = {}
    for column in form.columns_of("position"):
        title = column.title.rpartition(" / ")[2].casefold()
        if title not in by_title or column.index < reading.index:
            by_title[title] = column
    return [by_title[title] for title in sorted(by_title)]


def _told_apart(blocks: list[Block]) -> list[Block]:
    """Like blocks beside one column of members are sections, even if they name no frame."""
    shapes = {
        (block.about.get("member"), *(each.title.rpartition(" / ")[2] for each in block.readings)) for block in blocks
    }
    is_placed = any(each.frame or each.end or "frame" in block.about for block in blocks for each in block.readings)
    sides = [[each.side for each in block.readings] for block in blocks]
    if len(blocks) < 2 or len(shapes) > 1 or is_placed or "member" not in blocks[0].about or sides[0] != sides[1]:
        return blocks
    return [
        replace(block, readings=[replace(each, frame=f"section {number}") for each in block.readings])
        for number, block in enumerate(blocks, 1)
    ]


def describing(form: Form, reading: HeaderColumn, role: Role) -> HeaderColumn | None:
    """The column of this role that belongs to the reading: the nearest on its left, or else the first."""
    candidates = form.columns_of(role)
    if not candidates:
        return None
    if role == "member" and len({column.title for column in candidates}) > 1:
        return candidates[0]  # unlike titles, such as name and description, are no repeated block
    on_left = [column for column in candidates if column.index < reading.index]
    return on_left[-1] if on_left else candidates[0]


def account_for_columns(form: Form, blocks: list[Block], telling: Collection[str], account: Account) -> None:
    """Enter what each column that holds anything is read as, or why it is not. `telling` names those others that
    turned out to bear on a reading."""
    in_use = columns_in_use(blocks)
    for column in _with_untitled(form):
        name = form.name_of(column)
        if column.index in in_use or column.role in ("survey", "unit"):
            unit = ""
            if column.role in ("reading", "original", "allowance", "renewal"):
                unit = "in the row's unit" if form.columns_of("unit") else "in mm, as it names no unit"
                unit = f"in {unit_words(column.unit)}" if column.unit else unit
            place = (column.side, column.frame and f"at {column.frame}", column.end) if column.role == "reading" else ()
            account.read(name, ", ".join(filter(None, (ROLE_WORDS[column.role].lower(), unit, *place))))
        elif name in telling:
            account.read(name, "remarks, which tell readings apart or name their kind")
        else:
            account.leave_out(name, column.why if column.role == "ignore" else "another gives the same")
