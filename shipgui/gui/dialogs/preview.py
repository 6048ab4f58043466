"""A dialog that shows the project it would open, while its options are changed."""

from collections.abc import Callable

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QWidget

from shipgui.display.section.colouring import by_thickness
from shipgui.display.section.spaces import guess_words
from shipgui.display.section.summary import size_words
from shipgui.engine.assessment import Assessment, quick_assessment
from shipgui.gui.drawing.painting.section_painter import SectionPainter
from shipgui.gui.drawing.painting.shapes import Shapes
from shipgui.gui.state.worker import Worker
from shipgui.gui.widgets.basics import Item, column, em, frame, label, restyle, row
from shipgui.gui.widgets.theme import themes
from shipgui.model.project import Project

Buttons = QDialogButtonBox.StandardButton


class _Picture(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.assessment: Assessment | None = None
        self.setMinimumSize(em(self, 24), em(self, 13))

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(themes.current.paper))
            if shown := self.assessment:
                parts = Shapes(shown.layout), by_thickness(shown, 0), themes.current, self.font(), QRectF(self.rect())
                drawing = SectionPainter(shown, 0, *parts)
                drawing.paint(painter, drawing.fitted())


class WorkingDialog(QDialog):
    """Its worker is stopped when it closes."""

    def __init__(self, parent: QWidget, title: str, verb: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.worker = Worker(self)
        self.status = label(wrap=True)
        self.status.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.buttons = QDialogButtonBox(Buttons.Ok | Buttons.Cancel)
        self.ok = self.buttons.button(Buttons.Ok)
        self.ok.setText(verb)
        self.ok.setAccessibleName(verb)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self.worker.refused.connect(self.refuse)

    def tell(self, text: str, is_problem: bool = False) -> None:
        self.status.setText(text)
        restyle(self.status, "role", "bad" if is_problem else "")

    def refuse(self, reason: str) -> None:
        self.ok.setEnabled(False)
        self.tell(reason, is_problem=True)

    def done(self, result: int) -> None:
        self.worker.join()
        super().done(result)
        self.deleteLater()


class PreviewDialog(WorkingDialog):
    def __init__(self, parent: QWidget, title: str, verb: str) -> None:
        super().__init__(parent, title, verb)
        self.project: Project | None = None
        self.picture = _Picture()
        self.worker.finished.connect(self.show_assessment)

    def lay_out(self, options: QWidget | None, *below: Item) -> None:
        preview = column(frame(column(self.picture), "paper"), *below, self.status)
        preview.setStretch(0, 3)
        body = row(*filter(None, [options]), preview, spacing=12)
        body.setStretch(body.count() - 1, 1)
        self.setLayout(column(body, self.buttons, margins=12, spacing=10))
        self.resize(em(self, 56), em(self, 35))

    def compute(self, make: Callable[[], Project]) -> None:
        self.ok.setEnabled(False)
        self.worker.start(lambda _: quick_assessment(make()))

    def show_assessment(self, assessment: Assessment) -> None:
        self.project, self.picture.assessment = assessment.project, assessment
        self.picture.update()
        self.ok.setEnabled(True)
        self.tell(" ".join(filter(None, [size_words(assessment), guess_words(assessment.anatomy.spaces)])))
