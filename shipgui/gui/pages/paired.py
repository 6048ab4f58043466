"""One subject as a table at this age, and as a plot through life."""

from collections.abc import Callable

from PySide6.QtGui import QResizeEvent

from shipgui.engine.assessment import Assessment
from shipgui.gui.pages.page import Page
from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import column, em, toggle_button

Build = Callable[[Workspace], Page]
_ROOM_FOR_BOTH = 26  # lines of text


class PairedPage(Page):
    """Both are on view where there is room. Elsewhere a button turns from one to the other."""

    def __init__(self, workspace: Workspace, figures: Build, curves: Build) -> None:
        super().__init__(workspace)
        self.figures, self.curves = figures(workspace), curves(workspace)
        self.turn = toggle_button("Plot", help_text="Plot this through life. Enlarge the study to see both.")
        self.turn.toggled.connect(self._arrange)
        self.figures.controls.hide()
        self.add_controls(self.curves.controls, self.turn)
        layout = column(self.figures, self.curves, spacing=0)
        layout.setStretch(0, 1)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self._arrange()

    def refresh(self, assessment: Assessment, at: int) -> None:
        """Each half refreshes itself."""

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()

    def _arrange(self) -> None:
        has_room = self.height() >= em(self, _ROOM_FOR_BOTH)
        is_plotted = has_room or self.turn.isChecked()
        self.turn.setHidden(has_room)
        self.figures.setVisible(has_room or not is_plotted)
        self.curves.setVisible(is_plotted)
        self.curves.controls.setVisible(is_plotted and self.curves.controls.layout() is not None)
        self.controls_changed.emit()
