"""The modulus sheet, the rule checks and the renewal criteria."""

import math

from shipgui.display.core import formats
from shipgui.display.core.chart import Chart, Curve, Level, Style
from shipgui.display.core.due import UNDER_WHEN_NEW, due_cell
from shipgui.display.core.formats import in_words
from shipgui.display.core.limits import origin_of
from shipgui.display.core.listing import Entry, Heading, Listing, Shown, Tone, number
from shipgui.display.hull.rules import role_of
from shipgui.display.members import steel_words
from shipgui.display.strength.checks import used_words
from shipgui.display.survey.words import origin_words
from shipgui.engine.assessment import Assessment
from shipgui.engine.core.arrays import Array
from shipgui.engine.section.layout import Member
from shipgui.engine.section.modulus_sheet import member_sheet
from shipgui.engine.verdict.governing import age_ahead, limit_broken_when_new
from shipgui.model.section.structure import Run

_SOURCE = Heading("Source", is_aside=True)
_SHORT_CHECKS = {"the bending requirement": "for bending", "the minimum in service": "least in service"}
SHEET_STATES = ("As built", "Net", "Mean wear")
_SHEET = (("A", "m²", 4), ("A·z", "m³", 4), ("A·z²", "m⁴", 3), ("own I", "m⁴", 4))


def size_of(member: Member) -> str:
    if isinstance(member.record, Run):
        return member.record.profile
    return f"{1000 * sum(piece.length for piece in member.pieces):.0f}x{member.thickness_mm:g}"


def members_listing(assessment: Assessment) -> Listing:
    """The section as it was entered."""
    members = assessment.layout.members
    rows: list[list[Entry]] = [
        [m.name, size_of(m), *(m.foot if m.profile else m.pieces[0].start), steel_words(m.record), m.zone]
        for m in members
    ]
    headings = (
        Heading("Member"),
        Heading("Size", "mm"),
        number("y", "m", 3),
        number("z", "m", 3),
        Heading("Grade"),
        Heading("Zone"),
    )
    return Listing("Members", headings, rows, members=range(len(members)))


def sheet_listing(assessment: Assessment, at: int, only: str | None = None) -> Listing:
    """Of all the `SHEET_STATES` side by side, or of `only` one."""
    section, title = assessment.section, "Section-modulus sheet"
    if section is None:
        return Listing(title, note=assessment.no_section)
    groups, members = section.groups, assessment.layout.members
    states = {"built": groups.new, "net": section.net_integrals}
    states[f"{assessment.ages[at]:g} yr"] = section.worn_section.integrals[:, at]
    if only:
        states = {"": list(states.values())[SHEET_STATES.index(only)]}
    sheets = [member_sheet(groups, integrals) for integrals in states.values()]
    rows: list[list[Entry]] = []
    for member, *parts in zip(members, *(sheet.tolist() for sheet in sheets), strict=True):
        area, moment, *_, tonnes = parts[0]
        numbers = [value for part in parts for value in part[:4]]
        rows.append([member.name, size_of(member), member.copies, moment / area if area else None, tonnes, *numbers])
    sums = [sheet.sum(axis=0).tolist() for sheet in sheets]
    area, moment, *_, tonnes = sums[0]
    axis, count = moment / area if area else None, int(groups.copies.sum())
    rows.append(["Total", "", count, axis, tonnes, *(value for part in sums for value in part[:4])])
    headings = [
        Heading("Member"),
        Heading("Size", "mm", is_aside=bool(only)),
        number("No.", "", 0),
        number("z", "m", 3),
        number("Steel", "t/m", 3),
    ]
    headings += [number(f"{name} {state}".strip(), unit, places) for state in states for name, unit, places in _SHEET]
    note = "I = Σ A·z² + Σ own I − (Σ A·z)² / Σ A, about the baseline. Net is less half the corrosion addition."
    return Listing(title, headings, rows, note, [*range(len(members)), None], totals=1)


def _chance_headings(assessment: Assessment, at: int) -> list[Heading]:
    return [
        Heading("Chance", f"at {assessment.ages[at]:g} yr", formats.chance),
        Heading("Likelihood", is_aside=True),
        number("Due, yr", f"p = {assessment.project.criteria.chance_percent:g} %"),
    ]


def _chance_cells(assessment: Assessment, probability: Array, at: int, is_condemned: bool = False) -> list[Entry]:
    chance, matters = float(probability[at]), assessment.project.criteria.chance_percent / 100
    toned = Shown(chance, tone="caution" if chance >= matters else "")
    return [toned, in_words(chance), due_cell(assessment, probability - matters, is_condemned)]


def checks_listing(assessment: Assessment, at: int) -> Listing:
    hull, title, matters = assessment.hull, "Rule checks", assessment.project.criteria.chance_percent / 100
    if hull is None:
        return Listing(title, note=assessment.obstacle)
    rows: list[list[Entry]] = []
    for check in hull.checks:
        aged = check.limit / max(float(check.quantity.aged.mean[at]), 1e-9)
        quantity = check.quantity.title.replace(" at ", " ")
        against = _SHORT_CHECKS.get(check.against, check.against.removeprefix("the "))
        applies = check.role == "decides"
        tone: Tone = "bad" if check.utilisation > 1 else "good"
        rows.append(
            [
                f"{quantity}, {check.quantity.unit}: {against}",
                check.limit,
                check.offered,
                "net" if check.is_net else "gross",
                Shown(check.utilisation, tone=tone if applies else ""),
                Shown(aged, "> 9.99" if aged > 9.99 else None, "caution" if applies and aged > 1 else ""),
                due_cell(assessment, check.probability - matters),
                due_cell(assessment, check.probability - 0.5),
                check.origin if applies else f"{check.origin}: not this ship's rules",
            ]
        )
    headings = [Heading("Check"), number("Required"), number("Offered"), Heading("Basis")]
    headings += [
        Heading("Util.", "new", used_words),
        Heading("Util.", f"{assessment.ages[at]:g} yr, gross", used_words),
        number("Fails, yr", f"p = {assessment.project.criteria.chance_percent:g} %"),
    ]
    note = "Utilisation is required over offered; at an age, of the worn gross steel."
    if any(check.is_net for check in hull.checks):
        note += " That reads lower than a net check when new, until wear has taken what the rules deduct."
    note += " Fails: the age at which the chance p of failing the check is reached. No class approval is claimed."
    return Listing(title, [*headings, number("Fails, yr", "p = 50 %"), _SOURCE], rows, note)


def _with_unit(value: float, unit: str) -> Shown:
    return Shown(value, f"{formats.figures(value)} {unit}")


def criteria_listing(assessment: Assessment, at: int) -> Listing:
    hull, title, project = assessment.hull, "Renewal of the hull girder", assessment.project
    if hull is None:
        return Listing(title, note=assessment.obstacle)
    belts = assessment.surveys.latest.condemned_belts if assessment.surveys else ()
    broken = {limit.short for belt in belts for limit in belt.state.broken}

    def chance(probability: Array, counts: bool, is_broken: bool = False, is_short_new: bool = False) -> list[Entry]:
        if is_short_new:
            tone: Tone = "bad" if counts else ""
            due = Shown(0.0, "condemned" if counts and is_broken else "when new", tone)
            return [Shown(UNDER_WHEN_NEW.value, tone=tone), in_words(1.0), due]
        cells = _chance_cells(assessment, probability, at, is_condemned=counts and is_broken)
        return cells if counts else [float(probability[at]), *cells[1:]]

    whole = Shown("Any limit that condemns", tone="strong")
    cells = chance(
        hull.renewal.probability, True, is_broken=bool(belts), is_short_new=bool(limit_broken_when_new(hull))
    )
    rows: list[list[Entry]] = [[whole, "", "", *cells, hull.rule_set.clauses.renewal]]
    for each in sorted(hull.renewal.limits, key=lambda each: ("decides", "prompts", "other").index(each.role)):
        words = f"{each.quantity.title} under {each.against}"
        cells = chance(
            each.probability, each.role == "decides", is_broken=each.short in broken, is_short_new=each.utilisation > 1
        )
        rows.append([words, role_of(each), _with_unit(each.limit, each.quantity.unit), *cells, origin_of(each)])
    for percent in project.criteria.modulus_percents:
        if percent != hull.rule_set.renewal.as_built:
            words = f"Z at deck under {percent:g} % of as built"
            cells = chance(hull.below[percent], False)
            limit = _with_unit(hull.modulus_m3 * percent / 100, "m³")
            rows.append([words, "no: for information", limit, *cells, "a level set in this project"])
    headings = [Heading("Criterion"), Heading("Condemns"), number("Limit"), *_chance_headings(assessment, at)]
    return Listing(title, [*headings, _SOURCE], rows)


def member_renewal_listing(assessment: Assessment, at: int) -> Listing:
    section, title = assessment.section, "Members past their allowance"
    if section is None:
        return Listing(title, note=assessment.no_section)
    renewal, members = section.renewal, assessment.layout.members
    rule = assessment.project.allowances()
    condemned = set(assessment.surveys.latest.findings.members_with("renew") if assessment.surveys else ())
    matters = assessment.project.criteria.chance_percent / 100

    def urgency(index: int) -> tuple[bool, float, float]:
        age = age_ahead(assessment, renewal.of(index) - matters)
        return members[index].name not in condemned, math.inf if age is None else age, -renewal.of(index)[-1]

    order = sorted(range(len(members)), key=urgency)
    rows: list[list[Entry]] = [
        [
            members[index].name,
            float(renewal.allowance_mm[index]),
            float(section.wear.worst_mean[0, section.groups.of_member[index], at]),
            *_chance_cells(assessment, renewal.of(index), at, is_condemned=members[index].name in condemned),
            origin_words(assessment.items[index].allowance(rule)),
        ]
        for index in order
    ]
    loss = number("Worst loss" if assessment.has_history else "Mean loss", "mm", 2)
    headings = [Heading("Member"), number("Allowed", "mm", 2), loss]
    note = "Due: the age at which the chance p of passing the allowance is reached. Losses are of the plate or the web"
    note += ", as expected at the member's worst place." if assessment.has_history else "."
    return Listing(title, [*headings, *_chance_headings(assessment, at), Heading("Allowance from")], rows, note, order)


def renewal_note(assessment: Assessment) -> str:
    """For a plot of the hull girder's chance of renewal."""
    return "under limit when new; curves show wear alone" if limit_broken_when_new(assessment.hull) else "by that age"


def criteria_chart(assessment: Assessment) -> Chart:
    title = "Renewal criteria"
    if assessment.hull is None:
        return Chart(title, note=assessment.obstacle)
    renewal = assessment.hull.renewal
    curves = [Curve("Hull girder", assessment.ages, renewal.probability, "ink")]
    for colour, each in enumerate(renewal.limits):
        style: Style = "solid" if each.role == "decides" else "dashed"
        curves.append(
            Curve(each.short, assessment.ages, each.probability, colour, style, is_optional=each.role == "other")
        )
    percent = assessment.project.criteria.chance_percent
    level = Level(f"{percent:g} % warning", percent / 100)
    return Chart(
        title,
        tuple(curves),
        (level,),
        f"{renewal_note(assessment)}; dashed limits call for no renewal",
        shown=formats.chance,
        y_range=(0, 1),
        percent_axis=True,
    )


def steel_chart(assessment: Assessment) -> Chart:
    title = "Steel to renew, t/m"
    if assessment.section is None:
        return Chart(title, note=assessment.no_section)
    curve = Curve("Expected", assessment.ages, assessment.section.renewal.steel_t_per_m)
    return Chart(
        title,
        (curve,),
        note="members past their allowance, at their as-built weight",
        shown=formats.fixed(2),
        y_range=(0, None),
    )
