"""The plan of a ship that is known by its modulus and its listed panels (Guo 2010, 2.4 and 6.4)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
from msgspec import Struct
from scipy.special import ndtr

from shipgui.engine.bayes_update.by_rank import prior_losses
from shipgui.engine.bayes_update.specimens import Life
from shipgui.engine.core.arrays import Array, first_age
from shipgui.engine.core.timeline import turning_nodes
from shipgui.engine.hull.girder_study import HullStudy
from shipgui.engine.panels.panel_reliability import PanelResult, panel_reliability
from shipgui.engine.plan.levels import INTERVAL_YEARS, LEAST_INTERVAL_YEARS, MODES, REACHED, renewal_levels
from shipgui.engine.plan.steps import Levels, OverLevel, Step
from shipgui.engine.probability.convolution import index_of
from shipgui.engine.wear.loss_distribution import ZoneLosses
from shipgui.engine.wear.member_forecast import Forecast
from shipgui.model.project import Project


@dataclass(frozen=True, eq=False)
class Curve:
    """The probability of one mode of a panel, or of the hull girder's renewal, against its three levels."""

    panel: PanelResult | None  # None for the hull girder
    mode: str
    ages: Array
    probability: Array
    levels: Sequence[float]
    not_before: float  # the end of its coating's life
    fitted: float = 0.0
    is_short_when_new: bool = False  # of the hull girder, whose probability counts wear alone

    @property
    def members(self) -> tuple[str, ...]:
        return (self.panel.subject.name, f"{self.panel.subject.name} longitudinal") if self.panel else ()

    def at(self, age: float) -> float:
        return float(ndtr(-np.interp(age, self.ages, index_of(self.probability))))

    def level_at(self, age: float) -> int:
        return sum(self.at(age) >= REACHED * level for level in self.levels)

    @property
    def level_when_new(self) -> int:
        return 3 if self.is_short_when_new else self.level_at(self.fitted)

    def level_that_counts(self, age: float) -> int:
        """Renewal cannot bring it under a level that it is over when new, nor help steel that is still coated."""
        is_still_new = 0 < self.fitted <= age <= self.not_before
        return min(self.level_at(age), 2 if self.level_when_new == 3 or is_still_new else 3)

    def reaches_first_level(self, since: float) -> float | None:
        later = self.ages > since
        probability = np.r_[self.at(since), self.probability[later]]
        age = first_age(np.r_[since, self.ages[later]], index_of(self.levels[0]) - index_of(probability) + 1e-9)
        return None if age is None or self.not_before > self.ages[-1] else round(max(age, self.not_before), 6)

    def reason(self, level: int) -> OverLevel:
        return OverLevel(
            subject="panel" if self.panel else "girder",
            level=level,
            threshold=self.levels[level - 1],
            name=self.panel.subject.name if self.panel else "",
            mode=self.mode,
            is_so_when_new=self.level_when_new >= level,
        )


class NewSteel(Struct, frozen=True, eq=False):
    """How the parts of listed panels wear once they are renewed."""

    project: Project
    names: Sequence[str]  # of the forecast's items
    forecast: Forecast
    ages: Array

    def losses(self, name: str, zone: str | None, fitted: float) -> ZoneLosses:
        """Against the ship's age."""
        if self.forecast.of_new_steel is None:
            return prior_losses(self.project.corrosion.zone(zone), Life(fitted=fitted), self.ages)
        web, flange = self.forecast.of_new_steel().of(self.names.index(name))
        since = np.searchsorted(self.ages, self.ages - fitted - 1e-9)
        return ZoneLosses(web[since], flange[since])


def _yearly_nodes(project: Project, ages: Array) -> Array:
    nodes = turning_nodes(project, ages, step_years=1)
    return np.asarray(nodes[ages[nodes] <= project.ship.service_life_years])


def panel_curves(project: Project, panels: Sequence[PanelResult], levels: Levels, ages: Array) -> list[Curve]:
    nodes = _yearly_nodes(project, ages)
    return [
        Curve(
            panel=panel,
            mode=mode,
            ages=ages[nodes],
            probability=panel.modes[mode].probability[nodes],
            levels=levels[mode],
            not_before=panel.subject.coating_life_years,
        )
        for panel in panels
        for mode in MODES
    ]


def girder_curve(project: Project, hull: HullStudy, ages: Array) -> Curve:
    nodes = _yearly_nodes(project, ages)
    return Curve(
        panel=None,
        mode="",
        ages=ages[nodes],
        probability=hull.renewal.probability[nodes],
        levels=renewal_levels(project),
        not_before=min(zone.coating_life_years for zone in project.corrosion.zones),
        is_short_when_new=any(each.quantity.as_built < each.limit for each in hull.renewal.deciding),
    )


def steps_ahead(project: Project, curves: Sequence[Curve], now: float, new_steel: NewSteel) -> Iterator[Step]:
    """To the end of the service life. Each gauging is taken to find what is forecast."""
    gauged = max((survey.age_years for survey in project.inspection.surveys if survey.gaugings), default=None)
    while True:
        # Work on record since the last gauging has changed the steel, which is then judged as that left it.
        step = _by_forecast(curves, now) if gauged is None else _after_gauging(curves, gauged, max(gauged, now))
        if step is None or step.age > project.ship.service_life_years:
            return
        yield step
        if step.kind == "renew":
            curves = _after_renewal(project, curves, step, new_steel)
        gauged = step.age


def _by_forecast(curves: Sequence[Curve], since: float) -> Step | None:
    found = [(age, curve) for curve in curves if (age := curve.reaches_first_level(since)) is not None]
    if not found:
        return None
    age, curve = min(found, key=lambda pair: pair[0])
    if since:
        age = max(age, since + LEAST_INTERVAL_YEARS)
    return Step("gauge", age, curve.members, curve.reason(1))


def _after_gauging(curves: Sequence[Curve], gauged: float, now: float) -> Step | None:
    worst = max(curves, key=lambda curve: curve.level_that_counts(now))
    level = worst.level_that_counts(now)
    if level == 0:
        return _by_forecast(curves, now)
    if level == 3:
        return Step("renew", now, worst.members, worst.reason(3))
    return Step("gauge", max(gauged + INTERVAL_YEARS[level], now), worst.members, worst.reason(worst.level_at(now)))


def _after_renewal(project: Project, curves: Sequence[Curve], step: Step, new_steel: NewSteel) -> list[Curve]:
    """A renewed panel is new steel in a hull that wears on. A renewed hull girder starts its curve again."""
    old = next(curve for curve in curves if curve.members == step.members)
    panel = _renewed_panel(project, old.panel, step.age, new_steel) if old.panel else None
    after = []
    for curve in curves:
        if curve.members != step.members:
            after.append(curve)
            continue
        if panel:
            probability = np.interp(curve.ages, new_steel.ages, panel.modes[curve.mode].probability)
        else:
            probability = np.interp(curve.ages - step.age + curve.fitted, curve.ages, curve.probability)
        not_before = curve.not_before - curve.fitted + step.age
        after.append(replace(curve, probability=probability, not_before=not_before, fitted=step.age))
    return after


def _renewed_panel(project: Project, panel: PanelResult, age: float, new_steel: NewSteel) -> PanelResult:
    listed = next(each for each in project.buckling.panels if each.name == panel.subject.name)
    ages = new_steel.ages
    plate = new_steel.losses(listed.name, listed.plate_zone, age)
    stiffener = new_steel.losses(f"{listed.name} longitudinal", listed.stiffener_zone, age)
    subject = replace(panel.subject, plate_loss=plate.web, web_loss=stiffener.web, flange_loss=stiffener.flange)
    return panel_reliability(subject, panel.method, project.simulation, ages, _yearly_nodes(project, ages))
