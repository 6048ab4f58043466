"""What can be asked of one panel on demand."""

from collections.abc import Iterator

import numpy as np

from shipgui.engine.assessment import Assessment
from shipgui.engine.core.arrays import Array
from shipgui.engine.core.stages import Stages
from shipgui.engine.core.timeline import turning_nodes
from shipgui.engine.hull import since_delivery
from shipgui.engine.panels.panel_limit_state import limit_state, panel_method, strengths
from shipgui.engine.panels.panel_reliability import PanelResult, panel_reliability
from shipgui.engine.panels.plate_buckling import slenderness
from shipgui.engine.panels.section_panels import SectionPanels
from shipgui.engine.probability.distributions import Distribution, normal_nodes
from shipgui.engine.probability.limit_state import LimitState, values_at
from shipgui.engine.probability.sensitivity import variance_shares
from shipgui.engine.probability.simulation import Reliability, simulate
from shipgui.model.core.errors import AnalysisError, quoted
from shipgui.model.panels.buckling import PLATE_FORMULAS, STIFFENED_FORMULAS
from shipgui.model.section.steel import YOUNGS_MPA

NO_PANELS = "There is no stiffened panel. Give a drawn section longitudinals, or add a deck panel in the Panels editor"
_MOST_SAMPLES = 4096  # for what a page computes while the user waits


def panel_named(assessment: Assessment, name: str) -> PanelResult:
    """A listed panel or any longitudinal's; the first that was assessed if there is none of that name."""
    study, project = assessment.panels, assessment.project
    if study is None:
        raise AnalysisError(assessment.obstacle.rstrip(".") or NO_PANELS)
    known = next((result for result in study.results if result.subject.name == name), None)
    number = next((n for n, m in enumerate(assessment.layout.members) if m.profile and m.name == name), None)
    if known or number is None or assessment.section is None:
        return known or study.results[0]
    drawn = SectionPanels(project, assessment.layout, assessment.section, Stages())
    if number not in drawn.spacings:
        raise AnalysisError(f"{quoted(name)} stands on no plate, or does not count in bending")
    subject = drawn.subject(number)
    settings = project.simulation.but(samples=min(project.simulation.samples, _MOST_SAMPLES))
    return panel_reliability(subject, study.methods[subject.sense], settings, assessment.ages, study.nodes)


def state_at(panel: PanelResult, at: int, mode: str) -> tuple[LimitState, str]:
    """The limit state at one age. Of "stiffened", the likelier mode there."""
    state = limit_state(panel.subject.at(np.array([at])), panel.method)
    single = [mode] if mode in state.modes else [name for name in state.modes if name != "plate"]
    return state, max(single, key=lambda name: panel.modes[name].probability[at])


def shares_against_age(assessment: Assessment, name: str, mode: str) -> tuple[str, Array, dict[str, Array]]:
    panel, nodes = panel_named(assessment, name), turning_nodes(assessment.project, assessment.ages, 1)
    mode = state_at(panel, len(assessment.ages) - 1, mode)[1]
    return mode, assessment.ages[nodes], variance_shares(limit_state(panel.subject.at(nodes), panel.method), mode)


def under_each_formula(assessment: Assessment, name: str, of_plate: bool) -> list[tuple[str, Reliability]]:
    """Each with its own model uncertainty."""
    panel, project = panel_named(assessment, name), assessment.project
    nodes, settings = turning_nodes(project, assessment.ages, 2), project.simulation.but(samples=512, integrate=True)

    def each() -> Iterator[tuple[str, Reliability]]:
        for key, formula in (PLATE_FORMULAS if of_plate else STIFFENED_FORMULAS).items():
            chosen = {
                "plate_formula" if of_plate else "stiffened_formula": key,
                "plate_model": None,
                "stiffened_model": None,
            }
            old = panel.method
            method = panel_method(old.settings.but(**chosen), old.yield_stress, old.plate_std_mm, old.load)
            result = panel_reliability(panel.subject, method, settings, assessment.ages, nodes)
            yield formula.title, result.modes["plate" if of_plate else "stiffened"]

    return list(each())


def nominal_strengths(panel: PanelResult, at: int) -> tuple[float, dict[str, float]]:
    """The plate's slenderness and each mode's strength in MPa, at the mean loss and the specified yield stress."""
    subject, new = panel.subject, panel.subject.nominal
    plate, web, flange = (loss.mean[at] for loss in (subject.plate_loss, subject.web_loss, subject.flange_loss))
    worn = new._replace(
        t=max(new.t - plate, 0.01), t_w=max(new.t_w - web, 0.01), t_f=max(new.t_f - flange, 0.01) * bool(new.t_f)
    )
    found = strengths(worn, subject.plate_mpa, subject.stiffener_mpa, YOUNGS_MPA, panel.method.settings)
    beta = slenderness(worn.spacing, worn.t, subject.plate_mpa, YOUNGS_MPA)
    return float(beta), {mode: float(stress) for mode, stress in found.items()}


def cumulative_modes(assessment: Assessment, name: str) -> dict[str, Reliability]:
    """The same panel, with the same model error, meets each year's load."""
    panel, project, hull = panel_named(assessment, name), assessment.project, assessment.hull
    assert hull
    middles, sense = since_delivery.mid_years(assessment.ages), panel.subject.sense
    state, found = limit_state(panel.subject.at(middles), panel.method), {}
    restarts = np.unique(np.searchsorted(assessment.ages[middles], project.renewal_ages()))
    settings = project.simulation.but(samples=min(project.simulation.samples, _MOST_SAMPLES))
    nodes, weights = normal_nodes(41, 7.0)
    for mode, each in state.modes.items():
        lasting, yearly = since_delivery.lasting_and_yearly(
            hull.moments.of(sense), project.loads, state.load, each.factor
        )
        factors = np.maximum(lasting.from_normal(nodes), 1e-9)[:, None, None]

        def failed(u: Array, mode: str = mode, factors: Array = factors, yearly: Distribution = yearly) -> Array:
            strength = since_delivery.never_rising(state.strength(values_at(state.variables, u))[mode], restarts)
            return np.asarray(np.tensordot(weights, since_delivery.failed_by_year(yearly, factors * strength), 1))

        found[mode] = since_delivery.at_all_ages(
            simulate(failed, len(state.variables), settings, 8 * len(middles), state.focus), assessment.ages
        )
    return found


def modes_of_each(name: str, cumulative: bool, *cases: Assessment | None) -> list[dict[str, Reliability] | None]:
    """One panel's modes in each case that has it."""
    found: list[dict[str, Reliability] | None] = []
    for case in cases:
        panel = panel_named(case, name) if case and case.panels else None
        if case and panel and panel.subject.name == name:
            found.append(
                cumulative_modes(case, name) if cumulative else {mode: panel.modes[mode] for mode in panel.single_modes}
            )
        else:
            found.append(None)
    return found
