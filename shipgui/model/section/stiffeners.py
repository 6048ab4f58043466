"""A panel's runs as single stiffeners, and back again, for edits that cut runs or space them anew."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from shipgui.model.core.names import counted, unused
from shipgui.model.section.structure import Panel, Run

_EVEN_WITHIN_M = 0.0005


class Stiffener(NamedTuple):
    station_m: float  # along the panel
    name: str
    like: Run  # for its scantlings and its side


def stiffeners_of(panel: Panel) -> list[Stiffener]:
    return [
        Stiffener(run.start_m + step * run.spacing_m, name, run)
        for run in panel.runs
        for step, name in enumerate(run.names())
    ]


def runs_of(stiffeners: Iterable[Stiffener]) -> tuple[Run, ...]:
    """Neighbours that are alike, evenly spaced and named in turn make one run."""
    rows: list[list[Stiffener]] = []
    for stiffener in stiffeners:
        if rows and _continues(rows[-1], stiffener):
            rows[-1].append(stiffener)
        else:
            rows.append([stiffener])
    return tuple(map(_run, rows))


def named_apart(stiffeners: Iterable[Stiffener], taken: set[str]) -> list[Stiffener]:
    """Each takes the first free name from its own on, which then is `taken` too."""
    named = []
    for stiffener in stiffeners:
        named.append(stiffener._replace(name=unused(stiffener.name, taken)))
        taken.add(named[-1].name)
    return named


def _continues(row: Sequence[Stiffener], stiffener: Stiffener) -> bool:
    step = stiffener.station_m - row[-1].station_m
    is_even = len(row) == 1 or abs(step - (row[1].station_m - row[0].station_m)) < _EVEN_WITHIN_M
    return stiffener.like == row[0].like and stiffener.name == counted(row[0].name, len(row)) and step > 0 and is_even


def _run(row: Sequence[Stiffener]) -> Run:
    first, last = row[0], row[-1]
    spacing = (last.station_m - first.station_m) / (len(row) - 1) if len(row) > 1 else first.like.spacing_m
    start = max(round(first.station_m, 6), 0.0)
    return first.like.but(name=first.name, count=len(row), start_m=start, spacing_m=round(spacing, 6))
