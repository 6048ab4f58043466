"""A new section from a template, or a blank one."""

from functools import partial

from PySide6.QtWidgets import QListWidget, QWidget

from shipgui.engine.assessment import Assessment
from shipgui.engine.design.proportioning import proportioned
from shipgui.gui.dialogs.preview import PreviewDialog
from shipgui.gui.editors.form import Form
from shipgui.gui.state.document import Store
from shipgui.gui.widgets.basics import column, describe, em, label, scrolling
from shipgui.model.templates.blank import Blank
from shipgui.model.templates.box import Box
from shipgui.model.templates.coaster import Coaster
from shipgui.model.templates.ships import BulkCarrier, ContainerShip, DoubleHullTanker, SingleHullTanker
from shipgui.model.templates.template import Template

TEMPLATES: tuple[type[Template], ...] = (
    DoubleHullTanker,
    SingleHullTanker,
    BulkCarrier,
    ContainerShip,
    Coaster,
    Box,
    Blank,
)


class NewShipDialog(PreviewDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, "New section", "Create")
        self.store: Store[Template] = Store(TEMPLATES[0](), self)
        self.kinds = QListWidget()
        describe(self.kinds, "Kind of ship")
        self.kinds.addItems([template.TITLE for template in TEMPLATES])
        self.kinds.setFixedHeight(len(TEMPLATES) * self.kinds.sizeHintForRow(0) + 4)
        self.about, self._holder = label(role="muted", wrap=True), column()
        self._form: Form | None = None
        self._accept_when_ready = False
        options = scrolling(self.kinds, self.about, self._holder)
        options.setFixedWidth(em(self, 19))
        self.lay_out(options)
        self.kinds.currentRowChanged.connect(self._choose)
        self.store.changed.connect(self._rebuild)
        self.store.problems_changed.connect(self._rebuild)
        self.worker.finished.connect(self._ready)
        self.kinds.setCurrentRow(0)

    def _choose(self, number: int) -> None:
        if self._form:
            self._form.discard()
        self.store.root = TEMPLATES[number]()
        self._form = Form(self.store, TEMPLATES[number], ())
        self._holder.addWidget(self._form)
        self.about.setText(TEMPLATES[number].SOURCE)
        self._rebuild()

    def _rebuild(self) -> None:
        self._accept_when_ready = False
        if self.store.problems:
            self.worker.cancel()
            self.refuse("Correct the marked entry.")
        else:
            self.compute(partial(proportioned, self.store.root))
            self.ok.setEnabled(True)  # a click that ends an entry must not be lost; accept() waits for the result

    def show_assessment(self, assessment: Assessment) -> None:
        super().show_assessment(assessment)
        if not assessment.project.section.panels:
            self.tell("Help > Drawing a Section leads you through a whole ship.")

    def accept(self) -> None:
        self.store.settling.emit()
        self._accept_when_ready = self.worker.is_busy
        if not self.worker.is_busy and self.ok.isEnabled():
            super().accept()

    def _ready(self) -> None:
        if self._accept_when_ready:
            self.accept()
