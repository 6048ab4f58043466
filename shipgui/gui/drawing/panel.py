"""The drawing with its controls."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QActionGroup, QResizeEvent
from PySide6.QtWidgets import QFrame, QSizePolicy

from shipgui.display.section.colouring import COLOURINGS
from shipgui.gui.drawing.belt_choice import BeltChoice
from shipgui.gui.drawing.canvas import Canvas
from shipgui.gui.drawing.tools.edit_tools import OpeningTool, RunTool, SplitTool
from shipgui.gui.drawing.tools.shape_tools import GirderTool, PanelTool, RoundTool
from shipgui.gui.drawing.tools.space_tool import SpaceBar, SpaceTool
from shipgui.gui.drawing.tools.tool import SelectTool, Tool
from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import Choice, action_button, column, em, frame, label, restyle, row, tip, tool_button
from shipgui.gui.widgets.icons import icon

_TOOLS: tuple[tuple[str, str, str, type[Tool]], ...] = (
    ("Select", "&Select and Move", "select", SelectTool),
    ("Panel", "Draw a &Panel", "panel", PanelTool),
    ("Girder", "Place &Girders", "girder", GirderTool),
    ("Round", "&Round a Corner", "round", RoundTool),
    ("Seam", "Place a Sea&m", "split", SplitTool),
    ("Stiffeners", "Place S&tiffeners", "stiffeners", RunTool),
    ("Opening", "Cut an &Opening", "opening", OpeningTool),
    ("Spaces", "Say What Spaces &Hold", "spaces", SpaceTool),
)
_ICON_ONLY, _WORDED = Qt.ToolButtonStyle.ToolButtonIconOnly, Qt.ToolButtonStyle.ToolButtonTextBesideIcon


class DrawingPanel(QFrame):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.setProperty("role", "paper")
        self.canvas = canvas = Canvas(workspace)
        self.colour_by = Choice("Colour by", "What the members' colours show.", COLOURINGS)
        self.colour_by.currentTextChanged.connect(canvas.set_colouring)
        self._own_colouring, self._of_study = self.colour_by.currentText(), ""
        self.hint = label(canvas.tool.HINT, "muted")
        self.hint.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.hint.setContentsMargins(10, 0, 10, 4)
        canvas.hinted.connect(self._tell)
        canvas.refused.connect(self._refuse)
        self.tools = QActionGroup(self)
        for short, text, icon_name, tool in _TOOLS:
            action = QAction(
                icon(icon_name), text, self.tools, checkable=True, checked=tool is SelectTool, iconText=short
            )
            action.setToolTip(tip(f"{text.replace('&', '')}\n{tool.HINT}"))
            action.triggered.connect(partial(self._use, tool))
        canvas.tool_done.connect(self._back_to_select)
        workspace.document.opened.connect(self._start)
        self._tool_buttons = [action_button(action) for action in self.tools.actions()]
        colour_label = label("Colour by ", "muted")
        zoom_steps = (
            tool_button("Zoom in", "zoom-in", lambda: canvas.zoom(1.4)),
            tool_button("Zoom out", "zoom-out", lambda: canvas.zoom(1 / 1.4)),
        )
        self._dispensable = colour_label, *zoom_steps
        controls = row(
            *self._tool_buttons,
            None,
            colour_label,
            self.colour_by,
            *zoom_steps,
            tool_button("Show the whole section", "fit", canvas.fit),
            margins=(6, 4, 6, 0),
            spacing=2,
        )
        self.controls = frame(controls, "paper")
        self.space_bar = SpaceBar(canvas)
        self.belt = BeltChoice(workspace)
        foot = row(self.hint, self.belt, margins=(0, 0, 6, 2))
        foot.setStretchFactor(self.hint, 1)
        layout = column(self.controls, self.space_bar, canvas, foot, spacing=0)
        layout.setStretchFactor(canvas, 1)
        self.setLayout(layout)
        self.belt.follow()
        self.setMinimumWidth(em(self, 26))

    def suit_study(self, wanted: str) -> None:
        """A study that is read off the drawing colours it, for as long as it is open."""
        if self.colour_by.currentText() != self._of_study:
            self._own_colouring = self.colour_by.currentText()
        self._of_study = wanted
        self.colour_by.setCurrentText(wanted or self._own_colouring)

    def resizeEvent(self, event: QResizeEvent) -> None:
        """The tools have their words if that leaves the choice of colours whole; what is least needed goes first."""
        for bare in (0, 1, len(self._tool_buttons)):
            for number, button in enumerate(self._tool_buttons):
                button.setToolButtonStyle(_ICON_ONLY if number < bare else _WORDED)
            for control in self._dispensable:
                control.setHidden(bare == 1)
            if self.controls.sizeHint().width() <= self.width():
                break

    def _use(self, tool: type[Tool], _: bool = True) -> None:
        self.canvas.use(tool)
        self.space_bar.follow_tool(self.canvas.tool)
        self.canvas.setFocus()

    def _start(self) -> None:
        """A project with nothing drawn opens with the pen in hand. The last ship's colouring is dropped."""
        self.colour_by.setCurrentIndex(0)
        self._back_to_select()
        if not self.canvas.workspace.project.section.panels:
            self.tools.actions()[1].trigger()

    def _back_to_select(self) -> None:
        self.tools.actions()[0].setChecked(True)
        self.canvas.use(SelectTool)
        self.space_bar.follow_tool(self.canvas.tool)

    def _tell(self, text: str) -> None:
        restyle(self.hint, "role", "muted")
        self.hint.setText(text)

    def _refuse(self, reason: str) -> None:
        restyle(self.hint, "role", "bad")
        self.hint.setText(f"{reason}.")
