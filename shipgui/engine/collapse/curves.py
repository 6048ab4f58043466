"""Load-shortening curves, in N and mm. `e` is the shortening over the yield strain, and is positive.

Each gives its stress over the edge function, which is e up to 1 and then 1.
"""

import math
from typing import Any

import numpy as np

from shipgui.engine.core.arrays import Array
from shipgui.engine.panels.plate_buckling import frankland_ratio
from shipgui.engine.panels.stiffener_buckling import Scantlings, torsional_reference, with_plating
from shipgui.model.section.steel import YOUNGS_MPA

STIFFENER_MODES = ("Beam-column", "Torsional", "Web")
_FIXATION = 0.75 * math.pi**4  # turns Guo's fixation into that of UR S11A


def elastic_tripping(panel: Scantlings) -> Array:
    return torsional_reference(panel, YOUNGS_MPA, _FIXATION)


def _critical(elastic: Any, yield_mpa: Any, e: Any) -> Array:
    """Johnson and Ostenfeld's correction."""
    demand = yield_mpa * e / elastic
    return np.asarray(yield_mpa * np.where(demand >= 2, 1 / demand, 1 - demand / 4))


def stiffener_curves(panel: Scantlings, plate_mpa: Any, stiffener_mpa: Any, e: Any) -> tuple[Array, Array, Array]:
    """In the order of STIFFENER_MODES."""
    shape, s, span, t, d_w, t_w, b_f, t_f = panel
    web, flange, root = d_w * t_w, b_f * t_f, np.sqrt(e / YOUNGS_MPA)
    stiffener, beta = web + flange, s / t * np.sqrt(plate_mpa) * root
    whole, effective = stiffener + s * t, frankland_ratio(beta) * (s * t)

    breadth = s / np.maximum(beta, 1.0)
    _, to_plate, inertia = with_plating(panel, breadth)
    of_plate, of_stiffener = breadth * t * to_plate, stiffener * (t + d_w + t_f - to_plate)
    mixed = (plate_mpa * of_plate + stiffener_mpa * of_stiffener) / (of_plate + of_stiffener)
    euler = np.pi**2 * YOUNGS_MPA / span**2 * inertia / (stiffener + effective)
    column = _critical(euler, mixed, e) * (stiffener + effective)

    plate = effective * plate_mpa
    tripping = stiffener * _critical(elastic_tripping(panel), stiffener_mpa, e) + plate
    if shape == "flat":
        local = stiffener * _critical(160_000 * (t_w / d_w) ** 2, stiffener_mpa, e) + plate
    else:
        local = (frankland_ratio(d_w / t_w * np.sqrt(stiffener_mpa) * root) * web + flange) * stiffener_mpa + plate
    return column / whole, tripping / whole, local / whole


def plate_curve(width: Any, span: Any, t: Any, yield_mpa: Any, e: Any) -> Array:
    """Transversely framed plating; a bay narrower than its span is a long plate.

    As printed, the first term turns negative for a stocky plate. It is held at 1 there, as in the other curves.
    """
    short = np.minimum(width, span)
    beta, aspect = short / t * np.sqrt(e * yield_mpa / YOUNGS_MPA), short / width
    ratio = aspect * frankland_ratio(beta) + 0.1 * (1 - aspect) * (1 + 1 / np.maximum(beta, 1e-3) ** 2) ** 2
    return np.asarray(yield_mpa * np.minimum(ratio, 1.0))
