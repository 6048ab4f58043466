"""Special and intermediate surveys, and what each must gauge (UR Z10.2 and Z10.4: table II, 2.4.2 and 4.2)."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from shipgui.engine.joints.anatomy import Anatomy
from shipgui.engine.plan.ship import DrawnShip
from shipgui.engine.plan.steps import Area, Calendar, ClassSurvey, Scope, Step
from shipgui.engine.survey.repair import Repair, pieces_at
from shipgui.model.survey.inspection import SIDES

SPECIAL_SURVEY_YEARS = 5.0
SURVEY_YEARS = SPECIAL_SURVEY_YEARS / 2  # an intermediate survey is taken to be half way
WINDOW_YEARS = 0.5  # readings so close to a class survey count towards it
_LEAST_BELTS_ALONG = 2  # that stand for the whole cargo area; assumed
_BALLAST_DRAUGHT = 0.5  # of the scantling draught; assumed

# For special surveys 2, 3, and 4 and later: each area, with its number of belts. The first gauges suspect areas only.
_THIRD: dict[Area, int] = {"deck": 0, "sections": 2, "wind_and_water": 0}
_FOURTH: dict[Area, int] = {"deck": 0, "bottom": 0, "sections": 3, "wind_and_water": 0}
_TABLES: dict[str, dict[int, dict[Area, int]]] = {
    "tanker": {2: {"deck": 0, "sections": 1}, 3: _THIRD, 4: _FOURTH},
    "bulk_carrier": {2: {"deck_belts": 2, "wind_and_water": 2}, 3: _THIRD, 4: _FOURTH},
}


def calendar_of(anatomy: Anatomy) -> Calendar:
    """By the cargo spaces. Any other ship borrows the double-hull tanker's table, which asks for more."""
    spaces = anatomy.spaces.spaces
    holds = [space for space in spaces if space.kind == "hold"]
    tanks = [space for space in spaces if space.kind == "cargo_oil"]
    if holds and not tanks:
        return Calendar("bulk_carrier", is_borrowed=False, is_guessed=all(each.entry is None for each in holds))
    has_double_bottom = any(member.part == "inner_bottom" for member in anatomy.layout.members)
    if tanks and has_double_bottom:
        return Calendar("tanker", is_borrowed=False, is_guessed=all(each.entry is None for each in tanks))
    return Calendar("tanker", is_borrowed=True, is_guessed=False)


def _every(years: float, life: float) -> list[float]:
    return [number * years for number in range(1, int(life / years) + 1)]


def special_ages(docking: float, life: float) -> list[float]:
    """What work at a docking may have to last to: each later special survey but its own, and the end of life."""
    ages = [age for age in _every(SPECIAL_SURVEY_YEARS, life) if docking + WINDOW_YEARS < age < life]
    return [*ages, float(life)] if docking < life else []


def class_surveys(ship: DrawnShip, renewals: Sequence[Step] = (), repair: Repair | None = None) -> list[Step]:
    """Those still to come, or to finish. Substantial corrosion is gauged at every survey, until it is renewed."""
    table, members_in = _TABLES[calendar_of(ship.anatomy).table], _members_by_area(ship)
    substantial = _suspects(ship, repair)
    surveyed = ship.surveys.latest.findings.gauged_years if ship.surveys else 0.0
    renewed_at = [(step.age, step.members) for step in renewals]
    renewed_at += [(event.age_years, event.members) for event in ship.planned_renewals]
    steps = []
    for age in _every(SURVEY_YEARS, ship.project.ship.service_life_years):
        if age < surveyed - WINDOW_YEARS:
            continue
        number = int(age // SPECIAL_SURVEY_YEARS)
        renewed = {name for when, names in renewed_at if when < age for name in names}
        # From ten years on, an intermediate survey repeats the special survey before it.
        extent = [Scope(area, members_in[area], belts) for area, belts in table.get(min(number, 4), {}).items()]
        extent.append(Scope("suspect", tuple(name for name in substantial if name not in renewed)))
        left = _still_to_gauge(extent, _belts_gauged(ship, since=age - WINDOW_YEARS))
        members = _members_of(left)
        gauged = tuple(sorted(set(_members_of(extent)) - set(members)))
        if not members and (gauged or age <= ship.now):
            continue
        is_special = age % SPECIAL_SURVEY_YEARS == 0
        survey = ClassSurvey(number=number, is_special=is_special, due_age=age, scopes=left, gauged=gauged)
        steps.append(Step("survey", max(age, ship.now), members, survey))
    return steps


def _suspects(ship: DrawnShip, repair: Repair | None) -> list[str]:
    """The members with substantial corrosion at a place that the repair leaves."""
    entries = ship.surveys.latest.findings.entries if ship.surveys else ()
    renewed = repair.pieces if repair else ()
    substantial = [each for each in entries if each.judged.status == "substantial"]
    pieces = (piece for each in substantial for piece in pieces_at(ship.girder, each))
    return list(dict.fromkeys(piece.member for piece in pieces if not piece.is_among(renewed)))


def _members_of(scopes: Sequence[Scope]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(name for scope in scopes for name in scope.members))


def _belts_gauged(ship: DrawnShip, since: float) -> Counter[str]:
    """At how many belts each member's general wear was gauged from that age on, on both sides if it has two."""
    if ship.surveys is None or ship.surveys.latest.findings.gauged_years < since:
        return Counter()
    paired = {member.name for member in ship.anatomy.layout.members if member.copies == 2}
    sides: dict[tuple[str, str], set[str]] = defaultdict(set)
    for judged, _, _ in ship.surveys.latest.findings.entries:
        place = judged.place
        if place.kind == "general" and judged.age_years >= since:
            sides[place.member, place.belt].update([place.side] if place.side and place.member in paired else SIDES)
    return Counter(name for (name, _), found in sides.items() if len(found) == len(SIDES))


def _still_to_gauge(extent: Sequence[Scope], belts_gauged: Counter[str]) -> tuple[Scope, ...]:
    """What is to be gauged all along the ship needs as many belts as any other part of the survey."""
    along = max(_LEAST_BELTS_ALONG, *(scope.belts for scope in extent))
    left = []
    for scope in extent:
        needed = 1 if scope.area == "suspect" else scope.belts or along
        if members := tuple(name for name in scope.members if belts_gauged.get(name, 0) < needed):
            belts = max(scope.belts - min(belts_gauged.get(name, 0) for name in members), 0)
            left.append(Scope(scope.area, members, belts))
    return tuple(left)


def _members_by_area(ship: DrawnShip) -> dict[Area, tuple[str, ...]]:
    envelope = ship.section.envelope
    draught_m = ship.project.ship.rule_draught_m(envelope.deck_at_side)
    plates = [member for member in ship.anatomy.layout.members if member.profile is None]
    wind_and_water = []
    for plate in plates:
        heights = [z - envelope.keel for _, z in plate.line_points]
        is_between = min(heights) < draught_m and max(heights) > _BALLAST_DRAUGHT * draught_m
        if is_between and plate.part in ("side", "sheer_strake"):
            wind_and_water.append(plate.name)
    deck = tuple(plate.name for plate in plates if plate.part == "deck")
    return {
        "deck": deck,
        "deck_belts": deck,
        "bottom": tuple(plate.name for plate in plates if plate.part == "bottom"),
        "wind_and_water": tuple(wind_and_water),
        "sections": ship.girder.names,
    }
