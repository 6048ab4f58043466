"""The collapse study of the first screen's tanker, against a bare redraw of the three plots. Needs a display.

python -m tests.benchmarks.collapse
"""

from shipgui.engine.collapse.division import divide
from shipgui.engine.collapse.elements import Elements
from shipgui.engine.collapse.study import study_collapse
from shipgui.engine.collapse.ultimate_moment import strength_of
from shipgui.engine.core.stages import Stages
from shipgui.engine.joints.bays import framing_of
from tests.benchmarks.window import FIRST_SCREEN, in_a_home_of_its_own, report, seconds, windows


def main():
    window, bare, _ = windows(FIRST_SCREEN)
    found = window.workspace.complete

    def curves():
        division = divide(
            framing_of(found.anatomy.shape.bays, found.layout, 3.0), found.layout, found.section.envelope.deck_at_side
        )
        elements = Elements(division, found.layout, found.section.groups)
        strength_of(elements, found.section.groups.sizes, found.collapse.first_yield)

    def life():
        study_collapse(found.project, found.anatomy, found.section, found.hull, found.ages, Stages())

    for what, work in (("Division and both curves", curves), ("The whole life, with its reliability", life)):
        report(what, *zip(*[(seconds(work), seconds(bare.redraw)) for _ in range(25)], strict=True))
    window.close()


if __name__ == "__main__":
    in_a_home_of_its_own(main)
