"""The headline figures at the slider's age, and the ranked findings. Each leads to its evidence."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent, QShowEvent
from PySide6.QtWidgets import QFrame, QSizePolicy

from shipgui.display.headlines import FAIL, Headline, headlines
from shipgui.display.verdict import Line, verdict
from shipgui.display.working import workings_by_key
from shipgui.engine.assessment import Assessment
from shipgui.engine.verdict import governing
from shipgui.engine.verdict.finding import AgainstTarget
from shipgui.gui.pages.page import MARGINS, Page
from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import button, column, describe, label, restyle, row, tip, tool_button
from shipgui.gui.widgets.verdict_list import VerdictList

# The title of the page that shows the evidence, by a finding's subject or a headline's key. A slip's is the drawing.
EVIDENCE = {
    "survey": "Findings",
    "belts": "Belts",
    "repair": "Repair",
    "girder_check": "Rule checks",
    "collapse_check": "Collapse check",
    "member_check": "Utilisation",
    "modulus": "Properties",
    "collapse": "Reliability",
    "yield": "Reliability",
    "girder_renewal": "Renewal limits",
    "member_renewal": "Members to renew",
    "panels": "Buckling",
    "plate": "Maintained plate",
    "profile": "One profile",
    "plan": "Plan",
}
_INDENT, _GAP = 4, 3
_LINK = (
    "QPushButton { padding: 0; border: none; background: none; text-align: left; }"
    "QPushButton:hover, QPushButton:focus { color: palette(link); }"
)


class Tile(QFrame):
    """One headline. Its title leads to its evidence, and its question mark to its working."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._key = ""
        self._headline: Headline | None = None
        self.title = button("Headline", "", self._show_evidence)
        self.how = tool_button("How this was computed", "help", self._explain)
        self.how.setStyleSheet("QToolButton { padding: 0; }")
        self.title.setStyleSheet(_LINK)
        self.title.setCursor(Qt.CursorShape.PointingHandCursor)
        self.value, self.detail = label(), label(role="muted")
        self.value.setObjectName("headline")
        self.value.setStyleSheet("font-weight: 600;")
        large = self.font()
        large.setPointSizeF(1.5 * large.pointSizeF())
        self.value.setFont(large)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        rows = row(self.title, None), row(self.value, self.how, None, spacing=_GAP), self.detail
        self.setLayout(column(*rows, margins=(_INDENT, 0, 0, 0), spacing=0))

    def show_headline(self, headline: Headline) -> None:
        if headline.key != self._key:
            self._key = headline.key
            describe(self.title, headline.title, f"Show the page “{EVIDENCE[headline.key]}”.")
        self._headline = headline
        self.setToolTip(tip(f"{headline.title}: {headline.value}\n{headline.detail}"))
        restyle(self.value, "role", headline.tone)
        self._fit(headline)

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self._headline:
            self._fit(self._headline)

    def _fit(self, headline: Headline) -> None:
        """The question mark gives way to the figure. What still lacks room shows its cut, or m³ would read as m."""
        room = self.width() - _INDENT
        for part, words, cut in (
            (self.title, f"{headline.title} ›", Qt.TextElideMode.ElideMiddle),
            (self.value, headline.value, Qt.TextElideMode.ElideRight),
            (self.detail, headline.detail, Qt.TextElideMode.ElideRight),
        ):
            part.setText(part.fontMetrics().elidedText(words, cut, room))
        has_room = self.value.sizeHint().width() + _GAP + self.how.sizeHint().width() <= room
        self.how.setVisible(has_room and headline.value != FAIL)  # a check's working is on its own page

    def _show_evidence(self) -> None:
        workspace = self._workspace
        span = governing.only(workspace.shown.place_of(workspace.age))
        if self._key in ("yield", "collapse") and (index := governing.governing_index(workspace.shown, span)):
            workspace.sense = index.sense
        workspace.page_wanted.emit(EVIDENCE[self._key])

    def _explain(self) -> None:
        assessment = self._workspace.complete or self._workspace.shown
        keys = list(workings_by_key(assessment, assessment.place_of(self._workspace.age)))
        self._workspace.working_wanted.emit(keys.index(self._key) if self._key in keys else 0)


class VerdictPage(Page):
    """After an edit it waits for the member checks, which its figures rest on. A new project shows at once."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.tiles = [Tile(workspace) for _ in range(4)]
        self.findings = VerdictList()
        self.findings.chosen.connect(self._follow)
        layout = column(row(*self.tiles, spacing=2), self.findings, margins=MARGINS, spacing=6)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        workspace.assessed.disconnect(self.refresh_if_seen)
        workspace.assessed.connect(self._show_new_project)
        for signal in (workspace.checked, workspace.completed):
            signal.connect(self.refresh_if_seen)
            signal.connect(self._show_findings)

    def refresh(self, assessment: Assessment, at: int) -> None:
        found = headlines(self.workspace.shown, at)
        for tile, headline in zip(self.tiles, found, strict=False):
            tile.show_headline(headline)
        for number, tile in enumerate(self.tiles):
            tile.setHidden(number >= len(found))
        if self.workspace.complete is None:  # the findings on view may be another ship's
            self._show_findings()

    def _show_new_project(self) -> None:
        if self.workspace.complete is None:
            self.refresh_if_seen()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._show_findings()

    def _show_findings(self) -> None:
        if self.isVisible():
            self.findings.show_lines(verdict(self.workspace.shown))

    def _follow(self, line: Line) -> None:
        workspace, finding = self.workspace, line.finding
        numbers = {member.name: number for number, member in enumerate(workspace.assessment.layout.members)}
        if drawn := [numbers[name] for name in finding.members if name in numbers]:
            workspace.select_members(drawn)
        if isinstance(finding.figures, AgainstTarget):
            workspace.sense = finding.figures.index.sense
        workspace.set_age(finding.age or 0.0)
        if finding.subject in EVIDENCE:
            workspace.page_wanted.emit(EVIDENCE[finding.subject])
