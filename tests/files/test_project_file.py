import os
import tomllib

import pytest
from hypothesis import given
from hypothesis import strategies as st

import shipgui
from shipgui import InputError
from shipgui.files import examples, project_file
from tests.support import ROOT, boxes, rectangle


@given(boxes(), st.text(min_size=1).filter(str.strip))
def test_a_saved_project_loads_equal(project, name):
    project = project.but(name=name, description=name)
    assert project_file.loads(project_file.dumps(project)) == project


@pytest.mark.parametrize("name", examples.names())
def test_every_example_saves_and_loads_equal(name, tmp_path):
    shipgui.save(examples.load(name), tmp_path / "a.ship")
    assert shipgui.load(tmp_path / "a.ship") == examples.load(name)


def contains(whole, part):
    if isinstance(part, dict):
        return all(key in whole and contains(whole[key], value) for key, value in part.items())
    return len(whole) == len(part) and all(map(contains, whole, part)) if isinstance(part, list) else whole == part


@pytest.mark.parametrize("version", range(1, project_file.FORMAT_VERSION + 1))
def test_a_file_of_each_format_version_opens_whole(version):
    path = ROOT / "tests" / "formats" / f"format-{version}.ship"
    project, saved = shipgui.load(path), tomllib.loads(path.read_text("utf-8"))
    assert saved.pop("format") == version
    assert contains(tomllib.loads(project_file.dumps(project)), saved)
    assert shipgui.assess(project, [10]).series


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("format = 2", "format = 3", "saved by a newer shipgui"),
        ("format = 2", "", "not a project file"),
        ("[ship]", "[ship", r"damaged.*line \d+"),
        (
            "thickness_mm = 10.0",
            "thickness_mm = -3",
            r"panels\[“Bottom”\].strakes\[“Bottom”\]: Thickness must be more than 0",
        ),
        ("length_m", "lenght_m", "ship: unknown key `lenght_m`"),
        ('zone = "hull"', 'zone = "tank"', "zone “tank”, which does not exist"),
    ],
)
def test_a_bad_file_is_named_with_its_place_and_cause(old, new, message, tmp_path):
    path = tmp_path / "bad.ship"
    path.write_text(project_file.dumps(rectangle()).replace(old, new, 1))
    with pytest.raises(InputError, match=f"bad.ship: .*{message}"):
        shipgui.load(path)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_again_by_notepad_opens(encoding, tmp_path):
    project = rectangle(name="Kjøl")
    (tmp_path / "a.ship").write_text(project_file.dumps(project), encoding, newline="\r\n")
    assert shipgui.load(tmp_path / "a.ship") == project


def test_a_failed_save_leaves_the_old_file_and_no_stub(tmp_path, monkeypatch):
    shipgui.save(rectangle(), tmp_path / "a.ship")

    def full(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="no space left"):
        shipgui.save(rectangle(deck=20), tmp_path / "a.ship")
    assert shipgui.load(tmp_path / "a.ship") == rectangle()
    assert [path.name for path in tmp_path.iterdir()] == ["a.ship"]


def test_a_wrong_choice_is_told_the_right_ones():
    with pytest.raises(InputError, match="rules: must be one of s11, s11a, csr, not “x”"):
        project_file.loads('format = 2\n[ship]\nrules = "x"\n')
    for wear, words in (({"model": "x"}, "ivanov, "), ({"model": "paik", "severity": "x"}, "average, severe")):
        with pytest.raises(InputError, match=f"must be one of .*{words}"):
            shipgui.change(rectangle(), "corrosion", "zones", 0, "wear", to=wear)
