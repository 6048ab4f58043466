"""What a text says of thickness, grade and profile. It says nothing unless every word of it is understood."""

import contextlib
import re
from functools import lru_cache
from typing import Any, NamedTuple

from shipgui.model.core.errors import InputError
from shipgui.model.core.inches import MM_AN_INCH, with_plain_fractions
from shipgui.model.section.profile import parse_profile

_NUMBER = r"\d+(?:[.,]\d+)?"
_SIZES = re.compile(rf"{_NUMBER}\"?(?:\s*[x×*+/]\s*{_NUMBER}\"?)+(?:\s*r{_NUMBER}(?:/{_NUMBER})?)?", re.IGNORECASE)
_BAR = rf"{_NUMBER}\s*[x×*]\s*{_NUMBER}"
_WEB, _FLANGE = r"\(?(?:web|w)\b\.?\)?", r"\(?(?:flange|flg|face|ff|fb|fl|f)\b\.?\)?"
_BUILT_UP = re.compile(
    rf"({_BAR})\s*{_WEB}[\s+/&,]*({_BAR})\s*{_FLANGE}|{_WEB}\s*({_BAR})[\s+/&,]*{_FLANGE}\s*({_BAR})", re.IGNORECASE
)
_HIGH_TENSILE = re.compile(r"(?<![A-Z])([ADEF])H?[ -]?(32|36|40|47)(?![\d.,])")
_MILD = re.compile(r"(?:(?<=\d)|(?<=mm)|(?<=MM)|\b(?i:gr\.?|grade)|^(?=\())\s*[(\"']?([ABDE])[)\"']?(?=$|\s+at\b)")
_YIELD = re.compile(rf"(?:at\s+)?({_NUMBER})\s*(?:MPa|N/mm[2²])", re.IGNORECASE)
MARKED = re.compile(
    rf"(?:\b(?:t|thk|th)\.?\s*[=:]?|\b(?:pl|plt|plate|plating)\.?\s*=?)\s*({_NUMBER})(?![\d.,]*\s*[x×/\"])"
    rf"|(?<![\d.,x/])({_NUMBER})\s*(?:mm|thk|pl|plt|t)\b",
    re.IGNORECASE,
)
_INCHES = re.compile(r"(?<![\d.'-])(?:(\d)[ -])?(\d*\.?\d+)(?:/([1-9]\d?))?\s*(?:\"|in\b)")
_MIXED_NUMBER = re.compile(r"(?<![\d.,])(\d+) ([13])/([24])(?!\d)")
# What tells one member from the next: No. 2, 2nd, strake K, P/S; and of stiffeners, L3-L9 and their spacing.
_WHICH = re.compile(r"\bno\.?\s*\d+|\b\d(?:st|nd|rd|th)\b|\b[a-z][ -]strake|strake [a-z]\b|\bp\s*[/&]\s*s\b", re.I)
_WHICH_STIFFENERS = re.compile(r"\b[a-z]{0,2}L\.?\d+(?:\s*[-–~]\s*\d+)?\b|(?:@|\bspaced|\bspacing)\s*\d+", re.I)
_OF_PLATES = re.compile(
    r"t|th|thk|thick(ness)?|mm|pl|plt|plates?|plating|gr|grade|steel|ms|hts?|nv|lr|ab|typ(ical)?|all|and|of|"
    r"decks?|dk|shell|hull|bottom|btm|side|bilge|keel|garboard|sheer(strake)?|strake|stringer|gunwale|tank(top)?|top|"
    r"hopper|topside|wing|girders?|gdr|bulkhead|bhd|coaming|hatch|bulwark|platform|margin|skin|trunk|duct|"
    r"main|upper|upp|lower|inner|outer|double|strength|tween|flat|sloping|cent(er|re)(line)?|cl|port|stbd|starboard|"
    r"long(itudinal|l)?"
)
_OF_STIFFENERS = re.compile(r"long(itudinal|l)?s|stiff(ener)?s?|bar|to|off")


class Scantling(NamedTuple):
    thickness_mm: float | None = None
    profile: str | None = None
    grade: str | None = None
    yield_mpa: float | None = None
    sizes: str | None = None  # of a profile, with no letters to tell its shape

    @property
    def is_of_profile(self) -> bool:
        return bool(self.profile or self.sizes)

    def steel(self) -> dict[str, Any]:
        """The fields of a strake or a run that it sets, other than its size."""
        return {"grade": self.grade, "yield_mpa": self.yield_mpa} if self.grade else {}


@lru_cache(maxsize=4096)
def scantling_in(words: str) -> Scantling:
    """All is None if the words give none, or if any of them may make it a note about something else."""
    words = with_plain_fractions(words)
    grade, yield_mpa = None, None
    if found := _HIGH_TENSILE.search(words):
        grade, words = f"{found[1]}H{found[2]}", _without(found, words)
    elif found := _MILD.search(words):
        grade, words = found[1], _without(found, words)
    if (found := _YIELD.search(words)) and 100 <= _number(found[1]) <= 1000:
        grade, yield_mpa, words = grade or "A", _number(found[1]), _without(found, words)
    says, rest = _profile_in(words) or _thickness_in(words) or (Scantling(), words)
    if not _is_understood(rest, may_name_stiffeners=not says.thickness_mm):
        return Scantling()
    return says._replace(grade=grade, yield_mpa=yield_mpa)


def _number(text: str) -> float:
    return float(text.replace(",", "."))


def _without(found: re.Match[str], words: str) -> str:
    return f"{words[: found.start()]} {words[found.end() :]}"


def _is_understood(rest: str, may_name_stiffeners: bool) -> bool:
    """Whether what is left of a text beside its sizes and grade only says which member is meant."""
    rest = _WHICH.sub(" ", rest)
    if may_name_stiffeners:
        rest = _WHICH_STIFFENERS.sub(" ", rest)
    return all(
        _OF_PLATES.fullmatch(word) or (may_name_stiffeners and _OF_STIFFENERS.fullmatch(word))
        for word in re.findall(r"[^\s.,:;=()\[\]\"'&/–-]+", rest.casefold())
    )


def _profile_in(words: str) -> tuple[Scantling, str] | None:
    """Sizes, with the letters before or after them if those make a profile; and the other words."""
    words = re.sub(r"^\d+(\s*[x×-]\s*(?=[A-Za-z])| [x×] (?=[\d.,]+[x×]))", "", words)  # the count
    words = _BUILT_UP.sub(lambda found: f" {'+'.join(filter(None, found.groups()))} ", words)
    for sizes in _SIZES.finditer(words):
        before, after = words[: sizes.start()], words[sizes.end() :]
        prefix, suffix = re.search(r"([A-Za-z.]+)[\s-]*$", before), re.match(r"\s*\(?([A-Za-z.]+)", after)
        for letters, other_side in ((prefix, after), (suffix, before)):
            if letters:
                with contextlib.suppress(InputError):
                    parse_profile(designation := f"{letters[1]} {sizes[0]}")
                    return Scantling(profile=designation), f"{_without(letters, letters.string)} {other_side}"
        if re.match(_BAR, sizes[0], re.IGNORECASE) and not re.search(r"\b(pl|plt|plate|plating)\b", words, re.I):
            return Scantling(sizes=sizes[0]), f"{before} {after}"
    return None


def _thickness_in(words: str) -> tuple[Scantling, str] | None:
    """A thickness, and the other words."""
    if found := _INCHES.search(words):
        thickness = round(MM_AN_INCH * (int(found[1] or 0) + float(found[2]) / int(found[3] or 1)), 3)
    else:
        words = _MIXED_NUMBER.sub(lambda each: f"{int(each[1]) + int(each[2]) / int(each[3]):g}", words)
        found = MARKED.search(words) or re.fullmatch(rf"[\s(]*({_NUMBER})[\s()\"']*", words)
        if not found:
            return None
        thickness = _number(found[1] or found[2])
    return (Scantling(thickness_mm=thickness), _without(found, words)) if 3 <= thickness <= 150 else None
