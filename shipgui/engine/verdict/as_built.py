"""Findings about the drawing and the design, which no renewal mends."""

from collections.abc import Iterator

import numpy as np

from shipgui.engine.assessment import Assessment
from shipgui.engine.core.arrays import Array
from shipgui.engine.hull.girder_study import HullStudy
from shipgui.engine.joints.slips import SlipKind
from shipgui.engine.loads.design_moments import SENSES
from shipgui.engine.strength.member_checks import MODES_OF, MemberChecks
from shipgui.engine.verdict.finding import CollapseCheck, Finding, GirderCheck, MemberCheck, Severity, Slips, WeakPanels

# These slips count steel that is not there, or may misplace the results. The others are left to the warnings.
_SERIOUS: dict[SlipKind, Severity] = {
    "no_web": "act",
    "loose": "act",
    "overlap": "act",
    "doubled_stiffener": "act",
    "no_plate": "act",
    "near_miss": "watch",
    "above_deck": "watch",
    "breadth": "watch",
    "depth": "watch",
}


def as_built(assessment: Assessment) -> Iterator[Finding]:
    yield from _slips(assessment)
    yield from _checks(assessment)
    if assessment.plan and assessment.plan.weak.panels:
        yield Finding("watch", "panels", WeakPanels(), members=assessment.plan.weak.panels)


def worst_failed_check(assessment: Assessment) -> Finding | None:
    """Of the checks that the rules ask of the new ship, the one that fails by most."""
    return max((each for each in _checks(assessment) if each.severity == "act"), key=utilisation_of, default=None)


def utilisation_of(check: Finding) -> float:
    figures = check.figures
    assert isinstance(figures, GirderCheck | CollapseCheck | MemberCheck)
    return figures.utilisation or 0.0


def _checks(assessment: Assessment) -> Iterator[Finding]:
    if hull := assessment.hull:
        yield from _girder_checks(assessment, hull)
    if assessment.members:
        failures = list(member_failures(assessment, assessment.members.built, age=None))
        yield from failures or [_members_pass(assessment.members.built)]


def _slips(assessment: Assessment) -> Iterator[Finding]:
    for kind, severity in _SERIOUS.items():
        if slips := tuple(slip for slip in assessment.slips if slip.kind == kind):
            names = (assessment.layout.members[number].name for slip in slips for number in slip.members)
            yield Finding(severity, "drawing", Slips(slips), members=tuple(dict.fromkeys(names)))


def _girder_checks(assessment: Assessment, hull: HullStudy) -> Iterator[Finding]:
    """Where the rules have no collapse check, a shortfall in the one shown is said, as no failure."""
    check = max((each for each in hull.checks if each.role == "decides"), key=lambda each: each.utilisation)
    yield Finding("act" if check.utilisation > 1 else "ok", "girder_check", GirderCheck(check))
    if collapse := assessment.collapse:
        sense = max(SENSES, key=collapse.utilisation)
        figures = CollapseCheck(sense, collapse.utilisation(sense), is_asked=hull.rule_set.has_collapse_check)
        if figures.utilisation > 1:
            yield Finding("act" if figures.is_asked else "watch", "collapse_check", figures)
        elif figures.is_asked:
            yield Finding("ok", "collapse_check", figures)


def member_failures(assessment: Assessment, checks: MemberChecks, age: float | None) -> Iterator[Finding]:
    """One for each check that some member fails: as built, or worn at an age, of the members that passed as built."""
    for check in MODES_OF:
        used = checks.of_check(check)[:, 0]
        if age is not None and assessment.members:
            used = np.where(assessment.members.built.of_check(check)[:, 0] > 1, 0.0, used)
        if names := _over_one(assessment, used):
            figures = MemberCheck(check, float(np.nanmax(used)), is_as_built=age is None)
            yield Finding("act" if age is None else "watch", "member_check", figures, age, names)


def _over_one(assessment: Assessment, used: Array) -> tuple[str, ...]:
    """The names of the members whose utilisation (member) is over 1, the worst first."""
    failing = sorted(np.flatnonzero(used > 1).tolist(), key=lambda number: -used[number])
    return tuple(assessment.layout.members[number].name for number in failing)


def _members_pass(built: MemberChecks) -> Finding:
    used = {check: built.worst(check).utilisation for check in MODES_OF}
    check = max(used, key=used.__getitem__)
    return Finding("ok", "member_check", MemberCheck(check, used[check], is_as_built=True))
