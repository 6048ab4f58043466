"""The order of the studies."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from shipgui.engine.assessment.other_cases import overlays_of
from shipgui.engine.assessment.quick import quick_studies
from shipgui.engine.assessment.record import Assessment
from shipgui.engine.assessment.slow import with_member_checks, with_slow_studies
from shipgui.engine.core.stages import Stages
from shipgui.engine.core.timeline import life_ages
from shipgui.model.project import Project


def assess_in_steps(project: Project, stages: Stages, asked: Iterable[float] = ()) -> Iterator[Assessment]:
    """What is quick, then the member checks, then all. The ages asked for are computed, never interpolated."""
    asked = list(asked)
    stages.begin()
    quick = quick_studies(project, life_ages(project, asked), stages)
    yield quick
    checked = with_member_checks(quick, stages)
    yield checked
    if checked.members:
        _ = checked.members.least_mm, checked.members.shear_capacity  # found now, so that no view has to
    complete = with_slow_studies(checked, stages, asked)
    yield replace(complete, overlays=tuple(overlays_of(quick, stages)))


def quick_assessment(project: Project, stages: Stages | None = None) -> Assessment:
    """Only the studies that keep up with an edit: the section, its wear, first yield and the surveys."""
    return next(assess_in_steps(project, Stages() if stages is None else stages))


def full_assessment(project: Project, asked: Iterable[float] = (), stages: Stages | None = None) -> Assessment:
    """Every study, with the ages asked for among its ages."""
    *_, complete = assess_in_steps(project, Stages() if stages is None else stages, asked)
    return complete
