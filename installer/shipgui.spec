# The folder bundle, for every platform. installer/build.py runs it.
import re
import sys
import tomllib
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, collect_submodules

from shipgui import __version__

HERE = Path(SPECPATH)
ROOT, WORK = HERE.parent, HERE.parent / "build"
SETTINGS = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["tool"]["setuptools"]
ICON = {"win32": str(WORK / "shipgui.ico"), "darwin": str(WORK / "shipgui.icns")}.get(sys.platform)
SOBOL = collect_data_files("scipy.stats", includes=["_sobol_direction_numbers.npz"])
UNUSED = """tkinter matplotlib PIL pytest IPython setuptools sqlite3 readline curses OpenGL numba h5py pandas mypy
    PySide6.QtNetwork PySide6.QtQml PySide6.QtQuick PySide6.QtUiTools pyqtgraph.opengl
    pyqtgraph.examples pyqtgraph.jupyter ezdxf.addons""".split()
UNUSED_QT = re.compile(
    r"translations|plugins/(egl|generic|wayland|tls|network|xcbgl)|Wayland|EglFS|Qt6(Qml|Quick|Network|WlShell|Pdf)"
    r"|libq(gtk3|eglfs|linuxfb|minimal|vkkhr|vnc|wayland|tiff|webp|jpeg|gif|tga|wbmp|pdf|tvirtual)",
    re.IGNORECASE,
)


def data(package):
    """The files that a wheel holds for this package, each with its folder in the bundle."""
    folder = ROOT / SETTINGS["package-dir"][package]
    return [
        (str(path), str(Path(*package.split("."), path.parent.relative_to(folder))))
        for pattern in SETTINGS["package-data"][package]
        for path in folder.glob(pattern)
    ]


analysis = Analysis(
    [str(HERE / "command.py"), str(HERE / "window.py")],
    pathex=[str(WORK / "site")],
    datas=data("shipgui.resources") + data("shipgui.manual") + SOBOL,
    hiddenimports=["shipgui.resources", "shipgui.manual", *collect_submodules("scipy._external")],
    excludes=UNUSED,
)
if sys.platform == "linux":
    analysis.exclude_system_libraries(list_of_exceptions=["libpython*"])
binaries, datas = (
    [entry for entry in listed if not UNUSED_QT.search(Path(entry[0]).as_posix())]
    for listed in (analysis.binaries, analysis.datas)
)
archive = PYZ(analysis.pure)


def program(name, without, **options):
    scripts = [script for script in analysis.scripts if script[0] != without]
    return EXE(archive, scripts, exclude_binaries=True, name=name, icon=ICON, **options)


folder = COLLECT(
    program("shipgui-window", "command", console=False),
    program("shipgui", "window", console=True),
    binaries,
    datas + [("NOTICES.txt", str(WORK / "NOTICES.txt"), "DATA")],
    name="shipgui",
)
if sys.platform == "darwin":
    BUNDLE(
        folder,
        name="shipgui.app",
        icon=ICON,
        bundle_identifier="shipgui.shipgui",
        version=__version__,
        info_plist={
            "CFBundleExecutable": "shipgui-window",
            "LSBackgroundOnly": False,
            "NSHighResolutionCapable": True,
            "CFBundleDocumentTypes": [
                {"CFBundleTypeName": "shipgui project", "CFBundleTypeExtensions": ["ship"], "CFBundleTypeRole": "Editor"}
            ],
        },
    )
