"""The hull girder at each gauged frame, from both sides' own readings. Steel with no reading is at its forecast.

Losses are in mm, as (belt, side, face, member): the sides are those of `SIDES`, and the faces web and flange. A member
with no mirror image is one piece of steel, and counts on the first side only.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from msgspec import Struct

from shipgui.engine.core.arrays import Array
from shipgui.engine.core.stages import Stages
from shipgui.engine.hull.girder_renewal import GirderRenewal, GirderState
from shipgui.engine.hull.section_study import SectionStudy
from shipgui.engine.section import elastic, profile_outline
from shipgui.engine.section.gaugeable import Gaugeable
from shipgui.engine.section.totals import AREA, Groups
from shipgui.engine.survey.findings import Findings
from shipgui.engine.wear.member_forecast import Forecast
from shipgui.model.survey.inspection import SIDES


@dataclass(frozen=True, eq=False)
class Girder:
    """A drawn section, with the limits that it must keep."""

    section: SectionStudy
    renewal: GirderRenewal
    names: tuple[str, ...]  # of the members

    @cached_property
    def numbers(self) -> dict[str, int]:
        return {name: number for number, name in enumerate(self.names)}

    @cached_property
    def singles(self) -> set[str]:
        """The members that have no mirror image."""
        return {name for name, copies in zip(self.names, self.section.groups.copies, strict=True) if copies == 1}

    @cached_property
    def counts(self) -> Array:
        """(side, member): whether there is steel of its own there."""
        return np.asarray(self.section.groups.copies > np.arange(2)[:, None])

    @cached_property
    def new_totals(self) -> Array:
        """(member, total) of one side, as built."""
        groups = self.section.groups
        return np.asarray(np.einsum("mik,mk->mi", groups.member_weights, groups.new[groups.of_member]))

    def worn_totals(self, losses_mm: Array, remember: bool = False) -> Array:
        """Each member's part in the totals (belt, side, member, total)."""
        groups = self.section.groups
        by_member = np.moveaxis(losses_mm, (2, 3), (0, 1))  # (face, member, belt, side)
        web, flange = by_member.reshape(2, len(self.names), -1)
        integrals = groups.of_each_member(web, flange, remember)
        totals = integrals @ groups.member_weights.transpose(0, 2, 1)
        return np.asarray(np.moveaxis(totals.reshape(*by_member.shape[1:], -1), 0, 2) * self.counts[..., None])

    def properties(self, totals: Array) -> elastic.Properties:
        """From the totals (total) of a whole belt."""
        return elastic.properties(totals, self.section.built.deck, self.section.built.keel)


class Belt(NamedTuple):
    """The hull girder at one frame. The shares are of the area that counts in bending, as built."""

    frame: str
    age_years: float  # when it was last gauged
    properties: elastic.Properties
    state: GirderState
    measured_share: float
    renewed_share: float

    @property
    def forecast_share(self) -> float:
        return max(1 - self.measured_share - self.renewed_share, 0.0)


class Belts(Struct, frozen=True, eq=False):
    """The belts, and the steel from which they were judged."""

    each: tuple[Belt, ...]
    losses_mm: Array
    is_measured: Array  # (belt, side, face, member)
    is_renewed: Array  # (belt, side, member)

    def with_renewed(self, girder: Girder, is_renewed: Array) -> "Belts":
        """With that steel as built too."""
        ages = {belt.frame: belt.age_years for belt in self.each}
        return _judged(girder, ages, self.losses_mm, self.is_measured, self.is_renewed | is_renewed)


class _Readings(NamedTuple):
    """The standing findings of general wear, with an entry for each side on which one holds."""

    cells: tuple[Array, ...]  # belt, side, face and member
    gauged_mm: Array
    age_years: Array


def _readings_of(findings: Findings, member_count: int) -> _Readings:
    belts = {frame: number for number, frame in enumerate(findings.belt_ages)}
    cells, gauged_mm, age_years = [], [], []
    for judged, sides, _ in findings.entries:
        place = judged.place
        if place.kind == "general" and place.belt in belts and judged.item < member_count and not judged.is_lost:
            for side in sides:
                cells.append((belts[place.belt], SIDES.index(side), place.on_flange, judged.item))
                gauged_mm.append(judged.gauged_mm)
                age_years.append(judged.age_years)
    columns = tuple(np.array(cells, dtype=int).reshape(-1, 4).T)
    return _Readings(columns, np.array(gauged_mm), np.array(age_years))


def mean_losses(forecast: Forecast, at: Array, member_count: int) -> Array:
    """(age, face, member) in mm, at those places in the forecast's ages."""
    tracks = np.array(forecast.track_of_item[:member_count])
    return np.array([forecast.web.mean[:, at][tracks], forecast.flange.mean[:, at][tracks]]).transpose(2, 0, 1)


def belts_of(
    findings: Findings, girder: Girder, items: Sequence[Gaugeable], forecasts: dict[float, Array], stages: Stages
) -> Belts:
    """Each belt as it was last gauged, with the steel renewed since as built.

    `forecasts` has the survey ages in rising order, each with its forecast for all of them (age, face, member).
    """
    groups = girder.section.groups
    belt_ages = np.array(list(findings.belt_ages.values()))
    survey_ages, forecasts_mm = list(forecasts), np.array(list(forecasts.values()))
    of_belt = np.searchsorted(survey_ages, belt_ages)
    forecast_mm = forecasts_mm[of_belt, of_belt]  # (belt, face, member)
    thickness_mm = groups.wearable[groups.of_member].T  # (face, member)
    readings = stages.run(_readings_of, findings, len(girder.names))
    belt, _, face, member = readings.cells

    # The steel is as measured, however thick it is drawn. An older reading has worn on since.
    forecast_then_mm = forecasts_mm[of_belt[belt], np.searchsorted(survey_ages, readings.age_years), face, member]
    since_mm = np.maximum(forecast_mm[belt, face, member] - forecast_then_mm, 0.0)
    found_mm = np.full((len(belt_ages), 2, *thickness_mm.shape), np.nan)
    np.fmax.at(found_mm, readings.cells, thickness_mm[face, member] - readings.gauged_mm + since_mm)
    is_measured = np.zeros(found_mm.shape, dtype=bool)
    np.logical_or.at(is_measured, readings.cells, readings.age_years == belt_ages[belt])
    is_renewed = _renewed(findings, girder)

    is_single = groups.copies == 1  # its thinner side's reading stands for it
    found_mm[:, 0] = np.where(is_single, np.fmax(found_mm[:, 0], found_mm[:, 1]), found_mm[:, 0])
    is_measured[:, 0] |= is_single & is_measured[:, 1]
    is_renewed[:, 0] &= ~is_single | is_renewed[:, 1]
    has_one_thickness = np.array([item.flange_mm is None for item in items[: len(girder.names)]])
    for values in (found_mm, is_measured):
        values[:, :, 1] = np.where(has_one_thickness, values[:, :, 0], values[:, :, 1])

    losses_mm = np.minimum(np.where(np.isnan(found_mm), forecast_mm[:, None], found_mm), thickness_mm)
    return _judged(girder, findings.belt_ages, losses_mm, is_measured, is_renewed)


def _judged(girder: Girder, ages: dict[str, float], losses_mm: Array, is_measured: Array, is_renewed: Array) -> Belts:
    losses_mm = np.where(is_renewed[:, :, None], 0.0, losses_mm)
    is_measured = is_measured & ~is_renewed[:, :, None]
    area_m2 = girder.counts * girder.new_totals[:, AREA]
    shares = area_m2 / area_m2.sum()  # (side, member)
    measured = np.einsum("bsfm,sm,fm->b", is_measured, shares, _face_shares(girder.section.groups))
    renewed = np.einsum("bsm,sm->b", is_renewed, shares)
    totals = girder.worn_totals(losses_mm, remember=True).sum(axis=(1, 2))
    belts = []
    for number, (frame, age) in enumerate(ages.items()):
        worn = girder.properties(totals[number])
        belts.append(
            Belt(frame, age, worn, girder.renewal.judge(worn), float(measured[number]), float(renewed[number]))
        )
    return Belts(each=tuple(belts), losses_mm=losses_mm, is_measured=is_measured, is_renewed=is_renewed)


def _renewed(findings: Findings, girder: Girder) -> Array:
    """(belt, side, member): whether it was renewed since the belt was last gauged."""
    is_renewed = np.zeros((len(findings.belt_ages), 2, len(girder.names)), dtype=bool)
    for event in findings.renewals:
        members = [girder.numbers[name] for name in event.members if name in girder.numbers]
        reaches = [
            [event.age_years >= age and event.covers(side, frame) for side in SIDES]
            for frame, age in findings.belt_ages.items()
        ]
        is_renewed[:, :, members] |= np.array(reaches)[..., None]
    return is_renewed


def _face_shares(groups: Groups) -> Array:
    """(face, member): the web's and the flange's part in a member's area, taken as two rectangles."""
    sizes = dict(zip(profile_outline.SIZES, groups.sizes[groups.of_member].T, strict=True))
    web_mm2 = np.maximum(sizes["height"], 1.0) * sizes["web"]  # plating has no height
    flange_mm2 = (sizes["breadth"] - sizes["web"]) * sizes["flange"]
    return np.asarray(np.array([web_mm2, flange_mm2]) / (web_mm2 + flange_mm2))
