"""The inputs of the study of one profile (Chowdhury 2006)."""

from typing import Annotated, Literal

from shipgui.model.core.record import About, Record
from shipgui.model.section.profile import FORMS, parse_profile


class LoneProfile(Record, frozen=True, kw_only=True):
    TITLE = "A profile of my own"

    profile: Annotated[str, About("Profile", help=f"In mm, like {FORMS}.", role="profile")] = "HP 260x11"
    zone: Annotated[
        str | None, About("Zone", help="The corrosion zone that sets its wear.", role="zone", empty="First zone listed")
    ] = None
    plate_breadth_mm: Annotated[float, About("Plating breadth", "mm", "Of the attached plating.", low=1, high=5000)] = (
        800.0
    )
    plate_thickness_mm: Annotated[
        float, About("Plating thickness", "mm", "Of the attached plating.", low=1, high=500)
    ] = 15.0
    web_excess_mm: Annotated[
        float,
        About(
            "Web over nominal", "mm", "How much thicker the web is rolled, on average.", low=0, high=5, advanced=True
        ),
    ] = 0.0

    def check(self) -> None:
        parse_profile(self.profile)


class ProfileStudy(Record, frozen=True, kw_only=True):
    keep_percent: Annotated[
        float,
        About("Share to keep", "%", "The plot gives the chance of keeping this share of nominal.", low=1, high=110),
    ] = 90.0
    dimensions: Annotated[
        Literal["together", "apart"],
        About(
            "Dimensions wear",
            help="One loss thins every dimension. The paper lets each wear on its own, which understates the spread.",
            words={"together": "Together", "apart": "Independently"},
        ),
    ] = "together"
    alone: Annotated[
        LoneProfile | None,
        About(
            "Subject", help="A stiffener of the section, or a profile standing alone.", empty="The selected stiffener"
        ),
    ] = None
