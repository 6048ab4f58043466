"""The report's drawings of the section. Each says what its figures are."""

from dataclasses import replace

from shipgui.display.report.blocks import Drawing
from shipgui.display.section.colouring import Colouring, by_condition
from shipgui.display.survey import sides
from shipgui.display.survey.words import belt_words
from shipgui.engine.assessment import Assessment
from shipgui.engine.survey.survey_study import Condition
from shipgui.model.core.plurals import years_words

_MOST_NAMED = 45  # condemned members: the page has room for the figures of more, but not for their names


def as_built_drawing(found: Assessment, title: str, colouring: Colouring) -> Drawing:
    """Its axis is that of the scantlings, which a forecast from surveys does not have even at age 0."""
    axis_m = found.section.built.properties.neutral_axis_m if found.section else None
    return Drawing(title, 0, replace(colouring, axis_m=axis_m), "The figures are thicknesses as built, in mm.")


def condition_drawing(found: Assessment, condition: Condition) -> Drawing:
    """The findings that stand at one moment, with the thicknesses that were gauged."""
    age, colouring = condition.findings.age_years, by_condition(found, condition)
    state = "after the work" if condition.findings.is_after_work else "as gauged"
    note = "The figures are gauged/original thickness in mm, at each member's worst place on either side."
    axis_m = None
    # The forecast at this age has the later work in it, so only the last condition can take its axis from there.
    if condition.belts and found.surveys and condition is not found.surveys.latest:
        belt = min(condition.belts, key=lambda each: each.properties.area_m2)
        axis_m = belt.properties.neutral_axis_m
        note += " NA is the neutral axis before any later work"
        note += f", at the most worn belt: {belt_words(belt.frame)}." if len(condition.belts) > 1 else "."
    states = sides.states_by_side(found, condition.findings, None)
    condemned = int((states.max(axis=0) == sides.STATES.index("renew")).sum())
    callouts = sides.callouts(found, condition.findings, None, states, named=condemned <= _MOST_NAMED)
    colouring = replace(colouring, axis_m=axis_m, callouts=callouts, callout_reach=3)
    title = f"Midship section {state} at {years_words(age)}: the worst of all frames"
    return Drawing(title, found.place_of(age), colouring, note)
