"""The check that spares the CI scripts a run of apt, on a made-up list of installed packages."""

import os
import shutil
import subprocess

import pytest

from tests.support import ROOT

pytestmark = pytest.mark.skipif(not shutil.which("dpkg-query"), reason="The scripts are for Debian and Ubuntu.")


@pytest.mark.parametrize(
    ("wanted", "is_installed"),
    [
        ("libdbus-1-3", True),
        ("libdbus-1-3 fonts-dejavu-core wine32:{other}", True),
        ("libegl1", False),  # it is there for the other architecture alone
        ("libdbus-1-3 xvfb", False),  # it was removed, and left its settings
        ("libdbus-1", False),
    ],
)
def test_packages_are_found_beside_those_of_a_second_architecture(tmp_path, wanted, is_installed):
    native = subprocess.check_output(["dpkg", "--print-architecture"], text=True).strip()
    other = "amd64" if native == "i386" else "i386"
    packages = [
        ("libdbus-1-3", native, "same", "install ok installed"),
        ("libdbus-1-3", other, "same", "install ok installed"),
        ("libegl1", other, "same", "install ok installed"),
        ("wine32", other, "no", "install ok installed"),
        ("fonts-dejavu-core", "all", "foreign", "install ok installed"),
        ("xvfb", native, "no", "deinstall ok config-files"),
    ]
    entry = "Package: {}\nArchitecture: {}\nMulti-Arch: {}\nStatus: {}\nVersion: 1\nMaintainer: x\nDescription: x\n\n"
    (tmp_path / "status").write_text("".join(entry.format(*each) for each in packages))
    command = ["bash", ROOT / ".ci" / "installed", *wanted.format(other=other).split()]
    done = subprocess.run(command, env=os.environ | {"DPKG_ADMINDIR": str(tmp_path)}, capture_output=True, check=False)
    assert (done.returncode, done.stderr) == (0 if is_installed else 1, b"")
