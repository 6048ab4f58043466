import re

import numpy as np
import pytest

import shipgui
from shipgui import InputError
from shipgui.cli import main
from shipgui.files import targets
from shipgui.files.section.section_export import table_rows
from shipgui.files.tables.csv_out import csv_text
from shipgui.model.core.edit import changed
from shipgui.model.wear import MODELS
from shipgui.model.wear.zones import Zone
from tests.support import assessed, rectangle

SHIPS = ["double-hull-tanker", "single-hull-tanker", "bulk-carrier", "container-ship", "box-ivanov"]
MEMBERS = """name,y1 [m],z1 [m],y2 [m],z2 [m],thickness [mm],grade,yield stress [N/mm2]
Bottom,0,0,7,0,20,A,
Side,7,0,7,8,20,A,
Deck,7,8,0,8,20,A,
"""
BLOCKS = """space,kind,y [mm],z [mm]
Tank,Ballast,3000,4000

zone,coating life [yr],addition [mm]
deck over ballast,5,3

wear of zone,model,rate_mm_a_year
deck over ballast,ivanov,0.2

"""


def load(tmp_path, text):
    (tmp_path / "table.csv").write_text(text, "utf-8")
    return shipgui.load(tmp_path / "table.csv")


def assert_close(found, wanted, what):
    """A table gives coordinates to a thousandth of a millimetre. None is an age that is never reached."""
    found, wanted = (np.array(list(each), dtype=float) for each in (found, wanted))
    np.testing.assert_allclose(found, wanted, rtol=1e-4, atol=1e-12, err_msg=what)


def out_and_back(project, path):
    targets.write(project, path)
    return shipgui.load(path)


@pytest.mark.sampled(every=5)
@pytest.mark.parametrize("name", SHIPS)
def test_a_ship_that_comes_back_from_its_table_gives_every_result_again(name, tmp_path):
    project = shipgui.load(f"example:{name}")
    back, from_workbook = (out_and_back(project, tmp_path / f"out{suffix}") for suffix in (".csv", ".xlsx"))
    assert from_workbook == back
    assert (back.section.spaces, back.corrosion, back.import_notes) == (project.section.spaces, project.corrosion, ())
    before, after = shipgui.assess(project, [0, 25]), shipgui.assess(back, [0, 25])
    assert after.values.keys() == before.values.keys()
    assert_close(after.values.values(), before.values.values(), name)
    assert after.series.keys() == before.series.keys()
    for key, series in before.series.items():
        assert_close(after.series[key], series, key)


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
@pytest.mark.parametrize("spare_zones", [0, 100])
def test_what_is_typed_and_every_wear_model_come_back(suffix, spare_zones, tmp_path):
    zones = [
        Zone(name=f"={n}", wear=model(), flange_wear=MODELS[n - 1](), coating_cov=0.4, addition_mm=n / 2)
        for n, model in enumerate(MODELS)
    ]
    zones += [Zone(name=name) for name in ("hull", "plating", "B", *(f"spare {n}" for n in range(spare_zones)))]
    side, deck = (("section", "panels", panel, "strakes", 0) for panel in (1, 2))
    changes = {
        ("corrosion", "zones"): tuple(zones),
        ("corrosion", "zone_correlation"): 0.5,
        ("ship", "rules"): "csr",
        ("ship", "service_life_years"): 25,
        ("loads", "still_water_shear_kn"): 1200.0,
        ("criteria", "modulus_percents"): (92.5, 90.0),
        ("criteria", "yield_target", "worn_beta"): None,
        ("criteria", "plate_target"): rectangle().criteria.collapse_target,
        (*side, "part"): None,
        (*side, "zone"): None,
        (*side, "role"): "no_coaming",
        (*deck, "addition_mm"): 0.0,
        (*deck, "yield_mpa"): 420.0,
    }
    project = changed(rectangle(), changes)
    assert out_and_back(project, tmp_path / f"out{suffix}") == project


@pytest.mark.parametrize(
    "text",
    [
        BLOCKS + "draught [m],5\n" + MEMBERS,
        "draught,5\n" + MEMBERS + BLOCKS,
        "draught,5\n" + BLOCKS + "Members at frame 60\n" + MEMBERS,
        "draught,5\n" + BLOCKS.replace("\n\n", "\n") + MEMBERS,
    ],
)
def test_blocks_written_by_hand_name_the_spaces_and_set_the_wear(tmp_path, text):
    project = load(tmp_path, text)
    assert [(space.kind, space.point) for space in project.section.spaces] == [("ballast", (3, 4))]
    assert [zone.name for zone in project.corrosion.zones] == ["deck over ballast", "side", "bottom"]
    deck = project.corrosion.zones[0]
    assert (deck.coating_life_years, deck.wear.rate_mm_a_year, project.ship.draught_m) == (5, 0.2, 5)
    assert assessed(project).layout.members[-1].addition_mm == 3
    assert "“side”; “bottom”: Paik's mean rate for tankers is assumed" in project.import_notes[0].text


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("Ballast", "Beer", "row 2: Holds must be one of"),
        (",4000", ",", "row 2: z is empty"),
        (",5,3", ",5,3,5", "row 5: it has more cells than the header"),
        (",5,3", ",-5,3", "row 5: Coating life must be at least 0"),
        ("addition [mm]", "margin", "row 5: the zones have no column “margin”"),
        ("ivanov", "ivanoff", "row 8: model must be one of"),
        ("ivanov", "paik", "row 8: the model “paik” has no rate_mm_a_year"),
        ("0.2\n", "0.2\ndeck over ballast,paik\n", "row 9: the wear of zone “deck over ballast” is given twice"),
        ("space,", "rules,DNV\nspace,", "row 1 (rules): Rules must be one of"),
        ("space,", "loads.gravity,10\nspace,", "row 1 (loads.gravity): a table cannot give the input “gravity”"),
    ],
)
def test_a_bad_block_is_named_by_its_row_and_cause(tmp_path, old, new, message):
    with pytest.raises(InputError, match=re.escape(message)):
        load(tmp_path, BLOCKS.replace(old, new, 1) + MEMBERS)


@pytest.mark.parametrize(
    ("cells", "grade", "yield_mpa"),
    [
        ("EH47,", "EH47", 460), ("HT47,", "AH47", 460), ("NV E47,", "EH47", 460), ("460,", "AH47", 460),
        ("355.0,", "AH36", 355), ("36,", "AH36", 355), ("235,", "A", 235), ("420 MPa,", "AH40", 420),
        ("DH36,400", "DH36", 400), (",690", "AH47", 690),
    ],
)  # fmt: skip
def test_a_steel_is_read_by_its_grade_or_its_yield_stress(tmp_path, cells, grade, yield_mpa):
    member = assessed(load(tmp_path, MEMBERS.replace("A,", cells, 1))).layout.members[0]
    assert (member.record.grade, member.yield_mpa) == (grade, yield_mpa)


def test_the_rules_and_their_particulars_may_stand_above_the_header(tmp_path):
    rows = "Rules,UR S11A\ndraught [mm],5500\nwaterplane coefficient,0.9\nbow flare,1.2\n"
    project = load(tmp_path, rows + "still water shear [MN],12\nwave shear,9000,kN\n" + MEMBERS)
    ship, loads = project.ship, project.loads
    assert (ship.rules, ship.draught_m, ship.waterplane_coefficient, ship.bow_flare) == ("s11a", 5.5, 0.9, 1.2)
    assert (loads.still_water_shear_kn, loads.wave_shear_kn) == (12_000, 9000)


def test_a_table_with_no_zones_or_spaces_types_none_and_states_its_guess(tmp_path, capsys):
    project = load(tmp_path, MEMBERS.replace("grade", "profile").replace(",A,", ",,") + "L1,3,0,,,,FB 200x19,\n")
    assert project.section.zone_names() == []
    assert [zone.name for zone in project.corrosion.zones] == ["plating", "longitudinals"]
    assert main(["convert", str(tmp_path / "table.csv"), str(tmp_path / "out.ship")]) == 0
    assert "Spaces are guessed: 1 dry space." in capsys.readouterr().out
    assert "space,kind" not in csv_text(table_rows(project)[0])
