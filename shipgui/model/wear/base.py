"""What a corrosion model must give."""

import math
from typing import Annotated, ClassVar, Literal

import numpy as np
from numpy.typing import NDArray

from shipgui.model.core.errors import InputError
from shipgui.model.core.record import About, Record
from shipgui.model.loads import FAMILY_WORDS

Array = NDArray[np.float64]
LossShape = Literal["weibull", "lognormal", "normal"]
ASSUMED_COV = 0.8
DISTRIBUTION = About(
    "Distribution", help="Of the loss at each age. A negative loss counts as zero.", words=FAMILY_WORDS, advanced=True
)


class WearModel(Record, frozen=True, kw_only=True, tag_field="model"):
    RANGE: ClassVar[str] = ""  # where it was fitted or is meant to be used
    MOST_YEARS: ClassVar[float] = math.inf  # of exposure

    def moments(self, exposure: Array) -> tuple[Array, Array]:
        """Mean and standard deviation of the thickness lost, in mm, so many years after the coating failed."""
        raise TypeError("a wear model must give its moments")

    @property
    def shape(self) -> LossShape:
        """Where a source gives only mean and spread, the Weibull that matches both: loss is never negative."""
        return "weibull"

    @property
    def spread_is_assumed(self) -> bool:
        return False

    def cautions(self, exposure: float) -> list[str]:
        """Where the model is used outside its range, given the longest exposure."""
        if exposure <= self.MOST_YEARS:
            return []
        return [f"“{self.TITLE}” holds for {self.MOST_YEARS:g} years of exposure, and is carried on to {exposure:g}"]


class MeanCurve(WearModel, frozen=True, kw_only=True):
    """A model whose source gives the mean alone."""

    cov: Annotated[
        float | None,
        About("COV", help="Of the loss, at every age.", low=0, high=5, comes_last=True, empty=f"assumed {ASSUMED_COV}"),
    ] = None
    distribution: Annotated[LossShape, DISTRIBUTION] = "weibull"

    def mean(self, exposure: Array) -> Array:
        raise TypeError("a mean curve must give its mean")

    def moments(self, exposure: Array) -> tuple[Array, Array]:
        mean = self.mean(exposure)
        return mean, mean * (ASSUMED_COV if self.cov is None else self.cov)

    @property
    def shape(self) -> LossShape:
        return self.distribution

    @property
    def spread_is_assumed(self) -> bool:
        return self.cov is None

    def check(self) -> None:
        if self.distribution == "normal" and (self.cov is None or self.cov > 0.4):
            raise InputError("A normal loss needs a COV of 0.4 or less, or it is often negative")
