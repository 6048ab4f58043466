"""Writes docs/validation.md: python -m tests.validation.page"""

from tests.support import ROOT
from tests.validation import collapse, deck_panels, hull_girder, maintained_plate, members, profiles, simulated_girder
from tests.validation.case import Case

MODULES = (hull_girder, members, profiles, deck_panels, maintained_plate, simulated_girder, collapse)
CASES = [each for module in MODULES for each in vars(module).values() if isinstance(each, Case)]
PAGE = ROOT / "docs" / "validation.md"
INTRODUCTION = """# Validation

Each row with a tolerance is a test. `python -m tests.validation.page` writes this page from the same cases.
Agreement with a paper shows that the method is built as published, not that it predicts a real ship.
"""


def number(value):
    return f"{value:.0f}" if abs(value) >= 1e4 else f"{value:.5g}" if abs(value) >= 1 else f"{value:.4g}"


def row_start(check):
    return f"| {check.what} | {number(check.reference)}{f' ({check.remark})' if check.remark else ''} |"


def row(check):
    scale, unit = (100, " %") if check.relative else (1, "")
    tolerance = "none" if check.tolerance is None else f"{scale * check.tolerance:g}{unit}"
    difference = f"{round(scale * check.difference, 2 if check.relative else 5) + 0.0:+g}{unit}"
    return f"{row_start(check)} {number(check.ours)} | {difference} | {tolerance} |"


def text():
    lines = [INTRODUCTION]
    for case in CASES:
        lines += [f"## {case.title}", "", case.about, "", "| | Reference | shipgui | Difference | Tolerance |"]
        lines += ["|---|--:|--:|--:|--:|", *map(row, case.checks()), ""]
    return "\n".join(lines)


if __name__ == "__main__":
    PAGE.write_text(text(), "utf-8")
