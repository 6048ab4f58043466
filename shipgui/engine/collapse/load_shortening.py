"""Load-shortening curves (UR S11A annex 3, 2.3), in N and mm. Arguments are numbers, or arrays that broadcast.

`e` is the relative strain: the shortening over the yield strain. It is positive.
Each curve gives its stress over the edge function Phi, which is e up to 1 and then 1.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from shipgui.engine.core.arrays import Array
from shipgui.engine.panels.plate_buckling import frankland_ratio
from shipgui.engine.panels.stiffener_buckling import Scantlings, torsional_reference, with_plating
from shipgui.model.section.steel import YOUNGS_MPA

STIFFENER_MODES = ("Beam-column", "Torsional", "Web")
_FIXATION = 0.75 * math.pi**4  # turns Guo's fixation into that of UR S11A


class StiffenerCurves(NamedTuple):
    """Stress over the edge function, in MPa, in the order of STIFFENER_MODES."""

    beam_column: Array
    torsional: Array
    web: Array


def elastic_tripping(panel: Scantlings) -> Array:
    """The Euler torsional buckling stress of 2.3.4, in MPa."""
    return torsional_reference(panel, YOUNGS_MPA, fixation_divisor=_FIXATION)


def _critical(elastic: Any, yield_mpa: Any, e: Any) -> Array:
    """The critical stress from the elastic one, by Johnson and Ostenfeld's correction (2.3.3, 2.3.4 and 2.3.6).

    It is elastic / e while elastic <= yield e / 2, and else yield (1 - yield e / (4 elastic)).
    """
    demand = yield_mpa / elastic * e
    return np.asarray(yield_mpa * np.where(demand >= 2, 1 / demand, 1 - 0.25 * demand))


def stiffener_curves(panel: Scantlings, plate_mpa: Any, stiffener_mpa: Any, e: Any) -> StiffenerCurves:
    """The three curves of a stiffener with its plating: each is a force over the element's whole area."""
    s, t, d_w, t_w = panel.spacing, panel.t, panel.d_w, panel.t_w
    a_w = d_w * t_w
    a_f = panel.b_f * panel.t_f
    a_s = a_w + a_f
    a_p = s * t
    root_e_over_youngs = np.sqrt(e / YOUNGS_MPA)
    beta = s / t * np.sqrt(plate_mpa) * root_e_over_youngs
    a_pe = frankland_ratio(beta) * a_p  # the effective plating, b_E t
    plate_force = a_pe * plate_mpa

    # 2.3.3: beam-column buckling.
    b_e1 = s / np.maximum(beta, 1.0)
    column = with_plating(panel, b_e1)
    plate_moment = b_e1 * t * column.centroid
    stiffener_moment = a_s * (t + d_w + panel.t_f - column.centroid)
    r_b = (plate_mpa * plate_moment + stiffener_mpa * stiffener_moment) / (plate_moment + stiffener_moment)
    a_e = a_s + a_pe
    sigma_e1 = np.pi**2 * YOUNGS_MPA / panel.span**2 * column.inertia / a_e
    column_force = _critical(sigma_e1, r_b, e) * a_e

    # 2.3.4: torsional buckling.
    torsional_force = a_s * _critical(elastic_tripping(panel), stiffener_mpa, e) + plate_force

    if panel.shape == "flat":  # 2.3.6: the web of a flat bar.
        sigma_e4 = 160_000 * (t_w / d_w) ** 2
        web_force = a_s * _critical(sigma_e4, stiffener_mpa, e) + plate_force
    else:  # 2.3.5: the web of a flanged profile.
        beta_w = d_w / t_w * np.sqrt(stiffener_mpa) * root_e_over_youngs
        web_force = (frankland_ratio(beta_w) * a_w + a_f) * stiffener_mpa + plate_force

    area = a_s + a_p
    return StiffenerCurves(beam_column=column_force / area, torsional=torsional_force / area, web=web_force / area)


def plate_curve(width: Any, span: Any, t: Any, yield_mpa: Any, e: Any) -> Array:
    """The curve of transversely framed plating (2.3.7), in MPa. A bay narrower than its span is a long plate.

    As printed, the first term turns negative for a stocky plate. It is held at 1 there, as in the other curves.
    """
    s = np.minimum(width, span)
    s_over_l = s / width
    beta = s / t * np.sqrt(e * yield_mpa / YOUNGS_MPA)
    as_long_plate = s_over_l * frankland_ratio(beta)
    as_wide_plate = 0.1 * (1 - s_over_l) * (1 + 1 / np.maximum(beta, 1e-3) ** 2) ** 2
    return np.asarray(yield_mpa * np.minimum(as_long_plate + as_wide_plate, 1.0))
