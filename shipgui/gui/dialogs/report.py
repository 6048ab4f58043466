"""Sets up a report, beside a preview of its pages."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QRect, QSettings, Qt, QTimer
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPixmap, QResizeEvent
from PySide6.QtWidgets import QFormLayout, QLineEdit, QListWidget, QListWidgetItem, QScrollArea, QWidget

from shipgui.display.report.blocks import KIND_WORDS, Cover, Kind, Report
from shipgui.display.report.contents import report_of
from shipgui.engine.assessment import Assessment, full_assessment, with_before
from shipgui.gui.dialogs.paths import ask_open_path, ask_save_path
from shipgui.gui.dialogs.preview import WorkingDialog
from shipgui.gui.editors.entry import PAUSE_MS, Entry, decimal_marks
from shipgui.gui.paper.layout import Sheets, laid_out
from shipgui.gui.paper.pages import SHEET
from shipgui.gui.paper.reports import FORMATS
from shipgui.gui.widgets.basics import Choice, button, column, describe, em, frame, label, row
from shipgui.gui.widgets.theme import LIGHT, themes
from shipgui.model.core.errors import InputError
from shipgui.model.core.plurals import plural
from shipgui.model.core.record import fields_of
from shipgui.model.project import Project
from shipgui.model.survey.inspection import Survey

_ABOUT: dict[Kind, str] = {
    "brief": "The verdict, the ship and its forecast, on three pages at most.",
    "survey": "For the owner: readings, repair, forecast and plan.",
    "design": "For a design review: every check, with the inputs and methods.",
    "full": "All of the survey report and the design report.",
}
_AUTHOR, _LOGO, _LOGO_FOLDER = "report/author", "report/logo", "report/logo_folder"
_GAP = 12


class PagesView(QWidget):
    """One page under another, at the view's width. A page is painted when it first comes into view."""

    def __init__(self) -> None:
        super().__init__()
        self.sheets: Sheets | None = None
        self._painted: dict[int, QPixmap] = {}

    def show_sheets(self, sheets: Sheets | None) -> None:
        self.sheets = sheets
        self._painted.clear()
        self.setMinimumHeight(self._place(len(sheets.pages)).top() if sheets else 0)
        self.update()

    def _place(self, number: int) -> QRect:
        width = self.width() - 2 * _GAP
        height = round(width * SHEET.height() / SHEET.width())
        return QRect(_GAP, _GAP + number * (height + _GAP), width, height)

    def _picture(self, sheets: Sheets, number: int) -> QPixmap:
        if number not in self._painted:
            picture = QPixmap(self._place(number).size() * self.devicePixelRatioF())
            picture.fill(QColor(LIGHT.paper))
            with QPainter(picture) as painter:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                painter.scale(picture.width() / SHEET.width(), picture.width() / SHEET.width())
                sheets.paint(number, painter)
            self._painted[number] = picture
        return self._painted[number]

    def resizeEvent(self, event: QResizeEvent) -> None:
        if event.size().width() != event.oldSize().width():
            self.show_sheets(self.sheets)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(event.rect(), QColor(themes.current.line))
            if sheets := self.sheets:
                for number in range(len(sheets.pages)):
                    if self._place(number).intersects(event.rect()):
                        painter.drawPixmap(self._place(number), self._picture(sheets, number))


class ReportDialog(WorkingDialog):
    def __init__(
        self,
        parent: QWidget,
        project: Project,
        assess: Callable[[], Assessment],
        baseline: Assessment | None,
        age: float,
    ) -> None:
        """`baseline` is None also while the project's own is still being assessed."""
        super().__init__(parent, "Report", "Save…")
        self.chosen: tuple[Report, Path] | None = None
        self._project, self._assess, self._baseline = project, assess, baseline
        self._assessment: Assessment | None = None  # this and the next belong to the worker's thread
        self._written: dict[tuple[Kind, float], Report] = {}
        self._left_out: set[str] = set()
        self._saves_when_ready = False
        self._logo = str(QSettings().value(_LOGO, ""))

        self.kind = Choice("Kind", "What the report is for.", KIND_WORDS.values())
        self.kind.setCurrentText(KIND_WORDS["survey" if project.inspection.surveys else "design"])
        self.about = label(role="muted", wrap=True)
        self.author, self.reference = QLineEdit(str(QSettings().value(_AUTHOR, ""))), QLineEdit()
        describe(self.author, "Author", "Your name, or your office's. It is remembered.")
        describe(self.reference, "Reference", "Such as the job's number and the revision.")
        self.age = Entry(fields_of(Survey)["age_years"])
        describe(self.age, "Age", "Of the ship, for the headlines and the tables.")
        self.age.show_text(self.age.field.format(age))
        self.logo = button("", "A picture for the title block. It is remembered.", self._choose_logo)
        self.logo.setAccessibleName("Logo")
        self.no_logo = button("Remove", "Leaves the logo out.", lambda: self._set_logo(""))
        self.chapters = QListWidget()
        self.chapters.setSpacing(2)
        describe(self.chapters, "Chapters", "The verdict, the warnings and the limits are in every report.")
        self.view = PagesView()
        self._lay_out()

        self._pause = QTimer(self, singleShot=True, interval=PAUSE_MS)
        self._pause.timeout.connect(self._rebuild)
        for entry in (self.author, self.reference, self.age):
            entry.textChanged.connect(lambda: self._pause.start())
        self.kind.currentIndexChanged.connect(self._rebuild)
        self.chapters.itemChanged.connect(self._tick)
        self.worker.finished.connect(self._show)
        self._set_logo(self._logo)

    def _lay_out(self) -> None:
        form = QFormLayout()
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        form.addRow("Kind", self.kind)
        form.addRow(self.about)
        form.addRow("Author", self.author)
        form.addRow("Reference", self.reference)
        form.addRow("Logo", row(self.logo, self.no_logo))
        form.addRow("Age", row(self.age, label("yr", "muted")))
        options = frame(column(form, label("Chapters"), self.chapters))
        options.setFixedWidth(em(self, 19))
        preview = QScrollArea(widgetResizable=True)
        preview.setAccessibleName("Preview of the pages")
        preview.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)  # or the pages' width would swing
        preview.setWidget(self.view)
        foot = row(self.status, self.buttons)
        foot.setStretch(0, 1)
        self.setLayout(column(row(options, preview, spacing=12), foot, margins=12, spacing=10))
        self.resize(em(self, 64), min(em(self, 48), round(0.86 * self.screen().availableGeometry().height())))

    def _choose_logo(self) -> None:
        if path := ask_open_path(self, "Choose a logo", "Pictures (*.png *.jpg *.jpeg)", _LOGO_FOLDER):
            self._set_logo(str(path))

    def _set_logo(self, path: str) -> None:
        self._logo = path
        name = self.fontMetrics().elidedText(Path(path).name, Qt.TextElideMode.ElideMiddle, em(self, 6))
        self.logo.setText(name.replace("&", "&&") or "Choose…")
        self.no_logo.setEnabled(bool(path))
        self._rebuild()

    def _tick(self, item: QListWidgetItem) -> None:
        if item.checkState() == Qt.CheckState.Checked:
            self._left_out.discard(item.text())
        else:
            self._left_out.add(item.text())
        self._rebuild()

    def _rebuild(self) -> None:
        self._pause.stop()
        kind = list(KIND_WORDS)[self.kind.currentIndex()]
        self.about.setText(_ABOUT[kind])
        try:
            age = self.age.field.parse(self.age.text(), decimal_marks())
            self.age.field.check(age)
        except InputError as error:
            self.worker.cancel()
            self.refuse(str(error))
            return
        cover = Cover(
            self.author.text().strip(), self.reference.text().strip(), Path(self._logo) if self._logo else None
        )
        left_out = frozenset(self._left_out)
        self.ok.setEnabled(True)
        self.tell("Laying out the pages…")
        self.worker.start(lambda _: laid_out(replace(self._report(kind, age), cover=cover, left_out=left_out)))

    def _report(self, kind: Kind, age: float) -> Report:
        """On the worker's thread. An age that the window has not computed is computed now."""
        if (kind, age) not in self._written:
            assessment = self._assessment or self._assess()
            if age not in assessment.ages:
                assessment = full_assessment(self._project, [age])
            self._assessment = assessment = assessment if assessment.before else with_before(assessment)
            baseline = self._baseline
            if self._project.baseline and (baseline is None or age not in baseline.ages):
                baseline = self._baseline = full_assessment(self._project.baseline, [age])
            self._written[kind, age] = report_of(replace(assessment, baseline=baseline), age, kind)
        return self._written[kind, age]

    def _show(self, sheets: Sheets) -> None:
        self.view.show_sheets(sheets)
        self._offer([each.title for each in sheets.report.on_offer if each.is_optional])
        words = f"{plural(len(sheets.pages), 'page')}."
        if sheets.crowded_out:
            words += f" A brief has no room for: {', '.join(sheets.crowded_out)}."
        self.tell(f"{words} Save it as a PDF, or as a workbook with every row.")
        if self._saves_when_ready:
            self.accept()

    def _offer(self, titles: list[str]) -> None:
        if titles == [self.chapters.item(number).text() for number in range(self.chapters.count())]:
            return
        self.chapters.clear()
        for title in titles:
            item = QListWidgetItem(title)
            item.setCheckState(Qt.CheckState.Unchecked if title in self._left_out else Qt.CheckState.Checked)
            self.chapters.addItem(item)

    def refuse(self, reason: str) -> None:
        self._saves_when_ready = False
        self.view.show_sheets(None)
        super().refuse(f"{reason}.")

    def accept(self) -> None:
        """What was typed a moment ago is laid out first."""
        if self._pause.isActive():
            self._rebuild()
        self._saves_when_ready = self.worker.is_busy
        if self.worker.is_busy or self.view.sheets is None:
            return
        report = self.view.sheets.report
        name = f"{report.title}, {KIND_WORDS[report.scope.kind].lower()}"
        if path := ask_save_path(self, "Save the report", name, FORMATS):
            self.chosen = replace(report, left_out=frozenset(self._left_out)), path
            QSettings().setValue(_AUTHOR, report.cover.author)
            QSettings().setValue(_LOGO, self._logo)
            super().accept()

    def done(self, result: int) -> None:
        self._pause.stop()
        super().done(result)
