"""shipgui: what corrosion does to a ship's midship section over its life.

The names here are public. Everything else in the package is private and may change.
"""

from typing import TYPE_CHECKING, Any

from shipgui.model.core.errors import AnalysisError, InputError
from shipgui.version import __version__ as __version__

if TYPE_CHECKING:
    from shipgui.api import assess, change, load, save

__all__ = ["AnalysisError", "InputError", "assess", "change", "load", "save"]


def __getattr__(name: str) -> Any:
    # The engine takes a while to import, and `shipgui --help` has no use for it.
    if name in __all__:
        from shipgui import api

        return getattr(api, name)
    raise AttributeError(f"module 'shipgui' has no attribute {name!r}")
