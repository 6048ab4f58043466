"""The offer to stretch the drawing, while it disagrees with the breadth or the depth that is typed."""

from PySide6.QtWidgets import QFrame

from shipgui.engine.drafting.stretching import drawn_size, size_wanted, stretched
from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import button, column, label, restyle
from shipgui.model.core.errors import InputError

_HELP = "The double bottom, the bilge, a double side and the coaming keep their sizes."


class StretchOffer(QFrame):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.setProperty("role", "foot")
        self.words = label(wrap=True)
        self.setLayout(column(self.words, button("Stretch the section", _HELP, self._stretch, True), margins=10))
        workspace.assessed.connect(self.refresh)

    def refresh(self) -> None:
        assessment = self._workspace.assessment
        drawn = drawn_size(assessment.anatomy)
        wanted = drawn and size_wanted(assessment.project, drawn)
        self.setVisible(wanted is not None)
        if drawn and wanted:
            restyle(self.words, "role", "")
            self.words.setText(
                f"The section is drawn {drawn.breadth_m:.2f} m wide and {drawn.depth_m:.2f} m deep, "
                f"but the particulars make it {wanted.breadth_m:.2f} by {wanted.depth_m:.2f} m."
            )

    def _stretch(self) -> None:
        document = self._workspace.document
        document.settling.emit()
        ship = document.root.ship
        try:
            document.replace(stretched(document.root, ship.breadth_m, ship.depth_m), "stretch of the section")
        except InputError as error:
            restyle(self.words, "role", "bad")
            self.words.setText(f"{error}.")
