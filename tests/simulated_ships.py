"""Synthetic ships, simulated member by member. It shares no code with the engine.

The geometry is read from a section table's rows, each stiffener as two rectangles. Wear is a steady rate after the
coating's life, Weibull between members, with ranks correlated within a zone and between zones.
"""

import csv
import math
import tempfile
import tomllib
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np
from scipy import optimize, special, stats

import shipgui


@dataclass
class Ship:
    """One entry for each member on each side. A rectangle's area is `extent` times its thickness, in m and mm."""

    project: object
    names: list
    sides: list
    zones: np.ndarray
    batches: np.ndarray  # 0 for plates, 1 for webs
    thickness: np.ndarray  # (web or flange, member); no flange is as thick as the web and has no extent
    extent: np.ndarray
    height: np.ndarray
    own_inertia: np.ndarray  # over the area
    rates: np.ndarray  # the zone's mean, mm a year
    yields: np.ndarray
    reach: np.ndarray  # (lowest or highest, member), on the plates' lines
    depth: float
    coating: float = 7.5
    cov: float = 0.8


def saved(project):
    with tempfile.TemporaryDirectory() as folder:
        shipgui.save(project, Path(folder, "a.ship"))
        return tomllib.loads(Path(folder, "a.ship").read_text("utf-8"))


def table_rows(name):
    from shipgui.cli import main

    with tempfile.TemporaryDirectory() as folder:
        main(["convert", f"example:{name}", str(Path(folder, "a.csv"))])
        rows = list(csv.reader(Path(folder, "a.csv").read_text("utf-8-sig").splitlines()))
    header = next(number for number, row in enumerate(rows) if "y1 [m]" in row)
    return [dict(zip(rows[header], row, strict=False)) for row in rows[header + 1 :] if any(row)]


def rectangles(row):
    """(thickness, extent, centroid's height, own inertia over area) of the web or plate, and of the flange."""
    y1, z1 = float(row["y1 [m]"]), float(row["z1 [m]"])
    if row["kind"] != "stiffener":
        y2, z2, t = float(row["y2 [m]"]), float(row["z2 [m]"]), float(row["thickness [mm]"])
        if row["radius [m]"]:  # a quarter circle at the bilge
            r = abs(float(row["radius [m]"]))
            return (t, math.pi * r / 2, max(z1, z2) - 2 * r / math.pi, r * r * (0.5 - 4 / math.pi**2)), (t, 0, 0, 0)
        return (t, math.hypot(y2 - y1, z2 - z1), (z1 + z2) / 2, (z2 - z1) ** 2 / 12), (t, 0, 0, 0)
    kind, text = row["profile"].split(" ")[:2]
    sizes, rise = (
        [float(size) for size in text.replace("+", "x").split("x")],
        math.sin(math.radians(float(row["web angle [deg]"]))),
    )
    if kind == "T":
        web, t, breadth, flange = sizes
    elif kind == "L":
        web, breadth, t, flange = sizes[0] - sizes[3], *sizes[1:]
    else:  # a bulb's head is taken as the rules' equivalent flange
        t, flange = sizes[1], sizes[0] / 9.2 - 2 if kind == "HP" else sizes[1]
        web, breadth = (sizes[0] - flange, t + sizes[0] / 6.7 - 2) if kind == "HP" else (sizes[0], 0)
    web_m = web / 1000
    head = flange, breadth / 1000, z1 + rise * (web_m + flange / 2000 + 0.009), 0
    return (t, web_m, z1 + rise * (web_m / 2 + 0.009), (rise * web_m) ** 2 / 12), head


@cache
def ship_of(name):
    """Which zone a member is in is an input here, and is taken from the program."""
    from shipgui.engine.joints.anatomy import anatomy_of

    project = shipgui.load(f"example:{name}")
    zone_of = {member.name: member.zone for member in anatomy_of(project).layout.members}
    zones = {zone["name"]: zone for zone in saved(project)["corrosion"]["zones"]}
    found = []
    for row in table_rows(name):
        is_central = float(row["y1 [m]"]) == 0 and float(row["y2 [m]"] or 0) == 0
        found += [(row, side) for side in ([None] if is_central else ["port", "starboard"])]
    thickness, extent, height, own = np.array([rectangles(row) for row, _ in found]).T
    in_zone = [zones[zone_of[row["name"]]] for row, _ in found]
    ends = np.array([(float(row["z1 [m]"]), float(row["z2 [m]"] or row["z1 [m]"])) for row, _ in found])
    return Ship(
        project=project,
        names=[row["name"] for row, _ in found],
        sides=[side for _, side in found],
        zones=np.array([list(zones).index(zone["name"]) for zone in in_zone]),
        batches=np.array([row["kind"] == "stiffener" for row, _ in found], dtype=int),
        thickness=thickness,
        extent=extent,
        height=height,
        own_inertia=own,
        rates=np.array([[z.get(key, z["wear"])["coefficient_mm"] for z in in_zone] for key in ("wear", "flange_wear")]),
        yields=np.array([{"": 235, "32": 315, "36": 355, "40": 390}[row["grade"][2:]] for row, _ in found]),
        reach=np.sort(ends).T,
        depth=max(
            float(row["z2 [m]"]) for row, _ in found if row["name"].startswith(("Side", "Upper side")) and row["z2 [m]"]
        ),
    )


@cache
def weibull_of(cov):
    shape = optimize.brentq(lambda k: special.gamma(1 + 2 / k) / special.gamma(1 + 1 / k) ** 2 - 1 - cov**2, 0.3, 50)
    return shape, 1 / special.gamma(1 + 1 / shape)


def draw_rates(ship, count, rng, correlation=0.0, scatter=0.25, widen=1.0):
    """Rates (ship, web or flange, member), and each ship's weight if its common ranks are drawn wider than they are."""
    zone_count = ship.zones.max() + 1
    common = widen * rng.standard_normal((count, 1 if correlation == 1 else zone_count))
    weights = np.exp((stats.norm.logpdf(common) - stats.norm.logpdf(common, scale=widen)).sum(axis=1))
    of_zone = np.broadcast_to(common, (count, zone_count))
    if 0 < correlation < 1:
        of_zone = correlation**0.5 * rng.standard_normal((count, 1)) + (1 - correlation) ** 0.5 * common
    ranks = (1 - scatter) ** 0.5 * of_zone[:, ship.zones] + scatter**0.5 * rng.standard_normal((count, len(ship.zones)))
    shape, scale = weibull_of(ship.cov)
    return ship.rates * (scale * (-special.log_ndtr(-ranks)) ** (1 / shape))[:, None], weights


def draw_rolling(ship, count, rng):
    """What the mill added (ship, web or flange, member), in mm: one value for each zone's plates, webs and flanges."""
    batches = rng.standard_normal((count, 3, ship.zones.max() + 1)) * np.array([0.4, 0.4, 0.2])[:, None]
    return np.stack([batches[:, ship.batches, ship.zones], batches[:, 2, ship.zones]], axis=1)


def girder(ship, thickness):
    """Z at deck, Z at keel, and the moment at first yield in kN m, for thicknesses (ship, web or flange, member)."""
    area = (np.maximum(thickness, 0) * ship.extent / 1000).reshape(len(thickness), -1)
    height, own = ship.height.ravel(), ship.own_inertia.ravel()
    axis = area @ height / area.sum(axis=1)
    inertia = area @ (height**2 + own) - area.sum(axis=1) * axis**2
    levers = [
        np.maximum(ship.reach[1, ship.yields == steel].max() - axis, axis - ship.reach[0, ship.yields == steel].min())
        / steel
        for steel in np.unique(ship.yields)
    ]
    return inertia / (ship.depth - axis), inertia / axis, 1000 * inertia / np.max(levers, axis=0)


def readings_of(thickness, rng):
    """One on every plate and web, each side apart, with an error of 0.3 mm."""
    return np.maximum(thickness[0] + 0.3 * rng.standard_normal(thickness.shape[1]), 0.1)


def surveyed(ship, project, readings):
    """The project with a survey at each age of `readings`."""
    surveys = []
    for age, values in readings.items():
        gaugings = [
            {"member": name, "readings_mm": [value], **({"side": side} if side else {})}
            for name, side, value in zip(ship.names, ship.sides, values.tolist(), strict=True)
        ]
        surveys.append({"name": f"At {age}", "age_years": age, "error_mm": 0.3, "gaugings": gaugings})
    return shipgui.change(project, "inspection", "surveys", to=surveys)
