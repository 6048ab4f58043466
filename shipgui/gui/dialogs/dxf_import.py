"""The preview of a DXF drawing, with its unit, origin and layers to choose."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QWidget

from shipgui.files.dxf import dxf_in
from shipgui.files.dxf.shown import Drawing, read
from shipgui.files.section.part_drawn import HALF_OR_WHOLE
from shipgui.gui.dialogs.imports import ImportDialog
from shipgui.gui.editors.form import Form
from shipgui.gui.state.document import Store
from shipgui.gui.widgets.basics import column, describe, em, frame, label
from shipgui.model.core.errors import AmbiguityError

_CHOOSE_ORIGIN = "Under Origin, choose where the centreline meets the baseline."
_REMEDIES = {
    "unit": "Choose it under Unit.",
    "layers": "Under Layers, tick those of one view alone, or freeze the other in CAD.",
    "origin": _CHOOSE_ORIGIN,
    HALF_OR_WHOLE: _CHOOSE_ORIGIN,
}


class DxfDialog(ImportDialog):
    """Each change of the unit, the origin or the layers reads the section anew."""

    def __init__(self, parent: QWidget, path: Path) -> None:
        super().__init__(parent, f"Import {path.name}")
        self.store = Store(dxf_in.DxfOptions(), self)
        self._drawing: Drawing | None = None
        self._question: AmbiguityError | None = None
        self.layers = QListWidget()
        self.layers.setSpacing(2)
        describe(self.layers, "Layers", "Tick the layers that hold plates and stiffeners. Labels are read from all.")
        options = frame(column(Form(self.store, dxf_in.DxfOptions, ()), label("Layers", "heading"), self.layers))
        options.setFixedWidth(em(self, 17))
        self.lay_out(options, self.tabs)
        self.tabs.setFixedHeight(em(self, 14))
        self.resize(em(self, 64), em(self, 44))
        self.ok.setEnabled(False)
        self.worker.published.connect(self._offer_layers)
        self.worker.asked.connect(self._keep_question)
        self.worker.start(lambda task: task.publish(read(path)))
        self.store.changed.connect(self._rebuild)
        self.layers.itemChanged.connect(self._rebuild)

    def refuse(self, reason: str) -> None:
        """A question points to this dialog's own control, and not to the command's flag."""
        asked, self._question = self._question, None
        if asked and asked.subject in _REMEDIES:
            reason = f"{asked.question[:1].upper()}{asked.question[1:]} {_REMEDIES[asked.subject]}"
        super().refuse(reason)

    def _keep_question(self, question: AmbiguityError) -> None:
        self._question = question

    def _offer_layers(self, drawing: object) -> None:
        if not isinstance(drawing, Drawing):
            return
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
            self.preview(partial(dxf_in.project_of, self._drawing, self.store.root, chosen))
