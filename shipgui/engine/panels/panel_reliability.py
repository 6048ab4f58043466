"""The annual probability that a stiffened panel buckles (Guo 2010, eqs. 2-53 and 2-54)."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from shipgui.engine.core.arrays import Array
from shipgui.engine.loads.design_moments import Sense
from shipgui.engine.panels import stiffener_buckling
from shipgui.engine.panels.plate_buckling import PLATE_RATIOS, slenderness
from shipgui.engine.panels.stiffener_buckling import Scantlings
from shipgui.engine.probability.convolution import FINE
from shipgui.engine.probability.distributions import Distribution, Normal, scattered
from shipgui.engine.probability.limit_state import LimitState, Load, Mode, Values
from shipgui.engine.probability.simulation import Reliability, simulate
from shipgui.engine.wear.loss_distribution import Loss
from shipgui.model.loads import Scatter
from shipgui.model.panels.buckling import Buckling
from shipgui.model.section.profile import Profile
from shipgui.model.section.steel import YOUNGS_MPA
from shipgui.model.simulation import Simulation

MODE_WORDS = {"plate": "Plate", "beam_column": "Beam-column", "torsional": "Torsional", "stiffened": "Stiffened"}
_THINNEST_MM = 0.01


@dataclass(frozen=True, eq=False)
class PanelSubject:
    """Nominal sizes in mm; losses and the modulus have one entry an age."""

    name: str
    profile: Profile
    plate_mm: float
    spacing_mm: float
    span_mm: float
    plate_mpa: float
    stiffener_mpa: float
    plate_loss: Loss
    web_loss: Loss
    flange_loss: Loss
    modulus: Distribution  # of the hull girder at the panel, m³, less what follows the panel's own wear
    coating_life_years: float
    sense: Sense = "sagging"  # in which it is compressed
    coupling: Mapping[str, Array] = field(default_factory=dict)  # m³ of that modulus for 1 mm of a loss
    wears_as_one: bool = False  # the web's and the flange's losses go together

    def at(self, index: Array) -> "PanelSubject":
        aged = {name: getattr(self, name)[index] for name in ("plate_loss", "web_loss", "flange_loss", "modulus")}
        return replace(self, **aged, coupling={name: slope[index] for name, slope in self.coupling.items()})

    @property
    def nominal(self) -> Scantlings:
        sizes = stiffener_buckling.web_and_flange(self.profile)
        return Scantlings(self.profile.shape, self.spacing_mm, self.span_mm, self.plate_mm, *sizes)


@dataclass(frozen=True, eq=False)
class PanelMethod:
    """What all panels of a ship that are compressed in one sense share."""

    settings: Buckling
    yield_stress: Scatter
    plate_std_mm: float
    load: Load
    plate: Mode
    stiffened: Mode


@dataclass(frozen=True, eq=False)
class PanelResult:
    subject: PanelSubject
    method: PanelMethod
    modes: dict[str, Reliability]  # "stiffened" is the worse of the stiffener's modes

    @property
    def single_modes(self) -> list[str]:
        return [mode for mode in self.modes if mode != "stiffened" or len(self.modes) == 2]

    def governing(self, at: int) -> str:
        return max(self.single_modes, key=lambda mode: self.modes[mode].probability[at])


def panel_method(settings: Buckling, yield_stress: Scatter, plate_std_mm: float, load: Load) -> PanelMethod:
    modes: dict[Scatter, Mode] = {}
    plate, stiffened = settings.uncertainty(of_plate=True), settings.uncertainty(of_plate=False)
    for scatter in {plate, stiffened}:
        factor = scattered(1.0, scatter)
        modes[scatter] = Mode("Model uncertainty", factor, FINE.quotient(load.total, factor))
    return PanelMethod(settings, yield_stress, plate_std_mm, load, modes[plate], modes[stiffened])


def strengths(
    panel: Scantlings, plate_mpa: Any, stiffener_mpa: Any, youngs: Any, settings: Buckling
) -> dict[str, Array]:
    """In MPa, for each mode."""
    beta = slenderness(panel.spacing, panel.t, plate_mpa, youngs)
    found = {"plate": plate_mpa * PLATE_RATIOS[settings.plate_formula](beta)}
    if settings.stiffened_formula == "herzog":
        return found | {
            "stiffened": stiffener_buckling.herzog(panel, plate_mpa, stiffener_mpa, youngs, settings.herzog_factor)
        }
    if settings.stiffened_formula == "paik_lee":
        return found | {"stiffened": stiffener_buckling.paik_lee(panel, plate_mpa, stiffener_mpa, youngs)}
    found["beam_column"] = stiffener_buckling.beam_column(panel, beta, stiffener_mpa, youngs)
    return found | {"torsional": stiffener_buckling.torsional(panel, stiffener_mpa, youngs)}


def _variables(subject: PanelSubject, method: PanelMethod) -> dict[str, Distribution]:
    """The weightiest first, where a low-discrepancy sample is at its best."""
    settings, nominal = method.settings, subject.nominal
    variables = {
        "Plate wear": subject.plate_loss,
        "Yield stress": scattered(1.0, method.yield_stress),
        "Hull modulus": subject.modulus,
        "Web wear": subject.web_loss,
        "Young's modulus": scattered(YOUNGS_MPA, settings.youngs_modulus),
        "Plate thickness": Normal(nominal.t, method.plate_std_mm),
        "Web thickness": scattered(nominal.t_w, settings.web_thickness),
        "Web depth": scattered(nominal.d_w, settings.web_depth),
        "Spacing": Normal(nominal.spacing - 0.3302, 2.362),
        "Span": Normal(nominal.span - 0.9398, 2.692),
    }
    if nominal.shape != "flat":
        variables["Flange thickness"] = scattered(nominal.t_f, settings.flange_thickness)
        variables["Flange breadth"] = scattered(nominal.b_f, settings.flange_breadth)
        if not subject.wears_as_one:
            variables["Flange wear"] = subject.flange_loss
    return variables


def limit_state(subject: PanelSubject, method: PanelMethod) -> LimitState:
    shape, variables = subject.profile.shape, _variables(subject, method)
    web, flange = subject.web_loss, subject.flange_loss
    in_step = flange.std / np.maximum(web.std, 1e-12) * (web.std > 0)

    def strength(x: Values) -> dict[str, Array]:
        def left(thickness: str, loss: Array) -> Array:
            return np.asarray(np.maximum(x[thickness] - loss, _THINNEST_MM))

        b_f = t_f = np.zeros(())
        if shape != "flat":
            loss = x["Flange wear"] if "Flange wear" in x else flange.mean + in_step * (x["Web wear"] - web.mean)
            b_f, t_f = np.maximum(x["Flange breadth"], 1.0), left("Flange thickness", np.maximum(loss, 0.0))
        t, t_w = left("Plate thickness", x["Plate wear"]), left("Web thickness", x["Web wear"])
        panel = Scantlings(
            shape,
            np.maximum(x["Spacing"], 1.0),
            np.maximum(x["Span"], 1.0),
            t,
            np.maximum(x["Web depth"], 1.0),
            t_w,
            b_f,
            t_f,
        )
        steel, youngs = np.maximum(x["Yield stress"], 1e-3), np.maximum(x["Young's modulus"], 1e3)
        modulus = x["Hull modulus"] + sum(
            slope * (x[name] - variables[name].mean) for name, slope in subject.coupling.items()
        )
        modulus = 1000 * np.maximum(modulus, 1e-9)
        found = strengths(panel, steel * subject.plate_mpa, steel * subject.stiffener_mpa, youngs, method.settings)
        return {mode: stress * modulus for mode, stress in found.items()}

    stiffeners = ("beam_column", "torsional") if method.settings.stiffened_formula == "csr" else ("stiffened",)
    return LimitState(
        variables, strength, {"plate": method.plate, **dict.fromkeys(stiffeners, method.stiffened)}, method.load
    )


def panel_reliability(
    subject: PanelSubject, method: PanelMethod, settings: Simulation, ages: Array, nodes: Array
) -> PanelResult:
    """Simulated at the ages numbered in `nodes`, once for all those at which nothing has worn, and joined between."""
    aged = subject.at(nodes)
    parts = (aged.plate_loss, aged.web_loss, aged.flange_loss, aged.modulus)
    table = np.array([getattr(part, moment) for part in parts for moment in ("mean", "std")])
    is_new = np.r_[True, (table[:, 1:] != table[:, :-1]).any(axis=0)]
    state = limit_state(subject.at(nodes[is_new]), method)
    found = simulate(state.conditional, len(state.variables), settings, int(is_new.sum()), state.focus)
    modes = {
        mode: found[row][np.cumsum(is_new) - 1].spread_over(ages[nodes], ages) for row, mode in enumerate(state.modes)
    }
    if "stiffened" not in modes:
        column, tripping = modes["beam_column"], modes["torsional"]
        worse = column.probability >= tripping.probability
        probability, error = np.where(worse, [column.probability, column.error], [tripping.probability, tripping.error])
        modes["stiffened"] = replace(column, probability=probability, error=error)
    return PanelResult(subject, method, modes)


def panel_cautions(subject: PanelSubject) -> list[str]:
    """The model uncertainties come from tests within these ranges (Guo 2010, section 3.3.2)."""
    beta = float(slenderness(subject.spacing_mm, subject.plate_mm, subject.plate_mpa, YOUNGS_MPA))
    aspect = subject.span_mm / subject.spacing_mm
    if beta <= 3.5 and 2 <= aspect <= 9:
        return []
    return [
        f"Panel “{subject.name}” has a slenderness of {beta:.1f} and an aspect ratio of {aspect:.1f}; "
        "the strength formulas were tested up to 3.5, and from 2 to 9."
    ]
