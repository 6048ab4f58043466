"""Each gauged place, by itself, as ok, substantial or renew."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Literal, NamedTuple, get_args

from shipgui.engine.section.gaugeable import Allowance, Gaugeable, Reported, Reports, Thickness
from shipgui.model.hull.criteria import AllowancesInUse
from shipgui.model.section.profile import Profile
from shipgui.model.section.structure import Part
from shipgui.model.survey.frames import belt_of
from shipgui.model.survey.inspection import Gauging, Kind, Side, Survey

Status = Literal["ok", "substantial", "renew"]
STATUSES: tuple[Status, ...] = ("ok", "substantial", "renew")
_SUBSTANTIAL_SHARE, _CSR_BAND_MM = 0.75, 0.5
_ROUNDING_MM = 1e-6


class Place(NamedTuple):
    """Where readings were taken, and of what. Readings of different places are never averaged."""

    member: str
    on_flange: bool
    side: Side | None
    frame: str
    kind: Kind

    @property
    def name(self) -> str:
        """Of the member's web or flange, as on a gauging sheet."""
        return f"{self.member} flange" if self.on_flange else self.member

    @property
    def belt(self) -> str:
        """Its frame, without any position there."""
        return belt_of(self.frame)


class Standard(NamedTuple):
    """All that judging needs of a gauged plate, web or flange. An edit of its thickness changes none of it."""

    thickness: Thickness
    item: int
    allowance: Allowance
    has_csr_band: bool  # whether the last 0.5 mm of the allowance is substantial, and not its last quarter
    widest_edge_mm: float
    widest_groove_mm: float
    is_lost: bool  # whether the project no longer has this member, or this flange


class Judged(NamedTuple):
    """What one survey found at one place."""

    place: Place
    item: int
    age_years: float
    original_mm: float
    is_lost: bool  # as in `Standard`. With no member, its `item` is past the project's last
    readings_mm: tuple[float, ...]
    gauged_mm: float  # the mean of the readings, or the least if they may not be averaged
    is_averaged: bool
    allowance: Allowance  # the member's
    limit_mm: float  # the least thickness that passes
    status: Status
    pitted_percent: float | None
    breadth_mm: float | None

    @property
    def loss_mm(self) -> float:
        return round(self.original_mm - self.gauged_mm, 9)

    @property
    def loss_percent(self) -> float:
        return 100 * self.loss_mm / self.original_mm

    @property
    def allowed_mm(self) -> float:
        """The loss that passes here: the member's allowance, but for a small pit, edge or groove."""
        return self.allowance.mm if self.place.kind == "general" else round(self.original_mm - self.limit_mm, 9)

    @property
    def gravity(self) -> tuple[int, float]:
        """Larger is worse: the status, and then how far under its limit it is."""
        return STATUSES.index(self.status), round(self.limit_mm - self.gauged_mm, 9)


class JudgedMember(NamedTuple):
    """A plate, web or flange in one survey. Its status is that of its worst place."""

    name: str
    original_mm: float
    gauged_mm: float  # the mean of all its general readings; of its local ones, if it has no others
    status: Status
    places: tuple[Judged, ...]

    @property
    def loss_percent(self) -> float:
        return 100 * round(self.original_mm - self.gauged_mm, 9) / self.original_mm


def substantial_from_mm(allowance_mm: float, has_csr_band: bool) -> float:
    """The loss over which corrosion is substantial."""
    return allowance_mm - _CSR_BAND_MM if has_csr_band else _SUBSTANTIAL_SHARE * allowance_mm


def status_of(loss_mm: float, allowance_mm: float, has_csr_band: bool) -> Status:
    """The status of general wear."""
    if loss_mm > allowance_mm + _ROUNDING_MM:
        return "renew"
    return "substantial" if loss_mm > substantial_from_mm(allowance_mm, has_csr_band) + _ROUNDING_MM else "ok"


def standards_of(items: Sequence[Gaugeable], reports: Reports, rule: AllowancesInUse) -> tuple[Standard, ...]:
    """Of each thickness that has readings, also of one that the project no longer has."""
    return tuple(
        _standard(number, item, on_flange, rule, is_lost=number >= len(items))
        for number, item, on_flange in _gauged(items, reports, rule)
    )


@lru_cache(maxsize=4096)  # an edit changes few members
def _standard(number: int, item: Gaugeable, on_flange: bool, rule: AllowancesInUse, is_lost: bool) -> Standard:
    return Standard(
        thickness=(item.name, on_flange),
        item=number,
        allowance=item.allowance(rule, on_flange),
        has_csr_band=item.allowed_percent(rule) is None,
        widest_edge_mm=_widest_edge_mm(item.profile),
        widest_groove_mm=min(30.0, 0.15 * item.profile.height) if item.profile else 30.0,
        is_lost=is_lost or (on_flange and item.flange_mm is None),
    )


def _gauged(
    items: Sequence[Gaugeable], reports: Reports, rule: AllowancesInUse
) -> Iterator[tuple[int, Gaugeable, bool]]:
    """Each gauged thickness: its item's number, the item with its reports, and whether it is the flange."""
    numbers = {item.name: number for number, item in enumerate(items)}
    for (name, on_flange), reported in sorted(reports.by_thickness.items()):
        number = numbers.setdefault(name, len(items) + len(numbers))
        item = items[number] if number < len(items) else _strictest_item(name, reported, rule)
        if item.reported(on_flange) != reported:  # the project has lost the member, or its flange
            item = item._replace(web_reported=reported, flange_reported=reported)
        yield number, item, on_flange


def _strictest_item(name: str, reported: Reported, rule: AllowancesInUse) -> Gaugeable:
    """Stands in for a member that is gone. Its part is not known, so it is taken as the one that may lose least."""
    mm = reported.originals_mm[0]
    choices = (
        Gaugeable(name, "", mm, flange_mm=None, part=part, own_allowance_mm=None) for part in (None, *get_args(Part))
    )
    return min(choices, key=lambda item: item.allowance(rule).mm)


def _widest_edge_mm(profile: Profile | None) -> float:
    """A quarter of a flange's breadth or of a bar's height (UR Z10.4, 8.3.1); 100 mm of a plate's edge (8.3.3)."""
    if profile is None:
        return 100.0
    return (profile.breadth if profile.shape in ("angle", "tee") else profile.height) / 4


def judge_survey(survey: Survey, standards: Mapping[Thickness, Standard]) -> tuple[Judged, ...]:
    """Each place that the survey gauged, in the order of its first reading."""
    by_place: dict[Place, list[Gauging]] = {}
    for each in survey.gaugings:
        if not each.left_out and (each.member, each.on_flange) in standards:
            by_place.setdefault(Place(each.member, each.on_flange, each.side, each.frame, each.kind), []).append(each)
    return tuple(
        _judge_place(place, gaugings, standards[place.member, place.on_flange], survey.age_years)
        for place, gaugings in by_place.items()
    )


def _judge_place(place: Place, gaugings: Sequence[Gauging], standard: Standard, age_years: float) -> Judged:
    readings_mm = tuple(sorted(reading for each in gaugings for reading in each.readings_mm))
    original_mm = max(each.original_mm or standard.allowance.of_mm for each in gaugings)
    pitted_percent = _largest(each.pitted_percent for each in gaugings)
    breadth_mm = _largest(each.breadth_mm for each in gaugings)
    limit_mm = original_mm - standard.allowance.mm
    is_holed = readings_mm[0] == 0
    is_averaged = place.kind == "general" and not is_holed and not any(each.is_scattered for each in gaugings)
    gauged_mm = _mean(readings_mm) if is_averaged else readings_mm[0]
    if place.kind == "general":
        status = status_of(original_mm - gauged_mm, standard.allowance.mm, standard.has_csr_band)
    else:
        extent = pitted_percent if place.kind == "pit" else breadth_mm
        is_in_doubt = extent is None and gauged_mm < limit_mm - _ROUNDING_MM  # it passes only if it is small
        limit_mm = _local_limit_mm(place.kind, extent, standard, original_mm=original_mm, renewal_mm=limit_mm)
        status = "renew" if gauged_mm < limit_mm - _ROUNDING_MM else "substantial" if is_in_doubt else "ok"
    return Judged(
        place=place,
        item=standard.item,
        age_years=age_years,
        original_mm=original_mm,
        is_lost=standard.is_lost,
        readings_mm=readings_mm,
        gauged_mm=gauged_mm,
        is_averaged=is_averaged,
        allowance=standard.allowance,
        limit_mm=limit_mm,
        status="renew" if is_holed else status,
        pitted_percent=pitted_percent,
        breadth_mm=breadth_mm,
    )


def _local_limit_mm(
    kind: Kind, extent: float | None, standard: Standard, original_mm: float, renewal_mm: float
) -> float:
    """The least thickness in a pit, edge or groove (UR Z10.4, 8.2 to 8.4). A large one keeps the general limit."""
    if kind == "groove":
        local_mm = max(6.0, min(0.75 * original_mm, renewal_mm - 0.5))
        is_small = extent is None or extent <= standard.widest_groove_mm
    else:
        local_mm = min(0.7 * original_mm, renewal_mm - 1.0)
        is_small = extent is None or extent < (20.0 if kind == "pit" else standard.widest_edge_mm)
    return local_mm if is_small else max(local_mm, renewal_mm)


def by_member(places: Iterable[Judged]) -> list[JudgedMember]:
    """The places gathered by plate, web or flange, in the order of their first readings."""
    gathered: dict[str, list[Judged]] = {}
    for each in places:
        gathered.setdefault(each.place.name, []).append(each)
    members = []
    for name, own in gathered.items():
        counted = [each for each in own if each.place.kind == "general"] or own
        members.append(
            JudgedMember(
                name=name,
                original_mm=max(each.original_mm for each in counted),
                gauged_mm=_mean([reading for each in counted for reading in each.readings_mm]),
                status=max(own, key=lambda each: each.gravity).status,
                places=tuple(sorted(own, key=in_ships_order)),
            )
        )
    return members


def frame_order(frame: str) -> tuple[int, str]:
    """Puts frame 9 before frame 10, and the one that is not recorded first."""
    return len(belt_of(frame)), frame


def in_ships_order(judged: Judged) -> tuple[object, ...]:
    """A key for sorting that owes nothing to the order of a report."""
    place = judged.place
    return judged.item, place.on_flange, frame_order(place.frame), place.side or "", place.kind


def _mean(readings_mm: Sequence[float]) -> float:
    return round(math.fsum(readings_mm) / len(readings_mm), 9)


def _largest(values: Iterable[float | None]) -> float | None:
    return max((value for value in values if value is not None), default=None)
