"""What a report is made of. The PDF and the workbook are both made from these."""

import datetime
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from shipgui.display.core.chart import Chart
from shipgui.display.core.listing import Listing
from shipgui.display.headlines import Headline
from shipgui.display.section.colouring import Colouring
from shipgui.display.verdict import Line
from shipgui.display.working import Working
from shipgui.engine.assessment import Assessment
from shipgui.engine.plan.steps import Plan
from shipgui.model.core.plurals import years_words
from shipgui.model.project import RULES_WORDS
from shipgui.version import __version__

Kind = Literal["brief", "survey", "design", "full"]
KIND_WORDS: dict[Kind, str] = {
    "brief": "Brief",
    "survey": "Survey report",
    "design": "Design report",
    "full": "Full report",
}
PROGRAM = f"shipgui {__version__}"


@dataclass(frozen=True, eq=False)
class Scope:
    """What a chapter is about, and how much it may say."""

    found: Assessment
    at: int  # the place of the report's age among the ages
    kind: Kind
    in_full: bool  # whether no row of any table may be left out, as in the workbook

    @property
    def age(self) -> float:
        return float(self.found.ages[self.at])


@dataclass(frozen=True, eq=False)
class Drawing:
    title: str
    at: int
    colouring: Colouring
    note: str  # what its figures are


@dataclass(frozen=True, eq=False)
class Headlines:
    title: str
    each: list[Headline]


@dataclass(frozen=True)
class Note:
    """Small print."""

    text: str


@dataclass(frozen=True)
class Point:
    """An item of a list."""

    text: str


class NarrowListing(Listing):
    """One that a page sets in two columns."""


Block = str | Note | Point | Line | Headlines | Listing | tuple[Chart, ...] | Drawing | Plan | Working


@dataclass(frozen=True, eq=False)
class Chapter:
    title: str
    blocks: list[Block]
    is_optional: bool
    qualifier: str = ""  # follows the title where the chapter starts

    @property
    def heading(self) -> str:
        return f"{self.title}, {self.qualifier}" if self.qualifier else self.title


@dataclass(frozen=True)
class Cover:
    """What the author adds to the title block."""

    author: str = ""
    reference: str = ""
    logo: Path | None = None


@dataclass(frozen=True, eq=False)
class Report:
    scope: Scope
    on_offer: list[Chapter]  # all that this kind has for this project
    left_out: frozenset[str] = frozenset()  # their titles
    cover: Cover = Cover()
    date: datetime.date = field(default_factory=datetime.date.today)

    @property
    def title(self) -> str:
        return self.scope.found.project.name

    @property
    def chapters(self) -> list[Chapter]:
        return [each for each in self.on_offer if not (each.is_optional and each.title in self.left_out)]

    @property
    def facts(self) -> dict[str, str]:
        """Of the title block. The last two may be blank, to be signed."""
        found = self.scope.found
        facts = {"Reference": self.cover.reference, "Date": self.date.isoformat()}
        if found.hull:
            facts["Rules"] = RULES_WORDS[found.project.ship.rules]
        else:
            facts["Program"] = PROGRAM
        facts["Service life"] = f"{found.project.ship.service_life_years} years"
        facts["Reported at age"] = years_words(self.scope.age)
        facts["Last survey"] = (
            f"at {years_words(found.judgements[-1].survey.age_years)}" if found.judgements else "none"
        )
        return facts | {"Prepared by": self.cover.author, "Checked by": ""}
