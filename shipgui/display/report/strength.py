"""The chapters on strength: the hull girder, every member, collapse, and the studies of one panel, plate or profile."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from shipgui.display import collapse
from shipgui.display.core.chart import Chart
from shipgui.display.core.ghosts import with_baseline, with_history
from shipgui.display.core.listing import Entry, Listing
from shipgui.display.hull import reliability, strength
from shipgui.display.panels import buckling, plate
from shipgui.display.report.blocks import Block, Note, Scope
from shipgui.display.report.drawings import as_built_drawing
from shipgui.display.report.excerpts import alike_together
from shipgui.display.section import colouring
from shipgui.display.strength import checks, clauses
from shipgui.display.wear import profile
from shipgui.engine.assessment import Assessment
from shipgui.engine.loads.design_moments import SENSES
from shipgui.engine.strength.member_checks import MODES

_ROWS_A_CHECK, _PANEL_PLOTS = 2, 4
_USED_WHEN_WORN = 3  # a column of the members' checks


def _charts(found: Assessment, *makers: Callable[[Assessment], Chart]) -> tuple[Chart, ...]:
    return tuple(with_history(make, found) for make in makers)


def girder_checks(scope: Scope) -> Iterator[Block]:
    found = scope.found
    if found.hull:
        listing = strength.checks_listing(found, scope.at)
        yield replace(listing, note=listing.note.removesuffix(" No class approval is claimed."))  # the limits say it
        yield _charts(found, *(partial(reliability.periods_chart, sense=sense) for sense in SENSES))
    if found.section and scope.in_full:
        yield strength.sheet_listing(found, scope.at)


def _most_used(scope: Scope) -> Listing:
    """The most used as built and when worn, of each check, so that no one check crowds out the others."""
    whole = checks.checks_listing(scope.found, scope.at)
    if scope.in_full:
        return whole
    rows: list[Sequence[Entry]] = []
    for mode in MODES:
        listing = alike_together(scope, checks.checks_listing(scope.found, scope.at, (mode,)))
        as_built = range(len(listing.rows))
        worn = sorted(as_built, key=lambda row: -float(listing.value(row, _USED_WHEN_WORN) or 0))
        rows += [listing.rows[row] for row in sorted({*as_built[:_ROWS_A_CHECK], *worn[:_ROWS_A_CHECK]})]
    note = f"The workbook has every member. {whole.note}"
    return replace(whole, title="The highest utilisations in each check", rows=rows, note=note, members=())


def member_checks(scope: Scope) -> Iterator[Block]:
    found = scope.found
    if found.members:
        yield _most_used(scope)
        yield Note(checks.ASSUMED)
        yield as_built_drawing(found, "Each member's worst check, as built", colouring.by_check(found, 0))
        yield as_built_drawing(found, "Shear flow and shear stress, as built", colouring.by_shear_flow(found, 0))
        yield _charts(found, checks.capacity_chart)
        yield from clauses.governing_workings(found, scope.at)


def collapse_check(scope: Scope) -> Iterator[Block]:
    found = scope.found
    if found.collapse:
        yield collapse.check_listing(found, scope.at)
        yield _charts(found, collapse.life_chart, collapse.index_chart)
        yield (with_baseline(collapse.bending_chart, found, scope.at),)


def _panel_chart(name: str, assessment: Assessment) -> Chart:
    for panel in assessment.panels.results if assessment.panels else ():
        if panel.subject.name == name:
            modes = {mode: panel.modes[mode] for mode in panel.single_modes}
            return replace(buckling.modes_chart(assessment, name, modes, True), title=f"Index β of panel {name}")
    return Chart("")


def panels(scope: Scope) -> Iterator[Block]:
    found = scope.found
    if found.panels:
        yield buckling.panels_listing(found, scope.at)
        plotted = found.panels.results if scope.in_full else found.panels.results[:_PANEL_PLOTS]
        yield _charts(found, *(partial(_panel_chart, panel.subject.name) for panel in plotted))


def maintained_plate(scope: Scope) -> Iterator[Block]:
    if life := scope.found.plate:
        yield (*_charts(scope.found, plate.index_chart), plate.safe_domain_chart(life))


def lone_profile(scope: Scope) -> Iterator[Block]:
    found = scope.found
    if found.profile:
        yield profile.profile_listing(found.profile, found.ages, scope.at, found.project.profile_study.keep_percent)
