"""Import time against the number of readings: python -m tests.benchmarks.readings"""

import timeit

import numpy as np

import shipgui
from shipgui.engine.assessment import quick_assessment
from shipgui.files.survey import gauging
from shipgui.files.tables import grid
from shipgui.files.tables.csv_out import csv_text


def seconds_for(count, items):
    rng = np.random.default_rng(1)
    rows = (
        [item.name, *np.round(item.thickness_mm - rng.random(2), 2).tolist()]
        for n in range(count // 2)
        for item in [items[n % len(items)]]
    )
    text = csv_text([["member", "gauged P", "gauged S"], *rows])

    def work():
        assert gauging.read_report(gauging.forms_in([grid.from_text(text)]), items).used == count

    return min(timeit.repeat(work, number=1, repeat=3))


if __name__ == "__main__":
    members = quick_assessment(shipgui.load("example:double-hull-tanker")).items
    small, large, limit = (seconds_for(count, members) for count in (10_000, 100_000, 1_000_000))
    print(
        f"100 000 readings: {large:.2f} s, {large / small:.1f} times 10 000; a million take "
        f"{limit / large:.1f} times that"
    )
