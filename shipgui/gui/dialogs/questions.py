"""The questions that a reader asks of a file, where the command line would refuse it."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QMessageBox, QWidget

from shipgui.files import code_pages
from shipgui.files.tables.choices import Choices
from shipgui.gui.state.worker import Worker
from shipgui.gui.widgets.basics import Choice, clicked, column, frame, label, message, row
from shipgui.model.core.errors import AmbiguityError

TO_GO_ON = "Answer the question to go on."


class Questions(QWidget):
    """Each question stays in view with its answer, so that the answer can be changed."""

    changed = Signal()

    def __init__(self, worker: Worker, parent: QWidget) -> None:
        super().__init__(parent)
        self.boxes: dict[str, Choice] = {}  # by the subject, in the order of asking
        self._lines: dict[str, QWidget] = {}
        self._answers: dict[str, str] = {}
        self.encoding = Choice("Encoding", "Choose the one in which the names read rightly.")
        self.encoding.addItem("As found", "")
        for page, name in code_pages.NAMES.items():
            self.encoding.addItem(f"{name} ({page})" if page.startswith("cp") else name, page)
        self.encoding.currentIndexChanged.connect(self.changed)
        self._encoding_line = _line("The file does not say its encoding. Are the names spelled rightly?", self.encoding)
        self._column = column(self._encoding_line)
        self.setLayout(self._column)
        self._encoding_line.hide()
        self.hide()
        worker.asked.connect(self._ask)

    @property
    def choices(self) -> Choices:
        return Choices(encoding=self.encoding.currentData(), answers=dict(self._answers))

    @property
    def is_waiting(self) -> bool:
        return any(subject not in self._answers for subject in self.boxes)

    def offer_encodings(self) -> None:
        self._encoding_line.show()
        self.show()

    def settle(self, subject: str, answer: str) -> None:
        """Take an answer that was given elsewhere in the dialog, in place of any question about it."""
        self._drop(subject)
        self._answers[subject] = answer

    def drop_unanswered(self) -> None:
        """Before the file is read again, which asks anew what is still open."""
        for subject in [each for each in self.boxes if each not in self._answers]:
            self._drop(subject)

    def _ask(self, error: AmbiguityError) -> None:
        self._drop(error.subject)
        box = Choice("Answer", error.question)
        box.setPlaceholderText("Choose…")
        for answer, words in error.choices.items():
            box.addItem(words, answer)
        box.setCurrentIndex(-1)
        box.currentIndexChanged.connect(partial(self._answer, error.subject))
        self.boxes[error.subject] = box
        self._lines[error.subject] = _line(error.question[:1].upper() + error.question[1:], box)
        self._column.addWidget(self._lines[error.subject])
        self.show()
        box.setFocus()

    def _answer(self, subject: str, _: int) -> None:
        """Later questions may have rested on the old answer, so they go."""
        subjects = list(self.boxes)
        for later in subjects[subjects.index(subject) + 1 :]:
            self._drop(later)
        self._answers[subject] = self.boxes[subject].currentData()
        self.changed.emit()

    def _drop(self, subject: str) -> None:
        self._answers.pop(subject, None)
        if self.boxes.pop(subject, None) is not None:
            line = self._lines.pop(subject)
            line.hide()
            line.deleteLater()


def _line(question: str, box: Choice) -> QWidget:
    layout = row(label(question, wrap=True), box, spacing=12)
    layout.setStretch(0, 1)
    return frame(layout)


def ask(parent: QWidget, error: AmbiguityError) -> str | None:
    """The answer to one question, where there is no preview to hold it; None if the user gives up."""
    box = message(parent, error.question[:1].upper() + error.question[1:], "", QMessageBox.Icon.Question)
    answers: dict[object, str] = {
        box.addButton(words.replace("&", "&&"), QMessageBox.ButtonRole.AcceptRole): answer
        for answer, words in error.choices.items()
    }
    box.addButton(QMessageBox.StandardButton.Cancel)
    return answers.get(clicked(box))
