"""Strength of a longitudinal with its plating, in compression (Guo 2010, chapters 2 and 3).

In N and mm, so stresses are in MPa. Sizes and stresses are numbers, or arrays that broadcast together.
"""

from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from shipgui.engine.core.arrays import Array
from shipgui.engine.panels.plate_buckling import csr_ratio, slenderness
from shipgui.model.section.profile import Profile, Shape


class WebAndFlange(NamedTuple):
    """A profile as two rectangles (figure 2.5)."""

    d_w: Any  # the web's depth, clear of the flange
    t_w: Any
    b_f: Any  # 0 for a flat bar, as is t_f
    t_f: Any


class Scantlings(NamedTuple):
    """A longitudinal with its plating (figures 2.4 and 2.5)."""

    shape: Shape
    spacing: Any
    span: Any
    t: Any  # of the plate
    d_w: Any  # the web's depth, clear of the flange
    t_w: Any
    b_f: Any
    t_f: Any


class PlatedSection(NamedTuple):
    """The cross-section of a longitudinal with some breadth of its plating."""

    area: Array
    centroid: Array  # from the plate's outer face
    inertia: Array  # about the centroid


class _Column(NamedTuple):
    """A longitudinal with its whole plating, as a column."""

    yield_stress: Array
    slenderness: Array


def idealised(shape: Shape, height: Any, breadth: Any, t_w: Any, t_f: Any) -> WebAndFlange:
    """A profile's rectangles, from its overall sizes. A bulb counts as the rules' equivalent angle."""
    if shape == "flat":
        return WebAndFlange(d_w=height, t_w=t_w, b_f=0.0, t_f=0.0)
    if shape == "bulb":
        t_f = np.maximum(height / 9.2 - 2, 1.0)
        alpha = np.where(height <= 120, 1.1 + (120 - height) ** 2 / 3000, 1.0)
        breadth = alpha * np.maximum(t_w + height / 6.7 - 2, t_w)
    return WebAndFlange(d_w=height - t_f, t_w=t_w, b_f=breadth, t_f=t_f)


@lru_cache(maxsize=1024)
def web_and_flange(profile: Profile) -> WebAndFlange:
    """The rectangles of a profile as rolled, in plain numbers."""
    sizes = idealised(profile.shape, profile.height, profile.breadth, t_w=profile.web, t_f=profile.flange)
    return WebAndFlange._make(float(size) for size in sizes)


def with_plating(panel: Scantlings, breadth: Any) -> PlatedSection:
    """The longitudinal with `breadth` of plating (eqs. 3-8 and 3-9, by moments about the plate's inner face)."""
    t, d_w, t_f = panel.t, panel.d_w, panel.t_f
    a_p = breadth * t
    a_w = d_w * panel.t_w
    a_f = panel.b_f * t_f
    e_f = d_w + t_f / 2  # to the middle of the flange
    # The plating comes last, as it alone may be a large array.
    area = a_w + a_f + a_p
    first_moment = a_w * d_w / 2 + a_f * e_f - t / 2 * a_p
    second_moment = a_w * d_w * d_w / 3 + a_f * (e_f * e_f + t_f * t_f / 12) + t * t / 3 * a_p
    from_inner_face = first_moment / area
    return PlatedSection(area, centroid=from_inner_face + t, inertia=second_moment - first_moment * from_inner_face)


def beam_column(panel: Scantlings, plate_beta: Array, yield_stress: Any, youngs: Any) -> Array:
    """The critical beam-column stress (eqs. 2-17 to 2-29), with the modulus at the farther fibre."""
    s, span, t = panel.spacing, panel.span, panel.t
    aspect = span / s
    c_s = np.clip(((0.0035 * aspect - 0.0673) * aspect + 0.4422) * aspect - 0.0056, 0.01, 1.0)  # eq. 2-18
    b_eff = s * np.minimum(csr_ratio(plate_beta), c_s)  # eq. 2-17
    effective = with_plating(panel, b_eff)
    plate_inertia = s / 12 * t * t * t
    i_e = np.maximum(effective.inertia, plate_inertia)
    height = t + panel.d_w + panel.t_f
    z_e = i_e / np.maximum(effective.centroid, height - effective.centroid)

    w = np.minimum(np.minimum(span, s) / 250, 10.0)  # eq. 2-20
    f_e = np.pi**2 * youngs / span**2 * i_e  # eq. 2-21
    c_a = np.where(aspect >= 2, (aspect / 2 + 2 / aspect) ** 2, (1 + (aspect / 2) ** 2) ** 2)  # eq. 2-25
    c_p = 1 / (1 + 0.91 / c_a * (i_e / plate_inertia - 1))  # eq. 2-24
    area = s * t + panel.d_w * panel.t_w + panel.b_f * panel.t_f
    c_f_over_q = f_e * (1 + c_p) / area  # eq. 2-23 over eq. 2-27

    h = yield_stress + c_f_over_q + w * f_e / z_e  # eq. 2-29 over Z_e Q
    product = yield_stress * c_f_over_q
    # Eq. 2-28 is (h - root) / 2. This form of it does not cancel.
    root = np.sqrt(np.maximum(h * h - 4 * product, 0.0))
    return np.asarray(2 * product / (h + root))


def torsional_reference(panel: Scantlings, youngs: Any, fixation_divisor: float = 100.0) -> Array:
    """The elastic tripping stress (eq. 2-34). `fixation_divisor` is the 100 of eq. 2-35."""
    t, d_w, t_w, b_f, t_f = panel.t, panel.d_w, panel.t_w, panel.b_f, panel.t_f
    t_w_cubed = t_w * t_w * t_w
    a_w = d_w * t_w
    i_p = a_w * (d_w * d_w / 3)  # polar, eq. 2-36
    i_t = t_w_cubed * np.maximum(d_w - 0.63 * t_w, 0.0) / 3  # St Venant's, eq. 2-37
    if panel.shape == "flat":
        i_omega = t_w_cubed * (d_w**3 / 36)  # sectorial, eq. 2-38
    else:
        a_f = b_f * t_f
        e_f = d_w + t_f / 2
        i_p = i_p + a_f * e_f * e_f
        i_t = i_t + t_f * t_f * t_f * np.maximum(b_f - 0.63 * t_f, 0.0) / 3
        i_omega = a_f * e_f * e_f * (b_f * b_f / 12)
        if panel.shape != "tee":
            i_omega = i_omega * (a_f + 2.6 * a_w) / (a_f + a_w)
    flexibility = panel.spacing / (t * t * t) + 4 / 3 * d_w / t_w_cubed  # of the plate and the web
    fixation = 1 + panel.span**2 / np.sqrt(fixation_divisor * i_omega * flexibility)  # eq. 2-35
    return np.asarray(youngs / i_p * (fixation * i_omega * (np.pi / panel.span) ** 2 + 0.385 * i_t))


def torsional(panel: Scantlings, yield_stress: Any, youngs: Any) -> Array:
    """The critical torsional stress (eq. 2-30, with an allowable utilisation of 1)."""
    lambda_squared = yield_stress / torsional_reference(panel, youngs)  # eq. 2-33
    phi = 0.5 * (0.958 + 0.21 * np.sqrt(lambda_squared) + lambda_squared)  # eq. 2-32; 0.958 is 1 - 0.21 x 0.2
    root = np.sqrt(np.maximum(phi * phi - lambda_squared, 0.0))
    return np.asarray(yield_stress / np.maximum(phi + root, 1.0))  # eq. 2-31


def _as_column(panel: Scantlings, plate_yield: Any, stiffener_yield: Any, youngs: Any) -> _Column:
    """The panel's yield stress (eq. 3-3) and its column slenderness (eqs. 3-6 and 3-7)."""
    whole = with_plating(panel, panel.spacing)
    stress = stiffener_yield + (plate_yield - stiffener_yield) * panel.spacing * panel.t / whole.area
    lambda_s = panel.span / np.pi * np.sqrt(whole.area * stress / (whole.inertia * youngs))
    return _Column(yield_stress=stress, slenderness=lambda_s)


def herzog(panel: Scantlings, plate_yield: Any, stiffener_yield: Any, youngs: Any, m: float) -> Array:
    """The ultimate stress by Herzog (eq. 3-2); `m` corrects for imperfections.

    Its parabola turns upwards past a slenderness of 2, so it is held under Euler's stress.
    """
    column = _as_column(panel, plate_yield, stiffener_yield, youngs)
    parabola = 0.5 + 0.5 * (1 - np.minimum(column.slenderness, 2.0) / 2) ** 2
    euler = 1 / column.slenderness**2
    for_wide_plating = np.clip(1 - 0.007 * (panel.spacing / panel.t - 45), 0.0, 1.0)
    return np.asarray(m * column.yield_stress * np.minimum(parabola, euler) * for_wide_plating)


def paik_lee(panel: Scantlings, plate_yield: Any, stiffener_yield: Any, youngs: Any) -> Array:
    """The ultimate stress by Paik and Lee (eq. 3-12, with 0.995 for the misprinted 0.95), at most Euler's."""
    column = _as_column(panel, plate_yield, stiffener_yield, youngs)
    lambda2 = column.slenderness**2
    beta2 = slenderness(panel.spacing, panel.t, column.yield_stress, youngs) ** 2  # eq. 3-13
    fitted = 0.995 + 0.936 * lambda2 + 0.170 * beta2 + 0.188 * lambda2 * beta2 - 0.067 * lambda2**2
    euler = lambda2**2
    return np.asarray(column.yield_stress / np.sqrt(np.maximum(fitted, euler)))
