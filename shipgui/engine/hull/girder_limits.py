"""Rule checks and renewal criteria: each is a quantity of the hull girder that must stay over a limit."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from shipgui.engine.core.arrays import Array
from shipgui.engine.loads.design_moments import Requirement
from shipgui.engine.probability.distributions import Distribution
from shipgui.model.hull.criteria import Criteria

_READ, _SECOND_HAND = "read in a mirror of the rule", "second-hand"


@dataclass(frozen=True, eq=False)
class Quantity:
    """A property of the hull girder, as built and at each age, in its `unit`."""

    key: str
    title: str
    unit: str
    as_built: float
    aged: Distribution


class RuledModulus(NamedTuple):
    """Z at deck or at keel, with what the rules ask of it."""

    modulus: Quantity
    required: Requirement


@dataclass(frozen=True, eq=False)
class GirderLimit:
    """The least that a quantity may be, in the quantity's unit, and the rule that it comes from."""

    key: str
    quantity: Quantity
    against: str  # the limit, in words
    limit: float
    origin: str

    @property
    def utilisation(self) -> float:
        """The limit over the value as built; over 1 fails."""
        return self.limit / self.quantity.as_built

    @property
    def short(self) -> str:
        """The failing case in a few words, such as "Z deck < 90 %"."""
        quantity = self.quantity.title.replace(" at", "").removesuffix(" area")
        return f"{quantity} < {self.against.removesuffix(' of as built')}"

    @cached_property
    def probability(self) -> Array:
        """Of being under the limit, at each age."""
        return self.quantity.aged.below(self.limit)


def rule_checks(moduli: list[RuledModulus], inertia: Quantity | None, least_inertia_m4: float) -> Iterator[GirderLimit]:
    """The rules' limits on each modulus, and on the inertia if that is known."""
    for modulus, required in moduli:
        yield GirderLimit(
            key=f"{modulus.key}_minimum",
            quantity=modulus,
            against="the minimum, new",
            limit=required.minimum_m3,
            origin=f"UR S7, {_READ}",
        )
        yield GirderLimit(
            key=f"{modulus.key}_moments",
            quantity=modulus,
            against="the moments' need",
            limit=required.for_moments_m3,
            origin=f"UR S11, {_SECOND_HAND}",
        )
        yield GirderLimit(
            key=f"{modulus.key}_in_service",
            quantity=modulus,
            against="the minimum in service",
            limit=0.9 * required.minimum_m3,
            origin=f"UR S7, {_READ}",
        )
    if inertia:
        yield GirderLimit(
            key="inertia_minimum",
            quantity=inertia,
            against="the minimum",
            limit=least_inertia_m4,
            origin=f"UR S11, {_SECOND_HAND}",
        )


def renewal_criteria(moduli: list[RuledModulus], flanges: list[Quantity], criteria: Criteria) -> Iterator[GirderLimit]:
    """The limits under which the hull girder needs new steel. The first is Z at deck against as built."""
    for modulus, required in moduli:
        yield GirderLimit(
            key=f"{modulus.key}_as_built",
            quantity=modulus,
            against=f"{criteria.renewal_percent:g} % of as built",
            limit=modulus.as_built * criteria.renewal_percent / 100,
            origin=f"Common Structural Rules, {_READ}",
        )
        yield GirderLimit(
            key=f"{modulus.key}_required",
            quantity=modulus,
            against=f"{criteria.required_percent:g} % of required",
            limit=required.modulus_m3 * criteria.required_percent / 100,
            origin=f"IMO MSC.108(73), {_READ}",
        )
    for flange in flanges:
        if flange.as_built:
            yield GirderLimit(
                key=flange.key,
                quantity=flange,
                against=f"{criteria.flange_percent:g} % of as built",
                limit=flange.as_built * criteria.flange_percent / 100,
                origin=f"class practice, {_SECOND_HAND}",
            )
