"""Stock profile sizes."""

import tomllib
from functools import cache
from importlib.resources import files
from typing import Any


@cache
def _sizes() -> dict[str, Any]:
    return tomllib.loads((files("shipgui.resources") / "catalogues" / "profiles.toml").read_text("utf-8"))


def bulb_heads() -> dict[float, tuple[float, float]]:
    """The projection and radius of the bulb, in mm, for each stock height."""
    return {height: (projection, radius) for height, projection, radius, _ in _sizes()["bulbs"]}


def designations() -> list[str]:
    sizes = _sizes()
    return [
        *(f"HP {height}x{thickness}" for height, _, _, thicknesses in sizes["bulbs"] for thickness in thicknesses),
        *(f"L {h}x{b}x{web}x{flange} r{root}/{root / 2:g}" for h, b, web, flange, root in sizes["angles"]),
        *(f"FB {height}x{thickness}" for height, thicknesses in sizes["flat_bars"] for thickness in thicknesses),
    ]
