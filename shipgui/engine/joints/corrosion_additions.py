"""Each member's corrosion addition, from the spaces on its two faces (UR S11A 1.3.2, and the CSR). In mm."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from shipgui.engine.joints.spaces import Face
from shipgui.model.project import Rules

_RESERVE_MM = 0.5
_BC_A_FROM_M = 150.0  # the notations BC-A and BC-B are for bulk carriers of this length and more


class Afloat(NamedTuple):
    """What the CSR's additions need to know of the ship."""

    length_m: float
    draught_m: float

    @property
    def ballast_draught_m(self) -> float:
        """Taken as the least that MARPOL annex I, regulation 18, allows a tanker."""
        return min(2.0 + 0.02 * self.length_m, self.draught_m)


def s11a_face_mm(face: Face) -> float:
    return 1.0 if face.kind in (None, "ballast", "container_hold") else 0.5


def csr_face_mm(face: Face, z_m: float, ship: Afloat) -> float:
    is_at_top = z_m > face.top_from_m
    match face.kind:
        case None if face.is_floor and z_m > ship.draught_m:
            return 1.7
        case None:
            return 1.5 if ship.ballast_draught_m < z_m < ship.draught_m else 1.0
        case "ballast":
            return 1.7 if is_at_top else 1.2
        case "cargo_oil":
            return 2.1 if face.is_floor else 1.7 if is_at_top else 1.0
        case "hold" if ship.length_m >= _BC_A_FROM_M:
            return 3.7 if face.is_floor else 1.8 if is_at_top else 2.0
        case "hold" | "container_hold":
            return 2.4 if face.is_floor else 1.0 if is_at_top else 1.2
        case "dry":
            return 0.5
        case _:
            return 0.7


def addition_mm(faces: Sequence[Face], rules: Rules, ship: Afloat) -> float:
    """The largest at any height. UR S11 has no additions of its own, and takes those of S11A."""
    if rules == "csr":
        low, high = faces[0].low_m, faces[0].high_m
        steps = [low, ship.ballast_draught_m, ship.draught_m, *(face.top_from_m for face in faces)]
        heights = {min(step + 1e-4, high) for step in steps if low <= step <= high}  # one between each two steps
        most = max(sum(csr_face_mm(face, z, ship) for face in faces) for z in heights)
        return math.ceil(2 * most - 1e-9) / 2 + _RESERVE_MM
    return sum(map(s11a_face_mm, faces)) + _RESERVE_MM
