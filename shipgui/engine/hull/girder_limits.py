"""Rule checks and renewal criteria: each is a quantity of the hull girder that must stay over a limit."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from shipgui.engine.core.arrays import Array
from shipgui.engine.loads.design_moments import Requirement
from shipgui.engine.probability.distributions import Distribution
from shipgui.model.hull.criteria import Criteria

_READ, _SECOND_HAND = "read in a mirror of the rule", "second-hand"


@dataclass(frozen=True, eq=False)
class Quantity:
    key: str
    title: str
    unit: str
    as_built: float
    aged: Distribution


@dataclass(frozen=True, eq=False)
class GirderLimit:
    key: str
    quantity: Quantity
    against: str  # the limit, in words
    limit: float
    origin: str

    @property
    def utilisation(self) -> float:
        return self.limit / self.quantity.as_built

    @property
    def short(self) -> str:
        quantity = self.quantity.title.replace(" at", "").removesuffix(" area")
        return f"{quantity} < {self.against.removesuffix(' of as built')}"

    @cached_property
    def probability(self) -> Array:
        """Of being under the limit, at each age."""
        return self.quantity.aged.below(self.limit)


def rule_checks(
    moduli: list[tuple[Quantity, Requirement]], inertia: Quantity | None, least_inertia: float
) -> Iterator[GirderLimit]:
    for modulus, required in moduli:
        key, minimum = modulus.key, required.minimum_m3
        yield GirderLimit(f"{key}_minimum", modulus, "the minimum, new", minimum, f"UR S7, {_READ}")
        yield GirderLimit(
            f"{key}_moments", modulus, "the moments' need", required.for_moments_m3, f"UR S11, {_SECOND_HAND}"
        )
        yield GirderLimit(f"{key}_in_service", modulus, "the minimum in service", 0.9 * minimum, f"UR S7, {_READ}")
    if inertia:
        yield GirderLimit("inertia_minimum", inertia, "the minimum", least_inertia, f"UR S11, {_SECOND_HAND}")


def renewal_criteria(
    moduli: list[tuple[Quantity, Requirement]], flanges: list[Quantity], criteria: Criteria
) -> Iterator[GirderLimit]:
    """The first is Z at deck against as built."""
    for modulus, required in moduli:
        built, needed = criteria.renewal_percent, criteria.required_percent
        origin = f"Common Structural Rules, {_READ}"
        yield GirderLimit(
            f"{modulus.key}_as_built", modulus, f"{built:g} % of as built", modulus.as_built * built / 100, origin
        )
        origin = f"IMO MSC.108(73), {_READ}"
        yield GirderLimit(
            f"{modulus.key}_required", modulus, f"{needed:g} % of required", required.modulus_m3 * needed / 100, origin
        )
    for flange in flanges:
        percent = criteria.flange_percent
        if flange.as_built:
            limit = flange.as_built * percent / 100
            yield GirderLimit(
                flange.key, flange, f"{percent:g} % of as built", limit, f"class practice, {_SECOND_HAND}"
            )
