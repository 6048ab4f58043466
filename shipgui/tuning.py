"""Settings of the whole process that make the window quick. Scripts that import shipgui get none of them."""

import builtins
import ctypes
import gc
import importlib.util
import sys
from types import ModuleType
from typing import Any

_M_ARENA_MAX = -8
_KEPT_BYTES = 16 * 2**20  # it then keeps up to twice this


def prepare_start() -> None:
    """Before the window's modules are imported. Once it is open, the window collects the garbage itself."""
    gc.disable()
    stop_source_search()
    _put_off_numpy_tools()


def stop_source_search() -> None:
    """PySide reads the source of every module that is imported, for the sake of `__feature__`, which we do not use."""
    import PySide6  # noqa: F401  (it puts its own import function in place, and loads nothing of Qt yet)

    builtins.__import__ = getattr(builtins, "__orig_import__", builtins.__import__)


def _put_off_numpy_tools() -> None:
    """SciPy imports every name of NumPy's, and so these tools, which nothing here uses."""
    import numpy

    for name in ("f2py", "testing"):
        spec = None if f"numpy.{name}" in sys.modules else importlib.util.find_spec(f"numpy.{name}")
        if spec and spec.loader:
            spec.loader = importlib.util.LazyLoader(spec.loader)
            module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
            spec.loader.exec_module(module)
            setattr(numpy, name, module)


def load_pyqtgraph() -> None:
    """Imports it without building the hundreds of Qt classes that nothing here uses.

    PySide builds a class when it is first asked for, and pyqtgraph asks for all that `dir` lists, to copy them into
    modules of its own. So it is given modules that fetch on demand, and for that moment `dir` lists nothing.
    """
    if "pyqtgraph" in sys.modules:
        return
    from PySide6 import QtCore, QtGui, QtWidgets

    listings = {module: vars(module)["__dir__"] for module in (QtCore, QtGui, QtWidgets) if "__dir__" in vars(module)}
    for module in listings:
        mirror = _Mirror(module)
        sys.modules[mirror.__name__] = mirror
        vars(module)["__dir__"] = list
    try:
        import pyqtgraph  # noqa: F401
    finally:
        for module, listing in listings.items():
            vars(module)["__dir__"] = listing


class _Mirror(ModuleType):
    """pyqtgraph's copy of a module of Qt's, which takes each name when it is first used."""

    def __init__(self, original: ModuleType) -> None:
        super().__init__(original.__name__.replace("PySide6", "pyqtgraph.Qt"))
        self._original = original

    def __getattr__(self, name: str) -> Any:
        value = getattr(self._original, name)
        setattr(self, name, value)
        return value


def keep_freed_memory() -> None:
    """Spares each edit thousands of page faults on Linux.

    glibc gives freed arrays back to the system, until it has seen a larger block freed (mallopt(3), M_MMAP_THRESHOLD).
    All threads share one heap, or each would keep so much for itself.
    """
    bytes(_KEPT_BYTES)
    if sys.platform == "linux" and (mallopt := getattr(ctypes.CDLL(None), "mallopt", None)):
        mallopt(_M_ARENA_MAX, 1)
