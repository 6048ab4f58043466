"""What all templates share."""

from shipgui.model.core.record import About, Record
from shipgui.model.project import Project

LENGTH = About("Rule length L", "m", "Sets the rule moments.", low=90, high=450)
BREADTH = About("Breadth B", "m", "Moulded.", low=12, high=75)
DEPTH = About("Depth D", "m", "Moulded, to the deck at side.", low=6, high=38)
BLOCK = About("Block coefficient", help="At the scantling draught.", low=0.5, high=0.95)
DOUBLE_BOTTOM = About("Double bottom", "m", "Height of the inner bottom.", low=0.6, high=5)


class Template(Record, frozen=True, kw_only=True):
    def build(self) -> Project:
        raise TypeError("a template must build a project")
