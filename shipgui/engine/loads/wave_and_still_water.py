"""Class-rule formulas for longitudinal strength (IACS UR S7 and S11), which templates and the engine both need."""

from dataclasses import dataclass

PERMISSIBLE_MPA = 175.0


@dataclass(frozen=True)
class RuleShip:
    """The particulars that the rule formulas take. Moments are amidships, as magnitudes."""

    length_m: float
    breadth_m: float
    block_coefficient: float

    @property
    def wave_coefficient(self) -> float:
        """C_w (Khaing and Jin 2007, eq. 15). It is 10.75 from 300 to 350 m."""
        if self.length_m <= 300:
            return float(10.75 - ((300 - self.length_m) / 100) ** 1.5)
        return float(10.75 - (max(self.length_m - 350, 0) / 150) ** 1.5)

    @property
    def _block(self) -> float:
        """C_b, which the rules take as no less than 0.6."""
        return max(self.block_coefficient, 0.6)

    @property
    def _size(self) -> float:
        """C_w L² B, the factor that all the formulas share."""
        return self.wave_coefficient * self.length_m**2 * self.breadth_m

    @property
    def wave_sagging_knm(self) -> float:
        """0.11 C_w L² B (C_b + 0.7) (Khaing and Jin 2007, eq. 16)."""
        return 0.11 * self._size * (self._block + 0.7)

    @property
    def wave_hogging_knm(self) -> float:
        """0.19 C_w L² B C_b (Khaing and Jin 2007, eq. 17)."""
        return 0.19 * self._size * self._block

    @property
    def still_water_sagging_knm(self) -> float:
        """0.065 C_w L² B (C_b + 0.7) (Khaing and Jin 2007, eq. 13)."""
        return 0.065 * self._size * (self._block + 0.7)

    @property
    def still_water_hogging_knm(self) -> float:
        """C_w L² B (0.1225 - 0.015 C_b) (Khaing and Jin 2007, eq. 14, which misprints it as a wave moment)."""
        return self._size * (0.1225 - 0.015 * self._block)

    def minimum_modulus_m3(self, material_factor: float) -> float:
        """C_w L² B (C_b + 0.7) k, which is in cm³ (UR S7)."""
        return self._size * (self._block + 0.7) * material_factor / 1e6

    @property
    def minimum_inertia_m4(self) -> float:
        """3 C_w L³ B (C_b + 0.7), which is in cm⁴ (UR S11)."""
        return 3 * self._size * self.length_m * (self._block + 0.7) / 1e8


def modulus_for_m3(moment_knm: float, material_factor: float) -> float:
    """The modulus at which the moment gives the permissible stress, 175 / k MPa (UR S11)."""
    return moment_knm / (1000 * PERMISSIBLE_MPA / material_factor)
