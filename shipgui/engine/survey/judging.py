"""A survey's members as ok, substantial or renew, and the hull girder as gauged."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from shipgui.engine.core.arrays import Array
from shipgui.engine.hull.section_study import SectionStudy
from shipgui.engine.section import elastic
from shipgui.engine.section.gaugeable import Gaugeable
from shipgui.engine.section.modulus_sheet import TONNES, member_sheet
from shipgui.model.core.errors import some_of
from shipgui.model.project import Project
from shipgui.model.survey.inspection import Survey

Status = Literal["ok", "substantial", "renew"]
STATUSES: tuple[Status, ...] = ("ok", "substantial", "renew")
_SUBSTANTIAL_SHARE, _CSR_BAND_MM = 0.75, 0.5


@dataclass(frozen=True)
class Judged:
    item: int
    name: str
    on_flange: bool
    original_mm: float
    gauged_mm: float  # the mean of the readings
    least_mm: float
    readings: int
    allowance_mm: float
    status: Status
    is_over_original: bool  # in any reading
    t_per_m: float | None  # of the whole member, both sides, as built

    @property
    def loss_mm(self) -> float:
        return round(self.original_mm - self.gauged_mm, 9)

    @property
    def loss_percent(self) -> float:
        return 100 * self.loss_mm / self.original_mm


@dataclass(frozen=True, eq=False)
class Judgement:
    survey: Survey
    members: tuple[Judged, ...]
    as_gauged: elastic.Properties | None  # members with no reading are at their updated forecast
    warnings: tuple[str, ...]

    def worst_of_each(self) -> list[Judged]:
        """One entry a member: its web's or its flange's, whichever is worse."""
        ranked = sorted(self.members, key=lambda each: (STATUSES.index(each.status), each.loss_percent))
        return list({each.item: each for each in ranked}.values())

    def with_status(self, status: Status) -> list[Judged]:
        return sorted((each for each in self.worst_of_each() if each.status == status), key=lambda each: each.item)


def status_of(loss_mm: float, allowance_mm: float, by_addition: bool) -> Status:
    substantial = allowance_mm - _CSR_BAND_MM if by_addition else _SUBSTANTIAL_SHARE * allowance_mm
    return "renew" if loss_mm > allowance_mm + 1e-6 else "substantial" if loss_mm > substantial + 1e-6 else "ok"


def judge(
    survey: Survey, project: Project, items: tuple[Gaugeable, ...], section: SectionStudy | None, ages: Array
) -> Judgement:
    numbers, rule = {item.name: number for number, item in enumerate(items)}, project.allowances()
    tonnes = member_sheet(section.groups, section.groups.new)[:, TONNES].tolist() if section else []
    members, differing = [], []
    for gauging in survey.gaugings:
        if (number := numbers.get(gauging.member)) is None:
            continue
        item, readings = items[number], gauging.readings_mm
        if (nominal := item.flange_mm if gauging.on_flange else item.thickness_mm) is None:
            continue
        name, original = item.name + " flange" * gauging.on_flange, gauging.original_mm or nominal
        allowance = item.allowance_mm(original, rule) if gauging.allowance_mm is None else gauging.allowance_mm
        mean = round(math.fsum(readings) / len(readings), 9)
        status = status_of(original - mean, allowance, item.allowed_percent(rule) is None)
        facts = original, mean, min(readings), len(readings), allowance, status, max(readings) > original
        members.append(
            Judged(number, name, gauging.on_flange, *facts, tonnes[number] if number < len(tonnes) else None)
        )
        differing += [name] * (abs(original - nominal) > 0.05)
    notes = (
        (
            [each.name for each in members if each.is_over_original],
            "readings over the original thickness, possibly on renewed steel",
        ),
        (differing, "an original thickness other than the project's; the report's is used to judge the loss"),
    )
    warnings = tuple(f"{survey.name} has {words}: {some_of(names)}." for names, words in notes if names)
    return Judgement(
        survey, tuple(members), _as_gauged(survey, members, project, section, ages) if section else None, warnings
    )


def _as_gauged(
    survey: Survey, members: list[Judged], project: Project, section: SectionStudy, ages: Array
) -> elastic.Properties:
    groups, is_worked_on = (
        section.groups,
        any(event.age_years == survey.age_years for event in project.inspection.events),
    )
    at = max(min(int(np.searchsorted(ages, survey.age_years)) - is_worked_on, len(ages) - 1), 0)
    losses = section.wear.mean[:, groups.of_member, at].copy()
    for each in members:
        if each.item < len(groups.of_member):
            losses[int(each.on_flange), each.item] = (
                groups.wearable[groups.of_member[each.item], int(each.on_flange)] - each.gauged_mm
            )
    totals = np.einsum("mik,mk,m->i", groups.member_weights, groups.of_each_member(*losses), groups.copies)
    return elastic.properties(totals, section.built.deck, section.built.keel)
