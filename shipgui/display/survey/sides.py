"""Each member's colour on each side of the drawing, and its words. Arrays are (side, member), with -1 for none."""

from collections.abc import Iterable

import numpy as np

from shipgui.engine.assessment import Assessment
from shipgui.engine.core.arrays import Array
from shipgui.engine.survey.findings import Findings
from shipgui.engine.survey.repair import Reason, Repair
from shipgui.model.survey.inspection import SIDES, Side

STATES = ("ok", "renewed", "substantial", "renew")
REASONS = ("added", "for the hull girder", "condemned")
_OF_REASON: dict[Reason, int] = {"added": 0, "forecast": 1, "girder": 1, "condemned": 2}
_STATE_WORDS = {"substantial": "substantial", "renew": "to renew"}


def states_by_side(assessment: Assessment, findings: Findings, frame: str | None) -> Array:
    """Places among `STATES`, at one frame or the worst of all."""
    marks: list[tuple[str, Iterable[Side], int]] = []
    for judged, sides, _ in findings.entries:
        place = judged.place
        if frame in (None, place.belt):
            marks.append((place.member, sides, STATES.index(judged.status)))
            if not sides:
                marks.append((place.member, (place.side,) if place.side else SIDES, STATES.index("renewed")))
    for event in findings.renewals:
        if event.age_years >= findings.gauged_years and (frame is None or event.covers(event.side, frame)):
            marks += [(name, (event.side,) if event.side else SIDES, STATES.index("renewed")) for name in event.members]
    return _highest(assessment, marks)


def callouts(
    assessment: Assessment, findings: Findings, frame: str | None, states: Array, named: bool = False
) -> dict[int, str]:
    """By member, gravest first: its worst finding that stands. `named` adds the name and state of what is not ok."""
    standing = [each.judged for each in findings.entries if each.sides and frame in (None, each.judged.place.belt)]
    worst = {each.place.member: each for each in sorted(standing, key=lambda each: each.gravity)}
    gravest = states.max(axis=0).tolist()
    words = {}
    for number in sorted(range(len(gravest)), key=lambda number: -gravest[number]):
        if gravest[number] < 0:
            break
        member, state = assessment.layout.members[number], STATES[gravest[number]]
        if state == "renewed":
            words[number] = f"{member.name} renewed" if named else "renewed"
            continue
        judged = worst[member.name]
        figures = f"{judged.gauged_mm:.1f}/{judged.original_mm:g}"
        if named and state != "ok":
            words[number] = f"{judged.place.name} {_STATE_WORDS[state]}: {figures}"
        elif state != "ok" or not member.profile:
            words[number] = figures
    return words


def reasons_by_side(assessment: Assessment, repair: Repair, frame: str | None) -> Array:
    """Places among `REASONS`, at one frame or at any."""
    marks = [
        (piece.member, (piece.side,) if piece.side else SIDES, _OF_REASON[line.reason])
        for line in repair.lines
        for piece in line.pieces
        if frame is None or piece.frame in ("", frame)
    ]
    return _highest(assessment, marks)


def _highest(assessment: Assessment, marks: Iterable[tuple[str, Iterable[Side], int]]) -> Array:
    """Each mark is a member's name, its sides and a colour. One with no mirror image takes the higher of its two."""
    members = assessment.layout.members
    numbers = {member.name: number for number, member in enumerate(members)}
    colours = [[-1] * len(members) for _ in SIDES]
    for name, sides, colour in marks:
        if (number := numbers.get(name)) is not None:
            for side in SIDES if sides and members[number].copies == 1 else sides:
                row = colours[SIDES.index(side)]
                row[number] = max(row[number], colour)
    return np.array(colours, dtype=int)
