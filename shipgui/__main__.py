import sys

from shipgui.cli import main

sys.exit(main())
