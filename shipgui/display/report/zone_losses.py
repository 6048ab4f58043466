"""The loss of plates and webs in each zone: as its model has it, as gauged, and as forecast from both."""

from dataclasses import dataclass

import numpy as np

from shipgui.display.core import formats
from shipgui.display.core.chart import Chart, Colour, Curve
from shipgui.display.core.listing import Entry, Heading, Listing, number
from shipgui.engine.assessment import Assessment
from shipgui.engine.core.arrays import Array
from shipgui.engine.wear.loss_distribution import loss_of

_COLOURS: tuple[Colour, ...] = (0, 1, 2, 3, 6, "ink")  # no two of a hue
_PLOTTED = len(_COLOURS)


@dataclass(frozen=True, eq=False)
class _ZoneLoss:
    """All in mm."""

    name: str
    model: Array  # (age): the mean, with no survey and no work
    forecast: Array  # (age): the mean of its members
    gauged: dict[float, list[float]]  # at each survey's age, the loss at each place


def _zone_losses(found: Assessment) -> list[_ZoneLoss]:
    """Of the zones in use: the gauged ones first, and then the fastest."""
    zones, forecast = found.project.corrosion.zones, found.forecast
    tracks: dict[str, list[int]] = {name or zones[0].name: [] for _, _, name in found.project.zone_users()}
    for item, track in zip(found.items, forecast.track_of_item, strict=True):
        tracks.setdefault(item.zone, []).append(track)
    gauged: dict[str, dict[float, list[float]]] = {name: {} for name in tracks}
    for judgement in found.judgements:
        for each in judgement.places:
            if each.place.kind == "general" and not each.place.on_flange and not each.is_lost:
                gauged[found.items[each.item].zone].setdefault(each.age_years, []).append(each.loss_mm)
    losses = []
    for zone in zones:
        if zone.name in tracks:
            model = loss_of(zone.wear, zone, found.ages).mean
            mean = forecast.web.mean[tracks[zone.name]].mean(axis=0) if tracks[zone.name] else model
            losses.append(_ZoneLoss(zone.name, model=model, forecast=mean, gauged=gauged[zone.name]))
    return sorted(losses, key=lambda each: (not each.gauged, -each.forecast[-1]))


def loss_chart(found: Assessment) -> Chart:
    zones = _zone_losses(found)
    curves = []
    for colour, zone in zip(_COLOURS, zones, strict=False):
        curves.append(Curve(zone.name, found.ages, zone.forecast, colour))
        if zone.gauged:
            ages, means = np.array(list(zone.gauged)), np.array([np.mean(each) for each in zone.gauged.values()])
            curves.append(Curve(f"{zone.name}, gauged", ages, means, colour, "points", is_named=False))
    note = "mean"
    if len(zones) > _PLOTTED:
        note += f", in {_PLOTTED} of {len(zones)} zones"
    if found.plate:
        note += ", if the plate is not replaced"
    if any(zone.gauged for zone in zones):
        note += "; dots are gauged"
    return Chart("Loss by zone, mm", tuple(curves), note=note, shown=formats.fixed(2), y_range=(0, None))


def loss_listing(found: Assessment, at: int) -> Listing:
    """What was gauged is of each zone's last survey."""
    zones, life = _zone_losses(found), found.project.ship.service_life_years
    if not zones:
        return Listing("Loss by zone")
    places = list(dict.fromkeys((at, found.place_of(life))))
    headings = [Heading("Zone"), *(number(f"Forecast at {found.ages[place]:g} yr", "mm", 2) for place in places)]
    rows: list[list[Entry]] = [[zone.name, *(float(zone.forecast[place]) for place in places)] for zone in zones]
    note = "The mean loss of plates and webs."
    if found.plate:
        note += " It takes no account of the maintained plate's replacements."
    if any(zone.gauged for zone in zones):
        headings += [number("Gauged at", "yr", 1), number("Places", "", 0)]
        headings += [number(title, "mm", 2) for title in ("Gauged mean", "Gauged worst", "Wear model")]
        for row, zone in zip(rows, zones, strict=True):
            if zone.gauged:
                age = max(zone.gauged)
                losses, expected = zone.gauged[age], float(np.interp(age, found.ages, zone.model))
                row += [age, len(losses), float(np.mean(losses)), max(losses), expected]
            else:
                row += [None] * 5
        note += (
            " Gauged is general wear as found at the zone's last survey, beside what its wear model alone gives for "
            "that age. The forecast is of all the zone's members at the frame that governs, after the surveys "
            "and the work."
        )
    return Listing("Loss by zone", headings, rows, note)
