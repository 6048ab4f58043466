"""Class-rule formulas for longitudinal strength (IACS UR S7 and S11), which templates and the engine both need."""

from dataclasses import dataclass

PERMISSIBLE_MPA = 175.0


@dataclass(frozen=True)
class RuleShip:
    length_m: float
    breadth_m: float
    block_coefficient: float

    @property
    def wave_coefficient(self) -> float:
        if self.length_m <= 300:
            return float(10.75 - ((300 - self.length_m) / 100) ** 1.5)
        return float(10.75 - (max(self.length_m - 350, 0) / 150) ** 1.5)

    @property
    def _block(self) -> float:
        return max(self.block_coefficient, 0.6)

    @property
    def _size(self) -> float:
        return self.wave_coefficient * self.length_m**2 * self.breadth_m

    @property
    def wave_sagging_knm(self) -> float:
        return 0.11 * self._size * (self._block + 0.7)

    @property
    def wave_hogging_knm(self) -> float:
        return 0.19 * self._size * self._block

    @property
    def still_water_sagging_knm(self) -> float:
        return 0.065 * self._size * (self._block + 0.7)

    @property
    def still_water_hogging_knm(self) -> float:
        return self._size * (0.1225 - 0.015 * self._block)

    def minimum_modulus_m3(self, material_factor: float) -> float:
        return self._size * (self._block + 0.7) * material_factor / 1e6

    @property
    def minimum_inertia_m4(self) -> float:
        return 3 * self._size * self.length_m * (self._block + 0.7) / 1e8


def modulus_for_m3(moment_knm: float, material_factor: float) -> float:
    return moment_knm / (1000 * PERMISSIBLE_MPA / material_factor)
