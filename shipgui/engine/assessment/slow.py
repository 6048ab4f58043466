"""The studies that follow the quick ones."""

from collections.abc import Iterable
from dataclasses import replace

from shipgui.engine.assessment.quick import forecast_after
from shipgui.engine.assessment.record import Assessment, without_repeats
from shipgui.engine.collapse.study import study_collapse
from shipgui.engine.core.stages import Stages
from shipgui.engine.core.timeline import turning_nodes
from shipgui.engine.hull.since_delivery import hull_in_time
from shipgui.engine.panels.maintained_plate import plate_life
from shipgui.engine.panels.panel_study import PanelStudy, study_panels
from shipgui.engine.plan.planning import plan_of
from shipgui.engine.plan.steps import Plan
from shipgui.engine.strength.member_study import study_members
from shipgui.engine.survey.repair import least_repair


def with_member_checks(quick: Assessment, stages: Stages) -> Assessment:
    """The second step: every member in bending, shear and buckling."""
    if quick.section is None or quick.hull is None:
        return quick
    members = study_members(quick.project, quick.anatomy, quick.section, quick.hull.rule_set, quick.ages, stages)
    return replace(quick, members=members)


def with_repair(quick: Assessment) -> Assessment:
    """With the least repair, if there is a survey. Its search is too slow to keep up with an edit."""
    return replace(quick, repair=least_repair(quick.surveys, quick.items)) if quick.surveys else quick


def plan_for(found: Assessment, panels: PanelStudy | None, stages: Stages) -> Plan:
    """Of an assessment that has a hull, and its least repair if there is a survey."""
    assert found.hull
    work = found.repair.events() if found.repair and found.section else []
    return plan_of(
        found.project,
        hull=found.hull,
        drawn=found.drawn,
        panels=panels,
        items=found.items,
        forecast=found.forecast,
        repaired=forecast_after(found, work, stages) if work else None,
        surveys=found.surveys,
        repair=found.repair,
        ages=found.ages,
        stages=stages,
    )


def with_slow_studies(quick: Assessment, stages: Stages, asked: Iterable[float] = ()) -> Assessment:
    """The last step: reliability since delivery, the panels, the plan, collapse and the maintained plate."""
    project = quick.project
    ages = quick.ages
    warnings = list(quick.warnings)
    done = replace(with_repair(quick), is_complete=True)
    if hull := quick.hull:
        in_time = hull_in_time(
            hull, project.loads, ages, life_years=project.ship.service_life_years, renewed=project.renewal_ages()
        )
        nodes = turning_nodes(project, ages, step_years=1, also=asked)
        panels = study_panels(project, quick.anatomy, quick.section, hull, quick.forecast, ages, nodes, stages)
        planned = plan_for(done, panels, stages)
        if panels:
            warnings += panels.warnings
        warnings += planned.warnings
        done = replace(done, in_time=in_time, panels=panels, plan=planned)
        if quick.section:
            done = replace(done, collapse=study_collapse(project, quick.anatomy, quick.section, hull, ages, stages))
    if project.plate:
        zone = project.corrosion.zone(project.plate.zone)
        done = replace(done, plate=stages.run(plate_life, project.plate, zone, project.simulation, ages))
    return replace(done, warnings=without_repeats(warnings))
