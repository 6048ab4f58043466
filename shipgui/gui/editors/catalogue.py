"""The searchable catalogue of profiles."""

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QLineEdit, QWidget

from shipgui.display.wear.profile import catalogue_listing
from shipgui.gui.widgets.basics import column, describe, em
from shipgui.gui.widgets.listing_view import ListingView


class CatalogueDialog(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Profile catalogue")
        self.search = QLineEdit(placeholderText="Search: HP 260, angle, 300x12", clearButtonEnabled=True)
        describe(self.search, "Search", "By designation, size or kind.")
        self.table = ListingView("Profiles")
        self.table.view.setSelectionMode(self.table.view.SelectionMode.SingleSelection)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.table.view.doubleClicked.connect(self.accept)
        self.search.textChanged.connect(self._filter)
        self.setLayout(column(self.search, self.table, buttons, margins=12))
        self.resize(em(self, 38), em(self, 28))
        self._filter("")

    @property
    def designation(self) -> str | None:
        rows = self.table.view.selected_rows()
        return self.table.listing.text(self.table.model.order[rows[0]], 0) if rows else None

    def _filter(self, words: str) -> None:
        self.table.show_listing(catalogue_listing(words))
        self.table.view.select_rows([0] if self.table.listing.rows else [])
