"""What release 0.1.0 saved still opens, and what was written against it still runs.

The expected names and figures are the release's own: tests/formats/record_release.py took them by running it.
"""

import copy
import csv
import io
import json
import os
import pickle
import subprocess
import sys
import tomllib
from dataclasses import asdict
from functools import cache
from pathlib import Path

import msgspec
import pytest

import shipgui
from shipgui import cli
from shipgui.files import project_file
from shipgui.model.core.record import fields_of
from shipgui.model.project import Project
from tests.formats.record_release import (
    WINTER_DATES,
    ages_in_tables,
    named_lines,
    without_corner_longitudinal,
    write_dated_readings,
    write_drawing,
)
from tests.support import ROOT

FORMATS = ROOT / "tests" / "formats"
RELEASE = json.loads((FORMATS / "release-0.1.0.json").read_text("utf-8"))
FILES = sorted(RELEASE["figures"])
DRAWN = FORMATS / "format-1-drawn.ship"
OFFICE = RELEASE["office"]


@cache
def load(source):
    return shipgui.load(source if source.startswith("example:") else FORMATS / source)


@cache
def assessed(source):
    return shipgui.assess(load(source), ages=[0, 20])


def keys_within(record, path=()):
    """The path of every input, without the numbers of lists' entries. A wear model's inputs are tested apart."""
    for name, field in fields_of(record).items():
        if not field.records:
            yield *path, name
        elif name != "baseline" and not name.endswith("wear"):
            for inner in field.records:
                yield from keys_within(inner, (*path, name))


def keys_of(path):
    return [int(key) if key.isdigit() else key for key in path.split(".")]


def under(tables, keys):
    for key in keys:
        tables = tables[key]
    return tables


def leaves(node, path=()):
    if isinstance(node, dict | list) and node:
        for key, value in node.items() if isinstance(node, dict) else enumerate(node):
            yield from leaves(value, (*path, key))
    else:
        yield path, node


def each_source(part):
    return [
        pytest.param(source, entry, id=source) for group, entry in RELEASE[part].items() for source in group.split()
    ]


@pytest.fixture
def command(capsys, tmp_path, monkeypatch):
    """Runs a command line in an empty folder that has the release's table and readings, and gives its output."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "table.csv").write_text(RELEASE["table"])
    (tmp_path / "readings.csv").write_text(RELEASE["readings"])

    def run(*words, exits_with=0):
        assert cli.main([str(word) for word in words]) == exits_with
        return capsys.readouterr().out

    return run


@pytest.mark.parametrize("name", [*FILES, "format-1-bulk-carrier.ship"])
def test_a_format_1_file_opens_whole(name, tmp_path):
    saved = tomllib.loads((FORMATS / name).read_text("utf-8"))
    assert saved.pop("format") == 1
    shipgui.save(load(name), tmp_path / name)
    again = tomllib.loads((tmp_path / name).read_text("utf-8"))
    kept = dict(leaves(again))
    assert [path for path, value in leaves(saved) if kept.get(path) != value] == []
    assert shipgui.load(tmp_path / name) == load(name)


def test_the_kept_files_use_every_key_of_today():
    """So a new key needs a place in the file of the present format, where the next release will be held to it."""
    used = set()
    for path in FORMATS.glob("*.ship"):
        for keys, _ in leaves(tomllib.loads(path.read_text("utf-8"))):
            used.add(tuple(key for key in keys if isinstance(key, str)))
    assert set(keys_within(Project)) - used == set()
    assert load("format-2.ship").baseline


@pytest.mark.parametrize("name", FILES)
def test_a_format_1_file_keeps_its_figures(name):
    """The ages of renewal and inspection are left out: they come of forecasts, which have been corrected since."""
    figures = {key: value for key, value in RELEASE["figures"][name].items() if not key.endswith(("_age", ".age"))}
    assert figures
    for key, figure in figures.items():
        # The box has a longitudinal on a hard corner. The release gave it 0.1 m of the corner's plating to buckle with.
        assert assessed(name).values[key] == pytest.approx(figure, rel=1e-4 if "ultimate" in key else 1e-9), key


def test_the_collapse_moments_are_the_releases_but_for_the_longitudinal_on_a_corner():
    """The release rounded its cuts of the plating to 1e-7 m."""
    values = shipgui.assess(without_corner_longitudinal(), [0]).values
    assert {name: values[name] for name in OFFICE["without_corner"]} == pytest.approx(
        OFFICE["without_corner"], rel=1e-7
    )


@pytest.mark.parametrize(("source", "names"), each_source("names"))
def test_every_result_name_is_still_there(source, names):
    """An example lists them all. In a user's file, another longitudinal may now be listed as the weakest."""
    result = assessed(source)
    members = [f"member.{name}.past_allowance" for name in names["members"]]
    for found, wanted in ((result.values, names["values"]), (result.series, names["series"] + members)):
        assert [name for name in wanted if name not in found] == []
        unlisted = set(wanted) - set(found)
        assert all(source in FILES and name.startswith("panel.") for name in unlisted), unlisted


@pytest.mark.parametrize(("source", "lists"), each_source("lists"))
def test_an_examples_zones_panels_and_members_keep_their_names_and_numbers(source, lists):
    tables = msgspec.to_builtins(load(source))
    for path, names in lists.items():
        assert [entry["name"] for entry in under(tables, keys_of(path))][: len(names)] == names


@pytest.mark.parametrize("source", RELEASE["keys"])
def test_change_takes_every_key(source):
    for path, value in RELEASE["keys"][source].items():
        changed = shipgui.change(load(source), *keys_of(path), to=value)
        assert under(msgspec.json.decode(msgspec.json.encode(changed)), keys_of(path)) == value


@pytest.mark.parametrize("wear", RELEASE["wear"], ids=lambda wear: wear["model"])
def test_change_takes_every_wear_model_and_its_keys(wear):
    where = "corrosion", "zones", 0, "wear"
    project = shipgui.change(load("format-1-plate.ship"), *where, to=wear)
    for key, value in wear.items():
        assert shipgui.change(project, *where, key, to=value) == project


def test_figures_that_now_come_from_the_rules_can_still_be_typed_over():
    source = "example:single-hull-tanker"
    project, before = load(source), assessed(source)
    project = shipgui.change(project, "collapse", "factors", "wave", to=2)
    project = shipgui.change(project, "criteria", "allowances", "deck_percent", to=2)
    project = shipgui.change(project, "corrosion", "zones", "bottom", "addition_mm", to=7)
    project = shipgui.change(project, "section", "panels", "Bottom", "strakes", 0, "zone", to="bottom")
    after = shipgui.assess(project, ages=[0, 20])
    assert after.values["check.ultimate_sagging.utilisation"] > before.values["check.ultimate_sagging.utilisation"]
    assert after.series["member.Deck 1.past_allowance"][1] > before.series["member.Deck 1.past_allowance"][1]
    bottom = next(panel for panel in project.section.panels if panel.name == "Bottom").strakes[0].name
    assert after.values[f"member.{bottom}.addition_mm"] == 7


def test_a_zone_that_holds_members_is_not_renamed_from_under_them():
    with pytest.raises(shipgui.InputError, match="Spaces propose zone “deck”"):
        shipgui.change(load("example:double-hull-tanker"), "corrosion", "zones", "deck", "name", to="upper deck")


def test_any_longitudinals_panel_can_be_asked_for():
    result = pickle.loads(pickle.dumps(assessed("format-1-drawn.ship")))
    listed = asdict(result)
    name = "panel.Side L2.stiffened.beta"
    assert name not in list(result.series)
    assert name in result.series
    assert result.series.get(name) == result.series[name]
    assert result.series[name][0] > result.series[name][1] > result.series["panel.Deck L1.stiffened.beta"][1]
    assert "panel.Side L2.plate.first_inspection_age" in result.values
    assert asdict(copy.deepcopy(result)) == listed
    for unknown in ("panel.Side L99.plate.beta", "panel.Side.plate.beta", "panel.Side L2.plate.alpha", 3):
        assert result.series.get(unknown) is None
        with pytest.raises(KeyError):
            result.series[unknown]


def test_json_and_csv_have_the_panels_that_the_release_printed_for_a_users_file(command):
    own, then = "format-1-bulk-carrier.ship", set(OFFICE["panels"])
    result = assessed(own)
    assert then - {*result.values, *result.series}, "the file must have another weakest longitudinal today"
    printed = json.loads(command("run", FORMATS / own, "--ages", "0,20", "--format", "json"))
    rows = csv.DictReader(io.StringIO(command("run", FORMATS / own, "--ages", "0", "--format", "csv")))
    assert then <= {row["name"] for row in rows}
    for name in then:
        part = "values" if name.endswith("_age") else "series"
        assert printed[part][name] == getattr(result, part)[name]
    assert list(printed["series"])[: len(result.series)] == list(result.series)  # the weakest come first


def test_a_large_sample_is_spent_on_the_weakest_longitudinals_alone():
    usual = assessed("format-1-drawn.ship").series
    fine = shipgui.assess(shipgui.change(load("format-1-drawn.ship"), "simulation", "samples", to=8192), [0, 20]).series
    assert fine["panel.Deck L1.plate.beta"] != usual["panel.Deck L1.plate.beta"]
    assert fine["panel.Side L2.plate.beta"] == usual["panel.Side L2.plate.beta"]


def test_results_are_plain_dicts_where_there_is_no_other_longitudinal():
    result = assessed("format-1-modulus.ship")
    assert type(result.values) is type(result.series) is dict


def test_a_longitudinal_that_is_asked_for_has_the_figures_of_its_listed_twin():
    """The box's deck longitudinals are alike, at one height and one spacing."""
    result = assessed("format-1-drawn.ship")
    for part in (result.values, result.series):
        for name in [name for name in part if name.startswith("panel.Deck L1.")]:
            assert part[name.replace("L1", "L3")] == pytest.approx(part[name], rel=1e-6)


@pytest.mark.parametrize(("zone", "member"), [("plating", "Deck"), ("longitudinals", "Deck L1")])
def test_an_import_without_zones_has_the_two_that_it_had(zone, member, command):
    project = shipgui.change(shipgui.load("table.csv"), "corrosion", "zones", zone, "addition_mm", to=7)
    assert shipgui.assess(project, [0]).values[f"member.{member}.addition_mm"] == 7


def test_a_drawings_panels_and_members_keep_their_names(tmp_path):
    write_drawing(tmp_path / "lines.dxf")
    project = shipgui.load(tmp_path / "lines.dxf")
    assert [panel.name for panel in project.section.panels] == RELEASE["drawing"]["panels"]
    members = [name.split(".")[1] for name in shipgui.assess(project, [0]).series if name.startswith("member.")]
    assert members == RELEASE["drawing"]["members"]


def test_the_functions_take_their_arguments_by_name(tmp_path):
    assert set(RELEASE["public"]) <= set(shipgui.__all__)
    project = shipgui.change(shipgui.load(source="example:bulb-ivanov"), "ship", "service_life_years", to=3)
    shipgui.save(project=project, path=str(tmp_path / "a.ship"))
    result = shipgui.assess(project=shipgui.load(tmp_path / "a.ship"), ages=None)
    assert list(asdict(result)) == RELEASE["run"]["json"]
    assert result.ages == [0, 1, 2, 3]
    with pytest.raises(shipgui.InputError):
        shipgui.change(project, "ship", "length_m", to=-1)
    with pytest.raises(shipgui.AnalysisError):
        shipgui.assess(shipgui.change(project, "profile_study", "alone", to=None))


@pytest.mark.parametrize(("name", "flags"), RELEASE["flags"].items())
def test_every_command_has_its_flags(name, flags, capsys):
    with pytest.raises(SystemExit, match="0"):
        cli.main([name, "--help"])
    assert set(flags) <= set(capsys.readouterr().out.replace(",", " ").split())


def test_examples_lists_every_name_first_on_its_line(command):
    assert set(RELEASE["examples"]) <= {line.split()[0] for line in command("examples").splitlines()}


def test_run_prints_only_its_json_or_csv(command):
    lines = command("run", "table.csv", "example:bulb-ivanov", "--ages", "0,5", "--format", "json").splitlines()
    assert [set(RELEASE["run"]["json"]) <= set(json.loads(line)) for line in lines] == [True, True]
    header, *rows = csv.reader(io.StringIO(command("run", "example:bulb-ivanov", "--ages", "0,5", "--format", "csv")))
    assert ",".join(header) == RELEASE["run"]["csv"]
    bulb = json.loads(lines[1])
    assert {row[1] for row in rows} - {"warning"} == {*bulb["values"], *bulb["series"]}
    assert command("run", "example:bulb-ivanov", "--format", "text").startswith(bulb["name"])


@pytest.mark.parametrize(("kind", "then"), OFFICE["text"].items(), ids=list(OFFICE["text"]))
def test_the_text_in_a_pipe_has_the_releases_line_for_each_name(kind, then, command):
    """Text has only the weakest longitudinals, and the corrected forecast takes Bottom L4 from among them."""
    if kind == "gauged":
        then = {name: numbers for name, numbers in then.items() if not name.startswith("panel.Bottom L4.")}
    now = named_lines(command("run", FORMATS / f"format-1-{kind}.ship"))
    assert {name: len(now.get(name, [])) for name in then} == {name: len(numbers) for name, numbers in then.items()}
    uncorrected = [name for name in then if name.startswith(("age", "section.", "rule.", "profile.nominal", "plate."))]
    assert {name: now[name] for name in uncorrected} == {name: then[name] for name in uncorrected}


def test_the_text_on_a_screen_is_the_summary_alone(command, monkeypatch):
    piped = command("run", "example:bulb-ivanov")
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    shown = command("run", "example:bulb-ivanov")
    assert piped.startswith(shown)
    assert "profile.nominal_area_cm2" in piped.removeprefix(shown)


def run_alone(folder, *words, **streams):
    (folder / "table.csv").write_text(RELEASE["table"])
    streams = {"stdout": subprocess.PIPE, **streams}
    return subprocess.run([sys.executable, "-m", "shipgui", *words], cwd=folder, check=False, **streams)


def test_results_and_exit_status_do_not_depend_on_a_reader_of_the_error_stream(tmp_path):
    reading, writing = os.pipe()
    os.close(reading)
    done = run_alone(tmp_path, "run", "table.csv", "--ages", "0", "--format", "json", stderr=writing)
    refused = run_alone(tmp_path, "run", "none.ship", stderr=writing)
    os.close(writing)
    assert (done.returncode, json.loads(done.stdout)["name"]) == (0, "table")
    assert refused.returncode == 2


def test_an_imports_account_stays_out_of_the_json_if_there_is_no_error_stream(command, monkeypatch):
    monkeypatch.setattr(sys, "stderr", None)
    assert json.loads(command("run", "table.csv", "--ages", "0", "--format", "json"))["name"] == "table"


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
def test_output_to_a_full_disk_exits_with_2_and_one_message(tmp_path):
    with Path("/dev/full").open("w") as full:
        done = run_alone(tmp_path, "examples", stdout=full, stderr=subprocess.PIPE)
    assert (done.returncode, done.stderr) == (2, b"shipgui: the output cannot be written: the disk is full\n")


@pytest.mark.parametrize(("dates", "then"), list(zip(WINTER_DATES, OFFICE["winter"], strict=True)))
def test_a_survey_that_runs_over_new_year_is_still_one_survey(dates, then, command, tmp_path):
    write_dated_readings(tmp_path / "dated.csv", *dates)
    judged = json.loads(command("gauge", DRAWN, "dated.csv", "--age", 15, "--format", "json"))
    assert {each["name"]: each["gauged_mm"] for each in judged["members"]} == pytest.approx(then)
    assert any("New Year 2021" in warning for warning in judged["warnings"])


@pytest.mark.parametrize(
    "dates", [("2020", "2021"), ("2020-01-04", "2021-01-04"), ("2019-12-29", "2021-01-04"), ("29.12.2020", "1/14/2021")]
)
def test_dates_that_may_be_a_year_apart_are_not_taken_for_one_survey(dates, command, tmp_path):
    write_dated_readings(tmp_path / "dated.csv", *dates)
    assert command("gauge", DRAWN, "dated.csv", "--age", 15, exits_with=2) == ""


def test_the_report_of_a_surveyed_ship_has_its_tables_at_the_releases_age(command, tmp_path):
    command("report", FORMATS / "format-1-gauged.ship", "-o", "out.xlsx")
    assert ages_in_tables(tmp_path / "out.xlsx") == OFFICE["report_ages"]


def test_gauge_judges_as_the_release_did(command):
    judged = json.loads(command("gauge", DRAWN, "readings.csv", "--age", 15, "--format", "json", "-o", "out.ship"))
    assert set(RELEASE["judged"]) <= set(judged)
    for now, then in zip(judged["members"], RELEASE["judged"]["members"], strict=True):
        assert {key: now[key] for key in then} == pytest.approx(then)
    assert shipgui.load("out.ship").inspection.surveys[0].age_years == 15


def test_convert_writes_each_kind_and_takes_a_drawings_flags(command):
    for name in ("out.ship", "out.csv", "out.xlsx", "out.dxf"):
        command("convert", "table.csv", name)
        assert {"Bottom", "Side", "Deck"} <= shipgui.load(name).section.member_names()
    write_drawing("lines.dxf")
    for origin in ("left", "middle", "drawing"):
        command(
            "convert", "lines.dxf", "a.ship", "--unit", "cm", "--layers", "HULL", "--origin", origin, "--thickness", 9
        )
    panels = shipgui.load("a.ship").section.panels
    assert {strake.thickness_mm for panel in panels for strake in panel.strakes} == {9}
    assert {node.point for panel in panels for node in panel.nodes} == {(0, 0), (8, 0), (8, 9), (0, 9)}


@pytest.mark.parametrize(("name", "start"), [("out.pdf", b"%PDF"), ("out.xlsx", b"PK")])
def test_report_writes_each_kind(name, start, command, qapp, tmp_path):
    command("report", FORMATS / "format-1-profile.ship", "-o", name, "--baseline", "example:bulb-ivanov")
    assert (tmp_path / name).read_bytes().startswith(start)


@pytest.mark.parametrize(
    "line", ["run none.ship", "run example:none", "run table.csv --ages x", "convert table.csv a.txt", "open none.ship"]
)
def test_bad_input_exits_with_2_and_prints_no_result(line, command):
    assert command(*line.split(), exits_with=2) == ""


def test_a_save_refuses_what_would_not_open_and_leaves_the_old_file(tmp_path):
    path = tmp_path / "a.ship"
    path.write_bytes(DRAWN.read_bytes())
    project = shipgui.load(path)
    msgspec.structs.force_setattr(project.section.panels[0].strakes[0], "thickness_mm", -3.0)
    with pytest.raises(shipgui.InputError, match=r"would not open again.*Deck.*Thickness must be more than 0"):
        shipgui.save(project, path)
    with pytest.raises(shipgui.InputError, match="would not open again"):
        project_file.project_bytes(project)  # as the recovery copy is made
    assert path.read_bytes() == DRAWN.read_bytes()
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize("name", ["noext", "a.toml", "a.ship.bak", "Hull 1.5", "a.txt"])
def test_a_project_saved_under_any_harmless_name_loads(name, tmp_path):
    project = load("format-1-plate.ship")
    shipgui.save(project, tmp_path / name)
    assert shipgui.load(tmp_path / name) == project


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("a.CSV", "read as a section table"),
        ("a.dxf", "read as a drawing"),
        ("example:box-ivanov", "read as an example"),
        ("/", "is a folder"),
        (".", "is a folder"),
        ("a\0.ship", "null character"),
    ],
)
def test_a_save_refuses_a_name_that_would_not_load(name, cause, tmp_path, monkeypatch):
    (folder := tmp_path / "work").mkdir()
    monkeypatch.chdir(folder)
    with pytest.raises(shipgui.InputError, match=cause):
        shipgui.save(load("format-1-plate.ship"), name)
    assert list(tmp_path.rglob("*")) == [folder]


def test_a_save_refuses_text_that_would_not_read_back(tmp_path):
    """Neither half of a surrogate pair can be written, so both zones would be named “?”."""
    project = load("format-1-plate.ship")
    zone = project.corrosion.zones[0]
    zones = zone, zone.but(name="\ud800"), zone.but(name="\ud801")
    with pytest.raises(shipgui.InputError, match="would not open again"):
        shipgui.save(project.but(corrosion=project.corrosion.but(zones=zones)), tmp_path / "a.ship")
    assert not list(tmp_path.iterdir())
