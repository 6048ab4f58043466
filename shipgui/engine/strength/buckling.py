"""The buckling formulas of UR S11.5, in the clause's units. Stresses are in MPa, and arrays broadcast together."""

from typing import NamedTuple

import numpy as np

from shipgui.engine.core.arrays import Array
from shipgui.engine.panels.stiffener_buckling import Scantlings, with_plating
from shipgui.model.section.steel import YOUNGS_MPA as E

LEAST_STRESS_MPA = 30.0  # over k (S11.5.4.1)
STIFFENER_FACTOR = 1.1  # β of S11.5.5.1, for the column and the torsional mode
MOST_OUTSTAND = 15.0  # of a flange, in thicknesses (S11.5.2.2.3)
FRAMES_FACTOR = 1.05  # c of S11.5.2.1.1. Frames are not drawn, so it is the least: that of flat bars
CURVED_REDUCTION = 0.65  # of a perfect shell's stress (UR S11A annex 2, table 3)


class Buckle(NamedTuple):
    """One mode against its acting stress (S11.5.5.1)."""

    acting: Array
    elastic: Array
    yield_stress: Array  # for shear, over √3
    factor: float = 1.0

    @property
    def critical(self) -> Array:
        """S11.5.3."""
        plastic = self.yield_stress * (1 - self.yield_stress / (4 * self.elastic))
        return np.where(self.elastic <= self.yield_stress / 2, self.elastic, plastic)

    @property
    def utilisation(self) -> Array:
        return np.asarray(self.factor * self.acting / self.critical)


class Plate(NamedTuple):
    """A bay of plating between two transverse supports."""

    width_m: Array  # round the girth
    span_m: Array  # along the ship
    free_edges: Array  # 0, 1 or 2
    radius_m: Array  # infinite if it is flat
    t: Array  # in mm, as it resists buckling

    @property
    def is_along(self) -> Array:
        """Whether its long side lies along the ship."""
        return np.asarray(self.width_m <= self.span_m)

    @property
    def s(self) -> Array:
        """The short side in m; with a free edge, the width."""
        return np.where(self.free_edges > 0, self.width_m, np.minimum(self.width_m, self.span_m))

    @property
    def aspect(self) -> Array:
        """s over the other side."""
        return np.asarray(self.s**2 / (self.width_m * self.span_m))


def plate_stress(coefficient: Array | float, t_mm: Array, side_m: Array) -> Array:
    """The elastic stress of a plate with that buckling coefficient (S11.5.2.1)."""
    return np.asarray(0.9 * coefficient * E * (t_mm / (1000 * side_m)) ** 2)


def compression_coefficient(plate: Plate, psi: Array) -> Array:
    """m of S11.5.2.1.1. One free edge is case 3 of UR S11A annex 2, table 2, with ψ = 1; two make a column."""
    along = 8.4 / (psi + 1.1)
    across = FRAMES_FACTOR * (1 + plate.aspect**2) ** 2 * 2.1 / (psi + 1.1)
    free = np.where(plate.free_edges == 1, 0.425, 0.0) + plate.aspect**2
    return np.where(plate.free_edges > 0, free, np.where(plate.is_along, along, across))


def shear_coefficient(plate: Plate) -> Array:
    """k_t of S11.5.2.1.2. With a free edge, case 18 of UR S11A annex 2, table 2."""
    return np.asarray(np.where(plate.free_edges > 0, 0.6, 5.34) + 4 * plate.aspect**2)


def curved_compression(plate: Plate) -> Array:
    """The elastic stress of a bilge (UR S11A annex 2, table 3, case 1), and 0 for a flat plate."""
    d_over_r, t_over_r, curving = _shell_ratios(plate)
    short = 1 + 2 / 3 * curving
    long = curving * np.maximum(0.267 * (3 - d_over_r * np.sqrt(t_over_r)), 0.4)
    return _shell_stress(plate, np.where(d_over_r * np.sqrt(t_over_r) <= 0.5, short, long))


def curved_shear(plate: Plate) -> Array:
    """The same in shear (case 2, whose K holds a factor of √3)."""
    d_over_r, t_over_r, curving = _shell_ratios(plate)
    short = np.sqrt(28.3 + 0.67 * curving**1.5)
    long = 0.28 * curving * np.sqrt(t_over_r)
    return _shell_stress(plate, np.where(d_over_r * np.sqrt(t_over_r) <= 8.7, short, long))


def _shell_ratios(plate: Plate) -> tuple[Array, Array, Array]:
    """d / R, t / R and d² / (R t), where d is the span."""
    d_over_r = plate.span_m / plate.radius_m
    return d_over_r, plate.t / (1000 * plate.radius_m), d_over_r * 1000 * plate.span_m / plate.t


def _shell_stress(plate: Plate, k: Array) -> Array:
    return np.where(np.isfinite(plate.radius_m), CURVED_REDUCTION * plate_stress(k, plate.t, plate.span_m), 0.0)


class Longitudinal(NamedTuple):
    """A profile as two rectangles, on its plating. Sizes are in mm, as they resist buckling."""

    is_tee: Array
    h_w: Array
    t_w: Array
    b_f: Array  # 0 for a flat bar, as is t_f
    t_f: Array
    t_p: Array
    carried_m: Array  # the breadth of plating that bends with it
    spacing_m: Array
    span_m: Array


class Column(NamedTuple):
    area_cm2: Array
    inertia_cm4: Array
    elastic: Array


def column(bar: Longitudinal) -> Column:
    """S11.5.2.2.1."""
    breadth = 1000 * bar.carried_m
    sizes = Scantlings("tee", breadth, 1000 * bar.span_m, t=bar.t_p, d_w=bar.h_w, t_w=bar.t_w, b_f=bar.b_f, t_f=bar.t_f)
    plated = with_plating(sizes, breadth)
    area, inertia = plated.area / 1e2, plated.inertia / 1e4
    return Column(area_cm2=area, inertia_cm4=inertia, elastic=0.001 * E * inertia / (area * bar.span_m**2))


class Torsion(NamedTuple):
    i_t: Array  # St Venant's moment of inertia, cm⁴
    i_p: Array  # the polar one, cm⁴
    i_w: Array  # the sectorial one, cm⁶
    k_p: Array  # what the plate's own stress leaves of its restraint
    spring: Array  # C
    k: Array
    half_waves: Array
    elastic: Array


def torsion(bar: Longitudinal, acting: Array) -> Torsion:
    """S11.5.2.2.2. The supporting plate is taken under uniform stress."""
    h_w, t_w, b_f, t_f, t_p, s, span = bar.h_w, bar.t_w, bar.b_f, bar.t_f, bar.t_p, bar.spacing_m, bar.span_m
    is_flanged = b_f > 0
    i_t = (h_w * t_w**3 + t_f**3 * np.maximum(b_f - 0.63 * t_f, 0.0)) / 3 * 1e-4
    i_p = (h_w**3 * t_w / 3 + h_w**2 * b_f * t_f) * 1e-4
    of_flat = h_w**3 * t_w**3 / 36
    of_tee = t_f * b_f**3 * h_w**2 / 12
    bracket = t_f * (b_f**2 + 2 * b_f * h_w + 4 * h_w**2) + 3 * t_w * b_f * h_w
    of_angle = b_f**3 * h_w**2 / (12 * (b_f + h_w) ** 2) * bracket
    i_w = np.where(is_flanged, np.where(bar.is_tee, of_tee, of_angle), of_flat) * 1e-6

    k_p = np.maximum(1 - acting / plate_stress(4.0, t_p, s), np.where(is_flanged, 0.1, 0.0))
    spring = k_p * E * t_p**3 / (3 * s * (1 + 1.33 * k_p * h_w * t_p**3 / (1000 * s * t_w**3))) * 1e-3
    k = spring * span**4 / (np.pi**4 * E * i_w) * 1e6
    m = np.maximum(np.ceil(np.sqrt(0.25 + np.sqrt(k)) - 0.5), 1.0)  # the least with K ≤ m² (m + 1)²
    elastic = np.pi**2 * E * i_w / (1e4 * i_p * span**2) * (m**2 + k / m**2) + 0.385 * E * i_t / i_p
    return Torsion(i_t=i_t, i_p=i_p, i_w=i_w, k_p=k_p, spring=spring, k=k, half_waves=m, elastic=elastic)


def web(bar: Longitudinal) -> Array:
    """The web's elastic stress (S11.5.2.2.3)."""
    return np.asarray(3.8 * E * (bar.t_w / bar.h_w) ** 2)
