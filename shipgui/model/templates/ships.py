"""Tankers, a bulk carrier and a container ship."""

from typing import Annotated, ClassVar, Literal

from shipgui.model.core.errors import InputError
from shipgui.model.core.record import About
from shipgui.model.project import Project, Rules, Ship
from shipgui.model.templates.hull import Hull, Reinforcement
from shipgui.model.templates.template import BLOCK, BREADTH, DEPTH, DOUBLE_BOTTOM, LENGTH, Template
from shipgui.model.wear.standard_zones import ORIGIN, STANDARD_ZONES
from shipgui.model.wear.zones import Corrosion

Steel = Literal["A", "AH32", "AH36", "AH40"]
_STEEL = About("Upper flange steel", help="Of the deck and what lies near it. Thick steel gets a tougher letter.")
_SPACING = About("Spacing", "m", "Of the longitudinals; each bay takes the nearest that fits.", low=0.5, high=1.1)
_SPAN = About("Web frames", "m", "The spacing of the transverse supports.", low=1.5, high=6.5)
_DOUBLE_SIDE = About("Double side", "m", "Width between the shell and the inner hull.", low=0.8, high=4.5)
_CAMBER = 0.035  # of the half breadth
_AGAINST_GRABS_MM = 5.0


class ShipTemplate(Template, frozen=True, kw_only=True):
    RULES: ClassVar[Rules] = "s11"
    DRAUGHT_OVER_DEPTH: ClassVar[float] = 0.71
    OPEN_DECK: ClassVar[bool] = False

    length_m: Annotated[float, LENGTH] = 234.0
    breadth_m: Annotated[float, BREADTH] = 42.0
    depth_m: Annotated[float, DEPTH] = 21.2
    block_coefficient: Annotated[float, BLOCK] = 0.83
    spacing_m: Annotated[float, _SPACING] = 0.85
    span_m: Annotated[float, _SPAN] = 4.2
    steel: Annotated[Steel, _STEEL] = "AH32"

    def check(self) -> None:
        if not 1.2 <= self.breadth_m / self.depth_m <= 3:
            raise InputError("The breadth must be 1.2 to 3 times the depth")
        if getattr(self, "double_bottom_m", 0) > 0.2 * self.depth_m:
            raise InputError("The double bottom can be at most a fifth of the depth")
        if getattr(self, "double_side_m", 0) > 0.12 * self.breadth_m:
            raise InputError("The double side can be at most 12 % of the breadth")

    @property
    def half(self) -> float:
        return self.breadth_m / 2

    def deck_height(self, y: float) -> float:
        return self.depth_m + _CAMBER * (self.half - y)

    def particulars(self) -> Ship:
        return Ship(
            rules=self.RULES,
            length_m=self.length_m,
            draught_m=round(self.DRAUGHT_OVER_DEPTH * self.depth_m, 1),
            block_coefficient=self.block_coefficient,
        )

    def draw(self, hull: Hull) -> None:
        raise TypeError("a ship template must draw its hull")

    def shell(self, hull: Hull, radius: float) -> float:
        """Bottom and bilge; gives the height at which the side starts."""
        radius = round(radius, 1)
        hull.add("Bottom", [(0, 0), (self.half - radius, 0)], "bottom", "left")
        hull.add("Bilge", [(self.half - radius, 0), (self.half, radius)], "bottom", None, radius)
        return radius

    def double_bottom(self, hull: Hull, height: float, width: float, girders: int, extra_mm: float = 0.0) -> None:
        hull.add("Inner bottom", [(0, height), (width, height)], "inner_bottom", "right", extra_mm=extra_mm)
        for number in range(girders + 1):
            y = width * number / girders
            name = f"Girder {chr(ord('A') + number - 1)}" if number else "Centre girder"
            hull.add(name, [(y, 0), (y, height)], "internal", "left", tight=False)
            if number:
                hull.fill(f"Double bottom {number}", "ballast", y - width / girders / 2, height / 2)
        hull.fill("Bilge tank", "ballast", width + 0.1, height - 0.1)

    def stringers(self, hull: Hull, inner: float, lowest: float, count: int) -> None:
        for number in range(count):
            level = lowest + (self.depth_m - lowest) * number / count
            ends = [(inner, level), (self.half, level)]
            hull.add(f"Stringer {number + 1}", ends, "internal", "right", tight=False)
            middle = level + (self.depth_m - lowest) / count / 2
            hull.fill(f"Wing tank {number + 1}", "ballast", (inner + self.half) / 2, middle)

    def _hull(self, added: Reinforcement) -> Hull:
        hull = Hull(self.length_m, self.depth_m, self.spacing_m, self.span_m, self.steel, added, self.OPEN_DECK)
        self.draw(hull)
        return hull

    def toughened(self, project: Project) -> Project:
        """A project that was built from this template, with the toughness letters that its thicknesses need."""
        return project.but(section=self._hull(Reinforcement()).toughened(project.section))

    def build(self, added: Reinforcement = Reinforcement()) -> Project:  # noqa: B008
        section = self._hull(added).section()
        return Project(
            name=self.TITLE,
            description="A synthetic design, made from a template. Its scantlings are first guesses, raised until "
            "the hull girder and every member pass the rule checks. Its draught and its typed still-water loads are "
            "synthetic too: take yours from the loading manual. " + ORIGIN,
            ship=self.particulars(),
            corrosion=Corrosion(zones=(STANDARD_ZONES["deck"],)),  # the spaces propose the others
            section=section,
        )


class DoubleHullTanker(ShipTemplate, frozen=True, kw_only=True):
    TITLE = "Double-hull tanker"
    SOURCE = "Ballast in the double hull, with hoppers and a centreline bulkhead. The defaults are an Aframax's."
    RULES = "csr"

    double_bottom_m: Annotated[float, DOUBLE_BOTTOM] = 2.3
    double_side_m: Annotated[float, _DOUBLE_SIDE] = 2.4

    def draw(self, hull: Hull) -> None:
        half, depth, floor, inner = self.half, self.depth_m, self.double_bottom_m, self.half - self.double_side_m
        hopper = round(0.08 * self.breadth_m, 1)
        knuckle = floor + min(hopper, 0.2 * depth)
        bilge = self.shell(hull, min(0.055 * self.breadth_m, 0.9 * knuckle))
        hull.add("Side", [(half, bilge), (half, depth)], "side", "left")
        hull.add("Deck", [(0, self.deck_height(0)), (half, depth)], "deck", "right")
        self.double_bottom(hull, floor, inner - hopper, 2)
        hull.add("Hopper", [(inner - hopper, floor), (inner, knuckle)], "internal", "right")
        hull.add("Inner side", [(inner, knuckle), (inner, self.deck_height(inner))], "internal", "right")
        self.stringers(hull, inner, knuckle, 3)
        hull.add("Bulkhead", [(0, floor), (0, self.deck_height(0))], "internal", "right")
        hull.fill("Cargo tank", "cargo_oil", inner / 2, depth / 2)


class SingleHullTanker(ShipTemplate, frozen=True, kw_only=True):
    TITLE = "Single-hull tanker"
    SOURCE = "Two longitudinal bulkheads and centre girders, as built until the 1990s. The defaults are a Suezmax's."

    length_m: Annotated[float, LENGTH] = 260.0
    breadth_m: Annotated[float, BREADTH] = 46.0
    depth_m: Annotated[float, DEPTH] = 23.6
    span_m: Annotated[float, _SPAN] = 4.6

    def draw(self, hull: Hull) -> None:
        half, depth, wall, top = self.half, self.depth_m, round(0.45 * self.half, 1), self.deck_height(0)
        bilge = self.shell(hull, 0.05 * self.breadth_m)
        hull.add("Side", [(half, bilge), (half, depth)], "side", "left")
        hull.add("Deck", [(0, top), (half, depth)], "deck", "right")
        hull.add("Bulkhead", [(wall, 0), (wall, self.deck_height(wall))], "internal", "right")
        for name, foot, tip in (("Bottom girder", 0, 0.14 * depth), ("Deck girder", top, top - 0.1 * depth)):
            hull.add(name, [(0, foot), (0, tip)], "internal", "right", tight=False)
            hull.add(f"{name} face", [(0, tip), (0.3, tip)], "internal", None, tight=False)
        hull.fill("Centre tank", "cargo_oil", wall / 2, depth / 2)
        hull.fill("Wing tank", "ballast", (wall + half) / 2, depth / 2)


class BulkCarrier(ShipTemplate, frozen=True, kw_only=True):
    TITLE = "Bulk carrier"
    SOURCE = "Hopper and topside tanks, with a transversely framed side between them. The defaults are a Panamax's."
    RULES = "csr"

    length_m: Annotated[float, LENGTH] = 218.0
    breadth_m: Annotated[float, BREADTH] = 32.2
    depth_m: Annotated[float, DEPTH] = 19.6
    block_coefficient: Annotated[float, BLOCK] = 0.86
    span_m: Annotated[float, _SPAN] = 3.4
    steel: Annotated[Steel, _STEEL] = "AH36"
    double_bottom_m: Annotated[float, DOUBLE_BOTTOM] = 1.8
    hatch_percent: Annotated[float, About("Hatch width", "%", "Of the breadth.", low=30, high=70)] = 46.0

    def draw(self, hull: Hull) -> None:
        half, depth, floor = self.half, self.depth_m, self.double_bottom_m
        hatch, hopper = round(half * self.hatch_percent / 100, 1), round(min(0.13 * self.breadth_m, 0.22 * depth), 1)
        coaming = self.deck_height(hatch)
        wing = max(coaming - 0.8 - 0.58 * (half - hatch), 0.6 * depth)
        bilge = self.shell(hull, min(0.055 * self.breadth_m, 0.8 * (floor + hopper)))
        hull.add("Lower side", [(half, bilge), (half, floor + hopper)], "side", "left")
        hull.add("Hold side", [(half, floor + hopper), (half, wing)], "side", None)
        hull.add("Upper side", [(half, wing), (half, depth)], "side", "left")
        hull.add("Deck", [(hatch, coaming), (half, depth)], "deck", "right")
        self.double_bottom(hull, floor, half - hopper, 3, extra_mm=_AGAINST_GRABS_MM)
        hull.add(
            "Hopper", [(half - hopper, floor), (half, floor + hopper)], "internal", "right", extra_mm=_AGAINST_GRABS_MM
        )
        hull.add("Topside", [(hatch, coaming - 0.8), (half, wing)], "internal", "left")
        hull.add("Hatch side", [(hatch, coaming - 0.8), (hatch, coaming)], "internal", None)
        hull.fill("Topside tank", "ballast", 0.8 * half + 0.2 * hatch, (depth + (2 * wing + coaming) / 3) / 2)
        hull.fill("Hold", "hold", hatch / 2, depth / 2)


class ContainerShip(ShipTemplate, frozen=True, kw_only=True):
    TITLE = "Container ship"
    SOURCE = "An open deck, with torsion boxes and a continuous coaming. The defaults are for some 6000 TEU."
    RULES = "s11a"
    DRAUGHT_OVER_DEPTH = 0.58
    OPEN_DECK = True

    length_m: Annotated[float, LENGTH] = 280.0
    breadth_m: Annotated[float, BREADTH] = 40.0
    depth_m: Annotated[float, DEPTH] = 24.2
    block_coefficient: Annotated[float, BLOCK] = 0.65
    span_m: Annotated[float, _SPAN] = 3.2
    steel: Annotated[Steel, _STEEL] = "AH36"
    double_bottom_m: Annotated[float, DOUBLE_BOTTOM] = 2.0
    double_side_m: Annotated[float, _DOUBLE_SIDE] = 2.2

    def particulars(self) -> Ship:
        waterplane = round(min(self.block_coefficient + 0.15, 0.97), 2)
        return super().particulars().but(waterplane_coefficient=waterplane, bow_flare=1.0)

    def draw(self, hull: Hull) -> None:
        half, depth, floor, inner = self.half, self.depth_m, self.double_bottom_m, self.half - self.double_side_m
        step, top = round(0.11 * self.breadth_m, 1), depth + round(0.075 * depth, 1)
        bench = min(floor + 0.7 * step, 0.35 * depth)
        bilge = self.shell(hull, min(step, 0.9 * bench))
        hull.add("Side", [(half, bilge), (half, depth)], "side", "left")
        hull.add("Deck", [(inner, depth), (half, depth)], "deck", "right")
        edge = inner - 0.7 * step
        self.double_bottom(hull, floor, edge, 3)
        hull.add("Bench", [(edge, floor), (edge, bench), (inner, bench)], "internal", "right")
        hull.add("Inner side", [(inner, bench), (inner, depth)], "internal", "right")
        self.stringers(hull, inner, bench, 4)
        coaming = [(inner, depth), (inner, top), (inner + 0.8, top)]
        hull.add("Coaming", coaming, "top_strake", "right", role="coaming")
        hull.fill("Hold", "container_hold", edge / 2, depth / 2)
