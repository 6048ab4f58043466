"""Stands in for the module of this name, which the embeddable Python lacks. `venv` runs it to install pip."""

import os
import subprocess
import sys
from pathlib import Path

wheel = max(Path(os.environ["PIP_FIND_LINKS"]).glob("pip-*.whl"))
os.environ["PYTHONPATH"] = str(wheel)  # pip runs from its own wheel
sys.exit(subprocess.call([sys.executable, "-m", "pip", "install", "-q", "--ignore-installed", wheel]))
