"""Tables of what was gauged: place by place, and the hull girder belt by belt."""

import math
from collections.abc import Sequence
from dataclasses import replace

from shipgui.display.core.limits import origin_of
from shipgui.display.core.listing import Entry, Heading, Listing, Shown, number
from shipgui.display.survey.words import NO_SURVEY, belt_words, origin_words, side_words, status_cell
from shipgui.engine.assessment import Assessment
from shipgui.engine.hull.girder_limits import GirderLimit
from shipgui.engine.survey.belts import Belt
from shipgui.engine.survey.findings import Standing
from shipgui.engine.survey.judging import STATUSES, Judged, in_ships_order
from shipgui.engine.survey.survey_study import Condition, Judgement
from shipgui.model.core.plurals import years_words

_SHARES = {"Gauged": "measured_share", "New": "renewed_share", "Forecast": "forecast_share"}
_LOCAL = " Pits, edges and grooves: the least reading, against their own limits in UR Z10.4 section 8 (for CSR ships)."


def findings_listing(assessment: Assessment, condition: Condition | None, frame: str | None = None) -> Listing:
    """The last finding at each place, worst first. With a frame, only those of that belt."""
    if condition is None:
        return Listing("Findings", note=NO_SURVEY)
    findings = condition.findings
    entries = [each for each in findings.entries if frame in (None, each.judged.place.belt)]
    entries.sort(key=lambda each: (-STATUSES.index(each.judged.status), not each.sides, -each.judged.loss_percent))
    note = f"At {years_words(findings.age_years)}. A finding stands until its place is renewed or gauged again."
    statuses = [_standing_cell(each) for each in entries]
    return _places_listing(assessment, "Findings", [each.judged for each in entries], statuses, note)


def outstanding_listing(assessment: Assessment, condition: Condition) -> Listing:
    """The places that are condemned or substantial, and not mended."""
    standing = [each for each in condition.findings.entries if each.sides and each.judged.status != "ok"]
    standing.sort(key=lambda each: _worst_first(each.judged))
    note = "From all surveys, after all work that is done. Substantial corrosion calls for more readings."
    if not standing:
        return Listing("Open findings", note="No gauged steel stands condemned, and none has substantial corrosion.")
    statuses = [_standing_cell(each) for each in standing]
    return _places_listing(assessment, "Open findings", [each.judged for each in standing], statuses, note)


def _worst_first(judged: Judged) -> tuple[int, float]:
    """By status, and then by the share of the thickness that is lost."""
    return -STATUSES.index(judged.status), -judged.loss_percent


def readings_listing(assessment: Assessment, judgement: Judgement) -> Listing:
    """One survey as it found the ship, worst first."""
    places = sorted(sorted(judgement.places, key=in_ships_order), key=_worst_first)
    note = f"As found by the survey “{judgement.survey.name}”, at {years_words(judgement.survey.age_years)}."
    if left_out := sum(len(each.readings_mm) for each in judgement.survey.gaugings if each.left_out):
        note += f" Readings left out: {left_out}."
    return _places_listing(assessment, "Readings", places, [status_cell(each.status) for each in places], note)


def _standing_cell(entry: Standing) -> Shown:
    status = entry.judged.status
    if not entry.sides:
        return Shown(f"renewed at {entry.renewed_years:g}", tone="good")
    if entry.judged.place.side is None and len(entry.sides) == 1:  # the other is mended, or gauged again
        return Shown(status, f"{status}, {entry.sides[0]}", status_cell(status).tone)
    return status_cell(status)


def _source_words(judged: Judged) -> str:
    if math.isclose(judged.allowed_mm, judged.allowance.mm, abs_tol=1e-6):
        return origin_words(judged.allowance)
    return f"{judged.place.kind} limit"


def _places_listing(
    assessment: Assessment, title: str, places: Sequence[Judged], statuses: Sequence[Shown], note: str
) -> Listing:
    """A column that would say the same of every place is left out."""
    has_local = any(each.place.kind != "general" for each in places)
    columns: dict[Heading, Sequence[Entry]] = {Heading("Member"): [each.place.name for each in places]}
    columns[Heading("Side")] = [side_words(each.place.side) for each in places]
    if any(each.place.frame for each in places):
        columns[Heading("Frame")] = [each.place.frame or None for each in places]
    if has_local:
        columns[Heading("Kind")] = [each.place.kind for each in places]
    columns[Heading("Status")] = statuses
    if len({each.age_years for each in places}) > 1:
        columns[number("Age", "yr", 1)] = [each.age_years for each in places]
    columns |= {
        number("Original", "mm", 1): [each.original_mm for each in places],
        number("Gauged", "mm", 2): [each.gauged_mm for each in places],
        number("Limit", "mm", 2): [each.limit_mm for each in places],
        number("Loss", "%", 1): [each.loss_percent for each in places],
        number("Allowed", "mm", 2): [each.allowed_mm for each in places],
        Heading("Source of the allowance", is_aside=True): [_source_words(each) for each in places],
    }
    drawn = len(assessment.layout.members)
    return Listing(
        title,
        list(columns),
        list(zip(*columns.values(), strict=True)),
        f"{note}{_LOCAL * has_local}",
        [each.item if each.item < drawn else None for each in places],
    )


def limit_status(limit: GirderLimit, belt: Belt) -> Shown:
    """A flange under its limit only prompts a closer look."""
    if limit not in belt.state.broken:
        return status_cell("ok")
    if limit.role == "decides":
        return status_cell("renew")
    return Shown("under; Z decides", tone="caution")


def own_limits(assessment: Assessment) -> list[GirderLimit]:
    """Those of the ship's rules and those typed, but for any that a higher one makes idle."""
    if assessment.hull is None:
        return []
    renewal = assessment.hull.renewal
    return [each for each in renewal.limits if each.role == "prompts" or each in renewal.deciding]


def belts_listing(assessment: Assessment, belts: Sequence[Belt], after_repair: bool = False) -> Listing:
    """A row for each belt: its quantities over their limits, and how much of it is known."""
    title = "Hull girder after the repair" if after_repair else "Hull girder as gauged"
    limits = own_limits(assessment)
    if not belts:
        why = "No general wear was gauged." if assessment.section else assessment.no_section
        return Listing(title, note=why if assessment.surveys else NO_SURVEY)
    shares = {} if after_repair else _SHARES
    rows: list[list[Entry]] = [
        [
            belt_words(belt.frame),
            status_cell("renew" if belt.state.is_condemned else "ok"),
            *(_value_cell(limit, belt) for limit in limits),
            *(100 * getattr(belt, name) for name in shares.values()),
        ]
        for belt in belts
    ]
    rows.append(["Limit", "", *(limit.limit for limit in limits), *[""] * len(shares)])
    headings = [
        Heading("After repair" if after_repair else "Belt"),
        Heading("Status"),
        *(number(_heading_of(each), each.quantity.unit, 3) for each in limits),
        *(number(share, "%", 0) for share in shares),
    ]
    return Listing(title, headings, rows, totals=1)


def _heading_of(limit: GirderLimit) -> str:
    quantity = limit.short.partition(" <")[0]
    return quantity if limit.is_own else f"{quantity}, typed"


def _value_cell(limit: GirderLimit, belt: Belt) -> Shown:
    return Shown(getattr(belt.properties, limit.quantity.field), tone=limit_status(limit, belt).tone)


def belts_note(assessment: Assessment) -> str:
    """What the limits are, and how they are joined."""
    if assessment.hull is None:
        return ""
    limits = [each for each in assessment.hull.renewal.limits if each.role != "other"]
    modulus = next(each for each in limits if each.is_own)
    flange = next((each for each in limits if each.quantity.unit != modulus.quantity.unit), None)
    rule = f"Z must reach {modulus.against} ({origin_of(modulus)})"
    if flange is None:
        rule += "."
    else:
        rule += f"; a flange under {flange.against} alone condemns nothing."
    if typed := next((each for each in limits if not each.is_own), None):
        rule += f" Z must also reach {typed.against}, as typed."
    return (
        f"{rule} The shares are of the section's area: gauged at this belt's last survey, renewed since, or forecast."
    )


def girder_listing(assessment: Assessment, at: int) -> Listing:
    """The belts as they stand at the age at that place."""
    condition = assessment.condition_at(at)
    listing = belts_listing(assessment, condition.belts if condition else ())
    if condition is None or not listing.rows:
        return listing
    return replace(listing, note=f"At {years_words(condition.findings.age_years)}. {belts_note(assessment)}")
