"""The drawing with its controls."""

from PySide6.QtWidgets import QFrame, QSizePolicy

from shipgui.display.colouring import COLOURINGS
from shipgui.gui.drawing.canvas import Canvas
from shipgui.gui.widgets import Choice, column, label, row, tool_button
from shipgui.gui.workspace import Workspace


class DrawingPanel(QFrame):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.setProperty("role", "paper")
        self.canvas = canvas = Canvas(workspace)
        self.colour_by = Choice("Colour by", "What the members' colours show.", COLOURINGS)
        self.colour_by.currentTextChanged.connect(canvas.set_colouring)
        self.hint = label(canvas.tool.HINT, "muted")
        self.hint.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.hint.setContentsMargins(10, 0, 10, 4)
        canvas.hinted.connect(self.hint.setText)
        self.tools = row(spacing=0)
        controls = row(
            self.tools,
            None,
            label("Colour by ", "muted"),
            self.colour_by,
            tool_button("Zoom in", "zoom-in", lambda: canvas.zoom(1.4)),
            tool_button("Zoom out", "zoom-out", lambda: canvas.zoom(1 / 1.4)),
            tool_button("Show the whole section", "fit", canvas.fit),
            margins=(6, 4, 6, 0),
            spacing=2,
        )
        layout = column(controls, canvas, self.hint, spacing=0)
        layout.setStretch(1, 1)
        self.setLayout(layout)
