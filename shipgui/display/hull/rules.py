"""The figures that the ship's rules set, and which of them are typed over."""

from collections.abc import Iterator
from typing import NamedTuple

from shipgui.display.core import formats
from shipgui.display.core.listing import Entry, Heading, Listing, Shown, number
from shipgui.engine.assessment import Assessment
from shipgui.engine.hull.girder_limits import GirderLimit
from shipgui.engine.loads.design_moments import SENSES
from shipgui.engine.loads.rule_set import RuleSet
from shipgui.model.core.edit import Path, value_at
from shipgui.model.core.record import Record, fields_of
from shipgui.model.hull.criteria import USUAL_PERCENTS, Allowances
from shipgui.model.hull.typed_over import NOT_USED
from shipgui.model.project import RULES_WORDS, Project

_RENEWAL_INPUTS = {"as_built": "renewal_percent", "required": "required_percent", "flange": "flange_percent"}


class Figure(NamedTuple):
    """An input that the rules fill in where it is empty."""

    path: Path
    by_rule: str
    clause: str
    group: str = ""  # goes before its label in a table


def rule_figures(project: Project, rule_set: RuleSet) -> Iterator[Figure]:
    stated = rule_set.stated
    clauses = stated.clauses
    rule = rule_set.moments.rule
    whole = formats.fixed(0)
    for load, clause in (("still_water", clauses.still_water), ("wave", clauses.moments)):
        for sense in SENSES:
            name = f"{load}_{sense}_knm"
            yield Figure(("loads", name), whole(getattr(rule, name)), clause)
    yield Figure(("loads", "wave_shear_kn"), whole(rule.wave_shear_kn), clauses.wave_shear)
    yield Figure(("criteria", "bending_mpa"), f"{stated.bending_mpa:.4g}", clauses.bending, "Mild steel")
    yield Figure(("criteria", "shear_mpa"), f"{stated.shear_mpa:.4g}", clauses.shear, "Mild steel")
    yield Figure(("criteria", "net_percent"), f"{100 * stated.net_share:g}", clauses.net)
    for name, factor in stated.collapse_factors._asdict().items():
        yield Figure(("collapse", "factors", name), f"{factor:g}", clauses.collapse, "Collapse factor")
    for name, percent in stated.renewal._asdict().items():
        path = "criteria", _RENEWAL_INPUTS[name]
        if name in ("flange", rule_set.own_renewal):
            yield Figure(path, f"{percent:g}", clauses.renewal, "Renewal")
        else:
            yield Figure(path, NOT_USED, "not used, unless you type it", "Renewal")
    yield from _allowances(project, clauses.allowances)


def _allowances(project: Project, clause: str) -> Iterator[Figure]:
    """The shares are those that go with the basis in use."""
    place = "criteria", "allowances"
    basis = fields_of(Allowances)["basis"].format(project.rules_basis)
    yield Figure((*place, "basis"), basis.lower(), clause, "Allowance")
    is_by_addition = project.allowances().basis == "addition"
    for name, percent in USUAL_PERCENTS.items():
        yield Figure((*place, name), "addition" if is_by_addition else f"{percent:g}", clause, "Allowance")
    yield Figure((*place, "shell_extra_mm"), "0", clause, "Allowance")


def rules_listing(assessment: Assessment, _: int = 0) -> Listing:
    project, hull = assessment.project, assessment.hull
    title = f"Rules: {RULES_WORDS[project.ship.rules]}"
    if hull is None:
        return Listing(title, note=assessment.obstacle)
    rows: list[list[Entry]] = []
    for figure in rule_figures(project, hull.rule_set):
        *owner, name = figure.path
        record: Record = value_at(project, tuple(owner))
        field = fields_of(type(record))[str(name)]
        label = f"{figure.group}: {field.about.label}" if figure.group else field.about.label
        if field.about.unit:
            label += f", {field.about.unit}"
        typed = value_at(project, figure.path)
        rows.append([label, figure.by_rule, Shown(field.format(typed), tone="caution"), figure.clause])
    headings = Heading("Quantity"), number("By rule"), number("Typed over"), Heading("Source")
    return Listing(title, headings, rows, "A value that you type under Rules or Loads replaces the rule's.")


def role_of(limit: GirderLimit) -> str:
    """What it means for the ship that this renewal limit is broken."""
    if limit.role == "other":
        return "no: other rules"
    if limit.role == "prompts":
        return "no: only Z does"
    return "yes"
