"""Reliability of a plate that wears, is inspected and is replaced (Guedes Soares and Garbatov 1999)."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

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

VARIABLES = 7
_STEP_YEARS = 0.125
_MORE_SAMPLES = 4  # than a panel takes, as no variable is integrated exactly here
_FAULKNER = {"simple": (2.0, 1.0), "clamped": (2.5, 1.56)}
_PAPERS_SWEEPS: dict[str, tuple[float, ...]] = {
    "transition_years": (10, 15.2, 20),
    "depth_mm": (3, 5, 7),
    "reserve": (0.45, 0.6, 0.75),
}
_PAPERS_SWEEPS |= {"interval_years": (1, 4, 8), "limit_percent": (70, 75, 85), "wear": (0.12,)}


@dataclass(frozen=True, eq=False)
class PlateLife:
    """Thickness and strength are at the mean parameters."""

    plate: MaintainedPlate
    replacements: tuple[float, ...]
    thickness_mm: Array
    strength_mn: Array
    mean_force_mn: float
    reserve: float
    failure: Reliability  # since the last replacement

    def safe_domain(self, reserve: float) -> tuple[Array, Array]:
        """The strength left over the mean force, against its value when new, by relative wear (eqs. 18 and 19)."""
        wear = np.linspace(0, 0.6, 121)
        strength = _mean_strength(self.plate, self.plate.thickness_mm * (1 - wear))
        return wear, (strength / strength[0] - (1 - reserve)) / max(reserve, 1e-6)


def strength_mn(plate: MaintainedPlate, h: Any, b: Any, yield_mpa: Any, youngs_mpa: Any) -> Array:
    """Eqs. 13 to 17 and 26."""
    a1, a2 = _FAULKNER[plate.edges]
    beta = slenderness(b, h, yield_mpa, youngs_mpa)
    stocky = np.maximum(beta, 2 * a2 / a1)
    ratio = np.minimum(a1 / stocky - a2 / stocky**2, 1.0)
    if plate.imperfections:
        # The factors were fitted to ordinary plates, and would grow without limit as the plate thins.
        eta, bow, fitted = plate.tension_zone, plate.distortion, np.minimum(beta, 5.0)
        residual = 2 * eta / np.maximum(b / h - 2 * eta, 2 * eta + 1e-9) * np.clip((beta - 1) / 1.5, 0, 1)
        distortion = (1 - (0.626 - 0.121 * fitted) * bow) * (0.76 + 0.01 * eta + 0.24 * bow + 0.1 * fitted)
        ratio = np.maximum(1.08 * ratio - residual, 0.0) * 1.07 * distortion
    return np.asarray(ratio * yield_mpa * b * h / 1e6)


def _mean_strength(plate: MaintainedPlate, h: Any) -> Array:
    return strength_mn(plate, h, plate.breadth_mm, plate.yield_mpa, 1000 * plate.modulus_gpa)


def mean_force_mn(plate: MaintainedPlate) -> float:
    new = float(_mean_strength(plate, plate.thickness_mm))
    return plate.mean_force_mn if plate.reserve is None else (1 - plate.reserve) * new


def _mean_thickness(plate: MaintainedPlate, zone: Zone, years: Array) -> Array:
    return np.asarray(np.maximum(plate.thickness_mm - exposed(zone.wear, years - zone.coating_life_years).mean, 1e-3))


def failure_since_new(plate: MaintainedPlate, zone: Zone, years: Array) -> Integrand:
    """One expectation of exp(-integral of the upcrossing rate), over all variables and the coating life."""
    force = mean_force_mn(plate)
    variables: dict[str, Distribution] = {
        "coating": coating_life(zone),
        "wear": Normal(0.0, 1.0),
        "force": Normal(force, force * plate.force_cov),
        "yield": Lognormal(plate.yield_mpa, plate.yield_mpa * plate.yield_cov),
        "thickness": Normal(plate.thickness_mm, plate.thickness_mm * plate.thickness_cov),
        "youngs": Lognormal(1000 * plate.modulus_gpa, 1000 * plate.modulus_gpa * plate.modulus_cov),
        "breadth": Normal(plate.breadth_mm, plate.breadth_mm * plate.breadth_cov),
    }
    scale = plate.wave_force_mn / math.log(plate.reference_cycles) ** (1 / plate.load_shape)
    times = np.union1d(np.arange(0, years.max(), _STEP_YEARS), np.r_[0.0, years])

    def integrand(u: Array) -> Array:
        x = values_at(variables, u)
        loss = np.maximum.accumulate(
            exposed(zone.wear, times - np.maximum(x["coating"], 0.0)).from_normal(x["wear"]), axis=1
        )
        h = np.maximum(x["thickness"] - loss, 1e-3)
        spare = np.maximum(
            strength_mn(plate, h, np.maximum(x["breadth"], 1.0), x["yield"], x["youngs"]) - x["force"], 0.0
        )
        rate = plate.cycles_a_year * np.exp(-((spare / scale) ** plate.load_shape))
        crossings = np.cumsum(np.diff(times, prepend=0.0) * (rate + np.roll(rate, 1, axis=1)) / 2, axis=1)
        failed = -np.expm1(-crossings)
        if plate.thickness_criterion:
            failed = np.where(h <= x["thickness"] * plate.limit_percent / 100, 1.0, failed)
        return np.asarray(failed[:, np.searchsorted(times, years)])

    return integrand


def plate_life(plate: MaintainedPlate, zone: Zone, settings: Simulation, ages: Array) -> PlateLife:
    inspections = np.round(plate.interval_years * np.arange(1, ages[-1] / plate.interval_years + 1e-9), 9)
    too_thin = inspections[_mean_thickness(plate, zone, inspections) <= plate.thickness_mm * plate.limit_percent / 100]
    cycle = float(too_thin[0]) if too_thin.size else 2 * float(ages[-1]) + 1
    in_service = np.round(ages - cycle * np.floor(ages / cycle + 1e-9), 9).clip(0)
    years, place = np.unique(in_service, return_inverse=True)
    more = settings.but(samples=min(settings.samples * _MORE_SAMPLES, 2**24))
    found = simulate(
        failure_since_new(plate, zone, years), VARIABLES, more, int(years.max() / _STEP_YEARS) + len(years)
    )
    thickness, force = _mean_thickness(plate, zone, in_service), mean_force_mn(plate)
    return PlateLife(
        plate=plate,
        replacements=tuple(round(cycle * count, 9) for count in range(1, int(ages[-1] / cycle + 1e-9) + 1)),
        thickness_mm=thickness,
        strength_mn=_mean_strength(plate, thickness),
        mean_force_mn=force,
        reserve=1 - force / max(float(_mean_strength(plate, plate.thickness_mm)), 1e-12),
        failure=replace(found[place], period="since the last replacement"),
    )


def swept(
    plate: MaintainedPlate, zone: Zone, sweep: Sweep, settings: Simulation, ages: Array
) -> list[tuple[str, PlateLife]]:
    cases = [("Own wear", plate, zone)] if sweep.vary == "wear" else []
    for value in sweep.values or _PAPERS_SWEEPS[sweep.vary]:
        if sweep.vary == "wear":  # eq. 9 has no coating
            linear = Ivanov(rate_mm_a_year=value, std_mm_a_year=0.3 * value)
            cases.append((f"Linear, {value:g} mm/yr", plate, zone.but(wear=linear, coating_life_years=0.0)))
        elif sweep.vary in ("transition_years", "depth_mm"):
            if not isinstance(zone.wear, Exponential):
                raise AnalysisError(f"This sweep needs the plate's zone to have the wear model “{Exponential.TITLE}”")
            cases.append((f"{value:g}", plate, zone.but(wear=zone.wear.but(**{sweep.vary: value}))))
        else:
            cases.append((f"{value:g}", plate.but(**{sweep.vary: value}), zone))
    return [(label, plate_life(each, its_zone, settings, ages)) for label, each, its_zone in cases]
