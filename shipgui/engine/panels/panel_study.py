"""Which panels of a ship are assessed: those listed, and on a drawn section the weakest."""

from collections.abc import Mapping
from dataclasses import dataclass
from operator import itemgetter

import numpy as np

from shipgui.engine.core.arrays import Array
from shipgui.engine.core.stages import Stages
from shipgui.engine.core.timeline import turning_nodes
from shipgui.engine.hull.girder_study import HullStudy
from shipgui.engine.hull.section_study import SectionStudy
from shipgui.engine.loads.design_moments import Sense
from shipgui.engine.panels.panel_reliability import (
    PanelMethod,
    PanelResult,
    PanelSubject,
    panel_cautions,
    panel_method,
    panel_reliability,
)
from shipgui.engine.probability.distributions import Distribution, Normal
from shipgui.engine.section.elastic import Fibre
from shipgui.engine.section.layout import Layout, Member
from shipgui.engine.section.supports import stiffener_spacings
from shipgui.engine.wear.loss_distribution import Loss
from shipgui.engine.wear.member_forecast import Forecast
from shipgui.engine.wear.worn_section import modulus_at
from shipgui.model.panels.buckling import Scantling
from shipgui.model.project import Project
from shipgui.model.section.profile import parse_profile
from shipgui.model.section.steel import YIELD_MPA
from shipgui.model.simulation import Simulation

_SCREENING = Simulation(samples=128)
_SCREENING_STEP_YEARS = 3
_LEVELS = 60  # of the depth; alike longitudinals within one level are screened together


@dataclass(frozen=True, eq=False)
class PanelStudy:
    results: tuple[PanelResult, ...]
    methods: Mapping[Sense, PanelMethod]
    nodes: Array  # the numbers of the ages at which panels are simulated
    screening: Array | None  # (member, age): the index of each longitudinal's likeliest mode, roughly; else NaN
    warnings: tuple[str, ...]


def listed_subject(
    name: str, panel: Scantling, losses: tuple[Loss, Loss, Loss], modulus: Distribution, coating: float
) -> PanelSubject:
    steel = YIELD_MPA[panel.grade]
    sizes = parse_profile(panel.profile), panel.plate_mm, panel.spacing_mm, panel.span_mm, steel, steel
    return PanelSubject(name, *sizes, *losses, modulus, coating)


class SectionPanels:
    """Each longitudinal of a drawn section as a panel, with its scantlings, wear and stress."""

    def __init__(self, project: Project, layout: Layout, section: SectionStudy, stages: Stages) -> None:
        self._project, self._layout, self._section = project, layout, section
        self.spacings = stages.run(stiffener_spacings, layout)  # only of those that count and stand on a plate
        self._plates = {(m.panel, id(m.strake)): number for number, m in enumerate(layout.members) if not m.profile}

    def plate_of(self, member: Member) -> int:
        return self._plates[member.panel, id(member.strake)]

    def subject(self, number: int) -> PanelSubject:
        section, corrosion, member = self._section, self._project.corrosion, self._layout.members[number]
        assert member.profile
        plate = self._layout.members[self.plate_of(member)]
        plate_group, own_group = section.groups.of_member[[self.plate_of(member), number]]
        axis, depth = section.built.properties.neutral_axis_m, section.envelope.deck_at_side
        side = 1.0 if member.foot[1] >= axis else -1.0
        # No lever is taken as less than a tenth of the depth: the axis moves, and a first-order spread would not hold.
        fibre = Fibre(member.name, axis + side * max(abs(member.foot[1] - axis), 0.1 * depth), side)
        losses = section.wear.web[plate_group], section.wear.web[own_group], section.wear.flange[own_group]
        modulus, coupling = self._modulus(
            fibre, {"Plate wear": (plate_group, losses[0]), "Web wear": (own_group, losses[1])}
        )
        span = member.record.span_m or member.strake.span_m or self._project.buckling.usual_span_m
        life = min(corrosion.zone(each.record.zone).coating_life_years for each in (member, plate))
        sizes = plate.thickness_mm, 1000 * self.spacings[number], 1000 * span, plate.yield_mpa, member.yield_mpa
        sense: Sense = "sagging" if side > 0 else "hogging"
        return PanelSubject(member.name, member.profile, *sizes, *losses, modulus, life, sense, coupling, True)

    def _modulus(self, fibre: Fibre, local: Mapping[str, tuple[int, Loss]]) -> tuple[Distribution, dict[str, Array]]:
        """A zone that wears fast thins the panel and the hull together, so the modulus follows the panel's losses."""
        worn_section, wear = self._section.worn_section, self._section.wear
        mean, gradient = worn_section.linearised(modulus_at(fibre))
        variance = worn_section.covariance_of(gradient, gradient)
        changes = {
            name: np.einsum("it,ti->t", gradient[:6], worn_section.with_zone[wear.zone[group]])
            * np.sqrt(1 - wear.own_share[group])
            for name, (group, _) in local.items()
        }
        explained = sum(change**2 for change in changes.values())
        scale = np.sqrt(np.minimum(variance / np.maximum(explained, 1e-30), 1.0))
        slopes = {name: scale * change / np.maximum(local[name][1].std, 1e-12) for name, change in changes.items()}
        return Normal(mean, np.sqrt(np.maximum(variance - explained, 0.0))), slopes


def methods_of(
    project: Project, hull: HullStudy, senses: tuple[Sense, ...], stages: Stages
) -> dict[Sense, PanelMethod]:
    shared = project.buckling.but(panels=()), project.loads.yield_stress, project.tolerances.plate_mm
    return {sense: stages.run(panel_method, *shared, hull.loads[sense]) for sense in senses}


def study_panels(
    project: Project,
    layout: Layout,
    section: SectionStudy | None,
    hull: HullStudy,
    forecast: Forecast,
    ages: Array,
    nodes: Array,
    stages: Stages,
) -> PanelStudy | None:
    subjects = []
    for number, panel in enumerate(project.buckling.panels):
        item = len(layout.members) + 2 * number
        coating = min(
            project.corrosion.zone(name).coating_life_years for name in (panel.plate_zone, panel.stiffener_zone)
        )
        subjects.append(
            listed_subject(panel.name, panel, (forecast.of(item)[0], *forecast.of(item + 1)), hull.deck, coating)
        )
    drawn = SectionPanels(project, layout, section, stages) if section else None
    if not subjects and not (drawn and drawn.spacings):
        return None
    methods = methods_of(project, hull, ("sagging", "hogging") if drawn else ("sagging",), stages)
    screening, warnings = None, []
    if section and drawn and drawn.spacings:
        screening, weakest = _screen(drawn, layout, section, methods, ages, project)
        subjects += [
            subject for subject in map(drawn.subject, weakest) if subject.name not in {s.name for s in subjects}
        ]
        if any(not (layout.members[n].record.span_m or layout.members[n].strake.span_m) for n in drawn.spacings):
            warnings.append(
                f"Some longitudinals have no span; {project.buckling.usual_span_m:g} m is assumed for buckling."
            )
    results = tuple(
        panel_reliability(subject, methods[subject.sense], project.simulation, ages, nodes) for subject in subjects
    )
    warnings += [caution for subject in subjects for caution in panel_cautions(subject)]
    warnings += [
        f"Where a probability of panel “{result.subject.name}” is given as {mode.floor:.2g}, that is an upper bound."
        for result in results
        for mode in result.modes.values()
        if mode.is_bound.any()
    ]
    return PanelStudy(results, methods, nodes, screening, tuple(warnings))


def _screen(
    drawn: SectionPanels,
    layout: Layout,
    section: SectionStudy,
    methods: Mapping[Sense, PanelMethod],
    ages: Array,
    project: Project,
) -> tuple[Array, list[int]]:
    """Every longitudinal at a small sample, and the weakest: at deck, by their plating, and by their own modes."""
    axis, depth, group = (
        section.built.properties.neutral_axis_m,
        section.envelope.deck_at_side,
        section.groups.of_member,
    )
    alike: dict[object, list[int]] = {}
    for number, spacing in drawn.spacings.items():
        member = layout.members[number]
        steels = member.record.grade, member.strake.grade, member.record.span_m, member.strake.span_m
        key = (
            group[number],
            group[drawn.plate_of(member)],
            steels,
            round(spacing, 2),
            round(member.foot[1] / depth * _LEVELS),
        )
        alike.setdefault(key, []).append(number)
    nodes = turning_nodes(project, ages, _SCREENING_STEP_YEARS)
    in_life = ages <= project.ship.service_life_years
    screening, worst = np.full((len(layout.members), len(ages)), np.nan), []
    for numbers in alike.values():
        outermost = max(numbers, key=lambda number: abs(layout.members[number].foot[1] - axis))
        subject = drawn.subject(outermost)
        modes = panel_reliability(subject, methods[subject.sense], _SCREENING, ages, nodes).modes
        screening[numbers] = np.minimum(modes["plate"].beta, modes["stiffened"].beta)
        worst.append((outermost, *(modes[mode].probability[in_life].mean() for mode in ("plate", "stiffened"))))
    deck = sorted(
        (each for each in worst if layout.members[each[0]].strake.part == "deck"), key=lambda each: -max(each[1:])
    )
    weakest = [*deck[:1], *(max(worst, key=itemgetter(column)) for column in (1, 2))]
    return screening, list(dict.fromkeys(each[0] for each in weakest))
