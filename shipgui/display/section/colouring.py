"""How the drawing's members are coloured."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal

import numpy as np

from shipgui.display.collapse import sense_and_step, strength_at
from shipgui.engine.assessment import Assessment
from shipgui.engine.collapse.division import KINDS, Division
from shipgui.engine.collapse.strength import STATES
from shipgui.engine.core.arrays import Array
from shipgui.engine.survey.judging import STATUSES

Scale = Literal["kinds", "amount", "alarm", "status", "failure"]


@dataclass(frozen=True, eq=False)
class Colouring:
    title: str
    scale: Scale
    labels: Sequence[str]
    of_member: Array  # a place among the labels, or -1 for none
    marks_stiffeners: bool = False  # with a dot, as their own lines are too fine to show a colour well
    elements: tuple[Division, Array] | None = None  # if the plating is coloured by element: each one's place
    axis_m: float | None = None  # the neutral axis, if not the elastic one


def kinds(title: str, names: Sequence[str], order: Sequence[str]) -> Colouring:
    used = set(names)
    places = {name: place for place, name in enumerate(name for name in order if name in used)}
    return Colouring(title, "kinds", list(places), np.array([places[name] for name in names], dtype=int))


def banded(title: str, scale: Scale, values: Array, edges: Sequence[float]) -> Colouring:
    labels = [f"< {edges[0]:g}", *(f"{low:g}–{high:g}" for low, high in pairwise(edges)), f"≥ {edges[-1]:g}"]
    return Colouring(title, scale, labels, np.where(np.isnan(values), -1, np.searchsorted(edges, values, "right")))


def by_thickness(assessment: Assessment, _: int) -> Colouring:
    values = np.array([member.thickness_mm for member in assessment.layout.members])
    sizes, places = np.unique(values, return_inverse=True)
    if len(sizes) <= 7:
        return Colouring("Thickness, mm", "amount", [f"{size:g}" for size in sizes], places)
    edges = np.unique(np.round(np.quantile(sizes, np.linspace(0, 1, 7)[1:-1])))
    return banded("Thickness, mm", "amount", values, edges[edges > sizes[0]].tolist() or [sizes[-1]])


def by_grade(assessment: Assessment, _: int) -> Colouring:
    members = assessment.layout.members
    order = [grade for _, grade in sorted({(member.yield_mpa, member.record.grade) for member in members})]
    return kinds("Grade", [member.record.grade for member in members], order)


def by_zone(assessment: Assessment, _: int) -> Colouring:
    zones = [zone.name for zone in assessment.project.corrosion.zones]
    return kinds("Zone", [member.zone for member in assessment.layout.members], zones)


def by_wastage(assessment: Assessment, at: int) -> Colouring:
    if (section := assessment.section) is None:
        return by_thickness(assessment, at)
    percent = 100 * section.wear.mean[0, :, at] / section.groups.wearable[:, 0]
    title = f"Mean loss at {assessment.ages[at]:g} yr, %"
    return banded(title, "alarm", percent[section.groups.of_member], (5, 10, 15, 20, 25))


def by_renewal(assessment: Assessment, at: int) -> Colouring:
    if (section := assessment.section) is None:
        return by_thickness(assessment, at)
    percent = 100 * section.renewal.probability[section.renewal.row_of_member, at]
    return banded(f"Past allowance at {assessment.ages[at]:g} yr, %", "alarm", percent, (1, 5, 20, 50, 90))


def by_panel(assessment: Assessment, at: int) -> Colouring:
    """Plates take no colour; a longitudinal has its likeliest mode's, from a small sample."""
    screening = assessment.panels.screening if assessment.panels else None
    beta = np.full(len(assessment.layout.members), np.nan) if screening is None else screening[:, at]
    found = banded(f"Panel index at {assessment.ages[at]:g} yr", "alarm", beta, (1.5, 2, 2.5, 3, 4))
    worst_last = np.where(found.of_member < 0, -1, len(found.labels) - 1 - found.of_member)
    return Colouring(found.title, "alarm", found.labels[::-1], worst_last, marks_stiffeners=True)


def by_survey(assessment: Assessment, at: int) -> Colouring:
    judgement, places = assessment.judgement_at(at), np.full(len(assessment.items), -1)
    for each in judgement.worst_of_each() if judgement else ():
        places[each.item] = STATUSES.index(each.status)
    title = f"Gauged at {judgement.survey.age_years:g} yr" if judgement else "No survey yet"
    return Colouring(title, "status", STATUSES, places[: len(assessment.layout.members)], marks_stiffeners=True)


def _of_elements(
    title: str, scale: Scale, labels: Sequence[str], assessment: Assessment, division: Division, places: Array
) -> Colouring:
    of_member = np.full(len(assessment.layout.members), -1)
    of_member[division.member[: division.stiffeners]] = places[: division.stiffeners]
    return Colouring(title, scale, labels, of_member, elements=(division, places))


def by_element(assessment: Assessment, at: int) -> Colouring:
    if assessment.collapse is None:
        return by_thickness(assessment, at)
    division = assessment.collapse.built.elements.division
    return _of_elements("Elements", "kinds", KINDS, assessment, division, division.kind)


def by_collapse(assessment: Assessment, at: int, step: int | None = None) -> Colouring:
    if (strength := strength_at(assessment, at)) is None:
        return by_thickness(assessment, at)
    sense, step = sense_and_step(strength, step)
    found = _of_elements(
        sense.capitalize(), "failure", STATES, assessment, strength.elements.division, strength.states(sense, step)
    )
    return replace(found, axis_m=float(strength.curves[sense].axis_m[step]))


COLOURINGS: dict[str, Callable[[Assessment, int], Colouring]] = {
    "Thickness": by_thickness,
    "Grade": by_grade,
    "Zone": by_zone,
    "Wastage": by_wastage,
    "Renewal probability": by_renewal,
    "Panel reliability": by_panel,
    "Survey": by_survey,
    "Elements": by_element,
    "Collapse": by_collapse,
}
SLOW_COLOURINGS = {"Panel reliability", "Elements", "Collapse"}
