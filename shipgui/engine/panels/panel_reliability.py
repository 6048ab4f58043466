"""The annual probability that a stiffened panel buckles (Guo 2010, eq. 2-55)."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np
from msgspec import Struct

from shipgui.engine.core.arrays import Array
from shipgui.engine.panels.panel_limit_state import PanelMethod, PanelRow, PanelSubject, limit_state
from shipgui.engine.panels.plate_buckling import slenderness
from shipgui.engine.probability.simulation import Reliability, simulate
from shipgui.model.section.steel import YOUNGS_MPA
from shipgui.model.simulation import Simulation

MODE_WORDS = {"plate": "Plate", "beam_column": "Beam-column", "torsional": "Torsional", "stiffened": "Stiffened"}


class PanelResult(Struct, frozen=True, eq=False):
    """A panel's annual probability of failure in each mode, against age."""

    subject: PanelSubject
    method: PanelMethod
    modes: dict[str, Reliability]  # "stiffened" is the worse of the stiffener's modes

    @property
    def single_modes(self) -> list[str]:
        """The modes that have a formula of their own."""
        if "beam_column" in self.modes:
            return [mode for mode in self.modes if mode != "stiffened"]
        return list(self.modes)

    def governing(self, at: int) -> str:
        """The likeliest single mode at the age with this number."""
        return max(self.single_modes, key=lambda mode: self.modes[mode].probability[at])


def panel_reliability(
    subject: PanelSubject, method: PanelMethod, settings: Simulation, ages: Array, nodes: Array
) -> PanelResult:
    """Simulated at the ages numbered in `nodes`, once for all those at which nothing has worn, and joined between."""
    has_changed = _has_changed(subject, nodes)
    simulated = nodes[has_changed]
    state = limit_state(subject.at(simulated), method)
    by_mode = simulate(state.conditional, len(state.variables), settings, width=len(simulated), focus=state.focus)
    last_simulated = np.cumsum(has_changed) - 1  # for each node
    modes = _named(state.modes, by_mode[:, last_simulated].spread_over(ages[nodes], ages))
    return PanelResult(subject, method, modes)


def row_reliability(
    subjects: Sequence[PanelSubject], method: PanelMethod, settings: Simulation, ages: Array, nodes: Array
) -> list[PanelResult]:
    """As `panel_reliability` of each, for drawn panels of one shape. At a small sample, one simulation is quicker."""
    has_changed = np.array([_has_changed(subject, nodes) for subject in subjects])  # (panel, node)
    is_simulated = np.zeros((len(subjects), len(ages)), dtype=bool)
    is_simulated[:, nodes] = has_changed
    state = limit_state(PanelRow.of(subjects, is_simulated), method)
    by_mode = simulate(state.conditional, len(state.variables), settings, width=has_changed.sum(), focus=state.focus)
    last_simulated = np.cumsum(has_changed).reshape(has_changed.shape) - 1
    modes = _named(state.modes, by_mode[:, last_simulated].spread_over(ages[nodes], ages))
    return [
        PanelResult(subject, method, {mode: of_all[number] for mode, of_all in modes.items()})
        for number, subject in enumerate(subjects)
    ]


def _named(names: Iterable[str], by_mode: Reliability) -> dict[str, Reliability]:
    """The modes along the first axis, with the stiffener's worse one."""
    modes = {mode: by_mode[row] for row, mode in enumerate(names)}
    if "stiffened" not in modes:
        modes["stiffened"] = _worse_of(modes["beam_column"], modes["torsional"])
    return modes


def _has_changed(subject: PanelSubject, nodes: Array) -> Array:
    """For each node, whether a loss or the modulus differs from the node before. The first counts as changed."""
    ageing = (subject.plate_loss, subject.web_loss, subject.flange_loss, subject.modulus)
    moments = np.array([each.mean for each in ageing] + [each.std for each in ageing])[:, nodes]  # (moment, node)
    differs = (moments[:, 1:] != moments[:, :-1]).any(axis=0)
    return np.append(True, differs)


def _worse_of(first: Reliability, second: Reliability) -> Reliability:
    """At each age, the larger probability with its error."""
    first_is_worse = first.probability >= second.probability
    return replace(
        first,
        probability=np.where(first_is_worse, first.probability, second.probability),
        error=np.where(first_is_worse, first.error, second.error),
    )


def panel_cautions(subject: PanelSubject) -> list[str]:
    """Warns of a panel outside the tests that the model uncertainties come from (Guo 2010, section 3.3.2)."""
    beta = float(slenderness(subject.spacing_mm, subject.plate_mm, subject.plate_mpa, YOUNGS_MPA))
    aspect = subject.span_mm / subject.spacing_mm
    if beta <= 3.5 and 2 <= aspect <= 9:
        return []
    return [
        f"Panel “{subject.name}” has a slenderness of {beta:.1f} and an aspect ratio of {aspect:.1f}; "
        "the strength formulas were tested up to 3.5, and from 2 to 9."
    ]
