"""The choice between longitudinal and transverse framing, for all the selected plates."""

from functools import partial
from typing import Annotated

from PySide6.QtWidgets import QGridLayout, QSizePolicy, QWidget

from shipgui.engine.drafting.plate_framing import (
    WIDEST_SPACING_M,
    Direction,
    framed_across,
    framed_along,
    present_framing,
)
from shipgui.gui.editors.entry import Entry, decimal_marks
from shipgui.gui.editors.fields import MIXED
from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import em, label, restyle, row, say, toggle_button
from shipgui.model.core.errors import InputError
from shipgui.model.core.record import About, Record, fields_of
from shipgui.model.section.section_edits import StrakePlace
from shipgui.model.section.structure import Section

_USUAL_SPACING_M: dict[Direction, float] = {"longitudinal": 0.7, "transverse": 0.6}
_HELP: dict[Direction, str] = {
    "longitudinal": "Fill the plates with evenly spaced longitudinals, from junction to junction.",
    "transverse": "Take the plates' longitudinals away, and let them span from frame to frame.",
}


class _Typed(Record, frozen=True, kw_only=True):
    spacing_m: Annotated[
        float | None,
        About("Spacing", "m", "Of the frames; or the most between longitudinals.", low=0.2, high=WIDEST_SPACING_M),
    ] = None


class FramingEditor(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._direction: Direction | None = None
        self._shown: tuple[Section, set[StrakePlace]] | None = None
        self._is_editing = False
        self._is_typed = False  # the spacing in the entry, which else is the one that the plates have
        self.buttons = {name: toggle_button(name.capitalize(), help_text=words) for name, words in _HELP.items()}
        for direction, button in self.buttons.items():
            button.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
            button.setProperty("role", "option")
            button.clicked.connect(partial(self._choose, direction))
        self.spacing = Entry(fields_of(_Typed)["spacing_m"])
        self.spacing.setObjectName("framing spacing")
        self.spacing.entered.connect(self._respace)
        self.spacing.abandoned.connect(self._show)
        workspace.document.settling.connect(self.spacing.settle)
        self.note = label(wrap=True)
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(4)
        grid.setColumnMinimumWidth(0, em(self, 7.6))
        grid.setColumnMinimumWidth(2, em(self, 2.3))
        grid.setColumnStretch(1, 1)
        grid.addLayout(row(label("Framing"), *self.buttons.values(), spacing=4), 0, 0, 1, 3)
        for place, widget in enumerate((label("Spacing"), self.spacing, label("m", "muted"))):
            grid.addWidget(widget, 1, place)
        grid.addWidget(self.note, 2, 0, 1, 3)

    def refresh(self) -> None:
        """What was typed stays in the entry for as long as the plates are as it left them."""
        self.setVisible(bool(self._plates()))
        if not self._is_editing and self._shown != (self._workspace.project.section, self._plates()):
            self._show()

    def _plates(self) -> set[StrakePlace]:
        panels = self._workspace.project.section.panels
        places = (StrakePlace(int(path[2]), int(path[4])) for path in self._workspace.selection if path[3] == "strakes")
        return {place for place in places if panels[place.panel].strakes[place.strake].role != "opening"}

    def _show(self, keep_typed: bool = False) -> None:
        self._shown = self._workspace.project.section, self._plates()
        self._direction, spacings = present_framing(*self._shown)
        for direction, button in self.buttons.items():
            button.setChecked(direction == self._direction)
        differ = bool(spacings) and spacings[-1] - spacings[0] > 0.001
        if not keep_typed:
            self._is_typed = False
            is_mixed = differ and self._direction == "transverse"
            self.spacing.show_text(f"{round(spacings[-1], 3):g}" if spacings and not is_mixed else "")
            self.spacing.setPlaceholderText(MIXED if is_mixed else "")
        if differ:
            self._tell(f"They stand {round(spacings[0], 3):g} to {round(spacings[-1], 3):g} m apart.")
        elif keep_typed and self._direction == "longitudinal":
            self._tell(f"They stand {round(spacings[0], 3):g} m apart.")
        else:
            self._tell("")

    def _tell(self, text: str, is_problem: bool = False) -> None:
        restyle(self.note, "role", "bad" if is_problem else "muted")
        restyle(self.spacing, "wrong", is_problem)
        say(self.note, text)

    def _choose(self, direction: Direction, _: bool = True) -> None:
        is_wanted = self._is_typed or self.spacing.isModified() or direction == self._direction
        self.spacing.setModified(False)
        if not (is_wanted and self.spacing.text().strip()):
            self.spacing.show_text(f"{_USUAL_SPACING_M[direction]:g}")
        self._frame(direction, burst=None)
        self.spacing.setFocus()
        self.spacing.selectAll()

    def _respace(self) -> None:
        self._is_typed = True
        if self._direction:
            self._frame(self._direction, self.spacing.burst)
        else:
            self._tell("Choose longitudinal or transverse framing to use it.")

    def _frame(self, direction: Direction, burst: object) -> None:
        workspace, plates, problem = self._workspace, self._plates(), ""
        framed = framed_along if direction == "longitudinal" else framed_across
        self._is_editing = True
        try:
            spacing = _Typed(spacing_m=self.spacing.field.parse(self.spacing.text(), decimal_marks())).spacing_m
            if spacing:
                section = framed(workspace.project, plates, spacing)
                workspace.select(path for path in workspace.selection if path[3] == "strakes")  # the runs are new
                workspace.document.edit({("section",): section}, f"{direction} framing", burst)
        except InputError as error:
            problem = str(error)
        finally:
            self._is_editing = False
        self._show(keep_typed=True)
        if problem:
            self._tell(problem, is_problem=True)
