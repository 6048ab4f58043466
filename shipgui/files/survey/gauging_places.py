"""The side, the frame and the kind of a reading, from the words of a title or a cell."""

import re
from functools import lru_cache

from shipgui.model.survey.frames import frame_named
from shipgui.model.survey.inspection import Kind, Side

SIDE_OF_WORD: dict[str, Side] = {
    **dict.fromkeys(("p", "ps", "port", "portside"), "port"),
    **dict.fromkeys(("s", "sb", "stb", "stbd", "starboard"), "starboard"),
}
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
DATE = re.compile(
    rf"\b(?:\d{{4}}[./-]\d\d?[./-]\d\d?(?:[ T][\d:]{{5,8}})?|\d\d?[./-]\d\d?[./-](?:\d\d){{1,2}}"
    r"|\d\d?[./-](?:19|20)\d\d"
    rf"|(?:19|20)\d\d[/-]\d\d|(?:\d\d?[ ./-]*)?{_MONTH}[ ./'-]*(?:\d\d?, )?(?:\d\d){{1,2}})\b",
    re.IGNORECASE,
)
_SAYS_NOTHING = ("not recorded", "-", "n/a")
_HOLE = re.compile(r"(?<!not )\b(holed|perforated)\b|^holes?$")
_FRAME = re.compile(r"\b(?:frame|fr)(?![^\W\d])\.?\s*(?:number\b|no\b\.?|nr\b\.?)?[\s:#.…_]*(.*)", re.IGNORECASE)
_SECTION = re.compile(r"\b(first|second|third|1st|2nd|3rd)\s+(?:transverse\s+)?section|\b(?:belt|section)\s+\d+", re.I)
_END = re.compile(r"\b(?:(forward|fwd)|aft)\b", re.IGNORECASE)
_JUST_A_KIND = re.compile(r"((deep|local|isolated) )?(pit(s|ted|ting)?|edge|groov(e|es|ed|ing))( corrosion| wear)?\W*")
_KINDS: dict[Kind, str] = {"pit": r"\bpit(s|ted|ting)?\b", "edge": r"\bedges?\b", "groove": r"\bgroov"}


@lru_cache(maxsize=1024)
def side_in(text: str) -> Side | None:
    """The side that the text names, if it names just one."""
    words = re.findall(r"[^\W\d_]+", text.casefold().replace("'s", ""))
    sides = {SIDE_OF_WORD[word] for word in words if word in SIDE_OF_WORD}
    return sides.pop() if len(sides) == 1 else None


def position_in(text: str) -> str:
    """A cell's words as a position at a frame; empty if they say nothing."""
    position = " ".join(text.casefold().split())
    return "" if position in _SAYS_NOTHING else position


@lru_cache(maxsize=1024)
def speaks_of_a_hole(text: str) -> bool:
    return bool(_HOLE.search(text.casefold()))


def frame_in_titles(titles: list[str]) -> str:
    """The frame that a column's titles name, from the top down. A section with no frame's number keeps its own."""
    for title in titles:
        if (named := _FRAME.search(title)) and named[1]:
            if title is titles[-1]:  # it goes on to name the side or the unit, as in "Gauged frame 60 P [mm]"
                return re.split(r"[\s,\[(]", named[1])[0]
            return frame_named(named[1])
        if section := _SECTION.search(title):
            return section[0].casefold()
    return ""


def without_frame(titles: list[str], frame: str) -> list[str]:
    """The titles, less the words from which `frame_in_titles` took this frame."""
    if not frame:
        return titles
    upper = [_SECTION.sub("", _FRAME.sub("", title)) for title in titles[:-1]]
    return [*upper, _FRAME.sub(lambda named: named[1].replace(frame, "", 1), _SECTION.sub("", titles[-1]))]


def names_a_section(text: str) -> bool:
    """Whether it is a title such as "First transverse section at frame number", with the number or without."""
    return bool(_SECTION.search(text) or _FRAME.search(text))


def end_in(text: str) -> str:
    """The end of a plate that a column of TM1 is for; empty if none."""
    found = _END.search(text)
    if found is None:
        return ""
    return "forward" if found[1] else "aft"


@lru_cache(maxsize=1024)
def kind_in(text: str) -> Kind:
    """General wear, unless the text speaks of a pit, an edge or a groove."""
    return next((kind for kind, pattern in _KINDS.items() if re.search(pattern, text.casefold())), "general")


@lru_cache(maxsize=1024)
def names_wear(remark: str) -> bool:
    """Whether a remark says that its reading is of a hole, a pit, an edge or a groove. “No pitting” does not."""
    return speaks_of_a_hole(remark) or bool(_JUST_A_KIND.fullmatch(remark.casefold()))
