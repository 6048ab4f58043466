"""When to gauge and when to renew, by three target levels (Guo 2010, 2.3, 2.4, 6.3 and 6.4)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy.special import ndtr

from shipgui.engine.core.arrays import Array, first_age
from shipgui.engine.core.stages import Stages
from shipgui.engine.core.timeline import turning_nodes
from shipgui.engine.hull import first_yield
from shipgui.engine.loads.design_moments import Bending
from shipgui.engine.panels.panel_limit_state import PanelMethod, panel_method
from shipgui.engine.panels.panel_reliability import PanelResult, panel_reliability
from shipgui.engine.panels.panel_study import listed_subject
from shipgui.engine.probability.convolution import index_of
from shipgui.engine.survey.survey_study import Condition, SurveyStudy
from shipgui.engine.wear.loss_distribution import loss_of, zone_losses
from shipgui.engine.wear.worn_modulus import fleet_modulus
from shipgui.model.core.errors import some_of
from shipgui.model.project import Project
from shipgui.model.simulation import Simulation
from shipgui.model.survey.inspection import Benchmark
from shipgui.model.wear.zones import Zone

MODES = ("plate", "stiffened")
SPECIAL_SURVEY_YEARS = 5.0
_INTERVALS = {1: 5.0, 2: 2.5}
Levels = dict[str, tuple[float, ...]]  # three probabilities for each of MODES


@dataclass(frozen=True)
class Step:
    age: float
    kind: Literal["gauged", "work", "gauge", "renew"]  # the first two are on record
    reason: str


@dataclass(frozen=True, eq=False)
class Plan:
    levels: Levels
    first_ages: dict[tuple[str, str], float | None]  # of each panel and mode
    steps: tuple[Step, ...]
    warnings: tuple[str, ...]

    @property
    def next(self) -> Step | None:
        return next((step for step in self.steps if step.kind in ("gauge", "renew")), None)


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


@dataclass(frozen=True, eq=False)
class _Watched:
    """Something whose probability rises towards its levels."""

    what: str
    ages: Array
    probability: Array
    levels: Sequence[float]
    not_before: float

    def named(self, level: int) -> str:
        return f"level {level}" if self.what.startswith("Panel") else f"{100 * self.levels[level - 1]:g} %"

    def at(self, age: float) -> float:
        return float(ndtr(-np.interp(age, self.ages, index_of(self.probability))))

    def level_at(self, age: float) -> int:
        return sum(self.at(age) >= level * (1 - 1e-4) for level in self.levels)

    def reaches_first_level(self, since: float) -> float | None:
        later = self.ages > since
        probability = np.r_[self.at(since), self.probability[later]]
        age = first_age(np.r_[since, self.ages[later]], index_of(self.levels[0]) - index_of(probability) + 1e-9)
        return None if age is None or self.not_before > self.ages[-1] else round(max(age, self.not_before), 6)


def plan(
    project: Project,
    panels: Sequence[PanelResult],
    girder_renewal: Array,
    surveys: SurveyStudy | None,
    ages: Array,
    stages: Stages,
) -> Plan:
    levels, warnings = target_levels(project, stages) if panels else ({}, ())
    nodes = turning_nodes(project, ages, 1)
    nodes = nodes[ages[nodes] <= project.ship.service_life_years]
    watched = {
        (panel.subject.name, mode): _Watched(
            f"Panel {panel.subject.name}, {mode} mode,",
            ages[nodes],
            panel.modes[mode].probability[nodes],
            levels[mode],
            panel.subject.coating_life_years,
        )
        for panel in panels
        for mode in MODES
    }
    chance, earliest = (
        project.criteria.chance_percent / 100,
        min(zone.coating_life_years for zone in project.corrosion.zones),
    )
    girder_levels = chance, max(chance, 0.25), max(chance, 0.5)
    girder = _Watched(
        "The chance that the hull girder needs renewal", ages[nodes], girder_renewal[nodes], girder_levels, earliest
    )
    first = {key: each.reaches_first_level(0.0) for key, each in watched.items()}
    inspection = project.inspection
    record = [Step(survey.age_years, "gauged", survey.name) for survey in inspection.surveys]
    record += [Step(event.age_years, "work", event.name) for event in inspection.events]
    record += _outstanding(surveys.latest) if surveys else ()
    last = max((survey.age_years for survey in inspection.surveys), default=None)
    is_judged = bool(surveys and surveys.girder)
    steps = sorted(
        [*record, *_ahead([*watched.values(), girder], last, project.ship.service_life_years, is_judged)],
        key=lambda step: step.age,
    )
    return Plan(levels, first, tuple(steps), warnings)


def _outstanding(condition: Condition) -> Iterator[Step]:
    """What any survey condemned, and is neither renewed nor gauged again."""
    age = condition.findings.gauged_years
    if names := condition.findings.members_with("renew"):
        yield Step(age, "renew", f"Gauged past the allowance: {some_of(names)}.")
    if condition.condemned_belts:
        yield Step(age, "renew", "The hull girder is under its limit as gauged.")


def _ahead(watched: Sequence[_Watched], gauged_at: float | None, life: float, is_judged: bool) -> Iterator[Step]:
    """The gaugings after the next assume that each finds what is forecast."""
    age = gauged_at
    while watched:
        # At a drawn ship's last survey its findings say what to renew, and the levels only when to gauge.
        highest = 2 if is_judged and age == gauged_at else 3
        step = _by_forecast(watched, 0.0) if age is None else _after_gauging(watched, age, highest)
        if step is None or step.age > life:
            return
        yield step
        if step.kind == "renew":
            return
        age = step.age


def _by_forecast(watched: Sequence[_Watched], since: float) -> Step | None:
    found = [(age, each) for each in watched if (age := each.reaches_first_level(since)) is not None]
    if not found:
        return None
    age, each = min(found, key=lambda pair: pair[0])
    if each.level_at(0.0):
        return Step(
            max(age, since + 1 if since else age),
            "gauge",
            f"{each.what} is over {each.named(1)} even when new, so gauge when the coating's life ends.",
        )
    return Step(max(age, since + 1 if since else age), "gauge", f"{each.what} is forecast to reach {each.named(1)}.")


def _after_gauging(watched: Sequence[_Watched], age: float, highest: int) -> Step | None:
    def level(each: _Watched) -> int:
        """Renewal cannot bring a panel under a level that it is over when new."""
        return min(each.level_at(age), 2 if each.level_at(0.0) == 3 else highest)

    worst = max(watched, key=level)
    if level(worst) == 0:
        return _by_forecast(watched, age)
    if level(worst) == 3:
        return Step(age, "renew", f"{worst.what} is over {worst.named(3)} at {age:.1f} years.")
    if worst.level_at(age) == worst.level_at(0.0) == 3:
        return Step(
            age + _INTERVALS[2],
            "gauge",
            f"{worst.what} is over {worst.named(3)} even when new: only more steel would mend that.",
        )
    interval = _INTERVALS[level(worst)]
    return Step(
        age + interval,
        "gauge",
        f"{worst.what} is over {worst.named(level(worst))} at {age:.1f} years, so {interval:g} years on.",
    )
