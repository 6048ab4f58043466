"""The longitudinals of a drawn section, as panels to assess."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from shipgui.engine.core.arrays import Array
from shipgui.engine.core.stages import Stages
from shipgui.engine.hull.section_study import SectionStudy
from shipgui.engine.joints.anatomy import Anatomy
from shipgui.engine.joints.bays import framing_of
from shipgui.engine.panels.panel_limit_state import PanelSubject
from shipgui.engine.probability.distributions import Distribution, Normal
from shipgui.engine.section.elastic import Fibre
from shipgui.engine.wear.worn_section import DEPTH_SCALE, Linearised, modulus_at
from shipgui.model.project import Project

# No lever is taken as less than this share of the depth: the axis moves, and a first-order spread would not hold.
_LEAST_LEVER = 0.1


class _CoupledModulus(NamedTuple):
    """The hull's modulus at a panel against age, in two parts."""

    independent: Distribution  # m³, with the scatter that the panel's own losses do not explain
    slopes: dict[str, Array]  # m³ for 1 mm of each of those losses


class SectionPanels:
    """Each longitudinal of a drawn section as a panel, with its scantlings, wear and stress."""

    def __init__(self, project: Project, anatomy: Anatomy, section: SectionStudy, stages: Stages) -> None:
        self.project = project
        self.layout = anatomy.layout
        self.section = section
        framing = stages.run(framing_of, anatomy.shape.bays, anatomy.layout, project.buckling.usual_span_m)
        # By member's number; only of those that count and carry plating.
        self.spacings = framing.spacing_m
        self.plate_of = framing.plating
        self._at_height: dict[float, tuple[Linearised, Array]] = {}  # the modulus, and its variance

    def subject(self, number: int) -> PanelSubject:
        """The panel of the longitudinal with this number."""
        member = self.layout.members[number]
        assert member.profile
        plate_number = self.plate_of[number]
        plate = self.layout.members[plate_number]
        plate_group = self.section.groups.of_member[plate_number]
        own_group = self.section.groups.of_member[number]
        wear = self.section.wear
        plate_loss = wear.worst_web[plate_group]
        web_loss = wear.worst_web[own_group]

        axis_m = self.section.built.properties.neutral_axis_m
        height_m = member.foot[1]
        is_above = height_m >= axis_m
        side = 1.0 if is_above else -1.0
        lever_m = max(abs(height_m - axis_m), _LEAST_LEVER * self.section.envelope.deck_at_side)
        modulus = self._modulus(
            Fibre(member.name, axis_m + side * lever_m, side),
            groups={"Plate wear": plate_group, "Web wear": own_group},
            std_mm={"Plate wear": plate_loss.std, "Web wear": web_loss.std},
        )
        span_m = member.span_m or self.project.buckling.usual_span_m
        zones = [self.project.corrosion.zone(each.zone) for each in (member, plate)]
        return PanelSubject(
            name=member.name,
            profile=member.profile,
            plate_mm=plate.thickness_mm,
            spacing_mm=1000 * self.spacings[number],
            span_mm=1000 * span_m,
            plate_mpa=plate.yield_mpa,
            stiffener_mpa=member.yield_mpa,
            plate_loss=plate_loss,
            web_loss=web_loss,
            flange_loss=wear.worst_flange[own_group],
            modulus=modulus.independent,
            coating_life_years=min(zone.coating_life_years for zone in zones),
            sense="sagging" if is_above else "hogging",
            coupling=modulus.slopes,
            wears_as_one=True,
        )

    def _modulus(self, fibre: Fibre, groups: Mapping[str, int], std_mm: Mapping[str, Array]) -> _CoupledModulus:
        """Regresses the modulus on the panel's losses, each given by its group and its standard deviation (age).

        A zone that wears fast thins the panel and the hull together.
        """
        worn_section = self.section.worn_section
        wear = self.section.wear
        if fibre.z_m not in self._at_height:
            found = worn_section.linearised(modulus_at(fibre))
            self._at_height[fibre.z_m] = found, worn_section.covariance_of(found.gradient, found.gradient)
        (mean, gradient), variance = self._at_height[fibre.z_m]
        by_totals = gradient[:DEPTH_SCALE]  # (total, age); the depth's scale does not wear

        changes = {}  # m³ for one standard deviation of each loss
        for loss, group in groups.items():
            with_zone = np.einsum("it,ti->t", by_totals, worn_section.with_zone[wear.zone[group]])
            changes[loss] = with_zone * np.sqrt(1 - wear.own_share[group])
        explained = sum(change**2 for change in changes.values())
        # Together they may not explain more than the whole variance.
        scale = np.sqrt(np.minimum(variance / np.maximum(explained, 1e-30), 1.0))
        return _CoupledModulus(
            independent=Normal(mean, np.sqrt(np.maximum(variance - explained, 0.0))),
            slopes={loss: scale * change / np.maximum(std_mm[loss], 1e-12) for loss, change in changes.items()},
        )
