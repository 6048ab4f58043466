"""A rough look at every longitudinal of a drawn section, to find those that deserve a full simulation."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from shipgui.engine.core.arrays import Array
from shipgui.engine.core.timeline import turning_nodes
from shipgui.engine.loads.design_moments import Sense
from shipgui.engine.panels.panel_limit_state import PanelMethod, PanelSubject
from shipgui.engine.panels.panel_reliability import PanelResult, row_reliability
from shipgui.engine.panels.section_panels import SectionPanels
from shipgui.model.simulation import Simulation

_SMALL_SAMPLE = Simulation(samples=128)
_STEP_YEARS = 3
_AT_ONCE = 32  # panels, which bounds the memory
_LEVELS = 60  # of the depth; alike longitudinals within one level are screened together


class Alike(NamedTuple):
    """A set of alike longitudinals."""

    members: list[int]  # their numbers, and their plating's
    result: PanelResult  # of the outermost, at the small sample


class Screening(NamedTuple):
    """What the rough look found."""

    beta: Array  # (member, age): the index of each longitudinal's likeliest mode; NaN for other members
    weakest: list[int]  # members' numbers
    alike: tuple[Alike, ...]


class _Screened(NamedTuple):
    """One longitudinal's annual probabilities of failure, averaged over the service life."""

    number: int
    is_at_deck: bool
    plate: float
    stiffened: float


def screen(drawn: SectionPanels, methods: Mapping[Sense, PanelMethod], ages: Array) -> Screening:
    """Simulates, at a small sample, the longitudinal of each alike set that is farthest from the neutral axis."""
    members = drawn.layout.members
    axis_m = drawn.section.built.properties.neutral_axis_m
    nodes = turning_nodes(drawn.project, ages, _STEP_YEARS)
    in_life = ages <= drawn.project.ship.service_life_years
    beta = np.full((len(members), len(ages)), np.nan)
    screened = []
    alike = []
    sets = _alike_sets(drawn)
    chosen = [max(numbers, key=lambda number: abs(members[number].foot[1] - axis_m)) for numbers in sets]
    results = _simulated([drawn.subject(number) for number in chosen], methods, ages, nodes)
    for numbers, outermost, result in zip(sets, chosen, results, strict=True):
        alike.append(Alike(sorted({*numbers, *(drawn.plate_of[number] for number in numbers)}), result))
        modes = result.modes
        beta[numbers] = np.minimum(modes["plate"].beta, modes["stiffened"].beta)
        screened.append(
            _Screened(
                number=outermost,
                is_at_deck=members[outermost].part == "deck",
                plate=modes["plate"].probability[in_life].mean(),
                stiffened=modes["stiffened"].probability[in_life].mean(),
            )
        )
    return Screening(beta=beta, weakest=_weakest(screened), alike=tuple(alike))


def _simulated(
    subjects: Sequence[PanelSubject], methods: Mapping[Sense, PanelMethod], ages: Array, nodes: Array
) -> list[PanelResult]:
    """In the subjects' order. Those of one shape and sense are simulated together."""
    kinds: dict[tuple[str, Sense], list[PanelSubject]] = {}
    for subject in subjects:
        kinds.setdefault((subject.profile.shape, subject.sense), []).append(subject)
    results = {
        result.subject: result
        for (_, sense), row in kinds.items()
        for start in range(0, len(row), _AT_ONCE)
        for result in row_reliability(row[start : start + _AT_ONCE], methods[sense], _SMALL_SAMPLE, ages, nodes)
    }
    return [results[subject] for subject in subjects]


def _alike_sets(drawn: SectionPanels) -> list[list[int]]:
    """The longitudinals' numbers, in sets of one size, wear, steel, span, spacing and level."""
    group_of = drawn.section.groups.of_member
    depth_m = drawn.section.envelope.deck_at_side
    sets: dict[object, list[int]] = {}
    for number, spacing_m in drawn.spacings.items():
        member = drawn.layout.members[number]
        plate = drawn.plate_of[number]
        groups = (group_of[number], group_of[plate])
        steels = (member.yield_mpa, drawn.layout.members[plate].yield_mpa)
        level = round(member.foot[1] / depth_m * _LEVELS)
        sets.setdefault((groups, steels, member.span_m, round(spacing_m, 2), level), []).append(number)
    return list(sets.values())


def _weakest(screened: list[_Screened]) -> list[int]:
    """The numbers of the weakest at deck, the weakest by its plating and the weakest by its own modes, each once."""
    weakest = []
    at_deck = [each for each in screened if each.is_at_deck]
    if at_deck:
        weakest.append(max(at_deck, key=lambda each: max(each.plate, each.stiffened)))
    weakest.append(max(screened, key=lambda each: each.plate))
    weakest.append(max(screened, key=lambda each: each.stiffened))
    return list(dict.fromkeys(each.number for each in weakest))
