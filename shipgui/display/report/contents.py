"""The four kinds of report, and the chapters of each."""

from collections.abc import Callable, Iterable
from dataclasses import replace

from shipgui.display.core.listing import Listing
from shipgui.display.report import inputs, outline, service, strength
from shipgui.display.report.blocks import Block, Chapter, Kind, Report, Scope
from shipgui.engine.assessment import Assessment
from shipgui.engine.verdict.governing import age_now
from shipgui.model.core.errors import AnalysisError
from shipgui.model.project import Project

USUAL_AGE = 20.0
_Writer = Callable[[Scope], Iterable[Block]]
_TITLES: dict[_Writer, str] = {
    outline.verdict_and_headlines: "Verdict",
    outline.warnings: "Warnings",
    outline.subject: "Description",
    service.surveys: "Surveys",
    service.work_and_repair: "Work and repair",
    service.survey_in_brief: "Last survey and work",
    service.repair_alone: "Repair",
    strength.girder_checks: "Rule checks",
    strength.member_checks: "Member checks",
    strength.collapse_check: "Collapse",
    strength.panels: "Buckling of panels",
    strength.maintained_plate: "The plate",
    strength.lone_profile: "The profile",
    outline.through_life: "Through life",
    service.wear: "Wear",
    service.renewal: "Renewal",
    service.inspection_plan: "Inspection plan",
    service.docking_options: "The docking",
    outline.against_baseline: "Comparison",
    inputs.input_tables: "Inputs",
    outline.methods: "Methods",
    outline.limits: "Limits of the method",
}
_ALWAYS = (outline.verdict_and_headlines, outline.warnings, outline.limits)
_IN_EVERY_KIND = (*_ALWAYS, outline.subject, outline.through_life, outline.against_baseline)
_AGEING = (service.wear, service.renewal)
_IN_SERVICE = (service.surveys, service.work_and_repair, service.inspection_plan, service.docking_options)
_BRIEF_ONLY = (service.survey_in_brief, service.repair_alone)
_WRITERS: dict[Kind, set[_Writer]] = {
    "brief": {*_IN_EVERY_KIND, *_BRIEF_ONLY},
    "survey": {*_IN_EVERY_KIND, *_AGEING, *_IN_SERVICE},
    "design": set(_TITLES) - {*_IN_SERVICE, *_BRIEF_ONLY},
    "full": set(_TITLES) - set(_BRIEF_ONLY),
}


def usual_age(assessment: Assessment, unsurveyed: float = USUAL_AGE) -> float:
    """That of the last survey, or of the work done after it; with no survey, at most the service life."""
    if assessment.surveys:
        return age_now(assessment)
    return min(unsurveyed, float(assessment.project.ship.service_life_years))


def check_kind(project: Project, kind: Kind) -> None:
    if kind == "survey" and not project.inspection.surveys:
        raise AnalysisError("A survey report needs a survey, and this project has none. Import its readings first")


def _tidied(blocks: Iterable[Block]) -> list[Block]:
    """Without what has nothing to show."""
    kept: list[Block] = []
    for block in blocks:
        if isinstance(block, tuple):
            block = tuple(chart for chart in block if chart.curves)
        if block and not (isinstance(block, Listing) and not (block.rows or block.note)):
            kept.append(block)
    return kept


def _chapters(scope: Scope) -> list[Chapter]:
    chapters = [
        Chapter(title, _tidied(write(scope)), is_optional=write not in _ALWAYS)
        for write, title in _TITLES.items()
        if write in _WRITERS[scope.kind]
    ]
    chapters[0] = replace(chapters[0], qualifier=outline.outlook_words(scope.found))
    return [each for each in chapters if each.blocks]


def report_of(assessment: Assessment, age: float, kind: Kind = "full", in_full: bool = False) -> Report:
    """`in_full` leaves out no row of any table, as the workbook wants."""
    if not (assessment.hull or assessment.plate or assessment.profile):
        raise AnalysisError(assessment.obstacle.rstrip("."))
    check_kind(assessment.project, kind)
    scope = Scope(found=assessment, at=assessment.place_of(age), kind=kind, in_full=in_full)
    return Report(scope, _chapters(scope))


def with_every_row(report: Report) -> Report:
    if report.scope.in_full:
        return report
    scope = replace(report.scope, in_full=True)
    return replace(report, scope=scope, on_offer=_chapters(scope))
