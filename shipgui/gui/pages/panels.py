"""Buckling of stiffened panels: modes, formulas and shares of the variance."""

from shipgui.display.core.chart import Chart
from shipgui.display.core.ghosts import with_ghost, with_marks
from shipgui.display.panels import buckling
from shipgui.engine.assessment import Assessment
from shipgui.engine.explore import chosen_panel
from shipgui.engine.panels.panel_reliability import MODE_WORDS, PanelResult
from shipgui.gui.pages.page import CaptionedPage
from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import Choice


class PanelChoice(Choice):
    """The panel that all pages show. A click on a longitudinal chooses that one."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(
            "Panel", "A listed panel, one of the weakest, or the longitudinal last clicked in the drawing."
        )
        self._workspace = workspace
        self.textActivated.connect(workspace.choose_panel)

    def follow(self, assessment: Assessment) -> str:
        names = [result.subject.name for result in assessment.panels.results] if assessment.panels else []
        wanted = self._workspace.panel
        if wanted not in names and any(
            member.profile and member.name == wanted for member in assessment.layout.members
        ):
            names.append(wanted)
        self.offer(names)
        self.setCurrentText(wanted)
        self.setEnabled(bool(names))
        return self.currentText()


class _PanelPage(CaptionedPage):
    IS_SLOW = True
    DESCRIBES = False

    def __init__(self, workspace: Workspace, view: Choice) -> None:
        super().__init__(workspace)
        self.panel, self.view = PanelChoice(workspace), view
        self.add_controls(self.panel, view)
        self._panel, self.extra = self.on_demand(), self.on_demand()
        workspace.panel_changed.connect(self.refresh_if_seen)

    def chart_of(self, assessment: Assessment, panel: PanelResult, at: int) -> Chart | None:
        raise TypeError("a panel page must show a chart")

    def refresh(self, assessment: Assessment, at: int) -> None:
        panel = self._panel.get(chosen_panel.panel_named, assessment, self.panel.follow(assessment))
        if self._panel.is_busy:
            return
        chart = self.chart_of(assessment, panel, at) if panel else Chart("", note=self._panel.reason)
        if chart:
            self.show_chart(chart, buckling.describe_panel(panel, at) if panel and self.DESCRIBES else "")


class ModesPage(_PanelPage):
    DESCRIBES = True

    def __init__(self, workspace: Workspace) -> None:
        views = "Index", "Probability", "Cumulative"
        super().__init__(
            workspace, Choice("Show", "Annual, or the index of a failure at any time since delivery.", views)
        )

    def chart_of(self, assessment: Assessment, panel: PanelResult, at: int) -> Chart | None:
        name, view = panel.subject.name, self.view.currentIndex()
        cases = {"": assessment, **assessment.ghosts}
        found = self.extra.get(chosen_panel.modes_of_each, name, view == 2, *cases.values())
        if self.extra.is_busy or not found or not found[0]:
            return None
        chart = buckling.modes_chart(assessment, name, found[0], view != 1)
        for (words, case), modes in list(zip(cases.items(), found, strict=True))[1:]:
            if modes:
                chart = with_ghost(chart, buckling.modes_chart(case, name, modes, view != 1), words)
        return with_marks(chart, assessment)


class FormulasPage(_PanelPage):
    def __init__(self, workspace: Workspace) -> None:
        views = "Plate index", "Panel index", "Plate strength"
        super().__init__(workspace, Choice("Show", "Each formula has its own model uncertainty.", views))

    def chart_of(self, assessment: Assessment, panel: PanelResult, at: int) -> Chart | None:
        if self.view.currentIndex() == 2:
            return buckling.formulas_chart(panel, at)
        named = self.extra.get(
            chosen_panel.under_each_formula, assessment, panel.subject.name, self.view.currentIndex() == 0
        )
        return (
            None
            if self.extra.is_busy or not named
            else buckling.reliability_curves(panel.subject.name, named, assessment.ages, True)
        )


class VariancePage(_PanelPage):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, Choice("Mode", "Whose safety margin is split."))

    def chart_of(self, assessment: Assessment, panel: PanelResult, at: int) -> Chart | None:
        self.view.offer([MODE_WORDS[mode] for mode in panel.single_modes])
        mode = panel.single_modes[self.view.currentIndex()]
        found = self.extra.get(chosen_panel.shares_against_age, assessment, panel.subject.name, mode)
        return None if self.extra.is_busy or not found else buckling.shares_chart(panel.subject.name, *found)
