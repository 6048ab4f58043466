"""The standard deductions that UR S11.5.2.1.1 takes from a thickness before it checks buckling."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from shipgui.engine.core.arrays import Array
from shipgui.engine.joints.spaces import Face

FLAT_RISE = math.sin(math.radians(25))  # a surface that rises less for each m along it counts as horizontal


class Deduction(NamedTuple):
    share: float  # of the thickness
    least_mm: float
    most_mm: float


DEDUCTIONS = (Deduction(0.0, 0.0, 0.0), Deduction(0.05, 0.5, 1.0), Deduction(0.10, 2.0, 3.0), Deduction(0.15, 2.0, 4.0))


def deduction_class(faces: Sequence[Face], is_flat: bool) -> int:
    """A place in DEDUCTIONS. The sea, fuel and fresh water are not in the clause's table, and take nothing."""
    wet_faces = sum(face.kind in ("ballast", "cargo_oil") for face in faces)
    if wet_faces:
        return wet_faces + 1 if is_flat else wet_faces
    return 1 if any(face.kind == "hold" for face in faces) else 0


def less_deduction(thickness_mm: Array, classes: Array) -> Array:
    """Thicknesses (row, state) less the deduction of each row's class. A trace is left, so that nothing vanishes."""
    share, least_mm, most_mm = np.array(DEDUCTIONS)[classes].T[..., None]
    return np.asarray(np.maximum(thickness_mm - np.clip(share * thickness_mm, least_mm, most_mm), thickness_mm / 100))
