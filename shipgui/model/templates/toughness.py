"""The toughness letter of a steel grade amidships, by the member and its thickness (IACS UR S6.1)."""

from typing import Literal, NamedTuple, cast

from shipgui.model.section.steel import Grade

Category = Literal["secondary", "primary", "special"]  # the material classes I, II and III

# Table 7: the greatest thickness in mm for each letter short of E. The table ends at 50 mm, and E is kept beyond it.
_UP_TO_MM: dict[Category, dict[str, float]] = {
    "secondary": {"A": 30, "B": 40, "D": 50},
    "primary": {"A": 20, "B": 25, "D": 40},
    "special": {"A": 15, "B": 20, "D": 30},
}


class Duty(NamedTuple):
    """What a member's place asks of its steel."""

    category: Category = "secondary"
    least_letter: str = "A"  # whatever its thickness


def tough_enough(grade: Grade, thickness_mm: float, duty: Duty) -> Grade:
    """The grade of the same strength with the letter that is needed. High-tensile steel has AH in place of B."""
    by_thickness = next((letter for letter, most in _UP_TO_MM[duty.category].items() if thickness_mm <= most), "E")
    letter, strength = max(by_thickness, duty.least_letter), grade[1:]
    if strength and letter == "B":
        letter = "A"
    return cast(Grade, letter + strength)
