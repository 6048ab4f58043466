"""The window as the command starts it, with the settings of `tuning`, which need a process of their own."""

import subprocess
import sys

EVERY_PAGE = """
import sys
from PySide6 import QtCore
from PySide6.QtWidgets import QApplication
from shipgui import cli

QtCore.QSettings.setDefaultFormat(QtCore.QSettings.Format.IniFormat)
QtCore.QSettings.setPath(QtCore.QSettings.Format.IniFormat, QtCore.QSettings.Scope.UserScope, sys.argv[1])
QtCore.QStandardPaths.writableLocation = lambda _: sys.argv[1]

def use(running):
    import pyqtgraph
    from shipgui.gui.pages.arrangement import PAGES

    sys.excepthook = sys.__excepthook__
    assert "QXmlStreamReader" in dir(QtCore)
    assert pyqtgraph.QtCore.QXmlStreamReader is QtCore.QXmlStreamReader
    window = next(each for each in running.topLevelWidgets() if each.isVisible())
    assert all(view.chart.curves for view in window.plots.views)
    window.grab()
    assert "numpy.f2py.f2py2e" not in sys.modules  # PySide imports it, and much else, to write a Qt method's __doc__
    for title in PAGES:
        window.studies.show_page(title)
        window.repaint()
    window.close()
    print("shown")

QApplication.exec = use
cli.main([])
"""


def test_the_command_opens_with_its_plots_and_can_show_every_page(tmp_path):
    done = subprocess.run([sys.executable, "-c", EVERY_PAGE, tmp_path], capture_output=True, text=True)
    assert "Traceback" not in done.stderr, done.stderr
    assert (done.returncode, done.stdout.strip()) == (0, "shown")
