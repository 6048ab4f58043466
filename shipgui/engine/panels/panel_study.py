"""Which panels of a ship are assessed: those listed, and on a drawn section the weakest."""

from collections.abc import Mapping

from msgspec import Struct

from shipgui.engine.core.arrays import Array
from shipgui.engine.core.stages import Stages
from shipgui.engine.hull.girder_study import HullStudy
from shipgui.engine.hull.section_study import SectionStudy
from shipgui.engine.joints.anatomy import Anatomy
from shipgui.engine.loads.design_moments import Sense
from shipgui.engine.panels.panel_limit_state import PanelMethod, PanelSubject, panel_method
from shipgui.engine.panels.panel_reliability import PanelResult, panel_cautions, panel_reliability
from shipgui.engine.panels.screening import Alike, screen
from shipgui.engine.panels.section_panels import SectionPanels
from shipgui.engine.probability.distributions import Distribution
from shipgui.engine.section.layout import Layout
from shipgui.engine.wear.loss_distribution import Loss
from shipgui.engine.wear.member_forecast import Forecast
from shipgui.model.panels.buckling import Scantling
from shipgui.model.project import Project
from shipgui.model.section.profile import parse_profile
from shipgui.model.section.steel import YIELD_MPA


class PanelStudy(Struct, frozen=True, eq=False):
    """The panels that were simulated in full, and what it takes to simulate another."""

    results: tuple[PanelResult, ...]
    methods: Mapping[Sense, PanelMethod]
    nodes: Array  # the numbers of the ages at which panels are simulated
    screening: Array | None  # (member, age): the index of each longitudinal's likeliest mode, roughly; else NaN
    alike: tuple[Alike, ...]  # every distinct panel of a drawn section, roughly
    warnings: tuple[str, ...]


def listed_subject(
    name: str, panel: Scantling, losses: tuple[Loss, Loss, Loss], modulus: Distribution, coating: float
) -> PanelSubject:
    """A deck panel given by its sizes. The losses are in mm, the hull's modulus in m³ and the coating life in years."""
    plate_loss, web_loss, flange_loss = losses
    return PanelSubject(
        name=name,
        profile=parse_profile(panel.profile),
        plate_mm=panel.plate_mm,
        spacing_mm=panel.spacing_mm,
        span_mm=panel.span_mm,
        plate_mpa=YIELD_MPA[panel.grade],
        stiffener_mpa=YIELD_MPA[panel.grade],
        plate_loss=plate_loss,
        web_loss=web_loss,
        flange_loss=flange_loss,
        modulus=modulus,
        coating_life_years=coating,
    )


def _listed_subjects(project: Project, layout: Layout, hull: HullStudy, forecast: Forecast) -> list[PanelSubject]:
    """The panels of the project's list."""
    subjects = []
    for number, panel in enumerate(project.buckling.panels):
        # In the forecast, each panel's plate and stiffener follow the section's members.
        plate_item = len(layout.members) + 2 * number
        plate_loss, _ = forecast.of(plate_item)
        web_loss, flange_loss = forecast.of(plate_item + 1)
        zones = [project.corrosion.zone(name) for name in (panel.plate_zone, panel.stiffener_zone)]
        subjects.append(
            listed_subject(
                panel.name,
                panel,
                losses=(plate_loss, web_loss, flange_loss),
                modulus=hull.deck,
                coating=min(zone.coating_life_years for zone in zones),
            )
        )
    return subjects


def methods_of(
    project: Project, hull: HullStudy, senses: tuple[Sense, ...], stages: Stages
) -> dict[Sense, PanelMethod]:
    """The method for the panels that each sense of bending compresses."""
    settings = project.buckling.but(panels=())  # so that editing a panel does not run the stage again
    return {
        sense: stages.run(
            panel_method,
            settings,
            yield_stress=project.loads.yield_stress,
            plate_std_mm=project.tolerances.plate_mm,
            load=hull.loads[sense],
        )
        for sense in senses
    }


def study_panels(
    project: Project,
    anatomy: Anatomy,
    section: SectionStudy | None,
    hull: HullStudy,
    forecast: Forecast,
    ages: Array,
    nodes: Array,
    stages: Stages,
) -> PanelStudy | None:
    """Simulates the listed panels and the weakest drawn ones, at the ages numbered in `nodes`. None if it has none."""
    subjects = _listed_subjects(project, anatomy.layout, hull, forecast)
    drawn = SectionPanels(project, anatomy, section, stages) if section else None
    if not subjects and not (drawn and drawn.spacings):
        return None
    senses: tuple[Sense, ...] = ("sagging", "hogging") if drawn else ("sagging",)
    methods = methods_of(project, hull, senses, stages)

    screened_beta = None
    alike: tuple[Alike, ...] = ()
    warnings = []
    if drawn and drawn.spacings:
        screening = screen(drawn, methods, ages)
        screened_beta = screening.beta
        alike = screening.alike
        listed_names = {subject.name for subject in subjects}
        weakest = [drawn.subject(number) for number in screening.weakest]
        subjects += [subject for subject in weakest if subject.name not in listed_names]
        if not all(anatomy.layout.members[number].span_m for number in drawn.spacings):
            warnings.append(
                f"Some longitudinals have no span; {project.buckling.usual_span_m:g} m is assumed for buckling."
            )

    results = tuple(
        panel_reliability(subject, methods[subject.sense], project.simulation, ages, nodes) for subject in subjects
    )
    for subject in subjects:
        warnings += panel_cautions(subject)
    for result in results:
        warnings += _bound_cautions(result)
    return PanelStudy(
        results=results, methods=methods, nodes=nodes, screening=screened_beta, alike=alike, warnings=tuple(warnings)
    )


def _bound_cautions(result: PanelResult) -> list[str]:
    """Warns of each mode whose probability is too small for the sample to find."""
    return [
        f"Where a probability of panel “{result.subject.name}” is given as {mode.floor:.2g}, that is an upper bound."
        for mode in result.modes.values()
        if mode.is_bound.any()
    ]
