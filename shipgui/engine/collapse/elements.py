"""The elements' areas, heights and load-shortening curves, for many states of wear at once.

Throughout, `sizes` is (group, case, size) in mm: the worn sizes of each group of members, in each case.
"""

from functools import reduce
from typing import NamedTuple

import numpy as np

from shipgui.engine.collapse.division import PLATE, Division
from shipgui.engine.collapse.load_shortening import plate_curve, stiffener_curves
from shipgui.engine.collapse.stress_tables import TABULATED_SHORTENINGS, Steel
from shipgui.engine.core.arrays import Array
from shipgui.engine.panels.stiffener_buckling import Scantlings, idealised
from shipgui.engine.section.layout import Layout
from shipgui.engine.section.totals import AREA, MOMENT, THICKNESS, Groups
from shipgui.model.section.profile import Shape

_IN_CACHE = 40_000  # points of curves at a time


class BucklingCurves(NamedTuple):
    """The curves of some elements of one kind."""

    rows: Array  # their places among the elements that were asked for
    by_mode: tuple[Array, ...]  # each (row, case, e): stress over the edge function, in MPa
    is_plating: bool  # then there is one mode; a stiffener has STIFFENER_MODES


class _Plating(NamedTuple):
    """The means over each element's plating, (element, case)."""

    thickness_mm: Array
    yield_mpa: Array


class _Profiles(NamedTuple):
    """The stiffeners without their plating, (stiffener, case), for both sides."""

    area_m2: Array
    moment_m3: Array  # about the baseline


class _StripSum:
    """A sum over each element's strips of plating, with a weight for each strip."""

    def __init__(self, division: Division, group: Array, weights: Array) -> None:
        self.group = group  # of each strip
        self.weights = weights[:, None]
        self._element_count = len(division.kind)
        self._plated, self._first_strips = np.unique(division.strip_element, return_index=True)

    def of(self, values: Array) -> Array:
        """The sums (element, case) of weight times value, from the groups' values (group, case)."""
        sums = np.zeros((self._element_count, values.shape[1]))
        sums[self._plated] = np.add.reduceat(self.weights * values[self.group], self._first_strips)
        return sums


class Elements:
    """What wear does not change of a divided section, ready to give its steel at any sizes."""

    def __init__(self, division: Division, layout: Layout, groups: Groups) -> None:
        self.division = division
        self.groups = groups
        copies = groups.copies
        counted = np.array([member.share for member in layout.members]) * copies
        yield_mpa = np.array([member.yield_mpa for member in layout.members])
        self._group = groups.of_member[division.member]  # of each element

        stiffeners = division.member[: division.stiffeners]
        self._stiffener_count = len(stiffeners)
        self._stiffener_mpa = yield_mpa[stiffeners]
        # (stiffener, area or moment, integral). The weights are those of one side, and hold each member's share.
        one_side = groups.member_weights[stiffeners][:, [AREA, MOMENT]]
        self._stiffener_weights = one_side * copies[stiffeners, None, None]

        plate = division.strip_member

        def over_strips(per_metre: Array) -> _StripSum:
            return _StripSum(division, group=groups.of_member[plate], weights=per_metre * division.strip_length_m)

        # Summed over thicknesses in mm, these give m², m³ and the force at yield in MN.
        middle_z_m = division.strip_points[:, 1, 1]
        self._area = over_strips(counted[plate] / 1000)
        self._moment = over_strips(counted[plate] * middle_z_m / 1000)
        self._force = over_strips(counted[plate] * yield_mpa[plate] / 1000)
        # A stiffener on the centreline carries its plating's mirror image too.
        carrier = division.member[division.strip_element]
        self._breadth = over_strips(1000 * copies[plate] / copies[carrier])
        self._spacing_mm = self._breadth.of(np.ones((len(groups.first), 1)))[:, 0]

        # Elements that are alike share one curve, that of the first of them.
        _, self._first_of_curve, self._curve_of_element = np.unique(
            self._likeness(), axis=0, return_index=True, return_inverse=True
        )

    def _likeness(self) -> Array:
        """Marks (element, mark) that are equal for elements that have one curve, however they wear."""
        division = self.division
        is_stiffener = np.arange(len(division.kind)) < division.stiffeners
        is_plate = division.kind == PLATE
        spacing_mm = np.maximum(self._spacing_mm, 1e-9)
        stiffener_mpa = np.zeros(len(division.kind))
        stiffener_mpa[is_stiffener] = self._stiffener_mpa
        # The groups' numbers stand in for thicknesses. Their mean and mean square tell one mix of strakes from another.
        numbers = np.arange(1.0, len(self.groups.first) + 1)[:, None]
        plate_mpa = (self._force.of(numbers) / np.maximum(self._area.of(numbers), 1e-12))[:, 0]
        mean_number = 100 * self._breadth.of(numbers)[:, 0] / spacing_mm
        mean_square = 100 * self._breadth.of(numbers**2)[:, 0] / spacing_mm
        marks = [
            division.kind,
            self._group,
            stiffener_mpa,
            plate_mpa,
            mean_number,
            mean_square,
            np.where(is_stiffener, spacing_mm, 0.0),
            np.where(is_stiffener | is_plate, division.span_mm, 0.0),
            np.where(is_plate, division.width_mm, 0.0),
        ]
        return np.asarray(np.round(marks, 1).T)

    def _plating(self, sizes: Array) -> _Plating:
        """Each element's plating: its thickness averaged by breadth, and its specified yield stress by area."""
        thickness = sizes[..., THICKNESS]
        return _Plating(
            thickness_mm=self._breadth.of(thickness) / np.maximum(self._spacing_mm, 1e-9)[:, None],
            yield_mpa=self._force.of(thickness) / np.maximum(self._area.of(thickness), 1e-30),
        )

    def _profiles(self, sizes: Array) -> _Profiles:
        """Each stiffener's own area and first moment."""
        group = self._group[: self._stiffener_count]
        integrals = self.groups.integrals(sizes, remember=False)[group]  # (stiffener, case, integral)
        area, moment = (integrals @ self._stiffener_weights.transpose(0, 2, 1)).transpose(2, 0, 1)
        return _Profiles(area_m2=area, moment_m3=moment)

    def steel(self, sizes: Array, yield_factor: Array | float = 1.0) -> Steel:
        """The elements in each case. `yield_factor` is each case's yield stress over the specified."""
        cases = sizes.shape[1]
        yield_factor = np.broadcast_to(yield_factor, cases)
        thickness = sizes[..., THICKNESS]
        # These are (element, case): the plating first, and then the stiffeners are added.
        area = self._area.of(thickness)
        moment = self._moment.of(thickness)
        force = self._force.of(thickness)
        profiles = self._profiles(sizes)
        stiffeners = slice(self._stiffener_count)
        area[stiffeners] += profiles.area_m2
        moment[stiffeners] += profiles.moment_m3
        force[stiffeners] += profiles.area_m2 * self._stiffener_mpa[:, None]
        yield_mpa = force / area * yield_factor  # R_eHA of UR S11A annex 3, 2.3.2

        table = self._table(sizes, yield_mpa, yield_factor).ravel()
        curve_number = self._curve_of_element[:, None] * cases + np.arange(cases)
        curve_start = curve_number * len(TABULATED_SHORTENINGS)
        return Steel(
            area_m2=area.T.copy(),
            z_m=(moment / area).T.copy(),
            yield_mpa=yield_mpa.T.copy(),
            table=table,
            rise=np.diff(table, append=0.0),
            curve_start=curve_start.T.copy(),
        )

    def _table(self, sizes: Array, yield_mpa: Array, yield_factor: Array) -> Array:
        """The lowest of yield and all buckling modes, (curve, case, e) in MPa. The first e stays at yield."""
        table = np.repeat(yield_mpa[self._first_of_curve, :, None], len(TABULATED_SHORTENINGS), axis=2)
        for curves in self.curves(self._first_of_curve, sizes, yield_factor, TABULATED_SHORTENINGS[1:]):
            at_yield = table[curves.rows, :, :1]
            table[curves.rows, :, 1:] = reduce(np.minimum, (*curves.by_mode, at_yield))
        return table

    def curves(self, which: Array, sizes: Array, yield_factor: Array, e: Array) -> list[BucklingCurves]:
        """The curves at relative strains `e` of those elements of `which` that can buckle, kind by kind."""
        plating = self._plating(sizes)
        # All that goes into a curve broadcasts to (e, element, case), in which order numpy's inner loops are longest.
        e = e[:, None, None]
        thickness = plating.thickness_mm
        plate_mpa = plating.yield_mpa * yield_factor
        at_once = max(_IN_CACHE // (len(e) * sizes.shape[1]), 1)
        found = []

        is_plated_stiffener = (which < self._stiffener_count) & (self._spacing_mm[which] > 1)
        for shape, groups in self.groups.shapes.items():
            if shape is None:
                continue
            of_shape = np.flatnonzero(is_plated_stiffener & np.isin(self._group[which], groups))
            for start in range(0, len(of_shape), at_once):
                rows = of_shape[start : start + at_once]
                these = which[rows]
                panel = self._scantlings(shape, these, sizes, plate_mm=thickness[these])
                stiffener_mpa = self._stiffener_mpa[these, None] * yield_factor
                by_mode = stiffener_curves(panel, plate_mpa[these], stiffener_mpa, e)
                found.append(BucklingCurves(rows, tuple(each.transpose(1, 2, 0) for each in by_mode), is_plating=False))

        rows = np.flatnonzero(self.division.kind[which] == PLATE)
        if len(rows):
            these = which[rows]
            curve = plate_curve(
                width=self.division.width_mm[these, None],
                span=self.division.span_mm[these, None],
                t=thickness[these],
                yield_mpa=plate_mpa[these],
                e=e,
            )
            found.append(BucklingCurves(rows, (curve.transpose(1, 2, 0),), is_plating=True))
        return found

    def _scantlings(self, shape: Shape, elements: Array, sizes: Array, plate_mm: Array) -> Scantlings:
        """The worn sizes of stiffener elements of one shape, which broadcast to (element, case)."""
        worn = np.maximum(sizes[self._group[elements]], 1e-3)
        height, breadth, t_w, t_f, *_radii = np.moveaxis(worn, -1, 0)
        return Scantlings(
            shape=shape,
            spacing=self._spacing_mm[elements, None],
            span=self.division.span_mm[elements, None],
            t=plate_mm,
            **idealised(shape, height, breadth, t_w, t_f)._asdict(),
        )

    def by_group(self, per_area: Array, sizes: Array, thinned: Array) -> Array:
        """Sums `per_area` (case, element) over the m² that each group loses from `sizes` to `thinned`.

        The result is (group, case).
        """
        per_area = per_area.T
        total = np.zeros(sizes.shape[:2])
        # Plating: for 1 mm of thickness, and then for the thickness lost.
        np.add.at(total, self._area.group, self._area.weights * per_area[self.division.strip_element])
        total *= (sizes - thinned)[..., THICKNESS]
        stiffeners = slice(self._stiffener_count)
        lost_m2 = self._profiles(sizes).area_m2 - self._profiles(thinned).area_m2
        np.add.at(total, self._group[stiffeners], lost_m2 * per_area[stiffeners])
        return np.asarray(total)
