"""Sets shipgui up in a private environment, then opens the window or runs the tests. It needs Python alone.

python installer/bootstrap.py run [arguments for shipgui]
python installer/bootstrap.py test [arguments for pytest]
python installer/bootstrap.py bundle [--help]
python installer/bootstrap.py install [extra ...]
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = str(ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python"))
STAMP = ENVIRONMENT / "shipgui-installed.txt"
IN_PARALLEL = ["--numprocesses=auto", "--maxprocesses=8", "--dist=worksteal"]  # a later -n 0 turns it off


def succeeds(*command: str) -> bool:
    try:
        return subprocess.run(command, capture_output=True).returncode == 0
    except OSError:
        return False


def install(extras: "set[str]") -> None:
    """Does nothing if these extras are there already for this pyproject.toml."""
    recipe = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    stamp = STAMP.read_text().split() if STAMP.exists() and Path(PYTHON).exists() else []
    if stamp[:1] == [recipe] and extras <= set(stamp):
        return
    print(f"Setting shipgui up in {ENVIRONMENT}. The first time takes a minute or two.", flush=True)
    usable = succeeds(PYTHON, "-m", "pip", "--version")
    if not usable and not succeeds(sys.executable, "-m", "venv", "--clear", str(ENVIRONMENT)):
        sys.exit(
            f"Python could not make an environment in {ENVIRONMENT}. Check that the folder can be written to.\n"
            "On Debian and Ubuntu it also needs:\n    sudo apt-get install python3-venv"
        )
    extras = extras | set(stamp[1:])
    target = f".[{','.join(sorted(extras))}]" if extras else "."
    if subprocess.call([PYTHON, "-m", "pip", "install", "-q", "--disable-pip-version-check", "-e", target], cwd=ROOT):
        sys.exit("pip could not install shipgui; its message is above.")
    STAMP.write_text(" ".join([recipe, *sorted(extras)]))


def main(arguments: "list[str]") -> int:
    if tuple(sys.version_info) < (3, 11):
        sys.exit(f"shipgui needs Python 3.11 or later; this is {sys.version.split()[0]}.")
    command, rest = arguments[:1], arguments[1:]
    if command == ["run"]:
        install(set())
        return subprocess.call([PYTHON, "-m", "shipgui", *rest])
    if command == ["test"]:
        install({"test"})
        missing = subprocess.call([PYTHON, "-m", "shipgui.system_libraries"], cwd=ROOT)
        return missing or subprocess.call([PYTHON, "-m", "pytest", *IN_PARALLEL, *rest], cwd=ROOT)
    if command == ["bundle"]:
        install({"bundle"})
        return subprocess.call([PYTHON, str(ROOT / "installer" / "build.py"), *rest])
    if command == ["install"]:
        install(set(rest))
        return 0
    print(__doc__, file=sys.stderr)
    return 2


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
