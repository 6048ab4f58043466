"""The plots of wear models, and of a fit."""

from collections.abc import Sequence

import numpy as np

from shipgui.display.core import formats
from shipgui.display.core.chart import Chart, Curve
from shipgui.engine.core.arrays import Array
from shipgui.engine.hull.girder_study import BAND
from shipgui.engine.wear.fleet_fit import Fit
from shipgui.engine.wear.loss_distribution import loss_of
from shipgui.model.core.record import Record, fields_of
from shipgui.model.wear import WearModel
from shipgui.model.wear.zones import Corrosion, Zone

_MOST_POINTS = 1500


def inputs_of(record: Record) -> str:
    """Its plain fields, in a line."""
    parts = []
    for name, field in sorted(fields_of(type(record)).items(), key=lambda pair: pair[1].about.comes_last):
        value = getattr(record, name)
        if field.kind == "records":
            parts.append("; ".join(f"({inputs_of(row)})" for row in value))
        elif field.kind != "record" and (value is not None or field.about.empty not in ("no cut", "")):
            parts.append(
                (
                    f"{field.about.label} {field.format(value) or field.about.empty} "
                    f"{field.about.unit * (value is not None)}"
                ).strip()
            )
    return ", ".join(parts)


def about(model: WearModel) -> str:
    return f"{model.SOURCE} Range: {model.RANGE}" + " The spread is assumed." * model.spread_is_assumed


def zone_sets(corrosion: Corrosion) -> dict[str, list[Zone]]:
    """What can be plotted together."""
    others = [other.in_place_of(corrosion.zones[0]) for other in corrosion.alternatives]
    sets = {f"Zone {zone.name}": [zone] for zone in corrosion.zones} | {"All zones": list(corrosion.zones[:16])}
    return sets | {f"Model {zone.name}": [zone] for zone in others} | {"All models": [corrosion.zones[0], *others[:15]]}


def wear_chart(zones: Sequence[Zone], ages: Array, as_rate: bool) -> Chart:
    """One zone comes with its band and its flanges' own wear."""
    named = [(zone.name, loss_of(zone.wear, zone, ages)) for zone in zones]
    if len(zones) == 1 and zones[0].flange_wear:
        named.append(("Flanges", loss_of(zones[0].flange_wear, zones[0], ages)))
    curves = tuple(
        Curve(
            name,
            ages,
            np.gradient(loss.mean, ages) if as_rate else loss.mean,
            colour,
            "dashed" if colour >= 8 else "solid",
            loss.from_normal(BAND) if colour == 0 and len(zones) == 1 and not as_rate else None,
        )
        for colour, (name, loss) in enumerate(named)
    )
    note = "mean, 5–95 % band" if curves[0].band is not None else "mean"
    return Chart(
        "Rate, mm a year" if as_rate else "Loss, mm",
        curves,
        note=note,
        shown=formats.fixed(3 if as_rate else 2),
        y_range=(0, None),
    )


def fit_chart(fit: Fit) -> Chart:
    ages = np.linspace(0, np.ceil(fit.ages.max()) + 1, 121)
    loss = loss_of(fit.model.wear, fit.model.in_place_of(Zone(name="fleet")), ages)
    some = np.random.default_rng(0).permutation(len(fit.ages))[:_MOST_POINTS]
    label = f"{len(fit.ages)} readings" + f", {len(some)} shown" * (len(some) < len(fit.ages))
    curves = (
        Curve("Fitted mean", ages, loss.mean, band=loss.from_normal(BAND)),
        Curve(label, fit.ages[some], fit.losses[some], "muted", "points"),
    )
    return Chart("Loss, mm", curves, note="5–95 % band", shown=formats.fixed(2), y_range=(0, None))


def describe_fit(fit: Fit) -> str:
    screened = "; ".join(f"{count} {reason}" for reason, count in fit.screened.items())
    warning = ""
    if fit.is_rough:
        warning = f"Only {len(fit.ages)} readings: the curve is rough, and the true scatter is probably wider. "
    return (
        f"{warning}{inputs_of(fit.model.wear)}, coating life {fit.model.coating_life_years:g} yr. "
        f"Kolmogorov–Smirnov D {fit.distance:.3f} (p at most {fit.p_value:.2f}), R² of yearly means "
        f"{fit.r_squared:.2f}, "
        f"AIC {fit.aic:.0f}. " + f"Left out: {screened}." * bool(screened)
    )
