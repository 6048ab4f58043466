"""Every page, under the question that it answers. A page's title is its key: `workspace.page_wanted` takes it."""

from collections.abc import Mapping
from typing import NamedTuple

from msgspec import Struct

from shipgui.files import examples
from shipgui.gui.pages import offers
from shipgui.gui.pages.page import Page
from shipgui.gui.pages.verdict import VerdictPage
from shipgui.gui.state.scope import (
    Applies,
    always,
    has_hull,
    has_limit_state,
    has_panels,
    has_profiles,
    is_drawn,
    is_surveyed,
)
from shipgui.gui.state.workspace import Workspace
from shipgui.model.project import Project


class Entry(Struct, frozen=True):
    title: str
    applies: Applies
    topic: str = ""  # pages of one topic share a button
    colouring: str = ""  # of the drawing, while the page is open
    editor: str = ""  # its own inputs, which open with it
    offer: offers.Offer | None = None  # stands in its place while it would be empty

    @property
    def button(self) -> str:
        return self.topic or self.title

    def build(self, workspace: Workspace) -> Page:
        """A ship opens on its verdict, so the other pages are not imported before one is wanted."""
        if self.title == "Verdict":
            return VerdictPage(workspace)
        from shipgui.gui.pages.builders import BUILDERS

        return BUILDERS[self.title](workspace)


QUESTIONS: Mapping[str, str] = {
    "Verdict": "What must I do, and what governs?",
    "Strength": "Does it meet the rules, new and at this age?",
    "Ageing": "How does it weaken?",
    "Survey": "What was found, what do I renew, and when do I gauge?",
    "Design": "What if it were built otherwise?",
    "Learn": "Why? The working, the methods and the papers' own studies.",
}
ANSWERS: Mapping[str, tuple[Entry, ...]] = {
    "Verdict": (Entry("Verdict", always),),
    "Strength": (
        Entry("Rule checks", has_hull, "Hull girder"),
        Entry("Rule values", has_hull, "Hull girder"),
        Entry("Utilisation", is_drawn, "Members", colouring="Worst check"),
        Entry("Clauses", is_drawn, "Members", colouring="Worst check"),
        Entry("Shear", is_drawn, colouring="Shear flow"),
        Entry("Moment–curvature", is_drawn, "Collapse", colouring="Collapse"),
        Entry("Collapse check", is_drawn, "Collapse"),
        Entry("Properties", is_drawn, "Section"),
        Entry("Modulus sheet", is_drawn, "Section"),
    ),
    "Ageing": (
        Entry("Wear curves", always, "Wear"),
        Entry("Fit a curve", always, "Wear"),
        Entry("Reliability", has_hull),
        Entry("Buckling", has_panels),
        Entry("Renewal limits", has_hull),
        Entry("Members to renew", is_drawn),
    ),
    "Survey": (
        Entry("Findings", has_panels, offer=offers.SURVEY),
        Entry("Belts", is_surveyed),
        Entry("Readings", is_surveyed, offer=offers.SURVEY),
        Entry("Repair", is_surveyed, colouring="Repair", offer=offers.SURVEY),
        Entry("Forecast", has_panels),
        Entry("Plan", has_panels),
        Entry("Docking", lambda project: is_drawn(project) and is_surveyed(project), offer=offers.SURVEY),
    ),
    "Design": (
        Entry("Compare", always, offer=offers.BASELINE),
        Entry("Size", is_drawn),
        Entry("Where steel pays", is_drawn),
    ),
    "Learn": (
        Entry("Working", has_hull),
        Entry("Densities", has_hull),
        Entry("Side by side", lambda project: has_hull(project) or has_panels(project), "Methods"),
        Entry("Simulation", has_limit_state, "Methods"),
        Entry("Load combinations", has_hull, "Methods"),
        Entry("One profile", has_profiles, "Papers", editor="One profile"),
        Entry("Panel formulas", has_panels, "Papers", editor="Deck panels"),
        Entry("Panel variance", has_panels, "Papers", editor="Deck panels"),
        Entry("Maintained plate", always, "Papers", editor="Maintained plate", offer=offers.PLATE),
        Entry("Growing load", has_hull, "Papers"),
    ),
}
PAGES: Mapping[str, Entry] = {entry.title: entry for entries in ANSWERS.values() for entry in entries}


class Opening(NamedTuple):
    editor: str
    page: str
    plots_reliability: bool = True


def opening(project: Project) -> Opening:
    """A ship opens on its verdict, and a paper's example on what its paper is about."""
    if examples.is_box_girder(project):  # the paper has no loads, and its section is not stiffened against collapse
        return Opening("Plates", "Properties", plots_reliability=False)
    if is_drawn(project):
        return Opening("Plates", "Verdict")
    if project.buckling.panels:
        return Opening("Deck panels", "Buckling")
    if project.girder:
        return Opening("Ship", "Growing load")
    study = "Maintained plate" if project.plate else "One profile"
    return Opening(study, study)
