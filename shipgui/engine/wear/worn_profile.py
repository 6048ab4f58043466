"""Area, inertia and modulus of one profile against age, by first-order second moments (Chowdhury 2006)."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from msgspec import Struct

from shipgui.engine.core.arrays import Array, at_least, value_and_gradient
from shipgui.engine.probability.distributions import PositiveNormal
from shipgui.engine.section import profile_outline
from shipgui.engine.section.layout import Member
from shipgui.engine.section.totals import THICKNESS
from shipgui.engine.wear.loss_distribution import loss_of, zone_losses
from shipgui.model.section.profile import Profile, Shape, parse_profile
from shipgui.model.section.steel import Tolerances
from shipgui.model.section.structure import Run
from shipgui.model.wear.profile_study import LoneProfile, ProfileStudy
from shipgui.model.wear.zones import Corrosion, Zone

UNITS = {"area": "cm2", "inertia": "cm4", "modulus": "cm3"}
PROPERTIES = (*UNITS, *(f"{name}_with_plating" for name in UNITS))


@dataclass(frozen=True)
class Subject:
    """A profile on its strip of plating, and the zones in which the two wear."""

    name: str
    profile: Profile
    zone: Zone
    plate_zone: Zone
    plate_breadth_mm: float
    plate_thickness_mm: float
    web_excess_mm: float = 0.0  # of the mean web as rolled over the nominal one


class ProfileWear(Struct, frozen=True, eq=False):
    """A profile through its life. The keys are PROPERTIES; distributions and arrays have one entry an age."""

    subject: Subject
    sizes: Array  # (age, size), at the mean loss
    plate_mm: Array  # (age), at the mean loss
    nominal: dict[str, float]  # in cm
    ratio: dict[str, PositiveNormal]  # against nominal
    keeping: dict[str, Array]  # the probability of keeping the chosen share


class StockProperties(NamedTuple):
    """Of a new profile without plating, as a catalogue gives them."""

    area_cm2: float
    centroid_cm: float  # from the foot
    inertia_cm4: float


def lone_subject(alone: LoneProfile, corrosion: Corrosion) -> Subject:
    """A profile that is in no section. Its plating wears in its own zone."""
    zone = corrosion.zone(alone.zone)
    return Subject(
        name=alone.profile,
        profile=parse_profile(alone.profile),
        zone=zone,
        plate_zone=zone,
        plate_breadth_mm=alone.plate_breadth_mm,
        plate_thickness_mm=alone.plate_thickness_mm,
        web_excess_mm=alone.web_excess_mm,
    )


def member_subject(member: Member, corrosion: Corrosion) -> Subject:
    """A stiffener of the section, on one spacing of the strake that it stands on."""
    assert member.profile and isinstance(member.record, Run)
    return Subject(
        name=f"{member.name}, {member.record.profile}",
        profile=member.profile,
        zone=corrosion.zone(member.zone),
        plate_zone=corrosion.zone(member.plate_zone),
        plate_breadth_mm=1000 * member.record.spacing_m,
        plate_thickness_mm=member.strake.thickness_mm,
    )


@lru_cache(maxsize=256)
def stock_properties(designation: str) -> StockProperties:
    """The catalogue's figures for a designation, worked out from its outline."""
    profile = parse_profile(designation)
    area, first, _, second, _, _ = profile_outline.integrals(profile.shape, profile_outline.sizes_of(profile)).tolist()
    return StockProperties(
        area_cm2=area / 1e2, centroid_cm=first / area / 10, inertia_cm4=(second - first**2 / area) / 1e4
    )


def section_properties(shape: Shape, sizes: Array, plate_breadth: float) -> Array:
    """PROPERTIES (property, ...) in cm, from SIZES and then the plating's thickness (size, ...) in mm."""
    profile_sizes, plate_mm = sizes[:-1], sizes[-1]
    height = profile_sizes[profile_outline.SIZES.index("height")]
    integrals = profile_outline.integrals(shape, np.moveaxis(profile_sizes, 0, -1))
    area, first, _, second, _, _ = np.moveaxis(integrals, -1, 0)  # moments about the plate's face

    def on_plating(t: Array) -> list[Array]:
        plate_area = plate_breadth * t
        whole_area = at_least(area + plate_area, 1e-9)
        centroid = (first - plate_area * t / 2) / whole_area
        inertia = second + plate_area * t * t / 3 - whole_area * centroid**2
        farthest_fibre = at_least(height - centroid, centroid + t)
        return [whole_area / 1e2, inertia / 1e4, inertia / farthest_fibre / 1e3]

    return np.array([*on_plating(np.zeros_like(plate_mm)), *on_plating(plate_mm)])


def profile_wear(subject: Subject, study: ProfileStudy, tolerances: Tolerances, ages: Array) -> ProfileWear:
    """Each property at the mean sizes (eq. 3.1), with its variance from those of the sizes (eq. 3.3)."""
    shape = subject.profile.shape
    nominal_sizes = profile_outline.sizes_of(subject.profile)
    rolled_sizes = nominal_sizes.copy()
    rolled_sizes[THICKNESS] += subject.web_excess_mm

    wearable = profile_outline.wearable(subject.profile)
    losses = zone_losses(subject.zone, ages)
    horizontal = losses.web.within(np.array(wearable.web_mm))
    vertical = losses.flange.within(np.array(wearable.flange_mm))
    plate_loss = loss_of(subject.plate_zone.wear, subject.plate_zone, ages).within(np.array(subject.plate_thickness_mm))
    sizes = profile_outline.worn(shape, rolled_sizes, horizontal=horizontal.mean, vertical=vertical.mean)
    plate_mm = subject.plate_thickness_mm - plate_loss.mean

    def formula(inputs: Array) -> Array:
        return np.moveaxis(section_properties(shape, inputs, subject.plate_breadth_mm), 0, 1)

    mean, gradient = value_and_gradient(formula, np.vstack([sizes.T, plate_mm]))
    by_size = gradient[:-1]  # (size, property, age)
    by_plate = gradient[-1]  # (property, age)

    # What one standard deviation of each wear does to the properties: (wear, size, property, age) for the profile.
    horizontal_shrinkage, vertical_shrinkage = profile_outline.SHRINKAGE[shape]
    from_wear = [
        by_size * np.outer(horizontal_shrinkage, horizontal.std)[:, None],
        by_size * np.outer(vertical_shrinkage, vertical.std)[:, None],
    ]
    from_plate_wear = by_plate * plate_loss.std
    if study.dimensions == "apart":  # each size varies on its own, as in the paper
        variance = np.square(from_wear).sum(axis=(0, 1)) + from_plate_wear**2
    elif subject.zone == subject.plate_zone:  # the sizes and the plating all wear in step
        variance = (np.sum(from_wear, axis=(0, 1)) + from_plate_wear) ** 2
    else:
        variance = np.sum(from_wear, axis=(0, 1)) ** 2 + from_plate_wear**2
    from_rolling = profile_outline.rolling_spread(shape, tolerances)[:, None, None] * by_size
    variance += (from_rolling**2).sum(axis=0)
    variance += (tolerances.plate_mm * by_plate) ** 2

    nominal = section_properties(shape, np.r_[nominal_sizes, subject.plate_thickness_mm], subject.plate_breadth_mm)
    ratio = {
        name: PositiveNormal(mean=mean[row] / nominal[row], std=np.sqrt(variance[row]) / nominal[row])
        for row, name in enumerate(PROPERTIES)
    }
    return ProfileWear(
        subject=subject,
        sizes=sizes,
        plate_mm=plate_mm,
        nominal=dict(zip(PROPERTIES, nominal.tolist(), strict=True)),
        ratio=ratio,
        keeping={name: each.above(study.keep_percent / 100) for name, each in ratio.items()},
    )


def under_each_model(
    subject: Subject, corrosion: Corrosion, study: ProfileStudy, tolerances: Tolerances, ages: Array
) -> list[tuple[str, ProfileWear]]:
    """Under its own zone's wear, and then under each alternative."""
    found = [(f"Zone {subject.zone.name}", profile_wear(subject, study, tolerances, ages))]
    for other in corrosion.alternatives:
        changed = replace(
            subject, zone=other.in_place_of(subject.zone), plate_zone=other.in_place_of(subject.plate_zone)
        )
        found.append((other.name, profile_wear(changed, study, tolerances, ages)))
    return found
