"""Import time against the number of readings: python -m tests.benchmarks.readings"""

import tempfile
import timeit
from pathlib import Path

import numpy as np

import shipgui
from shipgui.engine.assessment import quick_assessment
from shipgui.files.survey import gauging
from shipgui.files.tables import grid
from shipgui.files.tables.csv_out import csv_text
from tests.files.tables.books import KINDS, Page, write


def seconds_for(count, items, kind, folder):
    rng = np.random.default_rng(1)
    rows = (
        [item.name, *np.round(item.thickness_mm - rng.random(2), 2).tolist()]
        for n in range(count // 2)
        for item in [items[n % len(items)]]
    )
    table = [["member", "gauged P", "gauged S"], *rows]
    if kind == "csv":
        (path := folder / "readings.csv").write_text(csv_text(table), "utf-8")
    else:
        path = write(folder, kind, Page("Readings", table))

    def work():
        assert gauging.read_report(gauging.forms_in(grid.read(path)), items).used == count

    return min(timeit.repeat(work, number=1, repeat=2))


if __name__ == "__main__":
    members = quick_assessment(shipgui.load("example:double-hull-tanker")).items
    with tempfile.TemporaryDirectory() as name:
        for kind in ("csv", *KINDS):
            small, large = (seconds_for(count, members, kind, Path(name)) for count in (10_000, 100_000))
            print(f"100 000 readings in {kind}: {large:.2f} s, {large / small:.1f} times 10 000")
            if kind == "csv":
                print(f"A million take {seconds_for(1_000_000, members, kind, Path(name)) / large:.1f} times that")
