"""The whole assessment: what the window, the command line and scripts all read."""

from shipgui.engine.assessment.other_cases import docking_decision, with_before
from shipgui.engine.assessment.record import Assessment
from shipgui.engine.assessment.slow import with_repair
from shipgui.engine.assessment.steps import assess_in_steps, full_assessment, quick_assessment

__all__ = [
    "Assessment",
    "assess_in_steps",
    "docking_decision",
    "full_assessment",
    "quick_assessment",
    "with_before",
    "with_repair",
]
