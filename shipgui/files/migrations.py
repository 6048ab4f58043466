"""Brings the tables of an older project file up to the present format, one version a step."""

from collections.abc import Iterator
from typing import Any

Tables = dict[str, Any]


def from_format_1(tables: Tables) -> None:
    """What format 1 left out had a fixed default, where format 2 takes it from the rules. The old figures stay."""
    for zone in _entries(tables, "corrosion", "zones"):
        zone.setdefault("addition_mm", 2.5)
    for survey in _entries(tables, "inspection", "surveys"):
        for gauging in _entries(survey, "gaugings"):  # it put all of a member's readings in one list
            gauging.setdefault("is_scattered", True)


def _entries(tables: Tables, *keys: str) -> Iterator[Tables]:
    """The tables of the list under these keys. What is malformed is left for the checks to name."""
    node: Any = tables
    for key in keys:
        node = node.get(key) if isinstance(node, dict) else None
    if isinstance(node, list):
        yield from (entry for entry in node if isinstance(entry, dict))
