import compileall
import gc
import os
import sys

import pytest
from hypothesis import HealthCheck, Phase, settings

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
if sys.platform == "win32":  # where Qt's offscreen platform finds no font by itself
    os.environ.setdefault("QT_QPA_FONTDIR", os.environ["SYSTEMROOT"] + r"\Fonts")
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # before numpy loads; the tests already use every core

from shipgui.tuning import keep_freed_memory
from tests.effort import IS_THOROUGH, effort

settings.register_profile(
    "seeded",
    derandomize=True,
    phases=[Phase.explicit, Phase.generate],
    max_examples=effort(quick=5, thorough=25),
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_configure(config):
    """Many tests start the command, which would compile itself each time where Python is set to keep no bytecode."""
    if not hasattr(config, "workerinput"):
        compileall.compile_dir(config.rootpath / "shipgui", quiet=2)


def pytest_collection_modifyitems(config, items):
    """Of a test that is marked `sampled(every=n)`, the quick run takes every nth case, from the first."""
    cases_seen, kept, left = {}, [], []
    for item in items:
        mark = item.get_closest_marker("sampled")
        number = cases_seen[item.function] = cases_seen.get(item.function, -1) + 1
        is_kept = IS_THOROUGH or mark is None or number % mark.kwargs["every"] == 0
        (kept if is_kept else left).append(item)
    config.hook.pytest_deselected(items=left)
    items[:] = kept


@pytest.fixture(scope="session", autouse=True)
def quick_memory():
    gc.freeze()  # what the imports made stays, so later collections need not look at it
    if not IS_THOROUGH:
        gc.set_threshold(20_000)
    keep_freed_memory()
    yield
    gc.freeze()  # pytest ends with several full collections
