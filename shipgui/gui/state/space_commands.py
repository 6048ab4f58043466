"""The commands on spaces and the zones that they propose, each one step of undo."""

from collections.abc import Callable, Iterable

from shipgui.engine.core.stages import Stages
from shipgui.engine.joints import space_edits
from shipgui.gui.state.document import Document
from shipgui.model.project import Project
from shipgui.model.section.lines import Point
from shipgui.model.section.spaces import SpaceKind


class SpaceCommands:
    def __init__(self, document: Document) -> None:
        self._document = document
        self._stages = Stages()  # not the worker's, which another thread uses

    def _apply(self, edit: Callable[[Project, Stages], Project], what: str) -> None:
        self._document.settling.emit()
        self._stages.begin()
        self._document.replace(edit(self._document.root, self._stages), what)

    def fill(self, points: Iterable[Point], kind: SpaceKind) -> None:
        contents = [(point, kind) for point in points]
        self._apply(lambda project, stages: space_edits.with_contents(project, contents, stages), "change of a space")

    def accept_guesses(self) -> None:
        self._apply(space_edits.with_guesses_accepted, "naming of the guessed spaces")

    def add_proposed_zones(self) -> None:
        self._apply(space_edits.with_proposed_zones, "addition of the proposed zones")

    def clear_typed_zones(self) -> None:
        self._apply(space_edits.without_typed_zones, "return to the proposed zones")
