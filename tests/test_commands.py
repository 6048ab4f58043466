import csv
import io
import json
import subprocess
import sys

import numpy as np
import pytest

import shipgui
from shipgui import system_libraries
from shipgui.cli import main
from shipgui.files import examples
from tests.effort import effort
from tests.support import ROOT, rectangle


def printed(capsys, *arguments):
    assert main(list(map(str, arguments))) == 0
    return capsys.readouterr().out


def test_examples_are_listed_name_first(capsys):
    assert [line.split()[0] for line in printed(capsys, "examples").splitlines()] == examples.names()


def test_json_is_one_line_a_source_and_equals_the_api(capsys):
    lines = printed(capsys, "run", "example:box-ivanov", "example:box-melchers", "--ages", "0,7.5", "--format", "json")
    first, _ = map(json.loads, lines.splitlines())
    assert {each["severity"] for each in first.pop("verdict")} == {"act", "watch", "ok"}
    result = shipgui.assess(shipgui.load("example:box-ivanov"), ages=[0, 7.5])
    for key, found in vars(result).items():
        if isinstance(found, dict):  # the JSON also lists the panels that Python computes when it is asked
            assert first[key] == found | {name: found[name] for name in first[key]}
        else:
            assert first[key] == found
    assert list(first) == ["name", "ages", "values", "series", "warnings"]


def test_csv_holds_numbers_and_no_formulas(capsys, tmp_path):
    shipgui.save(rectangle(name="=1+1"), tmp_path / "a.ship")
    rows = list(csv.DictReader(io.StringIO(printed(capsys, "run", tmp_path / "a.ship", "--format", "csv"))))
    assert {row["project"] for row in rows} == {"'=1+1"}
    assert float(next(row["value"] for row in rows if row["name"] == "section.area_m2")) == pytest.approx(0.6)


def test_text_gives_the_verdict(capsys):
    assert "chance of needing renewal by year" in printed(capsys, "run", "example:box-ivanov")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["run", "missing.ship"], "missing.ship: cannot be read"),
        (["run", "example:none"], "no example"),
        (["run", "box-ivanov"], "did you mean example:box-ivanov"),
        (["run", "example:box-ivanov", "--ages", "0,x"], "--ages: “x” is not a number"),
        (["run", "example:box-ivanov", "--ages=-1"], "--ages: an age must be"),
        (["missing.csv"], "missing.csv: cannot be read"),
    ],
)
def test_bad_input_exits_2_with_one_message(capsys, arguments, message):
    assert main(arguments) == 2
    out, error = capsys.readouterr()
    assert (out, error.count("\n")) == ("", 1)
    assert message in error


def test_run_repeats_byte_for_byte_and_loads_no_qt(tmp_path):
    script = (
        "import sys, shipgui.cli; shipgui.cli.main(['run', 'example:' + sys.argv[1], '--format', 'json']);"
        "assert 'PySide6' not in sys.modules"
    )
    example = effort(quick="box-ivanov", thorough=examples.FIRST_SCREEN)
    first, second = (subprocess.check_output([sys.executable, "-c", script, example], cwd=tmp_path) for _ in "12")
    assert first == second
    assert json.loads(first)["series"]


def test_scipy_stats_is_off_the_way_to_the_first_window():
    script = (
        "import sys, shipgui, shipgui.gui.application; from shipgui.engine.assessment import quick_assessment;"
        "quick_assessment(shipgui.load('example:double-hull-tanker')); print('scipy.stats' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "False"


def test_a_script_changes_an_input_by_its_keys():
    where = "section", "panels", "Deck", "strakes", 0, "thickness_mm"
    assert shipgui.change(rectangle(), *where, to=np.float64(14)) == rectangle(deck=14)
    with pytest.raises(shipgui.InputError, match="Thickness must be"):
        shipgui.change(rectangle(), *where, to=-1)
    with pytest.raises(shipgui.InputError, match="no “Dek” here; there are Bottom, Side, Deck"):
        shipgui.change(rectangle(), "section", "panels", "Dek", "name", to="x")


def test_missing_system_libraries_are_named_with_their_command(monkeypatch):
    monkeypatch.setattr(sys, "platform", "linux")
    monkeypatch.setattr(system_libraries, "_loads", lambda name: "icccm" not in name)
    monkeypatch.setattr(system_libraries.shutil, "which", lambda tool: tool == "apt-get")
    assert system_libraries.problem("xcb").endswith(
        "libxcb-icccm.so.4.\nInstall them with:\n    sudo apt-get install libxcb-icccm4"
    )
    assert system_libraries.problem("offscreen") == ""


def test_the_manuals_script_runs(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    exec((ROOT / "docs" / "scripting.md").read_text("utf-8").split("```python")[1].split("```")[0])
    moduli = [float(line.split()[1]) for line in capsys.readouterr().out.splitlines()]
    assert moduli[0] < moduli[1] < moduli[2]
