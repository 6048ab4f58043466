"""What the check and the reliability of the hull girder's collapse need."""

from typing import Annotated

from shipgui.model.core.record import About, Preset, Record
from shipgui.model.loads import Scatter


def _factor(label: str, what: str) -> About:
    return About(label, help=what, low=0.5, high=3, advanced=True)


class PartialFactors(Record, frozen=True, kw_only=True):
    still_water: Annotated[float, _factor("Still water", "On the still-water moment.")] = 1.0
    wave: Annotated[float, _factor("Wave", "On the wave moment.")] = 1.2
    material: Annotated[float, _factor("Capacity", "Divides the collapse moment.")] = 1.05
    double_bottom: Annotated[float, _factor("Double bottom", "Divides it once more in hogging.")] = 1.15

    @classmethod
    def presets(cls) -> tuple[Preset, ...]:
        return (
            Preset("UR S11A", cls(), "Read in a mirror of the rule, which is for container ships."),
            Preset(
                "Common Structural Rules",
                cls(wave=1.26, material=1.1, double_bottom=1.1),
                "The 1.1 on the capacity was read in a mirror of the rule. The others are second-hand.",
            ),
        )


class Collapse(Record, frozen=True, kw_only=True):
    factors: Annotated[PartialFactors, About("Collapse: partial factors", help="Of the rule check.")] = PartialFactors()
    uncertainty: Annotated[
        Scatter,
        About("Collapse: model uncertainty", help="True over calculated moment. The default is assumed, not measured."),
    ] = Scatter(distribution="lognormal", bias=1.0, cov=0.10)
