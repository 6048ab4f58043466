"""What differs on Windows and macOS. Their ways are imitated elsewhere, so that every test runs on every system."""

import codecs
import csv
import errno
import io
import json
import os
import runpy
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

import shipgui
from shipgui import shell
from shipgui.cli import main
from shipgui.files import disk
from tests.support import ROOT, rectangle

NAME = "Příď 上甲板"


def pretend(monkeypatch, platform):
    """For the one module, as numpy and the standard library must not be misled."""
    monkeypatch.setattr(shell, "sys", SimpleNamespace(platform=platform, stdout=sys.stdout, stderr=io.StringIO()))


def test_a_file_that_another_program_holds_is_named_with_the_cure(tmp_path, monkeypatch, capsys):
    def refuse(*_):
        error = PermissionError(errno.EACCES, "Access is denied")
        error.winerror = 5
        raise error

    if sys.platform != "win32":
        monkeypatch.setattr(Path, "replace", refuse)
    (path := tmp_path / "section.xlsx").write_bytes(b"old")
    with path.open("rb"):
        assert main(["convert", "example:box-ivanov", str(path)]) == 2
    message = capsys.readouterr().err
    assert f"{path}: cannot be written: it seems to be open in another program" in message
    assert "close it there" in message
    assert [each.read_bytes() for each in tmp_path.iterdir()] == [b"old"]


@pytest.mark.parametrize(
    "arguments", [["examples"], ["--help"], ["--version"], ["run", "example:box-ivanov", "--format", "csv"]]
)
def test_a_closed_pipe_ends_the_command_quietly(arguments):
    reading, writing = os.pipe()
    os.close(reading)
    buffered = {name: value for name, value in os.environ.items() if name != "PYTHONUNBUFFERED"}
    done = subprocess.run(
        [sys.executable, "-m", "shipgui", *arguments], stdout=writing, stderr=subprocess.PIPE, env=buffered, check=False
    )
    os.close(writing)
    assert (done.returncode, done.stderr) == (0, b"")


def test_a_wrong_flag_exits_with_2_even_if_nobody_reads_the_message():
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run([sys.executable, "-m", "shipgui", "run", "--wrong"], stderr=writing, check=False)
    os.close(writing)
    assert done.returncode == 2


@pytest.mark.parametrize(("arguments", "usage"), [(["/?"], "shipgui [-h]"), (["run", "/?"], "shipgui run [-h]")])
def test_windows_way_of_asking_for_help(arguments, usage, monkeypatch, capsys):
    pretend(monkeypatch, "win32")
    with pytest.raises(SystemExit, match=r"^0$"):
        main(arguments)
    assert capsys.readouterr().out.startswith(f"usage: {usage}")


def test_the_likely_cause_is_named_where_windows_gives_none(tmp_path, monkeypatch):
    def refuse(path, *_):
        raise OSError(
            *((errno.EINVAL, "Invalid argument") if "?" in path.name else (errno.EACCES, "Permission denied"))
        )

    (tmp_path / "held.ship").touch()
    (tmp_path / "folder.ship").mkdir()
    monkeypatch.setattr(disk, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(Path, "open", refuse)
    for name, cause in (("held", "open in another program"), ("folder", "is a folder"), ("a?b", "cannot hold any of")):
        with pytest.raises(shipgui.InputError, match=f"cannot be read: .*{cause}"):
            shipgui.load(tmp_path / f"{name}.ship")
    with pytest.raises(shipgui.InputError, match="cannot be written: a name on Windows cannot hold"):
        disk.write_bytes(tmp_path / "a?b.ship", b"data")


def test_a_closed_pipe_is_known_by_the_error_that_windows_gives(monkeypatch):
    class Closed(io.StringIO):
        def write(self, _):
            raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr(sys, "stdout", Closed())
    pretend(monkeypatch, "linux")
    with pytest.raises(OSError, match="Invalid argument"):
        main(["examples"])
    pretend(monkeypatch, "win32")
    assert main(["examples"]) == 0
    assert not shell.is_closed_pipe(OSError(errno.EINVAL, "Invalid argument", "a|b.ship"))


def test_run_expands_patterns_itself(tmp_path, capsys):
    (folder := tmp_path / "fleet [old]").mkdir()
    for name in ("c", "B", "a"):
        shipgui.save(rectangle(name=name), folder / f"{name}.ship")
    assert main(["run", str(folder / "*.ship"), "--ages", "0", "--format", "json"]) == 0
    assert [json.loads(line)["name"] for line in capsys.readouterr().out.splitlines()] == ["a", "B", "c"]
    assert main(["run", str(folder / "?.csv")]) == 2
    assert "?.csv: no file matches" in capsys.readouterr().err


def test_csv_sent_to_a_file_is_marked_once_for_excel(tmp_path, monkeypatch):
    shipgui.save(rectangle(name=NAME), source := tmp_path / "a.ship")
    for _ in ("a new file", "added to it"):
        with (tmp_path / "out.csv").open("a", encoding="cp1252") as out, monkeypatch.context() as patch:
            patch.setattr(sys, "stdout", out)
            pretend(patch, "win32")
            assert main(["run", str(source), "--ages", "0", "--format", "csv"]) == 0
    written = (tmp_path / "out.csv").read_bytes()
    assert written.startswith(codecs.BOM_UTF8 + b"project,")
    assert written.count(codecs.BOM_UTF8) == 1
    assert next(csv.DictReader(io.StringIO(written.decode("utf-8-sig"))))["project"] == NAME


def test_csv_has_no_mark_where_only_scripts_would_meet_it(tmp_path, monkeypatch):
    reading, writing = os.pipe()
    with os.fdopen(reading), os.fdopen(writing, "w") as pipe, (tmp_path / "out.csv").open("w") as file:
        for platform, out, text in (("win32", pipe, NAME), ("win32", file, "plain"), ("linux", file, NAME)):
            with monkeypatch.context() as patch:
                patch.setattr(sys, "stdout", out)
                pretend(patch, platform)
                assert shell.marked_for_excel(text) == text


def test_a_missing_makensis_is_named_and_its_usual_folder_is_searched(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "installer")
    build = runpy.run_path(str(ROOT / "installer" / "build.py"))
    for name in ("PATH", "PROGRAMFILES", "PROGRAMFILES(X86)"):
        monkeypatch.setenv(name, str(tmp_path))
    with pytest.raises(SystemExit, match="Install NSIS"):
        build["windows_installer"]()
    (tmp_path / "NSIS").mkdir()
    (program := tmp_path / "NSIS" / ("makensis.exe" if sys.platform == "win32" else "makensis")).touch(0o755)
    assert Path(build["find_makensis"]()) == program


def test_the_setup_script_parts_its_paths_as_windows_does():
    script = (ROOT / "installer" / "shipgui.nsi").read_text("utf-8")
    assert 'File /r "${BUNDLE}\\*"' in script
    assert "}/" not in script
