"""Previews of a section table or a drawing, before it replaces the open project."""

import html
from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QTabWidget, QTextBrowser, QWidget

from shipgui.display.hull.strength import members_listing
from shipgui.engine.assessment import Assessment
from shipgui.files.dxf import dxf_in
from shipgui.gui.dialogs.preview import PreviewDialog
from shipgui.gui.editors.form import Form
from shipgui.gui.state.document import Store
from shipgui.gui.widgets.basics import column, describe, em, frame, label
from shipgui.gui.widgets.listing_view import ListingView
from shipgui.model.project import Project


class _ImportDialog(PreviewDialog):
    def __init__(self, parent: QWidget, title: str) -> None:
        super().__init__(parent, title, "Import")
        self.members, self.notes, self.tabs = ListingView("Members"), QTextBrowser(), QTabWidget(documentMode=True)
        self.notes.setAccessibleName("What is assumed")
        self.tabs.addTab(self.members, "Members")
        self.tabs.addTab(self.notes, "Assumed")
        self.tabs.tabBar().setDrawBase(False)
        self.tabs.setFixedHeight(em(self, 11))
        self.tell("Reading…")

    def show_assessment(self, assessment: Assessment) -> None:
        super().show_assessment(assessment)
        self.members.show_listing(members_listing(assessment))
        self.notes.setHtml("<br>".join(map(html.escape, assessment.warnings)))
        self.tabs.setTabText(1, f"Assumptions and warnings ({len(assessment.warnings)})")


class TableDialog(_ImportDialog):
    def __init__(self, parent: QWidget, name: str, read: Callable[[], Project]) -> None:
        super().__init__(parent, f"Import {name}")
        self.lay_out(None, self.tabs)
        self.compute(read)


class DxfDialog(_ImportDialog):
    def __init__(self, parent: QWidget, path: Path) -> None:
        super().__init__(parent, f"Import {path.name}")
        self.store = Store(dxf_in.DxfOptions(), self)
        self._drawing: dxf_in.Drawing | None = None
        self.layers = QListWidget()
        describe(self.layers, "Layers", "Tick the layers that hold the plates' lines.")
        options = frame(column(Form(self.store, dxf_in.DxfOptions, ()), label("Layers", "heading"), self.layers))
        options.setFixedWidth(em(self, 17))
        self.lay_out(options, self.tabs)
        self.ok.setEnabled(False)
        self.worker.published.connect(self._offer_layers)
        self.worker.start(lambda task: task.publish(dxf_in.read(path)))
        self.store.changed.connect(self._rebuild)
        self.layers.itemChanged.connect(self._rebuild)

    def _offer_layers(self, drawing: dxf_in.Drawing) -> None:
        likely = drawing.likely_layers
        for name, count in sorted(drawing.layers.items()):
            item = QListWidgetItem(f"{name}  ({count})")
            item.setData(Qt.ItemDataRole.UserRole, name)
            item.setCheckState(Qt.CheckState.Checked if name in likely else Qt.CheckState.Unchecked)
            self.layers.addItem(item)
        self._drawing = drawing
        self._rebuild()

    def _rebuild(self) -> None:
        if self._drawing:
            items = (self.layers.item(number) for number in range(self.layers.count()))
            chosen = [
                item.data(Qt.ItemDataRole.UserRole) for item in items if item.checkState() == Qt.CheckState.Checked
            ]
            self.compute(partial(dxf_in.project_of, self._drawing, self.store.root, chosen))
