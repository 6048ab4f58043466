"""The assessment under its public result names."""

import math
from collections.abc import Iterable, Iterator, Mapping
from copy import copy
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np

from shipgui.engine.assessment import Assessment, full_assessment
from shipgui.engine.collapse.study import CollapseStudy
from shipgui.engine.core.arrays import Array
from shipgui.engine.core.stages import Stages
from shipgui.engine.hull.girder_study import HullStudy
from shipgui.engine.hull.section_study import SectionStudy
from shipgui.engine.hull.since_delivery import InTime
from shipgui.engine.panels.maintained_plate import PlateLife
from shipgui.engine.panels.panel_reliability import PanelResult, panel_reliability
from shipgui.engine.panels.section_panels import SectionPanels
from shipgui.engine.plan.guo_scheme import panel_curves
from shipgui.engine.plan.steps import Plan
from shipgui.engine.strength.member_checks import MODES_OF, MemberChecks
from shipgui.engine.wear.worn_profile import UNITS, ProfileWear
from shipgui.model.project import Project
from shipgui.model.simulation import Simulation

Named = Iterator[tuple[str, Any]]  # an array is a series, anything else a value
_MOST_LISTED = 1000  # longitudinals beside the weakest; each takes a simulation
# By an example's name, the longitudinals that were its weakest in release 0.1.0. Scripts may copy their results into
# a table or a plain dict, which takes only what is listed.
_ALWAYS_LISTED = {
    "Aframax double-hull tanker": ("Deck L1", "Inner side L15"),
    "Panamax bulk carrier": ("Deck L1", "Topside L9"),
    "Post-Panamax container ship": ("Deck L1", "Centre girder L1"),
    "Suezmax single-hull tanker": ("Deck L1", "Bottom L22"),
}


@dataclass(frozen=True)
class Result:
    """A name that does not apply is absent; a number that could not be had is None."""

    name: str
    ages: list[float]
    values: dict[str, float | None]
    series: dict[str, list[float | None]]
    warnings: list[str]


def result_of(assessment: Assessment, ages: Array) -> Result:
    """The named values, and the named series at `ages`, which must be among the assessment's."""
    numbers = _numbers(_named(assessment), assessment, ages)
    if unlisted := _unlisted_longitudinals(assessment):
        others = _OtherPanels(assessment.entered, tuple(ages.tolist()), frozenset(unlisted))
        numbers = {part: _WithOtherPanels(listed, others, part) for part, listed in numbers.items()}
    return Result(
        name=assessment.project.name,
        ages=ages.tolist(),
        values=numbers["values"],
        series=numbers["series"],
        warnings=list(assessment.warnings),
    )


def with_every_panel(result: Result, assessment: Assessment) -> Result:
    """With the other longitudinals' names after the weakest's, for output that cannot be asked for one later."""
    unlisted = _unlisted_longitudinals(assessment)
    if len(unlisted) > _MOST_LISTED:
        return result
    others = _numbers(_other_panels(assessment, unlisted), assessment, np.array(result.ages))
    return replace(result, values=result.values | others["values"], series=result.series | others["series"])


@dataclass(frozen=True)
class _OtherPanels:
    """What it takes to assess a longitudinal later. It keeps no assessment, so that a result stays small."""

    project: Project
    ages: tuple[float, ...]
    longitudinals: frozenset[str]

    def numbers_beside(self, name: object, part: str) -> Mapping[str, Any]:
        """The values or the series of the panel that a result name is of; empty if it is of none of these."""
        if isinstance(name, str) and name.startswith("panel."):
            longitudinal = name.removeprefix("panel.").rsplit(".", 2)[0]
            if longitudinal in self.longitudinals:
                return _panel_numbers(self.project, self.ages, longitudinal)[part]
        return {}


class _WithOtherPanels(dict[str, Any]):
    """Results by name. Those of a longitudinal that is not among the weakest are not listed, but can be asked for."""

    def __init__(self, listed: Any = (), others: _OtherPanels | None = None, part: str = "") -> None:
        super().__init__(listed)
        self._others = others
        self._part = part

    def _unlisted(self, name: object) -> Mapping[str, Any]:
        return self._others.numbers_beside(name, self._part) if self._others else {}

    def __missing__(self, name: str) -> Any:
        return copy(self._unlisted(name)[name])

    def __contains__(self, name: object) -> bool:
        return super().__contains__(name) or name in self._unlisted(name)

    def get(self, name: str, default: Any = None, /) -> Any:
        return self[name] if name in self else default  # noqa: SIM401


@lru_cache(maxsize=64)
def _panel_numbers(project: Project, ages: tuple[float, ...], longitudinal: str) -> dict[str, dict[str, Any]]:
    assessment = _assessed_again(project, ages)
    return _numbers(_other_panels(assessment, [longitudinal]), assessment, np.array(ages))


_assessed_again = lru_cache(maxsize=1)(full_assessment)


def _numbers(named: Named, assessment: Assessment, ages: Array) -> dict[str, dict[str, Any]]:
    """The "values" and the "series" among these results, as plain numbers."""
    picked = np.searchsorted(assessment.ages, ages)
    values, series = {}, {}
    for name, found in named:
        if isinstance(found, np.ndarray):
            series[name] = [_number(number) for number in found[picked].tolist()]
        else:
            values[name] = _number(found)
    return {"values": values, "series": series}


def _number(value: float | None) -> float | None:
    """A plain float, or None for what JSON cannot hold."""
    return float(value) if value is not None and math.isfinite(value) else None


def _named(assessment: Assessment) -> Named:
    """Every result that applies, in the order in which they are written."""
    if assessment.section:
        yield from _section(assessment.section)
    if assessment.hull:
        yield from _hull(assessment, assessment.hull)
    if assessment.collapse:
        yield from _collapse(assessment.collapse)
    if assessment.section:
        yield from _members(assessment, assessment.section)
    if assessment.members:
        yield from _member_checks(assessment, assessment.members.built)
    if assessment.profile:
        yield from _profile(assessment.profile)
    if assessment.in_time:
        yield from _since_delivery(assessment.in_time)
    if assessment.panels:
        yield from _panels(assessment.panels.results)
        yield from _other_panels(assessment, _ALWAYS_LISTED.get(assessment.project.name, ()))
    if assessment.plan:
        yield from _plan(assessment.plan)
    if assessment.plate:
        yield from _plate(assessment.plate, life_years=assessment.project.ship.service_life_years)


def _section(section: SectionStudy) -> Named:
    for name in ("area_m2", "neutral_axis_m", "inertia_m4", "modulus_deck_m3", "modulus_keel_m3"):
        yield f"section.{name}", getattr(section.built.properties, name)
    yield "section.steel_t_per_m", section.built.properties.steel_t_per_m
    yield "modulus.keel.mean_m3", section.keel.mean
    yield "modulus.keel.std_m3", section.keel.std


def _hull(assessment: Assessment, hull: HullStudy) -> Named:
    for name in ("wave_sagging_knm", "wave_hogging_knm", "still_water_sagging_knm", "still_water_hogging_knm"):
        yield f"rule.{name}", getattr(hull.moments.rule, name)
    yield "rule.wave_shear_kn", hull.moments.rule.wave_shear_kn
    yield "rule.minimum_modulus_m3", hull.required.minimum_m3
    yield "rule.required_modulus_m3", hull.required.modulus_m3
    for check in hull.checks:
        yield f"check.{check.key}.utilisation", check.utilisation
    for criterion in hull.renewal.limits:
        yield f"renewal.{criterion.key}.age", assessment.age_of_chance(criterion.probability)
        yield f"renewal.{criterion.key}.probability", criterion.probability
    yield "renewal.girder.age", assessment.age_of_chance(hull.renewal.probability)
    yield "renewal.girder.probability", hull.renewal.probability
    yield "modulus.deck.mean_m3", hull.deck.mean
    yield "modulus.deck.std_m3", hull.deck.std
    for percent, probability in hull.below.items():
        yield f"renewal.modulus_below_{percent:g}", probability
    for sense, result in hull.yielding.items():
        yield f"hull.yield.{sense}.beta", result.beta
        yield f"hull.yield.{sense}.probability", result.probability


def _collapse(study: CollapseStudy) -> Named:
    yield "ultimate.plastic_knm", study.built.plastic_knm
    for sense, life in study.life.items():
        yield f"ultimate.{sense}_knm", study.built.ultimate_knm(sense)
        yield f"check.ultimate_{sense}.utilisation", study.utilisation(sense)
        yield f"ultimate.{sense}.mean_knm", life.moment.mean
        yield f"ultimate.{sense}.std_knm", life.moment.std
        yield f"hull.ultimate.{sense}.beta", study.annual[sense].beta
        yield f"hull.ultimate.{sense}.probability", study.annual[sense].probability
        yield f"hull.ultimate.{sense}.cumulative_probability", study.cumulative[sense].probability


def _members(assessment: Assessment, section: SectionStudy) -> Named:
    yield "renewal.steel_t_per_m", section.renewal.steel_t_per_m
    for index, member in enumerate(assessment.layout.members):
        yield f"member.{member.name}.past_allowance", section.renewal.of(index)


def _member_checks(assessment: Assessment, built: MemberChecks) -> Named:
    for check in MODES_OF:
        yield f"check.{check}.utilisation", built.worst(check).utilisation
    columns = {
        "shear_mpa": built.shear.acting,
        "bending_utilisation": built.of_check("member_bending"),
        "buckling_utilisation": built.of_check("buckling"),
    }
    for index, member in enumerate(assessment.layout.members):
        yield f"member.{member.name}.addition_mm", member.addition_mm
        for name, values in columns.items():
            if not math.isnan(values[index, 0]):
                yield f"member.{member.name}.{name}", float(values[index, 0])


def _profile(profile: ProfileWear) -> Named:
    for name, nominal in profile.nominal.items():
        unit = UNITS[name.removesuffix("_with_plating")]
        yield f"profile.nominal_{name}_{unit}", nominal
        yield f"profile.{name}.mean_ratio", profile.ratio[name].mean
        yield f"profile.{name}.std_ratio", profile.ratio[name].std
        yield f"profile.{name}.keeps_share", profile.keeping[name]


def _since_delivery(in_time: InTime) -> Named:
    for sense, cumulative in in_time.cumulative.items():
        yield f"hull.yield.{sense}.cumulative_probability", cumulative.probability
        for case, beta in in_time.cases[sense].items():
            yield f"hull.second_moment.{sense}.{case}.beta", beta


def _panels(panels: Iterable[PanelResult]) -> Named:
    for panel in panels:
        for mode, result in panel.modes.items():
            yield f"panel.{panel.subject.name}.{mode}.probability", result.probability
            yield f"panel.{panel.subject.name}.{mode}.beta", result.beta
            yield f"panel.{panel.subject.name}.{mode}.relative_error", result.error


def _unlisted_longitudinals(assessment: Assessment) -> dict[str, int]:
    """By name, the number of each longitudinal that was screened but not simulated in full."""
    study = assessment.panels
    if study is None or study.screening is None:
        return {}
    simulated = {panel.subject.name for panel in study.results}
    screened = np.flatnonzero(~np.isnan(study.screening[:, 0])).tolist()
    numbers = {assessment.layout.members[number].name: number for number in screened}
    return {name: number for name, number in numbers.items() if name not in simulated}


def _other_panels(assessment: Assessment, names: Iterable[str]) -> Named:
    """Simulates those of these longitudinals that the assessment did not."""
    unlisted = _unlisted_longitudinals(assessment)
    numbers = [unlisted[name] for name in names if name in unlisted]
    project, study, plan = assessment.project, assessment.panels, assessment.plan
    if not (numbers and assessment.section and study and plan):
        return
    drawn = SectionPanels(project, assessment.anatomy, assessment.section, Stages())
    settings = project.simulation
    if settings.samples > Simulation().samples:  # a sample meant for two or three panels is too slow for hundreds
        settings = Simulation(seed=settings.seed)
    panels = [
        panel_reliability(subject, study.methods[subject.sense], settings, assessment.ages, study.nodes)
        for subject in map(drawn.subject, numbers)
    ]
    yield from _panels(panels)
    for curve in panel_curves(project, panels, plan.levels, assessment.ages):
        yield f"panel.{curve.members[0]}.{curve.mode}.first_inspection_age", curve.reaches_first_level(0.0)


def _plan(plan: Plan) -> Named:
    for (name, mode), age in plan.first_ages.items():
        yield f"panel.{name}.{mode}.first_inspection_age", age
    for kind in ("gauge", "renew"):
        yield f"plan.{kind}_age", plan.first_age(kind)


def _plate(plate: PlateLife, life_years: float) -> Named:
    yield "plate.first_replacement_age", next((age for age in plate.replacements if age <= life_years), None)
    yield "plate.reserve", plate.reserve
    yield "plate.reliability", 1 - plate.failure.probability
    yield "plate.thickness_mm", plate.thickness_mm
