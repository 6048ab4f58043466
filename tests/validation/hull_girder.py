import shipgui
from shipgui.engine.loads.wave_and_still_water import CsrShip, RuleShip, S11aShip
from tests.support import shared
from tests.validation.case import Check, case, example

AGES = (0, 5, 10, 15, 20)
TABLE_F2 = {
    "box-paik-severe": ((4.1712, 3.9169, 3.6625, 3.4083, 3.1541), (0.0798, 0.0884, 0.1113, 0.1417, 0.1758)),
    "box-ivanov": ((4.1712, 4.040, 3.9087, 3.7775, 3.6463), (0.0798, 0.0876, 0.1084, 0.1362, 0.1677)),
    "box-melchers": ((4.1712, 4.0460, 3.9699, 3.8937, 3.8176), (0.0798, 0.0796, 0.0800, 0.0808, 0.0819)),
}
TABLE_F3 = {
    "box-paik-severe": ((0.5080, 0.9965, 1, 1), (0.0330, 0.7950, 0.9927, 0.9997), (0, 0.147, 0.834, 0.987)),
    "box-ivanov": ((0.1894, 0.6915, 0.9131, 0.9706), (0.0060, 0.0778, 0.4320, 0.7400), (0, 0, 0.045, 0.277)),
    "box-melchers": ((0.1475, 0.4640, 0.8325, 0.962), (0, 0.004, 0.042, 0.219), (0, 0, 0, 0.005)),
}
F3_MISPRINTS = {
    ("box-paik-severe", 95, 5): 0.698,
    ("box-melchers", 95, 15): 0.803,
    ("box-ivanov", 90, 5): 0.0005,
    ("box-melchers", 85, 20): 0.0004,
}


@case("Box girder: Z at deck (Chowdhury 2007, table F2)")
def table_f2():
    """The paper's text gives no stiffener size; the angle 200 x 80 x 15 x 15 is inferred from this table. The paper
    stands stiffeners on the plate's middle and lets each dimension wear apart, hence 0.2 % on means and
    1.5 % on spreads."""
    for name, (means, spreads) in TABLE_F2.items():
        series = example(name, *AGES).series
        for at, age in enumerate(AGES):
            yield Check(f"{name}, mean at {age} yr, m³", means[at], series["modulus.deck.mean_m3"][at], 0.002, True)
            yield Check(f"{name}, std at {age} yr, m³", spreads[at], series["modulus.deck.std_m3"][at], 0.015, True)


@case("Box girder: probability that Z is under a share of as built (Chowdhury 2007, table F3)")
def table_f3():
    """Four printed cells do not follow from the paper's own table F2; the reference there is the value that does. The
    tolerance carries that of table F2 over."""
    for name, rows in TABLE_F3.items():
        for percent, row in zip((95, 90, 85), rows, strict=True):
            series = example(name, *AGES).series[f"renewal.modulus_below_{percent}"]
            for age, printed, ours in zip(AGES[1:], row, series[1:], strict=True):
                right = F3_MISPRINTS.get((name, percent, age), printed)
                remark = f"printed {printed}" if right != printed else ""
                yield Check(f"{name}, under {percent} % at {age} yr", right, ours, 0.015, remark=remark)


@case("Box girder: annual yield index, and the effect of correlation")
def box_index():
    """The paper has no loads. The references come from a separate implementation with the example's assumed loads."""
    ours = example("box-paik-severe", *AGES).series["hull.yield.sagging.beta"]
    for age, reference, beta in zip(AGES, (4.496, 4.071, 3.576, 2.998, 2.335), ours, strict=True):
        yield Check(f"Sagging index at {age} yr", reference, beta, 0.03)
    one_zone = shipgui.change(shipgui.load("example:box-paik-severe"), "corrosion", "zone_correlation", to=1)
    spread = shipgui.assess(one_zone, [20]).series["modulus.deck.std_m3"][0]
    yield Check("Std of Z at 20 yr, all zones wearing as one, m³", 0.237, spread, 0.015, True)


@case("An outside design: a 242 m bulk carrier")
def outside_section():
    """The section is from the public repository KonstantinosRekoumis/CSR (MIT licence) and is not shipped. The
    references come from a separate implementation; a mesh in sectionproperties differs from them by 0.1 %."""
    values = shipgui.assess(shipgui.load(shared("bulk-carrier-242m.csv")), [0]).values
    references = {"area_m2": 6.5, "neutral_axis_m": 10.123, "inertia_m4": 553.9, "modulus_deck_m3": 44.75}
    for name, reference in (references | {"modulus_keel_m3": 54.72}).items():
        yield Check(f"section.{name}", reference, values[f"section.{name}"], 0.003, True)


@case("Rule formulas (IACS UR S7, S11)")
def rule_formulas():
    """A worked check for L 150 m, B 24 m, Cb 0.75 and mild steel, given to three or four figures."""
    rule = RuleShip(150, 24, 0.75)
    yield Check("Wave moment, sagging, kN m", 767_700, rule.wave_sagging_knm, 0.001, True)
    yield Check("Wave moment, hogging, kN m", 685_900, rule.wave_hogging_knm, 0.001, True)
    yield Check("Minimum modulus, m³", 6.98, rule.minimum_modulus_m3(1.0), 0.001, True)
    yield Check("Wave shear amidships, kN", 9770, rule.wave_shear_kn, 0.001, True)


@case("Rule formulas for container ships (IACS UR S11A)")
def container_formulas():
    """A check worked separately from the rule for L 300 m, B 48 m, T 14.5 m, Cb 0.68, Cw 0.85 and a bow flare
    coefficient of 1, given to four or five figures."""
    rule = S11aShip(300, 48, 0.68, draught_m=14.5, waterplane_coefficient=0.85, bow_flare=1.0)
    yield Check("Wave moment, hogging, kN m", 6_082_000, rule.wave_hogging_knm, 0.001, True)
    yield Check("Wave moment, sagging, kN m", 9_263_000, rule.wave_sagging_knm, 0.001, True)
    yield Check("Wave shear amidships, kN", 58_808, rule.wave_shear_kn, 0.001, True)


@case("Least still-water moments of the Common Structural Rules")
def csr_formulas():
    """A check worked separately for L 220 m, B 32.26 m and Cb 0.86, given to four figures."""
    rule = CsrShip(220, 32.26, 0.86)
    yield Check("Still water, hogging, kN m", 1_619_000, rule.still_water_hogging_knm, 0.001, True)
    yield Check("Still water, sagging, kN m", 1_267_000, rule.still_water_sagging_knm, 0.001, True)


@case("Bulk carrier of 170 000 t (Khaing and Jin 2007)")
def khaing_and_jin():
    """The rule moments are the paper's, to its three figures. Its indices are only in figures, so the reference is the
    closed form with its stated inputs: Z exact, and the 20-year loads."""
    result = example("bulk-carrier-170k", 0)
    yield Check("Still water, sagging, GN m", 4.21, result.values["rule.still_water_sagging_knm"] / 1e6, 0.005)
    yield Check("Wave, sagging, GN m", 7.12, result.values["rule.wave_sagging_knm"] / 1e6, 0.005)
    yield Check("Second-moment index, new", 2.760, result.series["hull.second_moment.sagging.wear.beta"][0], 0.0005)
