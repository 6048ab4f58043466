"""The modulus sheet, the rule checks and the renewal criteria."""

from shipgui.display.core import formats
from shipgui.display.core.chart import Chart, Curve, Level
from shipgui.display.core.formats import in_words
from shipgui.display.core.listing import Entry, Heading, Listing, Shown, age_cell, number
from shipgui.display.members import steel_words
from shipgui.engine.assessment import Assessment
from shipgui.engine.core.arrays import Array
from shipgui.engine.section.layout import Member
from shipgui.engine.section.modulus_sheet import member_sheet
from shipgui.model.section.structure import Run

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


def sheet_listing(assessment: Assessment, at: int) -> Listing:
    section, title = assessment.section, "Section-modulus sheet"
    if section is None:
        return Listing(title, note=assessment.no_section)
    groups, members = section.groups, assessment.layout.members
    states = {"built": groups.new, "net": section.net_integrals}
    states[f"{assessment.ages[at]:g} yr"] = section.worn_section.integrals[:, at]
    sheets = [member_sheet(groups, integrals) for integrals in states.values()]
    rows: list[list[Entry]] = []
    for member, *parts in zip(members, *(sheet.tolist() for sheet in sheets), strict=True):
        area, moment, *_, tonnes = parts[0]
        numbers = [value for part in parts for value in part[:4]]
        rows.append([member.name, size_of(member), member.copies, moment / area if area else None, tonnes, *numbers])
    sums = [sheet.sum(axis=0).tolist() for sheet in sheets]
    axis, count = section.built.properties.neutral_axis_m, int(groups.copies.sum())
    rows.append(["Total", "", count, axis, sums[0][4], *(value for part in sums for value in part[:4])])
    headings = [
        Heading("Member"),
        Heading("Size", "mm"),
        number("No.", "", 0),
        number("z", "m", 3),
        number("Steel", "t/m", 3),
    ]
    headings += [number(f"{name} {state}", unit, places) for state in states for name, unit, places in _SHEET]
    note = "I = Σ A·z² + Σ own I − (Σ A·z)² / Σ A, about the baseline. Net is less half the corrosion addition."
    return Listing(title, headings, rows, note, [*range(len(members)), None], totals=1)


def _chance_headings(assessment: Assessment, at: int) -> list[Heading]:
    return [
        Heading("Chance", f"at {assessment.ages[at]:g} yr", formats.chance),
        Heading("In words"),
        number(f"{assessment.project.criteria.chance_percent:g} % by", "yr"),
    ]


def _chance_cells(assessment: Assessment, probability: Array, at: int, age: float | None) -> list[Entry]:
    now, project = float(probability[at]), assessment.project
    tone = Shown(now, tone="caution" if 100 * now >= project.criteria.chance_percent else "")
    return [tone, in_words(now), age_cell(age, project.ship.service_life_years)]


def checks_listing(assessment: Assessment, at: int) -> Listing:
    hull, title, life = assessment.hull, "Rule checks", assessment.project.ship.service_life_years
    if hull is None:
        return Listing(title, note=assessment.obstacle)
    rows: list[list[Entry]] = []
    for check in hull.checks:
        aged = check.limit / max(float(check.quantity.aged.mean[at]), 1e-9)
        rows.append(
            [
                f"{check.quantity.title}, {check.quantity.unit}: {check.against}",
                check.limit,
                check.quantity.as_built,
                Shown(check.utilisation, tone="bad" if check.utilisation > 1 else "good"),
                Shown(aged, "> 9.99" if aged > 9.99 else None, "caution" if aged > 1 else ""),
                age_cell(assessment.age_of_chance(check.probability), life),
                age_cell(assessment.age_reaching(check.probability - 0.5), life),
                check.origin,
            ]
        )
    headings = [Heading("Check"), number("Needs"), number("Built"), number("Used", "built", 2)]
    headings += [
        number("Used", f"{assessment.ages[at]:g} yr", 2),
        number("Lost by", f"{assessment.project.criteria.chance_percent:g} %"),
    ]
    note = "Used: needed over offered. Lost by: the age with that chance of failing. No class approval is claimed."
    return Listing(title, [*headings, number("Lost by", "50 %"), Heading("Origin")], rows, note)


def criteria_listing(assessment: Assessment, at: int) -> Listing:
    hull, title, criteria = assessment.hull, "Renewal of the hull girder", assessment.project.criteria
    if hull is None:
        return Listing(title, note=assessment.obstacle)
    named = [(f"{c.quantity.title} under {c.against}", c.limit, c.probability, c.origin) for c in hull.renewal]
    named += [
        (
            f"Z at deck under {percent:g} % of as built",
            hull.modulus_m3 * percent / 100,
            hull.below[percent],
            "your Z limits",
        )
        for percent in criteria.modulus_percents
        if percent != criteria.renewal_percent
    ]
    rows: list[list[Entry]] = [
        [words, limit, *_chance_cells(assessment, probability, at, assessment.age_of_chance(probability)), origin]
        for words, limit, probability, origin in named
    ]
    return Listing(
        title, [Heading("Criterion"), number("Limit"), *_chance_headings(assessment, at), Heading("Origin")], rows
    )


def member_renewal_listing(assessment: Assessment, at: int) -> Listing:
    section, title = assessment.section, "Members past their allowance"
    if section is None:
        return Listing(title, note=assessment.no_section)
    renewal, members = section.renewal, assessment.layout.members
    order = sorted(range(len(members)), key=lambda index: (renewal.age_of(index) or 1e9, -renewal.of(index)[-1]))
    rows: list[list[Entry]] = [
        [
            members[index].name,
            float(renewal.allowance_mm[index]),
            float(section.wear.mean[0, section.groups.of_member[index], at]),
            *_chance_cells(assessment, renewal.of(index), at, renewal.age_of(index)),
        ]
        for index in order
    ]
    headings = [Heading("Member"), number("Allowed", "mm", 2), number("Mean loss", "mm", 2)]
    note = "Exact, from each member's own distribution of loss. The losses shown are of the plate or the web."
    return Listing(title, [*headings, *_chance_headings(assessment, at)], rows, note, order)


def criteria_chart(assessment: Assessment) -> Chart:
    title = "Renewal criteria"
    if assessment.hull is None:
        return Chart(title, note=assessment.obstacle)
    curves = tuple(
        Curve(check.short, assessment.ages, check.probability, colour)
        for colour, check in enumerate(assessment.hull.renewal)
    )
    level = Level("", assessment.project.criteria.chance_percent / 100)
    return Chart(
        title,
        curves,
        (level,),
        "by that age, second moments" if assessment.section else "by that age, exact",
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
