"""The editors, behind a rail of labelled icons."""

from collections.abc import Callable

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QButtonGroup, QSizePolicy, QStackedWidget, QToolButton, QWidget

from shipgui.gui.editors.form import Form
from shipgui.gui.editors.lists import SurveysPage, models_page, panels_page
from shipgui.gui.editors.members import PlatesPage, StiffenersPage
from shipgui.gui.editors.rules import RulesPage
from shipgui.gui.editors.section_commands import SectionCommands
from shipgui.gui.editors.spaces import CorrosionPage, SpacesPage
from shipgui.gui.editors.stretch_offer import StretchOffer
from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import Lazy, column, em, frame, label, row, scrolling, toggle_button
from shipgui.model.loads import Loads
from shipgui.model.project import Project
from shipgui.model.section.structure import Section
from shipgui.model.wear.profile_study import ProfileStudy


def _ship_page(workspace: Workspace) -> QWidget:
    document, offer = workspace.document, StretchOffer(workspace)
    forms = scrolling(
        label("Ship", "heading"),
        Form(document, Project, (), ("name", "description", "ship")),
        Form(document, Section, ("section",)),
        Form(document, Project, (), ("girder", "tolerances")),
    )
    page = frame(column(forms, offer, spacing=0))
    offer.refresh()
    return page


class EditorPanel(QWidget):
    def __init__(self, workspace: Workspace, commands: SectionCommands) -> None:
        super().__init__()
        self._workspace = workspace
        document = workspace.document
        builders: dict[str, Callable[[], QWidget]] = {
            "Ship": lambda: _ship_page(workspace),
            "Plates": lambda: PlatesPage(workspace, commands),
            "Stiffeners": lambda: StiffenersPage(workspace, commands),
            "Spaces": lambda: SpacesPage(workspace),
            "Corrosion": lambda: CorrosionPage(workspace),
            "Loads": lambda: scrolling(label("Moments and shear", "heading"), Form(document, Loads, ("loads",))),
            "Rules": lambda: RulesPage(document),
            "Surveys": lambda: SurveysPage(workspace),
            "Models": lambda: models_page(workspace),
            "Profile": lambda: scrolling(
                label("Profile study", "heading"), Form(document, ProfileStudy, ("profile_study",))
            ),
            "Panels": lambda: panels_page(workspace),
            "Plate": lambda: scrolling(Form(document, Project, (), ("plate",))),
        }
        self.pages = {name: Lazy(build) for name, build in builders.items()}
        self._stack = QStackedWidget()
        self.buttons = QButtonGroup(self)
        for number, (name, page) in enumerate(self.pages.items()):
            self._stack.addWidget(page)
            self.buttons.addButton(self._rail_button(name), number)
        self.buttons.idToggled.connect(self._turn_to)
        rail = frame(column(*self.buttons.buttons(), None, margins=(3, 4, 4, 4), spacing=1), "rail")
        self.setLayout(row(rail, self._stack, spacing=0))
        self._stack.setMinimumWidth(em(self, 17.5))
        self.show_page("Plates")
        workspace.selection_changed.connect(self._follow_selection)

    @property
    def current(self) -> str:
        return list(self.pages)[self._stack.currentIndex()]

    def show_page(self, name: str) -> QWidget:
        self.buttons.button(list(self.pages).index(name)).setChecked(True)
        return self.pages[name]

    def focus_page(self, name: str) -> None:
        """Show the page, and put the keyboard on its button in the rail."""
        self.show_page(name)
        self.buttons.button(self.buttons.checkedId()).setFocus()

    def _turn_to(self, number: int, checked: bool) -> None:
        if checked:
            self._workspace.document.settling.emit()
            self._stack.setCurrentIndex(number)

    def _rail_button(self, name: str) -> QToolButton:
        button = toggle_button(name, name.lower(), f"Edit: {name.lower()}")
        button.setIconSize(QSize(em(self, 1.2), em(self, 1.2)))
        button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextUnderIcon)
        button.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        button.setStyleSheet(f"QToolButton {{ padding: 2px 0; font-size: {self.font().pointSizeF() * 0.9:.1f}pt; }}")
        return button

    def _follow_selection(self) -> None:
        kinds = {"Plates" if path[3] == "strakes" else "Stiffeners" for path in self._workspace.selection}
        if kinds and self.current not in {*kinds, "Profile", "Panels", "Surveys"}:
            self.show_page(min(kinds))
