"""The quick run has every test and assertion, on fewer ships and seeds. `.ci/thorough` runs them all."""

import os

IS_THOROUGH = os.environ.get("SHIPGUI_THOROUGH") == "1"


def effort(quick, thorough):
    return thorough if IS_THOROUGH else quick
