"""A section in two sentences, by which to check an import."""

from shipgui.display.core import formats
from shipgui.engine.assessment import Assessment
from shipgui.model.core.plurals import plural


def size_words(assessment: Assessment) -> str:
    """How many members it has; and its area, Z and weight as built, or why they cannot be found."""
    plates = sum(member.copies for member in assessment.layout.members if not member.profile)
    stiffeners = sum(member.copies for member in assessment.layout.members) - plates
    words = f"{plural(plates, 'plate')} and {plural(stiffeners, 'stiffener')} on both sides. "
    if section := assessment.section:
        has = section.built.properties
        deck, keel = formats.figures(has.modulus_deck_m3), formats.figures(has.modulus_keel_m3)
        words += f"Area {formats.figures(has.area_m2)} m². "
        words += f"Z at deck {deck} m³, at keel {keel} m³; steel {has.steel_t_per_m:.1f} t/m."
    return " ".join(filter(None, [words.strip(), assessment.obstacle]))
