"""Rule checks and renewal limits: each is a quantity of the hull girder that must stay over a limit."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
from msgspec import Struct

from shipgui.engine.core.arrays import Array
from shipgui.engine.loads.rule_set import Requirement, RuleSet
from shipgui.engine.loads.stated_figures import CSR_RENEWAL, IMO_RENEWAL
from shipgui.engine.probability.distributions import Distribution

# A limit of the ship's rules decides, or only prompts a closer look. One of other rules is just on view, unless typed.
Role = Literal["decides", "prompts", "other"]


class Quantity(Struct, frozen=True, eq=False):
    """A property of the hull girder, as built and at each age, in its `unit`."""

    key: str
    field: str  # of `elastic.Properties`
    title: str
    unit: str
    as_built: float
    net: float  # less the rules' share of the corrosion addition; as built if that is none, or is not known
    aged: Distribution  # as wear leaves it, without the building tolerances that no survey has shown
    is_worn: Array  # (age): the chance that wear has begun

    def worn_under(self, limit: float) -> Array:
        """The chance (age) that wear has taken it under a limit. What falls short when new is a fault of design."""
        return np.asarray(self.is_worn * self.aged.below(limit))


@dataclass(frozen=True, eq=False)
class GirderLimit:
    """The least that a quantity may be, in the quantity's unit, and the rule that it comes from."""

    key: str
    quantity: Quantity
    against: str  # the limit, in words
    limit: float
    origin: str
    role: Role = "decides"
    is_net: bool = False  # whether a new ship is checked net. A worn one is checked on the steel that it has left
    is_for_new_ships: bool = False  # a lower limit takes its place in service
    is_typed: bool = False  # whether the user gave a renewal limit's share
    is_own: bool = True  # whether the ship's rules have a renewal limit of this kind

    @property
    def offered(self) -> float:
        """What the new ship has against the limit."""
        return self.quantity.net if self.is_net else self.quantity.as_built

    @property
    def utilisation(self) -> float:
        """The limit over what is offered; over 1 fails."""
        return self.limit / self.offered

    @property
    def short(self) -> str:
        """The failing case in a few words, such as "Z deck < 90 %"."""
        quantity = self.quantity.title.replace(" at", "").removesuffix(" area")
        return f"{quantity} < {self.against.removesuffix(' of as built')}"

    @cached_property
    def probability(self) -> Array:
        """Of being under the limit, at each age."""
        return self.quantity.worn_under(self.limit)


class RuledModulus(Struct, frozen=True, eq=False, dict=True):
    """Z at deck or at keel, with what the rules ask of it."""

    modulus: Quantity
    required: Requirement
    rule_set: RuleSet

    @cached_property
    def checks(self) -> tuple[GirderLimit, ...]:
        """UR S7's minima are on gross steel, and do not apply to a CSR ship, which has its own on net steel."""
        modulus, rule_set = self.modulus, self.rule_set
        is_csr = rule_set.rules == "csr"
        is_net = rule_set.net_share > 0
        minimum = GirderLimit(
            key=f"{modulus.key}_minimum",
            quantity=modulus,
            against="the rule minimum",
            limit=self.required.minimum_m3,
            origin=rule_set.clauses.least_modulus,
            is_net=is_net and is_csr,
            is_for_new_ships=not is_csr,
        )
        for_moments = GirderLimit(
            key=f"{modulus.key}_moments",
            quantity=modulus,
            against="the bending requirement",
            limit=self.required.for_moments_m3,
            origin=rule_set.clauses.bending,
            is_net=is_net,
        )
        in_service = GirderLimit(
            key=f"{modulus.key}_in_service",
            quantity=modulus,
            against="the minimum in service",
            limit=0.9 * rule_set.moments.rule.minimum_modulus_m3(self.required.material_factor),
            origin="UR S7.1",
            role="other" if is_csr else "decides",
        )
        return minimum, for_moments, in_service

    @property
    def gross_required_m3(self) -> float:
        """The least Z as built that passes. A limit on net steel is raised by this section's gross over net."""
        return self.modulus.as_built * max(check.utilisation for check in self.checks if check.role == "decides")


def inertia_check(inertia: Quantity, rule_set: RuleSet) -> GirderLimit:
    return GirderLimit(
        key="inertia_minimum",
        quantity=inertia,
        against="the rule minimum",
        limit=rule_set.least_inertia_m4,
        origin=rule_set.clauses.inertia,
        is_net=rule_set.net_share > 0 and rule_set.rules != "s11",
    )


def renewal_limits(moduli: list[RuledModulus], flanges: list[Quantity], rule_set: RuleSet) -> Iterator[GirderLimit]:
    """The limits of all the rule sets on a worn hull girder, each with its role under this ship's."""
    percents = rule_set.renewal

    def on_modulus(modulus: Quantity, kind: str, of_m3: float, origin: str) -> GirderLimit:
        percent = getattr(percents, kind)
        is_own, is_typed = kind == rule_set.own_renewal, kind in rule_set.typed_renewal
        return GirderLimit(
            key=f"{modulus.key}_{kind}",
            quantity=modulus,
            against=f"{percent:g} % of {kind.replace('_', ' ')}",
            limit=of_m3 * percent / 100,
            origin=rule_set.clauses.renewal if is_own else origin,
            role="decides" if is_own or is_typed else "other",
            is_typed=is_typed,
            is_own=is_own,
        )

    for ruled in moduli:
        yield on_modulus(ruled.modulus, "as_built", ruled.modulus.as_built, CSR_RENEWAL)
        yield on_modulus(ruled.modulus, "required", ruled.gross_required_m3, IMO_RENEWAL)
    for flange in flanges:
        if flange.as_built:
            yield GirderLimit(
                key=flange.key,
                quantity=flange,
                against=f"{percents.flange:g} % of as built",
                limit=flange.as_built * percents.flange / 100,
                origin=rule_set.clauses.renewal,
                role="prompts",
                is_typed="flange" in rule_set.typed_renewal,
            )
