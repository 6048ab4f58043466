"""A member in words: its steel, and what was found for the inputs that it leaves empty."""

from collections import defaultdict
from collections.abc import Collection
from functools import lru_cache
from typing import NamedTuple

from shipgui.display.core import formats
from shipgui.engine.assessment import Assessment
from shipgui.engine.joints.anatomy import Anatomy
from shipgui.engine.section.layout import Layout
from shipgui.model.core.edit import Path
from shipgui.model.section.structure import PART_WORDS, Part, Run, Strake

COAMING, ABOVE_DECK = "Coaming", "Above the deck"


def steel_words(record: Strake | Run) -> str:
    """The grade, and the yield stress if one is typed in place of the grade's."""
    return record.grade if record.yield_mpa is None else f"{record.grade} at {record.yield_mpa:g} MPa"


def part_words(anatomy: Anatomy) -> list[str]:
    """What each member is part of, with plating above the strength deck told apart."""
    words = [PART_WORDS[member.part] for member in anatomy.layout.members]
    for upstand in anatomy.parts.upstands:
        words[upstand.member] = COAMING if upstand.is_coaming else ABOVE_DECK
    return words


def member_words(assessment: Assessment, number: int, at: int) -> str:
    """One member in a line, with its wear at that place among the ages."""
    member, section = assessment.layout.members[number], assessment.section
    record = member.record
    size = record.profile if isinstance(record, Run) else f"{record.thickness_mm:g} mm"
    facts = [member.name, size, steel_words(record), part_words(assessment.anatomy)[number]]
    facts += [f"zone {member.zone}", f"addition {member.addition_mm:g} mm"]
    if section:
        facts.append(f"loss {section.wear.worst_mean[0, section.groups.of_member[number], at]:.1f} mm")
        facts.append(f"renewal {formats.chance(section.renewal.of(number)[at])}")
    return " · ".join(facts)


class _InUse(NamedTuple):
    path: Path
    part: Part
    zone: str
    addition_mm: float
    yield_mpa: float


def found_inputs(layout: Layout) -> dict[Path, str]:
    """The part, zone, addition and yield stress in use, under the path of each strake's and run's input."""
    return _in_words(tuple((m.path, m.part, m.zone, m.addition_mm, m.yield_mpa) for m in layout.members))


@lru_cache(maxsize=1)  # a change of scantlings leaves them as they were
def _in_words(members: tuple[tuple[Path, Part, str, float, float], ...]) -> dict[Path, str]:
    by_record: dict[Path, list[_InUse]] = defaultdict(list)
    for member in map(_InUse._make, members):
        by_record[member.path].append(member)
    found: dict[Path, str] = {}
    for path, alike in by_record.items():
        found[*path, "part"] = PART_WORDS[alike[0].part]
        found[*path, "zone"] = "; ".join(dict.fromkeys(member.zone for member in alike))
        found[*path, "addition_mm"] = span_words([member.addition_mm for member in alike])
        found[*path, "yield_mpa"] = f"{alike[0].yield_mpa:g}"
    return found


def span_words(values: Collection[float]) -> str:
    """The one value, or the least and the greatest."""
    low, high = min(values), max(values)
    return f"{low:g}" if low == high else f"{low:g}–{high:g}"
