"""Synthetic drawings of a box 20 m by 10 m, in mm, and its properties in closed form."""

import ezdxf

import shipgui
from shipgui.engine.section.layout import lay_out
from shipgui.files.dxf import dxf_in

HALF = [(0, 0), (10000, 0), (10000, 10000), (0, 10000)]
WHOLE = [(-10000, 0), (10000, 0), (10000, 10000), (-10000, 10000)]
AREA_M2 = 60 * 0.015
Z_M3 = (2 * 20 * 0.015 * 5**2 + 2 * 0.015 * 10**3 / 12) / 5


def new():
    document = ezdxf.new(units=4, setup=["linetypes"])
    return document, document.modelspace()


def on(layer, **others):
    return {"dxfattribs": {"layer": layer, **others}}


def imported(document, folder, layers=None, **options):
    document.saveas(folder / "a.dxf")
    return dxf_in.load(folder / "a.dxf", dxf_in.DxfOptions(**options), layers)


def area_and_z(project):
    values = shipgui.assess(project, [0]).values
    return values["section.area_m2"], values["section.modulus_deck_m3"]


def plates(project):
    return [member for member in lay_out(project.section).members if not member.profile]


def stiffeners(project):
    return [member for member in lay_out(project.section).members if member.profile]


def rectangle(layout, left, bottom, right, top, **attributes):
    return layout.add_lwpolyline([(left, bottom), (right, bottom), (right, top), (left, top)], close=True, **attributes)


def text(layout, words, at, rotation=0):
    entity = layout.add_text(words, height=120, rotation=rotation, **on("TEXT"))
    return entity.set_placement(at, align=ezdxf.enums.TextEntityAlignment.MIDDLE_CENTER)


def office_drawing():
    """A port half far from the origin, in a title frame, with a centre line, sticks, blocks, seams and leaders."""
    document, space = new()
    document.layers.add("HULL", color=5)
    document.layers.add("TEXT", color=1)
    rectangle(space, 0, 0, 29700, 21000)
    rectangle(space, 21700, 0, 29700, 2000)
    text(space, "MIDSHIP SECTION (SYNTHETIC)  SCALE 1:100", (25700, 1000))
    bulb = document.blocks.new("HP_200x10")
    bulb.add_lwpolyline([(0, 0), (0, 200), (35, 165)])
    ship = document.blocks.new("SECTION")
    ship.add_lwpolyline([(0, 0, 0), (8000, 0, 0.41421356), (10000, 2000, 0), (10000, 10000, 0), (0, 10000, 0)], "xyb")
    ship.add_line((0, 1500), (9936.5, 1500))
    ship.add_line((4000, 0), (4000, 1500))
    ship.add_line((5400, 9900), (5400, 10100))
    ship.add_line((0, -1000), (0, 11000), dxfattribs={"linetype": "CENTER", "ltscale": 300})
    for y in (1000, 2000, 3000, 5000, 6000, 7000):
        ship.add_blockref("HP_200x10", (y, 0))
    for y in range(1000, 10000, 1000):
        ship.add_line((y, 10000), (y, 9700))
        ship.add_line((y - 60, 9700), (y + 60, 9700))
    space.add_blockref("SECTION", (18000, 5000), **on("HULL", xscale=-1))
    for words, y, z in (
        ("18 AH32", 4500, -200),
        ("t=13", 2000, 1700),
        ("20 DH36", 2500, 10200),
        ("22 EH36", 8000, 10200),
    ):
        text(space, words, (18000 - y, 5000 + z))
    text(space, "PL 16", (7800, 11000), rotation=90)
    text(space, "11 mm", (14200, 5800), rotation=90)
    space.add_mtext("DECK LONGS\\PT 288x10+120x12 AH36", **on("TEXT", char_height=120, insert=(14000, 13000)))
    space.add_leader([(13000, 14700), (13700, 12850), (13950, 12850)], dimstyle="Standard")
    text(space, "FB 150x12", (24000, 12000))
    space.add_linear_dim((0, 3500), (8000, 5000), (18000, 5000), override={"dimtxt": 200, "dimasz": 150}).render()
    space.add_circle((16000, 5750), 300)
    rectangle(space, 23000, 15000, 26000, 17000)
    return document
