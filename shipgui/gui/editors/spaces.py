"""The editors of the spaces, and of the corrosion zones that they propose."""

from collections.abc import Callable

from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QWidget

from shipgui.display.section.spaces import borrowed_rates, borrowing_words, guess_words, zones_to_add
from shipgui.engine.joints.space_edits import typed_zones
from shipgui.gui.editors.form import Form
from shipgui.gui.editors.lists import NamedListPage
from shipgui.gui.state.space_commands import SpaceCommands
from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import button, column, label, row, say
from shipgui.model.core.edit import value_at
from shipgui.model.core.errors import some_of
from shipgui.model.core.plurals import plural
from shipgui.model.project import Project
from shipgui.model.section.spaces import Space
from shipgui.model.wear.zones import Corrosion, Zone


class _Offer(QWidget):
    """A remark, and the button that acts on it. It shows only while there is something to say."""

    def __init__(self, text: str, help_text: str, act: Callable[[], None]) -> None:
        super().__init__()
        self._remark = label(role="muted", wrap=True)
        self.setLayout(column(self._remark, row(button(text, help_text, act), None), margins=(0, 4, 0, 6), spacing=4))
        self.hide()

    def remark(self, words: str) -> None:
        self._remark.setText(words)
        self.setHidden(not words)


class _ZoneOffers(QWidget):
    """Where the zones in use differ from those that the project holds, or from those that the spaces propose."""

    def __init__(self, commands: SpaceCommands) -> None:
        super().__init__()
        self._missing = _Offer("Add them to edit", "Puts them in the list of zones.", commands.add_proposed_zones)
        self._typed = _Offer(
            "Use the proposed zones",
            "Puts every member in the zone that its spaces propose.",
            commands.clear_typed_zones,
        )
        self.setLayout(column(self._missing, self._typed, spacing=0))

    def follow(self, workspace: Workspace) -> None:
        missing, typed = zones_to_add(workspace.assessment), len(typed_zones(workspace.project))
        self._missing.remark(f"Standard zones in use, not yet in the project: {some_of(missing)}." if missing else "")
        where = plural(typed, "plate or row of stiffeners", "plates and rows of stiffeners")
        self._typed.remark(f"The zone is set by hand, and not by the spaces, on {where}." if typed else "")


class SpacesPage(NamedListPage):
    HAS_TAB = True

    def __init__(self, workspace: Workspace) -> None:
        commands = SpaceCommands(workspace.document)
        self._guesses = _Offer("Accept all guesses", "Names each hatched space as guessed.", commands.accept_guesses)
        self._offers, self._borrowed = _ZoneOffers(commands), label(role="muted", wrap=True)
        first = Space(name="Ballast 1", kind="ballast", y_m=0.0, z_m=0.0)
        below = self._guesses, self._offers, self._borrowed
        super().__init__(workspace, ("section", "spaces"), first, ("name", "kind"), "Spaces", *below)
        self.hint = "Press + and click in a space on the drawing to say what it holds."
        workspace.assessed.connect(self.refresh)

    def add(self) -> None:
        self.workspace.command_wanted.emit("Say What Spaces Hold")

    def show_chosen(self) -> None:
        super().show_chosen()
        assessment = self.workspace.assessment
        guesses = guess_words(assessment.anatomy.spaces)
        self._guesses.remark(f"{guesses} A guess sets corrosion additions, but no wear rates." if guesses else "")
        self._offers.follow(self.workspace)
        say(self._borrowed, borrowing_words(assessment))
        self.workspace.choose_spaces(int(path[-1]) for path in self.chosen())

    def hideEvent(self, event: QHideEvent) -> None:
        self.workspace.choose_spaces(())


class CorrosionPage(NamedListPage):
    HAS_TAB = True

    def __init__(self, workspace: Workspace) -> None:
        offers, borrowed = _ZoneOffers(SpaceCommands(workspace.document)), label(role="caution", wrap=True)
        shared = label("All zones", "heading"), Form(workspace.document, Corrosion, ("corrosion",))
        columns = "name", "coating_life_years"
        super().__init__(workspace, ("corrosion", "zones"), Zone(name="zone"), columns, "Zones", *shared)
        self._offers, self._borrowed = offers, borrowed
        self.put_above_form(offers, borrowed)
        workspace.assessed.connect(self.refresh)

    def without(self, project: Project, indices: set[int]) -> Project:
        return project.without_zones(indices)

    def show_chosen(self) -> None:
        super().show_chosen()
        self._offers.follow(self.workspace)
        borrowed = borrowed_rates(self.workspace.assessment)
        names = [value_at(self.workspace.project, path).name for path in self.chosen()]
        kinds = borrowed.get(names[0]) if len(names) == 1 else None
        say(self._borrowed, f"This rate is borrowed from tankers, for steel that faces: {kinds}." if kinds else "")
