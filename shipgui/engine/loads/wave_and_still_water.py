"""Class-rule formulas for longitudinal strength amidships: IACS UR S7 and S11, UR S11A and the CSR."""

import math

from msgspec import Struct


class RuleShip(Struct, frozen=True):
    """The particulars that UR S11 takes, and its formulas. Loads are amidships, as magnitudes."""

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

    @property
    def wave_shear_kn(self) -> float:
        """0.3 F C_w L B (C_b + 0.7), with F = 0.7 amidships (UR S11.2.2.2)."""
        return 0.3 * 0.7 * self._size / self.length_m * (self._block + 0.7)

    def minimum_modulus_m3(self, material_factor: float) -> float:
        """C_w L² B (C_b + 0.7) k, which is in cm³ (UR S7)."""
        return self._size * (self._block + 0.7) * material_factor / 1e6

    def minimum_inertia_m4(self, moment_knm: float) -> float:
        """3 C_w L³ B (C_b + 0.7), which is in cm⁴, whatever the largest design moment (UR S11.3.1.2)."""
        return 3 * self._size * self.length_m * (self._block + 0.7) / 1e8


class CsrShip(RuleShip, frozen=True):
    """The Common Structural Rules keep UR S11's waves, and set least still-water moments."""

    @property
    def _total_knm(self) -> float:
        return 0.171 * self._size * (self._block + 0.7)

    @property
    def still_water_sagging_knm(self) -> float:
        return 0.85 * (self._total_knm - self.wave_sagging_knm)

    @property
    def still_water_hogging_knm(self) -> float:
        return self._total_knm - self.wave_hogging_knm

    def minimum_inertia_m4(self, moment_knm: float) -> float:
        """Of the net section: 0.9 of UR S11's."""
        return 0.9 * super().minimum_inertia_m4(moment_knm)


class S11aShip(RuleShip, frozen=True):
    """A container ship's waves (UR S11A.2.3). It gives no still-water moment, so the estimate is as for UR S11."""

    draught_m: float
    waterplane_coefficient: float
    bow_flare: float

    def wave_parameter(self, reference_m: float) -> float:
        """C of 2.3.1, whose reference length is `reference_m` times C_W^-1.3."""
        x = math.sqrt(self.length_m / (reference_m * self.waterplane_coefficient**-1.3))
        if x <= 1:
            return float(1 - 1.5 * (1 - x) ** 2.2)
        return float(1 - 0.45 * (x - 1) ** 1.7)

    def _wave_size(self, reference_m: float) -> float:
        """f_R L² C C_W (B/L)^0.8, with f_R = 0.85. C would turn negative far under the rule's least length."""
        parameter = max(self.wave_parameter(reference_m), 0.0)
        fullness = self.waterplane_coefficient * (self.breadth_m / self.length_m) ** 0.8
        return float(0.85 * self.length_m**2 * parameter * fullness)

    @property
    def wave_hogging_knm(self) -> float:
        non_linear = 0.3 * self.block_coefficient / self.waterplane_coefficient * math.sqrt(self.draught_m)
        return 1.5 * self.length_m * self._wave_size(315) * min(non_linear, 1.1)

    @property
    def wave_sagging_knm(self) -> float:
        form = self.waterplane_coefficient * math.sqrt(self.block_coefficient) * float(self.length_m**0.3)
        non_linear = 4.5 * (1 + 0.2 * self.bow_flare) / form
        return 1.5 * self.length_m * self._wave_size(315) * max(non_linear, 1.0)

    @property
    def wave_shear_kn(self) -> float:
        return 4.0 * self._wave_size(330)

    def minimum_inertia_m4(self, moment_knm: float) -> float:
        """Of the net section: 1.55 L |M_S + M_W| / 10⁷ (UR S11A.3.2)."""
        return 1.55e-7 * self.length_m * moment_knm
