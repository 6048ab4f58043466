"""The elements' areas, heights and load-shortening curves, for many states of wear at once."""

from dataclasses import dataclass

import numpy as np

from shipgui.engine.collapse.curves import plate_curve, stiffener_curves
from shipgui.engine.collapse.division import PLATE, Division
from shipgui.engine.core.arrays import Array
from shipgui.engine.panels.stiffener_buckling import Scantlings, idealised
from shipgui.engine.section.layout import Layout
from shipgui.engine.section.totals import AREA, MOMENT, THICKNESS, Groups
from shipgui.model.section.steel import YOUNGS_MPA

# The curves are tabulated against e / (1 + e), which has its steps closest where they bend most.
_STEPS = 48
_SHORTENINGS = np.r_[1e-9, (n := np.arange(1, _STEPS)) / (_STEPS - n), 1e4]


@dataclass(frozen=True, eq=False)
class Steel:
    """Arrays are (case, element), for both sides."""

    area_m2: Array
    z_m: Array
    yield_mpa: Array
    table: Array  # stress over the edge function, curve after curve
    rise: Array  # to the table's next entry
    curve: Array  # where each element's curve starts in the table

    def __getitem__(self, cases: Array) -> "Steel":
        return Steel(
            self.area_m2[cases], self.z_m[cases], self.yield_mpa[cases], self.table, self.rise, self.curve[cases]
        )

    def shortening(self, curvature: Array, axis: Array) -> Array:
        """Over the yield strain: (case, step, element) from (case, step). Sagging is positive."""
        e = self.z_m[:, None] - axis[..., None]
        e *= curvature[..., None]
        e *= (YOUNGS_MPA / self.yield_mpa)[:, None]
        return np.asarray(e)

    def stress(self, e: Array) -> Array:
        place = np.maximum(e, 0.0)
        place /= place + 1
        place *= _STEPS
        index = place.astype(np.intp)
        place -= index
        index += self.curve[:, None]
        place *= self.rise.take(index)
        place += self.table.take(index)
        place *= np.clip(e, -1.0, 1.0)
        return np.asarray(place)


class _StripSum:
    """For each element, the sum over its strips of a weight times a value (group, case) of the strip's group."""

    def __init__(self, division: Division, group: Array, weights: Array) -> None:
        self.group, self.weights, self._elements = group, weights[:, None], len(division.kind)
        self._plated, self._starts = np.unique(division.strip_element, return_index=True)

    def __matmul__(self, values: Array) -> Array:
        sums = np.zeros((self._elements, values.shape[1]))
        sums[self._plated] = np.add.reduceat(self.weights * values[self.group], self._starts)
        return sums


class Elements:
    def __init__(self, division: Division, layout: Layout, groups: Groups) -> None:
        self.division, self.groups, members = division, groups, layout.members
        counted = np.array([member.share for member in members]) * groups.copies
        yields, plate = np.array([member.yield_mpa for member in members]), division.strip_member
        self._stiffeners = division.member[: division.stiffeners]
        self._stiffener_mpa, self._group = yields[self._stiffeners], groups.of_member[division.member]
        # The weights are those of one side, and already hold each member's share.
        self._weights = (
            groups.member_weights[self._stiffeners][:, [AREA, MOMENT]] * groups.copies[self._stiffeners, None, None]
        )

        def over_strips(values: Array) -> _StripSum:
            return _StripSum(division, groups.of_member[plate], values * division.strip_length_m)

        self._area, self._moment, self._force = (
            over_strips(counted[plate] * value / 1000) for value in (1.0, division.strip_points[:, 1, 1], yields[plate])
        )
        # A stiffener on the centreline carries its plating's mirror image too.
        self._plating = over_strips(
            1000 * groups.copies[plate] / groups.copies[division.member[division.strip_element]]
        )
        self._spacing = (self._plating @ np.ones((len(groups.first), 1)))[:, 0]
        self._find_likes()

    def _find_likes(self) -> None:
        """Elements that have one curve, however they wear."""
        division, numbers = self.division, np.arange(1.0, len(self.groups.first) + 1)[:, None]
        is_stiffener, is_plate = np.arange(len(division.kind)) < division.stiffeners, division.kind == PLATE
        spacing = np.maximum(self._spacing, 1e-9)
        marks = [
            division.kind,
            self._group,
            np.r_[self._stiffener_mpa, np.zeros((~is_stiffener).sum())],
            (self._force @ numbers / np.maximum(self._area @ numbers, 1e-12))[:, 0],
            *(100 * (self._plating @ numbers**power)[:, 0] / spacing for power in (1, 2)),
            spacing * is_stiffener,
            division.span_mm * (is_stiffener | is_plate),
            division.width_mm * is_plate,
        ]
        _, self._first, self._like = np.unique(np.round(marks, 1).T, axis=0, return_index=True, return_inverse=True)

    def _plates(self, sizes: Array) -> tuple[Array, Array]:
        """Mean thickness and yield stress (element, case) of the plating."""
        thickness = sizes[..., THICKNESS]
        mpa = (self._force @ thickness) / np.maximum(self._area @ thickness, 1e-30)
        return (self._plating @ thickness) / np.maximum(self._spacing, 1e-9)[:, None], mpa

    def stiffener_areas(self, sizes: Array) -> Array:
        """Area and first moment, (2, stiffener, case)."""
        integrals = self.groups.integrals(sizes)[self._group[: len(self._stiffeners)]]
        return np.asarray((integrals @ self._weights.transpose(0, 2, 1)).transpose(2, 0, 1))

    def steel(self, sizes: Array, strength: Array | float = 1.0) -> Steel:
        """`sizes` is (group, case, size); `strength` is each case's yield stress over the specified."""
        count, strength = len(self._stiffeners), np.broadcast_to(strength, sizes.shape[1])
        area, moment, force = (each @ sizes[..., THICKNESS] for each in (self._area, self._moment, self._force))
        own_area, own_moment = self.stiffener_areas(sizes)
        area[:count] += own_area
        moment[:count] += own_moment
        force[:count] += own_area * self._stiffener_mpa[:, None]
        mpa = force / area * strength
        table = np.repeat(mpa[self._first, :, None], _STEPS + 1, axis=2)
        for rows, curves in self.curves(self._first, sizes, strength, _SHORTENINGS[1:]):
            table[rows, :, 1:] = np.minimum(np.minimum.reduce(curves), table[rows, :, :1])
        starts = (self._like[:, None] * sizes.shape[1] + np.arange(sizes.shape[1])) * (_STEPS + 1)
        flat = table.ravel()
        return Steel(
            area.T.copy(), (moment / area).T.copy(), mpa.T.copy(), flat, np.diff(flat, append=0.0), starts.T.copy()
        )

    def curves(self, which: Array, sizes: Array, strength: Array, e: Array) -> list[tuple[Array, tuple[Array, ...]]]:
        """For each kind of these elements that can buckle: their places in `which`, and their curves (place,
        case, e).
        """
        division, (thickness, plate_mpa) = self.division, self._plates(sizes)
        thickness, plate_mpa = thickness[..., None], (plate_mpa * strength)[..., None]
        span, found = division.span_mm[:, None, None], list[tuple[Array, tuple[Array, ...]]]()
        is_plated = (which < len(self._stiffeners)) & (self._spacing[which] > 1)
        for shape, groups in self.groups.shapes.items():
            if shape and len(rows := np.flatnonzero(is_plated & np.isin(self._group[which], groups))):
                these = which[rows]
                worn = np.maximum(np.moveaxis(sizes[self._group[these], :, None, :4], -1, 0), 1e-3)
                panel = Scantlings(
                    shape, self._spacing[these, None, None], span[these], thickness[these], *idealised(shape, *worn)
                )
                own_mpa = (self._stiffener_mpa[these, None] * strength)[..., None]
                found.append((rows, stiffener_curves(panel, plate_mpa[these], own_mpa, e)))
        if len(rows := np.flatnonzero(division.kind[which] == PLATE)):
            these = which[rows]
            width = division.width_mm[these, None, None]
            found.append((rows, (plate_curve(width, span[these], thickness[these], plate_mpa[these], e),)))
        return found

    def by_group(self, per_area: Array, sizes: Array, thinned: Array) -> Array:
        """Sums a value (case, element) for each square metre that a group loses from `sizes` to `thinned`."""
        count = len(self._stiffeners)
        total = np.zeros(sizes.shape[:2])
        np.add.at(total, self._area.group, self._area.weights * per_area.T[self.division.strip_element])
        total *= (sizes - thinned)[..., THICKNESS]
        lost = self.stiffener_areas(sizes)[0] - self.stiffener_areas(thinned)[0]
        np.add.at(total, self._group[:count], lost * per_area.T[:count])
        return np.asarray(total)
