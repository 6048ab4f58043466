"""The preview of a gauging report, with its column mapping and member matching."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Annotated

from PySide6.QtWidgets import QTabWidget, QWidget

from shipgui.display.core.listing import Entry, Heading, Listing, Shown, number
from shipgui.display.survey.words import side_words
from shipgui.engine.section.gaugeable import Gaugeable
from shipgui.files.survey import gauging
from shipgui.files.survey.gauging_header import ROLE_WORDS, Form, Role
from shipgui.files.survey.gauging_names import targets_by_name
from shipgui.files.tables.grid import Sheet, text_of
from shipgui.gui.dialogs.preview import WorkingDialog
from shipgui.gui.editors.coating import ZoneGrades
from shipgui.gui.editors.form import Form as RecordForm
from shipgui.gui.editors.table import RecordTable
from shipgui.gui.state.document import Store
from shipgui.gui.widgets.basics import column, em, row, scrolling
from shipgui.gui.widgets.job_bar import JobBar
from shipgui.gui.widgets.listing_view import ListingView
from shipgui.model.core.record import About, Record
from shipgui.model.survey.inspection import Survey

_MOST_MATCHES = 25_000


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
    def __init__(
        self, parent: QWidget, survey: Survey, read: Callable[[], Sequence[Sheet]], items: Sequence[Gaugeable]
    ) -> None:
        super().__init__(parent, f"Import {survey.name}", "Import")
        self._items, self._forms = items, list[Form]()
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
            column(fields, self.tabs, self.status, row(JobBar(self.worker, self), self.buttons), margins=12, spacing=8)
        )
        self.resize(em(self, 46), em(self, 32))
        self.worker.published.connect(self._offer_columns)
        self.worker.finished.connect(self._show_report)
        self.store.changed.connect(self._follow)
        self.ok.setEnabled(False)
        self.worker.start(lambda task: task.publish(gauging.forms_in(read())))

    @property
    def survey(self) -> Survey:
        return self.store.root.survey.but(gaugings=self._report.gaugings)

    def accept(self) -> None:
        self.store.settling.emit()
        if self.ok.isEnabled() and not self.store.problems:
            super().accept()

    def _offer_columns(self, forms: list[Form]) -> None:
        self._forms, columns = forms, []
        for form in forms:
            for each in form.columns:
                cells = (
                    row[each.index]
                    for row in form.sheet.rows[form.first_row : form.first_row + 50]
                    if each.index < len(row)
                )
                title = f"{form.sheet.name}: {each.title}" if len(forms) > 1 else each.title
                columns.append(
                    _Column(
                        title=title, sample=next((text_of(cell) for cell in cells if cell != ""), ""), role=each.role
                    )
                )
        self.store.edit({("columns",): tuple(columns)}, "")
        self.columns.show_rows([("columns", index) for index in range(len(columns))])
        if not any(each.role == "reading" for each in columns):
            self.tabs.setCurrentWidget(self.columns)

    def _follow(self) -> None:
        old, new = self._shown, self.store.root
        self._shown = new
        self._by_hand |= {b.label: b.member or "" for a, b in zip(old.matches, new.matches, strict=False) if a != b}
        if (old.columns, old.matches) != (new.columns, new.matches):
            roles = iter(each.role for each in new.columns)
            forms = [
                replace(form, columns=tuple(replace(each, role=next(roles)) for each in form.columns))
                for form in self._forms
            ]
            chosen = dict(self._by_hand)
            self.ok.setEnabled(False)
            self.worker.start(lambda _: gauging.read_report(forms, self._items, chosen))
            self.columns.view.viewport().update()

    def _show_report(self, report: gauging.Report) -> None:
        self._report = report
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
        self.tell(
            f"{report.used} readings on {len({g.member for g in report.gaugings})} members are used; {unused} are not. "
            f"{' '.join(report.notes)}",
            not report.gaugings,
        )
