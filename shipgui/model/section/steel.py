"""Steel grades and building tolerances."""

from typing import Annotated, Literal, get_args

import numpy as np

from shipgui.model.core.record import About, Record

Grade = Literal[
    "A", "B", "D", "E", "AH32", "DH32", "EH32", "FH32", "AH36", "DH36", "EH36", "FH36",
    "AH40", "DH40", "EH40", "FH40", "AH47", "DH47", "EH47", "FH47",
]  # fmt: skip
YIELD_MPA: dict[str, float] = {
    grade: {"": 235.0, "32": 315.0, "36": 355.0, "40": 390.0, "47": 460.0}[grade[2:]] for grade in get_args(Grade)
}
_MATERIAL_FACTORS = {235.0: 1.0, 315.0: 0.78, 355.0: 0.72, 390.0: 0.68, 460.0: 0.62}  # IACS UR S4 and S33
DENSITY_T_M3 = 7.85
YOUNGS_MPA = 206_000.0


def material_factor(yield_mpa: float) -> float:
    """The rules' k. It is interpolated between their grades, and held at that of 460 MPa above them."""
    if yield_mpa < 235:
        return 235 / yield_mpa
    return float(np.interp(yield_mpa, list(_MATERIAL_FACTORS), list(_MATERIAL_FACTORS.values())))


def _spread(label: str) -> About:
    return About(label, "mm", "Standard deviation as rolled. The members of a zone share it.", low=0, high=10)


class Tolerances(Record, frozen=True, kw_only=True):
    SOURCE = "Standard deviations; the defaults are from Chowdhury 2007, appendix F."

    plate_mm: Annotated[float, _spread("Plate thickness")] = 0.4
    web_mm: Annotated[float, _spread("Web thickness")] = 0.4
    flange_mm: Annotated[float, _spread("Flange thickness")] = 0.2
    height_mm: Annotated[float, _spread("Profile height")] = 1.0
    breadth_mm: Annotated[float, _spread("Flange breadth")] = 0.5
    hull_cov: Annotated[
        float, About("Hull size, COV", "", "Scatter of the hull's breadth and, apart, of its depth.", low=0, high=0.05)
    ] = 0.005
