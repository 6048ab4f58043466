"""A user's own table of mean and spread."""

from itertools import pairwise
from typing import Annotated, Literal, Self

import numpy as np

from shipgui.model.core.errors import InputError
from shipgui.model.core.plurals import years_words
from shipgui.model.core.record import About, Record
from shipgui.model.wear.base import DISTRIBUTION, Array, LossShape, WearModel


class WearRow(Record, frozen=True, kw_only=True):
    years: Annotated[float, About("Exposure", "yr", "Since the coating failed.", above=0, high=500)]
    mean_mm: Annotated[float, About("Mean", "mm", "Of the loss.", low=0, high=500)]
    std_mm: Annotated[float, About("Std.", "mm", "Standard deviation of the loss.", low=0, high=500)]


class WearTable(WearModel, frozen=True, kw_only=True, tag="table"):
    TITLE = "Own table"
    SOURCE = "Your own figures, joined by straight lines from no loss at the coating's failure."
    RANGE = "To the table's last row; beyond it the last line is carried on."

    rows: Annotated[tuple[WearRow, ...], About("Loss", help="Against the years since the coating failed.")] = (
        WearRow(years=10.0, mean_mm=0.7, std_mm=0.5),
        WearRow(years=25.0, mean_mm=1.5, std_mm=1.1),
    )
    distribution: Annotated[Literal["weibull", "lognormal"], DISTRIBUTION] = "weibull"

    def check(self) -> None:
        if not 1 <= len(self.rows) <= 1000:
            raise InputError("The table needs 1 to 1000 rows")
        for before, row in pairwise(self.rows):
            if row.years <= before.years or row.mean_mm < before.mean_mm:
                raise InputError(
                    f"The row at {years_words(row.years)} must come later than the one before, with no less loss"
                )
        if wide := next((row for row in self.rows if row.std_mm > 5 * row.mean_mm), None):
            raise InputError(f"At {years_words(wide.years)} the standard deviation is over five times the mean")

    @property
    def shape(self) -> LossShape:
        return self.distribution

    def moments(self, exposure: Array) -> tuple[Array, Array]:
        years, *columns = np.array([(0, 0, 0), *((row.years, row.mean_mm, row.std_mm) for row in self.rows)]).T
        beyond = np.maximum(exposure - years[-1], 0.0) / (years[-1] - years[-2])
        mean, std = (np.interp(exposure, years, each) + beyond * max(each[-1] - each[-2], 0.0) for each in columns)
        return mean, std

    def cautions(self, exposure: float) -> list[str]:
        last = self.rows[-1].years
        return [f"its table ends at {years_words(last)} of exposure, and is carried on to {exposure:g}"] * (
            exposure > last
        )

    def with_row(self, name: str, after: int) -> Self:
        between = 0 <= after < len(self.rows) - 1
        index = after + 1 if between else len(self.rows)
        years = (self.rows[after].years + self.rows[index].years) / 2 if between else self.rows[-1].years + 5
        mean, std = (round(float(moment), 4) for moment in self.moments(np.array(years)))
        return self.but(rows=(*self.rows[:index], WearRow(years=years, mean_mm=mean, std_mm=std), *self.rows[index:]))
