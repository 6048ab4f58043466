"""A stiffened panel's random variables, and its strength in each mode (Guo 2010, eqs. 2-53 and 2-54)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np
from msgspec import Struct

from shipgui.engine.core.arrays import Array
from shipgui.engine.loads.design_moments import Sense
from shipgui.engine.panels import stiffener_buckling
from shipgui.engine.panels.plate_buckling import PLATE_RATIOS, slenderness
from shipgui.engine.panels.stiffener_buckling import Scantlings
from shipgui.engine.probability.convolution import FINE
from shipgui.engine.probability.distributions import Distribution, Normal, scattered
from shipgui.engine.probability.limit_state import LimitState, Load, Mode, Values
from shipgui.engine.wear.loss_distribution import Loss
from shipgui.model.loads import Scatter
from shipgui.model.panels.buckling import Buckling
from shipgui.model.section.profile import Profile
from shipgui.model.section.steel import YOUNGS_MPA

THINNEST_MM = 0.01  # what wear leaves of any thickness
_SPACING_ERROR_MM = Normal(-0.3302, 2.362)  # as built less as drawn (Guo 2010, table 3.13)
_SPAN_ERROR_MM = Normal(-0.9398, 2.692)


@dataclass(frozen=True, eq=False)
class PanelSubject:
    """A panel to assess. Sizes and yield stresses are nominal; losses (mm) and the modulus have one entry an age."""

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
        """The same panel at the ages with these numbers."""
        return replace(
            self,
            plate_loss=self.plate_loss[index],
            web_loss=self.web_loss[index],
            flange_loss=self.flange_loss[index],
            modulus=self.modulus[index],
            coupling={name: slope[index] for name, slope in self.coupling.items()},
        )

    @property
    def nominal(self) -> Scantlings:
        """The sizes as drawn, in mm."""
        rolled = stiffener_buckling.web_and_flange(self.profile)
        return Scantlings(
            shape=self.profile.shape, spacing=self.spacing_mm, span=self.span_mm, t=self.plate_mm, **rolled._asdict()
        )


class PanelRow(NamedTuple):
    """Panels of one shape as one subject, whose ages are theirs end to end. So each size has one entry an age."""

    nominal: Scantlings
    plate_mpa: Array
    stiffener_mpa: Array
    plate_loss: Loss
    web_loss: Loss
    flange_loss: Loss
    modulus: Distribution
    coupling: Mapping[str, Array]
    wears_as_one: bool

    @classmethod
    def of(cls, panels: Sequence[PanelSubject], wanted: Array) -> "PanelRow":
        """Of drawn panels, whose moduli are normal, at the ages for which `wanted` (panel, age) is true."""
        first = panels[0]
        is_kept = wanted.ravel()
        counts = wanted.sum(axis=1)

        def by_age(each: Sequence[Array]) -> Array:
            return np.concatenate(each)[is_kept]

        sizes = np.array([panel.nominal[1:] for panel in panels]).T
        return cls(
            nominal=Scantlings(first.profile.shape, *np.repeat(sizes, counts, axis=1)),
            plate_mpa=np.repeat([panel.plate_mpa for panel in panels], counts),
            stiffener_mpa=np.repeat([panel.stiffener_mpa for panel in panels], counts),
            plate_loss=Loss.joined([panel.plate_loss for panel in panels])[is_kept],
            web_loss=Loss.joined([panel.web_loss for panel in panels])[is_kept],
            flange_loss=Loss.joined([panel.flange_loss for panel in panels])[is_kept],
            modulus=Normal(
                by_age([panel.modulus.mean for panel in panels]), by_age([panel.modulus.std for panel in panels])
            ),
            coupling={loss: by_age([panel.coupling[loss] for panel in panels]) for loss in first.coupling},
            wears_as_one=first.wears_as_one,
        )


class PanelMethod(Struct, frozen=True, eq=False):
    """What all panels of a ship that are compressed in one sense share."""

    settings: Buckling
    yield_stress: Scatter
    plate_std_mm: float
    load: Load
    plate: Mode
    stiffened: Mode


def panel_method(settings: Buckling, yield_stress: Scatter, plate_std_mm: float, load: Load) -> PanelMethod:
    """Divides the load by each model uncertainty, chi_u, once for all panels."""

    def mode_with(uncertainty: Scatter) -> Mode:
        factor = scattered(1.0, uncertainty)
        return Mode(factor_name="Model uncertainty", factor=factor, demand=FINE.quotient(load.total, factor))

    of_plate = settings.uncertainty(of_plate=True)
    of_stiffened = settings.uncertainty(of_plate=False)
    plate = mode_with(of_plate)
    stiffened = plate if of_stiffened == of_plate else mode_with(of_stiffened)
    return PanelMethod(settings, yield_stress, plate_std_mm, load, plate=plate, stiffened=stiffened)


def strengths(
    panel: Scantlings, plate_mpa: Any, stiffener_mpa: Any, youngs: Any, settings: Buckling
) -> dict[str, Array]:
    """The stress at which each mode fails by the chosen formulas, in MPa."""
    beta = slenderness(panel.spacing, panel.t, plate_mpa, youngs)
    found = {"plate": plate_mpa * PLATE_RATIOS[settings.plate_formula](beta)}
    if settings.stiffened_formula == "herzog":
        found["stiffened"] = stiffener_buckling.herzog(panel, plate_mpa, stiffener_mpa, youngs, settings.herzog_factor)
    elif settings.stiffened_formula == "paik_lee":
        found["stiffened"] = stiffener_buckling.paik_lee(panel, plate_mpa, stiffener_mpa, youngs)
    else:
        found["beam_column"] = stiffener_buckling.beam_column(panel, beta, stiffener_mpa, youngs)
        found["torsional"] = stiffener_buckling.torsional(panel, stiffener_mpa, youngs)
    return found


def _variables(subject: PanelSubject | PanelRow, method: PanelMethod) -> dict[str, Distribution]:
    """The strength's variables (table 6.2): the weightiest first, where a low-discrepancy sample is at its best."""
    settings = method.settings
    nominal = subject.nominal
    variables = {
        "Plate wear": subject.plate_loss,
        "Yield stress": scattered(1.0, method.yield_stress),  # over the specified
        "Hull modulus": subject.modulus,
        "Web wear": subject.web_loss,
        "Young's modulus": scattered(YOUNGS_MPA, settings.youngs_modulus),
        "Plate thickness": Normal(nominal.t, method.plate_std_mm),
        "Web thickness": scattered(nominal.t_w, settings.web_thickness),
        "Web depth": scattered(nominal.d_w, settings.web_depth),
        "Spacing": Normal(nominal.spacing + _SPACING_ERROR_MM.mean, _SPACING_ERROR_MM.std),
        "Span": Normal(nominal.span + _SPAN_ERROR_MM.mean, _SPAN_ERROR_MM.std),
    }
    if nominal.shape != "flat":
        variables["Flange thickness"] = scattered(nominal.t_f, settings.flange_thickness)
        variables["Flange breadth"] = scattered(nominal.b_f, settings.flange_breadth)
        if not subject.wears_as_one:
            variables["Flange wear"] = subject.flange_loss
    return variables


def _flange_loss(subject: PanelSubject | PanelRow, x: Values) -> Array:
    """In mm: its own variable, or else as many standard deviations from its mean as the web's loss is."""
    if not subject.wears_as_one:
        return x["Flange wear"]
    web, flange = subject.web_loss, subject.flange_loss
    per_mm_of_web = np.where(web.std > 0, flange.std / np.maximum(web.std, 1e-12), 0.0)
    return np.asarray(flange.mean + per_mm_of_web * (x["Web wear"] - web.mean))


def _worn_scantlings(subject: PanelSubject | PanelRow, x: Values) -> Scantlings:
    """The sizes (sample, age) in mm, for values `x` of the variables (eqs. 2-12, 2-39 and 2-40)."""
    shape = subject.nominal.shape
    if shape == "flat":
        b_f = t_f = np.zeros(())
    else:
        b_f = np.maximum(x["Flange breadth"], 1.0)
        flange_loss = np.maximum(_flange_loss(subject, x), 0.0)
        t_f = np.maximum(x["Flange thickness"] - flange_loss, THINNEST_MM)
    return Scantlings(
        shape=shape,
        spacing=np.maximum(x["Spacing"], 1.0),
        span=np.maximum(x["Span"], 1.0),
        t=np.maximum(x["Plate thickness"] - x["Plate wear"], THINNEST_MM),
        d_w=np.maximum(x["Web depth"], 1.0),
        t_w=np.maximum(x["Web thickness"] - x["Web wear"], THINNEST_MM),
        b_f=b_f,
        t_f=t_f,
    )


def limit_state(subject: PanelSubject | PanelRow, method: PanelMethod) -> LimitState:
    """Eqs. 2-53 and 2-54 times the hull's modulus, so that they compare moments and not stresses."""
    variables = _variables(subject, method)

    def failure_moments(x: Values) -> dict[str, Array]:
        """The hull's bending moment at which each mode fails, (sample, age) in kN m."""
        yield_factor = np.maximum(x["Yield stress"], 1e-3)
        stresses = strengths(
            _worn_scantlings(subject, x),
            plate_mpa=yield_factor * subject.plate_mpa,
            stiffener_mpa=yield_factor * subject.stiffener_mpa,
            youngs=np.maximum(x["Young's modulus"], 1e3),
            settings=method.settings,
        )
        with_own_wear = sum(slope * (x[loss] - variables[loss].mean) for loss, slope in subject.coupling.items())
        knm_per_mpa = 1000 * np.maximum(x["Hull modulus"] + with_own_wear, 1e-9)
        return {mode: stress * knm_per_mpa for mode, stress in stresses.items()}

    if method.settings.stiffened_formula == "csr":
        modes = {"plate": method.plate, "beam_column": method.stiffened, "torsional": method.stiffened}
    else:
        modes = {"plate": method.plate, "stiffened": method.stiffened}
    return LimitState(variables=variables, strength=failure_moments, modes=modes, load=method.load)
