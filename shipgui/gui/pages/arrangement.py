"""Every page, under the question that it answers. A page's title is its key: `workspace.page_wanted` takes it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from shipgui.display import collapse
from shipgui.display.core.chart import Chart
from shipgui.display.core.listing import Listing
from shipgui.display.hull import reliability, rules, strength
from shipgui.display.panels import buckling
from shipgui.display.summary import properties_listing
from shipgui.display.survey.findings import girder_listing
from shipgui.engine.assessment import Assessment
from shipgui.files import examples
from shipgui.gui.pages import offers
from shipgui.gui.pages.collapse import BendingPage
from shipgui.gui.pages.design import ComparePage, RankingPage, SizePage
from shipgui.gui.pages.hull import CombinationsPage, SenseChartPage, SheetPage
from shipgui.gui.pages.members import ChecksPage, ClausesPage, ShearPage
from shipgui.gui.pages.methods import DensitiesPage, SideBySidePage, WorkingPage
from shipgui.gui.pages.page import ChartPage, ListingPage
from shipgui.gui.pages.paired import Build, PairedPage
from shipgui.gui.pages.panels import FormulasPage, ModesPage, VariancePage
from shipgui.gui.pages.plan import DockingPage, PlanPage
from shipgui.gui.pages.plate import PlatePage
from shipgui.gui.pages.profile import ProfilePage
from shipgui.gui.pages.readings import ReadingsPage
from shipgui.gui.pages.repair import RepairPage
from shipgui.gui.pages.simulation import SimulationPage
from shipgui.gui.pages.survey import FindingsPage, HistoryPage
from shipgui.gui.pages.verdict import VerdictPage
from shipgui.gui.pages.wear import CurvesPage, FitPage
from shipgui.gui.state.scope import (
    Applies,
    always,
    has_hull,
    has_limit_state,
    has_panels,
    has_profiles,
    is_drawn,
    is_surveyed,
)
from shipgui.model.project import Project


@dataclass(frozen=True)
class Entry:
    title: str
    build: Build
    applies: Applies
    topic: str = ""  # pages of one topic share a button
    colouring: str = ""  # of the drawing, while the page is open
    editor: str = ""  # its own inputs, which open with it
    offer: offers.Offer | None = None  # stands in its place while it would be empty

    @property
    def button(self) -> str:
        return self.topic or self.title


def _table(title: str, make: Callable[[Assessment, int], Listing], applies: Applies, topic: str = "") -> Entry:
    return Entry(title, partial(ListingPage, title=title, make=make), applies, topic)


def _paired(
    title: str,
    make: Callable[[Assessment, int], Listing],
    curves: Build,
    applies: Applies,
    topic: str = "",
    is_slow: bool = False,
) -> Entry:
    figures = partial(ListingPage, title=title, make=make, is_slow=is_slow)
    return Entry(title, partial(PairedPage, figures=figures, curves=curves), applies, topic)


def _plot(make: Callable[[Assessment], Chart]) -> Build:
    return partial(ChartPage, make=make)


QUESTIONS: Mapping[str, str] = {
    "Verdict": "What must I do, and what governs?",
    "Strength": "Does it meet the rules, new and at this age?",
    "Ageing": "How does it weaken?",
    "Survey": "What was found, what do I renew, and when do I gauge?",
    "Design": "What if it were built otherwise?",
    "Learn": "Why? The working, the methods and the papers' own studies.",
}
ANSWERS: Mapping[str, tuple[Entry, ...]] = {
    "Verdict": (Entry("Verdict", VerdictPage, always),),
    "Strength": (
        _table("Rule checks", strength.checks_listing, has_hull, "Hull girder"),
        _table("Rule values", rules.rules_listing, has_hull, "Hull girder"),
        Entry("Utilisation", ChecksPage, is_drawn, "Members", colouring="Worst check"),
        Entry("Clauses", ClausesPage, is_drawn, "Members", colouring="Worst check"),
        Entry("Shear", ShearPage, is_drawn, colouring="Shear flow"),
        Entry("Moment–curvature", BendingPage, is_drawn, "Collapse", colouring="Collapse"),
        _paired(
            "Collapse check", collapse.check_listing, _plot(collapse.life_chart), is_drawn, "Collapse", is_slow=True
        ),
        _table("Properties", properties_listing, is_drawn, "Section"),
        Entry("Modulus sheet", SheetPage, is_drawn, "Section"),
    ),
    "Ageing": (
        Entry("Wear curves", CurvesPage, always, "Wear"),
        Entry("Fit a curve", FitPage, always, "Wear"),
        Entry("Reliability", partial(SenseChartPage, make=reliability.indices_chart), has_hull),
        _paired("Buckling", buckling.panels_listing, ModesPage, has_panels, is_slow=True),
        _paired("Renewal limits", strength.criteria_listing, _plot(strength.criteria_chart), has_hull),
        _paired("Members to renew", strength.member_renewal_listing, _plot(strength.steel_chart), is_drawn),
    ),
    "Survey": (
        Entry("Findings", FindingsPage, has_panels, offer=offers.SURVEY),
        _table("Belts", girder_listing, is_surveyed),
        Entry("Readings", ReadingsPage, is_surveyed, offer=offers.SURVEY),
        Entry("Repair", RepairPage, is_surveyed, colouring="Repair", offer=offers.SURVEY),
        Entry("Forecast", HistoryPage, has_panels),
        Entry("Plan", PlanPage, has_panels),
        Entry("Docking", DockingPage, lambda project: is_drawn(project) and is_surveyed(project), offer=offers.SURVEY),
    ),
    "Design": (
        Entry("Compare", ComparePage, always, offer=offers.BASELINE),
        Entry("Size", SizePage, is_drawn),
        Entry("Where steel pays", RankingPage, is_drawn),
    ),
    "Learn": (
        Entry("Working", WorkingPage, has_hull),
        Entry("Densities", DensitiesPage, has_hull),
        Entry("Side by side", SideBySidePage, lambda project: has_hull(project) or has_panels(project), "Methods"),
        Entry("Simulation", SimulationPage, has_limit_state, "Methods"),
        Entry("Load combinations", CombinationsPage, has_hull, "Methods"),
        Entry("One profile", ProfilePage, has_profiles, "Papers", editor="One profile"),
        Entry("Panel formulas", FormulasPage, has_panels, "Papers", editor="Deck panels"),
        Entry("Panel variance", VariancePage, has_panels, "Papers", editor="Deck panels"),
        Entry("Maintained plate", PlatePage, always, "Papers", editor="Maintained plate", offer=offers.PLATE),
        Entry("Growing load", partial(SenseChartPage, make=reliability.growing_load_chart), has_hull, "Papers"),
    ),
}
PAGES: Mapping[str, Entry] = {entry.title: entry for entries in ANSWERS.values() for entry in entries}


class Opening(NamedTuple):
    editor: str
    page: str
    plots_reliability: bool = True


def opening(project: Project) -> Opening:
    """A ship opens on its verdict, and a paper's example on what its paper is about."""
    if examples.is_box_girder(project):  # the paper has no loads, and its section is not stiffened against collapse
        return Opening("Plates", "Properties", plots_reliability=False)
    if is_drawn(project):
        return Opening("Plates", "Verdict")
    if project.buckling.panels:
        return Opening("Deck panels", "Buckling")
    if project.girder:
        return Opening("Ship", "Growing load")
    study = "Maintained plate" if project.plate else "One profile"
    return Opening(study, study)
