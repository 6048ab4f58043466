"""Run with the Python of release 0.1.0, this writes the format-1 files of each kind, and what that release offered.

All the data are synthetic. The tests read what it wrote.
"""

import contextlib
import io
import json
import re
import tempfile
import tomllib
from pathlib import Path

import ezdxf
import msgspec
import openpyxl

import shipgui
from shipgui import cli

HERE = Path(__file__).parent
AGES = [0, 20]
KINDS = ("drawn", "gauged", "modulus", "plate", "profile")
# The inputs that no example fills, with figures that are not the defaults.
SCATTER = {"distribution": "normal", "bias": 1.0, "cov": 0.12, "least": 0.5, "most": 1.6}
TARGET = {"beta": 2.5, "worn_beta": 2.1, "period": "annual"}
DRAWN = {
    "ship.length_m": 120,
    "ship.breadth_m": 20,
    "ship.depth_m": 10,
    "ship.block_coefficient": 0.78,
    "loads.still_water_sagging_knm": 210000,
    "loads.wave_hogging_knm": 390000,
    "collapse.factors": {"still_water": 1.05, "wave": 1.3, "material": 1.1, "double_bottom": 1.2},
    "criteria.renewal_percent": 88,
    "criteria.required_percent": 92,
    "criteria.flange_percent": 85,
    "criteria.allowances.deck_percent": 18,
    "criteria.stiffened_target": TARGET,
    "criteria.plate_target": TARGET,
    "buckling.plate_model": SCATTER,
    "buckling.stiffened_model": SCATTER,
    "corrosion.zones.0.addition_mm": 3.5,
    "corrosion.alternatives.0.coating_life_years": 5,
    "section.panels.0.strakes.0.span_m": 2.4,
    "section.panels.0.strakes.0.allowance_mm": 3,
    "section.panels.0.runs.0.span_m": 2.4,
    "section.panels.0.runs.0.allowance_mm": 2,
}
MODULUS = {
    "girder.loss": {"model": "zone", "zone": "cargo deck", "thickness_mm": 22},
    "loads.sea_state": {"rms_knm": 650000},
    "loads.process.still_water_shape": 2,
    "inspection.levels": {"basis": "typed"},
}
SCATTERS = [
    *(f"loads.{name}" for name in ("still_water", "wave", "yield_stress", "still_water_model", "wave_model")),
    *(f"buckling.{name}" for name in ("youngs_modulus", "web_depth", "web_thickness", "flange_thickness")),
    "buckling.flange_breadth",
    "collapse.uncertainty",
]
PROFILE = {
    "profile_study.keep_percent": 85,
    "profile_study.alone.zone": "Melchers",
    "import_notes": [{"text": "A note of an import."}],
    "loads.still_water_hogging_knm": 250000,
    "loads.wave_sagging_knm": 420000,
    **{f"{scatter}.{cut}": value for scatter in SCATTERS for cut, value in (("least", 0.4), ("most", 1.8))},
}
TABLE = """length [m],100
name,kind,y1 [m],z1 [m],y2 [m],z2 [m],thickness [mm],profile,web angle [deg]
Bottom,plate,0,0,8,0,14,,
Side,plate,8,0,8,9,12,,
Deck,plate,8,9,0,9,13,,
Deck L1,stiffener,4,9,,,,FB 200x19,270
"""
READINGS = """member,gauged P,gauged S,original thickness,allowable loss
Deck,12.1,12.5,,
Side,15.1,15.3,16,3.5
Bottom,12.6,12.8,,
Deck L1,14.2,14.4,,
"""
# One docking over New Year, as offices write its first and last day.
WINTER_DATES = [
    ("2020-12-29", "2021-01-04"),
    ("29.12.2020", "04.01.2021"),
    ("12/29/20", "1/4/21"),
    ("30 Nov 2020", "4 Jan 2021"),
]
# Without the longitudinal that stands on the centreline, where the tank top lies on a girder's flange.
WITHOUT_CORNER = {"count": 4, "start_m": 2.0}


def write_drawing(path):
    """In cm. The tests read the same drawing."""
    drawing = ezdxf.new(units=ezdxf.units.CM)
    space = drawing.modelspace()
    space.add_text("Midship section", dxfattribs={"layer": "TITLE"}).set_placement((0, 2000))
    space.add_lwpolyline([(0, 0), (800, 0), (800, 900), (0, 900)], dxfattribs={"layer": "HULL"})
    space.add_line((0, 150), (800, 150), dxfattribs={"layer": "TANK TOP"})
    drawing.saveas(path)


def command(*words):
    with contextlib.redirect_stdout(io.StringIO()) as out, contextlib.suppress(SystemExit):
        assert cli.main([str(word) for word in words]) == 0
    return out.getvalue()


def changed(source, name, changes):
    project = shipgui.change(shipgui.load(source), "name", to=f"{name}, synthetic")
    for path, value in {"description": "Made up for the tests.", **changes}.items():
        project = shipgui.change(project, *(int(key) if key.isdigit() else key for key in path.split(".")), to=value)
    return project


def write_files(scratch):
    """Returns what `gauge` made of the readings."""
    drawn, gauged, modulus, plate, profile = (HERE / f"format-1-{kind}.ship" for kind in KINDS)
    shipgui.save(changed("example:box-paik-severe", "Drawn", DRAWN), drawn)
    shipgui.save(changed("example:tanker-90b", "By modulus", MODULUS), modulus)
    shipgui.save(changed("example:maintained-plate", "Plate", {"plate.reserve": 0.45, "plate.zone": "plate"}), plate)
    shipgui.save(changed("example:bulb-melchers", "Profile", PROFILE), profile)
    readings = scratch / "Synthetic survey.csv"
    readings.write_text(READINGS)
    judged = json.loads(command("gauge", drawn, readings, "--age", 15, "--format", "json", "-o", gauged))
    work = [
        {"name": "New deck", "kind": "renewal", "age_years": 15.2, "members": ["Deck"]},
        {"name": "New paint", "kind": "recoating", "age_years": 15.2, "members": ["Bottom", "Side"]},
    ]
    shipgui.save(changed(gauged, "Gauged and repaired", {"inspection.events": work}), gauged)
    return judged


def tables_of(project, scratch):
    shipgui.save(project, scratch / "saved.ship")
    return tomllib.loads((scratch / "saved.ship").read_text("utf-8"))


def keys_in(node, path=()):
    """Each key's path and value. A list of tables is walked whole, and given as its first entry."""
    for key, value in node.items() if isinstance(node, dict) else enumerate(node):
        if isinstance(value, dict) or (isinstance(value, list) and value and isinstance(value[0], dict)):
            yield from keys_in(value, (*path, key))
        else:
            yield (*path, key), value


def outline(tables):
    """The names of the entries of each list, in order."""
    lists = {}
    for path, value in keys_in(tables):
        if path[-1] == "name" and len(path) > 1:
            lists.setdefault(".".join(map(str, path[:-2])), []).append(value)
    return lists


def names_in(result):
    """The result names, with the members' apart, as there are hundreds."""
    members = [name.split(".")[1] for name in result.series if name.startswith("member.")]
    series = [name for name in result.series if not name.startswith("member.")]
    return {"values": list(result.values), "series": series, "members": members}


def drawing_names(scratch):
    """What the panels and members of a plain drawing were named."""
    write_drawing(scratch / "lines.dxf")
    project = shipgui.load(scratch / "lines.dxf")
    panels = [panel.name for panel in project.section.panels]
    return {"panels": panels, "members": names_in(shipgui.assess(project, [0]))["members"]}


def write_dated_readings(path, first, last):
    path.write_text(f"date,member,gauged\n{first},Deck,12.1\n{last},Deck,12.5\n{last},Side,15.1\n")


def without_corner_longitudinal():
    project = shipgui.load(HERE / "format-1-drawn.ship")
    for key, value in WITHOUT_CORNER.items():
        project = shipgui.change(project, "section", "panels", "Tank top", "runs", 0, key, to=value)
    return project


def named_lines(text):
    """What awk would find in the text of `run`: the numbers on the lines that start with each result name."""
    found = {}
    for line in text.splitlines():
        if named := re.fullmatch(r"([a-z]+\.\S.*?|age \[years\])((?: +[-+.e\d]+)+)", line):
            found.setdefault(named[1], []).extend(named[2].split())
    return found


def ages_in_tables(path):
    """The ages that the headings of a workbook's section properties name."""
    rows = openpyxl.load_workbook(path)["Section properties"].values
    return re.findall(r"at ([\d.]+) y", " ".join(str(cell) for row in rows for cell in row))


def office_work(scratch):
    """What an office's own files and pipelines gave."""
    own = HERE / "format-1-bulk-carrier.ship"
    shipgui.save(changed("example:bulk-carrier", "An office's own", {"ship.service_life_years": 25}), own)
    printed = json.loads(command("run", own, "--format", "json"))
    winter = []
    for dates in WINTER_DATES:
        write_dated_readings(scratch / "dated.csv", *dates)
        words = "gauge", HERE / "format-1-drawn.ship", scratch / "dated.csv", "--age", 15, "--format", "json"
        winter.append({each["name"]: each["gauged_mm"] for each in json.loads(command(*words))["members"]})
    command("report", HERE / "format-1-gauged.ship", "-o", scratch / "report.xlsx")
    values = shipgui.assess(without_corner_longitudinal(), [0]).values
    return {
        "panels": [name for part in ("values", "series") for name in printed[part] if name.startswith("panel.")],
        "text": {kind: named_lines(command("run", HERE / f"format-1-{kind}.ship")) for kind in KINDS},
        "winter": winter,
        "report_ages": ages_in_tables(scratch / "report.xlsx"),
        "without_corner": {name: value for name, value in values.items() if name.startswith("ultimate.")},
    }


def record(scratch):
    judged = write_files(scratch)
    examples = [line.split()[0] for line in command("examples").splitlines()]
    sources = ["example:bulk-carrier", *(f"format-1-{kind}.ship" for kind in KINDS)]
    sources += [f"example:{name}" for name in examples if name != "bulk-carrier"]
    found = {"table": TABLE, "readings": READINGS, "judged": judged, "examples": examples}
    found |= {"keys": {}, "lists": {}, "names": {}, "figures": {}}
    seen = set()
    for source in sources:
        project = shipgui.load(source if source.startswith("example:") else HERE / source)
        tables = tables_of(project, scratch)
        del tables["format"]
        for path, value in keys_in(tables):
            kind = tuple(key for key in path if isinstance(key, str))
            if kind not in seen:
                seen.add(kind)
                shipgui.change(project, *path, to=value)
                found["keys"].setdefault(source, {})[".".join(map(str, path))] = value
        result = shipgui.assess(project, ages=AGES)
        found["names"][source] = names_in(result)
        if source.startswith("example:"):
            found["lists"][source] = outline(tables)
        else:
            found["figures"][source] = result.values
    found["drawing"] = drawing_names(scratch)
    zone = msgspec.inspect.type_info(type(project.corrosion.zones[0]))
    wear = next(field.type for field in zone.fields if field.name == "wear")
    found["wear"] = [msgspec.to_builtins(model.cls()) for model in wear.types]
    found["flags"] = {
        name: [flag for action in parser._actions for flag in action.option_strings]
        for name, parser in cli._parser()[0]._subparsers._group_actions[0].choices.items()
    }
    found["run"] = {
        "json": list(json.loads(command("run", "example:bulb-ivanov", "--format", "json"))),
        "csv": command("run", "example:bulb-ivanov", "--format", "csv").splitlines()[0],
    }
    found["office"] = office_work(scratch)
    found["public"] = shipgui.__all__
    return found


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        found = record(Path(folder))
    # Sources that give the same names, as the six tankers do, share one entry.
    for part in ("names", "lists"):
        alike = {}
        for source, entry in found[part].items():
            alike.setdefault(json.dumps(entry), []).append(source)
        found[part] = {" ".join(sources): json.loads(entry) for entry, sources in alike.items()}
    lines = [f"{json.dumps(name)}: {json.dumps(part, ensure_ascii=False)}" for name, part in found.items()]
    (HERE / "release-0.1.0.json").write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")
