"""The bundle's program for menus and double clicks. It has no console, so it tells of a bad file in the window."""

import sys

from shipgui.gui.application import run_from_desktop

sys.exit(run_from_desktop(sys.argv[1:]))
