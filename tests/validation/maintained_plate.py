import shipgui
from shipgui.engine.assessment import full_assessment
from tests.validation.case import Check, case, example


def replacements(**wear):
    project = shipgui.load("example:maintained-plate")
    for name, value in wear.items():
        project = shipgui.change(project, "corrosion", "zones", "plate", "wear", name, to=value)
    return full_assessment(project).plate.replacements


@case("Maintained plate (Guedes Soares and Garbatov 1999, section 7)")
def maintained_plate():
    """The replacement ages are the paper's. It gives no cycle rate, so the reliabilities come from a separate
    implementation with the example's 5000 cycles a year; their tolerance covers the simulations' errors."""
    for which, age, ours in zip(("First", "Second"), (13, 26), replacements(), strict=True):
        yield Check(f"{which} replacement, yr", age, ours, 0)
    for name, value, age in (
        ("transition_years", 10, 10),
        ("transition_years", 20, 15),
        ("depth_mm", 3, 19),
        ("depth_mm", 7, 10),
    ):
        yield Check(f"First replacement with {name} {value}, yr", age, replacements(**{name: value})[0], 0)
    result = example("maintained-plate", 1, 5, 8, 10)
    for age, reference, ours in zip(
        result.ages, (0.9992, 0.9703, 0.7874, 0.5454), result.series["plate.reliability"], strict=True
    ):
        yield Check(f"Reliability at {age:g} yr", reference, ours, 0.005)
    yield Check("Reserve at the mean force", 0.54, result.values["plate.reserve"], 0.005)
