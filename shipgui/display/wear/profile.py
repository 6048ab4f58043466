"""The profile study's plots."""

import re
from collections.abc import Sequence

from shipgui.display.core import formats
from shipgui.display.core.chart import Chart, Curve, Level
from shipgui.display.core.listing import Entry, Heading, Listing, number
from shipgui.engine.core.arrays import Array
from shipgui.engine.hull.girder_study import BAND
from shipgui.engine.wear.worn_profile import ProfileWear, stock_properties
from shipgui.model.section import catalogue
from shipgui.model.section.profile import parse_profile
from shipgui.model.section.steel import DENSITY_T_M3

_UNITS = {"area": "cm²", "inertia": "cm⁴", "modulus": "cm³"}
TITLES = {
    f"{name}{key}": f"{name.capitalize()}{words}"
    for key, words in (("", ""), ("_with_plating", " with plating"))
    for name in _UNITS
}
_KINDS = {"bulb": "Bulb flat", "angle": "Angle", "flat": "Flat bar"}
Models = Sequence[tuple[str, ProfileWear]]


def unit_of(name: str) -> str:
    return _UNITS[name.partition("_")[0]]


def property_chart(models: Models, name: str, ages: Array, keep_percent: float) -> Chart:
    nominal = models[0][1].nominal[name]
    curves = tuple(
        Curve(
            label,
            ages,
            nominal * wear.ratio[name].mean,
            colour,
            band=None if colour else nominal * wear.ratio[name].from_normal(BAND),
        )
        for colour, (label, wear) in enumerate(models)
    )
    levels = Level("Nominal", nominal), Level(f"{keep_percent:g} %", nominal * keep_percent / 100, "danger")
    return Chart(f"{TITLES[name]}, {unit_of(name)}", curves, levels, "mean, 5–95 % band")


def keeping_chart(models: Models, name: str, ages: Array, keep_percent: float) -> Chart:
    curves = tuple(Curve(label, ages, wear.keeping[name], colour) for colour, (label, wear) in enumerate(models))
    title = f"Chance of keeping {keep_percent:g} % of {TITLES[name].lower()}"
    return Chart(title, curves, note="second moments", shown=formats.chance, y_range=(0, 1), percent_axis=True)


def profile_listing(wear: ProfileWear, ages: Array, at: int, keep_percent: float) -> Listing:
    rows: list[list[Entry]] = []
    for name, title in TITLES.items():
        nominal, ratio = wear.nominal[name], wear.ratio[name]
        mean, std = float(ratio.mean[at]), float(ratio.std[at])
        rows.append([f"{title}, {unit_of(name)}", nominal, nominal * mean, mean, std, float(wear.keeping[name][at])])
    headings = [
        Heading("Property"),
        number("Nominal"),
        number("Mean", f"at {ages[at]:g} yr"),
        number("Ratio", "mean", 4),
    ]
    headings += [number("Ratio", "std", 4), Heading("Keeps", f"{keep_percent:g} %", formats.chance)]
    return Listing(f"Profile {wear.subject.name}", headings, rows)


def catalogue_listing(words: str = "") -> Listing:
    """The stock profiles whose designation or kind holds every word."""
    wanted = re.sub(r"[*×]", "x", words.casefold()).split()
    rows: list[list[Entry]] = []
    for designation in catalogue.designations():
        kind = _KINDS[parse_profile(designation).shape]
        if all(word in f"{designation.replace(' ', '')} {kind}".casefold() for word in wanted):
            area, centroid, inertia = stock_properties(designation)
            rows.append([designation, kind, area, area * DENSITY_T_M3 / 10, centroid, inertia])
    headings = Heading("Profile"), Heading("Kind"), number("Area", "cm²", 2), number("Mass", "kg/m", 1)
    note = "Any other size can be typed as its designation, and so can tees: T 300x15+200x15."
    return Listing("Catalogue", (*headings, number("Centroid", "cm", 2), number("Inertia", "cm⁴", 0)), rows, note)
