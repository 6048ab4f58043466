"""The base of every input, and the field descriptions from which checks, editors and docs are made."""

import math
import types
import typing
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any, ClassVar, Literal, Self

import msgspec

from shipgui.model.core.errors import InputError, quoted
from shipgui.model.core.numbers import format_number, parse_number

Kind = Literal["number", "integer", "text", "flag", "choice", "numbers", "texts", "record", "records"]


@dataclass(frozen=True, eq=False)
class About:
    """What a user must know of a field, and the values that it may take."""

    label: str
    unit: str = ""
    help: str = ""
    low: float = -math.inf
    above: float = -math.inf
    high: float = math.inf
    advanced: bool = False
    is_fixed: bool = False  # shown, but not for the user to change
    comes_last: bool = False  # in a form, though it is inherited
    short: str = ""  # as a table's heading, where the label is too long
    empty: str = ""  # what leaving an optional field empty means
    role: Literal["", "name", "zone", "member", "profile", "paragraph", "hidden"] = ""
    words: Mapping[str, str] = field(default_factory=dict)  # how a choice is shown, where not as it is stored


@dataclass(frozen=True, eq=False)
class Field:
    name: str
    about: About
    kind: Kind
    optional: bool
    choices: tuple[str, ...] = ()
    records: tuple[type["Record"], ...] = ()

    def check(self, value: Any) -> None:
        if value is None and self.optional:
            return
        if self.kind in ("number", "integer"):
            self._check_range(value)
        elif self.kind == "numbers":
            for number in value if len(value) < 50 or any(map(math.isnan, value)) else (min(value), max(value)):
                self._check_range(number)
        elif self.kind == "choice" and value not in self.choices:
            known = ", ".join(map(self.format, self.choices))
            raise InputError(f"{self.about.label} must be one of {known}, not {quoted(value)}")
        elif self.about.role == "name" and not value.strip():
            raise InputError(f"{self.about.label} cannot be empty")

    def _check_range(self, value: float) -> None:
        about = self.about
        if not math.isfinite(value):
            raise InputError(f"{about.label} must be a finite number")
        if value <= about.above:
            need = f"more than {about.above:g}"
        elif value < about.low:
            need = f"at least {about.low:g}"
        elif value > about.high:
            need = f"at most {about.high:g}"
        else:
            return
        raise InputError(f"{about.label} must be {f'{need} {about.unit}'.strip()}, not {value:g}")

    def format(self, value: Any) -> str:
        if value is None:
            return ""
        if self.kind == "number":
            return format_number(value)
        if self.kind == "numbers":
            return "; ".join(map(format_number, value))
        if self.kind == "texts":
            return "; ".join(value)
        if self.kind == "flag":
            return "yes" if value else "no"
        return self.about.words.get(value, str(value))

    def parse(self, text: str, decimal_marks: str = ".") -> Any:
        """The value that typed or pasted text stands for."""
        text = text.strip()
        if self.optional and text in ("", self.about.empty):
            return None
        if self.kind == "numbers":
            parts = text.replace(", ", " ").replace(";", " ").split()
            return tuple(parse_number(part, decimal_marks) for part in parts)
        if self.kind == "texts":
            return tuple(part.strip() for part in text.split(";") if part.strip())
        if self.kind == "flag":
            if text.casefold() not in ("yes", "no"):
                raise InputError(f"{self.about.label} must be yes or no, not {quoted(text)}")
            return text.casefold() == "yes"
        if self.kind in ("number", "integer"):
            number = parse_number(text.removesuffix(self.about.unit), decimal_marks)
            if self.kind == "integer" and not number.is_integer():
                raise InputError(f"{self.about.label} must be a whole number, not {number:g}")
            return int(number) if self.kind == "integer" else number
        if self.kind == "choice":
            spellings = {word.casefold(): choice for choice in self.choices for word in (choice, self.format(choice))}
            return spellings.get(text.casefold(), text)
        return text


@dataclass(frozen=True)
class Preset:
    name: str
    record: "Record"
    origin: str
    fields: tuple[str, ...] = ()  # where it is on offer, if not everywhere

    def applies_to(self, field_name: str) -> bool:
        return not self.fields or field_name in self.fields


class Record(msgspec.Struct, frozen=True, kw_only=True, forbid_unknown_fields=True, cache_hash=True):
    """A frozen, hashable input. An invalid one cannot be made."""

    TITLE: ClassVar[str] = ""
    SOURCE: ClassVar[str] = ""

    def __post_init__(self) -> None:
        for described in fields_of(type(self)).values():
            described.check(getattr(self, described.name))
        self.check()

    def check(self) -> None:
        """Raise InputError if the fields do not fit together."""

    @classmethod
    def presets(cls) -> tuple[Preset, ...]:
        return ()

    def but(self, **changes: Any) -> Self:
        return msgspec.structs.replace(self, **changes)

    def edited(self, changes: Mapping[str, Any]) -> Self:
        """Like `but`, for a user's edit: a record may change other fields to follow it."""
        return self.but(**changes)

    def with_row(self, name: str, after: int) -> Self:
        """With one more entry in a list, next to the given one."""
        raise InputError("This list cannot grow")

    def without_row(self, name: str, index: int) -> Self:
        rows = getattr(self, name)
        return self.edited({name: (*rows[:index], *rows[index + 1 :])})


@cache
def fields_of(record: type[Record]) -> dict[str, Field]:
    hints = typing.get_type_hints(record, include_extras=True)
    return {name: _describe(name, *typing.get_args(hints[name])) for name in record.__struct_fields__}


def _describe(name: str, hint: Any, about: About) -> Field:
    is_union = typing.get_origin(hint) in (typing.Union, types.UnionType)
    options = typing.get_args(hint) if is_union else (hint,)
    optional = type(None) in options
    options = tuple(option for option in options if option is not type(None))
    first, origin = options[0], typing.get_origin(options[0])
    if origin is Literal:
        return Field(name, about, "choice", optional, choices=typing.get_args(first))
    if origin is tuple:
        item = typing.get_args(first)[0]
        if item in (float, str):
            return Field(name, about, "numbers" if item is float else "texts", optional)
        return Field(name, about, "records", optional, records=typing.get_args(item) or (item,))
    plain: dict[type, Kind] = {float: "number", int: "integer", str: "text", bool: "flag"}
    if first in plain:
        return Field(name, about, plain[first], optional)
    return Field(name, about, "record", optional, records=options)
