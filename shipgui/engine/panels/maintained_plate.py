"""Reliability of a plate that wears, is inspected and is replaced (Guedes Soares and Garbatov 1999)."""

import math
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from msgspec import Struct

from shipgui.engine.core.arrays import Array
from shipgui.engine.panels.plate_buckling import slenderness
from shipgui.engine.probability.distributions import Distribution, Lognormal, Normal
from shipgui.engine.probability.limit_state import values_at
from shipgui.engine.probability.simulation import Integrand, Reliability, simulate
from shipgui.engine.wear.loss_distribution import coating_life, exposed
from shipgui.model.core.errors import AnalysisError
from shipgui.model.panels.maintained_plate import MaintainedPlate, Sweep
from shipgui.model.simulation import Simulation
from shipgui.model.wear.curves import Exponential, Ivanov
from shipgui.model.wear.zones import Zone

VARIABLES = 7  # the random variables of `failure_since_new`
STEP_YEARS = 0.125  # of the integral over time
_MORE_SAMPLES = 4  # than a panel takes, as no variable is integrated exactly here
_THINNEST_MM = 1e-3
_FAULKNER = {"simple": (2.0, 1.0), "clamped": (2.5, 1.56)}  # a1 and a2 of eq. 13
_PAPERS_SWEEPS: dict[str, tuple[float, ...]] = {
    "transition_years": (10, 15.2, 20),
    "depth_mm": (3, 5, 7),
    "reserve": (0.45, 0.6, 0.75),
    "interval_years": (1, 4, 8),
    "limit_percent": (70, 75, 85),
    "wear": (0.12,),
}


class SafeDomain(NamedTuple):
    """The edge of the safe domain (fig. 8)."""

    relative_wear: Array  # eq. 19
    relative_strength: Array  # what is left over the mean force, against its value when new: eq. 18


class PlateLife(Struct, frozen=True, eq=False):
    """A maintained plate against age. Thickness and strength are at the mean parameters."""

    plate: MaintainedPlate
    replacements: tuple[float, ...]  # ages, in years
    thickness_mm: Array
    strength_mn: Array
    mean_force_mn: float
    reserve: float  # k_l: the share of the new strength that the mean force leaves
    failure: Reliability  # since the last replacement

    def safe_domain(self, reserve: float) -> SafeDomain:
        """The relative strength against the relative wear, for a reserve k_l."""
        wear = np.linspace(0, 0.6, 121)
        strength = _mean_strength(self.plate, self.plate.thickness_mm * (1 - wear))
        over_mean_force = strength / strength[0] - (1 - reserve)  # both as shares of the new strength
        return SafeDomain(relative_wear=wear, relative_strength=over_mean_force / max(reserve, 1e-6))


class _Case(NamedTuple):
    """One curve of a sweep."""

    label: str
    plate: MaintainedPlate
    zone: Zone


def strength_mn(plate: MaintainedPlate, h: Any, b: Any, yield_mpa: Any, youngs_mpa: Any) -> Array:
    """The ultimate compressive force (eq. 26) of a plate of thickness `h` and breadth `b`, in mm."""
    a1, a2 = _FAULKNER[plate.edges]
    beta = slenderness(b, h, yield_mpa, youngs_mpa)  # the paper's lambda, eq. 11
    past_peak = np.maximum(beta, 2 * a2 / a1)  # eq. 13 would fall again for a stockier plate
    phi = np.minimum(a1 / past_peak - a2 / past_peak**2, 1.0)  # eq. 13
    if plate.imperfections:
        phi = _with_imperfections(plate, phi, beta, b_over_h=b / h)
    return np.asarray(phi * yield_mpa * b * h / 1e6)


def _with_imperfections(plate: MaintainedPlate, phi_b: Array, beta: Array, b_over_h: Any) -> Array:
    """Ultimate over yield stress with residual stress and distortion (eq. 14a), from Faulkner's `phi_b`."""
    eta = plate.tension_zone
    bow = plate.distortion  # delta_0 / h
    residual_stress = 2 * eta / np.maximum(b_over_h - 2 * eta, 2 * eta + 1e-9)  # over yield, eq. 15
    tangent_modulus = np.clip((beta - 1) / 1.5, 0, 1)  # over Young's, eqs. 16 and 17
    delta_phi = residual_stress * tangent_modulus  # eq. 14g
    welded = np.maximum(1.08 * phi_b - delta_phi, 0.0) * 1.07  # eqs. 14b to 14d
    # The factors were fitted to ordinary plates, and would grow without limit as the plate thins.
    fitted_beta = np.minimum(beta, 5.0)
    r_delta = 1 - (0.626 - 0.121 * fitted_beta) * bow  # eq. 14e
    b_r_delta = 0.76 + 0.01 * eta + 0.24 * bow + 0.1 * fitted_beta  # eq. 14f
    return np.asarray(welded * (r_delta * b_r_delta))


def _mean_strength(plate: MaintainedPlate, h: Any) -> Array:
    """In MN, at a thickness of `h` mm and the mean of all else."""
    return strength_mn(plate, h, b=plate.breadth_mm, yield_mpa=plate.yield_mpa, youngs_mpa=1000 * plate.modulus_gpa)


def mean_force_mn(plate: MaintainedPlate) -> float:
    """The mean compressive force: as given, or else what leaves the given reserve."""
    if plate.reserve is None:
        return plate.mean_force_mn
    return (1 - plate.reserve) * float(_mean_strength(plate, plate.thickness_mm))


def _mean_thickness(plate: MaintainedPlate, zone: Zone, years: Array) -> Array:
    """In mm, after so many years in service (eq. 25)."""
    loss = exposed(zone.wear, years - zone.coating_life_years).mean
    return np.asarray(np.maximum(plate.thickness_mm - loss, _THINNEST_MM))


def failure_since_new(plate: MaintainedPlate, zone: Zone, years: Array) -> Integrand:
    """The probability of failure within `years` (sample, year), given standard normal points (sample, variable).

    Its mean is eq. 32, as one expectation over all variables and the coating life.
    """
    force = mean_force_mn(plate)
    youngs_mpa = 1000 * plate.modulus_gpa
    variables: dict[str, Distribution] = {
        "coating": coating_life(zone),
        "wear": Normal(0.0, 1.0),
        "force": Normal(force, force * plate.force_cov),
        "yield": Lognormal(plate.yield_mpa, plate.yield_mpa * plate.yield_cov),
        "thickness": Normal(plate.thickness_mm, plate.thickness_mm * plate.thickness_cov),
        "youngs": Lognormal(youngs_mpa, youngs_mpa * plate.modulus_cov),
        "breadth": Normal(plate.breadth_mm, plate.breadth_mm * plate.breadth_cov),
    }
    weibull_scale = plate.wave_force_mn / math.log(plate.reference_cycles) ** (1 / plate.load_shape)  # eq. 30
    times = np.union1d(np.arange(0, years.max(), STEP_YEARS), np.r_[0.0, years])
    time_steps = np.diff(times, prepend=0.0)  # the first is 0
    wanted = np.searchsorted(times, years)

    def integrand(u: Array) -> Array:
        x = values_at(variables, u)
        # From here on, arrays are (sample, time).
        exposure_years = times - np.maximum(x["coating"], 0.0)
        loss = exposed(zone.wear, exposure_years).from_normal(x["wear"])
        loss = np.maximum.accumulate(loss, axis=1)  # steel does not grow back
        h = np.maximum(x["thickness"] - loss, _THINNEST_MM)  # eq. 25
        strength = strength_mn(plate, h, b=np.maximum(x["breadth"], 1.0), yield_mpa=x["yield"], youngs_mpa=x["youngs"])
        left_for_waves = np.maximum(strength - x["force"], 0.0)
        rate = plate.cycles_a_year * np.exp(-((left_for_waves / weibull_scale) ** plate.load_shape))  # eq. 29
        rate_before = np.roll(rate, 1, axis=1)
        crossings = np.cumsum(time_steps * (rate + rate_before) / 2, axis=1)  # eq. 31, by trapezoids
        failed = -np.expm1(-crossings)  # eq. 28
        if plate.thickness_criterion:
            is_too_thin = h <= x["thickness"] * plate.limit_percent / 100
            failed = np.where(is_too_thin, 1.0, failed)
        return np.asarray(failed[:, wanted])

    return integrand


def _years_to_replacement(plate: MaintainedPlate, zone: Zone, last_age: float) -> float:
    """To the first inspection that finds the mean thickness at its limit; well past `last_age` if none does."""
    counts = np.arange(1, last_age / plate.interval_years + 1e-9)
    inspections = np.round(plate.interval_years * counts, 9)
    limit_mm = plate.thickness_mm * plate.limit_percent / 100
    too_thin = inspections[_mean_thickness(plate, zone, inspections) <= limit_mm]
    if too_thin.size:
        return float(too_thin[0])
    return 2 * last_age + 1


def plate_life(plate: MaintainedPlate, zone: Zone, settings: Simulation, ages: Array) -> PlateLife:
    """The plate at each of the ship's ages. Every replacement starts the same life again."""
    last_age = float(ages[-1])
    cycle_years = _years_to_replacement(plate, zone, last_age)
    replacements = int(last_age / cycle_years + 1e-9)
    replaced_at = cycle_years * np.floor(ages / cycle_years + 1e-9)
    in_service = np.round(ages - replaced_at, 9).clip(0)

    years, place_of_age = np.unique(in_service, return_inverse=True)
    failure = simulate(
        failure_since_new(plate, zone, years),
        dimensions=VARIABLES,
        settings=settings.but(samples=min(settings.samples * _MORE_SAMPLES, 2**24)),
        width=int(years.max() / STEP_YEARS) + len(years),
    )
    thickness = _mean_thickness(plate, zone, in_service)
    force = mean_force_mn(plate)
    new_strength = float(_mean_strength(plate, plate.thickness_mm))
    return PlateLife(
        plate=plate,
        replacements=tuple(round(cycle_years * count, 9) for count in range(1, replacements + 1)),
        thickness_mm=thickness,
        strength_mn=_mean_strength(plate, thickness),
        mean_force_mn=force,
        reserve=1 - force / max(new_strength, 1e-12),
        failure=replace(failure[place_of_age], period="since the last replacement"),
    )


def _varied(plate: MaintainedPlate, zone: Zone, vary: str, value: float) -> _Case:
    """The plate and its zone, with one parameter set to `value`."""
    if vary == "wear":  # eq. 9, which has no coating
        linear = Ivanov(rate_mm_a_year=value, std_mm_a_year=0.3 * value)
        return _Case(f"Linear, {value:g} mm/yr", plate, zone.but(wear=linear, coating_life_years=0.0))
    if vary in ("transition_years", "depth_mm"):
        if not isinstance(zone.wear, Exponential):
            raise AnalysisError(f"This sweep needs the plate's zone to have the wear model “{Exponential.TITLE}”")
        return _Case(f"{value:g}", plate, zone.but(wear=zone.wear.but(**{vary: value})))
    return _Case(f"{value:g}", plate.but(**{vary: value}), zone)


def swept(
    plate: MaintainedPlate, zone: Zone, sweep: Sweep, settings: Simulation, ages: Array
) -> list[tuple[str, PlateLife]]:
    """A label and a life for each value of the sweep, or else for each of the paper's values."""
    cases = []
    if sweep.vary == "wear":
        cases.append(_Case("Own wear", plate, zone))
    for value in sweep.values or _PAPERS_SWEEPS[sweep.vary]:
        cases.append(_varied(plate, zone, sweep.vary, value))
    return [(case.label, plate_life(case.plate, case.zone, settings, ages)) for case in cases]
