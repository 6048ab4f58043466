"""How much of each rule check a design uses: the hull girder's, its collapse, and every member's. Over 1 fails."""

from collections.abc import Sequence

import numpy as np

from shipgui.engine.assessment import Assessment
from shipgui.engine.collapse.division import divide
from shipgui.engine.collapse.elements import Elements
from shipgui.engine.collapse.study import net_ultimates
from shipgui.engine.collapse.ultimate_moment import first_yield_curvature, needed_knm
from shipgui.engine.core.arrays import Array
from shipgui.engine.core.stages import Stages
from shipgui.engine.hull.girder_study import HullStudy
from shipgui.engine.hull.section_study import SectionStudy, net_sizes
from shipgui.engine.joints.bays import framing_of
from shipgui.engine.loads.design_moments import SENSES, Sense
from shipgui.engine.strength.member_checks import MODES_OF, Check, checks_as_built, checks_worn
from shipgui.engine.strength.structure import Structure, girder_after, structure_of
from shipgui.model.core.errors import AnalysisError

_CHECK_NAMES: dict[Check, str] = {"member_bending": "bending", "shear": "shear", "buckling": "buckling"}


class RuleUse:
    """Of one assessed section."""

    def __init__(self, assessment: Assessment, stages: Stages) -> None:
        if assessment.section is None or assessment.hull is None:
            raise AnalysisError(assessment.no_section.rstrip("."))
        self.assessment = assessment
        self.section: SectionStudy = assessment.section
        self.hull: HullStudy = assessment.hull
        self._stages = stages
        self._usual_span_m = assessment.project.buckling.usual_span_m

    def structure(self) -> Structure:
        return structure_of(self.assessment.anatomy, self.section.groups, self._usual_span_m, self._stages)

    def of_collapse(self, sizes: Array) -> dict[Sense, float]:
        """With the members at these sizes (group, size), in mm."""
        section, layout, rule_set = self.section, self.assessment.layout, self.hull.rule_set
        run = self._stages.run
        framing = run(framing_of, self.assessment.anatomy.shape.bays, layout, self._usual_span_m)
        division = run(divide, framing, layout, section.envelope.deck_at_side - section.envelope.keel)
        elements = run(Elements, division, layout, section.groups)
        offered_knm = net_ultimates(elements, sizes, first_yield_curvature(section.built, section.steel_mpa.deck))
        return {
            sense: needed_knm(rule_set.moments.of(sense), rule_set.collapse_factors, sense) / offered_knm[sense]
            for sense in SENSES
        }

    def collapse_by_name(self, places: Sequence[int]) -> dict[str, Array]:
        """As `by_name`, for the collapse checks, which are the slow ones. There are none unless the rules ask."""
        if not self.hull.rule_set.has_collapse_check:
            return {}
        groups = self.section.groups
        worn_sizes = groups.worn(*self.section.wear.mean[:, :, places]).transpose(1, 0, 2)
        states = [self.of_collapse(sizes) for sizes in (net_sizes(groups), *worn_sizes)]
        return {f"collapse in {sense}": np.array([state[sense] for state in states]) for sense in SENSES}

    def by_name(self, places: Sequence[int]) -> dict[str, Array]:
        """Each check but collapse: of the new ship, and then with the mean wear at each of these places in the ages."""
        section, rule_set = self.section, self.hull.rule_set
        losses_mm = section.wear.mean[:, :, places]
        used = {}
        for check in self.hull.checks:
            if check.role == "decides":
                worn = check.limit / np.maximum(check.quantity.aged.mean[list(places)], 1e-9)
                if check.is_for_new_ships:
                    worn = np.zeros(len(places))
                used[f"{check.quantity.title} against {check.against}"] = np.r_[check.utilisation, worn]

        structure = self.structure()
        members = [checks_as_built(structure, rule_set)]
        if places:
            girder = girder_after(structure, losses_mm)
            members.append(checks_worn(structure, rule_set, girder, girder.steel))
        for kind in MODES_OF:
            rows = np.nan_to_num(np.hstack([each.of_check(kind) for each in members]))
            for member, row in zip(self.assessment.layout.members, rows, strict=True):
                used[f"{member.name} in {_CHECK_NAMES[kind]}"] = row
        return used
