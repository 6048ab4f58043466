"""How the drawing's members are coloured."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from itertools import pairwise
from typing import Literal

import numpy as np

from shipgui.display.collapse import sense_and_step, strength_at
from shipgui.display.members import ABOVE_DECK, COAMING, part_words, steel_words
from shipgui.display.strength.checks import worn_checks
from shipgui.display.strength.flow_diagram import FlowDiagram, flow_diagram
from shipgui.display.survey import sides
from shipgui.engine.assessment import Assessment
from shipgui.engine.collapse.division import KINDS, Division
from shipgui.engine.collapse.ultimate_moment import STATES
from shipgui.engine.core.arrays import Array
from shipgui.engine.strength.member_checks import MODES_OF, Check, MemberChecks, shear_force_kn
from shipgui.engine.strength.member_study import MemberStudy
from shipgui.engine.survey.survey_study import Condition
from shipgui.model.section.structure import PART_WORDS

Scale = Literal["kinds", "amount", "alarm", "status", "failure"]


@dataclass(frozen=True, eq=False)
class Colouring:
    title: str
    scale: Scale
    labels: Sequence[str]
    of_member: Array  # a place among the labels, or -1 for none
    marks_stiffeners: bool = False  # with a dot, as their own lines are too fine to show a colour well
    elements: tuple[Division, Array] | None = None  # if the plating is coloured by element: each one's place
    flow: FlowDiagram | None = None
    axis_m: float | None = None  # the neutral axis, if not the elastic one
    names_deck_at_side: bool = False
    of_port: Array | None = None  # of the mirror images, if they differ: the side that is drawn is starboard
    uncoloured: str = ""  # what it means that a member has no colour
    callouts: Mapping[int, str] | None = None  # by member, in place of the scantlings; the first get room first
    callout_reach: int = 0  # how many lines of text one may stand off from its member

    def on_side(self, side: int) -> Array:
        """The members' places on the side that is drawn (1), or on its mirror image (-1)."""
        return self.of_member if side > 0 or self.of_port is None else self.of_port


def kinds(title: str, names: Sequence[str], order: Sequence[str]) -> Colouring:
    used = set(names)
    places = {name: place for place, name in enumerate(name for name in order if name in used)}
    return Colouring(title, "kinds", list(places), np.array([places[name] for name in names], dtype=int))


def banded(title: str, scale: Scale, values: Array, edges: Sequence[float]) -> Colouring:
    labels = [f"< {edges[0]:g}", *(f"{low:g}–{high:g}" for low, high in pairwise(edges)), f"≥ {edges[-1]:g}"]
    return Colouring(title, scale, labels, np.where(np.isnan(values), -1, np.searchsorted(edges, values, "right")))


def _by_size(title: str, values: Array) -> Colouring:
    """A colour for each size if they are few, or else for each band of whole numbers."""
    sizes, places = np.unique(values, return_inverse=True)
    if len(sizes) <= 7:
        return Colouring(title, "amount", [f"{size:g}" for size in sizes], places)
    edges = np.unique(np.round(np.quantile(sizes, np.linspace(0, 1, 7)[1:-1])))
    return banded(title, "amount", values, edges[edges > sizes[0]].tolist() or [sizes[-1]])


def by_thickness(assessment: Assessment, _: int) -> Colouring:
    return _by_size("Thickness, mm", np.array([member.thickness_mm for member in assessment.layout.members]))


def by_grade(assessment: Assessment, _: int) -> Colouring:
    members = assessment.layout.members
    order = [words for _, words in sorted({(member.yield_mpa, steel_words(member.record)) for member in members})]
    return kinds("Grade", [steel_words(member.record) for member in members], order)


def by_part(assessment: Assessment, _: int) -> Colouring:
    """Stiffeners take no colour, so that the plating stands out."""
    members = assessment.layout.members
    plates = [number for number, member in enumerate(members) if not member.profile]
    words = part_words(assessment.anatomy)
    found = kinds("Part", [words[number] for number in plates], [*PART_WORDS.values(), COAMING, ABOVE_DECK])
    of_member = np.full(len(members), -1)
    of_member[plates] = found.of_member
    return replace(found, of_member=of_member, names_deck_at_side=True)


def by_addition(assessment: Assessment, _: int) -> Colouring:
    return _by_size("Corrosion addition, mm", np.array([member.addition_mm for member in assessment.layout.members]))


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


def by_survey(assessment: Assessment, at: int, frame: str | None = None) -> Colouring:
    return by_condition(assessment, assessment.condition_at(at), frame)


@lru_cache(maxsize=1)  # the slider's ages share it
def by_condition(assessment: Assessment, condition: Condition | None, frame: str | None = None) -> Colouring:
    """The findings that stand on each side, at one frame or the worst of all, with the gauged thicknesses."""
    if condition is None:
        return _by_side(assessment, "No survey yet", sides.STATES, None)
    findings = condition.findings
    title = f"{'After work' if findings.is_after_work else 'Gauged'} at {findings.age_years:g} yr (gauged/original, mm)"
    states = sides.states_by_side(assessment, findings, frame)
    callouts = sides.callouts(assessment, findings, frame, states)
    return replace(_by_side(assessment, title, sides.STATES, states), uncoloured="not gauged", callouts=callouts)


def by_repair(assessment: Assessment, _: int, frame: str | None = None) -> Colouring:
    """The steel that the assessment's repair renews."""
    if assessment.repair is None:
        return _by_side(assessment, "To renew" if assessment.surveys else "No survey yet", sides.REASONS, None)
    return _by_side(assessment, "To renew", sides.REASONS, sides.reasons_by_side(assessment, assessment.repair, frame))


def _by_side(assessment: Assessment, title: str, labels: Sequence[str], places: Array | None) -> Colouring:
    port, starboard = np.full((2, len(assessment.layout.members)), -1) if places is None else places
    return Colouring(title, "status", labels, starboard, marks_stiffeners=True, of_port=port)


def _checks_shown(study: MemberStudy, ages: Array, at: int) -> tuple[MemberChecks, str]:
    """At age 0, those that the rules make; and when they are for, in words."""
    return (worn_checks(study, at), f"at {ages[at]:g} yr") if at else (study.built, "as built")


def by_check(assessment: Assessment, at: int, check: Check | None = None) -> Colouring:
    """By one check's utilisation, or by the worst of them."""
    if (study := assessment.members) is None:
        return by_thickness(assessment, at)
    checks, when = _checks_shown(study, assessment.ages, at)
    used = np.fmax.reduce([checks.of_check(each)[:, 0] for each in ([check] if check else MODES_OF)])
    what = check.removeprefix("member_").capitalize() if check else "Worst check"
    return replace(
        banded(f"{what}, utilisation {when}", "alarm", used, (0.6, 0.8, 1, 1.2)), marks_stiffeners=check != "shear"
    )


def by_shear_flow(assessment: Assessment, at: int) -> Colouring:
    """The plates are coloured by their largest shear stress."""
    if (study := assessment.members) is None:
        return by_thickness(assessment, at)
    checks, when = _checks_shown(study, assessment.ages, at)
    flow = flow_diagram(checks, shear_force_kn(study.rules))
    title = f"Flow {when} ≤ {flow.largest_n_mm:.0f} N/mm; τ, MPa"
    return replace(banded(title, "amount", checks.shear.acting[:, 0], (20, 40, 70, 100)), flow=flow)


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


MEMBER_COLOURINGS: dict[str, Callable[[Assessment, int], Colouring]] = {
    "Worst check": by_check,
    "Bending check": partial(by_check, check="member_bending"),
    "Shear check": partial(by_check, check="shear"),
    "Buckling check": partial(by_check, check="buckling"),
    "Shear flow": by_shear_flow,
}
COLOURINGS: dict[str, Callable[[Assessment, int], Colouring]] = {
    "Thickness": by_thickness,
    "Grade": by_grade,
    "Part": by_part,
    "Zone": by_zone,
    "Corrosion addition": by_addition,
    "Wastage": by_wastage,
    "Renewal probability": by_renewal,
    "Panel reliability": by_panel,
    "Survey": by_survey,
    "Repair": by_repair,
    **MEMBER_COLOURINGS,
    "Elements": by_element,
    "Collapse": by_collapse,
}
SLOW_COLOURINGS = {"Panel reliability", "Repair", "Elements", "Collapse"}
