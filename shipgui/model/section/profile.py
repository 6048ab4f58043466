"""A stiffener's profile, read from its designation."""

import re
from functools import lru_cache
from typing import Literal, NamedTuple

import numpy as np

from shipgui.model.core.errors import InputError, at, quoted
from shipgui.model.core.inches import FRACTION, MARK, MM_AN_INCH, fraction_value, with_plain_fractions
from shipgui.model.core.numbers import parse_number
from shipgui.model.section.catalogue import bulb_heads

Shape = Literal["flat", "angle", "tee", "bulb"]
FORMS = "FB 200x19, HP 260x11, L 250x90x12x16 or T 300x15+200x15"

_SHAPES: dict[str, Shape] = {"fb": "flat", "fl": "flat", "flat": "flat", "flatbar": "flat", "l": "angle"}
_SHAPES |= {"ia": "angle", "angle": "angle", "t": "tee", "tee": "tee", "hp": "bulb", "bf": "bulb", "bulb": "bulb"}
_SHAPES |= {"bp": "bulb", "bulbflat": "bulb", "bulbplate": "bulb", "ua": "angle", "ea": "angle", "tb": "tee"}
HIGHEST_IN = 18  # of a rolled angle or bar; no ship has one so low in mm
_INCH_MARK = re.compile(rf"(?<=[\d\s(\[]){MARK}|(?<=\d)in(?=x)", re.IGNORECASE)
_NUMBER = r"[0-9]+(?:[.,][0-9]+)?"
_DESIGNATION = re.compile(
    rf"(?P<prefix>[a-z]*)-?(?P<sizes>{_NUMBER}(?:[x+/]{_NUMBER})*)(?P<suffix>[a-z]*?)"
    rf"(?:r(?P<root>{_NUMBER})(?:/(?P<toe>{_NUMBER}))?)?"
)


class Profile(NamedTuple):
    """Sizes in mm. The height is overall. A bulb's `flange` is the depth of its head's upright face."""

    shape: Shape
    height: float
    breadth: float
    web: float
    flange: float = 0.0
    root_radius: float = 0.0
    toe_radius: float = 0.0


@lru_cache(maxsize=4096)
def parse_profile(designation: str) -> Profile:
    with at(f"Profile {quoted(designation)}"):
        designation = in_millimetres(designation)
        if re.search(r"\d\s+\d", designation):
            raise InputError(f"put x between the sizes, as in {FORMS}")
        plain = re.sub(r"[*×х]", "x", re.sub(r"\s+", "", designation.casefold())).replace("mm", "")
        plain = re.sub(r"(?<=[a-z])\.|[()\[\]]", "", plain)  # as in F.B., or (T)
        parts = _DESIGNATION.fullmatch(plain)
        shape = _SHAPES.get(parts["prefix"] + parts["suffix"]) if parts else None
        if parts is None or shape is None:
            raise InputError(f"write it like {FORMS}")
        sizes = [parse_number(size) for size in re.findall(_NUMBER, parts["sizes"])]
        radii = [parse_number(radius) for radius in (parts["root"], parts["toe"]) if radius]
        if not all(0.1 <= size <= 5000 for size in sizes):
            raise InputError("every size must be between 0.1 and 5000 mm")
        return _checked(_build(shape, sizes, re.sub(_NUMBER, "", parts["sizes"]), radii))


def in_millimetres(designation: str) -> str:
    """As it is, unless its sizes are inches: as a mark says, or a fraction in a profile that is low."""
    text = with_plain_fractions(designation)
    height = re.search(r"[0-9]{1,9}", text)
    has_fraction = any(int(each["above"]) < int(each["below"]) for each in FRACTION.finditer(text))
    is_low = height and int(height[0]) <= HIGHEST_IN
    if "mm" in text.casefold() or not (_INCH_MARK.search(text) or (has_fraction and is_low)):
        return designation
    text = FRACTION.sub(lambda found: str(fraction_value(found)), _INCH_MARK.sub("", text))
    text = re.sub(r"(?<![^\W_xX])(?<![A-Za-z]\.[A-Za-z])\.(?=\d)", "0.", text)  # as in 8x.5
    return re.sub(_NUMBER, lambda found: f"{MM_AN_INCH * parse_number(found[0]):.8g}", text).strip()


def thickened(designation: str, by_mm: float) -> str:
    """With that much on the web and on the flange, and otherwise as it was written, though in mm."""
    designation = in_millimetres(designation)
    shape, sizes = parse_profile(designation).shape, list(re.finditer(_NUMBER, designation))
    joints = re.sub(r"[^+/]", "", designation[sizes[0].end() : sizes[2].start()]) if sizes[2:] else ""
    count = len(re.findall(_NUMBER, re.split(r"(?<=[\d\s])r\s*\d", designation.casefold())[0]))
    is_web_first = bool(joints) or (count == 4 and parse_number(sizes[1][0]) < parse_number(sizes[2][0]))
    places = (1,) if shape in ("flat", "bulb") else (1, 3) if is_web_first else range(2, count)
    for place in reversed(places):
        found = sizes[place]
        designation = f"{designation[: found.start()]}{parse_number(found[0]) + by_mm:g}{designation[found.end() :]}"
    return designation


def _build(shape: Shape, sizes: list[float], joints: str, radii: list[float]) -> Profile:
    match shape, joints, sizes, len(radii):
        case "flat", "x", [height, web], 0:
            return Profile(shape, height, web, web)
        case "bulb", "x" | "xx", [height, web, *projection], 0 | 1:
            stock_projection, stock_radius = _bulb_head(height) if not (projection and radii) else (0.0, 0.0)
            radius = radii[0] if radii else stock_radius
            return Profile(shape, height, web + (projection or [stock_projection])[0], web, radius, radius, radius)
        case "angle", "xx", [height, breadth, thickness], _:
            return Profile(shape, height, breadth, thickness, thickness, *radii)
        case "tee", "xxx", [clear_web, web, breadth, flange], _ if web < breadth:
            return Profile(shape, clear_web + flange, breadth, web, flange, *radii)
        case "angle" | "tee", "xxx" | "xx/", [height, breadth, web, flange], _:
            return Profile(shape, height, breadth, web, flange, *radii)
        case "tee" | "angle", "x+x" | "x/x", [clear_web, web, breadth, flange], _:
            return Profile(shape, clear_web + flange, breadth, web, flange, *radii)
    forms = {
        "flat": "a flat bar is height x thickness, as in FB 200x19",
        "bulb": "a bulb is height x thickness, as in HP 260x11",
        "angle": "an angle is height x flange x web thickness x flange thickness, as in L 250x90x12x16",
        "tee": "a tee is clear web + flange, as in T 300x15+200x15, or is written like an angle",
    }
    raise InputError(forms[shape])


def _bulb_head(height: float) -> tuple[float, float]:
    heads = bulb_heads()
    if not min(heads) <= height <= max(heads):
        raise InputError(
            f"stock bulbs are {min(heads)} to {max(heads)} mm high; "
            "for another, add the bulb's projection and radius, as in HP 60x5x13 r3.5"
        )
    projection, radius = (float(np.interp(height, list(heads), sizes)) for sizes in zip(*heads.values(), strict=True))
    return projection, radius


def _checked(profile: Profile) -> Profile:
    shape, height, breadth, web, flange, root, toe = profile
    if web >= height:
        raise InputError(f"the web is thicker ({web:g} mm) than the profile is high ({height:g} mm)")
    if shape == "flat":
        return profile
    if web >= breadth:
        raise InputError(f"the web ({web:g} mm) must be thinner than the flange is wide ({breadth:g} mm)")
    outstand = (breadth - web) / (2 if shape == "tee" else 1)
    head = flange + root + (0.6 * (outstand + toe) if shape == "bulb" else 0)
    if head >= height:
        raise InputError(f"the {'bulb' if shape == 'bulb' else 'flange'} leaves no web in a height of {height:g} mm")
    if toe > flange or root + toe > outstand * (1.5 if shape == "bulb" else 1):
        raise InputError("the radii do not fit between the web and the flange's edge")
    return profile
