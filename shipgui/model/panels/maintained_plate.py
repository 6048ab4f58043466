"""One plate in compression that is inspected and replaced (Guedes Soares and Garbatov 1999)."""

from typing import Annotated, Literal

from shipgui.model.core.errors import InputError
from shipgui.model.core.record import About, Record


def _cov(label: str) -> About:
    return About(f"COV: {label}", help="The default is from the paper's table 1.", low=0, high=0.4, advanced=True)


class MaintainedPlate(Record, frozen=True, kw_only=True):
    TITLE = "A maintained plate"
    SOURCE = "Guedes Soares and Garbatov 1999. Its wear and coating life are those of its zone."

    thickness_mm: Annotated[float, About("Thickness", "mm", "When new.", low=1, high=200)] = 7.0
    breadth_mm: Annotated[float, About("Breadth", "mm", "Of the loaded edge.", low=50, high=5000)] = 600.0
    yield_mpa: Annotated[float, About("Yield stress", "MPa", "The mean.", low=100, high=1000)] = 245.0
    edges: Annotated[
        Literal["simple", "clamped"],
        About("Edges", help="Faulkner's two cases.", words={"simple": "Simply supported", "clamped": "Clamped"}),
    ] = "simple"
    zone: Annotated[
        str | None, About("Zone", help="Sets the wear and the coating life.", role="zone", empty="First zone listed")
    ] = None
    mean_force_mn: Annotated[float, About("Mean force", "MN", "The steady part of the load.", low=0, high=1000)] = 0.265
    reserve: Annotated[
        float | None,
        About(
            "Reserve",
            help="1 less the mean force over the new plate's strength. If given, it sets the force.",
            low=0,
            high=1,
            empty="from force",
        ),
    ] = None
    wave_force_mn: Annotated[
        float, About("Wave force", "MN", "Exceeded once in the reference cycles.", low=1e-6, high=1000)
    ] = 0.183
    interval_years: Annotated[float, About("Inspected every", "yr", "From new.", low=0.25, high=100)] = 1.0
    limit_percent: Annotated[float, About("Replaced at", "%", "Of the thickness when new.", low=0, high=99.9)] = 75.0
    thickness_criterion: Annotated[
        bool,
        About("Too thin counts as failed", help="The second of the two criteria: a plate under the limit has failed."),
    ] = False
    imperfections: Annotated[
        bool, About("Residual stress and distortion", help="Apply the factors of the paper's eq. 14.")
    ] = False
    tension_zone: Annotated[
        float,
        About(
            "Tension zone η", help="Width of the welds' tension zones, in thicknesses.", low=0, high=10, advanced=True
        ),
    ] = 5.0
    distortion: Annotated[
        float, About("Distortion", help="Initial deflection over thickness. Assumed.", low=0, high=1.5, advanced=True)
    ] = 0.3
    cycles_a_year: Annotated[
        float, About("Cycles a year", help="The paper gives none; assumed.", low=1, high=1e8, advanced=True)
    ] = 5000.0
    reference_cycles: Annotated[
        float,
        About("Reference cycles", help="In which the wave force is exceeded once.", low=10, high=1e10, advanced=True),
    ] = 1e5
    load_shape: Annotated[
        float, About("Weibull shape", help="Of the wave force; 1 is exponential.", low=0.5, high=3, advanced=True)
    ] = 1.0
    modulus_gpa: Annotated[float, About("Young's modulus", "GPa", "The mean.", low=50, high=300, advanced=True)] = 207.0
    thickness_cov: Annotated[float, _cov("thickness")] = 0.02
    breadth_cov: Annotated[float, _cov("breadth")] = 0.01
    yield_cov: Annotated[float, _cov("yield stress")] = 0.08
    modulus_cov: Annotated[float, _cov("modulus")] = 0.04
    force_cov: Annotated[float, _cov("mean force")] = 0.12

    def check(self) -> None:
        if self.imperfections and self.breadth_mm < 4 * self.tension_zone * self.thickness_mm:
            raise InputError("The two tension zones may take at most half the breadth")


class Sweep(Record, frozen=True, kw_only=True):
    """One input of the plate at several values."""

    vary: Annotated[
        Literal["wear", "transition_years", "depth_mm", "reserve", "interval_years", "limit_percent"],
        About(
            "Vary",
            help="The input that differs between the curves.",
            words={
                "wear": "Wear: own and linear",
                "transition_years": "Transition time, yr",
                "depth_mm": "Long-term depth, mm",
                "reserve": "Reserve",
                "interval_years": "Inspection interval, yr",
                "limit_percent": "Replacement limit, %",
            },
        ),
    ] = "transition_years"
    values: Annotated[
        tuple[float, ...], About("Values", help="Up to six, such as 10; 15; 20. Empty takes the paper's.", low=0)
    ] = ()

    def check(self) -> None:
        if len(self.values) > 6:
            raise InputError("Give at most six values")
