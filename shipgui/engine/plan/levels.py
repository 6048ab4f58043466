"""The three levels that set how often to gauge (Guo 2010, 2.3, 2.4 and 6.3)."""

import numpy as np

from shipgui.engine.core.arrays import Array, first_age
from shipgui.engine.core.stages import Stages
from shipgui.engine.hull import first_yield
from shipgui.engine.loads.design_moments import Bending
from shipgui.engine.panels.panel_limit_state import PanelMethod, panel_method
from shipgui.engine.panels.panel_reliability import panel_reliability
from shipgui.engine.panels.panel_study import listed_subject
from shipgui.engine.plan.steps import Levels
from shipgui.engine.wear.loss_distribution import loss_of, zone_losses
from shipgui.engine.wear.worn_modulus import fleet_modulus
from shipgui.model.project import Project
from shipgui.model.simulation import Simulation
from shipgui.model.survey.inspection import Benchmark
from shipgui.model.wear.zones import Zone

MODES = ("plate", "stiffened")
INTERVAL_YEARS = (np.inf, 5.0, 2.5, 2.5)  # between gaugings, by the level that is reached
LEAST_INTERVAL_YEARS = 1.0
REACHED = 1 - 1e-4  # of a level; the benchmark meets its own levels only to rounding


def renewal_levels(project: Project) -> tuple[float, float, float]:
    """For the chance that a member or the hull girder needs renewal."""
    chance = project.criteria.chance_percent / 100
    return chance, max(chance, 0.25), max(chance, 0.5)


def calibrated(benchmark: Benchmark, method: PanelMethod, settings: Simulation) -> tuple[Levels, Array]:
    """The benchmark's own probabilities at three ages, and those ages."""
    plate = Zone(name="plate", coating_life_years=benchmark.coating_life_years, wear=benchmark.plate_wear)
    stiffener = plate.but(wear=benchmark.web_wear, flange_wear=benchmark.flange_wear)
    years = np.linspace(0, 100, 1001)
    loss = loss_of(plate.wear, plate, years)
    worn_out = first_age(years, loss.mean + loss.std - benchmark.panel.plate_mm * benchmark.loss_percent / 100)
    ages = np.array([benchmark.first_years, benchmark.second_years, 100.0 if worn_out is None else worn_out])
    nodes = np.unique(ages)
    losses = loss_of(plate.wear, plate, nodes), *zone_losses(stiffener, nodes)
    subject = listed_subject(
        "benchmark", benchmark.panel, losses, fleet_modulus(benchmark.modulus_m3, nodes), plate.coating_life_years
    )
    modes = panel_reliability(subject, method, settings, nodes, np.arange(len(nodes))).modes
    return {mode: tuple(modes[mode].probability[np.searchsorted(nodes, ages)].tolist()) for mode in MODES}, ages


def target_levels(project: Project, stages: Stages) -> tuple[Levels, tuple[str, ...]]:
    """The panels' levels, in rising order, and a warning if they had to be put in order."""
    given = project.inspection.levels
    if not isinstance(given, Benchmark):
        return {"plate": given.plate, "stiffened": given.stiffened}, ()
    loads = project.loads.but(sea_state=None)
    load = stages.run(first_yield.demand, Bending(given.still_water_knm, given.wave_knm), loads).load
    shared = project.buckling.but(panels=()), loads.yield_stress.but(bias=given.yield_bias), project.tolerances.plate_mm
    levels, ages = stages.run(calibrated, given, stages.run(panel_method, *shared, load), project.simulation)
    ordered = {mode: tuple(np.maximum.accumulate(each).tolist()) for mode, each in levels.items()}
    if ages[2] >= ages[1]:
        return ordered, ()
    return ordered, (
        f"The benchmark reaches level 3 at {ages[2]:.1f} years, before level 2; level 3 is raised to level 2.",
    )
