"""The choice of one belt, or the worst of all."""

from shipgui.display.survey.words import belt_words
from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import Choice


class BeltChoice(Choice):
    """It is on view while the surveys hold more than one frame."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__("Belt", "The frame that the survey's drawing, findings and forecast show.")
        self._workspace = workspace
        self._frames: list[str | None] = [None]
        self.activated.connect(self._choose)
        workspace.assessed.connect(self.follow)

    def _choose(self, index: int) -> None:
        self._workspace.survey.choose_frame(self._frames[index])

    def follow(self) -> None:
        surveys, choices = self._workspace.assessment.surveys, self._workspace.survey
        frames = surveys.latest.findings.frames if surveys else []
        self._frames = [None, *frames] if len(frames) > 1 else [None]
        if choices.frame not in self._frames:
            choices.choose_frame(None)
        self.offer(["Worst of all belts" if frame is None else belt_words(frame) for frame in self._frames])
        self.setCurrentIndex(self._frames.index(choices.frame))
        self.setVisible(len(self._frames) > 1)
