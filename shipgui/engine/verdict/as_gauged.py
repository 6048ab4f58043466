"""Findings of the surveys that still stand, and the repair that they call for."""

from collections.abc import Iterator

from shipgui.engine.assessment import Assessment
from shipgui.engine.survey.repair import pieces_renewed, tonnes_of
from shipgui.engine.survey.survey_study import Condition, SurveyStudy
from shipgui.engine.verdict.finding import BeltShort, Finding, LeastRepair, Severity, Standing


def as_gauged(assessment: Assessment) -> Iterator[Finding]:
    surveys, repair = assessment.surveys, assessment.repair
    if surveys is None:
        return
    age = surveys.latest.findings.age_years
    piece_m = assessment.project.inspection.renewal_length_m
    yield _standing(surveys, piece_m)
    if short := shortest_belt(surveys, surveys.latest):
        yield Finding("act", "belts", short, age)
    if repair and surveys.latest.needs_repair and (repair.t_per_m or not repair.is_enough):
        figures = LeastRepair(repair.tonnes(piece_m), repair.is_enough)
        yield Finding("act", "repair", figures, age, tuple(repair.members))


def _standing(surveys: SurveyStudy, piece_m: float) -> Finding:
    findings = surveys.latest.findings
    planned = [event.age_years for event in surveys.planned if surveys.latest.needs_repair]
    girder, work = surveys.girder, findings.work_since
    renewed_tonnes = tonnes_of(girder, pieces_renewed(girder, work, surveys.latest.frames), piece_m) if girder else 0.0
    standing = Standing(
        gauged_years=max((each.judged.age_years for each in findings.entries), default=findings.gauged_years),
        renewed_years=findings.age_years if findings.is_after_work else None,
        renewed_tonnes=renewed_tonnes,
        mended_girder=bool(surveys.judgements[-1].as_found.condemned_belts) and not surveys.latest.condemned_belts,
        to_renew=tuple(findings.members_with("renew")),
        substantial=tuple(findings.members_with("substantial")),
        gauged_count=len({each.judged.place.member for each in findings.entries}),
        planned_years=min(planned, default=None),
    )
    severity: Severity = "ok"
    if standing.to_renew:
        severity = "act"
    elif standing.substantial or planned:
        severity = "watch"
    return Finding(severity, "survey", standing, findings.age_years, standing.to_renew or standing.substantial)


def shortest_belt(surveys: SurveyStudy, condition: Condition) -> BeltShort | None:
    """The modulus that falls shortest, if any belt is condemned."""
    belts = condition.condemned_belts
    short = [
        BeltShort(limit, getattr(belt.properties, limit.quantity.field), belt.frame, belt_count=len(belts))
        for belt in belts
        for limit in belt.state.broken
        if surveys.girder and limit in surveys.girder.renewal.deciding
    ]
    return min(short, key=lambda each: each.gauged_m3 / each.limit.limit, default=None)


def standing_at(assessment: Assessment, at: int) -> Condition | None:
    """What the surveys say at that place in the ages, or None before the first."""
    condition = assessment.condition_at(at)
    if condition and assessment.place_of(condition.findings.age_years) <= at:
        return condition
    return None
