"""What lies under the pointer, in words."""

import math

from PySide6.QtCore import QPointF

from shipgui.display.members import member_words
from shipgui.display.section.spaces import space_words
from shipgui.engine.joints.spaces import FoundSpace
from shipgui.gui.drawing.painting.section_painter import DECK_AT_SIDE, SLIP_RADIUS
from shipgui.gui.drawing.section_view import SectionView
from shipgui.gui.widgets.basics import em


def space_at(canvas: SectionView, point: QPointF) -> FoundSpace | None:
    anatomy = canvas.workspace.assessment.anatomy
    number = anatomy.shape.cells.at(canvas.view.ship(point))
    return anatomy.spaces.spaces[number] if number >= 0 else None


def words_at(canvas: SectionView, point: QPointF) -> str:
    """Of a slip, the mark at the deck at side, a member or a space, in that order; empty if there is none."""
    assessment, view = canvas.workspace.assessment, canvas.view
    spot, reach = view.ship(point), em(canvas, SLIP_RADIUS) / view.scale
    if slips := [slip for slip in assessment.slips if math.dist(slip.point, spot) <= 1.2 * reach]:
        return " ".join(slip.text for slip in slips[:3])
    at_side = assessment.anatomy.parts.deck_at_side
    if at_side and math.dist((at_side[0] + 1.2 * reach, at_side[1]), spot) <= 0.8 * reach:
        return f"{DECK_AT_SIDE}, as found: {at_side[1]:.3f} m above the baseline"
    if (number := canvas.member_at(point)) is not None:
        member = canvas.shapes.members[number]
        return (
            f"{member.name} · opening" if member.is_opening else member_words(assessment, number, canvas.workspace.at)
        )
    space = space_at(canvas, point)
    return space_words(space) if space else ""
