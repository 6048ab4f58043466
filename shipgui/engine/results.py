"""The assessment under its public result names."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from shipgui.engine.assessment import Assessment
from shipgui.engine.collapse.study import CollapseStudy
from shipgui.engine.core.arrays import Array
from shipgui.engine.hull.girder_study import HullStudy
from shipgui.engine.hull.section_study import SectionStudy
from shipgui.engine.hull.since_delivery import InTime
from shipgui.engine.panels.maintained_plate import PlateLife
from shipgui.engine.panels.panel_study import PanelStudy
from shipgui.engine.plan.steps import Plan
from shipgui.engine.strength.member_checks import MODES_OF, MemberChecks
from shipgui.engine.wear.worn_profile import UNITS, ProfileWear

Named = Iterator[tuple[str, Any]]  # an array is a series, anything else a value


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
    picked = np.searchsorted(assessment.ages, ages)
    values, series = {}, {}
    for name, found in _named(assessment):
        if isinstance(found, np.ndarray):
            series[name] = [_number(number) for number in found[picked].tolist()]
        else:
            values[name] = _number(found)
    return Result(
        name=assessment.project.name,
        ages=ages.tolist(),
        values=values,
        series=series,
        warnings=list(assessment.warnings),
    )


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
        yield from _panels(assessment.panels)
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


def _panels(study: PanelStudy) -> Named:
    for panel in study.results:
        for mode, result in panel.modes.items():
            yield f"panel.{panel.subject.name}.{mode}.probability", result.probability
            yield f"panel.{panel.subject.name}.{mode}.beta", result.beta
            yield f"panel.{panel.subject.name}.{mode}.relative_error", result.error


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
