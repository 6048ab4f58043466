"""What can be asked of one panel on demand."""

from typing import NamedTuple

import numpy as np

from shipgui.engine.assessment import Assessment
from shipgui.engine.core.arrays import Array
from shipgui.engine.core.stages import Stages
from shipgui.engine.core.timeline import turning_nodes
from shipgui.engine.hull import since_delivery
from shipgui.engine.panels.panel_limit_state import THINNEST_MM, limit_state, panel_method, strengths
from shipgui.engine.panels.panel_reliability import PanelResult, panel_reliability
from shipgui.engine.panels.plate_buckling import slenderness
from shipgui.engine.panels.section_panels import SectionPanels
from shipgui.engine.probability.distributions import normal_nodes
from shipgui.engine.probability.limit_state import LimitState, values_at
from shipgui.engine.probability.sensitivity import variance_shares
from shipgui.engine.probability.simulation import Reliability, simulate
from shipgui.model.core.errors import AnalysisError, quoted
from shipgui.model.panels.buckling import PLATE_FORMULAS, STIFFENED_FORMULAS
from shipgui.model.section.steel import YOUNGS_MPA
from shipgui.model.simulation import Simulation

NO_PANELS = (
    "There is no stiffened panel. Give a drawn section longitudinals, or list one under View > Inputs > Deck panels"
)
_MOST_SAMPLES = 4096  # for what a page computes while the user waits


class PanelState(NamedTuple):
    """A panel's limit state at one age, and one of its modes."""

    state: LimitState
    mode: str


class VarianceShares(NamedTuple):
    """Each variable's share in the variance of one mode's margin, against age."""

    mode: str
    ages: Array
    shares: dict[str, Array]


class NominalStrengths(NamedTuple):
    """A panel at the mean loss and the specified yield stress."""

    slenderness: float  # of the plate
    mpa: dict[str, float]  # the strength in each mode


def _quick_settings(assessment: Assessment) -> Simulation:
    """The project's simulation, cut to what a user will wait for."""
    settings = assessment.project.simulation
    return settings.but(samples=min(settings.samples, _MOST_SAMPLES))


def panel_named(assessment: Assessment, name: str) -> PanelResult:
    """A listed panel or any longitudinal's; the first that was assessed if there is none of that name."""
    study = assessment.panels
    if study is None:
        raise AnalysisError(assessment.obstacle.rstrip(".") or NO_PANELS)
    for result in study.results:
        if result.subject.name == name:
            return result
    members = assessment.layout.members
    number = next((number for number, member in enumerate(members) if member.profile and member.name == name), None)
    if number is None or assessment.section is None:
        return study.results[0]
    drawn = SectionPanels(assessment.project, assessment.anatomy, assessment.section, Stages())
    if number not in drawn.spacings:
        raise AnalysisError(f"{quoted(name)} stands on a corner or on no plate, or does not count in bending")
    subject = drawn.subject(number)
    method = study.methods[subject.sense]
    return panel_reliability(subject, method, _quick_settings(assessment), assessment.ages, study.nodes)


def state_at(panel: PanelResult, at: int, mode: str) -> PanelState:
    """The limit state at the age with this number. Of "stiffened", the likelier mode there."""
    state = limit_state(panel.subject.at(np.array([at])), panel.method)
    if mode not in state.modes:
        of_stiffener = [name for name in state.modes if name != "plate"]
        mode = max(of_stiffener, key=lambda name: panel.modes[name].probability[at])
    return PanelState(state, mode)


def shares_against_age(assessment: Assessment, name: str, mode: str) -> VarianceShares:
    """What a mode's uncertainty comes from, year by year. Of "stiffened", the likelier mode at the last age."""
    panel = panel_named(assessment, name)
    nodes = turning_nodes(assessment.project, assessment.ages, 1)
    single_mode = state_at(panel, at=len(assessment.ages) - 1, mode=mode).mode
    state = limit_state(panel.subject.at(nodes), panel.method)
    return VarianceShares(mode=single_mode, ages=assessment.ages[nodes], shares=variance_shares(state, single_mode))


def under_each_formula(assessment: Assessment, name: str, of_plate: bool) -> list[tuple[str, Reliability]]:
    """The title of each plate or stiffener formula, and the panel's reliability by it and its own model uncertainty."""
    panel = panel_named(assessment, name)
    nodes = turning_nodes(assessment.project, assessment.ages, 2)
    simulation = assessment.project.simulation.but(samples=512, integrate=True)
    usual = panel.method
    mode = "plate" if of_plate else "stiffened"
    formulas = PLATE_FORMULAS if of_plate else STIFFENED_FORMULAS
    found = []
    for key, formula in formulas.items():
        if of_plate:
            settings = usual.settings.but(plate_formula=key, plate_model=None, stiffened_model=None)
        else:
            settings = usual.settings.but(stiffened_formula=key, plate_model=None, stiffened_model=None)
        method = panel_method(settings, usual.yield_stress, usual.plate_std_mm, usual.load)
        result = panel_reliability(panel.subject, method, simulation, assessment.ages, nodes)
        found.append((formula.title, result.modes[mode]))
    return found


def nominal_strengths(panel: PanelResult, at: int) -> NominalStrengths:
    """The panel without its scatter, at the age with this number."""
    subject = panel.subject
    new = subject.nominal
    worn = new._replace(
        t=max(new.t - subject.plate_loss.mean[at], THINNEST_MM),
        t_w=max(new.t_w - subject.web_loss.mean[at], THINNEST_MM),
    )
    if new.t_f:
        worn = worn._replace(t_f=max(new.t_f - subject.flange_loss.mean[at], THINNEST_MM))
    stresses = strengths(worn, subject.plate_mpa, subject.stiffener_mpa, YOUNGS_MPA, panel.method.settings)
    beta = slenderness(worn.spacing, worn.t, subject.plate_mpa, YOUNGS_MPA)
    return NominalStrengths(slenderness=float(beta), mpa={mode: float(stress) for mode, stress in stresses.items()})


def cumulative_modes(assessment: Assessment, name: str) -> dict[str, Reliability]:
    """Each mode's probability since delivery. The same panel, with the same model error, meets each year's load."""
    panel = panel_named(assessment, name)
    project = assessment.project
    assert assessment.hull
    bending = assessment.hull.moments.of(panel.subject.sense)
    mid_years = since_delivery.mid_years(assessment.ages)
    state = limit_state(panel.subject.at(mid_years), panel.method)
    restarts = np.unique(np.searchsorted(assessment.ages[mid_years], project.renewal_ages()))
    nodes, weights = normal_nodes(41, 7.0)  # for the mean over the factor that lasts for life

    def since_new(mode: str) -> Reliability:
        lasting, yearly = since_delivery.lasting_and_yearly(
            bending, project.loads, state.load, state.modes[mode].factor
        )
        factors = np.maximum(lasting.from_normal(nodes), 1e-9)[:, None, None]

        def failed(u: Array) -> Array:
            """The probability (sample, year) of having failed, given standard normal points (sample, variable)."""
            strength = state.strength(values_at(state.variables, u))[mode]
            strength = since_delivery.never_rising(strength, restarts)
            given_factor = since_delivery.failed_by_year(yearly, factors * strength)  # (node, sample, year)
            return np.asarray(np.tensordot(weights, given_factor, axes=1))

        by_year = simulate(
            failed, len(state.variables), _quick_settings(assessment), width=8 * len(mid_years), focus=state.focus
        )
        return since_delivery.at_all_ages(by_year, assessment.ages)

    return {mode: since_new(mode) for mode in state.modes}


def modes_of_each(name: str, cumulative: bool, *cases: Assessment | None) -> list[dict[str, Reliability] | None]:
    """One panel's single modes in each case, annual or since delivery. None for a case that lacks the panel."""

    def modes_in(case: Assessment | None) -> dict[str, Reliability] | None:
        if case is None or case.panels is None:
            return None
        panel = panel_named(case, name)
        if panel.subject.name != name:
            return None
        if cumulative:
            return cumulative_modes(case, name)
        return {mode: panel.modes[mode] for mode in panel.single_modes}

    return [modes_in(case) for case in cases]
