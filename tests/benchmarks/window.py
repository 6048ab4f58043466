"""Edit-to-plot time, start-up and memory, against a bare pyqtgraph window. Needs a display.

python -m tests.benchmarks.window [SOURCE]
"""

import compileall
import os
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from PySide6.QtCore import QEventLoop, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLineEdit

import shipgui
from shipgui.files import examples
from shipgui.gui.application import application, open_window
from tests.benchmarks.bare import BareWindow

FIRST_SCREEN = examples.PREFIX + examples.FIRST_SCREEN
START = """
import sys
from shipgui import cli
from shipgui.gui import application
def shown(project, source):
    window = application.open_window(project, source)
    application.application().processEvents()
    window.repaint()
    print("shown", flush=True)
    window.close()
application.run = shown
cli.main(sys.argv[1:])
"""


def seconds(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def until_shown(*arguments):
    start = time.perf_counter()
    with subprocess.Popen([sys.executable, *arguments], stdout=subprocess.PIPE) as process:
        assert process.stdout.readline() == b"shown\n"
        return time.perf_counter() - start


def start_up(source):
    return until_shown("-c", START, source)


def until_idle(window):
    while window.workspace.worker.is_busy:
        time.sleep(0.01)  # QTest.qWait would hold Python's lock, and starve the worker
        application().processEvents()


def windows(source):
    """shipgui, and a bare window as large as its plots, with as many curves."""
    window = open_window(shipgui.load(source), source)
    window.resize(1366, 745)
    window.reset_layout()
    QTest.qWait(300)
    until_idle(window)
    counts = [
        len(view.chart.curves) + len(view.chart.levels) + 2 * sum(c.band is not None for c in view.chart.curves)
        for view in window.plots.views
    ]
    bare = BareWindow(counts, (window.plots.width(), window.plots.height()))
    bare.widget.move(1400, 0)
    QTest.qWait(300)
    return window, bare, counts


def edit_time(window, text, signal=None):
    """Until what that signal changes is repainted; by default, the plots."""
    signal = signal or window.workspace.assessed
    entry = next(each for each in window.findChildren(QLineEdit, "thickness_mm") if each.isVisible())
    entry.setText(text)
    entry.setModified(True)
    loop = QEventLoop()
    signal.connect(loop.quit)

    def edit():
        QTest.keyClick(entry, Qt.Key.Key_Return)
        loop.exec()
        application().processEvents()

    taken = seconds(edit)
    signal.disconnect(loop.quit)
    assert window.workspace.is_current
    return taken


def report(what, ours, bare):
    ours, bare = statistics.median(ours), statistics.median(bare)
    print(f"{what}: {1000 * ours:.0f} ms against {1000 * bare:.0f} ms, ratio {ours / bare:.2f}")


def main(source):
    compileall.compile_dir(Path(shipgui.__file__).parent, quiet=1)  # as an install does
    window, bare, counts = windows(source)
    edits, redraws = [], []
    for turn in range(40):
        edits.append(edit_time(window, str(17 + turn / 4)))
        until_idle(window)
        QTest.qWait(30)
        redraws.append(seconds(bare.redraw))
    print(f"{source}: {len(window.workspace.assessment.layout.members)} members a side, {counts} curves")
    report("Edit to plot", edits, redraws)
    window.studies.show_page("Utilisation")
    edits, redraws = [], []
    for turn in range(40):
        edits.append(edit_time(window, str(17.1 + turn / 4), window.workspace.checked))
        until_idle(window)
        QTest.qWait(30)
        redraws.append(seconds(bare.redraw))
    report("Edit to member table", edits, redraws)
    print(f"Peak memory: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f} MB")
    window.document.history.setClean()
    window.close()
    starts = [(start_up(source), until_shown("-m", "tests.benchmarks.bare")) for _ in range(9)]
    report("Start-up", *zip(*starts, strict=True))
    command = sys.executable, "-m", "shipgui", "report", source, "-o", f"{os.environ['XDG_DATA_HOME']}/report.pdf"
    reports = [seconds(lambda: subprocess.run(command, check=True)) for _ in range(3)]
    report("Report, against start-up", reports, [ours for ours, _ in starts])


def in_a_home_of_its_own(work):
    with tempfile.TemporaryDirectory() as home:
        os.environ.update(XDG_CONFIG_HOME=home, XDG_DATA_HOME=home)
        work()


if __name__ == "__main__":
    in_a_home_of_its_own(lambda: main(sys.argv[1] if len(sys.argv) > 1 else FIRST_SCREEN))
