"""Edits, start-up and memory, against a bare pyqtgraph window. Needs a display.

python -m tests.benchmarks.window [--cpu] [--turns N] [SOURCE ...]

With no source it measures the first screen's tanker, as it is and with every member gauged.
"""

import argparse
import compileall
import contextlib
import gc
import itertools
import os
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from PySide6.QtCore import QEventLoop, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLineEdit

import shipgui
from shipgui.engine.assessment import full_assessment
from shipgui.files import examples
from shipgui.gui.application import application, open_window
from tests.benchmarks.bare import BareWindow

FIRST_SCREEN = examples.PREFIX + examples.FIRST_SCREEN
START = """
import sys, time
from PySide6.QtWidgets import QApplication
from shipgui import cli
def until_painted(running):
    running.processEvents()
    window = next(each for each in running.topLevelWidgets() if each.isVisible())
    window.repaint()
    print(time.process_time(), flush=True)
    window.close()
QApplication.exec = until_painted
cli.main(sys.argv[1:])
"""


def cpu_time():
    """Of all threads, and of the child processes that have ended."""
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


def seconds(work, clock=time.perf_counter):
    start = clock()
    work()
    return clock() - start


def until_shown(clock, *arguments):
    """The program prints its CPU time once its window is painted."""
    start = time.perf_counter()
    with subprocess.Popen([sys.executable, *arguments], stdout=subprocess.PIPE) as process:
        used = float(process.stdout.readline())
        return used if clock is cpu_time else time.perf_counter() - start


def until_idle(window):
    while window.workspace.worker.is_busy:
        time.sleep(0.01)  # QTest.qWait would hold Python's lock, and starve the worker
        application().processEvents()


def windows(source):
    """shipgui, and a bare window as large as its plots, with as many curves."""
    window = open_window(shipgui.load(source), source)
    gc.freeze()  # as the program does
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


def edit_time(window, text, signal, clock):
    """Until what that signal changes is repainted."""
    entry = next(each for each in window.findChildren(QLineEdit, "thickness_mm") if each.isVisible())
    entry.setText(text)
    entry.setModified(True)
    loop = QEventLoop()
    signal.connect(loop.quit)

    def edit():
        QTest.keyClick(entry, Qt.Key.Key_Return)
        loop.exec()
        application().processEvents()

    taken = seconds(edit, clock)
    signal.disconnect(loop.quit)
    assert window.workspace.is_current
    return taken


def report(what, ours, bare):
    ours, bare = statistics.median(ours), statistics.median(bare)
    print(f"{what}: {1000 * ours:.0f} ms against {1000 * bare:.0f} ms, ratio {ours / bare:.2f}")


def measure_window(source, clock, turns):
    window, bare, counts = windows(source)
    workspace = window.workspace
    print(f"{workspace.project.name}: {len(workspace.assessment.layout.members)} members a side, {counts} curves")
    thicknesses = (f"{17 + step / 20:g}" for step in itertools.count())

    def against_redraws(what, measure):
        ours, redraws = [], []
        for _ in range(turns):
            ours.append(measure())
            until_idle(window)
            QTest.qWait(30)
            redraws.append(seconds(bare.redraw, clock))
            QTest.qWait(30)  # it paints again with its new axes, which is no part of the next edit
        report(what, ours, redraws)

    def edit_until(signal):
        return lambda: edit_time(window, next(thicknesses), signal, clock)

    against_redraws("Edit to plot", edit_until(workspace.assessed))
    against_redraws("Edit to complete assessment", edit_until(workspace.completed))
    window.studies.show_page("Utilisation")
    against_redraws("Edit to member table", edit_until(workspace.checked))
    print(f"Peak memory: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f} MB")
    against_redraws("Complete assessment, afresh", lambda: seconds(lambda: full_assessment(workspace.project), clock))
    window.document.history.setClean()
    window.close()


def measure_start_up(source, clock, turns):
    starts = [
        (until_shown(clock, "-c", START, source), until_shown(clock, "-m", "tests.benchmarks.bare"))
        for _ in range(max(turns // 3, 1))
    ]
    report("Start-up", *zip(*starts, strict=True))
    command = sys.executable, "-m", "shipgui", "report", source, "-o", f"{os.environ['XDG_DATA_HOME']}/report.pdf"
    reports = [seconds(lambda: subprocess.run(command, check=True), clock) for _ in range(max(turns // 7, 1))]
    report("Report, against start-up", reports, [ours for ours, _ in starts])


def save_gauged_tanker(path):
    """With one synthetic survey at 15 years, of every member on both sides."""
    from tests import simulated_ships  # here, so that its imports are no part of the memory that is measured

    with contextlib.redirect_stdout(None):
        ship, rng = simulated_ships.ship_of(examples.FIRST_SCREEN), np.random.default_rng(1)
    (rates,), _ = simulated_ships.draw_rates(ship, 1, rng)
    readings = simulated_ships.readings_of(ship.thickness - rates * (15 - ship.coating), rng)
    gauged = simulated_ships.surveyed(ship, ship.project, {15: readings})
    shipgui.save(gauged.but(name=f"{gauged.name}, gauged"), path)


def main():
    parser = argparse.ArgumentParser()
    parser.add_argument("sources", nargs="*", metavar="SOURCE")
    parser.add_argument("--cpu", action="store_true", help="CPU time, which other programs disturb less")
    parser.add_argument("--turns", type=int, default=21, help="edits of each kind; a third as many start-ups")
    options = parser.parse_args()
    if len(options.sources) == 1:
        compileall.compile_dir(Path(shipgui.__file__).parent, quiet=1)  # as an install does
        clock = cpu_time if options.cpu else time.perf_counter
        measure_window(options.sources[0], clock, options.turns)
        measure_start_up(options.sources[0], clock, options.turns)
        return
    gauged = f"{os.environ['XDG_DATA_HOME']}/gauged.ship"
    if not options.sources:
        save_gauged_tanker(gauged)
    flags = [f"--turns={options.turns}", *(["--cpu"] if options.cpu else [])]
    for source in options.sources or (FIRST_SCREEN, gauged):  # a process each, for its own peak of memory
        subprocess.run([sys.executable, "-m", "tests.benchmarks.window", *flags, source], check=True)


def in_a_home_of_its_own(work):
    with tempfile.TemporaryDirectory() as home:
        os.environ.update(XDG_CONFIG_HOME=home, XDG_DATA_HOME=home)
        work()


if __name__ == "__main__":
    in_a_home_of_its_own(main)
