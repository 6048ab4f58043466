"""What Qt needs from a Linux system. Without it Qt aborts, and says little of why."""

import ctypes
import os
import shutil
import sys

# Library: its package for apt, and for pacman. dnf and zypper find a package by its library.
_ALWAYS = {
    "libEGL.so.1": ("libegl1", "libglvnd"),
    "libGL.so.1": ("libgl1", "libglvnd"),
    "libfontconfig.so.1": ("libfontconfig1", "fontconfig"),
    "libfreetype.so.6": ("libfreetype6", "freetype2"),
    "libglib-2.0.so.0": ("libglib2.0-0", "glib2"),
    "libdbus-1.so.3": ("libdbus-1-3", "dbus"),
    "libxkbcommon.so.0": ("libxkbcommon0", "libxkbcommon"),
    "libX11.so.6": ("libx11-6", "libx11"),
}
_FOR_X = {
    "libX11-xcb.so.1": ("libx11-xcb1", "libx11"),
    "libxkbcommon-x11.so.0": ("libxkbcommon-x11-0", "libxkbcommon-x11"),
    "libxcb-cursor.so.0": ("libxcb-cursor0", "xcb-util-cursor"),
    "libxcb-icccm.so.4": ("libxcb-icccm4", "xcb-util-wm"),
    "libxcb-image.so.0": ("libxcb-image0", "xcb-util-image"),
    "libxcb-keysyms.so.1": ("libxcb-keysyms1", "xcb-util-keysyms"),
    "libxcb-render-util.so.0": ("libxcb-render-util0", "xcb-util-renderutil"),
    "libxcb-util.so.1": ("libxcb-util1", "xcb-util"),
    "libxcb-randr.so.0": ("libxcb-randr0", "libxcb"),
    "libxcb-render.so.0": ("libxcb-render0", "libxcb"),
    "libxcb-shape.so.0": ("libxcb-shape0", "libxcb"),
    "libxcb-shm.so.0": ("libxcb-shm0", "libxcb"),
    "libxcb-sync.so.1": ("libxcb-sync1", "libxcb"),
    "libxcb-xfixes.so.0": ("libxcb-xfixes0", "libxcb"),
    "libxcb-xkb.so.1": ("libxcb-xkb1", "libxcb"),
}
LIBRARIES = _ALWAYS | _FOR_X
APT_PACKAGES = sorted({apt for apt, _ in LIBRARIES.values()})


def problem(platform: str | None = None) -> str:
    """Why Qt cannot start on this platform plugin, with the cure; empty if it can."""
    if not sys.platform.startswith("linux"):
        return ""
    platform = (
        platform or os.environ.get("QT_QPA_PLATFORM") or ("wayland" if os.environ.get("WAYLAND_DISPLAY") else "xcb")
    )
    uses_x = platform.startswith("xcb")
    missing = [name for name in (LIBRARIES if uses_x else _ALWAYS) if not _loads(name)]
    if missing:
        return f"Qt needs system libraries that are missing: {', '.join(missing)}.\n{_cure(missing)}"
    if uses_x and not os.environ.get("DISPLAY"):
        return "there is no display to open the window on. `shipgui run SOURCE` needs none."
    return ""


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def _cure(missing: list[str]) -> str:
    by_library = " ".join(f"'{name}()(64bit)'" for name in missing)
    apt, pacman = (" ".join(dict.fromkeys(LIBRARIES[name][column] for name in missing)) for column in (0, 1))
    commands = {
        "apt-get": f"apt-get install {apt}",
        "dnf": f"dnf install {by_library}",
        "zypper": f"zypper install {by_library}",
        "pacman": f"pacman -S {pacman}",
    }
    command = next((command for tool, command in commands.items() if shutil.which(tool)), None)
    return f"Install them with:\n    sudo {command}" if command else "Install them with your system's package manager."


if __name__ == "__main__":
    sys.exit(problem("offscreen") or 0)
