"""The studies that keep up with an edit: the section, its wear, first yield and the surveys."""

from collections.abc import Iterator, Sequence
from functools import cache

from shipgui.engine.assessment.record import Assessment, without_repeats
from shipgui.engine.bayes_update.leverage import leverage_of
from shipgui.engine.bayes_update.specimens import wearers_of
from shipgui.engine.bayes_update.updated_forecast import updated_forecast
from shipgui.engine.core.arrays import Array
from shipgui.engine.core.stages import Stages
from shipgui.engine.hull.girder_study import hull_of_girder, hull_of_section
from shipgui.engine.hull.section_study import study_section
from shipgui.engine.joints.anatomy import anatomy_of, with_zones_in_use
from shipgui.engine.joints.slips import slip_warnings, slips_of
from shipgui.engine.joints.wear_zones import space_warnings
from shipgui.engine.section.gaugeable import Gaugeable, gaugeables_of, reports_of, with_reports
from shipgui.engine.section.layout import Layout
from shipgui.engine.strength.member_study import NO_STILL_WATER_SHEAR
from shipgui.engine.survey.belts import Girder
from shipgui.engine.survey.survey_study import Forecaster, study_surveys
from shipgui.engine.wear.member_forecast import Forecast, by_zone, unobserved
from shipgui.engine.wear.worn_profile import ProfileWear, lone_subject, profile_wear
from shipgui.model.core.errors import AnalysisError, quoted
from shipgui.model.project import Project
from shipgui.model.survey.inspection import Event, Survey

NO_HULL = "This needs a hull girder. Draw a section, or give its modulus in the Ship editor."


def quick_studies(entered: Project, ages: Array, stages: Stages) -> Assessment:
    """The first step. A hull that cannot be studied is no error: its reason becomes the obstacle."""
    anatomy = anatomy_of(entered, stages)
    project = with_zones_in_use(entered, anatomy)
    layout = anatomy.layout
    names = tuple(member.name for member in layout.members)
    slips = stages.run(slips_of, anatomy.shape, anatomy.parts, anatomy.spaces, names, project.ship)
    items = stages.run(gaugeables_of, layout, project.buckling.panels, project.corrosion)
    items = stages.run(with_reports, items, stages.run(reports_of, project.inspection.surveys))
    forecaster = _forecaster(project, layout, items, stages)
    forecast = forecaster(project.inspection.surveys, project.inspection.events, ages)
    warnings = [
        *slip_warnings(slips),
        *space_warnings(layout.members, anatomy.spaces, project.corrosion),
        *forecast.warnings,
    ]

    section = None
    hull = None
    obstacle = ""
    try:
        if project.section.panels:
            section = study_section(project, anatomy, items, forecast, ages, stages)
            hull = hull_of_section(project, section, stages)
            warnings += section.warnings
            if hull.rule_set.still_water_shear_kn is None:
                warnings.append(NO_STILL_WATER_SHEAR)
        elif project.girder:
            hull = hull_of_girder(project, project.girder, ages, stages)
        else:
            obstacle = NO_HULL
    except AnalysisError as error:
        obstacle = f"{error}."
    profile = _lone_profile(project, ages, stages)
    surveys = None
    if project.inspection.surveys:
        girder = Girder(section, hull.renewal, names) if section and hull else None
        surveys = study_surveys(project, items, girder, forecaster, ages, stages)

    if hull:
        warnings += hull.warnings
    warnings += _zone_cautions(project, layout)
    warnings += [note.text for note in project.import_notes]
    if surveys:
        warnings += surveys.warnings
    return Assessment(
        entered=entered,
        project=project,
        ages=ages,
        anatomy=anatomy,
        slips=slips,
        items=items,
        forecast=forecast,
        section=section,
        hull=hull,
        profile=profile,
        obstacle=obstacle,
        warnings=without_repeats(warnings),
        surveys=surveys,
    )


def forecast_after(quick: Assessment, work: Sequence[Event], stages: Stages) -> Forecast:
    """As it would be with this work on record too."""
    inspection = quick.project.inspection
    forecaster = _forecaster(quick.project, quick.layout, quick.items, stages)
    return forecaster(inspection.surveys, (*inspection.events, *work), quick.ages)


def _forecaster(project: Project, layout: Layout, items: tuple[Gaugeable, ...], stages: Stages) -> Forecaster:
    """What gives each item's loss against age: its zone's, but for what some surveys and work have changed."""
    corrosion = project.corrosion
    wearers = cache(lambda: wearers_of(items, layout))
    leverage = cache(lambda: leverage_of(layout))

    def forecast(surveys: tuple[Survey, ...], events: tuple[Event, ...], ages: Array) -> Forecast:
        if not (items and (surveys or events)):
            zones = tuple(item.zone for item in items)
            return stages.run(unobserved, zones, corrosion, stages.run(by_zone, corrosion, ages))
        inputs = wearers(), corrosion, surveys, events, project.tolerances, ages, stages
        return stages.run(updated_forecast, *inputs, leverage() if _has_belts(surveys) else None)

    return forecast


def _has_belts(surveys: Sequence[Survey]) -> bool:
    return len({gauging.frame for survey in surveys for gauging in survey.gaugings}) > 1


def _lone_profile(project: Project, ages: Array, stages: Stages) -> ProfileWear | None:
    """The wear of the profile that stands alone, if the project has one."""
    alone = project.profile_study.alone
    if alone is None:
        return None
    subject = lone_subject(alone, project.corrosion)
    return stages.run(profile_wear, subject, project.profile_study, project.tolerances, ages)


def _zone_cautions(project: Project, layout: Layout) -> Iterator[str]:
    """What the wear models of the zones in use have to say of so long an exposure."""
    zones = project.corrosion.zones
    used = {name if name else zones[0].name for _, _, name in project.zone_users()}  # no name is the first zone
    used |= {member.zone for member in layout.members}
    for zone in zones:
        if zone.name not in used:
            continue
        exposure_years = project.ship.service_life_years - zone.coating_life_years
        for model in (zone.wear, zone.flange_wear):
            if model:
                for caution in model.cautions(exposure_years):
                    yield f"Zone {quoted(zone.name)}: {caution}."
