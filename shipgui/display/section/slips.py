"""The word or two that stands beside a slip on the drawing."""

from shipgui.engine.joints.slips import SlipKind

SLIP_LABELS: dict[SlipKind, str] = {
    "loose": "Loose",
    "near_miss": "Gap",
    "overlap": "Overlap",
    "doubled_stiffener": "Doubled",
    "no_plate": "No plate",
    "on_junction": "On a joint",
    "above_deck": "No coaming",
    "breadth": "B differs",
    "depth": "D differs",
    "space_astray": "Not enclosed",
    "space_doubled": "Two contents",
    "no_web": "No web",
}
