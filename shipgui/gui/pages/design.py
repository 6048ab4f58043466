"""The design against its baseline, and the steel that a goal takes."""

from functools import partial

from shipgui.display.core.listing import Listing
from shipgui.display.design import comparison, sizing
from shipgui.engine.assessment import Assessment
from shipgui.engine.design.sizing import Sizing, ranking, size
from shipgui.gui.editors.form import Form
from shipgui.gui.pages.page import MARGINS, Page
from shipgui.gui.state.document import Store
from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import Choice, button, column, em, label, restyle, row, scrolling
from shipgui.gui.widgets.job_bar import JobBar
from shipgui.gui.widgets.listing_view import ListingView
from shipgui.model.design.goal import Goal, Seams, with_steps
from shipgui.model.project import Project

_SELECTED = "The selected members"


class ComparePage(Page):
    IS_SLOW = True

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.results, self.inputs = (
            ListingView(title, fitted=True) for title in ("Results compared", "Inputs compared")
        )
        commands = (
            ("Pin again", "Pin This Design", "Make the design as it is now the baseline."),
            ("Pin a file…", "Pin Another File", "Take the baseline from another file."),
            ("Clear", "Clear the Baseline", "Compare with nothing."),
        )
        self.add_controls(
            *(button(text, words, partial(workspace.command_wanted.emit, name)) for text, name, words in commands)
        )
        name = Form(workspace.document, Project, ("baseline",), ("name",), compact=True)
        top = row(label("Baseline", "heading"), name, margins=(12, 4, 10, 0), spacing=12)
        top.setStretch(1, 1)
        self.setLayout(column(top, scrolling(self.results, self.inputs, role="paper"), spacing=0))

    def refresh(self, assessment: Assessment, at: int) -> None:
        self.results.show_listing(comparison.results_listing(assessment, at))
        self.inputs.show_listing(comparison.inputs_listing(assessment))


class _GoalPage(Page):
    """Its answer follows every edit, as the plots do."""

    IS_SLOW = True

    def __init__(self, workspace: Workspace, title: str) -> None:
        super().__init__(workspace)
        self.goal: Store[Goal] = workspace.goal
        forms = [Form(self.goal, Goal, (), (name,), compact=True) for name in Goal.__struct_fields__]
        for form in forms[1:]:
            form.setMaximumWidth(em(self, 7.5))
        self.found, self.table = self.on_demand(), ListingView(title, workspace)
        self.job = JobBar(self.found, self)
        self.box = column(row(*forms, spacing=10), self.table, self.job, margins=MARGINS, spacing=4)
        self.box.setStretch(1, 1)
        self.setLayout(self.box)
        for signal in (self.goal.changed, self.found.cancelled):
            signal.connect(self.refresh_if_seen)


class SizePage(_GoalPage):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, "Sizing")
        self.members = Choice("Members", "The strakes and runs that may be thickened.", (*sizing.GROUPS, _SELECTED))
        self.spread = Choice(
            "Spread",
            "Put the steel where it does most, or add the same to every member.",
            ("Least steel", "Same on all"),
        )
        self.answer = label(wrap=True)
        self.apply = button("Apply", "Thicken the members, as one edit that can be undone.", self._apply, primary=True)
        self.seams = Store(Seams(), self)
        self.seams.changed.connect(self.refresh_if_seen)
        limit = Form(self.seams, Seams, (), compact=True)
        limit.setMaximumWidth(em(self, 16))
        self.box.insertLayout(1, row(label("Thicken"), self.members, self.spread, None, limit, spacing=4))
        answer = row(self.answer, self.apply)
        answer.setStretch(0, 1)
        self.box.insertLayout(2, answer)
        self._sizing: Sizing | None = None
        workspace.selection_changed.connect(self.refresh_if_seen)
        workspace.document.changed.connect(partial(self.apply.setEnabled, False))

    def refresh(self, assessment: Assessment, at: int) -> None:
        self.workspace.suit_goal(assessment)
        group, chosen = sizing.GROUPS.get(self.members.currentText()), set(self.workspace.selection)
        paths = sizing.paths_of(assessment.layout, group or (lambda member: member.path in chosen))
        evenly = bool(self.spread.currentIndex())
        found = self.found.get(size, assessment.project, self.goal.root, paths, evenly, self.seams.root.most_step_mm)
        self._sizing = found = found if self.found.is_current else None
        self.answer.setText(sizing.in_words(found) if found else self.found.state("Sizing…"))
        restyle(self.answer, "role", "bad" if found and not found.is_met else "")
        self.table.show_listing(sizing.sizing_listing(found) if found else Listing(""))
        self.apply.setEnabled(bool(found and found.steps and found.project == self.workspace.project))

    def _apply(self) -> None:
        if self._sizing and self._sizing.project == self.workspace.project:
            self.members.setFocus()
            self.workspace.document.replace(with_steps(self._sizing.project, self._sizing.steps), "sizing")


class RankingPage(_GoalPage):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, "Where steel pays")

    def refresh(self, assessment: Assessment, at: int) -> None:
        project, layout = assessment.project, assessment.layout
        found = self.found.get(
            ranking, project, self.goal.root, sizing.paths_of(layout, lambda member: member.share > 0)
        )
        if found and self.found.is_current:
            self.table.show_listing(sizing.ranking_listing(project, layout, found))
        else:
            self.table.show_listing(Listing("", note=self.found.state("Ranking…")))
