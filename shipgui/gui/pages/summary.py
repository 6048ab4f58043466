"""The headline numbers, and the warnings."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QFrame, QSizePolicy

from shipgui.display.headlines import Headline, headlines
from shipgui.display.summary import properties_listing
from shipgui.engine.assessment import Assessment
from shipgui.gui.pages.page import MARGINS, Page
from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import column, label, restyle, row, tool_button
from shipgui.gui.widgets.listing_view import ListingView


class Tile(QFrame):
    def __init__(self, explain: Callable[[], object]) -> None:
        super().__init__()
        how = tool_button("How this was computed", "help", explain)
        how.setStyleSheet("QToolButton { padding: 0; }")
        self.title, self.value, self.detail = label(role="muted"), label(), label(role="muted")
        self.value.setStyleSheet(f"font-size: {self.font().pointSizeF() * 1.6:.1f}pt; font-weight: 600;")
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setLayout(column(self.title, row(self.value, how, None), self.detail, margins=(4, 0, 0, 0), spacing=0))

    def show_headline(self, headline: Headline) -> None:
        self.title.setText(headline.title)
        self.value.setText(headline.value)
        self.detail.setText(headline.detail)
        restyle(self.value, "role", headline.tone)


class SummaryPage(Page):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.tiles = [Tile(partial(workspace.working_wanted.emit, number)) for number in range(4)]
        self.table = ListingView("Section properties")
        layout = column(row(*self.tiles), self.table, margins=MARGINS, spacing=4)
        layout.setStretch(1, 1)
        self.setLayout(layout)

    def refresh(self, assessment: Assessment, at: int) -> None:
        found = headlines(assessment, at)
        for tile, headline in zip(self.tiles, found, strict=False):
            tile.show_headline(headline)
        for number, tile in enumerate(self.tiles):
            tile.setHidden(number >= len(found))
        self.table.show_listing(properties_listing(assessment, at))
