"""How each page but the verdict is built, by its title in `arrangement`."""

from collections.abc import Callable, Mapping
from functools import partial

from shipgui.display import collapse
from shipgui.display.core.chart import Chart
from shipgui.display.core.listing import Listing
from shipgui.display.hull import reliability, rules, strength
from shipgui.display.panels import buckling
from shipgui.display.summary import properties_listing
from shipgui.display.survey.findings import girder_listing
from shipgui.engine.assessment import Assessment
from shipgui.gui.pages.collapse import BendingPage
from shipgui.gui.pages.design import ComparePage, RankingPage, SizePage
from shipgui.gui.pages.hull import CombinationsPage, SenseChartPage, SheetPage
from shipgui.gui.pages.learn.methods import DensitiesPage, SideBySidePage, WorkingPage
from shipgui.gui.pages.learn.plate import PlatePage
from shipgui.gui.pages.learn.profile import ProfilePage
from shipgui.gui.pages.learn.simulation import SimulationPage
from shipgui.gui.pages.members import ChecksPage, ClausesPage, ShearPage
from shipgui.gui.pages.page import ChartPage, ListingPage
from shipgui.gui.pages.paired import Build, PairedPage
from shipgui.gui.pages.panels import FormulasPage, ModesPage, VariancePage
from shipgui.gui.pages.survey.findings import FindingsPage, HistoryPage
from shipgui.gui.pages.survey.plan import DockingPage, PlanPage
from shipgui.gui.pages.survey.readings import ReadingsPage
from shipgui.gui.pages.survey.repair import RepairPage
from shipgui.gui.pages.wear import CurvesPage, FitPage


def _table(title: str, make: Callable[[Assessment, int], Listing]) -> Build:
    return partial(ListingPage, title=title, make=make)


def _paired(title: str, make: Callable[[Assessment, int], Listing], curves: Build, is_slow: bool = False) -> Build:
    figures = partial(ListingPage, title=title, make=make, is_slow=is_slow)
    return partial(PairedPage, figures=figures, curves=curves)


def _plot(make: Callable[[Assessment], Chart]) -> Build:
    return partial(ChartPage, make=make)


BUILDERS: Mapping[str, Build] = {
    "Rule checks": _table("Rule checks", strength.checks_listing),
    "Rule values": _table("Rule values", rules.rules_listing),
    "Utilisation": ChecksPage,
    "Clauses": ClausesPage,
    "Shear": ShearPage,
    "Moment–curvature": BendingPage,
    "Collapse check": _paired("Collapse check", collapse.check_listing, _plot(collapse.life_chart), is_slow=True),
    "Properties": _table("Properties", properties_listing),
    "Modulus sheet": SheetPage,
    "Wear curves": CurvesPage,
    "Fit a curve": FitPage,
    "Reliability": partial(SenseChartPage, make=reliability.indices_chart),
    "Buckling": _paired("Buckling", buckling.panels_listing, ModesPage, is_slow=True),
    "Renewal limits": _paired("Renewal limits", strength.criteria_listing, _plot(strength.criteria_chart)),
    "Members to renew": _paired("Members to renew", strength.member_renewal_listing, _plot(strength.steel_chart)),
    "Findings": FindingsPage,
    "Belts": _table("Belts", girder_listing),
    "Readings": ReadingsPage,
    "Repair": RepairPage,
    "Forecast": HistoryPage,
    "Plan": PlanPage,
    "Docking": DockingPage,
    "Compare": ComparePage,
    "Size": SizePage,
    "Where steel pays": RankingPage,
    "Working": WorkingPage,
    "Densities": DensitiesPage,
    "Side by side": SideBySidePage,
    "Simulation": SimulationPage,
    "Load combinations": CombinationsPage,
    "One profile": ProfilePage,
    "Panel formulas": FormulasPage,
    "Panel variance": VariancePage,
    "Maintained plate": PlatePage,
    "Growing load": partial(SenseChartPage, make=reliability.growing_load_chart),
}
