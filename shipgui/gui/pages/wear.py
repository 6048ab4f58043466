"""The wear models' curves, and the fit of one to a fleet's readings."""

from pathlib import Path

from shipgui.display.core.chart import Chart
from shipgui.display.core.ghosts import with_ghost
from shipgui.display.wear import wear_models
from shipgui.engine.assessment import Assessment
from shipgui.engine.wear.fleet_fit import Fit, fit_wear
from shipgui.files import fleet_readings
from shipgui.files.tables.choices import NO_CHOICES, Choices
from shipgui.gui.dialogs.paths import TABLE_FILES, ask_open_path
from shipgui.gui.dialogs.questions import ask
from shipgui.gui.editors.form import Form
from shipgui.gui.pages.page import CaptionedPage
from shipgui.gui.state.document import Store
from shipgui.gui.state.worker import Worker
from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import Choice, button, em, frame, message, restyle, row
from shipgui.gui.widgets.job_bar import JobBar
from shipgui.model.core.errors import AmbiguityError
from shipgui.model.core.names import unused
from shipgui.model.wear.fit_options import FitOptions

_ADVICE = "Load a table with the columns “age [years]” and “loss [mm]”, or an original and a gauged thickness."


class CurvesPage(CaptionedPage):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.which = Choice("Model", "A zone's own model, or one of the Other models.")
        self.view = Choice("Show", "The rate is that of the mean.", ("Loss", "Rate"))
        self.which.setMaximumWidth(em(self, 13))
        self.add_controls(self.which, self.view)

    def refresh(self, assessment: Assessment, at: int) -> None:
        sets, as_rate = wear_models.zone_sets(assessment.project.corrosion), self.view.currentIndex() == 1
        self.which.offer(list(sets))
        zones = sets[self.which.currentText()]
        chart = wear_models.wear_chart(zones, assessment.ages, as_rate)
        if (baseline := assessment.baseline) and (
            old := wear_models.zone_sets(baseline.project.corrosion).get(self.which.currentText())
        ):
            chart = with_ghost(chart, wear_models.wear_chart(old, baseline.ages, as_rate), "Baseline")
        self.show_chart(chart, f"{zones[0].wear.TITLE}. {wear_models.about(zones[0].wear)}" if len(zones) == 1 else "")


class FitPage(CaptionedPage):
    def __init__(self, workspace: Workspace) -> None:
        self.options = Store(FitOptions())
        forms = frame(
            row(
                *(Form(self.options, FitOptions, (), (name,), compact=True) for name in FitOptions.__struct_fields__),
                margins=(10, 4, 10, 0),
            )
        )
        super().__init__(workspace, forms)
        self.options.setParent(self)
        self._readings: fleet_readings.FleetReadings | None = None
        self._path, self._choices = Path(), NO_CHOICES  # of the file that is being read
        self._question: AmbiguityError | None = None
        self._fit: Fit | None = None
        self._reader, self._fitter, self._forms = Worker(self), self.on_demand(), forms
        self.use = Choice("Use the fit", "Add the fitted model to the Other models, or give it to a zone.")
        self.use.setPlaceholderText("Use the fit")
        self.use.setMaximumWidth(em(self, 7))
        self.use.activated.connect(self._use)
        load = button("Load readings…", _ADVICE, self._load, primary=True)
        self.add_controls(JobBar(self._reader, self), load, self.use)
        self._reader.finished.connect(self._keep)
        self._reader.asked.connect(self._keep_question)
        self._reader.refused.connect(self._refuse)
        self.options.changed.connect(self.refresh_if_seen)

    def refresh(self, assessment: Assessment, at: int) -> None:
        readings = self._readings
        self._fit = readings and self._fitter.get(fit_wear, readings.ages_years, readings.losses_mm, self.options.root)
        self.use.offer(
            ["Add to Other models", *(f"For zone {zone.name}" for zone in assessment.project.corrosion.zones)]
        )
        self.use.setCurrentIndex(-1)
        self.use.setEnabled(bool(self._fit) and not self._fitter.is_busy)
        for control in (self._forms, self.use):
            control.setVisible(self._readings is not None)
        self.controls_changed.emit()
        restyle(self.caption, "role", "caution" if self._fit and self._fit.is_rough else "muted")
        if self._fit and readings:
            caption = " ".join([wear_models.describe_fit(self._fit), *readings.account.warnings()[:3]])
            self.show_chart(wear_models.fit_chart(self._fit), caption)
            self.caption.setToolTip(readings.account.as_html())
        else:
            self.show_chart(Chart("", note="Fitting…" if self._fitter.is_busy else self._fitter.reason or _ADVICE))

    def _load(self) -> None:
        if path := ask_open_path(self, "Load a fleet's readings", TABLE_FILES):
            self._read(path, NO_CHOICES)

    def _read(self, path: Path, choices: Choices) -> None:
        self._path, self._choices = path, choices
        self._reader.start(lambda _: fleet_readings.load(path, choices))

    def _keep_question(self, question: AmbiguityError) -> None:
        self._question = question

    def _keep(self, readings: fleet_readings.FleetReadings) -> None:
        self._readings = readings
        self.workspace.room_wanted.emit()
        self.refresh_if_seen()

    def _refuse(self, reason: str) -> None:
        question, self._question = self._question, None
        if question is None:
            message(self, "The readings were not loaded.", f"{reason}.").exec()
        elif (answer := ask(self, question)) is not None:
            self._read(self._path, Choices(answers={**self._choices.answers, question.subject: answer}))

    def _use(self, number: int) -> None:
        if self._fit is None:
            return
        corrosion, fitted = self.workspace.project.corrosion, self._fit.model
        if number == 0:
            named = fitted.but(
                name=unused(fitted.name, {other.name for other in corrosion.alternatives}), overlaid=True
            )
            self.workspace.document.edit(
                {("corrosion", "alternatives"): (*corrosion.alternatives, named)}, "fitted model"
            )
        else:
            zone = corrosion.zones[number - 1]
            self.workspace.document.edit(
                {("corrosion", "zones", number - 1): fitted.in_place_of(zone).but(name=zone.name)}, "fitted model"
            )
