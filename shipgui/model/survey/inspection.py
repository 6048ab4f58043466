"""Thickness surveys, the work done on the ship, and the levels that trigger gauging (Guo 2010, 2.3 and 2.4)."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Annotated, Any, Literal, Self

import msgspec

from shipgui.model.core.errors import InputError, quoted
from shipgui.model.core.names import names_words
from shipgui.model.core.record import About, Preset, Record
from shipgui.model.panels.buckling import Scantling
from shipgui.model.survey.coating import ASSUMED_MEANING, CONDITION_WORDS, Condition, ZoneCoating
from shipgui.model.survey.docking import Docking
from shipgui.model.survey.frames import belt_of, frame_named
from shipgui.model.wear import Wear
from shipgui.model.wear.fleet import Guo

MOST_READINGS = 1_000_000
_AGE = About("Age", "yr", "Of the ship.", low=0, high=100)


Side = Literal["port", "starboard"]
Kind = Literal["general", "pit", "edge", "groove"]
SIDES: tuple[Side, Side] = ("port", "starboard")
SIDE_WORDS = {"port": "Port", "starboard": "Starboard"}
KIND_WORDS = {"general": "General", "pit": "Pit", "edge": "Edge", "groove": "Groove"}


class Gauging(Record, frozen=True, kw_only=True):
    """The readings of one kind at one place in one survey. A place is a member's web or flange, a side and a frame."""

    member: Annotated[str, About("Member", role="name")]
    on_flange: Annotated[bool, About("On the flange", short="Flange")] = False
    side: Annotated[Side | None, About("Side", words=SIDE_WORDS, empty="not recorded")] = None
    frame: Annotated[str, About("Frame", help="Such as 60, or 60 (fwd). Readings at one frame make a belt.")] = ""
    kind: Annotated[
        Kind,
        About("Kind", help="Pits, edges and grooves have their own limits, and are no general wear.", words=KIND_WORDS),
    ] = "general"
    # A project fills it in as the readings enter; it stays empty only for a member that the project lacks.
    original_mm: Annotated[
        float | None, About("Original thickness", "mm", short="Original", above=0, high=500, empty="as drawn")
    ] = None
    original_from: Annotated[Literal["report", "project"], About("Source of the original thickness", role="hidden")] = (
        "report"
    )
    allowance_mm: Annotated[
        float | None, About("Allowable loss", "mm", "As the report gives it.", low=0, high=500, empty="not given")
    ] = None
    readings_mm: Annotated[
        tuple[float, ...], About("Readings", "mm", "The thickness that is left; 0 is a hole.", low=0, high=1000)
    ]
    is_scattered: Annotated[
        bool, About("Of several places", short="Scattered", help="Then the thinnest reading counts, and not the mean.")
    ] = False
    pitted_percent: Annotated[
        float | None, About("Pitted area", "%", "The share that pits cover.", low=0, high=100, empty="not recorded")
    ] = None
    breadth_mm: Annotated[
        float | None,
        About("Breadth", "mm", "Of a groove, or of a worn edge.", above=0, high=5000, empty="not recorded"),
    ] = None
    left_out: Annotated[bool, About("Left out", help="Kept in the record, but used for nothing.")] = False

    def __post_init__(self) -> None:
        super().__post_init__()
        msgspec.structs.force_setattr(self, "frame", frame_named(self.frame))

    def edited(self, changes: Mapping[str, Any]) -> Self:
        """An original thickness that the user types stands as the report's; one that was drawn follows its member."""
        moved = any(changes.get(name, getattr(self, name)) != getattr(self, name) for name in ("member", "on_flange"))
        if moved and self.original_from == "project":
            changes = {"original_mm": None, **changes}
        if "original_mm" in changes:
            changes = {"original_from": "report", **changes}
        return self.but(**changes)

    def check(self) -> None:
        if not self.readings_mm:
            raise InputError("There are no readings")


class Survey(Record, frozen=True, kw_only=True):
    name: Annotated[str, About("Survey", help="Such as the report's number.", role="name")] = "Survey"
    age_years: Annotated[float, _AGE] = 15.0
    error_mm: Annotated[
        float,
        About(
            "Measuring error", "mm", "The standard deviation of one reading about the member's mean.", low=0.01, high=5
        ),
    ] = 0.3
    coating: Annotated[
        Condition | None, About("Coating", help=ASSUMED_MEANING, words=CONDITION_WORDS, empty="Not graded")
    ] = None
    zone_coatings: Annotated[tuple[ZoneCoating, ...], About("Coating by zone", role="hidden")] = ()
    gaugings: Annotated[tuple[Gauging, ...], About("Readings", role="hidden")] = ()

    def check(self) -> None:
        zones = [each.zone for each in self.zone_coatings]
        if twice := [zone for zone in zones if zones.count(zone) > 1]:
            raise InputError(f"The coating of zone {quoted(twice[0])} is graded twice")

    def with_grade(self, zone: str, condition: Condition | None) -> Self:
        """With no condition, the zone has the whole ship's."""
        grades = [each for each in self.zone_coatings if each.zone != zone]
        if condition:
            grades.append(ZoneCoating(zone=zone, condition=condition))
        return self.but(zone_coatings=tuple(grades))

    def coating_in(self, zone: str) -> Condition | None:
        return next((each.condition for each in self.zone_coatings if each.zone == zone), self.coating)


class Event(Record, frozen=True, kw_only=True):
    """Renewed steel starts anew, with a new coating. Recoating halts wear for another coating life."""

    name: Annotated[str, About("Work", help="What was done, or is planned.", role="name")]
    kind: Annotated[
        Literal["renewal", "recoating"],
        About("Kind", help="New steel, or a new coating.", words={"renewal": "Renewal", "recoating": "Recoating"}),
    ]
    age_years: Annotated[float, _AGE]
    members: Annotated[tuple[str, ...], About("Members", role="hidden")]
    side: Annotated[Side | None, About("Side", words=SIDE_WORDS, empty="both")] = None
    frames: Annotated[tuple[str, ...], About("Frames", help="Such as 60; 75. Empty is the whole length.")] = ()

    def __post_init__(self) -> None:
        super().__post_init__()
        msgspec.structs.force_setattr(self, "frames", tuple(dict.fromkeys(map(frame_named, self.frames))))

    @classmethod
    def on(cls, members: Sequence[str], **work: Any) -> Self:
        """Work that is named after its members."""
        return cls(name=names_words(members), members=tuple(members), **work)

    def covers(self, side: Side | None, frame: str) -> bool:
        """Whether the work surely reaches a place on one of its members.

        A place with no recorded side may be on either, so only work on both sides mends it. Likewise only work on
        the whole length mends a place with no recorded frame.
        """
        is_at_frame = any(each != "" and each in self.frames for each in (frame, belt_of(frame)))
        return self.side in (None, side) and (not self.frames or is_at_frame)


def _levels(mode: str) -> About:
    return About(
        mode, help="Annual probabilities, rising: gauge every 5 years; every 2.5 years; renew.", above=0, high=1
    )


class TypedLevels(Record, frozen=True, kw_only=True, tag_field="basis", tag="typed"):
    TITLE = "Typed, or a preset"

    plate: Annotated[tuple[float, ...], _levels("Plate")] = (2.44e-2, 3.84e-2, 5.37e-2)
    stiffened: Annotated[tuple[float, ...], _levels("Stiffened")] = (9.14e-3, 1.10e-2, 1.35e-2)

    def check(self) -> None:
        if any(len(levels) != 3 or sorted(levels) != list(levels) for levels in (self.plate, self.stiffened)):
            raise InputError("Give three probabilities, in rising order")

    @classmethod
    def presets(cls) -> tuple[Preset, ...]:
        origin = (
            "Calibrated with the thesis's own probabilities, which are lower than its inputs give; so they are "
            "strict here."
        )
        return (Preset("Guo 2010, table 6.14", cls(), origin),)


def _guo(label: str) -> About:
    return About(label, help="Of the benchmark.", advanced=True)


class Benchmark(Record, frozen=True, kw_only=True, tag_field="basis", tag="benchmark"):
    TITLE = "Calibrated on a benchmark ship"
    SOURCE = (
        "The probabilities that the benchmark's deck reaches by this project's own method. The default is Guo's 90B."
    )

    first_years: Annotated[
        float, About("Level 1 at", "yr", "The benchmark's age: gauge every 5 years.", low=0, high=100)
    ] = 10.0
    second_years: Annotated[float, About("Level 2 at", "yr", "Its age: gauge every 2.5 years.", low=0, high=100)] = 15.0
    loss_percent: Annotated[
        float,
        About(
            "Level 3 at",
            "%",
            "Renew: when its plate's mean loss plus one standard deviation is this.",
            above=0,
            high=100,
        ),
    ] = 15.0
    modulus_m3: Annotated[
        float, About("Z at deck", "m³", "Of the benchmark, as built.", low=0.001, high=2000, advanced=True)
    ] = 29.9422
    still_water_knm: Annotated[
        float, About("Still water, sag", "kN·m", "Of the benchmark.", low=0, high=1e9, advanced=True)
    ] = 2275920.0
    wave_knm: Annotated[float, About("Wave, sag", "kN·m", "Of the benchmark.", low=0, high=1e9, advanced=True)] = (
        3819893.9
    )
    yield_bias: Annotated[
        float, About("Yield: mean / grade", help="Of the benchmark.", low=0.5, high=2, advanced=True)
    ] = 1.08
    coating_life_years: Annotated[
        float, About("Coating life", "yr", "Of the benchmark.", low=0, high=100, advanced=True)
    ] = 6.5
    panel: Annotated[Scantling, _guo("Deck panel")] = Scantling()
    plate_wear: Annotated[Wear, _guo("Plate wear")] = Guo()
    web_wear: Annotated[Wear, _guo("Web wear")] = Guo(member="web")
    flange_wear: Annotated[Wear, _guo("Flange wear")] = Guo(member="flange")

    def check(self) -> None:
        if self.second_years < self.first_years:
            raise InputError("Level 2 cannot come before level 1")


class Inspection(Record, frozen=True, kw_only=True):
    renewal_length_m: Annotated[
        float, About("Length renewed", "m", "Along the ship, for the renewal list's tonnes.", above=0, high=600)
    ] = 10.0
    events: Annotated[
        tuple[Event, ...], About("Renewals and recoating", help="To add one, select members and use the Survey menu.")
    ] = ()
    levels: Annotated[Benchmark | TypedLevels, About("Target levels", help="They set how often panels are gauged.")] = (
        Benchmark()
    )
    docking: Annotated[Docking, About("Docking", role="hidden")] = Docking()
    surveys: Annotated[tuple[Survey, ...], About("Surveys", role="hidden")] = ()

    def check(self) -> None:
        count = sum(len(gauging.readings_mm) for survey in self.surveys for gauging in survey.gaugings)
        if count > MOST_READINGS:
            raise InputError(f"The surveys hold {count} readings; the limit is {MOST_READINGS}")

    def with_row(self, name: str, after: int) -> Self:
        raise InputError("Select the members, set the age, and choose Renew or Recoat in the Survey menu")

    def with_originals(self, thicknesses_mm: Mapping[tuple[str, bool], float]) -> Self:
        """With each missing original thickness taken from these, which go by member and whether on its flange."""

        def filled(gauging: Gauging) -> Gauging:
            drawn_mm = thicknesses_mm.get((gauging.member, gauging.on_flange))
            if gauging.original_mm is not None or drawn_mm is None:
                return gauging
            return gauging.but(original_mm=min(drawn_mm, 500.0), original_from="project")

        return self.but(surveys=tuple(each.but(gaugings=tuple(map(filled, each.gaugings))) for each in self.surveys))

    def with_zones_renamed(self, names: Mapping[str, str | None]) -> Self:
        """A coating's grade follows its zone to its new name, and goes with a zone whose name is None."""

        def follow(survey: Survey) -> Survey:
            # A grade that is left under one of the new names is of a zone that is gone.
            own = [each for each in survey.zone_coatings if each.zone in names or each.zone not in names.values()]
            grades = tuple(each.but(zone=zone) for each in own if (zone := names.get(each.zone, each.zone)))
            return survey.but(zone_coatings=grades)

        return self.but(surveys=tuple(map(follow, self.surveys)))


@lru_cache(maxsize=4)
def lacking_originals(inspection: Inspection) -> frozenset[tuple[str, bool]]:
    """The members, and whether on the flange, that have readings with no original thickness."""
    gaugings = (gauging for survey in inspection.surveys for gauging in survey.gaugings)
    return frozenset((gauging.member, gauging.on_flange) for gauging in gaugings if gauging.original_mm is None)
