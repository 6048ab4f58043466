"""The studies under the drawing: a tab for each subject, and within it a button for each page."""

from collections.abc import Callable, Mapping
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QButtonGroup, QFrame, QSizePolicy, QStackedWidget, QTabBar, QWidget

from shipgui.display import collapse
from shipgui.display.hull import reliability, rules, strength
from shipgui.display.panels import buckling
from shipgui.display.survey.findings import girder_listing
from shipgui.gui.pages.collapse import BendingPage
from shipgui.gui.pages.design import ComparePage, RankingPage, SizePage
from shipgui.gui.pages.hull import CombinationsPage, SenseChartPage
from shipgui.gui.pages.members import ChecksPage, ClausesPage, ShearPage
from shipgui.gui.pages.methods import DensitiesPage, SideBySidePage, WorkingPage
from shipgui.gui.pages.page import ChartPage, ListingPage, Page
from shipgui.gui.pages.panels import FormulasPage, ModesPage, VariancePage
from shipgui.gui.pages.plan import DockingPage, PlanPage
from shipgui.gui.pages.plate import PlatePage
from shipgui.gui.pages.profile import ProfilePage
from shipgui.gui.pages.readings import ReadingsPage
from shipgui.gui.pages.repair import RepairPage
from shipgui.gui.pages.simulation import SimulationPage
from shipgui.gui.pages.summary import SummaryPage
from shipgui.gui.pages.survey import FindingsPage, HistoryPage
from shipgui.gui.pages.wear import CurvesPage, FitPage
from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import Lazy, column, em, row, toggle_button
from shipgui.gui.widgets.icons import icon

Builder = Callable[[Workspace], Page]
SUBJECTS: Mapping[str, Mapping[str, Builder]] = {
    "Summary": {"Summary": SummaryPage},
    "Hull": {
        "Rule checks": partial(ListingPage, title="Rule checks", make=strength.checks_listing),
        "Rules": partial(ListingPage, title="Rules", make=rules.rules_listing),
        "Modulus sheet": partial(ListingPage, title="Modulus sheet", make=strength.sheet_listing),
        "In time": partial(SenseChartPage, make=reliability.periods_chart),
        "Growing load": partial(SenseChartPage, make=reliability.growing_load_chart),
        "Loads": CombinationsPage,
    },
    "Members": {"Checks": ChecksPage, "Clauses": ClausesPage, "Shear": ShearPage},
    "Collapse": {
        "Bending": BendingPage,
        "Moment": partial(ChartPage, make=collapse.life_chart),
        "Index": partial(ChartPage, make=collapse.index_chart),
        "Check": partial(ListingPage, title="Collapse check", make=collapse.check_listing, is_slow=True),
    },
    "Renewal": {
        "Criteria": partial(ListingPage, title="Criteria", make=strength.criteria_listing),
        "Against age": partial(ChartPage, make=strength.criteria_chart),
        "Members": partial(ListingPage, title="Members", make=strength.member_renewal_listing),
        "Steel": partial(ChartPage, make=strength.steel_chart),
    },
    "Wear": {"Curves": CurvesPage, "Fit": FitPage, "Profile": ProfilePage},
    "Panels": {
        "Modes": ModesPage,
        "Table": partial(ListingPage, title="Panels", make=buckling.panels_listing, is_slow=True),
        "Formulas": FormulasPage,
        "Variance": VariancePage,
        "Plate": PlatePage,
    },
    "Survey": {
        "Findings": FindingsPage,
        "Readings": ReadingsPage,
        "Belts": partial(ListingPage, title="Belts", make=girder_listing),
        "Repair": RepairPage,
        "History": HistoryPage,
        "Plan": PlanPage,
        "Docking": DockingPage,
    },
    "Design": {"Compare": ComparePage, "Size": SizePage, "Ranking": RankingPage},
    "Methods": {
        "Working": WorkingPage,
        "Densities": DensitiesPage,
        "Side by side": SideBySidePage,
        "Simulation": SimulationPage,
    },
}


class _Subject(QWidget):
    turned = Signal()

    def __init__(self, workspace: Workspace, builders: Mapping[str, Builder]) -> None:
        super().__init__()
        self.pages = {name: Lazy(partial(self._build, build, workspace)) for name, build in builders.items()}
        self._controls = row(spacing=0)
        self._built: list[Page] = []
        self.buttons, self.stack = QButtonGroup(self), QStackedWidget()
        for number, (name, page) in enumerate(self.pages.items()):
            button = toggle_button(name)
            button.setParent(self)
            button.setChecked(number == 0)
            button.setVisible(len(builders) > 1)
            self.buttons.addButton(button, number)
            self.stack.addWidget(page)
        self.buttons.idClicked.connect(self.stack.setCurrentIndex)
        self.stack.currentChanged.connect(self.turned)
        margins = (8, 4 if len(builders) > 1 else 0, 8, 0)
        self.setLayout(
            column(
                row(*self.buttons.buttons(), None, self._controls, margins=margins, spacing=2), self.stack, spacing=0
            )
        )
        self.stack.currentChanged.connect(self._show_controls)

    def _build(self, build: Builder, workspace: Workspace) -> Page:
        self._built.append(page := build(workspace))
        self._show_controls()
        self._controls.addWidget(page.controls)
        page.controls.setVisible(page.controls.layout() is not None)
        return page

    def _show_controls(self) -> None:
        current = self.stack.currentWidget()
        for page in self._built:
            if page.parent():
                page.controls.setVisible(page.parent() is current and page.controls.layout() is not None)


class Studies(QFrame):
    turned = Signal(str)  # to this page

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.setProperty("role", "paper")
        self.tabs, self._stack = QTabBar(drawBase=False, expanding=False), QStackedWidget()
        self.tabs.setAccessibleName("Studies")
        self._subjects = [_Subject(workspace, builders) for builders in SUBJECTS.values()]
        for name, subject in zip(SUBJECTS, self._subjects, strict=True):
            self.tabs.addTab(name)
            self._stack.addWidget(subject)
            subject.turned.connect(self._tell)
        self.tabs.currentChanged.connect(self._stack.setCurrentIndex)
        self.tabs.currentChanged.connect(self._tell)
        self._stack.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._stack.setMinimumSize(em(self, 12), em(self, 6))
        self.expand = toggle_button("Enlarge the study", "expand", "Give the study the drawing's room too.")
        self.expand.toggled.connect(lambda large: self.expand.setIcon(icon("collapse" if large else "expand")))
        header = row(self.tabs, self.expand, margins=(4, 0, 6, 0), spacing=0)
        header.setStretch(0, 1)
        self.setLayout(column(header, self._stack, spacing=0))

    @property
    def current(self) -> str:
        subject = self._subjects[self.tabs.currentIndex()]
        return list(subject.pages)[subject.stack.currentIndex()]

    def show_page(self, name: str) -> QWidget:
        number, subject = next((n, subject) for n, subject in enumerate(self._subjects) if name in subject.pages)
        subject.buttons.button(list(subject.pages).index(name)).click()
        self.tabs.setCurrentIndex(number)
        return subject.pages[name].content()

    def _tell(self) -> None:
        self.turned.emit(self.current)
