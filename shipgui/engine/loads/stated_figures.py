"""What each rule set states, and where. docs/rules.md tells how each figure was read."""

import math
from typing import NamedTuple

from shipgui.model.project import Rules


class Clauses(NamedTuple):
    """Where each figure comes from."""

    still_water: str
    moments: str  # of the waves
    wave_shear: str
    bending: str
    shear: str
    net: str
    least_modulus: str
    inertia: str
    collapse: str
    renewal: str
    allowances: str


class CollapseFactors(NamedTuple):
    """The partial factors of the collapse check."""

    still_water: float
    wave: float
    material: float
    double_bottom: float


class RenewalPercents(NamedTuple):
    """The shares under which the hull girder's limits lie: of Z as built, of Z as required, and of a flange's area."""

    as_built: float = 90.0
    required: float = 90.0
    flange: float = 90.0


class Stated(NamedTuple):
    """One rule set's own figures. Stresses are for mild steel."""

    bending_mpa: float
    shear_mpa: float
    net_share: float  # of the corrosion addition
    least_modulus_share: float  # of UR S7's
    collapse_factors: CollapseFactors
    clauses: Clauses
    renewal: RenewalPercents = RenewalPercents()


IMO_RENEWAL = "UR Z10.4 annex III"
CSR_RENEWAL = "CSR chapter 13"
_ESTIMATE = "an estimate; see the loading manual"
_CLASS_SET = "a published class set"
_S11A_FACTORS = CollapseFactors(still_water=1.0, wave=1.2, material=1.05, double_bottom=1.15)

STATED: dict[Rules, Stated] = {
    "s11": Stated(
        bending_mpa=175.0,
        shear_mpa=110.0,
        net_share=0.0,
        least_modulus_share=1.0,
        collapse_factors=_S11A_FACTORS,
        clauses=Clauses(
            still_water=_ESTIMATE,
            moments="UR S11.2.2.1",
            wave_shear="UR S11.2.2.2",
            bending="UR S11.3.1.1",
            shear="UR S11.4.1",
            net="UR S11, on gross steel",
            least_modulus="UR S7.1",
            inertia="UR S11.3.1.2",
            collapse="UR S11A.5, as UR S11 has none",
            renewal=IMO_RENEWAL,
            allowances=_CLASS_SET,
        ),
    ),
    "s11a": Stated(
        bending_mpa=235 / 1.24,
        shear_mpa=235 / (1.13 * math.sqrt(3)),
        net_share=0.5,
        least_modulus_share=1.0,
        collapse_factors=_S11A_FACTORS,
        clauses=Clauses(
            still_water=_ESTIMATE,
            moments="UR S11A.2.3.2",
            wave_shear="UR S11A.2.3.3",
            bending="UR S11A.3.3.2",
            shear="UR S11A.3.3.3",
            net="UR S11A.1.3.1",
            least_modulus="UR S7.1",
            inertia="UR S11A.3.2",
            collapse="UR S11A.5",
            renewal=f"{IMO_RENEWAL}, as UR S11A has none",
            allowances=_CLASS_SET,
        ),
    ),
    "csr": Stated(
        bending_mpa=190.0,
        shear_mpa=120.0,
        net_share=0.5,
        least_modulus_share=0.9,
        collapse_factors=CollapseFactors(still_water=1.0, wave=1.26, material=1.1, double_bottom=1.1),
        clauses=Clauses(
            still_water="CSR chapter 4, minimum",
            moments="CSR chapter 4",
            wave_shear="CSR chapter 4",
            bending="CSR chapter 5",
            shear="CSR chapter 5",
            net="CSR chapter 3",
            least_modulus="CSR chapter 5",
            inertia="CSR chapter 5",
            collapse="CSR chapter 5",
            renewal=CSR_RENEWAL,
            allowances=CSR_RENEWAL,
        ),
    ),
}
