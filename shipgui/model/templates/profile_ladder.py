"""The profiles that templates choose from, and the next stouter one."""

import math

from shipgui.model.section.profile import parse_profile, thickened

LADDER = (
    *(f"HP {size}" for size in ("160x11.5", "200x12", "220x12", "240x12", "260x12", "280x12", "300x12", "320x12.5")),
    *(f"T {size}" for size in ("300x12.5+150x16", "380x12+150x17", "450x12+150x20", "500x12.5+150x24")),
    *(f"T {size}" for size in ("550x13+180x25", "650x14+200x28", "800x16+250x30")),
)
_SLENDEREST_FLAT = 13  # height over thickness


def deeper(designation: str) -> str:
    """The next profile with more inertia."""
    profile = parse_profile(designation)
    if profile.shape == "flat":
        height = profile.height + 50
        return f"FB {height:g}x{max(profile.web, math.ceil(height / _SLENDEREST_FLAT)):g}"
    if designation in LADDER[:-1]:
        return LADDER[LADDER.index(designation) + 1]
    tees = (each for each in LADDER if each.startswith("T") and parse_profile(each).height > profile.height)
    return next(tees, thickened(designation, 2))


def thicker(designation: str) -> str:
    """A built profile gains a millimetre. A rolled one comes in stock sizes alone, so it gives way to the next."""
    if parse_profile(designation).shape in ("flat", "tee"):
        return thickened(designation, 1)
    return deeper(designation)


def wider(designation: str) -> str:
    """Against tripping, which a tee resists with its flange's breadth."""
    tee = parse_profile(designation)
    if tee.shape != "tee":
        return thicker(designation)
    return f"T {tee.height - tee.flange:g}x{tee.web:g}+{tee.breadth + 25:g}x{tee.flange:g}"
