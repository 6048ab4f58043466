"""Bends the section: at each curvature the neutral axis moves until the net force is zero. Moments are in kN m."""

from dataclasses import dataclass

import numpy as np

from shipgui.engine.collapse.elements import Steel
from shipgui.engine.core.arrays import Array
from shipgui.engine.core.interrupt import checkpoint
from shipgui.engine.loads.design_moments import Sense
from shipgui.model.section.steel import YOUNGS_MPA

SIGNS: dict[Sense, int] = {"sagging": 1, "hogging": -1}
STEPS, REACH = 300, 3.0  # to so many times the curvature at first yield of the deck
_BALANCED = 2e-5  # the net force that counts as none, over the sum of the forces' sizes
_IN_CACHE = 40_000  # stresses at a time


@dataclass(frozen=True, eq=False)
class Bent:
    """Magnitudes, against steps or cases."""

    curvature: Array  # 1/m
    moment_knm: Array
    axis_m: Array

    @property
    def peak(self) -> int:
        return int(self.moment_knm.argmax())


def elastic_axis(steel: Steel) -> Array:
    return np.asarray((steel.area_m2 * steel.z_m).sum(axis=1) / steel.area_m2.sum(axis=1))


def plastic_moment(steel: Steel) -> Array:
    order = np.argsort(steel.z_m, axis=1)
    z, force = (np.take_along_axis(each, order, 1) for each in (steel.z_m, steel.area_m2 * steel.yield_mpa))
    below = np.cumsum(force, axis=1)
    axis = np.take_along_axis(z, (below >= below[:, -1:] / 2).argmax(axis=1)[:, None], 1)
    return np.asarray(1000 * (force * np.abs(z - axis)).sum(axis=1))


def balance(steel: Steel, curvature: Array, guess: Array) -> tuple[Array, Array]:
    """Moment and neutral axis (case, step), by the secant rule within a bracket. Sagging curvature is positive."""
    cases, steps = curvature.shape
    rows = max(_IN_CACHE // steel.z_m.shape[1], 1)
    across, down = min(steps, rows), max(rows // steps, 1)
    moment, axis = np.empty((2, cases, steps))
    for case in range(0, cases, down):
        checkpoint()
        some = steel[np.arange(case, min(case + down, cases))]
        for step in range(0, steps, across):
            block = slice(case, case + down), slice(step, step + across)
            moment[block], axis[block] = _balance(some, curvature[block], guess[block])
    return moment, axis


def _balance(steel: Steel, curvature: Array, axis: Array) -> tuple[Array, Array]:
    weights = np.stack([steel.area_m2, steel.area_m2 * steel.z_m], axis=2)
    low, high = (bound(steel.z_m, axis=1)[:, None] + 0 * axis for bound in (np.min, np.max))
    depth, sign = high - low, np.sign(curvature)
    slope = before = last = np.zeros(())
    for turn in range(60):
        e = steel.shortening(curvature, axis)
        force, first = np.moveaxis(steel.stress(e) @ weights, 2, 0) * sign
        moment = first - force * axis
        is_open = np.abs(force) * depth > _BALANCED * 2 * moment
        if not is_open.any():
            break
        if turn == 0:
            slope = -YOUNGS_MPA * np.abs(curvature) * ((np.abs(e) < 1) @ weights[..., :1])[..., 0]
        else:
            slope = (force - before) / np.where(axis == last, np.inf, axis - last)
        low, high = np.where(force > 0, axis, low), np.where(force > 0, high, axis)
        onward = axis - force / np.minimum(slope, -1e-12)
        is_sound = (low < onward) & (onward < high) & (turn < 6 or turn % 2 == 1)
        before, last, axis = force, axis, np.where(is_open, np.where(is_sound, onward, (low + high) / 2), axis)
    return 1000 * moment, axis


def bend(steel: Steel, first_yield: float, sense: Sense, steps: int = STEPS) -> Bent:
    """The whole curve of one case. Every twelfth step is solved first, to start the others near their answer."""
    curvature = np.arange(steps + 1) * REACH * first_yield / steps
    start, few = elastic_axis(steel), curvature[12::12]
    rough = balance(steel, SIGNS[sense] * few[None], start + 0 * few[None])[1][0]
    guess = np.interp(curvature[1:], np.r_[0.0, few], np.r_[start, rough])
    moment, axis = balance(steel, SIGNS[sense] * curvature[None, 1:], guess[None])
    return Bent(curvature, np.r_[0.0, moment[0]], np.r_[start, axis[0]])


def peaks(steel: Steel, first_yield: Array | float, sense: Sense) -> Bent:
    """The highest step of each case's curve, found by halving the stride about the best so far."""
    cases = np.arange(len(steel.z_m))
    unit = (SIGNS[sense] * REACH / STEPS * first_yield + 0 * cases)[:, None]
    steps = np.tile(np.arange(44, STEPS + 1, 32), (len(cases), 1))
    moment, axis = balance(steel, unit * steps, elastic_axis(steel)[:, None] + 0 * steps)
    for stride in (16, 8, 4, 2, 1, 0):
        steps, moment, axis = (each[cases, moment.argmax(axis=1)][:, None] for each in (steps, moment, axis))
        if stride:
            beside = np.clip(steps + np.array([-stride, stride]), 1, STEPS)
            found = beside, *balance(steel, unit * beside, axis + 0 * beside)
            steps, moment, axis = (np.hstack(pair) for pair in zip((steps, moment, axis), found, strict=True))
    return Bent(np.abs(unit * steps)[:, 0], moment[:, 0], axis[:, 0])
