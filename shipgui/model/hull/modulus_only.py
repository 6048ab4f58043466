"""A ship that is known by its section modulus alone."""

from typing import Annotated

from shipgui.model.core.record import About, Record
from shipgui.model.section.steel import Grade


class FleetLoss(Record, frozen=True, kw_only=True, tag_field="model", tag="fleet"):
    TITLE = "Tanker fleet statistics"
    SOURCE = (
        "From gaugings of single-hull tankers, with no loss before 6.5 years (Wang and others 2008; Guo, eq. 2-51)."
    )


class ZoneLoss(Record, frozen=True, kw_only=True, tag_field="model", tag="zone"):
    TITLE = "As a plate in a zone"
    SOURCE = "The modulus loses the same share as a plate of this thickness does."

    zone: Annotated[
        str | None, About("Zone", help="Whose wear model applies.", role="zone", empty="First zone listed")
    ] = None
    thickness_mm: Annotated[
        float, About("Thickness", "mm", "The flange's steel over its wetted girth.", low=1, high=500)
    ] = 20.0


class Girder(Record, frozen=True, kw_only=True):
    TITLE = "Known by its modulus alone"
    SOURCE = "Used while the project has no drawn section. Give the length and breadth above."

    modulus_m3: Annotated[float, About("Z at deck", "m³", "As built.", low=0.001, high=2000)] = 30.0
    grade: Annotated[Grade, About("Deck grade", help="Sets the yield stress and the material factor.")] = "AH32"
    loss: Annotated[FleetLoss | ZoneLoss, About("Loss of modulus", help="Against age.")] = FleetLoss()
