"""A project with nothing drawn yet."""

from typing import Annotated

from shipgui.model.core.record import About
from shipgui.model.project import Project, Ship
from shipgui.model.templates.template import BLOCK, Template


class Blank(Template, frozen=True, kw_only=True):
    TITLE = "Blank section"
    SOURCE = "A grid to draw on. Click or type the corners of one side; the other side is its mirror image."

    length_m: Annotated[float, About("Rule length L", "m", "Sets the rule moments.", low=10, high=600)] = 90.0
    block_coefficient: Annotated[float, BLOCK] = 0.8

    def build(self) -> Project:
        return Project(ship=Ship(length_m=self.length_m, block_coefficient=self.block_coefficient))
