"""A single-side coaster or barge."""

from dataclasses import replace
from typing import Annotated

from shipgui.model.core.errors import InputError
from shipgui.model.core.record import About, fields_of
from shipgui.model.section.new_plating import sheer_strake_m
from shipgui.model.templates.hull import Hull
from shipgui.model.templates.ships import ShipTemplate, Steel
from shipgui.model.templates.template import BLOCK, BREADTH, DEPTH, DOUBLE_BOTTOM, LENGTH

_SPACING = About("Spacing", "m", "Of the side's frames, and about that of the longitudinals.", low=0.45, high=0.9)
_GIRDER_SPACING_M = 2.8
_COAMING_TOP_M = 0.4


class Coaster(ShipTemplate, frozen=True, kw_only=True):
    TITLE = "Coaster or barge"
    SOURCE = "A double bottom, a single side on transverse frames, and a hatch with a continuous coaming."
    OPEN_DECK = True

    length_m: Annotated[float, replace(LENGTH, low=45, high=150)] = 90.0
    breadth_m: Annotated[float, replace(BREADTH, low=7, high=32)] = 15.0
    depth_m: Annotated[float, replace(DEPTH, low=3, high=14)] = 7.0
    block_coefficient: Annotated[float, BLOCK] = 0.8
    spacing_m: Annotated[float, _SPACING] = 0.6
    span_m: Annotated[float, fields_of(ShipTemplate)["span_m"].about] = 2.4
    steel: Annotated[Steel, fields_of(ShipTemplate)["steel"].about] = "A"
    double_bottom_m: Annotated[float, DOUBLE_BOTTOM] = 1.1
    hatch_percent: Annotated[float, About("Hatch width", "%", "Of the breadth.", low=30, high=80)] = 67.0
    coaming_m: Annotated[float, About("Coaming", "m", "Its height over the deck.", low=0.6, high=2.5)] = 1.1

    def check(self) -> None:
        if not 1.2 <= self.breadth_m / self.depth_m <= 4.5:
            raise InputError("The breadth must be 1.2 to 4.5 times the depth")
        if self.double_bottom_m > 0.3 * self.depth_m:
            raise InputError("The double bottom can be at most 30 % of the depth")

    def draw(self, hull: Hull) -> None:
        half, depth, floor = self.half, self.depth_m, self.double_bottom_m
        hatch, top = round(half * self.hatch_percent / 100, 1), depth + self.coaming_m
        bilge = self.shell(hull, min(floor - 0.1, 0.15 * half))
        sheer = min(sheer_strake_m(self.length_m), (depth - bilge) / 2)
        hull.add("Side", [(half, bilge), (half, depth)], "side", None, last_strake_m=sheer)
        hull.add("Deck", [(hatch, depth), (half, depth)], "deck", "right")
        hull.add("Coaming", [(hatch, depth), (hatch, top)], "top_strake", "right", role="coaming")
        hull.add("Coaming top", [(hatch, top), (hatch + _COAMING_TOP_M, top)], "top_strake", None, role="coaming")
        hull.add("Inner bottom", [(0, floor), (half, floor)], "inner_bottom", "right")
        tanks = max(round(half / _GIRDER_SPACING_M), 2)
        for number in range(tanks):
            y = half * number / tanks
            name = f"Girder {chr(ord('A') + number - 1)}" if number else "Centre girder"
            hull.add(name, [(y, 0), (y, floor)], "internal", "left", tight=False)
            hull.fill(f"Double bottom {number + 1}", "ballast", y + half / tanks / 2, floor / 2)
        hull.fill("Hold", "hold", hatch / 2, (floor + depth) / 2)
