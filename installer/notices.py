"""Gathers the licences of everything in the bundle, from the installed packages themselves."""

import re
import sys
import sysconfig
from importlib import metadata
from pathlib import Path

from packaging.requirements import Requirement

INTRODUCTION = """This program includes the software below. Each part stays under its own licence.

Qt and Qt for Python (PySide6, Shiboken6) are copyright The Qt Company Ltd. and other contributors, and are used
unchanged under the GNU Lesser General Public License, version 3. Its text, and that of the GNU General Public License
on which it builds, end this file. They are separate shared libraries in the PySide6 and shiboken6 folders of the
bundle. You may replace them with your own builds, and reverse-engineer this program to debug such a change.

    Their source:              https://download.qt.io/official_releases/
    The software within Qt:    https://doc.qt.io/qt-6/licenses-used-in-qt.html

The starter of each program is PyInstaller's bootloader, whose licence allows that for any program.
"""
GNU_TEXTS = ("LGPL-3", "GPL-3")


def _needed(name: str, found: dict[str, metadata.Distribution]) -> None:
    package = metadata.distribution(name)
    if package.name not in found:
        found[package.name] = package
        for requirement in map(Requirement, package.requires or ()):
            if not requirement.marker or requirement.marker.evaluate({"extra": ""}):
                _needed(requirement.name, found)


def _licence(package: metadata.Distribution) -> str:
    files = [path for path in package.files or () if re.match(r"(?i)licen[sc]e|copying|notice", path.name)]
    texts = [
        Path(str(path.locate())).read_text("utf-8", "replace") for path in files if path.suffix not in (".py", ".pyc")
    ]
    named = "".join(package.metadata.get_all("License-Expression") or package.metadata.get_all("License") or ())
    if not (texts or named):
        sys.exit(f"{package.name} states no licence, so it cannot be bundled.")
    return "\n".join(dict.fromkeys(texts)) or named


def notices(gnu_folder: Path) -> str:
    if missing := [name for name in GNU_TEXTS if not (gnu_folder / name).is_file()]:
        sys.exit(
            f"{gnu_folder} lacks {' and '.join(missing)}. Save the GNU licence texts under those names, and "
            "give their folder with --licences."
        )
    found: dict[str, metadata.Distribution] = {}
    _needed("shipgui", found)
    del found["shipgui"]
    places = Path(sysconfig.get_path("stdlib")), Path(sys.base_prefix)
    python = next(path for place in places if (path := place / "LICENSE.txt").is_file())
    parts = {f"Python {sys.version.split()[0]}": python.read_text("utf-8")}
    parts |= {f"{name} {package.version}": _licence(package) for name, package in sorted(found.items())}
    parts |= {name: (gnu_folder / name).read_text("utf-8") for name in GNU_TEXTS}
    return "\n\n".join([INTRODUCTION, *(f"{'=' * 79}\n{title}\n{'=' * 79}\n{text}" for title, text in parts.items())])
