"""Special and intermediate surveys, and what each must gauge (UR Z10.2 and Z10.4: table II, 2.4.2 and 4.2)."""

from collections.abc import Sequence

from shipgui.engine.joints.anatomy import Anatomy
from shipgui.engine.plan.ship import DrawnShip
from shipgui.engine.plan.steps import Area, Calendar, ClassSurvey, Scope, Step

SPECIAL_SURVEY_YEARS = 5.0
SURVEY_YEARS = SPECIAL_SURVEY_YEARS / 2  # an intermediate survey is taken to be half way
WINDOW_YEARS = 0.5  # what is so close to a class survey is done with it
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


def survey_ages(after: float, life: float) -> list[float]:
    """Of the class surveys that are still to come."""
    ages = (number * SURVEY_YEARS for number in range(1, int(life / SURVEY_YEARS) + 1))
    return [age for age in ages if age > after + WINDOW_YEARS]


def special_ages(after: float, life: float) -> list[float]:
    """Of the special surveys that are still to come, and last of all the end of the service life."""
    ages = [age for age in survey_ages(after, life) if age % SPECIAL_SURVEY_YEARS == 0 and age < life]
    return [*ages, float(life)] if after < life else []


def class_surveys(ship: DrawnShip, calendar: Calendar, ages: Sequence[float], renewals: Sequence[Step]) -> list[Step]:
    """Substantial corrosion is gauged at every survey, until the plan renews it."""
    members_in = _members_by_area(ship)
    substantial = ship.surveys.latest.findings.members_with("substantial") if ship.surveys else []
    steps = []
    for age in ages:
        number = int(age // SPECIAL_SURVEY_YEARS)
        renewed = {name for step in renewals if step.age < age for name in step.members}
        # From ten years on, an intermediate survey repeats the special survey before it.
        areas = _TABLES[calendar.table].get(min(number, 4), {})
        scopes = [Scope(area, members_in[area], belts) for area, belts in areas.items()]
        scopes.append(Scope("suspect", tuple(name for name in substantial if name not in renewed)))
        survey = ClassSurvey(
            number=number,
            is_special=age % SPECIAL_SURVEY_YEARS == 0,
            scopes=tuple(scope for scope in scopes if scope.members),
        )
        members = tuple(dict.fromkeys(name for scope in scopes for name in scope.members))
        steps.append(Step("survey", age, members, survey))
    return steps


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
