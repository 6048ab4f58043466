"""A limit state of the hull girder or of a panel, by every method of reliability."""

from shipgui.engine.assessment import Assessment
from shipgui.engine.explore.convergence import named_state
from shipgui.engine.probability.method_comparison import Comparison, compare_methods


def methods_side_by_side(assessment: Assessment, name: str, panel: str, at: int) -> Comparison:
    """One limit state at the age with this number, by each method of reliability."""
    named = named_state(assessment, name, panel, at)
    settings = assessment.project.simulation
    samples = min(max(settings.samples, 2**14), 2**17)
    return compare_methods(named.state, named.mode, settings.but(samples=samples))
