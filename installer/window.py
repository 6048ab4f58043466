"""The bundle's program for menus and double clicks. It has no console, so it tells of a bad file in the window."""

import os
import sys


def main() -> int:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the command does, and before numpy loads
    from shipgui import tuning

    tuning.prepare_start()
    tuning.load_pyqtgraph()
    from shipgui.gui.application import run_from_desktop

    return run_from_desktop(sys.argv[1:])


sys.exit(main())
