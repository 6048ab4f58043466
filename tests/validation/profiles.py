import csv

from shipgui.engine.wear.worn_profile import stock_properties
from shipgui.model.section import catalogue
from tests.support import shared
from tests.validation.case import Check, case, example

AGES = (2.5, 5, 10, 15, 20, 25)
TABLE_II = {
    "bulb-paik-average": (
        (1.0085, 1.0001, 0.9832, 0.9664, 0.9542, 0.9328),
        (0.01799, 0.02026, 0.02754, 0.03660, 0.04641, 0.05658),
    ),
    "bulb-paik-severe": (
        (0.9904, 0.9638, 0.9108, 0.8580, 0.8052, 0.7525),
        (0.017715, 0.01931, 0.02474, 0.03182, 0.039695, 0.0480),
    ),
    "bulb-ivanov": (
        (0.9988, 0.9808, 0.9447, 0.9086, 0.8741, 0.8366),
        (0.01798, 0.02058, 0.02851, 0.03826, 0.04873, 0.05961),
    ),
    "bulb-melchers": (
        (0.9961, 0.9824, 0.9614, 0.9403, 0.9195, 0.8986),
        (0.01727, 0.01750, 0.01811, 0.01887, 0.0202, 0.02156),
    ),
}
RECOMPUTED = {("bulb-paik-average", "mean", 20): 0.9496, ("bulb-ivanov", "mean", 20): 0.8726} | {
    ("bulb-melchers", "std", age): std
    for age, std in zip(AGES, (0.01726, 0.01744, 0.01789, 0.01855, 0.01940, 0.02040), strict=True)
}


@case("Bulb flat: area against nominal (Chowdhury 2006, table II)")
def table_ii():
    """Two printed means are misprints, and the spreads printed for Melchers do not follow from the paper's COV of
    0.12; the references there come from a separate implementation. The tolerances allow for the table's rounding."""
    yield Check("Nominal area, cm²", 38.1257, example("bulb-ivanov", *AGES).values["profile.nominal_area_cm2"], 0.0001)
    for name, rows in TABLE_II.items():
        for moment, row, tolerance in zip(("mean", "std"), rows, (0.0003, 0.0002), strict=True):
            series = example(name, *AGES).series[f"profile.area.{moment}_ratio"]
            for age, printed, ours in zip(AGES, row, series, strict=True):
                right = RECOMPUTED.get((name, moment, age), printed)
                yield Check(
                    f"{name}, {moment} at {age} yr",
                    right,
                    ours,
                    tolerance,
                    remark=f"printed {printed}" * (right != printed),
                )


@case("The bulb catalogue")
def bulb_catalogue():
    """The paper's bulb shape against catalogue values for 78 sizes, which are rounded and differ a little in their
    radii. Each row is the size that differs most."""
    with shared("bulb-flats.csv").open() as file:
        rows = {f"HP {row[0]}x{row[1]}": row[4:] for row in list(csv.reader(file))[1:]}
    assert rows.keys() <= set(catalogue.designations())
    for column, (what, tolerance) in enumerate((("Area, cm²", 0.005), ("Centroid, cm", 0.02), ("Inertia, cm⁴", 0.02))):
        checks = (
            Check(f"{what}: {size}", float(row[column]), stock_properties(size)[column], tolerance, True)
            for size, row in rows.items()
            if row[column]
        )
        yield max(checks, key=lambda check: abs(check.difference))
