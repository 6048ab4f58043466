"""Area, inertia and modulus of one profile against age, by first-order second moments (Chowdhury 2006)."""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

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
    name: str
    profile: Profile
    zone: Zone
    plate_zone: Zone
    plate_breadth_mm: float
    plate_thickness_mm: float
    web_excess_mm: float = 0.0


@dataclass(frozen=True, eq=False)
class ProfileWear:
    subject: Subject
    sizes: Array  # (age, size), at the mean loss
    plate_mm: Array
    nominal: dict[str, float]  # in cm
    ratio: dict[str, PositiveNormal]  # against nominal
    keeping: dict[str, Array]  # the probability of keeping the chosen share


def lone_subject(alone: LoneProfile, corrosion: Corrosion) -> Subject:
    zone = corrosion.zone(alone.zone)
    sizes = alone.plate_breadth_mm, alone.plate_thickness_mm, alone.web_excess_mm
    return Subject(alone.profile, parse_profile(alone.profile), zone, zone, *sizes)


def member_subject(member: Member, corrosion: Corrosion) -> Subject:
    assert member.profile and isinstance(member.record, Run)
    zones = corrosion.zone(member.record.zone), corrosion.zone(member.strake.zone)
    name = f"{member.name}, {member.record.profile}"
    return Subject(name, member.profile, *zones, 1000 * member.record.spacing_m, member.strake.thickness_mm)


@lru_cache(maxsize=256)
def stock_properties(designation: str) -> tuple[float, float, float]:
    """Area, centroid from the foot and inertia, in cm, as a catalogue gives them."""
    profile = parse_profile(designation)
    area, first, _, second, _, _ = profile_outline.integrals(profile.shape, profile_outline.sizes_of(profile)).tolist()
    return area / 1e2, first / area / 10, (second - first**2 / area) / 1e4


def section_properties(shape: Shape, sizes: Array, plate_breadth: float) -> Array:
    """PROPERTIES from SIZES and then the plating's thickness, all on the first axis. The modulus is the smaller one."""
    area, first, _, second, _, _ = np.moveaxis(profile_outline.integrals(shape, np.moveaxis(sizes[:-1], 0, -1)), -1, 0)
    found = []
    for t in (0 * sizes[-1], sizes[-1]):
        plate = plate_breadth * t
        whole = at_least(area + plate, 1e-9)
        centroid = (first - plate * t / 2) / whole
        inertia = second + plate * t * t / 3 - whole * centroid**2
        found += [whole / 1e2, inertia / 1e4, inertia / at_least(sizes[0] - centroid, centroid + t) / 1e3]
    return np.array(found)


def profile_wear(subject: Subject, study: ProfileStudy, tolerances: Tolerances, ages: Array) -> ProfileWear:
    profile, shape = subject.profile, subject.profile.shape
    nominal_sizes = profile_outline.sizes_of(profile)
    rolled = nominal_sizes + subject.web_excess_mm * np.eye(len(nominal_sizes))[THICKNESS]
    most_web, most_flange = profile_outline.wearable(profile)
    web, flange = zone_losses(subject.zone, ages)
    horizontal, vertical = web.within(np.array(most_web)), flange.within(np.array(most_flange))
    plate = loss_of(subject.plate_zone.wear, subject.plate_zone, ages).within(np.array(subject.plate_thickness_mm))
    sizes, plate_mm = (
        profile_outline.worn(shape, rolled, horizontal[0], vertical[0]),
        subject.plate_thickness_mm - plate[0],
    )

    def formula(inputs: Array) -> Array:
        return np.moveaxis(section_properties(shape, inputs, subject.plate_breadth_mm), 0, 1)

    mean, gradient = value_and_gradient(formula, np.vstack([sizes.T, plate_mm]))
    by_size, by_plate = gradient[:-1], gradient[-1] * plate[1]
    changes = [
        by_size * np.outer(rates, loss[1])[:, None]
        for rates, loss in zip(profile_outline.SHRINKAGE[shape], (horizontal, vertical), strict=True)
    ]
    if study.dimensions == "apart":
        variance = np.square(changes).sum(axis=(0, 1)) + by_plate**2
    else:
        own = np.sum(changes, axis=(0, 1))
        variance = (own + by_plate) ** 2 if subject.zone == subject.plate_zone else own**2 + by_plate**2
    variance += ((profile_outline.rolling_spread(shape, tolerances)[:, None, None] * by_size) ** 2).sum(axis=0)
    variance += (tolerances.plate_mm * gradient[-1]) ** 2
    nominal = section_properties(shape, np.r_[nominal_sizes, subject.plate_thickness_mm], subject.plate_breadth_mm)
    ratio = {
        name: PositiveNormal(mean[n] / nominal[n], np.sqrt(variance[n]) / nominal[n])
        for n, name in enumerate(PROPERTIES)
    }
    keeping = {name: each.above(study.keep_percent / 100) for name, each in ratio.items()}
    return ProfileWear(subject, sizes, plate_mm, dict(zip(PROPERTIES, nominal.tolist(), strict=True)), ratio, keeping)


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
