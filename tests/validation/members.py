import math

import shipgui
from shipgui.engine.strength.member_checks import check_section
from shipgui.model.loads import Loads
from shipgui.model.section.spaces import Space
from tests.support import plate, project_of, run
from tests.validation.case import Check, case

SHEAR = Loads(still_water_shear_kn=30_000, wave_shear_kn=20_000)
NODES = [
    (0, 0), (5.8, 0), (11.7, 0), (14.42, 0), (16.13, 1.72), (16.13, 6.11), (11.7, 1.68), (5.8, 1.68), (0, 1.68),
    (16.13, 14.15), (16.13, 19.6), (7.5, 20.25), (7.5, 19.63),
]  # fmt: skip
PLATES = {
    (0, 1): (17, 13.5), (1, 2): (17, 25.5), (2, 3): (17, 25.7), (3, 4): (17, 30.8), (4, 5): (18, 34.5),
    (5, 6): (19, 44.2), (6, 7): (21, 25.6), (7, 8): (21, 10.8), (5, 9): (18, 81.8), (9, 10): (21, 39.8),
    (10, 11): (24, 23.2), (11, 12): (24, 7.3), (12, 9): (15, 36.5), (2, 6): (15, 10.5), (1, 7): (15, 5.4),
}  # fmt: skip
E = 206_000


def moments(sagging_knm, hogging_knm):
    still = {"still_water_sagging_knm": 0, "still_water_hogging_knm": 0}
    return SHEAR.but(wave_sagging_knm=sagging_knm, wave_hogging_knm=hogging_knm, **still)


def box(thickness=20.0, deck=None, loads=SHEAR, **side):
    """20 m by 10 m."""
    return project_of(
        plate("Bottom", (0, 0), (10, 0), thickness),
        plate("Side", (10, 0), (10, 10), thickness, **side),
        deck or plate("Deck", (10, 10), (0, 10), thickness),
        loads=loads,
    )


@case("Shear stress by shear flow")
def shear_stresses():
    """The largest in each plate under 50,000 kN, in MPa. The box, 20 by 10 m of 20 mm, has a closed form. The bulk
    carrier is the example of the CSR's chapter 5, appendix 1, whose sums for one side are published. Its flows could
    not be read, so the stresses were computed apart from this program, by the cut cells of UR S11A annex 1. Each
    tolerance is the reference's rounding."""
    values = shipgui.assess(box(), [0]).values
    yield Check("Box, corner", 107.1, values["member.Deck.shear_mpa"], 0.05)
    yield Check("Box, mid-side", 133.9, values["member.Side.shear_mpa"], 0.05)
    panels = (plate(f"{i}-{k}", NODES[i], NODES[k], thickness) for (i, k), (thickness, _) in PLATES.items())
    values = shipgui.assess(project_of(*panels, loads=SHEAR), [0]).values
    area, axis = values["section.area_m2"] / 2, values["section.neutral_axis_m"]
    yield Check("Bulk carrier, area, m²", 1.416, area, 0.0005)
    yield Check("Bulk carrier, first moment, m³", 11.686, area * axis, 0.0005)
    yield Check("Bulk carrier, second moment, m⁴", 185.138, values["section.inertia_m4"] / 2 + area * axis**2, 0.0005)
    for (i, k), (_, stress) in PLATES.items():
        yield Check(f"Plate {i}-{k}", stress, values[f"member.{i}-{k}.shear_mpa"], 0.05)


def critical(elastic, yield_stress):
    return elastic if elastic <= yield_stress / 2 else yield_stress * (1 - yield_stress / 4 / elastic)


def column_stress(rectangles, span):
    """From (breadth, depth) in mm, stacked. The clause has 10 for π²."""
    area = moment = inertia = z = 0
    for breadth, depth in rectangles:
        area += breadth * depth
        moment += breadth * ((z + depth) ** 2 - z**2) / 2
        inertia += breadth * ((z + depth) ** 3 - z**3) / 3
        z += depth
    return 10 * E * (inertia - moment**2 / area) / area / span**2


def tripping_stress(shape, hw, tw, bf, tf, tp, s, span, acting):
    """In N and mm, as the least over the number of half waves."""
    it = hw * tw**3 / 3 + (bf * tf**3 * (1 - 0.63 * tf / bf) / 3 if bf else 0)
    ip = hw**3 * tw / 3 + hw**2 * bf * tf
    iw = {
        "flat": (hw * tw) ** 3 / 36,
        "tee": tf * bf**3 * hw**2 / 12,
        "angle": bf**3 * hw**2 * (tf * (bf**2 + 2 * bf * hw + 4 * hw**2) + 3 * tw * bf * hw) / 12 / (bf + hw) ** 2,
    }[shape]
    kp = max(1 - acting / (3.6 * E * (tp / s) ** 2), 0.1 if bf else 0)
    spring = kp * E * tp**3 / (3 * s * (1 + 1.33 * kp * hw * tp**3 / (s * tw**3)))
    waves = (m * math.pi / span for m in range(1, 40))
    return min(E * iw * wave**2 + spring / wave**2 + 0.385 * E * it for wave in waves) / ip


def stiffened_box(profile):
    """A ballast tank with a deck of 16 mm AH32, framed along at 0.8 m, and sides of 20 mm, framed across at 0.7 m."""
    runs = [run(profile, 0.4, 12, span_m=4, grade="AH32")]
    deck = plate("Deck", (0, 10), (10, 10), 16, runs=[runs[0].but(side="right")], grade="AH32", span_m=4)
    project = box(deck=deck, loads=moments(700_000, 600_000), span_m=0.7)
    return project.but(section=project.section.but(spaces=(Space(name="Tank", kind="ballast", y_m=5, z_m=5),)))


@case("Buckling by UR S11.5")
def buckling_modes():
    """Utilisations on a box that is one ballast tank, each worked from the clause in N and mm by a few lines that
    share no code with the program. They take the hull girder's inertia and shear stress from it. The deck loses 2 mm,
    the side 1 mm, a web 2 mm and a flange 2 mm or 15 %. The tolerance allows for rounding alone."""
    profiles = {
        "T 300x12+150x18": ("tee", 300, 12, 150, 18),
        "L 250x90x12x16": ("angle", 234, 12, 90, 16),
        "HP 276x12": ("angle", 248, 12, 10 + 276 / 6.7, 28),
        "FB 250x20": ("flat", 250, 20, 0, 0),
    }
    for profile, (shape, hw, tw, bf, tf) in profiles.items():
        checks = check_section(stiffened_box(profile))
        axis, inertia = checks.girder.axis_m[0], checks.girder.inertia_m4[0]
        side, deck, bar = 1, 2, 5
        acting = 700 * (10 - axis) / inertia
        net_tf = tf - min(max(0.15 * tf, 2), 4) if tf else 0
        column = column_stress([(800, 14), (tw - 2, hw), (bf, net_tf)], 4000)
        tripping = tripping_stress(shape, hw, tw - 2, bf, net_tf, 14, 800, 4000, acting)
        wanted = {
            f"{profile}, column": ("column", bar, 1.1 * acting / critical(column, 315)),
            f"{profile}, torsion": ("torsion", bar, 1.1 * acting / critical(tripping, 315)),
            f"{profile}, web": ("web", bar, acting / critical(3.8 * E * ((tw - 2) / hw) ** 2, 315)),
        }
        if shape == "tee":
            across = 1.05 * (1 + 0.07**2) ** 2 * 2.1 / (30 / acting + 1.1) * 0.9 * E * (19 / 700) ** 2
            in_shear = critical((5.34 + 4 * 0.07**2) * 0.9 * E * (19 / 700) ** 2, 235 / 3**0.5)
            wanted |= {
                f"{profile}, flange": ("flange", bar, 75 / 18 / 15),
                "Plate framed along": ("plate_compression", deck, acting / critical(3.6 * E * (14 / 800) ** 2, 315)),
                "Plate framed across": ("plate_compression", side, acting / critical(across, 235)),
                "Plate in shear": ("plate_shear", side, checks.shear.acting[side, 0] / in_shear),
            }
        for what, (mode, member, reference) in wanted.items():
            yield Check(what, reference, checks.utilisation[mode][member, 0], 1e-6, relative=True)
