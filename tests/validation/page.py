"""Writes docs/validation.md: python -m tests.validation.page"""

from tests.support import ROOT
from tests.validation import collapse, deck_panels, hull_girder, maintained_plate, members, profiles, simulated_girder
from tests.validation.case import Case

MODULES = (hull_girder, members, profiles, deck_panels, maintained_plate, simulated_girder, collapse)
CASES = [each for module in MODULES for each in vars(module).values() if isinstance(each, Case)]
PAGE = ROOT / "docs" / "validation.md"
INTRODUCTION = """# Validation

Agreement with a paper shows that a method is built as published, not that it predicts a real ship.

**What agrees**

- The tables of Chowdhury (2006 and 2007) and the replacement ages of Guedes Soares and Garbatov (1999), apart from
  the few misprints that are named below.
- Section properties, rule loads, shear flow and each buckling mode of UR S11.5, against closed forms and
  separate calculations.
- The forecast of Z, the chance of renewal and the indices of yield and collapse, against simulated ships.
- The buckling probabilities of Guo's deck panels (2010), against a separate calculation from his printed inputs.

**What does not**

- Guo's own tables 6.6 to 6.11 give higher indices than follow from his printed inputs. His first inspections of
  stiffened panels, and most of his second intervals, differ from ours too.
- From 20 years on, our single-hull tanker loses about twice as much of its Z as real tankers were measured to lose,
  and with less scatter. Without a survey, a forecast is only as good as the wear rates that you give it.
- After surveys, the 90 % band of Z is too hopeful where a zone that wears faster than stated has no reading, or where
  a whole ship does so and has had only one survey. [The forecast](forecast.md) has the trials in which it holds.

**What was never tested**

- No forecast was held against a real ship's later survey. Every survey, filled form and CAD drawing in the
  tests is synthetic.
- The collapse method was not matched to a physical test or to a finite-element model.
- No result was compared with a classification society's own software. [The rules](rules.md) says which of their figures
  were not read in the original.

Each row below that has a tolerance is a test. `python -m tests.validation.page` writes this page from the same cases.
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
