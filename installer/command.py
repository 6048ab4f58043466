"""The bundle's `shipgui` command."""

import sys

from shipgui.cli import main

sys.exit(main())
