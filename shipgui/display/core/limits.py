"""The hull girder's renewal limits in words, which show whether they were typed."""

from shipgui.engine.hull.girder_limits import GirderLimit
from shipgui.engine.loads.rule_set import TYPED


def origin_of(limit: GirderLimit) -> str:
    """The limit's clause, and whether its share is typed."""
    if not limit.is_typed:
        return limit.origin
    return f"{limit.origin}; {TYPED}" if limit.is_own else "typed, beside the rules"


def limit_words(limit: GirderLimit) -> str:
    """Such as "97 % of as built, typed"."""
    return f"{limit.against}, typed" if limit.is_typed else limit.against
