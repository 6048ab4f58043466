"""One member through its life: readings, work, forecast and allowance."""

import numpy as np

from shipgui.display.core import formats
from shipgui.display.core.chart import Chart, Colour, Curve, Level
from shipgui.display.survey.words import origin_words, work_words
from shipgui.engine.assessment import Assessment
from shipgui.engine.hull.girder_study import BAND
from shipgui.engine.hull.since_delivery import never_rising
from shipgui.engine.survey.judging import Judged
from shipgui.model.survey.inspection import SIDE_WORDS

_POINTS: dict[str, Colour] = {"Port": 1, "Starboard": 2, "Gauged": "ink", "Pit, edge or groove": "muted"}


def history_chart(assessment: Assessment, name: str, on_flange: bool = False, frame: str | None = None) -> Chart:
    """Its thickness against age. With a frame, only the readings and the work at that belt are shown."""
    item = next((number for number, each in enumerate(assessment.items) if each.name == name), None)
    if item is None:
        return Chart("Thickness, mm", note="Pick a member in the drawing or among the findings, to see its forecast.")
    member, project = assessment.items[item], assessment.project
    on_flange = on_flange and member.flange_mm is not None
    allowance = member.allowance(project.allowances(), on_flange)
    loss, new = assessment.forecast.of(item)[on_flange], allowance.of_mm
    band = np.maximum(new - loss.from_normal(-BAND), 0)
    # A shape that is fitted to three moments can rise where the steel cannot.
    renewals = [each.age_years for each in project.inspection.events if each.kind == "renewal" and name in each.members]
    band[1] = never_rising(band[1], np.searchsorted(assessment.ages, sorted(renewals)))
    forecast = Curve("Forecast", assessment.ages, new - loss.within(np.array(new)).mean, band=band)
    seen: dict[str, list[tuple[float, float]]] = {label: [] for label in _POINTS}
    for judgement in assessment.judgements:
        for each in judgement.places:
            if (each.item, each.place.on_flange) == (item, on_flange) and frame in (None, each.place.belt):
                seen[_label(each)].append((each.age_years, each.gauged_mm))
    points = [
        Curve(label, np.array(own)[:, 0], np.array(own)[:, 1], _POINTS[label], "points")
        for label, own in seen.items()
        if own
    ]
    work = [
        Level(work_words(event), event.age_years, 2, upright=True)
        for event in project.inspection.events
        if name in event.members and (frame is None or event.covers(event.side, frame))
    ]
    limit = Level(f"Allowed {allowance.mm:.2f} mm: {origin_words(allowance)}", new - allowance.mm, "danger")
    title = f"{name}{' flange' * on_flange}: thickness, mm"
    return Chart(title, (forecast, *points), (limit, *work), "worst place: mean, 5–95 % band", shown=formats.fixed(2))


def _label(judged: Judged) -> str:
    if judged.place.kind != "general":
        return "Pit, edge or groove"
    return SIDE_WORDS[judged.place.side] if judged.place.side else "Gauged"
