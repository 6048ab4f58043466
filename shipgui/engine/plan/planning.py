"""The plan: what is on record, what surveys have condemned, and the steps ahead."""

from collections.abc import Iterator, Sequence

from shipgui.engine.core.arrays import Array
from shipgui.engine.core.stages import Stages
from shipgui.engine.hull.girder_study import HullStudy
from shipgui.engine.panels.panel_study import PanelStudy
from shipgui.engine.plan import gaugings, guo_scheme
from shipgui.engine.plan.ageing import Ageing
from shipgui.engine.plan.class_calendar import calendar_of, class_surveys
from shipgui.engine.plan.levels import target_levels
from shipgui.engine.plan.renewals import forecast_renewals
from shipgui.engine.plan.ship import DrawnShip, planned_work, present_age
from shipgui.engine.plan.steps import Found, OnRecord, Plan, Step, WeakWhenNew
from shipgui.engine.section.gaugeable import Gaugeable
from shipgui.engine.survey.repair import Repair, pieces_renewed, tonnes_of
from shipgui.engine.survey.survey_study import SurveyStudy
from shipgui.engine.wear.member_forecast import Forecast
from shipgui.model.project import Project


def plan_of(
    project: Project,
    *,
    hull: HullStudy,
    drawn: DrawnShip | None,
    panels: PanelStudy | None,
    items: Sequence[Gaugeable],
    forecast: Forecast,
    repaired: Forecast | None,
    surveys: SurveyStudy | None,
    repair: Repair | None,
    ages: Array,
    stages: Stages,
) -> Plan:
    """A drawn ship starts from the class calendar. Any other follows Guo's scheme.

    `repaired` is the forecast with the least repair on record, if that renews anything. The steps ahead follow it.
    """
    levels, warnings = target_levels(project, stages) if panels else ({}, ())
    curves = guo_scheme.panel_curves(project, panels.results if panels else (), levels, ages)
    now = present_age(project, surveys)
    found = list(_condemned(repair, now, project.inspection.renewal_length_m)) if repair else []
    if drawn:
        calendar = calendar_of(drawn.anatomy)
        watches = list(gaugings.panel_watches(drawn, panels, levels)) if panels else []
        weak_panels = [watch.name for watch in watches if watch.level[0]]
        ahead = _drawn_steps(Ageing(drawn, repaired, stages), watches, repair)
    else:
        calendar = None
        weak_panels = [curve.members[0] for curve in curves if curve.level_when_new]
        watched = [*curves, guo_scheme.girder_curve(project, hull, ages)]
        new_steel = guo_scheme.NewSteel(project, [item.name for item in items], forecast, ages)
        ahead = list(guo_scheme.steps_ahead(project, watched, now, new_steel))
    return Plan(
        steps=tuple(sorted([*_on_record(project, surveys, drawn), *found, *ahead], key=lambda step: step.age)),
        calendar=calendar,
        weak=WeakWhenNew(panels=tuple(dict.fromkeys(weak_panels)), girder_share=_share_of_required(hull)),
        levels=levels,
        first_ages={(curve.members[0], curve.mode): curve.reaches_first_level(0.0) for curve in curves},
        warnings=warnings,
    )


def _on_record(project: Project, surveys: SurveyStudy | None, drawn: DrawnShip | None) -> Iterator[Step]:
    planned = planned_work(project, surveys)
    for survey in project.inspection.surveys:
        members = tuple(dict.fromkeys(each.member for each in survey.gaugings if not each.left_out))
        yield Step("gauged", survey.age_years, members, OnRecord(survey.name))
    for event in project.inspection.events:
        tonnes = None
        if drawn and (pieces := pieces_renewed(drawn.girder, [event], drawn.frames)):
            tonnes = tonnes_of(drawn.girder, pieces, project.inspection.renewal_length_m)
        reason = OnRecord(event.name, work=event, is_planned=event in planned)
        yield Step("work", event.age_years, event.members, reason, tonnes)


def _condemned(repair: Repair, now: float, piece_m: float) -> Iterator[Step]:
    """The least repair: its condemned places, and then its steel for the hull girder."""
    past_limit = [line for line in repair.lines if line.reason == "condemned"]
    for_girder = [line for line in repair.lines if line.reason != "condemned"]
    for lines, reason in ((past_limit, Found("member")), (for_girder, Found("girder"))):
        if lines:
            members = tuple(dict.fromkeys(line.pieces[0].member for line in lines))
            yield Step("renew", now, members, reason, piece_m * sum(line.t_per_m or 0.0 for line in lines) or None)


def _drawn_steps(ageing: Ageing, panels: Sequence[gaugings.Watch], repair: Repair | None) -> list[Step]:
    ship, now = ageing.ship, ageing.ship.now
    assumed = repair.events() if repair else []
    forecast = forecast_renewals(ageing, now, assumed)
    surveys = class_surveys(ship, forecast, repair)
    members = gaugings.member_watches(ageing, forecast, [*ship.project.inspection.events, *assumed])
    watches = [gaugings.girder_watch(ship), *members, *panels]
    return [*surveys, *gaugings.added_gaugings(ship, watches, surveys, now), *forecast]


def _share_of_required(hull: HullStudy) -> float | None:
    """The least Z as built over what a new ship needs, if that is under 1."""
    moduli = {limit.quantity for limit in hull.renewal.deciding}
    used = max(check.utilisation for check in hull.checks if check.role == "decides" and check.quantity in moduli)
    return 1 / used if used > 1 else None
