"""The list of steel to renew."""

from shipgui.display.core.listing import Entry, Heading, Listing, Shown, number
from shipgui.display.members import steel_words
from shipgui.display.survey.words import NO_SURVEY, belt_words, frames_words
from shipgui.engine.assessment import Assessment
from shipgui.engine.section.layout import Member
from shipgui.engine.survey.repair import Line, Reason, Repair
from shipgui.model.core.errors import some_of
from shipgui.model.core.plurals import years_words
from shipgui.model.section.structure import Run
from shipgui.model.survey.inspection import SIDE_WORDS

_WORDS = "Renew", "Side", "Frames", "Reason", "Size, mm", "Grade"
REASON_COLUMN = _WORDS.index("Reason")
_REASONS: dict[Reason, Shown] = {
    "condemned": Shown("condemned", tone="bad"),
    "girder": Shown("hull girder", tone="caution"),
    "forecast": Shown("hull girder, not gauged", tone="caution"),
    "added": Shown("added"),
}


def repair_listing(assessment: Assessment, repair: Repair | None, is_edited: bool = False) -> Listing:
    """A row for each of the repair's lines, and the total."""
    title = "Repair"
    if repair is None:
        return Listing(title, note=NO_SURVEY)
    if not repair.lines:
        return Listing(title, note=_shortfall(repair, is_edited) or "Nothing stands condemned.")
    length_m = assessment.project.inspection.renewal_length_m
    members = assessment.layout.members
    drawn = [line.item if line.item < len(members) else None for line in repair.lines]
    rows: list[list[Entry]] = [
        [
            line.pieces[0].member,
            _sides(line),
            frames_words(line.frames),
            _REASONS[line.reason],
            None if item is None else size_words(members[item]),
            None if item is None else steel_words(members[item].record),
            None if line.t_per_m is None else line.t_per_m * length_m,
        ]
        for line, item in zip(repair.lines, drawn, strict=True)
    ]
    rows.append(["Total", "", "", "", "", "", repair.tonnes(length_m) or None])
    headings = [*map(Heading, _WORDS), number("Tonnes", "", 2)]
    whose = "Your list" if is_edited else "The least steel"
    note = f"{whose}, at {years_words(repair.age_years)}: each piece {length_m:g} m long, as built. "
    frames = assessment.surveys.latest.frames if assessment.surveys else []
    if frames[1:] and not all(line.frames for line in repair.lines):
        note += f"A piece at all frames counts at each of the {len(frames)} belts. "
    return Listing(title, headings, rows, note + (_shortfall(repair, is_edited) or "It is enough."), [*drawn, None], 1)


def outcome_words(assessment: Assessment, repair: Repair) -> str:
    """In one line: the weight, and the least of each modulus that the list would leave."""
    words = f"{repair.tonnes(assessment.project.inspection.renewal_length_m):.1f} t, "
    words += "which is enough." if repair.is_enough else "which is not enough."
    for limit in assessment.hull.renewal.deciding if assessment.hull and repair.belts else ():
        least = min(getattr(belt.properties, limit.quantity.field) for belt in repair.belts)
        words += f"  {limit.quantity.title} {least:.2f} m³ (limit {limit.limit:.2f})."
    return words


def _sides(line: Line) -> str:
    if line.side:
        return SIDE_WORDS[line.side]
    return "Both" if line.pieces[0].side else "Whole"


def size_words(member: Member) -> str:
    """A profile, or a plate's breadth and thickness."""
    if isinstance(member.record, Run):
        return member.record.profile
    return f"{1000 * sum(piece.length for piece in member.pieces):.0f} × {member.thickness_mm:g}"


def _shortfall(repair: Repair, is_edited: bool) -> str:
    """What the list leaves undone; empty if nothing."""
    sentences = []
    if left := list(dict.fromkeys(each.judged.place.name for each in repair.left_condemned)):
        sentences.append(f"It leaves condemned: {some_of(left)}.")
    if short := [belt_words(belt.frame) for belt in repair.belts if belt.state.is_condemned]:
        where = f" ({some_of(short, quote=False)})" if len(repair.belts) > 1 else ""
        if is_edited:
            sentences.append(f"The hull girder stays under its limit{where}.")
        else:
            sentences.append(f"No renewal brings the hull girder within its limits{where}: it needs more steel.")
    return " ".join(sentences)
