"""A read-only table of results."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, Qt, QTimer
from PySide6.QtGui import QFont, QResizeEvent
from PySide6.QtWidgets import QWidget

from shipgui.display.core.listing import Listing
from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import column, label, say, tip
from shipgui.gui.widgets.table_view import ROOT, Index, TableView, alignment, natural_key
from shipgui.gui.widgets.theme import themes

Role = Qt.ItemDataRole
_LONG_TABLE_ROWS = 200
_REFIT_MS = 150
_BOLD = ("strong", "bad")
_FITS = 16  # letters
_ANSWERED = {
    int(role)
    for role in (
        Role.DisplayRole,
        Role.EditRole,
        Role.TextAlignmentRole,
        Role.ForegroundRole,
        Role.FontRole,
        Role.ToolTipRole,
    )
}


class _Results(QAbstractTableModel):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.listing = Listing("")
        self.order: list[int] = []

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.order)

    def columnCount(self, parent: Index = ROOT) -> int:
        return len(self.listing.headings)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Vertical or section >= len(self.listing.headings):
            return None
        heading = self.listing.headings[section]
        if role == Role.DisplayRole:
            is_stacked = len(self.listing.headings) > 5 and any(each.unit for each in self.listing.headings)
            return f"{heading.title}\n{heading.unit}" if is_stacked else heading.text
        return alignment(heading.shown is not None) if role == Role.TextAlignmentRole else None

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role not in _ANSWERED:
            return None
        row, place = self.order[index.row()], index.column()
        if role == Role.DisplayRole:
            return self.listing.text(row, place)
        if role == Role.ToolTipRole:  # a long text may be cut short in its cell
            return tip(text) if len(text := self.listing.text(row, place)) > _FITS else None
        if role == Role.EditRole:
            return self.listing.value(row, place)
        if role == Role.TextAlignmentRole:
            return alignment(self.listing.headings[place].shown is not None)
        if role == Role.ForegroundRole:
            return themes.current.tone(self.listing.tone(row, place))
        if role == Role.FontRole and (tone := self.listing.tone(row, place)) in (*_BOLD, "stale"):
            font = QFont()
            font.setBold(tone in _BOLD)
            font.setItalic(tone == "stale")  # a selected row does not show its colours
            return font
        return None


class _ResultsView(TableView):
    def __init__(self, title: str, results: _Results) -> None:
        self._results = results
        super().__init__(title, results)

    def written(self, row: int, column: int) -> tuple[str, bool]:
        """Straight from the listing, which is quicker than through Qt's model."""
        listing, row = self._results.listing, self._results.order[row]
        return listing.text(row, column), listing.tone(row, column) in _BOLD


class ListingView(QWidget):
    """With a workspace, rows that are about members share its selection."""

    def __init__(self, title: str, workspace: Workspace | None = None, fitted: bool = False) -> None:
        """`fitted` makes it as high as its rows."""
        super().__init__()
        self._workspace, self._fitted = workspace, fitted
        self.model = _Results(self)
        self.view = _ResultsView(title, self.model)
        self.view.setProperty("plain", True)
        self.view.setSelectionBehavior(TableView.SelectionBehavior.SelectRows)
        self.view.sorted.connect(self._resort)
        self.note = label(role="muted", wrap=True)
        self.setLayout(column(self.view, self.note, spacing=4))
        self.view.wrapped.connect(self._fit_height)
        self.view.chosen.connect(self._say_note)
        self._refit = QTimer(self, singleShot=True, interval=_REFIT_MS)
        self._refit.timeout.connect(self._fit_columns)
        if workspace:
            self.view.chosen.connect(self._select)
            workspace.selection_changed.connect(self._follow_selection)

    @property
    def listing(self) -> Listing:
        return self.model.listing

    def show_listing(self, listing: Listing, is_resorted: bool = False) -> None:
        order, model = list(range(len(listing.rows) - listing.totals)), self.model
        if (by := self.view.sort_column) is not None and by < len(listing.headings):
            order.sort(key=lambda row: natural_key(listing.value(row, by)), reverse=self.view.descending)
        order += range(len(order), len(listing.rows))
        # The highlight belongs to what a row is about, and not to its place in the table.
        follows = self._follows_selection(listing) and not is_resorted
        chosen = [] if follows else [model.order[row] for row in self.view.selected_rows()]
        kept = listing.rows_like(self.listing, chosen)
        same_shape = (len(order), len(listing.headings)) == (model.rowCount(), model.columnCount())
        with self.view.quietly():
            if not same_shape:
                model.beginResetModel()
            model.listing, model.order = listing, order
            if not same_shape:
                model.endResetModel()
        if chosen:
            self.view.select_rows([place for place, row in enumerate(order) if row in kept], reveal=False)
        self.view.setHidden(not order)
        if same_shape and len(order) > _LONG_TABLE_ROWS:
            self._refit.start()  # its columns seldom change, and measuring them would hold the new figures up
        else:
            self._fit_columns()
        self.view.horizontalHeader().viewport().update()
        self.view.viewport().update()
        self._fit_height()
        self.note.setAlignment(Qt.AlignmentFlag.AlignLeft if order else Qt.AlignmentFlag.AlignCenter)
        self._say_note()
        if not chosen:
            self._follow_selection(reveal=False)  # the worst rows come first, and must not be scrolled away

    def resizeEvent(self, event: QResizeEvent) -> None:
        if any(heading.is_aside for heading in self.listing.headings):
            self._fit_columns()
            self._say_note()

    def _fit_height(self) -> None:
        if self._fitted:
            height = self.view.verticalHeader().length() + self.view.horizontalHeader().sizeHint().height()
            self.view.setFixedHeight(height + 2 + (10 if self.view.horizontalScrollBar().maximum() else 0))

    def _fit_columns(self) -> None:
        """Asides give way before the table has to scroll sideways."""
        self.view.fit_columns()
        is_narrow = self.view.wanted_width > self.width()
        for place, heading in enumerate(self.listing.headings):
            self.view.setColumnHidden(place, heading.is_aside and is_narrow)
        self.view.share_room()

    def _say_note(self) -> None:
        """With the hidden asides of the chosen row."""
        listing, chosen = self.listing, self.view.selected_rows()
        hidden = {place: each.title for place, each in enumerate(listing.headings) if self.view.isColumnHidden(place)}
        asides = []
        if hidden and chosen:
            asides = [
                f"{title}: {listing.text(self.model.order[chosen[0]], place)}." for place, title in hidden.items()
            ]
        elif hidden:
            asides = [f"Click a row for the {' and '.join(hidden.values()).lower()}."]
        say(self.note, " ".join([*asides, listing.note]).strip())

    def _resort(self) -> None:
        self.show_listing(self.listing, is_resorted=True)

    def _select(self) -> None:
        if self._workspace and self.listing.members:
            members = (self.listing.members[self.model.order[row]] for row in self.view.selected_rows())
            self._workspace.select_members(member for member in members if member is not None)

    def _follows_selection(self, listing: Listing) -> bool:
        """While the user works in the table, the rows that they chose stand."""
        return bool(self._workspace and listing.members) and self.isVisible() and not self.view.hasFocus()

    def _follow_selection(self, reveal: bool = True) -> None:
        workspace = self._workspace
        if workspace and self._follows_selection(self.listing):
            chosen, members = set(workspace.selection), workspace.assessment.layout.members
            about = (self.listing.members[row] for row in self.model.order)
            self.view.select_rows(
                [row for row, at in enumerate(about) if at is not None and members[at].path in chosen], reveal
            )
