"""Builds the folder bundle in dist/, and from it this platform's installer.

python installer/bootstrap.py bundle [--licences FOLDER] [--nsis]
"""

import argparse
import os
import platform
import re
import shutil
import subprocess
import sys
from pathlib import Path

from notices import notices

from shipgui import __version__
from shipgui.system_libraries import APT_PACKAGES

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
WORK, DIST = ROOT / "build", ROOT / "dist"
BUNDLE, ICON = DIST / "shipgui", ROOT / "resources" / "icons" / "shipgui.svg"


def output_of(*command: object) -> str:
    return subprocess.run([str(part) for part in command], capture_output=True, encoding="utf-8", check=False).stdout


def draw_icons() -> None:
    from PySide6.QtCore import Qt
    from PySide6.QtGui import QImage, QPainter
    from PySide6.QtSvg import QSvgRenderer

    image = QImage(256, 256, QImage.Format.Format_ARGB32)
    image.fill(Qt.GlobalColor.transparent)
    with QPainter(image) as painter:
        QSvgRenderer(str(ICON)).render(painter)
    for suffix in ("png", "ico", "icns"):
        if not image.save(str(WORK / f"shipgui.{suffix}")):
            sys.exit(f"Qt could not write the icon as .{suffix}.")


def check_bundle() -> None:
    """A data file that PyInstaller misses can change the numbers without stopping the program."""
    arguments = "run", "example:double-hull-tanker", "example:maintained-plate", "--format", "json"
    bundled = output_of(BUNDLE / "shipgui", *arguments)
    if not bundled or bundled != output_of(sys.executable, "-m", "shipgui", *arguments):
        sys.exit("The bundle's results differ from those of the source.")


def dependencies() -> list[str]:
    """The packages of the system libraries that the bundle links to, and of those that Qt loads as it starts."""
    own = [path for path in BUNDLE.rglob("*") if path.is_file() and (".so" in path.name or path.parent == BUNDLE)]
    linked = set(re.findall(r"NEEDED\s+(\S+)", output_of("objdump", "-p", *own))) - {path.name for path in own}
    packages = {"fonts-noto-core | fonts-dejavu-core", *APT_PACKAGES}
    for library in linked:
        owners = re.findall(
            r"^([\w.+-]+):\w+: (?:/usr)?/lib(?:64|/[\w-]+)?/[^/]+$",
            output_of("dpkg", "-S", f"*/{library}"),
            re.MULTILINE,
        )
        if not owners:
            sys.exit(f"No installed package holds {library}, which the bundle needs.")
        packages.add(owners[0])
    return [f"libc6 (>= {platform.libc_ver()[1]})", *sorted(packages - {"libc6"})]


def debian_package() -> None:
    tree, architecture = WORK / "deb", output_of("dpkg", "--print-architecture").strip()
    shutil.rmtree(tree, ignore_errors=True)
    shutil.copytree(BUNDLE, tree / "opt" / "shipgui", symlinks=True)
    for source, target in (
        (HERE / "shipgui.desktop", "applications/shipgui.desktop"),
        (HERE / "shipgui-mime.xml", "mime/packages/shipgui.xml"),
        (ICON, "icons/hicolor/scalable/apps/shipgui.svg"),
        (WORK / "shipgui.png", "icons/hicolor/256x256/apps/shipgui.png"),
        (WORK / "NOTICES.txt", "doc/shipgui/copyright"),
    ):
        (path := tree / "usr" / "share" / target).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, path)
    for folder in ("usr/bin", "DEBIAN"):
        (tree / folder).mkdir()
    (tree / "usr" / "bin" / "shipgui").symlink_to("/opt/shipgui/shipgui")
    fields = {
        "Package": "shipgui",
        "Version": __version__,
        "Architecture": architecture,
        "Maintainer": "The shipgui project",
        "Section": "science",
        "Priority": "optional",
        "Installed-Size": sum(path.lstat().st_size for path in tree.rglob("*")) // 1024,
        "Depends": ", ".join([*dependencies(), "shared-mime-info", "hicolor-icon-theme"]),
        "Description": "midship section strength through a ship's life\n"
        " Section modulus, reliability, renewal and gauging of a corroding hull.",
    }
    (tree / "DEBIAN" / "control").write_text("".join(f"{name}: {value}\n" for name, value in fields.items()))
    package = DIST / f"shipgui_{__version__}_{architecture}.deb"
    subprocess.run(["dpkg-deb", "--root-owner-group", "-Zgzip", "-z6", "--build", tree, package], check=True)


def find_makensis() -> str:
    """NSIS's own setup program does not put it on the PATH."""
    usual = [
        str(Path(os.environ[name], "NSIS")) for name in ("PROGRAMFILES(X86)", "PROGRAMFILES") if name in os.environ
    ]
    found = shutil.which("makensis") or shutil.which("makensis", path=os.pathsep.join(usual))
    if not found:
        sys.exit(
            f"The bundle is in {BUNDLE}, but the setup program needs makensis, which was not found.\n"
            "Install NSIS 3, or put its folder on the PATH, and build again."
        )
    return found


def windows_installer() -> None:
    values = {"VERSION": __version__, "BUNDLE": BUNDLE, "WORK": WORK, "OUT": DIST / f"shipgui-{__version__}-setup.exe"}
    defined = [f"-D{name}={value}" for name, value in values.items()]
    if subprocess.call([find_makensis(), "-V2", "-WX", *defined, HERE / "shipgui.nsi"]):
        sys.exit("makensis could not build the setup program; its message is above.")


def main() -> None:
    parser = argparse.ArgumentParser(description="Build the bundle and this platform's installer in dist/.")
    parser.add_argument(
        "--licences", type=Path, default=Path("/usr/share/common-licenses"), help="holds LGPL-3 and GPL-3"
    )
    parser.add_argument("--nsis", action="store_true", help="compile the Windows script here too, to check it")
    options = parser.parse_args()
    os.umask(0o022)
    WORK.mkdir(exist_ok=True)
    (WORK / "NOTICES.txt").write_text(notices(options.licences), "utf-8")
    draw_icons()
    # PyInstaller cannot follow an editable install, so it is given a plain one.
    plain = WORK / "site"
    shutil.rmtree(plain, ignore_errors=True)
    for folder, package in (("shipgui", "shipgui"), ("resources", "shipgui/resources"), ("docs", "shipgui/manual")):
        shutil.copytree(ROOT / folder, plain / package, ignore=shutil.ignore_patterns("__pycache__"))
    recipe = (
        "--noconfirm",
        "--clean",
        "--log-level=WARN",
        f"--distpath={DIST}",
        f"--workpath={WORK}",
        HERE / "shipgui.spec",
    )
    subprocess.run([sys.executable, "-m", "PyInstaller", *recipe], cwd=plain, check=True)
    shutil.copyfile(WORK / "NOTICES.txt", BUNDLE / "NOTICES.txt")
    check_bundle()
    if sys.platform == "linux" and shutil.which("dpkg-deb"):
        debian_package()
    if sys.platform == "win32" or options.nsis:
        windows_installer()


if __name__ == "__main__":
    main()
