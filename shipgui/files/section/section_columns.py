"""The columns of a section table, and the particulars that may stand above it."""

from shipgui.files.tables.columns import Column

NAME = Column("name", aliases=("member", "member name", "item"))
KIND = Column("kind", aliases=("type",))
Y1, Z1, Y2, Z2 = (Column(title, "m") for title in ("y1", "z1", "y2", "z2"))
RADIUS = Column("radius", "m")
THICKNESS = Column("thickness", "mm", ("t", "thk", "plate thickness"))
PROFILE = Column("profile", aliases=("designation",))
WEB_ANGLE = Column("web angle", "deg", ("angle",))
SPAN = Column("span", "m")
GRADE = Column("grade", aliases=("steel", "material", "steel grade"))
ZONE = Column("zone", aliases=("corrosion zone",))
PANEL = Column("panel")
PART = Column("part", aliases=("part of",))
FLANGE_SIDE = Column("flange side")
EFFECTIVENESS = Column("effectiveness", "%", ("effective", "counts in bending"))
ALLOWANCE = Column("allowance", "mm", ("allowable loss",))
ADDITION = Column("addition", "mm", ("corrosion addition",))
YIELD = Column("yield stress", "MPa", ("yield", "yield strength", "ReH"))

COLUMNS = [NAME, KIND, Y1, Z1, Y2, Z2, RADIUS, THICKNESS, PROFILE, WEB_ANGLE, SPAN, GRADE, ZONE]
COLUMNS += [PANEL, PART, FLANGE_SIDE, EFFECTIVENESS, ALLOWANCE, ADDITION, YIELD]
REQUIRED = (Y1, Z1, Y2, Z2, THICKNESS)

SHIP_NAME = Column("ship", aliases=("name", "ship name", "ship's name", "vessel"))
HALF = Column("half section")
RULES = Column("rules", aliases=("rule set",))
PARTICULARS: dict[Column, tuple[str, ...]] = {
    RULES: ("ship", "rules"),
    Column("length", "m", ("rule length", "L")): ("ship", "length_m"),
    Column("breadth", "m", ("beam", "B")): ("ship", "breadth_m"),
    Column("depth", "m", ("D",)): ("ship", "depth_m"),
    Column("draught", "m", ("draft", "scantling draught")): ("ship", "draught_m"),
    Column("block coefficient", aliases=("Cb",)): ("ship", "block_coefficient"),
    Column("waterplane coefficient", aliases=("Cw",)): ("ship", "waterplane_coefficient"),
    Column("bow flare", aliases=("bow flare coefficient",)): ("ship", "bow_flare"),
    Column("still water sagging", "kN m"): ("loads", "still_water_sagging_knm"),
    Column("still water hogging", "kN m"): ("loads", "still_water_hogging_knm"),
    Column("wave sagging", "kN m"): ("loads", "wave_sagging_knm"),
    Column("wave hogging", "kN m"): ("loads", "wave_hogging_knm"),
    Column("still water shear", "kN"): ("loads", "still_water_shear_kn"),
    Column("wave shear", "kN"): ("loads", "wave_shear_kn"),
    Column("member scatter"): ("corrosion", "member_scatter"),
    Column("zone correlation"): ("corrosion", "zone_correlation"),
}
ABOVE_HEADER = [SHIP_NAME, HALF, *PARTICULARS]
# Any other input of these groups may stand above the header too, under its keys in the project file.
INPUT_GROUPS = ("ship", "loads", "criteria", "collapse", "tolerances", "buckling", "simulation", "corrosion")
NONE = "none"  # for an input that is left empty


def is_input_key(title: str) -> bool:
    """Whether it is written like “criteria.yield_target.beta”."""
    group, _, key = title.lower().partition(".")
    return group in INPUT_GROUPS and key.replace(".", "").isidentifier()
