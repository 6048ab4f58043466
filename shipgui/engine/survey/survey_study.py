"""Each survey as it was judged, and the ship's condition after each survey and each renewal."""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache

import numpy as np
from msgspec import Struct

from shipgui.engine.core.arrays import Array
from shipgui.engine.core.stages import Stages
from shipgui.engine.section.gaugeable import Gaugeable, reports_of
from shipgui.engine.survey.belts import Belt, Belts, Girder, belts_of, mean_losses
from shipgui.engine.survey.findings import MOST_BELTS, Findings, History, history_of
from shipgui.engine.survey.judging import Judged, standards_of
from shipgui.engine.wear.member_forecast import Forecast
from shipgui.model.core.errors import some_of
from shipgui.model.hull.criteria import AllowancesInUse
from shipgui.model.project import Project
from shipgui.model.survey.inspection import Event, Inspection, Survey

_AGREE_WITHIN_MM = 0.051  # reports round to a tenth
Forecaster = Callable[[tuple[Survey, ...], tuple[Event, ...], Array], Forecast]  # from this record, at these ages


class Condition(Struct, frozen=True, eq=False):
    """The ship at one moment: the findings that stand, and the hull girder at each belt."""

    findings: Findings
    steel: Belts | None  # None with no drawn section, or no reading of general wear

    @property
    def frames(self) -> list[str]:
        """At which a whole member is renewed: each gauged belt, the unnamed one too, or else the unnamed frame."""
        return [belt.frame for belt in self.belts] or [""]

    @property
    def belts(self) -> tuple[Belt, ...]:
        return self.steel.each if self.steel else ()

    @property
    def condemned_belts(self) -> list[Belt]:
        return [belt for belt in self.belts if belt.state.is_condemned]

    @property
    def needs_repair(self) -> bool:
        return bool(self.findings.condemned or self.condemned_belts)


class Judgement(Struct, frozen=True, eq=False):
    """One survey, before any work that followed it."""

    survey: Survey
    places: tuple[Judged, ...]
    as_found: Condition  # with what still stood from earlier surveys

    @property
    def belts(self) -> list[Belt]:
        """Those that were gauged at this age."""
        return [belt for belt in self.as_found.belts if belt.age_years == self.survey.age_years]


class SurveyStudy(Struct, frozen=True, eq=False):
    judgements: tuple[Judgement, ...]  # by age
    conditions: tuple[Condition, ...]  # by age
    girder: Girder | None
    planned: tuple[Event, ...]  # renewals that are not taken as done
    warnings: tuple[str, ...]

    @property
    def latest(self) -> Condition:
        """After all the surveys and all the work that is done."""
        return self.conditions[-1]

    def after_work(self, belt: Belt) -> Belt | None:
        """The belt after the renewals that followed its survey, and before it was gauged again."""
        same = (belt.frame, belt.age_years)
        states = [each for condition in self.conditions for each in condition.belts]
        return next((each for each in reversed(states) if (each.frame, each.age_years) == same), None)

    def condition_at(self, age: float) -> Condition:
        """After the surveys and the work up to that age; before the first survey, as that found the ship."""
        so_far = [each for each in self.conditions if each.findings.age_years <= age]
        return so_far[-1] if so_far else self.conditions[0]


def study_surveys(
    project: Project,
    items: tuple[Gaugeable, ...],
    girder: Girder | None,
    forecaster: Forecaster,
    ages: Array,
    stages: Stages,
) -> SurveyStudy:
    """Of a project that has a survey. Readings are judged again only if they, the work or an allowance changed."""
    inspection = project.inspection
    standards = stages.run(standards_of, items, stages.run(reports_of, inspection.surveys), project.allowances())
    history = stages.run(history_of, inspection.surveys, inspection.events, standards)
    steel: dict[Findings, Belts] = {}
    if girder:
        forecasts = _forecasts_as_found(inspection, forecaster, ages, len(girder.names))
        steel = {each: belts_of(each, girder, items, forecasts, stages) for each in history.moments if each.belt_ages}
    conditions = tuple(Condition(findings, steel.get(findings)) for findings in history.moments)
    as_found = {each.findings.age_years: each for each in conditions if not each.findings.is_after_work}
    return SurveyStudy(
        judgements=tuple(Judgement(survey, places, as_found[survey.age_years]) for survey, places in history.surveys),
        conditions=conditions,
        girder=girder,
        planned=history.planned,
        warnings=tuple(_warnings(history, items, project.allowances())),
    )


def _forecasts_as_found(
    inspection: Inspection, forecaster: Forecaster, ages: Array, member_count: int
) -> dict[float, Array]:
    """At each survey, from what was known then. So neither its repair nor a later survey changes what it found."""
    survey_ages = sorted({survey.age_years for survey in inspection.surveys})
    ages = np.union1d(ages, survey_ages)
    forecasts = {}
    for age in survey_ages:
        surveys = tuple(each for each in inspection.surveys if each.age_years <= age)
        events = tuple(each for each in inspection.events if each.age_years < age)
        forecast = forecaster(surveys, events, ages)
        forecasts[age] = mean_losses(forecast, np.searchsorted(ages, survey_ages), member_count)
    return forecasts


@lru_cache(maxsize=4096)  # an edit changes few members
def _disagreements(item: Gaugeable, rule: AllowancesInUse) -> frozenset[str]:
    """The ways in which the item's readings differ from the project."""
    kinds = set()
    for on_flange, drawn_mm in ((False, item.thickness_mm), (True, item.flange_mm)):
        if (reported := item.reported(on_flange)) and drawn_mm:
            if max(abs(original - drawn_mm) for original in reported.originals_mm) > _AGREE_WITHIN_MM:
                kinds.add("redrawn")
            if not reported.allowances_mm:
                continue
            allowance = item.allowance(rule, on_flange)
            if any(abs(mm - allowance.mm) > _AGREE_WITHIN_MM for mm in reported.allowances_mm):
                kinds.add("overruled" if allowance.origin == "member" else "disputed")
    return frozenset(kinds)


def _warnings(history: History, items: Sequence[Gaugeable], rule: AllowancesInUse) -> Iterator[str]:
    by_item = [(item.name, kinds) for item in items if (kinds := _disagreements(item, rule))]
    redrawn, disputed, overruled = (
        [name for name, kinds in by_item if kind in kinds] for kind in ("redrawn", "disputed", "overruled")
    )
    last = history.moments[-1]
    lost = [each.judged.place.name for each in last.condemned if each.judged.is_lost]
    unframed = [
        each.place.name
        for _, places in history.surveys
        if any(each.place.belt for each in places)
        for each in places
        if not each.place.belt
    ]
    notes = (
        (unframed, "Some readings of a survey have no frame, so only work on the whole length mends their places"),
        (history.over_original, "There are readings over the original thickness, possibly on renewed steel"),
        (redrawn, "Readings have an original thickness other than the one drawn, and their loss is taken from it"),
        (disputed, "A member's readings have more than one allowance, a report's or the rule's, and the least holds"),
        (overruled, "A report's allowance differs from the one typed for the member, and the typed one holds"),
        (lost, "Condemned steel is no longer in the project, and stands until it is renewed or its readings are moved"),
    )
    for names, words in notes:
        if names:
            yield f"{words}: {some_of(list(dict.fromkeys(names)))}."
    if len(last.belt_ages) == MOST_BELTS < len(last.frames):
        yield f"Of {len(last.frames)} frames, the hull girder is judged at the {MOST_BELTS} with the most readings."
