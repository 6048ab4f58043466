"""Corrosion zones, and how their wear is correlated."""

from collections import Counter
from typing import Annotated, Literal

from shipgui.model.core.errors import InputError, quoted
from shipgui.model.core.record import About, Record
from shipgui.model.loads import FAMILY_WORDS
from shipgui.model.wear import Wear
from shipgui.model.wear.curves import Ivanov
from shipgui.model.wear.fleet import Paik
from shipgui.model.wear.immersion import Melchers


class Zone(Record, frozen=True, kw_only=True):
    name: Annotated[str, About("Zone", help="Members that wear alike.", role="name")]
    coating_life_years: Annotated[
        float, About("Coating life", "yr", "The ship's age when wear begins.", short="Coating", low=0, high=100)
    ] = 7.5
    wear: Annotated[Wear, About("Wear", help="Thins plates and webs: the papers' horizontal wear.")] = Paik()
    flange_wear: Annotated[
        Wear | None,
        About(
            "Flange wear",
            help="Thins flanges and bulb heads: the papers' vertical wear.",
            advanced=True,
            empty="As the web",
        ),
    ] = None
    coating_cov: Annotated[
        float,
        About(
            "Coating life, COV", help="0 is a fixed life. Emi's observations give 0.4.", low=0, high=1, advanced=True
        ),
    ] = 0.0
    coating_distribution: Annotated[
        Literal["lognormal", "normal", "weibull"],
        About("Life distribution", help="A life under zero counts as zero.", advanced=True, words=FAMILY_WORDS),
    ] = "lognormal"
    addition_mm: Annotated[
        float | None,
        About(
            "Corrosion addition",
            "mm",
            "Of all members in the zone, in place of what the rules give for the spaces on their faces.",
            low=0,
            high=20,
            advanced=True,
            empty="by rule",
        ),
    ] = None


class Alternative(Record, frozen=True, kw_only=True):
    """Another wear model, to set beside the zones' own."""

    name: Annotated[str, About("Name", help="As in the plots' legends.", role="name")]
    coating_life_years: Annotated[
        float | None,
        About("Coating life", "yr", "The age when wear begins.", short="Coating", low=0, high=100, empty="each zone's"),
    ] = None
    wear: Annotated[Wear, About("Wear", help="It takes the place of every zone's wear.")]
    overlaid: Annotated[bool, About("Show on the main plots", help="As a dashed curve on each of the three.")] = False

    def in_place_of(self, zone: Zone) -> Zone:
        life = zone.coating_life_years if self.coating_life_years is None else self.coating_life_years
        return zone.but(name=self.name, wear=self.wear, flange_wear=None, coating_life_years=life)


_CHOWDHURYS = (
    Alternative(name="Paik, average", wear=Paik()),
    Alternative(name="Paik, severe", wear=Paik(severity="severe")),
    Alternative(name="Ivanov", wear=Ivanov()),
    Alternative(name="Melchers", wear=Melchers()),
)


GirderScatter = Literal["skewed", "normal"]


class Corrosion(Record, frozen=True, kw_only=True):
    member_scatter: Annotated[
        float,
        About(
            "Member scatter",
            help="The share of the variance of wear that is each member's own. The rest is common to its zone.",
            low=0,
            high=1,
        ),
    ] = 0.25
    zone_correlation: Annotated[
        float,
        About("Zone correlation", help="0: zones wear independently. 1: a bad ship is bad everywhere.", low=0, high=1),
    ] = 0.0
    girder_scatter: Annotated[
        GirderScatter,
        About(
            "Scatter of Z",
            help="Wear is skewed, and so is Z. The paper takes Z as normal, which hides the chance of heavy wear.",
            advanced=True,
            words={"skewed": "Skewed, as wear is", "normal": "Normal (Chowdhury 2007)"},
        ),
    ] = "skewed"
    updating: Annotated[
        Literal["history", "rank"],
        About(
            "Surveys update",
            help="The rolled thickness, the start of wear and its changing rate; or only a plate's rank in its zone.",
            advanced=True,
            words={"history": "The history of wear", "rank": "The rank alone (Guo 2010)"},
        ),
    ] = "history"
    zones: Annotated[tuple[Zone, ...], About("Zones", role="hidden")] = (Zone(name="hull"),)
    alternatives: Annotated[tuple[Alternative, ...], About("Models to compare", role="hidden")] = _CHOWDHURYS

    def zone(self, name: str | None) -> Zone:
        """None is the first."""
        return next(zone for zone in self.zones if name in (None, zone.name))

    def check(self) -> None:
        if not self.zones:
            raise InputError("There must be at least one corrosion zone")
        name, count = Counter(zone.name for zone in self.zones).most_common(1)[0]
        if count > 1:
            raise InputError(f"Two zones are named {quoted(name)}")
