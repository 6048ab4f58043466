"""The preview of a gauging report, with its column mapping and member matching."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Annotated

from PySide6.QtWidgets import QTabWidget, QTextBrowser, QWidget

from shipgui.display.core.listing import Entry, Heading, Listing, Shown, number
from shipgui.display.survey.words import side_words
from shipgui.engine.core.interrupt import part
from shipgui.engine.section.gaugeable import Gaugeable
from shipgui.files.survey import gauging
from shipgui.files.survey.gauging_form import ROLE_WORDS, Form, Role
from shipgui.files.survey.gauging_names import targets_by_name
from shipgui.files.tables.cells import Sheet, text_of
from shipgui.gui.dialogs.preview import WorkingDialog
from shipgui.gui.dialogs.questions import TO_GO_ON, Questions
from shipgui.gui.editors.coating import ZoneGrades
from shipgui.gui.editors.form import Form as RecordForm
from shipgui.gui.editors.table import RecordTable
from shipgui.gui.state.document import Store
from shipgui.gui.state.worker import Task
from shipgui.gui.widgets.basics import column, em, row, scrolling
from shipgui.gui.widgets.job_bar import JobBar
from shipgui.gui.widgets.listing_view import ListingView
from shipgui.model.core.plurals import plural
from shipgui.model.core.record import About, Record
from shipgui.model.survey.inspection import Survey

_MOST_MATCHES = 25_000
_SEE_ACCOUNT = "“How it was read” lists what else was left out or assumed."


class _Column(Record, frozen=True, kw_only=True):
    title: Annotated[str, About("Column", is_fixed=True)]
    sample: Annotated[str, About("First value", is_fixed=True)]
    role: Annotated[Role, About("Read as", help="Double-click to change it.", words=ROLE_WORDS)]


class _Match(Record, frozen=True, kw_only=True):
    label: Annotated[str, About("In the file", is_fixed=True)]
    member: Annotated[
        str | None, About("Member", help="Double-click to choose it.", role="member", empty="Not used")
    ] = None


class _Choices(Record, frozen=True, kw_only=True):
    survey: Annotated[Survey, About("Survey")]
    columns: Annotated[tuple[_Column, ...], About("Columns")] = ()
    matches: Annotated[tuple[_Match, ...], About("Members")] = ()


class GaugingDialog(WorkingDialog):
    """`read` gives the file's sheets in an encoding, which is empty until the user chooses one."""

    def __init__(
        self, parent: QWidget, survey: Survey, read: Callable[[str], Sequence[Sheet]], items: Sequence[Gaugeable]
    ) -> None:
        super().__init__(parent, f"Import {survey.name}", "Import")
        self._items, self._read = items, cache(read)
        self._subjects: list[str] = []  # of the columns on view
        self.questions = Questions(self.worker, self)
        self.account = QTextBrowser()
        self.account.setAccessibleName("How the file was read")
        self._report = gauging.Report()
        self._by_hand: dict[str, str] = {}
        self.store = Store(_Choices(survey=survey), self)
        self.store.options["member"] = [name for name, _ in targets_by_name(items)]
        self._shown = self.store.root
        self.columns = RecordTable(self.store, _Column, _Column.__struct_fields__, "Columns", sortable=False)
        self.matches = RecordTable(self.store, _Match, _Match.__struct_fields__, "Members")
        self.readings, self.remarks, self.tabs = (
            ListingView("Readings"),
            ListingView("Left out or flagged"),
            QTabWidget(documentMode=True),
        )
        for page, title in (
            (self.readings, "Readings"),
            (self.columns, "Columns"),
            (self.matches, "Members"),
            (self.remarks, "Remarks"),
            (self.account, "How it was read"),
        ):
            self.tabs.addTab(page, title)
        grades = ZoneGrades(self.store)
        grades.bind(("survey",), [item.zone for item in items])
        self.tabs.addTab(scrolling(RecordForm(self.store, Survey, ("survey",), ("coating",)), grades), "Coating")
        self.tabs.tabBar().setDrawBase(False)
        fields = row(
            *(
                RecordForm(self.store, Survey, ("survey",), (name,), compact=True)
                for name in ("name", "age_years", "error_mm")
            ),
            spacing=12,
        )
        self.setLayout(
            column(
                fields,
                self.questions,
                self.tabs,
                self.status,
                row(JobBar(self.worker, self), self.buttons),
                margins=12,
                spacing=8,
            )
        )
        self.resize(em(self, 46), em(self, 32))
        self.worker.published.connect(self._show_found)
        self.questions.changed.connect(self._start)
        self.worker.finished.connect(self._show_report)
        self.store.changed.connect(self._follow)
        self._start()

    @property
    def survey(self) -> Survey:
        return self.store.root.survey.but(gaugings=self._report.gaugings)

    def accept(self) -> None:
        self.store.settling.emit()
        if self.ok.isEnabled() and not self.store.problems:
            super().accept()

    def refuse(self, reason: str) -> None:
        super().refuse(TO_GO_ON if self.questions.is_waiting else reason)

    def _start(self) -> None:
        """Read the file with all that the user has settled so far."""
        self.questions.drop_unanswered()
        choices, by_hand = self.questions.choices, dict(self._by_hand)

        def work(task: Task) -> gauging.Report:
            with part(0.0, 0.6):
                found = gauging.forms_in(self._read(choices.encoding), choices)
            task.publish(found)
            with part(0.6, 1.0):
                return gauging.read_report(found, self._items, by_hand)

        self.ok.setEnabled(False)
        self.tell("Reading…")
        self.worker.start(work)

    def _show_found(self, found: gauging.Found) -> None:
        if any(sheet.is_encoding_guessed for sheet in found.sheets):
            self.questions.offer_encodings()
        self._show_columns(found.forms)
        if not any(form.columns_of("reading") for form in found.forms):
            self.tabs.setCurrentWidget(self.columns)

    def _show_columns(self, forms: Sequence[Form]) -> None:
        columns, subjects = [], []
        for form in forms:
            for each in form.columns:
                cells = (row[each.index] for row in form.rows[:50] if each.index < len(row))
                sample = next((text_of(cell) for cell in cells if cell != ""), "")
                title = f"{form.sheet.name}: {each.title}" if len(forms) > 1 and form.sheet.name else each.title
                columns.append(_Column(title=title, sample=sample, role=each.role))
                subjects.append(form.subject_of(each))
        self._subjects = subjects
        self._shown = self.store.root = self.store.root.but(columns=tuple(columns))
        self.columns.show_rows([("columns", index) for index in range(len(columns))])
        self.columns.view.viewport().update()

    def _follow(self) -> None:
        old, new = self._shown, self.store.root
        self._shown = new
        self._by_hand |= {b.label: b.member or "" for a, b in zip(old.matches, new.matches, strict=False) if a != b}
        for subject, before, after in zip(self._subjects, old.columns, new.columns, strict=True):
            if before != after:
                self.questions.settle(subject, after.role)
        if (old.columns, old.matches) != (new.columns, new.matches):
            self._start()

    def _show_report(self, report: gauging.Report) -> None:
        self._report = report
        self._show_columns(report.forms)
        self.account.setHtml(report.account.as_html())
        found = sorted(report.matches.items(), key=lambda pair: bool(pair[1]) and pair[0] not in self._by_hand)[
            :_MOST_MATCHES
        ]
        self._shown = self.store.root = self.store.root.but(
            matches=tuple(_Match(label=label, member=name or None) for label, name in found)
        )
        self.matches.show_rows([("matches", index) for index in range(len(found))])
        rows: list[list[Entry]] = [
            [
                g.member + " flange" * g.on_flange,
                side_words(g.side),
                g.frame or None,
                g.kind,
                len(g.readings_mm),
                sum(g.readings_mm) / len(g.readings_mm),
                g.original_mm,
                g.allowance_mm,
            ]
            for g in report.gaugings
        ]
        headings = (
            *map(Heading, ("Member", "Side", "Frame", "Kind")),
            number("Readings", "", 0),
            number("Mean", "mm", 2),
            number("Original", "mm", 1),
            number("Allowed", "mm", 2),
        )
        self.readings.show_listing(
            Listing(
                "Readings",
                headings,
                rows,
                "Where the file gives no original thickness or allowance, the project's applies.",
            )
        )
        rows = [
            [r.place, r.cell, Shown("yes") if r.is_used else Shown("no", tone="bad"), r.words] for r in report.remarks
        ]
        self.remarks.show_listing(
            Listing(
                "Remarks",
                [Heading(title) for title in ("Place", "Cell", "Used", "Why")],
                rows,
                "" if rows else "There are none.",
            )
        )
        unused, unmatched = (
            sum(not each.is_used for each in report.remarks),
            sum(not name for name in report.matches.values()),
        )
        self.tabs.setTabText(2, "Members" + f" ({unmatched} unmatched)" * bool(unmatched))
        self.tabs.setTabText(3, f"Remarks ({len(rows)})")
        self.ok.setEnabled(bool(report.gaugings))
        members = plural(len({g.member for g in report.gaugings}), "member")
        self.tell(
            f"{plural(report.used, 'reading')} on {members} {'is' if report.used == 1 else 'are'} used; "
            f"{plural(unused, 'is', 'are')} not. "
            f"{_SEE_ACCOUNT if report.account.warnings() else ''}",
            not report.gaugings,
        )
