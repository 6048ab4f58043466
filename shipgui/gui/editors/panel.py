"""The editors, behind a rail of labelled icons."""

from collections.abc import Callable, Mapping

from msgspec import Struct
from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QButtonGroup, QSizePolicy, QStackedWidget, QTabBar, QToolButton, QWidget

from shipgui.gui.editors.form import Form
from shipgui.gui.editors.lists import SurveysPage, models_page, panels_page
from shipgui.gui.editors.members import PlatesPage, StiffenersPage
from shipgui.gui.editors.rules import RulesPage
from shipgui.gui.editors.section_commands import SectionCommands
from shipgui.gui.editors.spaces import CorrosionPage, SpacesPage
from shipgui.gui.editors.stretch_offer import StretchOffer
from shipgui.gui.state.scope import Applies, always, has_hull, has_panels, is_drawn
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


def _under(title: str, form: Form) -> QWidget:
    return scrolling(label(title, "heading"), form)


class Group(Struct, frozen=True):
    """A button of the rail. Its editors have a tab each."""

    icon: str
    editors: Mapping[str, Applies]


GROUPS: Mapping[str, Group] = {
    "Ship": Group("ship", {"Ship": always}),
    "Structure": Group("plates", {"Plates": is_drawn, "Stiffeners": is_drawn}),
    "Spaces and wear": Group("corrosion", {"Spaces": is_drawn, "Zones": always, "Other models": always}),
    "Loads": Group("loads", {"Loads": has_hull}),
    "Rules": Group("rules", {"Rules": has_hull}),
    "Surveys": Group("surveys", {"Surveys": has_panels}),
    "Papers": Group(
        "profile",
        {
            "One profile": lambda project: project.profile_study.alone is not None,
            "Deck panels": lambda project: bool(project.buckling.panels or project.girder),
            "Maintained plate": lambda project: project.plate is not None,
        },
    ),
}
_GROUP_OF = {editor: name for name, group in GROUPS.items() for editor in group.editors}


class EditorPanel(QWidget):
    """It offers the editors that apply to the project, and any other that was asked for."""

    def __init__(self, workspace: Workspace, commands: SectionCommands) -> None:
        super().__init__()
        self._workspace = workspace
        document = workspace.document
        builders: dict[str, Callable[[], QWidget]] = {
            "Ship": lambda: _ship_page(workspace),
            "Plates": lambda: PlatesPage(workspace, commands),
            "Stiffeners": lambda: StiffenersPage(workspace, commands),
            "Spaces": lambda: SpacesPage(workspace),
            "Zones": lambda: CorrosionPage(workspace),
            "Other models": lambda: models_page(workspace),
            "Loads": lambda: _under("Moments and shear", Form(document, Loads, ("loads",))),
            "Rules": lambda: RulesPage(document),
            "Surveys": lambda: SurveysPage(workspace),
            "One profile": lambda: _under("One profile", Form(document, ProfileStudy, ("profile_study",))),
            "Deck panels": lambda: panels_page(workspace),
            "Maintained plate": lambda: scrolling(Form(document, Project, (), ("plate",))),
        }
        self.pages = {name: Lazy(build) for name, build in builders.items()}
        self.current = "Plates"
        self._left_at: dict[str, str] = {}  # by group
        self._of_study = ""  # the editor that the open study page brought along
        self._stack = QStackedWidget()
        self._stack.setMinimumWidth(em(self, 17.5))
        self.tabs = QTabBar(drawBase=False, expanding=False, usesScrollButtons=False)
        self.tabs.setAccessibleName("Editors")
        for name, page in self.pages.items():
            self._stack.addWidget(page)
            self.tabs.addTab(name)
        self.tabs.currentChanged.connect(lambda number: self.show_page(self.tabs.tabText(number)))
        self._rail = {name: self._rail_button(name) for name in GROUPS}
        buttons = QButtonGroup(self)
        for button in self._rail.values():
            buttons.addButton(button)
        rail = frame(column(*self._rail.values(), None, margins=(3, 4, 4, 4), spacing=3), "rail")
        self.setLayout(row(rail, column(row(self.tabs, margins=(4, 0, 0, 0)), self._stack, spacing=0), spacing=0))
        self._arrange()
        document.changed.connect(self._arrange)
        workspace.selection_changed.connect(self._follow_selection)

    @property
    def offered(self) -> list[str]:
        project = self._workspace.project
        return [
            name
            for group in GROUPS.values()
            for name, applies in group.editors.items()
            if name in (self.current, self._of_study) or applies(project)
        ]

    @property
    def applies(self) -> bool:
        """Whether the editor on view applies to the project."""
        return GROUPS[_GROUP_OF[self.current]].editors[self.current](self._workspace.project)

    def show_page(self, name: str) -> Lazy:
        if name != self.current:
            self._workspace.document.settling.emit()
        self._left_at[_GROUP_OF[self.current]] = self.current
        self.current = name
        self._arrange()
        return self.pages[name]

    def show_group(self, name: str) -> None:
        """At the editor where it was left, or else its first."""
        editors = [each for each in self.offered if _GROUP_OF[each] == name] or list(GROUPS[name].editors)
        if self.current not in editors:
            self.show_page(self._left_at[name] if self._left_at.get(name) in editors else editors[0])

    def focus_group(self, name: str) -> None:
        """Put the keyboard on its button in the rail. Asked again, it turns to its next editor."""
        editors = [each for each in self.offered if _GROUP_OF[each] == name]
        if self.current in editors:
            self.show_page(editors[(editors.index(self.current) + 1) % len(editors)])
        else:
            self.show_group(name)
        self._rail[name].setFocus()

    def suit_study(self, editor: str) -> None:
        """A paper's study brings its own inputs, and takes them away again unless the project holds that study."""
        left, self._of_study = self._of_study, editor
        if editor:
            self.show_page(editor)
        elif left == self.current and not self.applies:
            self.show_page("Plates" if is_drawn(self._workspace.project) else "Ship")
        else:
            self._arrange()

    def _arrange(self) -> None:
        offered, group = self.offered, _GROUP_OF[self.current]
        for name, button in self._rail.items():
            button.setVisible(any(_GROUP_OF[each] == name for each in offered))
        self._rail[group].setChecked(True)
        beside = [each for each in offered if _GROUP_OF[each] == group]
        self.tabs.blockSignals(True)
        for number, name in enumerate(self.pages):
            if self.tabs.isTabVisible(number) != (name in beside):
                self.tabs.setTabVisible(number, name in beside)
        self.tabs.setCurrentIndex(list(self.pages).index(self.current))
        self.tabs.blockSignals(False)
        self.tabs.setVisible(len(beside) > 1)
        self._stack.setCurrentWidget(self.pages[self.current])

    def _rail_button(self, name: str) -> QToolButton:
        button = toggle_button(name, GROUPS[name].icon, ", ".join(GROUPS[name].editors))
        button.setText(name.replace(" and ", "\nand "))
        button.setIconSize(QSize(em(self, 1.2), em(self, 1.2)))
        button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextUnderIcon)
        button.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        button.setStyleSheet(f"QToolButton {{ padding: 4px 0; font-size: {self.font().pointSizeF() * 0.9:.1f}pt; }}")
        button.toggled.connect(lambda checked: self.show_group(name) if checked else None)
        return button

    def _follow_selection(self) -> None:
        kinds = {"Plates" if path[3] == "strakes" else "Stiffeners" for path in self._workspace.selection}
        if kinds and self.current not in {*kinds, "One profile", "Deck panels", "Surveys"}:
            self.show_page(min(kinds))
