"""Corrosion models. Each holds its inputs and its formula, so that a new one is one class in one of these modules."""

from collections.abc import Iterator
from functools import reduce
from operator import or_
from typing import TYPE_CHECKING, TypeAlias

from shipgui.model.wear import curves, fleet, immersion, table
from shipgui.model.wear.base import WearModel

__all__ = ["MODELS", "Wear", "WearModel", "curves", "fleet", "immersion", "table"]


def _descendants(model: type[WearModel]) -> Iterator[type[WearModel]]:
    for child in model.__subclasses__():
        yield child
        yield from _descendants(child)


MODELS = sorted((model for model in _descendants(WearModel) if model.TITLE), key=lambda model: model.TITLE)

if TYPE_CHECKING:
    Wear: TypeAlias = WearModel
else:
    Wear = reduce(or_, MODELS)
