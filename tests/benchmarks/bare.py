"""The yardstick: a bare pyqtgraph window with three plots, drawn with the pens that shipgui uses."""

import time

import numpy as np
import pyqtgraph as pg


class BareWindow:
    def __init__(self, curves=(4, 4, 4), size=(1366, 745), ages=121):
        self.application = pg.mkQApp()
        self.widget = pg.GraphicsLayoutWidget(size=size)
        self.ages, self.turn = np.linspace(0, 30, ages), 0
        plots = [self.widget.addPlot(row=row, col=0) for row in range(3)]
        self.curves = [
            plot.plot(pen=pg.mkPen(number, width=2), antialias=True)
            for plot, count in zip(plots, curves, strict=True)
            for number in range(count)
        ]
        self.widget.show()
        self.redraw()

    def redraw(self):
        self.turn += 1
        for number, curve in enumerate(self.curves):
            curve.setData(self.ages, number - (1 + self.turn % 2) * (self.ages / 30) ** 2)
        self.application.processEvents()


if __name__ == "__main__":
    window = BareWindow()
    window.widget.repaint()
    print(time.process_time(), flush=True)
    window.widget.close()  # a plot that is still open as Python shuts down can crash it
