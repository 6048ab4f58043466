"""What the check and the reliability of the hull girder's collapse need."""

from typing import Annotated

from shipgui.model.core.record import About, Record
from shipgui.model.loads import Scatter


def _factor(label: str, what: str) -> About:
    return About(label, help=what, low=0.5, high=3, empty="rule")


class PartialFactors(Record, frozen=True, kw_only=True):
    """None is by the rules."""

    still_water: Annotated[float | None, _factor("Still water", "On the still-water moment.")] = None
    wave: Annotated[float | None, _factor("Wave", "On the wave moment.")] = None
    material: Annotated[float | None, _factor("Capacity", "Divides the collapse moment.")] = None
    double_bottom: Annotated[float | None, _factor("Double bottom", "Divides it once more in hogging.")] = None


class Collapse(Record, frozen=True, kw_only=True):
    factors: Annotated[PartialFactors, About("Collapse: partial factors", help="Of the rule check.")] = PartialFactors()
    uncertainty: Annotated[
        Scatter,
        About("Collapse: model uncertainty", help="True over calculated moment. The default is assumed, not measured."),
    ] = Scatter(distribution="lognormal", bias=1.0, cov=0.10)
