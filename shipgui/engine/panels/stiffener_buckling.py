"""Strength of a longitudinal with its plating, in compression (Guo 2010, chapters 2 and 3). In N and mm."""

from typing import Any, NamedTuple

import numpy as np

from shipgui.engine.core.arrays import Array
from shipgui.engine.panels.plate_buckling import PLATE_RATIOS, slenderness
from shipgui.model.section.profile import Profile, Shape


class Scantlings(NamedTuple):
    """A longitudinal with its plating. The web's depth is clear of the flange."""

    shape: Shape
    spacing: Any
    span: Any
    t: Any
    d_w: Any
    t_w: Any
    b_f: Any
    t_f: Any


def idealised(shape: Shape, h: Any, b: Any, t_w: Any, t_f: Any) -> tuple[Any, Any, Any, Any]:
    """d_w, t_w, b_f and t_f. A bulb counts as the rules' equivalent angle."""
    if shape == "flat":
        return h, t_w, 0.0, 0.0
    if shape == "bulb":
        t_f = np.maximum(h / 9.2 - 2, 1.0)
        b = np.where(h <= 120, 1.1 + (120 - h) ** 2 / 3000, 1.0) * np.maximum(t_w + h / 6.7 - 2, t_w)
    return h - t_f, t_w, b, t_f


def web_and_flange(profile: Profile) -> tuple[float, ...]:
    return tuple(map(float, idealised(*profile[:5])))


def with_plating(panel: Scantlings, breadth: Any) -> tuple[Array, Array, Array]:
    """Area, centroid from the plate's outer face, and inertia (eqs. 3-8 and 3-9)."""
    _, _, _, t, d_w, t_w, b_f, t_f = panel
    plate, web, flange = breadth * t, d_w * t_w, b_f * t_f
    e_f = d_w + t_f / 2
    area = plate + web + flange
    # About the plate's inner face.
    first = web * d_w / 2 + flange * e_f - plate * t / 2
    second = (plate * t * t + web * d_w * d_w) / 3 + flange * (e_f * e_f + t_f * t_f / 12)
    centroid = first / area
    return area, centroid + t, second - first * centroid


def beam_column(panel: Scantlings, plate_beta: Array, yield_stress: Any, youngs: Any) -> Array:
    """Eqs. 2-17 to 2-29, with the modulus at the farther fibre."""
    _, s, span, t, d_w, t_w, b_f, t_f = panel
    aspect = span / s
    c_s = np.clip(((0.0035 * aspect - 0.0673) * aspect + 0.4422) * aspect - 0.0056, 0.01, 1.0)
    _, centroid, inertia = with_plating(panel, s * np.minimum(PLATE_RATIOS["csr"](plate_beta), c_s))
    plate_alone = s / 12 * t * t * t
    inertia = np.maximum(inertia, plate_alone)
    modulus = inertia / np.maximum(centroid, t + d_w + t_f - centroid)
    euler = np.pi**2 * youngs / span**2 * inertia
    c_a = np.where(aspect >= 2, (aspect / 2 + 2 / aspect) ** 2, (1 + (aspect / 2) ** 2) ** 2)
    c_p = 1 / (1 + 0.91 / c_a * (inertia / plate_alone - 1))
    w = np.minimum(np.minimum(span, s) / 250, 10.0)
    # Eq. 2-28 over Z_e Q, in the form of its root that does not cancel.
    critical = euler * (1 + c_p) / (s * t + d_w * t_w + b_f * t_f)
    h = yield_stress + critical + w * euler / modulus
    product = yield_stress * critical
    return np.asarray(2 * product / (h + np.sqrt(np.maximum(h * h - 4 * product, 0.0))))


def torsional_reference(panel: Scantlings, youngs: Any, fixation_divisor: float = 100.0) -> Array:
    """The elastic tripping stress, eqs. 2-34 to 2-38."""
    shape, s, span, t, d_w, t_w, b_f, t_f = panel
    web_cubed, web, flange, e_f = t_w * t_w * t_w, d_w * t_w, b_f * t_f, d_w + t_f / 2
    polar = web * (d_w * d_w / 3)
    venant = web_cubed * np.maximum(d_w - 0.63 * t_w, 0.0) / 3
    if shape == "flat":
        sectorial = web_cubed * (d_w**3 / 36)
    else:
        polar = polar + flange * e_f * e_f
        venant = venant + t_f * t_f * t_f * np.maximum(b_f - 0.63 * t_f, 0.0) / 3
        sectorial = flange * e_f * e_f * (b_f * b_f / 12)
        if shape != "tee":
            sectorial = sectorial * (flange + 2.6 * web) / (flange + web)
    fixation = 1 + span**2 / np.sqrt(fixation_divisor * sectorial * (s / (t * t * t) + 4 / 3 * d_w / web_cubed))
    return np.asarray(youngs / polar * (fixation * sectorial * (np.pi / span) ** 2 + 0.385 * venant))


def torsional(panel: Scantlings, yield_stress: Any, youngs: Any) -> Array:
    """Eqs. 2-30 to 2-33."""
    squared = yield_stress / torsional_reference(panel, youngs)
    phi = 0.5 * (0.958 + 0.21 * np.sqrt(squared) + squared)
    return np.asarray(yield_stress / np.maximum(phi + np.sqrt(np.maximum(phi * phi - squared, 0.0)), 1.0))


def _column(panel: Scantlings, plate_yield: Any, stiffener_yield: Any, youngs: Any) -> tuple[Array, Array]:
    """The panel's yield stress and its column slenderness (eqs. 3-3 and 3-6)."""
    area, _, inertia = with_plating(panel, panel.spacing)
    stress = stiffener_yield + (plate_yield - stiffener_yield) * panel.spacing * panel.t / area
    return stress, panel.span / np.pi * np.sqrt(area * stress / (inertia * youngs))


def herzog(panel: Scantlings, plate_yield: Any, stiffener_yield: Any, youngs: Any, m: float) -> Array:
    """Eq. 3-2. Its parabola turns upwards past a slenderness of 2, so it is held under Euler's stress."""
    stress, column = _column(panel, plate_yield, stiffener_yield, youngs)
    ratio = np.minimum(0.5 + 0.5 * (1 - np.minimum(column, 2.0) / 2) ** 2, 1 / column**2)
    return np.asarray(m * stress * ratio * np.clip(1 - 0.007 * (panel.spacing / panel.t - 45), 0.0, 1.0))


def paik_lee(panel: Scantlings, plate_yield: Any, stiffener_yield: Any, youngs: Any) -> Array:
    """Eq. 3-12, with 0.995 for the misprinted 0.95, and held under Euler's stress."""
    stress, column = _column(panel, plate_yield, stiffener_yield, youngs)
    l2, b2 = column**2, slenderness(panel.spacing, panel.t, stress, youngs) ** 2
    return np.asarray(
        stress / np.sqrt(np.maximum(0.995 + 0.936 * l2 + 0.170 * b2 + 0.188 * l2 * b2 - 0.067 * l2**2, l2**2))
    )
