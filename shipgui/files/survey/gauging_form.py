"""A table of readings, and the roles that its columns can have."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal, cast

from shipgui.files.tables.cells import Cell, Sheet, column_name, letters_of
from shipgui.files.tables.columns import UNIT_TITLES
from shipgui.model.core.errors import quoted
from shipgui.model.survey.inspection import Side

Role = Literal[
    "ignore",
    "member",
    "number",
    "original",
    "allowance",
    "renewal",
    "reading",
    "side",
    "frame",
    "position",
    "kind",
    "pitted",
    "breadth",
    "survey",
    "unit",
]
ROLE_WORDS = {
    "ignore": "Not used",
    "member": "Member or position",
    "number": "Number or letter",
    "original": "Original thickness",
    "allowance": "Allowable loss",
    "renewal": "Renewal thickness",
    "reading": "Reading",
    "side": "Side",
    "frame": "Frame",
    "position": "Position at a frame",
    "kind": "Kind of wear",
    "pitted": "Pitted area",
    "breadth": "Breadth of a groove or edge",
    "survey": "Survey or date",
    "unit": "Unit of the row",
}
IN_INCHES = "reading in inches"  # an answer to the question of what a column holds
_LOSS = r"(dim|diminution|loss|wast|wastage|wear|corr|corrosion|reduction)\b"
_LEAST = r"\b(min|minimum|least|required|req|allow\w*|alwb|permissible|permitted|limit|renewal|ren)\b"
REMARKS = re.compile(r"\b(remarks?|comments?|notes?|status|condition|observations?|findings?|defects?)\b")
_NOT_KNOWN = "not among the columns that are read"
_WORKED_OUT = re.compile(rf"\b({_LOSS}|(margin|remaining|voluntary|addition|mean|average|substantial|limit)\b)")
_SERIAL = re.compile(r"((serial|ser|sl|seq|row|line|point|pt|spot)( no| nr| number| id)?|s ?n|s no|id|index)?")
# The first that matches a column's title decides.
_ROLES: tuple[tuple[Role, str], ...] = (
    ("side", r"^(side|p s|ps|port (or )?(stbd|starboard))$"),
    ("frame", r"^(frame|fr|belt|location)( (no|nr|number))?$"),
    ("position", r"^(tank|hold|compartment|space|bay|station|chainage|distance|x)( (no|nr|number|m))?$"),
    ("kind", r"^(kind|(kind|type) of (wear|corrosion)|corrosion type)$"),
    ("pitted", r"^(pitted area|pitting intensity)$"),
    ("breadth", r"^((groove|edge) )?breadth$"),
    ("survey", r"^((survey|gauging|measurement|reading|inspection) )?(date|year)( of \w+)?$|^survey( no| name)?$"),
    ("survey", r"^((ship s |ship |vessel )?age( at survey)?( years| yrs?)?|(inspected|surveyed|gauged|measured) on)$"),
    ("unit", f"^({'|'.join(UNIT_TITLES)})$"),
    ("ignore", r"\bsubstantial\b|\b(remaining|used)\b.*\ballow|\ballow.*\b(remaining|used|left)\b"),
    ("allowance", rf"\b(allow\w*|alwb|permissible|permitted|max|maximum)\b.*\b{_LOSS}|\b{_LOSS} (limit|allow)"),
    ("renewal", r"\b(min|minimum) (allow|alwb|permi|req)|^t ?(min|ren|renewal)$"),
    ("renewal", rf"^(?!.*\b(gauged|measured|reading|actual))(?=.*{_LEAST})(?=.*\b(thickness|thk|t)\b)"),
    ("allowance", r"\b(allow|alwb|permissible)|\bmax(imum)? (dim|loss|wast)"),
    (
        "ignore",
        r"\b(dim|diminution|loss|wastage|margin|remaining|voluntary|addition|mean|average|remarks?|status|date|by)\b",
    ),
    ("original", r"\b(orig|original|org|as built|asbuilt)\b"),
    ("number", r"\b(no|nr|number) or letter|\bletter\b|^(item |plate )?(no|nr|number)$"),
    ("reading", r"\b(gauged|gauging|measured|measurement|readings?)\b"),
    ("member", r"\b(member|name|position|label|item|strake|description)\b"),
)


@dataclass(frozen=True)
class HeaderColumn:
    """A column's place, its titles joined from the top down, and what they say that it holds."""

    index: int
    title: str
    unit: str
    role: Role
    side: Side | None = None  # these three are of a column of readings
    frame: str = ""
    end: str = ""  # of the plate, on TM1
    odd_words: tuple[str, ...] = ()  # in a title of readings, which leave its meaning open
    is_chosen: bool = False  # its role is the user's
    why: str = _NOT_KNOWN  # if its role is to be ignored

    @property
    def may_tell_apart(self) -> bool:
        """If no reading makes use of it: whether it could still say that two readings are of different things."""
        if self.role != "ignore":
            return self.role not in ("unit", "original", "allowance", "renewal")
        if not self.title:
            return True
        is_figure = "%" in self.title or _WORKED_OUT.search(words_of(self.title))
        is_remark = REMARKS.search(self.title.casefold())
        is_serial = _SERIAL.fullmatch(words_of(self.title))
        return self.why == _NOT_KNOWN and not is_serial and bool(is_remark or not is_figure)

    @property
    def own_title(self) -> str:
        """Without a position in brackets, as our own forms write it over a block."""
        return re.sub(r"^At frame [^(]*\(.*\) / ", "", self.title)

    def chosen_as(self, role: str) -> "HeaderColumn":
        column = replace(self, is_chosen=True, odd_words=(), why="left out by choice")
        if role == IN_INCHES:
            return replace(column, role="reading", unit="in")
        return replace(column, role=cast(Role, role))

    def left_out(self, why: str) -> "HeaderColumn":
        return replace(self, role="ignore", odd_words=(), why=why)


@dataclass(frozen=True, eq=False)
class Form:
    """A sheet's table of readings. Rows count from 0."""

    sheet: Sheet
    top: int  # the header's first row
    first_row: int  # of the data
    columns: tuple[HeaderColumn, ...]
    strake: str  # TM1 names it above the table
    rows: list[list[Cell]]  # of the data, with merged cells filled in

    def in_sheet(self, part: str) -> str:
        """A row's, a column's or a cell's name, for the account."""
        return f"{part} of sheet {quoted(self.sheet.name)}" if self.sheet.name else part

    def name_of(self, column: HeaderColumn) -> str:
        return self.in_sheet(column_name(column.index, column.title))

    def subject_of(self, column: HeaderColumn) -> str:
        """Under which the user's choice of the column's role is kept."""
        return f"role of {self.sheet.name}!{letters_of(column.index)}{self.top + 1}"

    def columns_of(self, role: Role) -> list[HeaderColumn]:
        """From left to right."""
        return [column for column in self.columns if column.role == role]


@lru_cache(maxsize=4096)
def words_of(text: str) -> str:
    """Text in lower case, without its punctuation."""
    return " ".join(re.findall(r"[^\W_]+", text.casefold()))


def role_of(parts: list[str]) -> Role:
    """The nearest title that says anything decides: "Forward reading" may span losses as well as readings."""
    for part in reversed(parts):
        if role := _role_said(part):
            is_percentage = role == "reading" and "%" in "".join(parts)
            return "ignore" if is_percentage else role
    return "ignore"


@lru_cache(maxsize=4096)
def _role_said(title: str) -> Role | None:
    words = re.sub(r" (mm|in|inch)$", "", words_of(title[:200]))
    return next((role for role, pattern in _ROLES if re.search(pattern, words)), None)
