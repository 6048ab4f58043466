"""A table of results whose long note gives way to its rows."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QBoxLayout

from shipgui.display.core.listing import Listing
from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import row, toggle_button
from shipgui.gui.widgets.listing_view import ListingView

_NOTE_SHARE = 0.2  # of the height


class FoldingListingView(ListingView):
    """Where the note would take the room of rows, only its first line shows until the rest is asked for."""

    def __init__(self, title: str, workspace: Workspace) -> None:
        super().__init__(title, workspace)
        self.more = toggle_button("More", help_text="Show the whole note.")
        self.more.setStyleSheet("QToolButton { padding: 0 3px; }")
        self.more.toggled.connect(self._fold)
        layout = self.layout()
        assert isinstance(layout, QBoxLayout)
        layout.removeWidget(self.note)
        foot = row(self.note, self.more, spacing=2)
        foot.setStretch(0, 1)
        foot.setAlignment(self.more, Qt.AlignmentFlag.AlignTop)
        layout.addLayout(foot)

    def show_listing(self, listing: Listing, is_resorted: bool = False) -> None:
        super().show_listing(listing, is_resorted)
        self._fold()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fold()

    def _fold(self) -> None:
        line, needed = self.note.fontMetrics().lineSpacing(), self.note.heightForWidth(self.width())
        rows = self.view.verticalHeader().length() + self.view.horizontalHeader().height()
        is_long = needed > max(2.5 * line, _NOTE_SHARE * self.height()) and rows + needed > self.height()
        is_long = is_long and bool(self.listing.rows)
        self.more.setVisible(is_long)
        self.note.setMaximumHeight(line if is_long and not self.more.isChecked() else self.maximumHeight())
