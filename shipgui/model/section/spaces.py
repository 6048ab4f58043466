"""The tanks and holds of a section."""

from typing import Annotated, Literal

from shipgui.model.core.record import About, Record
from shipgui.model.section.lines import Point

SpaceKind = Literal["ballast", "cargo_oil", "hold", "container_hold", "fuel", "fresh_water", "void", "dry"]
SPACE_WORDS = {
    "ballast": "Ballast",
    "cargo_oil": "Cargo oil",
    "hold": "Hold",
    "container_hold": "Container hold",
    "fuel": "Fuel",
    "fresh_water": "Fresh water",
    "void": "Void",
    "dry": "Dry space",
}


class Space(Record, frozen=True, kw_only=True):
    """It is the closed cell that its point lies in; in a half section, that cell's mirror image too."""

    name: Annotated[str, About("Name", help="As on the tank plan.", role="name")]
    kind: Annotated[
        SpaceKind, About("Holds", help="Sets the corrosion additions, and proposes the wear.", words=SPACE_WORDS)
    ]
    y_m: Annotated[
        float, About("Point inside, y", "m", "Any point inside the space will do.", low=-200, high=200, advanced=True)
    ]
    z_m: Annotated[float, About("Point inside, z", "m", "Of that point.", low=-200, high=200, advanced=True)]

    @property
    def point(self) -> Point:
        return self.y_m, self.z_m
