"""Settings of the whole process that make the window quick. Scripts that import shipgui get none of them."""

import gc
import importlib.util
import sys

_KEPT_BYTES = 16 * 2**20  # it then keeps up to twice this


def prepare_start() -> None:
    """Before the window's modules are imported. Once it is open, the window collects the garbage itself."""
    gc.disable()
    import numpy

    # SciPy imports every name of NumPy's, and so these tools, which nothing here uses.
    for name in ("f2py", "testing"):
        spec = None if f"numpy.{name}" in sys.modules else importlib.util.find_spec(f"numpy.{name}")
        if spec and spec.loader:
            spec.loader = importlib.util.LazyLoader(spec.loader)
            module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
            spec.loader.exec_module(module)
            setattr(numpy, name, module)


def keep_freed_memory() -> None:
    """Spares each edit thousands of page faults on Linux.

    glibc gives freed arrays back to the system, until it has seen a larger block freed (mallopt(3), M_MMAP_THRESHOLD).
    """
    bytes(_KEPT_BYTES)
