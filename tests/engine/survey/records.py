"""Short ways to write synthetic surveys and work."""

from shipgui.engine.assessment import quick_assessment, with_repair
from shipgui.model.survey.inspection import SIDES, Event, Gauging, Survey
from shipgui.model.wear.fleet import Paik
from tests.support import ROOT, rectangle, with_zones


def reading(member, *readings_mm, **more):
    return Gauging(member=member, readings_mm=readings_mm, **more)


def gauged(age, *gaugings, name="Survey"):
    return Survey(name=name, age_years=age, gaugings=gaugings)


def renewal(age, *members, **where):
    return Event.on(members, kind="renewal", age_years=age, **where)


def with_records(project, *records):
    inspection = project.inspection
    surveys, events = (tuple(each for each in records if isinstance(each, kind)) for kind in (Survey, Event))
    return project.but(
        inspection=inspection.but(surveys=inspection.surveys + surveys, events=inspection.events + events)
    )


def belt(frame, **thickness_mm):
    return [reading(name, mm, side=side, frame=frame) for name, mm in thickness_mm.items() for side in SIDES]


def worn_box(*records):
    box = with_zones(rectangle(wear=Paik()), coating_life_years=6)
    return with_records(box.but(ship=box.ship.but(length_m=70)), *records)


def judged(project, *records):
    return with_repair(quick_assessment(with_records(project, *records)))


def worked_survey(project):
    """With the readings of the manual's worked survey."""
    table = (ROOT / "docs" / "worked-survey.md").read_text("utf-8").split("```")[1]
    readings = [
        reading(member, float(mm), side=side, frame=frame, kind=kind or "general")
        for member, frame, kind, *both in (line.split(",") for line in table.strip().splitlines()[1:])
        for side, mm in zip(SIDES, both, strict=True)
        if mm
    ]
    return with_records(project, gauged(20, *readings))


def everywhere(project, rng, frames=("60",), most=0.25):
    """Readings of every web and flange, on both sides, that have lost up to that share."""
    return [
        reading(item.name, round(mm * (1 - most * rng.random()), 1), on_flange=on_flange, side=side, frame=frame)
        for frame in frames
        for item in quick_assessment(project).items
        for on_flange, mm in ((False, item.thickness_mm), (True, item.flange_mm))
        for side in SIDES
        if mm
    ]
