"""What the owner brings to the choice of work at a docking."""

from typing import Annotated

from shipgui.model.core.record import About, Record


class Prices(Record, frozen=True, kw_only=True):
    """In any one currency. There are no defaults, as yards' prices differ widely."""

    steel_per_t: Annotated[
        float | None, About("Steel", "/t", "Your yard's price for a tonne renewed.", low=0, high=1e12, empty="price")
    ] = None
    coating_per_m2: Annotated[
        float | None, About("Coating", "/m²", "Your yard's price to prepare and coat.", low=0, high=1e12, empty="price")
    ] = None


class Docking(Record, frozen=True, kw_only=True):
    prices: Annotated[Prices, About("Prices")] = Prices()
    spaces: Annotated[tuple[str, ...] | None, About("Spaces to recoat", empty="the ballast tanks")] = None
