"""Of several criteria, the one that governs. A span is a slice of the assessment's ages."""

from typing import Literal, NamedTuple

import numpy as np

from shipgui.engine.assessment import Assessment
from shipgui.engine.core.arrays import Array, first_age
from shipgui.engine.hull.girder_limits import GirderLimit
from shipgui.engine.hull.girder_study import BAND, HullStudy
from shipgui.engine.hull.section_study import SectionStudy
from shipgui.engine.loads.design_moments import Sense
from shipgui.engine.panels.panel_reliability import PanelResult
from shipgui.engine.panels.panel_study import PanelStudy
from shipgui.engine.plan.ship import present_age
from shipgui.engine.probability.distributions import Distribution
from shipgui.engine.probability.simulation import Reliability
from shipgui.model.hull.targets import Target

Failure = Literal["yield", "collapse"]
Study = Literal["girder_renewal", "yield", "panels", "plate", "profile"]
_NEGLIGIBLE = 1e-6  # a chance that is too small to rank by
_LEAST_SHOWN = 1e-3  # smaller chances all read alike


class Index(NamedTuple):
    """The hull girder's reliability in one sense, over its target's period."""

    failure: Failure
    sense: Sense
    result: Reliability
    target: Target
    target_beta: Array  # (age)

    @property
    def margin(self) -> Array:
        """(age): the index less its target."""
        return np.asarray(self.result.beta - self.target_beta)


def paper_study(assessment: Assessment) -> Study | None:
    """What the project is about, if it is set up as one of the papers' studies and not as a ship to be judged."""
    project = assessment.project
    if project.inspection.surveys:
        return None
    if assessment.section:
        return "girder_renewal" if project.corrosion.girder_scatter == "normal" else None
    if assessment.hull:
        return "panels" if project.buckling.panels else "yield"
    if project.plate:
        return "plate"
    return "profile" if assessment.profile else None


def age_now(assessment: Assessment) -> float:
    """That of the last survey, or of the last work that is taken as done. All before it is past."""
    return present_age(assessment.project, assessment.surveys)


def ahead(assessment: Assessment) -> slice:
    """The span from now to the end of the service life; of an older ship, its last age alone."""
    start = assessment.place_of(age_now(assessment))
    return slice(start, max(start, assessment.place_of(assessment.project.ship.service_life_years)) + 1)


def only(at: int) -> slice:
    """The span of one age."""
    return slice(at, at + 1)


def age_ahead(assessment: Assessment, excess: Array) -> float | None:
    """The first age from now on at which `excess` (age) reaches zero. It is now itself if it already has."""
    span = ahead(assessment)
    if excess[span.start] >= 0:
        return age_now(assessment)
    return first_age(assessment.ages[span], excess[span])


def girder_renewal_age(assessment: Assessment, hull: HullStudy) -> float | None:
    """When, from now on, the hull girder's renewal reaches the warning level."""
    return age_ahead(assessment, hull.renewal.probability - assessment.project.criteria.chance_percent / 100)


def limit_broken_when_new(hull: HullStudy | None) -> GirderLimit | None:
    """The renewal limit that the new ship is furthest under. The chance of renewal counts wear alone, and hides it."""
    broken = [limit for limit in hull.renewal.deciding if limit.utilisation > 1] if hull else []
    return max(broken, key=lambda limit: limit.utilisation, default=None)


def governing_limit(hull: HullStudy, span: slice) -> GirderLimit:
    """The renewal limit that is likeliest broken; where none is likely, the one with the least in hand."""

    def gravity(limit: GirderLimit) -> tuple[float, float]:
        chance = max(float(limit.probability[span].sum()), _NEGLIGIBLE)
        return chance, limit.limit / max(float(limit.quantity.aged.mean[span].min()), 1e-12)

    return max(hull.renewal.deciding, key=gravity)


def modulus_of(assessment: Assessment, hull: HullStudy, limit: GirderLimit) -> Distribution:
    """The Z (age) in m³ that a limit is on, with its building tolerances."""
    return assessment.section.keel if assessment.section and limit.quantity.key == "keel" else hull.deck


def band_of(modulus: Distribution) -> Array:
    """(2, age): its 5 and 95 % points."""
    return modulus.from_normal(BAND)


def indices(assessment: Assessment, failure: Failure) -> list[Index]:
    """One for each sense, or none while that study is not there."""
    criteria, hull, collapse = assessment.project.criteria, assessment.hull, assessment.collapse
    target = criteria.yield_target if failure == "yield" else criteria.collapse_target
    results: dict[Sense, Reliability] = {}
    if failure == "collapse" and collapse:
        results = collapse.annual if target.period == "annual" else collapse.cumulative
    elif failure == "yield" and hull and target.period == "annual":
        results = hull.yielding
    elif failure == "yield" and assessment.in_time:
        results = assessment.in_time.cumulative
    target_beta = assessment.target(target)
    return [Index(failure, sense, result, target, target_beta) for sense, result in results.items()]


def governing_index(assessment: Assessment, span: slice) -> Index | None:
    """The one that is furthest under its target; if none is under, the lowest. No paper's study is about collapse."""
    found = indices(assessment, "yield")
    if paper_study(assessment) is None:
        found += indices(assessment, "collapse")

    def comfort(index: Index) -> tuple[float, float]:
        return min(float(index.margin[span].min()), 0.0), float(index.result.beta[span].min())

    return min(found, key=comfort, default=None)


def member_renewal_governs(assessment: Assessment, girder: Array, member: Array, at: int) -> bool:
    """Whether the worst member's chance (age) leads the hull girder's: the greater, or else the first to fall due."""
    if max(member[at], girder[at]) >= _LEAST_SHOWN:
        return bool(member[at] > girder[at])
    chance = assessment.project.criteria.chance_percent / 100
    member_age, girder_age = (age_ahead(assessment, each - chance) for each in (member, girder))
    return member_age is not None and (girder_age is None or member_age < girder_age)


def worst_member(section: SectionStudy, at: int) -> int:
    """The member that is likeliest past its allowance at that place in the ages; if none is likely, the first due."""
    renewal = section.renewal
    chances = renewal.probability[renewal.row_of_member, at]
    return int(chances.argmax()) if chances.max() > max(chances[renewal.first], _NEGLIGIBLE) else renewal.first


def weakest_panel(study: PanelStudy, at: int) -> tuple[PanelResult, str]:
    """The panel and the mode that are likeliest to fail at that place in the ages."""
    panel = max(study.results, key=lambda each: each.modes[each.governing(at)].probability[at])
    return panel, panel.governing(at)
