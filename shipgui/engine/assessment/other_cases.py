"""The same ship assessed again: without its surveys, under other wear models, or after work in dock."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from shipgui.engine.assessment.quick import quick_studies
from shipgui.engine.assessment.record import Assessment
from shipgui.engine.assessment.slow import with_member_checks, with_slow_studies
from shipgui.engine.core.arrays import Array
from shipgui.engine.core.stages import Stages
from shipgui.engine.core.timeline import life_ages
from shipgui.engine.plan.docking import Decision, decide
from shipgui.engine.plan.ship import DrawnShip
from shipgui.model.core.errors import AnalysisError
from shipgui.model.project import Project
from shipgui.model.survey.inspection import Event


def with_before(complete: Assessment, stages: Stages | None = None) -> Assessment:
    """With the same ship as if it had had no survey and no work. Only the window and the report show it."""
    if not complete.has_history:
        return complete
    stages = Stages() if stages is None else stages
    project = complete.project
    untouched = project.but(inspection=project.inspection.but(surveys=(), events=()))
    checked = with_member_checks(quick_studies(untouched, complete.ages, stages), stages)
    return replace(complete, before=with_slow_studies(checked, stages))


def overlays_of(quick: Assessment, stages: Stages) -> Iterator[tuple[str, Assessment]]:
    """The ship under each overlaid wear model, with the model's name."""
    corrosion = quick.project.corrosion
    for other in corrosion.alternatives:
        if other.overlaid:
            zones = tuple(other.in_place_of(zone).but(name=zone.name) for zone in corrosion.zones)
            under_other = quick.project.but(corrosion=corrosion.but(zones=zones))
            yield other.name, _variant(under_other, quick.ages, stages)


def _variant(project: Project, ages: Array, stages: Stages) -> Assessment:
    """As much of another project as the main plots show."""
    quick = quick_studies(project, ages, stages)
    return quick if quick.section else with_slow_studies(quick, stages)


def docking_decision(project: Project) -> Decision:
    """The options at the last survey. It takes a dozen quick assessments, so it is no part of the complete one."""
    stages = Stages()

    def with_work(work: Sequence[Event]) -> DrawnShip:
        inspection = project.inspection.but(events=(*project.inspection.events, *work))
        stages.begin()
        assessment = quick_studies(project.but(inspection=inspection), life_ages(project), stages)
        if assessment.drawn is None:
            raise AnalysisError(assessment.no_section.removesuffix("."))
        return assessment.drawn

    return decide(with_work(()), with_work)
