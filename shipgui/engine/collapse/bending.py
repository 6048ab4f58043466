"""Bends the section: at each curvature the neutral axis moves until the net force is zero (UR S11A annex 3, 2.2.1).

Moments are in kN m, heights in m above the baseline, and curvatures in 1/m.
"""

from typing import NamedTuple

import numpy as np
from msgspec import Struct

from shipgui.engine.collapse.stress_tables import Steel
from shipgui.engine.core.arrays import Array
from shipgui.engine.core.interrupt import checkpoint
from shipgui.engine.loads.design_moments import Sense
from shipgui.model.section.steel import YOUNGS_MPA

SIGNS: dict[Sense, int] = {"sagging": 1, "hogging": -1}  # of the curvature
REACH = 3.0  # the last curvature, over that at first yield of the deck
STEPS = 300  # so that each is 1 % of the curvature at first yield, as step 3 asks
_BALANCED = 2e-5  # the net force that counts as none, over the sum of the forces' sizes
_IN_CACHE = 40_000  # stresses at a time
_MOST_TURNS = 60
_SECANT_TURNS = 6  # after these, every other turn halves the bracket
_ROUGH_STRIDE = 12  # steps between those that start a whole curve
_SEARCHED_STEPS = np.arange(44, STEPS + 1, 32)  # where the search for a peak starts
_SEARCH_STRIDES = (16, 8, 4, 2, 1)


class Bent(Struct, frozen=True, eq=False):
    """States of bending, as magnitudes: one entry a step of one curve, or one for the peak of each case."""

    curvature: Array  # 1/m
    moment_knm: Array
    axis_m: Array

    @property
    def peak(self) -> int:
        """The entry with the largest moment."""
        return int(self.moment_knm.argmax())


class Equilibrium(NamedTuple):
    """The section with no net force, (case, step)."""

    moment_knm: Array
    axis_m: Array


def elastic_axis(steel: Steel) -> Array:
    """The height of each case's centroid."""
    return np.asarray((steel.area_m2 * steel.z_m).sum(axis=1) / steel.area_m2.sum(axis=1))


def plastic_moment(steel: Steel) -> Array:
    """Each case's moment with every element at yield, about the height that halves the force."""
    upwards = np.argsort(steel.z_m, axis=1)
    z = np.take_along_axis(steel.z_m, upwards, axis=1)
    force_mn = np.take_along_axis(steel.area_m2 * steel.yield_mpa, upwards, axis=1)
    force_below = np.cumsum(force_mn, axis=1)
    whole_force = force_below[:, -1:]
    halving_element = (force_below >= whole_force / 2).argmax(axis=1)
    axis = np.take_along_axis(z, halving_element[:, None], axis=1)
    return np.asarray(1000 * (force_mn * np.abs(z - axis)).sum(axis=1))


def balance(steel: Steel, curvature: Array, guess: Array) -> Equilibrium:
    """The equilibrium at each curvature (case, step), positive in sagging, from a guess of each neutral axis.

    It is solved in blocks that fit the processor's cache.
    """
    cases, steps = curvature.shape
    states_at_once = max(_IN_CACHE // steel.z_m.shape[1], 1)
    steps_at_once = min(steps, states_at_once)
    cases_at_once = max(states_at_once // steps, 1)
    moment, axis = np.empty((2, cases, steps))
    for case in range(0, cases, cases_at_once):
        checkpoint()
        some_cases = steel[np.arange(case, min(case + cases_at_once, cases))]
        for step in range(0, steps, steps_at_once):
            block = np.s_[case : case + cases_at_once, step : step + steps_at_once]
            found = _balance_block(some_cases, curvature[block], guess[block])
            moment[block] = found.moment_knm
            axis[block] = found.axis_m
    return Equilibrium(moment_knm=moment, axis_m=axis)


def _balance_block(steel: Steel, curvature: Array, axis: Array) -> Equilibrium:
    """Steps 4 to 6, by the secant rule within a bracket. Arrays are (case, step); forces are in MN."""
    area_and_moment = np.stack([steel.area_m2, steel.area_m2 * steel.z_m], axis=2)  # (case, element, 2)
    area = area_and_moment[..., :1]
    low = np.broadcast_to(steel.z_m.min(axis=1, keepdims=True), axis.shape)
    high = np.broadcast_to(steel.z_m.max(axis=1, keepdims=True), axis.shape)
    depth = high - low
    sign = np.sign(curvature)  # with it, a positive force asks for a higher axis in either sense
    last_force = last_axis = np.zeros(())
    for turn in range(_MOST_TURNS):
        e = steel.shortening(curvature, axis)  # step 4
        force, moment_about_baseline = np.moveaxis(steel.stress(e) @ area_and_moment, 2, 0) * sign
        moment = moment_about_baseline - force * axis  # step 6
        # Step 5. Twice the moment over the depth stands for the sum of the forces' sizes.
        is_unbalanced = np.abs(force) * depth > _BALANCED * 2 * moment
        if not is_unbalanced.any():
            break

        if turn == 0:  # the force's slope against the axis is that of the steel which is still elastic
            elastic_area = ((np.abs(e) < 1) @ area)[..., 0]
            slope = -YOUNGS_MPA * np.abs(curvature) * elastic_area
        else:
            slope = (force - last_force) / np.where(axis == last_axis, np.inf, axis - last_axis)
        is_too_low = force > 0
        low = np.where(is_too_low, axis, low)
        high = np.where(is_too_low, high, axis)
        next_axis = (low + high) / 2
        if turn < _SECANT_TURNS or turn % 2 == 1:
            secant = axis - force / np.minimum(slope, -1e-12)
            next_axis = np.where((low < secant) & (secant < high), secant, next_axis)
        last_force = force
        last_axis = axis
        axis = np.where(is_unbalanced, next_axis, axis)
    return Equilibrium(moment_knm=1000 * moment, axis_m=axis)


def bend(steel: Steel, first_yield: float, sense: Sense, steps: int = STEPS) -> Bent:
    """The whole curve of one case, from no curvature to REACH times the curvature `first_yield`."""
    curvature = np.arange(steps + 1) * REACH * first_yield / steps
    unbent_axis = elastic_axis(steel)
    # A few steps are solved first, to start the others near their answer.
    few = curvature[_ROUGH_STRIDE::_ROUGH_STRIDE]
    rough = balance(steel, SIGNS[sense] * few[None], guess=np.full((1, len(few)), unbent_axis))
    guess = np.interp(curvature[1:], np.r_[0.0, few], np.r_[unbent_axis, rough.axis_m[0]])
    found = balance(steel, SIGNS[sense] * curvature[None, 1:], guess=guess[None])
    return Bent(curvature, moment_knm=np.r_[0.0, found.moment_knm[0]], axis_m=np.r_[unbent_axis, found.axis_m[0]])


class _Tried(NamedTuple):
    """Some steps of each case's curve, (case, try)."""

    step: Array
    moment_knm: Array
    axis_m: Array

    def highest(self) -> "_Tried":
        """Each case's try with the largest moment, (case, 1)."""
        best = np.arange(len(self.step))[:, None], self.moment_knm.argmax(axis=1)[:, None]
        return _Tried(step=self.step[best], moment_knm=self.moment_knm[best], axis_m=self.axis_m[best])

    def joined(self, other: "_Tried") -> "_Tried":
        """These tries, and then the other's."""
        return _Tried(
            step=np.hstack([self.step, other.step]),
            moment_knm=np.hstack([self.moment_knm, other.moment_knm]),
            axis_m=np.hstack([self.axis_m, other.axis_m]),
        )


def peaks(steel: Steel, first_yield: Array | float, sense: Sense) -> Bent:
    """The highest step of each case's curve, M_U, found by halving the stride about the best so far.

    `first_yield` is the curvature at first yield: one for all cases, or one each.
    """
    cases = len(steel.z_m)
    curvature_a_step = np.broadcast_to(SIGNS[sense] * REACH / STEPS * first_yield, cases)[:, None]

    def tried(steps: Array, axis_guess: Array) -> _Tried:
        found = balance(steel, curvature_a_step * steps, guess=np.repeat(axis_guess, steps.shape[1], axis=1))
        return _Tried(step=steps, moment_knm=found.moment_knm, axis_m=found.axis_m)

    best = tried(np.tile(_SEARCHED_STEPS, (cases, 1)), axis_guess=elastic_axis(steel)[:, None]).highest()
    for stride in _SEARCH_STRIDES:
        either_side = np.clip(best.step + np.array([-stride, stride]), 1, STEPS)
        best = best.joined(tried(either_side, axis_guess=best.axis_m)).highest()
    curvature = np.abs(curvature_a_step * best.step)
    return Bent(curvature=curvature[:, 0], moment_knm=best.moment_knm[:, 0], axis_m=best.axis_m[:, 0])
